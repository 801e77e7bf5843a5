//! What any reader makes of a file, before the caller's options and the city have their say.

mod day;
mod places;

use super::Legend;
use super::clock::Clock;
use crate::limits::MAX_LOCATIONS;
use crate::{Error, Matrix, Metric, Point, Result, Rounding, Stop, VehicleType, Window};

/// Why a file is read. A city needs no loads or times, so theirs are not looked at.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(super) enum Purpose {
    Day,
    City,
}

/// One row of a file: a stop, the depot, or just a location.
#[derive(Clone, Debug)]
pub(super) struct Entry {
    /// Its place is not set yet.
    pub stop: Stop,
    pub point: Option<Point>,
    /// The id of its location in a city or a matrix, where that is not its own id.
    pub location: Option<String>,
    /// A name or an address, for people.
    pub label: String,
}

impl Entry {
    pub fn new(id: impl Into<String>, point: Option<Point>) -> Self {
        Self { stop: Stop::new(id, 0, 0.0), point, location: None, label: String::new() }
    }

    pub fn location_id(&self) -> &str {
        self.location.as_deref().unwrap_or(&self.stop.id)
    }
}

#[derive(Debug, Default)]
pub(super) struct Contents {
    /// In the order of the matrices' rows.
    pub entries: Vec<Entry>,
    /// An index into `entries`.
    pub depot: Option<usize>,
    pub metric: Metric,
    pub rounding: Option<Rounding>,
    pub distances: Option<Matrix>,
    pub durations: Option<Matrix>,
    pub fleet: Vec<VehicleType>,
    pub speed: Option<f64>,
    pub clock: Clock,
    /// Where a table first gave a time with no unit.
    pub bare_time: Option<String>,
    /// Where a table first gave no position.
    pub first_unplaced: Option<String>,
    pub legend: Legend,
    pub warnings: Vec<String>,
    /// Whether the entries are the rows of a bare matrix, which has no orders.
    pub is_matrix: bool,
}

impl Contents {
    pub fn push(&mut self, entry: Entry) -> Result<()> {
        if self.entries.len() == MAX_LOCATIONS {
            return Err(Error::invalid(format!(
                "the file is past the limit of {MAX_LOCATIONS} rows"
            )));
        }
        self.entries.push(entry);
        Ok(())
    }

    /// When the depot is open.
    fn depot_hours(&self) -> Window {
        self.depot.map_or(Window::ALWAYS, |depot| self.entries[depot].stop.window)
    }
}

/// Refuses degrees that are not on the Earth, while the caller can still name the line.
pub(super) fn on_earth(latitude: f64, longitude: f64) -> Result<Point> {
    if latitude.abs() > 90.0 {
        let swapped = longitude.abs() <= 90.0 && latitude.abs() <= 180.0;
        let hint = if swapped { "; are latitude and longitude swapped?" } else { "" };
        return Err(Error::invalid(format!("latitude {latitude} is not between -90 and 90{hint}")));
    }
    if longitude.abs() > 180.0 {
        return Err(Error::invalid(format!("longitude {longitude} is not between -180 and 180")));
    }
    Ok(Point::lat_lon(latitude, longitude))
}
