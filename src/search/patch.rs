//! One step's changes, tried out on copies of the few routes that they concern.
//!
//! Most steps are rejected. Those leave nothing to undo.

use std::ops::Range;

use super::legs::Legs;
use super::routes::{Home, Route, Routes, STRIDE, Slot};
use super::rules::View;
use super::scan::{CHAIN, Chain, LANES, NO_LEG};
use super::space::Spot;

/// The most stops that one step places.
pub(super) const MOST_LOOSE: usize = 56;
/// The spots of a chain that pieces of routes may fill. Each insertion adds three, each new route
/// two, and copies run on for a stride.
const PIECES_END: usize = CHAIN - 3 * MOST_LOOSE - 2 * LANES - 2 * STRIDE;
/// A long route is copied in blocks of this many legs.
const BLOCK: usize = 4;
/// In `lane_of`: not looked at yet, and looked at but passed over.
const UNSEEN: u8 = u8::MAX;
const PASSED_OVER: u8 = LANES as u8;

/// A route as this step has changed it.
#[derive(Clone, Debug, Default)]
pub(super) struct Lane {
    pub slot: Slot,
    pub kind: u32,
    pub room: i64,
    pub price: f32,
    pub size: usize,
    pub length: f64,
    /// Once the step is priced.
    pub time_cost: f64,
    pub changed: bool,
    /// The positions taken out, rising and apart.
    pub cuts: [Range<usize>; 2],
    /// The blocks of legs to copy, counted from `first_block`.
    blocks: u64,
    first_block: usize,
    /// Its stops in order, once somebody needs them.
    order: Vec<Spot>,
    has_order: bool,
}

impl Lane {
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

pub(super) struct Patch {
    pub chain: Box<Chain>,
    /// The first `count` are in use.
    pub lanes: Box<[Lane; LANES]>,
    pub count: usize,
    /// By slot.
    lane_of: Vec<u8>,
    seen: Vec<Slot>,
    /// Each insertion so far: the lane, the spot before, and the stop.
    insertions: Vec<(usize, Spot, Spot)>,
}

impl Patch {
    pub fn new() -> Self {
        let (seen, insertions) = Default::default();
        Self {
            chain: Chain::new(),
            lanes: Box::default(),
            count: 0,
            lane_of: Vec::new(),
            seen,
            insertions,
        }
    }

    #[inline]
    pub fn in_use(&self) -> &[Lane] {
        &self.lanes[..self.count]
    }

    /// Forgets the last step.
    #[inline]
    pub fn clear(&mut self, slots: usize) {
        for slot in self.seen.drain(..) {
            self.lane_of[slot as usize] = UNSEEN;
        }
        // A step opens at most one new slot for each lane.
        if self.lane_of.len() < slots + LANES {
            self.lane_of.resize(2 * slots + LANES, UNSEEN);
        }
        (self.count, self.chain.len) = (0, 0);
        self.insertions.clear();
    }

    #[inline]
    pub fn has_seen(&self, slot: Slot) -> bool {
        self.lane_of[slot as usize] != UNSEEN
    }

    /// The lane of a route that has one.
    #[inline]
    pub fn lane_mut(&mut self, slot: Slot) -> Option<&mut Lane> {
        self.lanes.get_mut(usize::from(self.lane_of[slot as usize]))
    }

    #[inline]
    pub fn pass_over(&mut self, slot: Slot) {
        self.lane_of[slot as usize] = PASSED_OVER;
        self.seen.push(slot);
    }

    /// Gives a route the next lane. Of a route longer than `whole`, only the legs marked near
    /// `home` will be copied.
    #[inline]
    pub fn add(&mut self, home: Home, route: &Route, whole: usize) -> &mut Lane {
        self.lane_of[home.slot as usize] = self.count as u8;
        self.seen.push(home.slot);
        let lane = &mut self.lanes[self.count];
        self.count += 1;
        (lane.slot, lane.kind, lane.room, lane.price) =
            (home.slot, route.kind, route.room, route.price);
        (lane.size, lane.length, lane.changed, lane.has_order) =
            (route.size, route.length, false, false);
        (lane.cuts, lane.time_cost) = ([0..0, 0..0], 0.0);
        lane.first_block = (home.position as usize / BLOCK).saturating_sub(32);
        lane.blocks = if route.size <= whole { u64::MAX } else { 0 };
        lane
    }

    /// Lays the marked legs of one lane into the chain, with its cuts closed up.
    #[inline]
    pub fn lay<L: Legs>(&mut self, number: usize, routes: &Routes<L>, limit: usize) {
        let lane = &self.lanes[number];
        let (route, chain) = (routes.route(lane.slot), &mut *self.chain);
        let mut blocks = lane.blocks;
        while blocks != 0 {
            let (skipped, run) =
                (blocks.trailing_zeros(), (blocks >> blocks.trailing_zeros()).trailing_ones());
            blocks &= u64::MAX.checked_shl(skipped + run).unwrap_or(0);
            let mut first = (lane.first_block + skipped as usize) * BLOCK;
            let end = (first + run as usize * BLOCK + 1).min(route.size + 2);
            if first >= end || chain.len + end - first > limit {
                continue;
            }
            let mut leg = NO_LEG;
            for cut in &lane.cuts {
                if first < cut.start && cut.end < end {
                    copy::<L>(chain, route, first..cut.start, leg, number);
                    leg = routes.legs.leg(route.spots[cut.start - 1], route.spots[cut.end]);
                    first = cut.end;
                }
            }
            copy::<L>(chain, route, first..end, leg, number);
        }
        chain.legs[chain.len..][..STRIDE].fill(NO_LEG);
        let (kind, tariffs) = (&routes.fleet.kinds[lane.kind as usize], &mut chain.tariffs);
        (tariffs.room[number], tariffs.price[number]) = (lane.room as f32, lane.price);
        tariffs.entry[number] = if lane.size == 0 { kind.fixed as f32 } else { 0.0 };
        tariffs.rate[number] = kind.rate;
    }

    #[inline]
    pub fn lay_all<L: Legs>(&mut self, routes: &Routes<L>) {
        for number in 0..self.count {
            self.lay(number, routes, PIECES_END);
        }
    }

    /// The spots at the two ends of the chain's leg `at`, and its lane.
    #[inline]
    pub fn leg(&self, at: usize) -> (Spot, Spot, usize) {
        (self.chain.spots[at - 1], self.chain.spots[at], self.chain.lanes[at] as usize)
    }

    /// Puts `stop` into the chain's leg `at`, which gives way to two new legs at the chain's end.
    #[inline]
    pub fn insert<L: Legs>(&mut self, routes: &Routes<L>, stop: Spot, at: usize) {
        let (before, after, number) = self.leg(at);
        let (chain, lane, legs) = (&mut *self.chain, &mut self.lanes[number], routes.legs);
        let new_legs = [NO_LEG, legs.leg(before, stop), legs.leg(stop, after)];
        let old_leg = std::mem::replace(&mut chain.legs[at], NO_LEG);
        let end = chain.len;
        chain.len += 3;
        chain.legs[end + 3..][..STRIDE].fill(NO_LEG);
        chain.legs[end..][..3].copy_from_slice(&new_legs);
        chain.spots[end..][..3].copy_from_slice(&[before, stop, after]);
        chain.lanes[end..][..3].fill(number as u32);
        if L::HAS_PLACES {
            let [x, y] = legs.place(stop);
            for (values, value) in [(&mut chain.x, x), (&mut chain.y, y)] {
                let three = [values[at - 1], value, values[at]];
                values[end..][..3].copy_from_slice(&three);
            }
        }
        lane.length += f64::from(new_legs[1]) + f64::from(new_legs[2]) - f64::from(old_leg);
        lane.room -= routes.space.demands[stop as usize];
        (lane.size, lane.changed) = (lane.size + 1, true);
        (chain.tariffs.room[number], chain.tariffs.entry[number]) = (lane.room as f32, 0.0);
        if lane.has_order {
            insert_after(&mut lane.order, before, stop);
        }
        self.insertions.push((number, before, stop));
    }

    /// Whether any stop has gone to another route than its own.
    #[inline]
    pub fn moves_a_stop<L: Legs>(&self, routes: &Routes<L>) -> bool {
        self.insertions
            .iter()
            .any(|&(number, _, stop)| self.lanes[number].slot != routes.home(stop).slot)
    }

    /// Works out a changed lane's stops in order, for [`view`](Self::view) and [`order`](Self::order).
    #[inline]
    pub fn spell_out<L: Legs>(&mut self, number: usize, routes: &Routes<L>) {
        let lane = &mut self.lanes[number];
        if !lane.changed || std::mem::replace(&mut lane.has_order, true) {
            return;
        }
        let (route, mut first) = (routes.route(lane.slot), 1);
        lane.order.clear();
        for cut in lane.cuts.iter().filter(|cut| !cut.is_empty()) {
            lane.order.extend(&route.spots[first..cut.start]);
            first = cut.end;
        }
        lane.order.extend(&route.spots[first..=route.size]);
        for &(_, before, stop) in self.insertions.iter().filter(|insertion| insertion.0 == number) {
            insert_after(&mut lane.order, before, stop);
        }
    }

    #[inline]
    pub fn order(&self, number: usize) -> &[Spot] {
        &self.lanes[number].order
    }

    #[inline]
    pub fn view<'a, L: Legs>(&'a self, number: usize, routes: &'a Routes<L>) -> View<'a> {
        let lane = &self.lanes[number];
        debug_assert!(lane.has_order || !lane.changed);
        let stops = if lane.has_order { &lane.order } else { routes.route(lane.slot).stops() };
        View { slot: lane.slot, kind: lane.kind, stops }
    }
}

#[inline]
fn insert_after(order: &mut Vec<Spot>, before: Spot, stop: Spot) {
    order.insert(order.iter().position(|&spot| spot == before).map_or(0, |at| at + 1), stop);
}

/// Appends positions of a route to the chain, with `leg` leading to the first.
#[inline]
fn copy<L: Legs>(chain: &mut Chain, route: &Route, positions: Range<usize>, leg: f32, lane: usize) {
    let start = chain.len;
    for done in (0..positions.len()).step_by(STRIDE) {
        let (from, to) = (positions.start + done, start + done);
        if L::HAS_PLACES {
            chain.x[to..][..STRIDE].copy_from_slice(&route.x[from..][..STRIDE]);
            chain.y[to..][..STRIDE].copy_from_slice(&route.y[from..][..STRIDE]);
        }
        chain.legs[to..][..STRIDE].copy_from_slice(&route.legs[from..][..STRIDE]);
        chain.spots[to..][..STRIDE].copy_from_slice(&route.spots[from..][..STRIDE]);
        chain.lanes[to..][..STRIDE].fill(lane as u32);
    }
    chain.legs[start] = leg;
    chain.len += positions.len();
}
