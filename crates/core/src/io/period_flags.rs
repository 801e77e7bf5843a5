//! Periods as flags spell them: `07:00-09:00=0.6`, or `07:00=morning.json`.

use std::path::{Path, PathBuf};

use crate::error::{Error, Result};
use crate::io::text::{quoted, trim};
use crate::io::values::clock::Clock;
use crate::io::values::units::DAY;
use crate::io::values::value::Value;
use crate::problem::{Matrix, Pace, Period, Periods};

#[derive(Clone, Debug)]
pub struct PeriodFlag {
    /// Empty for the city's own.
    pub profile: String,
    /// A span, after which the usual pace holds, or a moment, from which it lasts until the next.
    when: String,
    source: Source,
}

#[derive(Clone, Debug)]
enum Source {
    SpeedFactor(f64),
    File(PathBuf),
}

/// A flag on a day's clock.
struct Dated<'f> {
    flag: &'f PeriodFlag,
    start: f64,
    end: Option<f64>,
    is_daily: bool,
}

impl PeriodFlag {
    /// `07:00-09:00=0.6`, or several such with commas between them.
    pub fn of_traffic(text: &str) -> Result<Vec<Self>> {
        let read = |part: &str| {
            let advice = "a span and a speed factor, such as 07:00-09:00=0.6";
            let (when, factor) =
                part.rsplit_once('=').ok_or_else(|| Value::new(part).is_not(advice))?;
            let factor = Value::new(factor).amount()?;
            Period::new(0.0, factor).check()?;
            Self::new("", when, Source::SpeedFactor(factor))
        };
        text.split([',', ';']).map(read).collect()
    }

    /// `07:00=FILE`, unless the text is just a file's name.
    pub fn of_durations(profile: &str, text: &str) -> Result<Option<Self>> {
        let has_a_time = |(when, _): &(&str, &str)| when.starts_with(|c: char| c.is_ascii_digit());
        let parts = text.split_once('=').filter(has_a_time).filter(|_| !Path::new(text).exists());
        parts.map(|(when, path)| Self::new(profile, when, Source::File(path.into()))).transpose()
    }

    pub fn has_file(&self) -> bool {
        matches!(self.source, Source::File(_))
    }

    fn new(profile: &str, when: &str, source: Source) -> Result<Self> {
        let flag = Self { profile: profile.to_owned(), when: trim(when).to_owned(), source };
        // Whether `22-6` is on the clock is known only with the day.
        let mut real = Clock::default();
        real.is_real = true;
        flag.on(&mut Clock::default()).or_else(|_| flag.on(&mut real))?;
        Ok(flag)
    }

    fn on(&self, clock: &mut Clock) -> Result<Dated<'_>> {
        let (start, end, is_daily) = clock.period(Value::new(&self.when))?;
        if end.is_some_and(|end| end <= start) {
            return Err(Error::invalid(format!("the period {} has no length", quoted(&self.when))));
        }
        Ok(Dated { flag: self, start, end, is_daily })
    }
}

/// The periods of one profile's flags. They repeat daily if all are times of day.
pub fn periods_of<'f>(
    flags: impl Iterator<Item = &'f PeriodFlag>,
    clock: &mut Clock,
) -> Result<Option<PeriodList<'f>>> {
    let mut all: Vec<Dated> = flags.map(|flag| flag.on(clock)).collect::<Result<_>>()?;
    let fault = |one: &Dated, how: &str, other: &Dated| {
        let [one, other] = [one, other].map(|it| quoted(&it.flag.when));
        Err(Error::invalid(format!("the period {one} {how} {other}")))
    };
    for has_file in [false, true] {
        let own = all.iter().filter(|it| it.flag.has_file() == has_file);
        let is_wrong = |(one, next): &(&Dated, &Dated)| next.start < one.start;
        if let Some((one, next)) = own.clone().zip(own.skip(1)).find(is_wrong) {
            return fault(next, "is out of order: it begins before", one);
        }
    }
    all.sort_by(|a, b| a.start.total_cmp(&b.start));
    let (Some(first), Some(last)) = (all.first(), all.last()) else { return Ok(None) };
    let repeat = all.iter().all(|it| it.is_daily && it.start < DAY).then_some(DAY);
    let overlap = |it: &&[Dated]| it[0].start == it[1].start || it[0].end > Some(it[1].start);
    if let Some(pair) = all.windows(2).find(overlap) {
        return fault(&pair[0], "overlaps", &pair[1]);
    } else if repeat.is_some() && last.end > Some(first.start + DAY) {
        return fault(last, "overlaps the next day's", first);
    }
    let mut starts = Vec::from_iter(all.iter().map(|it| (it.start, Some(it.flag))));
    for end in all.iter().filter_map(|it| it.end).map(|end| repeat.map_or(end, |day| end % day)) {
        if let Err(at) = starts.binary_search_by(|it| it.0.total_cmp(&end)) {
            starts.insert(at, (end, None));
        }
    }
    Ok(Some(PeriodList { starts, repeat }))
}

/// Periods whose files have yet to be read. One with no flag has the usual pace.
pub struct PeriodList<'f> {
    starts: Vec<(f64, Option<&'f PeriodFlag>)>,
    repeat: Option<f64>,
}

impl PeriodList<'_> {
    pub fn read(self, mut read: impl FnMut(&Path) -> Result<Matrix>) -> Result<Periods> {
        let with_pace = |(start, flag): (f64, Option<&PeriodFlag>)| {
            Ok(match flag.map(|flag| (&flag.source, &flag.when)) {
                None => (start, Pace::SpeedFactor(1.0)),
                Some((&Source::SpeedFactor(factor), _)) => (start, Pace::SpeedFactor(factor)),
                Some((Source::File(path), when)) => {
                    let named =
                        |error: Error| error.within(format_args!("period {}", quoted(when)));
                    (start, Pace::Durations(read(path).map_err(named)?))
                }
            })
        };
        Periods::new(self.starts.into_iter().map(with_pace).collect::<Result<_>>()?, self.repeat)
    }
}
