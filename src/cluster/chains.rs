//! Ejection chains: the cheapest way to pass an overload on until it finds room.
//!
//! Each link shifts a stop out of the overloaded cluster, or swaps it for a lighter one, and leaves
//! at most one of the two clusters overloaded. Chains grow cheapest first, as in Dijkstra's
//! algorithm, with a cluster and the size of its overload as the state.

use std::cmp::Reverse;
use std::collections::BinaryHeap;

use super::{Assignment, Problem};

/// Costs become whole multiples of the inverse of this, so that sums are exact.
const COST_SCALE: f32 = (1 << 20) as f32;
/// How many sizes of overload are told apart, from none to twice the mean load.
pub const SIZES: usize = 8;
/// Of each other cluster, only this many cheapest stops are swapped in.
const SWAP_PARTNERS: usize = 8;
/// The cost of a state that has been extended: nothing beats it.
const SETTLED: i64 = i64::MIN;

/// How far one search goes.
#[derive(Clone, Copy)]
pub struct Reach {
    /// The states that it may extend.
    pub states: usize,
    /// How many of the smallest sizes of overload it passes on. With few, it gets far for little.
    pub sizes: usize,
}

/// A stop, and the pair that it takes.
type Move = (u32, u32);

#[derive(Clone, Copy)]
struct Link {
    previous: Option<u32>,
    moves: [Option<Move>; 2],
    /// The overloaded cluster times `SIZES`, plus the size of its overload.
    state: usize,
}

/// A stop that could move into the overloaded cluster.
#[derive(Clone, Copy)]
struct Partner {
    cost: i64,
    demand: i64,
    step: Move,
}

/// An assignment, and the search for chains that change it.
pub struct Chains<'a> {
    problem: &'a Problem<'a>,
    pub assignment: Assignment,
    /// Pairs looked at so far.
    pub work: usize,
    costs: Vec<i64>,
    /// For each cluster, the moves into it.
    entries: Vec<Vec<Move>>,
    /// What each cluster may hold: its capacity, or its load if that is more.
    limits: Vec<i64>,
    sizes_a_unit: f32,
    links: Vec<Link>,
    open: BinaryHeap<Reverse<(i64, u32)>>,
    state_costs: Vec<i64>,
    /// A chain must cost less than this.
    bound: i64,
    /// What is left of the reach.
    reach: Reach,
    /// The last link of the best whole chain.
    best: Option<Link>,
    /// The moves that undo the chain in hand.
    undo: Vec<Move>,
    moved: Vec<bool>,
    members: Vec<usize>,
    /// By the cluster that they are in, cheapest first.
    partners: Vec<Vec<Partner>>,
    partner_clusters: Vec<usize>,
}

impl<'a> Chains<'a> {
    pub fn new(problem: &'a Problem<'a>, assignment: Assignment) -> Self {
        let clusters = problem.cluster_count;
        let mut entries = vec![Vec::with_capacity(problem.costs.len() / clusters); clusters];
        for stop in 0..problem.stop_count() {
            for pair in problem.pairs(stop) {
                entries[problem.cluster(pair)].push((stop as u32, pair as u32));
            }
        }
        let mean_load = problem.demands.iter().sum::<i64>() as f32 / problem.stop_count() as f32;
        Self {
            problem,
            work: 0,
            costs: problem.costs.iter().map(|cost| (cost * COST_SCALE) as i64).collect(),
            entries,
            limits: (0..clusters).map(|at| assignment.load(at).max(problem.capacity)).collect(),
            assignment,
            sizes_a_unit: SIZES as f32 / (2.0 * mean_load),
            links: Vec::new(),
            open: BinaryHeap::new(),
            state_costs: vec![i64::MAX; clusters * SIZES],
            bound: 0,
            reach: Reach { states: 0, sizes: 0 },
            best: None,
            undo: Vec::new(),
            moved: vec![false; problem.stop_count()],
            members: Vec::new(),
            partners: vec![Vec::new(); clusters],
            partner_clusters: Vec::new(),
        }
    }

    /// Takes at least `amount` off an overloaded cluster, if a chain within reach costs less than `most`.
    pub fn relieve(&mut self, cluster: usize, amount: i64, reach: Reach, most: f32) -> bool {
        self.limits[cluster] = self.assignment.load(cluster) - amount;
        (self.bound, self.reach) = ((most * COST_SCALE) as i64, reach);
        self.offer(None, [None; 2], 0, cluster, amount);
        let found = self.search();
        self.reset_limit(cluster);
        found
    }

    /// Moves a stop to a cheaper cluster, if the chain that makes room costs less than that gains.
    pub fn promote(&mut self, stop: usize, reach: Reach) -> bool {
        (self.bound, self.reach) = (0, reach);
        for pair in self.problem.pairs(stop) {
            let (cost, cluster) = (self.cost_of(stop, pair), self.problem.cluster(pair));
            let excess = self.excess(cluster) + self.problem.demands[stop];
            self.offer(None, [Some((stop as u32, pair as u32)), None], cost, cluster, excess);
        }
        self.search()
    }

    fn search(&mut self) -> bool {
        while let Some(Reverse((cost, index))) = self.open.pop() {
            let link = self.links[index as usize];
            if cost >= self.bound || self.reach.states == 0 {
                break;
            }
            if std::mem::replace(&mut self.state_costs[link.state], SETTLED) != SETTLED {
                self.reach.states -= 1;
                self.apply(link);
                self.extend(index, cost, link.state / SIZES);
                while let Some((stop, pair)) = self.undo.pop() {
                    self.assignment.set(self.problem, stop as usize, pair as usize);
                    self.moved[stop as usize] = false;
                }
            }
        }
        let found = self.best.take().map(|last| self.apply(last)).is_some();
        while let Some((stop, old_pair)) = self.undo.pop() {
            self.moved[stop as usize] = false;
            self.reset_limit(self.problem.cluster(old_pair as usize));
        }
        self.open.clear();
        for link in self.links.drain(..) {
            self.state_costs[link.state] = i64::MAX;
        }
        found
    }

    /// Makes the moves of the chain that ends in `last`. No stop moves twice, so any order will do.
    fn apply(&mut self, last: Link) {
        let mut next = Some(last);
        while let Some(link) = next {
            for (stop, pair) in link.moves.into_iter().flatten() {
                let old = self.assignment.set(self.problem, stop as usize, pair as usize);
                self.undo.push((stop, old as u32));
                self.moved[stop as usize] = true;
            }
            next = link.previous.map(|index| self.links[index as usize]);
        }
    }

    /// Offers every link that can follow the chain in hand, which overloads `cluster`.
    fn extend(&mut self, last: u32, cost: i64, cluster: usize) {
        self.list_members_and_partners(cluster);
        let excess = self.excess(cluster);
        let partners = std::mem::take(&mut self.partners);
        while let Some(stop) = self.members.pop() {
            let demand = self.problem.demands[stop];
            for pair in self.problem.pairs(stop) {
                let other = self.problem.cluster(pair);
                if other == cluster {
                    continue;
                }
                let (cost, other_excess) = (cost + self.cost_of(stop, pair), self.excess(other));
                let out = Some((stop as u32, pair as u32));
                let offer = |chains: &mut Self, back, cost, passed: i64| {
                    if passed >= excess {
                        chains.offer(Some(last), [out, back], cost, other, other_excess + passed);
                    } else if passed > 0 && other_excess + passed <= 0 {
                        chains.offer(Some(last), [out, back], cost, cluster, excess - passed);
                    }
                };
                offer(self, None, cost, demand);
                for partner in &partners[other] {
                    if cost + partner.cost >= self.bound {
                        break;
                    }
                    offer(self, Some(partner.step), cost + partner.cost, demand - partner.demand);
                }
            }
        }
        self.partners = partners;
    }

    fn list_members_and_partners(&mut self, cluster: usize) {
        for other in self.partner_clusters.drain(..) {
            self.partners[other].clear();
        }
        self.work += self.entries[cluster].len();
        for &step in self.entries[cluster].iter().filter(|step| !self.moved[step.0 as usize]) {
            let (stop, pair) = (step.0 as usize, step.1 as usize);
            let home = self.problem.cluster(self.assignment.pair(stop));
            if home == cluster {
                self.members.push(stop);
                continue;
            }
            let cost = self.cost_of(stop, pair);
            let partners = &mut self.partners[home];
            if partners.is_empty() {
                self.partner_clusters.push(home);
            }
            let place = partners.iter().take_while(|partner| partner.cost <= cost).count();
            if place < SWAP_PARTNERS {
                partners.truncate(SWAP_PARTNERS - 1);
                partners.insert(place, Partner { cost, demand: self.problem.demands[stop], step });
            }
        }
    }

    /// Notes a link after which `cluster` is `excess` over its limit, if it is the best of its kind.
    #[inline(always)]
    fn offer(
        &mut self,
        previous: Option<u32>,
        moves: [Option<Move>; 2],
        cost: i64,
        cluster: usize,
        excess: i64,
    ) {
        if cost >= self.bound {
            return;
        }
        if excess <= 0 {
            (self.bound, self.best) = (cost, Some(Link { previous, moves, state: 0 }));
            return;
        }
        let size = ((excess - 1) as f32 * self.sizes_a_unit + 0.5) as usize;
        let size = size.min(SIZES - 1);
        let state = cluster * SIZES + size;
        if size < self.reach.sizes && cost < self.state_costs[state] {
            self.state_costs[state] = cost;
            self.open.push(Reverse((cost, self.links.len() as u32)));
            self.links.push(Link { previous, moves, state });
        }
    }

    #[inline]
    fn cost_of(&self, stop: usize, pair: usize) -> i64 {
        self.costs[pair] - self.costs[self.assignment.pair(stop)]
    }

    #[inline]
    fn excess(&self, cluster: usize) -> i64 {
        self.assignment.load(cluster) - self.limits[cluster]
    }

    fn reset_limit(&mut self, cluster: usize) {
        self.limits[cluster] = self.assignment.load(cluster).max(self.problem.capacity);
    }
}
