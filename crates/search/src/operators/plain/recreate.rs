//! Puts the loose stops back, each in the cheapest place left.

use crate::data::chain::{CHAIN, MOST_EDITS, NO_LEG, NO_PLACE};
use crate::data::legs::Legs;
use crate::data::nodes::Node;
use crate::data::tuning;
use crate::kernels::insertion_scan;
use crate::operators::draw::Chance;
use crate::operators::order::{order_for_insertion, sort_by};
use crate::solution::current::Solution;
use crate::solution::edits::Edits;
use crate::solution::penalty::{FORBIDDING, PenaltyScale};
use crate::solution::routes::{Home, penalty};
use ncfrs_core::vector::Isa;

/// A leg of the chain, and what it costs to put a stop into it.
#[derive(Clone, Copy)]
struct Position {
    cost: f32,
    at: usize,
}

const NOWHERE: Position = Position { cost: NO_PLACE, at: 0 };

pub struct Recreate<'s, 'a, L> {
    pub solution: &'s mut Solution<'a, L>,
    pub edits: &'s mut Edits,
    pub scale: &'s PenaltyScale,
    pub random: &'s mut fastrand::Rng,
    pub isa: Isa,
}

impl<'a, L: Legs> Recreate<'_, 'a, L> {
    /// Places or drops every loose stop. Gives up once the step cannot come within `allowance`.
    #[inline]
    pub fn within(&mut self, allowance: f64) -> bool {
        self.order_loose();
        let mut budget = self.budget(allowance);
        // Greedy insertion seldom opens a route, since one stop bears the whole way from the depot.
        let mut opening =
            allowance.is_finite() && self.random.chance(tuning::plain().opening_share);
        while let Some(stop) = self.edits.loose.pop() {
            let mut position = self.cheapest_insertion(stop);
            if self.random.chance(tuning::plain().blink_rate) && allowance.is_finite() {
                let leg = std::mem::replace(&mut self.edits.chain.legs[position.at], NO_LEG);
                let second = self.cheapest_insertion(stop);
                self.edits.chain.legs[position.at] = leg;
                position = if second.cost < NO_PLACE { second } else { position };
            }
            let to_beat =
                if std::mem::take(&mut opening) { NO_PLACE } else { position.cost.min(budget) };
            let position = self.new_route(stop, to_beat).unwrap_or(position);
            let of_missing = self.scale.of_missing as f32;
            budget -= position.cost.min(of_missing);
            if budget < 0.0 {
                return false;
            }
            let is_expensive = |importance: i128| {
                position.cost >= (FORBIDDING / 2.0).min(of_missing * importance as f32)
            };
            if is_expensive(1) && is_expensive(self.solution.routes.nodes.importance(stop)) {
                self.solution.unserved.dropped.push(stop);
                continue;
            }
            self.edits.insert(&self.solution.routes, stop, position.at);
        }
        true
    }

    /// What insertions may cost before the step is lost, where that is known.
    #[inline]
    fn budget(&mut self, allowance: f64) -> f32 {
        let fleet = self.solution.routes.fleet;
        if !self.solution.unserved.retried.is_empty() {
            return f32::INFINITY;
        }
        let saved = self.edits.in_use().iter().filter(|edit| edit.changed).map(|edit| {
            let old = self.solution.routes.route(edit.slot);
            let cost = if edit.size == 0 { 0.0 } else { fleet.types[0].cost(edit.length) };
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
            let load = |stop: Node| nodes.demands[stop as usize] as f32;
            order_for_insertion(
                loose,
                &self.solution.routes,
                load,
                (pick, tuning::plain()),
                self.random,
            );
        }
        if retrying && self.random.bool() {
            loose.sort_by_key(|&stop| nodes.importance(stop));
        }
    }

    #[inline]
    fn cheapest_insertion(&mut self, stop: Node) -> Position {
        let (chain, demand) =
            (&mut *self.edits.chain, self.solution.routes.nodes.demands[stop as usize]);
        let measure = self.solution.routes.legs.measure(stop, chain);
        let (cost, at) = insertion_scan::cheapest::<false>(self.isa, chain, measure, demand as f32);
        if cost >= NO_PLACE {
            return NOWHERE;
        }
        if demand >= 1 << 23 || self.edits.list[chain.edits[at] as usize].room >= 1 << 23 {
            // Such loads lose digits in the scan.
            insertion_scan::cheapest::<true>(self.isa, chain, measure, demand as f32);
            return self.cheapest_exactly(stop);
        }
        Position { cost, at }
    }

    /// Costs legs in the order of the scan's costs, which are lower bounds, until none is left that
    /// could win.
    fn cheapest_exactly(&mut self, stop: Node) -> Position {
        let (chain, mut count) = (&mut *self.edits.chain, 0);
        for at in 1..chain.len.min(CHAIN) {
            chain.keys[count % CHAIN] = chain.key(at);
            count += usize::from(chain.costs[at] < NO_PLACE);
        }
        let (mut best, mut tried) = (NOWHERE, i32::MIN);
        while let Some((key, at)) = self.edits.chain.next_key(count, tried) {
            if self.edits.chain.costs[at] >= best.cost {
                break;
            }
            let cost = self.true_cost(stop, at);
            (best, tried) = (if cost < best.cost { Position { cost, at } } else { best }, key);
        }
        best
    }

    #[inline]
    fn true_cost(&self, stop: Node, at: usize) -> f32 {
        let (routes, (before, after, number)) = (&self.solution.routes, self.edits.leg(at));
        let (edit, demand) = (&self.edits.list[number], routes.nodes.demands[stop as usize]);
        let onward = routes.legs.leg(stop, after) - self.edits.chain.legs[at];
        let overload = edit.weight * (demand - edit.room).clamp(0, demand) as f32;
        routes.legs.leg(before, stop) + onward + overload + self.edits.chain.charges.entry[number]
    }

    /// Adds an empty route, if serving `stop` alone on it costs less than `to_beat`.
    #[inline]
    fn new_route(&mut self, stop: Node, to_beat: f32) -> Option<Position> {
        let (routes, edits) = (&mut self.solution.routes, &mut *self.edits);
        let cost = self.scale.least_alone[stop as usize];
        if cost >= to_beat || !routes.has_free(0) || edits.count >= MOST_EDITS {
            return None;
        }
        let slot = routes.spare(|slot| edits.has_seen(slot));
        let nearby = edits.in_use().iter().map(|edit| edit.weight).reduce(f32::max);
        let weight = nearby.unwrap_or(edits.usual_weight(self.scale));
        edits.add(Home { slot, position: 0 }, routes).weight = weight;
        routes.used[0] += 1;
        edits.lay(edits.count - 1, routes, CHAIN);
        Some(Position {
            cost: cost.min(self.scale.of_missing as f32 / 2.0),
            at: edits.chain.len - 1,
        })
    }
}
