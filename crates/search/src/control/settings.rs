//! What a caller asks of the search, and what it hears back.

use std::time::Duration;

use ncfrs_core::problem::{NodeRoute, SearchUsed, StopCause};

/// How long and how to search.
#[derive(Clone, Debug, Default)]
pub struct Settings {
    /// Seeds the random choices.
    pub seed: u64,
    /// Steps to make, if the deadline allows.
    pub iterations: Option<u64>,
    /// Anneals in cycles of this length, and stops after the first that brings no better plan.
    pub patience: Option<Duration>,
    /// Whether the first routes are already good, so that a high temperature would only undo them.
    pub warm: bool,
    /// Whether a tiny day gets its best plan by trying every route, in place of a search.
    pub exact: bool,
    /// Whether a snapshot now and then holds the best plan itself.
    pub reports_plans: bool,
}

/// The best plan so far.
#[derive(Clone, Debug)]
pub struct Snapshot {
    /// How much of the limit is used.
    pub fraction: f64,
    /// Steps so far.
    pub iterations: u64,
    /// The plan's cost.
    pub cost: f64,
    /// Its number of routes.
    pub routes: usize,
    /// The nodes that it leaves out.
    pub unserved: usize,
    /// The plan, if it is wanted, due, and better than the last.
    pub plan: Option<Outcome>,
}

/// What a search found.
#[derive(Clone, Debug, Default)]
pub struct Outcome {
    /// The best routes that keep to every rule.
    pub routes: Vec<NodeRoute>,
    /// The index of the start that they come from.
    pub start: usize,
    /// The cost of that start, once repaired.
    pub first_cost: f64,
    /// Which search it was.
    pub search: SearchUsed,
    /// Steps made.
    pub iterations: u64,
    /// Why it ended.
    pub stopped_by: StopCause,
}
