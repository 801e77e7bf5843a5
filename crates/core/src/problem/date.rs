//! The date of a day.

use std::fmt;

use jiff::SignedDuration;
use jiff::civil;

use crate::error::{Error, Result};

const ISO_LENGTH: usize = "2026-03-02".len();

/// A count of days since the year 0.
#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord)]
#[doc(hidden)]
pub struct Date(pub i64);

impl Date {
    /// From `2026-03-02`.
    pub fn parse(text: &str) -> Result<Self> {
        Self::of_iso(text.as_bytes())
            .ok_or_else(|| Error::invalid(format!("{text:?} is not a date such as 2026-03-02")))
    }

    /// The first such date anywhere in a text.
    pub fn find(text: &str) -> Option<Self> {
        text.as_bytes().windows(ISO_LENGTH).find_map(Self::of_iso)
    }

    fn of_iso(text: &[u8]) -> Option<Self> {
        let [_, _, _, _, b'-', _, _, b'-', _, _] = text else { return None };
        let date: civil::Date = str::from_utf8(text).ok()?.parse().ok()?;
        Some(Self(date.duration_since(civil::Date::ZERO).as_hours() / 24))
    }
}

impl fmt::Display for Date {
    fn fmt(&self, formatter: &mut fmt::Formatter<'_>) -> fmt::Result {
        civil::Date::ZERO.saturating_add(SignedDuration::from_hours(24 * self.0)).fmt(formatter)
    }
}
