//! How far a search has come, how hot it is, and when it ends.

use std::time::{Duration, Instant};

use super::Settings;
use super::tune::{K, cpu};
use crate::StopCause;
use crate::control::Deadline;

/// About what one thread makes, to judge how much search a time limit holds.
const STEPS_A_SECOND: f64 = 800_000.0;

pub(super) struct Schedule<'a> {
    deadline: &'a Deadline,
    began: Instant,
    cpu_began: f64,
    span: Option<Duration>,
    iterations: Option<u64>,
    first_heat: f64,
    last_heat: f64,
}

impl<'a> Schedule<'a> {
    pub fn new(settings: &Settings, deadline: &'a Deadline, stops: usize, threads: usize) -> Self {
        let span = deadline.remaining();
        let seconds =
            if K.CPU > 0.0 { K.CPU } else { span.map_or(f64::INFINITY, |span| span.as_secs_f64()) };
        let steps = settings
            .iterations
            .map_or(seconds * STEPS_A_SECOND * threads as f64, |steps| steps as f64);
        // A short search cannot afford to melt the first plan.
        let effort = (steps / stops as f64 / 1000.0).clamp(1e-4, 100.0);
        let first_heat = K.T0 * effort.powf(K.TEXP) * if settings.warm { K.WARM } else { 1.0 };
        Self {
            deadline,
            began: Instant::now(),
            cpu_began: cpu(),
            span,
            iterations: settings.iterations,
            first_heat,
            last_heat: K.T1.min(first_heat),
        }
    }

    /// From 0 to 1. An iteration limit rules alone, so that the clock cannot change the plan.
    pub fn progress(&self, steps: u64) -> f64 {
        if K.CPU > 0.0 {
            return ((cpu() - self.cpu_began) / K.CPU).min(1.0);
        }
        let progress = match (self.iterations, self.span) {
            (Some(limit), _) => steps as f64 / limit.max(1) as f64,
            (None, Some(span)) => self.began.elapsed().as_secs_f64() / span.as_secs_f64().max(1e-9),
            (None, None) => 0.0,
        };
        progress.min(1.0)
    }

    pub fn temperature(&self, progress: f64) -> f64 {
        self.first_heat * (self.last_heat / self.first_heat).powf(progress)
    }

    /// Steps that the iteration limit still allows.
    pub fn steps_left(&self, steps: u64) -> u64 {
        self.iterations.map_or(u64::MAX, |limit| limit.saturating_sub(steps))
    }

    pub fn stop_cause(&self, steps: u64) -> Option<StopCause> {
        if self.deadline.is_cancelled() {
            Some(StopCause::Cancelled)
        } else if self.steps_left(steps) == 0 {
            Some(StopCause::Iterations)
        } else if K.CPU > 0.0 {
            (self.progress(steps) >= 1.0).then_some(StopCause::TimeLimit)
        } else {
            self.deadline.has_passed().then_some(StopCause::TimeLimit)
        }
    }
}
