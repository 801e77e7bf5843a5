//! What one thread makes of its copy of a plan before the threads meet again: it solves a
//! subproblem anew, or exchanges routes with other plans.

use std::collections::HashSet;

use super::anneal::Search;
use super::round::batch;
use super::schedule::Schedule;
use super::subproblems::Subproblem;
use crate::construct::route_exchange::{Parents, RouteExchange};
use crate::data::legs::Legs;
use crate::data::nodes::Node;
use crate::data::ties::Ties;
use crate::data::tuning::Tuning;
use crate::operators::Chance;
use crate::operators::steps::Steps;
use crate::solution::improvement::Improvement;
use crate::solution::routes::Routes;
use crate::solution::stored::{Score, StoredRoute, StoredSolution, free_vehicles};

/// The most promising of so many exchanges is tried. Each takes as long to draw as some steps.
const DRAWS: u64 = 6;
const STEPS_A_DRAW: u64 = 8;
/// What a stop of the seam is expected to cost, and a missing one besides, in spacings.
const SEAM_COST: f64 = 0.5;
const MISSING_COST: f64 = 1.0;
/// The steps that repair a route exchange, for each stop of its seam and one more.
const REPAIR_STEPS: u64 = 50;
/// One that then nearly wins gets this many times as many again.
const SECOND_CHANCE: u64 = 4;
/// A subproblem has the unserved stops among so many neighbours of each of its stops.
const UNSERVED_NEIGHBOURS: usize = 10;
/// A thread forgets the route exchanges that it has tried when they are this many.
const MOST_REMEMBERED: usize = 1 << 16;

/// The steps until the threads meet again, the same for each thread so that none waits.
#[derive(Clone, Copy)]
pub struct Round<'s> {
    pub schedule: &'s Schedule,
    /// The schedule's steps before it.
    pub done: u64,
    pub threads: u64,
    pub steps: u64,
}

pub struct Offspring<'s, 'a, L, S> {
    pub round: Round<'s>,
    pub search: &'s mut Search<'a, L, S>,
    /// The keys of the route exchanges that this thread has tried.
    pub tried: &'s mut HashSet<u64>,
    pub plan: StoredSolution,
    pub random: fastrand::Rng,
    /// Its steps so far, and what they have found.
    pub made: u64,
    pub found: Vec<Improvement>,
}

impl<'a, L: Legs, S: Steps<L>> Offspring<'_, 'a, L, S> {
    pub fn improve(&mut self, donors: &[&StoredSolution]) {
        // A donor may serve other alternatives than the plan does.
        let has_choices = self.search.solution.routes.nodes.ties().is_some_and(Ties::has_choices);
        let mut exchanges = self.random.chance(self.tuning().exchange_share) && !has_choices;
        while self.made < self.round.steps && !self.round.schedule.is_late() {
            match self.random.choice(donors).filter(|_| exchanges) {
                Some(donor) => exchanges = self.exchange_routes(donor),
                None => self.subproblem(),
            }
        }
    }

    fn subproblem(&mut self) {
        let (Routes { nodes, legs, fleet, .. }, tuning) =
            (&self.search.solution.routes, self.tuning());
        let mut subproblem = Subproblem::draw(
            &self.plan.routes,
            tuning.subproblem_stops,
            (nodes, *legs),
            &mut self.random,
        );
        // High temperatures favour room to spare, so annealing alone ends with too many routes.
        let share = tuning.drop_share.min(tuning.drop_routes / self.plan.routes.len() as f64);
        let drops = self.random.chance(share) && subproblem.grow_to_spare_a_route(nodes, fleet);
        let indices = subproblem.indices().to_vec();
        let loaded = self.load(&indices, Vec::new());
        if drops && !self.search.drop_a_route() {
            self.made += 1;
            return;
        }
        self.anneal(self.round.steps, tuning.subproblem_temperature);
        self.keep_if_better(loaded);
    }

    /// Returns false if it drew nothing new.
    fn exchange_routes(&mut self, donor: &StoredSolution) -> bool {
        let Routes { nodes, fleet, .. } = self.search.solution.routes;
        let mut parents = Parents::new(&self.plan.routes, &donor.routes, nodes.stops);
        let drawn: Vec<_> =
            (0..DRAWS).filter_map(|_| parents.draw(nodes, &mut self.random)).collect();
        self.made = self.round.steps.min(self.made + DRAWS * STEPS_A_DRAW);
        let new = drawn.into_iter().filter(|exchange| !self.tried.contains(&exchange.key()));
        let ranked = new.map(|exchange| (self.expected_loss(&exchange), exchange));
        let Some((_, exchange)) = ranked.min_by(|a, b| a.0.total_cmp(&b.0)) else { return false };
        if self.tried.len() >= MOST_REMEMBERED {
            self.tried.clear();
        }
        self.tried.insert(exchange.key());
        let loaded = self.load(&exchange.replaces, exchange.gained);
        if self.search.replace_routes(exchange.routes, exchange.missing) {
            self.search.focus_on(&exchange.seam);
            let (steps, tuning) = (REPAIR_STEPS * (exchange.seam.len() as u64 + 1), self.tuning());
            self.anneal(steps, tuning.exchange_temperature);
            let (best, before) = (self.search.solution.best.score, loaded.score);
            let close =
                Score { cost: before.cost + tuning.exchange_margin * fleet.spacing, ..before };
            if before.beats(best) && best.beats(close) {
                self.anneal(SECOND_CHANCE * steps, tuning.exchange_temperature);
            }
            self.keep_if_better(loaded);
        }
        true
    }

    /// In spacings, whatever the loads and times.
    fn expected_loss(&self, exchange: &RouteExchange) -> f64 {
        let Routes { nodes, legs, fleet, .. } = self.search.solution.routes;
        let cost = |route: &StoredRoute| {
            fleet.types[route.vehicle_type as usize].cost(legs.length(nodes.depot(), &route.stops))
        };
        let old: f64 = exchange.replaces.iter().map(|&at| cost(&self.plan.routes[at])).sum();
        (exchange.routes.iter().map(cost).sum::<f64>() - old) / fleet.spacing
            + SEAM_COST * exchange.seam.len() as f64
            + MISSING_COST * exchange.missing.len() as f64
    }

    /// Some of the plan's routes with all its free vehicles, these `unserved` stops, and those
    /// that are beside the routes.
    fn load(&mut self, indices: &[usize], mut unserved: Vec<Node>) -> StoredSolution {
        let Routes { nodes, fleet, .. } = self.search.solution.routes;
        let routes: Vec<_> = indices.iter().map(|&at| self.plan.routes[at].clone()).collect();
        if !self.plan.unserved.is_empty() {
            let mut is_left_out = vec![false; nodes.stops];
            self.plan.unserved.iter().for_each(|&stop| is_left_out[stop as usize] = true);
            let served =
                routes.iter().flat_map(|route| &route.stops).filter(|&&it| nodes.is_stop(it));
            let near = served.flat_map(|&stop| nodes.near(stop).iter().take(UNSERVED_NEIGHBOURS));
            let mates =
                near.filter(|&&it| is_left_out[it as usize]).flat_map(|&it| nodes.mates(it));
            unserved.extend(mates.filter(|&it| is_left_out[it as usize]));
            unserved.sort_unstable();
            unserved.dedup();
        }
        let free =
            free_vehicles(&fleet.counts(), &self.plan.routes).expect("a plan has its vehicles");
        let part = StoredSolution { routes, unserved, ..StoredSolution::default() };
        self.search.load(&part, part.vehicles_with(free));
        StoredSolution { score: self.search.solution.score(), ..part }
    }

    /// Cools from `first` spacings in `steps`, or in those that are left of the round.
    fn anneal(&mut self, steps: u64, first: f64) {
        let (Round { schedule, done, threads, .. }, earlier) = (self.round, self.made);
        let steps = steps.min(self.round.steps - earlier);
        let unit = self.search.solution.routes.fleet.spacing;
        let cooling = self.tuning().subproblem_last_temperature / first;
        let left = |made| 1.0 - schedule.progress(done + (earlier + made) * threads);
        let (mut made, left_at_first) = (0, left(0).max(f64::MIN_POSITIVE));
        while made < steps && !schedule.is_late() {
            // The last subproblem cools faster, to be done in time.
            let progress = (made as f64 / steps as f64).max(1.0 - left(made) / left_at_first);
            let count = batch(self.search.solution.routes.fleet).min(steps - made);
            self.search.run(count, unit * first * cooling.powf(progress), progress);
            made += count;
        }
        self.made += made;
    }

    fn keep_if_better(&mut self, old: StoredSolution) {
        let solution = &self.search.solution;
        if solution.best.score.beats(old.score)
            && let Some(new) = solution.best_plan()
        {
            let improvement = Improvement { old, new };
            improvement.apply(&mut self.plan, &solution.routes.fleet.counts());
            self.found.push(improvement);
        }
    }

    fn tuning(&self) -> &'static Tuning {
        self.search.solution.routes.fleet.tuning
    }
}
