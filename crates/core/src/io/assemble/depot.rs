//! The caller's choice of depot.

use crate::error::{Error, Result};
use crate::io::contents::{Contents, Entry};
use crate::io::options::ReadOptions;
use crate::io::text::quoted;
use crate::io::values::position::{self, on_earth};
use crate::io::values::value::Value;
use crate::problem::Point;

impl Contents {
    /// Follows the caller's choice of depot, and says whether the file now has one. An id that
    /// the file lacks is left for the city or the matrix to know.
    pub(super) fn place_depot(&mut self, options: &ReadOptions, in_city: bool) -> Result<bool> {
        let Some(wanted) = &options.depot else { return Ok(self.depot.is_some()) };
        let has_matrix = options.distances.is_some();
        if let Some(index) = self.entries.iter().position(|entry| entry.stop.id == *wanted) {
            if let Some((other, first)) =
                self.other_depots.iter_mut().find(|other| **other == index).zip(self.depot.as_mut())
            {
                std::mem::swap(other, first);
            }
            // A row that is marked as a depot is no order.
            if let Some(old) = self.depot.filter(|&old| old != index) {
                let (old, new) = (quoted(&self.entries[old].stop.id), quoted(wanted));
                return Err(Error::invalid(format!("the file's depot is {old}, not {new}")));
            }
            self.depot = Some(index);
        } else if let Some(point) = self.position(wanted)? {
            if self.distances.is_some() || self.durations.is_some() {
                return Err(Error::invalid("the file has a matrix, so the depot must be an id"));
            }
            match self.depot {
                Some(depot) => self.entries[depot].point = Some(point),
                None => self.add_depot(Entry::new("depot", Some(point))),
            }
        } else if has_matrix && !in_city && self.depot.is_none() {
            self.add_depot(Entry::new(wanted, None));
        } else if !in_city || self.depot.is_some() {
            return Err(self.with_columns(Error::invalid(format!(
                "the depot {} is neither an id in the file nor a position such as 48.14,11.58",
                quoted(wanted)
            ))));
        }
        Ok(self.depot.is_some())
    }

    pub(super) fn add_depot(&mut self, entry: Entry) {
        self.entries.insert(0, entry);
        self.depot = Some(0);
    }

    pub(super) fn position(&self, text: &str) -> Result<Option<Point>> {
        let (first, second) = text.split_once(',').unwrap_or_default();
        match (Value::new(first).coordinate(), Value::new(second).coordinate()) {
            (Ok(lat), Ok(lon)) if self.metric.is_geographic() => on_earth(lat, lon).map(Some),
            (Ok(x), Ok(y)) => Ok(Some(Point::new(x, y))),
            _ if self.metric.is_geographic() => Ok(position::pair(Value::new(text), None).ok()),
            _ => Ok(None),
        }
    }

    pub(super) fn no_depot(&self) -> Error {
        self.with_columns(Error::invalid(
            "there is no depot: give one row the id or type \"depot\", or say --depot ID or \
             --depot LAT,LON",
        ))
    }
}
