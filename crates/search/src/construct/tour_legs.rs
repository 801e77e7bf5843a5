//! The table of legs that one tour is ordered by.

use ncfrs_core::problem::{Instance, Node};

/// Stands in for a missing road: longer than any tour, yet exact in an `f64` sum.
const NO_ROAD: i64 = 1 << 47;

/// The legs between a tour's nodes, as ranks. Node 0 is the depot.
pub struct TourLegs {
    pub node_count: usize,
    pub symmetric: bool,
    ranks: Vec<i64>,
}

impl TourLegs {
    pub fn new(instance: &Instance, nodes: &[Node]) -> Self {
        let rank = |from, to| instance.rank(instance.distance(from, to)).min(NO_ROAD);
        let ranks = nodes.iter().flat_map(|&from| nodes.iter().map(move |&to| rank(from, to)));
        Self { node_count: nodes.len(), symmetric: instance.is_symmetric(), ranks: ranks.collect() }
    }

    #[inline]
    pub fn get(&self, from: usize, to: usize) -> i64 {
        self.ranks[from * self.node_count + to]
    }
}
