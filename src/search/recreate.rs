//! Puts the loose stops back, each in the cheapest place left.

use super::anneal::Search;
use super::legs::Legs;
use super::routes::{Routes, Slot};
use super::rules::Rules;
use super::space::Spot;
use super::tune::K;

/// A look at the legs to and from the depot covers at most this many routes.
const MOST_ROUTES: usize = 256;
/// A look at whole routes covers about this many places.
const MOST_PLACES: u32 = 2000;
const NOWHERE: Spot = Spot::MAX;

/// A place for a stop, by the spot before it.
#[derive(Clone, Copy)]
struct Place {
    cost: f32,
    before: Spot,
}

/// Finds the cheapest of the places that it is shown, for one stop.
struct Scan {
    stop: Spot,
    demand: i64,
    /// A place that it is blind to.
    hidden: Spot,
    best: Place,
}

impl Scan {
    /// Weighs the places before and after each of `spots`.
    #[inline(always)]
    fn beside<L: Legs, R: Rules>(
        &mut self,
        routes: &mut Routes<L>,
        rules: &mut R,
        spots: impl Iterator<Item = Spot>,
    ) {
        let (to, from) = (routes.legs.leaving(self.stop), routes.legs.reaching(self.stop));
        let mut best = self.best;
        for spot in spots {
            let link = *routes.link(spot);
            let route = routes.route(link.slot);
            let overload = route.price * (self.demand - route.room).min(self.demand).max(0) as f32;
            let mut detours = [
                from(spot) + to(link.after) - link.leg_out,
                from(link.before) + to(spot) - link.leg_in,
            ];
            if R::PLAIN {
                let (detour, before) = if detours[0] < detours[1] {
                    (detours[0], spot)
                } else {
                    (detours[1], link.before)
                };
                if detour + overload < best.cost && before != self.hidden {
                    best = Place { cost: detour + overload, before };
                }
                continue;
            }
            if !routes.is_routed(spot) || route.size == 0 {
                continue;
            }
            if routes.fleet.kinds[route.kind as usize].open {
                if !routes.space.is_stop(link.after) {
                    detours[0] = from(spot);
                }
                if !routes.space.is_stop(spot) {
                    detours[1] = from(link.before);
                }
            }
            let rate = route.rate;
            for (detour, before) in [(detours[0], spot), (detours[1], link.before)] {
                let least = rate * detour + overload;
                if least < best.cost
                    && before != self.hidden
                    && before != best.before
                    && let Some(more) = rules.insertion(routes, self.stop, before)
                    && least + more < best.cost
                {
                    best = Place { cost: least + more, before };
                }
            }
        }
        self.best = best;
    }
}

impl<L: Legs, R: Rules> Search<'_, L, R> {
    /// Places or drops every loose stop. Gives up once the step cannot come within `allowance`.
    #[inline]
    pub fn recreate(&mut self, allowance: f64) -> bool {
        self.order_loose();
        let mut budget = self.budget(allowance);
        let wide = self.chance(K.WIDE);
        if self.chance(K.OPEN) {
            budget -= self.open_route_regardless();
        }
        while let Some(stop) = self.loose.pop() {
            let mut place = self.cheapest_place(stop, wide, NOWHERE);
            // SISR's blink: now and then the best place is overlooked.
            if self.chance(K.BLINK) {
                place = self.cheapest_place(stop, wide, place.before);
            }
            budget -= self.settle(stop, place, budget);
            if budget < 0.0 {
                return false;
            }
        }
        true
    }

    /// Places or drops one stop for good, looking everywhere that is quick to look.
    pub fn place_carefully(&mut self, stop: Spot) {
        let place = self.cheapest_place(stop, true, NOWHERE);
        self.settle(stop, place, f32::INFINITY);
    }

    /// What insertions may cost before the step is lost, where that is known.
    #[inline]
    fn budget(&self, allowance: f64) -> f32 {
        let kind = &self.routes.fleet.kinds[0];
        if self.is_retrying()
            || !R::PLAIN && (self.vehicles.len() > 1 || kind.open || kind.time_rate > 0.0)
        {
            return f32::INFINITY;
        }
        let saved = self.routes.touched.iter().map(|(slot, old)| {
            let route = self.routes.route(*slot);
            let cost = if route.size == 0 {
                0.0
            } else {
                kind.fixed + f64::from(kind.rate) * route.length
            };
            (old.cost - cost) + (old.penalty() - route.penalty())
        });
        // The margin covers the rounding of `f32` sums.
        (saved.sum::<f64>() + allowance) as f32 * 1.0001 + 1e-3
    }

    /// SISR's four orders, with the first to be placed last in the list.
    #[inline]
    fn order_loose(&mut self) {
        let (space, from_depot) =
            (self.routes.space, self.routes.legs.leaving(self.routes.space.depot()));
        let retrying = self.is_retrying();
        let loose = &mut self.loose;
        match self.random.u32(..if retrying { 15 } else { 11 }) {
            0..4 => self.random.shuffle(loose),
            4..8 => sort_by(loose, |stop| space.demands[stop as usize] as f32),
            8..10 => sort_by(loose, from_depot),
            10 => sort_by(loose, |stop| -from_depot(stop)),
            _ => sort_by(loose, |stop| -(space.demands[stop as usize] as f32)),
        }
        if retrying && self.random.bool() {
            loose.sort_by_key(|&stop| space.importance(stop));
        }
    }

    #[inline]
    fn cheapest_place(&mut self, stop: Spot, wide: bool, hidden: Spot) -> Place {
        let space = self.routes.space;
        let (routes, rules) = (&mut self.routes, &mut self.rules);
        let best = Place { cost: f32::INFINITY, before: NOWHERE };
        let mut scan = Scan { stop, demand: space.demands[stop as usize], hidden, best };
        let near = space.near(stop);
        let near =
            &near[..near.len().min(if R::PLAIN { K.NEAR as usize } else { K.RNEAR as usize })];
        scan.beside(routes, rules, near.iter().copied());
        let spots = &mut self.scratch[0];
        spots.clear();
        let in_use = |slot: &Slot| routes.route(*slot).size > 0;
        spots.extend(self.gaps.iter().filter(|&&gap| space.is_stop(gap)));
        if wide {
            let slots = some_slots(routes, &mut self.random).take(MOST_ROUTES);
            spots.extend(slots.filter(in_use).map(|slot| routes.depot_of(slot)));
        } else {
            let slots = routes.touched.iter().map(|(slot, _)| *slot);
            spots.extend(slots.filter(in_use).map(|slot| routes.depot_of(slot)));
        }
        scan.beside(routes, rules, spots.iter().copied());
        if scan.best.cost >= self.prices.of_missing as f32 && (wide || !R::PLAIN) {
            spots.clear();
            for slot in some_slots(routes, &mut self.random) {
                let route = routes.route(slot);
                if route.room >= scan.demand
                    && (wide || route.touched)
                    && (spots.len() as u32) < MOST_PLACES
                {
                    spots.extend(routes.stops_of(slot).step_by(2));
                }
            }
            scan.beside(routes, rules, spots.iter().copied());
        }
        scan.best
    }

    /// Inserts the stop at `place`, opens a route for it or drops it, whichever is cheapest, and
    /// returns that cost. If it is over `budget`, nothing is done.
    #[inline]
    fn settle(&mut self, stop: Spot, mut place: Place, budget: f32) -> f32 {
        if let Some(alone) = self.new_route(stop, place.cost, 0..self.vehicles.len() as u32) {
            place = alone;
        }
        let of_missing = self.prices.of_missing as f32;
        if place.cost >= of_missing
            && place.cost >= of_missing * self.routes.space.importance(stop) as f32
        {
            self.dropped.push(stop);
            return of_missing;
        }
        if place.cost <= budget {
            self.routes.insert(stop, place.before);
        }
        place.cost
    }

    /// Readies an empty route of the cheapest of `kinds`, if serving `stop` alone on it costs less
    /// than `to_beat`.
    #[inline]
    fn new_route(
        &mut self,
        stop: Spot,
        to_beat: f32,
        kinds: std::ops::Range<u32>,
    ) -> Option<Place> {
        let (depot, routes) = (self.routes.space.depot(), &mut self.routes);
        let (out, back) = (routes.legs.reaching(stop)(depot), routes.legs.leaving(stop)(depot));
        let mut best = (to_beat, None);
        for number in kinds {
            let kind = &routes.fleet.kinds[number as usize];
            let least = kind.fixed as f32 + kind.rate * (out + if kind.open { 0.0 } else { back });
            if least < best.0
                && routes.used[number as usize] < self.vehicles[number as usize]
                && routes.space.demands[stop as usize] <= kind.capacity
            {
                let slot = routes.spare();
                routes.set_kind(slot, number);
                let more = self.rules.insertion(routes, stop, routes.depot_of(slot));
                if let Some(more) = more.filter(|more| least + more < best.0) {
                    best = (least + more, Some(number));
                }
            }
        }
        let (kind, slot) = (best.1?, routes.spare());
        routes.set_kind(slot, kind);
        routes.touch(slot).price = self.prices.usual;
        Some(Place { cost: best.0, before: routes.depot_of(slot) })
    }

    /// Gives the next stop a route of its own. Greedy insertion seldom would, since that one stop
    /// bears the whole way from the depot. Returns the cost.
    fn open_route_regardless(&mut self) -> f32 {
        let Some(&stop) = self.loose.last() else { return 0.0 };
        let kind = self.random.u32(..self.vehicles.len() as u32);
        let Some(place) = self.new_route(stop, f32::INFINITY, kind..kind + 1) else { return 0.0 };
        self.loose.pop();
        self.routes.insert(stop, place.before);
        place.cost
    }
}

/// Every slot once, from a random one on.
fn some_slots<L: Legs>(
    routes: &Routes<L>,
    random: &mut fastrand::Rng,
) -> impl Iterator<Item = Slot> + use<L> {
    let all = routes.all_slots();
    let first = random.u32(all.start..=all.end);
    (first..all.end).chain(all.start..first)
}

/// Sorts a handful of stops, working out each key once.
#[inline]
fn sort_by(stops: &mut [Spot], key: impl Fn(Spot) -> f32) {
    const FEW: usize = 32;
    if stops.len() > FEW {
        return stops.sort_unstable_by(|&a, &b| key(a).total_cmp(&key(b)));
    }
    // Counting the smaller keys has no branch to mispredict. The index in the low bits breaks ties.
    let (mut keys, mut unsorted) = ([i32::MAX; FEW], [0; FEW]);
    for (at, &stop) in stops.iter().enumerate() {
        let bits = key(stop).to_bits() as i32;
        keys[at] = ((bits ^ ((bits >> 31) & i32::MAX)) & !(FEW as i32 - 1)) | at as i32;
        unsorted[at] = stop;
    }
    for at in 0..stops.len() {
        let rank: i32 = keys.iter().map(|&other| i32::from(other < keys[at])).sum();
        stops[rank as usize] = unsorted[at];
    }
}
