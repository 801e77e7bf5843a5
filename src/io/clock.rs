//! Times of day, with or without a date, as seconds since the first midnight.

use super::text::{quoted, trim};
use crate::{Error, Result};

const DAY: f64 = 86_400.0;
const MONTHS: [&str; 12] =
    ["jan", "feb", "mar", "apr", "may", "jun", "jul", "aug", "sep", "oct", "nov", "dec"];

/// What the times of one day's files have in common.
#[derive(Clone, Debug, Default)]
pub(super) struct Clock {
    /// Whether any time came as a time of day or with a unit, which makes all of them seconds.
    pub in_seconds: bool,
    /// The earliest date, in days.
    origin: Option<i64>,
    /// Which of its two readings a date such as 03/04/2026 has.
    month_first: bool,
    /// The first offset from UTC that was seen, in minutes.
    zone: Option<i64>,
}

/// A time as written.
struct Stamp {
    /// The date read day first and month first, where each is possible.
    date: Option<[Option<i64>; 2]>,
    seconds: f64,
    zone: Option<i64>,
}

impl Clock {
    /// Finds the earliest date, and the order of day and month, before any time is read.
    pub fn survey<'a>(&mut self, times: impl Iterator<Item = &'a str>) -> Result<()> {
        if self.origin.is_some() {
            return Ok(());
        }
        let ends = times.flat_map(|text| split_span(text).map_or([text, ""], Into::into));
        let dates: Vec<_> =
            ends.filter_map(|text| Some((text, Stamp::parse(text)?.date?))).collect();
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

    /// The seconds of a time of day, or `None` if `text` is not one.
    pub fn read(&mut self, text: &str) -> Result<Option<f64>> {
        let Some(stamp) = Stamp::parse(text) else { return Ok(None) };
        self.in_seconds = true;
        let refuse = |why: &str| Err(Error::invalid(format!("{} {why}", quoted(text))));
        if stamp.zone.is_some_and(|zone| *self.zone.get_or_insert(zone) != zone) {
            return refuse("is in another time zone than the times before it");
        }
        let Some(date) = stamp.date else { return Ok(Some(stamp.seconds)) };
        let Some(day) = date[usize::from(self.month_first)] else {
            return refuse("has day and month in another order than the other dates");
        };
        match day - *self.origin.get_or_insert(day) {
            ..0 => refuse("is before the first date of the orders"),
            days => Ok(Some(days as f64 * DAY + stamp.seconds)),
        }
    }
}

/// The two ends of `08:00-12:00`, `8 AM to 1 PM` or `100..250`.
pub(super) fn split_span(text: &str) -> Option<(&str, &str)> {
    let by_word =
        [" - ", "\u{2013}", "\u{2014}", "..", " to "].iter().find_map(|s| text.split_once(s));
    let by_hyphen = || text.split_once('-').filter(|(_, end)| !end.contains('-'));
    by_word.or_else(by_hyphen).map(|(start, end)| (trim(start), trim(end)))
}

/// `08:30`, or `08:30 +1` on the next day.
pub(super) fn show(seconds: f64) -> String {
    let minutes = (seconds / 60.0).round() as i64;
    let time = format!("{:02}:{:02}", minutes / 60 % 24, minutes % 60);
    match minutes / (24 * 60) {
        0 => time,
        days => format!("{time} +{days}"),
    }
}

/// The seconds in `h:mm` or `h:mm:ss`.
pub(super) fn hours_and_minutes(text: &str) -> Option<f64> {
    let (hours, rest) = text.split_once(':')?;
    let (minutes, seconds) = rest.split_once(':').unwrap_or((rest, "0"));
    let seconds =
        seconds.replace(',', ".").parse::<f64>().ok().filter(|s| (0.0..60.0).contains(s))?;
    let minutes = whole(minutes).filter(|&value| value < 60 && minutes.len() == 2)?;
    Some((whole(hours)? * 3600 + minutes * 60) as f64 + seconds)
}

impl Stamp {
    fn parse(text: &str) -> Option<Self> {
        if text.bytes().all(|byte| byte.is_ascii_digit() || byte == b'.') {
            return None;
        }
        let text = text.to_ascii_lowercase().replace(['\u{a0}', '\u{202f}'], " ");
        let text = text.trim_start_matches('\'').replace("a.m.", "am").replace("p.m.", "pm");
        let (text, zone) = split_zone(text.trim_end_matches("uhr").trim_end());
        let (text, afternoon) = match (text.strip_suffix("am"), text.strip_suffix("pm")) {
            (Some(rest), _) => (rest.trim_end(), Some(false)),
            (_, Some(rest)) => (rest.trim_end(), Some(true)),
            _ => (text, None),
        };
        let (date, time) = text.rsplit_once([' ', 't']).unwrap_or(("", text));
        let seconds = hours_and_minutes(time)
            .or_else(|| hours_and_minutes(&time.replacen('h', ":", 1)))
            .or_else(|| afternoon.and(hours_and_minutes(&time.replacen('.', ":", 1))))
            .or_else(|| afternoon.and(whole(time)).map(|hours| hours as f64 * 3600.0))?;
        let seconds = match afternoon {
            Some(_) if seconds >= 13.0 * 3600.0 => return None,
            Some(afternoon) => seconds % (DAY / 2.0) + if afternoon { DAY / 2.0 } else { 0.0 },
            None => seconds,
        };
        let date = if date.trim().is_empty() { None } else { Some(parse_date(date)?) };
        Some(Self { date, seconds, zone })
    }
}

/// Takes `Z` or `+01:00` off a date and time. `08:00-12:00` has no date, and keeps its end.
fn split_zone(text: &str) -> (&str, Option<i64>) {
    if let Some(rest) = text.strip_suffix('z').or_else(|| text.strip_suffix("utc")) {
        return (rest.trim_end(), Some(0));
    }
    let offset = text.rfind(['+', '-']).and_then(|at| {
        let (rest, digits) = (text[..at].trim_end(), text[at + 1..].replace(':', ""));
        let has_date_and_time = rest.contains(':') && rest.contains([' ', 't']);
        let digits = whole(&digits).filter(|_| has_date_and_time && digits.len() == 4)?;
        let sign = if text.as_bytes()[at] == b'-' { -1 } else { 1 };
        Some((rest, Some(sign * (digits / 100 * 60 + digits % 100))))
    });
    offset.unwrap_or((text, None))
}

fn parse_date(text: &str) -> Option<[Option<i64>; 2]> {
    let parts: Vec<&str> =
        text.split([' ', '-', '/', '.', ',']).filter(|p| !p.is_empty()).collect();
    let &[first, second, third] = parts.as_slice() else { return None };
    let named =
        |part: &str| Some(MONTHS.iter().position(|name| part.starts_with(name))? as i64 + 1);
    let day_first = days(whole(third), named(second).or(whole(second)), whole(first));
    let month_first = days(whole(third), named(first).or(whole(first)), whole(second));
    let readings = if first.len() == 4 && whole(first).is_some() {
        [days(whole(first), whole(second), whole(third)); 2]
    } else if named(first).is_some() {
        [month_first; 2]
    } else if named(second).is_some() || text.contains('.') {
        [day_first; 2]
    } else {
        [day_first, month_first]
    };
    readings.iter().any(Option::is_some).then_some(readings)
}

/// A Gregorian date as a count of days, if it exists.
fn days(year: Option<i64>, month: Option<i64>, day: Option<i64>) -> Option<i64> {
    let (year, month, day) = (year?, month.filter(|month| (1..=12).contains(month))?, day?);
    let year = if year < 100 { year + 2000 } else { year };
    // Years that start in March have their leap day last.
    let first_of = |month: i64| {
        let (year, month) = if month < 3 { (year - 1, month + 9) } else { (year, month - 3) };
        year * 365 + year / 4 - year / 100 + year / 400 + (153 * month + 2) / 5
    };
    (1..=first_of(month + 1) - first_of(month)).contains(&day).then(|| first_of(month) + day)
}

fn whole(text: &str) -> Option<i64> {
    text.parse().ok().filter(|_| text.len() <= 4 && text.bytes().all(|byte| byte.is_ascii_digit()))
}

#[cfg(test)]
mod tests {
    use super::*;

    fn hours(times: &[&str]) -> Result<Vec<Option<f64>>> {
        let mut clock = Clock::default();
        clock.survey(times.iter().copied())?;
        times.iter().map(|time| Ok(clock.read(time)?.map(|seconds| seconds / 3600.0))).collect()
    }

    #[test]
    fn half_past_eight_has_many_spellings() {
        let spellings = [
            "08:30",
            "8:30:00",
            "8:30 AM",
            "8:30\u{202f}a.m.",
            "8h30",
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
