//! A reply of Valhalla's `sources_to_targets`, verbose or concise: seconds, distances in its
//! `units`, by default kilometres, and `null` for no road.

use serde::Deserialize;
use serde_json::Value as Json;

use crate::error::{Error, Result};
use crate::io::json::grid::refuse_unless_square;
use crate::io::json::syntax;
use crate::io::replies::legs::{self, Grids, matrix_of, metres_of};
use crate::io::roads::Roads;

#[derive(Deserialize)]
struct Reply {
    sources_to_targets: Json,
    units: Option<String>,
    sources: Option<Json>,
    targets: Option<Json>,
}

#[derive(Deserialize)]
struct Leg {
    from_index: Option<usize>,
    to_index: Option<usize>,
    distance: Option<f64>,
    time: Option<f64>,
}

pub fn read(text: &str) -> Result<Roads> {
    let Reply { sources_to_targets: body, units, sources, targets } = syntax::parse(text)?;
    let metres = metres_of(units.as_deref().unwrap_or("km"))?;
    let bad = |error| Error::invalid(format!("\"sources_to_targets\": {error}"));
    let locations = Grids { sources, destinations: targets, ..Grids::default() };
    if body.is_object() {
        let Grids { distances, durations, .. } = serde_json::from_value(body).map_err(bad)?;
        return Grids { distances, durations, ..locations }.into_roads(metres);
    }
    let rows: Vec<Vec<Leg>> = serde_json::from_value(body).map_err(bad)?;
    refuse_unless_square("sources_to_targets", rows.iter().map(Vec::len))?;
    let size = rows.len();
    let legs = rows.into_iter().flatten().enumerate().map(|(at, leg)| {
        if leg.from_index.is_some_and(|from| from != at / size)
            || leg.to_index.is_some_and(|to| to != at % size)
        {
            return Err(Error::invalid("the legs of \"sources_to_targets\" are out of order"));
        }
        Ok((leg.distance.is_some() || leg.time.is_some()).then_some(leg))
    });
    let legs = legs::table_of(size, legs)?;
    let distances = matrix_of(size, &legs, |leg| Some(leg.distance? * metres))?;
    legs::roads(distances, matrix_of(size, &legs, |leg| leg.time)?, locations.points()?)
}
