//! A matrix as an array of rows, in which `null` is no road.

use std::fmt;

use serde::de::{Deserialize, Deserializer, SeqAccess, Visitor};

use crate::bundle::entries::Entries;
use crate::error::{Error, Result};
use crate::problem::Matrix;

#[derive(Clone, Debug, Default)]
#[doc(hidden)]
pub struct Grid {
    entries: Entries,
    row_lengths: Vec<usize>,
}

impl<'de> Deserialize<'de> for Grid {
    fn deserialize<D: Deserializer<'de>>(rows: D) -> std::result::Result<Self, D::Error> {
        rows.deserialize_seq(Self::default())
    }
}

impl<'de> Visitor<'de> for Grid {
    type Value = Self;

    fn expecting(&self, formatter: &mut fmt::Formatter) -> fmt::Result {
        formatter.write_str("a sequence")
    }

    fn visit_seq<A: SeqAccess<'de>>(mut self, mut rows: A) -> std::result::Result<Self, A::Error> {
        while let Some(length) = rows.next_element_seed(&mut self.entries)? {
            self.row_lengths.push(length);
        }
        Ok(self)
    }
}

impl Grid {
    /// `size` rows, one after the other.
    pub fn square(size: usize, entries: Vec<f64>) -> Self {
        Self { entries: entries.into(), row_lengths: vec![size; size] }
    }

    /// The number of rows, if it is square.
    pub fn size(&self, name: &str) -> Result<usize> {
        refuse_unless_square(name, self.row_lengths.iter().copied())?;
        self.entries.check().map_err(|error| error.within(name))?;
        Ok(self.row_lengths.len())
    }

    pub fn entries(&self) -> &[f64] {
        self.entries.as_slice()
    }

    /// An entry of a square grid.
    pub fn get(&self, from: usize, to: usize) -> f64 {
        self.entries()[from * self.row_lengths.len() + to]
    }

    /// The numbers of rows and of columns, and the rows one after the other.
    pub fn into_rectangle(self, name: &str) -> Result<([usize; 2], Vec<f64>)> {
        let shape = shape_of(name, self.row_lengths.into_iter())?;
        Ok((shape, self.entries.into_vec().map_err(|error| error.within(name))?))
    }

    pub fn into_matrix(self, name: &str) -> Result<Matrix> {
        let size = self.size(name)?;
        let entries = self.entries.into_vec()?;
        Matrix::new(size, entries).map_err(|error| error.within(name))
    }
}

/// The numbers of rows and of columns.
pub fn shape_of(
    name: &str,
    mut row_lengths: impl ExactSizeIterator<Item = usize>,
) -> Result<[usize; 2]> {
    let (height, width) = (row_lengths.len(), row_lengths.next().unwrap_or(0));
    match row_lengths.find(|&length| length != width) {
        None => Ok([height, width]),
        Some(other) => Err(Error::invalid(format!(
            "{name:?} is not square: it has a row of {width} entries, and one of {other}"
        ))),
    }
}

fn refuse_unless_square(
    name: &str,
    mut row_lengths: impl ExactSizeIterator<Item = usize>,
) -> Result<()> {
    let rows = row_lengths.len();
    match row_lengths.find(|&length| length != rows) {
        None => Ok(()),
        Some(length) => Err(Error::invalid(format!(
            "{name:?} is not square: it has {rows} rows, and one of {length} entries; every \
             location must be both a source and a destination"
        ))),
    }
}
