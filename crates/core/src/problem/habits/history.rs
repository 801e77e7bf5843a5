//! The past days that a city remembers.

use std::fmt::Write;
use std::sync::Arc;

use super::{PastDay, Weighting};
use crate::limits::MAX_PAST_DAYS;

/// A report lists so many of the things that were passed over.
const NOTES_SHOWN: usize = 10;

crate::problem::stats::named_enum! {
    /// What turns past plans into a day's prices.
    HabitMethod, "method" {
        /// A vote of the past visits at and near each stop.
        #[default]
        Counting = "counting",
        /// The Clustering Transformer, which also knows who is absent and who is full.
        Network = "network",
    }
}

/// How well one way of planning matched the days that were held back. Each figure is a share, from
/// 0 to 1.
#[derive(Clone, Copy, Debug, PartialEq)]
#[non_exhaustive]
pub struct HabitTrial {
    /// `None` is the shortest routes, without habits.
    pub method: Option<HabitMethod>,
    /// How many days it planned.
    pub days: usize,
    /// The stops that got another vehicle than in the real plan, if that names its vehicles.
    pub wrong_driver: Option<f64>,
    /// The stops that are not with their real route, whoever drives it.
    pub other_route: f64,
    /// The real plan's legs that were missed.
    pub legs_missed: f64,
}

impl HabitTrial {
    #[doc(hidden)]
    pub fn new(
        method: Option<HabitMethod>,
        days: usize,
        wrong_driver: Option<f64>,
        [other_route, legs_missed]: [f64; 2],
    ) -> Self {
        Self { method, days, wrong_driver, other_route, legs_missed }
    }
}

/// A city's past plans, from which its days get familiar routes. It never changes, and clones share
/// its days.
#[derive(Clone, Default)]
pub struct Habits {
    /// The oldest first.
    days: Arc<[Arc<PastDay>]>,
    #[doc(hidden)]
    pub weighting: Weighting,
    /// The share of the last days' next stops that followed from the days before, if it has two.
    #[doc(hidden)]
    pub foreseen_legs: Option<f64>,
    method: HabitMethod,
    #[doc(hidden)]
    pub trials: Vec<HabitTrial>,
    #[doc(hidden)]
    pub notes: Vec<String>,
}

impl Habits {
    /// How many past days it holds.
    pub fn day_count(&self) -> usize {
        self.days.len()
    }

    /// What turns it into prices.
    pub fn method(&self) -> HabitMethod {
        self.method
    }

    /// The same with another method.
    #[must_use]
    pub fn with_method(self, method: HabitMethod) -> Self {
        Self { method, ..self }
    }

    /// How the methods did when they were last compared, if they ever were.
    pub fn trials(&self) -> &[HabitTrial] {
        &self.trials
    }

    /// What the learning that made it passed over. A file does not keep this.
    pub fn passed_over(&self) -> &[String] {
        &self.notes
    }

    /// What was learnt, what was passed over and how the methods did, as lines for a person.
    pub fn report(&self) -> String {
        let (Some(first), Some(last)) = (self.days.first(), self.days.last()) else {
            return "No past days\n".to_owned();
        };
        let visits: usize = self.days.iter().map(|day| day.sites.len()).sum();
        let (count, first, last) = (self.days.len(), first.date, last.date);
        let days = if count == 1 { "day" } else { "days" };
        let mut text = format!("{count} {days} from {first} to {last}, with {visits} visits\n");
        // Writing to a string cannot fail.
        for note in self.notes.iter().take(NOTES_SHOWN) {
            _ = writeln!(text, "Passed over: {note}");
        }
        if self.notes.len() > NOTES_SHOWN {
            _ = writeln!(text, "Passed over: {} more", self.notes.len() - NOTES_SHOWN);
        }
        if let Some(trial) = self.trials.first() {
            let heading = format!("On {} held-back days", trial.days);
            _ = writeln!(text, "{heading:<22}wrong driver   on another route   legs missed");
        }
        for &HabitTrial { method, wrong_driver, other_route, legs_missed, .. } in &self.trials {
            let name = method.map_or("shortest routes", HabitMethod::name);
            let [driver, route, legs] = [wrong_driver, Some(other_route), Some(legs_missed)]
                .map(|share| share.map_or("-".to_owned(), |it| format!("{:.1}%", 100.0 * it)));
            _ = writeln!(text, "  {name:<20}{driver:>12}{route:>19}{legs:>14}");
        }
        _ = writeln!(text, "Method: {}", self.method);
        text
    }

    #[doc(hidden)]
    pub fn days(&self) -> &[Arc<PastDay>] {
        &self.days
    }

    /// The same with these days in place of any of their dates, and without the oldest that are too
    /// many.
    #[doc(hidden)]
    #[must_use]
    pub fn with_days(self, new: Vec<Arc<PastDay>>) -> Self {
        let kept = self.days.iter().filter(|old| new.iter().all(|day| day.date != old.date));
        let mut days = Vec::from_iter(kept.chain(&new).cloned());
        days.sort_by_key(|day| day.date);
        Self { days: days[days.len().saturating_sub(MAX_PAST_DAYS)..].into(), ..self }
    }
}

impl std::fmt::Debug for Habits {
    fn fmt(&self, formatter: &mut std::fmt::Formatter<'_>) -> std::fmt::Result {
        write!(formatter, "Habits({} days, {})", self.days.len(), self.method)
    }
}
