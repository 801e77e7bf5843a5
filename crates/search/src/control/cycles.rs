//! Spends a solve's time or steps on cycles of annealing.

use super::population;
use super::progress::Reporter;
use super::runs::Runs;
use super::schedule::{Budget, Schedule, expected_steps};
use super::settings::Settings;
use crate::constraints::rules::Rules;
use crate::data::fleet::Fleet;
use crate::data::legs::Legs;
use crate::data::tuning::Tuning;
use crate::solution::stored::StoredSolution;
use ncfrs_core::control::Deadline;
use ncfrs_core::problem::StopCause;

pub struct Cycles<'a, 'call, L, R> {
    pub runs: Runs<'a, L, R>,
    pub reporter: Reporter<'call>,
    pub settings: &'a Settings,
    pub deadline: &'a Deadline,
    pub fleet: &'a Fleet,
    pub stops: usize,
    pub threads: usize,
}

impl<'a, L: Legs, R: Rules<'a>> Cycles<'a, '_, L, R> {
    /// About how many steps are still to come.
    pub fn steps_left(&self) -> f64 {
        expected_steps(self.limit_left(), self.deadline, self.threads)
    }

    /// Anneals from `start` for a share of what is left, or for the patience if that is less.
    pub fn anneal(&mut self, start: StoredSolution, share: f64) -> StoredSolution {
        let schedule = self.schedule(share);
        self.runs.anneal(start, &schedule, &mut self.reporter)
    }

    fn schedule(&self, share: f64) -> Schedule {
        let (steps, patience) = (self.limit_left(), self.settings.patience);
        let paced_by_steps = steps.is_some() && patience.is_none();
        let deadline = match patience {
            Some(patience) => self.deadline.share(share).within(patience),
            None if paced_by_steps => self.deadline.clone(),
            None => self.deadline.share(share),
        };
        let steps = steps.map(|steps| (steps as f64 * share) as u64);
        let budget = Budget { deadline, steps, paced_by_steps };
        let (stops, spacing) = (self.stops, self.fleet.temperature_unit);
        Schedule::new(budget, stops, self.threads, spacing, self.settings.warm, self.tuning())
    }

    /// Anneals until a limit, and returns the best plan and the limit.
    pub fn finish(&mut self, mut best: StoredSolution) -> (StoredSolution, StopCause) {
        loop {
            let before = best.score;
            let size = population::size(&best, self.steps_left(), self.tuning());
            best = match size.filter(|_| self.settings.patience.is_none()) {
                Some(size) => self.evolve(best, size),
                None => self.anneal(best, 1.0),
            };
            if self.deadline.is_cancelled() {
                return (best, StopCause::Cancelled);
            } else if self.limit_left() == Some(0) {
                return (best, StopCause::Iterations);
            } else if self.deadline.has_passed() {
                return (best, StopCause::TimeLimit);
            } else if self.settings.patience.is_some() && !best.score.beats(before) {
                return (best, StopCause::NoImprovement);
            }
        }
    }

    /// Anneals `size` plans from `start`, and lets them improve for the rest of the time.
    fn evolve(&mut self, start: StoredSolution, size: usize) -> StoredSolution {
        let Tuning { subproblem_share, population_share, .. } = *self.tuning();
        let rest = population_share + (subproblem_share - population_share) / size as f64;
        let (each, mut plans) = ((1.0 - rest) / size as f64, Vec::new());
        while plans.is_empty() || plans.len() < size && !self.deadline.has_passed() {
            plans.push(self.anneal(start.clone(), each / (1.0 - each * plans.len() as f64)));
        }
        self.runs.evolve(plans, &self.schedule(1.0), &mut self.reporter)
    }

    fn tuning(&self) -> &'static Tuning {
        R::tuning_for(self.fleet)
    }

    fn limit_left(&self) -> Option<u64> {
        self.settings.iterations.map(|limit| limit.saturating_sub(self.runs.steps))
    }
}
