//! What the terminal shows. A closed pipe is no failure, and a file's text cannot steer the screen.

use std::io::{ErrorKind, Write};

use ncfrs::Geography;
use ncfrs::io::{DayFile, Report};
use ncfrs::{ChangeKind, Familiarity, Plan, Route, SearchUsed, StopCause};

use crate::failure::Failure;

const ROUTES_SHOWN: usize = 30;
const STOPS_SHOWN: usize = 12;
const UNSERVED_SHOWN: usize = 10;
const OBSTACLES_SHOWN: usize = 8;
const CHANGES_SHOWN: usize = 10;

/// Writes to standard output.
pub fn print(text: &str) -> Result<(), Failure> {
    let mut out = std::io::stdout().lock();
    match out.write_all(text.as_bytes()).and_then(|()| out.flush()) {
        Err(error) if error.kind() != ErrorKind::BrokenPipe => {
            Err(Failure::other(format!("standard output cannot be written: {error}")))
        }
        _ => Ok(()),
    }
}

pub fn print_lines(lines: &[String]) -> Result<(), Failure> {
    print(&lines.iter().map(|line| harmless(line) + "\n").collect::<String>())
}

/// Writes a line to standard error, where a failure has nowhere left to be told.
pub fn note(line: &str) {
    let _ = writeln!(std::io::stderr(), "{}", harmless(line));
}

pub fn warn(warnings: &[String]) {
    warnings.iter().for_each(|warning| note(&format!("warning: {warning}")));
}

/// Shows a plan's own warnings in the file's units, and then puts those of the file before them.
pub fn tell_warnings(plan: &mut Plan, geography: &Geography, file: &DayFile) {
    let report = Report::new(plan, geography, &file.day).legend(&file.legend);
    let own = Vec::from_iter(plan.warnings.iter().map(|warning| report.warning_text(warning)));
    warn(&own);
    plan.warnings = [file.warnings.clone(), own].concat();
}

fn harmless(line: &str) -> String {
    line.replace(char::is_control, " ")
}

pub fn cost(cost: f64) -> String {
    let decimals = if cost < 1e3 { 4 } else { 2 };
    format!("{cost:.decimals$}").trim_end_matches('0').trim_end_matches('.').to_owned()
}

pub fn counted(count: usize, thing: &str) -> String {
    format!("{count} {thing}{}", if count == 1 { "" } else { "s" })
}

/// The totals and the stops left out, after the routes if they are asked for.
pub fn summary(plan: &Plan, report: &Report, lists_routes: bool) -> Vec<String> {
    let mut lines = Vec::new();
    if lists_routes {
        lines.extend(plan.routes.iter().take(ROUTES_SHOWN).map(|each| route(each, report)));
        lines.extend(more(plan.routes.len(), ROUTES_SHOWN));
    }
    let served: usize = plan.routes.iter().map(|route| route.visits.len()).sum();
    let time =
        report.shows_times().then(|| format!(", time {}", report.duration_text(plan.duration)));
    lines.push(format!(
        "{} on {}: cost {}, distance {}{}",
        counted(served, "stop"),
        counted(plan.routes.len(), "route"),
        cost(plan.cost),
        report.distance_text(plan.distance),
        time.unwrap_or_default()
    ));
    if !plan.unserved.is_empty() {
        lines.push(format!("{} unserved:", counted(plan.unserved.len(), "stop")));
        for left in plan.unserved.iter().take(UNSERVED_SHOWN) {
            lines.push(format!("  {}: {}", left.id, report.reason_text(left)));
            let obstacles = left.obstacles.iter().take(OBSTACLES_SHOWN);
            lines.extend(
                obstacles.map(|each| format!("    with it, {}", report.violation_text(each))),
            );
            lines.extend(
                more(left.obstacles.len(), OBSTACLES_SHOWN).map(|line| format!("  {line}")),
            );
        }
        lines.extend(more(plan.unserved.len(), UNSERVED_SHOWN));
    }
    lines.extend(changes(plan, report));
    lines.extend(plan.familiarity.iter().flat_map(familiarity));
    lines
}

/// New times come last, the greatest changes first.
fn changes(plan: &Plan, report: &Report) -> Vec<String> {
    let mut changes = Vec::from_iter(&plan.changes);
    let rank = |kind, delay: f64| if kind == ChangeKind::Retimed { -delay.abs() } else { f64::MIN };
    changes.sort_by(|a, b| rank(a.kind, a.delay).total_cmp(&rank(b.kind, b.delay)));
    let heading = (!changes.is_empty()).then(|| format!("{}:", counted(changes.len(), "change")));
    let shown = changes.iter().take(CHANGES_SHOWN);
    let lines = shown.map(|change| format!("  {}: {}", change.id, report.change_text(change)));
    heading.into_iter().chain(lines).chain(more(changes.len(), CHANGES_SHOWN)).collect()
}

fn familiarity(of_plan: &Familiarity) -> Vec<String> {
    let Familiarity { by_network, regular_stops, legs, moved, .. } = of_plan;
    let (method, kept) =
        (if *by_network { "network" } else { "counting" }, regular_stops - moved.len());
    let mut lines = vec![format!(
        "Habits ({method}): {kept} of {} have their usual driver, and {:.0}% of the legs are familiar",
        counted(*regular_stops, "regular stop"),
        100.0 * legs
    )];
    for change in moved.iter().take(CHANGES_SHOWN) {
        let [from, to] = [&change.from, &change.to].map(|name| name.as_deref().unwrap_or_default());
        lines.push(format!("  {}: usually vehicle {from}, today {to}", change.id));
    }
    let more = moved.len().saturating_sub(CHANGES_SHOWN);
    lines.extend((more > 0).then(|| format!("  and {more} more; -o plan.json lists all")));
    lines
}

fn more(count: usize, shown: usize) -> Option<String> {
    (count > shown).then(|| format!("  and {} more; -o plan.csv lists all", count - shown))
}

fn route(route: &Route, report: &Report) -> String {
    let ids: Vec<&str> = route.visits.iter().take(STOPS_SHOWN).map(|at| at.id.as_str()).collect();
    let loads: Vec<String> = route.load.iter().map(|&load| cost(load)).collect();
    format!(
        "Vehicle {} ({}, load {}, distance {}): {}{}",
        route.vehicle,
        counted(route.visits.len(), "stop"),
        loads.join(" / "),
        report.distance_text(route.distance),
        ids.join(" "),
        if route.visits.len() > STOPS_SHOWN { " ..." } else { "" }
    )
}

/// What made the plan.
pub fn origin(plan: &Plan) -> String {
    let stats = &plan.stats;
    let detail = match (&stats.model, stats.decoder, &stats.start_reason) {
        (Some(model), Some(decoder), _) => {
            format!(" (model {model}, {decoder}, {})", stats.provider)
        }
        (.., Some(reason)) => format!(" ({reason})"),
        _ => String::new(),
    };
    let search = match stats.search {
        SearchUsed::None => String::new(),
        search => format!(" ({search} search)"),
    };
    let interrupted = if stats.stopped_by == StopCause::Cancelled { "; interrupted" } else { "" };
    format!(
        "Start: {}{detail}, cost {}; {} iterations on {} in {:.2} s{search}{interrupted}",
        stats.start,
        cost(stats.first_cost),
        stats.iterations,
        counted(stats.threads, "thread"),
        stats.total_seconds
    )
}

pub fn standard_input() -> Result<Vec<u8>, Failure> {
    use std::io::Read;
    let mut bytes = Vec::new();
    match std::io::stdin().take(ncfrs::io::MAX_FILE_BYTES + 1).read_to_end(&mut bytes) {
        Ok(count) if count as u64 <= ncfrs::io::MAX_FILE_BYTES => Ok(bytes),
        Ok(_) => Err(Failure::usage("standard input is past the limit on a file's size")),
        Err(error) => Err(Failure::usage(format!("standard input cannot be read: {error}"))),
    }
}
