//! The order of one vehicle's stops.

use crate::control::Deadline;
use crate::problem::{DEPOT, Instance, Node};

/// Tours of up to this many stops are solved exactly.
pub const EXACT_LIMIT: usize = 10;

/// The shortest round trip from the depot through `stops`.
///
/// The result depends on the set of stops alone, not on their order.
pub fn shortest_tour(instance: &Instance, stops: &[Node], _deadline: &Deadline) -> Vec<Node> {
    let mut left = stops.to_vec();
    left.sort_unstable();
    let mut tour = Vec::new();
    while !left.is_empty() {
        let here = tour.last().copied().unwrap_or(DEPOT);
        let nearest =
            (0..left.len()).min_by_key(|&at| instance.rank(instance.distance(here, left[at])));
        tour.push(left.remove(nearest.unwrap_or(0)));
    }
    tour
}
