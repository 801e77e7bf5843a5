//! Takes strings of stops out of the routes that pass near a seed.

use std::ops::Range;

use super::draw::Chance;
use crate::search::constraints::rules::{Rules, Slot};
use crate::search::data::legs::Legs;
use crate::search::data::nodes::Node;
use crate::search::solution::current::Solution;
use crate::search::solution::edits::{Edits, MOST_LOOSE};
use crate::search::solution::routes::Home;
use crate::search::solution::unserved::RETRIES;

/// No ruin touches more routes than this.
const MOST_STRINGS: usize = 10;
/// Legs on either side of a cut that may take stops, on a route too long to copy whole.
const MARGIN: usize = 3;
/// The mean number of stops that a step takes out: this, and this share of a route, up to a limit.
const BASE_REMOVED: f32 = 5.0;
const ROUTE_SHARE: f32 = 0.3;
const MOST_REMOVED: f32 = 10.0;
/// The most stops in a string.
const LONGEST_STRING: f32 = 7.0;
/// The share of strings that spare some stops in their middle.
const SPLIT_SHARE: f64 = 0.1;

/// The ruin of one step.
pub struct Ruin<'s, 'a, L, R> {
    pub solution: &'s mut Solution<'a, L, R>,
    pub edits: &'s mut Edits,
    pub random: &'s mut fastrand::Rng,
    /// The most stops in a string.
    longest: f32,
    /// How many routes to take a string from.
    strings: usize,
}

impl<'s, 'a, L: Legs, R: Rules<'a>> Ruin<'s, 'a, L, R> {
    #[inline]
    pub fn new(
        solution: &'s mut Solution<'a, L, R>,
        edits: &'s mut Edits,
        random: &'s mut fastrand::Rng,
    ) -> Self {
        let served = solution.members.len() - solution.unserved.stops().len();
        let mean_size = served as f32 / solution.routes.count.max(1) as f32;
        let longest = mean_size.clamp(1.0, LONGEST_STRING);
        let removed =
            (BASE_REMOVED + ROUTE_SHARE * mean_size).clamp(R::TUNING.least_removed, MOST_REMOVED);
        let most_strings = 4.0 * removed / (1.0 + longest) - 1.0;
        let strings = ((random.f32() * most_strings) as usize + 1).min(MOST_STRINGS);
        Self { solution, edits, random, longest, strings }
    }

    /// Takes a string out of each route of a tail exchange, at the leg after these positions.
    #[inline]
    pub fn at_joints(&mut self, slots: &[Slot], joints: [usize; 2]) {
        self.strings = self.strings.max(2);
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
        let near = if self.random.chance(R::TUNING.peer_share) {
            nodes.peers(seed)
        } else {
            nodes.near(seed)
        };
        for &stop in std::iter::once(&seed).chain(near) {
            if self.edits.count >= self.strings {
                break;
            }
            let home = self.solution.routes.home(stop);
            if home.is_route() && !self.edits.has_seen(home.slot) {
                self.remove_string(home);
            }
        }
    }

    /// Gives a route an edit and takes out a string through `home`, two strings with some stops
    /// spared between them, or the route's two ends, which frees room at little cost.
    #[inline]
    fn remove_string(&mut self, home: Home) {
        let size = self.solution.routes.route(home.slot).size;
        let length = ((self.random.f32() * self.longest.min(size as f32)) as usize + 1).min(size);
        let style = f64::from(self.random.f32());
        let spared = match size - length {
            0 => 0,
            others if style < R::TUNING.ends_share && size < 100 => others,
            others if style < R::TUNING.ends_share + SPLIT_SHARE && length > 1 => {
                self.random.usize(1..=others.min(4))
            }
            _ => 0,
        };
        let span = self.string_through(home, length + spared);
        let head = if spared == 0 { length } else { self.random.usize(0..=length) };
        self.edits.add(home, &self.solution.routes);
        self.cut([span.start..span.start + head, span.start + head + spared..span.end]);
    }

    /// The positions of a random string of `length` stops through `home`.
    #[inline]
    pub fn string_through(&mut self, home: Home, length: usize) -> Range<usize> {
        let (position, size) = (home.position as usize, self.solution.routes.route(home.slot).size);
        let first = self
            .random
            .usize((position + 1).saturating_sub(length).max(1)..=position.min(size + 1 - length));
        first..first + length
    }

    /// A random length for a string.
    pub fn string_length(&mut self) -> usize {
        (self.random.f32() * self.longest) as usize + 1
    }

    /// Takes the stops at these positions off the last edit, unless the step has too many already.
    #[inline]
    pub fn cut(&mut self, cuts: [Range<usize>; 2]) {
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
        self.solution.rules.forget(edit.slot);
    }
}
