//! What any reader makes of a file, before the caller's options and the city have their say.

use crate::error::{Error, Result};
use crate::io::day_file::Legend;
use crate::io::text::quoted;
use crate::io::values::clock::Clock;
use crate::io::values::load::LoadUnit;
use crate::limits::MAX_LOCATIONS;
use crate::problem::{Matrix, Metric, Point, Rounding, Stop, VehicleType, Window};

/// Why a file is read. A city needs no loads or times, so theirs are not looked at.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Purpose {
    Day,
    /// The city may supply the depot and the positions.
    DayInCity,
    City,
}

impl Purpose {
    pub fn of_day(in_city: bool) -> Self {
        if in_city { Self::DayInCity } else { Self::Day }
    }
}

/// One row of a file: a stop, the depot, or just a location.
#[derive(Clone, Debug)]
pub struct Entry {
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
pub struct Contents {
    /// In the order of the matrices' rows.
    pub entries: Vec<Entry>,
    /// An index into `entries`.
    pub depot: Option<usize>,
    pub metric: Metric,
    pub rounding: Option<Rounding>,
    pub distances: Option<Matrix>,
    pub durations: Option<Matrix>,
    /// Whether driving times are, or will be, a routing service's seconds.
    pub has_road_times: bool,
    pub fleet: Vec<VehicleType>,
    /// For each dimension that has one, the unit of the entries' loads.
    pub load_units: Vec<LoadUnit>,
    /// The same for the fleet's capacities.
    pub capacity_units: Vec<LoadUnit>,
    pub speed: Option<f64>,
    pub clock: Clock,
    /// Where a table first gave a time with no unit.
    pub bare_time: Option<String>,
    /// Where a table first gave no position.
    pub first_unplaced: Option<String>,
    /// Which columns of a table were taken for what.
    pub columns: String,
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

    /// Lists of routes name the depot at both ends, so it may come again at the same position.
    pub fn push_depot(&mut self, entry: Entry) -> Result<()> {
        let Some(first) = self.depot.map(|depot| &mut self.entries[depot]) else {
            self.depot = Some(self.entries.len());
            return self.push(entry);
        };
        let id = quoted(&first.stop.id);
        let is_same = match (first.point, entry.point) {
            (Some(one), Some(other)) => one == other,
            _ => first.location_id().eq_ignore_ascii_case(entry.location_id()),
        };
        if !is_same {
            return Err(Error::unsupported(format!(
                "a second depot, after {id}; ncfrs routes from one"
            )));
        }
        let (one, other) = (first.stop.window, entry.stop.window);
        let both = Window::new(one.start.max(other.start), one.end.min(other.end));
        let agrees = |own: Window| {
            [0.0, both.start].contains(&own.start) && [f64::INFINITY, both.end].contains(&own.end)
        };
        if !agrees(one) || !agrees(other) || both.end < both.start {
            return Err(Error::invalid(format!(
                "the depot {id} is listed again, with other hours"
            )));
        }
        (first.stop.window, first.point) = (both, first.point.or(entry.point));
        Ok(())
    }

    /// Adds which columns were taken for what, since the real cause is often among them.
    pub fn with_columns(&self, error: Error) -> Error {
        match self.columns.as_str() {
            "" => error,
            columns => Error::new(error.kind(), format!("{error}. {columns}")),
        }
    }

    /// Warns of positions in the plane that are all within a few units, far from the origin.
    pub fn doubt_the_plane(&mut self, names: &str, way_out: &str) {
        let points = self.entries.iter().filter_map(|entry| entry.point);
        let most =
            |part: fn(Point) -> f64| points.clone().map(part).fold(f64::NEG_INFINITY, f64::max);
        let extent = (most(|at| at.x) + most(|at| -at.x)).max(most(|at| at.y) + most(|at| -at.y));
        let (x, y) = (most(|at| at.x.abs()), most(|at| at.y.abs()));
        let fits_earth = x.max(y) <= 180.0 && x.min(y) <= 90.0;
        let is_a_region = extent > 0.0 && x.max(y) > (3.0 * extent).max(1.0);
        let has_decimals = most(|at| (at.x * 2.0).fract().abs()) > 0.0
            || most(|at| (at.y * 2.0).fract().abs()) > 0.0;
        if self.metric == Metric::Euclidean && fits_earth && is_a_region && has_decimals {
            self.warnings
                .push(format!("{names} look like degrees, but are read as a plane; {way_out}"));
        }
    }
}
