//! What an earlier plan asks of a route: its commitment, and the price of change.

use crate::data::class::Class;
use crate::data::jobs::Jobs;
use crate::data::nodes::Node;
use ncfrs_core::problem::{Call, Timetable};

/// Whether a route with stops keeps its vehicle's commitment. Holds its first open call until now.
pub fn keeps_commitment(jobs: &Jobs, class: &Class, nodes: &[Node], calls: &mut [Call]) -> bool {
    let last = nodes.len() - usize::from(jobs.ends_unloading(class, nodes));
    if !nodes.starts_with(&class.fixed) || class.is_closed() && last > class.fixed.len() {
        return false;
    }
    let Some(underway) = class.underway() else { return true };
    let open = &nodes[1..];
    let Some(&next) = open.first() else { return true };
    calls[0].not_before = calls[0].not_before.max(underway.sets_out(class.base));
    let call = &mut calls[1];
    call.not_before = call.not_before.max(underway.not_before(call.drive));
    let depot = jobs.location(next).filter(|_| jobs.is_reload(next));
    let mut this_trip = open.iter().map_while(|&node| jobs.tasks.get(node as usize));
    underway.heading.is_none_or(|heading| depot == Some(heading) || last == 1)
        && this_trip.all(|task| task.suits_present_trip(underway))
}

/// The prices of the route's moved stops and, by its timetable, of their new arrival times.
pub fn cost_of_change(jobs: &Jobs, class: u32, nodes: &[Node], timetable: &Timetable) -> f64 {
    let tasks = nodes.iter().map(|&node| jobs.tasks.get(node as usize));
    let moves: f64 = tasks.clone().flatten().map(|task| jobs.cost_of_move(class, task)).sum();
    if jobs.cost_per_arrival_change == 0.0 {
        return moves;
    }
    let (times, class) = (&timetable.times, jobs.class(class));
    let loaded = times.departure + class.vehicle.first_loading();
    let (mut left, mut changed) = (class.underway().map_or(loaded, |it| it.ready), 0.0);
    let (detoured, by_the_break) =
        times.detour.map_or((usize::MAX, 0.0), |it| (it.call, (it.there + it.onward).duration));
    let mut pauses = times.pauses.iter().peekable();
    for (at, ((task, call), start)) in tasks.zip(&timetable.calls).zip(&times.starts).enumerate() {
        let drive = if at == detoured { by_the_break } else { call.drive };
        let drive = times.drives.get(at).copied().unwrap_or(drive);
        let mut arrival = left + drive;
        while let Some(pause) = pauses.next_if(|pause| pause.call == at) {
            arrival = pause.start + pause.duration + drive - pause.driven;
        }
        changed +=
            task.and_then(|task| task.earlier_arrival).map_or(0.0, |old| (arrival - old).abs());
        left = start + call.stay;
    }
    moves + jobs.cost_per_arrival_change * changed
}
