//! A plan's numbers and names as people read them, alike in the list, the map and the terminal.

use crate::io::day_file::Legend;
use crate::io::values::units::size_of_load;
use crate::problem::{
    Change, ChangeKind, Day, Geography, Matrix, Metric, Unserved, Violation, Window,
};

/// The names and units of a day's file.
#[derive(Clone, Copy)]
pub struct Wording<'a> {
    geography: &'a Geography,
    day: &'a Day,
    legend: &'a Legend,
}

#[derive(Clone, Copy, PartialEq)]
enum Quantity {
    Time,
    Duration,
    Distance,
    Load,
}

impl<'a> Wording<'a> {
    pub fn new(geography: &'a Geography, day: &'a Day, legend: &'a Legend) -> Self {
        Self { geography, day, legend }
    }

    pub(super) fn violation(&self, violation: &Violation) -> String {
        let dimension = violation.dimension.unwrap_or(0);
        let (phrase, name) =
            (format!(" in load dimension {},", dimension + 1), self.load_name(dimension));
        self.clause(&violation.message, dimension).replace(&phrase, &format!(" of {name:?},"))
    }

    pub(super) fn change(&self, change: &Change) -> String {
        let [from, to] = [&change.from, &change.to].map(|name| name.as_deref().unwrap_or("?"));
        let way = if change.delay > 0.0 { "later" } else { "sooner" };
        let delay = format!("{} {way}", self.duration(change.delay.abs()));
        match change.kind {
            ChangeKind::Added => format!("added to {to}"),
            ChangeKind::Cancelled => "cancelled".to_owned(),
            ChangeKind::Dropped => format!("dropped from {from}"),
            ChangeKind::Moved if change.delay == 0.0 => format!("moved from {from} to {to}"),
            ChangeKind::Moved => format!("moved from {from} to {to}, {delay}"),
            ChangeKind::Retimed => delay,
        }
    }

    pub(super) fn reason(&self, left: &Unserved) -> String {
        let demand = self.day.stops.get(left.stop).map_or(&[][..], |stop| &stop.demand);
        let is_named = |&at: &usize| left.reason.contains(&format!("demand of {} ", demand[at]));
        let is_over = |&at: &usize| {
            let mut limits = self.day.fleet.iter().filter_map(|vehicle| vehicle.capacity.get(at));
            limits.any(|limit| left.reason.ends_with(&format!("capacity of {limit}")))
        };
        let Some(dimension) = (0..demand.len()).filter(is_named).find(is_over) else {
            return self.clause(&left.reason, 0);
        };
        let text = self.clause(&left.reason, dimension);
        match self.day.dimensions() {
            1 => text,
            _ => format!("{text} in {:?}", self.load_name(dimension)),
        }
    }

    /// Puts units on the numbers of one of the library's sentences. The words before its first
    /// number say what all of them measure.
    pub(super) fn clause(&self, text: &str, dimension: usize) -> String {
        let words = split_outside_quotes(text, ' ');
        let number = |at: usize| {
            let is_amount = at > 0 && matches!(words[at - 1], "at" | "of" | "is" | "carries");
            words[at]
                .trim_end_matches(',')
                .parse::<f64>()
                .ok()
                .filter(|number| is_amount && number.is_finite())
        };
        let numbers: Vec<(usize, f64)> =
            (0..words.len()).filter_map(|at| Some((at, number(at)?))).collect();
        let quantity = match words[..numbers.first().map_or(0, |&(at, _)| at)] {
            [.., "at"] | [.., "arrival", "is"] => Quantity::Time,
            [.., "duration" | "ride" | "time", "of"] => Quantity::Duration,
            [.., "distance", "of"] => Quantity::Distance,
            [.., "demand", "of"] | [.., "carries"] => Quantity::Load,
            _ => return text.to_owned(),
        };
        let shown = |number: f64, finely: bool| match quantity {
            Quantity::Load => self.load(number, dimension),
            Quantity::Distance if finely && self.in_metres() => format!("{} m", rounded(number)),
            Quantity::Time | Quantity::Duration if finely && self.on_clock() => {
                let seconds = number.ceil() as u64;
                format!("{:02}:{:02}:{:02}", seconds / 3600, seconds / 60 % 60, seconds % 60)
            }
            _ if finely => number.to_string(),
            Quantity::Time => self.time(number),
            Quantity::Duration => self.duration(number),
            Quantity::Distance => self.distance(number),
        };
        // A limit must not look like what exceeds it.
        let finely =
            numbers.windows(2).any(|pair| shown(pair[0].1, false) == shown(pair[1].1, false));
        let mut words: Vec<String> = words.into_iter().map(str::to_owned).collect();
        for (at, number) in numbers {
            words[at] = shown(number, finely) + if words[at].ends_with(',') { "," } else { "" };
        }
        words.join(" ")
    }

    fn load(&self, load: f64, dimension: usize) -> String {
        let unit =
            self.legend.load_units.get(dimension).filter(|unit| size_of_load(unit).is_some());
        let unit = unit.map_or("", String::as_str);
        // A capacity that was converted has all its digits.
        let figures = format!("{load:.9e}").parse().unwrap_or(load);
        format!("{figures} {unit}").trim_end().to_owned()
    }

    pub(super) fn distance(&self, distance: f64) -> String {
        if self.in_metres() { format!("{:.1} km", distance / 1e3) } else { rounded(distance) }
    }

    pub(super) fn duration(&self, duration: f64) -> String {
        match (duration / 60.0).round() as u64 {
            _ if !self.on_clock() => rounded(duration),
            minutes @ ..60 => format!("{minutes} min"),
            minutes => format!("{} h {:02} min", minutes / 60, minutes % 60),
        }
    }

    /// `08:30`, or `08:30 +1` on the next day.
    pub(super) fn time(&self, time: f64) -> String {
        let minutes = (time / 60.0).round() as i64;
        let of_day = format!("{:02}:{:02}", minutes / 60 % 24, minutes % 60);
        match minutes / (24 * 60) {
            _ if !self.on_clock() => rounded(time),
            0 => of_day,
            days => format!("{of_day} +{days}"),
        }
    }

    /// `08:00 to 12:00`, `from 08:00`, `by 12:00`, or nothing for any time.
    pub(super) fn window(&self, window: Window) -> String {
        match (window.start > 0.0, window.end.is_finite()) {
            (false, false) => String::new(),
            (true, false) => format!("from {}", self.time(window.start)),
            (false, true) => format!("by {}", self.time(window.end)),
            _ => format!("{} to {}", self.time(window.start), self.time(window.end)),
        }
    }

    pub(super) fn on_clock(&self) -> bool {
        self.legend.clock || self.geography.metric() == Metric::GreatCircle
    }

    pub(super) fn in_metres(&self) -> bool {
        self.geography.metric() == Metric::GreatCircle && !self.distances_are_times()
    }

    /// Whether driving times stand in for distances.
    pub(super) fn distances_are_times(&self) -> bool {
        let (distances, durations) = (self.geography.distances(), self.geography.durations());
        let first_row = |matrix: &'a Matrix| matrix.legs().take(matrix.size());
        distances.zip(durations).is_some_and(|(own, other)| first_row(own).eq(first_row(other)))
    }

    /// Several windows, or one.
    pub(super) fn windows(&self, windows: &[Window]) -> String {
        windows.iter().map(|&window| self.window(window)).collect::<Vec<_>>().join("; ")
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

/// Ids stand in quotes, and may hold anything.
fn split_outside_quotes(text: &str, mark: char) -> Vec<&str> {
    let (mut in_quotes, mut escaped) = (false, false);
    let parts = text.split(|c| {
        in_quotes ^= c == '"' && !escaped;
        escaped = c == '\\' && !escaped;
        c == mark && !in_quotes
    });
    parts.collect()
}
