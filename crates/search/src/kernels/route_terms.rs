//! What a route asks for a stop besides the detour: where it may go at all, and what overload,
//! missing roads and late goods make of each position.

use super::lanes::LANES;
use crate::data::class::Class;
use crate::data::legs::Legs;
use crate::data::nodes::Node;
use crate::data::task::Task;
use crate::data::vehicle::{FAR_OFF, later};
use crate::solution::copy::{Context, RouteCopy};
use crate::solution::routes::{STRIDE, Slot};

/// Where a job may go, and about what that costs. It is never more than the truth.
#[derive(Clone, Copy, Debug, PartialEq)]
pub struct Position {
    pub cost: f32,
    pub slot: Slot,
    /// The positions that its first stop and a shipment's delivery follow.
    pub after: [u32; 2],
    /// A new reload's node, and whether it comes before the stop.
    pub reload: Option<(Node, bool)>,
}

/// The cheapest positions so far, in order.
#[derive(Default)]
pub struct Shortlist {
    pub positions: Vec<Position>,
    /// A position must cost less.
    pub bound: f32,
    pub length: usize,
}

impl Shortlist {
    #[inline]
    pub fn reset(&mut self, length: usize, bound: f32) {
        self.positions.clear();
        (self.length, self.bound) = (length, bound);
    }

    #[inline(always)]
    pub fn offer(&mut self, position: Position) {
        if position.cost < self.bound {
            self.positions.truncate(self.length - 1);
            let rank = self.positions.partition_point(|other| other.cost <= position.cost);
            self.positions.insert(rank, position);
            if self.positions.len() == self.length {
                self.bound = self.positions[self.length - 1].cost;
            }
        }
    }
}

/// A route that is to be scanned for a job.
#[derive(Clone, Copy)]
pub struct Candidate<'r> {
    pub slot: Slot,
    pub route: &'r RouteCopy,
    /// What any position on it costs, and what a unit of overload does.
    pub charge: f32,
    pub weight: f32,
}

/// The memory for terms that differ by position.
#[derive(Default)]
pub struct Buffers {
    costs: Vec<f32>,
    ready: Vec<f32>,
}

pub struct Terms<'r> {
    /// The first position that the stop may follow, and the last.
    pub first: usize,
    pub last: usize,
    /// By position, unless they are all 0.
    pub costs: Option<&'r [f32]>,
    /// The route's earliest departures, with the stop's goods on board.
    pub ready: &'r [f32],
}

/// How much longer a route may get. Where roads are missing a detour does not tell, and
/// [`Terms::costs`] bars the positions instead.
#[inline(always)]
pub fn spare_length<L: Legs>(day: &Context<L>, route: &RouteCopy) -> f32 {
    match day.has.missing_roads && day.roads(route.class).lengths.no_road().is_some() {
        true => FAR_OFF,
        false => day.vehicle(route.class).max_length - route.length as f32,
    }
}

impl<'r> Terms<'r> {
    #[inline(always)]
    pub fn none(route: &'r RouteCopy) -> Self {
        Self { first: 0, last: route.size, costs: None, ready: &route.times.ready }
    }

    #[inline(always)]
    pub fn keep_to_the_order<L>(&mut self, day: &Context<L>, route: &RouteCopy, stop: Node) {
        let open = route.open_positions(day, stop);
        (self.first, self.last) = (self.first.max(*open.start()), *open.end());
    }

    #[inline(always)]
    pub fn new<L: Legs>(
        day: &Context<L>,
        Candidate { route, weight, .. }: Candidate<'r>,
        stop: Node,
        buffers: &'r mut Buffers,
    ) -> Self {
        let mut terms = Self::none(route);
        if day.jobs.is_replanned {
            terms.first = first_open(day, route, day.jobs.task(stop));
        }
        if day.has.order {
            terms.keep_to_the_order(day, route, stop);
        }
        let goods = day.jobs.goods.get(stop as usize);
        let clashes = goods.map_or(0, |goods| goods.clashes & route.composition.goods);
        let has_rare_rules = day.has.backhauls || day.has.missing_roads || clashes != 0;
        if has_rare_rules || !route.loads.has_room_anywhere(day, stop) {
            let (costs, count) = (&mut buffers.costs, route.size + 1 + LANES);
            if costs.len() < count + LANES {
                costs.resize(2 * count, 0.0);
            }
            route.loads.added_at(day, (stop, weight), route.size, costs);
            if day.has.missing_roads {
                add_missing_roads(day, route, (stop, weight), costs);
            }
            if day.has.backhauls {
                add_backhauls(day, route, stop, costs);
            }
            if clashes != 0 {
                bar_trips(day, route, clashes, costs);
            }
            terms.costs = Some(costs);
        }
        if day.has.releases && day.jobs.task(stop).release > 0.0 {
            wait_for_goods(day, route, day.jobs.task(stop).release, &mut buffers.ready);
            terms.ready = &buffers.ready;
        }
        terms
    }
}

/// The first position that a stop may follow with no new reload.
fn first_open<L>(day: &Context<L>, route: &RouteCopy, task: &Task) -> usize {
    let class: &Class = day.jobs.class(route.class);
    let needs_reload =
        class.underway().filter(|it| it.heading.is_some() || !task.suits_present_trip(it));
    if needs_reload.is_none() {
        return class.fixed.len();
    }
    let mut open = 2..=route.size;
    let reload = open.find(|&at| day.jobs.is_reload(route.nodes[at]));
    reload.unwrap_or(route.size + 1).max(class.fixed.len())
}

/// Adds the penalty for each leg with no road that a position adds, and bars those that make the
/// route too long.
#[inline(never)]
fn add_missing_roads<L: Legs>(
    day: &Context<L>,
    route: &RouteCopy,
    (stop, weight): (Node, f32),
    costs: &mut [f32],
) {
    let roads = day.roads(route.class);
    let Some(no_road) = roads.lengths.no_road() else { return };
    let is_soft = day.nodes.instance.reaches_every_node();
    let penalty = if is_soft { weight * day.jobs.mean_load as f32 } else { f32::INFINITY };
    let spare = day.vehicle(route.class).max_length - route.length_on_roads(day);
    let on_roads = |leg: f32| if leg == no_road { 0.0 } else { leg };
    for (at, cost) in costs.iter_mut().enumerate().take(route.size + 1) {
        let [there, onward, old] = [
            roads.length(route.nodes[at], stop),
            roads.length(stop, route.nodes[at + 1]),
            route.legs[at + 1],
        ];
        let added = i8::from(there == no_road) + i8::from(onward == no_road)
            - i8::from(old == no_road && is_soft);
        if on_roads(there) + on_roads(onward) - on_roads(old) > spare {
            *cost = f32::INFINITY;
        } else if added != 0 {
            *cost += f32::from(added) * penalty;
        }
    }
}

/// Bars the trips that serve goods of these kinds.
#[inline(never)]
fn bar_trips<L>(day: &Context<L>, route: &RouteCopy, kinds: u64, costs: &mut [f32]) {
    let mut first = 0;
    for trip in route.stops().split(|&node| day.jobs.is_reload(node)) {
        if trip.iter().any(|&stop| day.jobs.goods[stop as usize].kinds & kinds != 0) {
            costs[first..=first + trip.len()].fill(f32::INFINITY);
        }
        first += trip.len() + 1;
    }
}

/// Bars the positions that put a pickup before a delivery, or on a trip that has none.
#[inline(never)]
fn add_backhauls<L>(day: &Context<L>, route: &RouteCopy, stop: Node, costs: &mut [f32]) {
    let jobs = day.jobs;
    let (vehicle, task, mut first) = (jobs.class(route.class).vehicle, jobs.task(stop), 0);
    for trip in route.stops().split(|&node| jobs.is_reload(node)) {
        let costs = &mut costs[first..=first + trip.len()];
        let delivered = trip.iter().rposition(|&stop| jobs.task(stop).delivers);
        if task.collects && vehicle.deliveries_first {
            costs[..delivered.map_or(0, |last| last + 1)].fill(f32::INFINITY);
        }
        if task.collects && !task.delivers && vehicle.requires_delivery && delivered.is_none() {
            costs.fill(f32::INFINITY);
        }
        if task.delivers && vehicle.deliveries_first {
            let collected = trip.iter().position(|&stop| jobs.task(stop).collects);
            costs[collected.unwrap_or(trip.len()) + 1..].fill(f32::INFINITY);
        }
        first += trip.len() + 1;
    }
}

/// The route's earliest departures if each trip is loaded no earlier than `release`; infinity on a
/// trip that cannot wait so long.
fn wait_for_goods<L: Legs>(
    day: &Context<L>,
    route: &RouteCopy,
    release: f64,
    ready: &mut Vec<f32>,
) {
    let (times, release) = (&route.times, day.rounded.time(release));
    let (drives, pace) = (route.drives(day), day.vehicle(route.class).pace);
    ready.clear();
    ready.extend(&times.ready[..route.size + STRIDE]);
    let mut time = 0.0;
    for (at, ready) in ready.iter_mut().enumerate().take(route.size + 1) {
        let duration = route.service(day, at).duration;
        time = if day.jobs.is_reload(route.nodes[at]) {
            let due = if at == 0 { times.last_start } else { times.due[at] };
            if release <= due { release + duration } else { f32::INFINITY }
        } else {
            time + (pace * drives[at] + duration)
        };
        *ready = later(*ready, time);
    }
}
