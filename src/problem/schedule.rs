//! Drives one route leg by leg, to learn its distances, times and cost.

use super::locations::Locations;
use super::{Day, Route, Visit};

/// Sums of distances and times carry binary noise, so a limit may be passed by this share of it.
const TOLERANCE: f64 = 1e-12;

/// Whether a sum of distances or times keeps to its limit.
#[inline]
pub(super) fn within_limit(value: f64, limit: f64) -> bool {
    value <= limit * (1.0 + TOLERANCE)
}

/// The route as driven, whether or not it keeps to the rules. Its name and load are left empty.
pub(super) fn drive(
    day: &Day,
    locations: &Locations,
    vehicle_type: usize,
    stops: &[usize],
) -> Route {
    let vehicle = &day.fleet[vehicle_type];
    let mut route = drive_from(day, locations, vehicle_type, stops, vehicle.shift.start);
    // Leaving later removes waiting, until a window would be missed.
    let (mut waited, mut delay) = (0.0, f64::INFINITY);
    for visit in &route.visits {
        let room = day.stops[visit.stop].window.end - visit.arrival;
        delay = delay.min(waited + room.max(0.0));
        waited += visit.waiting;
    }
    let delay = delay.min(waited);
    if delay > 0.0 {
        route = drive_from(day, locations, vehicle_type, stops, vehicle.shift.start + delay);
    }
    route
}

fn drive_from(
    day: &Day,
    locations: &Locations,
    vehicle_type: usize,
    stops: &[usize],
    departure: f64,
) -> Route {
    let (vehicle, roads) = (&day.fleet[vehicle_type], locations.roads);
    let on_clock = |time: f64| if roads.knows_time { time } else { 0.0 };
    let (mut here, mut distance, mut now) = (locations.depot, 0.0, departure);
    let mut visits = Vec::with_capacity(stops.len());
    for &index in stops {
        let (stop, there) = (&day.stops[index], locations.stops[index]);
        let leg = roads.distance(here, there);
        let arrival = now + on_clock(roads.duration(here, there, leg));
        let start = arrival.max(stop.window.start);
        (here, distance, now) = (there, distance + leg, start + on_clock(stop.service_time));
        visits.push(Visit {
            stop: index,
            id: stop.id.clone(),
            distance,
            arrival,
            waiting: (stop.window.start - arrival).max(0.0),
            departure: now,
        });
    }
    if !vehicle.open_route {
        let leg = roads.distance(here, locations.depot);
        distance += leg;
        now += on_clock(roads.duration(here, locations.depot, leg));
    }
    let duration = now - departure;
    Route {
        vehicle: String::new(),
        vehicle_type,
        vehicle_type_id: day.type_name(vehicle_type),
        visits,
        load: Vec::new(),
        cost: vehicle.cost(distance, duration),
        distance,
        duration,
        departure,
        end: now,
    }
}
