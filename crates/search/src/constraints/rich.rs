//! Every rule beyond one capacity: time, limits, skills, more dimensions, missing roads.

use super::duration::{Drive, DurationSegment};
use super::load::{LoadSegment, OtherLoads};
use super::rules::{Assessment, Rules, Slot, View};
use super::skills::Skills;
use crate::data::nodes::{Node, Nodes};
use ncfrs_core::problem::{VehicleType, Window};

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
    lacks_road: bool,
    previous: Node,
}

#[derive(Clone, Default)]
struct KnownRoute {
    fresh: bool,
    /// From end to end.
    whole: Option<DurationSegment>,
    /// In the dimensions after the first.
    loads: Vec<LoadSegment>,
    /// The legs that lead to its stops and have no road.
    missing_roads: u32,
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
    other_loads: OtherLoads<'a>,
    has_matrix: bool,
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
            lacks_road: false,
            previous: Node::MAX,
        };
        let has_matrix = geography.has_matrix();
        Self {
            nodes,
            fleet: &day.fleet,
            ordered: day.has_time_rules()
                || day.fleet.iter().any(|vehicle_type| vehicle_type.max_distance.is_some())
                || has_matrix,
            reversible: nodes.instance.is_symmetric()
                && stops().all(|stop| stop.window == Window::ALWAYS),
            stops: visits.map(unknown).collect(),
            gates: vec![[0.0, f32::INFINITY]; nodes.stops + 1],
            routes: Vec::new(),
            skills: Skills::new(nodes),
            other_loads: OtherLoads::new(nodes),
            has_matrix,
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
    fn admits(&self, vehicle_type: u32, stops: &[Node], size: usize) -> bool {
        self.fleet[vehicle_type as usize].max_stops.is_none_or(|most| size <= most)
            && self.skills.allow(vehicle_type, stops)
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
    fn insertion(
        &mut self,
        route: View,
        before: Node,
        stop: Node,
        after: Node,
    ) -> Option<Assessment> {
        let vehicle = &self.fleet[route.vehicle_type as usize];
        if !self.admits(route.vehicle_type, &[stop], route.stops.len() + 1) {
            return None;
        }
        self.refresh(route);
        let (known, mut added) = (&self.routes[route.slot as usize], Assessment::default());
        if self.ordered {
            let (start, end) = DurationSegment::ends(vehicle);
            let head = self.stops.get(before as usize).map_or(&start, |known| &known.head);
            let tail = self.stops.get(after as usize).map_or(&end, |known| &known.tail);
            let (there, onward) =
                (self.drive(vehicle, before, stop), self.drive(vehicle, stop, after));
            let visit = &self.stops[stop as usize].visit;
            let whole = head.merge(there.or_none(), visit).merge(onward.or_none(), tail);
            if !whole.suits(vehicle) {
                return None;
            }
            added.duration =
                (whole.duration - known.whole.map_or(0.0, |old| old.duration)).max(0.0);
            if self.has_matrix {
                let bridged = self.drive(vehicle, before, after);
                added.excess =
                    self.road_excess(there) + self.road_excess(onward) - self.road_excess(bridged);
            }
        }
        if !known.loads.is_empty() {
            let (others, old, stop) = (&self.other_loads, known.loads.iter().copied(), [stop]);
            let new = old.clone().zip(others.of(&stop)).map(|(load, more)| load.merge(more));
            added.excess +=
                others.excess(new, route.vehicle_type) - others.excess(old, route.vehicle_type);
        }
        Some(added)
    }

    fn assess(&mut self, route: View, vehicle_type: u32) -> Option<Assessment> {
        let vehicle = &self.fleet[vehicle_type as usize];
        self.refresh(route);
        if !self.admits(vehicle_type, route.stops, route.stops.len()) {
            return None;
        }
        let known = &self.routes[route.slot as usize];
        let mut excess = self.other_loads.excess(known.loads.iter().copied(), vehicle_type);
        if !self.ordered {
            return Some(Assessment { duration: 0.0, excess, cost: 0.0 });
        }
        let way_back =
            || self.drive(vehicle, route.stops[route.stops.len() - 1], self.nodes.depot());
        let whole = if vehicle_type == route.vehicle_type {
            known.whole?
        } else {
            let (start, end) = DurationSegment::ends(vehicle);
            let stops = route.stops.iter().map(|&stop| &self.stops[stop as usize]);
            let head = stops.fold(start, |head, known| head.merge(known.drive, &known.visit));
            head.merge(way_back().or_none(), &end)
        };
        if self.has_matrix {
            excess += known.missing_roads as f32 * self.nodes.mean_demand as f32;
            excess += self.road_excess(way_back());
        }
        whole.suits(vehicle).then_some(Assessment { duration: whole.duration, excess, cost: 0.0 })
    }
}

impl Rich<'_> {
    /// Whether a route of just these stops keeps to every rule that ignores their order.
    pub fn holds(&self, vehicle_type: u32, stops: &[Node]) -> bool {
        self.admits(vehicle_type, stops, stops.len())
            && self.nodes.load(stops) <= self.nodes.instance.capacity(vehicle_type as usize, 0)
            && self.other_loads.excess(self.other_loads.of(stops), vehicle_type) == 0.0
    }

    /// A missing road is as grave as a mean stop too many.
    #[inline]
    fn road_excess(&self, drive: Drive) -> f32 {
        if drive.distance.is_finite() { 0.0 } else { self.nodes.mean_demand as f32 }
    }

    fn learn(&mut self, route: View) {
        let slot = route.slot as usize;
        if slot >= self.routes.len() {
            self.routes.resize(slot + 1, KnownRoute::default());
        }
        let timed = (self.ordered && !route.stops.is_empty()).then(|| self.time(route));
        let known = &mut self.routes[slot];
        (known.fresh, known.whole) = (true, timed.map(|(whole, _)| whole));
        known.missing_roads = timed.map_or(0, |(_, missing_roads)| missing_roads);
        known.loads.clear();
        known.loads.extend(self.other_loads.of(route.stops));
    }

    /// Works out each stop's head and tail. Returns the whole route, and how many of its stops no
    /// road leads to.
    fn time(&mut self, route: View) -> (DurationSegment, u32) {
        let (vehicle, depot) = (&self.fleet[route.vehicle_type as usize], self.nodes.depot());
        let (mut head, end) = DurationSegment::ends(vehicle);
        let (mut previous, mut missing_roads) = (depot, 0);
        for &stop in route.stops {
            if self.stops[stop as usize].previous != previous {
                let drive = self.drive(vehicle, previous, stop);
                let known = &mut self.stops[stop as usize];
                (known.drive, known.lacks_road) = (drive.or_none(), drive.distance.is_infinite());
            }
            let known = &mut self.stops[stop as usize];
            head = head.merge(known.drive, &known.visit);
            missing_roads += u32::from(known.lacks_road);
            (known.head, known.previous, previous) = (head, previous, stop);
        }
        let way_back = self.drive(vehicle, previous, depot).or_none();
        let (mut tail, mut onward) = (end, way_back);
        for &stop in route.stops.iter().rev() {
            let known = &mut self.stops[stop as usize];
            tail = known.visit.merge(onward, &tail);
            (known.tail, onward) = (tail, known.drive);
            self.gates[stop as usize] =
                [known.head.ready() as f32 * 0.999_999, tail.latest as f32 * 1.000_001];
        }
        (head.merge(way_back, &end), missing_roads)
    }

    pub fn visit(&self, stop: Node) -> &DurationSegment {
        &self.stops[stop as usize].visit
    }

    /// Infinite where there is no road.
    #[inline]
    pub fn drive(&self, vehicle: &VehicleType, from: Node, to: Node) -> Drive {
        if vehicle.open_route && !self.nodes.is_stop(to) {
            return Drive::default();
        }
        let (distance, duration) =
            self.nodes.instance.leg(self.nodes.original(from), self.nodes.original(to));
        Drive { distance, duration }
    }
}
