//! Replies of Google's Distance Matrix API and of its Routes API. Both are in metres and seconds,
//! whatever units their texts show.

use serde::Deserialize;

use crate::error::{Error, Result};
use crate::io::json::grid::refuse_unless_square;
use crate::io::json::syntax;
use crate::io::replies::legs::{self, matrix_of, refuse_unless_same};
use crate::io::roads::Roads;
use crate::io::text::quoted;
use crate::problem::{Matrix, square_table};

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

pub fn read_distance_matrix(text: &str) -> Result<Roads> {
    let reply: DistanceMatrix = syntax::parse(text)?;
    if let Some(status) = reply.status.filter(|status| status != "OK") {
        return Err(failure(&status, reply.error_message));
    }
    let rows: Vec<Vec<Cell>> = reply.rows.into_iter().map(|row| row.elements).collect();
    refuse_unless_square("rows", rows.iter().map(Vec::len))?;
    refuse_unless_same(&reply.origin_addresses, &reply.destination_addresses)?;
    let (size, mut not_found) = (rows.len(), 0);
    let legs = rows.into_iter().flatten().map(|cell| match cell.status.as_deref() {
        None | Some("OK") => Ok(Some(cell)),
        Some("ZERO_RESULTS" | "MAX_ROUTE_LENGTH_EXCEEDED") => Ok(None),
        Some("NOT_FOUND") => {
            not_found += 1;
            Ok(None)
        }
        Some(status) => Err(failure(status, None)),
    });
    let legs = legs::table_of(size, legs)?;
    let distances = matrix_of(size, &legs, |leg| Some(leg.distance?.value))?;
    let durations =
        matrix_of(size, &legs, |leg| Some(leg.duration_in_traffic.or(leg.duration)?.value))?;
    let warning =
        format!("Google did not find the address of {not_found} legs, which count as no road");
    let warnings = Vec::from_iter((not_found > 0).then_some(warning));
    Ok(Roads { warnings, ..legs::roads(distances, durations, None)? })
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

pub fn read_routes(text: &str) -> Result<Roads> {
    let elements: Vec<Element> = syntax::parse(text)?;
    if let Some(status) =
        elements.iter().flat_map(|each| &each.status).find(|status| status.code != 0)
    {
        return Err(failure(&status.code.to_string(), status.message.clone()));
    }
    let last = elements.iter().map(|each| each.origin_index.max(each.destination_index)).max();
    let size = usize::from(last.unwrap_or(0)) + 1;
    let index = |each: &Element| {
        usize::from(each.origin_index) * size + usize::from(each.destination_index)
    };
    let mut indices = Vec::new();
    indices.try_reserve_exact(elements.len()).map_err(|_| Error::no_memory_for("its legs"))?;
    indices.extend(elements.iter().map(index).filter(|at| at % (size + 1) != 0));
    indices.sort_unstable();
    if indices.len() != size * (size - 1) || indices.windows(2).any(|pair| pair[0] == pair[1]) {
        return Err(Error::invalid(format!(
            "the elements are not square: {size} locations need each of their {} legs once",
            size * (size - 1)
        )));
    }
    let has_distances = elements.iter().any(|each| each.distance_meters.is_some());
    let mut legs = square_table(size)?;
    legs.resize(Matrix::entry_count(size)?, None);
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
    legs::roads(matrix_of(size, &legs, |leg| leg[0])?, matrix_of(size, &legs, |leg| leg[1])?, None)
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
