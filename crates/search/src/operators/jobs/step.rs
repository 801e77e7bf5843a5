//! One step of a general day: ruin, recreate, and accept or forget.

use super::drafts::{Copies, Drafts};
use super::reinsert::{Manner, Reinsertion};
use super::remove::WHOLE_ROUTE;
use crate::constraints::rules::{Rules, Slot};
use crate::data::legs::Legs;
use crate::data::nodes::Node;
use crate::operators::draw::Chance;
use crate::solution::current::Solution;
use crate::solution::penalty::PenaltyScale;
use crate::solution::routes::UNSERVED;
use crate::solution::unserved::{RETRIES, Unserved};

/// The shares of steps that first change a vehicle, empty a route, or open one for their first job.
const RETYPE_SHARE: f64 = 0.15;
const EMPTYING_SHARE: f64 = 0.01;
const OPENING_SHARE: f64 = 0.05;
/// The tail exchanges that are tried before each step.
const TAIL_EXCHANGES: usize = 3;
/// The share of steps that look at all routes.
const WIDE_SHARE: f64 = 0.08;
/// A step tries at most this many optional jobs near its seed again.
const OPTIONAL_RETRIES: usize = 12;

/// What the steps aim at, beside a low cost.
pub struct Goal {
    pub most_routes: usize,
    /// Whether an insertion takes optional stops too, whatever they cost. One alone seldom pays for
    /// its route, so a first plan starts with all of them.
    pub serves_all: bool,
    /// What prizes count more. A route that is given up early, while it is still poor, does not come back.
    pub prize_markup: f64,
    /// By stop, while the search presses to serve all: for how many steps it has been left out.
    /// That is then all that counts (Christiaens and Vanden Berghe, 2020).
    pub absences: Vec<u32>,
}

impl Default for Goal {
    fn default() -> Self {
        Self { most_routes: usize::MAX, serves_all: false, prize_markup: 0.0, absences: Vec::new() }
    }
}

/// The memory that steps work in.
#[derive(Default)]
pub struct JobSteps {
    pub goal: Goal,
    copies: Copies,
    reinsertion: Reinsertion,
}

/// One step's view of the plan.
struct Step<'s, 'a, L> {
    drafts: Drafts<'s, 'a, L>,
    unserved: &'s mut Unserved,
    members: &'s [Node],
    reinsertion: &'s mut Reinsertion,
    goal: &'s Goal,
    /// The cost of leaving out a stop of importance 1.
    of_missing: f64,
}

impl JobSteps {
    /// Changes the routes around `seed`, if that makes them at most `allowance` worse.
    pub fn step<'a, L: Legs, R: Rules<'a>>(
        &mut self,
        solution: &mut Solution<'a, L, R>,
        scale: &PenaltyScale,
        random: &mut fastrand::Rng,
        seed: Node,
        allowance: f64,
    ) {
        let allowance = allowance * solution.routes.fleet.unit;
        for at in 0..TAIL_EXCHANGES {
            let seed = if at == 0 {
                seed
            } else {
                solution.members[random.usize(..solution.members.len())]
            };
            self.attempt(solution, scale, random, |step| {
                step.drafts.exchange_tails(seed, allowance) && step.drafts.change <= allowance
            });
        }
        self.attempt(solution, scale, random, |step| step.ruin(seed) && step.recreate(allowance));
        if !self.goal.absences.is_empty() {
            solution
                .unserved
                .stops()
                .iter()
                .for_each(|&stop| self.goal.absences[stop as usize] += 1);
        }
    }

    /// A step with no ruin: puts an unserved stop's job into the cheapest place that breaks no rule.
    pub fn insert<'a, L: Legs, R: Rules<'a>>(
        &mut self,
        solution: &mut Solution<'a, L, R>,
        scale: &PenaltyScale,
        random: &mut fastrand::Rng,
        stop: Node,
    ) -> bool {
        solution.routes.home(stop).slot == UNSERVED
            && self.attempt(solution, scale, random, |step| {
                step.retry(stop);
                let job = step.drafts.jobs.task(stop).job.0;
                let manner = Manner {
                    bound: step.loss(job).max(if step.goal.serves_all {
                        step.of_missing
                    } else {
                        0.0
                    }),
                    is_wide: false,
                    may_overload: false,
                    may_blink: false,
                    opens: false,
                    most_routes: usize::MAX,
                };
                step.insert(job, manner)
            })
    }

    /// Leaves a route's jobs unserved.
    pub fn empty<'a, L: Legs, R: Rules<'a>>(
        &mut self,
        solution: &mut Solution<'a, L, R>,
        scale: &PenaltyScale,
        random: &mut fastrand::Rng,
        slot: Slot,
    ) {
        self.attempt(solution, scale, random, |step| {
            step.drafts.remove_route(slot);
            let (jobs, loose) = (step.drafts.jobs, &step.drafts.copies.loose);
            step.unserved.dropped.extend(loose.iter().flat_map(|&job| jobs.stops_of(job)));
            true
        });
    }

    /// Keeps what `change` does if it returns true.
    fn attempt<'a, L: Legs, R: Rules<'a>>(
        &mut self,
        solution: &mut Solution<'a, L, R>,
        scale: &PenaltyScale,
        random: &mut fastrand::Rng,
        change: impl FnOnce(&mut Step<'_, 'a, L>) -> bool,
    ) -> bool {
        let Solution { routes, unserved, rules, members, best } = solution;
        let Some(sequences) = rules.sequences() else { return false };
        let (balance, route_count, of_missing) =
            (routes.balance(), routes.count, scale.of_missing * routes.fleet.unit);
        let Self { goal, copies, reinsertion } = self;
        let drafts = Drafts {
            jobs: sequences.jobs,
            routes,
            sequences,
            copies,
            random,
            usual_weight: scale.usual,
            change: 0.0,
            route_count,
            balance,
        };
        let mut step = Step { drafts, unserved, members, reinsertion, goal, of_missing };
        let accepted = change(&mut step);
        step.drafts.end(accepted, best);
        unserved.end_step(accepted, routes);
        if accepted {
            solution.record_if_best();
        }
        accepted
    }
}

impl<L: Legs> Step<'_, '_, L> {
    fn ruin(&mut self, seed: Node) -> bool {
        let drafts = &mut self.drafts;
        let (home, draw) = (drafts.routes.home(seed), drafts.random.f64());
        let is_ready = if draw < EMPTYING_SHARE
            && home.is_route()
            && drafts.routes.route(home.slot).size <= WHOLE_ROUTE
        {
            drafts.remove_route(home.slot)
        } else {
            draw > RETYPE_SHARE || drafts.change_vehicle(seed, self.members)
        };
        if !is_ready
            || !drafts.remove_strings(seed, self.members.len() - self.unserved.stops().len())
        {
            return false;
        }
        if let Some(&anywhere) = self.drafts.random.choice(self.unserved.stops()) {
            let (nodes, random) = (self.drafts.routes.nodes, &mut *self.drafts.random);
            let mut quotas = [random.usize(1..=RETRIES), random.usize(1..=OPTIONAL_RETRIES)];
            for &stop in std::iter::once(&seed).chain(nodes.near(seed)) {
                let quota = &mut quotas[usize::from(nodes.prize(stop).is_some())];
                if *quota > 0 && self.retry(stop) {
                    *quota -= 1;
                }
            }
            self.retry(anywhere);
        }
        true
    }

    /// Makes the job of a stop loose, if it is unserved and not loose yet.
    fn retry(&mut self, stop: Node) -> bool {
        let (routes, job) = (&*self.drafts.routes, self.drafts.jobs.task(stop).job.0);
        let is_new = routes.home(stop).slot == UNSERVED && !self.unserved.retried.contains(&stop);
        if is_new {
            self.drafts.jobs.stops_of(job).for_each(|end| self.unserved.retry_too(end, routes));
            self.drafts.copies.loose.push(job);
            self.drafts.change -= self.loss(job);
        }
        is_new
    }

    /// What it costs to leave a job out.
    fn loss(&self, job: Node) -> f64 {
        let nodes = self.drafts.routes.nodes;
        let of_stop = |stop: Node| {
            let absence =
                self.goal.absences.get(stop as usize).map_or(1.0, |&steps| 1.0 + f64::from(steps));
            nodes
                .prize(stop)
                .map(|prize| prize * (1.0 + self.goal.prize_markup))
                .unwrap_or_else(|| self.of_missing * absence * nodes.importance(stop) as f64)
        };
        self.drafts.jobs.stops_of(job).map(of_stop).sum()
    }

    fn recreate(&mut self, allowance: f64) -> bool {
        self.order_loose();
        let random = &mut *self.drafts.random;
        // One optional stop alone seldom pays for the way to it, so at times more are taken on trust.
        let trust = match random.u8(..20) {
            _ if !self.drafts.jobs.has_prizes => 1.0,
            0..8 => 1.0,
            8..18 => 1.0 + 1.5 * random.f64(),
            _ => 1e3,
        };
        let mut manner = Manner {
            bound: 0.0,
            is_wide: random.chance(WIDE_SHARE),
            // An overload that serves one stop more would always win, and could not be repaired in time.
            may_overload: self.unserved.missed == 0
                || !self.drafts.jobs.is_timed && self.unserved.retried.len() < 3,
            may_blink: true,
            opens: random.chance(OPENING_SHARE),
            most_routes: self.goal.most_routes,
        };
        while let Some(job) = self.drafts.copies.loose.pop() {
            let (loss, is_optional) = (self.loss(job), self.drafts.jobs.task(job).prize.is_some());
            // Balance and arrival times may gain from later insertions; any other cost only grows.
            let budget = if self.drafts.balance.is_some()
                || self.drafts.jobs.cost_per_arrival_change > 0.0
            {
                f64::INFINITY
            } else {
                allowance - self.drafts.change
            };
            manner.bound =
                (if is_optional { trust * loss } else { loss }).min(budget + 1e-9 * budget.abs());
            let is_placed = self.insert(job, manner)
                || manner.opens && self.insert(job, Manner { opens: false, ..manner });
            manner.opens = false;
            if !is_placed {
                if loss > budget {
                    return false;
                }
                self.drafts.change += loss;
                self.unserved.dropped.extend(self.drafts.jobs.stops_of(job));
            }
        }
        self.drafts.change <= allowance
    }

    /// Looks farther where nothing else would serve a job that must be.
    fn insert(&mut self, job: Node, manner: Manner) -> bool {
        let is_at_stake = manner.bound > self.of_missing / 2.0 && !manner.opens;
        let is_wide = manner.is_wide || is_at_stake && self.drafts.routes.count <= 30;
        self.reinsertion.insert(&mut self.drafts, job, Manner { is_wide, ..manner })
            || is_at_stake
                && !is_wide
                && self.reinsertion.insert(
                    &mut self.drafts,
                    job,
                    Manner { is_wide: true, ..manner },
                )
    }

    /// SISR's orders, with the first to be placed last in the list.
    fn order_loose(&mut self) {
        let mut loose = std::mem::take(&mut self.drafts.copies.loose);
        let (jobs, nodes, random) =
            (self.drafts.jobs, self.drafts.routes.nodes, &mut *self.drafts.random);
        let load = |job| {
            jobs.exchanges(job)
                .iter()
                .zip(&jobs.load_scales)
                .map(|(it, scale)| scale * (it.delivered + it.collected + it.shipped) as f64)
                .sum()
        };
        let mut sort =
            |key: &dyn Fn(Node) -> f64| loose.sort_unstable_by(|&a, &b| key(a).total_cmp(&key(b)));
        match random.u8(..if jobs.is_timed { 16 } else { 12 }) {
            0..4 => random.shuffle(&mut loose),
            4..8 => sort(&load),
            // The instance numbers its stops by their distance from the depot.
            8..11 => sort(&|job| f64::from(nodes.original(job))),
            11 => sort(&|job| -f64::from(nodes.original(job))),
            12..14 => sort(&|job| jobs.task(job).earliest - jobs.task(job).latest),
            14 => sort(&|job| -jobs.task(job).earliest),
            _ => sort(&|job| jobs.task(job).latest),
        }
        if jobs.classes.iter().any(|class| class.vehicle.requires_delivery) {
            loose.sort_by_key(|&job| jobs.task(job).delivers);
        }
        if !self.unserved.retried.is_empty() && random.bool() {
            loose.sort_by(|&a, &b| self.loss(a).total_cmp(&self.loss(b)));
        }
        self.drafts.copies.loose = loose;
    }
}
