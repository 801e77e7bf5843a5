//! From the network's transport plan to whole clusters within capacity.
//!
//! The network's costs say how sure it is, not what a mistake costs: it may be as unsure of a stop
//! next door as of one far out in the country. Rounding has to move some stops, so each pair's cost
//! also holds the detour that the stop means for that cluster.

use super::outlines::Outlines;
use crate::cluster::{self, Assignment, Effort, Problem, Transport};
use ncfrs_core::control::Deadline;
use ncfrs_core::problem::{Instance, Neighbours};

/// The most that the network's cost adds to a detour, in mean legs.
const MOST_DOUBT: f32 = 0.5;
/// The cost of a seed that the network was not asked about: the most that it ever gives.
const UNOFFERED: f32 = 2.0;
/// A detour holds while the stops around it stay where they are, so small gains are often none.
const MOVING_COST: f32 = 0.1;
/// So many of the network's seeds come before the clusters of a stop's neighbours.
const LIKED_SEEDS: usize = 2;

/// An assignment problem, the transport plan for its pairs, and a solution.
#[derive(Clone)]
pub struct Clusters<'a> {
    pub problem: Problem<'a>,
    pub transport: Transport,
    pub assignment: Assignment,
}

impl<'a> Clusters<'a> {
    /// Follows the plan, whatever that overloads. The costs take in the plan's dual prices.
    pub fn following(mut problem: Problem<'a>, transport: Transport) -> Self {
        for (cost, &cluster) in problem.costs.iter_mut().zip(&problem.clusters) {
            *cost += transport.prices[cluster as usize];
        }
        Self { assignment: cluster::follow_plan(&problem, &transport), problem, transport }
    }

    fn home(&self, stop: usize) -> usize {
        self.problem.cluster(self.assignment.pair(stop))
    }
}

/// Which clusters a stop may join.
#[derive(Clone, Copy, PartialEq)]
pub enum Choice {
    /// So many: its own, those that the network likes best, and those of its neighbours.
    Likely(usize),
    /// The same, of which one is a vehicle that has no seed.
    LikelyOrSpare(usize),
    /// All.
    All,
}

/// The rounding of one day.
#[derive(Clone, Copy)]
pub struct Rounding<'a> {
    pub instance: &'a Instance<'a>,
    pub neighbours: &'a Neighbours,
    /// False for the paper's own models, whose costs stay as they are.
    pub adds_detours: bool,
    /// Whether the fleet has vehicles to spare for what the seeds' own cannot take.
    pub has_spares: bool,
    pub effort: Effort,
}

impl<'a> Rounding<'a> {
    /// Clusters near to `planned`, or `None` if the deadline passed before their overloads were
    /// seen to. Where no room is found, some stay.
    pub fn round(&self, planned: &Clusters<'a>, deadline: &Deadline) -> Option<Clusters<'a>> {
        let settled = |Clusters { problem, transport, assignment }| {
            let assignment = cluster::settle(&problem, assignment, self.effort, deadline)?;
            Some(Clusters { problem, transport, assignment })
        };
        if !self.adds_detours {
            return settled(planned.clone());
        }
        let (width, passes) = if self.effort == Effort::Thorough { (8, 3) } else { (6, 1) };
        let choice =
            if self.has_spares { Choice::LikelyOrSpare(width) } else { Choice::Likely(width) };
        let pass =
            |present: &Clusters| self.reprice(planned, present, choice, deadline).and_then(settled);
        let mut clusters = pass(planned)?;
        for _ in 1..passes {
            let Some(next) = pass(&clusters) else { break };
            clusters = next;
        }
        Some(clusters)
    }

    /// The `present` clusters in a new problem, whose detours are measured on their tours.
    pub fn reprice(
        &self,
        planned: &Clusters<'a>,
        present: &Clusters,
        choice: Choice,
        deadline: &Deadline,
    ) -> Option<Clusters<'a>> {
        let (old, seeds) = (&planned.problem, planned.problem.cluster_count);
        let mut members = present.assignment.members(&present.problem);
        let in_use = |&cluster: &usize| cluster < seeds || !members[cluster].is_empty();
        let all: Vec<usize> = (0..members.len()).filter(in_use).collect();
        let (width, spares) = match choice {
            Choice::Likely(width) => (width.min(all.len()), 0),
            Choice::LikelyOrSpare(width) => (width.min(all.len() + 1), seeds),
            Choice::All => (all.len(), 0),
        };
        let (first_spare, cluster_count) = (members.len(), members.len() + spares);
        members.resize(cluster_count, Vec::new());
        let outlines = match self.adds_detours {
            true => Some(Outlines::new(self.instance, &members, deadline)?),
            false => None,
        };
        let pairs = old.stop_count() * width;
        let (mut clusters, mut costs) = (Vec::with_capacity(pairs), Vec::with_capacity(pairs));
        let (mut shares, mut by_cost) = (Vec::with_capacity(pairs), Vec::new());
        for (stop, node) in self.instance.stops().enumerate() {
            if stop % 256 == 0 && deadline.has_passed() {
                return None;
            }
            by_cost.clear();
            by_cost.extend(old.pairs(stop));
            by_cost.sort_by(|&a, &b| old.costs[a].total_cmp(&old.costs[b]));
            let (home, least) = (present.home(stop), old.costs[by_cost[0]]);
            let liked = by_cost.iter().map(|&pair| old.cluster(pair));
            let spare = (spares > 0).then_some(first_spare + home % seeds);
            let near = self.neighbours.of(node).iter().map(|&it| present.home(it as usize - 1));
            let wanted = [home].into_iter().chain(spare).chain(liked.clone().take(LIKED_SEEDS));
            let wanted = wanted.chain(near).chain(liked).chain(all.iter().copied());
            for &cluster in add_distinct(&mut clusters, wanted, width) {
                let cluster = cluster as usize;
                let pair = old.pairs(stop).find(|&pair| old.cluster(pair) == cluster);
                let cost = pair.map_or(least + UNOFFERED, |pair| old.costs[pair]);
                costs.push(outlines.as_ref().map_or(cost, |outlines| {
                    let moving = if cluster == home { 0.0 } else { MOVING_COST };
                    (cost - least).min(MOST_DOUBT) + moving + outlines.detour(node, cluster)
                }));
                shares.push(pair.map_or(0.0, |pair| planned.transport.shares[pair]));
            }
        }
        let problem = Problem { cluster_count, width, clusters, costs, ..*old };
        let assignment = Assignment::new(&problem, (0..pairs).step_by(width).collect());
        let transport = Transport { prices: vec![0.0; cluster_count], shares };
        Some(Clusters { problem, transport, assignment })
    }
}

/// Appends the first `count` different clusters, and returns them.
fn add_distinct(list: &mut Vec<u32>, wanted: impl Iterator<Item = usize>, count: usize) -> &[u32] {
    let first = list.len();
    for cluster in wanted.map(|cluster| cluster as u32) {
        if list.len() == first + count {
            break;
        }
        if !list[first..].contains(&cluster) {
            list.push(cluster);
        }
    }
    &list[first..]
}
