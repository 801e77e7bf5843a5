//! What a file of road distances or driving times holds.

use crate::error::Result;
use crate::io::contents::{Contents, Entry};
use crate::io::values::value::Value;
use crate::problem::{Matrix, Metric, Point};

/// A router moves a position to the nearest road, but by fewer metres than this.
pub const SNAPPING: f64 = 2_000.0;

#[derive(Debug, Default)]
pub struct Roads {
    pub distances: Option<Matrix>,
    pub durations: Option<Matrix>,
    /// A matrix that does not say which of the two it is.
    pub unnamed: Option<Matrix>,
    /// Whether they are known to be metres and seconds.
    pub has_units: bool,
    /// The id of each row.
    pub labels: Option<Vec<String>>,
    /// Whether the rows may be taken in order where the labels do not match.
    pub labels_are_hints: bool,
    /// The position of each row.
    pub points: Option<Vec<Point>>,
    pub warnings: Vec<String>,
}

/// One entry of a matrix, with infinity for no road.
pub fn leg(value: Value) -> Result<f64> {
    // Most matrices are whole numbers, and these are the bulk of a large file.
    if let Ok(whole) = value.text.parse::<u32>() {
        return Ok(f64::from(whole));
    }
    if value.is_blank() { Ok(f64::INFINITY) } else { value.limit() }
}

impl Roads {
    /// The matrix as a city of its own, whose first row is the depot unless one is called so.
    pub fn into_contents(mut self) -> Contents {
        let size = self.size();
        let distances = self.take_distances();
        let labels = self.labels.unwrap_or_else(|| (0..size).map(|row| row.to_string()).collect());
        let depot = labels.iter().position(|label| label.eq_ignore_ascii_case("depot"));
        let point = |row: usize| self.points.as_ref().map(|points| points[row]);
        Contents {
            entries: (0..).zip(labels).map(|(row, id)| Entry::new(id, point(row))).collect(),
            depot: depot.or(Some(0)),
            metric: if self.points.is_some() { Metric::GreatCircle } else { Metric::Euclidean },
            distances,
            durations: self.durations,
            warnings: self.warnings,
            is_matrix: true,
            ..Contents::default()
        }
    }

    pub fn size(&self) -> usize {
        [&self.distances, &self.durations, &self.unnamed]
            .into_iter()
            .flatten()
            .next()
            .map_or(0, Matrix::size)
    }

    /// Driving times stand in where there is nothing else.
    pub fn take_distances(&mut self) -> Option<Matrix> {
        self.distances.take().or(self.unnamed.take()).or_else(|| {
            let note =
                "the matrix has durations but no distances, so distances and costs are seconds";
            self.warnings.push(note.to_owned());
            self.durations.clone()
        })
    }
}
