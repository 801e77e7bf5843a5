//! Puts the loose stops back, each in the cheapest place that is in time.

use super::step::Step;
use crate::constraints::rules::{Rules, Slot};
use crate::data::legs::Legs;
use crate::data::nodes::Node;
use crate::data::tuning;
use crate::kernels::timed_scan::{self, MOST_ROUTES, Place};
use crate::operators::draw::Chance;
use crate::operators::order::{order_for_insertion, sort_by};
use crate::solution::penalty::PenaltyScale;
use ncfrs_core::vector::Isa;

impl<'a, L: Legs, R: Rules<'a>> Step<'_, 'a, L, R> {
    /// Whether it placed every loose stop, and the step costs at most `allowance`.
    #[inline]
    pub(super) fn recreate(&mut self, isa: Isa, scale: &PenaltyScale, allowance: f64) -> bool {
        let (tuning, day) = (tuning::timed(), self.day);
        self.order_loose();
        // The margin covers the rounding of `f32` sums.
        let mut budget =
            (allowance - self.edits.added_cost(&self.solution.routes)) as f32 * 1.0001 + 1e-3;
        // Greedy insertion seldom opens a route, since one stop bears the whole way from the depot.
        let mut opening = self.random.chance(tuning.opening_share);
        while let Some(stop) = self.loose.pop() {
            let nearby =
                if std::mem::take(&mut opening) { None } else { self.cheapest(isa, stop, budget) };
            let to_beat = nearby.map_or(budget, |(_, place)| place.cost);
            let Some((slot, place)) = self.new_route(scale, stop, to_beat).or(nearby) else {
                return false;
            };
            budget -= place.cost;
            self.edits.change(slot, |new, old| new.insert(day, old, stop, place.last));
        }
        self.edits.added_cost(&self.solution.routes) <= allowance
    }

    /// The first to be placed comes last.
    #[inline]
    fn order_loose(&mut self) {
        let visit = |stop: Node| self.day.timing.visits[stop as usize];
        let (pick, [narrowest, earliest, latest]) =
            (self.random.f32(), tuning::timed().time_orders);
        match pick {
            _ if pick < narrowest => {
                sort_by(self.loose, |stop| visit(stop).opens - visit(stop).closes)
            }
            _ if pick < narrowest + earliest => sort_by(self.loose, |stop| -visit(stop).opens),
            _ if pick < narrowest + earliest + latest => {
                sort_by(self.loose, |stop| visit(stop).closes)
            }
            _ => {
                let choice = (self.random.f32(), tuning::timed());
                order_for_insertion(self.loose, &self.solution.routes, choice, self.random)
            }
        }
    }

    /// Looks at the routes that the step has changed, and at those of the stop's companions.
    #[inline]
    fn cheapest(&mut self, isa: Isa, stop: Node, budget: f32) -> Option<(Slot, Place)> {
        let (tuning, day, routes) = (tuning::timed(), self.day, &self.solution.routes);
        let (mut slots, mut count) = ([0; MOST_ROUTES], 0);
        self.seen.clear(routes.slots.len());
        for slot in self.edits.changed().take(MOST_ROUTES / 2) {
            self.seen.insert(slot);
            (slots[count % MOST_ROUTES], count) = (slot, count + 1);
        }
        let (changed, is_wide) = (count, self.random.chance(tuning.wide_share));
        let companions = if is_wide { MOST_ROUTES } else { tuning.loose_neighbours };
        // Which routes are worth a scan is too hard to predict for a branch.
        for &other in day.timing.companions(stop).iter().take(companions.min(MOST_ROUTES - count)) {
            let home = routes.home(other);
            slots[count % MOST_ROUTES] = home.slot;
            count += usize::from(self.seen.insert(home.slot) & home.is_route());
        }
        slots[changed..count].iter().for_each(|&slot| self.edits.know(day, routes, slot));
        let (demand, mut charges) = (day.nodes.demands[stop as usize], [0.0; MOST_ROUTES]);
        for at in 0..std::mem::take(&mut count) {
            let route = self.edits.route(slots[at]);
            let admits = || self.solution.rules.admits(route.vehicle_type, &[stop], route.size + 1);
            let charge = route.charge(demand);
            (slots[count], charges[count]) = (slots[at], charge);
            count += usize::from((charge < budget) & (!day.timing.has_restrictions || admits()));
        }
        let scanned = slots[..count].iter().map(|&slot| self.edits.route(slot)).zip(&charges);
        let mut places = timed_scan::places(isa, day, scanned, stop, budget);
        let best = places.next();
        let place =
            if self.random.chance(tuning.blink_rate) { places.next().or(best) } else { best };
        place.map(|place| (slots[place.number], place))
    }

    /// Opens an empty route of the cheapest type, if serving `stop` alone on it costs less than
    /// `to_beat`.
    #[inline]
    fn new_route(
        &mut self,
        scale: &PenaltyScale,
        stop: Node,
        to_beat: f32,
    ) -> Option<(Slot, Place)> {
        let (routes, timing) = (&self.solution.routes, self.day.timing);
        let (depot, [out, back]) = (routes.nodes.depot(), scale.spokes[stop as usize]);
        let mut best = (to_beat, None);
        for (vehicle_type, vehicle) in (0..).zip(&routes.fleet.types) {
            let cost = vehicle.fixed as f32 + vehicle.rate * (out + back);
            if cost >= best.0 {
                continue;
            }
            let (shift, visit) =
                (timing.shifts[vehicle_type as usize], timing.visits[stop as usize]);
            let start = (shift.opens + timing.drive(depot, stop, out)).max(visit.opens);
            let is_new = |&slot: &Slot| {
                routes.route(slot).size == 0 && self.edits.route(slot).vehicle_type == vehicle_type
            };
            let in_use =
                routes.used[vehicle_type as usize] + self.edits.changed().filter(is_new).count();
            if in_use < routes.vehicles[vehicle_type as usize]
                && routes.nodes.demands[stop as usize] <= vehicle.capacity
                && start <= visit.closes
                && start + visit.service + timing.drive(stop, depot, back) <= shift.closes
                && self.solution.rules.admits(vehicle_type, &[stop], 1)
            {
                best = (cost, Some(vehicle_type));
            }
        }
        let vehicle_type = best.1?;
        let weight =
            self.edits.changed().map(|slot| self.edits.route(slot).weight).reduce(f32::max);
        let routes = &mut self.solution.routes;
        let slot = routes.spare(|slot| self.edits.has_changed(slot));
        self.edits.know(self.day, routes, slot);
        self.edits.change(slot, |new, _| {
            new.learn(self.day, routes.route(slot), vehicle_type);
            new.weight = weight.unwrap_or(scale.usual);
        });
        Some((slot, Place { cost: best.0, number: 0, last: 0 }))
    }
}
