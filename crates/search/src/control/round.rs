//! The steps that parallel searches make before they meet again.

use std::sync::atomic::{AtomicBool, Ordering};
use std::time::Instant;

use super::anneal::Search;
use super::schedule::Schedule;
use crate::data::fleet::Fleet;
use crate::data::legs::Legs;
use crate::operators::steps::Steps;

/// Steps between looks at the clock, and those on a day where one step may take a millisecond.
pub const BATCH: u64 = 64;
const SLOW_BATCH: u64 = 4;

pub fn batch(fleet: &Fleet) -> u64 {
    if fleet.rounded.as_ref().is_some_and(|day| day.may_be_slow) { SLOW_BATCH } else { BATCH }
}

pub struct Round<'a> {
    schedule: &'a Schedule,
    /// Steps of this cycle before the round.
    done: u64,
    each: u64,
    searches: u64,
    /// Under a time limit, the first thread to finish ends the round, so that none waits.
    ends_together: bool,
    over: AtomicBool,
}

impl<'a> Round<'a> {
    pub fn next(
        schedule: &'a Schedule,
        done: u64,
        each: u64,
        searches: usize,
        parallel: bool,
    ) -> Option<Self> {
        let (left, searches) = (schedule.steps_left(done), searches as u64);
        (left > 0 && !schedule.is_late()).then(|| Self {
            schedule,
            done,
            each: each.min(left.div_ceil(searches)),
            searches,
            ends_together: parallel && !schedule.is_paced_by_steps(),
            over: AtomicBool::new(false),
        })
    }

    /// Returns the steps made.
    pub fn run<'b, L: Legs, S: Steps<L>>(&self, search: &mut Search<'b, L, S>) -> u64 {
        let (mut made, mut began) = (0, Instant::now());
        while made < self.each && !self.over.load(Ordering::Relaxed) && !self.schedule.is_late() {
            let (batch, progress) = (
                batch(search.solution.routes.fleet).min(self.each - made),
                self.schedule.progress(self.done + made * self.searches),
            );
            search.run(batch, self.schedule.temperature(progress), progress);
            made += batch;
            // A search's first batch fills its memory, and is not timed.
            let (earlier, now) = (began, Instant::now());
            let timed = search.timed.map(|(steps, time)| (steps + batch, time + (now - earlier)));
            (search.timed, began) = (Some(timed.unwrap_or_default()), now);
        }
        self.over.store(self.ends_together, Ordering::Relaxed);
        made
    }
}
