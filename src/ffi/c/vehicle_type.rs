//! The fleet of a day.

use super::day::{add, edit, ncfrs_day};
use super::editable::{item, push};
use super::pointers::{Text, array, count_limit, limit};
use crate::ffi::codes::ncfrs_status;
use ncfrs_core::error::Result;
use ncfrs_core::limits::MAX_DIMENSIONS;
use ncfrs_core::problem::{VehicleType, Window};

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

pub fn set_type(
    day: Option<&mut ncfrs_day>,
    index: usize,
    work: impl FnOnce(&mut VehicleType),
) -> ncfrs_status {
    edit(day, |day| item(&mut day.fleet, index, "vehicle type").map(work))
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

/// What a vehicle holds in each of `count` dimensions, in place of its one capacity.
/// All types have the same dimensions; INFINITY is no limit.
#[unsafe(no_mangle)]
pub unsafe extern "C" fn ncfrs_day_set_vehicle_capacity(
    day: Option<&mut ncfrs_day>,
    vehicle_type: usize,
    capacity: *const f64,
    count: usize,
) -> ncfrs_status {
    edit_type(day, vehicle_type, |vehicle| {
        // SAFETY: the caller passes `count` capacities.
        vehicle.capacity = unsafe { array(capacity, count, MAX_DIMENSIONS, "capacity") }?.to_vec();
        Ok(())
    })
}

/// How many vehicles of the type there are; NCFRS_NONE is as many as needed.
#[unsafe(no_mangle)]
pub extern "C" fn ncfrs_day_set_vehicle_count(
    day: Option<&mut ncfrs_day>,
    vehicle_type: usize,
    count: usize,
) -> ncfrs_status {
    set_type(day, vehicle_type, |vehicle| vehicle.count = count_limit(count))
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

/// The cost of using a vehicle at all. The default is 0.
#[unsafe(no_mangle)]
pub extern "C" fn ncfrs_day_set_vehicle_fixed_cost(
    day: Option<&mut ncfrs_day>,
    vehicle_type: usize,
    cost: f64,
) -> ncfrs_status {
    set_type(day, vehicle_type, |vehicle| vehicle.fixed_cost = cost)
}

/// The cost of a unit of distance. The default is 1.
#[unsafe(no_mangle)]
pub extern "C" fn ncfrs_day_set_vehicle_cost_per_distance(
    day: Option<&mut ncfrs_day>,
    vehicle_type: usize,
    cost: f64,
) -> ncfrs_status {
    set_type(day, vehicle_type, |vehicle| vehicle.cost_per_distance = cost)
}

/// The cost of a unit of route duration: driving, waiting and service. The default is 0.
#[unsafe(no_mangle)]
pub extern "C" fn ncfrs_day_set_vehicle_cost_per_time(
    day: Option<&mut ncfrs_day>,
    vehicle_type: usize,
    cost: f64,
) -> ncfrs_status {
    set_type(day, vehicle_type, |vehicle| vehicle.cost_per_time = cost)
}

/// The longest route; INFINITY is no limit.
#[unsafe(no_mangle)]
pub extern "C" fn ncfrs_day_set_vehicle_max_distance(
    day: Option<&mut ncfrs_day>,
    vehicle_type: usize,
    distance: f64,
) -> ncfrs_status {
    set_type(day, vehicle_type, |vehicle| vehicle.max_distance = limit(distance))
}

/// The longest time from leaving the depot to the route's end; INFINITY is no limit.
#[unsafe(no_mangle)]
pub extern "C" fn ncfrs_day_set_vehicle_max_duration(
    day: Option<&mut ncfrs_day>,
    vehicle_type: usize,
    duration: f64,
) -> ncfrs_status {
    set_type(day, vehicle_type, |vehicle| vehicle.max_duration = limit(duration))
}

/// The most stops on a route; NCFRS_NONE is no limit.
#[unsafe(no_mangle)]
pub extern "C" fn ncfrs_day_set_vehicle_max_stops(
    day: Option<&mut ncfrs_day>,
    vehicle_type: usize,
    stops: usize,
) -> ncfrs_status {
    set_type(day, vehicle_type, |vehicle| vehicle.max_stops = count_limit(stops))
}

/// A vehicle leaves no earlier than `start` and is done no later than `end`.
#[unsafe(no_mangle)]
pub extern "C" fn ncfrs_day_set_vehicle_shift(
    day: Option<&mut ncfrs_day>,
    vehicle_type: usize,
    start: f64,
    end: f64,
) -> ncfrs_status {
    set_type(day, vehicle_type, |vehicle| vehicle.shift = Window::new(start, end))
}

/// Whether a route ends at its last stop, with no way back to the depot.
#[unsafe(no_mangle)]
pub extern "C" fn ncfrs_day_set_vehicle_open_route(
    day: Option<&mut ncfrs_day>,
    vehicle_type: usize,
    open: bool,
) -> ncfrs_status {
    set_type(day, vehicle_type, |vehicle| vehicle.open_route = open)
}

/// Adds a skill that the type offers.
#[unsafe(no_mangle)]
pub extern "C" fn ncfrs_day_add_vehicle_skill(
    day: Option<&mut ncfrs_day>,
    vehicle_type: usize,
    skill: Text,
) -> ncfrs_status {
    edit_type(day, vehicle_type, |vehicle| {
        skill.required("a skill").map(|skill| vehicle.skills.push(skill.to_owned()))
    })
}

/// The city's profile whose matrices the type drives by; NULL is the city's own.
#[unsafe(no_mangle)]
pub extern "C" fn ncfrs_day_set_vehicle_profile(
    day: Option<&mut ncfrs_day>,
    vehicle_type: usize,
    profile: Text,
) -> ncfrs_status {
    edit_type(day, vehicle_type, |vehicle| {
        profile.optional("a profile").map(|name| vehicle.profile = name.map(str::to_owned))
    })
}

/// Divides the type's driving times. The default is 1.
#[unsafe(no_mangle)]
pub extern "C" fn ncfrs_day_set_vehicle_speed_factor(
    day: Option<&mut ncfrs_day>,
    vehicle_type: usize,
    factor: f64,
) -> ncfrs_status {
    set_type(day, vehicle_type, |vehicle| vehicle.speed_factor = factor)
}

/// The most driving on a route; INFINITY is no limit.
#[unsafe(no_mangle)]
pub extern "C" fn ncfrs_day_set_vehicle_max_driving_time(
    day: Option<&mut ncfrs_day>,
    vehicle_type: usize,
    time: f64,
) -> ncfrs_status {
    set_type(day, vehicle_type, |vehicle| vehicle.max_driving_time = limit(time))
}

/// The cost of a unit of driving alone. The default is 0.
#[unsafe(no_mangle)]
pub extern "C" fn ncfrs_day_set_vehicle_cost_per_driving_time(
    day: Option<&mut ncfrs_day>,
    vehicle_type: usize,
    cost: f64,
) -> ncfrs_status {
    set_type(day, vehicle_type, |vehicle| vehicle.cost_per_driving_time = cost)
}

/// The cost of a unit of setup and service. The default is 0.
#[unsafe(no_mangle)]
pub extern "C" fn ncfrs_day_set_vehicle_cost_per_service_time(
    day: Option<&mut ncfrs_day>,
    vehicle_type: usize,
    cost: f64,
) -> ncfrs_status {
    set_type(day, vehicle_type, |vehicle| vehicle.cost_per_service_time = cost)
}

/// Each unit of route duration beyond `after` costs this much more.
#[unsafe(no_mangle)]
pub extern "C" fn ncfrs_day_set_vehicle_overtime(
    day: Option<&mut ncfrs_day>,
    vehicle_type: usize,
    after: f64,
    cost: f64,
) -> ncfrs_status {
    set_type(day, vehicle_type, |vehicle| {
        (vehicle.overtime_after, vehicle.cost_per_overtime) = (limit(after), cost)
    })
}
