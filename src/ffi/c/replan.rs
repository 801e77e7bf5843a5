//! A day's earlier plan, and how much of it holds.

use super::day::{edit, ncfrs_day};
use super::draft::{draft_of, ncfrs_draft};
use super::pointers::{Text, given};
use crate::ffi::codes::ncfrs_status;
use ncfrs_core::error::Result;
use ncfrs_core::problem::{Done, LockedStart, Replan};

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
/// `on_schedule`, those that have no stop marked as done have kept to the earlier plan until now.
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
