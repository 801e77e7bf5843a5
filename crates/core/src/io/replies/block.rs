//! The legs of one reply, from some locations to others.

use crate::error::{Error, Result};
use crate::io::replies::negative::mend_negative_legs;
use crate::io::roads::Roads;
use crate::problem::{Matrix, Point};

/// What a reply says about its sources, or about its destinations.
#[derive(Clone, Debug, Default, PartialEq)]
pub enum Ends {
    #[default]
    Unknown,
    Positions(Vec<Point>),
    Addresses(Vec<String>),
}

impl Ends {
    fn count(&self) -> Option<usize> {
        match self {
            Self::Unknown => None,
            Self::Positions(all) => Some(all.len()),
            Self::Addresses(all) => Some(all.len()),
        }
    }
}

#[derive(Debug, Default)]
pub struct Block {
    /// The numbers of sources and of destinations.
    pub shape: [usize; 2],
    /// Metres and seconds, row after row. Infinity is no road, and NaN a leg that is not given.
    pub entries: [Option<Vec<f64>>; 2],
    pub ends: [Ends; 2],
    /// Whether it is OSRM's, whose entries may be below zero.
    pub is_osrm: bool,
    pub warnings: Vec<String>,
}

impl Block {
    /// Of a reply with an element for each leg, which is `None` for no road. There are no distances,
    /// or no durations, if a leg with a road lacks its own.
    pub fn of_legs(shape: [usize; 2], legs: &[Option<[Option<f64>; 2]>]) -> Result<Self> {
        let entries = |kind: usize| {
            let mut entries = room(legs.len())?;
            for (at, leg) in legs.iter().enumerate() {
                let is_diagonal = shape[0] == shape[1] && at % (shape[1] + 1) == 0;
                match leg.map_or(Some(f64::INFINITY), |leg| leg[kind]) {
                    Some(entry) => entries.push(entry),
                    None if is_diagonal => entries.push(f64::NAN),
                    None => return Ok(None),
                }
            }
            let is_given = legs.len() == 1 || entries.iter().any(|entry| !entry.is_nan());
            Ok::<_, Error>(is_given.then_some(entries))
        };
        Ok(Self { shape, entries: [entries(0)?, entries(1)?], ..Self::default() })
    }

    pub fn check(&self) -> Result<()> {
        if self.entries.iter().all(Option::is_none) {
            return Err(Error::invalid("it has neither distances nor durations"));
        }
        let mut counts = self.ends.iter().map(Ends::count).zip(self.shape);
        match counts.all(|(count, own)| count.is_none_or(|count| count == own)) {
            true => Ok(()),
            false => Err(Error::invalid("its distances, durations and sources differ in number")),
        }
    }

    /// The reply as a whole matrix.
    pub fn into_roads(mut self) -> Result<Roads> {
        const ADVICE: &str = "give the replies for all parts of a matrix as one folder";
        let ([size, width], [sources, destinations]) = (self.shape, &self.ends);
        if size != width {
            return Err(Error::invalid(format!(
                "it is not square: it has {size} sources and {width} destinations; {ADVICE}"
            )));
        } else if sources != destinations && !self.ends.contains(&Ends::Unknown) {
            return Err(Error::invalid(format!(
                "the sources and the destinations are not the same locations; {ADVICE}"
            )));
        }
        self.check()?;
        let [sources, _] = self.ends;
        let points = if let Ends::Positions(points) = sources { Some(points) } else { None };
        if let [Some(distances), Some(durations)] = &mut self.entries {
            // Valhalla gives a missing road no time, but a length of 0.
            for pair in distances.iter_mut().zip(durations) {
                if pair.0.is_infinite() || pair.1.is_infinite() {
                    (*pair.0, *pair.1) = (f64::INFINITY, f64::INFINITY);
                }
            }
        }
        let mut warnings = self.warnings;
        if self.is_osrm {
            mend_negative_legs(size, &mut self.entries, points.as_deref(), &mut warnings);
        }
        let [distances, durations] = matrices(size, self.entries)?;
        Ok(Roads { distances, durations, points, has_units: true, warnings, ..Roads::default() })
    }
}

pub fn room<T>(legs: usize) -> Result<Vec<T>> {
    let mut room = Vec::new();
    room.try_reserve_exact(legs).map_err(|_| Error::no_memory_for("its legs"))?;
    Ok(room)
}

fn matrices(
    size: usize,
    [distances, durations]: [Option<Vec<f64>>; 2],
) -> Result<[Option<Matrix>; 2]> {
    let matrix = |entries: Option<Vec<f64>>, name: &str| {
        entries.map(|it| Matrix::new(size, it).map_err(|error| error.within(name))).transpose()
    };
    Ok([matrix(distances, "distances")?, matrix(durations, "durations")?])
}

/// OSRM's distances and durations, row after row, as matrices.
pub fn osrm_matrices(
    size: usize,
    mut entries: [Option<Vec<f64>>; 2],
    snapped: Option<&[Point]>,
    warnings: &mut Vec<String>,
) -> Result<[Option<Matrix>; 2]> {
    mend_negative_legs(size, &mut entries, snapped, warnings);
    matrices(size, entries)
}
