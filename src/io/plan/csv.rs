//! The drivers' list: one row a stop, in driving order, and then the stops left out.

use std::collections::{HashMap, HashSet};

use crate::error::{Error, Result};
use crate::io::fields::heading::Heading;
use crate::io::options::ReadOptions;
use crate::io::plan::report::Report;
use crate::io::plan::wording::rounded;
use crate::io::source::Source;
use crate::io::table::find::find;
use crate::io::table::grid::Row;
use crate::io::table::header::Header;
use crate::io::values::value::Value;
use crate::problem::{Draft, DraftRoute, DraftStop, Route, Unserved, Visit, Window};

/// What makes a spreadsheet run a cell as a formula.
const FORMULA_STARTS: [char; 7] = ['=', '+', '-', '@', '\t', '\r', '\n'];

/// One row's stop, with its route and its place on it, or the reason that it has none.
#[derive(Clone, Copy)]
struct Line<'a> {
    stop: usize,
    served: Option<(&'a Route, usize, &'a Visit)>,
    left: Option<&'a Unserved>,
}

type Cell<'a> = Box<dyn Fn(Line) -> String + 'a>;

pub fn write(report: &Report) -> Result<String> {
    let columns = columns(report);
    let served = report.plan.routes.iter().flat_map(|route| {
        let visits = route.visits.iter().enumerate();
        visits.map(move |(at, visit)| Line {
            stop: visit.stop,
            served: Some((route, at, visit)),
            left: None,
        })
    });
    let unserved = report.plan.unserved.iter();
    let unserved = unserved.map(|left| Line { stop: left.stop, served: None, left: Some(left) });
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
    let of_visit = |cell: fn(&Report, &Visit) -> String| -> Cell<'a> {
        Box::new(move |line| line.served.map_or(String::new(), |(.., visit)| cell(report, visit)))
    };
    add("vehicle", of_route(|route| &route.vehicle));
    if day.fleet.len() > 1 {
        add("vehicle_type", of_route(|route| &route.vehicle_type_id));
    }
    let sequence =
        |line: Line| line.served.map_or(String::new(), |(_, at, _)| (at + 1).to_string());
    add("sequence", Box::new(sequence));
    add("id", Box::new(|line| inert(&day.stops[line.stop].id)));
    let mut ids = HashSet::new();
    if !day.stops.iter().all(|stop| ids.insert(&stop.id)) {
        add("index", Box::new(|line| line.stop.to_string()));
    }
    if !report.legend.labels.is_empty() {
        add("name", Box::new(|line| inert(report.label(line.stop))));
    }
    if report.geography.points().is_some() {
        let x: Cell =
            Box::new(|line| report.stop_point(line.stop).unwrap_or_default().x.to_string());
        let y: Cell =
            Box::new(|line| report.stop_point(line.stop).unwrap_or_default().y.to_string());
        let on_earth = report.geography.metric().is_geographic();
        let pair = if on_earth { [("lat", y), ("lon", x)] } else { [("x", x), ("y", y)] };
        pair.into_iter().for_each(|(heading, cell)| add(heading, cell));
    }
    for dimension in 0..day.dimensions() {
        let load = move |line: Line| day.stops[line.stop].demand_in(dimension).to_string();
        add(&report.wording().load_name(dimension), Box::new(load));
    }
    if report.wording().in_metres() {
        add("distance_km", of_visit(|_, visit| format!("{:.2}", visit.distance / 1e3)));
    } else {
        add("distance", of_visit(|_, visit| rounded(visit.distance)));
    }
    if report.shows_times() {
        let leaves =
            |line: Line| line.served.map(|(route, ..)| report.wording().time(route.departure));
        add("leaves_depot", Box::new(move |line| leaves(line).unwrap_or_default()));
        add("arrival", of_visit(|report, visit| report.wording().time(visit.arrival)));
        if report.wording().on_clock() {
            add("waiting_min", of_visit(|_, visit| format!("{:.0}", visit.waiting / 60.0)));
        } else {
            add("waiting", of_visit(|_, visit| rounded(visit.waiting)));
        }
        add("departure", of_visit(|report, visit| report.wording().time(visit.departure)));
    }
    if day.stops.iter().any(|stop| stop.window != Window::ALWAYS) {
        add("window", Box::new(|line| report.wording().window(day.stops[line.stop].window)));
    }
    if day.stops.iter().any(|stop| !stop.skills.is_empty()) {
        add("skills", Box::new(|line| inert(&day.stops[line.stop].skills.join(", "))));
    }
    if day.stops.iter().any(|stop| stop.priority > 0) {
        add("priority", Box::new(|line| day.stops[line.stop].priority.to_string()));
    }
    if !plan.unserved.is_empty() {
        add(
            "unserved_reason",
            Box::new(|line| line.left.map_or(String::new(), |left| report.reason_text(left))),
        );
    }
    columns
}

fn is_formula(text: &str) -> bool {
    text.trim_start_matches(['\'', ' ']).starts_with(FORMULA_STARTS)
}

/// The text, behind an apostrophe if a spreadsheet would run it.
fn inert(text: &str) -> String {
    if is_formula(text) { format!("'{text}") } else { text.to_owned() }
}

fn original(cell: &str) -> &str {
    cell.strip_prefix('\'').filter(|rest| is_formula(rest)).unwrap_or(cell)
}

const VEHICLE: &[&str] = &["vehicle", "vehicleid", "route"];
const ID: &[&str] = &["id", "stopid", "stop"];

/// Reads a list back, even after it was sorted or edited in a spreadsheet.
pub fn read(source: Source, options: &ReadOptions) -> Result<Draft> {
    let score = |row: Row| {
        let has = |keys: &[&str]| row.cells().any(|cell| keys.contains(&&*Heading::new(cell).key));
        6 * usize::from(has(VEHICLE) && has(ID))
    };
    let (table, header_index) =
        find(&source, options, None, &score, &mut Vec::new())?.ok_or_else(|| {
            Error::invalid("this is no plan: not JSON, not .sol, and no table of vehicle and id")
        })?;
    let header = Header::new(&table, header_index);
    let column = |keys: &[&str]| {
        let at = header.first_by(|_, heading| keys.iter().position(|key| *key == heading.key))?;
        Ok::<_, Error>(at.unwrap_or(usize::MAX))
    };
    let (vehicle, id, type_column) = (column(VEHICLE)?, column(ID)?, column(&["vehicletype"])?);
    let (sequence, index) = (column(&["sequence", "seq", "position"])?, column(&["index"])?);
    header.refuse_formulas(|_, at| [vehicle, id, type_column, sequence].contains(&at))?;

    let mut draft = Draft::default();
    let mut routes: Vec<Vec<(f64, DraftStop)>> = Vec::new();
    let mut route_of = HashMap::new();
    for row in header.body() {
        let text = |column| Some(original(row.cell(column))).filter(|text| !text.is_empty());
        let number = |column| {
            let number = text(column).map(|text| Value::new(text).amount()).transpose();
            number.map_err(|error| error.within(row.place()))
        };
        let stop = DraftStop::new(text(id).unwrap_or(""), number(index)?.map(|at| at as usize));
        let Some(name) = text(vehicle) else {
            draft.unserved.push(stop);
            continue;
        };
        let route = *route_of.entry(name).or_insert_with(|| {
            let (vehicle, vehicle_type) =
                (Some(name.to_owned()), text(type_column).map(str::to_owned));
            draft.routes.push(DraftRoute { vehicle, vehicle_type, stops: Vec::new() });
            routes.push(Vec::new());
            routes.len() - 1
        });
        // A row without a number stays behind the one above it.
        let above = routes[route].last().map_or(0.0, |(place, _)| *place);
        routes[route].push((number(sequence)?.unwrap_or(above), stop));
    }
    for (route, mut stops) in draft.routes.iter_mut().zip(routes) {
        stops.sort_by(|a, b| a.0.total_cmp(&b.0));
        route.stops = stops.into_iter().map(|(_, stop)| stop).collect();
    }
    Ok(draft)
}
