//! Tells which service a matrix came from.

use serde_json::Value as Json;

use crate::error::{Error, Result};
use crate::io::json::outline::Outline;
use crate::io::json::syntax;
use crate::io::replies::block::Block;
use crate::io::replies::{google, graphhopper, openrouteservice, osrm, plain, valhalla};
use crate::io::roads::Roads;
use crate::io::text::quoted;

enum Reader {
    Service(fn(&str) -> Result<Block>),
    /// Or a plain matrix with such a field.
    Openrouteservice,
    Plain,
}

pub fn is_matrix(outline: &Outline) -> bool {
    reader(outline).is_some()
}

pub fn read(text: &str) -> Result<Roads> {
    let outline = Outline::new(text)?;
    match block(text, &outline)? {
        Some(block) => block.into_roads(),
        None if outline.is_bare_array() => plain::read_rows(text),
        None => plain::read(text),
    }
}

/// A reply that may be only a part of a matrix.
pub fn read_part(text: &str) -> Result<Block> {
    let block = block(text, &Outline::new(text)?)?;
    let block =
        block.ok_or_else(|| Error::invalid("only a routing service's replies can be joined"))?;
    block.check().map(|()| block)
}

/// `None` for a plain matrix.
fn block(text: &str, outline: &Outline) -> Result<Option<Block>> {
    match reader(outline) {
        Some(Reader::Service(read)) => read(text).map(Some),
        Some(Reader::Openrouteservice) => openrouteservice::read(text),
        None if !outline.is_bare_array() => Err(unknown(text, outline)),
        _ => Ok(None),
    }
}

fn reader(outline: &Outline) -> Option<Reader> {
    let has = |names: &[&str]| names.iter().any(|name| outline.has(name));
    let has_grids = has(&["distances", "durations"]);
    Some(if outline.is_list {
        outline.names.iter().find(|name| google::ELEMENT_FIELDS.contains(&name.as_str()))?;
        Reader::Service(google::read_routes)
    } else if has(&["sources_to_targets"]) {
        Reader::Service(valhalla::read)
    } else if has(&["rows"]) && !has_grids {
        Reader::Service(google::read_distance_matrix)
    } else if has(&["code"]) {
        Reader::Service(osrm::read)
    } else if has(&["times", "weights", "solution"]) && !has(&["durations"]) {
        Reader::Service(graphhopper::read)
    } else if has_grids && has(&["metadata", "info"]) {
        Reader::Openrouteservice
    } else if has_grids {
        Reader::Plain
    } else {
        return None;
    })
}

fn unknown(text: &str, outline: &Outline) -> Error {
    let reply: Json = syntax::parse(text).unwrap_or_default();
    let messages = ["/error/message", "/0/error/message", "/error", "/error_message", "/message"];
    if let Some(message) = messages.iter().find_map(|path| reply.pointer(path)?.as_str()) {
        return Error::invalid(format!("the reply is the error {}", quoted(message)));
    }
    let names: Vec<String> = outline.names.iter().take(8).map(|name| quoted(name)).collect();
    Error::unsupported(format!(
        "JSON with {} is no matrix that ncfrs knows; it reads the replies of OSRM, GraphHopper, \
         openrouteservice, Valhalla and Google, and plain \"distances\" and \"durations\"",
        if names.is_empty() { "no fields".to_owned() } else { names.join(", ") }
    ))
}
