//! A reply of OSRM's `table` service: metres and seconds, and `null` for no road.

use serde::Deserialize;
use serde::de::IgnoredAny;

use crate::error::{Error, Result};
use crate::io::json::syntax;
use crate::io::replies::block::Block;
use crate::io::replies::legs::Grids;
use crate::io::text::quoted;

#[derive(Deserialize)]
struct Status {
    code: String,
    message: Option<String>,
    fallback_speed_cells: Option<Vec<IgnoredAny>>,
}

pub fn read(text: &str) -> Result<Block> {
    let status: Status = syntax::parse(text)?;
    if !status.code.eq_ignore_ascii_case("ok") {
        let (code, message) = (quoted(&status.code), quoted(&status.message.unwrap_or_default()));
        return Err(Error::invalid(format!("the OSRM reply is the error {code}: {message}")));
    }
    let mut block = Block { is_osrm: true, ..syntax::parse::<Grids>(text)?.into_block(1.0)? };
    if let Some(count @ 1..) = status.fallback_speed_cells.map(|cells| cells.len()) {
        block.warnings.push(format!("{count} legs have no road, and are OSRM's straight lines"));
    }
    Ok(block)
}
