//! A square table of distances or durations.

use std::sync::Arc;

use crate::error::{Error, Result};
use crate::limits::{MAX_MAGNITUDE, MAX_MATRIX_SIZE};

/// What other software writes for "no road": the largest 32-bit integers.
const NO_ROAD_MARKS: [f64; 2] = [i32::MAX as f64, u32::MAX as f64];

/// An empty vector with room for `size` rows of `size` entries. Where `Vec::with_capacity` would
/// abort the host for want of memory, this gives an error.
#[doc(hidden)]
pub fn square_table<T>(size: usize) -> Result<Vec<T>> {
    let mut entries = Vec::new();
    entries.try_reserve_exact(size.saturating_mul(size)).map_err(|_| {
        let megabytes = (size as f64).powi(2) * size_of::<T>() as f64 / 1e6;
        Error::no_memory_for(format!("a table of {size} by {size} entries ({megabytes:.0} MB)"))
    })?;
    Ok(entries)
}

/// Distances or durations between all pairs of locations; it may be asymmetric.
///
/// Its clones share its entries.
#[derive(Clone, Debug, PartialEq)]
pub struct Matrix {
    size: usize,
    /// Not `Arc<[f64]>`, which would copy them once.
    entries: Arc<Vec<f64>>,
    symmetric: bool,
}

impl Matrix {
    /// Takes `size` rows, one after the other; row `i` holds the legs that leave location `i`.
    ///
    /// Infinity, `i32::MAX`, `u32::MAX` and anything from 10^18 up mean that there is no road.
    /// The diagonal is ignored.
    pub fn new(size: usize, mut entries: Vec<f64>) -> Result<Self> {
        let expected = Self::entry_count(size)?;
        if entries.len() != expected {
            return Err(Error::invalid(format!(
                "a matrix of {size} locations needs {expected} entries, not {}",
                entries.len()
            )));
        }
        for (from, row) in entries.chunks_mut(size.max(1)).enumerate() {
            row[from] = 0.0;
            for (to, entry) in row.iter_mut().enumerate() {
                if entry.is_nan() || *entry < 0.0 {
                    return Err(Error::invalid(format!(
                        "matrix entry from location {from} to location {to} (counted from 0) is \
                         {entry}; it must be zero or more, or infinity for no road"
                    )));
                }
                if *entry >= MAX_MAGNITUDE || NO_ROAD_MARKS.contains(entry) {
                    *entry = f64::INFINITY;
                }
            }
        }
        let symmetric =
            (0..size).all(|i| (0..i).all(|j| entries[i * size + j] == entries[j * size + i]));
        Ok(Self { size, entries: Arc::new(entries), symmetric })
    }

    /// How many entries a matrix of `size` locations has, if that size is allowed.
    pub fn entry_count(size: usize) -> Result<usize> {
        if size > MAX_MATRIX_SIZE {
            return Err(Error::invalid(format!(
                "a matrix of {size} locations is past the limit of {MAX_MATRIX_SIZE}"
            )));
        }
        Ok(size * size)
    }

    /// An empty vector with room for the entries, if that size is allowed and the memory is there.
    #[doc(hidden)]
    pub fn room(size: usize) -> Result<Vec<f64>> {
        Self::entry_count(size)?;
        square_table(size)
    }

    /// The entries of a matrix that has `entry` everywhere.
    #[doc(hidden)]
    pub fn filled(size: usize, entry: f64) -> Result<Vec<f64>> {
        let mut entries = Self::room(size)?;
        entries.resize(size * size, entry);
        Ok(entries)
    }

    /// The number of locations.
    pub fn size(&self) -> usize {
        self.size
    }

    /// All entries, row after row, with infinity for no road.
    pub fn entries(&self) -> &[f64] {
        &self.entries
    }

    /// Whether each leg is as long as the leg back.
    pub fn is_symmetric(&self) -> bool {
        self.symmetric
    }

    #[inline]
    pub(crate) fn get(&self, from: usize, to: usize) -> f64 {
        self.entries[from * self.size + to]
    }
}
