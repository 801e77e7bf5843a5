//! Writes one or two routes of a plain day anew, for the moves that act on the routes themselves.

use std::ops::Range;

use super::current::Solution;
use super::routes::{Routes, Slot};
use crate::constraints::sequence::Assessment;
use crate::data::legs::Legs;
use crate::data::nodes::Node;

/// Longer routes take too long to write anew.
pub const LONGEST: usize = 4000;

/// The routes of the last move, as they become and, after a trial, as they were.
#[derive(Default)]
pub struct Rewrite {
    count: usize,
    slots: [Slot; 2],
    new: [Vec<Node>; 2],
    old: [Vec<Node>; 2],
}

impl Rewrite {
    #[inline]
    pub fn slots(&self) -> &[Slot] {
        &self.slots[..self.count]
    }

    /// A copy of one route's stops, for the caller to reorder.
    #[inline]
    pub fn reorder<L: Legs>(&mut self, routes: &Routes<L>, slot: Slot) -> &mut [Node] {
        (self.count, self.slots[0]) = (1, slot);
        routes.route(slot).stops().clone_into(&mut self.new[0]);
        &mut self.new[0]
    }

    /// Two routes give each other a string of stops, which they may drive backwards.
    #[inline]
    pub fn trade<L: Legs>(
        &mut self,
        routes: &Routes<L>,
        slots: [Slot; 2],
        strings: [Range<usize>; 2],
        reversed: bool,
    ) {
        (self.count, self.slots) = (2, slots);
        let old = [routes.route(slots[0]).stops(), routes.route(slots[1]).stops()];
        for (side, stops) in self.new.iter_mut().enumerate() {
            let taken = &old[1 - side][strings[1 - side].clone()];
            stops.clear();
            stops.extend(&old[side][..strings[side].start]);
            if reversed {
                stops.extend(taken.iter().rev());
            } else {
                stops.extend(taken);
            }
            stops.extend(&old[side][strings[side].end..]);
        }
    }

    /// Makes the move for good.
    #[inline]
    pub fn install<L: Legs>(&self, solution: &mut Solution<L>) {
        for (&slot, stops) in self.slots().iter().zip(&self.new) {
            solution.install(slot, 0, stops, Assessment::default());
        }
    }

    /// Makes the move so that it can be undone. Returns the change in cost, with penalties.
    pub fn try_on<L: Legs>(&mut self, solution: &mut Solution<L>) -> f64 {
        let mut change = 0.0;
        for (at, &slot) in self.slots[..self.count].iter().enumerate() {
            let old = solution.routes.route(slot);
            old.stops().clone_into(&mut self.old[at]);
            change -= old.cost + old.penalty();
            solution.install(slot, 0, &self.new[at], Assessment::default());
            let new = solution.routes.route(slot);
            change += new.cost + new.penalty();
        }
        change
    }

    /// Undoes the last trial.
    pub fn undo<L: Legs>(&self, solution: &mut Solution<L>) {
        for (&slot, stops) in self.slots().iter().zip(&self.old) {
            solution.install(slot, 0, stops, Assessment::default());
        }
    }
}
