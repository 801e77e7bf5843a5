//! The JSON plan.

use serde::{Deserialize, Serialize};
use serde_json::json;

use crate::error::Result;
use crate::io::json::outline::Outline;
use crate::io::json::scalar::{Scalar, field};
use crate::io::json::syntax::{compact, list, parse};
use crate::problem::{
    Draft, DraftRoute, DraftStop, Plan, Reload, Route, Stats, Step, StepKind, Unserved,
};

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
    #[serde(skip_serializing_if = "Vec::is_empty")]
    reloads: Vec<ReloadFields>,
    steps: Vec<StepOut<'a>>,
}

#[derive(Serialize, Deserialize)]
#[serde(expecting = "a reload: an object with \"after\", the number of stops before it")]
struct ReloadFields {
    after: usize,
    #[serde(default)]
    place: usize,
}

#[derive(Serialize)]
struct StepOut<'a> {
    kind: &'static str,
    #[serde(skip_serializing_if = "Option::is_none")]
    id: Option<&'a str>,
    #[serde(skip_serializing_if = "Option::is_none")]
    index: Option<usize>,
    #[serde(skip_serializing_if = "Option::is_none")]
    location: Option<usize>,
    distance: f64,
    #[serde(flatten)]
    times: Option<VisitTimes>,
    #[serde(skip_serializing_if = "is_zero")]
    lateness: f64,
    load: &'a [f64],
}

fn is_zero(value: &f64) -> bool {
    *value == 0.0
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
        (plan.missed_prizes > 0.0).then(|| ("missed_prizes", compact(&plan.missed_prizes))),
        (plan.imbalance_cost > 0.0).then(|| ("imbalance_cost", compact(&plan.imbalance_cost))),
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
    let mut ids = route.visits.iter().map(|visit| visit.id.as_str());
    let steps = route.steps.iter().map(|step| {
        let Step {
            kind,
            index,
            location,
            distance,
            arrival,
            waiting,
            departure,
            lateness,
            ref load,
            ..
        } = *step;
        let id = if kind == StepKind::Stop { ids.next() } else { None };
        let times = has_times.then_some(VisitTimes { arrival, waiting, departure });
        StepOut { kind: kind.name(), id, index, location, distance, times, lateness, load }
    });
    let reloads = Reload::all_of(&route.steps).into_iter();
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
        reloads: reloads.map(|Reload { after, place }| ReloadFields { after, place }).collect(),
        steps: steps.collect(),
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
    reloads: Option<Vec<ReloadFields>>,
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

/// `stops` and `reloads` are the route; `visits` only tells stops of one id apart.
pub fn read(text: &str, outline: &Outline) -> Result<Draft> {
    outline.version("plan", VERSION)?;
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
            reloads: route
                .reloads
                .iter()
                .flatten()
                .map(|each| Reload::new(each.after, each.place))
                .collect(),
        }
    });
    let unserved = plan.unserved.into_iter().flatten().map(|s| DraftStop::new(&s.id.0, s.index()));
    Ok(Draft { routes: routes.collect(), unserved: unserved.collect(), cost })
}
