//! Several good plans, which improve by subproblems and by each other's routes.

use std::collections::HashSet;

use super::anneal::Search;
use super::offspring::{Offspring, Round};
use super::schedule::{EFFORT_STEPS, Schedule};
use super::subproblems::LEAST_ROUTES;
use crate::data::legs::Legs;
use crate::data::tuning::Tuning;
use crate::operators::steps::Steps;
use crate::solution::stored::StoredSolution;
use ncfrs_core::control::Workers;

const MOST_PLANS: usize = 24;
/// With routes of so many stops, seams are too long to repair, and one plan does best.
const LONG_ROUTE: f64 = 45.0;
/// Ever fewer plans have offspring, and from this far into the time only the best.
const ALONE_FROM: f64 = 0.9;

/// How many plans to anneal from `start` with the `steps` to come; `None` for plain annealing.
pub fn size(start: &StoredSolution, steps: f64, tuning: &Tuning) -> Option<usize> {
    let stops: usize = start.routes.iter().map(|route| route.stops.len()).sum();
    let (routes, steps_a_stop) = (start.routes.len(), steps / stops as f64);
    // Only the whole plan's search finds room for a stop that must be served.
    let pays = start.score.missed == 0
        && stops >= tuning.least_parted_stops
        && routes > LEAST_ROUTES
        && steps_a_stop >= tuning.subproblems_from;
    // Short routes take long to fill well, so that a few long runs beat many short ones.
    let plans = match stops as f64 / routes as f64 {
        LONG_ROUTE.. => 1.0,
        route_size => tuning.plans * (steps_a_stop / EFFORT_STEPS).sqrt() * route_size,
    };
    pays.then_some((plans.round() as usize).clamp(1, MOST_PLANS))
}

pub struct Population {
    /// They serve every stop that must be served. The best comes first.
    plans: Vec<StoredSolution>,
    /// By thread.
    tried: Vec<HashSet<u64>>,
    /// Counts offspring, so that the plans have them in rotation.
    births: usize,
    pub steps: u64,
}

impl Population {
    /// Of the best `size` plans.
    pub fn new(plans: Vec<StoredSolution>, size: usize, threads: usize) -> Self {
        let mut population =
            Self { plans, tried: vec![HashSet::new(); threads], births: 0, steps: 0 };
        population.rank();
        population.plans.truncate(size);
        population
    }

    pub fn best(&self) -> &StoredSolution {
        &self.plans[0]
    }

    pub fn into_plans(self) -> Vec<StoredSolution> {
        self.plans
    }

    /// Gives each thread a copy of one of the better plans, and all others as donors.
    pub fn round<'a, L: Legs, S: Steps<L>>(
        &mut self,
        searches: &mut [Search<'a, L, S>],
        schedule: &Schedule,
        workers: &Workers,
        random: &mut fastrand::Rng,
    ) {
        let (routes, threads) = (&searches[0].solution.routes, self.tried.len());
        let (vehicles, tuning) = (routes.fleet.counts(), routes.fleet.tuning);
        let least_stops = LEAST_ROUTES * routes.nodes.stops / self.best().routes.len();
        let stops = tuning.subproblem_stops.max(least_stops as f64);
        let steps = ((tuning.subproblem_steps * schedule.effort.sqrt() * stops) as u64)
            .clamp(1, schedule.steps_left(self.steps).div_ceil(threads as u64));
        let round = Round { schedule, done: self.steps, threads: threads as u64, steps };
        let left = 1.0 - schedule.progress(self.steps) / ALONE_FROM;
        let better = ((self.plans.len() as f64 * left).ceil() as usize).max(1);
        let tasks = searches.iter_mut().zip(&mut self.tried).zip(self.births..);
        let tasks =
            tasks.map(|((search, tried), birth)| (search, tried, birth % better, random.fork()));
        let results = workers.map(tasks, |(search, tried, at, random)| {
            let plan = self.plans[at].clone();
            let mut offspring =
                Offspring { round, search, tried, plan, random, made: 0, found: Vec::new() };
            let donors: Vec<_> = self.plans[..at].iter().chain(&self.plans[at + 1..]).collect();
            offspring.improve(&donors);
            (at, offspring.made, offspring.found)
        });
        for (at, steps, found) in results {
            found.iter().for_each(|improvement| improvement.apply(&mut self.plans[at], &vehicles));
            self.steps += steps;
        }
        self.births += threads;
        self.rank();
    }

    fn rank(&mut self) {
        self.plans.sort_by(|a, b| a.score.cost.total_cmp(&b.score.cost));
    }
}
