//! Turns any tours into a valid plan, changing as little as it can.

use std::cmp::Reverse;

use super::anneal::Search;
use super::best::Best;
use super::legs::Legs;
use super::prices::FORBIDDING;
use super::rules::Rules;
use super::solution::{Solution, Trip};
use super::space::Spot;

impl<'a, L: Legs, R: Rules<'a>> Search<'a, L, R> {
    /// Keeps the trips that are valid, trims the others, and inserts every stop that is left.
    ///
    /// Where vehicles run out, the heaviest trips get them.
    pub fn repair(&mut self, mut trips: Vec<Trip>) {
        let space = self.routes.space;
        self.load(&Solution::default());
        self.best = Best::default();
        self.members = (0..space.depot()).collect();
        let load =
            |trip: &Trip| trip.stops.iter().map(|&stop| space.demands[stop as usize]).sum::<i64>();
        trips.retain(|trip| !trip.stops.is_empty());
        trips.sort_by_cached_key(|trip| Reverse(load(trip)));
        // Valid trips go first, so that none loses its vehicle to a broken one.
        trips.retain(|trip| !self.adopt(trip.kind, &trip.stops));
        for trip in &trips {
            self.adopt_what_fits(trip);
        }

        let usual = std::mem::replace(&mut self.prices.usual, FORBIDDING);
        self.routes.slots.iter_mut().for_each(|route| route.price = FORBIDDING);
        let mut left: Vec<Spot> =
            (0..space.depot()).filter(|&stop| !self.routes.home(stop).is_route()).collect();
        left.sort_by_cached_key(|&stop| {
            Reverse((space.importance(stop), space.demands[stop as usize]))
        });
        left.retain(|&stop| !self.insert_alone(stop));
        self.unserved.reset(&left, &mut self.routes);
        self.prices.usual = usual;
        self.routes.slots.iter_mut().for_each(|route| route.price = usual);
        self.record_if_best();
    }

    /// The cost of time on a valid route of these stops, with a free vehicle of this type.
    fn valid_time_cost(&mut self, kind: u32, stops: &[Spot]) -> Option<f64> {
        let load: i64 = stops.iter().map(|&stop| self.routes.space.demands[stop as usize]).sum();
        let fits = self.has_free(kind) && load <= self.routes.fleet.kinds[kind as usize].capacity;
        fits.then(|| self.trial_time_cost(kind, stops))?
    }

    /// The [`time_cost`](Self::time_cost) of stops that are no route yet.
    pub fn trial_time_cost(&mut self, kind: u32, stops: &[Spot]) -> Option<f64> {
        let slot = self.routes.spare(|_| false);
        self.time_cost(slot, kind, stops)
    }

    fn adopt(&mut self, kind: u32, stops: &[Spot]) -> bool {
        let Some(time_cost) = self.valid_time_cost(kind, stops) else { return false };
        let slot = self.routes.spare(|_| false);
        self.install(slot, kind, stops, time_cost);
        true
    }

    /// Takes a trip with the smallest vehicle type that can drive it or, failing that, as many of
    /// its stops as fit.
    fn adopt_what_fits(&mut self, trip: &Trip) {
        let kinds = 0..self.vehicles.len() as u32;
        let mut by_size: Vec<u32> = kinds.clone().collect();
        by_size.sort_by_key(|&kind| self.routes.fleet.kinds[kind as usize].capacity);
        if by_size.into_iter().any(|kind| self.adopt(kind, &trip.stops)) {
            return;
        }
        let rank =
            |&kind: &u32| (kind == trip.kind, self.routes.fleet.kinds[kind as usize].capacity);
        let Some(kind) = kinds.filter(|&kind| self.has_free(kind)).max_by_key(rank) else { return };
        let mut kept = Vec::new();
        for &stop in &trip.stops {
            kept.push(stop);
            if self.valid_time_cost(kind, &kept).is_none() {
                kept.pop();
            }
        }
        self.adopt(kind, &kept);
    }

    /// A step with no ruin.
    fn insert_alone(&mut self, stop: Spot) -> bool {
        self.begin_step();
        self.loose.push(stop);
        self.gather(stop, true);
        let placed = self.recreate(f64::INFINITY)
            && self.unserved.dropped.is_empty()
            && self.price_patch().is_some()
            && self.patch.in_use().iter().all(|lane| lane.room >= 0);
        self.end_step(placed);
        placed
    }
}
