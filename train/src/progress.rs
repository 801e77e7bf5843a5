//! Progress on standard error: a bar on a terminal, and a line now and then in a log.

use std::sync::Mutex;
use std::time::{Duration, Instant};

use indicatif::{ProgressBar, ProgressStyle};

const LOG_INTERVAL: Duration = Duration::from_secs(30);
const STEPS: f64 = 1000.0;

pub struct Progress {
    bar: ProgressBar,
    last_line: Mutex<Instant>,
}

impl Progress {
    pub fn new(task: &'static str) -> Self {
        let style = ProgressStyle::with_template("{prefix} {bar:24} {percent}% {eta} left  {msg}")
            .unwrap_or_else(|_| ProgressStyle::default_bar());
        let bar = ProgressBar::new(STEPS as u64).with_style(style).with_prefix(task);
        Self { bar, last_line: Mutex::new(Instant::now()) }
    }

    /// `done` is from 0 to 1.
    pub fn show(&self, done: f64, note: String) {
        if let Ok(mut last) = self.last_line.lock()
            && self.bar.is_hidden()
            && last.elapsed() >= LOG_INTERVAL
        {
            *last = Instant::now();
            eprintln!("{} {:3.0}%  {note}", self.bar.prefix(), 100.0 * done.min(1.0));
        }
        self.bar.set_position((done * STEPS) as u64);
        self.bar.set_message(note);
    }

    /// A line that stays.
    pub fn say(&self, line: &str) {
        self.bar.suspend(|| eprintln!("{line}"));
    }
}

impl Drop for Progress {
    fn drop(&mut self) {
        self.bar.finish_and_clear();
    }
}
