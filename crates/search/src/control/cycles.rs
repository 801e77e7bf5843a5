//! Spends a solve's time or steps on cycles of annealing.

use super::progress::Reporter;
use super::runs::Runs;
use super::schedule::{Budget, Schedule, USUAL_RATE, steps_at};
use super::settings::Settings;
use super::{fleet_minimisation, population};
use crate::data::fleet::Fleet;
use crate::data::legs::Legs;
use crate::data::nodes::Nodes;
use crate::data::tuning::Tuning;
use crate::operators::steps::Steps;
use crate::solution::stored::StoredSolution;
use ncfrs_core::control::Deadline;
use ncfrs_core::problem::StopCause;

/// The step rate is first measured on this many steps and one for each stop, or in this share of
/// the time.
const PROBE_STEPS: u64 = 500;
const PROBE_SHARE: f64 = 0.005;
/// A long search has stages that double in length, so that a cancel finds a plan that has cooled. The
/// first takes so many seconds, and at least so many steps for each stop.
const FIRST_STAGE_SECONDS: f64 = 0.05;
const FIRST_STAGE_STEPS: f64 = 24.0;
/// Together they take at most this share of the search, and the last stage has the rest.
const EARLY_SHARE: f64 = 0.0625;
/// A search is long from so many times its first stage.
const LONG_SEARCH: f64 = 256.0;

/// What one stage leaves to the next.
struct Heritage {
    best: StoredSolution,
    /// What a population's new plans are annealed from. From the best, few would find another.
    origin: StoredSolution,
    population: Vec<StoredSolution>,
}

pub struct Cycles<'a, 'call, L, S> {
    pub runs: Runs<'a, L, S>,
    pub reporter: Reporter<'call>,
    pub settings: &'a Settings,
    pub deadline: &'a Deadline,
    pub fleet: &'a Fleet,
    pub nodes: &'a Nodes<'a>,
    /// The count of steps at which an early stage ends.
    pub stage_end: Option<u64>,
}

impl<'a, L: Legs, S: Steps<L>> Cycles<'a, '_, L, S> {
    /// About how many steps are still to come.
    pub fn steps_left(&self) -> f64 {
        steps_at(self.runs.rate(), self.limit_left(), self.deadline)
    }

    /// The steps of the first stage, if the search is long enough for stages.
    pub fn first_stage(&self) -> Option<f64> {
        // Under a limit on steps, the clock must not change the plan.
        let rate = if self.settings.iterations.is_some() { USUAL_RATE } else { self.runs.rate() };
        let steps = (rate * FIRST_STAGE_SECONDS).max(FIRST_STAGE_STEPS * self.nodes.stops as f64);
        (self.settings.patience.is_none() && self.steps_left() >= LONG_SEARCH * steps)
            .then_some(steps)
    }

    /// Anneals from `start` for a share of what is left, or for the patience if that is less.
    pub fn anneal(&mut self, start: StoredSolution, share: f64) -> StoredSolution {
        let schedule = self.schedule(share);
        self.runs.anneal(start, &schedule, &mut self.reporter)
    }

    /// Makes a few steps from `start` to learn how many a time limit holds, and forgets them.
    pub fn measure_rate(&mut self, start: &StoredSolution) {
        if self.settings.iterations.is_none() {
            let (deadline, steps) =
                (self.deadline.share(PROBE_SHARE), Some(PROBE_STEPS + self.nodes.stops as u64));
            let schedule = self.schedule_of(Budget { deadline, steps, paced_by_steps: true });
            self.runs.anneal(
                start.clone(),
                &schedule,
                &mut Reporter::new(&mut |_, _| {}, self.deadline, &Settings::default(), 1.0),
            );
        }
    }

    /// Anneals from `start` for so many steps, whatever the clock says short of the deadline.
    pub fn anneal_for(&mut self, start: StoredSolution, steps: u64) -> StoredSolution {
        let budget =
            Budget { deadline: self.deadline.clone(), steps: Some(steps), paced_by_steps: true };
        self.runs.anneal(start, &self.schedule_of(budget), &mut self.reporter)
    }

    fn schedule(&self, share: f64) -> Schedule {
        let (steps, patience) = (self.limit_left(), self.settings.patience);
        let paced_by_steps = steps.is_some() && patience.is_none();
        let deadline = match patience {
            Some(patience) => self.deadline.share(share).within(patience),
            None => self.deadline.share(share),
        };
        let steps = steps.map(|steps| (steps as f64 * share) as u64);
        self.schedule_of(Budget { deadline, steps, paced_by_steps })
    }

    fn schedule_of(&self, budget: Budget) -> Schedule {
        let (stops, spacing) = (self.nodes.stops, [self.fleet.spacing, self.fleet.last_spacing]);
        Schedule::new(budget, stops, self.runs.rate(), spacing, self.settings.warm, self.tuning())
    }

    /// Anneals until a limit, and returns the best plan and the limit.
    pub fn finish(&mut self, start: StoredSolution) -> (StoredSolution, StopCause) {
        let mut heritage = Heritage { best: start.clone(), origin: start, population: Vec::new() };
        if let Some(first) = self.first_stage() {
            let mut steps = 2.0 * first;
            let is_early = |own: &Self, steps: f64| {
                let made = own.runs.steps as f64;
                made + steps <= EARLY_SHARE * (made + own.steps_left())
            };
            while is_early(self, steps) && !self.deadline.has_passed() {
                self.stage_end = Some(self.runs.steps.saturating_add(steps as u64));
                self.minimise_fleet(&mut heritage);
                self.improve(&mut heritage);
                (self.stage_end, steps) = (None, 2.0 * steps);
            }
        }
        self.minimise_fleet(&mut heritage);
        let cause = loop {
            let before = heritage.best.score;
            self.improve(&mut heritage);
            if self.deadline.is_cancelled() {
                break StopCause::Cancelled;
            } else if self.limit_left() == Some(0) {
                break StopCause::Iterations;
            } else if self.deadline.has_passed() {
                break StopCause::TimeLimit;
            } else if self.settings.patience.is_some() && !heritage.best.score.beats(before) {
                break StopCause::NoImprovement;
            }
        };
        (heritage.best, cause)
    }

    fn minimise_fleet(&mut self, Heritage { best, origin, .. }: &mut Heritage) {
        if let Some(share) = fleet_minimisation::share(best, self.nodes, self.fleet) {
            let schedule = self
                .schedule(share)
                .held_at(self.fleet.spacing * self.tuning().minimisation_temperature);
            let is_origin = !best.score.beats(origin.score);
            *best = self.runs.minimise_fleet(std::mem::take(best), &schedule, &mut self.reporter);
            if is_origin || best.routes.len() < origin.routes.len() {
                origin.clone_from(best);
            }
        }
    }

    /// Spends the rest of a stage.
    fn improve(&mut self, heritage: &mut Heritage) {
        let size = population::size(&heritage.best, self.steps_left(), self.tuning());
        match size.filter(|_| self.settings.patience.is_none() && self.runs.can_part()) {
            Some(size) => self.evolve(heritage, size),
            None => heritage.best = self.anneal(std::mem::take(&mut heritage.best), 1.0),
        }
    }

    /// Anneals `size` plans, and lets them improve beside the earlier stage's for the rest of the time.
    fn evolve(&mut self, Heritage { best, origin, population }: &mut Heritage, size: usize) {
        let Tuning { subproblem_share, population_share, .. } = *self.tuning();
        let rest = population_share + (subproblem_share - population_share) / size as f64;
        let (each, mut plans) = ((1.0 - rest) / size as f64, Vec::new());
        if origin.score.missed > 0 {
            origin.clone_from(best);
        }
        while plans.is_empty() || plans.len() < size && !self.deadline.has_passed() {
            plans.push(self.anneal(origin.clone(), each / (1.0 - each * plans.len() as f64)));
        }
        if population.first().is_none_or(|first| best.score.beats(first.score))
            && best.score.beats(origin.score)
        {
            population.insert(0, best.clone());
        }
        // A poor donor wastes exchanges, so an earlier plan must win its place from a new one.
        plans.extend(population.drain(..).take(size.div_ceil(2)));
        *population = self.runs.evolve(plans, size, &self.schedule(1.0), &mut self.reporter);
        best.clone_from(&population[0]);
    }

    fn tuning(&self) -> &'static Tuning {
        self.fleet.tuning
    }

    fn limit_left(&self) -> Option<u64> {
        self.stage_end.or(self.settings.iterations).map(|end| end.saturating_sub(self.runs.steps))
    }
}
