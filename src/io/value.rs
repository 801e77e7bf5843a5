//! One cell, JSON scalar or flag, read as whatever its place calls for.

use super::clock::{self, Clock};
use super::number::{self, Marks};
use super::text::{quoted, trim};
use crate::{Error, Result, Window};

const HALF_A_DAY: f64 = 43_200.0;
const METRES_PER_MILE: f64 = 1_609.344;

/// Text that is yet to be understood.
#[derive(Clone, Copy, Debug, Default)]
pub(super) struct Value<'a> {
    pub text: &'a str,
    pub marks: Marks,
    /// The unit of a number that has none of its own, as a column's heading gives it.
    pub unit: &'a str,
}

impl<'a> Value<'a> {
    pub fn new(text: &'a str) -> Self {
        Self { text: trim(text), ..Self::default() }
    }

    /// Empty, or one of the marks that exports leave for a missing value.
    pub fn is_blank(&self) -> bool {
        ["", "-", "null", "n/a", "na", "none", "\\N"]
            .iter()
            .any(|m| self.text.eq_ignore_ascii_case(m))
    }

    /// A number that is not zero, and has no unit from anywhere.
    pub fn is_bare(&self) -> bool {
        let bare = |text| matches!(number::with_unit(text, self.marks), Ok((n, "")) if n != 0.0);
        let (start, end) = clock::split_span(self.text).unwrap_or((self.text, ""));
        seconds_in(self.unit).is_none() && (bare(start) || bare(end))
    }

    /// A number from zero up, and the unit written behind it.
    pub fn amount_and_unit(&self) -> Result<(f64, &'a str)> {
        match number::with_unit(self.text, self.marks)? {
            (amount, _) if amount < 0.0 => Err(self.is_not("zero or more")),
            (amount, unit) => Ok((amount + 0.0, unit)),
        }
    }

    pub fn amount(&self) -> Result<f64> {
        match self.amount_and_unit()? {
            (amount, "") => Ok(amount),
            _ => Err(self.is_not("a plain number")),
        }
    }

    pub fn count(&self) -> Result<u32> {
        let amount = self.amount()?;
        let fits = amount.fract() == 0.0 && amount <= f64::from(u32::MAX);
        if fits { Ok(amount as u32) } else { Err(self.is_not("a whole number below 2^32")) }
    }

    /// An amount, or infinity for no limit.
    pub fn capacity(&self) -> Result<f64> {
        let words = ["inf", "infinity", "unlimited"];
        let unlimited = words.iter().any(|word| self.text.eq_ignore_ascii_case(word));
        if unlimited { Ok(f64::INFINITY) } else { self.amount() }
    }

    pub fn coordinate(&self) -> Result<f64> {
        match number::with_unit(self.text, self.marks)? {
            (value, "") => Ok(value),
            _ => Err(self.is_not("a plain number")),
        }
    }

    /// Decimal degrees, with a sign or one of the two `sides`: north and south, or east and west.
    pub fn degrees(&self, sides: [&str; 2]) -> Result<f64> {
        let (value, unit) = number::with_unit(self.text, Marks::Either)?;
        match unit.trim_start_matches(['\u{b0}', ' ']) {
            "" => Ok(value),
            side if value >= 0.0 && side.eq_ignore_ascii_case(sides[0]) => Ok(value),
            side if value >= 0.0 && side.eq_ignore_ascii_case(sides[1]) => Ok(-value),
            _ => Err(self.is_not("in decimal degrees")),
        }
    }

    /// A distance; with a unit it becomes metres.
    pub fn distance(&self) -> Result<f64> {
        match self.amount_and_unit()? {
            (amount, "") => Ok(amount * metres_in(self.unit).unwrap_or(1.0)),
            (amount, unit) => metres_in(unit)
                .map(|metres| amount * metres)
                .ok_or_else(|| self.is_not("a distance such as 80km, 50mi or 900m")),
        }
    }

    /// A speed, and whether it had a unit, which makes it metres a second.
    pub fn speed(&self) -> Result<(f64, bool)> {
        let (amount, unit) = self.amount_and_unit()?;
        match unit.to_ascii_lowercase().as_str() {
            "" => Ok((amount, false)),
            "m/s" => Ok((amount, true)),
            "km/h" | "kmh" | "kph" => Ok((amount / 3.6, true)),
            "mph" => Ok((amount * METRES_PER_MILE / 3600.0, true)),
            _ => Err(self.is_not("a speed such as 30km/h, 20mph or 8m/s")),
        }
    }

    /// A length of time; with a unit it becomes seconds.
    pub fn duration(&self, clock: &mut Clock) -> Result<f64> {
        self.length_of_time(clock, "a duration such as 90s, 5min, 1.5h or 0:05")
    }

    /// A point in time.
    pub fn moment(&self, clock: &mut Clock) -> Result<f64> {
        match clock.read(self.text)? {
            Some(seconds) => Ok(seconds),
            None => self.length_of_time(clock, "a time such as 08:30, 8:30 AM or 2026-03-04 08:30"),
        }
    }

    /// A start and an end, of which one may be left out.
    pub fn span(&self, clock: &mut Clock) -> Result<Window> {
        let (start, end) = clock::split_span(self.text)
            .ok_or_else(|| self.is_not("a span such as 08:00-12:00"))?;
        let span = window(Self { text: start, ..*self }, Self { text: end, ..*self }, clock)?;
        // In "1:00-3:00 PM" the start may be in the afternoon too.
        let says_half = |text: &str| text.trim_end_matches('.').ends_with(['m', 'M']);
        if says_half(end)
            && start.contains(':')
            && !says_half(start)
            && span.end - span.start > HALF_A_DAY
        {
            return Err(self.is_not("clear; write AM or PM at both ends"));
        }
        Ok(span)
    }

    pub fn yes_or_no(&self) -> Result<bool> {
        match self.text.to_ascii_lowercase().as_str() {
            "true" | "yes" | "y" | "1" | "x" => Ok(true),
            "false" | "no" | "n" | "0" => Ok(false),
            _ => Err(self.is_not("yes or no")),
        }
    }

    pub fn list(&self) -> Vec<String> {
        let items = self.text.split([',', ';', '|', '\n']).map(trim);
        items.filter(|item| !item.is_empty()).map(str::to_owned).collect()
    }

    fn length_of_time(&self, clock: &mut Clock, wanted: &str) -> Result<f64> {
        if let Some(seconds) = clock::hours_and_minutes(self.text) {
            clock.in_seconds = true;
            return Ok(seconds);
        }
        let (amount, unit) = self.amount_and_unit().map_err(|error| {
            if self.text.contains(['-', '/', ':']) { self.is_not(wanted) } else { error }
        })?;
        let seconds = match unit {
            "" => seconds_in(self.unit),
            unit => Some(seconds_in(unit).ok_or_else(|| self.is_not(wanted))?),
        };
        clock.in_seconds |= seconds.is_some();
        Ok(amount * seconds.unwrap_or(1.0))
    }

    fn is_not(&self, wanted: &str) -> Error {
        Error::invalid(format!("{} is not {wanted}", quoted(self.text)))
    }
}

/// The time between two values, of which a blank one sets no bound.
pub(super) fn window(start: Value, end: Value, clock: &mut Clock) -> Result<Window> {
    let mut bound =
        |value: Value, open| if value.is_blank() { Ok(open) } else { value.moment(clock) };
    let window = Window::new(bound(start, 0.0)?, bound(end, f64::INFINITY)?);
    if window.end < window.start {
        let (start, end) = (quoted(start.text), quoted(end.text));
        return Err(Error::invalid(format!("it ends at {end}, before it starts at {start}")));
    }
    Ok(window)
}

pub(super) fn seconds_in(unit: &str) -> Option<f64> {
    match unit.to_ascii_lowercase().trim_end_matches('.') {
        "s" | "sec" | "secs" | "second" | "seconds" => Some(1.0),
        "m" | "min" | "mins" | "minute" | "minutes" => Some(60.0),
        "h" | "hr" | "hrs" | "hour" | "hours" => Some(3600.0),
        _ => None,
    }
}

pub(super) fn metres_in(unit: &str) -> Option<f64> {
    match unit.to_ascii_lowercase().as_str() {
        "m" | "metres" | "meters" => Some(1.0),
        "km" => Some(1000.0),
        "mi" | "miles" => Some(METRES_PER_MILE),
        _ => None,
    }
}
