//! Moves that change which type of vehicle drives a route.

use super::anneal::Search;
use super::legs::Legs;
use super::routes::Slot;
use super::rules::Rules;

impl<L: Legs, R: Rules> Search<'_, L, R> {
    pub fn has_free(&self, kind: u32) -> bool {
        self.routes.used[kind as usize] < self.vehicles[kind as usize]
    }

    /// Gives a route the cheapest type that is free and keeps to the rules, and returns its cost.
    pub fn choose_vehicle(&mut self, slot: Slot) -> Option<f64> {
        let (route, load) = (*self.routes.route(slot), self.routes.load(slot));
        let way_back = f64::from(self.routes.link(self.routes.depot_of(slot)).leg_in);
        let own = self.rules.cost(&mut self.routes, slot, route.kind);
        let mut best = own.map(|cost| (cost + route.penalty(), cost, route.kind));
        for (number, kind) in (0..).zip(&self.routes.fleet.kinds) {
            let penalty = f64::from(route.price) * (load - kind.capacity).max(0) as f64;
            let length = route.length - if kind.open { way_back } else { 0.0 };
            let wins = |cost: f64| best.is_none_or(|(total, ..)| cost + penalty < total);
            if number != route.kind
                && self.has_free(number)
                && wins(kind.fixed + f64::from(kind.rate) * length)
                && let Some(cost) =
                    self.rules.cost(&mut self.routes, slot, number).filter(|&cost| wins(cost))
            {
                best = Some((cost + penalty, cost, number));
            }
        }
        let (_, cost, kind) = best?;
        if kind != route.kind {
            self.routes.set_kind(slot, kind);
        }
        Some(cost)
    }

    /// Gives one ruined route a random type: a free vehicle, or another route's in exchange.
    pub fn shake_vehicles(&mut self) {
        let Some(&(slot, _)) = self.random.choice(&self.routes.touched) else { return };
        let (old, new) =
            (self.routes.route(slot).kind, self.random.u32(..self.vehicles.len() as u32));
        if new == old || self.routes.route(slot).size == 0 {
            return;
        }
        if !self.has_free(new) || self.chance(0.3) {
            let drives = |slot: &Slot| {
                self.routes.route(*slot).kind == new && self.routes.route(*slot).size > 0
            };
            let all = self.routes.all_slots();
            let anywhere = (0..32).map(|_| self.random.u32(all.clone()));
            let ruined = self.routes.touched.iter().map(|(slot, _)| *slot);
            let Some(partner) = ruined.chain(anywhere).find(drives) else { return };
            self.routes.set_kind(partner, old);
            self.unload(partner);
        }
        self.routes.set_kind(slot, new);
        self.unload(slot);
    }

    /// Takes stops off a route, from a random one on, until it is within its capacity.
    pub fn unload(&mut self, slot: Slot) {
        let (route, space) = (*self.routes.route(slot), self.routes.space);
        let mut stop =
            self.routes.stops_of(slot).nth(self.random.usize(..route.size.max(1) as usize));
        while let Some(first) = stop.filter(|_| self.routes.route(slot).room < 0) {
            let before = self.routes.remove(first, 1, &mut self.loose);
            stop =
                self.routes.stops_after(before).next().or(space.is_stop(before).then_some(before));
        }
    }
}
