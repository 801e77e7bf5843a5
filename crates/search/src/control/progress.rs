//! Tells the caller of the best plan so far, every so often.

use std::time::{Duration, Instant};

use super::candidate::Candidate;
use super::settings::{Settings, Snapshot};
use crate::solution::stored::{StoredSolution, Summary};
use ncfrs_core::control::Deadline;

const PERIOD: Duration = Duration::from_millis(50);
/// A whole plan is handed over at most this often. The next one also waits this many times as long as
/// the last one took, so that a slow listener cannot starve the search.
const PLAN_PERIOD: Duration = Duration::from_millis(250);
const PLAN_PAUSES: u32 = 9;

pub struct Reporter<'a> {
    listener: &'a mut dyn FnMut(Snapshot, Option<Candidate>),
    began: Instant,
    deadline: Deadline,
    span: Option<Duration>,
    iterations: Option<u64>,
    /// The user's cost for a cost of 1.
    unit: f64,
    /// The index of the start that is being searched.
    pub start: usize,
    best: Option<Summary>,
    last: Option<Instant>,
    /// Where plans are wanted: when the next is due, and how long the last took.
    plan_turn: Option<(Instant, Duration)>,
    /// The best plan, until it is handed over.
    untold: Option<Candidate>,
}

impl<'a> Reporter<'a> {
    pub fn new(
        listener: &'a mut dyn FnMut(Snapshot, Option<Candidate>),
        deadline: &Deadline,
        settings: &Settings,
        unit: f64,
    ) -> Self {
        let began = Instant::now();
        Self {
            listener,
            began,
            deadline: deadline.clone(),
            span: deadline.remaining(),
            iterations: settings.iterations,
            unit,
            start: 0,
            best: None,
            last: None,
            plan_turn: settings.reports_plans.then_some((began, Duration::ZERO)),
            untold: None,
        }
    }

    /// Learns of a valid plan after this many steps, and reports the best if that is due.
    pub fn tell(&mut self, iterations: u64, plan: &StoredSolution) {
        self.tell_of(iterations, plan.summary(), || plan.clone());
    }

    /// The same, for a plan that is made only if it is wanted.
    pub fn tell_of(
        &mut self,
        iterations: u64,
        summary: Summary,
        plan: impl FnOnce() -> StoredSolution,
    ) {
        if self.plan_turn.is_some() && self.best.is_none_or(|best| summary.score.beats(best.score))
        {
            self.untold = Some(Candidate { start: self.start, solution: plan() });
        }
        let best = self.best.filter(|best| !summary.score.beats(best.score)).unwrap_or(summary);
        self.best = Some(best);
        if self.last.is_some_and(|then| then.elapsed() < PERIOD) {
            return;
        }
        let now = Instant::now();
        let seconds = (now - self.began).as_secs_f64();
        let by_time = self.span.map_or(0.0, |span| seconds / span.as_secs_f64().max(1e-9));
        let by_steps = self.iterations.map_or(0.0, |limit| iterations as f64 / limit.max(1) as f64);
        let snapshot = Snapshot {
            fraction: by_time.max(by_steps).min(1.0),
            iterations,
            cost: best.score.cost * self.unit,
            routes: best.routes,
            unserved: best.unserved,
            plan: None,
        };
        let is_due = self.plan_turn.is_some_and(|(due, takes)| {
            now >= due && !self.deadline.earlier_by(takes).has_passed()
        });
        let plan = self.untold.take_if(|_| is_due);
        let has_plan = plan.is_some();
        (self.listener)(snapshot, plan);
        let after = Instant::now();
        if has_plan {
            let took = after - now;
            self.plan_turn = Some((after + PLAN_PERIOD.max(PLAN_PAUSES * took), took));
        }
        self.last = Some(after);
    }
}
