//! Writes the JSON plan.

use std::io::Write;

use serde::Serialize;
use serde_json::{Value, json};

use crate::io::json::draft::{ReloadFields, VERSION};
use crate::io::json::syntax::{compact, list, write_list, written};
use crate::problem::{
    Change, Familiarity, Plan, Reload, Route, Stats, Step, StepKind, Unserved, Violation,
};

const END: &str = "\n}\n";

#[derive(Serialize)]
struct RouteOut<'a> {
    vehicle: &'a str,
    vehicle_type: &'a str,
    vehicle_type_index: usize,
    #[serde(skip_serializing_if = "Option::is_none")]
    shift: Option<usize>,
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

#[derive(Serialize)]
struct StepOut<'a> {
    kind: &'static str,
    #[serde(skip_serializing_if = "Option::is_none")]
    id: Option<&'a str>,
    #[serde(skip_serializing_if = "Option::is_none")]
    index: Option<usize>,
    #[serde(skip_serializing_if = "Option::is_none")]
    location: Option<usize>,
    #[serde(skip_serializing_if = "Option::is_none")]
    point: Option<[f64; 2]>,
    distance: f64,
    #[serde(skip_serializing_if = "is_zero")]
    driving_time: f64,
    #[serde(flatten)]
    times: Option<VisitTimes>,
    #[serde(skip_serializing_if = "is_zero")]
    lateness: f64,
    #[serde(skip_serializing_if = "is_zero")]
    setup_time: f64,
    load: &'a [f64],
    #[serde(skip_serializing_if = "std::ops::Not::not")]
    carried: bool,
    #[serde(skip_serializing_if = "Option::is_none")]
    share: Option<f64>,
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
    #[serde(skip_serializing_if = "Vec::is_empty")]
    obstacles: Vec<Value>,
}

/// The plan as JSON, with a line for each route.
pub fn plan_json(plan: &Plan) -> String {
    written(|text| write(text, plan, |left| left.reason.clone(), |fault| fault.message.clone()))
}

/// The same, with the JSON of its day.
pub fn plan_json_with_day(plan: &Plan, day: &str) -> String {
    let text = plan_json(plan);
    format!("{},\n  \"day\": {day}{END}", text.strip_suffix(END).unwrap_or(&text))
}

/// Routes go out one by one, since a huge plan's text is larger than the plan.
pub fn write(
    out: &mut dyn Write,
    plan: &Plan,
    reason: impl Fn(&Unserved) -> String,
    message: impl Fn(&Violation) -> String,
) -> std::io::Result<()> {
    let violation = |fault: &Violation| violation_out(fault, message(fault));
    let unserved = plan.unserved.iter().map(|left| UnservedOut {
        id: &left.id,
        index: left.stop,
        cause: left.cause.name(),
        reason: reason(left),
        obstacles: left.obstacles.iter().map(violation).collect(),
    });
    let before = [
        Some(("version", compact(&VERSION))),
        Some(("cost", compact(&plan.cost))),
        (plan.missed_prizes > 0.0).then(|| ("missed_prizes", compact(&plan.missed_prizes))),
        (plan.imbalance_cost > 0.0).then(|| ("imbalance_cost", compact(&plan.imbalance_cost))),
        Some(("distance", compact(&plan.distance))),
        plan.has_times.then(|| ("duration", compact(&plan.duration))),
    ];
    let after = [
        Some(("unserved", list(unserved))),
        Some(("violations", list(plan.violations.iter().map(violation)))),
        (!plan.changes.is_empty()).then(|| ("changes", list(plan.changes.iter().map(change_out)))),
        plan.familiarity.as_ref().map(|it| ("familiarity", familiarity_out(it))),
        Some(("warnings", list(plan.warnings.iter()))),
        Some(("stats", stats_json(&plan.stats))),
    ];
    out.write_all(b"{")?;
    for (name, value) in before.into_iter().flatten() {
        write!(out, "\n  \"{name}\": {value},")?;
    }
    out.write_all(b"\n  \"routes\": ")?;
    write_list(out, plan.routes.iter().map(|route| route_out(route, plan.has_times)))?;
    for (name, value) in after.into_iter().flatten() {
        write!(out, ",\n  \"{name}\": {value}")?;
    }
    out.write_all(END.as_bytes())
}

fn violation_out(fault: &Violation, message: String) -> Value {
    let Violation { kind, vehicle, stop, stop_id, dimension, amount, .. } = fault;
    let mut value =
        json!({"kind": kind.name(), "vehicle": vehicle, "stop": stop_id, "amount": amount});
    for (name, number) in [("index", stop), ("dimension", dimension)] {
        number.inspect(|&number| value[name] = number.into());
    }
    value["message"] = message.into();
    value
}

fn change_out(Change { kind, stop, id, from, to, delay }: &Change) -> Value {
    json!({"kind": kind.name(), "stop": id, "index": stop, "from": from, "to": to, "delay": delay})
}

fn familiarity_out(familiarity: &Familiarity) -> String {
    let Familiarity { by_network, regular_stops, drivers, legs, moved } = familiarity;
    compact(&json!({
        "by_network": by_network,
        "regular_stops": regular_stops,
        "drivers": drivers,
        "legs": legs,
        "moved": Vec::from_iter(moved.iter().map(change_out)),
    }))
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
            point,
            driving_time,
            setup_time,
            carried,
            share,
        } = *step;
        let id = if kind == StepKind::Stop { ids.next() } else { None };
        let times = has_times.then_some(VisitTimes { arrival, waiting, departure });
        StepOut {
            kind: kind.name(),
            id,
            index,
            location,
            point: point.map(|at| [at.x, at.y]),
            distance,
            driving_time,
            times,
            lateness,
            setup_time,
            load,
            carried,
            share: (share != 1.0).then_some(share),
        }
    });
    let loadings = route.steps.iter().filter(|step| step.kind == StepKind::Reload);
    let reloads =
        Reload::all_of(&route.steps).into_iter().zip(loadings).map(|(reload, step)| ReloadFields {
            after: reload.after,
            place: reload.place,
            start: has_times.then(|| step.start()),
        });
    let Route { duration, departure, end, .. } = *route;
    RouteOut {
        vehicle: &route.vehicle,
        vehicle_type: &route.vehicle_type_id,
        vehicle_type_index: route.vehicle_type,
        shift: route.shift,
        stops: route.visits.iter().map(|visit| visit.id.as_str()).collect(),
        cost: route.cost,
        distance: route.distance,
        load: &route.load,
        times: has_times.then_some(RouteTimes { duration, departure, end }),
        visits: visits.collect(),
        reloads: reloads.collect(),
        steps: steps.collect(),
    }
}

/// One route of the JSON plan, with its times.
pub fn route_json(route: &Route) -> String {
    compact(&route_out(route, true))
}

/// The `stats` of the JSON plan.
pub fn stats_json(stats: &Stats) -> String {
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
        "search": stats.search.name(),
        "iterations": stats.iterations,
        "threads": stats.threads,
        "stopped_by": stats.stopped_by.name(),
        "seconds": seconds,
        "stages": stats.stage_seconds.iter().map(|(name, _)| name).collect::<Vec<_>>(),
    }))
}
