//! Reading and writing a plan.

use std::mem::MaybeUninit;
use std::sync::{Arc, OnceLock};

use super::error::ErrorOutput;
use super::explain::Findings;
use super::pointers::{GivenText, OwnedText, Text, choice, required};
use super::step::ncfrs_step;
use super::views::{
    Views, ncfrs_route, ncfrs_stage, ncfrs_stats, ncfrs_unserved, ncfrs_visit, steps,
};
use crate::ffi::codes::{ncfrs_format, ncfrs_status};
use crate::ffi::{guard, shared};
use crate::solver::City;
use ncfrs_core::error::{Error, Result};
use ncfrs_core::io::{DayFile, Report};
use ncfrs_core::problem::Plan;

/// The checked routes of one day. It never changes, and may outlive its city and day.
pub struct ncfrs_plan {
    pub plan: Plan,
    views: Views,
    /// By route; made when the first is read.
    steps: OnceLock<Vec<Vec<ncfrs_step>>>,
    findings: OnceLock<Findings>,
    /// A plan from JSON may have none.
    city: Option<Arc<City>>,
    pub file: Arc<DayFile>,
}

impl ncfrs_plan {
    pub fn new(plan: Plan, city: &Arc<City>, file: &Arc<DayFile>) -> Self {
        Self::of_parts(plan, Some(city.clone()), file.clone())
    }

    pub fn of_parts(plan: Plan, city: Option<Arc<City>>, file: Arc<DayFile>) -> Self {
        Self {
            views: Views::new(&plan),
            steps: OnceLock::new(),
            findings: OnceLock::new(),
            plan,
            city,
            file,
        }
    }

    pub fn findings(&self) -> &Findings {
        self.findings.get_or_init(|| Findings::new(&self.plan))
    }

    fn report(&self) -> Result<Report<'_>> {
        let city = self.city.as_ref().ok_or_else(|| {
            Error::invalid("the plan was read from JSON without its city, so it cannot be written")
        })?;
        Ok(shared::report(&self.plan, city, &self.file))
    }
}

/// The sum of the routes' costs, the prizes missed and the cost of imbalance.
#[unsafe(no_mangle)]
pub extern "C" fn ncfrs_plan_cost(plan: Option<&ncfrs_plan>) -> f64 {
    plan.map_or(f64::NAN, |plan| plan.plan.cost)
}

/// The prizes of the optional stops left out.
#[unsafe(no_mangle)]
pub extern "C" fn ncfrs_plan_missed_prizes(plan: Option<&ncfrs_plan>) -> f64 {
    plan.map_or(f64::NAN, |plan| plan.plan.missed_prizes)
}

/// What the unevenness of the routes costs.
#[unsafe(no_mangle)]
pub extern "C" fn ncfrs_plan_imbalance_cost(plan: Option<&ncfrs_plan>) -> f64 {
    plan.map_or(f64::NAN, |plan| plan.plan.imbalance_cost)
}

/// The sum of the routes' distances.
#[unsafe(no_mangle)]
pub extern "C" fn ncfrs_plan_distance(plan: Option<&ncfrs_plan>) -> f64 {
    plan.map_or(f64::NAN, |plan| plan.plan.distance)
}

/// The sum of the routes' durations.
#[unsafe(no_mangle)]
pub extern "C" fn ncfrs_plan_duration(plan: Option<&ncfrs_plan>) -> f64 {
    plan.map_or(f64::NAN, |plan| plan.plan.duration)
}

/// False for a city in latitude and longitude with neither durations nor a speed.
/// Every time and duration in the plan is then 0.
#[unsafe(no_mangle)]
pub extern "C" fn ncfrs_plan_has_times(plan: Option<&ncfrs_plan>) -> bool {
    plan.is_some_and(|plan| plan.plan.has_times)
}

/// The number of vehicles used.
#[unsafe(no_mangle)]
pub extern "C" fn ncfrs_plan_route_count(plan: Option<&ncfrs_plan>) -> usize {
    plan.map_or(0, |plan| plan.views.routes.len())
}

/// A route, or NULL past the last.
#[unsafe(no_mangle)]
pub extern "C" fn ncfrs_plan_route(
    plan: Option<&ncfrs_plan>,
    route: usize,
) -> Option<&ncfrs_route> {
    Some(&plan?.views.routes.get(route)?.0)
}

/// A route's stop in driving order, or NULL past the last.
#[unsafe(no_mangle)]
pub extern "C" fn ncfrs_plan_visit(
    plan: Option<&ncfrs_plan>,
    route: usize,
    position: usize,
) -> Option<&ncfrs_visit> {
    plan?.views.routes.get(route)?.1.get(position)
}

/// One of all the things that a route's vehicle does, from its start to its end, or NULL past the
/// last.
#[unsafe(no_mangle)]
pub extern "C" fn ncfrs_plan_step(
    plan: Option<&ncfrs_plan>,
    route: usize,
    position: usize,
) -> Option<&ncfrs_step> {
    let plan = plan?;
    plan.steps.get_or_init(|| steps(&plan.plan)).get(route)?.get(position)
}

/// The number of stops left out.
#[unsafe(no_mangle)]
pub extern "C" fn ncfrs_plan_unserved_count(plan: Option<&ncfrs_plan>) -> usize {
    plan.map_or(0, |plan| plan.views.unserved.len())
}

/// A stop that was left out, in the day's order, or NULL past the last.
#[unsafe(no_mangle)]
pub extern "C" fn ncfrs_plan_unserved(
    plan: Option<&ncfrs_plan>,
    index: usize,
) -> Option<&ncfrs_unserved> {
    plan?.views.unserved.get(index)
}

/// The number of warnings.
#[unsafe(no_mangle)]
pub extern "C" fn ncfrs_plan_warning_count(plan: Option<&ncfrs_plan>) -> usize {
    plan.map_or(0, |plan| plan.views.warnings.len())
}

/// Something that looks wrong in the input or could not be done as asked, or NULL past the last.
#[unsafe(no_mangle)]
pub extern "C" fn ncfrs_plan_warning(plan: Option<&ncfrs_plan>, index: usize) -> Text<'_> {
    plan.and_then(|plan| plan.views.warnings.get(index)).map_or(Text::NULL, OwnedText::borrow)
}

/// What made the plan.
#[unsafe(no_mangle)]
pub extern "C" fn ncfrs_plan_stats(plan: Option<&ncfrs_plan>) -> Option<&ncfrs_stats> {
    Some(&plan?.views.stats)
}

/// A stage of the solve, in the order in which they first ran, or NULL past the last.
#[unsafe(no_mangle)]
pub extern "C" fn ncfrs_plan_stage(
    plan: Option<&ncfrs_plan>,
    index: usize,
) -> Option<&ncfrs_stage> {
    plan?.views.stages.get(index)
}

/// Writes the plan, whole or not at all, in the form that the path's ending names:
/// .json, .csv, .geojson, .sol, .html or .vroom.json.
#[unsafe(no_mangle)]
pub extern "C" fn ncfrs_plan_write(
    plan: Option<&ncfrs_plan>,
    path: Text,
    error: ErrorOutput,
) -> ncfrs_status {
    error.attempt(|| required(plan, "plan")?.report()?.write(path.path("path")?))
}

/// What ncfrs_plan_write would write, as a string. Free it with ncfrs_text_free.
#[unsafe(no_mangle)]
pub extern "C" fn ncfrs_plan_to_text(
    plan: Option<&ncfrs_plan>,
    format: MaybeUninit<ncfrs_format>,
    text: Option<&mut MaybeUninit<GivenText>>,
    error: ErrorOutput,
) -> ncfrs_status {
    error.give_text(text, || required(plan, "plan")?.report()?.text(choice(format)?))
}

/// Frees a string from ncfrs_plan_to_text or a function that writes JSON. It must still have its length.
#[unsafe(no_mangle)]
pub extern "C" fn ncfrs_text_free(text: GivenText) {
    guard::release(text);
}

/// Frees a plan, and with it all that was read from it.
#[unsafe(no_mangle)]
pub extern "C" fn ncfrs_plan_free(plan: Option<Box<ncfrs_plan>>) {
    guard::release(plan);
}
