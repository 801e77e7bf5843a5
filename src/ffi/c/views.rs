//! The structs that C reads through pointers. Fields are only ever appended.
//!
//! `derive_ReprC` refuses a field whose layout C does not share.

use safer_ffi::prelude::derive_ReprC;

use super::pointers::{NONE, OwnedText};
use super::step::ncfrs_step;
use crate::ffi::codes::{
    Coded, ncfrs_decoder, ncfrs_mode, ncfrs_provider, ncfrs_search_used, ncfrs_start_used,
    ncfrs_stop_cause, ncfrs_unserved_cause,
};
use crate::solver::Progress;
use ncfrs_core::problem::{Plan, Route, Stats, Unserved, Visit};

/// What one vehicle does in one shift.
#[derive_ReprC]
#[repr(C)]
pub struct ncfrs_route {
    /// The vehicle's own id, or "3", or "van-3" in a mixed fleet.
    pub vehicle: OwnedText,
    /// The index of its type in the day.
    pub vehicle_type: usize,
    /// That type's id, or its number from 1 where it has none.
    pub vehicle_type_id: OwnedText,
    /// The number of stops, without the depot; see ncfrs_plan_visit.
    pub visit_count: usize,
    /// The most that it carries, in each load dimension.
    pub load: *const f64,
    /// The length of `load`.
    pub load_count: usize,
    /// Fixed cost, plus the costs of distance and duration.
    pub cost: f64,
    /// From the depot to the route's end.
    pub distance: f64,
    /// From `departure` to `end`.
    pub duration: f64,
    /// When it leaves its start, or begins to load there.
    pub departure: f64,
    /// When it is back or, on an open route, done at its last stop.
    pub end: f64,
    /// The number of steps; see ncfrs_plan_step.
    pub step_count: usize,
    /// An index into its type's shifts, or NCFRS_NONE if that has none.
    pub shift: usize,
}

/// A stop on a route.
#[derive_ReprC]
#[repr(C)]
pub struct ncfrs_visit {
    /// The stop's id.
    pub id: OwnedText,
    /// The stop's index in the day.
    pub stop: usize,
    /// The distance driven since the depot.
    pub distance: f64,
    /// When the vehicle gets there.
    pub arrival: f64,
    /// How long it waits for the window to open.
    pub waiting: f64,
    /// When it leaves again.
    pub departure: f64,
}

/// A stop that no route serves.
#[derive_ReprC]
#[repr(C)]
pub struct ncfrs_unserved {
    /// The stop's id.
    pub id: OwnedText,
    /// The stop's index in the day.
    pub stop: usize,
    /// Why, for a program.
    pub cause: ncfrs_unserved_cause,
    /// Why, for a person.
    pub reason: OwnedText,
}

/// What made a plan.
#[derive_ReprC]
#[repr(C)]
pub struct ncfrs_stats {
    /// How far the solve went.
    pub mode: ncfrs_mode,
    /// What made the first plan.
    pub start: ncfrs_start_used,
    /// Why the network did not, where it was wanted or left to NCFRS_START_AUTO; else "".
    pub start_reason: OwnedText,
    /// The model's name where the network made the first plan; else "".
    pub model: OwnedText,
    /// The decoder whose clusters were used, where the network made the first plan.
    pub decoder: ncfrs_decoder,
    /// Where the network ran; the CPU if it did not.
    pub provider: ncfrs_provider,
    /// The cost of the first plan.
    pub first_cost: f64,
    /// Search steps made.
    pub iterations: u64,
    /// Threads used.
    pub threads: usize,
    /// Why the solve returned.
    pub stopped_by: ncfrs_stop_cause,
    /// Wall time of the whole solve.
    pub seconds: f64,
    /// The number of stages; see ncfrs_plan_stage.
    pub stage_count: usize,
    /// Which search made the routes.
    pub search: ncfrs_search_used,
}

/// A part of a solve.
#[derive_ReprC]
#[repr(C)]
pub struct ncfrs_stage {
    /// Such as "prepare" or "search".
    pub name: OwnedText,
    /// Its wall time.
    pub seconds: f64,
}

/// The best plan so far. It lives until the callback returns.
#[derive_ReprC]
#[repr(C)]
pub struct ncfrs_progress {
    /// Since the solve began.
    pub seconds: f64,
    /// How much of the time or iteration limit is used, from 0 to 1.
    pub fraction: f64,
    /// Search steps so far.
    pub iterations: u64,
    /// The plan's cost.
    pub cost: f64,
    /// Its number of routes.
    pub route_count: usize,
    /// The number of stops that it leaves out.
    pub unserved_count: usize,
}

impl From<&Progress> for ncfrs_progress {
    fn from(progress: &Progress) -> Self {
        let Progress { seconds, fraction, iterations, cost, routes, unserved } = *progress;
        Self { seconds, fraction, iterations, cost, route_count: routes, unserved_count: unserved }
    }
}

/// A plan as C reads it. It points into the plan's loads, so it must not outlive the plan.
pub struct Views {
    pub routes: Vec<(ncfrs_route, Vec<ncfrs_visit>)>,
    pub unserved: Vec<ncfrs_unserved>,
    pub warnings: Vec<OwnedText>,
    pub stats: ncfrs_stats,
    pub stages: Vec<ncfrs_stage>,
}

impl Views {
    pub fn new(plan: &Plan) -> Self {
        let route = |route: &Route| (route.into(), route.visits.iter().map(Into::into).collect());
        let stage =
            |&(name, seconds): &(&str, f64)| ncfrs_stage { name: OwnedText::new(name), seconds };
        Self {
            routes: plan.routes.iter().map(route).collect(),
            unserved: plan.unserved.iter().map(Into::into).collect(),
            warnings: plan.warnings.iter().map(|warning| OwnedText::new(warning)).collect(),
            stats: (&plan.stats).into(),
            stages: plan.stats.stage_seconds.iter().map(stage).collect(),
        }
    }
}

impl From<&Route> for ncfrs_route {
    fn from(route: &Route) -> Self {
        let Route { vehicle_type, cost, distance, duration, departure, end, .. } = *route;
        Self {
            vehicle: OwnedText::new(&route.vehicle),
            vehicle_type,
            vehicle_type_id: OwnedText::new(&route.vehicle_type_id),
            visit_count: route.visits.len(),
            load: route.load.as_ptr(),
            load_count: route.load.len(),
            cost,
            distance,
            duration,
            departure,
            end,
            step_count: route.steps.len(),
            shift: route.shift.unwrap_or(NONE),
        }
    }
}

/// By route. They point into the plan too.
pub fn steps(plan: &Plan) -> Vec<Vec<ncfrs_step>> {
    plan.routes.iter().map(|route| route.steps.iter().map(Into::into).collect()).collect()
}

impl From<&Visit> for ncfrs_visit {
    fn from(visit: &Visit) -> Self {
        let Visit { stop, ref id, distance, arrival, waiting, departure, .. } = *visit;
        Self { id: OwnedText::new(id), stop, distance, arrival, waiting, departure }
    }
}

impl From<&Unserved> for ncfrs_unserved {
    fn from(left: &Unserved) -> Self {
        let (id, reason) = (OwnedText::new(&left.id), OwnedText::new(&left.reason));
        Self { id, stop: left.stop, cause: left.cause.code(), reason }
    }
}

impl From<&Stats> for ncfrs_stats {
    fn from(stats: &Stats) -> Self {
        Self {
            mode: stats.mode.code(),
            start: stats.start.code(),
            start_reason: OwnedText::new(stats.start_reason.as_deref().unwrap_or_default()),
            model: OwnedText::new(stats.model.as_deref().unwrap_or_default()),
            decoder: stats.decoder.unwrap_or_default().code(),
            provider: stats.provider.code(),
            first_cost: stats.first_cost,
            iterations: stats.iterations,
            threads: stats.threads,
            stopped_by: stats.stopped_by.code(),
            seconds: stats.total_seconds,
            search: stats.search.code(),
            stage_count: stats.stage_seconds.len(),
        }
    }
}
