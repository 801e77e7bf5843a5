//! Spends a solve's time or steps on cycles of annealing.

use super::progress::Reporter;
use super::runs::Runs;
use super::schedule::{Budget, Schedule, steps_at};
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

pub struct Cycles<'a, 'call, L, S> {
    pub runs: Runs<'a, L, S>,
    pub reporter: Reporter<'call>,
    pub settings: &'a Settings,
    pub deadline: &'a Deadline,
    pub fleet: &'a Fleet,
    pub nodes: &'a Nodes<'a>,
}

impl<'a, L: Legs, S: Steps<L>> Cycles<'a, '_, L, S> {
    /// About how many steps are still to come.
    pub fn steps_left(&self) -> f64 {
        steps_at(self.runs.rate(), self.limit_left(), self.deadline)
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
                &mut Reporter::new(&mut |_| {}, self.deadline, None, 1.0),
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
            None if paced_by_steps => self.deadline.clone(),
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
    pub fn finish(&mut self, mut best: StoredSolution) -> (StoredSolution, StopCause) {
        if let Some(share) = fleet_minimisation::share(&best, self.nodes, self.fleet) {
            let schedule = self
                .schedule(share)
                .held_at(self.fleet.spacing * self.tuning().minimisation_temperature);
            best = self.runs.minimise_fleet(best, &schedule, &mut self.reporter);
        }
        loop {
            let before = best.score;
            let size = population::size(&best, self.steps_left(), self.tuning());
            best = match size.filter(|_| self.settings.patience.is_none() && self.runs.can_part()) {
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
        self.fleet.tuning
    }

    fn limit_left(&self) -> Option<u64> {
        self.settings.iterations.map(|limit| limit.saturating_sub(self.runs.steps))
    }
}
