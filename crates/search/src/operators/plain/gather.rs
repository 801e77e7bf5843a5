//! Chooses the routes, besides the ruined ones, that a step may put stops on.

use crate::data::chain::MOST_EDITS;
use crate::data::legs::Legs;
use crate::data::nodes::Node;
use crate::data::tuning;
use crate::solution::current::Solution;
use crate::solution::edits::Edits;
use crate::solution::penalty::{FORBIDDING, PenaltyScale};
use crate::solution::routes::{Home, Route, Slot};

/// Edits that are kept free for new routes.
const FOR_NEW_ROUTES: usize = 2;
/// A wide look covers at most this many routes, and takes this many of them.
const LOOKED_AT: usize = 256;
const TAKEN: usize = 3;
/// Every third loose stop brings the routes of its neighbours.
const LOOSE_STRIDE: usize = 3;

pub struct Gather<'s, 'a, L> {
    pub solution: &'s mut Solution<'a, L>,
    pub edits: &'s mut Edits,
    pub scale: &'s PenaltyScale,
}

impl<'a, L: Legs> Gather<'_, 'a, L> {
    /// Adds the routes of the loose stops' neighbours and, if `wide`, some that merely pass by.
    /// Then it lays out the chain.
    #[inline]
    pub fn around(&mut self, seed: Node, wide: bool, random: &mut fastrand::Rng) {
        let nodes = self.solution.routes.nodes;
        let lightest =
            self.edits.loose.iter().map(|&stop| nodes.demands[stop as usize]).min().unwrap_or(0);
        // Overloading a full route is worth a try only where its penalty weight is low.
        let most_penalty = if self.solution.unserved.retried.is_empty() {
            tuning::plain().most_penalty * self.solution.routes.fleet.spacing * self.scale.tightness
        } else {
            self.scale.of_missing
        };
        let least_weight = if self.edits.is_strict { FORBIDDING } else { 0.0 };
        let has_room = |route: &Route| {
            let overload = (lightest - route.room).clamp(0, lightest) as f32;
            route.weight.max(least_weight) * overload <= most_penalty as f32
        };
        let near = tuning::plain().seed_neighbours;
        self.gather_near(seed, near, has_room);
        for at in (0..self.edits.loose.len()).step_by(LOOSE_STRIDE) {
            self.gather_near(self.edits.loose[at], tuning::plain().loose_neighbours, has_room);
        }
        for at in 0..self.solution.unserved.retried.len() {
            self.gather_near(self.solution.unserved.retried[at], near, has_room);
        }
        if wide {
            let stop = random.choice(&self.edits.loose).copied().unwrap_or(seed);
            let demand = nodes.demands[stop as usize];
            self.gather_passing(stop, demand, random);
        }
        self.edits.lay_all(&self.solution.routes);
    }

    #[inline]
    fn gather_near(&mut self, stop: Node, count: usize, has_room: impl Fn(&Route) -> bool) {
        for &other in self.solution.routes.nodes.near(stop).iter().take(count) {
            let home = self.solution.routes.home(other);
            if !self.edits.has_seen(home.slot) {
                if home.is_route()
                    && self.has_edit_left()
                    && has_room(self.solution.routes.route(home.slot))
                {
                    self.edits.add(home, &self.solution.routes);
                } else {
                    self.edits.pass_over(home.slot);
                }
            }
            if let Some(edit) = self.edits.edit_mut(home.slot) {
                edit.include(home.position as usize, home.position as usize + 1);
            }
        }
    }

    #[inline]
    fn has_edit_left(&self) -> bool {
        self.edits.count + FOR_NEW_ROUTES < MOST_EDITS
    }

    /// Adds the routes with room whose way from or to the depot passes nearest to `stop`. They may
    /// have no stop anywhere near it.
    fn gather_passing(&mut self, stop: Node, demand: i64, random: &mut fastrand::Rng) {
        let (routes, depot) = (&self.solution.routes, self.solution.routes.nodes.depot());
        let (from_depot, to_depot) = (routes.legs.leg(depot, stop), routes.legs.leg(stop, depot));
        let all = routes.all_slots();
        let first = if all.len() > LOOKED_AT {
            random.u32(all.start..=all.end - LOOKED_AT as Slot)
        } else {
            all.start
        };
        let new_weight = self.edits.usual_weight(self.scale);
        let mut best = [(f32::INFINITY, Home::default()); TAKEN];
        for slot in (first..all.end).take(LOOKED_AT) {
            let route = routes.route(slot);
            let penalty =
                self.edits.weight_of(route) * (demand - route.room).clamp(0, demand) as f32;
            if penalty >= best[TAKEN - 1].0.min(from_depot + to_depot + new_weight * demand as f32)
                || route.size == 0
                || self.edits.has_seen(slot)
            {
                continue;
            }
            let out = from_depot + routes.legs.leg(stop, route.nodes[1]) - route.legs[1];
            let back = routes.legs.leg(route.nodes[route.size], stop) + to_depot - route.way_back();
            let position = if out < back { 1 } else { route.size as u32 };
            let found = (out.min(back) + penalty, Home { slot, position });
            if found.0 < best[TAKEN - 1].0 {
                best[TAKEN - 1] = found;
                best.sort_by(|a, b| a.0.total_cmp(&b.0));
            }
        }
        for (_, home) in best {
            if home.is_route() && self.has_edit_left() {
                self.edits.add(home, &self.solution.routes);
                self.edits.list[self.edits.count - 1]
                    .include(home.position as usize, home.position as usize + 1);
            }
        }
    }
}
