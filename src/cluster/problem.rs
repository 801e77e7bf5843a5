//! The capacitated assignment problem, on each stop's candidate clusters.

use std::ops::Range;

/// Stops, counted from 0, that must each join one of their candidate clusters.
///
/// A *pair* is a stop and one of its candidates: an index into `clusters` and `costs`.
#[derive(Clone, Debug)]
pub struct Problem<'a> {
    /// Each stop's load.
    pub demands: &'a [i64],
    /// What a cluster holds: no less than any one load.
    pub capacity: i64,
    /// How many clusters there are.
    pub cluster_count: usize,
    /// Candidates a stop; at least one.
    pub width: usize,
    /// Each pair's cluster.
    pub clusters: Vec<u32>,
    /// Each pair's cost: finite, and of the order of 1.
    pub costs: Vec<f32>,
}

impl Problem<'_> {
    /// How many stops there are.
    pub fn stop_count(&self) -> usize {
        self.demands.len()
    }

    /// A stop's pairs.
    #[inline]
    pub fn pairs(&self, stop: usize) -> Range<usize> {
        stop * self.width..(stop + 1) * self.width
    }

    /// A pair's cluster.
    #[inline]
    pub fn cluster(&self, pair: usize) -> usize {
        self.clusters[pair] as usize
    }

    /// A stop's cheapest pair; of equal ones, the first.
    pub fn cheapest_pair(&self, stop: usize) -> usize {
        let by_cost = |&a: &usize, &b: &usize| self.costs[a].total_cmp(&self.costs[b]);
        self.pairs(stop).min_by(by_cost).unwrap_or(stop * self.width)
    }

    /// The stops, in an order in which those close together have mostly the same candidates.
    pub(super) fn stops_by_locality(&self) -> Vec<usize> {
        let mut groups = vec![Vec::new(); self.cluster_count];
        for stop in 0..self.stop_count() {
            groups[self.cluster(self.cheapest_pair(stop))].push(stop);
        }
        let mut order = Vec::with_capacity(self.stop_count());
        // Depth first, each time to the waiting cluster that the last group likes best.
        let mut pending: Vec<usize> = (0..self.cluster_count).rev().collect();
        while let Some(cluster) = pending.pop() {
            let group = std::mem::take(&mut groups[cluster]);
            let pairs = group.iter().flat_map(|&stop| self.pairs(stop));
            let mut onward: Vec<usize> =
                pairs.filter(|&pair| !groups[self.cluster(pair)].is_empty()).collect();
            onward
                .sort_unstable_by(|&a, &b| self.costs[b].total_cmp(&self.costs[a]).then(b.cmp(&a)));
            pending.extend(onward.into_iter().map(|pair| self.cluster(pair)));
            order.extend(group);
        }
        order
    }
}
