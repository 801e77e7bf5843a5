//! What the parts of one timed step share.

use crate::constraints::rules::Slot;
use crate::data::nodes::Node;
use crate::solution::current::Solution;
use crate::solution::timed_edits::TimedEdits;
use crate::solution::timed_route::Context;

pub struct Step<'s, 'a, L, R> {
    pub solution: &'s mut Solution<'a, L, R>,
    pub day: &'s Context<'a, L>,
    pub edits: &'s mut TimedEdits,
    /// Stops that it has yet to place.
    pub loose: &'s mut Vec<Node>,
    /// Each ruined route, and the position before its gap.
    pub gaps: &'s mut Vec<(Slot, usize)>,
    pub seen: &'s mut Seen,
    pub random: &'s mut fastrand::Rng,
}

/// A set of slots that is emptied in constant time.
#[derive(Default)]
pub struct Seen {
    /// By slot: the last round that saw it.
    rounds: Vec<u64>,
    round: u64,
}

impl Seen {
    #[inline]
    pub fn clear(&mut self, slots: usize) {
        self.round += 1;
        if self.rounds.len() < slots {
            self.rounds.resize(slots, 0);
        }
    }

    /// Returns whether the slot is new.
    #[inline]
    pub fn insert(&mut self, slot: Slot) -> bool {
        std::mem::replace(&mut self.rounds[slot as usize], self.round) != self.round
    }
}
