//! Loosens the rules just so far that a vehicle can carry on as planned, however late it is.

use std::collections::HashMap;

use super::commitment::Commitments;
use crate::problem::faults::try_route;
use crate::problem::locations::Locations;
use crate::problem::scene::Scene;
use crate::problem::schedule::drive;
use crate::problem::{
    Day, Reload, Route, Stop, StopRoute, VehicleType, Violation, ViolationKind as Kind, Window,
};

/// Loosening one rule may move a break, and so break another.
const MOST_ROUNDS: usize = 8;
/// Room for the noise of sums that are taken in another order.
const SLACK: f64 = 1.0 + 1e-9;

/// Lets a stop be served at any time after its window, at a price.
pub(super) fn allow_lateness(stop: &mut Stop, price: f64) {
    stop.max_lateness = f64::INFINITY;
    stop.cost_per_lateness = stop.cost_per_lateness.max(price);
}

/// Makes room for `planned`, the route of the commitment at `index`, which loses only the stops to
/// which no road leads. Returns the vehicle's limits that had to give.
pub(super) fn make_room(
    day: &mut Day,
    locations: &mut Locations,
    index: usize,
    planned: &mut StopRoute,
    price_of_lateness: f64,
) -> Vec<Violation> {
    let (mut given, mut round, mut has_put_breaks_first) = (Vec::new(), 0, false);
    loop {
        planned.settle_unloading(Scene::new(day, locations));
        let (route, faults) = try_route(Scene::new(day, locations), planned);
        let has_left = locations.commitments.all[index].underway.is_some();
        if let Some(fault) = faults.iter().find(|fault| has_left && fault.kind == Kind::NoRoad) {
            let last = planned.stops[1..].last().copied();
            match fault.stop.or(last) {
                Some(stop) => {
                    let job = Vec::from_iter(locations.job_of(day, stop));
                    drop_stops(planned, &job);
                }
                None => {
                    let commitment = &mut locations.commitments.all[index];
                    commitment.vehicle.must_unload &= commitment.base.end.take().is_some();
                    drop_stops(planned, &[]);
                    given.push(fault.clone());
                }
            }
            continue;
        }
        if faults.iter().any(|fault| fault.kind == Kind::Break) && !has_put_breaks_first {
            put_breaks_first(day, locations, planned, price_of_lateness);
            has_put_breaks_first = true;
            continue;
        }
        let commitment = &mut locations.commitments.all[index];
        let (vehicle, mut has_given) = (&mut commitment.vehicle, false);
        for fault in faults {
            let more = |limit: Option<f64>| limit.map(|limit| limit + fault.amount * SLACK);
            let count = |limit: Option<usize>| limit.map(|limit| limit + fault.amount as usize);
            match (fault.kind, fault.stop) {
                (Kind::TimeWindow, Some(stop)) => {
                    allow_lateness(&mut day.stops[stop], price_of_lateness);
                }
                _ if !has_left => continue,
                (Kind::Shift, _) => vehicle.shift.end = route.end * SLACK,
                (Kind::MaxDuration, _) => vehicle.max_duration = more(vehicle.max_duration),
                (Kind::MaxDistance, _) => vehicle.max_distance = more(vehicle.max_distance),
                (Kind::MaxDrivingTime, _) => {
                    vehicle.max_driving_time = more(vehicle.max_driving_time);
                }
                (Kind::MaxStops, _) => vehicle.max_stops = count(vehicle.max_stops),
                (Kind::MaxReloads, _) => vehicle.max_reloads = count(vehicle.max_reloads),
                (Kind::Capacity, _) => {
                    let loads = vehicle.capacity.iter_mut().zip(&route.load);
                    loads.for_each(|(capacity, &load)| *capacity = capacity.max(load));
                }
                (Kind::DeliveriesFirst, _) => {
                    (vehicle.deliveries_first, vehicle.requires_delivery) = (false, false);
                }
                (Kind::Break, _) => {
                    free_breaks(vehicle, &route);
                    commitment.base.breaks.iter_mut().for_each(|site| site.place = None);
                }
                (Kind::ReloadPlace, _) => commitment.base.reload_windows.fill(vec![Window::ALWAYS]),
                (Kind::UserRule, _) => commitment.is_excused = true,
                (Kind::MaxRide, Some(stop)) => {
                    let own = day.shipments.iter_mut().filter(|each| each.delivery == stop);
                    own.for_each(|shipment| shipment.max_ride = None);
                }
                _ => continue,
            }
            has_given = true;
            given.extend((fault.kind != Kind::TimeWindow).then_some(fault));
        }
        round += 1;
        if !has_given || round == MOST_ROUNDS {
            commitment.is_stretched |= !given.is_empty();
            return given;
        }
    }
}

/// Allows the lateness that a route needs to take its breaks in time.
fn put_breaks_first(day: &mut Day, locations: &Locations, route: &StopRoute, price: f64) {
    let own =
        |&stop: &usize| (stop, (day.stops[stop].max_lateness, day.stops[stop].cost_per_lateness));
    let mut punctual = HashMap::<_, _>::from_iter(route.stops.iter().map(own));
    route.stops.iter().for_each(|&stop| allow_lateness(&mut day.stops[stop], price));
    for step in drive(Scene::new(day, locations), route).0.steps {
        let is_too_late = |stop: &usize| step.lateness > punctual[stop].0;
        step.stop().filter(is_too_late).and_then(|stop| punctual.remove(&stop));
    }
    for (stop, terms) in punctual {
        let stop = &mut day.stops[stop];
        (stop.max_lateness, stop.cost_per_lateness) = terms;
    }
}

/// Takes stops off a route, and the reloads that no stop then comes before or after.
pub(super) fn drop_stops(route: &mut StopRoute, stops: &[usize]) {
    let keep = |stop: &usize| (!stops.contains(stop)).then_some(*stop);
    (route.stops, route.reloads) = Reload::keeping(&route.stops, &route.reloads, keep);
    let count = route.stops.len();
    route.reloads.retain(|reload| (1..count).contains(&reload.after));
    route.reloads.dedup_by_key(|reload| reload.after);
}

/// A vehicle that is late for the end of one shift begins the next no sooner.
pub(super) fn put_off_later_shifts(commitments: &mut Commitments, index: usize) {
    let Commitments { all, by_name, .. } = commitments;
    let (shift, end) = (all[index].route.shift, all[index].vehicle.shift.end);
    let own = all[index].route.vehicle.as_ref().and_then(|name| by_name.get(name));
    for &at in own.into_iter().flatten() {
        if all[at].route.shift > shift && all[at].underway.is_none() {
            all[at].vehicle.shift.start = all[at].vehicle.shift.start.max(end);
        }
    }
}

pub(super) fn loosen_totals(vehicle: &mut VehicleType, faults: &[Violation]) {
    for fault in faults {
        let limit = match fault.kind {
            Kind::MaxTotalDuration => &mut vehicle.max_total_duration,
            _ => &mut vehicle.max_total_driving_time,
        };
        *limit = limit.map(|limit| (limit + fault.amount) * SLACK);
    }
}

/// Lets the breaks that the route owes be taken however late, and anywhere.
fn free_breaks(vehicle: &mut VehicleType, route: &Route) {
    for each in &mut vehicle.breaks {
        each.place = None;
        if each.is_owed_by(route) {
            each.only_if_out = false;
            each.windows.iter_mut().for_each(|window| window.end = f64::INFINITY);
            each.max_load.clear();
        }
    }
}
