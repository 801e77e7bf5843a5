//! The servers that VROOM can ask: OSRM, Valhalla and openrouteservice.

use std::time::Duration;

use ncfrs::internals::io::vroom::reply_matrices;
use ncfrs::{Matrix, Point};
use serde_json::{Value, json};

use crate::failure::Failure;
use crate::http::{Client, excerpt};
use crate::osrm::cache::Cache;
use crate::osrm::server::Server;
use crate::osrm::streets::{self, Drive, Leg};
use crate::osrm::table;
use crate::vroom::flags::{Flags, RouterKind};

/// VROOM waits without end, and a large matrix may take minutes.
const TIMEOUT: Duration = Duration::from_secs(600);
/// The most locations in one request to OSRM, until it asks for fewer.
const OSRM_BLOCK: usize = 500;
/// VROOM lets OSRM move a position by so many metres.
const OSRM_RADIUS: u32 = 35_000;

pub fn routing_error(message: impl Into<String>) -> Failure {
    Failure { code: 3, message: message.into() }
}

pub enum Router {
    Osrm(Box<Server>),
    Valhalla(Service),
    Ors(Service),
}

/// A server that takes its requests as JSON.
pub struct Service {
    client: Client,
    url: String,
    profile: String,
}

impl Router {
    pub fn new(flags: &Flags, profile: &str) -> Result<Self, Failure> {
        let Some(url) = flags.server(profile) else {
            let message = format!(
                "the profile {profile:?} needs a routing server; name one with -a {profile}:HOST, or give its matrices"
            );
            return Err(if flags.host.is_empty() {
                routing_error(message)
            } else {
                Failure::usage(message)
            });
        };
        let service = || Service {
            client: Client::new(TIMEOUT),
            url: url.clone(),
            profile: profile.to_owned(),
        };
        match flags.router {
            RouterKind::Valhalla => Ok(Self::Valhalla(service())),
            RouterKind::Ors => Ok(Self::Ors(service())),
            RouterKind::Libosrm => {
                Err(routing_error("there is no libosrm here; run osrm-routed, and say -r osrm"))
            }
            RouterKind::Osrm => {
                let address = format!("{url}/table/v1/{profile}?radiuses={OSRM_RADIUS}").parse();
                let address =
                    address.map_err(|_| routing_error(format!("{url} is no server's address")))?;
                Ok(Self::Osrm(Box::new(Server::new(address, TIMEOUT, Cache::off()))))
            }
        }
    }

    /// Metres and seconds between all the points.
    pub fn table(&mut self, points: &[Point]) -> Result<[Matrix; 2], Failure> {
        let reply = match self {
            Self::Osrm(server) => {
                let roads = table::fetch(server, points, 0, OSRM_BLOCK, true);
                return roads
                    .map(|it| [it.distances, it.durations])
                    .map_err(|it| routing_error(it.message));
            }
            Self::Valhalla(service) => {
                let all =
                    Value::from_iter(points.iter().map(|at| json!({"lon": at.x, "lat": at.y})));
                service.ask(
                    "sources_to_targets",
                    json!({"sources": all, "targets": all, "costing": service.profile}),
                )?
            }
            Self::Ors(service) => {
                let request =
                    json!({"locations": pairs(points), "metrics": ["duration", "distance"]});
                service.ask(&format!("matrix/{}", service.profile), request)?
            }
        };
        match reply_matrices(&reply).map_err(|error| unusable(error.message()))? {
            [Some(distances), Some(durations)] if distances.size() == points.len() => {
                Ok([distances, durations])
            }
            _ => Err(unusable("it lacks distances or durations")),
        }
    }

    pub fn drive(&mut self, points: &[Point]) -> Result<Drive, Failure> {
        let drive = match self {
            Self::Osrm(server) => {
                let drive = streets::drive(server, points, &mut { OSRM_BLOCK });
                Some(drive.map_err(|failure| routing_error(failure.message))?)
            }
            Self::Valhalla(service) => {
                let all = Value::from_iter(
                    points.iter().map(|at| json!({"lon": at.x, "lat": at.y, "type": "break"})),
                );
                let request = json!({"locations": all, "costing": service.profile, "directions_type": "none"});
                drive_of_valhalla(&parsed(&service.ask("route", request)?)?)
            }
            Self::Ors(service) => {
                let request = json!({"coordinates": pairs(points), "geometry_simplify": false, "continue_straight": false});
                drive_of_ors(&parsed(
                    &service.ask(&format!("directions/{}", service.profile), request)?,
                )?)
            }
        };
        drive
            .filter(|it| it.legs.len() + 1 == points.len())
            .ok_or_else(|| unusable("it has no route with all its legs"))
    }
}

impl Service {
    fn ask(&self, path: &str, request: Value) -> Result<String, Failure> {
        let failed = |text: String| routing_error(format!("the server at {} {text}", self.url));
        let reply = self.client.ask(&format!("{}/{path}", self.url), Some(&request.to_string()));
        let (status, body) =
            reply.map_err(|error| failed(format!("cannot be reached: {error}")))?;
        if status.is_success() {
            return Ok(body);
        }
        let reply: Value = serde_json::from_str(&body).unwrap_or_default();
        let cause = reply["error"]["message"].as_str().or(reply["error"].as_str()).unwrap_or(&body);
        Err(failed(format!("answered with HTTP {status}: {}", excerpt(cause))))
    }
}

fn pairs(points: &[Point]) -> Value {
    points.iter().map(|at| json!([at.x, at.y])).collect()
}

fn unusable(cause: &str) -> Failure {
    routing_error(format!("the server's reply cannot be used: {cause}"))
}

fn parsed(reply: &str) -> Result<Value, Failure> {
    serde_json::from_str(reply).map_err(|error| unusable(&error.to_string()))
}

fn decoded(line: &Value, decimals: u32) -> Option<Vec<Point>> {
    let line = polyline::decode_polyline(line.as_str()?, decimals).ok()?;
    Some(line.coords().map(|at| Point::lat_lon(at.y, at.x)).collect())
}

/// Each leg has a line of its own, with six decimals, and its length in kilometres.
fn drive_of_valhalla(reply: &Value) -> Option<Drive> {
    let mut drive = Drive::default();
    for leg in reply["trip"]["legs"].as_array()? {
        let number = |name: &str| leg["summary"][name].as_f64();
        drive.legs.push(Leg { distance: 1e3 * number("length")?, duration: number("time")? });
        drive.extend(decoded(&leg["shape"], 6)?);
    }
    Some(drive)
}

/// A number that is zero is left out.
fn drive_of_ors(reply: &Value) -> Option<Drive> {
    let route = &reply["routes"][0];
    let legs = serde_json::from_value(route["segments"].clone()).ok()?;
    Some(Drive { line: decoded(&route["geometry"], 5)?, legs })
}
