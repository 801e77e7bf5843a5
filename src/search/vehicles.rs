//! Moves that change which type of vehicle drives a route.

use super::anneal::Search;
use super::legs::Legs;
use super::routes::{Home, penalty};
use super::rules::Rules;
use super::space::Spot;

/// How often a route takes another's vehicle although one of that type is free.
const SWAP_SHARE: f64 = 0.3;

impl<'a, L: Legs, R: Rules<'a>> Search<'a, L, R> {
    #[inline]
    pub fn has_free(&self, kind: u32) -> bool {
        self.routes.used[kind as usize] < self.vehicles[kind as usize]
    }

    /// Gives a lane the cheapest type that is free and keeps to the rules, and returns its cost.
    pub fn choose_vehicle(&mut self, number: usize) -> Option<f64> {
        let (routes, lane) = (&self.routes, &self.patch.lanes[number]);
        let (view, kinds) = (self.patch.view(number, routes), &routes.fleet.kinds);
        let load = kinds[lane.kind as usize].capacity - lane.room;
        let way_back = routes.legs.leg(*view.stops.last()?, routes.space.depot());
        // The cost with overload, the cost without, the part of that for time, and the type.
        let mut best: Option<(f64, f64, f64, u32)> = None;
        let others = (0..kinds.len() as u32).filter(|&kind| kind != lane.kind);
        for number in std::iter::once(lane.kind).chain(others) {
            let kind = &kinds[number as usize];
            let (cost, penalty) =
                (kind.cost(lane.length, way_back), penalty(lane.price, kind.capacity - load));
            let wins = |cost: f64| best.is_none_or(|(total, ..)| cost + penalty < total);
            if wins(cost)
                && (number == lane.kind
                    || routes.used[number as usize] < self.vehicles[number as usize])
                && let Some(time_cost) =
                    self.rules.duration(view, number).map(|time| kind.time_rate * time)
                && wins(cost + time_cost)
            {
                best = Some((cost + time_cost + penalty, cost + time_cost, time_cost, number));
            }
        }
        let (_, cost, time_cost, kind) = best?;
        self.retype(number, kind);
        self.patch.lanes[number].time_cost = time_cost;
        Some(cost)
    }

    fn retype(&mut self, number: usize, kind: u32) {
        let (lane, kinds) = (&mut self.patch.lanes[number], &self.routes.fleet.kinds);
        if kind != lane.kind {
            lane.room += kinds[kind as usize].capacity - kinds[lane.kind as usize].capacity;
            self.routes.used[lane.kind as usize] -= 1;
            self.routes.used[kind as usize] += 1;
            (lane.kind, lane.changed) = (kind, true);
            self.rules.forget(lane.slot);
        }
    }

    /// Gives the seed's route a random type: a free vehicle, or another route's in exchange.
    pub fn shake_vehicles(&mut self, seed: Spot, longest: f32) {
        let home = self.routes.home(seed);
        let (old, new) =
            (self.routes.route(home.slot).kind, self.random.u32(..self.vehicles.len() as u32));
        if !home.is_route() {
            return;
        }
        if new == old {
            // Emptying a route saves its fixed cost, which no string of ordinary length does.
            self.add_lane(home);
            return self.cut([1..self.routes.route(home.slot).size + 1, 0..0]);
        }
        if !self.has_free(new) || self.chance(SWAP_SHARE) {
            let anywhere = (0..32).map(|_| self.members[self.random.usize(..self.members.len())]);
            let mut homes = self
                .routes
                .space
                .near(seed)
                .iter()
                .copied()
                .chain(anywhere)
                .map(|stop| self.routes.home(stop));
            let Some(partner) =
                homes.find(|home| home.is_route() && self.routes.route(home.slot).kind == new)
            else {
                return;
            };
            self.refit(partner, old, longest);
        }
        self.refit(home, new, longest);
    }

    /// Gives a route a lane and another type, and takes out a string long enough for it to fit.
    fn refit(&mut self, home: Home, kind: u32, longest: f32) {
        self.add_lane(home);
        self.retype(self.patch.count - 1, kind);
        let (room, size) =
            (self.patch.lanes[self.patch.count - 1].room, self.routes.route(home.slot).size);
        let length = ((self.random.f32() * longest) as usize + 1).min(size);
        let mut cut = self.string_through(home, length);
        let loads = &self.routes.route(home.slot).loads;
        while room + loads[cut.end - 1] - loads[cut.start - 1] < 0 && cut.len() < size {
            if cut.end > size || cut.start > 1 && self.random.bool() {
                cut.start -= 1
            } else {
                cut.end += 1
            }
        }
        self.cut([cut, 0..0]);
    }
}
