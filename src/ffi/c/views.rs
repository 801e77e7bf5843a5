//! The structs that C reads through pointers. Fields are only ever appended.

use std::ffi::{CString, c_char};

use super::pointers::c_string;
use crate::ffi::codes::{
    Coded, ncfrs_decoder, ncfrs_mode, ncfrs_provider, ncfrs_start_used, ncfrs_stop_cause,
    ncfrs_unserved_cause,
};
use crate::{Plan, Progress, Route, Stats, Unserved, Visit};

/// One vehicle's day.
#[repr(C)]
pub struct ncfrs_route {
    /// The vehicle's own id, or "3", or "van-3" in a mixed fleet.
    pub vehicle: *const c_char,
    /// The index of its type in the day.
    pub vehicle_type: usize,
    /// That type's id, or its number from 1 where it has none.
    pub vehicle_type_id: *const c_char,
    /// The number of stops, without the depot; see ncfrs_plan_visit.
    pub visit_count: usize,
    /// What it carries in each load dimension.
    pub load: *const f64,
    /// The length of `load`.
    pub load_count: usize,
    /// Fixed cost, plus the costs of distance and duration.
    pub cost: f64,
    /// From the depot to the route's end.
    pub distance: f64,
    /// From `departure` to `end`.
    pub duration: f64,
    /// When it leaves the depot.
    pub departure: f64,
    /// When it is back or, on an open route, done at its last stop.
    pub end: f64,
}

/// A stop on a route.
#[repr(C)]
pub struct ncfrs_visit {
    /// The stop's id.
    pub id: *const c_char,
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
#[repr(C)]
pub struct ncfrs_unserved {
    /// The stop's id.
    pub id: *const c_char,
    /// The stop's index in the day.
    pub stop: usize,
    /// Why, for a program.
    pub cause: ncfrs_unserved_cause,
    /// Why, for a person.
    pub reason: *const c_char,
}

/// What made a plan.
#[repr(C)]
pub struct ncfrs_stats {
    /// How far the solve went.
    pub mode: ncfrs_mode,
    /// What made the first plan.
    pub start: ncfrs_start_used,
    /// Why the network did not, where it was wanted or left to NCFRS_START_AUTO; else "".
    pub start_reason: *const c_char,
    /// The model's name where the network made the first plan; else "".
    pub model: *const c_char,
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
}

/// A part of a solve.
#[repr(C)]
pub struct ncfrs_stage {
    /// Such as "prepare" or "search".
    pub name: *const c_char,
    /// Its wall time.
    pub seconds: f64,
}

/// The best plan so far. It lives until the callback returns.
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
    pub warnings: Vec<*const c_char>,
    pub stats: ncfrs_stats,
    pub stages: Vec<ncfrs_stage>,
    _strings: Strings,
}

impl Views {
    pub fn new(plan: &Plan) -> Self {
        let mut strings = Strings::default();
        Self {
            routes: plan.routes.iter().map(|route| strings.route(route)).collect(),
            unserved: plan.unserved.iter().map(|left| strings.unserved(left)).collect(),
            warnings: plan.warnings.iter().map(|warning| strings.keep(warning)).collect(),
            stats: strings.stats(&plan.stats),
            stages: (plan.stats.stage_seconds.iter())
                .map(|&(name, seconds)| ncfrs_stage { name: strings.keep(name), seconds })
                .collect(),
            _strings: strings,
        }
    }
}

/// Owns the strings that views point to.
#[derive(Default)]
struct Strings(Vec<CString>);

impl Strings {
    fn keep(&mut self, text: &str) -> *const c_char {
        self.0.push_mut(c_string(text)).as_ptr()
    }

    fn route(&mut self, route: &Route) -> (ncfrs_route, Vec<ncfrs_visit>) {
        let Route { vehicle_type, cost, distance, duration, departure, end, .. } = *route;
        let view = ncfrs_route {
            vehicle: self.keep(&route.vehicle),
            vehicle_type,
            vehicle_type_id: self.keep(&route.vehicle_type_id),
            visit_count: route.visits.len(),
            load: route.load.as_ptr(),
            load_count: route.load.len(),
            cost,
            distance,
            duration,
            departure,
            end,
        };
        (view, route.visits.iter().map(|visit| self.visit(visit)).collect())
    }

    fn visit(&mut self, visit: &Visit) -> ncfrs_visit {
        let Visit { stop, ref id, distance, arrival, waiting, departure } = *visit;
        ncfrs_visit { id: self.keep(id), stop, distance, arrival, waiting, departure }
    }

    fn unserved(&mut self, left: &Unserved) -> ncfrs_unserved {
        let (id, reason) = (self.keep(&left.id), self.keep(&left.reason));
        ncfrs_unserved { id, stop: left.stop, cause: left.cause.code(), reason }
    }

    fn stats(&mut self, stats: &Stats) -> ncfrs_stats {
        ncfrs_stats {
            mode: stats.mode.code(),
            start: stats.start.code(),
            start_reason: self.keep(stats.start_reason.as_deref().unwrap_or_default()),
            model: self.keep(stats.model.as_deref().unwrap_or_default()),
            decoder: stats.decoder.unwrap_or_default().code(),
            provider: stats.provider.code(),
            first_cost: stats.first_cost,
            iterations: stats.iterations,
            threads: stats.threads,
            stopped_by: stats.stopped_by.code(),
            seconds: stats.total_seconds,
            stage_count: stats.stage_seconds.len(),
        }
    }
}
