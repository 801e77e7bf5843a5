//! What a caller hears back during a solve.

use ncfrs_core::problem::Plan;

/// The best plan so far. It is reported on the caller's thread: once for the first plan, about
/// every 50 ms of search, and once at the end.
#[derive(Clone, Copy, Debug, PartialEq)]
#[non_exhaustive]
pub struct Progress {
    /// Since the call began.
    pub seconds: f64,
    /// How much of the time or iteration limit is used, from 0 to 1.
    pub fraction: f64,
    /// Search steps so far.
    pub iterations: u64,
    /// The plan's cost.
    pub cost: f64,
    /// Its number of routes.
    pub routes: usize,
    /// The number of stops that it leaves out.
    pub unserved: usize,
}

/// Who hears of progress.
pub(super) struct Listener<'a> {
    /// Whether a report now and then comes with its plan.
    pub wants_plans: bool,
    pub hear: &'a mut dyn FnMut(&Progress, Option<Plan>),
}
