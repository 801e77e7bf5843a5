//! A matrix as an array of rows, in which `null` is no road.

use serde::Deserialize;

use crate::error::{Error, Result};
use crate::problem::Matrix;

#[derive(Debug, Deserialize)]
pub struct Grid(Vec<Vec<Leg>>);

#[derive(Debug, Deserialize)]
#[serde(from = "Option<f64>")]
struct Leg(f64);

impl From<Option<f64>> for Leg {
    fn from(entry: Option<f64>) -> Self {
        Self(entry.unwrap_or(f64::INFINITY))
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
        let size = self.0.len();
        refuse_unless_square(name, &self.0)?;
        let mut entries = Vec::with_capacity(Matrix::entry_count(size)?);
        entries.extend(self.0.into_iter().flatten().map(|leg| leg.0));
        Ok((size, entries))
    }
}

pub fn refuse_unless_square<T>(name: &str, rows: &[Vec<T>]) -> Result<()> {
    match rows.iter().find(|row| row.len() != rows.len()) {
        None => Ok(()),
        Some(row) => Err(Error::invalid(format!(
            "{name:?} is not square: it has {} rows, and one of {} entries; every location must be \
             both a source and a destination",
            rows.len(),
            row.len()
        ))),
    }
}
