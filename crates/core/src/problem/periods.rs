//! The times of day at which a city's legs take longer or less long.

use super::ranges::{amount, positive};
use super::{Day, Matrix, Period};
use crate::error::{Error, Result};
use crate::limits::MAX_PERIODS;

/// How long legs take in one period.
#[derive(Clone, Debug, PartialEq)]
#[non_exhaustive]
pub enum Pace {
    /// Vehicles drive at this share of their usual speed.
    SpeedFactor(f64),
    /// A leg that lies wholly within the period takes this long.
    Durations(Matrix),
}

/// The traffic of a city or of a profile: periods, each of which lasts until the next begins.
///
/// The pace changes part-way along a leg, so leaving later never means arriving sooner. The usual
/// durations hold before the first period, unless the periods repeat. The default has no periods.
#[derive(Clone, Debug, Default, PartialEq)]
pub struct Periods {
    all: Vec<(f64, Pace)>,
    repeat: Option<f64>,
    /// Each leg's least entry in the matrices, or infinity where any of them lacks its road.
    quickest: Option<Matrix>,
    /// By period with a matrix: no leg then takes less than so many times its least entry.
    least_slowdowns: Vec<f64>,
}

impl Pace {
    /// Its matrix, if it has one.
    pub fn durations(&self) -> Option<&Matrix> {
        match self {
            Self::SpeedFactor(_) => None,
            Self::Durations(matrix) => Some(matrix),
        }
    }
}

impl Periods {
    /// Takes each period's beginning and its pace, in the order of time. They `repeat` after so
    /// long, such as 24 hours; with `None`, the last never ends. Equal matrices are held once.
    pub fn new(all: Vec<(f64, Pace)>, repeat: Option<f64>) -> Result<Self> {
        refuse_disorder(&Vec::from_iter(all.iter().map(|it| it.0)), repeat)?;
        for (number, (from, pace)) in (1..).zip(&all) {
            if let Pace::SpeedFactor(factor) = *pace {
                let checked = Period::new(*from, factor).check();
                checked.map_err(|error| error.within(format_args!("period {number}")))?;
            }
        }
        let mut periods = Self { all, repeat, ..Self::default() };
        periods.refuse_unlike_sizes()?;
        let mut distinct = Vec::new();
        periods.share(&mut distinct);
        periods.quickest = Matrix::least_of(&distinct)?;
        periods.least_slowdowns = vec![f64::INFINITY; periods.all.len()];
        periods.note_slowdowns(0);
        Ok(periods)
    }

    /// Each period's beginning and its pace.
    pub fn all(&self) -> &[(f64, Pace)] {
        &self.all
    }

    /// After how long they repeat.
    pub fn repeat(&self) -> Option<f64> {
        self.repeat
    }

    /// The matrices, each with the index of its period.
    #[doc(hidden)]
    pub fn matrices(&self) -> impl Iterator<Item = (usize, &Matrix)> {
        self.all.iter().enumerate().filter_map(|(at, (_, pace))| Some((at, pace.durations()?)))
    }

    /// The first period's matrix, if all have one. It stands in for usual durations.
    pub(super) fn first_matrix(&self) -> Option<&Matrix> {
        self.all.first()?.1.durations().filter(|_| self.matrices().count() == self.all.len())
    }

    pub(super) fn quickest(&self) -> Option<&Matrix> {
        self.quickest.as_ref()
    }

    pub(super) fn least_slowdown(&self, period: usize) -> f64 {
        Some(self.least_slowdowns[period]).filter(|it| it.is_finite()).unwrap_or(1.0)
    }

    pub(super) fn matrix_mut(&mut self, period: usize) -> Option<&mut Matrix> {
        match &mut self.all.get_mut(period)?.1 {
            Pace::SpeedFactor(_) => None,
            Pace::Durations(matrix) => Some(matrix),
        }
    }

    /// Lets each matrix share the entries of an equal one that is `known`, or adds it to those.
    pub(super) fn share(&mut self, known: &mut Vec<Matrix>) {
        for period in 0..self.all.len() {
            let Some(matrix) = self.matrix_mut(period) else { continue };
            match known.iter().find(|other| *other == matrix) {
                Some(other) => matrix.clone_from(other),
                None => known.push(matrix.clone()),
            }
        }
    }

    /// Follows the matrices, each of which has got one location more.
    pub(super) fn follow_growth(&mut self) -> Result<()> {
        let Some(mut quickest) = self.quickest.take() else { return Ok(()) };
        let new = quickest.size();
        let least = |from, to| Matrix::least_entry(self.matrices().map(|it| it.1.get(from, to)));
        let outward = (0..new).map(|to| least(new, to)).collect();
        quickest.push([outward, (0..new).map(|from| least(from, new)).collect()])?;
        self.quickest = Some(quickest);
        self.note_slowdowns(new);
        Ok(())
    }

    /// Goes through the legs from and to the locations from `first` on.
    fn note_slowdowns(&mut self, first: usize) {
        let Some(quickest) = &self.quickest else { return };
        for ((_, pace), least) in self.all.iter().zip(&mut self.least_slowdowns) {
            let Some(matrix) = pace.durations() else { continue };
            for from in 0..quickest.size() {
                for to in if from < first { first } else { 0 }..quickest.size() {
                    let leg = quickest.get(from, to);
                    if leg.is_finite() && leg > 0.0 {
                        *least = least.min(matrix.get(from, to) / leg);
                    }
                }
                if *least == 1.0 {
                    break;
                }
            }
        }
    }

    fn refuse_unlike_sizes(&self) -> Result<()> {
        let mut sizes = self.matrices().map(|(at, matrix)| (at + 1, matrix.size()));
        let Some((first, size)) = sizes.next() else { return Ok(()) };
        sizes.find(|other| other.1 != size).map_or(Ok(()), |(number, other)| {
            Err(Error::invalid(format!(
                "the matrix of period {number} has {other} rows, but that of period {first} has {size}"
            )))
        })
    }
}

impl Period {
    /// Refuses a beginning or a speed factor that is out of range.
    pub(crate) fn check(&self) -> Result<()> {
        self.check_ranges()
    }
}

impl Day {
    /// Its own periods, if it has any.
    pub(super) fn own_periods(&self) -> Result<Option<Periods>> {
        let all = self.periods.iter().map(|it| (it.from, Pace::SpeedFactor(it.speed_factor)));
        let periods = Periods::new(all.collect(), self.periods_repeat)?;
        Ok(Some(periods).filter(|it| !it.all.is_empty()))
    }
}

fn refuse_disorder(beginnings: &[f64], repeat: Option<f64>) -> Result<()> {
    if beginnings.len() > MAX_PERIODS {
        let count = beginnings.len();
        return Err(Error::invalid(format!(
            "there are {count} periods; the limit is {MAX_PERIODS}"
        )));
    }
    repeat.map_or(Ok(()), |repeat| positive("periods repeat", repeat))?;
    if beginnings.is_empty() && repeat.is_some() {
        return Err(Error::invalid("the periods are to repeat, but there are none"));
    }
    for (at, &from) in beginnings.iter().enumerate() {
        let number = at + 1;
        amount("from", from).map_err(|error| error.within(format_args!("period {number}")))?;
        if let Some(&before) = beginnings[..at].last().filter(|&&before| before >= from) {
            return Err(Error::invalid(format!(
                "period {number} begins at {from}, but period {at} at {before}; each must begin \
                 after the one before"
            )));
        }
        if let Some(repeat) = repeat.filter(|&repeat| from >= repeat) {
            return Err(Error::invalid(format!(
                "period {number} begins at {from}, but the periods repeat after {repeat}"
            )));
        }
    }
    Ok(())
}
