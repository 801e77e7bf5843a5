//! The reload with which a route that must unload ends.

use super::scene::Scene;
use super::{Reload, StopRoute};

impl StopRoute {
    /// Whether a reload follows its last stop.
    pub(super) fn ends_with_a_reload(&self) -> bool {
        self.reloads.last().is_some_and(|reload| reload.after == self.stops.len())
    }

    /// Adds that reload, at the place that is least out of the way, or drops one that is not needed.
    pub(super) fn settle_unloading(&mut self, scene: Scene) {
        let driven = scene.driven(self);
        let Some(&last) = self.stops.last().filter(|_| driven.vehicle.must_unload) else { return };
        let old = if self.ends_with_a_reload() { self.reloads.pop() } else { None };
        let first = self.reloads.last().map_or(0, |reload| reload.after);
        let underway = driven.underway();
        let is_anchor = |stop: usize| underway.is_some_and(|it| it.anchor == stop);
        let recorded = underway.filter(|_| first == 0).into_iter().flat_map(|it| it.trip_stops());
        let mut trip = self.stops[first..].iter().copied().chain(recorded);
        if !trip.any(|stop| !is_anchor(stop) && scene.stop(stop).collects()) {
            return;
        }
        let (base, heading) = (driven.base, underway.and_then(|it| it.heading));
        let detour = |&place: &usize| {
            let (from, via) = (Some(scene.location(last)), Some(base.reloads[place]));
            let cost = base.roads.leg(from, via).cost + base.roads.leg(via, base.end).cost;
            if is_anchor(last) && heading == via { 0.0 } else { cost }
        };
        let nearest = (0..base.reloads.len()).min_by(|a, b| detour(a).total_cmp(&detour(b)));
        self.reloads.extend(old.or(nearest.map(|place| Reload::new(self.stops.len(), place))));
    }
}
