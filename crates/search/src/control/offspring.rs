//! What one thread tries on its copy of a plan before the threads meet again: a subproblem, or route exchanges.

use std::collections::HashSet;

use super::anneal::Search;
use super::regions::free_vehicles;
use super::round::BATCH;
use super::schedule::Schedule;
use super::subproblems::Subproblem;
use crate::constraints::rules::Rules;
use crate::construct::route_exchange::{Parents, RouteExchange};
use crate::data::legs::Legs;
use crate::data::tuning::Tuning;
use crate::operators::Chance;
use crate::solution::improvement::Improvement;
use crate::solution::routes::Routes;
use crate::solution::stored::{Score, StoredRoute, StoredSolution};

/// The most promising of so many route exchanges is tried. Each takes as long to draw as some steps.
const DRAWS: u64 = 6;
const STEPS_A_DRAW: u64 = 8;
/// What a stop of the seam is expected to cost, and a missing one besides, in spacings.
const SEAM_COST: f64 = 0.5;
const MISSING_COST: f64 = 1.0;
/// The steps that repair a route exchange, for each stop of its seam and one more.
const REPAIR_STEPS: u64 = 50;
/// One that then nearly wins gets this many times as many again.
const SECOND_CHANCE: u64 = 4;
/// A thread forgets the route exchanges that it has tried when they are this many.
const MOST_REMEMBERED: usize = 1 << 16;

/// The steps of a turn, the same for each thread so that none waits.
#[derive(Clone, Copy)]
pub struct Share<'s> {
    pub schedule: &'s Schedule,
    /// The schedule's steps before it.
    pub done: u64,
    pub threads: u64,
    pub steps: u64,
}

pub struct Offspring<'s, 'a, L, R> {
    pub share: Share<'s>,
    pub search: &'s mut Search<'a, L, R>,
    /// The keys of the route exchanges that this thread has tried.
    pub tried: &'s mut HashSet<u64>,
    pub plan: StoredSolution,
    pub random: fastrand::Rng,
    /// Its steps so far, and what they have found.
    pub made: u64,
    pub found: Vec<Improvement>,
}

/// The routes that the search has loaded, and their score.
struct Loaded(Vec<StoredRoute>, Score);

impl<'a, L: Legs, R: Rules<'a>> Offspring<'_, 'a, L, R> {
    pub fn take(&mut self, donors: &[&StoredSolution]) {
        let mut exchanges = self.random.chance(self.tuning().exchange_share);
        while self.made < self.share.steps && !self.share.schedule.is_late() {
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
        // A high temperature favours plans with room to spare, so annealing alone ends with too many routes.
        let share = tuning.drop_share.min(tuning.drop_routes / self.plan.routes.len() as f64);
        let drops = self.random.chance(share) && subproblem.grow_to_spare_a_route(nodes, fleet);
        let indices = subproblem.indices().to_vec();
        let loaded = self.load(&indices);
        if drops {
            self.search.drop_a_route();
        }
        self.anneal(self.share.steps, tuning.subproblem_temperature);
        self.keep_if_better(loaded);
    }

    /// Returns false if it drew nothing new.
    fn exchange_routes(&mut self, donor: &StoredSolution) -> bool {
        let Routes { nodes, fleet, .. } = self.search.solution.routes;
        let mut parents = Parents::new(&self.plan.routes, &donor.routes, nodes.stops);
        let drawn: Vec<_> =
            (0..DRAWS).filter_map(|_| parents.draw(nodes, &mut self.random)).collect();
        self.made = self.share.steps.min(self.made + DRAWS * STEPS_A_DRAW);
        let new = drawn.into_iter().filter(|exchange| !self.tried.contains(&exchange.key()));
        let ranked = new.map(|exchange| (self.expected_loss(&exchange), exchange));
        let Some((_, exchange)) = ranked.min_by(|a, b| a.0.total_cmp(&b.0)) else { return false };
        if self.tried.len() >= MOST_REMEMBERED {
            self.tried.clear();
        }
        self.tried.insert(exchange.key());
        let loaded = self.load(&exchange.replaces);
        if self.search.replace_routes(exchange.routes, exchange.missing) {
            self.search.focus_on(&exchange.seam);
            let (steps, tuning) = (REPAIR_STEPS * (exchange.seam.len() as u64 + 1), self.tuning());
            self.anneal(steps, tuning.exchange_temperature);
            let (best, before) = (self.search.solution.best.score, loaded.1);
            let close = Score {
                cost: before.cost + tuning.exchange_margin * fleet.temperature_unit,
                ..before
            };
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
            let (length, way_back) = legs.length(nodes.depot(), &route.stops);
            fleet.types[route.vehicle_type as usize].cost(length, way_back)
        };
        let old: f64 = exchange.replaces.iter().map(|&at| cost(&self.plan.routes[at])).sum();
        (exchange.routes.iter().map(cost).sum::<f64>() - old) / fleet.temperature_unit
            + SEAM_COST * exchange.seam.len() as f64
            + MISSING_COST * exchange.missing.len() as f64
    }

    /// Some of the plan's routes, with all its free vehicles.
    fn load(&mut self, indices: &[usize]) -> Loaded {
        let routes: Vec<_> = indices.iter().map(|&at| self.plan.routes[at].clone()).collect();
        let all = self.search.solution.routes.fleet.counts();
        let mut vehicles = free_vehicles(&all, &self.plan.routes);
        routes.iter().for_each(|route| vehicles[route.vehicle_type as usize] += 1);
        let subproblem = StoredSolution { routes, ..StoredSolution::default() };
        self.search.load(&subproblem, vehicles);
        Loaded(subproblem.routes, self.search.solution.score())
    }

    /// Cools from `first` spacings in `steps`, or in those that are left of the turn.
    fn anneal(&mut self, steps: u64, first: f64) {
        let (Share { schedule, done, threads, .. }, earlier) = (self.share, self.made);
        let steps = steps.min(self.share.steps - earlier);
        let unit = self.search.solution.routes.fleet.temperature_unit;
        let cooling = self.tuning().subproblem_last_temperature / first;
        let left = |made| 1.0 - schedule.progress(done + (earlier + made) * threads);
        let (mut made, left_at_first) = (0, left(0).max(f64::MIN_POSITIVE));
        while made < steps && !schedule.is_late() {
            // The last subproblem cools faster, to be done in time.
            let progress = (made as f64 / steps as f64).max(1.0 - left(made) / left_at_first);
            let count = BATCH.min(steps - made);
            self.search.run(count, unit * first * cooling.powf(progress), progress);
            made += count;
        }
        self.made += made;
    }

    fn keep_if_better(&mut self, Loaded(old, before): Loaded) {
        let solution = &self.search.solution;
        if solution.best.score.beats(before)
            && let Some(best) = solution.best.solution(&solution.members)
        {
            let saving = before.cost - best.score.cost;
            let improvement = Improvement { old, new: best.routes, saving };
            improvement.apply(&mut self.plan, &solution.routes.fleet.counts());
            self.found.push(improvement);
        }
    }

    fn tuning(&self) -> &'static Tuning {
        R::tuning_for(self.search.solution.routes.fleet)
    }
}
