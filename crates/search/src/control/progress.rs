//! Tells the caller of the best plan so far, every so often.

use std::time::{Duration, Instant};

use super::settings::Snapshot;
use crate::solution::stored::Summary;
use ncfrs_core::control::Deadline;

const PERIOD: Duration = Duration::from_millis(50);

pub struct Reporter<'a> {
    listener: &'a mut dyn FnMut(Snapshot),
    began: Instant,
    span: Option<Duration>,
    iterations: Option<u64>,
    /// The user's cost for a cost of 1.
    unit: f64,
    best: Option<Summary>,
    last: Option<Instant>,
}

impl<'a> Reporter<'a> {
    pub fn new(
        listener: &'a mut dyn FnMut(Snapshot),
        deadline: &Deadline,
        iterations: Option<u64>,
        unit: f64,
    ) -> Self {
        let (began, span) = (Instant::now(), deadline.remaining());
        Self { listener, began, span, iterations, unit, best: None, last: None }
    }

    /// Learns of a valid plan after this many steps, and reports the best if that is due.
    pub fn tell(&mut self, iterations: u64, plan: Summary) {
        let best = self.best.filter(|best| best.score <= plan.score).unwrap_or(plan);
        self.best = Some(best);
        if self.last.is_some_and(|then| then.elapsed() < PERIOD) {
            return;
        }
        let seconds = self.began.elapsed().as_secs_f64();
        let by_time = self.span.map_or(0.0, |span| seconds / span.as_secs_f64().max(1e-9));
        let by_steps = self.iterations.map_or(0.0, |limit| iterations as f64 / limit.max(1) as f64);
        (self.listener)(Snapshot {
            fraction: by_time.max(by_steps).min(1.0),
            iterations,
            cost: best.score.cost * self.unit,
            routes: best.routes,
            unserved: best.unserved,
        });
        self.last = Some(Instant::now());
    }
}
