//! A time of day as it is written, with or without a date.

use jiff::civil::Date;
use jiff::{Span, SpanTotal, Unit};

use crate::io::text::trim;
use crate::io::values::units::{DAY, HOUR};

const MONTHS: [&str; 12] =
    ["jan", "feb", "mar", "apr", "may", "jun", "jul", "aug", "sep", "oct", "nov", "dec"];
/// What may stand between the two ends of a span, beside a lone hyphen.
const UP_TO: [&str; 11] =
    [" - ", "\u{2013}", "\u{2014}", "..", " to ", " bis ", " à ", " a ", " às ", " alle ", " tot "];
/// Figures are a time of day up to this hour, which is on the next morning.
const LAST_HOUR: i64 = 30;

pub struct Stamp {
    /// The date read day first and month first, where each is possible.
    pub date: Option<[Option<i64>; 2]>,
    pub seconds: f64,
    /// The offset from UTC in minutes.
    pub zone: Option<i64>,
}

/// The two ends of `08:00-12:00`, `8 AM to 1 PM` or `100..250`.
pub fn split_span(text: &str) -> Option<(&str, &str)> {
    let has_words = !text.is_ascii() || text.contains([' ', '.']);
    let by_word = UP_TO.iter().filter(|_| has_words).find_map(|word| text.split_once(word));
    let by_hyphen = || text.split_once('-').filter(|(_, end)| !end.contains('-'));
    by_word
        .or_else(by_hyphen)
        .or_else(|| split_stamps(text))
        .map(|(start, end)| (trim(start), trim(end)))
}

/// The two ends of `2026-03-02T08:00-2026-03-02T12:00`, or of an ISO interval with its `/`.
fn split_stamps(text: &str) -> Option<(&str, &str)> {
    const LONGEST: usize = 80;
    let first_time = text.find(':').filter(|_| text.len() <= LONGEST)?;
    let cuts = text.match_indices(['-', '/']).filter(|(at, _)| *at > first_time);
    cuts.into_iter().find_map(|(at, mark)| {
        let (start, end) = (&text[..at], &text[at + 1..]);
        // Behind a hyphen, a time alone is an offset from UTC.
        let is_end = Stamp::parse(trim(end)).is_some_and(|end| end.date.is_some() || mark == "/");
        (is_end && Stamp::parse(trim(start)).is_some()).then_some((start, end))
    })
}

/// The seconds in `0 days 00:05:00`, as Python writes a duration, or in ISO's `PT5M`.
pub fn duration_of_program(text: &str) -> Option<f64> {
    if let Some((days, rest)) = text.split_once(" day") {
        let time = trim(rest.trim_start_matches(['s', ',']));
        let seconds = if time.is_empty() { 0.0 } else { hours_and_minutes(time)? };
        return Some(whole(days)? as f64 * DAY + seconds);
    }
    let span: Span = text.starts_with('P').then(|| text.parse().ok())??;
    let seconds = span.total(SpanTotal::from(Unit::Second).days_are_24_hours()).ok();
    seconds.filter(|&seconds| seconds >= 0.0)
}

/// The seconds of `8`, `8.30`, `830` or `0830` as a time of day. `8.3` is `8.30` as a spreadsheet
/// stores it.
pub fn from_figures(text: &str) -> Option<f64> {
    let (hours, minutes) = match text.split_once(['.', ',']) {
        Some((hours, tens)) if tens.len() == 1 => (whole(hours)?, whole(tens)? * 10),
        Some((hours, minutes)) if minutes.len() == 2 => (whole(hours)?, whole(minutes)?),
        Some(_) => return None,
        None if text.len() <= 2 => (whole(text)?, 0),
        None => (whole(text)? / 100, whole(text)? % 100),
    };
    (hours <= LAST_HOUR && minutes < 60).then_some((hours * 3600 + minutes * 60) as f64)
}

/// The seconds in `h:mm` or `h:mm:ss`.
pub fn hours_and_minutes(text: &str) -> Option<f64> {
    let (hours, rest) = text.split_once(':')?;
    let (minutes, seconds) = rest.split_once(':').unwrap_or((rest, "0"));
    let seconds =
        seconds.replace(',', ".").parse::<f64>().ok().filter(|s| (0.0..60.0).contains(s))?;
    let minutes = whole(minutes).filter(|&value| value < 60 && minutes.len() == 2)?;
    Some((whole(hours)? * 3600 + minutes * 60) as f64 + seconds)
}

impl Stamp {
    pub fn parse(text: &str) -> Option<Self> {
        if text.bytes().all(|byte| byte.is_ascii_digit() || byte == b'.') {
            return None;
        }
        let text = text.to_ascii_lowercase().replace(['\u{a0}', '\u{202f}'], " ");
        let text = text.trim_start_matches('\'').replace("a.m.", "am").replace("p.m.", "pm");
        let (text, zone) = split_zone(&text);
        let (text, is_clock) = without_clock_word(text);
        let (text, afternoon) = match (text.strip_suffix("am"), text.strip_suffix("pm")) {
            (Some(rest), _) => (rest.trim_end(), Some(false)),
            (_, Some(rest)) => (rest.trim_end(), Some(true)),
            _ => (text, None),
        };
        let (date, time) = text.rsplit_once([' ', 't']).unwrap_or(("", text));
        let seconds = hours_and_minutes(time)
            .or_else(|| hours_and_minutes(&time.replacen(['h', 'u'], ":", 1)))
            .or_else(|| from_figures(time).filter(|_| is_clock || afternoon.is_some()))?;
        let seconds = match afternoon {
            Some(_) if seconds >= 13.0 * HOUR => return None,
            Some(afternoon) => seconds % (DAY / 2.0) + if afternoon { DAY / 2.0 } else { 0.0 },
            None => seconds,
        };
        let date = if date.trim().is_empty() { None } else { Some(parse_date(date)?) };
        Some(Self { date, seconds, zone })
    }
}

/// Takes off a word such as `Uhr`, and says whether it marks a time of day. `h` does so only in
/// `08:00 h`, `0800 hrs` and `8.30h`, which nobody writes for a number of hours.
fn without_clock_word(text: &str) -> (&str, bool) {
    let without = |words: &[&str]| words.iter().find_map(|word| text.strip_suffix(word));
    let is_clock = |rest: &&str| {
        rest.contains(':')
            || (rest.len() == 4 && whole(rest).is_some())
            || [".15", ".30", ".45"].iter().any(|minutes| rest.ends_with(minutes))
    };
    let rest = without(&["uhr", "uur", "u"]).map(str::trim_end);
    let rest = rest.or_else(|| without(&["hrs", "h"]).map(str::trim_end).filter(is_clock));
    rest.map_or((text, false), |rest| (rest, true))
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

/// A date as a count of days, if it exists.
fn days(year: Option<i64>, month: Option<i64>, day: Option<i64>) -> Option<i64> {
    let year = year.map(|year| if year < 100 { year + 2000 } else { year })?;
    let date = Date::new(year.try_into().ok()?, month?.try_into().ok()?, day?.try_into().ok()?);
    Some(date.ok()?.duration_since(Date::ZERO).as_hours() / 24)
}

fn whole(text: &str) -> Option<i64> {
    text.parse().ok().filter(|_| text.len() <= 4 && text.bytes().all(|byte| byte.is_ascii_digit()))
}
