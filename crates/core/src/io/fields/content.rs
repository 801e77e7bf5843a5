//! What the values of a column or a field look like, before it is known what they are for.

use crate::io::values::clock::spans;
use crate::io::values::number::Marks;
use crate::io::values::position::is_pair;
use crate::io::values::stamp::{Stamp, duration_of_program, split_span};
use crate::io::values::units::HOUR;
use crate::io::values::value::Value;

/// This many values tell what a column holds.
const SAMPLE: usize = 100;
/// `0:05` may be a duration, but `8:30` is a time of day.
const LONGEST_SERVICE: f64 = 4.0 * HOUR;

#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord)]
pub enum Content {
    /// Only blanks, zeros and noes.
    Nothing,
    Text,
    /// Dates with no time of day.
    Dates,
    /// With or without a unit.
    Numbers,
    Positions,
    /// `8-12`.
    NumberSpans,
    /// Dates with a time of day.
    Stamps,
    /// `0:05`.
    ShortTimes,
    /// `08:30`.
    Times,
    /// `08:00-12:00`.
    Spans,
}

impl Content {
    /// Adds a value to the sample of a column, until that is full.
    pub fn collect(sample: &mut Vec<Self>, text: &str) {
        if sample.len() < SAMPLE && !matches!(text, "" | "0") {
            sample.extend(Some(Self::of(text)).filter(|&content| content != Self::Nothing));
        }
    }

    pub fn commonest(mut sample: Vec<Self>) -> Self {
        sample.sort_unstable();
        sample
            .chunk_by(PartialEq::eq)
            .max_by_key(|alike| alike.len())
            .map_or(Self::Nothing, |alike| alike[0])
    }

    pub fn of(text: &str) -> Self {
        let value = Value { marks: Marks::Either, ..Value::new(text) };
        if let Some(first) = spans(value).next().filter(|first| first.text.len() < value.text.len())
            && Self::of(first.text) == Self::Spans
        {
            return Self::Spans;
        }
        let is_number = |text| {
            Value { text, ..value }.amount_and_unit().is_ok_and(|(_, unit)| !unit.contains(' '))
        };
        if value.is_blank()
            || matches!(value.yes_or_no(), Ok(false))
            || value.amount().is_ok_and(|amount| amount == 0.0)
        {
            return Self::Nothing;
        }
        match duration_of_program(text).filter(|_| text.contains([':', 'T'])) {
            Some(0.0) => return Self::Nothing,
            Some(seconds) if seconds < LONGEST_SERVICE => return Self::ShortTimes,
            Some(_) => return Self::Times,
            None => {}
        }
        match (Stamp::parse(text), split_span(text)) {
            // A spreadsheet stores a date as its midnight.
            (Some(Stamp { date: Some(_), seconds: 0.0, .. }), _) => Self::Dates,
            (Some(Stamp { date: Some(_), .. }), _) => Self::Stamps,
            (Some(stamp), _) if stamp.seconds < LONGEST_SERVICE => Self::ShortTimes,
            (Some(_), _) => Self::Times,
            _ if is_pair(text) => Self::Positions,
            _ if value.coordinate().is_ok() => Self::Numbers,
            (_, Some((_, end))) if Stamp::parse(end).is_some() => Self::Spans,
            (_, Some((start, end))) if is_number(start) && is_number(end) => Self::NumberSpans,
            _ if Stamp::parse(&format!("{text} 0:00")).is_some() => Self::Dates,
            _ if is_number(text) => Self::Numbers,
            _ => Self::Text,
        }
    }

    pub fn is_time(self) -> bool {
        matches!(self, Self::Stamps | Self::ShortTimes | Self::Times)
    }

    pub fn is_span(self) -> bool {
        matches!(self, Self::NumberSpans | Self::Spans)
    }
}
