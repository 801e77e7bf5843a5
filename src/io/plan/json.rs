//! The JSON plan.

use serde::{Deserialize, Serialize};
use serde_json::json;

use crate::error::Result;
use crate::io::json::outline::Outline;
use crate::io::json::scalar::{Scalar, field};
use crate::io::json::syntax::{compact, list, parse};
use crate::problem::{Draft, DraftRoute, DraftStop, Plan, Route, Stats, Unserved};

const VERSION: u64 = 1;

#[derive(Serialize)]
struct RouteOut<'a> {
    vehicle: &'a str,
    vehicle_type: &'a str,
    stops: Vec<&'a str>,
    cost: f64,
    distance: f64,
    load: &'a [f64],
    #[serde(flatten)]
    times: Option<RouteTimes>,
    visits: Vec<VisitOut<'a>>,
}

#[derive(Serialize)]
struct RouteTimes {
    duration: f64,
    departure: f64,
    end: f64,
}

#[derive(Serialize)]
struct VisitOut<'a> {
    id: &'a str,
    index: usize,
    distance: f64,
    #[serde(flatten)]
    times: Option<VisitTimes>,
}

#[derive(Serialize)]
struct VisitTimes {
    arrival: f64,
    waiting: f64,
    departure: f64,
}

#[derive(Serialize)]
struct UnservedOut<'a> {
    id: &'a str,
    index: usize,
    cause: &'a str,
    reason: String,
}

/// The plan as JSON, with a line for each route.
pub fn plan_json(plan: &Plan) -> String {
    write(plan, |left| left.reason.clone())
}

pub fn write(plan: &Plan, reason: impl Fn(&Unserved) -> String) -> String {
    let unserved = plan.unserved.iter().map(|left| UnservedOut {
        id: &left.id,
        index: left.stop,
        cause: left.cause.name(),
        reason: reason(left),
    });
    let fields = [
        Some(("version", compact(&VERSION))),
        Some(("cost", compact(&plan.cost))),
        Some(("distance", compact(&plan.distance))),
        plan.has_times.then(|| ("duration", compact(&plan.duration))),
        Some(("routes", list(plan.routes.iter().map(|route| route_out(route, plan.has_times))))),
        Some(("unserved", list(unserved))),
        Some(("warnings", list(plan.warnings.iter()))),
        Some(("stats", stats(&plan.stats))),
    ];
    let mut text = String::from("{");
    for (name, value) in fields.into_iter().flatten() {
        text.extend(["\n  \"", name, "\": ", &value, ","]);
    }
    text.pop();
    text + "\n}\n"
}

fn route_out(route: &Route, has_times: bool) -> RouteOut<'_> {
    let visits = route.visits.iter().map(|visit| VisitOut {
        id: &visit.id,
        index: visit.stop,
        distance: visit.distance,
        times: has_times.then_some(VisitTimes {
            arrival: visit.arrival,
            waiting: visit.waiting,
            departure: visit.departure,
        }),
    });
    let Route { duration, departure, end, .. } = *route;
    RouteOut {
        vehicle: &route.vehicle,
        vehicle_type: &route.vehicle_type_id,
        stops: route.visits.iter().map(|visit| visit.id.as_str()).collect(),
        cost: route.cost,
        distance: route.distance,
        load: &route.load,
        times: has_times.then_some(RouteTimes { duration, departure, end }),
        visits: visits.collect(),
    }
}

fn stats(stats: &Stats) -> String {
    let stages = stats.stage_seconds.iter().copied().chain([("total", stats.total_seconds)]);
    let seconds: serde_json::Map<_, _> = stages.map(|(name, s)| (name.into(), s.into())).collect();
    compact(&json!({
        "mode": stats.mode.name(),
        "start": stats.start.name(),
        "start_reason": stats.start_reason,
        "decoder": stats.decoder.map(|decoder| decoder.name()),
        "provider": stats.provider.name(),
        "model": stats.model,
        "first_cost": stats.first_cost,
        "iterations": stats.iterations,
        "threads": stats.threads,
        "stopped_by": stats.stopped_by.name(),
        "seconds": seconds,
    }))
}

#[derive(Deserialize)]
#[serde(expecting = "a plan: an object with \"routes\"")]
struct PlanIn {
    cost: Option<Scalar>,
    routes: Vec<RouteIn>,
    unserved: Option<Vec<StopIn>>,
}

#[derive(Deserialize)]
#[serde(expecting = "a route: an object with \"stops\"")]
struct RouteIn {
    vehicle: Option<Scalar>,
    vehicle_type: Option<Scalar>,
    stops: Vec<Scalar>,
    visits: Option<Vec<StopIn>>,
}

#[derive(Deserialize)]
#[serde(expecting = "a stop: an object with \"id\"")]
struct StopIn {
    id: Scalar,
    index: Option<Scalar>,
}

impl StopIn {
    /// Only a hint, which the id overrules.
    fn index(&self) -> Option<usize> {
        Some(self.index.as_ref()?.value().count().ok()? as usize)
    }
}

/// `stops` is the route; `visits` only tells stops of one id apart.
pub fn read(text: &str) -> Result<Draft> {
    Outline::new(text)?.refuse_newer("plan", VERSION)?;
    let plan: PlanIn = parse(text)?;
    let cost = field("cost", &plan.cost, |value| value.amount())?;
    let routes = plan.routes.into_iter().map(|route| {
        let visits = route.visits.unwrap_or_default();
        let stops = route.stops.into_iter().enumerate().map(|(at, id)| {
            let index = visits.get(at).filter(|visit| visit.id == id).and_then(StopIn::index);
            DraftStop::new(id.0, index)
        });
        DraftRoute {
            vehicle: route.vehicle.map(|name| name.0),
            vehicle_type: route.vehicle_type.map(|name| name.0),
            stops: stops.collect(),
        }
    });
    let unserved = plan.unserved.into_iter().flatten().map(|s| DraftStop::new(&s.id.0, s.index()));
    Ok(Draft { routes: routes.collect(), unserved: unserved.collect(), cost })
}
