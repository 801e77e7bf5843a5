//! Every rule beyond one capacity: time, limits, skills, more dimensions, missing roads.

use super::duration::{Drive, DurationSegment, keeps_to};
use super::load::LoadSegment;
use super::rules::{Rules, Slot, View};
use super::skills::Skills;
use crate::problem::{VehicleType, Window};
use crate::search::data::nodes::{Node, Nodes};

/// What is known about a stop on a route that is fresh.
#[derive(Clone, Copy)]
struct Known {
    visit: DurationSegment,
    /// From the depot up to and including the stop.
    head: DurationSegment,
    /// From the stop to the route's end.
    tail: DurationSegment,
    /// The leg from `previous`, kept since most legs outlast a change to their route.
    drive: Drive,
    previous: Node,
}

#[derive(Clone, Default)]
struct KnownRoute {
    fresh: bool,
    /// From end to end.
    whole: Option<DurationSegment>,
    /// In the dimensions after the first.
    loads: Vec<LoadSegment>,
}

/// Checks an insertion in constant time, from the head and the tail that it joins.
pub struct Rich<'a> {
    nodes: &'a Nodes<'a>,
    fleet: &'a [VehicleType],
    /// Whether any rule depends on the order of stops.
    ordered: bool,
    reversible: bool,
    stops: Vec<Known>,
    /// By node: when a vehicle can leave it at the earliest, and must reach it at the latest, both
    /// rounded outwards. Most places fail on these alone, with no need to measure a leg.
    gates: Vec<[f32; 2]>,
    /// By slot.
    routes: Vec<KnownRoute>,
    skills: Skills,
}

impl<'a> Rules<'a> for Rich<'a> {
    const PLAIN: bool = false;

    fn new(nodes: &'a Nodes<'a>) -> Self {
        let (day, geography) = (nodes.instance.day(), nodes.instance.geography());
        let stops = || (0..nodes.depot()).map(|stop| nodes.instance.stop(nodes.original(stop)));
        let visits = stops().map(|stop| DurationSegment::visit(stop.window, stop.service_time));
        let unknown = |visit| Known {
            visit,
            head: visit,
            tail: visit,
            drive: Drive::default(),
            previous: Node::MAX,
        };
        Self {
            nodes,
            fleet: &day.fleet,
            ordered: day.has_time_rules()
                || day.fleet.iter().any(|vehicle_type| vehicle_type.max_distance.is_some())
                || geography.distances().or(geography.durations()).is_some(),
            reversible: nodes.instance.is_symmetric()
                && stops().all(|stop| stop.window == Window::ALWAYS),
            stops: visits.map(unknown).collect(),
            gates: vec![[0.0, f32::INFINITY]; nodes.stops + 1],
            routes: Vec::new(),
            skills: Skills::new(nodes),
        }
    }

    fn allows_reversal(&self) -> bool {
        self.reversible
    }

    #[inline]
    fn forget(&mut self, slot: Slot) {
        if let Some(route) = self.routes.get_mut(slot as usize) {
            route.fresh = false;
        }
    }

    #[inline]
    fn refresh(&mut self, route: View) {
        if !self.routes.get(route.slot as usize).is_some_and(|known| known.fresh) {
            self.learn(route);
        }
    }

    #[inline]
    fn may_precede(&self, first: Node, second: Node) -> bool {
        self.gates[first as usize][0] <= self.gates[second as usize][1]
    }

    #[inline]
    fn may_fit(&self, stop: Node) -> impl Fn(Node, Node) -> bool {
        let (visit, gates) = (self.stops[stop as usize].visit, self.gates.as_slice());
        let [opens, service, closes] =
            [visit.earliest, visit.duration, visit.latest].map(|time| time as f32);
        move |before, after| {
            let (ready, due) = (gates[before as usize][0], gates[after as usize][1]);
            (ready <= closes) & (ready + service <= due) & (opens + service <= due)
        }
    }

    #[inline]
    fn insertion(&mut self, route: View, before: Node, stop: Node, after: Node) -> Option<f32> {
        let vehicle = &self.fleet[route.vehicle_type as usize];
        if !self.skills.allow(route.vehicle_type, &[stop])
            || vehicle.max_stops.is_some_and(|most| route.stops.len() >= most)
        {
            return None;
        }
        self.refresh(route);
        let (start, end) = ends(vehicle);
        let head = self.stops.get(before as usize).map_or(&start, |known| &known.head);
        let tail = self.stops.get(after as usize).map_or(&end, |known| &known.tail);
        let visit = &self.stops[stop as usize].visit;
        let demand =
            |dimension| self.nodes.instance.demands(dimension)[self.nodes.original(stop) as usize];
        if !self.holds(route.slot, route.vehicle_type, demand) {
            return None;
        }
        if !self.ordered {
            return Some(0.0);
        }
        let whole = head
            .merge(self.drive(vehicle, before, stop), visit)
            .merge(self.drive(vehicle, stop, after), tail);
        let old = self.routes[route.slot as usize].whole.map_or(0.0, |whole| whole.duration);
        obeys(vehicle, &whole).then(|| (whole.duration - old).max(0.0) as f32)
    }

    fn duration(&mut self, route: View, vehicle_type: u32) -> Option<f64> {
        let vehicle = &self.fleet[vehicle_type as usize];
        self.refresh(route);
        let allowed = vehicle.max_stops.is_none_or(|most| route.stops.len() <= most)
            && self.holds(route.slot, vehicle_type, |_| 0)
            && self.skills.allow(vehicle_type, route.stops);
        if !allowed || !self.ordered {
            return allowed.then_some(0.0);
        }
        let whole = if vehicle_type == route.vehicle_type {
            self.routes[route.slot as usize].whole?
        } else {
            self.drive_as(route, vehicle)
        };
        obeys(vehicle, &whole).then_some(whole.duration)
    }
}

impl Rich<'_> {
    /// Whether the route's load and `more` fit in the dimensions after the first.
    #[inline]
    fn holds(&self, slot: Slot, vehicle_type: u32, more: impl Fn(usize) -> i64) -> bool {
        let mut loads = (1..).zip(&self.routes[slot as usize].loads);
        loads.all(|(dimension, load)| {
            let capacity = self.nodes.instance.capacity(vehicle_type as usize, dimension);
            load.merge(LoadSegment::visit(more(dimension))).excess(capacity) == 0
        })
    }

    fn learn(&mut self, route: View) {
        let (nodes, slot) = (self.nodes, route.slot as usize);
        if slot >= self.routes.len() {
            self.routes.resize(slot + 1, KnownRoute::default());
        }
        let whole = (self.ordered && !route.stops.is_empty()).then(|| self.time(route));
        let known = &mut self.routes[slot];
        (known.fresh, known.whole) = (true, whole);
        known.loads.clear();
        known.loads.extend((1..nodes.instance.day().dimensions()).map(|dimension| {
            let demands = nodes.instance.demands(dimension);
            let visit = |&stop: &Node| LoadSegment::visit(demands[nodes.original(stop) as usize]);
            route.stops.iter().map(visit).fold(LoadSegment::default(), LoadSegment::merge)
        }));
    }

    /// Works out each stop's head and tail, and returns the whole route.
    fn time(&mut self, route: View) -> DurationSegment {
        let (vehicle, depot) = (&self.fleet[route.vehicle_type as usize], self.nodes.depot());
        let ((mut head, end), mut previous) = (ends(vehicle), depot);
        for &stop in route.stops {
            if self.stops[stop as usize].previous != previous {
                self.stops[stop as usize].drive = self.drive(vehicle, previous, stop);
            }
            let known = &mut self.stops[stop as usize];
            head = head.merge(known.drive, &known.visit);
            (known.head, known.previous, previous) = (head, previous, stop);
        }
        let way_back = self.drive(vehicle, previous, depot);
        let (mut tail, mut onward) = (end, way_back);
        for &stop in route.stops.iter().rev() {
            let known = &mut self.stops[stop as usize];
            tail = known.visit.merge(onward, &tail);
            (known.tail, onward) = (tail, known.drive);
            self.gates[stop as usize] =
                [known.head.ready() as f32 * 0.999_999, tail.latest as f32 * 1.000_001];
        }
        head.merge(way_back, &end)
    }

    /// A fresh route's timing with another vehicle type.
    fn drive_as(&self, route: View, vehicle: &VehicleType) -> DurationSegment {
        let ((start, end), depot) = (ends(vehicle), self.nodes.depot());
        let known = route.stops.iter().map(|&stop| &self.stops[stop as usize]);
        let head = known.fold(start, |head, known| head.merge(known.drive, &known.visit));
        head.merge(self.drive(vehicle, route.stops.last().copied().unwrap_or(depot), depot), &end)
    }

    #[inline]
    fn drive(&self, vehicle: &VehicleType, from: Node, to: Node) -> Drive {
        if vehicle.open_route && !self.nodes.is_stop(to) {
            return Drive::default();
        }
        let (distance, duration) =
            self.nodes.instance.leg(self.nodes.original(from), self.nodes.original(to));
        Drive { distance, duration }
    }
}

#[inline]
fn ends(vehicle: &VehicleType) -> (DurationSegment, DurationSegment) {
    (
        DurationSegment::visit(vehicle.shift, 0.0),
        DurationSegment::visit(Window::new(0.0, vehicle.shift.end), 0.0),
    )
}

#[inline]
fn obeys(vehicle: &VehicleType, whole: &DurationSegment) -> bool {
    whole.is_timely()
        && vehicle.max_duration.is_none_or(|limit| keeps_to(whole.ready(), whole.earliest + limit))
        && vehicle.max_distance.is_none_or(|limit| keeps_to(whole.distance, limit))
}
