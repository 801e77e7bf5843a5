//! The map: one page with its style, its script and the plan inside, which asks no server.

use serde_json::{Value, json};

use crate::io::plan::report::Report;
use crate::io::plan::wording::rounded;
use crate::problem::{Metric, Point, Route, Visit};

const PAGE: &str = include_str!("map/page.html");
const STYLE: &str = include_str!("map/page.css");
const SCRIPTS: [&str; 2] = [include_str!("map/map.js"), include_str!("map/panel.js")];
const METRES_PER_DEGREE: f64 = 111_195.08;

pub fn write(report: &Report) -> String {
    // With no "<" in it, no text of a user's can end the script element that holds it.
    let data = data(report).to_string().replace('<', "\\u003c");
    let page = PAGE.replace("/* style */", STYLE).replace("/* script */", &SCRIPTS.concat());
    page.replace("\"/* plan */\"", &data)
}

/// Everything is worded here, so that the page and the other formats agree.
fn data(report: &Report) -> Value {
    let Report { plan, day, .. } = *report;
    let served: usize = plan.routes.iter().map(|route| route.visits.len()).sum();
    let is_distance = (plan.cost - plan.distance).abs() <= 1e-9 * plan.cost;
    let totals = [
        Some(("Routes", plan.routes.len().to_string())),
        Some(("Stops", served.to_string())),
        Some(("Distance", report.distance_text(plan.distance))),
        report.shows_times().then(|| ("Time", report.duration_text(plan.duration))),
        (!is_distance).then(|| ("Cost", format!("{:.2}", plan.cost))),
    ];
    let unserved = plan.unserved.iter().map(|left| {
        let mut stop = stop(report, left.stop);
        stop["reason"] = report.reason_text(left).into();
        stop
    });
    json!({
        "title": if report.legend.title.is_empty() { "Plan" } else { &report.legend.title },
        "totals": totals.into_iter().flatten().collect::<Vec<_>>(),
        "loadNames": (0..day.dimensions()).map(|at| report.wording().load_name(at)).collect::<Vec<_>>(),
        "inMetres": report.geography.metric() == Metric::GreatCircle,
        "hasTimes": report.shows_times(),
        "depot": {"name": report.legend.depot, "at": projected(report, report.depot_point())},
        "routes": plan.routes.iter().enumerate().map(|(index, each)| route(report, each, index)).collect::<Vec<_>>(),
        "unserved": unserved.collect::<Vec<_>>(),
        "warnings": plan.warnings,
    })
}

fn route(report: &Report, route: &Route, index: usize) -> Value {
    let vehicle = &report.day.fleet[route.vehicle_type];
    let loads = route.load.iter().zip(&vehicle.capacity).map(|(&load, &capacity)| {
        let limit = if capacity.is_finite() { format!(" / {}", rounded(capacity)) } else { String::new() };
        json!({"text": rounded(load) + &limit, "share": if capacity > 0.0 { load / capacity } else { 0.0 }})
    });
    let labelled =
        |label: &str, text: String| (!text.is_empty()).then(|| format!("{label} {text}"));
    let facts = [
        (!vehicle.id.is_empty()).then(|| vehicle.id.clone()),
        labelled("shift", report.wording().window(vehicle.shift)),
        labelled("has", vehicle.skills.join(", ")),
        vehicle.max_distance.map(|limit| format!("at most {}", report.distance_text(limit))),
        vehicle.max_duration.map(|limit| format!("at most {}", report.duration_text(limit))),
        vehicle.max_stops.map(|limit| format!("at most {limit} stops")),
        vehicle.open_route.then(|| "ends at its last stop".to_owned()),
        (route.cost != route.distance).then(|| format!("costs {:.2}", route.cost)),
    ];
    let mut value = json!({
        "vehicle": route.vehicle,
        "open": vehicle.open_route,
        "loads": loads.collect::<Vec<_>>(),
        "distance": report.distance_text(route.distance),
        "facts": facts.into_iter().flatten().collect::<Vec<_>>(),
        "stops": route.visits.iter().map(|each| visit(report, each)).collect::<Vec<_>>(),
    });
    if let Some(streets) = report.streets_of(index) {
        value["streets"] =
            json!(streets.iter().map(|&point| projected(report, Some(point))).collect::<Vec<_>>());
    }
    if report.shows_times() {
        value["departure"] = report.wording().time(route.departure).into();
        value["end"] = report.wording().time(route.end).into();
    }
    value
}

fn visit(report: &Report, visit: &Visit) -> Value {
    let mut value = stop(report, visit.stop);
    if report.shows_times() {
        value["arrival"] = report.wording().time(visit.arrival).into();
        value["departure"] = report.wording().time(visit.departure).into();
        if visit.waiting > 0.0 {
            value["waiting"] = report.duration_text(visit.waiting).into();
        }
    }
    value
}

fn stop(report: &Report, index: usize) -> Value {
    let stop = &report.day.stops[index];
    let loads: Vec<String> =
        (0..report.day.dimensions()).map(|at| rounded(stop.demand_in(at))).collect();
    let mut value =
        json!({"id": stop.id, "at": projected(report, report.stop_point(index)), "loads": loads});
    let priority = if stop.priority > 0 { stop.priority.to_string() } else { String::new() };
    let texts = [
        ("name", report.label(index).to_owned()),
        ("window", report.wording().window(stop.window)),
        ("skills", stop.skills.join(", ")),
        ("priority", priority),
    ];
    for (key, text) in texts.into_iter().filter(|(_, text)| !text.is_empty()) {
        value[key] = text.into();
    }
    value
}

/// East and north of the depot; on the Earth, in metres that are true at the depot's latitude.
fn projected(report: &Report, point: Option<Point>) -> Option<[f64; 2]> {
    let (point, depot) = (point?, report.depot_point()?);
    let (mut east, mut north) = (point.x - depot.x, point.y - depot.y);
    if report.geography.metric().is_geographic() {
        east = ((east + 180.0).rem_euclid(360.0) - 180.0) * depot.y.to_radians().cos();
        (east, north) = (east * METRES_PER_DEGREE, north * METRES_PER_DEGREE);
    }
    // Seven digits place a stop to the metre, in half the bytes.
    Some([east, north].map(|part| format!("{part:.6e}").parse().unwrap_or(part)))
}
