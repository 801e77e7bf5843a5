//! The plan for a GIS: a line for each route, and a point for each depot and each stop.

use std::collections::HashSet;

use serde_json::{Value, json};

use crate::error::{Error, Result};
use crate::io::json::syntax::list;
use crate::io::plan::report::Report;
use crate::problem::{Point, Route, StepKind};

pub fn write(report: &Report) -> Result<String> {
    let depot = (report.depot_point())
        .ok_or_else(|| Error::invalid("GeoJSON needs positions, and the city has only a matrix"))?;
    let plan = report.plan;
    let depot_feature = feature("Point", position(depot), json!({"kind": "depot"}));
    let lines = plan.routes.iter().enumerate().map(|(index, route)| line(report, route, index));
    let mut seen = HashSet::from([depot.key()]);
    let steps =
        plan.routes.iter().flat_map(|route| route.steps.iter().map(move |step| (route, step)));
    let bases = steps.filter_map(|(route, step)| {
        let point = step.point.filter(|point| {
            !matches!(step.kind, StepKind::Stop | StepKind::Failed | StepKind::Position)
                && seen.insert(point.key())
        })?;
        Some(feature(
            "Point",
            position(point),
            json!({"kind": "depot", "id": report.step_name(route, step)}),
        ))
    });
    let stops = plan.routes.iter().flat_map(|route| {
        route.visits.iter().zip(1..).map(move |(visit, sequence): (_, usize)| {
            let mut properties =
                json!({"kind": "stop", "vehicle": route.vehicle, "sequence": sequence});
            if plan.has_times {
                properties["arrival"] = visit.arrival.into();
                properties["waiting"] = visit.waiting.into();
                properties["departure"] = visit.departure.into();
            }
            stop(report, visit.stop, properties)
        })
    });
    let unserved = (plan.unserved.iter()).map(|left| {
        stop(report, left.stop, json!({"kind": "unserved", "reason": report.reason_text(left)}))
    });
    let features = list(lines.chain([depot_feature]).chain(bases).chain(stops).chain(unserved));
    Ok(format!("{{\n  \"type\": \"FeatureCollection\",\n  \"features\": {features}\n}}\n"))
}

fn line(report: &Report, route: &Route, index: usize) -> Value {
    let mut properties = json!({
        "kind": "route",
        "vehicle": route.vehicle,
        "vehicle_type": route.vehicle_type_id,
        "stops": route.visits.len(),
        "load": route.load,
        "distance": route.distance,
        "cost": route.cost,
    });
    if report.plan.has_times {
        properties["duration"] = route.duration.into();
    }
    let points: Vec<Value> = match report.streets_of(index) {
        Some(streets) => streets.iter().copied().map(position).collect(),
        None => route.steps.iter().filter_map(|step| step.point).map(position).collect(),
    };
    // A line needs two points, which a route with neither a start nor an end may lack.
    let points = if let [only] = &points[..] { vec![only.clone(); 2] } else { points };
    feature("LineString", points.into(), properties)
}

fn stop(report: &Report, index: usize, mut properties: Value) -> Value {
    let stop = &report.day.stops[index];
    properties["id"] = stop.id.as_str().into();
    properties["demand"] = stop.demand.as_slice().into();
    if stop.pickup.iter().any(|&load| load > 0.0) {
        properties["pickup"] = stop.pickup.as_slice().into();
    }
    if !report.label(index).is_empty() {
        properties["name"] = report.label(index).into();
    }
    feature("Point", position(report.stop_point(index).unwrap_or_default()), properties)
}

fn position(point: Point) -> Value {
    json!([point.x, point.y])
}

fn feature(shape: &str, coordinates: Value, properties: Value) -> Value {
    json!({
        "type": "Feature",
        "geometry": {"type": shape, "coordinates": coordinates},
        "properties": properties,
    })
}
