//! A choice of cluster for each stop.

use super::Problem;

/// One pair for each stop. Clusters may be overloaded.
#[derive(Clone, Debug, PartialEq, Eq)]
pub struct Assignment {
    pairs: Vec<usize>,
    loads: Vec<i64>,
}

impl Assignment {
    /// The assignment in which stop `s` has `pairs[s]`.
    pub fn new(problem: &Problem, pairs: Vec<usize>) -> Self {
        let mut loads = vec![0; problem.cluster_count];
        for (&pair, demand) in pairs.iter().zip(problem.demands) {
            loads[problem.cluster(pair)] += demand;
        }
        Self { pairs, loads }
    }

    /// A stop's pair.
    #[inline]
    pub fn pair(&self, stop: usize) -> usize {
        self.pairs[stop]
    }

    /// A cluster's load.
    #[inline]
    pub fn load(&self, cluster: usize) -> i64 {
        self.loads[cluster]
    }

    /// Gives a stop another of its pairs, and returns the one that it had.
    #[inline]
    pub fn set(&mut self, problem: &Problem, stop: usize, pair: usize) -> usize {
        let old = std::mem::replace(&mut self.pairs[stop], pair);
        self.loads[problem.cluster(old)] -= problem.demands[stop];
        self.loads[problem.cluster(pair)] += problem.demands[stop];
        old
    }

    /// The sum of its pairs' costs.
    pub fn cost(&self, problem: &Problem) -> f64 {
        self.pairs.iter().map(|&pair| f64::from(problem.costs[pair])).sum()
    }

    /// The load beyond capacity, over all clusters.
    pub fn overload(&self, problem: &Problem) -> i64 {
        self.loads.iter().map(|load| (load - problem.capacity).max(0)).sum()
    }

    /// Each cluster's stops, in ascending order.
    pub fn members(&self, problem: &Problem) -> Vec<Vec<usize>> {
        let mut members = vec![Vec::new(); problem.cluster_count];
        for (stop, &pair) in self.pairs.iter().enumerate() {
            members[problem.cluster(pair)].push(stop);
        }
        members
    }

    /// Clusters within capacity, none empty, that hold every stop once. What an overloaded cluster
    /// cannot keep goes to new ones.
    pub fn into_clusters(self, problem: &Problem) -> Vec<Vec<usize>> {
        let mut clusters = self.members(problem);
        let mut spilt = vec![false; problem.stop_count()];
        for (stops, &load) in clusters.iter_mut().zip(&self.loads) {
            if load <= problem.capacity {
                continue;
            }
            // Stops are numbered outwards from the depot, and the nearest are cheapest to serve anew.
            let mut room = problem.capacity;
            for &stop in stops.iter().rev() {
                spilt[stop] = problem.demands[stop] > room;
                room -= if spilt[stop] { 0 } else { problem.demands[stop] };
            }
            stops.retain(|&stop| !spilt[stop]);
        }
        if spilt.contains(&true) {
            let mut room = -1;
            for stop in problem.stops_by_locality().into_iter().filter(|&stop| spilt[stop]) {
                if problem.demands[stop] > room {
                    clusters.push(Vec::new());
                    room = problem.capacity;
                }
                room -= problem.demands[stop];
                let newest = clusters.len() - 1;
                clusters[newest].push(stop);
            }
        }
        clusters.retain(|stops| !stops.is_empty());
        clusters.iter_mut().for_each(|stops| stops.sort_unstable());
        clusters
    }
}
