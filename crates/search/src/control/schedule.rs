//! How far one cycle of annealing has come, how hot it is, and when it ends.

use std::time::{Duration, Instant};

use crate::data::tuning::Tuning;
use ncfrs_core::control::Deadline;

/// About what one thread makes on a plain day, to judge a time limit by until it is measured.
pub const USUAL_RATE: f64 = 420_000.0;
/// The steps for each stop that are an effort of 1.
pub const EFFORT_STEPS: f64 = 600.0;
/// The first temperature grows with this power of the effort.
const TEMPERATURE_POWER: f64 = 0.25;
/// The share of it which a warm start gets.
const WARM_SHARE: f64 = 0.3;
/// Where steps set the pace, the clock takes over once it is ahead of them by this share of its span.
/// So a time limit that is not reached changes nothing, and one that is finds a plan that has cooled.
const CLOCK_LEAD: f64 = 0.1;

/// The limit on `steps`, or about as many as the threads make before the deadline if that is fewer.
pub fn expected_steps(steps: Option<u64>, deadline: &Deadline, threads: usize) -> f64 {
    steps_at(USUAL_RATE * threads as f64, steps, deadline)
}

/// The same at this many steps a second.
pub fn steps_at(rate: f64, steps: Option<u64>, deadline: &Deadline) -> f64 {
    let seconds = deadline.remaining().map_or(f64::INFINITY, |left| left.as_secs_f64());
    (seconds * rate).min(steps.map_or(f64::INFINITY, |steps| steps as f64))
}

/// What a cycle may spend: all its steps, unless the deadline comes first.
#[derive(Clone)]
pub struct Budget {
    pub deadline: Deadline,
    pub steps: Option<u64>,
    /// Whether the steps set the pace, as long as there is time for them.
    pub paced_by_steps: bool,
}

pub struct Schedule {
    budget: Budget,
    began: Instant,
    span: Option<Duration>,
    /// Its steps for each stop, over [`EFFORT_STEPS`].
    pub effort: f64,
    first_temperature: f64,
    last_temperature: f64,
    quench: f64,
}

impl Schedule {
    /// `rate` is in steps a second. The spacings are the units of the first and last temperature. A `warm`
    /// start is too good to melt.
    pub fn new(
        budget: Budget,
        stops: usize,
        rate: f64,
        [spacing, last_spacing]: [f64; 2],
        warm: bool,
        tuning: &Tuning,
    ) -> Self {
        let span = budget.deadline.remaining();
        let steps = budget.steps.filter(|_| budget.paced_by_steps);
        let steps = steps_at(rate, steps, &budget.deadline);
        let effort = (steps / stops as f64 / EFFORT_STEPS).clamp(1e-4, 1e4);
        // The longer the search, the more it can afford to melt.
        let first_temperature = spacing
            * (tuning.first_temperature * effort.powf(TEMPERATURE_POWER))
                .min(tuning.most_temperature);
        let first_temperature =
            if warm { first_temperature * WARM_SHARE } else { first_temperature };
        let last_temperature = (last_spacing * tuning.last_temperature).min(first_temperature);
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

    /// The same, but with no cooling.
    pub fn held_at(self, temperature: f64) -> Self {
        Self { first_temperature: temperature, last_temperature: temperature, ..self }
    }

    /// From 0 to 1, after `steps` of this cycle.
    pub fn progress(&self, steps: u64) -> f64 {
        let by_time = self
            .span
            .map_or(0.0, |span| self.began.elapsed().as_secs_f64() / span.as_secs_f64().max(1e-9));
        let progress = match self.budget.steps.filter(|_| self.budget.paced_by_steps) {
            Some(limit) => (steps as f64 / limit.max(1) as f64)
                .max((by_time - CLOCK_LEAD) / (1.0 - CLOCK_LEAD)),
            None => by_time,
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

    pub fn deadline(&self) -> &Deadline {
        &self.budget.deadline
    }

    pub fn is_late(&self) -> bool {
        self.budget.deadline.has_passed()
    }
}

#[cfg(test)]
mod tests {
    use super::*;
    use crate::data::tuning;

    #[test]
    fn the_clock_sets_the_pace_only_where_the_steps_fall_behind_it() {
        let span = Duration::from_secs(100);
        let deadline = Deadline::never().within(span);
        let budget = Budget { deadline, steps: Some(1000), paced_by_steps: true };
        let mut schedule = Schedule::new(budget, 10, USUAL_RATE, [1.0; 2], false, tuning::plain());
        assert_eq!([schedule.progress(0), schedule.progress(250)], [0.0, 0.25]);
        schedule.span = Some(Duration::ZERO);
        while schedule.began.elapsed().is_zero() {}
        assert_eq!(schedule.progress(250), 1.0);
    }
}
