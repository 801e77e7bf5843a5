//! A plan's numbers and names as people read them, alike in the list, the map and the terminal.

use super::Report;
use crate::io::clock;
use crate::{Matrix, Metric, Unserved, UnservedCause, Window};

impl<'a> Report<'a> {
    /// Why a stop was left out, with times of day and kilometres in place of seconds and metres.
    pub fn reason_text(&self, left: &Unserved) -> String {
        let reword = match left.cause {
            UnservedCause::TimeWindow => Self::time_text,
            UnservedCause::RouteLimit if left.reason.contains("duration") => Self::duration_text,
            UnservedCause::RouteLimit if left.reason.contains("distance") => Self::distance_text,
            _ => return left.reason.clone(),
        };
        let words = left.reason.split(' ').map(|word| {
            let figures = word.trim_end_matches(',');
            figures
                .parse()
                .map_or(word.to_owned(), |number| reword(self, number) + &word[figures.len()..])
        });
        words.collect::<Vec<_>>().join(" ")
    }

    /// A distance for people: `12.3 km` where distances are metres, else the number.
    pub fn distance_text(&self, distance: f64) -> String {
        if self.in_metres() { format!("{:.1} km", distance / 1e3) } else { rounded(distance) }
    }

    /// A duration for people: `2 h 05 min` where times are seconds, else the number.
    pub fn duration_text(&self, duration: f64) -> String {
        match (duration / 60.0).round() as u64 {
            _ if !self.on_clock() => rounded(duration),
            minutes @ ..60 => format!("{minutes} min"),
            minutes => format!("{} h {:02} min", minutes / 60, minutes % 60),
        }
    }

    /// Whether times say more than distances do.
    pub fn shows_times(&self) -> bool {
        let timed = self.day.speed.is_some() || self.geography.durations().is_some();
        let serviced = || self.day.stops.iter().any(|stop| stop.service_time > 0.0);
        self.plan.has_times && (timed || self.day.has_time_rules() || serviced())
    }

    pub(super) fn time_text(&self, time: f64) -> String {
        if self.on_clock() { clock::show(time) } else { rounded(time) }
    }

    /// `08:00 to 12:00`, `from 08:00`, `by 12:00`, or nothing for any time.
    pub(super) fn window_text(&self, window: Window) -> String {
        match (window.start > 0.0, window.end.is_finite()) {
            (false, false) => String::new(),
            (true, false) => format!("from {}", self.time_text(window.start)),
            (false, true) => format!("by {}", self.time_text(window.end)),
            _ => format!("{} to {}", self.time_text(window.start), self.time_text(window.end)),
        }
    }

    pub(super) fn on_clock(&self) -> bool {
        self.legend.clock || self.geography.metric() == Metric::GreatCircle
    }

    /// Not where driving times stand in for distances.
    pub(super) fn in_metres(&self) -> bool {
        let (distances, durations) = (self.geography.distances(), self.geography.durations());
        let first_row = |matrix: &'a Matrix| &matrix.entries()[..matrix.size()];
        let are_times = distances.is_some() && distances.map(first_row) == durations.map(first_row);
        self.geography.metric() == Metric::GreatCircle && !are_times
    }

    pub(super) fn label(&self, stop: usize) -> &'a str {
        self.legend.labels.get(stop).map_or("", String::as_str)
    }

    pub(super) fn load_name(&self, dimension: usize) -> String {
        match self.legend.load_names.get(dimension) {
            Some(name) => name.clone(),
            None if self.day.dimensions() == 1 => "demand".to_owned(),
            None => format!("demand_{}", dimension + 1),
        }
    }
}

/// Six significant digits at least, and no noise behind them.
pub(super) fn rounded(value: f64) -> String {
    let decimals = (5.0 - value.abs().log10().floor()).clamp(2.0, 15.0) as usize;
    format!("{value:.decimals$}").trim_end_matches('0').trim_end_matches('.').to_owned()
}
