//! Tells which service a matrix came from.

use serde_json::Value as Json;

use crate::error::{Error, Result};
use crate::io::json::outline::Outline;
use crate::io::json::syntax;
use crate::io::replies::{google, graphhopper, openrouteservice, osrm, plain, valhalla};
use crate::io::roads::Roads;
use crate::io::text::quoted;

type Reader = fn(&str) -> Result<Roads>;

pub fn is_matrix(outline: &Outline) -> bool {
    reader(outline).is_some()
}

pub fn read(text: &str) -> Result<Roads> {
    let outline = Outline::new(text)?;
    match reader(&outline) {
        Some(read) => read(text),
        None if outline.is_bare_array() => plain::read_rows(text),
        None => Err(unknown(text, &outline)),
    }
}

fn reader(outline: &Outline) -> Option<Reader> {
    let has = |names: &[&str]| names.iter().any(|name| outline.has(name));
    let has_grids = has(&["distances", "durations"]);
    Some(if outline.is_list {
        outline.names.iter().find(|name| google::ELEMENT_FIELDS.contains(&name.as_str()))?;
        google::read_routes
    } else if has(&["sources_to_targets"]) {
        valhalla::read
    } else if has(&["rows"]) && !has_grids {
        google::read_distance_matrix
    } else if has(&["code"]) {
        osrm::read
    } else if has(&["times", "weights", "solution"]) && !has(&["durations"]) {
        graphhopper::read
    } else if has_grids && has(&["metadata", "info"]) {
        openrouteservice::read
    } else if has_grids {
        plain::read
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
