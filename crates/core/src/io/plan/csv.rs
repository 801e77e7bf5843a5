//! The drivers' list: one row a stop, in driving order, with the other steps where they matter,
//! and then the stops left out.

use std::collections::HashSet;
use std::rc::Rc;

use crate::error::{Error, Result};
use crate::io::plan::marks::Marks;
use crate::io::plan::report::Report;
use crate::io::plan::wording::rounded;
use crate::io::text::trim;
use crate::problem::{Point, Route, Step, StepKind, Stop, Unserved};

/// What makes a spreadsheet run a cell as a formula.
const FORMULA_STARTS: [char; 7] = ['=', '+', '-', '@', '\t', '\r', '\n'];

/// One row: a step, with its route and the number of stops up to it, or a stop that is left out.
#[derive(Clone, Copy)]
struct Line<'a> {
    stop: Option<usize>,
    served: Option<(&'a Route, usize, &'a Step)>,
    left: Option<&'a Unserved>,
}

type Cell<'a> = Box<dyn Fn(Line) -> String + 'a>;

pub fn write(report: &Report) -> Result<String> {
    let (columns, shows_steps) = (columns(report), report.shows_steps());
    let served = report.plan.routes.iter().flat_map(|route| {
        report.steps_of(route).scan(0, move |count, step| {
            let stop = step.index.filter(|_| step.kind == StepKind::Stop);
            *count += usize::from(stop.is_some());
            Some(Line { stop, served: Some((route, *count, step)), left: None })
        })
    });
    let served = served.filter(|line| shows_steps || line.stop.is_some());
    let unserved = report.plan.unserved.iter();
    let unserved =
        unserved.map(|left| Line { stop: Some(left.stop), served: None, left: Some(left) });
    let failed = |error: csv::Error| Error::internal(format!("the CSV cannot be made: {error}"));
    let mut writer = csv::Writer::from_writer(Vec::new());
    writer.write_record(columns.iter().map(|(heading, _)| inert(heading))).map_err(failed)?;
    for line in served.chain(unserved) {
        writer.write_record(columns.iter().map(|(_, cell)| cell(line))).map_err(failed)?;
    }
    let bytes = writer.into_inner().map_err(|error| failed(error.into_error().into()))?;
    let text = String::from_utf8_lossy(&bytes);
    // Without the mark, Excel reads anything but ASCII in the machine's own code page.
    Ok(if text.is_ascii() { text.into_owned() } else { format!("\u{feff}{text}") })
}

/// The columns that say something about this day.
fn columns<'a>(report: &'a Report) -> Vec<(String, Cell<'a>)> {
    let Report { day, plan, .. } = *report;
    let mut columns: Vec<(String, Cell)> = Vec::new();
    let mut add = |heading: &str, cell: Cell<'a>| columns.push((heading.to_owned(), cell));
    let of_route = |cell: fn(&Route) -> &str| -> Cell {
        Box::new(move |line| line.served.map_or(String::new(), |(route, ..)| inert(cell(route))))
    };
    let of_visit = |cell: fn(&Report, &Step) -> String| -> Cell<'a> {
        Box::new(move |line| line.served.map_or(String::new(), |(.., step)| cell(report, step)))
    };
    let of_stop = |cell: fn(&Report, usize, &Stop) -> String| -> Cell<'a> {
        Box::new(move |line| {
            line.stop.map_or(String::new(), |index| cell(report, index, &day.stops[index]))
        })
    };
    add("vehicle", of_route(|route| &route.vehicle));
    if day.fleet.len() > 1 {
        add("vehicle_type", of_route(|route| &route.vehicle_type_id));
    }
    if report.has_shifts() {
        let shift = |line: Line| Some((line.served?.0.shift? + 1).to_string());
        add("shift", Box::new(move |line| shift(line).unwrap_or_default()));
    }
    // Another step repeats the number of the stop before it, and so keeps its place in a sorted list.
    let sequence = |line: Line| line.served.map(|(_, count, _)| count.to_string());
    add("sequence", Box::new(move |line| sequence(line).unwrap_or_default()));
    if report.shows_steps() {
        add("step", of_visit(|_, step| step.kind.name().to_owned()));
    }
    add(
        "id",
        Box::new(|line| match (line.stop, line.served) {
            (Some(stop), _) => inert(&day.stops[stop].id),
            (None, served) => served
                .map_or(String::new(), |(route, _, step)| inert(report.step_name(route, step))),
        }),
    );
    let mut ids = HashSet::new();
    if !day.stops.iter().all(|stop| ids.insert(trim(&stop.id))) {
        add("index", of_stop(|_, index, _| index.to_string()));
    }
    if day.fleet.iter().any(|vehicle| vehicle.reload_places.len() > 1) {
        add(
            "reload_place",
            of_visit(|_, step| {
                step.index
                    .filter(|_| step.kind == StepKind::Reload)
                    .map_or(String::new(), |place| (place + 1).to_string())
            }),
        );
    }
    if !report.legend.labels.is_empty() {
        add("name", of_stop(|report, index, _| inert(report.label(index))));
    }
    if report.geography.points().is_some() {
        let part = |part: fn(Point) -> f64| -> Cell<'a> {
            Box::new(move |line| {
                let point = line
                    .served
                    .map_or_else(|| report.stop_point(line.stop?), |(.., step)| step.point);
                point.map_or(String::new(), |point| part(point).to_string())
            })
        };
        let (x, y) = (part(|point| point.x), part(|point| point.y));
        let on_earth = report.geography.metric().is_geographic();
        let pair = if on_earth { [("lat", y), ("lon", x)] } else { [("x", x), ("y", y)] };
        pair.into_iter().for_each(|(heading, cell)| add(heading, cell));
    }
    for dimension in 0..day.dimensions() {
        let (name, exchanges) =
            (report.wording().load_name(dimension), Rc::new(report.exchanges(dimension)));
        let side = |side: usize| -> Cell<'a> {
            let exchanges = exchanges.clone();
            Box::new(move |line| {
                let (Some(stop), step) = (line.stop, line.served.map(|it| it.2)) else {
                    return String::new();
                };
                let load = exchanges[stop][side];
                step.filter(|it| it.share != 1.0)
                    .map_or(load.to_string(), |it| rounded(load * it.share))
            })
        };
        add(&name, side(0));
        if report.has_pickups() || !day.shipments.is_empty() {
            add(&format!("pickup {name}"), side(1));
        }
        if report.shows_steps() {
            let load = move |line: Line| Some(line.served?.2.load.get(dimension)?.to_string());
            add(&format!("{name} on board"), Box::new(move |line| load(line).unwrap_or_default()));
        }
    }
    if report.wording().in_metres() {
        add("distance_km", of_visit(|_, visit| format!("{:.2}", visit.distance / 1e3)));
    } else {
        add("distance", of_visit(|_, visit| rounded(visit.distance)));
    }
    if report.shows_times() {
        let leaves =
            |line: Line| Some(report.wording().time(line.served?.0.steps.first()?.departure));
        add("leaves_depot", Box::new(move |line| leaves(line).unwrap_or_default()));
        add("arrival", of_visit(|report, visit| report.wording().time(visit.arrival)));
        if report.wording().on_clock() {
            add("waiting_min", of_visit(|_, visit| format!("{:.0}", visit.waiting / 60.0)));
        } else {
            add("waiting", of_visit(|_, visit| rounded(visit.waiting)));
        }
        add("departure", of_visit(|report, visit| report.wording().time(visit.departure)));
    }
    if report.has_docks() {
        // Not rounded, so that a check of the list finds the docks as they were booked.
        let start = |line: Line| Some(line.served?.0.departure.to_string());
        add("loads_at", Box::new(move |line| start(line).unwrap_or_default()));
    }
    if day.stops.iter().any(Stop::has_window) {
        add("window", of_stop(|report, _, stop| report.wording().windows(stop.time_windows())));
    }
    if day.stops.iter().any(|stop| stop.max_lateness > 0.0) {
        add(
            "late",
            of_visit(|report, step| {
                if step.lateness > 0.0 {
                    report.duration_text(step.lateness)
                } else {
                    String::new()
                }
            }),
        );
    }
    if day.stops.iter().any(|stop| !stop.skills.is_empty()) {
        add("skills", of_stop(|_, _, stop| inert(&stop.skills.join(", "))));
    }
    if day.stops.iter().any(|stop| stop.priority > 0) {
        add("priority", of_stop(|_, _, stop| stop.priority.to_string()));
    }
    if !plan.unserved.is_empty() {
        add(
            "unserved_reason",
            Box::new(|line| line.left.map_or(String::new(), |left| report.reason_text(left))),
        );
    }
    if plan.unserved.iter().any(|left| !left.obstacles.is_empty()) {
        let text = move |left: &Unserved| report.obstacles(left).join("; ");
        add("obstacles", Box::new(move |line| line.left.map_or(String::new(), text)));
    }
    let Marks { of_stop, of_vehicle, of_plan, changes } = report.marks();
    if !plan.changes.is_empty() {
        let text = move |line: Line| changes.get(&line.stop?).cloned();
        add("change", Box::new(move |line| text(line).unwrap_or_default()));
    }
    if !plan.violations.is_empty() {
        // Those of a route stand at its first stop, and those of the plan at the very first.
        let first = plan.routes.iter().flat_map(|route| &route.visits).map(|it| it.stop).next();
        let text = move |line: Line| {
            let route = line.served.filter(|&(_, count, _)| count == 1 && line.stop.is_some());
            let lists = [
                Some(&of_plan).filter(|_| line.stop.is_some() && line.stop == first),
                route.and_then(|(route, ..)| of_vehicle.get(route.vehicle.as_str())),
                line.stop.and_then(|stop| of_stop.get(&stop)),
            ];
            lists.into_iter().flatten().flatten().cloned().collect::<Vec<_>>().join("; ")
        };
        add("violations", Box::new(text));
    }
    columns
}

pub fn is_formula(text: &str) -> bool {
    text.trim_start_matches(['\'', ' ']).starts_with(FORMULA_STARTS)
}

/// The text, behind an apostrophe if a spreadsheet would run it.
fn inert(text: &str) -> String {
    if is_formula(text) { format!("'{text}") } else { text.to_owned() }
}
