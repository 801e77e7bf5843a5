//! A reply of OSRM's `table` service: metres and seconds, and `null` for no road.

use serde::Deserialize;
use serde::de::IgnoredAny;

use crate::error::{Error, Result};
use crate::io::json::syntax;
use crate::io::replies::legs::{self, Grids};
use crate::io::roads::Roads;
use crate::io::text::quoted;
use crate::problem::{Matrix, Metric, Point};

/// A leg of up to so many seconds joins neighbours, so its own size is near enough.
const BRIEF: f64 = 30.0;

#[derive(Deserialize)]
struct Status {
    code: String,
    message: Option<String>,
    fallback_speed_cells: Option<Vec<IgnoredAny>>,
}

pub fn read(text: &str) -> Result<Roads> {
    let status: Status = syntax::parse(text)?;
    if !status.code.eq_ignore_ascii_case("ok") {
        let (code, message) = (quoted(&status.code), quoted(&status.message.unwrap_or_default()));
        return Err(Error::invalid(format!("the OSRM reply is the error {code}: {message}")));
    }
    let grids: Grids = syntax::parse(text)?;
    let points = grids.points()?;
    let distances = grids.distances.map(|grid| grid.into_entries("distances")).transpose()?;
    let durations = grids.durations.map(|grid| grid.into_entries("durations")).transpose()?;
    let size = distances.as_ref().or(durations.as_ref()).map_or(0, |(size, _)| *size);
    let entries = [distances, durations].map(|grid| grid.map(|(_, entries)| entries));
    let mut warnings = Vec::new();
    let [distances, durations] = osrm_matrices(size, entries, points.as_deref(), &mut warnings)?;
    if let Some(cells) = status.fallback_speed_cells.filter(|cells| !cells.is_empty()) {
        warnings.push(format!("{} legs have no road, and are OSRM's straight lines", cells.len()));
    }
    Ok(Roads { warnings, ..legs::roads(distances, durations, points)? })
}

/// OSRM's distances and durations, row after row, as matrices.
///
/// Between near neighbours OSRM may give a number below zero. Such a distance becomes the straight
/// line between the `snapped` positions, or else its own size or the leg back.
pub fn osrm_matrices(
    size: usize,
    [mut distances, mut durations]: [Option<Vec<f64>>; 2],
    snapped: Option<&[Point]>,
    warnings: &mut Vec<String>,
) -> Result<[Option<Matrix>; 2]> {
    let mut replaced = 0;
    let is_leg = |at: usize| !at.is_multiple_of(size + 1);
    for (at, duration) in durations.iter_mut().flatten().enumerate() {
        if (-BRIEF..0.0).contains(duration) && is_leg(at) {
            (*duration, replaced) = (-*duration, replaced + 1);
        }
    }
    if let Some(distances) = distances.as_mut().filter(|entries| entries.len() == size * size) {
        for at in (0..size * size).filter(|&at| is_leg(at)) {
            if distances[at] >= 0.0 {
                continue;
            }
            let (from, to) = (at / size, at % size);
            let straight = snapped.and_then(|points| {
                Some(Metric::GreatCircle.distance(*points.get(from)?, *points.get(to)?))
            });
            let is_long =
                durations.as_ref().and_then(|all| all.get(at)).is_some_and(|&time| time > BRIEF);
            let own = if is_long { distances[to * size + from] } else { -distances[at] };
            distances[at] = straight.map_or(own, |straight| {
                if is_long && own.is_finite() { straight.max(own) } else { straight }
            });
            replaced += 1;
        }
    }
    if replaced > 0 {
        warnings
            .push(format!("OSRM gave negative entries ({replaced}); estimates stand in for them"));
    }
    let matrix =
        |entries: Option<Vec<f64>>| entries.map(|entries| Matrix::new(size, entries)).transpose();
    Ok([matrix(distances)?, matrix(durations)?])
}
