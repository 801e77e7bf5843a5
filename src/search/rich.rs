//! Every rule beyond one capacity: time, limits, skills, more dimensions, missing roads.

use super::legs::Legs;
use super::routes::{Routes, Slot};
use super::rules::Rules;
use super::space::{Space, Spot};
use super::stretch::{Drive, Stretch, keeps_to};
use crate::{VehicleType, Window};

/// What is known about a spot on a route that is not stale.
#[derive(Clone, Copy)]
struct Known {
    /// From the depot up to and including the spot.
    head: Stretch,
    /// From the spot to the route's end.
    tail: Stretch,
    /// The leg to `next`, kept since most legs outlast a change to their route.
    drive: Drive,
    next: Spot,
}

/// Checks an insertion in constant time, from each stop's head and tail.
pub(super) struct Rich {
    /// Whether any rule depends on the order of stops.
    ordered: bool,
    reversible: bool,
    /// Each stop as a stretch of its own.
    visits: Vec<Stretch>,
    known: Vec<Known>,
    /// Each route from end to end, by slot.
    wholes: Vec<Stretch>,
    /// For each stop, an index into `suits`; empty where no stop needs a skill.
    skill_sets: Vec<u32>,
    /// For each set of skills that a stop needs, whether each vehicle type has them.
    suits: Vec<Vec<bool>>,
    /// Load dimensions after the first.
    extra_dimensions: usize,
    /// By slot, then extra dimension.
    loads: Vec<i64>,
}

impl Rules for Rich {
    const PLAIN: bool = false;

    fn new(space: &Space) -> Self {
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
        Self {
            ordered: day.has_time_rules()
                || day.fleet.iter().any(|kind| kind.max_distance.is_some())
                || geography.distances().or(geography.durations()).is_some(),
            reversible: space.instance.is_symmetric()
                && stops().all(|stop| stop.window == Window::ALWAYS),
            visits: stops().map(|stop| Stretch::visit(stop.window, stop.service_time)).collect(),
            known: Vec::new(),
            wholes: Vec::new(),
            skill_sets,
            suits,
            extra_dimensions: day.dimensions() - 1,
            loads: Vec::new(),
        }
    }

    fn allows_reversal(&self) -> bool {
        self.reversible
    }

    #[inline]
    fn insertion<L: Legs>(
        &mut self,
        routes: &mut Routes<L>,
        stop: Spot,
        before: Spot,
    ) -> Option<f32> {
        let (space, link) = (routes.space, *routes.link(before));
        let route = *routes.route(link.slot);
        let vehicle = &space.instance.day().fleet[route.kind as usize];
        if !self.suits(stop, route.kind)
            || vehicle.max_stops.is_some_and(|most| route.size as usize >= most)
        {
            return None;
        }
        self.refresh(routes, link.slot);
        let demand = |dimension| space.instance.demands(dimension)[space.node(stop) as usize];
        if !self.holds(space, link.slot, route.kind, demand) {
            return None;
        }
        if !self.ordered {
            return Some(0.0);
        }
        let (head, tail) =
            (&self.known[before as usize].head, &self.known[link.after as usize].tail);
        let visit = &self.visits[stop as usize];
        // Most places fail on the windows alone, with no need to measure a leg.
        if !keeps_to(head.ready(), visit.latest) || !keeps_to(visit.ready(), tail.latest) {
            return None;
        }
        let whole = head
            .then(drive(space, vehicle, before, stop), visit)
            .then(drive(space, vehicle, stop, link.after), tail);
        let time_rate = routes.fleet.kinds[route.kind as usize].time_rate;
        let old = self.wholes[link.slot as usize].duration;
        obeys(vehicle, &whole).then(|| (time_rate * (whole.duration - old)) as f32)
    }

    fn cost<L: Legs>(&mut self, routes: &mut Routes<L>, slot: Slot, kind: u32) -> Option<f64> {
        let (space, route) = (routes.space, *routes.route(slot));
        let (vehicle, costs) =
            (&space.instance.day().fleet[kind as usize], &routes.fleet.kinds[kind as usize]);
        self.refresh(routes, slot);
        let allowed = vehicle.max_stops.is_none_or(|most| route.size as usize <= most)
            && self.holds(space, slot, kind, |_| 0)
            && (self.skill_sets.is_empty()
                || routes.stops_of(slot).all(|stop| self.suits(stop, kind)));
        if !allowed {
            return None;
        }
        let way_back = if costs.open { routes.link(routes.depot_of(slot)).leg_in } else { 0.0 };
        let cost = costs.fixed + f64::from(costs.rate) * (route.length - f64::from(way_back));
        if !self.ordered {
            return Some(cost);
        }
        let whole = if kind == route.kind {
            self.wholes[slot as usize]
        } else {
            self.drive_as(routes, slot, vehicle)
        };
        obeys(vehicle, &whole).then_some(cost + costs.time_rate * whole.duration)
    }
}

impl Rich {
    #[inline]
    fn suits(&self, stop: Spot, kind: u32) -> bool {
        self.skill_sets
            .get(stop as usize)
            .is_none_or(|&set| self.suits[set as usize][kind as usize])
    }

    /// Whether the route's load and `more` fit in the dimensions after the first.
    #[inline]
    fn holds(&self, space: &Space, slot: Slot, kind: u32, more: impl Fn(usize) -> i64) -> bool {
        (1..=self.extra_dimensions).all(|dimension| {
            let load = self.loads[slot as usize * self.extra_dimensions + dimension - 1];
            load + more(dimension) <= space.instance.capacity(kind as usize, dimension)
        })
    }

    #[inline]
    fn refresh<L: Legs>(&mut self, routes: &mut Routes<L>, slot: Slot) {
        if std::mem::take(&mut routes.slots[slot as usize].stale) {
            self.weigh(routes, slot);
            if self.ordered {
                self.time(routes, slot);
            }
        }
    }

    fn weigh<L: Legs>(&mut self, routes: &Routes<L>, slot: Slot) {
        self.loads.resize(routes.slots.len() * self.extra_dimensions, 0);
        for dimension in 1..=self.extra_dimensions {
            let demands = routes.space.instance.demands(dimension);
            let load =
                routes.stops_of(slot).map(|stop| demands[routes.space.node(stop) as usize]).sum();
            self.loads[slot as usize * self.extra_dimensions + dimension - 1] = load;
        }
    }

    fn time<L: Legs>(&mut self, routes: &Routes<L>, slot: Slot) {
        let (space, depot) = (routes.space, routes.depot_of(slot));
        let vehicle = &space.instance.day().fleet[routes.route(slot).kind as usize];
        let (start, end) = ends(vehicle);
        let unknown = Known { head: start, tail: end, drive: Drive::default(), next: Spot::MAX };
        self.known.resize(routes.links.len(), unknown);
        self.wholes.resize(routes.slots.len(), start);
        let (mut spot, mut head) = (depot, start);
        loop {
            let (next, known) = (routes.link(spot).after, &mut self.known[spot as usize]);
            // The way back depends on the vehicle type, so it is never taken as known.
            if known.next != next || next == depot {
                (known.next, known.drive) = (next, drive(space, vehicle, spot, next));
            }
            known.head = head;
            head = head.then(known.drive, self.visits.get(next as usize).unwrap_or(&end));
            spot = next;
            if spot == depot {
                break;
            }
        }
        self.wholes[slot as usize] = head;
        self.known[depot as usize].tail = end;
        let (mut spot, mut tail) = (routes.link(depot).before, end);
        while spot != depot {
            let known = &mut self.known[spot as usize];
            tail = self.visits[spot as usize].then(known.drive, &tail);
            known.tail = tail;
            spot = routes.link(spot).before;
        }
    }

    /// A fresh route's timing with another vehicle type.
    fn drive_as<L: Legs>(&self, routes: &Routes<L>, slot: Slot, vehicle: &VehicleType) -> Stretch {
        let ((mut head, end), mut last) = (ends(vehicle), routes.depot_of(slot));
        for stop in routes.stops_of(slot) {
            head = head.then(self.known[last as usize].drive, &self.visits[stop as usize]);
            last = stop;
        }
        head.then(drive(routes.space, vehicle, last, routes.space.depot()), &end)
    }
}

fn ends(vehicle: &VehicleType) -> (Stretch, Stretch) {
    (Stretch::visit(vehicle.shift, 0.0), Stretch::visit(Window::new(0.0, vehicle.shift.end), 0.0))
}

#[inline]
fn drive(space: &Space, vehicle: &VehicleType, from: Spot, to: Spot) -> Drive {
    if vehicle.open_route && !space.is_stop(to) {
        return Drive::default();
    }
    let (distance, duration) = space.instance.leg(space.node(from), space.node(to));
    Drive { distance, duration }
}

#[inline]
fn obeys(vehicle: &VehicleType, whole: &Stretch) -> bool {
    whole.is_timely()
        && vehicle.max_duration.is_none_or(|limit| keeps_to(whole.ready(), whole.earliest + limit))
        && vehicle.max_distance.is_none_or(|limit| keeps_to(whole.distance, limit))
}
