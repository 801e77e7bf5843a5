//! What is wrong with a plan, and what changed in it.

use std::mem::MaybeUninit;

use safer_ffi::prelude::derive_ReprC;

use super::city::ncfrs_city;
use super::day::{day_file, ncfrs_day};
use super::draft::{draft_of, ncfrs_draft};
use super::error::ErrorOutput;
use super::plan::ncfrs_plan;
use super::pointers::{NONE, OwnedText, required};
use crate::ffi::codes::{Coded, ncfrs_change_kind, ncfrs_status};
use crate::ffi::violation_code::ncfrs_violation_kind;
use ncfrs_core::problem::{Change, Familiarity, Plan, Violation};

/// One rule that a plan breaks in one place, or would break.
#[derive_ReprC]
#[repr(C)]
pub struct ncfrs_violation {
    /// The rule.
    pub kind: ncfrs_violation_kind,
    /// The vehicle whose route breaks it, or "".
    pub vehicle: OwnedText,
    /// The index in the day of the stop where it is broken, or NCFRS_NONE.
    pub stop: usize,
    /// That stop's id, one that the day does not have, or "".
    pub stop_id: OwnedText,
    /// The load dimension that is over its capacity, or NCFRS_NONE.
    pub dimension: usize,
    /// By how much, in the day's own units.
    pub amount: f64,
    /// The same, for a person.
    pub message: OwnedText,
}

/// A stop that is not as in the earlier plan.
#[derive_ReprC]
#[repr(C)]
pub struct ncfrs_change {
    /// What became of it.
    pub kind: ncfrs_change_kind,
    /// Its index in the day; NCFRS_NONE if it is cancelled.
    pub stop: usize,
    /// Its id.
    pub id: OwnedText,
    /// Its vehicle in the earlier plan, or "".
    pub from: OwnedText,
    /// Its vehicle now, or "".
    pub to: OwnedText,
    /// How much later the vehicle arrives; below zero if sooner.
    pub delay: f64,
}

/// How far a plan keeps to its city's habits.
#[derive_ReprC]
#[repr(C)]
pub struct ncfrs_familiarity {
    /// Whether the network made the prices. Otherwise counting did.
    pub by_network: bool,
    /// How many of the stops that it serves are regular: visited on three past days or more.
    pub regular_stops: usize,
    /// The share of those that have their usual driver, from 0 to 1; 1 if there are none.
    pub drivers: f64,
    /// The share of its legs that past plans drove too, from 0 to 1.
    pub legs: f64,
}

/// A plan's violations, obstacles, changes and familiarity as C reads them.
pub struct Findings {
    violations: Vec<ncfrs_violation>,
    /// By unserved stop.
    obstacles: Vec<Vec<ncfrs_violation>>,
    changes: Vec<ncfrs_change>,
    familiarity: Option<ncfrs_familiarity>,
    moved: Vec<ncfrs_change>,
}

fn or_empty(text: &Option<String>) -> OwnedText {
    OwnedText::new(text.as_deref().unwrap_or_default())
}

impl Findings {
    pub fn new(plan: &Plan) -> Self {
        let violation = |fault: &Violation| ncfrs_violation {
            kind: fault.kind.code(),
            vehicle: or_empty(&fault.vehicle),
            stop: fault.stop.unwrap_or(NONE),
            stop_id: or_empty(&fault.stop_id),
            dimension: fault.dimension.unwrap_or(NONE),
            amount: fault.amount,
            message: OwnedText::new(&fault.message),
        };
        let change = |change: &Change| ncfrs_change {
            kind: change.kind.code(),
            stop: change.stop.unwrap_or(NONE),
            id: OwnedText::new(&change.id),
            from: or_empty(&change.from),
            to: or_empty(&change.to),
            delay: change.delay,
        };
        let all = |faults: &[Violation]| faults.iter().map(violation).collect();
        Self {
            violations: all(&plan.violations),
            obstacles: plan.unserved.iter().map(|left| all(&left.obstacles)).collect(),
            changes: plan.changes.iter().map(change).collect(),
            familiarity: plan.familiarity.as_ref().map(|own| {
                let &Familiarity { by_network, regular_stops, drivers, legs, .. } = own;
                ncfrs_familiarity { by_network, regular_stops, drivers, legs }
            }),
            moved: plan.familiarity.iter().flat_map(|own| &own.moved).map(change).collect(),
        }
    }
}

/// The schedule of any draft, valid or not, with every violation and the obstacles to each stop
/// that it leaves out. Free the plan with ncfrs_plan_free.
#[unsafe(no_mangle)]
pub extern "C" fn ncfrs_evaluate(
    city: Option<&ncfrs_city>,
    day: Option<&ncfrs_day>,
    draft: Option<&ncfrs_draft>,
    plan: Option<&mut MaybeUninit<*mut ncfrs_plan>>,
    error: ErrorOutput,
) -> ncfrs_status {
    error.make(plan, || {
        let (city, file) = (&required(city, "city")?.0, day_file(day)?);
        let plan =
            ncfrs_core::problem::evaluate(city, &file.day, draft_of(required(draft, "draft")?)?)?;
        Ok(ncfrs_plan::new(plan, city, file))
    })
}

/// A rule that the plan breaks, or NULL past the last. Only ncfrs_evaluate gives a plan that has any.
#[unsafe(no_mangle)]
pub extern "C" fn ncfrs_plan_violation(
    plan: Option<&ncfrs_plan>,
    index: usize,
) -> Option<&ncfrs_violation> {
    plan?.findings().violations.get(index)
}

/// What a vehicle's best place for an unserved stop would break, or NULL past the last. `unserved`
/// counts as in ncfrs_plan_unserved. Only ncfrs_evaluate works these out.
#[unsafe(no_mangle)]
pub extern "C" fn ncfrs_plan_obstacle(
    plan: Option<&ncfrs_plan>,
    unserved: usize,
    index: usize,
) -> Option<&ncfrs_violation> {
    plan?.findings().obstacles.get(unserved)?.get(index)
}

/// A way in which the plan differs from the day's earlier one, or NULL past the last.
#[unsafe(no_mangle)]
pub extern "C" fn ncfrs_plan_change(
    plan: Option<&ncfrs_plan>,
    index: usize,
) -> Option<&ncfrs_change> {
    plan?.findings().changes.get(index)
}

/// How familiar the plan is, or NULL if it was not solved in a city with habits.
#[unsafe(no_mangle)]
pub extern "C" fn ncfrs_plan_familiarity(plan: Option<&ncfrs_plan>) -> Option<&ncfrs_familiarity> {
    plan?.findings().familiarity.as_ref()
}

/// A regular stop that has moved `from` its usual driver `to` another, or NULL past the last.
#[unsafe(no_mangle)]
pub extern "C" fn ncfrs_plan_off_usual_driver(
    plan: Option<&ncfrs_plan>,
    index: usize,
) -> Option<&ncfrs_change> {
    plan?.findings().moved.get(index)
}
