//! How far one vehicle has come.

use std::collections::HashMap;

use super::commitment::Underway;
use super::earlier::{Earlier, Times};
use crate::problem::scene::Scene;
use crate::problem::{Reload, StopRoute};

/// What is known of the day so far.
pub(super) struct Events<'a> {
    pub now: f64,
    /// The stops that are served, and when they were left if that is known.
    pub done: &'a HashMap<usize, Option<f64>>,
}

/// A vehicle that has left.
pub(super) struct Whereabouts {
    /// Its earlier route, with the stops that are done first.
    pub route: StopRoute,
    /// When service starts at those stops and at the one that it is driving to, at the earliest.
    pub starts: Vec<f64>,
    pub underway: Underway,
}

impl Events<'_> {
    /// `None` if it is still at its start.
    pub fn whereabouts(
        &self,
        scene: Scene,
        earlier: &Earlier,
        planned: &StopRoute,
        is_broken_down: bool,
    ) -> Option<Whereabouts> {
        let (route, done) = self.done_first(planned);
        let (now, base) = (self.now, &scene.locations.bases[route.vehicle_type]);
        let unknown = Times { loaded: now, arrival: now, start: now, departure: now };
        let times = |at: usize| earlier.times[route.stops[at]].unwrap_or(unknown);
        let left = |at: usize| self.done[&route.stops[at]].unwrap_or(times(at).departure).min(now);
        let stay = |at: usize| times(at).departure - times(at).start;
        let mut starts: Vec<f64> = (0..done)
            .map(|at| {
                if left(at) == times(at).departure { times(at).start } else { left(at) - stay(at) }
            })
            .collect();
        if done == 0 && (is_broken_down || route.stops.is_empty() || times(0).loaded >= now) {
            return None;
        }

        let reload = route.reloads.iter().find(|reload| reload.after == done);
        let heading = if is_broken_down {
            None
        } else if done == route.stops.len() {
            base.end
        } else if let Some(reload) = reload.filter(|_| times(done).loaded >= now) {
            Some(base.reloads[reload.place])
        } else {
            // A stop that should be over and is not done has yet to begin.
            starts.push(if times(done).departure >= now { times(done).start } else { now });
            None
        };
        let reloads = route.reloads.iter().filter(|reload| reload.after < starts.len()).count();
        let trip_end = route.reloads.get(reloads).map_or(route.stops.len(), |reload| reload.after);
        let open = route.stops[starts.len()..trip_end].iter().copied();
        let has_goods = |&stop: &usize| scene.stop(stop).delivers();
        let on_board = open.filter(has_goods).filter(|_| !is_broken_down).collect();
        let underway = Underway { now, stops: starts.len(), reloads, heading, on_board };
        Some(Whereabouts { route, starts, underway })
    }

    /// A stop that was passed over follows those that are done. Also says how many they are.
    fn done_first(&self, planned: &StopRoute) -> (StopRoute, usize) {
        let is_done = |stop: &usize| self.done.contains_key(stop);
        let reached = planned.stops.iter().rposition(is_done).map_or(0, |last| last + 1);
        let (mut stops, passed): (Vec<usize>, Vec<usize>) =
            planned.stops[..reached].iter().partition(|stop| is_done(stop));
        let done = stops.len();
        stops.extend(passed.iter().chain(&planned.stops[reached..]));
        let moved = |reload: &Reload| match reload.after < reached {
            true => Reload {
                after: planned.stops[..reload.after].iter().filter(|stop| is_done(stop)).count(),
                ..*reload
            },
            false => *reload,
        };
        let mut reloads: Vec<Reload> = planned.reloads.iter().map(moved).collect();
        reloads.retain(|reload| reload.after > 0);
        reloads.dedup_by_key(|reload| reload.after);
        (StopRoute { stops, reloads, ..planned.clone() }, done)
    }
}
