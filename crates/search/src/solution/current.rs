//! The current solution: routes, unserved stops, and what the rules know about them.

use super::best::Best;
use super::edits::Edits;
use super::routes::{ELSEWHERE, Journal, Route, Routes};
use super::stored::{Score, StoredRoute, StoredSolution};
use super::unserved::Unserved;
use crate::constraints::rules::{Assessment, Rules, Slot, View};
use crate::data::fleet::Fleet;
use crate::data::legs::Legs;
use crate::data::nodes::{Node, Nodes};

pub struct Solution<'a, L, R> {
    pub routes: Routes<'a, L>,
    pub unserved: Unserved,
    pub rules: R,
    /// The stops that it routes, in rising order.
    pub members: Vec<Node>,
    pub best: Best,
}

impl<'a, L: Legs, R: Rules<'a>> Solution<'a, L, R> {
    pub fn new(nodes: &'a Nodes<'a>, legs: &'a L, fleet: &'a Fleet) -> Self {
        Self {
            routes: Routes::new(nodes, legs, fleet),
            unserved: Unserved::default(),
            rules: R::new(nodes),
            members: Vec::new(),
            best: Best::default(),
        }
    }

    /// Starts afresh from a solution that keeps to every hard rule.
    pub fn load(&mut self, stored: &StoredSolution) {
        self.routes.clear();
        if R::GENERAL {
            self.routes.all_slots().for_each(|slot| self.rules.forget(slot));
        }
        self.best = Best::default();
        for StoredRoute { vehicle_type, weight, stops } in &stored.routes {
            let slot = self.routes.spare(|_| false);
            let assessment = self.assess(slot, *vehicle_type, stops).unwrap_or_default();
            self.routes.slots[slot as usize].weight = *weight;
            self.install(slot, *vehicle_type, stops, assessment);
        }
        self.unserved.reset(&stored.unserved, &mut self.routes);
        let is_member = |&stop: &Node| self.routes.home(stop).slot != ELSEWHERE;
        self.members = (0..self.routes.nodes.depot()).filter(is_member).collect();
        self.record_if_best();
    }

    /// Whether there are vehicles for these routes, and they keep to every hard rule.
    pub fn could_load(&mut self, routes: &[StoredRoute]) -> bool {
        let (slot, mut free) = (self.routes.spare(|_| false), self.routes.vehicles.clone());
        routes.iter().all(|StoredRoute { vehicle_type, stops, .. }| {
            let free = &mut free[*vehicle_type as usize];
            std::mem::replace(free, free.saturating_sub(1)) > 0
                && self.assess(slot, *vehicle_type, stops).is_some()
        })
    }

    /// A copy, feasible or not.
    pub fn store(&self) -> StoredSolution {
        let in_use = self.routes.slots.iter().filter(|route| route.size > 0);
        StoredSolution {
            routes: in_use.map(Route::store).collect(),
            unserved: self.unserved.stops().to_vec(),
            score: self.score(),
        }
    }

    /// Without penalties.
    #[inline]
    pub fn score(&self) -> Score {
        Score { missed: self.unserved.missed, cost: self.cost() }
    }

    #[inline]
    fn cost(&self) -> f64 {
        if !R::GENERAL {
            return self.routes.cost;
        }
        let imbalance = self
            .routes
            .balance()
            .map_or(0.0, |balance| balance.cost(self.routes.nodes.instance.day()));
        self.routes.cost + (self.unserved.prizes + imbalance) / self.routes.fleet.unit
    }

    /// With penalties, and `of_missing` for each unit of importance left out.
    pub fn penalised_cost(&self, of_missing: f64) -> f64 {
        let missed = self.unserved.missed as f64 * of_missing;
        self.cost() + missed + self.routes.slots.iter().map(Route::penalty).sum::<f64>()
    }

    /// What the rules make of `stops` as the route in `slot`; `None` if they break a hard one.
    #[inline]
    pub fn assess(&mut self, slot: Slot, vehicle_type: u32, stops: &[Node]) -> Option<Assessment> {
        if stops.is_empty() {
            return Some(Assessment::default());
        }
        self.rules.forget(slot);
        let assessment = self.rules.assess(View { slot, vehicle_type, stops }, vehicle_type);
        self.rules.forget(slot);
        assessment
    }

    /// [`assess`](Self::assess) for one of the routes that change `together`.
    #[inline]
    pub fn assess_among(
        &mut self,
        together: impl Iterator<Item = Slot>,
        View { slot, vehicle_type, stops }: View,
    ) -> Option<Assessment> {
        let assessment = self.assess(slot, vehicle_type, stops);
        if assessment.is_none() {
            // The rules may have learnt false heads and tails for the stops of all these routes.
            together.for_each(|slot| self.rules.forget(slot));
        }
        assessment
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
        self.rules.forget(slot);
        self.best.note_change(slot);
    }

    /// Leaves a route's stops unserved.
    pub fn empty(&mut self, slot: Slot) {
        let route = self.routes.route(slot);
        self.unserved.dropped.extend(route.stops());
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

    /// Writes evaluated edits into the routes, or drops them.
    #[inline]
    pub fn end_step(&mut self, edits: &mut Edits, accepted: bool) {
        for edit in edits.in_use() {
            // While a step lasts, each edit holds a vehicle of its own type.
            let route = self.routes.route(edit.slot);
            let (own, in_use) = (route.vehicle_type as usize, route.size > 0);
            self.routes.used[edit.vehicle_type as usize] -= 1;
            self.routes.used[own] += usize::from(in_use);
            if !R::PLAIN && edit.changed && !accepted {
                self.rules.forget(edit.slot);
            }
        }
        if accepted {
            for number in 0..edits.count {
                edits.spell_out(number, &self.routes);
                let edit = &edits.list[number];
                if edit.changed {
                    // The rules know the edited route already.
                    let stops = edits.order(number);
                    self.routes.install(edit.slot, edit.vehicle_type, stops, edit.assessment);
                    let route = &mut self.routes.slots[edit.slot as usize];
                    debug_assert!(route.room == edit.room && is_close(route.length, edit.length));
                    if !edits.is_strict {
                        route.weight = edit.weight.max(route.least_weight);
                    }
                    self.best.note_change(edit.slot);
                }
            }
        }
        self.unserved.end_step(accepted, &mut self.routes);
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
        let (mut fresh_rules, mut total) = (R::new(nodes), 0.0);
        for slot in self.routes.all_slots().filter(|&slot| self.routes.route(slot).size > 0) {
            let route = self.routes.route(slot);
            let (vehicle_type, stops) = (route.vehicle_type, route.stops());
            let vehicle = &fleet.types[vehicle_type as usize];
            let at_home =
                |&node: &Node| !nodes.is_stop(node) || self.routes.home(node).slot == slot;
            assert!(stops.iter().all(at_home));
            let fresh = fresh_rules.assess(View { slot, vehicle_type, stops }, vehicle_type);
            let fresh = fresh.expect("a route breaks a hard rule");
            assert_eq!(route.assessment.excess, fresh.excess);
            if R::GENERAL {
                assert!(is_close(route.cost, fresh.cost / fleet.unit));
            } else {
                assert_eq!(route.room, vehicle.capacity - nodes.load(stops));
                let (length, way_back) = legs.length(nodes.depot(), stops);
                assert!(is_close(
                    route.cost,
                    vehicle.cost(length, way_back) + vehicle.time_rate * fresh.duration
                ));
            }
            total += route.cost;
        }
        assert!(is_close(self.routes.cost, total));
    }
}

fn is_close(a: f64, b: f64) -> bool {
    (a - b).abs() < 1e-3 * (1.0 + a.abs())
}
