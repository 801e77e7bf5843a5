//! Progress on standard error: a bar on a terminal, and a line now and then in a log.

use std::io::IsTerminal;
use std::time::Instant;

use indicatif::{ProgressBar, ProgressStyle};
use ncfrs::Progress;

use crate::terminal;

/// Work that is over sooner shows nothing.
const SECONDS_BEFORE_BAR: f64 = 0.5;
const SECONDS_BETWEEN_LINES: f64 = 3.0;
const STEPS: u64 = 1_000;

pub struct Bar {
    bar: Option<ProgressBar>,
    /// When there is next something to show.
    due: f64,
    on_terminal: bool,
}

impl Bar {
    pub fn new(quiet: bool) -> Self {
        let on_terminal = std::io::stderr().is_terminal();
        let first = if on_terminal { SECONDS_BEFORE_BAR } else { SECONDS_BETWEEN_LINES };
        Self { bar: None, due: if quiet { f64::INFINITY } else { first }, on_terminal }
    }

    pub fn show(&mut self, progress: &Progress) {
        let Progress { seconds, fraction, cost, routes, unserved, .. } = *progress;
        let left_out = if unserved > 0 { format!(", {unserved} unserved") } else { String::new() };
        let state =
            format!("{seconds:.1} s, cost {}, {routes} routes{left_out}", terminal::cost(cost));
        self.report(seconds, fraction, state, " (Ctrl-C keeps this plan)");
    }

    /// Only a terminal shows the `hint`.
    fn report(&mut self, seconds: f64, fraction: f64, state: String, hint: &str) {
        if seconds < self.due {
            return;
        }
        if !self.on_terminal {
            self.due = seconds + SECONDS_BETWEEN_LINES;
            return terminal::note(&state);
        }
        let bar = self.bar.get_or_insert_with(|| {
            let style = ProgressStyle::with_template("{bar:24} {wide_msg}");
            ProgressBar::new(STEPS)
                .with_style(style.unwrap_or_else(|_| ProgressStyle::default_bar()))
        });
        bar.set_position((fraction * STEPS as f64) as u64);
        bar.set_message(state + hint);
    }
}

impl Drop for Bar {
    fn drop(&mut self) {
        if let Some(bar) = &self.bar {
            bar.finish_and_clear();
        }
    }
}

/// Progress through a known number of things.
pub struct Counter {
    bar: Bar,
    things: &'static str,
    done: usize,
    total: usize,
    start: Instant,
}

impl Counter {
    pub fn new(things: &'static str, total: usize, quiet: bool) -> Self {
        Self { bar: Bar::new(quiet), things, done: 0, total, start: Instant::now() }
    }

    pub fn step(&mut self) {
        self.done += 1;
        let Self { things, done, total, .. } = *self;
        let (seconds, fraction) = (self.start.elapsed().as_secs_f64(), done as f64 / total as f64);
        self.bar.report(seconds, fraction, format!("{done} of {total} {things}"), "");
    }
}
