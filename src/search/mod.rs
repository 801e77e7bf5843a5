//! Savings, route search and tours.

mod anneal;
mod best;
mod cross;
mod eight;
mod exhaust;
mod fleet;
mod gather;
mod legs;
mod patch;
mod prices;
mod recreate;
mod refine;
mod regions;
mod repair;
mod rich;
mod routes;
mod ruin;
mod rules;
mod savings;
mod scan;
#[cfg(target_arch = "x86_64")]
mod scan_x86;
mod schedule;
mod shift;
mod shift_scan;
mod solution;
mod space;
mod stretch;
mod team;
mod tour;
mod tour_search;
mod tuning;
mod unserved;
mod vehicles;

use std::time::Duration;

pub use refine::refine;
pub use savings::{savings, savings_for_search};
pub use schedule::expected_steps;
pub use tour::shortest_tour;

use crate::StopCause;
use crate::problem::{Instance, Tour};

/// How long and how to search.
#[derive(Clone, Debug, Default)]
pub struct Settings {
    /// Seeds the random choices.
    pub seed: u64,
    /// Steps to make, if the deadline allows.
    pub iterations: Option<u64>,
    /// Anneals in cycles of this length, and stops after the first that brings no better plan.
    pub patience: Option<Duration>,
    /// Whether the first tours are already good, so that heat would only undo them.
    pub warm: bool,
    /// Whether a tiny day gets its best plan by trying every route, in place of a search.
    pub exact: bool,
}

/// The best plan so far.
#[derive(Clone, Copy, Debug)]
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
}

/// What a search found.
#[derive(Clone, Debug)]
pub struct Outcome {
    /// The best tours that keep to every rule.
    pub tours: Vec<Tour>,
    /// The cost of the first tours, once repaired.
    pub first_cost: f64,
    /// Steps made.
    pub iterations: u64,
    /// Why it ended.
    pub stopped_by: StopCause,
}

/// How many neighbours a stop the search wants. A huge day has no time to use many.
pub fn neighbour_count(instance: &Instance) -> usize {
    if instance.stop_count() > 50_000 { 24 } else { 40 }
}

/// Whether tours of a day with capacity alone hold every node, and fit the fleet and the roads.
pub fn keeps_to_plain_rules(instance: &Instance, tours: &[Tour]) -> bool {
    let (demands, capacity) = (instance.demands(0), instance.capacity(0, 0));
    let drivable = |tour: &Tour| {
        tour.nodes.iter().map(|&node| demands[node as usize]).sum::<i64>() <= capacity
            && instance.tour_distance(&tour.nodes).is_finite()
    };
    tours.iter().map(|tour| tour.nodes.len()).sum::<usize>() == instance.stop_count()
        && instance.day().fleet[0].count.is_none_or(|count| tours.len() <= count)
        && tours.iter().all(drivable)
}
