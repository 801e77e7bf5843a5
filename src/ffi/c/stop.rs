//! The stops and shipments of a day. `setters.rs` sets their fields.

use super::day::{add, edit, location_named, ncfrs_day};
use super::editable::{item, push};
use super::pointers::{NONE, Text, array, limit};
use crate::ffi::codes::ncfrs_status;
use ncfrs_core::error::Result;
use ncfrs_core::limits::MAX_DIMENSIONS;
use ncfrs_core::problem::{Place, Point, Shipment, Stop};

fn add_stop(day: Option<&mut ncfrs_day>, id: Text, place: Result<Place>, demand: f64) -> usize {
    add(day, |day| {
        let index = day.stops.len();
        let stop = id.required("its id").and_then(|id| Ok(Stop::new(id, place?, demand)));
        let stop = stop.map_err(|error| error.within(format_args!("the stop at index {index}")))?;
        Ok(push(&mut day.stops, stop))
    })
}

pub fn edit_stop(
    day: Option<&mut ncfrs_day>,
    index: usize,
    work: impl FnOnce(&mut Stop) -> Result<()>,
) -> ncfrs_status {
    edit(day, |day| {
        let stop = item(&mut day.stops, index, "stop")?;
        work(stop).map_err(|error| error.within(format_args!("stop {:?}", stop.id)))
    })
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
