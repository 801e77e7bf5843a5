//! Turns any tours into a valid plan, changing as little as it can.

use super::anneal::Search;
use super::legs::Legs;
use super::prices::FORBIDDING;
use super::routes::Slot;
use super::rules::Rules;
use super::solution::{Solution, Trip};
use super::space::Spot;

impl<L: Legs, R: Rules> Search<'_, L, R> {
    /// Keeps the trips that are valid, trims the others, and inserts every stop that is left.
    ///
    /// Where vehicles run out, the heaviest trips get them.
    pub fn repair(&mut self, mut trips: Vec<Trip>) {
        let space = self.routes.space;
        let usual = std::mem::replace(&mut self.prices.usual, FORBIDDING);
        self.load(&Solution::default());
        self.best = Default::default();
        let load =
            |trip: &Trip| trip.stops.iter().map(|&stop| space.demands[stop as usize]).sum::<i64>();
        trips.sort_by_cached_key(|trip| std::cmp::Reverse(load(trip)));
        let mut prices = Vec::new();
        for trip in trips.iter().filter(|trip| !trip.stops.is_empty()) {
            let slot = self.routes.spare();
            if self.adopt(slot, trip) || self.adopt_part(slot, trip) {
                prices.push((slot, trip.price));
            }
        }
        self.members = (0..space.depot()).collect();
        let mut left: Vec<Spot> =
            (0..space.depot()).filter(|&stop| !self.routes.is_routed(stop)).collect();
        left.sort_by_cached_key(|&stop| {
            std::cmp::Reverse((space.importance(stop), space.demands[stop as usize]))
        });
        let mut unserved = Vec::new();
        for stop in left {
            self.place_carefully(stop);
            if !self.keep_if_valid() {
                unserved.push(stop);
            }
        }
        self.prices.usual = usual;
        self.routes.slots.iter_mut().for_each(|route| route.price = usual);
        for (slot, price) in prices.into_iter().filter(|&(_, price)| price > 0.0) {
            self.routes.slots[slot as usize].price = price;
        }
        self.dropped = unserved;
        self.keep();
    }

    /// Takes a trip whole: with its own vehicle type, or any other that is free.
    fn adopt(&mut self, slot: Slot, trip: &Trip) -> bool {
        let kinds = std::iter::once(trip.kind).chain(0..self.vehicles.len() as u32);
        let Some(kind) = kinds.into_iter().find(|&kind| self.has_free(kind)) else { return false };
        self.routes.set_kind(slot, kind);
        self.routes.touch(slot).price = FORBIDDING;
        self.routes.rewrite(slot, &trip.stops);
        let cost = self
            .rules
            .cost(&mut self.routes, slot, kind)
            .filter(|_| self.routes.route(slot).room >= 0);
        // A valid trip keeps its type, lest it take the vehicle of a later one.
        if let Some(cost) = cost.filter(|_| kind == trip.kind) {
            self.routes.slots[slot as usize].cost = cost;
            self.keep_routes();
            return true;
        }
        self.keep_if_valid()
    }

    /// Takes those stops of a trip that the roomiest free vehicle can serve in their order.
    fn adopt_part(&mut self, slot: Slot, trip: &Trip) -> bool {
        let (fleet, space) = (self.routes.fleet, self.routes.space);
        let free = (0..self.vehicles.len() as u32).filter(|&kind| self.has_free(kind));
        let Some(kind) =
            free.max_by_key(|&kind| (kind == trip.kind, fleet.kinds[kind as usize].capacity))
        else {
            return false;
        };
        self.routes.set_kind(slot, kind);
        self.routes.touch(slot).price = FORBIDDING;
        let mut last = self.routes.depot_of(slot);
        for &stop in &trip.stops {
            if space.demands[stop as usize] <= self.routes.route(slot).room
                && self.rules.insertion(&mut self.routes, stop, last).is_some()
            {
                self.routes.insert(stop, last);
                last = stop;
            }
        }
        self.keep_if_valid() && space.is_stop(last)
    }

    fn keep_if_valid(&mut self) -> bool {
        let valid = self.dropped.is_empty()
            && self.is_acceptable(f64::INFINITY)
            && self.routes.touched.iter().all(|(slot, _)| self.routes.route(*slot).room >= 0);
        if valid {
            self.keep_routes()
        } else {
            self.undo()
        }
        valid
    }
}
