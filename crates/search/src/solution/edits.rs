//! One step's changes on a plain day, tried out on copies of the few routes that they concern.
//!
//! Most ruins are rejected, and the routes are then as they were.

use std::ops::Range;

use super::current::{Solution, is_close};
use super::penalty::{FORBIDDING, PenaltyScale};
use super::routes::{Home, Route, Routes, STRIDE, Slot};
use crate::constraints::sequence::Assessment;
use crate::data::chain::{CHAIN, Chain, MOST_EDITS, NO_LEG};
use crate::data::legs::Legs;
use crate::data::nodes::Node;

/// The most stops that one step places.
pub const MOST_LOOSE: usize = 56;
/// The nodes of a chain that pieces of routes may fill. Each insertion adds three, each new route
/// two, and copies run on for a stride.
const PIECES_END: usize = CHAIN - 3 * MOST_LOOSE - 2 * MOST_EDITS - 2 * STRIDE;
/// A route of up to this many stops is copied whole.
const WHOLE_ROUTE: usize = 14;
/// A longer one is copied in blocks of this many legs.
const BLOCK: usize = 4;
/// In `edit_of`: not looked at yet, and looked at but passed over.
const UNSEEN: u8 = u8::MAX;
const PASSED_OVER: u8 = MOST_EDITS as u8;

/// A route as this step has changed it.
#[derive(Clone, Debug, Default)]
pub struct RouteEdit {
    pub slot: Slot,
    pub room: i64,
    pub weight: f32,
    pub size: usize,
    pub length: f64,
    pub changed: bool,
    /// The positions taken out, rising and apart.
    pub cuts: [Range<usize>; 2],
    /// The blocks of legs to copy, counted from `first_block`.
    blocks: u64,
    first_block: usize,
}

impl RouteEdit {
    /// Marks the legs that end at the positions from `first` to `last`.
    #[inline]
    pub fn include(&mut self, first: usize, last: usize) {
        let block = |position: usize| ((position - 1) / BLOCK).wrapping_sub(self.first_block);
        let (first, last) = (block(first), block(last));
        if first <= last && last < 64 {
            self.blocks |= (u64::MAX << first) & (u64::MAX >> (63 - last));
        }
    }
}

pub struct Edits {
    pub chain: Box<Chain>,
    /// The first `count` are in use.
    pub list: Box<[RouteEdit; MOST_EDITS]>,
    pub count: usize,
    /// Stops that this step has yet to place.
    pub loose: Vec<Node>,
    /// Whether this step may break no soft rule either.
    pub is_strict: bool,
    /// By slot.
    edit_of: Vec<u8>,
    seen: Vec<Slot>,
    /// Each insertion so far: the edit, the node before, and the stop.
    insertions: Vec<(usize, Node, Node)>,
    /// Where an accepted edit's stops are put in order.
    order: Vec<Node>,
}

impl Edits {
    pub fn new() -> Self {
        let (seen, insertions, order) = Default::default();
        Self {
            chain: Chain::new(),
            list: Box::default(),
            count: 0,
            loose: Vec::new(),
            is_strict: false,
            edit_of: Vec::new(),
            seen,
            insertions,
            order,
        }
    }

    #[inline]
    pub fn in_use(&self) -> &[RouteEdit] {
        &self.list[..self.count]
    }

    /// Forgets the last step.
    #[inline]
    pub fn clear(&mut self, slots: usize, is_strict: bool) {
        self.is_strict = is_strict;
        for slot in self.seen.drain(..) {
            self.edit_of[slot as usize] = UNSEEN;
        }
        // A step opens at most one new slot for each edit.
        if self.edit_of.len() < slots + MOST_EDITS {
            self.edit_of.resize(2 * slots + MOST_EDITS, UNSEEN);
        }
        (self.count, self.chain.len) = (0, 0);
        self.insertions.clear();
        self.loose.clear();
    }

    #[inline]
    pub fn has_seen(&self, slot: Slot) -> bool {
        self.edit_of[slot as usize] != UNSEEN
    }

    /// The edit of a route that has one.
    #[inline]
    pub fn edit_mut(&mut self, slot: Slot) -> Option<&mut RouteEdit> {
        self.list.get_mut(usize::from(self.edit_of[slot as usize]))
    }

    #[inline]
    pub fn pass_over(&mut self, slot: Slot) {
        self.edit_of[slot as usize] = PASSED_OVER;
        self.seen.push(slot);
    }

    /// A route's penalty weight in this step.
    #[inline]
    pub fn weight_of(&self, route: &Route) -> f32 {
        if self.is_strict { FORBIDDING } else { route.weight }
    }

    /// A new route's penalty weight in this step.
    #[inline]
    pub fn usual_weight(&self, scale: &PenaltyScale) -> f32 {
        if self.is_strict { FORBIDDING } else { scale.usual }
    }

    /// Gives the route of `home` the next edit. Of a long route, only the legs marked near `home`
    /// will be copied.
    #[inline]
    pub fn add<L: Legs>(&mut self, home: Home, routes: &Routes<L>) -> &mut RouteEdit {
        let route = routes.route(home.slot);
        let weight = self.weight_of(route);
        self.edit_of[home.slot as usize] = self.count as u8;
        self.seen.push(home.slot);
        let edit = &mut self.list[self.count];
        self.count += 1;
        (edit.slot, edit.room, edit.weight) = (home.slot, route.room, weight);
        (edit.size, edit.length, edit.changed) = (route.size, route.length, false);
        edit.cuts = [0..0, 0..0];
        edit.first_block = (home.position as usize / BLOCK).saturating_sub(32);
        edit.blocks = if route.size <= WHOLE_ROUTE { u64::MAX } else { 0 };
        edit
    }

    /// Lays the marked legs of one edit into the chain, with its cuts closed up.
    #[inline]
    pub fn lay<L: Legs>(&mut self, number: usize, routes: &Routes<L>, limit: usize) {
        let edit = &self.list[number];
        let (route, chain) = (routes.route(edit.slot), &mut *self.chain);
        let mut blocks = edit.blocks;
        while blocks != 0 {
            let (skipped, run) =
                (blocks.trailing_zeros(), (blocks >> blocks.trailing_zeros()).trailing_ones());
            blocks &= u64::MAX.checked_shl(skipped + run).unwrap_or(0);
            let mut first = (edit.first_block + skipped as usize) * BLOCK;
            let end = (first + run as usize * BLOCK + 1).min(route.size + 2);
            if first >= end || chain.len + end - first > limit {
                continue;
            }
            let mut leg = NO_LEG;
            for cut in &edit.cuts {
                if first < cut.start && cut.end < end {
                    copy::<L>(chain, route, first..cut.start, leg, number);
                    leg = routes.legs.leg(route.nodes[cut.start - 1], route.nodes[cut.end]);
                    first = cut.end;
                }
            }
            copy::<L>(chain, route, first..end, leg, number);
        }
        chain.legs[chain.len..][..STRIDE].fill(NO_LEG);
        let (vehicle_type, charges) = (&routes.fleet.types[0], &mut chain.charges);
        (charges.room[number], charges.weight[number]) = (edit.room as f32, edit.weight);
        charges.entry[number] = if edit.size == 0 { vehicle_type.fixed as f32 } else { 0.0 };
    }

    #[inline]
    pub fn lay_all<L: Legs>(&mut self, routes: &Routes<L>) {
        for number in 0..self.count {
            self.lay(number, routes, PIECES_END);
        }
    }

    /// The nodes at the two ends of the chain's leg `at`, and its edit.
    #[inline]
    pub fn leg(&self, at: usize) -> (Node, Node, usize) {
        (self.chain.nodes[at - 1], self.chain.nodes[at], self.chain.edits[at] as usize)
    }

    /// Puts `stop` into the chain's leg `at`, which gives way to two new legs at the chain's end.
    #[inline]
    pub fn insert<L: Legs>(&mut self, routes: &Routes<L>, stop: Node, at: usize) {
        let (before, after, number) = self.leg(at);
        let (chain, edit, legs) = (&mut *self.chain, &mut self.list[number], routes.legs);
        let new_legs = [NO_LEG, legs.leg(before, stop), legs.leg(stop, after)];
        let old_leg = std::mem::replace(&mut chain.legs[at], NO_LEG);
        let end = chain.len;
        chain.len += 3;
        chain.legs[end + 3..][..STRIDE].fill(NO_LEG);
        chain.legs[end..][..3].copy_from_slice(&new_legs);
        chain.nodes[end..][..3].copy_from_slice(&[before, stop, after]);
        chain.edits[end..][..3].fill(number as u32);
        if L::HAS_POINTS {
            let [x, y] = legs.point(stop);
            for (values, value) in [(&mut chain.x, x), (&mut chain.y, y)] {
                let three = [values[at - 1], value, values[at]];
                values[end..][..3].copy_from_slice(&three);
            }
        }
        edit.length += f64::from(new_legs[1]) + f64::from(new_legs[2]) - f64::from(old_leg);
        edit.room -= routes.nodes.demands[stop as usize];
        (edit.size, edit.changed) = (edit.size + 1, true);
        (chain.charges.room[number], chain.charges.entry[number]) = (edit.room as f32, 0.0);
        self.insertions.push((number, before, stop));
    }

    /// Whether any stop has gone to another route than its own.
    #[inline]
    pub fn moves_a_stop<L: Legs>(&self, routes: &Routes<L>) -> bool {
        self.insertions
            .iter()
            .any(|&(number, _, stop)| self.list[number].slot != routes.home(stop).slot)
    }

    /// Writes the edits into the solution, or drops them.
    #[inline]
    pub fn end_step<L: Legs>(&mut self, solution: &mut Solution<L>, accepted: bool) {
        // While a step lasts, each edit holds a vehicle.
        solution.routes.used[0] = solution.routes.count;
        for number in 0..if accepted { self.count } else { 0 } {
            if self.list[number].changed {
                self.spell_out(number, &solution.routes);
                let edit = &self.list[number];
                solution.install(edit.slot, 0, &self.order, Assessment::default());
                let route = &mut solution.routes.slots[edit.slot as usize];
                debug_assert!(route.room == edit.room && is_close(route.length, edit.length));
                if !self.is_strict {
                    route.weight = edit.weight.max(route.least_weight);
                }
            }
        }
        solution.unserved.end_step(accepted, &mut solution.routes);
    }

    /// Works out an edit's stops in order.
    #[inline]
    fn spell_out<L: Legs>(&mut self, number: usize, routes: &Routes<L>) {
        let (edit, order) = (&self.list[number], &mut self.order);
        let (route, mut first) = (routes.route(edit.slot), 1);
        order.clear();
        for cut in edit.cuts.iter().filter(|cut| !cut.is_empty()) {
            order.extend(&route.nodes[first..cut.start]);
            first = cut.end;
        }
        order.extend(&route.nodes[first..=route.size]);
        for &(_, before, stop) in self.insertions.iter().filter(|insertion| insertion.0 == number) {
            order
                .insert(order.iter().position(|&node| node == before).map_or(0, |at| at + 1), stop);
        }
    }
}

/// Appends positions of a route to the chain, with `leg` leading to the first.
#[inline]
fn copy<L: Legs>(chain: &mut Chain, route: &Route, positions: Range<usize>, leg: f32, edit: usize) {
    let start = chain.len;
    for done in (0..positions.len()).step_by(STRIDE) {
        let (from, to) = (positions.start + done, start + done);
        if L::HAS_POINTS {
            chain.x[to..][..STRIDE].copy_from_slice(&route.x[from..][..STRIDE]);
            chain.y[to..][..STRIDE].copy_from_slice(&route.y[from..][..STRIDE]);
        }
        chain.legs[to..][..STRIDE].copy_from_slice(&route.legs[from..][..STRIDE]);
        chain.nodes[to..][..STRIDE].copy_from_slice(&route.nodes[from..][..STRIDE]);
        chain.edits[to..][..STRIDE].fill(edit as u32);
    }
    chain.legs[start] = leg;
    chain.len += positions.len();
}
