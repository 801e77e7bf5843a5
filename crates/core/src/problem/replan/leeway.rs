//! Loosens the rules just so far that a vehicle can carry on as planned, however late it is.

use super::commitment::{Commitments, Hold};
use crate::problem::faults::try_route;
use crate::problem::locations::Locations;
use crate::problem::scene::Scene;
use crate::problem::schedule::drive;
use crate::problem::{
    Day, Route, Shipment, Stop, StopRoute, VehicleType, Violation, ViolationKind as Kind, Window,
};

/// Loosening one rule may move a break, and so break another.
const MOST_ROUNDS: usize = 6;
/// Room for the noise of sums that are taken in another order.
const SLACK: f64 = 1.0 + 1e-9;

/// Lets a stop be served at any time after its window, at a price.
pub(super) fn allow_lateness(stop: &mut Stop, price: f64) {
    stop.max_lateness = f64::INFINITY;
    stop.cost_per_lateness = stop.cost_per_lateness.max(price);
}

/// What has happened keeps its times, wherever a break or a rest would now suit best.
pub(super) fn pin_what_is_done(
    day: &mut Day,
    locations: &mut Locations,
    index: usize,
    is_done: impl Fn(usize) -> bool,
) {
    // A pickup would be put off for the sake of a ride that is as good as over.
    let is_over = |each: &&mut Shipment| {
        locations.commitments.is_loaded(each.delivery)
            && locations.commitments.hold(each.delivery) == Hold::Fixed
    };
    day.shipments.iter_mut().filter(is_over).for_each(|each| each.max_ride = None);
    let vehicle = &mut locations.commitments.all[index].vehicle;
    let (breaks, rests, rest_after) = Default::default();
    let tireless = VehicleType { breaks, rests, rest_after, ..vehicle.clone() };
    let own = std::mem::replace(vehicle, tireless);
    let route = drive(Scene::new(day, locations), &locations.commitments.all[index].route).0;
    locations.commitments.all[index].vehicle = own;
    for visit in route.visits.iter().filter(|visit| is_done(visit.stop)) {
        day.stops[visit.stop].window.end = (visit.arrival + visit.waiting) * SLACK;
    }
}

/// Makes room for `planned`, the route of the commitment at `index`. Returns the vehicle's limits
/// that had to give.
pub(super) fn make_room(
    day: &mut Day,
    locations: &mut Locations,
    index: usize,
    planned: &StopRoute,
    price_of_lateness: f64,
) -> Vec<Violation> {
    let (mut given, mut round) = (Vec::new(), 0);
    loop {
        round += 1;
        let (route, faults) = try_route(Scene::new(day, locations), planned);
        let commitment = &mut locations.commitments.all[index];
        let (has_left, vehicle) = (commitment.underway.is_some(), &mut commitment.vehicle);
        let is_pinned = |stop| {
            commitment.underway.as_ref().is_some_and(|it| planned.stops[..it.stops].contains(&stop))
        };
        let mut has_given = false;
        for fault in faults {
            let more = |limit: Option<f64>| limit.map(|limit| (limit + fault.amount) * SLACK);
            let count = |limit: Option<usize>| limit.map(|limit| limit + fault.amount as usize);
            match (fault.kind, fault.stop) {
                // A ride or a break has pushed a stop that is done, and must give way.
                (Kind::TimeWindow, Some(stop)) if round < MOST_ROUNDS - 2 && is_pinned(stop) => {
                    match day.shipments.iter_mut().find(|each| each.pickup == stop) {
                        Some(shipment) if shipment.max_ride.is_some() => shipment.max_ride = None,
                        _ => free_breaks(vehicle, &route),
                    }
                }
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
                (Kind::Break, _) => free_breaks(vehicle, &route),
                (Kind::ReloadPlace, _) => commitment.base.reload_windows.fill(vec![Window::ALWAYS]),
                (Kind::MaxRide, Some(stop)) => {
                    let own = day.shipments.iter_mut().filter(|each| each.delivery == stop);
                    own.for_each(|shipment| shipment.max_ride = None);
                }
                _ => continue,
            }
            has_given = true;
            given.extend((fault.kind != Kind::TimeWindow).then_some(fault));
        }
        if !has_given || round == MOST_ROUNDS {
            return given;
        }
    }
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

/// Lets the breaks that the route owes be taken however late.
fn free_breaks(vehicle: &mut VehicleType, route: &Route) {
    for each in vehicle.breaks.iter_mut().filter(|each| each.is_owed_by(route)) {
        each.only_if_out = false;
        each.windows.iter_mut().for_each(|window| window.end = f64::INFINITY);
        each.max_load.clear();
    }
}
