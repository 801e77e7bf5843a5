//! The map: one page with its style, its script and the plan inside, which asks no server but that of
//! its tiles, if it has any.

use serde_json::{Value, json};

use crate::io::plan::marks::Marks;
use crate::io::plan::report::Report;
use crate::io::plan::timeline;
use crate::io::plan::wording::rounded;
use crate::problem::{Metric, Point, Route, Step, StepKind};

const PAGE: &str = include_str!("map/page.html");
const STYLE: &str = include_str!("map/page.css");
const SCRIPTS: [&str; 6] = [
    include_str!("map/plan.js"),
    include_str!("map/colours.js"),
    include_str!("map/tiles.js"),
    include_str!("map/map.js"),
    include_str!("map/timeline.js"),
    include_str!("map/panel.js"),
];
const METRES_PER_DEGREE: f64 = 111_195.08;

pub fn write(report: &Report) -> String {
    // With no "<" in it, no text of a user's can end the script element that holds it.
    let data = data(report).to_string().replace('<', "\\u003c");
    let images = report.tiles.map_or(String::new(), |tiles| format!(" {}", tiles.origin));
    let page = PAGE
        .replace(" /* tiles */", &images)
        .replace("/* style */", STYLE)
        .replace("/* script */", &SCRIPTS.concat());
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
    let exchanges = (0..day.dimensions()).map(|at| report.exchanges(at)).collect();
    let facts = &Facts { exchanges, marks: report.marks() };
    let unserved = plan.unserved.iter().map(|left| {
        let mut stop = stop(report, facts, left.stop);
        stop["obstacles"] = report.obstacles(left).into();
        stop["reason"] = report.reason_text(left).into();
        stop
    });
    json!({
        "title": if report.legend.title.is_empty() { "Plan" } else { &report.legend.title },
        "totals": totals.into_iter().flatten().collect::<Vec<_>>(),
        "loadNames": (0..day.dimensions()).map(|at| report.wording().load_name(at)).collect::<Vec<_>>(),
        "inMetres": report.geography.metric() == Metric::GreatCircle,
        "hasTimes": report.shows_times(),
        "axis": timeline::axis(report),
        "tiles": report.tiles.zip(report.depot_point()).map(|(tiles, depot)| {
            json!({"url": tiles.url, "credit": tiles.credit, "lat": depot.y, "lon": depot.x, "metresPerDegree": METRES_PER_DEGREE})
        }),
        "depot": {"name": report.legend.depot, "at": projected(report, report.depot_point())},
        "routes": plan.routes.iter().enumerate().map(|(index, each)| route(report, facts, each, index)).collect::<Vec<_>>(),
        "unserved": unserved.collect::<Vec<_>>(),
        "violations": plan.violations.iter().map(|each| report.violation_text(each)).collect::<Vec<_>>(),
        "changes": plan.changes.iter().map(|each| format!("{}: {}", each.id, report.change_text(each))).collect::<Vec<_>>(),
        "warnings": plan.warnings,
    })
}

/// What is worked out once for all stops.
struct Facts<'a> {
    /// By load dimension: what each stop gets and hands over.
    exchanges: Vec<Vec<[f64; 2]>>,
    marks: Marks<'a>,
}

fn route(report: &Report, known: &Facts, route: &Route, index: usize) -> Value {
    let vehicle = &report.day.fleet[route.vehicle_type];
    let loads = route.load.iter().zip(&vehicle.capacity).map(|(&load, &capacity)| {
        let limit = if capacity.is_finite() { format!(" / {}", rounded(capacity)) } else { String::new() };
        json!({"text": rounded(load) + &limit, "share": if capacity > 0.0 { load / capacity } else { 0.0 }})
    });
    let labelled =
        |label: &str, text: String| (!text.is_empty()).then(|| format!("{label} {text}"));
    let facts = [
        (!vehicle.id.is_empty()).then(|| vehicle.id.clone()),
        labelled("shift", report.wording().window(vehicle.all_shifts()[route.shift.unwrap_or(0)])),
        labelled("has", vehicle.skills.join(", ")),
        vehicle.max_distance.map(|limit| format!("at most {}", report.distance_text(limit))),
        vehicle.max_duration.map(|limit| format!("at most {}", report.duration_text(limit))),
        vehicle.max_stops.map(|limit| format!("at most {limit} stops")),
        vehicle.open_route.then(|| "ends at its last stop".to_owned()),
        (route.cost != route.distance).then(|| format!("costs {:.2}", route.cost)),
    ];
    let shows_loads = route
        .steps
        .windows(2)
        .any(|pair| pair[0].load.iter().zip(&pair[1].load).any(|(before, after)| after > before));
    let mut value = json!({
        "vehicle": match route.shift {
            Some(shift) => format!("{}, shift {}", route.vehicle, shift + 1),
            None => route.vehicle.clone(),
        },
        "loads": loads.collect::<Vec<_>>(),
        "distance": report.distance_text(route.distance),
        "facts": facts.into_iter().flatten().collect::<Vec<_>>(),
        "steps": report.steps_of(route).map(|each| step(report, known, route, each, shows_loads)).collect::<Vec<_>>(),
    });
    if let Some(violations) = known.marks.of_vehicle.get(route.vehicle.as_str()) {
        value["violations"] = violations.clone().into();
    }
    if let Some(streets) = report.streets_of(index) {
        value["streets"] =
            json!(streets.iter().map(|&point| projected(report, Some(point))).collect::<Vec<_>>());
    }
    if report.shows_times() {
        value["end"] = report.wording().time(route.end).into();
        value["driver"] = route.vehicle.as_str().into();
        value["spans"] = json!(timeline::spans(report, route));
    }
    value
}

fn step(report: &Report, known: &Facts, route: &Route, step: &Step, shows_load: bool) -> Value {
    let mut value = match (step.kind, step.index) {
        (StepKind::Stop, Some(index)) => stop(report, known, index),
        (kind, _) => {
            json!({"kind": kind.name(), "name": report.step_name(route, step), "at": projected(report, step.point)})
        }
    };
    if report.shows_times() {
        value["arrival"] = report.wording().time(step.arrival).into();
        value["departure"] = report.wording().time(step.departure).into();
        for (name, time) in [("waiting", step.waiting), ("late", step.lateness)]
            .into_iter()
            .filter(|(_, time)| *time > 0.0)
        {
            value[name] = report.duration_text(time).into();
        }
    }
    if shows_load {
        value["onBoard"] =
            step.load.iter().map(|&load| rounded(load)).collect::<Vec<_>>().join(" / ").into();
    }
    value
}

fn stop(report: &Report, known: &Facts, index: usize) -> Value {
    let stop = &report.day.stops[index];
    let side = |side: usize| known.exchanges.iter().map(move |all| all[index][side]);
    let mut value = json!({"id": stop.id, "at": projected(report, report.stop_point(index)), "loads": side(0).map(rounded).collect::<Vec<_>>()});
    if side(1).any(|load| load > 0.0) {
        value["collects"] = side(1).map(rounded).collect::<Vec<_>>().join(" / ").into();
    }
    let priority = if stop.priority > 0 { stop.priority.to_string() } else { String::new() };
    let texts = [
        ("name", report.label(index).to_owned()),
        ("window", report.wording().windows(stop.time_windows())),
        ("skills", stop.skills.join(", ")),
        ("priority", priority),
        ("change", known.marks.changes.get(&index).cloned().unwrap_or_default()),
    ];
    if let Some(violations) = known.marks.of_stop.get(&index) {
        value["violations"] = violations.clone().into();
    }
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
