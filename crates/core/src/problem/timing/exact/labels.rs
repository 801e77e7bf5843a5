//! The ways to have made a route's calls so far, of which none is as good as another in all.

use super::delayed::Delayed;
use super::leg::{LegPause, Progress};
use crate::problem::Window;
use crate::problem::timing::clock::{later, noise};
use crate::problem::timing::duty::Breaks;

pub type Index = u32;

/// One way to have made a call: a window, the pauses on the leg to it, and the way before.
#[derive(Clone, Copy)]
pub struct Label<const R: usize> {
    pub parent: Index,
    /// Then it only joins two ways: its parent for as long as that has slack, and this one after.
    pub alternative: Option<Index>,
    /// On leaving the call.
    pub progress: Progress<R>,
    /// Those still ahead.
    pub breaks: Breaks,
    pub lateness: Lateness,
    /// With the lateness that the call allows.
    pub window: Window,
    pub start: Delayed,
    /// The earliest start that rides allow.
    pub hold: Delayed,
    /// Where its pauses begin and end.
    pub pauses: [Index; 2],
}

/// The cost of lateness with no delay, and the last of its rises.
#[derive(Clone, Copy, Default, PartialEq)]
pub struct Lateness {
    pub cost: f64,
    last: Option<Index>,
}

/// From this delay on, a stop's lateness grows at this price.
#[derive(Clone, Copy)]
pub struct Rise {
    pub delay: f64,
    price: f64,
    earlier: Option<Index>,
}

#[derive(Default)]
pub struct Labels<const R: usize> {
    pub all: Vec<Label<R>>,
    pub pauses: Vec<LegPause>,
    rises: Vec<Rise>,
    /// Those of the call that is being made.
    pub front: Vec<Index>,
}

impl<const R: usize> std::ops::Index<Index> for Labels<R> {
    type Output = Label<R>;

    #[inline]
    fn index(&self, at: Index) -> &Label<R> {
        &self.all[at as usize]
    }
}

impl<const R: usize> Labels<R> {
    pub fn clear(&mut self) {
        self.all.clear();
        self.pauses.clear();
        self.rises.clear();
        self.front.clear();
    }

    #[inline]
    pub fn push(&mut self, label: Label<R>) -> Index {
        self.all.push(label);
        self.all.len() as Index - 1
    }

    #[inline]
    pub fn store(&mut self, pauses: &[LegPause]) -> [Index; 2] {
        let first = self.pauses.len();
        if !pauses.is_empty() {
            self.pauses.extend_from_slice(pauses);
        }
        [first as Index, self.pauses.len() as Index]
    }

    pub fn pauses_of(&self, label: &Label<R>) -> &[LegPause] {
        &self.pauses[label.pauses[0] as usize..label.pauses[1] as usize]
    }

    /// Adds to a label what it costs that its call starts after `due`.
    pub fn add_lateness(&mut self, label: &mut Label<R>, due: f64, price: f64) {
        let Label { start, lateness, progress, .. } = label;
        lateness.cost += price * later(start.least - due, 0.0);
        let delay = later(start.least, due) - start.offset;
        if delay < progress.slack {
            self.rises.push(Rise { delay, price, earlier: lateness.last });
            lateness.last = Some(self.rises.len() as Index - 1);
        }
    }

    pub fn rises(&self, lateness: Lateness) -> impl Iterator<Item = &Rise> {
        let rise = |at: Option<Index>| Some(&self.rises[at? as usize]);
        std::iter::successors(rise(lateness.last), move |last| rise(last.earlier))
    }

    pub fn cost(&self, lateness: Lateness, delay: f64) -> f64 {
        let added = self.rises(lateness).map(|rise| rise.price * later(delay - rise.delay, 0.0));
        added.fold(lateness.cost, |cost, added| cost + added)
    }

    /// Adds a label to the front unless one there is as good, and drops those that it makes
    /// needless.
    #[inline]
    pub fn offer(&mut self, mut new: Index) {
        let mut at = 0;
        while let Some(&old) = self.front.get(at) {
            at += 1;
            if self[old].breaks != self[new].breaks {
                continue;
            } else if self.dominates(old, new) {
                return;
            } else if self.dominates(new, old) {
                at -= 1;
                self.front.remove(at);
            } else if let Some(joined) = self.join(old, new).or_else(|| self.join(new, old)) {
                self.front.remove(at - 1);
                (new, at) = (joined, 0);
            }
        }
        self.front.push(new);
    }

    #[inline]
    fn dominates(&self, one: Index, other: Index) -> bool {
        let (own, theirs) = (&self[one].progress, &self[other].progress);
        let (slack, noise) = (theirs.slack, noise(theirs.time.least));
        own.slack + noise >= slack
            && own.time.is_within(theirs.time, slack, noise)
            && own.counted.iter().zip(theirs.counted).all(|(a, b)| a.is_within(b, slack, noise))
            && self.costs_no_more(self[one].lateness, self[other].lateness, slack)
    }

    /// Both are convex in the delay, so only the corners of the second need a look.
    fn costs_no_more(&self, one: Lateness, other: Lateness, slack: f64) -> bool {
        let corners = self.rises(other).map(|rise| rise.delay).filter(|&delay| delay < slack);
        let mut delays = std::iter::once(slack).chain(corners);
        one.cost <= other.cost
            && (one.last == other.last
                || delays.all(|delay| self.cost(one, delay) <= self.cost(other, delay)))
    }

    /// One label for two, where `late` goes on in a straight line from where `early` runs out of
    /// slack. So it is with a break on one leg or on the leg before, and few labels are left.
    #[inline]
    fn join(&mut self, early: Index, late: Index) -> Option<Index> {
        let (first, second) = (&self[early].progress, &self[late].progress);
        let noise = noise(second.time.least);
        let is_straight = first.slack < second.slack
            && (first.time.offset - second.time.offset).abs() <= noise
            && first.time.least <= second.time.least
            && second.time.least <= first.slack + first.time.offset + noise
            && first.counted == second.counted
            && self[early].lateness == self[late].lateness;
        let progress = Progress { slack: second.slack, ..*first };
        is_straight.then(|| {
            self.push(Label { parent: early, alternative: Some(late), progress, ..self[early] })
        })
    }

    /// The label that stands for this one at a delay, and joins no others.
    pub fn resolve(&self, mut at: Index, delay: f64) -> &Label<R> {
        while let Label { parent, alternative: Some(late), .. } = self[at] {
            at = if delay <= self[parent].progress.slack { parent } else { late };
        }
        &self[at]
    }
}
