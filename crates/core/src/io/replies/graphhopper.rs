//! A reply of GraphHopper's Matrix API: metres and seconds, and `null` for no road. Its `weights`
//! have no unit, and are not used.

use serde::Deserialize;

use crate::error::Result;
use crate::io::json::grid::Grid;
use crate::io::json::syntax;
use crate::io::replies::block::Block;
use crate::io::replies::legs::Grids;

#[derive(Deserialize)]
struct Reply {
    distances: Option<Grid>,
    times: Option<Grid>,
    /// A batch job wraps its reply.
    solution: Option<Box<Reply>>,
}

pub fn read(text: &str) -> Result<Block> {
    let mut reply: Reply = syntax::parse(text)?;
    let Reply { distances, times, .. } = reply.solution.take().map_or(reply, |inner| *inner);
    Grids { distances, durations: times, ..Grids::default() }.into_block(1.0)
}
