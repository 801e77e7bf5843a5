//! Chooses the routes, besides the ruined ones, that a step may put stops on.

use super::anneal::Search;
use super::legs::Legs;
use super::routes::{Home, Route, Slot};
use super::rules::Rules;
use super::scan::LANES;
use super::space::Spot;

/// Lanes that are kept free for new routes.
const FOR_NEW_ROUTES: usize = 2;
/// A wide look covers at most this many routes, and takes this many of them.
const LOOKED_AT: usize = 256;
const TAKEN: usize = 3;
/// Every third loose stop brings the routes of two neighbours.
const LOOSE_STRIDE: usize = 3;
const LOOSE_NEIGHBOURS: usize = 2;

impl<'a, L: Legs, R: Rules<'a>> Search<'a, L, R> {
    /// Adds the routes of the loose stops' neighbours and, if `wide`, some that merely pass by.
    /// Then it lays out the chain.
    #[inline]
    pub fn gather(&mut self, seed: Spot, wide: bool) {
        let space = self.routes.space;
        let lightest =
            self.loose.iter().map(|&stop| space.demands[stop as usize]).min().unwrap_or(0);
        // Overloading a full route is worth a try only where the price is low.
        let most_penalty = if self.unserved.retried.is_empty() {
            R::TUNING.most_penalty * self.routes.fleet.gap * self.prices.tightness
        } else {
            self.prices.of_missing
        };
        let has_room = |route: &Route| {
            route.price * (lightest - route.room).clamp(0, lightest) as f32 <= most_penalty as f32
        };
        let near = R::TUNING.seed_neighbours;
        self.gather_near(seed, near, has_room);
        for at in (0..self.loose.len()).step_by(LOOSE_STRIDE) {
            self.gather_near(self.loose[at], LOOSE_NEIGHBOURS, has_room);
        }
        for at in 0..self.unserved.retried.len() {
            self.gather_near(self.unserved.retried[at], near, has_room);
        }
        if wide {
            let stop = self.random.choice(&self.loose).copied().unwrap_or(seed);
            let demand = space.demands[stop as usize];
            self.gather_passing(stop, demand);
        }
        self.patch.lay_all(&self.routes);
        if !R::PLAIN {
            for number in 0..self.patch.count {
                self.patch.spell_out(number, &self.routes);
                self.rules.refresh(self.patch.view(number, &self.routes));
            }
        }
    }

    #[inline]
    fn gather_near(&mut self, stop: Spot, count: usize, has_room: impl Fn(&Route) -> bool) {
        for &other in self.routes.space.near(stop).iter().take(count) {
            let home = self.routes.home(other);
            if !self.patch.has_seen(home.slot) {
                if home.is_route() && self.has_lane_left() && has_room(self.routes.route(home.slot))
                {
                    self.add_lane(home);
                } else {
                    self.patch.pass_over(home.slot);
                }
            }
            if let Some(lane) = self.patch.lane_mut(home.slot) {
                lane.include(home.position as usize, home.position as usize + 1);
            }
        }
    }

    #[inline]
    fn has_lane_left(&self) -> bool {
        self.patch.count + FOR_NEW_ROUTES < LANES
    }

    /// Adds the routes with room whose way from or to the depot passes nearest to `stop`. They may
    /// have no stop anywhere near it.
    fn gather_passing(&mut self, stop: Spot, demand: i64) {
        let (routes, depot) = (&self.routes, self.routes.space.depot());
        let (from_depot, to_depot) = (routes.legs.leg(depot, stop), routes.legs.leg(stop, depot));
        let all = routes.all_slots();
        let first = if all.len() > LOOKED_AT {
            self.random.u32(all.start..=all.end - LOOKED_AT as Slot)
        } else {
            all.start
        };
        let mut best = [(f32::INFINITY, Home::default()); TAKEN];
        for slot in (first..all.end).take(LOOKED_AT) {
            let route = routes.route(slot);
            let penalty = route.price * (demand - route.room).clamp(0, demand) as f32;
            if penalty
                >= best[TAKEN - 1].0.min(from_depot + to_depot + self.prices.usual * demand as f32)
                || route.size == 0
                || self.patch.has_seen(slot)
            {
                continue;
            }
            let out = from_depot + routes.legs.leg(stop, route.spots[1]) - route.legs[1];
            let back = routes.legs.leg(route.spots[route.size], stop) + to_depot - route.way_back();
            let position = if out < back { 1 } else { route.size as u32 };
            let found = (out.min(back) + penalty, Home { slot, position });
            if found.0 < best[TAKEN - 1].0 {
                best[TAKEN - 1] = found;
                best.sort_by(|a, b| a.0.total_cmp(&b.0));
            }
        }
        for (_, home) in best {
            if home.is_route() && self.has_lane_left() {
                self.add_lane(home);
                self.patch.lanes[self.patch.count - 1]
                    .include(home.position as usize, home.position as usize + 1);
            }
        }
    }
}
