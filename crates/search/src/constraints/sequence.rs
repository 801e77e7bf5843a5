//! One route of a general day, with what an insertion needs to know about each of its legs.

use super::duration::{Drive, DurationSegment};
use super::earlier::{cost_of_change, keeps_commitment};
use super::on_board::{OnBoard, weigh};
use crate::data::jobs::{Class, Jobs};
use crate::data::nodes::Node;
use ncfrs_core::problem::{
    Call, Leg, Location, Ride, Timetable, Window, Workload, earliest_start, keeps_to, later, sooner,
};

/// A route's start, one of its nodes, or its end.
#[derive(Clone, Copy, Default)]
pub struct Position {
    pub location: Option<Location>,
    /// The leg that ends here.
    pub leg: Leg,
    pub stay: f64,
    /// With no breaks: when the vehicle can leave at the earliest, and must be here at the latest.
    pub ready: f64,
    pub due: f64,
    /// The position at which its trip is loaded, and the time from then until it leaves here, with no waiting.
    pub trip: u32,
    pub since_loading: f64,
    /// The shipments on board when it leaves.
    pub shipments: u32,
    /// Whether its trip has collected up to here, delivers after here, and delivers at all.
    pub has_collected: bool,
    pub will_deliver: bool,
    pub trip_delivers: bool,
}

#[derive(Clone, Default)]
pub struct Sequence {
    pub class: u32,
    /// Its stops and reloads. The node at index `i` has position `i + 1`.
    pub nodes: Vec<Node>,
    pub positions: Vec<Position>,
    /// By position, then dimension.
    pub loads: Vec<OnBoard>,
    /// By position, where duration counts: the route up to it, and from it on.
    pub segments: Vec<[DurationSegment; 2]>,
    /// In the user's unit; 0 for an empty route.
    pub cost: f64,
    /// The part of that which is for moved arrivals. An insertion may bring them back.
    pub arrival_cost: f64,
    /// Its overload, in mean jobs.
    pub excess: f64,
    pub duration: f64,
    pub stops: usize,
    /// Its legs all told, and its stays with them.
    pub legs: Leg,
    pub busy: f64,
}

impl Sequence {
    /// Becomes a copy of another's nodes and class, to be analysed.
    pub fn take_nodes(&mut self, class: u32, nodes: &[Node]) {
        self.class = class;
        nodes.clone_into(&mut self.nodes);
    }

    pub fn workload(&self) -> Workload {
        (self.duration, self.stops)
    }

    pub fn reload_count(&self) -> usize {
        self.nodes.len() - self.stops
    }

    /// Drops the reloads that begin or end no trip with a stop.
    pub fn drop_idle_reloads(&mut self, jobs: &Jobs) {
        let (is_reload, mut follows_a_stop) = (|node| jobs.reload_place(node).is_some(), false);
        self.nodes.retain(|&node| {
            std::mem::replace(&mut follows_a_stop, !is_reload(node)) || !is_reload(node)
        });
        self.nodes.pop_if(|&mut node| is_reload(node));
    }

    /// Works out all that follows from its nodes and class. False if they break a hard rule.
    pub fn analyse<'a>(&mut self, jobs: &Jobs<'a>, timetable: &mut Timetable<'a>) -> bool {
        let class = &jobs.classes[self.class as usize];
        let vehicle = class.vehicle;
        let is_bound = class.commitment.is_some() && !self.nodes.is_empty();
        if self.lay_out(jobs, class, timetable).is_none()
            || is_bound && !keeps_commitment(jobs, class, &self.nodes, &mut timetable.calls)
        {
            return false;
        }
        self.excess = weigh(jobs, class, &self.nodes, &mut self.loads, &mut timetable.calls);
        (self.cost, self.arrival_cost, self.duration) = (0.0, 0.0, 0.0);
        let keeps_windows = self.bound_times(jobs, class, timetable);
        if self.stops == 0 {
            return true;
        }
        let times = self
            .has_room_for(class, Leg::default(), 0.0, 0)
            .then(|| self.times(jobs, class, timetable));
        let Some((duration, lateness_cost)) = times.flatten().filter(|_| keeps_windows) else {
            return false;
        };
        let stays =
            self.busy - self.legs.duration - vehicle.loading_time * self.reload_count() as f64;
        self.duration = duration;
        self.cost = vehicle.cost(self.legs.cost, duration)
            + vehicle.cost_per_driving_time * self.legs.duration
            + vehicle.cost_per_service_time * stays
            + lateness_cost;
        if jobs.prices_change() {
            let [moves, arrivals] = cost_of_change(jobs, self.class, &self.nodes, timetable);
            (self.cost, self.arrival_cost) = (self.cost + moves + arrivals, arrivals);
        }
        true
    }

    /// Its duration and the cost of its lateness, unless it breaks a rule on time.
    #[inline]
    fn times(&self, jobs: &Jobs, class: &Class, timetable: &mut Timetable) -> Option<(f64, f64)> {
        let vehicle = class.vehicle;
        if !jobs.is_timed || jobs.has_simple_times {
            let Some([whole, _]) = self.segments.last() else { return Some((0.0, 0.0)) };
            return whole.suits(vehicle).then_some((whole.duration, 0.0));
        }
        let minds_departure = vehicle.minds_duration()
            || jobs.day.cost_per_uneven_duration + jobs.cost_per_arrival_change > 0.0;
        let is_timely = timetable.plan_early(vehicle)
            && match class.underway() {
                Some(_) => !timetable.times.is_too_long(vehicle),
                None => !minds_departure || timetable.leave_later(vehicle),
            };
        is_timely.then(|| (timetable.times.duration(), timetable.times.lateness_cost))
    }

    /// Whether its limits allow this much more driving, time at stops and stops, waiting aside.
    #[inline]
    pub fn has_room_for(&self, class: &Class, added: Leg, stays: f64, stops: usize) -> bool {
        let vehicle = class.vehicle;
        let within = |value, limit: Option<f64>| limit.is_none_or(|limit| keeps_to(value, limit));
        let pauses: f64 = vehicle.breaks.iter().map(|each| each.duration).sum();
        let busy = self.busy + added.duration + stays + pauses;
        (self.legs.cost + added.cost).is_finite()
            && within(self.legs.distance + added.distance, vehicle.max_distance)
            && within(self.legs.duration + added.duration, vehicle.max_driving_time)
            && within(busy, vehicle.max_duration.map(|limit| limit * (1.0 + 1e-9)))
            && keeps_to(vehicle.shift.start + busy, vehicle.shift.end * (1.0 + 1e-9))
            && vehicle.max_stops.is_none_or(|most| self.stops + stops <= most)
    }

    /// Fills in the positions and the timetable's calls, and tests the rules on order.
    fn lay_out<'a>(
        &mut self,
        jobs: &Jobs<'a>,
        class: &Class<'a>,
        timetable: &mut Timetable<'a>,
    ) -> Option<()> {
        let Class { vehicle, base, .. } = *class;
        timetable.clear();
        self.positions.clear();
        (self.stops, self.legs, self.busy) = (0, Leg::default(), 0.0);
        let mut here = Position { location: base.start, ..Position::default() };
        let mut has_delivered = false;
        self.positions.push(here);
        for at in 0..=self.nodes.len() {
            let (node, mut call) = (self.nodes.get(at).copied(), Call::any_time(0.0, 0.0));
            let mut next = here;
            if let Some((node, task)) =
                node.and_then(|node| Some((node, jobs.tasks.get(node as usize)?)))
            {
                let is_out_of_order =
                    vehicle.deliveries_first && task.delivers && here.has_collected;
                (jobs.suits(self.class, node) && !is_out_of_order).then_some(())?;
                (call.windows, call.max_lateness, call.cost_per_lateness) =
                    (task.stop.time_windows(), task.stop.max_lateness, task.stop.cost_per_lateness);
                (next.location, call.stay) =
                    (Some(task.location), task.stay(self.class, here.location));
                next.has_collected |= task.collects;
                has_delivered |= task.delivers;
                let loading = (here.trip as usize).checked_sub(1);
                let release = loading
                    .map_or(&mut timetable.release, |at| &mut timetable.calls[at].not_before);
                *release = later(*release, task.stop.release_time);
                if let (pickup, Some(delivery)) = task.job {
                    if node == delivery {
                        let from =
                            self.nodes[..at].iter().rposition(|&earlier| earlier == pickup)?;
                        timetable
                            .rides
                            .extend(task.max_ride.map(|limit| Ride { calls: [from, at], limit }));
                    }
                    next.shipments =
                        if node == delivery { here.shipments - 1 } else { here.shipments + 1 };
                }
                self.stops += 1;
            } else {
                (!vehicle.requires_delivery || has_delivered || !here.has_collected)
                    .then_some(())?;
                (next.location, next.trip, next.has_collected, has_delivered) =
                    (base.end, at as u32 + 1, false, false);
                if let Some(place) = node.and_then(|node| jobs.reload_place(node)) {
                    (next.location, call.stay) =
                        (Some(*base.reloads.get(place)?), vehicle.loading_time);
                }
            }
            // An unused vehicle does not drive from its start to its end.
            next.leg = if self.nodes.is_empty() {
                Leg::default()
            } else {
                base.roads.leg(here.location, next.location)
            };
            (call.drive, next.stay) = (next.leg.duration, call.stay);
            let is_loading = next.trip as usize == at + 1;
            next.since_loading =
                call.stay + if is_loading { 0.0 } else { here.since_loading + call.drive };
            self.legs = self.legs + next.leg;
            self.busy += call.drive + call.stay;
            timetable.calls.push(call);
            self.positions.push(next);
            here = next;
        }
        let may_reload = vehicle.max_reloads.is_none_or(|most| self.reload_count() <= most);
        (here.shipments == 0 && may_reload && self.legs.cost.is_finite()).then_some(())
    }

    /// What follows from the windows alone, and whether they can be kept. Breaks and rides can only
    /// make it tighter.
    fn bound_times(&mut self, jobs: &Jobs, class: &Class, timetable: &Timetable) -> bool {
        let (vehicle, positions, calls) =
            (class.vehicle, &mut self.positions[..], &timetable.calls);
        let (last, mut ready) = (positions.len() - 1, vehicle.shift.start.max(timetable.release));
        positions[0].ready = ready;
        positions[last].due = vehicle.shift.end;
        let mut is_timely = true;
        for (call, position) in calls.iter().zip(&mut positions[1..]) {
            let (start, closes) =
                earliest_start(call.windows, later(ready + call.drive, call.not_before));
            is_timely &= keeps_to(start, closes + call.max_lateness);
            ready = start + call.stay;
            position.ready = ready;
        }
        if !(is_timely && keeps_to(ready, vehicle.shift.end)) && self.stops > 0 {
            return false;
        }
        let mut due = vehicle.shift.end;
        for at in (0..last).rev() {
            due -= calls[at].drive + positions[at].stay;
            if at > 0 {
                due = latest_start(&calls[at - 1], due);
            }
            positions[at].due = due;
        }
        if vehicle.deliveries_first || vehicle.requires_delivery {
            for at in (0..last).rev() {
                let task = self.nodes.get(at).and_then(|&node| jobs.tasks.get(node as usize));
                positions[at].will_deliver =
                    task.is_some_and(|task| task.delivers || positions[at + 1].will_deliver);
            }
            for at in 0..last {
                positions[at].trip_delivers = positions[positions[at].trip as usize].will_deliver;
            }
        }
        self.segments.clear();
        if vehicle.minds_duration() {
            let (start, end) = DurationSegment::ends(vehicle);
            let visit = |at: usize| {
                let task = jobs.tasks.get(self.nodes[at - 1] as usize);
                let window =
                    task.map_or(Window::ALWAYS, |task| Window::new(task.earliest, task.latest));
                DurationSegment::visit(window, positions[at].stay)
            };
            self.segments.resize(last + 1, [start, end]);
            for (at, position) in positions.iter().enumerate().skip(1) {
                let next = if at == last { end } else { visit(at) };
                self.segments[at] =
                    [self.segments[at - 1][0].merge(drive(position.leg), &next), next];
            }
            for at in (1..last).rev() {
                self.segments[at][1] = self.segments[at][1]
                    .merge(drive(positions[at + 1].leg), &self.segments[at + 1][1]);
            }
        }
        true
    }
}

#[inline]
pub fn drive(leg: Leg) -> Drive {
    Drive { distance: leg.distance, duration: leg.duration }
}

/// The latest start up to `limit` that a call's windows allow.
#[inline]
fn latest_start(call: &Call, limit: f64) -> f64 {
    if let [only] = call.windows {
        return sooner(limit, only.end + call.max_lateness);
    }
    let last = call.windows.iter().map(|window| window.end).fold(0.0, f64::max);
    if limit >= last {
        return limit.min(last + call.max_lateness);
    }
    let open = call.windows.iter().filter(|window| keeps_to(window.start, limit * (1.0 + 1e-9)));
    open.map(|window| window.end.min(limit)).fold(0.0, f64::max)
}
