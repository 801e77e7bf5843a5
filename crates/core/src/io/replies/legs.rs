//! What the replies of several services have alike.

use serde::Deserialize;
use serde_json::Value as Json;

use crate::error::{Error, Result};
use crate::io::json::grid::Grid;
use crate::io::roads::Roads;
use crate::io::text::quoted;
use crate::io::values::units::metres_in;
use crate::problem::{Matrix, Point, square_table};

/// Two grids, and where the service put each location.
#[derive(Default, Deserialize)]
pub struct Grids {
    pub distances: Option<Grid>,
    pub durations: Option<Grid>,
    pub sources: Option<Json>,
    #[serde(alias = "targets")]
    pub destinations: Option<Json>,
}

impl Grids {
    /// `metres` is the size of the distances' unit.
    pub fn into_roads(self, metres: f64) -> Result<Roads> {
        let points = self.points()?;
        let distances = self.distances.map(|grid| grid.into_scaled_matrix("distances", metres));
        let durations = self.durations.map(|grid| grid.into_matrix("durations"));
        roads(distances.transpose()?, durations.transpose()?, points)
    }

    /// The positions of the sources, if each has one. The destinations must be the same.
    pub fn points(&self) -> Result<Option<Vec<Point>>> {
        let [sources, destinations] = [&self.sources, &self.destinations].map(|list| {
            let list = list.as_ref()?.as_array()?;
            // Older versions of Valhalla put the list inside another.
            let list =
                list.first().and_then(Json::as_array).filter(|_| list.len() == 1).unwrap_or(list);
            Some(list.iter().map(position).collect::<Vec<_>>())
        });
        refuse_unless_same(&sources, &destinations)?;
        Ok(sources.and_then(|points| points.into_iter().collect()))
    }
}

fn position(waypoint: &Json) -> Option<Point> {
    let number = |paths: [&str; 2]| paths.iter().find_map(|path| waypoint.pointer(path)?.as_f64());
    Some(Point::lat_lon(number(["/location/1", "/lat"])?, number(["/location/0", "/lon"])?))
}

pub fn refuse_unless_same<T: PartialEq>(
    sources: &Option<T>,
    destinations: &Option<T>,
) -> Result<()> {
    if sources.is_some() && destinations.is_some() && sources != destinations {
        return Err(Error::invalid("the sources and the destinations are not the same locations"));
    }
    Ok(())
}

/// Matrices in metres and seconds.
pub fn roads(
    distances: Option<Matrix>,
    durations: Option<Matrix>,
    points: Option<Vec<Point>>,
) -> Result<Roads> {
    let mut sizes = distances.iter().chain(&durations).map(Matrix::size);
    let size =
        sizes.next().ok_or_else(|| Error::invalid("it has neither distances nor durations"))?;
    if sizes.chain(points.as_ref().map(Vec::len)).any(|other| other != size) {
        return Err(Error::invalid("its distances, durations and sources differ in number"));
    }
    Ok(Roads { distances, durations, points, has_units: true, ..Roads::default() })
}

/// One of the two matrices of a reply that has an element for each leg, row after row. There is
/// none if `entry` gives nothing for a leg that has a road.
pub fn matrix_of<T>(
    size: usize,
    legs: &[Option<T>],
    entry: impl Fn(&T) -> Option<f64>,
) -> Result<Option<Matrix>> {
    let mut entries = Matrix::filled(size, 0.0)?;
    for (at, leg) in legs.iter().enumerate().filter(|(at, _)| at % (size + 1) != 0) {
        let Some(value) = leg.as_ref().map_or(Some(f64::INFINITY), &entry) else { return Ok(None) };
        entries[at] = value;
    }
    Matrix::new(size, entries).map(Some)
}

/// The `size` rows of legs in one table, or the first error among them.
pub fn table_of<T>(size: usize, legs: impl Iterator<Item = Result<T>>) -> Result<Vec<T>> {
    let mut table = square_table(size)?;
    for leg in legs {
        table.push(leg?);
    }
    Ok(table)
}

pub fn metres_of(unit: &str) -> Result<f64> {
    metres_in(unit)
        .ok_or_else(|| Error::unsupported(format!("its unit {} is not m, km or mi", quoted(unit))))
}
