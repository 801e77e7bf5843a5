//! A reply of OSRM's `table` service, or a bare array of rows.

use serde::Deserialize;

use super::scalar::Grid;
use crate::io::roads::Roads;
use crate::io::text::quoted;
use crate::{Error, Matrix, Point, Result};

#[derive(Deserialize)]
struct Reply {
    code: Option<String>,
    message: Option<String>,
    distances: Option<Grid>,
    durations: Option<Grid>,
    sources: Option<Vec<Waypoint>>,
    destinations: Option<Vec<Waypoint>>,
}

#[derive(Deserialize, PartialEq)]
struct Waypoint {
    /// The longitude, then the latitude.
    location: [f64; 2],
}

pub(super) fn read(text: &str) -> Result<Roads> {
    if super::is_array(text) {
        let distances = Some(super::parse::<Grid>(text)?.into_matrix("the matrix")?);
        return Ok(Roads { distances, ..Roads::default() });
    }
    let reply: Reply = super::parse(text)?;
    if let Some(code) = reply.code.filter(|code| !code.eq_ignore_ascii_case("ok")) {
        let (code, message) = (quoted(&code), quoted(&reply.message.unwrap_or_default()));
        return Err(Error::invalid(format!("the OSRM reply is the error {code}: {message}")));
    }
    let distances = reply.distances.map(|grid| grid.into_matrix("distances")).transpose()?;
    let durations = reply.durations.map(|grid| grid.into_matrix("durations")).transpose()?;
    let mut sizes = (distances.iter().chain(&durations).map(Matrix::size))
        .chain(reply.sources.as_ref().map(Vec::len));
    let size = sizes.next().filter(|_| distances.is_some() || durations.is_some());
    let size =
        size.ok_or_else(|| Error::invalid("there are neither \"distances\" nor \"durations\""))?;
    if sizes.any(|other| other != size) {
        return Err(Error::invalid("\"distances\", \"durations\" and \"sources\" differ in size"));
    }
    if reply.sources.as_ref().zip(reply.destinations.as_ref()).is_some_and(|(from, to)| from != to)
    {
        return Err(Error::invalid("the sources and the destinations are not the same places"));
    }
    let point = |waypoint: &Waypoint| Point::new(waypoint.location[0], waypoint.location[1]);
    let points = reply.sources.map(|sources| sources.iter().map(point).collect());
    Ok(Roads { distances, durations, points, ..Roads::default() })
}
