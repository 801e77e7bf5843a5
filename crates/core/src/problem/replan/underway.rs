//! The state from which a vehicle that has left goes on.
//!
//! What it has done is a record, which is neither searched nor checked. Its route is planned from
//! an *anchor*: a stop where the record ends, that hands over all that it carries for no open stop.

use std::collections::BTreeMap;

use crate::limits::MAX_RESTS;
use crate::problem::scene::Scene;
use crate::problem::schedule::{visits, within_limit};
use crate::problem::{
    Base, Break, Leg, Location, Reload, Route, Step, StepKind, StopRoute, VehicleType,
    ViolationKind, Window,
};

/// Half of the checker's tolerance: what is left of a limit has the noise of the whole.
const SLACK: f64 = 1.0 + 5e-13;

/// A vehicle that has left.
#[derive(Clone)]
#[doc(hidden)]
pub struct Underway {
    /// The index of its anchor in the restated day.
    pub anchor: usize,
    /// From its start to the last step that can no longer change.
    pub record: Vec<Step>,
    /// The stops that the record serves.
    pub served: Vec<usize>,
    /// When it can leave its anchor. Only a vehicle that waits at a depot or at its end was ready
    /// before `now`.
    pub ready: f64,
    pub now: f64,
    /// When the goods of its present trip were loaded.
    pub loaded: f64,
    /// Its legs up to the anchor.
    pub driven: Leg,
    /// By rest rule: the driving or work since the last pause that served it.
    pub counted: [f64; MAX_RESTS],
    /// The depot that it is driving to, or has reached. Its anchor is there.
    pub heading: Option<Location>,
    /// The open stops whose demand it has on board.
    pub on_board: Vec<usize>,
    /// By delivery: the loads of the shipments that it has collected.
    pub shipped: BTreeMap<usize, Vec<f64>>,
}

impl Underway {
    /// The earliest start of the first call after its anchor, unless that is the route's end.
    pub fn not_before(&self, drive: f64) -> f64 {
        if self.heading.is_some() { self.now } else { self.now + drive }
    }

    /// The earliest start at its anchor, if it has more to do. In traffic, a leg that is driven now
    /// must be timed now.
    pub fn sets_out(&self, base: &Base) -> f64 {
        if self.heading.is_none() && base.traffic.is_some() { self.now } else { 0.0 }
    }

    /// The stops that it has served since it last loaded.
    pub fn trip_stops(&self) -> impl Iterator<Item = usize> {
        let trip = self.record.iter().rev().take_while(|step| step.kind != StepKind::Reload);
        trip.filter_map(Step::stop)
    }

    pub(in crate::problem) fn reloads(&self) -> usize {
        self.record.iter().filter(|step| step.kind == StepKind::Reload).count()
    }

    /// How many more stops, and how many more stops and reloads, the whole route has than one that
    /// begins with the anchor. An anchor with no stop behind it makes them wrap around.
    pub(in crate::problem) fn offsets(&self) -> [usize; 2] {
        [self.served.len(), self.served.len() + self.reloads()].map(|count| count.wrapping_sub(1))
    }

    /// What the record has used of the limit that this kind of violation is about.
    pub(in crate::problem) fn used(&self, kind: ViolationKind) -> f64 {
        match kind {
            ViolationKind::MaxDistance => self.driven.distance,
            ViolationKind::MaxDrivingTime => self.driven.duration,
            ViolationKind::MaxStops => self.served.len() as f64 - 1.0,
            ViolationKind::MaxReloads => self.reloads() as f64,
            _ => 0.0,
        }
    }

    /// Leaves a vehicle type what the record has not used. Its route starts when the record did,
    /// so its duration needs no second account.
    pub(super) fn deduct_from(&mut self, vehicle: &mut VehicleType) {
        let stays = self.record.iter().filter(|step| step.is_visit());
        vehicle.fixed_cost += vehicle.cost_per_distance * self.driven.cost
            + vehicle.cost_per_driving_time * self.driven.duration
            + vehicle.cost_per_service_time * stays.map(Step::stay).sum::<f64>();
        let left = |limit: Option<f64>, used: f64| limit.map(|limit| limit * SLACK - used);
        vehicle.max_distance = left(vehicle.max_distance, self.driven.distance);
        vehicle.max_driving_time = left(vehicle.max_driving_time, self.driven.duration);
        let stops = |most: usize| most.saturating_sub(self.served.len()).saturating_add(1);
        vehicle.max_stops = vehicle.max_stops.map(stops);
        vehicle.max_reloads = vehicle.max_reloads.map(|most| most.saturating_sub(self.reloads()));
        (vehicle.shift.start, vehicle.loads_at_start) = (self.record[0].arrival, false);

        for (counted, rule) in self.counted.iter_mut().zip(vehicle.rest_rules()) {
            let serves = |step: &Step| {
                step.kind == StepKind::Break
                    && within_limit(step.start() + rule.duration, step.departure)
            };
            let since = &self.record[self.record.iter().rposition(serves).unwrap_or(0)..];
            let is_work = |step: &&Step| !matches!(step.kind, StepKind::Break | StepKind::Position);
            let work = since.iter().filter(is_work).map(Step::stay).sum();
            // A driver who is past the limit rests at once.
            *counted =
                rule.after.min(self.driven.duration - since[0].driving_time + rule.counted(work));
        }
    }

    /// Leaves a vehicle the breaks that it still owes, none to start before `soonest` of its number.
    /// Returns those whose windows have closed, which it takes at once.
    pub(super) fn keep_breaks(
        &self,
        (vehicle, base): (&mut VehicleType, &mut Base),
        soonest: impl Fn(usize) -> f64,
    ) -> Vec<Break> {
        let taken = self.record.iter().filter(|step| step.kind == StepKind::Break);
        let last_taken = taken.filter_map(|step| step.index).max();
        let (mut overdue, mut free) = (Vec::new(), self.ready);
        let all =
            std::mem::take(&mut vehicle.breaks).into_iter().zip(std::mem::take(&mut base.breaks));
        for (mut each, mut site) in all.filter(|(_, site)| Some(site.number) > last_taken) {
            let (span, from) = (Window::spanning(&each.windows), soonest(site.number));
            let is_closed = !within_limit(free.max(from), span.end);
            let (left, is_home) = (self.record[0].arrival, self.ready < self.now);
            let is_spared =
                each.only_if_out && (within_limit(span.start, left) || is_closed && is_home);
            // One that left in the middle of the day has skipped the breaks that were past.
            if is_spared || span.end < left {
                continue;
            } else if is_closed {
                let start = free.max(from);
                (each.windows, each.max_load) = (vec![Window::new(start, start)], Vec::new());
                (each.only_if_out, each.place, site.place) = (false, None, None);
                free = start + each.duration;
                overdue.push(each.clone());
            } else {
                let open = each.time_windows().iter().filter(|it| within_limit(from, it.end));
                each.windows =
                    open.map(|it| Window::new(it.start.max(from).min(it.end), it.end)).collect();
            }
            vehicle.breaks.push(each);
            base.breaks.push(site);
        }
        overdue
    }

    /// A whole route as one that begins with the anchor. Says whether it began with the record.
    pub(super) fn shorten(&self, route: &mut StopRoute) -> bool {
        let (count, is_faithful) = (self.served.len(), route.stops.starts_with(&self.served));
        let mut behind = Reload::all_of(&self.record).iter().filter(|it| it.after == count).count();
        route.reloads.retain(|reload| {
            let is_recorded = reload.after == count && behind > 0;
            behind -= usize::from(is_recorded);
            reload.after >= count && !is_recorded
        });
        route.reloads.iter_mut().for_each(|reload| reload.after += 1);
        route.stops.insert(0, self.anchor);
        let is_ahead = |stop: &usize| (!self.served.contains(stop)).then_some(*stop);
        (route.stops, route.reloads) = Reload::keeping(&route.stops, &route.reloads, is_ahead);
        is_faithful
    }

    /// Puts the record in place of a route's start and its anchor.
    pub(in crate::problem) fn lengthen(&self, scene: Scene, route: &mut Route) {
        let onward = std::mem::replace(&mut route.steps, self.record.clone());
        let mut has_reloaded = false;
        for mut step in onward.into_iter().skip(1).filter(|it| it.stop() != Some(self.anchor)) {
            if route.steps.len() == self.record.len()
                && self.heading.is_some()
                && step.distance == 0.0
            {
                (step.arrival, step.waiting) = (self.ready, (step.start() - self.ready).max(0.0));
            }
            has_reloaded |= step.kind == StepKind::Reload;
            step.carried =
                has_reloaded && step.stop().is_some_and(|it| self.on_board.contains(&it));
            step.distance += self.driven.distance;
            step.driving_time += self.driven.duration;
            route.steps.push(step);
        }
        for step in &self.record {
            route.load.iter_mut().zip(&step.load).for_each(|(most, &load)| *most = most.max(load));
        }
        route.distance += self.driven.distance;
        route.visits = visits(scene, &route.steps);
    }
}

impl Step {
    /// Whether it is at a stop, served or not.
    pub(in crate::problem) fn is_visit(&self) -> bool {
        matches!(self.kind, StepKind::Stop | StepKind::Failed)
    }

    pub(super) fn stay(&self) -> f64 {
        (self.departure - self.start()).max(0.0)
    }
}
