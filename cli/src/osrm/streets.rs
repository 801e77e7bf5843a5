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
}

#[derive(Deserialize)]
struct Line {
    /// The longitude, then the latitude.
    coordinates: Vec<[f64; 2]>,
}

/// A line through each route's waypoints, of which a request has at most `most`.
pub fn fetch(
    server: &mut Server,
    routes: &[Vec<Point>],
    mut most: usize,
    quiet: bool,
) -> Result<Vec<Vec<Point>>, Failure> {
    let mut counter = Counter::new("routes along the streets", routes.len(), quiet);
    let has_route =
        |reply: &Reply| reply.routes.first().map(drop).ok_or("it has no route".to_owned());
    let mut lines = Vec::new();
    for waypoints in routes {
        let (mut line, mut rest) = (Vec::new(), &waypoints[..]);
        while rest.len() > 1 {
            let count = rest.len().min(most);
            match server.ask("route", &rest[..count], PARAMETERS, has_route) {
                Ok(reply) => {
                    line.extend(
                        reply.routes[0]
                            .geometry
                            .coordinates
                            .iter()
                            .map(|&[lon, lat]| Point::lat_lon(lat, lon)),
                    );
                    rest = &rest[count - 1..];
                }
                Err(Fault::TooBig(_)) if count > 2 => most = count.div_ceil(2),
                Err(Fault::TooBig(failure) | Fault::Other(failure)) => return Err(failure),
            }
        }
        line.dedup();
        lines.push(line);
        counter.step();
    }
    Ok(lines)
}
