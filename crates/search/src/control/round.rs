//! The steps that parallel searches make before they meet again.

use std::sync::atomic::{AtomicBool, Ordering};

use super::anneal::Search;
use super::schedule::Schedule;
use crate::constraints::rules::Rules;
use crate::data::legs::Legs;

/// Steps between looks at the clock.
pub const BATCH: u64 = 64;
/// On a general day one step may take a millisecond.
const GENERAL_BATCH: u64 = 4;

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
    pub fn run<'b, L: Legs, R: Rules<'b>>(&self, search: &mut Search<'b, L, R>) -> u64 {
        let mut made = 0;
        while made < self.each && !self.over.load(Ordering::Relaxed) && !self.schedule.is_late() {
            let (batch, progress) = (
                (if R::GENERAL { GENERAL_BATCH } else { BATCH }).min(self.each - made),
                self.schedule.progress(self.done + made * self.searches),
            );
            search.run(batch, self.schedule.temperature(progress), progress);
            made += batch;
        }
        self.over.store(self.ends_together, Ordering::Relaxed);
        made
    }
}
