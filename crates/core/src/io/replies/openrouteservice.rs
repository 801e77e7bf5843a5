//! A reply of openrouteservice's matrix endpoint: seconds, distances in the unit of the query that
//! it echoes, by default metres, and `null` for no road.

use serde::Deserialize;
use serde_json::Value as Json;

use crate::error::Result;
use crate::io::json::syntax;
use crate::io::replies::block::Block;
use crate::io::replies::legs::{Grids, metres_of};

#[derive(Deserialize)]
struct About {
    metadata: Option<Json>,
    /// Its older name.
    info: Option<Json>,
}

/// `None` if it echoes no query.
pub fn read(text: &str) -> Result<Option<Block>> {
    let About { metadata, info } = syntax::parse(text)?;
    let about = metadata.or(info).unwrap_or_default();
    if !about["query"].is_object() {
        return Ok(None);
    }
    let metres = about["query"]["units"].as_str().map_or(Ok(1.0), metres_of)?;
    syntax::parse::<Grids>(text)?.into_block(metres).map(Some)
}
