//! Puts the loose stops back, each in the cheapest place left.

use std::ops::Range;

use super::draw::Chance;
use super::order::{order_for_insertion, sort_by};
use crate::constraints::rules::{Assessment, Rules, View};
use crate::data::chain::{CHAIN, MOST_EDITS, NO_LEG, NO_PLACE};
use crate::data::legs::Legs;
use crate::data::nodes::Node;
use crate::kernels::insertion_scan;
use crate::solution::current::Solution;
use crate::solution::edits::Edits;
use crate::solution::penalty::{FORBIDDING, PenaltyScale};
use crate::solution::routes::{Home, penalty};
use ncfrs_core::vector::Isa;

/// In a mixed fleet, the share of steps that go on whatever they cost: another type may save it.
const PATIENT_SHARE: f64 = 0.3;
/// How often a route is opened for a stop that it cannot serve alone.
const HOPEFUL_SHARE: f64 = 0.02;

/// A leg of the chain, and what it costs to put a stop into it.
#[derive(Clone, Copy)]
struct Insertion {
    cost: f32,
    at: usize,
}

const NOWHERE: Insertion = Insertion { cost: NO_PLACE, at: 0 };

pub struct Recreate<'s, 'a, L, R> {
    pub solution: &'s mut Solution<'a, L, R>,
    pub edits: &'s mut Edits,
    pub scale: &'s PenaltyScale,
    pub random: &'s mut fastrand::Rng,
    pub isa: Isa,
    /// The only type that a new route may have, if not any.
    pub vehicle_type: Option<u32>,
}

impl<'a, L: Legs, R: Rules<'a>> Recreate<'_, 'a, L, R> {
    /// Places or drops every loose stop. Gives up once the step cannot come within `allowance`.
    #[inline]
    pub fn within(&mut self, allowance: f64) -> bool {
        self.order_loose();
        let mut budget = self.budget(allowance);
        // Greedy insertion seldom opens a route, since one stop bears the whole way from the depot.
        let mut opening = allowance.is_finite() && self.random.chance(R::tuning().opening_share);
        while let Some(stop) = self.edits.loose.pop() {
            let mut insertion = self.cheapest_insertion(stop);
            if self.random.chance(R::tuning().blink_rate) && allowance.is_finite() {
                let leg = std::mem::replace(&mut self.edits.chain.legs[insertion.at], NO_LEG);
                let second = self.cheapest_insertion(stop);
                self.edits.chain.legs[insertion.at] = leg;
                insertion = if second.cost < NO_PLACE { second } else { insertion };
            }
            let alone = if std::mem::take(&mut opening) {
                let vehicle_type = self.random.u32(..self.solution.routes.vehicles.len() as u32);
                self.new_route(stop, NO_PLACE, vehicle_type..vehicle_type + 1)
            } else {
                let all = 0..self.solution.routes.vehicles.len() as u32;
                let types = self.vehicle_type.map_or(all, |only| only..only + 1);
                self.new_route(stop, insertion.cost.min(budget), types)
            };
            let insertion = alone.unwrap_or(insertion);
            let of_missing = self.scale.of_missing as f32;
            budget -= insertion.cost.min(of_missing);
            if budget < 0.0 {
                return false;
            }
            let is_expensive = |importance: i128| {
                insertion.cost >= (FORBIDDING / 2.0).min(of_missing * importance as f32)
            };
            if is_expensive(1) && is_expensive(self.solution.routes.nodes.importance(stop)) {
                self.solution.unserved.dropped.push(stop);
                continue;
            }
            self.edits.insert(&self.solution.routes, stop, insertion.at);
            if !R::PLAIN {
                let (.., number) = self.edits.leg(insertion.at);
                self.edits.spell_out(number, &self.solution.routes);
                self.solution.rules.forget(self.edits.list[number].slot);
                self.solution.rules.refresh(self.edits.view(number, &self.solution.routes));
            }
        }
        true
    }

    /// What insertions may cost before the step is lost, where that is known.
    #[inline]
    fn budget(&mut self, allowance: f64) -> f32 {
        let fleet = self.solution.routes.fleet;
        let is_unknown = !R::PLAIN
            && (fleet.has_open_routes
                || self.solution.routes.legs.no_road().is_some()
                || fleet.is_mixed() && self.random.chance(PATIENT_SHARE));
        if is_unknown || !self.solution.unserved.retried.is_empty() {
            return f32::INFINITY;
        }
        // The ruined routes' time and excess are left out, which only makes the budget generous.
        let saved = self.edits.in_use().iter().filter(|edit| edit.changed).map(|edit| {
            let old = self.solution.routes.route(edit.slot);
            let cost = if edit.size == 0 {
                0.0
            } else {
                fleet.types[edit.vehicle_type as usize].cost(edit.length, 0.0)
            };
            (old.cost - cost) + (old.penalty() - penalty(edit.weight, edit.room, 0.0))
        });
        // The margin covers the rounding of `f32` sums.
        (saved.sum::<f64>() + allowance) as f32 * 1.0001 + 1e-3
    }

    /// The first to be placed comes last.
    #[inline]
    fn order_loose(&mut self) {
        let (nodes, loose) = (self.solution.routes.nodes, &mut self.edits.loose);
        let (retrying, pick) = (!self.solution.unserved.retried.is_empty(), self.random.f32());
        if retrying && self.random.u32(..4) == 0 {
            sort_by(loose, |stop| -nodes.demands[stop as usize] as f32);
        } else {
            order_for_insertion(loose, &self.solution.routes, (pick, R::tuning()), self.random);
        }
        if retrying && self.random.bool() {
            loose.sort_by_key(|&stop| nodes.importance(stop));
        }
    }

    #[inline]
    fn cheapest_insertion(&mut self, stop: Node) -> Insertion {
        let (chain, demand) =
            (&mut *self.edits.chain, self.solution.routes.nodes.demands[stop as usize]);
        let measure = self.solution.routes.legs.measure(stop, chain);
        if !R::PLAIN {
            insertion_scan::cheapest::<true>(self.isa, chain, measure, demand as f32);
            return self.cheapest_allowed(stop);
        }
        let (cost, at) = insertion_scan::cheapest::<false>(self.isa, chain, measure, demand as f32);
        if cost >= NO_PLACE {
            return NOWHERE;
        }
        if demand >= 1 << 23 || self.edits.list[chain.edits[at] as usize].room >= 1 << 23 {
            // Such loads lose digits in the scan.
            insertion_scan::cheapest::<true>(self.isa, chain, measure, demand as f32);
            return self.cheapest_allowed(stop);
        }
        Insertion { cost, at }
    }

    /// Asks the rules about legs in the order of the scan's costs, which are lower bounds, until
    /// none is left that could win.
    fn cheapest_allowed(&mut self, stop: Node) -> Insertion {
        let (chain, types) = (&mut *self.edits.chain, &self.solution.routes.fleet.types);
        if self.solution.routes.fleet.has_open_routes {
            // On an open route the way back is free, which the scan does not know.
            for at in (1..chain.len).filter(|&at| {
                chain.nodes[at] == self.solution.routes.nodes.depot() && chain.legs[at] != NO_LEG
            }) {
                if types[self.edits.list[chain.edits[at] as usize].vehicle_type as usize].open {
                    chain.costs[at] = f32::MIN;
                }
            }
        }
        if let Some(no_road) = self.solution.routes.legs.no_road() {
            // Nor does it know of the penalty that a stop saves where it bridges a missing road.
            (1..chain.len)
                .filter(|&at| chain.legs[at] == no_road)
                .for_each(|at| chain.costs[at] = f32::MIN);
        }
        let (mut count, may_fit) = (0, self.solution.rules.may_fit(stop));
        for at in 1..chain.len.min(CHAIN) {
            chain.keys[count % CHAIN] = chain.key(at);
            count += usize::from(
                (chain.costs[at] < NO_PLACE) & may_fit(chain.nodes[at - 1], chain.nodes[at]),
            );
        }
        drop(may_fit);
        let (mut best, mut tried) = (NOWHERE, i32::MIN);
        while let Some((key, at)) = self.edits.chain.next_key(count, tried) {
            if self.edits.chain.costs[at] >= best.cost {
                break;
            }
            if let Some(cost) = self.true_cost(stop, at).filter(|&cost| cost < best.cost) {
                best = Insertion { cost, at };
            }
            tried = key;
        }
        best
    }

    #[inline]
    fn true_cost(&mut self, stop: Node, at: usize) -> Option<f32> {
        let (routes, (before, after, number)) = (&self.solution.routes, self.edits.leg(at));
        let edit = &self.edits.list[number];
        let added = if R::PLAIN {
            Assessment::default()
        } else {
            self.solution.rules.insertion(self.edits.view(number, routes), before, stop, after)?
        };
        let (vehicle_type, demand) =
            (&routes.fleet.types[edit.vehicle_type as usize], routes.nodes.demands[stop as usize]);
        let is_open_end = vehicle_type.open && !routes.nodes.is_stop(after);
        let onward = if is_open_end {
            0.0
        } else {
            routes.legs.leg(stop, after) - self.edits.chain.legs[at]
        };
        let overload = edit.weight * ((demand - edit.room).clamp(0, demand) as f32 + added.excess);
        let detour = vehicle_type.rate * (routes.legs.leg(before, stop) + onward);
        Some(
            detour
                + overload
                + self.edits.chain.charges.entry[number]
                + vehicle_type.time_rate as f32 * added.duration as f32,
        )
    }

    /// Adds an empty route of the cheapest of `types`, if serving `stop` alone on it costs less
    /// than `to_beat`.
    #[inline]
    fn new_route(&mut self, stop: Node, to_beat: f32, types: Range<u32>) -> Option<Insertion> {
        let (Solution { routes, rules, .. }, edits) = (&mut *self.solution, &mut *self.edits);
        let (depot, [out, back]) = (routes.nodes.depot(), self.scale.spokes[stop as usize]);
        let mut best = (to_beat, None);
        for vehicle_type in types {
            let vehicle = &routes.fleet.types[vehicle_type as usize];
            let least =
                vehicle.fixed as f32 + vehicle.rate * (out + if vehicle.open { 0.0 } else { back });
            if least >= best.0
                || !routes.has_free(vehicle_type)
                || edits.count >= MOST_EDITS
                || routes.nodes.demands[stop as usize] > vehicle.capacity
            {
                continue;
            }
            let slot = routes.spare(|slot| edits.has_seen(slot));
            rules.forget(slot);
            // A stop may be in time only by way of others, which a later insertion may bring.
            let hopes = || {
                (!edits.loose.is_empty() && self.random.chance(HOPEFUL_SHARE))
                    .then(Assessment::default)
            };
            let empty = View { slot, vehicle_type, stops: &[] };
            let Some(added) = rules.insertion(empty, depot, stop, depot).or_else(hopes) else {
                continue;
            };
            let nearby = edits.in_use().iter().map(|edit| edit.weight).reduce(f32::max);
            let mut weight = nearby.unwrap_or(edits.usual_weight(self.scale));
            if added.excess > 0.0 {
                // The slot remembers how hard it was to be rid of such a route.
                weight = weight.max(edits.weight_of(routes.route(slot)));
            }
            let cost = least + (vehicle.time_rate * added.duration) as f32 + weight * added.excess;
            if cost < best.0 {
                let least_harm = if added.excess > 0.0 {
                    cost
                } else {
                    cost.min(self.scale.of_missing as f32 / 2.0)
                };
                best = (cost, Some((vehicle_type, slot, weight, least_harm)));
            }
        }
        let (vehicle_type, slot, weight, cost) = best.1?;
        let edit = edits.add(Home { slot, position: 0 }, routes);
        (edit.vehicle_type, edit.room) =
            (vehicle_type, routes.fleet.types[vehicle_type as usize].capacity);
        edit.weight = weight;
        routes.used[vehicle_type as usize] += 1;
        edits.lay(edits.count - 1, routes, CHAIN);
        Some(Insertion { cost, at: edits.chain.len - 1 })
    }
}
