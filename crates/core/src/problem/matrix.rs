//! A square table of distances or durations.

use std::sync::{Arc, OnceLock};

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
#[derive(Clone, Debug)]
pub struct Matrix {
    /// The rows of `entries`.
    width: usize,
    /// Not `Arc<[f64]>`, which would copy them once.
    entries: Arc<Vec<f64>>,
    /// For each location that was added since: the legs to and from all before it.
    added: Vec<Arc<[Vec<f64>; 2]>>,
    /// All of that as one table, if a caller has asked for it.
    joined: OnceLock<Arc<Vec<f64>>>,
    symmetric: bool,
}

impl PartialEq for Matrix {
    fn eq(&self, other: &Self) -> bool {
        match self.width == other.width {
            true => {
                (Arc::ptr_eq(&self.entries, &other.entries) || self.entries == other.entries)
                    && self.added == other.added
            }
            false => self.size() == other.size() && self.legs().eq(other.legs()),
        }
    }
}

/// Marks a missing road with infinity, and refuses what is no length.
#[inline]
fn settle(entry: &mut f64, from: usize, to: usize) -> Result<()> {
    if entry.is_nan() || *entry < 0.0 {
        return Err(Error::invalid(format!(
            "matrix entry from location {from} to location {to} (counted from 0) is {entry}; it \
             must be zero or more, or infinity for no road"
        )));
    }
    if *entry >= MAX_MAGNITUDE || NO_ROAD_MARKS.contains(entry) {
        *entry = f64::INFINITY;
    }
    Ok(())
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
            row.iter_mut().enumerate().try_for_each(|(to, entry)| settle(entry, from, to))?;
        }
        let symmetric =
            (0..size).all(|i| (0..i).all(|j| entries[i * size + j] == entries[j * size + i]));
        let (entries, added, joined) = (Arc::new(entries), Vec::new(), OnceLock::new());
        Ok(Self { width: size, entries, added, joined, symmetric })
    }

    /// Each leg's least entry in matrices of one size; `None` if there are none.
    pub(super) fn least_of(all: &[Self]) -> Result<Option<Self>> {
        let [first, _, ..] = all else { return Ok(all.first().cloned()) };
        let (size, mut entries) = (first.size(), Self::room(first.size())?);
        for from in 0..size {
            let least = |to| Self::least_entry(all.iter().map(|it| it.get(from, to)));
            entries.extend((0..size).map(least));
        }
        let least = Self::new(size, entries)?;
        Ok(Some(all.iter().find(|it| **it == least).cloned().unwrap_or(least)))
    }

    /// A road that any of them lacks is missing.
    pub(super) fn least_entry(entries: impl Iterator<Item = f64>) -> f64 {
        let both = |(least, most): (f64, f64), entry: f64| (least.min(entry), most.max(entry));
        let (least, most) = entries.fold((f64::INFINITY, 0.0), both);
        if most.is_finite() { least } else { most }
    }

    /// Adds a location, by the legs from it and to it. Each list has one for every earlier location.
    pub(super) fn push(&mut self, [mut outward, mut inward]: [Vec<f64>; 2]) -> Result<()> {
        let new = self.size();
        Self::entry_count(new + 1)?;
        outward.iter_mut().enumerate().try_for_each(|(to, entry)| settle(entry, new, to))?;
        inward.iter_mut().enumerate().try_for_each(|(from, entry)| settle(entry, from, new))?;
        (self.symmetric, self.joined) = (self.symmetric && outward == inward, OnceLock::new());
        self.added.push(Arc::new([outward, inward]));
        Ok(())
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
        self.width + self.added.len()
    }

    /// That number before any were added.
    pub(super) fn first_size(&self) -> usize {
        self.width
    }

    /// All entries, row after row, with infinity for no road.
    ///
    /// In a city that has grown, the first call copies them into one table. [`legs`](Self::legs)
    /// copies nothing.
    pub fn entries(&self) -> &[f64] {
        if self.added.is_empty() {
            return &self.entries;
        }
        self.joined.get_or_init(|| Arc::new(self.legs().collect()))
    }

    /// The same, one by one.
    pub fn legs(&self) -> impl Iterator<Item = f64> {
        (0..self.size()).flat_map(move |from| (0..self.size()).map(move |to| self.get(from, to)))
    }

    /// Whether each leg is as long as the leg back.
    pub fn is_symmetric(&self) -> bool {
        self.symmetric
    }

    #[inline]
    pub(crate) fn get(&self, from: usize, to: usize) -> f64 {
        if from.max(to) < self.width {
            return self.entries[from * self.width + to];
        }
        self.added_leg(from, to)
    }

    #[cold]
    fn added_leg(&self, from: usize, to: usize) -> f64 {
        let legs = &self.added[from.max(to) - self.width][usize::from(from < to)];
        legs.get(from.min(to)).copied().unwrap_or(0.0)
    }
}
