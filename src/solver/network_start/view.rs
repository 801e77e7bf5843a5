//! The day as the network sees it, and the way back to the day's own stops.

use crate::cluster::{Problem, Transport};
use crate::network::{Candidates, Groups};
use ncfrs_core::error::{Error, ErrorKind, Result};
use ncfrs_core::problem::{Instance, Neighbours, Node};

/// A day, and its groups if the network runs on those.
pub struct View<'a> {
    pub day: &'a Instance<'a>,
    pub neighbours: &'a Neighbours,
    pub groups: Option<Groups<'a>>,
    /// By stop of the day, from 0.
    pub demands: &'a [i64],
    pub capacity: i64,
}

impl<'a> View<'a> {
    /// What the network runs on.
    pub fn seen(&self) -> (&Instance<'a>, &Neighbours) {
        self.groups
            .as_ref()
            .map_or((self.day, self.neighbours), |it| (&it.instance, &it.neighbours))
    }

    /// The day's tours in the nodes that are seen. A group is on the tour of its central stop.
    pub fn seen_tours(&self, tours: Vec<Vec<Node>>) -> Vec<Vec<Node>> {
        let Some(Groups { instance, group_of, .. }) = &self.groups else { return tours };
        let group_at = |&stop: &Node| {
            let group = group_of[stop as usize];
            (instance.stop_index(group) == self.day.stop_index(stop)).then_some(group)
        };
        tours.iter().map(|tour| tour.iter().filter_map(group_at).collect()).collect()
    }

    /// The assignment problem of the nodes that are seen.
    pub fn problem(&self, candidates: Candidates) -> Result<Problem<'_>> {
        let Candidates { seeds, width, clusters, costs } = candidates;
        if costs.iter().any(|cost| !cost.is_finite()) {
            return Err(Error::new(
                ErrorKind::Runtime,
                "the model gave a cost that is not a number",
            ));
        }
        let demands = self.groups.as_ref().map_or(self.demands, |it| &it.instance.demands(0)[1..]);
        let (capacity, cluster_count) = (self.capacity, seeds.len());
        Ok(Problem { demands, capacity, cluster_count, width, clusters, costs })
    }

    /// Gives each of the day's stops the candidates, costs and shares of its group.
    pub fn for_stops(&self, seen: Problem<'a>, plan: Transport) -> (Problem<'a>, Transport) {
        let Some(Groups { group_of, .. }) = &self.groups else { return (seen, plan) };
        let pairs = || group_of[1..].iter().flat_map(|&group| seen.pairs(group as usize - 1));
        let problem = Problem {
            demands: self.demands,
            clusters: pairs().map(|pair| seen.clusters[pair]).collect(),
            costs: pairs().map(|pair| seen.costs[pair]).collect(),
            ..seen
        };
        let shares = pairs().map(|pair| plan.shares[pair]).collect();
        (problem, Transport { shares, ..plan })
    }
}
