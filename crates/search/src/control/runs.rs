//! Several searches on one day: as parallel runs where there is time, or else in regions of a plan.

use super::anneal::Search;
use super::fleet_minimisation::FleetMinimisation;
use super::population::Population;
use super::progress::Reporter;
use super::regions;
use super::round::{BATCH, Round};
use super::schedule::{EFFORT_STEPS, Schedule, USUAL_RATE};
use crate::data::legs::Legs;
use crate::operators::steps::Steps;
use crate::solution::stored::{StoredRoute, StoredSolution};
use ncfrs_core::control::{Deadline, Workers};

/// A round is about this many steps for each thread: some 20 ms.
const ROUND: u64 = 16_384;
/// A region needs this many stops and routes to be worth a thread.
const REGION_STOPS: usize = 120;
const REGION_ROUTES: usize = 6;
/// Regions are cut anew after at least this many steps each: some 2 ms. A border that lasts longer
/// holds a short search back.
const REGION_ROUND: u64 = 1280;
/// Below this many stops, a smaller day gets no more runs for the same effort.
const SMALL_DAY: usize = 150;
const MOST_RUNS: usize = 32;
/// The usual rate counts as a measurement of this length, since a shorter one is mostly noise.
const PRIOR_SECONDS: f64 = 0.004;
/// When runs are first culled, how often after that, and from when their number shrinks.
const FIRST_CULL: f64 = 0.14;
const CULL_PERIOD: f64 = 0.06;
const SHRINK_FROM: f64 = 0.65;

pub struct Runs<'a, L, S> {
    searches: Vec<Search<'a, L, S>>,
    workers: &'a Workers,
    random: fastrand::Rng,
    /// This cycle's best valid plan, of the searches that have since been given other work.
    best: StoredSolution,
    pub steps: u64,
}

impl<'a, L: Legs, S: Steps<L>> Runs<'a, L, S> {
    pub fn new(first: Search<'a, L, S>, workers: &'a Workers) -> Self {
        let (random, best) = (first.fork_random(), StoredSolution::default());
        Self { searches: vec![first], workers, random, best, steps: 0 }
    }

    /// A valid plan that is close to `routes`.
    pub fn repair(&mut self, routes: Vec<StoredRoute>, deadline: &Deadline) -> StoredSolution {
        self.searches[0].repair(routes, deadline);
        self.searches[0].solution.store()
    }

    /// See [`Search::finish`].
    pub fn finish(&mut self, plan: StoredSolution) -> StoredSolution {
        self.searches[0].finish(plan)
    }

    /// The steps that all threads make in a second, as far as that has been measured.
    pub fn rate(&self) -> f64 {
        let timed = self.searches.iter().filter_map(|search| search.timed);
        let steps: f64 = timed.clone().map(|(steps, _)| steps as f64).sum();
        let seconds: f64 = timed.map(|(_, time)| time.as_secs_f64()).sum();
        self.workers.count() as f64 * (steps + USUAL_RATE * PRIOR_SECONDS)
            / (seconds + PRIOR_SECONDS)
    }

    /// Whether parts of a plan can be searched on their own. Balance ties every route to all
    /// others, as docks and vehicles that must be used do, and a limit on the sum of a vehicle's
    /// shifts ties its routes.
    pub fn can_part(&self) -> bool {
        let routes = &self.searches[0].solution.routes;
        let jobs = routes.fleet.is_general().then(|| routes.nodes.jobs());
        routes.balance.is_none()
            && jobs.is_none_or(|jobs| {
                !jobs.has_totals && jobs.docks.is_empty() && jobs.must_be_used.is_empty()
            })
    }

    /// Anneals once from a valid plan, and returns the best that it found.
    pub fn anneal(
        &mut self,
        start: StoredSolution,
        schedule: &Schedule,
        reporter: &mut Reporter,
    ) -> StoredSolution {
        self.best = start;
        let stops = self.searches[0].solution.routes.nodes.stops;
        let regions = self
            .workers
            .count()
            .min(stops / REGION_STOPS)
            .min(self.best.routes.len() / REGION_ROUTES);
        // Choosing among whole plans gains less, the more parts they have.
        let smallness =
            self.searches[0].solution.routes.fleet.tuning.run_stops / stops.max(SMALL_DAY) as f64;
        let runs = (schedule.effort * smallness * smallness.min(1.0)) as usize;
        let last = if self.can_part() && regions > 1 && runs < self.workers.count() {
            self.in_regions(regions, schedule, reporter)
        } else {
            self.as_parallel_runs(runs.clamp(1, MOST_RUNS), schedule, reporter)
        };
        // A plan with a few overloaded routes may still beat the last valid one, once repaired.
        if last.score.beats(self.best.score) {
            let repaired = self.repair(last.routes, schedule.deadline());
            self.offer(repaired);
            reporter.tell(self.steps, &self.best);
        }
        std::mem::take(&mut self.best)
    }

    /// Lets each thread save vehicles at one temperature, and returns the best valid plan. A thread
    /// that falls behind goes on from that.
    pub fn minimise_fleet(
        &mut self,
        start: StoredSolution,
        schedule: &Schedule,
        reporter: &mut Reporter,
    ) -> StoredSolution {
        let (count, first_step) = (self.workers.count(), self.steps);
        self.add_searches(count);
        self.best = start;
        let mut is_first = true;
        while let Some(round) =
            Round::next(schedule, self.steps - first_step, ROUND / 4, count, true)
        {
            for search in &mut self.searches[..count] {
                if is_first
                    || search.solution.goal.most_routes >= self.best.routes.len()
                        && self.best.score.beats(search.solution.best.score)
                {
                    search.load(&self.best, search.solution.routes.fleet.counts());
                    search.minimisation = FleetMinimisation::Saving;
                }
            }
            is_first = false;
            self.run(&round, count);
            self.collect_bests(count);
            reporter.tell(self.steps, &self.best);
        }
        std::mem::take(&mut self.best)
    }

    fn run(&mut self, round: &Round, count: usize) {
        let steps = self.workers.map(&mut self.searches[..count], |search| round.run(search));
        self.steps += steps.iter().sum::<u64>();
    }

    /// Improves valid plans by subproblems and route exchanges, and returns them, the best first.
    /// Only the best `size` take part.
    pub fn evolve(
        &mut self,
        plans: Vec<StoredSolution>,
        size: usize,
        schedule: &Schedule,
        reporter: &mut Reporter,
    ) -> Vec<StoredSolution> {
        self.add_searches(self.workers.count());
        let mut population = Population::new(plans, size, self.workers.count());
        while schedule.steps_left(population.steps) > 0 && !schedule.is_late() {
            population.round(&mut self.searches, schedule, self.workers, &mut self.random);
            reporter.tell(self.steps + population.steps, population.best());
        }
        self.steps += population.steps;
        population.into_plans()
    }

    /// Each round cuts the plan anew, and each thread searches one region. Returns the last plan.
    fn in_regions(
        &mut self,
        count: usize,
        schedule: &Schedule,
        reporter: &mut Reporter,
    ) -> StoredSolution {
        self.add_searches(count);
        let routes = &self.searches[0].solution.routes;
        let (legs, nodes, stops) = (routes.legs, routes.nodes, routes.nodes.stops as u64);
        let vehicles = routes.fleet.counts();
        let (mut current, first_step) = (self.best.clone(), self.steps);
        // Cutting and joining take time for each stop, so rounds grow with the day.
        while let Some(round) =
            Round::next(schedule, self.steps - first_step, REGION_ROUND.max(2 * stops), count, true)
        {
            let regions =
                regions::split(current, count, &vehicles, (nodes, legs), &mut self.random);
            let results =
                self.workers.map(self.searches.iter_mut().zip(regions), |(search, region)| {
                    search.load(&region.solution, region.vehicles);
                    let steps = round.run(search);
                    (steps, search.solution.store(), search.solution.best_plan())
                });
            self.steps += results.iter().map(|result| result.0).sum::<u64>();
            let (parts, bests): (Vec<_>, Vec<_>) =
                results.into_iter().map(|result| (result.1, result.2)).unzip();
            current = StoredSolution::union(parts);
            if let Some(bests) = bests.into_iter().collect::<Option<Vec<_>>>() {
                self.offer(StoredSolution::union(bests));
            }
            reporter.tell(self.steps, &self.best);
        }
        current
    }

    /// Runs search the whole plan, and at set points the worse half drops out. A plan's coarse
    /// shape sets early and never changes after, so it pays to try several. Returns the last plan.
    fn as_parallel_runs(
        &mut self,
        affordable: usize,
        schedule: &Schedule,
        reporter: &mut Reporter,
    ) -> StoredSolution {
        let threads = self.workers.count();
        let stops = self.searches[0].solution.routes.nodes.stops;
        let mut count = affordable.div_ceil(threads) * threads;
        self.add_searches(count);
        let vehicles = self.searches[0].solution.routes.fleet.counts();
        for search in &mut self.searches[..count] {
            search.load(&self.best, vehicles.clone());
        }
        let (first_step, mut next_cull) = (self.steps, FIRST_CULL);
        // Runs take turns, so a round is at most a hundredth of the cycle.
        let hundredth = (schedule.effort * EFFORT_STEPS / 100.0 * stops as f64) as u64;
        let each = |count: usize| {
            (ROUND / count.div_ceil(threads) as u64).min(hundredth / count as u64 + BATCH)
        };
        while let Some(round) =
            Round::next(schedule, self.steps - first_step, each(count), count, count == threads)
        {
            self.run(&round, count);
            if count > 1 && schedule.progress(self.steps - first_step) >= next_cull {
                next_cull += CULL_PERIOD;
                count = self.cull(count, next_cull >= SHRINK_FROM);
            }
            let first = &self.searches[0].solution;
            if count == 1 && first.best.score.beats(self.best.score) {
                let summary = first.best.summary(first.routes.nodes);
                reporter.tell_of(self.steps, summary, || first.best_plan().unwrap_or_default());
            } else {
                self.collect_bests(count);
                reporter.tell(self.steps, &self.best);
            }
        }
        self.collect_bests(count);
        self.searches[..count].sort_by(|a, b| a.energy.total_cmp(&b.energy));
        self.searches[0].solution.store()
    }

    /// Replaces the worse half of the runs by copies of the better half or, if `shrink`, lets
    /// them go while there are more runs than threads. Returns how many are left.
    fn cull(&mut self, count: usize, shrink: bool) -> usize {
        self.collect_bests(count);
        self.searches[..count].sort_by(|a, b| a.energy.total_cmp(&b.energy));
        let (threads, kept) = (self.workers.count(), count.div_ceil(2));
        let count = if shrink { kept.div_ceil(threads) * threads } else { count };
        let (winners, losers) = self.searches[..count].split_at_mut(kept);
        for (loser, winner) in losers.iter_mut().zip(winners) {
            loser.load(&winner.solution.store(), winner.solution.routes.vehicles.clone());
        }
        count
    }

    fn collect_bests(&mut self, count: usize) {
        for search in &self.searches[..count] {
            if search.solution.best.score.beats(self.best.score) {
                self.best = search.solution.best_plan().unwrap_or_default();
            }
        }
    }

    fn offer(&mut self, valid: StoredSolution) {
        if valid.score.beats(self.best.score) {
            self.best = valid;
        }
    }

    fn add_searches(&mut self, count: usize) {
        while self.searches.len() < count {
            let routes = &self.searches[0].solution.routes;
            self.searches.push(Search::new(
                routes.nodes,
                routes.legs,
                routes.fleet,
                self.random.u64(..),
            ));
        }
    }
}
