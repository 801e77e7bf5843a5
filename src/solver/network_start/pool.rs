//! Every cluster that was decoded, each with its tour.

use std::collections::HashMap;

use super::fleet_size;
use crate::highs::{Column, Partition, set_partition};
use ncfrs_core::control::{Deadline, Workers};
use ncfrs_core::error::Result;
use ncfrs_core::problem::{Instance, Node};
use ncfrs_search::shortest_tour;

/// The cost of a tour with a missing road, in ranks: far above that of any other.
const UNDRIVABLE: i64 = 1 << 44;
/// Nodes of set partitioning.
const NODE_LIMIT: u32 = 500;

/// Tours, known by their numbers. Equal clusters are solved once.
pub struct Pool<'a> {
    instance: &'a Instance<'a>,
    numbers: HashMap<Vec<usize>, usize>,
    tours: Vec<Vec<Node>>,
    /// In ranks, so that a rotation of the day cannot change which of two is less.
    costs: Vec<i64>,
    /// What using a vehicle costs, in ranks.
    fixed_cost: i64,
    /// How many vehicles there are, if the day says.
    fleet: Option<usize>,
}

impl<'a> Pool<'a> {
    pub fn new(instance: &'a Instance<'a>) -> Self {
        let roomiest = &instance.day().fleet[instance.roomiest_type()];
        Self {
            instance,
            numbers: HashMap::new(),
            tours: Vec::new(),
            costs: Vec::new(),
            fixed_cost: instance
                .rank(roomiest.fixed_cost / roomiest.cost_per_distance)
                .min(UNDRIVABLE),
            fleet: fleet_size::available(instance),
        }
    }

    /// Adds plans whose clusters list their stops from 0 in ascending order, and returns each
    /// plan's tours.
    pub fn add(
        &mut self,
        plans: Vec<Vec<Vec<usize>>>,
        workers: &Workers,
        deadline: &Deadline,
    ) -> Vec<Vec<usize>> {
        let mut unsolved: Vec<Vec<Node>> = Vec::new();
        let mut number_of = |cluster: Vec<usize>| {
            *self.numbers.entry(cluster).or_insert_with_key(|cluster| {
                unsolved.push(cluster.iter().map(|&stop| stop as Node + 1).collect());
                self.tours.len() + unsolved.len() - 1
            })
        };
        let plans = plans.into_iter().map(|plan| plan.into_iter().map(&mut number_of).collect());
        let plans = plans.collect();
        let instance = self.instance;
        for tour in workers.map(unsolved, |nodes| shortest_tour(instance, &nodes, deadline)) {
            let length = instance.rank(instance.route_distance(&tour)).min(UNDRIVABLE);
            self.costs.push(length + self.fixed_cost);
            self.tours.push(tour);
        }
        plans
    }

    /// Orders plans: by the vehicles that they lack, then by cost.
    pub fn score(&self, plan: &[usize]) -> (usize, i128) {
        let lacking = self.fleet.map_or(0, |count| plan.len().saturating_sub(count));
        (lacking, plan.iter().map(|&tour| i128::from(self.costs[tour])).sum())
    }

    /// The best plan that HiGHS can put together from all tours; no worse than `start`.
    pub fn best_partition(&self, start: Vec<usize>, deadline: &Deadline) -> Result<Vec<usize>> {
        if deadline.has_passed() {
            return Ok(start);
        }
        let column = |(tour, &cost): (&Vec<Node>, &i64)| Column {
            items: tour.iter().map(|node| node - 1).collect(),
            cost: cost as f64,
        };
        let columns: Vec<Column> = self.tours.iter().zip(&self.costs).map(column).collect();
        let partition = Partition {
            items: self.instance.stop_count(),
            columns: &columns,
            max_columns: self.fleet.map(|count| count.max(start.len())),
            start: &start,
        };
        Ok(set_partition(&partition, Some(NODE_LIMIT), deadline)?.unwrap_or(start))
    }

    /// A plan's tours, in an order that does not depend on how they were found.
    pub fn tours(&self, plan: &[usize]) -> Vec<Vec<Node>> {
        let mut tours: Vec<_> = plan.iter().map(|&tour| self.tours[tour].clone()).collect();
        tours.sort_unstable();
        tours
    }
}
