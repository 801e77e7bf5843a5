//! Savings, route search and tours. Each folder uses only those declared before it.

mod data;

mod constraints;

mod solution;

mod kernels;

mod operators;

mod construct;

mod control;

pub use construct::savings::{savings, savings_for_search, savings_starts};
pub use construct::shares::DepotShare;
pub use construct::tour::shortest_tour;
pub use control::refine::{Refinement, refine};
pub use control::schedule::expected_steps;
pub use control::settings::{Outcome, Settings, Snapshot};
pub use control::starts::REPAIR_STEPS;
pub use data::tuning::is_shaped_by_windows;

use ncfrs_core::problem::{Instance, NodeRoute};

/// How many neighbours a stop the search wants. A huge day has no time to use many.
pub fn neighbour_count(instance: &Instance) -> usize {
    if instance.stop_count() > 50_000 { 24 } else { 40 }
}

/// Whether routes of a day with capacity alone hold every node, and fit the fleet and the roads.
pub fn keeps_to_plain_rules(instance: &Instance, routes: &[NodeRoute]) -> bool {
    let (demands, capacity) = (instance.demands(0), instance.capacity(0, 0));
    let drivable = |route: &NodeRoute| {
        route.nodes.iter().map(|&node| demands[node as usize]).sum::<i64>() <= capacity
            && instance.route_distance(&route.nodes).is_finite()
    };
    routes.iter().map(|route| route.nodes.len()).sum::<usize>() == instance.stop_count()
        && instance.day().fleet[0].count.is_none_or(|count| routes.len() <= count)
        && routes.iter().all(drivable)
}
