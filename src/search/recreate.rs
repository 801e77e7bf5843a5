//! Puts the loose stops back, each in the cheapest place left.

use super::anneal::Search;
use super::legs::Legs;
use super::prices::FORBIDDING;
use super::routes::{Home, penalty};
use super::rules::{Rules, View};
use super::scan::{CHAIN, LANES, NO_LEG, NO_PLACE, ordered_bits};
use super::space::Spot;

/// How often the best place is overlooked: SISR's blink.
const BLINK_RATE: f64 = 0.005;
/// The share of steps that give their first stop a new route.
const OPENING_SHARE: f64 = 0.01;
/// In a mixed fleet, the share of steps that go on whatever they cost: another type may save it.
const PATIENT_SHARE: f64 = 0.3;

/// A leg of the chain, and what it costs to put a stop into it.
#[derive(Clone, Copy)]
struct Place {
    cost: f32,
    at: usize,
}

const NOWHERE: Place = Place { cost: NO_PLACE, at: 0 };

impl<'a, L: Legs, R: Rules<'a>> Search<'a, L, R> {
    /// Places or drops every loose stop. Gives up once the step cannot come within `allowance`.
    #[inline]
    pub fn recreate(&mut self, allowance: f64) -> bool {
        self.order_loose();
        let mut budget = self.budget(allowance);
        // Greedy insertion seldom opens a route, since one stop bears the whole way from the depot.
        let mut opening = allowance.is_finite() && self.chance(OPENING_SHARE);
        while let Some(stop) = self.loose.pop() {
            let mut place = self.cheapest_place(stop);
            if self.chance(BLINK_RATE) && allowance.is_finite() {
                let leg = std::mem::replace(&mut self.patch.chain.legs[place.at], NO_LEG);
                let second = self.cheapest_place(stop);
                self.patch.chain.legs[place.at] = leg;
                place = if second.cost < NO_PLACE { second } else { place };
            }
            let alone = if std::mem::take(&mut opening) {
                let kind = self.random.u32(..self.vehicles.len() as u32);
                self.new_route(stop, NO_PLACE, kind..kind + 1)
            } else {
                self.new_route(stop, place.cost.min(budget), 0..self.vehicles.len() as u32)
            };
            let place = alone.unwrap_or(place);
            let of_missing = self.prices.of_missing as f32;
            budget -= place.cost.min(of_missing);
            if budget < 0.0 {
                return false;
            }
            let is_dear = |importance: i128| {
                place.cost >= (FORBIDDING / 2.0).min(of_missing * importance as f32)
            };
            if is_dear(1) && is_dear(self.routes.space.importance(stop)) {
                self.unserved.dropped.push(stop);
                continue;
            }
            self.patch.insert(&self.routes, stop, place.at);
            if !R::PLAIN {
                let (.., number) = self.patch.leg(place.at);
                self.patch.spell_out(number, &self.routes);
                self.rules.forget(self.patch.lanes[number].slot);
                self.rules.refresh(self.patch.view(number, &self.routes));
            }
        }
        true
    }

    /// What insertions may cost before the step is lost, where that is known.
    #[inline]
    fn budget(&mut self, allowance: f64) -> f32 {
        let fleet = self.routes.fleet;
        let is_unknown =
            !R::PLAIN && (fleet.has_open_routes || fleet.is_mixed() && self.chance(PATIENT_SHARE));
        if is_unknown || !self.unserved.retried.is_empty() {
            return f32::INFINITY;
        }
        // The ruined routes' time is left out, which only makes the budget generous.
        let saved = self.patch.in_use().iter().filter(|lane| lane.changed).map(|lane| {
            let old = self.routes.route(lane.slot);
            let cost = if lane.size == 0 {
                0.0
            } else {
                fleet.kinds[lane.kind as usize].cost(lane.length, 0.0)
            };
            (old.cost - cost) + (old.penalty() - penalty(lane.price, lane.room))
        });
        // The margin covers the rounding of `f32` sums.
        (saved.sum::<f64>() + allowance) as f32 * 1.0001 + 1e-3
    }

    /// SISR's four orders, with the first to be placed last in the list.
    #[inline]
    fn order_loose(&mut self) {
        let (space, legs) = (self.routes.space, self.routes.legs);
        let (retrying, loose) = (!self.unserved.retried.is_empty(), &mut self.loose);
        let demand = |stop: Spot| space.demands[stop as usize] as f32;
        let from_depot = |stop: Spot| legs.leg(space.depot(), stop);
        let (pick, [at_random, heaviest, farthest]) = (self.random.f32(), R::TUNING.orders);
        match pick {
            _ if retrying && self.random.u32(..4) == 0 => sort_by(loose, |stop| -demand(stop)),
            _ if pick < at_random => self.random.shuffle(loose),
            _ if pick < at_random + heaviest => sort_by(loose, demand),
            _ if pick < at_random + heaviest + farthest => sort_by(loose, from_depot),
            _ => sort_by(loose, |stop| -from_depot(stop)),
        }
        if retrying && self.random.bool() {
            loose.sort_by_key(|&stop| space.importance(stop));
        }
    }

    #[inline]
    fn cheapest_place(&mut self, stop: Spot) -> Place {
        let (chain, demand) = (&mut *self.patch.chain, self.routes.space.demands[stop as usize]);
        let measure = self.routes.legs.measure(stop, chain);
        if !R::PLAIN {
            self.scanner.cheapest::<true>(chain, measure, demand as f32);
            return self.cheapest_allowed(stop);
        }
        let (cost, at) = self.scanner.cheapest::<false>(chain, measure, demand as f32);
        if cost >= NO_PLACE {
            return NOWHERE;
        }
        if demand >= 1 << 23 || self.patch.lanes[chain.lanes[at] as usize].room >= 1 << 23 {
            // Such loads lose digits in the scan.
            self.scanner.cheapest::<true>(chain, measure, demand as f32);
            return self.cheapest_allowed(stop);
        }
        Place { cost, at }
    }

    /// Asks the rules about legs in the order of the scan's costs, which are lower bounds, until
    /// none is left that could win.
    fn cheapest_allowed(&mut self, stop: Spot) -> Place {
        let (chain, kinds) = (&mut *self.patch.chain, &self.routes.fleet.kinds);
        if self.routes.fleet.has_open_routes {
            // On an open route the way back is free, which the scan does not know.
            for at in (1..chain.len).filter(|&at| {
                chain.spots[at] == self.routes.space.depot() && chain.legs[at] != NO_LEG
            }) {
                if kinds[self.patch.lanes[chain.lanes[at] as usize].kind as usize].open {
                    chain.costs[at] = f32::MIN;
                }
            }
        }
        let (mut count, may_fit) = (0, self.rules.may_fit(stop));
        for at in 1..chain.len.min(CHAIN) {
            chain.keys[count % CHAIN] = chain.key(at);
            count += usize::from(
                (chain.costs[at] < NO_PLACE) & may_fit(chain.spots[at - 1], chain.spots[at]),
            );
        }
        drop(may_fit);
        let (mut best, mut tried) = (NOWHERE, i32::MIN);
        while let Some((key, at)) = self.patch.chain.next_key(count, tried) {
            if self.patch.chain.costs[at] >= best.cost {
                break;
            }
            if let Some(cost) = self.true_cost(stop, at).filter(|&cost| cost < best.cost) {
                best = Place { cost, at };
            }
            tried = key;
        }
        best
    }

    #[inline]
    fn true_cost(&mut self, stop: Spot, at: usize) -> Option<f32> {
        let (routes, (before, after, number)) = (&self.routes, self.patch.leg(at));
        let lane = &self.patch.lanes[number];
        let time = if R::PLAIN {
            0.0
        } else {
            self.rules.insertion(self.patch.view(number, routes), before, stop, after)?
        };
        let (kind, demand) =
            (&routes.fleet.kinds[lane.kind as usize], routes.space.demands[stop as usize]);
        let is_open_end = kind.open && !routes.space.is_stop(after);
        let onward = if is_open_end {
            0.0
        } else {
            routes.legs.leg(stop, after) - self.patch.chain.legs[at]
        };
        let overload = lane.price * (demand - lane.room).clamp(0, demand) as f32;
        let detour = kind.rate * (routes.legs.leg(before, stop) + onward);
        Some(
            detour
                + overload
                + self.patch.chain.tariffs.entry[number]
                + kind.time_rate as f32 * time,
        )
    }

    /// Adds an empty route of the cheapest of `kinds`, if serving `stop` alone on it costs less
    /// than `to_beat`.
    #[inline]
    fn new_route(
        &mut self,
        stop: Spot,
        to_beat: f32,
        kinds: std::ops::Range<u32>,
    ) -> Option<Place> {
        let (depot, [out, back]) = (self.routes.space.depot(), self.prices.spokes[stop as usize]);
        let mut best = (to_beat, None);
        for number in kinds {
            let kind = &self.routes.fleet.kinds[number as usize];
            let least = kind.fixed as f32 + kind.rate * (out + if kind.open { 0.0 } else { back });
            if least < best.0
                && self.has_free(number)
                && self.patch.count < LANES
                && self.routes.space.demands[stop as usize] <= kind.capacity
            {
                let slot = self.routes.spare(|slot| self.patch.has_seen(slot));
                self.rules.forget(slot);
                let time = self.rules.insertion(
                    View { slot, kind: number, stops: &[] },
                    depot,
                    stop,
                    depot,
                );
                // A stop may be reachable only by way of others, which a later insertion may bring.
                let time =
                    time.or_else(|| (!self.loose.is_empty() && self.chance(0.02)).then_some(0.0));
                if let Some(cost) = time
                    .map(|time| least + kind.time_rate as f32 * time)
                    .filter(|&cost| cost < best.0)
                {
                    best = (cost, Some((number, slot)));
                }
            }
        }
        let (kind, slot) = best.1?;
        let price = self
            .patch
            .in_use()
            .iter()
            .map(|lane| lane.price)
            .reduce(f32::max)
            .unwrap_or(self.prices.usual);
        let lane = self.patch.add(Home { slot, position: 0 }, self.routes.route(slot), 0);
        (lane.kind, lane.price, lane.room) =
            (kind, price, self.routes.fleet.kinds[kind as usize].capacity);
        self.routes.used[kind as usize] += 1;
        self.patch.lay(self.patch.count - 1, &self.routes, CHAIN);
        Some(Place {
            cost: best.0.min(self.prices.of_missing as f32 / 2.0),
            at: self.patch.chain.len - 1,
        })
    }
}

/// Sorts a handful of stops, working out each key once.
#[inline]
fn sort_by(stops: &mut [Spot], key: impl Fn(Spot) -> f32) {
    const FEW: usize = 16;
    if stops.len() > FEW {
        return stops.sort_unstable_by(|&a, &b| key(a).total_cmp(&key(b)));
    }
    // Counting the smaller keys has no branch to mispredict. The index in the low bits breaks ties.
    let (mut keys, mut unsorted) = ([i32::MAX; FEW], [0; FEW]);
    for (at, &stop) in stops.iter().enumerate() {
        keys[at] = ordered_bits(key(stop)) & !(FEW as i32 - 1) | at as i32;
        unsorted[at] = stop;
    }
    for at in 0..stops.len() {
        let rank: i32 = keys.iter().map(|&other| i32::from(other < keys[at])).sum();
        stops[rank as usize] = unsorted[at];
    }
}
