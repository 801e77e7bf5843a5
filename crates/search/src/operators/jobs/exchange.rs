//! Links two near stops by exchanging their routes' tails (2-opt*), or by reversing the stops
//! between them (2-opt).

use super::drafts::Drafts;
use crate::constraints::rules::Slot;
use crate::data::legs::Legs;
use crate::data::nodes::Node;

/// How many of the seed's neighbours it may be linked to.
const PARTNERS: usize = 8;

impl<L: Legs> Drafts<'_, '_, L> {
    /// Makes the first such move that might come within `allowance`. False if there is none, or if
    /// it breaks a hard rule.
    pub fn exchange_tails(&mut self, seed: Node, allowance: f64) -> bool {
        let (one, near) = (self.routes.home(seed), self.routes.nodes.near(seed));
        let near = &near[..near.len().min(PARTNERS)];
        if !one.is_route() {
            return false;
        }
        self.refresh(one.slot);
        let (skip, back) = (self.random.usize(..=near.len()), self.random.usize(..2));
        for &other in near[skip..].iter().chain(&near[..skip]) {
            let two = self.routes.home(other);
            if !two.is_route() || two.slot == one.slot && !self.sequences.is_reversible {
                continue;
            }
            self.refresh(two.slot);
            let (first, second) = (one.position as usize - back, two.position as usize);
            if two.slot == one.slot {
                let cuts = [first.min(second - back), first.max(second - back)];
                if cuts[1] > cuts[0] + 1
                    && self.added_by_links([one.slot; 2], cuts, true) <= allowance
                {
                    self.copies.trial.take_nodes(
                        self.routes.route(one.slot).vehicle_type,
                        self.routes.route(one.slot).stops(),
                    );
                    self.copies.trial.nodes[cuts[0]..cuts[1]].reverse();
                    return self.adopt_if_valid(one.slot);
                }
            } else {
                let (slots, cuts) = ([one.slot, two.slot], [first, second + back - 1]);
                if self.added_by_links(slots, cuts, false) <= allowance {
                    return [0, 1].into_iter().all(|own| self.take_tail(slots, cuts, own));
                }
            }
        }
        false
    }

    /// What new legs at two cuts add to the cost of driving; infinity where they plainly break a rule.
    fn added_by_links(&self, slots: [Slot; 2], cuts: [usize; 2], reversing: bool) -> f64 {
        let routes = slots.map(|slot| self.route(slot));
        let [[a, b], [c, d]] =
            [0, 1].map(|side| [0, 1].map(|on| &routes[side].positions[cuts[side] + on]));
        let links = if reversing { [(a, c, b), (b, d, d)] } else { [(a, d, b), (c, b, d)] };
        let added = links.into_iter().zip(routes).map(|((from, to, old), route)| {
            let class = &self.jobs.classes[route.class as usize];
            let leg = class.base.roads.leg(from.location, to.location);
            let is_possible = reversing
                || from.shipments == 0
                    && from.ready + leg.duration <= to.due
                    && !(class.vehicle.deliveries_first && from.has_collected && to.will_deliver);
            let (added, vehicle) = (leg - old.leg, class.vehicle);
            let cost = vehicle.cost_per_distance * added.cost
                + (vehicle.cost_per_driving_time + vehicle.cost_per_time) * added.duration;
            if is_possible { cost } else { f64::INFINITY }
        });
        added.sum()
    }

    fn take_tail(&mut self, slots: [Slot; 2], cuts: [usize; 2], own: usize) -> bool {
        let (head, tail) = (self.routes.route(slots[own]), self.routes.route(slots[1 - own]));
        let trial = &mut self.copies.trial;
        trial.take_nodes(head.vehicle_type, &head.stops()[..cuts[own]]);
        trial.nodes.extend(&tail.stops()[cuts[1 - own]..]);
        self.adopt_if_valid(slots[own])
    }

    fn adopt_if_valid(&mut self, slot: Slot) -> bool {
        self.copies.trial.drop_idle_reloads(self.jobs);
        let is_valid = self.try_out();
        if is_valid {
            self.adopt(slot);
        }
        is_valid
    }
}
