//! The breaks of a vehicle type.

use super::day::{add, ncfrs_day};
use super::editable::{item, push};
use super::pointers::{Text, array, limit};
use super::vehicle_type::{edit_type, set_type};
use crate::ffi::codes::ncfrs_status;
use ncfrs_core::limits::MAX_DIMENSIONS;
use ncfrs_core::problem::{Break, Window};

/// Adds a break that starts between `start` and `end`, and returns its index in the type. Breaks
/// are taken in this order, at a stop or part-way along a leg.
#[unsafe(no_mangle)]
pub extern "C" fn ncfrs_day_add_vehicle_break(
    day: Option<&mut ncfrs_day>,
    vehicle_type: usize,
    id: Text,
    start: f64,
    end: f64,
    duration: f64,
) -> usize {
    add(day, |day| {
        let each = Break::new(id.required("a break's id")?, Window::new(start, end), duration);
        Ok(push(&mut item(&mut day.fleet, vehicle_type, "vehicle type")?.breaks, each))
    })
}

/// Adds another window in which a break may start.
#[unsafe(no_mangle)]
pub extern "C" fn ncfrs_day_add_break_window(
    day: Option<&mut ncfrs_day>,
    vehicle_type: usize,
    index: usize,
    start: f64,
    end: f64,
) -> ncfrs_status {
    edit_type(day, vehicle_type, |vehicle| {
        item(&mut vehicle.breaks, index, "break")
            .map(|each| each.windows.push(Window::new(start, end)))
    })
}

/// The most that may be on board during a break, in each of `count` dimensions.
#[unsafe(no_mangle)]
pub unsafe extern "C" fn ncfrs_day_set_break_max_load(
    day: Option<&mut ncfrs_day>,
    vehicle_type: usize,
    index: usize,
    max_load: *const f64,
    count: usize,
) -> ncfrs_status {
    edit_type(day, vehicle_type, |vehicle| {
        let each = item(&mut vehicle.breaks, index, "break")?;
        // SAFETY: the caller passes `count` loads.
        each.max_load = unsafe { array(max_load, count, MAX_DIMENSIONS, "max_load") }?.to_vec();
        Ok(())
    })
}

/// After at most `driving`, a driver needs a break of at least `duration`. INFINITY and 0 mean
/// never.
#[unsafe(no_mangle)]
pub extern "C" fn ncfrs_day_set_vehicle_rest(
    day: Option<&mut ncfrs_day>,
    vehicle_type: usize,
    driving: f64,
    duration: f64,
) -> ncfrs_status {
    set_type(day, vehicle_type, |vehicle| {
        (vehicle.rest_after, vehicle.rest_duration) = (limit(driving), duration)
    })
}
