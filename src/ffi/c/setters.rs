// Generated from crates/fields by `make generate`; do not edit.

//! The setters of the fields of days, stops, shipments, vehicle types and breaks.

use super::day::{edit, location_named, ncfrs_day};
use super::editable::item;
use super::pointers::{Text, array, count_limit, given, limit};
use super::stop::edit_stop;
use super::vehicle_type::edit_type;
use crate::ffi::codes::ncfrs_status;
use ncfrs_core::limits::MAX_DIMENSIONS;
use ncfrs_core::problem::records::*;
use ncfrs_core::problem::{Place, Point, Terminal, Window};

/// Where this day's routes start and end, if not at the city's depot.
#[unsafe(no_mangle)]
pub extern "C" fn ncfrs_day_set_depot(
    day: Option<&mut ncfrs_day>,
    location: usize,
) -> ncfrs_status {
    edit(day, |day| {
        day.depot = Some(Place::Location(location));
        Ok(())
    })
}

/// The same, by the location's id.
#[unsafe(no_mangle)]
pub extern "C" fn ncfrs_day_set_depot_at_id(
    day: Option<&mut ncfrs_day>,
    location_id: Text,
) -> ncfrs_status {
    edit(day, |day| {
        day.depot = Some(location_named(location_id)?);
        Ok(())
    })
}

/// The same, at a position in the plane.
#[unsafe(no_mangle)]
pub extern "C" fn ncfrs_day_set_depot_at_point(
    day: Option<&mut ncfrs_day>,
    x: f64,
    y: f64,
) -> ncfrs_status {
    edit(day, |day| {
        day.depot = Some(Point::new(x, y).into());
        Ok(())
    })
}

/// The same, at a position on the Earth.
#[unsafe(no_mangle)]
pub extern "C" fn ncfrs_day_set_depot_at_lat_lon(
    day: Option<&mut ncfrs_day>,
    latitude: f64,
    longitude: f64,
) -> ncfrs_status {
    edit(day, |day| {
        day.depot = Some(Point::lat_lon(latitude, longitude).into());
        Ok(())
    })
}

/// `cost_per_uneven_duration`: The cost of each unit of standard deviation among the routes'
/// durations. `cost_per_uneven_stops`: The cost of each unit of standard deviation among the
/// routes' numbers of stops.
#[unsafe(no_mangle)]
pub extern "C" fn ncfrs_day_set_balance(
    day: Option<&mut ncfrs_day>,
    cost_per_uneven_duration: f64,
    cost_per_uneven_stops: f64,
) -> ncfrs_status {
    edit(day, |day| {
        day.cost_per_uneven_duration = cost_per_uneven_duration;
        day.cost_per_uneven_stops = cost_per_uneven_stops;
        Ok(())
    })
}

/// Adds one to the day's `periods`. The day's traffic, in the order of time. It takes the place of
/// the city's periods, but not of a profile's own. `from`: When it begins. `speed_factor`: The
/// share of their usual speed at which vehicles drive: at 0.5, a leg takes twice as long. The
/// default is 1.
#[unsafe(no_mangle)]
pub extern "C" fn ncfrs_day_add_period(
    day: Option<&mut ncfrs_day>,
    from: f64,
    speed_factor: f64,
) -> ncfrs_status {
    edit(day, |day| {
        let added = Period::new(from, speed_factor);
        day.periods.push(added);
        Ok(())
    })
}

/// After how long its periods repeat, such as 24 hours. With none, the last never ends. NAN is
/// none.
#[unsafe(no_mangle)]
pub extern "C" fn ncfrs_day_set_periods_repeat(
    day: Option<&mut ncfrs_day>,
    time: f64,
) -> ncfrs_status {
    edit(day, |day| {
        day.periods_repeat = given(time);
        Ok(())
    })
}

/// Adds one to the day's `incompatible`. The kinds of `goods` that never share a trip, beside those
/// that the city keeps apart. `first`: One kind. `second`: The other kind.
#[unsafe(no_mangle)]
pub extern "C" fn ncfrs_day_add_incompatible(
    day: Option<&mut ncfrs_day>,
    first: Text,
    second: Text,
) -> ncfrs_status {
    edit(day, |day| {
        let added = GoodsPair::new(
            first.required("a kind of goods")?,
            second.required("a kind of goods")?,
        );
        day.incompatible.push(added);
        Ok(())
    })
}

/// Whether `cost_per_spread` has a default that suits the day, in place of 0.
#[unsafe(no_mangle)]
pub extern "C" fn ncfrs_day_set_compact(
    day: Option<&mut ncfrs_day>,
    compact: bool,
) -> ncfrs_status {
    edit(day, |day| {
        day.compact = compact;
        Ok(())
    })
}

/// What it is worth to have a stop a unit of distance nearer to the centre of its route. It keeps
/// routes from interleaving, and is not part of a plan's cost. NAN is none.
#[unsafe(no_mangle)]
pub extern "C" fn ncfrs_day_set_cost_per_spread(
    day: Option<&mut ncfrs_day>,
    cost: f64,
) -> ncfrs_status {
    edit(day, |day| {
        day.cost_per_spread = given(cost);
        Ok(())
    })
}

/// Its date, such as `2026-03-02`. Habits go by it: only earlier days count, and its weekday may
/// count more. In C, NULL is none.
#[unsafe(no_mangle)]
pub extern "C" fn ncfrs_day_set_date(day: Option<&mut ncfrs_day>, date: Text) -> ncfrs_status {
    edit(day, |day| {
        day.date = date.optional("the date")?.map(str::to_owned);
        Ok(())
    })
}

/// Its load in each dimension, such as weight, volume and pallets; dimensions left off the end are
/// 0. Loads are compared as decimals of 15 significant digits, so 0.1 + 0.2 fits in 0.3. A stop of
/// zero demand is still visited.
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

/// How long the vehicle stays. It counts towards duration, not distance.
#[unsafe(no_mangle)]
pub extern "C" fn ncfrs_day_set_stop_service_time(
    day: Option<&mut ncfrs_day>,
    stop: usize,
    time: f64,
) -> ncfrs_status {
    edit_stop(day, stop, |stop| {
        stop.service_time = time;
        Ok(())
    })
}

/// When service may start, both ends included. An early vehicle waits. `end` may be INFINITY.
#[unsafe(no_mangle)]
pub extern "C" fn ncfrs_day_set_stop_window(
    day: Option<&mut ncfrs_day>,
    stop: usize,
    start: f64,
    end: f64,
) -> ncfrs_status {
    edit_stop(day, stop, |stop| {
        stop.window = Window::new(start, end);
        Ok(())
    })
}

/// Adds one to the stop's `skills`. What its vehicle must have, all of them.
#[unsafe(no_mangle)]
pub extern "C" fn ncfrs_day_add_stop_skill(
    day: Option<&mut ncfrs_day>,
    stop: usize,
    skill: Text,
) -> ncfrs_status {
    edit_stop(day, stop, |stop| {
        stop.skills.push(skill.required("a skill")?.to_owned());
        Ok(())
    })
}

/// When not all stops fit, the plan serves the highest sum of priorities, then the most stops.
#[unsafe(no_mangle)]
pub extern "C" fn ncfrs_day_set_stop_priority(
    day: Option<&mut ncfrs_day>,
    stop: usize,
    priority: u32,
) -> ncfrs_status {
    edit_stop(day, stop, |stop| {
        stop.priority = priority;
        Ok(())
    })
}

/// What it hands over in each dimension, to be carried to the next reload or the route's end.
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

/// Adds one to the stop's `windows`. Several windows, in place of `window`. Service starts in one
/// of them. `end` may be INFINITY.
#[unsafe(no_mangle)]
pub extern "C" fn ncfrs_day_add_stop_window(
    day: Option<&mut ncfrs_day>,
    stop: usize,
    start: f64,
    end: f64,
) -> ncfrs_status {
    edit_stop(day, stop, |stop| {
        stop.windows.push(Window::new(start, end));
        Ok(())
    })
}

/// `most`: How long after the end of its last window service may still start. `cost`: The cost of
/// each unit of lateness.
#[unsafe(no_mangle)]
pub extern "C" fn ncfrs_day_set_stop_lateness(
    day: Option<&mut ncfrs_day>,
    stop: usize,
    most: f64,
    cost: f64,
) -> ncfrs_status {
    edit_stop(day, stop, |stop| {
        stop.max_lateness = most;
        stop.cost_per_lateness = cost;
        Ok(())
    })
}

/// When its goods are ready: the trip that serves it is loaded no earlier.
#[unsafe(no_mangle)]
pub extern "C" fn ncfrs_day_set_stop_release_time(
    day: Option<&mut ncfrs_day>,
    stop: usize,
    time: f64,
) -> ncfrs_status {
    edit_stop(day, stop, |stop| {
        stop.release_time = time;
        Ok(())
    })
}

/// Time before service that is spent only if the vehicle comes from another location.
#[unsafe(no_mangle)]
pub extern "C" fn ncfrs_day_set_stop_setup_time(
    day: Option<&mut ncfrs_day>,
    stop: usize,
    time: f64,
) -> ncfrs_status {
    edit_stop(day, stop, |stop| {
        stop.setup_time = time;
        Ok(())
    })
}

/// Other service and setup times for some vehicle types. `vehicle_type_id`: The type's id.
/// `service_time`: In place of the stop's service time. NAN is none. `setup_time`: In place of the
/// stop's setup time. NAN is none.
#[unsafe(no_mangle)]
pub extern "C" fn ncfrs_day_set_stop_type_times(
    day: Option<&mut ncfrs_day>,
    stop: usize,
    vehicle_type_id: Text,
    service_time: f64,
    setup_time: f64,
) -> ncfrs_status {
    edit_stop(day, stop, |stop| {
        let added = TypeTimes::new(
            vehicle_type_id.required("a vehicle type's id")?,
            given(service_time),
            given(setup_time),
        );
        stop.type_times.retain(|own| own.vehicle_type != added.vehicle_type);
        stop.type_times.push(added);
        Ok(())
    })
}

/// Makes it optional: a plan that leaves it out costs this much more. NAN is none.
#[unsafe(no_mangle)]
pub extern "C" fn ncfrs_day_set_stop_prize(
    day: Option<&mut ncfrs_day>,
    stop: usize,
    prize: f64,
) -> ncfrs_status {
    edit_stop(day, stop, |stop| {
        stop.prize = given(prize);
        Ok(())
    })
}

/// Adds one to the stop's `allowed_vehicles`. The vehicles and vehicle types that may serve it, by
/// name; empty is all.
#[unsafe(no_mangle)]
pub extern "C" fn ncfrs_day_add_stop_allowed_vehicle(
    day: Option<&mut ncfrs_day>,
    stop: usize,
    name: Text,
) -> ncfrs_status {
    edit_stop(day, stop, |stop| {
        stop.allowed_vehicles.push(name.required("a vehicle's name")?.to_owned());
        Ok(())
    })
}

/// Stops of one such name are on one route, or none of them is served. In C, NULL is none.
#[unsafe(no_mangle)]
pub extern "C" fn ncfrs_day_set_stop_together(
    day: Option<&mut ncfrs_day>,
    stop: usize,
    name: Text,
) -> ncfrs_status {
    edit_stop(day, stop, |stop| {
        stop.together = name.optional("the name of stops that go together")?.map(str::to_owned);
        Ok(())
    })
}

/// Adds one to the stop's `after`. The ids of stops that come before it on its route. Those may be
/// served without it, but it is not served without them.
#[unsafe(no_mangle)]
pub extern "C" fn ncfrs_day_add_stop_after(
    day: Option<&mut ncfrs_day>,
    stop: usize,
    id: Text,
) -> ncfrs_status {
    edit_stop(day, stop, |stop| {
        stop.after.push(id.required("a stop's id")?.to_owned());
        Ok(())
    })
}

/// Its place among the stops of its route. It is "first" or "last". In C, NULL is none.
#[unsafe(no_mangle)]
pub extern "C" fn ncfrs_day_set_stop_visit(
    day: Option<&mut ncfrs_day>,
    stop: usize,
    place: Text,
) -> ncfrs_status {
    edit_stop(day, stop, |stop| {
        stop.visit = place.optional("a stop's place on its route")?.map(str::to_owned);
        Ok(())
    })
}

/// The kind of its goods, which the day or the city may keep apart from `incompatible` kinds. In C,
/// NULL is none.
#[unsafe(no_mangle)]
pub extern "C" fn ncfrs_day_set_stop_goods(
    day: Option<&mut ncfrs_day>,
    stop: usize,
    kind: Text,
) -> ncfrs_status {
    edit_stop(day, stop, |stop| {
        stop.goods = kind.optional("a kind of goods")?.map(str::to_owned);
        Ok(())
    })
}

/// Stops of one such name are alternatives, of which one is served. The others are not listed as
/// unserved. In C, NULL is none.
#[unsafe(no_mangle)]
pub extern "C" fn ncfrs_day_set_stop_one_of(
    day: Option<&mut ncfrs_day>,
    stop: usize,
    name: Text,
) -> ncfrs_status {
    edit_stop(day, stop, |stop| {
        stop.one_of = name.optional("the name of alternative stops")?.map(str::to_owned);
        Ok(())
    })
}

/// Whether it is served in as few visits as can be, if no vehicle holds all of it.
#[unsafe(no_mangle)]
pub extern "C" fn ncfrs_day_set_stop_split(
    day: Option<&mut ncfrs_day>,
    stop: usize,
    may_split: bool,
) -> ncfrs_status {
    edit_stop(day, stop, |stop| {
        stop.split = may_split;
        Ok(())
    })
}

/// Adds one to the stop's `preferred_vehicles`. The vehicles and vehicle types that serve it
/// without the `cost_per_other_vehicle`, by name.
#[unsafe(no_mangle)]
pub extern "C" fn ncfrs_day_add_stop_preferred_vehicle(
    day: Option<&mut ncfrs_day>,
    stop: usize,
    name: Text,
) -> ncfrs_status {
    edit_stop(day, stop, |stop| {
        stop.preferred_vehicles.push(name.required("a vehicle's name")?.to_owned());
        Ok(())
    })
}

/// What it costs more on a vehicle that is not one of its `preferred_vehicles`.
#[unsafe(no_mangle)]
pub extern "C" fn ncfrs_day_set_stop_cost_per_other_vehicle(
    day: Option<&mut ncfrs_day>,
    stop: usize,
    cost: f64,
) -> ncfrs_status {
    edit_stop(day, stop, |stop| {
        stop.cost_per_other_vehicle = cost;
        Ok(())
    })
}

/// How many there are; with no limit, as many as needed. Each drives at most one route in a shift.
/// NCFRS_NONE is no limit.
#[unsafe(no_mangle)]
pub extern "C" fn ncfrs_day_set_vehicle_count(
    day: Option<&mut ncfrs_day>,
    vehicle_type: usize,
    count: usize,
) -> ncfrs_status {
    edit_type(day, vehicle_type, |vehicle| {
        vehicle.count = count_limit(count);
        Ok(())
    })
}

/// What a vehicle holds in each load dimension; infinity is no limit. All types have the same
/// dimensions.
#[unsafe(no_mangle)]
pub unsafe extern "C" fn ncfrs_day_set_vehicle_capacity(
    day: Option<&mut ncfrs_day>,
    vehicle_type: usize,
    capacity: *const f64,
    count: usize,
) -> ncfrs_status {
    edit_type(day, vehicle_type, |vehicle| {
        // SAFETY: the caller passes `count` loads.
        vehicle.capacity = unsafe { array(capacity, count, MAX_DIMENSIONS, "capacity") }?.to_vec();
        Ok(())
    })
}

/// The cost of using a vehicle at all. A high one makes a plan use as few as it can.
#[unsafe(no_mangle)]
pub extern "C" fn ncfrs_day_set_vehicle_fixed_cost(
    day: Option<&mut ncfrs_day>,
    vehicle_type: usize,
    cost: f64,
) -> ncfrs_status {
    edit_type(day, vehicle_type, |vehicle| {
        vehicle.fixed_cost = cost;
        Ok(())
    })
}

/// The cost of a unit of distance. The default is 1.
#[unsafe(no_mangle)]
pub extern "C" fn ncfrs_day_set_vehicle_cost_per_distance(
    day: Option<&mut ncfrs_day>,
    vehicle_type: usize,
    cost: f64,
) -> ncfrs_status {
    edit_type(day, vehicle_type, |vehicle| {
        vehicle.cost_per_distance = cost;
        Ok(())
    })
}

/// The cost of a unit of route duration: driving, waiting and service.
#[unsafe(no_mangle)]
pub extern "C" fn ncfrs_day_set_vehicle_cost_per_time(
    day: Option<&mut ncfrs_day>,
    vehicle_type: usize,
    cost: f64,
) -> ncfrs_status {
    edit_type(day, vehicle_type, |vehicle| {
        vehicle.cost_per_time = cost;
        Ok(())
    })
}

/// The longest route. INFINITY is no limit.
#[unsafe(no_mangle)]
pub extern "C" fn ncfrs_day_set_vehicle_max_distance(
    day: Option<&mut ncfrs_day>,
    vehicle_type: usize,
    distance: f64,
) -> ncfrs_status {
    edit_type(day, vehicle_type, |vehicle| {
        vehicle.max_distance = limit(distance);
        Ok(())
    })
}

/// The longest time from leaving the depot to the route's end: driving, waiting and service.
/// INFINITY is no limit.
#[unsafe(no_mangle)]
pub extern "C" fn ncfrs_day_set_vehicle_max_duration(
    day: Option<&mut ncfrs_day>,
    vehicle_type: usize,
    duration: f64,
) -> ncfrs_status {
    edit_type(day, vehicle_type, |vehicle| {
        vehicle.max_duration = limit(duration);
        Ok(())
    })
}

/// The most stops on a route. NCFRS_NONE is no limit.
#[unsafe(no_mangle)]
pub extern "C" fn ncfrs_day_set_vehicle_max_stops(
    day: Option<&mut ncfrs_day>,
    vehicle_type: usize,
    stops: usize,
) -> ncfrs_status {
    edit_type(day, vehicle_type, |vehicle| {
        vehicle.max_stops = count_limit(stops);
        Ok(())
    })
}

/// A vehicle leaves no earlier than the start and is done no later than the end. `end` may be
/// INFINITY.
#[unsafe(no_mangle)]
pub extern "C" fn ncfrs_day_set_vehicle_shift(
    day: Option<&mut ncfrs_day>,
    vehicle_type: usize,
    start: f64,
    end: f64,
) -> ncfrs_status {
    edit_type(day, vehicle_type, |vehicle| {
        vehicle.shift = Window::new(start, end);
        Ok(())
    })
}

/// Adds one to the vehicle type's `skills`. What it offers to stops that need skills.
#[unsafe(no_mangle)]
pub extern "C" fn ncfrs_day_add_vehicle_skill(
    day: Option<&mut ncfrs_day>,
    vehicle_type: usize,
    skill: Text,
) -> ncfrs_status {
    edit_type(day, vehicle_type, |vehicle| {
        vehicle.skills.push(skill.required("a skill")?.to_owned());
        Ok(())
    })
}

/// Whether a route ends at its last stop, with no way back to the depot.
#[unsafe(no_mangle)]
pub extern "C" fn ncfrs_day_set_vehicle_open_route(
    day: Option<&mut ncfrs_day>,
    vehicle_type: usize,
    open: bool,
) -> ncfrs_status {
    edit_type(day, vehicle_type, |vehicle| {
        vehicle.open_route = open;
        Ok(())
    })
}

/// Where a route starts, with the deliveries of its first trip on board. It does not change where
/// the route ends.
#[unsafe(no_mangle)]
pub extern "C" fn ncfrs_day_set_vehicle_start(
    day: Option<&mut ncfrs_day>,
    vehicle_type: usize,
    location: usize,
) -> ncfrs_status {
    edit_type(day, vehicle_type, |vehicle| {
        vehicle.start = Terminal::At(Place::Location(location));
        Ok(())
    })
}

/// The same, by the location's id.
#[unsafe(no_mangle)]
pub extern "C" fn ncfrs_day_set_vehicle_start_at_id(
    day: Option<&mut ncfrs_day>,
    vehicle_type: usize,
    location_id: Text,
) -> ncfrs_status {
    edit_type(day, vehicle_type, |vehicle| {
        vehicle.start = Terminal::At(location_named(location_id)?);
        Ok(())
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
    edit_type(day, vehicle_type, |vehicle| {
        vehicle.start = Terminal::At(Point::new(x, y).into());
        Ok(())
    })
}

/// The same, at a position on the Earth.
#[unsafe(no_mangle)]
pub extern "C" fn ncfrs_day_set_vehicle_start_at_lat_lon(
    day: Option<&mut ncfrs_day>,
    vehicle_type: usize,
    latitude: f64,
    longitude: f64,
) -> ncfrs_status {
    edit_type(day, vehicle_type, |vehicle| {
        vehicle.start = Terminal::At(Point::lat_lon(latitude, longitude).into());
        Ok(())
    })
}

/// Where a route ends.
#[unsafe(no_mangle)]
pub extern "C" fn ncfrs_day_set_vehicle_end(
    day: Option<&mut ncfrs_day>,
    vehicle_type: usize,
    location: usize,
) -> ncfrs_status {
    edit_type(day, vehicle_type, |vehicle| {
        vehicle.end = Terminal::At(Place::Location(location));
        Ok(())
    })
}

/// The same, by the location's id.
#[unsafe(no_mangle)]
pub extern "C" fn ncfrs_day_set_vehicle_end_at_id(
    day: Option<&mut ncfrs_day>,
    vehicle_type: usize,
    location_id: Text,
) -> ncfrs_status {
    edit_type(day, vehicle_type, |vehicle| {
        vehicle.end = Terminal::At(location_named(location_id)?);
        Ok(())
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
    edit_type(day, vehicle_type, |vehicle| {
        vehicle.end = Terminal::At(Point::new(x, y).into());
        Ok(())
    })
}

/// The same, at a position on the Earth.
#[unsafe(no_mangle)]
pub extern "C" fn ncfrs_day_set_vehicle_end_at_lat_lon(
    day: Option<&mut ncfrs_day>,
    vehicle_type: usize,
    latitude: f64,
    longitude: f64,
) -> ncfrs_status {
    edit_type(day, vehicle_type, |vehicle| {
        vehicle.end = Terminal::At(Point::lat_lon(latitude, longitude).into());
        Ok(())
    })
}

/// Whether a trip makes all its deliveries before it collects a stop's `pickup`.
#[unsafe(no_mangle)]
pub extern "C" fn ncfrs_day_set_vehicle_deliveries_first(
    day: Option<&mut ncfrs_day>,
    vehicle_type: usize,
    first: bool,
) -> ncfrs_status {
    edit_type(day, vehicle_type, |vehicle| {
        vehicle.deliveries_first = first;
        Ok(())
    })
}

/// Whether a trip that collects a stop's `pickup` must deliver something too.
#[unsafe(no_mangle)]
pub extern "C" fn ncfrs_day_set_vehicle_requires_delivery(
    day: Option<&mut ncfrs_day>,
    vehicle_type: usize,
    required: bool,
) -> ncfrs_status {
    edit_type(day, vehicle_type, |vehicle| {
        vehicle.requires_delivery = required;
        Ok(())
    })
}

/// `driving`: After at most this much driving, a driver needs a rest. INFINITY is no limit.
/// `duration`: How long a rest lasts at least; 0 where there is no limit on driving without one.
#[unsafe(no_mangle)]
pub extern "C" fn ncfrs_day_set_vehicle_rest(
    day: Option<&mut ncfrs_day>,
    vehicle_type: usize,
    driving: f64,
    duration: f64,
) -> ncfrs_status {
    edit_type(day, vehicle_type, |vehicle| {
        vehicle.rest_after = limit(driving);
        vehicle.rest_duration = duration;
        Ok(())
    })
}

/// Adds one to the vehicle type's `reload_places`. Where it may unload its pickups and load for
/// another trip.
#[unsafe(no_mangle)]
pub extern "C" fn ncfrs_day_add_vehicle_reload_place(
    day: Option<&mut ncfrs_day>,
    vehicle_type: usize,
    location: usize,
) -> ncfrs_status {
    edit_type(day, vehicle_type, |vehicle| {
        vehicle.reload_places.push(Place::Location(location));
        Ok(())
    })
}

/// The same, by the location's id.
#[unsafe(no_mangle)]
pub extern "C" fn ncfrs_day_add_vehicle_reload_place_at_id(
    day: Option<&mut ncfrs_day>,
    vehicle_type: usize,
    location_id: Text,
) -> ncfrs_status {
    edit_type(day, vehicle_type, |vehicle| {
        vehicle.reload_places.push(location_named(location_id)?);
        Ok(())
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
    edit_type(day, vehicle_type, |vehicle| {
        vehicle.reload_places.push(Point::new(x, y).into());
        Ok(())
    })
}

/// The same, at a position on the Earth.
#[unsafe(no_mangle)]
pub extern "C" fn ncfrs_day_add_vehicle_reload_place_at_lat_lon(
    day: Option<&mut ncfrs_day>,
    vehicle_type: usize,
    latitude: f64,
    longitude: f64,
) -> ncfrs_status {
    edit_type(day, vehicle_type, |vehicle| {
        vehicle.reload_places.push(Point::lat_lon(latitude, longitude).into());
        Ok(())
    })
}

/// The most reloads on a route. NCFRS_NONE is no limit.
#[unsafe(no_mangle)]
pub extern "C" fn ncfrs_day_set_vehicle_max_reloads(
    day: Option<&mut ncfrs_day>,
    vehicle_type: usize,
    reloads: usize,
) -> ncfrs_status {
    edit_type(day, vehicle_type, |vehicle| {
        vehicle.max_reloads = count_limit(reloads);
        Ok(())
    })
}

/// How long a reload takes.
#[unsafe(no_mangle)]
pub extern "C" fn ncfrs_day_set_vehicle_loading_time(
    day: Option<&mut ncfrs_day>,
    vehicle_type: usize,
    time: f64,
) -> ncfrs_status {
    edit_type(day, vehicle_type, |vehicle| {
        vehicle.loading_time = time;
        Ok(())
    })
}

/// The city's profile whose matrices it drives by; with none, the city's own serve. In C, NULL is
/// none.
#[unsafe(no_mangle)]
pub extern "C" fn ncfrs_day_set_vehicle_profile(
    day: Option<&mut ncfrs_day>,
    vehicle_type: usize,
    profile: Text,
) -> ncfrs_status {
    edit_type(day, vehicle_type, |vehicle| {
        vehicle.profile = profile.optional("a profile")?.map(str::to_owned);
        Ok(())
    })
}

/// Divides its driving times. The default is 1.
#[unsafe(no_mangle)]
pub extern "C" fn ncfrs_day_set_vehicle_speed_factor(
    day: Option<&mut ncfrs_day>,
    vehicle_type: usize,
    factor: f64,
) -> ncfrs_status {
    edit_type(day, vehicle_type, |vehicle| {
        vehicle.speed_factor = factor;
        Ok(())
    })
}

/// The most driving on a route. INFINITY is no limit.
#[unsafe(no_mangle)]
pub extern "C" fn ncfrs_day_set_vehicle_max_driving_time(
    day: Option<&mut ncfrs_day>,
    vehicle_type: usize,
    time: f64,
) -> ncfrs_status {
    edit_type(day, vehicle_type, |vehicle| {
        vehicle.max_driving_time = limit(time);
        Ok(())
    })
}

/// The cost of a unit of driving alone.
#[unsafe(no_mangle)]
pub extern "C" fn ncfrs_day_set_vehicle_cost_per_driving_time(
    day: Option<&mut ncfrs_day>,
    vehicle_type: usize,
    cost: f64,
) -> ncfrs_status {
    edit_type(day, vehicle_type, |vehicle| {
        vehicle.cost_per_driving_time = cost;
        Ok(())
    })
}

/// The cost of a unit of setup and service.
#[unsafe(no_mangle)]
pub extern "C" fn ncfrs_day_set_vehicle_cost_per_service_time(
    day: Option<&mut ncfrs_day>,
    vehicle_type: usize,
    cost: f64,
) -> ncfrs_status {
    edit_type(day, vehicle_type, |vehicle| {
        vehicle.cost_per_service_time = cost;
        Ok(())
    })
}

/// `after`: The route duration beyond which overtime is paid. INFINITY is no limit. `cost`: What a
/// unit of overtime costs, on top of `cost_per_time`.
#[unsafe(no_mangle)]
pub extern "C" fn ncfrs_day_set_vehicle_overtime(
    day: Option<&mut ncfrs_day>,
    vehicle_type: usize,
    after: f64,
    cost: f64,
) -> ncfrs_status {
    edit_type(day, vehicle_type, |vehicle| {
        vehicle.overtime_after = limit(after);
        vehicle.cost_per_overtime = cost;
        Ok(())
    })
}

/// Adds one to the vehicle type's `rests`. Its rules on rests, beside `rest_after`. One pause
/// serves every rule that it is long enough for. `after`: The most driving or work between two such
/// pauses. `counts`: What is counted. Work is driving, service, setup and loading. It is "driving"
/// or "work". `duration`: How long the pause lasts at least.
#[unsafe(no_mangle)]
pub extern "C" fn ncfrs_day_add_vehicle_rest(
    day: Option<&mut ncfrs_day>,
    vehicle_type: usize,
    after: f64,
    counts: Text,
    duration: f64,
) -> ncfrs_status {
    edit_type(day, vehicle_type, |vehicle| {
        let added = Rest::new(after, counts.required("what a rest counts")?, duration);
        vehicle.rests.push(added);
        Ok(())
    })
}

/// Adds one to the vehicle type's `shifts`. In place of `shift`: several, in order. A vehicle may
/// drive a route in each, whose loads, limits and fixed cost start anew. `end` may be INFINITY.
#[unsafe(no_mangle)]
pub extern "C" fn ncfrs_day_add_vehicle_shift(
    day: Option<&mut ncfrs_day>,
    vehicle_type: usize,
    start: f64,
    end: f64,
) -> ncfrs_status {
    edit_type(day, vehicle_type, |vehicle| {
        vehicle.shifts.push(Window::new(start, end));
        Ok(())
    })
}

/// The most that the durations of one vehicle's routes in all its `shifts` may add up to. INFINITY
/// is no limit.
#[unsafe(no_mangle)]
pub extern "C" fn ncfrs_day_set_vehicle_max_total_duration(
    day: Option<&mut ncfrs_day>,
    vehicle_type: usize,
    duration: f64,
) -> ncfrs_status {
    edit_type(day, vehicle_type, |vehicle| {
        vehicle.max_total_duration = limit(duration);
        Ok(())
    })
}

/// The most that one vehicle may drive in all its `shifts`. INFINITY is no limit.
#[unsafe(no_mangle)]
pub extern "C" fn ncfrs_day_set_vehicle_max_total_driving_time(
    day: Option<&mut ncfrs_day>,
    vehicle_type: usize,
    driving: f64,
) -> ncfrs_status {
    edit_type(day, vehicle_type, |vehicle| {
        vehicle.max_total_driving_time = limit(driving);
        Ok(())
    })
}

/// Whether a route begins with its `loading_time`, which then counts towards its duration.
#[unsafe(no_mangle)]
pub extern "C" fn ncfrs_day_set_vehicle_loads_at_start(
    day: Option<&mut ncfrs_day>,
    vehicle_type: usize,
    loads: bool,
) -> ncfrs_status {
    edit_type(day, vehicle_type, |vehicle| {
        vehicle.loads_at_start = loads;
        Ok(())
    })
}

/// Adds one to the vehicle type's `reload_windows`. The opening hours of its reload places. A place
/// that has none is always open. `place`: An index into the vehicle type's reload places, counted
/// from 0. `start`: When the place opens. `end`: When it closes, or infinity.
#[unsafe(no_mangle)]
pub extern "C" fn ncfrs_day_add_vehicle_reload_window(
    day: Option<&mut ncfrs_day>,
    vehicle_type: usize,
    place: usize,
    start: f64,
    end: f64,
) -> ncfrs_status {
    edit_type(day, vehicle_type, |vehicle| {
        let added = ReloadWindow::new(place, start, end);
        vehicle.reload_windows.push(added);
        Ok(())
    })
}

/// Whether each of its vehicles has a route, in each of its shifts. It needs a `count`.
#[unsafe(no_mangle)]
pub extern "C" fn ncfrs_day_set_vehicle_must_be_used(
    day: Option<&mut ncfrs_day>,
    vehicle_type: usize,
    must: bool,
) -> ncfrs_status {
    edit_type(day, vehicle_type, |vehicle| {
        vehicle.must_be_used = must;
        Ok(())
    })
}

/// The fewest stops on a route. A vehicle may still have none, unless it `must_be_used`.
#[unsafe(no_mangle)]
pub extern "C" fn ncfrs_day_set_vehicle_min_stops(
    day: Option<&mut ncfrs_day>,
    vehicle_type: usize,
    stops: usize,
) -> ncfrs_status {
    edit_type(day, vehicle_type, |vehicle| {
        vehicle.min_stops = stops;
        Ok(())
    })
}

/// Whether a route whose last trip collected must unload at one of its `reload_places` before it
/// ends. That does not count towards `max_reloads`.
#[unsafe(no_mangle)]
pub extern "C" fn ncfrs_day_set_vehicle_must_unload(
    day: Option<&mut ncfrs_day>,
    vehicle_type: usize,
    must: bool,
) -> ncfrs_status {
    edit_type(day, vehicle_type, |vehicle| {
        vehicle.must_unload = must;
        Ok(())
    })
}

/// How many vehicles can load at its start at once, as their routes begin. Types that have docks
/// and the same start share them. It needs `loads_at_start`. NCFRS_NONE is no limit.
#[unsafe(no_mangle)]
pub extern "C" fn ncfrs_day_set_vehicle_docks(
    day: Option<&mut ncfrs_day>,
    vehicle_type: usize,
    docks: usize,
) -> ncfrs_status {
    edit_type(day, vehicle_type, |vehicle| {
        vehicle.docks = count_limit(docks);
        Ok(())
    })
}

/// Adds one to the break's `windows`. The break starts in one of these or, with none, at any time.
/// `end` may be INFINITY.
#[unsafe(no_mangle)]
pub extern "C" fn ncfrs_day_add_break_window(
    day: Option<&mut ncfrs_day>,
    vehicle_type: usize,
    index: usize,
    start: f64,
    end: f64,
) -> ncfrs_status {
    edit_type(day, vehicle_type, |vehicle| {
        let each = item(&mut vehicle.breaks, index, "break")?;
        each.windows.push(Window::new(start, end));
        Ok(())
    })
}

/// The most that may be on board during the break; dimensions left off the end have no limit.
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

/// Whether only a route that is out for all of its windows takes it: one that leaves before the
/// first opens, and ends after the last closes.
#[unsafe(no_mangle)]
pub extern "C" fn ncfrs_day_set_break_only_if_out(
    day: Option<&mut ncfrs_day>,
    vehicle_type: usize,
    index: usize,
    only_if_out: bool,
) -> ncfrs_status {
    edit_type(day, vehicle_type, |vehicle| {
        let each = item(&mut vehicle.breaks, index, "break")?;
        each.only_if_out = only_if_out;
        Ok(())
    })
}

/// Where it is taken; with none, wherever the vehicle is. A route has at most one such break.
#[unsafe(no_mangle)]
pub extern "C" fn ncfrs_day_set_break_place(
    day: Option<&mut ncfrs_day>,
    vehicle_type: usize,
    index: usize,
    location: usize,
) -> ncfrs_status {
    edit_type(day, vehicle_type, |vehicle| {
        let each = item(&mut vehicle.breaks, index, "break")?;
        each.place = Some(Place::Location(location));
        Ok(())
    })
}

/// The same, by the location's id.
#[unsafe(no_mangle)]
pub extern "C" fn ncfrs_day_set_break_place_at_id(
    day: Option<&mut ncfrs_day>,
    vehicle_type: usize,
    index: usize,
    location_id: Text,
) -> ncfrs_status {
    edit_type(day, vehicle_type, |vehicle| {
        let each = item(&mut vehicle.breaks, index, "break")?;
        each.place = Some(location_named(location_id)?);
        Ok(())
    })
}

/// The same, at a position in the plane.
#[unsafe(no_mangle)]
pub extern "C" fn ncfrs_day_set_break_place_at_point(
    day: Option<&mut ncfrs_day>,
    vehicle_type: usize,
    index: usize,
    x: f64,
    y: f64,
) -> ncfrs_status {
    edit_type(day, vehicle_type, |vehicle| {
        let each = item(&mut vehicle.breaks, index, "break")?;
        each.place = Some(Point::new(x, y).into());
        Ok(())
    })
}

/// The same, at a position on the Earth.
#[unsafe(no_mangle)]
pub extern "C" fn ncfrs_day_set_break_place_at_lat_lon(
    day: Option<&mut ncfrs_day>,
    vehicle_type: usize,
    index: usize,
    latitude: f64,
    longitude: f64,
) -> ncfrs_status {
    edit_type(day, vehicle_type, |vehicle| {
        let each = item(&mut vehicle.breaks, index, "break")?;
        each.place = Some(Point::lat_lon(latitude, longitude).into());
        Ok(())
    })
}
