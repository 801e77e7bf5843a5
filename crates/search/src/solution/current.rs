//! The current solution: routes, unserved stops, and what its steps aim at.

use super::best::Best;
use super::routes::{ELSEWHERE, Journal, Route, Routes, Slot};
use super::stored::{Score, StoredRoute, StoredSolution};
use super::unserved::Unserved;
use crate::constraints::approval::Booking;
use crate::constraints::composition::is_whole;
use crate::constraints::sequence::{Assessment, Sequence};
use crate::data::fleet::Fleet;
use crate::data::legs::Legs;
use crate::data::nodes::{Node, Nodes};

pub struct Solution<'a, L> {
    pub routes: Routes<'a, L>,
    pub unserved: Unserved,
    /// The stops that it routes, in rising order. Of alternatives, it has one.
    pub members: Vec<Node>,
    pub best: Best,
    pub goal: Goal,
    /// On a general day.
    sequence: Option<Sequence<'a>>,
}

/// What the steps of a general day aim at, beside a low cost.
pub struct Goal {
    pub most_routes: usize,
    /// Whether an insertion takes optional stops too, whatever they cost. One alone seldom pays for
    /// its route, so a first plan starts with all of them.
    pub serves_all: bool,
    /// What prizes count more. A route that is given up while it is still poor does not come back.
    pub prize_markup: f64,
    /// By stop, while the search presses to serve all: for how many steps it has been left out.
    /// That is then all that counts (Christiaens and Vanden Berghe, 2020).
    pub absences: Vec<u32>,
    pub minimums: Minimums,
}

/// How the steps treat the vehicles' minimums of stops.
#[derive(Clone, Copy, Default, PartialEq)]
pub enum Minimums {
    /// A route may begin short, if that serves a stop more.
    #[default]
    Sought,
    /// The same, by steps that leave no overload.
    Repaired,
    /// They come before any stop.
    Insisted,
    /// No route begins short.
    Kept,
}

/// In a score, a stop that a vehicle lacks for its minimum outweighs the importance of all stops.
const SHORTAGE_BITS: u32 = 84;

impl Default for Goal {
    fn default() -> Self {
        Self {
            most_routes: usize::MAX,
            serves_all: false,
            prize_markup: 0.0,
            absences: Vec::new(),
            minimums: Minimums::default(),
        }
    }
}

impl<'a, L: Legs> Solution<'a, L> {
    pub fn new(nodes: &'a Nodes<'a>, legs: &'a L, fleet: &'a Fleet) -> Self {
        let no_road = legs.no_road().map(|length| f64::from(length) * legs.unit());
        Self {
            routes: Routes::new(nodes, legs, fleet),
            unserved: Unserved::default(),
            members: Vec::new(),
            best: Best::default(),
            goal: Goal::default(),
            sequence: fleet.is_general().then(|| Sequence::new(nodes, no_road)),
        }
    }

    /// Starts afresh. A route that breaks a hard rule or finds no vehicle leaves its stops
    /// unserved, and the result is then false.
    pub fn load(&mut self, stored: &StoredSolution) -> bool {
        self.routes.clear();
        self.best = Best::default();
        let (nodes, mut unserved) = (self.routes.nodes, stored.unserved.clone());
        for StoredRoute { vehicle_type, weight, stops, departure } in &stored.routes {
            match self.assess_as_new(*vehicle_type, stops, *departure) {
                Some(assessment) => {
                    let slot = self.routes.spare(|_| false);
                    self.routes.slots[slot as usize].weight = *weight;
                    self.install(slot, *vehicle_type, stops, assessment);
                }
                None => unserved.extend(stops.iter().filter(|&&node| nodes.is_stop(node))),
            }
        }
        self.unserved.reset(&unserved, &mut self.routes);
        let is_member = |&stop: &Node| self.routes.home(stop).slot != ELSEWHERE;
        self.members = (0..nodes.depot()).filter(is_member).collect();
        self.record_if_best();
        unserved.len() == stored.unserved.len()
    }

    /// A copy, feasible or not.
    pub fn store(&self) -> StoredSolution {
        StoredSolution {
            routes: self.routes.in_use().map(|slot| self.routes.route(slot).store()).collect(),
            unserved: self.unserved.stops().to_vec(),
            score: self.score(),
        }
    }

    /// Without penalties.
    #[inline]
    pub fn score(&self) -> Score {
        // On a day that is planned again, minimums are only an aim.
        let shortage = match self.routes.shortage {
            shortage if shortage == 0 || self.routes.nodes.jobs().is_replanned => 0,
            shortage => i128::from(shortage) << SHORTAGE_BITS,
        };
        Score { missed: self.unserved.missed + shortage, cost: self.cost() }
    }

    /// The best valid plan so far, if there has been one.
    pub fn best_plan(&self) -> Option<StoredSolution> {
        self.best.solution(&self.members, self.routes.nodes)
    }

    #[inline]
    fn cost(&self) -> f64 {
        let routes = &self.routes;
        match self.sequence {
            None => routes.cost,
            _ => {
                routes.cost
                    + routes.cost_of(routes.balance)
                    + self.unserved.prizes / routes.fleet.unit
            }
        }
    }

    /// With penalties, and `of_missing` for each unit of importance left out or of shortage.
    pub fn penalised_cost(&self, of_missing: f64) -> f64 {
        let missed = (self.unserved.missed as f64 + self.routes.shortage as f64) * of_missing;
        self.cost() + missed + self.routes.slots.iter().map(Route::penalty).sum::<f64>()
    }

    /// What the rules make of a route; `None` if it breaks a hard one.
    #[inline]
    pub fn assess(&mut self, vehicle_type: u32, stops: &[Node]) -> Option<Assessment> {
        match &mut self.sequence {
            Some(sequence) => sequence.analyse(vehicle_type, stops),
            None => Some(Assessment::default()),
        }
    }

    /// The same for one more route, which must also be whole and approved, and needs a free vehicle
    /// that has the hours. It keeps the `departure` that it has booked, if it can.
    pub fn assess_as_new(
        &mut self,
        class: u32,
        stops: &[Node],
        departure: Option<f64>,
    ) -> Option<Assessment> {
        self.routes.has_free(class).then_some(())?;
        let mut exact = self.assess(class, stops)?;
        if let Some(jobs) = self.sequence.as_ref().map(|_| self.routes.nodes.jobs()) {
            is_whole(jobs, stops).then_some(())?;
            if jobs.needs_approval() && !stops.is_empty() {
                let booking = departure.map_or(Booking::Packed, Booking::Firm);
                exact = self.approve((class, stops), exact, booking, |_, own| own)?;
            }
        }
        self.routes.has_hours_for(class, &exact).then_some(exact)
    }

    /// See [`Sequence::approve`]. `booked` turns a slot's class and departure into those that count.
    pub fn approve(
        &mut self,
        route: (u32, &[Node]),
        plain: Assessment,
        booking: Booking,
        booked: impl Fn(Slot, Option<(u32, f64)>) -> Option<(u32, f64)>,
    ) -> Option<Assessment> {
        let routes = &self.routes;
        let others = routes.all_slots().filter_map(|slot| {
            let Route { vehicle_type, assessment, .. } = routes.route(slot);
            booked(slot, assessment.departure.map(|time| (*vehicle_type, time)))
        });
        self.sequence.as_mut()?.approve(route, plain, booking, others)
    }

    /// Keeps what the city's own rule adds well below the cost of a stop that is left out.
    pub fn soften_surcharges(&mut self, of_missing: f64) {
        let high = of_missing / 100.0 * self.routes.fleet.unit;
        self.sequence.iter_mut().for_each(|sequence| sequence.high_surcharge = high);
    }

    #[inline]
    pub fn install(
        &mut self,
        slot: Slot,
        vehicle_type: u32,
        stops: &[Node],
        assessment: Assessment,
    ) {
        self.routes.install(slot, vehicle_type, stops, assessment);
        self.best.note_change(slot);
    }

    /// Leaves a route's stops unserved.
    pub fn empty(&mut self, slot: Slot) {
        let (route, nodes) = (self.routes.route(slot), self.routes.nodes);
        self.unserved.dropped.extend(route.stops().iter().filter(|&&node| nodes.is_stop(node)));
        self.install(slot, route.vehicle_type, &[], Assessment::default());
        self.unserved.end_step(true, &mut self.routes);
    }

    /// Runs `trial`, and undoes all its steps unless it returns true.
    pub fn keep_if(&mut self, trial: impl FnOnce(&mut Self) -> bool) {
        let unserved = self.unserved.stops().to_vec();
        self.routes.journal = Some(Journal::default());
        let keeps = trial(self);
        let Some(Journal(entries)) = self.routes.journal.take().filter(|_| !keeps) else { return };
        // `install` gives no new home to the stops that a route begins with already.
        for (slot, ..) in &entries {
            self.install(*slot, 0, &[], Assessment::default());
        }
        for (slot, route, assessment) in entries {
            self.install(slot, route.vehicle_type, &route.stops, assessment);
            self.routes.slots[slot as usize].weight = route.weight;
        }
        self.unserved.reset(&unserved, &mut self.routes);
    }

    #[inline]
    pub fn record_if_best(&mut self) {
        if self.routes.infeasible == 0 && self.score().beats(self.best.score) {
            self.best.record(&self.routes.slots, self.score(), !self.unserved.stops().is_empty());
        }
    }

    /// Panics unless every route's load, time and cost are what a fresh computation gives.
    pub fn assert_consistent(&self) {
        let Routes { nodes, legs, fleet, .. } = self.routes;
        let (mut fresh, mut total) = (Self::new(nodes, legs, fleet), 0.0);
        let mut used = vec![0; fleet.types.len()];
        for slot in self.routes.in_use() {
            let route = self.routes.route(slot);
            let (vehicle, stops) = (&fleet.types[route.vehicle_type as usize], route.stops());
            let at_home =
                |&node: &Node| !nodes.is_stop(node) || self.routes.home(node).slot == slot;
            assert!(stops.iter().all(at_home));
            let fresh =
                fresh.assess(route.vehicle_type, stops).expect("a route breaks a hard rule");
            assert_eq!(route.assessment.excess, fresh.excess);
            if fleet.is_general() {
                assert!(is_close(
                    route.cost,
                    (fresh.cost + route.assessment.surcharge) / fleet.unit
                ));
                assert!(is_whole(nodes.jobs(), stops));
            } else {
                assert_eq!(route.room, vehicle.capacity - nodes.load(stops));
                assert!(is_close(route.cost, vehicle.cost(legs.length(nodes.depot(), stops))));
            }
            total += route.cost;
            used[route.vehicle_type as usize] += 1;
        }
        assert!(is_close(self.routes.cost, total));
        assert_eq!(used, self.routes.used);
    }
}

pub fn is_close(a: f64, b: f64) -> bool {
    (a - b).abs() < 1e-3 * (1.0 + a.abs())
}
