//! A copy of a route that knows how early it can leave each stop, and how late it may reach it.

use std::ops::Range;

use super::routes::{Route, STRIDE};
use crate::data::chain::added_overload;
use crate::data::fleet::Fleet;
use crate::data::legs::Legs;
use crate::data::nodes::{Node, Nodes};
use crate::data::timing::Timing;

/// What changing a route needs to know of the day.
pub struct Context<'a, L> {
    pub nodes: &'a Nodes<'a>,
    pub legs: &'a L,
    pub fleet: &'a Fleet,
    pub timing: &'a Timing,
}

/// Its arrays are by position, with the depot at both ends, and run on for a [`STRIDE`].
#[derive(Default)]
pub struct TimedRoute {
    /// That of the [`Route`] which it copies.
    pub version: u64,
    pub vehicle_type: u32,
    /// Its type's cost for a unit of length and for being used, and its own for a unit of overload.
    pub rate: f32,
    pub fixed: f32,
    pub weight: f32,
    pub size: usize,
    pub room: i64,
    pub length: f64,
    pub nodes: Vec<Node>,
    pub x: Vec<f32>,
    pub y: Vec<f32>,
    /// The leg that ends at each position.
    pub legs: Vec<f32>,
    /// The earliest departure; from the end on, infinity.
    pub ready: Vec<f32>,
    /// The latest arrival that keeps the rest in time; past the end, infinity.
    pub due: Vec<f32>,
}

impl TimedRoute {
    #[inline]
    pub fn stops(&self) -> &[Node] {
        &self.nodes[1..=self.size]
    }

    /// Becomes a copy of `route`, for a vehicle of this type.
    pub fn learn<L: Legs>(&mut self, day: &Context<L>, route: &Route, vehicle_type: u32) {
        (self.version, self.vehicle_type) = (route.version, vehicle_type);
        let vehicle = &day.fleet.types[vehicle_type as usize];
        (self.rate, self.fixed) = (vehicle.rate, vehicle.fixed as f32);
        (self.room, self.length) = (vehicle.capacity - route.load(), route.length);
        self.resize(route.size);
        let end = self.size + 2;
        self.nodes[..end].copy_from_slice(&route.nodes[..end]);
        self.x[..end].copy_from_slice(&route.x[..end]);
        self.y[..end].copy_from_slice(&route.y[..end]);
        self.legs[..end].copy_from_slice(&route.legs[..end]);
        let shift = day.timing.shifts[vehicle_type as usize];
        self.ready[..end].fill(f32::NAN);
        self.due[..end].fill(f32::NAN);
        (self.ready[0], self.due[end - 1]) = (shift.opens, shift.closes);
        self.close_up(day.timing, 1, end - 2);
    }

    /// Becomes the positions of `head` up to `last`, and then those of `tail` from `first`. The two
    /// have one vehicle type, and may be one route. Room and length are left to the caller.
    #[inline]
    pub fn join<L: Legs>(
        &mut self,
        day: &Context<L>,
        (head, last): (&Self, usize),
        (tail, first): (&Self, usize),
    ) {
        self.resize(last + tail.size + 1 - first);
        self.put::<L>(0, head, 0..last + 1);
        self.put::<L>(last + 1, tail, first..tail.size + 2);
        self.take_vehicle(head);
        self.legs[last + 1] = day.legs.leg(head.nodes[last], tail.nodes[first]);
        self.close_up(day.timing, last + 1, last);
    }

    /// Becomes `route` without the stops at these positions.
    #[inline]
    pub fn cut<L: Legs>(&mut self, day: &Context<L>, route: &Self, cut: Range<usize>) {
        self.join(day, (route, cut.start - 1), (route, cut.end));
        self.room = route.room + day.nodes.load(&route.nodes[cut.clone()]);
        self.length =
            route.length + f64::from(self.legs[cut.start]) - sum(&route.legs[cut.start..=cut.end]);
    }

    /// Becomes `route` with `stop` after position `last`.
    #[inline]
    pub fn insert<L: Legs>(&mut self, day: &Context<L>, route: &Self, stop: Node, last: usize) {
        let at = last + 1;
        self.resize(route.size + 1);
        self.put::<L>(0, route, 0..at);
        self.put::<L>(at + 1, route, at..route.size + 2);
        let (there, onward) =
            (day.legs.leg(route.nodes[last], stop), day.legs.leg(stop, route.nodes[at]));
        (self.nodes[at], self.legs[at], self.legs[at + 1]) = (stop, there, onward);
        [self.x[at], self.y[at]] = day.legs.point(stop);
        (self.ready[at], self.due[at]) = (f32::NAN, f32::NAN);
        self.take_vehicle(route);
        self.room = route.room - day.nodes.demands[stop as usize];
        self.length =
            route.length + f64::from(there) + f64::from(onward) - f64::from(route.legs[at]);
        self.close_up(day.timing, at, at);
    }

    /// What it costs to take on a load, besides the detour.
    #[inline(always)]
    pub fn charge(&self, demand: i64) -> f32 {
        let entry = if self.size == 0 { self.fixed } else { 0.0 };
        self.weight * added_overload((demand - self.room) as f32, demand as f32) + entry
    }

    /// The sum of its legs.
    #[inline]
    pub fn measure(&self) -> f64 {
        sum(&self.legs[1..self.size + 2])
    }

    /// Whether it can drive from position `last` to position `first` of `tail` in time.
    #[inline]
    pub fn reaches(
        &self,
        timing: &Timing,
        last: usize,
        (tail, first): (&Self, usize),
        leg: f32,
    ) -> bool {
        self.ready[last] + timing.drive(self.nodes[last], tail.nodes[first], leg) <= tail.due[first]
    }

    #[inline]
    fn take_vehicle(&mut self, of: &Self) {
        (self.version, self.vehicle_type) = (of.version, of.vehicle_type);
        (self.rate, self.fixed, self.weight) = (of.rate, of.fixed, of.weight);
    }

    #[inline]
    fn resize(&mut self, size: usize) {
        self.size = size;
        if self.nodes.len() < size + 2 + STRIDE {
            self.grow(size + 2 + 2 * STRIDE);
        }
    }

    #[cold]
    fn grow(&mut self, length: usize) {
        self.nodes.resize(length, 0);
        for values in [&mut self.x, &mut self.y, &mut self.legs, &mut self.ready, &mut self.due] {
            values.resize(length, 0.0);
        }
    }

    #[inline]
    fn put<L: Legs>(&mut self, at: usize, from: &Self, positions: Range<usize>) {
        for done in (0..positions.len()).step_by(STRIDE) {
            let (to, first) = (at + done, positions.start + done);
            let stride = |into: &mut [f32], values: &[f32]| {
                into[to..to + STRIDE].copy_from_slice(&values[first..first + STRIDE]);
            };
            if L::HAS_POINTS {
                stride(&mut self.x, &from.x);
                stride(&mut self.y, &from.y);
            }
            stride(&mut self.legs, &from.legs);
            stride(&mut self.ready, &from.ready);
            stride(&mut self.due, &from.due);
            self.nodes[to..to + STRIDE].copy_from_slice(&from.nodes[first..first + STRIDE]);
        }
    }

    /// Works out departures from position `first` on, and deadlines from `last` back, each until
    /// a wait or a window absorbs the change.
    #[inline]
    fn close_up(&mut self, timing: &Timing, first: usize, last: usize) {
        let end = self.size + 2;
        self.ready[end - 1..end - 1 + STRIDE].fill(f32::INFINITY);
        self.due[end..end + STRIDE].fill(f32::INFINITY);
        let (nodes, legs) = (&self.nodes[..end], &self.legs[..end]);
        let (ready, due) = (&mut self.ready[..end], &mut self.due[..end]);
        let mut time = ready[first - 1];
        for at in first..end - 1 {
            let visit = timing.visits[nodes[at] as usize];
            let arrival = time + timing.drive(nodes[at - 1], nodes[at], legs[at]);
            time = if arrival > visit.opens { arrival } else { visit.opens } + visit.service;
            if std::mem::replace(&mut ready[at], time) == time {
                break;
            }
        }
        time = due[last + 1];
        for at in (1..last + 1).rev() {
            let visit = timing.visits[nodes[at] as usize];
            time -= timing.drive(nodes[at], nodes[at + 1], legs[at + 1]) + visit.service;
            time = if time < visit.closes { time } else { visit.closes };
            if std::mem::replace(&mut due[at], time) == time {
                break;
            }
        }
    }
}

#[inline]
fn sum(legs: &[f32]) -> f64 {
    legs.iter().map(|&leg| f64::from(leg)).sum()
}
