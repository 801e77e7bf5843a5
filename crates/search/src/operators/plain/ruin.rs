//! Takes strings of stops out of the routes that pass near a seed.

use std::ops::Range;

use crate::data::legs::Legs;
use crate::data::nodes::Node;
use crate::data::tuning;
use crate::operators::draw::Chance;
use crate::operators::strings::Strings;
use crate::solution::current::Solution;
use crate::solution::edits::{Edits, MOST_LOOSE};
use crate::solution::routes::{Home, Slot};
use crate::solution::unserved::RETRIES;

/// Legs on either side of a cut that may take stops, on a route too long to copy whole.
const MARGIN: usize = 3;

/// The ruin of one step.
pub struct Ruin<'s, 'a, L> {
    solution: &'s Solution<'a, L>,
    edits: &'s mut Edits,
    random: &'s mut fastrand::Rng,
    strings: Strings,
}

impl<'s, 'a, L: Legs> Ruin<'s, 'a, L> {
    #[inline]
    pub fn new(
        solution: &'s Solution<'a, L>,
        edits: &'s mut Edits,
        random: &'s mut fastrand::Rng,
    ) -> Self {
        let strings = Strings::draw(solution, tuning::plain(), random);
        Self { solution, edits, random, strings }
    }

    /// Takes a string out of each route of a tail exchange, at the leg after these positions.
    #[inline]
    pub fn at_joints(&mut self, slots: &[Slot], joints: [usize; 2]) {
        self.strings.count = self.strings.count.max(2);
        for (&slot, joint) in slots.iter().zip(joints) {
            let size = self.solution.routes.route(slot).size;
            if size > 0 {
                self.remove_string(Home { slot, position: joint.clamp(1, size) as u32 });
            }
        }
    }

    /// Takes strings out of the routes of the seed and its neighbours, until there are enough.
    #[inline]
    pub fn around(&mut self, seed: Node) {
        let nodes = self.solution.routes.nodes;
        let near = if self.random.chance(tuning::plain().similar_share) {
            nodes.similar(seed)
        } else {
            nodes.near(seed)
        };
        for &stop in std::iter::once(&seed).chain(near) {
            if self.edits.count >= self.strings.count {
                break;
            }
            let home = self.solution.routes.home(stop);
            if home.is_route() && !self.edits.has_seen(home.slot) {
                self.remove_string(home);
            }
        }
    }

    /// Gives a route an edit, and takes out a string through `home`.
    #[inline]
    fn remove_string(&mut self, home: Home) {
        let size = self.solution.routes.route(home.slot).size;
        let cuts = self.strings.cuts(home, size, tuning::plain(), self.random);
        self.edits.add(home, &self.solution.routes);
        self.cut(cuts);
    }

    /// Takes the stops at these positions off the last edit, unless the step has too many already.
    #[inline]
    fn cut(&mut self, cuts: [Range<usize>; 2]) {
        if self.edits.loose.len() + cuts[0].len() + cuts[1].len() + RETRIES >= MOST_LOOSE {
            return;
        }
        let edit = &mut self.edits.list[self.edits.count - 1];
        let route = self.solution.routes.route(edit.slot);
        for cut in cuts.iter().filter(|cut| !cut.is_empty()) {
            let removed: f64 =
                route.legs[cut.start..=cut.end].iter().map(|&leg| f64::from(leg)).sum();
            let bridge =
                self.solution.routes.legs.leg(route.nodes[cut.start - 1], route.nodes[cut.end]);
            edit.length += f64::from(bridge) - removed;
            edit.room += route.loads[cut.end - 1] - route.loads[cut.start - 1];
            edit.size -= cut.len();
            edit.include(cut.start.saturating_sub(MARGIN).max(1), cut.end + MARGIN);
            self.edits.loose.extend(&route.nodes[cut.clone()]);
        }
        edit.cuts = cuts.map(|cut| if cut.is_empty() { 0..0 } else { cut });
        edit.changed = true;
    }
}
