//! What a caller may choose about one solve.

use std::time::Duration;

use crate::control::CancelToken;
use crate::error::{Error, Result};
use crate::limits::{MAX_SAMPLES, MAX_THREADS};
use crate::problem::{Decoder, Draft, Mode, Start};

/// How to solve. Start from `Options::default()` and set what differs.
#[derive(Clone, Debug, PartialEq)]
#[non_exhaustive]
pub struct Options {
    /// How far the solve goes.
    pub mode: Mode,
    /// What makes the first plan, unless `initial` is given.
    pub start: Start,
    /// How the network's transport plan becomes clusters.
    pub decoder: Decoder,
    /// How many draws of seeds the network decodes. The default is 1.
    pub samples: usize,
    /// Decodes one choice of seeds, in place of the shortest of several. `samples` must be 1.
    pub single_decode: bool,
    /// An earlier plan to start from. Its cancelled stops are dropped and new ones inserted.
    pub initial: Option<Draft>,
    /// Wall time for the whole call. The default is 1 s up to 1,000 stops, then 1 ms a stop up to
    /// 2 minutes; with `iterations` it is no limit.
    pub time_limit: Option<Duration>,
    /// Search steps. With this and no time limit, the same seed and thread count give the same plan.
    pub iterations: Option<u64>,
    /// Searches in cycles of this length, and stops after the first that brings no better plan.
    pub patience: Option<Duration>,
    /// Threads for this solve; 0 is one for each core. The default is 1: the caller's own.
    pub threads: usize,
    /// Seeds the random choices.
    pub seed: u64,
    /// In a city with [habits](crate::problem::Habits): from 0 for cost alone to 1 for habit alone. The
    /// default is 0.5.
    pub habit_weight: f64,
    /// Lets another thread end the solve early, with its best plan so far.
    pub cancel: Option<CancelToken>,
}

impl Default for Options {
    fn default() -> Self {
        Self {
            mode: Mode::default(),
            start: Start::default(),
            decoder: Decoder::default(),
            samples: 1,
            single_decode: false,
            initial: None,
            time_limit: None,
            iterations: None,
            patience: None,
            threads: 1,
            seed: 0,
            habit_weight: 0.5,
            cancel: None,
        }
    }
}

impl Options {
    /// The time limit that holds for a day of this many stops.
    pub fn time_limit_for(&self, stops: usize) -> Option<Duration> {
        let default = Duration::from_millis(stops.clamp(1_000, 120_000) as u64);
        self.time_limit.or(self.iterations.is_none().then_some(default))
    }

    #[doc(hidden)]
    pub fn validate(&self) -> Result<()> {
        let Self { samples, threads, habit_weight, .. } = *self;
        if !(0.0..=1.0).contains(&habit_weight) {
            return Err(Error::invalid(format!(
                "the habit weight is {habit_weight}; it must be from 0 to 1"
            )));
        }
        if !(1..=MAX_SAMPLES).contains(&samples) {
            return Err(Error::invalid(format!(
                "samples is {samples}; it must be from 1 to {MAX_SAMPLES}"
            )));
        }
        if self.single_decode && samples > 1 {
            return Err(Error::invalid(format!("a single decode cannot draw {samples} samples")));
        }
        if threads > MAX_THREADS {
            return Err(Error::invalid(format!(
                "threads is {threads}; the limit is {MAX_THREADS}"
            )));
        }
        Ok(())
    }
}
