//! The vehicle types of a day, and their breaks. `setters.rs` sets their regular fields.

use super::day::{add, edit, ncfrs_day};
use super::editable::{item, push};
use super::pointers::Text;
use crate::ffi::codes::ncfrs_status;
use ncfrs_core::error::Result;
use ncfrs_core::problem::{Break, Terminal, VehicleType, Window};

pub fn edit_type(
    day: Option<&mut ncfrs_day>,
    index: usize,
    work: impl FnOnce(&mut VehicleType) -> Result<()>,
) -> ncfrs_status {
    edit(day, |day| {
        work(item(&mut day.fleet, index, "vehicle type")?)
            .map_err(|error| error.within(format_args!("vehicle type {:?}", day.type_name(index))))
    })
}

/// Adds a type of vehicle, and returns its index, counted from 0. A day needs at least one.
/// Until setters say more, there are as many as needed and each costs its distance.
/// `id` may be NULL: the type's number, from 1, then serves.
#[unsafe(no_mangle)]
pub extern "C" fn ncfrs_day_add_vehicle_type(
    day: Option<&mut ncfrs_day>,
    id: Text,
    capacity: f64,
) -> usize {
    add(day, |day| {
        let id = id.optional("a vehicle type's id")?.unwrap_or_default().to_owned();
        let mut vehicle = VehicleType::new(capacity);
        vehicle.id = id;
        Ok(push(&mut day.fleet, vehicle))
    })
}

/// The number of vehicle types.
#[unsafe(no_mangle)]
pub extern "C" fn ncfrs_day_vehicle_type_count(day: Option<&ncfrs_day>) -> usize {
    day.map_or(0, |day| day.peek().fleet.len())
}

/// Names one vehicle of the type, and makes the type's count that of its named vehicles.
#[unsafe(no_mangle)]
pub extern "C" fn ncfrs_day_add_vehicle_id(
    day: Option<&mut ncfrs_day>,
    vehicle_type: usize,
    id: Text,
) -> ncfrs_status {
    edit_type(day, vehicle_type, |vehicle| {
        vehicle.vehicle_ids.push(id.required("a vehicle's id")?.to_owned());
        vehicle.count = Some(vehicle.vehicle_ids.len());
        Ok(())
    })
}

/// Starts the type's routes at their first stop. ncfrs_day_set_vehicle_open_route does so for their
/// end.
#[unsafe(no_mangle)]
pub extern "C" fn ncfrs_day_set_vehicle_no_start(
    day: Option<&mut ncfrs_day>,
    vehicle_type: usize,
) -> ncfrs_status {
    edit_type(day, vehicle_type, |vehicle| {
        vehicle.start = Terminal::None;
        Ok(())
    })
}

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
