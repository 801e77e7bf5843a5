//! The matrices and periods of a day, or of one of its profiles, in ncfrs's own JSON.

use serde::Deserialize;

use crate::error::{Error, Result};
use crate::io::json::grid::Grid;
use crate::io::json::scalar::Scalar;
use crate::io::values::clock::Clock;
use crate::problem::{Pace, Periods, Profile};

#[derive(Deserialize)]
#[serde(
    deny_unknown_fields,
    expecting = "a profile: an object with distances, durations, costs or periods"
)]
pub struct ProfileIn {
    pub distances: Option<Grid>,
    pub durations: Option<Grid>,
    pub costs: Option<Grid>,
    pub periods: Option<Vec<PeriodIn>>,
}

#[derive(Deserialize)]
#[serde(
    deny_unknown_fields,
    expecting = "a period: an object with from, and durations or a speed_factor"
)]
pub struct PeriodIn {
    from: Scalar,
    durations: Option<Grid>,
    speed_factor: Option<Scalar>,
}

impl ProfileIn {
    pub fn has_periods(&self) -> bool {
        self.periods.as_ref().is_some_and(|periods| !periods.is_empty())
    }

    /// Its periods `repeat` as the file's do.
    pub fn read(self, repeat: Option<f64>, clock: &mut Clock) -> Result<Profile> {
        let matrix = |grid: Option<Grid>, name| grid.map(|grid| grid.into_matrix(name)).transpose();
        let repeat = repeat.filter(|_| self.has_periods());
        let periods = self.periods.map(|all| {
            let read = |(number, period): (usize, PeriodIn)| {
                period.read(clock).map_err(|error| error.within(format_args!("period {number}")))
            };
            Periods::new((1..).zip(all).map(read).collect::<Result<_>>()?, repeat)
        });
        Ok(Profile {
            distances: matrix(self.distances, "distances")?,
            durations: matrix(self.durations, "durations")?,
            costs: matrix(self.costs, "costs")?,
            periods: periods.transpose()?,
        })
    }
}

impl PeriodIn {
    fn read(self, clock: &mut Clock) -> Result<(f64, Pace)> {
        let from = clock.time(self.from.value()).map_err(|error| error.within("from"))?;
        let pace = match (self.durations, self.speed_factor) {
            (Some(grid), None) => Pace::Durations(grid.into_matrix("durations")?),
            (None, Some(factor)) => Pace::SpeedFactor(
                factor.value().amount().map_err(|error| error.within("speed_factor"))?,
            ),
            _ => return Err(Error::invalid("it needs either durations or a speed_factor")),
        };
        Ok((from, pace))
    }
}
