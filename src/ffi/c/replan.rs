//! A day's earlier plan, and how much of it holds.

use std::sync::Arc;

use super::day::{edit, location_named, ncfrs_day};
use super::draft::{draft_of, ncfrs_draft};
use super::editable;
use super::pointers::{Text, array, given};
use crate::ffi::codes::ncfrs_status;
use ncfrs_core::error::Result;
use ncfrs_core::limits::MAX_MATRIX_SIZE;
use ncfrs_core::problem::{Done, LockedStart, Place, Point, Replan, StopReport, VehicleReport};

fn edit_replan(
    day: Option<&mut ncfrs_day>,
    work: impl FnOnce(&mut Replan) -> Result<()>,
) -> ncfrs_status {
    edit(day, |day| work(day.replan.get_or_insert_default()))
}

fn vehicle_named(name: Text) -> Result<String> {
    name.required("a vehicle's name").map(str::to_owned)
}

/// Gives the day a copy of its earlier plan: a solve starts from it, and lists what changed. The
/// calls below say how much of it holds. NULL takes it away, and with it all that they said.
#[unsafe(no_mangle)]
pub extern "C" fn ncfrs_day_set_earlier_plan(
    day: Option<&mut ncfrs_day>,
    draft: Option<&ncfrs_draft>,
) -> ncfrs_status {
    edit(day, |day| {
        match draft {
            Some(draft) => day.replan.get_or_insert_default().earlier = draft_of(draft)?.clone(),
            None => day.replan = None,
        }
        Ok(())
    })
}

/// Puts prices on moving a stop to another vehicle, and on each unit of time by which its arrival
/// moves. NAN is a default that suits the day. They are not part of a plan's cost.
#[unsafe(no_mangle)]
pub extern "C" fn ncfrs_day_set_stable(
    day: Option<&mut ncfrs_day>,
    cost_per_move: f64,
    cost_per_arrival_change: f64,
) -> ncfrs_status {
    edit_replan(day, |replan| {
        replan.stable = true;
        (replan.cost_per_move, replan.cost_per_arrival_change) =
            (given(cost_per_move), given(cost_per_arrival_change));
        Ok(())
    })
}

/// Keeps the stop of this index on its vehicle.
#[unsafe(no_mangle)]
pub extern "C" fn ncfrs_day_lock_stop(day: Option<&mut ncfrs_day>, stop: usize) -> ncfrs_status {
    edit_replan(day, |replan| {
        replan.locked_stops.push(stop);
        Ok(())
    })
}

/// Keeps the first `count` stops of a vehicle's route as they are.
#[unsafe(no_mangle)]
pub extern "C" fn ncfrs_day_lock_first(
    day: Option<&mut ncfrs_day>,
    vehicle: Text,
    count: usize,
) -> ncfrs_status {
    edit_replan(day, |replan| {
        vehicle_named(vehicle).map(|name| replan.locked_starts.push(LockedStart::new(name, count)))
    })
}

/// Keeps a vehicle's whole route as it is.
#[unsafe(no_mangle)]
pub extern "C" fn ncfrs_day_freeze(day: Option<&mut ncfrs_day>, vehicle: Text) -> ncfrs_status {
    edit_replan(day, |replan| vehicle_named(vehicle).map(|name| replan.frozen.push(name)))
}

/// Sets the time. Vehicles that have left go on from where they are, with what is on board. With
/// `on_schedule`, each has kept to the earlier plan until now, or until its first stop that is
/// marked as done.
#[unsafe(no_mangle)]
pub extern "C" fn ncfrs_day_set_now(
    day: Option<&mut ncfrs_day>,
    time: f64,
    on_schedule: bool,
) -> ncfrs_status {
    edit_replan(day, |replan| {
        (replan.now, replan.on_schedule) = (Some(time), on_schedule);
        Ok(())
    })
}

/// Marks the stop of this index as served. `left_at` is when the vehicle left it, or NAN for as
/// planned.
#[unsafe(no_mangle)]
pub extern "C" fn ncfrs_day_add_done(
    day: Option<&mut ncfrs_day>,
    stop: usize,
    left_at: f64,
) -> ncfrs_status {
    edit_replan(day, |replan| {
        replan.done.push(Done::new(stop, given(left_at)));
        Ok(())
    })
}

/// Marks a vehicle as serving nothing more. The goods of its open stops are loaded anew at a depot.
#[unsafe(no_mangle)]
pub extern "C" fn ncfrs_day_add_broken_down(
    day: Option<&mut ncfrs_day>,
    vehicle: Text,
) -> ncfrs_status {
    edit_replan(day, |replan| vehicle_named(vehicle).map(|name| replan.broken_down.push(name)))
}

/// Takes the stop of this id out of the day, with the other end of its shipment and the locks and
/// reports that name either. Later stops move up.
#[unsafe(no_mangle)]
pub extern "C" fn ncfrs_day_remove_stop(day: Option<&mut ncfrs_day>, id: Text) -> ncfrs_status {
    editable::edit(day, |file| Arc::make_mut(file).remove_stop(id.required("a stop's id")?))
}

/// Keeps the stop of this id on its vehicle.
#[unsafe(no_mangle)]
pub extern "C" fn ncfrs_day_lock_stop_id(day: Option<&mut ncfrs_day>, id: Text) -> ncfrs_status {
    edit_replan(day, |replan| {
        id.required("a stop's id").map(|id| replan.locked_ids.push(id.to_owned()))
    })
}

fn report_stop(
    day: Option<&mut ncfrs_day>,
    id: Text,
    left_at: f64,
    vehicle: Text,
    failed: bool,
) -> ncfrs_status {
    edit_replan(day, |replan| {
        let mut report = StopReport::done(id.required("a stop's id")?, given(left_at));
        (report.vehicle, report.failed) =
            (vehicle.optional("a vehicle's name")?.map(str::to_owned), failed);
        replan.stop_reports.push(report);
        Ok(())
    })
}

/// Marks the stop of this id as served. `left_at` is when the vehicle left it, or NAN for as
/// planned. `vehicle` is NULL for the one that was planned.
#[unsafe(no_mangle)]
pub extern "C" fn ncfrs_day_report_done(
    day: Option<&mut ncfrs_day>,
    id: Text,
    left_at: f64,
    vehicle: Text,
) -> ncfrs_status {
    report_stop(day, id, left_at, vehicle, false)
}

/// The same for a stop that could not be served. Its goods stay on board, and it is tried again
/// only if it has a window that opens later.
#[unsafe(no_mangle)]
pub extern "C" fn ncfrs_day_report_failed(
    day: Option<&mut ncfrs_day>,
    id: Text,
    left_at: f64,
    vehicle: Text,
) -> ncfrs_status {
    report_stop(day, id, left_at, vehicle, true)
}

/// Changes the one report of a vehicle.
fn report_vehicle(
    day: Option<&mut ncfrs_day>,
    vehicle: Text,
    work: impl FnOnce(&mut VehicleReport) -> Result<()>,
) -> ncfrs_status {
    edit_replan(day, |replan| {
        let (name, reports) = (vehicle_named(vehicle)?, &mut replan.vehicle_reports);
        let known = reports.iter().position(|report| report.vehicle == name);
        let at = known.unwrap_or_else(|| editable::push(reports, VehicleReport::default()));
        reports[at].vehicle = name;
        work(&mut reports[at])
    })
}

fn report_position(
    day: Option<&mut ncfrs_day>,
    vehicle: Text,
    place: Result<Place>,
) -> ncfrs_status {
    report_vehicle(day, vehicle, |report| place.map(|place| report.position = Some(place)))
}

/// Says that a vehicle is now at this location. From there it may be sent anywhere.
#[unsafe(no_mangle)]
pub extern "C" fn ncfrs_day_report_position(
    day: Option<&mut ncfrs_day>,
    vehicle: Text,
    location: usize,
) -> ncfrs_status {
    report_position(day, vehicle, Ok(location.into()))
}

/// The same, at the location that has this id.
#[unsafe(no_mangle)]
pub extern "C" fn ncfrs_day_report_position_at_id(
    day: Option<&mut ncfrs_day>,
    vehicle: Text,
    location_id: Text,
) -> ncfrs_status {
    report_position(day, vehicle, location_named(location_id))
}

/// The same, at any point. In a city with a matrix, the legs from there are estimated with a
/// warning, unless ncfrs_day_report_legs gives them.
#[unsafe(no_mangle)]
pub extern "C" fn ncfrs_day_report_position_at_point(
    day: Option<&mut ncfrs_day>,
    vehicle: Text,
    x: f64,
    y: f64,
) -> ncfrs_status {
    report_position(day, vehicle, Ok(Point::new(x, y).into()))
}

/// The same, on the Earth.
#[unsafe(no_mangle)]
pub extern "C" fn ncfrs_day_report_position_at_lat_lon(
    day: Option<&mut ncfrs_day>,
    vehicle: Text,
    latitude: f64,
    longitude: f64,
) -> ncfrs_status {
    report_position(day, vehicle, Ok(Point::lat_lon(latitude, longitude).into()))
}

/// Gives the legs from a vehicle's position to each of the city's `count` locations. Either array
/// may be NULL.
#[unsafe(no_mangle)]
pub unsafe extern "C" fn ncfrs_day_report_legs(
    day: Option<&mut ncfrs_day>,
    vehicle: Text,
    distances: *const f64,
    durations: *const f64,
    count: usize,
) -> ncfrs_status {
    report_vehicle(day, vehicle, |report| {
        let legs = |first: *const f64, name: &str| {
            let count = if first.is_null() { 0 } else { count };
            // SAFETY: the caller passes `count` legs.
            unsafe { array(first, count, MAX_MATRIX_SIZE, name) }.map(Vec::from)
        };
        (report.distances, report.durations) =
            (legs(distances, "distances")?, legs(durations, "durations")?);
        Ok(())
    })
}

/// Says that a vehicle is still at its start, whatever was planned.
#[unsafe(no_mangle)]
pub extern "C" fn ncfrs_day_report_not_left(
    day: Option<&mut ncfrs_day>,
    vehicle: Text,
) -> ncfrs_status {
    report_vehicle(day, vehicle, |report| {
        report.not_left = true;
        Ok(())
    })
}

/// Says that a vehicle cannot go on before this time.
#[unsafe(no_mangle)]
pub extern "C" fn ncfrs_day_report_delay(
    day: Option<&mut ncfrs_day>,
    vehicle: Text,
    until: f64,
) -> ncfrs_status {
    report_vehicle(day, vehicle, |report| {
        report.delayed_until = Some(until);
        Ok(())
    })
}
