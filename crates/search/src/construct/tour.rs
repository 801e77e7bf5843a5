//! The order of one vehicle's stops.

use super::tour_legs::TourLegs;
use super::tour_search;
use ncfrs_core::control::Deadline;
use ncfrs_core::problem::{DEPOT, Instance, Node};

/// Tours of up to this many stops are solved exactly.
pub const EXACT_LIMIT: usize = 12;
/// A longer tour is cut into parts, since each part takes a table of its legs.
const PART_LIMIT: usize = 1000;

/// The shortest round trip from the depot through `stops`: exact up to 12 stops, the
/// best that a short search finds above, and merely a good one once the deadline has passed.
///
/// The result depends on the set of stops alone, not on their order.
pub fn shortest_tour(instance: &Instance, stops: &[Node], deadline: &Deadline) -> Vec<Node> {
    let mut nodes = stops.to_vec();
    nodes.sort_unstable();
    if nodes.len() > PART_LIMIT {
        let farthest_from = |from: Node| {
            let reach = |&&node: &&Node| instance.rank(instance.distance(from, node));
            nodes.iter().max_by_key(reach).copied().unwrap_or(from)
        };
        let one_end = farthest_from(DEPOT);
        let other_end = farthest_from(one_end);
        let leaning = |node| instance.distance(one_end, node) - instance.distance(other_end, node);
        nodes.sort_by_cached_key(|&node| instance.rank(leaning(node)));
        let halves = nodes.chunks(nodes.len().div_ceil(2));
        return halves.flat_map(|half| shortest_tour(instance, half, deadline)).collect();
    }
    nodes.insert(0, DEPOT);
    let legs = TourLegs::new(instance, &nodes);
    let mut order = if stops.len() <= EXACT_LIMIT && !deadline.has_passed() {
        held_karp(&legs)
    } else {
        tour_search::search(&legs, deadline)
    };
    if legs.symmetric && order.first() > order.last() {
        order.reverse();
    }
    order.into_iter().map(|node| nodes[node]).collect()
}

/// Dynamic programming over subsets. Rows of fixed width let the inner minimum be vectorised.
fn held_karp(legs: &TourLegs) -> Vec<usize> {
    type Row = [f64; EXACT_LIMIT];
    let stops = legs.node_count - 1;
    let legs_into = |to: usize| -> Row {
        std::array::from_fn(|from| if from < stops { legs.get(from + 1, to) as f64 } else { 0.0 })
    };
    let into: Vec<Row> = (0..=stops).map(legs_into).collect();
    let cheapest = |paths: &Row, legs: &Row| {
        let less = |a: f64, b: f64| if a < b { a } else { b };
        let sum = |at: usize| paths[at] + legs[at];
        let lanes: [f64; 4] =
            std::array::from_fn(|at| less(less(sum(at), sum(at + 4)), sum(at + 8)));
        less(less(lanes[0], lanes[2]), less(lanes[1], lanes[3]))
    };
    // paths[set][last]: the shortest way from the depot through `set`, ending at `last`.
    let mut paths: Vec<Row> = vec![[f64::INFINITY; EXACT_LIMIT]; 1 << stops];
    for set in 1..paths.len() {
        let mut members = set;
        while members != 0 {
            let last = members.trailing_zeros() as usize;
            members &= members - 1;
            paths[set][last] = match set ^ (1 << last) {
                0 => legs.get(0, last + 1) as f64,
                rest => cheapest(&paths[rest], &into[last + 1]),
            };
        }
    }
    let (mut order, mut set, mut after) = (Vec::with_capacity(stops), paths.len() - 1, 0);
    while set != 0 {
        let total = |last: &usize| paths[set][*last] + into[after][*last];
        let last = (0..stops).min_by(|a, b| total(a).total_cmp(&total(b))).unwrap_or(0);
        (set, after) = (set ^ (1 << last), last + 1);
        order.push(after);
    }
    order.reverse();
    order
}
