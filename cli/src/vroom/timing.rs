//! The times of a route that breaks no rule, as VROOM sets them: it ends as early as it can, leaves as
//! late as that allows, and then does each thing as soon as it can.

use crate::vroom::itinerary::{Call, Itinerary, Route, Time};

pub fn time(itinerary: Itinerary) -> Route {
    let calls = &itinerary.calls[..];
    let end = earliest_starts(calls, calls[0].windows[0][0])[calls.len() - 1];
    let starts = earliest_starts(calls, latest_departure(calls, end));
    Route { itinerary, starts }
}

/// A break is taken on the way, and the time until it opens is spent driving.
fn earliest_starts(calls: &[Call], departure: Time) -> Vec<Time> {
    let (mut ready, mut driven) = (departure, 0);
    let start_of = |call: &Call| {
        let left = call.leg.drive - driven;
        let arrival = if call.is_break() { ready } else { ready + left };
        let window = call.windows.iter().find(|window| arrival <= window[1]);
        let start = window.map_or(arrival, |window| arrival.max(window[0]));
        driven = if call.is_break() { driven + left.min(start - ready) } else { 0 };
        ready = start + call.stay();
        start
    };
    calls.iter().map(start_of).collect()
}

fn latest_departure(calls: &[Call], end: Time) -> Time {
    let (mut next, mut left) = (end, calls[calls.len() - 1].leg.drive);
    for call in calls.iter().rev().skip(1) {
        let latest = next - call.stay() - if call.is_break() { 0 } else { left };
        let window = call.windows.iter().rfind(|window| window[0] <= latest);
        next = window.map_or(latest, |window| latest.min(window[1]));
        left = if call.is_break() { (left - (latest - next)).max(0) } else { call.leg.drive };
    }
    next.max(calls[0].windows[0][0])
}
