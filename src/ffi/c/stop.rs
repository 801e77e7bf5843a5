//! The stops of a day.

use super::day::{add, edit, location_named, ncfrs_day};
use super::editable::{item, push};
use super::pointers::{NONE, Text, array, given, limit};
use crate::ffi::codes::ncfrs_status;
use ncfrs_core::error::Result;
use ncfrs_core::limits::MAX_DIMENSIONS;
use ncfrs_core::problem::{Place, Point, Shipment, Stop, TypeTimes, Window};

fn add_stop(day: Option<&mut ncfrs_day>, id: Text, place: Result<Place>, demand: f64) -> usize {
    add(day, |day| {
        let index = day.stops.len();
        let stop = id.required("its id").and_then(|id| Ok(Stop::new(id, place?, demand)));
        let stop = stop.map_err(|error| error.within(format_args!("the stop at index {index}")))?;
        Ok(push(&mut day.stops, stop))
    })
}

fn edit_stop(
    day: Option<&mut ncfrs_day>,
    index: usize,
    work: impl FnOnce(&mut Stop) -> Result<()>,
) -> ncfrs_status {
    edit(day, |day| {
        let stop = item(&mut day.stops, index, "stop")?;
        work(stop).map_err(|error| error.within(format_args!("stop {:?}", stop.id)))
    })
}

fn set_stop(
    day: Option<&mut ncfrs_day>,
    index: usize,
    work: impl FnOnce(&mut Stop),
) -> ncfrs_status {
    edit(day, |day| item(&mut day.stops, index, "stop").map(work))
}

/// Adds a delivery to a location of the city, and returns the stop's index, counted from 0.
/// Several stops may share a location, or an id.
#[unsafe(no_mangle)]
pub extern "C" fn ncfrs_day_add_stop(
    day: Option<&mut ncfrs_day>,
    id: Text,
    location: usize,
    demand: f64,
) -> usize {
    add_stop(day, id, Ok(location.into()), demand)
}

/// The same, by the location's id.
#[unsafe(no_mangle)]
pub extern "C" fn ncfrs_day_add_stop_at_id(
    day: Option<&mut ncfrs_day>,
    id: Text,
    location_id: Text,
    demand: f64,
) -> usize {
    add_stop(day, id, location_named(location_id), demand)
}

/// The same, at a position in the plane. In a city with a matrix it must be that of a location.
#[unsafe(no_mangle)]
pub extern "C" fn ncfrs_day_add_stop_at_point(
    day: Option<&mut ncfrs_day>,
    id: Text,
    x: f64,
    y: f64,
    demand: f64,
) -> usize {
    add_stop(day, id, Ok(Point::new(x, y).into()), demand)
}

/// The same, at a position on the Earth.
#[unsafe(no_mangle)]
pub extern "C" fn ncfrs_day_add_stop_at_lat_lon(
    day: Option<&mut ncfrs_day>,
    id: Text,
    latitude: f64,
    longitude: f64,
    demand: f64,
) -> usize {
    add_stop(day, id, Ok(Point::lat_lon(latitude, longitude).into()), demand)
}

/// The number of stops.
#[unsafe(no_mangle)]
pub extern "C" fn ncfrs_day_stop_count(day: Option<&ncfrs_day>) -> usize {
    day.map_or(0, |day| day.peek().stops.len())
}

/// The index of the first stop that has this id, or NCFRS_NONE. It looks at each stop in turn.
#[unsafe(no_mangle)]
pub extern "C" fn ncfrs_day_find_stop(day: Option<&ncfrs_day>, id: Text) -> usize {
    let found = day.zip(id.required("id").ok());
    found
        .and_then(|(day, id)| day.peek().stops.iter().position(|stop| stop.id == id))
        .unwrap_or(NONE)
}

/// A stop's load in each of `count` dimensions, in place of its one demand.
#[unsafe(no_mangle)]
pub unsafe extern "C" fn ncfrs_day_set_stop_demand(
    day: Option<&mut ncfrs_day>,
    stop: usize,
    demand: *const f64,
    count: usize,
) -> ncfrs_status {
    edit_stop(day, stop, |stop| {
        // SAFETY: the caller passes `count` loads.
        stop.demand = unsafe { array(demand, count, MAX_DIMENSIONS, "demand") }?.to_vec();
        Ok(())
    })
}

/// When service may start, both ends included; `end` may be INFINITY. An early vehicle waits.
#[unsafe(no_mangle)]
pub extern "C" fn ncfrs_day_set_stop_window(
    day: Option<&mut ncfrs_day>,
    stop: usize,
    start: f64,
    end: f64,
) -> ncfrs_status {
    set_stop(day, stop, |stop| stop.window = Window::new(start, end))
}

/// How long the vehicle stays.
#[unsafe(no_mangle)]
pub extern "C" fn ncfrs_day_set_stop_service_time(
    day: Option<&mut ncfrs_day>,
    stop: usize,
    time: f64,
) -> ncfrs_status {
    set_stop(day, stop, |stop| stop.service_time = time)
}

/// When not all stops fit, the plan serves the highest sum of priorities, then the most stops.
/// The default is 0.
#[unsafe(no_mangle)]
pub extern "C" fn ncfrs_day_set_stop_priority(
    day: Option<&mut ncfrs_day>,
    stop: usize,
    priority: u32,
) -> ncfrs_status {
    set_stop(day, stop, |stop| stop.priority = priority)
}

/// Adds a skill that the stop's vehicle must have.
#[unsafe(no_mangle)]
pub extern "C" fn ncfrs_day_add_stop_skill(
    day: Option<&mut ncfrs_day>,
    stop: usize,
    skill: Text,
) -> ncfrs_status {
    edit_stop(day, stop, |stop| {
        skill.required("a skill").map(|skill| stop.skills.push(skill.to_owned()))
    })
}

/// What a stop hands over in each of `count` dimensions, to be carried to the next reload or the
/// route's end.
#[unsafe(no_mangle)]
pub unsafe extern "C" fn ncfrs_day_set_stop_pickup(
    day: Option<&mut ncfrs_day>,
    stop: usize,
    pickup: *const f64,
    count: usize,
) -> ncfrs_status {
    edit_stop(day, stop, |stop| {
        // SAFETY: the caller passes `count` loads.
        stop.pickup = unsafe { array(pickup, count, MAX_DIMENSIONS, "pickup") }?.to_vec();
        Ok(())
    })
}

/// Adds one of several windows, in place of the one that ncfrs_day_set_stop_window sets.
#[unsafe(no_mangle)]
pub extern "C" fn ncfrs_day_add_stop_window(
    day: Option<&mut ncfrs_day>,
    stop: usize,
    start: f64,
    end: f64,
) -> ncfrs_status {
    set_stop(day, stop, |stop| stop.windows.push(Window::new(start, end)))
}

/// Lets service start up to `most` after the end of its last window, at a cost for each unit of
/// time.
#[unsafe(no_mangle)]
pub extern "C" fn ncfrs_day_set_stop_lateness(
    day: Option<&mut ncfrs_day>,
    stop: usize,
    most: f64,
    cost: f64,
) -> ncfrs_status {
    set_stop(day, stop, |stop| (stop.max_lateness, stop.cost_per_lateness) = (most, cost))
}

/// When its goods are ready: the trip that serves it is loaded no earlier.
#[unsafe(no_mangle)]
pub extern "C" fn ncfrs_day_set_stop_release_time(
    day: Option<&mut ncfrs_day>,
    stop: usize,
    time: f64,
) -> ncfrs_status {
    set_stop(day, stop, |stop| stop.release_time = time)
}

/// Time before service that is spent only if the vehicle comes from another location.
#[unsafe(no_mangle)]
pub extern "C" fn ncfrs_day_set_stop_setup_time(
    day: Option<&mut ncfrs_day>,
    stop: usize,
    time: f64,
) -> ncfrs_status {
    set_stop(day, stop, |stop| stop.setup_time = time)
}

/// Other service and setup times for the vehicle type of this id; NAN leaves the stop's own.
#[unsafe(no_mangle)]
pub extern "C" fn ncfrs_day_set_stop_type_times(
    day: Option<&mut ncfrs_day>,
    stop: usize,
    vehicle_type_id: Text,
    service_time: f64,
    setup_time: f64,
) -> ncfrs_status {
    edit_stop(day, stop, |stop| {
        let id = vehicle_type_id.required("a vehicle type's id")?;
        stop.type_times.retain(|times| times.vehicle_type != id);
        stop.type_times.push(TypeTimes::new(id, given(service_time), given(setup_time)));
        Ok(())
    })
}

/// Makes it optional: a plan that leaves it out costs this much more. NAN makes it required again.
#[unsafe(no_mangle)]
pub extern "C" fn ncfrs_day_set_stop_prize(
    day: Option<&mut ncfrs_day>,
    stop: usize,
    prize: f64,
) -> ncfrs_status {
    set_stop(day, stop, |stop| stop.prize = given(prize))
}

/// Adds a vehicle or a vehicle type that may serve it. Until one is added, all may.
#[unsafe(no_mangle)]
pub extern "C" fn ncfrs_day_add_stop_allowed_vehicle(
    day: Option<&mut ncfrs_day>,
    stop: usize,
    name: Text,
) -> ncfrs_status {
    edit_stop(day, stop, |stop| {
        name.required("a vehicle's name").map(|name| stop.allowed_vehicles.push(name.to_owned()))
    })
}

/// Makes two stops a shipment, and returns its index: one vehicle collects `count` loads at the
/// first and delivers them at the second, at most `max_ride` (or INFINITY) after it left the first.
#[unsafe(no_mangle)]
pub unsafe extern "C" fn ncfrs_day_add_shipment(
    day: Option<&mut ncfrs_day>,
    pickup: usize,
    delivery: usize,
    load: *const f64,
    count: usize,
    max_ride: f64,
) -> usize {
    add(day, |day| {
        // SAFETY: the caller passes `count` loads.
        let load = unsafe { array(load, count, MAX_DIMENSIONS, "a shipment's load") }?.to_vec();
        let mut shipment = Shipment::new(pickup, delivery, 0.0);
        (shipment.load, shipment.max_ride) = (load, limit(max_ride));
        Ok(push(&mut day.shipments, shipment))
    })
}
