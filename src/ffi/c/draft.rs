//! Plans by names alone, and the checker.

use std::mem::MaybeUninit;

use super::city::ncfrs_city;
use super::day::{day_file, ncfrs_day};
use super::editable::{Editable, add, edit, handle, item, push, set};
use super::error::ErrorOutput;
use super::plan::ncfrs_plan;
use super::pointers::{NONE, Text, given, required};
use crate::ffi::codes::ncfrs_status;
use crate::ffi::guard;
use ncfrs_core::error::Result;
use ncfrs_core::io;
use ncfrs_core::problem::{Draft, DraftRoute, DraftStop, Reload};

/// Routes by stop ids that nobody has checked yet: a start for a solve, or the input of ncfrs_check.
#[derive(Clone, Default)]
pub struct ncfrs_draft(Editable<Draft>);
handle!(ncfrs_draft, Draft);

impl From<Draft> for ncfrs_draft {
    fn from(draft: Draft) -> Self {
        Self(Editable::new(draft))
    }
}

/// The draft behind a handle, if every setter succeeded.
pub fn draft_of(draft: &ncfrs_draft) -> Result<&Draft> {
    draft.0.get()
}

fn stop_named(id: Text) -> Result<DraftStop> {
    Ok(DraftStop::new(id.required("the id of a draft's stop")?, None))
}

/// A draft with no routes. Free it with ncfrs_draft_free.
#[unsafe(no_mangle)]
pub extern "C" fn ncfrs_draft_new() -> Box<ncfrs_draft> {
    Box::default()
}

/// A copy that changes on its own, or NULL for NULL. Free it with ncfrs_draft_free.
#[unsafe(no_mangle)]
pub extern "C" fn ncfrs_draft_copy(draft: Option<&ncfrs_draft>) -> Option<Box<ncfrs_draft>> {
    draft.cloned().map(Box::new)
}

/// A plan's routes, or NULL for NULL. Free the draft with ncfrs_draft_free.
#[unsafe(no_mangle)]
pub extern "C" fn ncfrs_draft_from_plan(plan: Option<&ncfrs_plan>) -> Option<Box<ncfrs_draft>> {
    Some(Box::new(Draft::from(&plan?.plan).into()))
}

/// Reads a plan for `day` that was written as JSON, CSV or .sol. Free the draft with
/// ncfrs_draft_free.
#[unsafe(no_mangle)]
pub extern "C" fn ncfrs_read_draft(
    day: Option<&ncfrs_day>,
    path: Text,
    draft: Option<&mut MaybeUninit<*mut ncfrs_draft>>,
    error: ErrorOutput,
) -> ncfrs_status {
    error.make(draft, || Ok(io::read_draft(path.path("path")?, &day_file(day)?.day)?.into()))
}

/// The same, from a string.
#[unsafe(no_mangle)]
pub extern "C" fn ncfrs_parse_draft(
    day: Option<&ncfrs_day>,
    text: Text,
    draft: Option<&mut MaybeUninit<*mut ncfrs_draft>>,
    error: ErrorOutput,
) -> ncfrs_status {
    error.make(draft, || Ok(io::parse_draft(text.required("text")?, &day_file(day)?.day)?.into()))
}

/// Adds an empty route, and returns its index. `vehicle` and `vehicle_type_id` may be NULL, but in
/// a mixed fleet one of them must tell the type.
#[unsafe(no_mangle)]
pub extern "C" fn ncfrs_draft_add_route(
    draft: Option<&mut ncfrs_draft>,
    vehicle: Text,
    vehicle_type_id: Text,
) -> usize {
    add(draft, |draft| {
        let mut route = DraftRoute::default();
        route.vehicle = vehicle.optional("a route's vehicle")?.map(str::to_owned);
        route.vehicle_type = vehicle_type_id.optional("a route's vehicle type")?.map(str::to_owned);
        Ok(push(&mut draft.routes, route))
    })
}

/// Appends a stop to a route. Stops that share an id are taken in the day's order.
#[unsafe(no_mangle)]
pub extern "C" fn ncfrs_draft_add_stop(
    draft: Option<&mut ncfrs_draft>,
    route: usize,
    id: Text,
) -> ncfrs_status {
    edit(draft, |draft| {
        item(&mut draft.routes, route, "route")?.stops.push(stop_named(id)?);
        Ok(())
    })
}

/// Appends a reload to a route, at the reload place of this index in its vehicle's type.
#[unsafe(no_mangle)]
pub extern "C" fn ncfrs_draft_add_reload(
    draft: Option<&mut ncfrs_draft>,
    route: usize,
    place: usize,
) -> ncfrs_status {
    edit(draft, |draft| {
        let route = item(&mut draft.routes, route, "route")?;
        route.reloads.push(Reload::new(route.stops.len(), place));
        Ok(())
    })
}

/// Puts a route in the shift of this index in its vehicle's type. With NCFRS_NONE, as at first, it
/// gets the free shift that suits it best.
#[unsafe(no_mangle)]
pub extern "C" fn ncfrs_draft_set_shift(
    draft: Option<&mut ncfrs_draft>,
    route: usize,
    shift: usize,
) -> ncfrs_status {
    edit(draft, |draft| {
        item(&mut draft.routes, route, "route")?.shift = (shift != NONE).then_some(shift);
        Ok(())
    })
}

/// Admits to leaving a stop out.
#[unsafe(no_mangle)]
pub extern "C" fn ncfrs_draft_add_unserved(
    draft: Option<&mut ncfrs_draft>,
    id: Text,
) -> ncfrs_status {
    edit(draft, |draft| stop_named(id).map(|stop| draft.unserved.push(stop)))
}

/// Claims a cost, for ncfrs_check to verify; NAN claims none.
#[unsafe(no_mangle)]
pub extern "C" fn ncfrs_draft_set_cost(draft: Option<&mut ncfrs_draft>, cost: f64) -> ncfrs_status {
    set(draft, |draft| draft.cost = given(cost))
}

/// Checks a draft against every rule of the day, and works out its loads, times and cost.
/// NCFRS_ERROR_INVALID_PLAN comes with a list of the faults. Free the plan with ncfrs_plan_free.
#[unsafe(no_mangle)]
pub extern "C" fn ncfrs_check(
    city: Option<&ncfrs_city>,
    day: Option<&ncfrs_day>,
    draft: Option<&ncfrs_draft>,
    plan: Option<&mut MaybeUninit<*mut ncfrs_plan>>,
    error: ErrorOutput,
) -> ncfrs_status {
    error.make(plan, || {
        let (city, file) = (&required(city, "city")?.0, day_file(day)?);
        let plan =
            ncfrs_core::problem::check(city, &file.day, draft_of(required(draft, "draft")?)?)?;
        Ok(ncfrs_plan::new(plan, city, file))
    })
}

/// Frees a draft.
#[unsafe(no_mangle)]
pub extern "C" fn ncfrs_draft_free(draft: Option<Box<ncfrs_draft>>) {
    guard::release(draft);
}
