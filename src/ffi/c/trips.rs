//! Where a vehicle type starts, ends and reloads, and what a trip may carry.

use super::day::{location_named, ncfrs_day};
use super::pointers::{Text, count_limit};
use super::vehicle_type::{edit_type, set_type};
use crate::ffi::codes::ncfrs_status;
use ncfrs_core::problem::{Point, Terminal};

/// Starts the type's routes at a location of the city, in place of the depot. It does not change
/// where they end.
#[unsafe(no_mangle)]
pub extern "C" fn ncfrs_day_set_vehicle_start(
    day: Option<&mut ncfrs_day>,
    vehicle_type: usize,
    location: usize,
) -> ncfrs_status {
    set_type(day, vehicle_type, |vehicle| vehicle.start = Terminal::At(location.into()))
}

/// The same, by the location's id.
#[unsafe(no_mangle)]
pub extern "C" fn ncfrs_day_set_vehicle_start_at_id(
    day: Option<&mut ncfrs_day>,
    vehicle_type: usize,
    location_id: Text,
) -> ncfrs_status {
    edit_type(day, vehicle_type, |vehicle| {
        location_named(location_id).map(|place| vehicle.start = Terminal::At(place))
    })
}

/// The same, at a position in the plane.
#[unsafe(no_mangle)]
pub extern "C" fn ncfrs_day_set_vehicle_start_at_point(
    day: Option<&mut ncfrs_day>,
    vehicle_type: usize,
    x: f64,
    y: f64,
) -> ncfrs_status {
    set_type(day, vehicle_type, |vehicle| vehicle.start = Terminal::At(Point::new(x, y).into()))
}

/// The same, at a position on the Earth.
#[unsafe(no_mangle)]
pub extern "C" fn ncfrs_day_set_vehicle_start_at_lat_lon(
    day: Option<&mut ncfrs_day>,
    vehicle_type: usize,
    latitude: f64,
    longitude: f64,
) -> ncfrs_status {
    set_type(day, vehicle_type, |vehicle| {
        vehicle.start = Terminal::At(Point::lat_lon(latitude, longitude).into())
    })
}

/// Ends the type's routes at a location of the city, in place of the depot.
#[unsafe(no_mangle)]
pub extern "C" fn ncfrs_day_set_vehicle_end(
    day: Option<&mut ncfrs_day>,
    vehicle_type: usize,
    location: usize,
) -> ncfrs_status {
    set_type(day, vehicle_type, |vehicle| vehicle.end = Terminal::At(location.into()))
}

/// The same, by the location's id.
#[unsafe(no_mangle)]
pub extern "C" fn ncfrs_day_set_vehicle_end_at_id(
    day: Option<&mut ncfrs_day>,
    vehicle_type: usize,
    location_id: Text,
) -> ncfrs_status {
    edit_type(day, vehicle_type, |vehicle| {
        location_named(location_id).map(|place| vehicle.end = Terminal::At(place))
    })
}

/// The same, at a position in the plane.
#[unsafe(no_mangle)]
pub extern "C" fn ncfrs_day_set_vehicle_end_at_point(
    day: Option<&mut ncfrs_day>,
    vehicle_type: usize,
    x: f64,
    y: f64,
) -> ncfrs_status {
    set_type(day, vehicle_type, |vehicle| vehicle.end = Terminal::At(Point::new(x, y).into()))
}

/// The same, at a position on the Earth.
#[unsafe(no_mangle)]
pub extern "C" fn ncfrs_day_set_vehicle_end_at_lat_lon(
    day: Option<&mut ncfrs_day>,
    vehicle_type: usize,
    latitude: f64,
    longitude: f64,
) -> ncfrs_status {
    set_type(day, vehicle_type, |vehicle| {
        vehicle.end = Terminal::At(Point::lat_lon(latitude, longitude).into())
    })
}

/// Adds a location where the type may unload its pickups and load for another trip.
#[unsafe(no_mangle)]
pub extern "C" fn ncfrs_day_add_vehicle_reload_place(
    day: Option<&mut ncfrs_day>,
    vehicle_type: usize,
    location: usize,
) -> ncfrs_status {
    set_type(day, vehicle_type, |vehicle| vehicle.reload_places.push(location.into()))
}

/// The same, by the location's id.
#[unsafe(no_mangle)]
pub extern "C" fn ncfrs_day_add_vehicle_reload_place_at_id(
    day: Option<&mut ncfrs_day>,
    vehicle_type: usize,
    location_id: Text,
) -> ncfrs_status {
    edit_type(day, vehicle_type, |vehicle| {
        location_named(location_id).map(|place| vehicle.reload_places.push(place))
    })
}

/// The same, at a position in the plane.
#[unsafe(no_mangle)]
pub extern "C" fn ncfrs_day_add_vehicle_reload_place_at_point(
    day: Option<&mut ncfrs_day>,
    vehicle_type: usize,
    x: f64,
    y: f64,
) -> ncfrs_status {
    set_type(day, vehicle_type, |vehicle| vehicle.reload_places.push(Point::new(x, y).into()))
}

/// The same, at a position on the Earth.
#[unsafe(no_mangle)]
pub extern "C" fn ncfrs_day_add_vehicle_reload_place_at_lat_lon(
    day: Option<&mut ncfrs_day>,
    vehicle_type: usize,
    latitude: f64,
    longitude: f64,
) -> ncfrs_status {
    set_type(day, vehicle_type, |vehicle| {
        vehicle.reload_places.push(Point::lat_lon(latitude, longitude).into())
    })
}

/// Starts the type's routes at their first stop. ncfrs_day_set_vehicle_open_route does so for their
/// end.
#[unsafe(no_mangle)]
pub extern "C" fn ncfrs_day_set_vehicle_no_start(
    day: Option<&mut ncfrs_day>,
    vehicle_type: usize,
) -> ncfrs_status {
    set_type(day, vehicle_type, |vehicle| vehicle.start = Terminal::None)
}

/// The most reloads on a route; NCFRS_NONE is no limit.
#[unsafe(no_mangle)]
pub extern "C" fn ncfrs_day_set_vehicle_max_reloads(
    day: Option<&mut ncfrs_day>,
    vehicle_type: usize,
    reloads: usize,
) -> ncfrs_status {
    set_type(day, vehicle_type, |vehicle| vehicle.max_reloads = count_limit(reloads))
}

/// How long a reload takes.
#[unsafe(no_mangle)]
pub extern "C" fn ncfrs_day_set_vehicle_loading_time(
    day: Option<&mut ncfrs_day>,
    vehicle_type: usize,
    time: f64,
) -> ncfrs_status {
    set_type(day, vehicle_type, |vehicle| vehicle.loading_time = time)
}

/// Whether a trip makes all its deliveries before it collects a stop's pickup.
#[unsafe(no_mangle)]
pub extern "C" fn ncfrs_day_set_vehicle_deliveries_first(
    day: Option<&mut ncfrs_day>,
    vehicle_type: usize,
    first: bool,
) -> ncfrs_status {
    set_type(day, vehicle_type, |vehicle| vehicle.deliveries_first = first)
}

/// Whether a trip that collects a stop's pickup must deliver something too.
#[unsafe(no_mangle)]
pub extern "C" fn ncfrs_day_set_vehicle_requires_delivery(
    day: Option<&mut ncfrs_day>,
    vehicle_type: usize,
    required: bool,
) -> ncfrs_status {
    set_type(day, vehicle_type, |vehicle| vehicle.requires_delivery = required)
}
