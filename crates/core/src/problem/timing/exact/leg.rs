//! The best times and places for given pauses on one leg.
//!
//! Every rule on them is a difference constraint. So one solution has each pause as far along the
//! leg, and the least time lost before it, that any has; and raising bounds until none moves finds
//! it.

use super::delayed::Delayed;
use crate::problem::timing::clock::noise;
use crate::problem::{RestRule, Window};

/// A driver at one end of a leg, under `R` rest rules.
#[derive(Clone, Copy)]
pub struct Progress<const R: usize> {
    pub time: Delayed,
    /// By rule: what it has counted since the last pause that served it.
    pub counted: [Delayed; R],
    /// The most that the departure may be delayed.
    pub slack: f64,
    /// All time so far but the waiting.
    pub busy: f64,
}

/// A break within one of its windows, or a rest.
#[derive(Clone, Copy)]
pub struct LegPause {
    /// An index into the vehicle type's breaks; `None` for a rest.
    pub number: Option<usize>,
    pub window: Window,
    pub duration: f64,
    /// Its start less the driving on the leg before it, and that driving negated.
    pub clock: Delayed,
    pub back: Delayed,
}

impl LegPause {
    pub fn new(number: Option<usize>, window: Window, duration: f64) -> Self {
        Self { number, window, duration, clock: Delayed::NONE, back: Delayed::NONE }
    }
}

impl<const R: usize> Progress<R> {
    /// Places `pauses` on a leg, and returns the arrival. What a rule counts after the last pause
    /// that serves it is not tested.
    #[inline]
    pub fn drive(self, leg: f64, pauses: &mut [LegPause], rules: &[RestRule]) -> Option<Self> {
        let mut end = if pauses.is_empty() { self } else { self.place(leg, pauses, rules)? };
        (end.time, end.busy) = (end.time.plus(leg), end.busy + leg);
        end.counted = end.counted.map(|counted| counted.plus(leg));
        Some(end)
    }

    /// After a stay that begins at `start`, unless that is more work than a rule allows.
    #[inline]
    pub fn stay(mut self, start: Delayed, stay: f64, rules: &[RestRule]) -> Option<Self> {
        (self.time, self.busy) = (start.plus(stay), self.busy + stay);
        for (counted, rule) in self.counted.iter_mut().zip(rules) {
            *counted = counted.plus(rule.counted(stay));
            self.slack = counted.slack_until(rule.after, self.slack)?;
        }
        Some(self)
    }

    fn place(self, leg: f64, pauses: &mut [LegPause], rules: &[RestRule]) -> Option<Self> {
        pauses.iter_mut().for_each(|pause| pause.back = Delayed::fixed(-leg));
        // Bounds that still move after a pass for each pause would move for ever.
        for _ in 0..=pauses.len() {
            let mut now = self;
            for pause in pauses.iter_mut() {
                let duration = pause.duration;
                let is_served = |rule: &RestRule| duration >= rule.duration;
                for (counted, rule) in now.counted.iter().zip(rules).filter(|it| is_served(it.1)) {
                    pause.back = pause.back.max(counted.plus(-rule.after));
                }
                pause.clock = now.time.max(pause.back.plus(pause.window.start));
                pause.back = pause.back.max(now.time.plus(-pause.window.end));
                now.slack = now.time.slack_until(pause.window.end, now.slack)?;
                for (counted, rule) in
                    now.counted.iter_mut().zip(rules).filter(|it| is_served(it.1))
                {
                    now.slack = counted.slack_until(rule.after, now.slack)?;
                    *counted = pause.back;
                }
                (now.time, now.busy) =
                    (pause.clock.plus(pause.duration), now.busy + pause.duration);
            }
            let mut is_settled = true;
            for at in (1..pauses.len()).rev() {
                let (next, own) = (pauses[at].back, &mut pauses[at - 1].back);
                is_settled &= next.is_within(*own, now.slack, noise(now.time.least));
                *own = own.max(next);
            }
            if is_settled {
                return Some(now);
            }
        }
        None
    }
}
