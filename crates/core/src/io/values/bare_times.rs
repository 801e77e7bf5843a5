//! What the bare numbers of a table's windows mean in real time: `8-12`, `8.30-9.45`, `0800-1200`
//! or `28800-43200`.

use crate::error::Error;
use crate::io::text::quoted;
use crate::io::values::number;
use crate::io::values::stamp::from_figures;
use crate::io::values::units::{is_time_of_day, seconds_in};
use crate::io::values::value::Value;

/// Up to this size a number is too small to be a window's seconds.
const MOST_HOURS: f64 = 30.0;
/// A day whose last time is below this is over by 08:00, so its numbers are not times of day.
const MORNING: f64 = 800.0;

#[derive(Clone, Copy, Debug, Default, PartialEq, Eq)]
pub enum Reading {
    /// The day's own unit.
    #[default]
    Numbers,
    TimesOfDay,
    /// Two readings remain.
    Unclear,
}

/// A number that is not zero, and has no unit from anywhere.
pub fn is_bare(value: Value) -> bool {
    seconds_in(value.unit).is_none()
        && matches!(number::with_unit(value.text, value.marks), Ok((n, "")) if n != 0.0)
}

pub fn may_be_hours(value: Value) -> bool {
    value.coordinate().unwrap_or_default() <= MOST_HOURS
}

pub fn unclear(text: &str) -> Error {
    Error::invalid(format!(
        "{} can be read in two ways; write times as 08:30 and 17:00, or say --time-unit clock for \
         times of day, or s, min or h",
        quoted(text)
    ))
}

pub fn reading<'a>(windows: impl Iterator<Item = [Value<'a>; 2]> + Clone) -> Reading {
    let mut bare = windows.clone().flatten().filter(|end| is_bare(*end));
    let size = |end: Value| end.coordinate().unwrap_or_default();
    let is_padded = |end: Value| end.text.starts_with('0') && size(end) >= 1.0;
    let any = |test: &dyn Fn(Value) -> bool| bare.clone().any(test);
    if !any(&|_| true) {
        Reading::Numbers
    } else if any(&|end| is_time_of_day(end.unit)) {
        Reading::TimesOfDay
    } else if !any(&|end| !may_be_hours(end)) {
        let fractions = bare.clone().filter_map(|end| Some(end.text.split_once(['.', ','])?.1));
        // `1-4` may be in the afternoon, unless some hour shows a clock of 24.
        let may_be_afternoon =
            any(&|end| size(end) < 5.0) && !any(&|end| size(end) >= 13.0 || is_padded(end));
        if may_be_afternoon || !are_minutes(fractions) {
            Reading::Unclear
        } else {
            Reading::TimesOfDay
        }
    } else if any(&|end| from_figures(end.text).is_none()) {
        Reading::Numbers
    } else if any(&is_padded) {
        Reading::TimesOfDay
    } else {
        let mut starts =
            windows.map(|[start, _]| start).filter(|start| !start.is_blank()).peekable();
        let count_from_zero = starts.peek().is_some() && starts.all(|start| start.text == "0");
        let is_a_day =
            any(&|end| size(end) >= MORNING) && !bare.any(may_be_hours) && !count_from_zero;
        if is_a_day { Reading::Unclear } else { Reading::Numbers }
    }
}

/// Whether the digits behind the hours are minutes, and are not all quarters of an hour as well.
fn are_minutes<'a>(fractions: impl Iterator<Item = &'a str> + Clone) -> bool {
    let mut fractions = fractions.filter(|digits| !matches!(*digits, "0" | "00"));
    let are_quarters = fractions.clone().next().is_some()
        && fractions.clone().all(|digits| matches!(digits, "25" | "50"));
    !are_quarters && fractions.all(|digits| digits.len() == 2 && digits < "60")
}
