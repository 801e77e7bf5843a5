//! Replies of Google's Distance Matrix API and of its Routes API. Both are in metres and seconds,
//! whatever units their texts show.

use serde::Deserialize;

use crate::error::{Error, Result};
use crate::io::json::grid::shape_of;
use crate::io::json::syntax;
use crate::io::replies::block::{Block, Ends, room};
use crate::io::text::quoted;

/// An element of the Routes API has one of these.
pub const ELEMENT_FIELDS: [&str; 5] =
    ["originIndex", "destinationIndex", "origin_index", "destination_index", "condition"];

#[derive(Deserialize)]
struct DistanceMatrix {
    status: Option<String>,
    error_message: Option<String>,
    #[serde(alias = "originAddresses")]
    origin_addresses: Option<Vec<String>>,
    #[serde(alias = "destinationAddresses")]
    destination_addresses: Option<Vec<String>>,
    rows: Vec<Row>,
}

#[derive(Deserialize)]
#[serde(expecting = "a row of Google's: an object with \"elements\"")]
struct Row {
    elements: Vec<Cell>,
}

#[derive(Deserialize)]
struct Cell {
    status: Option<String>,
    distance: Option<Amount>,
    duration: Option<Amount>,
    duration_in_traffic: Option<Amount>,
}

#[derive(Clone, Copy, Deserialize)]
struct Amount {
    value: f64,
}

pub fn read_distance_matrix(text: &str) -> Result<Block> {
    let reply: DistanceMatrix = syntax::parse(text)?;
    if let Some(status) = reply.status.filter(|status| status != "OK") {
        return Err(failure(&status, reply.error_message));
    }
    let rows: Vec<Vec<Cell>> = reply.rows.into_iter().map(|row| row.elements).collect();
    let shape = shape_of("rows", rows.iter().map(Vec::len))?;
    let (mut legs, mut not_found) = (room(shape[0] * shape[1])?, 0);
    for cell in rows.into_iter().flatten() {
        let amounts = [cell.distance, cell.duration_in_traffic.or(cell.duration)];
        not_found += usize::from(cell.status.as_deref() == Some("NOT_FOUND"));
        legs.push(match cell.status.as_deref() {
            None | Some("OK") => Some(amounts.map(|amount| Some(amount?.value))),
            Some("ZERO_RESULTS" | "MAX_ROUTE_LENGTH_EXCEEDED" | "NOT_FOUND") => None,
            Some(status) => return Err(failure(status, None)),
        });
    }
    let ends = [reply.origin_addresses, reply.destination_addresses];
    let ends = ends.map(|list| list.map_or(Ends::Unknown, Ends::Addresses));
    let warning =
        format!("Google did not find the address of {not_found} legs, which count as no road");
    let warnings = Vec::from_iter((not_found > 0).then_some(warning));
    Ok(Block { ends, warnings, ..Block::of_legs(shape, &legs)? })
}

/// Elements come in any order, and a number that is zero may be left out.
#[derive(Deserialize)]
#[serde(rename_all = "camelCase")]
struct Element {
    #[serde(default, alias = "origin_index")]
    origin_index: u16,
    #[serde(default, alias = "destination_index")]
    destination_index: u16,
    #[serde(alias = "error")]
    status: Option<Status>,
    condition: Option<String>,
    #[serde(alias = "distance_meters")]
    distance_meters: Option<f64>,
    duration: Option<String>,
    #[serde(alias = "static_duration")]
    static_duration: Option<String>,
}

#[derive(Deserialize)]
struct Status {
    #[serde(default)]
    code: i64,
    message: Option<String>,
}

pub fn read_routes(text: &str) -> Result<Block> {
    let elements: Vec<Element> = syntax::parse(text)?;
    if let Some(status) =
        elements.iter().flat_map(|each| &each.status).find(|status| status.code != 0)
    {
        return Err(failure(&status.code.to_string(), status.message.clone()));
    }
    let count = |index: fn(&Element) -> u16| {
        elements.iter().map(|each| usize::from(index(each)) + 1).max().unwrap_or(1)
    };
    let shape @ [height, width] = [count(|it| it.origin_index), count(|it| it.destination_index)];
    let index = |each: &Element| {
        usize::from(each.origin_index) * width + usize::from(each.destination_index)
    };
    // A whole matrix may leave out its diagonal.
    let is_needed = |at: &usize| height != width || !at.is_multiple_of(width + 1);
    let needed = height * width - if height == width { width } else { 0 };
    let mut indices = room(elements.len())?;
    indices.extend(elements.iter().map(index).filter(is_needed));
    indices.sort_unstable();
    if indices.len() != needed || indices.windows(2).any(|pair| pair[0] == pair[1]) {
        return Err(Error::invalid(format!(
            "the elements are not square: {height} origins and {width} destinations need each of \
             their {needed} legs once"
        )));
    }
    let has_distances = elements.iter().any(|each| each.distance_meters.is_some());
    let mut legs = room(height * width)?;
    legs.resize(height * width, Some([None; 2]));
    for element in &elements {
        let seconds = element
            .duration
            .as_ref()
            .or(element.static_duration.as_ref())
            .map(|text| seconds(text));
        let has_road = match element.condition.as_deref() {
            Some("ROUTE_EXISTS") => true,
            Some("ROUTE_NOT_FOUND") => false,
            Some(condition) => return Err(failure(condition, None)),
            None => seconds.is_some() || element.distance_meters.is_some(),
        };
        let metres = element.distance_meters.or(has_distances.then_some(0.0));
        legs[index(element)] = has_road.then_some([metres, seconds.transpose()?]);
    }
    Block::of_legs(shape, &legs)
}

fn seconds(text: &str) -> Result<f64> {
    let seconds = text.strip_suffix('s').and_then(|figures| figures.parse().ok());
    seconds.ok_or_else(|| {
        Error::invalid(format!("{} is not a duration such as \"160s\"", quoted(text)))
    })
}

fn failure(status: &str, message: Option<String>) -> Error {
    let message = message.map_or(String::new(), |message| format!(": {}", quoted(&message)));
    Error::invalid(format!("Google's reply has the error {}{message}", quoted(status)))
}
