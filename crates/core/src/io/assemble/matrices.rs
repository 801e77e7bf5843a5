//! Road matrices from files of their own, lined up with a file's rows.

use std::collections::HashMap;
use std::path::{Path, PathBuf};

use crate::error::{Error, Result};
use crate::io::contents::{Contents, Entry};
use crate::io::fields::words::{self, Term};
use crate::io::formats;
use crate::io::options::{MatrixRole, ReadOptions};
use crate::io::replies::join::join;
use crate::io::roads::{Roads, SNAPPING};
use crate::io::text::quoted;
use crate::problem::{Matrix, Metric, Point};

/// Roads in metres are not this much shorter than straight lines.
const SHORTEST_SHARE: f64 = 0.1;
/// In metres a second: no lorry is faster.
const TOP_SPEED: f64 = 100.0;

impl Contents {
    /// Reads the matrix files that the options name.
    pub(super) fn attach_matrices(&mut self, options: &ReadOptions) -> Result<()> {
        if let Some(path) = &options.distances {
            let mut roads = self.lined_up(path, options)?;
            let are_distances = roads.distances.is_some() || roads.unnamed.is_some();
            self.distances = roads.take_distances();
            if are_distances
                && !roads.has_units
                && self.is_too_small(&self.distances, SHORTEST_SHARE)
            {
                let note = "the distances are far below the straight lines, but are read as metres";
                roads.warnings.push(note.to_owned());
            }
            if options.speed.is_none() && roads.durations.is_some() {
                (self.durations, self.has_road_times) = (roads.durations, roads.has_units);
            }
            self.warn_of(path, &roads.warnings);
        }
        if let Some(path) = &options.durations {
            self.durations = Some(self.read_durations(path, options)?);
        }
        self.attach_periods(options)?;
        for (name, role, path) in &options.other_matrices {
            let roads = self.lined_up(path, options)?;
            self.warn_of(path, &roads.warnings);
            let (distances, durations) = (roads.distances, roads.durations);
            let lacks = |what| Error::invalid(format!("it has no {what}")).within(path.display());
            if name.is_empty() {
                self.costs = Some(roads.unnamed.ok_or_else(|| lacks("plain table of costs"))?);
                continue;
            }
            let profile = self.profiles.entry(name.clone()).or_default();
            match role {
                MatrixRole::Distances => {
                    profile.distances =
                        Some(distances.or(roads.unnamed).ok_or_else(|| lacks("distances"))?);
                    profile.durations = profile.durations.take().or(durations);
                }
                MatrixRole::Durations => {
                    profile.durations =
                        Some(durations.or(roads.unnamed).ok_or_else(|| lacks("durations"))?)
                }
                MatrixRole::Costs => {
                    profile.costs =
                        Some(roads.unnamed.ok_or_else(|| lacks("plain table of costs"))?)
                }
            }
        }
        Ok(())
    }

    pub(super) fn read_durations(&mut self, path: &Path, options: &ReadOptions) -> Result<Matrix> {
        let mut roads = self.lined_up(path, options)?;
        let durations = roads.durations.or(roads.unnamed);
        self.has_road_times = roads.has_units;
        if !roads.has_units && self.is_too_small(&durations, 1.0 / TOP_SPEED) {
            let note = "the durations are too short for any vehicle, but are read as seconds";
            roads.warnings.push(note.to_owned());
        }
        self.warn_of(path, &roads.warnings);
        durations.ok_or_else(|| {
            Error::invalid("it has distances, but no durations").within(path.display())
        })
    }

    fn warn_of(&mut self, path: &Path, notes: &[String]) {
        self.warnings.extend(notes.iter().map(|note| format!("{}: {note}", path.display())));
    }

    /// Whether the legs from the first row come to less than `share` of their straight lines.
    fn is_too_small(&self, matrix: &Option<Matrix>, share: f64) -> bool {
        let first = self.entries.first().and_then(|entry| entry.point);
        let (Some(matrix), Some(first), Metric::GreatCircle) = (matrix, first, self.metric) else {
            return false;
        };
        let legs = matrix.entries().iter().zip(&self.entries).filter(|(leg, _)| leg.is_finite());
        let excess = legs.filter_map(|(leg, entry)| {
            Some(leg - share * self.metric.distance(first, entry.point?))
        });
        excess.sum::<f64>() < 0.0
    }

    fn lined_up(&mut self, path: &Path, options: &ReadOptions) -> Result<Roads> {
        let named = |error: Error| error.within(path.display());
        let has_more =
            options.distances.as_deref() == Some(path) && !options.more_distances.is_empty();
        if has_more || path.is_dir() {
            self.depot.ok_or_else(|| self.no_depot())?;
            let more = options.more_distances.iter().filter(|_| has_more).map(PathBuf::as_path);
            let blocks = formats::read_replies([path].into_iter().chain(more), options)?;
            return join(blocks, &self.entries);
        }
        let mut roads = formats::read_roads(path, options).map_err(named)?;
        if self.depot.is_none() {
            let mut labels = roads.labels.iter().flatten();
            let is_new =
                |label: &str| self.entries.iter().all(|entry| entry.location_id() != label);
            let label = labels.find(|label| words::is(Term::Depot, label) && is_new(label));
            self.add_depot(Entry::new(label.ok_or_else(|| self.no_depot())?, None));
        }
        self.line_up(&mut roads).map_err(named)?;
        Ok(roads)
    }

    /// Gives the matrices a row for each entry, in their order.
    fn line_up(&self, roads: &mut Roads) -> Result<()> {
        let (size, wanted) = (roads.size(), self.entries.len());
        if let Some(labels) = roads.labels.take() {
            match self.rows_among(&labels) {
                Ok(rows) => {
                    for matrix in [&mut roads.distances, &mut roads.durations, &mut roads.unnamed] {
                        *matrix = matrix.take().map(|matrix| pick(matrix, &rows)).transpose()?;
                    }
                    return Ok(());
                }
                Err(_)
                    if size == wanted && (roads.labels_are_hints || are_row_numbers(&labels)) =>
                {
                    roads.warnings.push("the matrix's labels are taken as row numbers".to_owned());
                }
                Err(error) => return Err(error),
            }
        }
        if size != wanted {
            return Err(Error::invalid(format!(
                "the matrix has {size} rows, but there are {wanted} locations, the depot among them"
            )));
        }
        let far = |(entry, point): &(&Entry, &Point)| {
            entry.point.is_some_and(|own| Metric::GreatCircle.distance(own, **point) > SNAPPING)
        };
        if let Some((entry, _)) = self.entries.iter().zip(roads.points.iter().flatten()).find(far) {
            let id = quoted(&entry.stop.id);
            roads
                .warnings
                .push(format!("the row for {id} is of another location; is the order right?"));
        }
        Ok(())
    }

    fn rows_among(&self, labels: &[String]) -> Result<Vec<usize>> {
        let rows: HashMap<&str, usize> = labels.iter().map(String::as_str).zip(0..).collect();
        let row_of = |(index, entry): (usize, &Entry)| {
            let id = entry.location_id();
            let is_depot = |name: &str| words::is(Term::Depot, name);
            let depot = || {
                labels
                    .iter()
                    .position(|label| is_depot(label))
                    .filter(|_| self.depot == Some(index) && is_depot(id))
            };
            (rows.get(id).copied().or_else(depot))
                .ok_or_else(|| Error::invalid(format!("the matrix has no row for {}", quoted(id))))
        };
        self.entries.iter().enumerate().map(row_of).collect()
    }
}

fn are_row_numbers(labels: &[String]) -> bool {
    let counts_from = |first: usize| (first..).zip(labels).all(|(row, id)| id.parse() == Ok(row));
    counts_from(0) || counts_from(1)
}

fn pick(matrix: Matrix, rows: &[usize]) -> Result<Matrix> {
    if rows.iter().copied().eq(0..matrix.size()) {
        return Ok(matrix);
    }
    let mut entries = Matrix::room(rows.len())
        .map_err(|error| error.within("give the matrix as --city, to let stops share its rows"))?;
    for &from in rows {
        entries.extend(rows.iter().map(|&to| matrix.get(from, to)));
    }
    Matrix::new(rows.len(), entries)
}
