//! The best times and places for given pauses on one leg.
//!
//! Every rule on them is a difference constraint. So one solution has each pause as far along the
//! leg, and the least time lost before it, that any has; and raising bounds until none moves finds
//! it.

use super::delayed::{Delayed, noise};
use crate::problem::Window;

/// A driver at one end of a leg.
#[derive(Clone, Copy)]
pub struct Progress {
    pub time: Delayed,
    /// The driving since the last rest.
    pub driven: Delayed,
    /// The most that the departure may be delayed.
    pub slack: f64,
    /// All time so far but the waiting.
    pub busy: f64,
}

/// A break within one of its windows, or a rest.
#[derive(Clone, Copy)]
pub struct Halt {
    /// An index into the vehicle type's breaks; `None` for a rest.
    pub number: Option<usize>,
    pub window: Window,
    pub duration: f64,
    pub is_restful: bool,
    /// Its start less the driving on the leg before it, and that driving negated.
    pub clock: Delayed,
    pub back: Delayed,
}

impl Halt {
    pub fn new(number: Option<usize>, window: Window, duration: f64, is_restful: bool) -> Self {
        Self { number, window, duration, is_restful, clock: Delayed::NONE, back: Delayed::NONE }
    }
}

impl Progress {
    /// Places `halts` on a leg, with at most `most` driving before each rest, and returns the
    /// arrival. The driving after the last rest is not tested.
    #[inline]
    pub fn drive(self, leg: f64, halts: &mut [Halt], most: f64) -> Option<Self> {
        let mut end = if halts.is_empty() { self } else { self.place(leg, halts, most)? };
        (end.time, end.driven, end.busy) =
            (end.time.plus(leg), end.driven.plus(leg), end.busy + leg);
        Some(end)
    }

    fn place(self, leg: f64, halts: &mut [Halt], most: f64) -> Option<Self> {
        halts.iter_mut().for_each(|halt| halt.back = Delayed::fixed(-leg));
        // Bounds that still move after a pass for each halt would move for ever.
        for _ in 0..=halts.len() {
            let mut now = self;
            for halt in halts.iter_mut() {
                if halt.is_restful {
                    halt.back = halt.back.max(now.driven.plus(-most));
                }
                halt.clock = now.time.max(halt.back.plus(halt.window.start));
                halt.back = halt.back.max(now.time.plus(-halt.window.end));
                now.slack = now.time.slack_until(halt.window.end, now.slack)?;
                if halt.is_restful {
                    now.slack = now.driven.slack_until(most, now.slack)?;
                    now.driven = halt.back;
                }
                (now.time, now.busy) = (halt.clock.plus(halt.duration), now.busy + halt.duration);
            }
            let mut is_settled = true;
            for at in (1..halts.len()).rev() {
                let (next, own) = (halts[at].back, &mut halts[at - 1].back);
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
