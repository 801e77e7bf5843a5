//! One route, prepared so that each place for a job has a bound on its cost in constant time.
//!
//! The tests here leave out breaks, rides and setup, so they pass places that are not allowed, but
//! fail none that is. The checker has the last word.

use super::places::{Call, Insertion, Job, calls, openings};
use crate::problem::faults::try_route;
use crate::problem::scene::{Driven, Scene};
use crate::problem::schedule::drive;
use crate::problem::{Leg, Location, StepKind, StopRoute, Workload, earliest_start};

/// Allows for the noise of sums that were taken in another order.
const SLACK: f64 = 1.0 + 1e-9;

/// A route's start, one of its calls, or its end.
struct Position {
    location: Option<Location>,
    /// The leg that ends here.
    leg: Leg,
    /// The vehicle can leave no sooner, and must be here no later.
    ready: f64,
    due: f64,
    /// By dimension: what is on board when it leaves, and the most since its trip was loaded.
    load: Vec<f64>,
    peak: Vec<f64>,
}

pub(super) struct Prepared {
    pub route: StopRoute,
    /// By the restated day; 0 for a vehicle that is not used.
    pub cost: f64,
    pub workload: Workload,
    type_name: String,
    positions: Vec<Position>,
    legs: Leg,
    /// Driving, service and loading.
    busy: f64,
}

impl Prepared {
    pub fn new(scene: Scene, route: StopRoute) -> Self {
        let own @ Driven { vehicle, base, .. } = scene.driven(&route);
        let more_stops = own.underway().map_or(0, |underway| underway.offsets()[0]);
        let (type_name, calls) = (scene.day.type_name(route.vehicle_type), calls(&route));
        let driven = drive(scene, &route).0;
        let has_rule = scene.locations.roads.geography.has_rule() && !calls.is_empty();
        let whole_cost = if has_rule { try_route(scene, &route).0.cost } else { driven.cost };
        let steps = driven.steps.iter().filter(|step| step.kind != StepKind::Break);
        let (mut positions, mut stays) = (Vec::<Position>::new(), Vec::new());
        let (mut legs, mut ready) = (Leg::default(), vehicle.shift.start);
        for (at, step) in steps.enumerate() {
            let (location, stop, stay) = match at.checked_sub(1).map(|call| calls.get(call)) {
                None => (base.start, None, vehicle.first_loading()),
                Some(None) => (base.end, None, 0.0),
                Some(Some(&Call::Reload(place))) => {
                    (Some(base.reloads[place]), None, vehicle.loading_time)
                }
                Some(Some(&Call::Stop(index))) => {
                    let stop = scene.stop(index);
                    (Some(scene.location(index)), Some(stop), stop.times_for(&type_name)[1])
                }
            };
            let last = positions.last().filter(|_| !calls.is_empty());
            let leg = base.roads.leg(last.and_then(|last| last.location), location);
            let arrival = ready + leg.duration;
            ready =
                stop.map_or(arrival, |stop| earliest_start(stop.time_windows(), arrival).0) + stay;
            let earlier = last.filter(|_| stop.is_some()).map_or(&step.load, |last| &last.peak);
            let peak = earlier.iter().zip(&step.load).map(|(a, b)| a.max(*b)).collect();
            let due = stop.map_or(vehicle.shift.end, |stop| stop.closes() + stop.max_lateness);
            positions.push(Position { location, leg, ready, due, load: step.load.clone(), peak });
            legs = legs + leg;
            stays.push(stay);
        }
        for at in (1..positions.len()).rev() {
            let latest = positions[at].due - positions[at].leg.duration - stays[at - 1];
            positions[at - 1].due = positions[at - 1].due.min(latest);
        }
        let (cost, duration) =
            if calls.is_empty() { (0.0, 0.0) } else { (whole_cost, driven.duration) };
        let (workload, busy) = (
            (duration, route.stops.len().wrapping_add(more_stops)),
            legs.duration + stays.iter().sum::<f64>(),
        );
        Self { route, cost, workload, type_name, positions, legs, busy }
    }

    /// Offers each place that may be allowed, with the least that it can add to the route's cost.
    pub fn bounds(&self, scene: Scene, job: Job, mut offer: impl FnMut(f64, Insertion)) {
        let Driven { vehicle, base, commitment } = scene.driven(&self.route);
        let suits = |stop: usize| {
            let stop = scene.stop(stop);
            vehicle.has_skills(&stop.skills)
                && scene.day.allows(stop, &self.type_name, self.route.vehicle.as_deref())
        };
        let stops = self.route.stops.len() + job.stops().count();
        if !job.stops().all(suits)
            || commitment.is_some_and(|commitment| commitment.is_closed)
            || vehicle.max_stops.is_some_and(|most| stops > most)
        {
            return;
        }
        let service = |stop: usize| scene.stop(stop).times_for(&self.type_name)[1];
        let stays: f64 = job.stops().map(service).sum();
        let serve = |stop: usize, arrival: f64| {
            let (own, start) =
                (scene.stop(stop), earliest_start(scene.stop(stop).time_windows(), arrival).0);
            (start <= (own.closes() + own.max_lateness) * SLACK).then(|| start + service(stop))
        };
        let (there, own) = (Some(scene.location(job.first)), scene.stop(job.first));
        let shipped = scene.shipment_of(job.first).map_or(&[][..], |shipment| &shipment.load);
        let fits = |on_board: &[f64], more: &[f64]| {
            let mut loads = on_board.iter().zip(more).zip(&vehicle.capacity);
            loads.all(|((load, more), capacity)| load + more <= capacity * SLACK)
        };
        for (first, reload) in openings(scene, &self.route) {
            let (before, next) = (&self.positions[first], &self.positions[first + 1]);
            if reload.is_none() && !fits(&before.peak, &own.demand) {
                continue;
            }
            let depot = reload.map(|place| base.reloads[place]);
            let inward = match depot {
                None => base.roads.leg(before.location, there),
                depot => base.roads.leg(before.location, depot) + base.roads.leg(depot, there),
            };
            let Some(left) = serve(job.first, before.ready + inward.duration) else { continue };
            let mut price = |added: Leg, second: usize| {
                if let Some(bound) = self.least_cost(scene, added, stays, reload.is_some()) {
                    offer(bound, Insertion { after: [first, second], reload });
                }
            };
            let onward = base.roads.leg(there, next.location);
            let is_on_time = left + onward.duration <= next.due * SLACK;
            let Some(delivery) = job.delivery else {
                if is_on_time {
                    price(inward + onward - next.leg, first);
                }
                continue;
            };
            let goal = Some(scene.location(delivery));
            for (second, pair) in self.positions.windows(2).enumerate().skip(first) {
                let (here, after) = (&pair[0], &pair[1]);
                let is_plain = reload.is_none() && own.demand.is_empty();
                if second > first && !is_on_time || is_plain && !fits(&here.load, shipped) {
                    break;
                }
                let (from, ready, detour) = match second > first {
                    true => (here.location, left, inward + onward - next.leg),
                    false => (there, left, inward),
                };
                let (into, out) =
                    (base.roads.leg(from, goal), base.roads.leg(goal, after.location));
                if serve(delivery, ready.max(here.ready) + into.duration)
                    .is_some_and(|done| done + out.duration <= after.due * SLACK)
                {
                    price(detour + into + out - after.leg, second);
                }
            }
        }
    }

    /// `None` where so much more driving and service break a limit.
    fn least_cost(&self, scene: Scene, added: Leg, stays: f64, reloads: bool) -> Option<f64> {
        let Driven { vehicle, base, .. } = scene.driven(&self.route);
        let (legs, duration) = (self.legs + added, self.workload.0);
        let busy =
            self.busy + added.duration + stays + if reloads { vehicle.loading_time } else { 0.0 };
        let within =
            |value: f64, limit: Option<f64>| limit.is_none_or(|limit| value <= limit * SLACK);
        let is_allowed = legs.cost.is_finite()
            && within(legs.distance, vehicle.max_distance)
            && within(legs.duration, vehicle.max_driving_time)
            && within(busy, vehicle.max_duration);
        // A longer way does not make a route briefer or less late, but a short cut or a reload may,
        // and so may a stop on the way to the place of a break, or one that sits out a jam. A
        // dock or the city's own rule may make any route cheaper than the old one.
        let cost = |legs: Leg, duration: f64| {
            vehicle.cost(legs.cost, duration) + vehicle.cost_per_driving_time * legs.duration
        };
        let may_gain = added.duration < 0.0
            || reloads
            || base.break_place().is_some()
            || base.traffic.is_some()
            || vehicle.docks.is_some()
            || scene.locations.roads.geography.has_rule();
        let bound = match !may_gain && !self.route.stops.is_empty() {
            true => cost(legs, busy.max(duration)) - cost(self.legs, duration),
            false => cost(legs, busy) - self.cost,
        };
        is_allowed.then_some(bound)
    }
}
