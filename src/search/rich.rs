//! Every rule beyond one capacity: time, limits, skills, more dimensions, missing roads.

use super::routes::Slot;
use super::rules::{Rules, View};
use super::space::{Space, Spot};
use super::stretch::{Drive, Stretch, keeps_to};
use crate::{VehicleType, Window};

/// What is known about a stop on a route that is fresh.
#[derive(Clone, Copy)]
struct Known {
    visit: Stretch,
    /// From the depot up to and including the stop.
    head: Stretch,
    /// From the stop to the route's end.
    tail: Stretch,
    /// The leg from `previous`, kept since most legs outlast a change to their route.
    drive: Drive,
    previous: Spot,
}

#[derive(Clone, Default)]
struct KnownRoute {
    fresh: bool,
    /// From end to end.
    whole: Option<Stretch>,
    /// In the dimensions after the first.
    loads: Vec<i64>,
}

/// Checks an insertion in constant time, from the head and the tail that it joins.
pub(super) struct Rich<'a> {
    space: &'a Space<'a>,
    fleet: &'a [VehicleType],
    /// Whether any rule depends on the order of stops.
    ordered: bool,
    reversible: bool,
    stops: Vec<Known>,
    /// By spot: when a vehicle can leave it at the earliest, and must reach it at the latest, both
    /// rounded outwards. Most places fail on these alone, with no need to measure a leg.
    gates: Vec<[f32; 2]>,
    /// By slot.
    routes: Vec<KnownRoute>,
    /// For each stop, an index into `suits`; empty where no stop needs a skill.
    skill_sets: Vec<u32>,
    /// For each set of skills that a stop needs, whether each vehicle type has them.
    suits: Vec<Vec<bool>>,
}

impl<'a> Rules<'a> for Rich<'a> {
    const PLAIN: bool = false;

    fn new(space: &'a Space<'a>) -> Self {
        let (day, geography) = (space.instance.day(), space.instance.geography());
        let stops = || (0..space.depot()).map(|stop| space.instance.stop(space.node(stop)));
        let (mut skill_sets, mut suits) = (Vec::new(), Vec::new());
        if stops().any(|stop| !stop.skills.is_empty()) {
            let mut numbers = std::collections::HashMap::new();
            skill_sets.extend(stops().map(|stop| {
                *numbers.entry(&stop.skills).or_insert_with(|| {
                    suits
                        .push(day.fleet.iter().map(|kind| kind.has_skills(&stop.skills)).collect());
                    suits.len() as u32 - 1
                })
            }));
        }
        let visits = stops().map(|stop| Stretch::visit(stop.window, stop.service_time));
        let unknown = |visit| Known {
            visit,
            head: visit,
            tail: visit,
            drive: Drive::default(),
            previous: Spot::MAX,
        };
        Self {
            space,
            fleet: &day.fleet,
            ordered: day.has_time_rules()
                || day.fleet.iter().any(|kind| kind.max_distance.is_some())
                || geography.distances().or(geography.durations()).is_some(),
            reversible: space.instance.is_symmetric()
                && stops().all(|stop| stop.window == Window::ALWAYS),
            stops: visits.map(unknown).collect(),
            gates: vec![[0.0, f32::INFINITY]; space.stops + 1],
            routes: Vec::new(),
            skill_sets,
            suits,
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
    fn may_precede(&self, first: Spot, second: Spot) -> bool {
        self.gates[first as usize][0] <= self.gates[second as usize][1]
    }

    #[inline]
    fn may_fit(&self, stop: Spot) -> impl Fn(Spot, Spot) -> bool {
        let (visit, gates) = (self.stops[stop as usize].visit, self.gates.as_slice());
        let [opens, service, closes] =
            [visit.earliest, visit.duration, visit.latest].map(|time| time as f32);
        move |before, after| {
            let (ready, due) = (gates[before as usize][0], gates[after as usize][1]);
            (ready <= closes) & (ready + service <= due) & (opens + service <= due)
        }
    }

    #[inline]
    fn insertion(&mut self, route: View, before: Spot, stop: Spot, after: Spot) -> Option<f32> {
        let vehicle = &self.fleet[route.kind as usize];
        if !self.suits(stop, route.kind)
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
            |dimension| self.space.instance.demands(dimension)[self.space.node(stop) as usize];
        if !self.holds(route.slot, route.kind, demand) {
            return None;
        }
        if !self.ordered {
            return Some(0.0);
        }
        let whole = head
            .then(self.drive(vehicle, before, stop), visit)
            .then(self.drive(vehicle, stop, after), tail);
        let old = self.routes[route.slot as usize].whole.map_or(0.0, |whole| whole.duration);
        obeys(vehicle, &whole).then(|| (whole.duration - old).max(0.0) as f32)
    }

    fn duration(&mut self, route: View, kind: u32) -> Option<f64> {
        let vehicle = &self.fleet[kind as usize];
        self.refresh(route);
        let allowed = vehicle.max_stops.is_none_or(|most| route.stops.len() <= most)
            && self.holds(route.slot, kind, |_| 0)
            && (self.skill_sets.is_empty()
                || route.stops.iter().all(|&stop| self.suits(stop, kind)));
        if !allowed || !self.ordered {
            return allowed.then_some(0.0);
        }
        let whole = if kind == route.kind {
            self.routes[route.slot as usize].whole?
        } else {
            self.drive_as(route, vehicle)
        };
        obeys(vehicle, &whole).then_some(whole.duration)
    }
}

impl Rich<'_> {
    #[inline]
    fn suits(&self, stop: Spot, kind: u32) -> bool {
        self.skill_sets
            .get(stop as usize)
            .is_none_or(|&set| self.suits[set as usize][kind as usize])
    }

    /// Whether the route's load and `more` fit in the dimensions after the first.
    #[inline]
    fn holds(&self, slot: Slot, kind: u32, more: impl Fn(usize) -> i64) -> bool {
        let mut loads = (1..).zip(&self.routes[slot as usize].loads);
        loads.all(|(dimension, load)| {
            load + more(dimension) <= self.space.instance.capacity(kind as usize, dimension)
        })
    }

    fn learn(&mut self, route: View) {
        let (space, slot) = (self.space, route.slot as usize);
        if slot >= self.routes.len() {
            self.routes.resize(slot + 1, KnownRoute::default());
        }
        let whole = (self.ordered && !route.stops.is_empty()).then(|| self.time(route));
        let known = &mut self.routes[slot];
        (known.fresh, known.whole) = (true, whole);
        known.loads.clear();
        known.loads.extend((1..space.instance.day().dimensions()).map(|dimension| {
            let demands = space.instance.demands(dimension);
            route.stops.iter().map(|&stop| demands[space.node(stop) as usize]).sum::<i64>()
        }));
    }

    /// Works out each stop's head and tail, and returns the whole route.
    fn time(&mut self, route: View) -> Stretch {
        let (vehicle, depot) = (&self.fleet[route.kind as usize], self.space.depot());
        let ((mut head, end), mut previous) = (ends(vehicle), depot);
        for &stop in route.stops {
            if self.stops[stop as usize].previous != previous {
                self.stops[stop as usize].drive = self.drive(vehicle, previous, stop);
            }
            let known = &mut self.stops[stop as usize];
            head = head.then(known.drive, &known.visit);
            (known.head, known.previous, previous) = (head, previous, stop);
        }
        let way_back = self.drive(vehicle, previous, depot);
        let (mut tail, mut onward) = (end, way_back);
        for &stop in route.stops.iter().rev() {
            let known = &mut self.stops[stop as usize];
            tail = known.visit.then(onward, &tail);
            (known.tail, onward) = (tail, known.drive);
            self.gates[stop as usize] =
                [known.head.ready() as f32 * 0.999_999, tail.latest as f32 * 1.000_001];
        }
        head.then(way_back, &end)
    }

    /// A fresh route's timing with another vehicle type.
    fn drive_as(&self, route: View, vehicle: &VehicleType) -> Stretch {
        let ((start, end), depot) = (ends(vehicle), self.space.depot());
        let known = route.stops.iter().map(|&stop| &self.stops[stop as usize]);
        let head = known.fold(start, |head, known| head.then(known.drive, &known.visit));
        head.then(self.drive(vehicle, route.stops.last().copied().unwrap_or(depot), depot), &end)
    }

    #[inline]
    fn drive(&self, vehicle: &VehicleType, from: Spot, to: Spot) -> Drive {
        if vehicle.open_route && !self.space.is_stop(to) {
            return Drive::default();
        }
        let (distance, duration) =
            self.space.instance.leg(self.space.node(from), self.space.node(to));
        Drive { distance, duration }
    }
}

#[inline]
fn ends(vehicle: &VehicleType) -> (Stretch, Stretch) {
    (Stretch::visit(vehicle.shift, 0.0), Stretch::visit(Window::new(0.0, vehicle.shift.end), 0.0))
}

#[inline]
fn obeys(vehicle: &VehicleType, whole: &Stretch) -> bool {
    whole.is_timely()
        && vehicle.max_duration.is_none_or(|limit| keeps_to(whole.ready(), whole.earliest + limit))
        && vehicle.max_distance.is_none_or(|limit| keeps_to(whole.distance, limit))
}
