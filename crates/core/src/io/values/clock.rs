//! The times of one day's files, as seconds since the first midnight or as the file's own numbers.

use crate::error::{Error, Result};
use crate::io::text::{quoted, trim};
use crate::io::values::bare_times::{self, Reading};
use crate::io::values::stamp::{
    Stamp, duration_of_program, from_figures, hours_and_minutes, split_span,
};
use crate::io::values::units::{DAY, HOUR, is_time_of_day, seconds_in};
use crate::io::values::value::Value;
use crate::problem::{Date, Window};

const NOON: f64 = DAY / 2.0;
/// A longer span over midnight is more likely a day's span with its ends swapped.
const LONGEST_NIGHT: f64 = 16.0 * HOUR;

/// What the times of one day's files have in common.
#[derive(Clone, Debug, Default)]
pub struct Clock {
    /// Whether any time came as a time of day or with a unit, which makes all of them seconds.
    pub in_seconds: bool,
    /// Whether the day is known to run in real time, where `8-12` cannot be seconds.
    pub is_real: bool,
    /// Whether a span ran past midnight.
    pub past_midnight: bool,
    /// The first span over midnight that may also have its ends swapped.
    pub long_night: Option<String>,
    /// Whether numbers that look like times of day were left as they are.
    pub left_figures: bool,
    /// Whether a window was in plain numbers, as all later ones then are.
    in_numbers: bool,
    /// How the table at hand means its bare numbers.
    reading: Reading,
    /// The earliest date, in days.
    origin: Option<i64>,
    /// Which of its two readings a date such as 03/04/2026 has.
    month_first: bool,
    /// The first offset from UTC that was seen, in minutes.
    zone: Option<i64>,
}

struct Moment {
    seconds: f64,
    /// Whether it comes again each day.
    is_daily: bool,
}

/// The two ends of a span in one value; both are blank if it is none.
pub fn ends(span: Value) -> [Value; 2] {
    let (start, end) = split_span(span.text).unwrap_or_default();
    [start, end].map(|text| Value { text, ..span })
}

/// The spans of a value such as `08:00-12:00; 14:00-17:00`.
pub fn spans(all: Value<'_>) -> impl Iterator<Item = Value<'_>> + Clone {
    let is_on_the_clock = |part: &str| {
        split_span(trim(part))
            .is_some_and(|(start, end)| [start, end].iter().all(|end| Stamp::parse(end).is_some()))
    };
    // Elsewhere a comma may be a decimal mark, or part of a date.
    let by_comma = all.text.contains(',') && all.text.split(',').all(is_on_the_clock);
    let parts = all.text.split(move |c| matches!(c, ';' | '|') || (c == ',' && by_comma)).map(trim);
    parts.filter(|text| !text.is_empty()).map(move |text| Value { text, ..all })
}

impl Clock {
    /// Looks at all the windows of a table before any is read.
    pub fn survey<'a>(
        &mut self,
        windows: impl Iterator<Item = [Value<'a>; 2]> + Clone,
    ) -> Result<()> {
        let reading =
            if self.in_numbers { Reading::Numbers } else { bare_times::reading(windows.clone()) };
        let is_clock = |end: Value| is_time_of_day(end.unit) || Stamp::parse(end.text).is_some();
        let applies =
            reading == Reading::Numbers || self.is_real || windows.clone().flatten().any(is_clock);
        self.left_figures |= !applies;
        self.survey_dates(windows)?;
        if applies {
            self.reading = reading;
        }
        Ok(())
    }

    /// The earliest date among the times, if they have any.
    pub fn first_date(&self) -> Option<Date> {
        self.origin.map(Date)
    }

    /// Finds the earliest date, and the order of day and month. Bare numbers stay numbers.
    pub fn survey_dates<'a>(
        &mut self,
        windows: impl Iterator<Item = [Value<'a>; 2]>,
    ) -> Result<()> {
        self.reading = Reading::Numbers;
        if self.origin.is_some() {
            return Ok(());
        }
        let dated = |end: Value<'a>| Some((end.text, Stamp::parse(end.text)?.date?));
        let dates: Vec<_> = windows.flatten().filter_map(dated).collect();
        let spread = |order: usize| {
            let days: Vec<i64> =
                dates.iter().map(|(_, date)| date[order]).collect::<Option<_>>()?;
            let first = *days.iter().min()?;
            Some((first, days.iter().map(|day| day - first).collect::<Vec<_>>()))
        };
        (self.origin, self.month_first) = match (spread(0), spread(1)) {
            (Some((_, one)), Some((_, other))) if one != other => {
                let unclear = dates.iter().find(|(_, date)| date[0] != date[1]);
                return Err(Error::invalid(format!(
                    "{} may have the day or the month first; write dates as 2026-03-04",
                    quoted(unclear.map_or("", |(text, _)| text))
                )));
            }
            (Some((first, _)), _) => (Some(first), false),
            (None, Some((first, _))) => (Some(first), true),
            (None, None) => (None, false),
        };
        Ok(())
    }

    /// Whether the bare numbers of windows are times of day.
    pub fn reads_figures(&self) -> bool {
        self.reading == Reading::TimesOfDay
    }

    /// A length of time; with a unit it becomes seconds.
    pub fn duration(&mut self, value: Value) -> Result<f64> {
        Ok(self.length(value, "a duration such as 90s, 5min, 1.5h or 0:05")?.seconds)
    }

    /// The price of time, such as `30/h`; with a unit it becomes that of a second.
    pub fn price(&mut self, value: Value) -> Result<f64> {
        let (price, has_unit) = value.rate(seconds_in)?;
        self.in_seconds |= has_unit;
        Ok(price)
    }

    /// A point in time.
    pub fn time(&mut self, value: Value) -> Result<f64> {
        Ok(self.moment(value)?.seconds)
    }

    /// A start and an end in one value, of which one may be left out.
    pub fn span(&mut self, value: Value) -> Result<Window> {
        split_span(value.text).ok_or_else(|| value.is_not("a span such as 08:00-12:00"))?;
        let [start, end] = ends(value);
        let span = self.window([start, end])?;
        // In "1:00-3:00 PM" the start may be in the afternoon too.
        let says_half = |end: Value| end.text.trim_end_matches('.').ends_with(['m', 'M']);
        let is_clock = start.text.contains(':') || (self.reads_figures() && !start.is_blank());
        if says_half(end) && is_clock && !says_half(start) && span.end - span.start > NOON {
            return Err(value.is_not("clear; write AM or PM at both ends"));
        }
        Ok(span)
    }

    /// The start of a span or a moment, the end of a span, and whether it comes again each day. A
    /// period of traffic has no say in how the day's other times are read, but for their unit.
    pub fn period(&mut self, value: Value) -> Result<(f64, Option<f64>, bool)> {
        let (mut own, is_span) = (self.clone(), split_span(value.text).is_some());
        let [start, end] = if is_span { ends(value) } else { [value; 2] };
        own.survey([[start, end]].into_iter())?;
        let is_daily = own.moment(if start.is_blank() { end } else { start })?.is_daily;
        let span = if is_span { own.span(value)? } else { own.window([start, end])? };
        self.in_seconds |= own.in_seconds;
        Ok((span.start, Some(span.end).filter(|end| is_span && end.is_finite()), is_daily))
    }

    /// The one or several spans of a cell.
    pub fn windows(&mut self, value: Value) -> Result<Vec<Window>> {
        spans(value).map(|span| self.span(span)).collect()
    }

    /// Windows that no [`survey`](Self::survey) has seen, such as those within a break. Their bare
    /// numbers are judged by themselves, unless the table has shown its own to be times of day.
    pub fn own_windows(&mut self, value: Value) -> Result<Vec<Window>> {
        let (reading, in_numbers) = (self.reading, self.in_numbers);
        if (self.is_real || self.in_seconds) && reading == Reading::Numbers {
            self.reading = bare_times::reading(spans(value).map(ends));
            let is_small = spans(value).flat_map(ends).all(bare_times::may_be_hours);
            if in_numbers && !is_small {
                self.reading = reading;
            }
        }
        let windows = self.windows(value);
        self.reading = reading;
        windows
    }

    /// The time between two values, of which a blank one sets no bound.
    pub fn window(&mut self, [start, end]: [Value; 2]) -> Result<Window> {
        let mut bound = |value: Value, seconds| match value.is_blank() {
            true => Ok(Moment { seconds, is_daily: false }),
            false => self.moment(value),
        };
        let (from, to) = (bound(start, 0.0)?, bound(end, f64::INFINITY)?);
        if from.seconds <= to.seconds {
            return Ok(Window::new(from.seconds, to.seconds));
        }
        let (start, end) = (quoted(start.text), quoted(end.text));
        let (is_daily, length) = (from.is_daily && to.is_daily, to.seconds + DAY - from.seconds);
        let is_night = to.seconds == 0.0 || (from.seconds > NOON && length <= LONGEST_NIGHT);
        if !is_daily || !is_night || length < 0.0 {
            let hint =
                if is_daily { "; 5 PM is 17:00, and 5 the next morning is 29:00" } else { "" };
            return Err(Error::invalid(format!(
                "it ends at {end}, before it starts at {start}{hint}"
            )));
        }
        self.past_midnight |= to.seconds > 0.0;
        if to.seconds > 0.0 && length > NOON {
            self.long_night.get_or_insert_with(|| format!("{start} to {end}"));
        }
        Ok(Window::new(from.seconds, to.seconds + DAY))
    }

    fn moment(&mut self, value: Value) -> Result<Moment> {
        if let Some(moment) = self.stamp(value.text)? {
            return Ok(moment);
        }
        if bare_times::is_bare(value) {
            match (self.reading, from_figures(value.text)) {
                (Reading::TimesOfDay, Some(seconds)) => {
                    self.in_seconds = true;
                    return Ok(Moment { seconds, is_daily: true });
                }
                (Reading::Numbers, _) => self.in_numbers = true,
                _ => return Err(bare_times::unclear(value.text)),
            }
        }
        self.length(value, "a time such as 08:30, 8:30 AM or 2026-03-04 08:30")
    }

    /// `None` if `text` is not a time of day.
    fn stamp(&mut self, text: &str) -> Result<Option<Moment>> {
        let Some(Stamp { date, seconds, zone }) = Stamp::parse(text) else { return Ok(None) };
        self.in_seconds = true;
        let refuse = |why: &str| Err(Error::invalid(format!("{} {why}", quoted(text))));
        if zone.is_some_and(|zone| *self.zone.get_or_insert(zone) != zone) {
            return refuse("is in another time zone than the times before it");
        }
        let Some(date) = date else { return Ok(Some(Moment { seconds, is_daily: true })) };
        let Some(day) = date[usize::from(self.month_first)] else {
            return refuse("has day and month in another order than the other dates");
        };
        match day - *self.origin.get_or_insert(day) {
            ..0 => refuse("is before the first date of the orders"),
            days => Ok(Some(Moment { seconds: days as f64 * DAY + seconds, is_daily: false })),
        }
    }

    fn length(&mut self, value: Value, wanted: &str) -> Result<Moment> {
        if let Some(seconds) = hours_and_minutes(value.text) {
            self.in_seconds = true;
            return Ok(Moment { seconds, is_daily: true });
        }
        if let Some(seconds) = duration_of_program(value.text) {
            self.in_seconds = true;
            return Ok(Moment { seconds, is_daily: seconds < DAY });
        }
        let (amount, unit) = value.amount_and_unit().map_err(|error| {
            if value.text.contains(['-', '/', ':']) { value.is_not(wanted) } else { error }
        })?;
        let size = match unit {
            "" => seconds_in(value.unit),
            unit => Some(seconds_in(unit).ok_or_else(|| value.is_not(wanted))?),
        };
        self.in_seconds |= size.is_some();
        let is_daily = size == Some(HOUR) || (amount == 0.0 && self.reads_figures());
        Ok(Moment { seconds: amount * size.unwrap_or(1.0), is_daily })
    }
}

#[cfg(test)]
mod tests {
    use super::*;

    fn hours(times: &[&str]) -> Result<Vec<Option<f64>>> {
        let mut clock = Clock::default();
        clock.survey_dates(times.iter().map(|time| [Value::new(time), Value::default()]))?;
        times.iter().map(|time| Ok(clock.stamp(time)?.map(|time| time.seconds / HOUR))).collect()
    }

    #[test]
    fn half_past_eight_has_many_spellings() {
        let spellings = [
            "08:30",
            "8:30:00",
            "8:30 AM",
            "8:30\u{202f}a.m.",
            "8h30",
            "8u30",
            "8.30 Uhr",
            "0830 hrs",
            "2026-03-04T08:30:00+01:00",
            "2026-03-04 08:30:00.000Z",
            "04.03.2026 08:30",
            "3/4/26 8:30 am",
            "Mar 4, 2026 8:30 AM",
            "4-Oct-2026 08:30",
        ];
        for text in spellings {
            assert_eq!(hours(&[text]).unwrap(), [Some(8.5)], "{text}");
        }
    }

    #[test]
    fn twelve_is_midnight_or_noon() {
        let read = hours(&["12:30 AM", "12 PM", "1:30 pm", "13:00 PM", "8:75"]).unwrap();
        assert_eq!(read, [Some(0.5), Some(12.0), Some(13.5), None, None]);
    }

    #[test]
    fn dates_count_from_the_earliest() {
        let leap = hours(&["2028-03-01 01:00", "2028-02-28 22:00"]).unwrap();
        assert_eq!(leap, [Some(49.0), Some(22.0)]);
        assert_eq!(
            hours(&["3/12/2026 22:00", "3/13/2026 1:00"]).unwrap(),
            [Some(22.0), Some(25.0)]
        );
    }

    #[test]
    fn what_could_mean_two_things_is_refused() {
        assert!(hours(&["03/04/2026 08:00", "04/04/2026 08:00"]).is_err());
        assert!(hours(&["2026-03-04T08:00+01:00", "2026-03-04T09:00Z"]).is_err());
    }
}
