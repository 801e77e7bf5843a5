//! The best plan of a tiny day, by trying every route.
//!
//! With a handful of stops and tight rules, two good plans may have no step between them.

use super::anneal::Search;
use super::legs::Legs;
use super::rules::Rules;
use super::solution::{Score, Trip};
use super::space::Spot;
use crate::control::Deadline;

/// Seven stops have some 14,000 routes for each vehicle type.
const MOST_STOPS: usize = 7;
const MOST_KINDS: usize = 8;

/// For each set of stops, as a bit mask, the cheapest way known to serve exactly those.
type Cheapest = Vec<(f64, Vec<Trip>)>;

impl<'a, L: Legs, R: Rules<'a>> Search<'a, L, R> {
    /// The trips of the best plan; `None` if the day is not tiny, or the deadline passed.
    pub fn exhaust(&mut self, deadline: &Deadline) -> Option<Vec<Trip>> {
        let space = self.routes.space;
        if space.stops > MOST_STOPS || self.vehicles.len() > MOST_KINDS {
            return None;
        }
        let unknown: Cheapest = vec![(f64::INFINITY, Vec::new()); 1 << space.stops];
        let mut plans = unknown.clone();
        plans[0].0 = 0.0;
        for kind in 0..self.vehicles.len() {
            if deadline.has_passed() {
                return None;
            }
            let mut routes = unknown.clone();
            self.try_routes(&mut Trip { kind: kind as u32, ..Trip::default() }, &mut routes);
            for _ in 0..self.vehicles[kind] {
                add_vehicle(&mut plans, &routes);
            }
        }
        let mut best = (Score::WORST, Vec::new());
        for (set, (cost, trips)) in plans.into_iter().enumerate() {
            let left_out = (0..space.depot()).filter(|stop| set >> stop & 1 == 0);
            let score = Score { missed: left_out.map(|stop| space.importance(stop)).sum(), cost };
            if cost.is_finite() && score < best.0 {
                best = (score, trips);
            }
        }
        Some(best.1)
    }

    /// Tries every route that begins with `trip`. One that breaks a rule may not once it is longer,
    /// since a detour can be quicker than the direct road.
    fn try_routes(&mut self, trip: &mut Trip, routes: &mut Cheapest) {
        let (space, kind) = (self.routes.space, &self.routes.fleet.kinds[trip.kind as usize]);
        let load: i64 = trip.stops.iter().map(|&stop| space.demands[stop as usize]).sum();
        let set: usize = trip.stops.iter().map(|stop| 1 << stop).sum();
        for stop in (0..space.depot()).filter(|stop| set >> stop & 1 == 0) {
            if load + space.demands[stop as usize] > kind.capacity {
                continue;
            }
            trip.stops.push(stop);
            let (cost, best) = (self.driving_cost(trip, stop), &mut routes[set | 1 << stop]);
            if cost < best.0
                && let Some(time_cost) = self.trial_time_cost(trip.kind, &trip.stops)
                && cost + time_cost < best.0
            {
                *best = (cost + time_cost, vec![trip.clone()]);
            }
            self.try_routes(trip, routes);
            trip.stops.pop();
        }
    }

    fn driving_cost(&self, trip: &Trip, last: Spot) -> f64 {
        let (legs, depot) = (self.routes.legs, self.routes.space.depot());
        let kind = &self.routes.fleet.kinds[trip.kind as usize];
        let before = std::iter::once(&depot).chain(&trip.stops);
        let out = before.zip(&trip.stops).map(|(&from, &to)| f64::from(legs.leg(from, to)));
        let way_back = legs.leg(last, depot);
        kind.cost(out.sum::<f64>() + f64::from(way_back), way_back)
    }
}

/// Lets each plan use one more of these routes.
fn add_vehicle(plans: &mut Cheapest, routes: &Cheapest) {
    for set in (1..plans.len()).rev() {
        for part in (1..=set).filter(|part| part & set == *part) {
            let cost = plans[set ^ part].0 + routes[part].0;
            if cost < plans[set].0 {
                plans[set] = (cost, [&plans[set ^ part].1[..], &routes[part].1].concat());
            }
        }
    }
}
