//! Gives periods to the city where they have matrices, and otherwise to the day.

use std::collections::BTreeSet;

use crate::error::{Error, Result};
use crate::io::contents::Contents;
use crate::io::options::ReadOptions;
use crate::io::period_flags::periods_of;
use crate::problem::{Day, Geography, Pace, Period, Periods};

impl Contents {
    /// Reads the periods of the flags that name files, in place of the file's own.
    pub(super) fn attach_periods(&mut self, options: &ReadOptions) -> Result<()> {
        let with_files = options.periods.iter().filter(|flag| flag.has_file());
        for name in BTreeSet::from_iter(with_files.map(|flag| &flag.profile)) {
            let periods = self.flagged_periods(name, options)?;
            match name.is_empty() {
                true => self.periods = periods,
                false => self.profiles.entry(name.clone()).or_default().periods = periods,
            }
        }
        Ok(())
    }

    /// The periods of `--traffic`, unless they go with matrices.
    pub(in crate::io) fn traffic(&mut self, options: &ReadOptions) -> Result<Option<Periods>> {
        if options.has_traffic_alone() { self.flagged_periods("", options) } else { Ok(None) }
    }

    /// Gives a day the periods of `--traffic`, or else its file's if those have no matrix.
    pub(super) fn add_periods(
        &mut self,
        day: &mut Day,
        city: &Geography,
        options: &ReadOptions,
    ) -> Result<()> {
        let Some(periods) = self.traffic(options)?.or(self.periods.take()) else { return Ok(()) };
        let as_period = |(from, pace): &(f64, Pace)| match *pace {
            Pace::SpeedFactor(factor) => Some(Period::new(*from, factor)),
            Pace::Durations(_) => None,
        };
        let Some(own) = periods.all().iter().map(as_period).collect() else {
            if city.periods() != Some(&periods) {
                self.warnings.push(
                    "the day's own periods are not used: their matrices are not the city's".into(),
                );
            }
            return Ok(());
        };
        if city.periods().is_some_and(has_matrices) {
            self.warnings
                .push("the speed factors take the place of the periods that have matrices".into());
        }
        (day.periods, day.periods_repeat) = (own, periods.repeat());
        Ok(())
    }

    fn flagged_periods(&mut self, profile: &str, options: &ReadOptions) -> Result<Option<Periods>> {
        self.clock.is_real |= options.is_in_real_time(self.metric);
        let flags = options.periods.iter().filter(|flag| flag.profile == profile);
        let list = periods_of(flags, &mut self.clock)?;
        let named = |error: Error| match profile {
            "" => error,
            name => error.within(format_args!("profile {name:?}")),
        };
        list.map(|list| list.read(|path| self.read_durations(path, options)))
            .transpose()
            .map_err(named)
    }
}

pub(super) fn has_matrices(periods: &Periods) -> bool {
    periods.matrices().next().is_some()
}
