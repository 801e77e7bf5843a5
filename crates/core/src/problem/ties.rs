//! Which stops go together, in some order, or in place of each other.

use std::collections::{BTreeMap, HashMap};

use super::{Day, Hold, Locations, Stop, StopIds};
use crate::error::Result;

/// The stops of a day by the names that tie them. Each list rises.
#[derive(Clone, Default)]
#[doc(hidden)]
pub struct Ties {
    pub(super) together: BTreeMap<String, Vec<usize>>,
    pub(super) choices: BTreeMap<String, Vec<usize>>,
    /// By id: those that some stop comes after.
    pub(super) predecessors: HashMap<String, usize>,
    /// Whether any stop [is tied](Stop::is_tied).
    pub has_any: bool,
}

impl Ties {
    pub(super) fn new(day: &Day) -> Result<Self> {
        let (mut ties, ids) = (Self::default(), StopIds::new(&day.stops));
        for (index, stop) in day.stops.iter().enumerate().filter(|(_, stop)| stop.is_tied()) {
            ties.has_any = true;
            let lists = [(&mut ties.together, &stop.together), (&mut ties.choices, &stop.one_of)];
            for (lists, name) in lists {
                name.iter().for_each(|name| lists.entry(name.clone()).or_default().push(index));
            }
            for id in &stop.after {
                let found = ids.find(id, &format!("to come before stop {:?}", stop.id))?;
                ties.predecessors.insert(id.clone(), found);
            }
        }
        Ok(ties)
    }

    /// The stops that go together with one, itself among them, or else none.
    pub fn together_with(&self, stop: &Stop) -> &[usize] {
        stop.together.as_ref().and_then(|name| self.together.get(name)).map_or(&[], Vec::as_slice)
    }

    /// The same for its alternatives.
    pub fn alternatives_of(&self, stop: &Stop) -> &[usize] {
        stop.one_of.as_ref().and_then(|name| self.choices.get(name)).map_or(&[], Vec::as_slice)
    }

    /// The stops that one comes after.
    pub fn before<'s>(&'s self, stop: &'s Stop) -> impl Iterator<Item = usize> + 's {
        stop.after.iter().filter_map(|id| self.predecessors.get(id).copied())
    }
}

impl Locations<'_> {
    /// The stops without which one is not served. Of those that go together each needs the next, in
    /// a ring, so that a large group has no more links than stops.
    pub fn needed_by<'s>(&'s self, day: &'s Day, stop: usize) -> impl Iterator<Item = usize> + 's {
        let ring = self.ties.together_with(&day.stops[stop]);
        let next = ring.binary_search(&stop).ok().map(|at| ring[(at + 1) % ring.len()]);
        let all = self.ties.before(&day.stops[stop]).chain(next).chain(self.job_of(day, stop));
        all.filter(move |&other| other != stop)
    }

    /// The stops that must come before one, with no regard to those before them.
    pub fn predecessors_of<'s>(
        &'s self,
        day: &'s Day,
        stop: usize,
    ) -> impl Iterator<Item = usize> + 's {
        let pickup = self.job_of(day, stop).take_while(move |&end| end != stop);
        self.ties.before(&day.stops[stop]).chain(pickup)
    }

    /// The stops that a plan lists as unserved. Alternatives count as one, which is the first that
    /// failed, or else the first.
    pub(super) fn left_out(&self, day: &Day, is_served: impl Fn(usize) -> bool) -> Vec<usize> {
        let mut stops = Vec::new();
        for choice in
            self.ties.choices.values().filter(|it| !it.iter().any(|&stop| is_served(stop)))
        {
            let failed = choice.iter().find(|&&stop| self.commitments.hold(stop) == Hold::Failed);
            stops.push(*failed.unwrap_or(&choice[0]));
        }
        let others =
            (0..day.stops.len()).filter(|&it| !is_served(it) && day.stops[it].one_of.is_none());
        stops.extend(others);
        stops.sort_unstable();
        stops
    }

    /// Whether an alternative to a stop is done, on board or locked.
    pub(super) fn is_superseded(&self, day: &Day, stop: usize) -> bool {
        let is_held = |&it: &usize| !matches!(self.commitments.hold(it), Hold::Free | Hold::Failed);
        !self.commitments.all.is_empty()
            && !is_held(&stop)
            && self.ties.alternatives_of(&day.stops[stop]).iter().any(is_held)
    }

    /// Takes out of `stops` those that need one that is not among them.
    pub(super) fn keep_complete(&self, day: &Day, stops: &mut Vec<u32>) {
        let mut is_kept = vec![false; day.stops.len()];
        let mut dependants = vec![Vec::new(); day.stops.len()];
        for stop in stops.iter().map(|&stop| stop as usize) {
            is_kept[stop] = true;
            self.needed_by(day, stop).for_each(|other| dependants[other].push(stop));
        }
        let mut gone = Vec::from_iter((0..day.stops.len()).filter(|&stop| !is_kept[stop]));
        while let Some(stop) = gone.pop() {
            gone.extend(dependants[stop].iter().filter(|&&it| std::mem::take(&mut is_kept[it])));
        }
        stops.retain(|&stop| is_kept[stop as usize]);
    }
}

impl Stop {
    /// Whether it has a rule about other stops, or about its place among them.
    pub(super) fn is_tied(&self) -> bool {
        !self.after.is_empty()
            || [&self.together, &self.visit, &self.one_of].into_iter().any(Option::is_some)
    }

    #[doc(hidden)]
    pub fn is_first(&self) -> bool {
        self.visit.as_deref() == Some("first")
    }

    #[doc(hidden)]
    pub fn is_last(&self) -> bool {
        self.visit.as_deref() == Some("last")
    }

    /// Whether it hands over goods that stay on board until a reload or the route's end.
    #[doc(hidden)]
    pub fn collects(&self) -> bool {
        self.pickup.iter().any(|&load| load > 0.0)
    }
}
