//! A matrix as an array of rows, in which `null` is no road.

use std::fmt;

use serde::de::{Deserialize, Deserializer, SeqAccess, Visitor};

use crate::bundle::entries::Entries;
use crate::error::{Error, Result};
use crate::problem::Matrix;

#[derive(Debug, Default)]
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
    pub fn into_matrix(self, name: &str) -> Result<Matrix> {
        self.into_scaled_matrix(name, 1.0)
    }

    pub fn into_scaled_matrix(self, name: &str, scale: f64) -> Result<Matrix> {
        let (size, mut entries) = self.into_entries(name)?;
        entries.iter_mut().for_each(|entry| *entry *= scale);
        Matrix::new(size, entries).map_err(|error| error.within(name))
    }

    /// The number of rows, and the rows one after the other.
    pub fn into_entries(self, name: &str) -> Result<(usize, Vec<f64>)> {
        let size = self.row_lengths.len();
        refuse_unless_square(name, self.row_lengths.into_iter())?;
        Matrix::entry_count(size)?;
        Ok((size, self.entries.into_vec().map_err(|error| error.within(name))?))
    }
}

pub fn refuse_unless_square(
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
