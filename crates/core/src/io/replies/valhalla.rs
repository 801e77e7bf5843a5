//! A reply of Valhalla's `sources_to_targets`, verbose or concise: seconds, distances in its
//! `units`, by default kilometres, and `null` for no road.

use serde::Deserialize;
use serde_json::Value as Json;

use crate::error::{Error, Result};
use crate::io::json::grid::shape_of;
use crate::io::json::syntax;
use crate::io::replies::block::{Block, room};
use crate::io::replies::legs::{Grids, metres_of};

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

pub fn read(text: &str) -> Result<Block> {
    let Reply { sources_to_targets: body, units, sources, targets } = syntax::parse(text)?;
    let metres = metres_of(units.as_deref().unwrap_or("km"))?;
    let bad = |error| Error::invalid(format!("\"sources_to_targets\": {error}"));
    let locations = Grids { sources, destinations: targets, ..Grids::default() };
    if body.is_object() {
        let Grids { distances, durations, .. } = serde_json::from_value(body).map_err(bad)?;
        return Grids { distances, durations, ..locations }.into_block(metres);
    }
    let rows: Vec<Vec<Leg>> = serde_json::from_value(body).map_err(bad)?;
    let shape @ [height, width] = shape_of("sources_to_targets", rows.iter().map(Vec::len))?;
    let has_times = rows.iter().flatten().any(|leg| leg.time.is_some());
    let mut legs = room(height * width)?;
    for (at, leg) in rows.into_iter().flatten().enumerate() {
        if leg.from_index.is_some_and(|from| from != at / width)
            || leg.to_index.is_some_and(|to| to != at % width)
        {
            return Err(Error::invalid("the legs of \"sources_to_targets\" are out of order"));
        }
        let has_road = if has_times { leg.time } else { leg.distance }.is_some();
        legs.push(has_road.then_some([leg.distance.map(|it| it * metres), leg.time]));
    }
    Ok(Block { ends: locations.ends(), ..Block::of_legs(shape, &legs)? })
}
