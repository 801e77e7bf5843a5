//! The steps of the earlier plan's routes: as its draft has them, or else worked out again.

use std::collections::HashMap;

use super::earlier::Times;
use crate::limits::MAX_MAGNITUDE;
use crate::problem::scene::Scene;
use crate::problem::schedule::{drive, within_limit};
use crate::problem::{Day, DraftRoute, Reload, Step, StepKind, StopRoute, Window};

/// `indices` lead from those of the draft's stops to today's, and `times` are by stop.
pub(super) fn planned_steps<'r>(
    scene: Scene,
    routes: impl Iterator<Item = (&'r StopRoute, &'r DraftRoute)>,
    indices: &HashMap<usize, usize>,
    times: &[Option<Times>],
) -> Vec<Vec<Step>> {
    let mut pinned = None;
    let steps_of = |(route, drafted): (&StopRoute, &DraftRoute)| {
        let agrees = |step: &Step| {
            step.stop()
                .and_then(|stop| times[stop])
                .is_none_or(|own| is_same(own.start, step.start()))
        };
        let stated = stated(scene, route, drafted, indices).filter(|it| it.iter().all(agrees));
        stated.unwrap_or_else(|| {
            if route.stops.is_empty() {
                return Vec::new();
            }
            let mut steps = drive(scene, route).0.steps;
            if !steps.iter().all(agrees) {
                let day = pinned.get_or_insert_with(|| with_times(scene.day, times));
                steps = drive(Scene { day, ..scene }, route).0.steps;
            }
            if is_sound(&steps, scene.day) { steps } else { Vec::new() }
        })
    };
    routes.map(steps_of).collect()
}

/// Whether two times differ only by noise.
pub(super) fn is_same(one: f64, other: f64) -> bool {
    within_limit(one, other) && within_limit(other, one)
}

/// The day in which each stop can be served only when it was planned.
fn with_times(day: &Day, times: &[Option<Times>]) -> Day {
    let mut day = day.clone();
    for (stop, times) in day.stops.iter_mut().zip(times) {
        if let Some(Times { loaded, start, .. }) = *times {
            (stop.window, stop.windows) = (Window::new(start, start), Vec::new());
            stop.release_time = loaded;
        }
    }
    day
}

/// The draft's own steps, unless its route was edited or they do not suit the day.
fn stated(
    scene: Scene,
    route: &StopRoute,
    drafted: &DraftRoute,
    indices: &HashMap<usize, usize>,
) -> Option<Vec<Step>> {
    let served = drafted.steps.iter().filter(|step| step.kind == StepKind::Stop);
    let vehicle = &scene.day.fleet[route.vehicle_type];
    let is_known = |step: &Step| match step.kind {
        StepKind::Break => step.index.is_none_or(|index| index < vehicle.breaks.len()),
        StepKind::Reload => step.index.is_some_and(|index| index < vehicle.reload_places.len()),
        _ => true,
    };
    let suits = is_sound(&drafted.steps, scene.day)
        && served.map(|step| step.index).eq(drafted.stops.iter().map(|stop| stop.index))
        && Reload::all_of(&drafted.steps) == drafted.reloads
        && drafted.steps.iter().all(is_known);
    let mut steps = suits.then(|| drafted.steps.clone())?;
    for step in &mut steps {
        match step.kind {
            StepKind::Break | StepKind::Reload => {}
            _ if step.is_visit() => {
                step.index = step.index.and_then(|it| indices.get(&it).copied())
            }
            _ => step.index = None,
        }
    }
    steps.iter().filter_map(Step::stop).eq(route.stops.iter().copied()).then_some(steps)
}

/// Whether they could be a route's, from its start to its end.
fn is_sound(steps: &[Step], day: &Day) -> bool {
    let [first, between @ .., last] = steps else { return false };
    let has_figures = |step: &Step| {
        let Step { distance, driving_time, arrival, waiting, setup_time, departure, .. } = *step;
        let figures = [distance, driving_time, arrival, waiting, setup_time, departure];
        figures.iter().chain(&step.load).all(|it| (0.0..=MAX_MAGNITUDE).contains(it))
            && step.load.len() == day.dimensions()
            && within_limit(step.start(), departure)
    };
    (first.kind, last.kind) == (StepKind::Start, StepKind::End)
        && between.iter().all(|step| !matches!(step.kind, StepKind::Start | StepKind::End))
        && steps.iter().all(has_figures)
        && steps.windows(2).all(|pair| within_limit(pair[0].departure, pair[1].arrival))
}
