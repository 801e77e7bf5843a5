//! The streets that routes drive along.

use ncfrs::Point;
use serde::Deserialize;

use crate::failure::Failure;
use crate::osrm::server::{Fault, Server};
use crate::progress::Counter;

/// The table measures each leg on its own, so a route may turn round at a stop.
const PARAMETERS: &str = "overview=full&geometries=geojson&continue_straight=false";

#[derive(Deserialize)]
struct Reply {
    routes: Vec<Route>,
}

#[derive(Deserialize)]
struct Route {
    geometry: Line,
    #[serde(default)]
    legs: Vec<Leg>,
}

#[derive(Deserialize)]
struct Line {
    /// The longitude, then the latitude.
    coordinates: Vec<[f64; 2]>,
}

/// In metres and seconds.
#[derive(Clone, Copy, Default, Deserialize)]
#[serde(default)]
pub struct Leg {
    pub distance: f64,
    pub duration: f64,
}

/// The way through some waypoints.
#[derive(Default)]
pub struct Drive {
    pub line: Vec<Point>,
    pub legs: Vec<Leg>,
}

impl Drive {
    /// Goes on along a line that starts where this one ends.
    pub fn extend(&mut self, line: impl IntoIterator<Item = Point>) {
        self.line.pop();
        self.line.extend(line);
    }
}

/// A request has at most `most` waypoints, or fewer from then on if the server says so.
pub fn drive(server: &mut Server, mut rest: &[Point], most: &mut usize) -> Result<Drive, Failure> {
    let has_route =
        |reply: &Reply| reply.routes.first().map(drop).ok_or("it has no route".to_owned());
    let mut drive = Drive::default();
    while rest.len() > 1 {
        let count = rest.len().min(*most);
        match server.ask("route", &rest[..count], PARAMETERS, has_route) {
            Ok(Reply { routes }) => {
                let Route { geometry, legs } = &routes[0];
                drive.extend(
                    geometry.coordinates.iter().map(|&[lon, lat]| Point::lat_lon(lat, lon)),
                );
                drive.legs.extend(legs);
            }
            Err(Fault::TooBig(_)) if count > 2 => {
                *most = count.div_ceil(2);
                continue;
            }
            Err(Fault::TooBig(_)) if server.allows_straight_lines() => {
                drive.line.extend(&rest[..2])
            }
            Err(Fault::TooBig(failure) | Fault::Other(failure)) => return Err(failure),
        }
        rest = &rest[count - 1..];
    }
    Ok(drive)
}

/// A line through each route's waypoints, of which a request has at most `most`.
pub fn fetch(
    server: &mut Server,
    routes: &[Vec<Point>],
    mut most: usize,
    quiet: bool,
) -> Result<Vec<Vec<Point>>, Failure> {
    let mut counter = Counter::new("routes along the streets", routes.len(), quiet);
    let mut lines = Vec::new();
    for waypoints in routes {
        let mut line = drive(server, waypoints, &mut most)?.line;
        line.dedup();
        lines.push(line);
        counter.step();
    }
    Ok(lines)
}
