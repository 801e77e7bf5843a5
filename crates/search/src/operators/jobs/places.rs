//! The cheapest places for a job on one route, each judged in constant time.
//!
//! The tests here know nothing of breaks and rides, so they may pass a place that is not allowed,
//! but should never fail one that is. The route's full analysis has the last word.

use crate::constraints::duration::DurationSegment;
use crate::constraints::rules::Slot;
use crate::constraints::sequence::{Position, Sequence, drive};
use crate::data::jobs::{Class, Jobs, Task};
use crate::data::nodes::Node;
use crate::operators::draw::Chance;
use ncfrs_core::problem::{Leg, Location, Underway, Window, earliest_start, later};

/// How often a good place is overlooked: SISR's blink.
const BLINK_RATE: f64 = 0.01;

/// Where a job may go, and about what that costs.
#[derive(Clone, Copy)]
pub struct Place {
    pub estimate: f64,
    /// `None` is a new route.
    pub slot: Option<Slot>,
    pub class: u32,
    /// The positions that its first stop and a shipment's delivery follow.
    pub after: [u32; 2],
    /// A new reload's node, and whether it comes before the stop.
    pub reload: Option<(Node, bool)>,
}

impl Place {
    /// Puts a job into a route's nodes.
    pub fn apply(&self, (first, delivery): (Node, Option<Node>), nodes: &mut Vec<Node>) {
        let at = self.after[0] as usize;
        if let Some(delivery) = delivery {
            nodes.insert(self.after[1] as usize, delivery);
        }
        nodes.insert(at, first);
        if let Some((reload, is_before)) = self.reload {
            nodes.insert(at + usize::from(!is_before), reload);
        }
    }
}

/// The cheapest places so far, in order.
#[derive(Default)]
pub struct Shortlist {
    pub places: Vec<Place>,
    /// A place must cost less.
    pub bound: f64,
    length: usize,
    may_blink: bool,
    /// For each position of a route, a delivery's legs from it and on to the next.
    deliveries: Vec<Option<[Leg; 2]>>,
}

impl Shortlist {
    pub fn reset(&mut self, length: usize, bound: f64, may_blink: bool) {
        self.places.clear();
        (self.length, self.bound, self.may_blink) = (length, bound, may_blink);
    }

    #[inline]
    fn offer(&mut self, place: Place, random: &mut fastrand::Rng) {
        if place.estimate < self.bound && !(self.may_blink && random.chance(BLINK_RATE)) {
            self.places.truncate(self.length - 1);
            self.places.insert(
                self.places.partition_point(|other| other.estimate <= place.estimate),
                place,
            );
            if self.places.len() == self.length {
                self.bound = self.places[self.length - 1].estimate;
            }
        }
    }
}

/// One job and one route.
pub struct Scan<'s, 'a> {
    pub jobs: &'a Jobs<'a>,
    pub route: &'s Sequence,
    pub slot: Option<Slot>,
    /// What a mean job's overload costs; infinity forbids it.
    pub weight: f64,
    /// What any place on this route adds.
    pub base_cost: f64,
    pub shortlist: &'s mut Shortlist,
    pub random: &'s mut fastrand::Rng,
}

/// Allows for the noise of sums that were taken in another order.
#[inline]
fn in_time(time: f64, limit: f64) -> bool {
    time <= limit * (1.0 + 1e-12)
}

impl<'a> Scan<'_, 'a> {
    pub fn run(mut self, job: Node) {
        let class = &self.jobs.classes[self.route.class as usize];
        if self.route.stops == 0 {
            self.base_cost += class.vehicle.fixed_cost;
        }
        if self.jobs.cost_per_move > 0.0 {
            let cost = |stop| self.jobs.cost_of_move(self.route.class, self.jobs.task(stop));
            self.base_cost += self.jobs.stops_of(job).map(cost).sum::<f64>();
        }
        match self.jobs.task(job).job {
            _ if !self.jobs.suits(self.route.class, job) || class.is_closed() => {}
            (stop, None) => {
                self.single(class, stop);
                self.with_a_reload(class, stop);
            }
            (pickup, Some(delivery)) => self.shipment(class, pickup, delivery),
        }
    }

    fn single(&mut self, class: &Class, stop: Node) {
        let (route, task, roads) = (self.route, self.jobs.task(stop), &class.base.roads);
        let least_stay = task.stay(route.class, Some(task.location));
        let is_one_load = self.jobs.only_delivers && route.reload_count() == 0;
        let mut fixed =
            self.base_cost + if is_one_load { self.overload(class, 0, stop) } else { 0.0 };
        if fixed >= self.shortlist.bound {
            return;
        }
        let (there, are_straight, mut known) =
            (Some(task.location), roads.are_straight(), (usize::MAX, Leg::default()));
        for (at, pair) in route.positions.windows(2).enumerate().skip(self.first_open(class, task))
        {
            let (before, next) = (&pair[0], &pair[1]);
            if !in_time(before.ready, task.latest) {
                break;
            } else if !in_time(later(task.earliest, before.ready) + least_stay, next.due)
                || is_out_of_order(class, task, before)
            {
                continue;
            }
            if !is_one_load {
                fixed = self.base_cost + self.overload(class, at, stop);
                if fixed >= self.shortlist.bound {
                    continue;
                }
            }
            let inward = if known.0 == at && are_straight {
                known.1
            } else {
                roads.leg(before.location, there)
            };
            known = (at + 1, roads.leg(there, next.location));
            let legs = [inward, known.1];
            let (added, stay) =
                (legs[0] + legs[1] - next.leg, task.stay(route.class, before.location));
            let estimate = fixed + driving_cost(class, added, stay);
            if estimate < self.shortlist.bound
                && let Some(ready) = self.ready_with(task, before)
                && let Some((done, late)) = serve(task, ready + legs[0].duration, stay)
                && in_time(done + legs[1].duration, next.due)
                && route.has_room_for(class, added, stay, 1)
                && let Some(longer) = self.longer(class, at, task, stay, legs)
            {
                self.offer(estimate + late + longer, [at, at], None);
            }
        }
    }

    /// The stop begins a new trip, or ends one that is cut short.
    fn with_a_reload(&mut self, class: &Class, stop: Node) {
        let (route, task, vehicle, roads) =
            (self.route, self.jobs.task(stop), class.vehicle, &class.base.roads);
        if route.stops == 0 || vehicle.max_reloads.is_some_and(|most| route.reload_count() >= most)
        {
            return;
        }
        let there = Some(task.location);
        for (place, &depot) in class.base.reloads.iter().enumerate() {
            let (depot, reload) = (Some::<Location>(depot), self.jobs.reload_node(place));
            let (out, back) = (roads.leg(depot, there), roads.leg(there, depot));
            for (at, pair) in route.positions.windows(2).enumerate().skip(class.fixed.len()) {
                let (before, next) = (&pair[0], &pair[1]);
                if !in_time(before.ready, task.latest) {
                    break;
                } else if !in_time(task.earliest + vehicle.loading_time, next.due) {
                    continue;
                }
                let (begins_trip, ends_trip) =
                    (before.trip as usize == at, next.trip as usize == at + 1);
                for is_before in [true, false] {
                    // Within a trip a reload is a long way round, and seldom worth a look, unless the
                    // vehicle has left without the goods.
                    let is_own_trip = if is_before { ends_trip } else { begins_trip };
                    let share = if is_before && class.underway().is_some() { 1.0 } else { 0.1 };
                    if !is_own_trip && (begins_trip || ends_trip || !self.random.chance(share)) {
                        continue;
                    }
                    let legs = match is_before {
                        true => [
                            roads.leg(before.location, depot),
                            out,
                            roads.leg(there, next.location),
                        ],
                        false => [
                            roads.leg(before.location, there),
                            back,
                            roads.leg(depot, next.location),
                        ],
                    };
                    let (added, stay) =
                        (legs[0] + legs[1] + legs[2] - next.leg, task.stay(route.class, depot));
                    let estimate = self.base_cost + driving_cost(class, added, stay);
                    let (release, loading) = (task.stop.release_time, vehicle.loading_time);
                    let (arrival, onward) = match is_before {
                        true => (
                            (before.ready + legs[0].duration).max(release) + loading + out.duration,
                            legs[2].duration,
                        ),
                        false => {
                            // The old trip's goods need no longer be ready when this one is loaded.
                            let ready = if begins_trip {
                                self.loading_start(class, at) + before.stay
                            } else {
                                before.ready
                            };
                            (
                                ready.max(release + before.since_loading) + legs[0].duration,
                                back.duration + loading + legs[2].duration,
                            )
                        }
                    };
                    if estimate < self.shortlist.bound
                        && let Some((done, late)) = serve(task, arrival, stay)
                        && in_time(done + onward, next.due)
                        && route.has_room_for(class, added, stay + loading, 1)
                    {
                        self.offer(estimate + late, [at, at], Some((reload, is_before)));
                    }
                }
            }
        }
    }

    /// The first position that a stop may follow with no new reload.
    #[inline]
    fn first_open(&self, class: &Class, task: &Task) -> usize {
        let needs_reload =
            |underway: &&Underway| underway.heading.is_some() || task.delivers && !task.is_loaded;
        let Some(underway) = class.underway().filter(needs_reload) else {
            return class.fixed.len();
        };
        let positions = self.route.positions.iter();
        let loaded = positions.take_while(|position| position.trip as usize <= underway.calls());
        loaded.count().max(class.fixed.len())
    }

    /// When the vehicle is at a position where it loads, whether or not its goods are ready.
    fn loading_start(&self, class: &Class, at: usize) -> f64 {
        let positions = &self.route.positions;
        at.checked_sub(1).map_or(class.vehicle.shift.start, |last| {
            positions[last].ready + positions[at].leg.duration
        })
    }

    fn shipment(&mut self, class: &Class, pickup: Node, delivery: Node) {
        let (jobs, route, roads) = (self.jobs, self.route, &class.base.roads);
        let (from, to, positions) = (jobs.task(pickup), jobs.task(delivery), &route.positions);
        let (source, goal) = (Some(from.location), Some(to.location));
        let (direct, longest_ride) =
            (roads.leg(source, goal), from.max_ride.unwrap_or(f64::INFINITY));
        let mut deliveries = std::mem::take(&mut self.shortlist.deliveries);
        deliveries.clear();
        deliveries.extend(positions.windows(2).map(|pair| {
            let may_fit = in_time(pair[0].ready, to.latest)
                && in_time(to.earliest, pair[1].due)
                && !is_out_of_order(class, to, &pair[0]);
            may_fit.then(|| [roads.leg(pair[0].location, goal), roads.leg(goal, pair[1].location)])
        }));
        let last = deliveries.iter().rposition(Option::is_some).map_or(0, |last| last + 1);
        for (first, pair) in
            positions.windows(2).enumerate().take(last).skip(self.first_open(class, from))
        {
            let (before, next) = (&pair[0], &pair[1]);
            if !in_time(before.ready, from.latest) {
                break;
            } else if !in_time(from.earliest, next.due) || is_out_of_order(class, from, before) {
                continue;
            }
            let (there, stay) =
                (roads.leg(before.location, source), from.stay(route.class, before.location));
            let Some((left, late)) = self
                .ready_with(from, before)
                .and_then(|ready| serve(from, ready + there.duration, stay))
            else {
                continue;
            };
            let onward = roads.leg(source, next.location);
            let (mut ready, mut ride, mut overload) = (left, 0.0, 0f64);
            for (second, legs) in deliveries.iter().enumerate().take(last).skip(first) {
                let (here, mut added) = (&positions[second], there + direct - next.leg);
                if second > first {
                    let drive =
                        if second == first + 1 { onward.duration } else { here.leg.duration };
                    if !in_time(ready + drive, here.due) {
                        break;
                    }
                    (ready, ride) =
                        (later(ready + drive + here.stay, here.ready), ride + drive + here.stay);
                    added = there + onward - next.leg;
                }
                overload = later(overload, self.overload(class, second, pickup));
                let so_far = self.base_cost + late + overload;
                let least = if second > first { driving_cost(class, added, stay) } else { 0.0 };
                if so_far + least >= self.shortlist.bound || !in_time(ride, longest_ride) {
                    break;
                }
                let Some([into, out]) = *legs else { continue };
                let (into, after) =
                    (if second > first { into } else { direct }, &positions[second + 1]);
                let added =
                    added + out + if second > first { into - after.leg } else { Leg::default() };
                let last_stay =
                    to.stay(route.class, if second > first { here.location } else { source });
                let estimate = so_far + driving_cost(class, added, stay + last_stay);
                if estimate < self.shortlist.bound
                    && in_time(ride + into.duration, longest_ride)
                    && let Some((done, late)) = serve(to, ready + into.duration, last_stay)
                    && in_time(done + out.duration, after.due)
                    && route.has_room_for(class, added, stay + last_stay, 2)
                {
                    let busy = route.busy + added.duration + stay + last_stay;
                    let cost = |duration| class.vehicle.cost_of_duration(duration);
                    self.offer(
                        estimate + late + cost(busy.max(route.duration)) - cost(route.duration),
                        [first, second],
                        None,
                    );
                }
            }
        }
        self.shortlist.deliveries = deliveries;
    }

    /// The penalty for what a stop adds to the load around the leg after position `at`.
    #[inline(always)]
    fn overload(&self, class: &Class, at: usize, stop: Node) -> f64 {
        let (jobs, mut excess) = (self.jobs, 0.0);
        for (dimension, exchange) in jobs.exchanges(stop).iter().enumerate() {
            let leg = self.route.loads[at * jobs.dimensions + dimension];
            let peak = (leg.peak_before + exchange.delivered)
                .max(leg.peak_after + exchange.collected)
                .max(leg.load + exchange.shipped);
            excess += leg.added_excess(peak, class.capacity[dimension]) as f64
                * jobs.load_scales[dimension];
        }
        if excess > 0.0 { self.weight * excess } else { 0.0 }
    }

    /// When the vehicle leaves `before` if its trip waits for the task's goods, unless that is too late.
    #[inline]
    fn ready_with(&self, task: &Task, before: &Position) -> Option<f64> {
        let release = task.stop.release_time;
        if release == 0.0 {
            return Some(before.ready);
        }
        in_time(release, self.route.positions[before.trip as usize].due.max(0.0))
            .then(|| before.ready.max(release + before.since_loading))
    }

    /// What the route's longer duration costs, unless it is too long.
    #[inline]
    fn longer(
        &self,
        class: &Class,
        at: usize,
        task: &Task,
        stay: f64,
        legs: [Leg; 2],
    ) -> Option<f64> {
        let (segments, vehicle) = (&self.route.segments, class.vehicle);
        let Some([old, _]) = segments.last() else { return Some(0.0) };
        let visit = DurationSegment::visit(Window::new(task.earliest, task.latest), stay);
        let new = segments[at][0]
            .merge(drive(legs[0]), &visit)
            .merge(drive(legs[1]), &segments[at + 1][1]);
        new.suits(vehicle).then(|| {
            vehicle.cost_of_duration(new.duration) - vehicle.cost_of_duration(old.duration)
        })
    }

    #[inline]
    fn offer(&mut self, estimate: f64, after: [usize; 2], reload: Option<(Node, bool)>) {
        let place = Place {
            estimate,
            slot: self.slot,
            class: self.route.class,
            after: after.map(|at| at as u32),
            reload,
        };
        self.shortlist.offer(place, self.random);
    }
}

#[inline]
fn is_out_of_order(class: &Class, task: &Task, before: &Position) -> bool {
    let vehicle = class.vehicle;
    vehicle.deliveries_first
        && (task.delivers && before.has_collected || task.collects && before.will_deliver)
        || vehicle.requires_delivery && task.collects && !task.delivers && !before.trip_delivers
}

#[inline]
fn driving_cost(class: &Class, added: Leg, stay: f64) -> f64 {
    let vehicle = class.vehicle;
    vehicle.cost_per_distance * added.cost
        + vehicle.cost_per_driving_time * added.duration
        + vehicle.cost_per_service_time * stay
}

/// When a vehicle that arrives then is done, and what its lateness costs; `None` if it is too late.
#[inline]
fn serve(task: &Task, arrival: f64, stay: f64) -> Option<(f64, f64)> {
    let (start, closes) = earliest_start(task.stop.time_windows(), arrival);
    in_time(start, task.latest)
        .then(|| (start + stay, task.stop.cost_per_lateness * (start - closes).max(0.0)))
}
