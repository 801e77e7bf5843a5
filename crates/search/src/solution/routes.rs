//! The current routes. A step only reads them, until it is accepted.

use super::stored::StoredRoute;
use crate::constraints::sequence::Assessment;
use crate::data::fleet::Fleet;
use crate::data::legs::Legs;
use crate::data::nodes::{Node, Nodes};
use ncfrs_core::problem::Balance;

/// A route's number.
pub type Slot = u32;

/// The first two slots are not routes, but say why a stop is on none: here, that it belongs to
/// another thread's region, or that an alternative stands in for it.
pub const ELSEWHERE: Slot = 0;
/// The stop is left out.
pub const UNSERVED: Slot = 1;
const FIRST_ROUTE: Slot = 2;
/// Routes are copied this many nodes at a time, so their arrays run on for as many.
pub const STRIDE: usize = 16;

/// No exchange of tails overloads a route by more than this share of its capacity, or than so many mean
/// loads if that is more. A greater overload could flee from each rising penalty weight to the next route,
/// and grow by whole routes on the way.
const MOST_OVERLOAD_SHARE: f64 = 0.3;
const MOST_OVERLOAD_STOPS: f64 = 3.0;

/// Where a stop is. The depot is at position 0, and again after the last stop.
#[derive(Clone, Copy, Debug, Default)]
pub struct Home {
    pub slot: Slot,
    pub position: u32,
}

impl Home {
    #[inline]
    pub fn is_route(self) -> bool {
        self.slot >= FIRST_ROUTE
    }
}

/// One route. Its arrays are by position, and kept apart so that they copy as vectors. On a general
/// day its copy has its points and legs.
#[derive(Clone, Debug, Default)]
pub struct Route {
    /// Capacity less load in the first dimension; below zero the route is overloaded. On a general
    /// day it is 0, and all overload is in the assessment.
    pub room: i64,
    /// What a unit of overload costs on this route.
    pub weight: f32,
    /// Below this, overloading the route might pay for a whole other route.
    pub least_weight: f32,
    /// How often it has been written.
    pub version: u64,
    pub vehicle_type: u32,
    pub size: usize,
    /// The sum of its legs, the way back included.
    pub length: f64,
    /// Without penalties.
    pub cost: f64,
    pub assessment: Assessment,
    pub nodes: Vec<Node>,
    pub x: Vec<f32>,
    pub y: Vec<f32>,
    /// The leg that ends at each position.
    pub legs: Vec<f32>,
    /// The load of the stops up to and including each position.
    pub loads: Vec<i64>,
}

/// What `room` below zero and an [`Assessment`]'s `excess` cost at a penalty weight.
#[inline]
pub fn penalty(weight: f32, room: i64, excess: f32) -> f64 {
    f64::from(weight) * ((-room).max(0) as f64 + f64::from(excess))
}

/// Four sums at once hide the latency of each addition.
#[inline]
pub fn sum(legs: &[f32]) -> f64 {
    let (fours, rest) = legs.as_chunks::<4>();
    let mut sums = [0.0; 4];
    for four in fours {
        sums.iter_mut().zip(four).for_each(|(sum, &leg)| *sum += f64::from(leg));
    }
    let rest: f64 = rest.iter().map(|&leg| f64::from(leg)).sum();
    (sums[0] + sums[1]) + (sums[2] + sums[3]) + rest
}

impl Route {
    #[inline]
    pub fn stops(&self) -> &[Node] {
        &self.nodes[1..=self.size]
    }

    #[inline]
    pub fn load(&self) -> i64 {
        self.loads[self.size]
    }

    pub fn store(&self) -> StoredRoute {
        let Self { vehicle_type, weight, .. } = *self;
        StoredRoute {
            vehicle_type,
            weight,
            stops: self.stops().to_vec(),
            departure: self.assessment.departure,
        }
    }

    #[inline]
    pub fn way_back(&self) -> f32 {
        self.legs[self.size + 1]
    }

    #[inline]
    pub fn penalty(&self) -> f64 {
        penalty(self.weight, self.room, self.assessment.excess)
    }

    /// Works out its points, its legs after position `unchanged`, and its length.
    #[inline]
    fn measure(&mut self, source: &impl Legs, unchanged: usize) {
        let end = self.size + 2;
        let (nodes, legs) = (&self.nodes[..end], &mut self.legs[..end]);
        let (x, y) = (&mut self.x[..end], &mut self.y[..end]);
        for at in unchanged..end {
            [x[at], y[at]] = source.point(nodes[at]);
        }
        let (nodes, x, y) = (&nodes[unchanged..], &x[unchanged..], &y[unchanged..]);
        source.fill_in(nodes, x, y, &mut legs[unchanged + 1..]);
        self.length = sum(&legs[1..]);
    }

    /// Whether it breaks a soft rule.
    #[inline]
    pub fn is_infeasible(&self) -> bool {
        self.room < 0 || self.assessment.excess > 0.0
    }
}

/// Routes as they were before a trial changed them.
#[derive(Default)]
pub struct Journal(pub Vec<(Slot, StoredRoute, Assessment)>);

impl Journal {
    #[cold]
    fn remember(&mut self, slot: Slot, route: &Route) {
        if self.0.iter().all(|entry| entry.0 != slot) {
            self.0.push((slot, route.store(), route.assessment));
        }
    }
}

pub struct Routes<'a, L> {
    pub nodes: &'a Nodes<'a>,
    pub legs: &'a L,
    pub fleet: &'a Fleet,
    pub homes: Vec<Home>,
    pub slots: Vec<Route>,
    /// The vehicles that it may use, and those in use, by type.
    pub vehicles: Vec<usize>,
    pub used: Vec<usize>,
    /// By type: the slot that a route of it was last put in.
    pub last_slots: Vec<Slot>,
    pub count: usize,
    /// How many of them break a soft rule.
    pub infeasible: usize,
    /// The sum of the routes' costs.
    pub cost: f64,
    /// How often a route or a penalty weight has changed.
    pub version: u64,
    /// How uneven they are, on a day where that costs something.
    pub balance: Option<Balance>,
    /// How many stops the vehicles lack for their minimums.
    pub shortage: i64,
    /// See [`PenaltyScale`](super::penalty::PenaltyScale).
    pub least_markup: f32,
    /// While there is one, it learns of every route before it changes.
    pub journal: Option<Journal>,
    /// Every empty slot, and some that have been filled since.
    spares: Vec<Slot>,
}

impl<'a, L: Legs> Routes<'a, L> {
    pub fn new(nodes: &'a Nodes<'a>, legs: &'a L, fleet: &'a Fleet) -> Self {
        let day = nodes.instance.day();
        let minds_balance = day.cost_per_uneven_duration + day.cost_per_uneven_stops > 0.0;
        let jobs = fleet.is_general().then(|| nodes.jobs());
        let required =
            jobs.iter().flat_map(|jobs| jobs.must_be_used.iter().map(|&it| jobs.class(it)));
        Self {
            shortage: required.map(|class| (class.count * class.least_stops) as i64).sum(),
            balance: minds_balance.then(Balance::default),
            nodes,
            legs,
            fleet,
            homes: vec![Home::default(); nodes.stops],
            slots: vec![Route::default(); FIRST_ROUTE as usize],
            vehicles: fleet.counts(),
            used: vec![0; fleet.types.len()],
            last_slots: vec![ELSEWHERE; fleet.types.len()],
            count: 0,
            infeasible: 0,
            cost: 0.0,
            version: 0,
            least_markup: 0.0,
            journal: None,
            spares: Vec::new(),
        }
    }

    /// Forgets every route, but keeps their memory.
    pub fn clear(&mut self) {
        self.spares.clear();
        for slot in self.all_slots().rev() {
            self.install(slot, 0, &[], Assessment::default());
        }
        self.spares = self.all_slots().rev().collect();
        self.homes.fill(Home::default());
        self.cost = 0.0;
        self.refresh_balance();
    }

    #[inline]
    pub fn home(&self, stop: Node) -> Home {
        self.homes[stop as usize]
    }

    #[inline]
    pub fn route(&self, slot: Slot) -> &Route {
        &self.slots[slot as usize]
    }

    #[inline]
    pub fn has_free(&self, vehicle_type: u32) -> bool {
        self.used[vehicle_type as usize] < self.vehicles[vehicle_type as usize]
    }

    /// The most overload that an exchange of tails may leave on a route.
    #[inline]
    pub fn most_overload(&self, slot: Slot) -> f64 {
        let capacity = self.fleet.types[self.route(slot).vehicle_type as usize].capacity;
        (MOST_OVERLOAD_SHARE * capacity as f64).max(MOST_OVERLOAD_STOPS * self.nodes.mean_demand)
    }

    /// Sums the balance anew, since a running sum of squares loses digits.
    pub fn refresh_balance(&mut self) {
        let workloads = self.slots.iter().map(|route| route.assessment.workload());
        self.balance = self.balance.map(|_| Balance::of(workloads));
    }

    /// What an imbalance costs, in the search's unit.
    #[inline]
    pub fn cost_of(&self, balance: Option<Balance>) -> f64 {
        balance.map_or(0.0, |balance| balance.cost(self.nodes.instance.day()) / self.fleet.unit)
    }

    /// The slots that hold a route.
    pub fn in_use(&self) -> impl Iterator<Item = Slot> {
        self.all_slots().filter(|&slot| self.route(slot).size > 0)
    }

    /// Every slot that can hold a route, empty or not.
    pub fn all_slots(&self) -> std::ops::Range<Slot> {
        FIRST_ROUTE..self.slots.len() as Slot
    }

    /// An empty slot for which `is_taken` is false.
    pub fn spare(&mut self, is_taken: impl Fn(Slot) -> bool) -> Slot {
        while self.spares.last().is_some_and(|&slot| self.route(slot).size > 0) {
            self.spares.pop();
        }
        let is_free = |&&slot: &&Slot| self.route(slot).size == 0 && !is_taken(slot);
        self.spares.iter().rev().find(is_free).copied().unwrap_or_else(|| {
            let slot = self.slots.len() as Slot;
            self.slots.push(Route { nodes: vec![self.nodes.depot()], ..Route::default() });
            self.install(slot, 0, &[], Assessment::default());
            self.spares.push(slot);
            slot
        })
    }

    /// Takes note that a stop stands in for its alternatives.
    #[inline]
    pub fn supersede_alternatives(&mut self, stop: Node) {
        let all = self.nodes.ties().into_iter().flat_map(|ties| ties.alternatives(&stop));
        all.filter(|&&other| other != stop)
            .for_each(|&it| self.homes[it as usize] = Home::default());
    }

    /// Follows the minimums and the alternatives, before a route of a general day is written.
    #[inline(never)]
    fn follow_change(&mut self, slot: Slot, class: u32, stops: &[Node]) {
        let (jobs, old) = (self.nodes.jobs(), self.route(slot));
        if jobs.has_minimums {
            let count =
                |nodes: &[Node]| nodes.iter().filter(|&&node| !jobs.is_reload(node)).count();
            self.shortage += jobs.class(class).shortage(count(stops))
                - jobs.class(old.vehicle_type).shortage(count(old.stops()));
        }
        if jobs.ties.has_choices() {
            stops.iter().for_each(|&stop| self.supersede_alternatives(stop));
        }
    }

    /// Makes `stops` the whole of a route. Those that it held before must be given other homes.
    pub fn install(
        &mut self,
        slot: Slot,
        vehicle_type: u32,
        stops: &[Node],
        assessment: Assessment,
    ) {
        if let Some(journal) = &mut self.journal {
            journal.remember(slot, &self.slots[slot as usize]);
        }
        if self.fleet.is_general() {
            self.follow_change(slot, vehicle_type, stops);
        }
        let (route, depot) = (&mut self.slots[slot as usize], self.nodes.depot());
        if route.size > 0 {
            self.used[route.vehicle_type as usize] -= 1;
            self.count -= 1;
            self.infeasible -= usize::from(route.is_infeasible());
            if stops.is_empty()
                && !self.spares.iter().rev().take(STRIDE).any(|&spare| spare == slot)
            {
                self.spares.push(slot);
            }
        }
        let (size, end) = (stops.len(), stops.len() + 2);
        if route.nodes.len() < end + STRIDE {
            route.nodes.resize(end + STRIDE, depot);
            route.loads.resize(end + STRIDE, 0);
            for values in [&mut route.x, &mut route.y, &mut route.legs] {
                values.resize(end + STRIDE, 0.0);
            }
        }
        let unchanged = route.stops().iter().zip(stops).take_while(|(old, new)| old == new).count();
        route.nodes[1..=size].copy_from_slice(stops);
        route.nodes[size + 1] = depot;
        let vehicle = &self.fleet.types[vehicle_type as usize];
        let (nodes, loads) = (&route.nodes[..end], &mut route.loads[..end]);
        let mut load = loads[unchanged];
        for at in unchanged + 1..end {
            if let Some(home) = self.homes.get_mut(nodes[at] as usize) {
                *home = Home { slot, position: at as u32 };
                load += self.nodes.demands[nodes[at] as usize];
            }
            loads[at] = load;
        }
        (route.size, route.vehicle_type) = (size, vehicle_type);
        let cost = if self.fleet.is_general() {
            let workloads = [route.assessment, assessment].map(|each| each.workload());
            self.balance = self.balance.map(|it| it.replacing(workloads[0], workloads[1]));
            assessment.cost / self.fleet.unit
        } else {
            route.measure(self.legs, unchanged);
            route.room = vehicle.capacity - load;
            if size == 0 { 0.0 } else { vehicle.cost(route.length) }
        };
        self.cost += cost - route.cost;
        self.version += 1;
        (route.cost, route.assessment, route.version) = (cost, assessment, route.version + 1);
        route.least_weight = self.least_markup * cost as f32 * vehicle.share_a_unit;
        route.weight = route.weight.max(route.least_weight);
        if size > 0 {
            self.used[vehicle_type as usize] += 1;
            self.last_slots[vehicle_type as usize] = slot;
            self.count += 1;
            self.infeasible += usize::from(route.is_infeasible());
        }
    }
}
