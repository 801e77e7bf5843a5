//! Road matrices from files of their own, lined up with a file's rows.

use std::collections::HashMap;
use std::path::Path;

use super::contents::{Contents, Entry};
use super::source::Source;
use super::text::quoted;
use super::value::Value;
use super::{ReadOptions, json, table};
use crate::{Error, Matrix, Metric, Point, Result};

/// A router moves a position to the nearest road, but by fewer metres than this.
const SNAPPING: f64 = 2_000.0;

/// What a matrix file holds. A table that does not say which it is counts as distances.
#[derive(Debug, Default)]
pub(super) struct Roads {
    pub distances: Option<Matrix>,
    pub durations: Option<Matrix>,
    /// The id of each row.
    pub labels: Option<Vec<String>>,
    /// The position of each row.
    pub points: Option<Vec<Point>>,
    pub warnings: Vec<String>,
}

/// One entry of a matrix, with infinity for no road.
pub(super) fn leg(value: Value) -> Result<f64> {
    // Most matrices are whole numbers, and these are the bulk of a large file.
    if let Ok(whole) = value.text.parse::<u32>() {
        return Ok(f64::from(whole));
    }
    if value.is_blank() { Ok(f64::INFINITY) } else { value.capacity() }
}

impl Roads {
    fn read(path: &Path, options: &ReadOptions) -> Result<Self> {
        let mut warnings = Vec::new();
        let mut roads = match Source::open(path, options, &mut warnings)? {
            Source::Json(text) => json::parse_roads(&text)?,
            source => table::parse_roads(&source, options)?,
        };
        roads.warnings.append(&mut warnings);
        Ok(roads)
    }

    /// The matrix as a city of its own, whose first row is the depot unless one is called so.
    pub fn into_contents(mut self) -> Contents {
        self.let_times_stand_in();
        let size = self.size();
        let labels = self.labels.unwrap_or_else(|| (0..size).map(|row| row.to_string()).collect());
        let depot = labels.iter().position(|label| label.eq_ignore_ascii_case("depot"));
        let point = |row: usize| self.points.as_ref().map(|points| points[row]);
        Contents {
            entries: (0..).zip(labels).map(|(row, id)| Entry::new(id, point(row))).collect(),
            depot: depot.or(Some(0)),
            metric: if self.points.is_some() { Metric::GreatCircle } else { Metric::Euclidean },
            distances: self.distances,
            durations: self.durations,
            warnings: self.warnings,
            is_matrix: true,
            ..Contents::default()
        }
    }

    fn size(&self) -> usize {
        self.distances.as_ref().or(self.durations.as_ref()).map_or(0, Matrix::size)
    }

    fn let_times_stand_in(&mut self) {
        if self.distances.is_none() {
            self.distances = self.durations.clone();
            let note =
                "the matrix has durations but no distances, so distances and costs are seconds";
            self.warnings.push(note.to_owned());
        }
    }

    /// Gives the matrices a row for each entry, in their order.
    fn line_up(&mut self, entries: &[Entry]) -> Result<()> {
        let (size, wanted) = (self.size(), entries.len());
        if let Some(labels) = self.labels.take() {
            match rows_of(entries, &labels) {
                Ok(rows) => {
                    self.distances = self.distances.take().map(|m| pick(m, &rows)).transpose()?;
                    self.durations = self.durations.take().map(|m| pick(m, &rows)).transpose()?;
                    return Ok(());
                }
                Err(_) if size == wanted && are_row_numbers(&labels) => {
                    self.warnings.push("the matrix's labels are taken as row numbers".to_owned());
                }
                Err(error) => return Err(error),
            }
        }
        if size != wanted {
            return Err(Error::invalid(format!(
                "the matrix has {size} rows, but there are {wanted} places, the depot among them"
            )));
        }
        let far = |(entry, point): &(&Entry, &Point)| {
            entry.point.is_some_and(|own| Metric::GreatCircle.distance(own, **point) > SNAPPING)
        };
        if let Some((entry, _)) = entries.iter().zip(self.points.iter().flatten()).find(far) {
            let id = quoted(&entry.stop.id);
            self.warnings
                .push(format!("the row for {id} is of another place; is the order right?"));
        }
        Ok(())
    }
}

/// Reads the matrix files that the options name.
pub(super) fn attach(contents: &mut Contents, options: &ReadOptions) -> Result<()> {
    for (path, is_times) in [(&options.distances, false), (&options.durations, true)] {
        let Some(path) = path else { continue };
        let named = |error: Error| error.within(path.display());
        let mut roads = Roads::read(path, options).map_err(named)?;
        roads.line_up(&contents.entries).map_err(named)?;
        if is_times {
            contents.durations = roads.durations.or(roads.distances);
        } else {
            roads.let_times_stand_in();
            contents.distances = roads.distances;
            if options.speed.is_none() {
                contents.durations = roads.durations.or(contents.durations.take());
            }
        }
        let notes = roads.warnings.iter().map(|note| format!("{}: {note}", path.display()));
        contents.warnings.extend(notes);
    }
    Ok(())
}

fn rows_of(entries: &[Entry], labels: &[String]) -> Result<Vec<usize>> {
    let rows: HashMap<&str, usize> = labels.iter().map(String::as_str).zip(0..).collect();
    let row_of = |entry: &Entry| {
        let id = entry.location_id();
        let is_depot = |name: &str| name.eq_ignore_ascii_case("depot");
        let depot = || labels.iter().position(|label| is_depot(label) && is_depot(id));
        (rows.get(id).copied().or_else(depot))
            .ok_or_else(|| Error::invalid(format!("the matrix has no row for {}", quoted(id))))
    };
    entries.iter().map(row_of).collect()
}

fn are_row_numbers(labels: &[String]) -> bool {
    let counts_from = |first: usize| (first..).zip(labels).all(|(row, id)| id.parse() == Ok(row));
    counts_from(0) || counts_from(1)
}

fn pick(matrix: Matrix, rows: &[usize]) -> Result<Matrix> {
    if rows.iter().copied().eq(0..matrix.size()) {
        return Ok(matrix);
    }
    let count = Matrix::entry_count(rows.len())
        .map_err(|error| error.within("give the matrix as --city, to let stops share its rows"))?;
    let mut entries = Vec::with_capacity(count);
    for &from in rows {
        entries.extend(rows.iter().map(|&to| matrix.get(from, to)));
    }
    Matrix::new(rows.len(), entries)
}
