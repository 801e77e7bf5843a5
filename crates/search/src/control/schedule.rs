//! How far one cycle of annealing has come, how hot it is, and when it ends.

use std::time::{Duration, Instant};

use crate::data::tuning::Tuning;
use ncfrs_core::control::Deadline;

/// About what one thread makes, to judge how much search a time limit holds.
const STEPS_A_SECOND: f64 = 700_000.0;
/// The first temperature grows with this power of the effort.
const TEMPERATURE_POWER: f64 = 0.25;
/// The share of it which a warm start gets.
const WARM_SHARE: f64 = 0.3;

/// The limit on `steps` or, without one, about as many as the threads make before the deadline.
pub fn expected_steps(steps: Option<u64>, deadline: &Deadline, threads: usize) -> f64 {
    let seconds = deadline.remaining().map_or(f64::INFINITY, |left| left.as_secs_f64());
    steps.map_or(seconds * STEPS_A_SECOND * threads as f64, |steps| steps as f64)
}

/// What a cycle may spend: all its steps, unless the deadline comes first.
#[derive(Clone)]
pub struct Budget {
    pub deadline: Deadline,
    pub steps: Option<u64>,
    /// Whether the steps set the pace, so that the clock cannot change the plan.
    pub paced_by_steps: bool,
}

pub struct Schedule {
    budget: Budget,
    began: Instant,
    span: Option<Duration>,
    /// Thousands of steps for each stop.
    pub effort: f64,
    first_temperature: f64,
    last_temperature: f64,
    quench: f64,
}

impl Schedule {
    /// `spacing` is the cost of a leg between neighbours. A `warm` start is too good to melt.
    pub fn new(
        budget: Budget,
        stops: usize,
        threads: usize,
        spacing: f64,
        warm: bool,
        tuning: &Tuning,
    ) -> Self {
        let span = budget.deadline.remaining();
        let steps = budget.steps.filter(|_| budget.paced_by_steps);
        let steps = expected_steps(steps, &budget.deadline, threads);
        let effort = (steps / stops as f64 / 1000.0).clamp(1e-4, 1e4);
        // The longer the search, the more it can afford to melt.
        let first_temperature = spacing
            * (tuning.first_temperature * effort.powf(TEMPERATURE_POWER))
                .min(tuning.most_temperature);
        let first_temperature =
            if warm { first_temperature * WARM_SHARE } else { first_temperature };
        let last_temperature = (spacing * tuning.last_temperature).min(first_temperature);
        Self {
            budget,
            began: Instant::now(),
            span,
            effort,
            first_temperature,
            last_temperature,
            quench: tuning.quench,
        }
    }

    /// From 0 to 1, after `steps` of this cycle.
    pub fn progress(&self, steps: u64) -> f64 {
        let progress = match (self.budget.steps, self.span) {
            (Some(limit), _) if self.budget.paced_by_steps => steps as f64 / limit.max(1) as f64,
            (_, Some(span)) => self.began.elapsed().as_secs_f64() / span.as_secs_f64().max(1e-9),
            _ => 0.0,
        };
        progress.min(1.0)
    }

    pub fn temperature(&self, progress: f64) -> f64 {
        let cooled = progress * (1.0 - self.quench) + self.quench * progress.powi(8);
        self.first_temperature * (self.last_temperature / self.first_temperature).powf(cooled)
    }

    pub fn is_paced_by_steps(&self) -> bool {
        self.budget.paced_by_steps
    }

    pub fn steps_left(&self, steps: u64) -> u64 {
        self.budget.steps.map_or(u64::MAX, |limit| limit.saturating_sub(steps))
    }

    pub fn is_late(&self) -> bool {
        self.budget.deadline.has_passed()
    }
}
