//! What the map's timeline shows: its axis, and what each vehicle does when.

use serde_json::{Value, json};

use crate::io::plan::report::Report;
use crate::problem::{Route, StepKind};

/// The axis has at most so many ticks.
const MOST_TICKS: f64 = 12.0;
const CLOCK_STEPS: [f64; 9] =
    [60.0, 300.0, 900.0, 1800.0, 3600.0, 7200.0, 10_800.0, 21_600.0, 43_200.0];
const DAY: f64 = 86_400.0;

/// Its two ends, and its ticks with their texts. `None` if no route takes any time.
pub fn axis(report: &Report) -> Option<Value> {
    let routes = report.plan.routes.iter().filter(|route| route.end.is_finite());
    let first = routes.clone().map(|route| route.departure).reduce(f64::min)?;
    let last = routes.map(|route| route.end).reduce(f64::max)?;
    let least = Some((last - first) / MOST_TICKS).filter(|&it| it > 0.0 && report.shows_times())?;
    let round = |least: f64| {
        let power = 10f64.powf(least.log10().floor());
        [1.0, 2.0, 5.0]
            .into_iter()
            .map(|it| it * power)
            .find(|&it| it >= least)
            .unwrap_or(10.0 * power)
    };
    let step = match report.wording().on_clock() {
        true => CLOCK_STEPS.into_iter().find(|&it| it >= least).unwrap_or(DAY * round(least / DAY)),
        false => round(least),
    };
    let times = (0..=MOST_TICKS as u32).map(|at| ((first / step).ceil() + f64::from(at)) * step);
    let ticks = times.filter(|&time| time <= last).map(|time| (time, report.time_text(time)));
    Some(json!({"from": first, "to": last, "ticks": Vec::from_iter(ticks)}))
}

/// Each is what the vehicle does, from when and until when, and its step among those that are shown.
pub fn spans(report: &Report, route: &Route) -> Vec<(&'static str, f64, f64, usize)> {
    let (mut spans, mut left) = (Vec::new(), route.departure);
    for (at, step) in report.steps_of(route).enumerate() {
        let work = match step.kind {
            StepKind::Break => "break",
            StepKind::Stop if step.lateness > 0.0 => "late",
            StepKind::Stop | StepKind::Failed => "service",
            _ => "loading",
        };
        let all = [
            ("driving", left, step.arrival),
            ("waiting", step.arrival, step.start()),
            (work, step.start(), step.departure),
        ];
        let lasts =
            |&(what, from, to): &(_, f64, f64)| to.is_finite() && (to > from || what == "late");
        spans.extend(all.into_iter().filter(lasts).map(|(what, from, to)| (what, from, to, at)));
        left = step.departure;
    }
    spans
}
