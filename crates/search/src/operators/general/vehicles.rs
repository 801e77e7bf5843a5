//! Moves that change which class of vehicle drives a route.

use super::step::Step;
use crate::data::legs::Legs;
use crate::data::nodes::Node;
use crate::operators::draw::Chance;
use crate::operators::strings::{Strings, string_through};
use crate::solution::copy::RouteCopy;
use crate::solution::routes::{Home, Slot};

/// How often a route takes another's vehicle although one of that class is free.
const SWAP_SHARE: f64 = 0.3;
/// A changed route is compared with so many classes, and with so many routes for a swap.
const MOST_CLASSES: usize = 12;
const MOST_PARTNERS: usize = 12;
/// A partner for a swap is looked for among the seed's neighbours, and so many stops from anywhere.
const FAR_PARTNERS: usize = 32;

impl<L: Legs> Step<'_, '_, L> {
    /// Gives the seed's route a random class: a free vehicle, or another route's in exchange. False
    /// if what is left of a route breaks a hard rule.
    pub fn reassign(&mut self, seed: Node, strings: &Strings) -> bool {
        let (routes, members) = (&self.solution.routes, &self.solution.members);
        let (home, random) = (routes.home(seed), &mut *self.random);
        let own = routes.route(home.slot).vehicle_type;
        let Some(&new) = random.choice(self.day.jobs.suitable(seed)) else { return true };
        if new == own || self.day.is_bound(own) || self.day.is_bound(new) {
            return true;
        }
        if !routes.has_free(new) || random.chance(SWAP_SHARE) {
            let anywhere = (0..FAR_PARTNERS).map(|_| members[random.usize(..members.len())]);
            let stops = self.day.nodes.near(seed).iter().copied().chain(anywhere);
            let is_partner =
                |home: &Home| home.is_route() && routes.route(home.slot).vehicle_type == new;
            match stops.map(|stop| routes.home(stop)).find(is_partner) {
                Some(partner) if !self.refit(partner, own, strings) => return false,
                None if !self.solution.routes.has_free(new) => return true,
                _ => {}
            }
        }
        self.refit(home, new, strings)
    }

    /// Gives a route another class, and takes out a string long enough for the rest to fit.
    fn refit(&mut self, home: Home, class: u32, strings: &Strings) -> bool {
        let route = self.solution.routes.route(home.slot);
        let (size, loads) = (route.size, &route.loads);
        let mut cut =
            string_through(home, size, strings.length(self.random).min(size), self.random);
        let overload = route.load() - self.day.fleet.types[class as usize].capacity;
        while !self.day.jobs.has_reloads
            && loads[cut.end - 1] - loads[cut.start - 1] < overload
            && cut.len() < size
        {
            if cut.end > size || cut.start > 1 && self.random.bool() {
                cut.start -= 1;
            } else {
                cut.end += 1;
            }
        }
        self.remove(home.slot, class, [cut, 0..0])
    }

    /// Gives each changed route a cheaper vehicle, if one is free or another route can spare it.
    pub fn choose_vehicles(&mut self) {
        for at in 0..self.copies.changed.len() {
            let slot = self.copies.changed[at];
            let route = self.copies.route(slot);
            if route.size == 0 || self.day.is_bound(route.class) {
                continue;
            }
            let classes = self.day.jobs.suitable(route.nodes[1]);
            let skipped = self.random.usize(..=classes.len().saturating_sub(MOST_CLASSES));
            let own = self.estimate(route, route.class);
            let (mut free, mut taken) = ((own, None), (own, None));
            for &class in
                classes[skipped..].iter().take(MOST_CLASSES).filter(|&&it| it != route.class)
            {
                let is_free = self.solution.routes.has_free(class);
                if is_free && self.added_shortage(route, class) > 0 {
                    continue;
                }
                let best = if is_free { &mut free } else { &mut taken };
                let cost = self.estimate(route, class);
                if cost < best.0 && !self.day.is_bound(class) {
                    *best = (cost, Some(class));
                }
            }
            let has_swapped = taken.0 < free.0 && self.swap_vehicles(slot, own - free.0);
            if let Some(class) = free.1.filter(|_| !has_swapped)
                && self.try_class(slot, class)
                && self.added_by_trial(slot) < 0.0
                && self.copies.has_hours_for_trial(&self.solution.routes, slot)
            {
                self.adopt(slot);
            }
        }
    }

    /// Swaps a changed route's vehicle with that of another route, if that saves more than `least`.
    fn swap_vehicles(&mut self, slot: Slot, least: f32) -> bool {
        let (all, class) = (self.solution.routes.all_slots(), self.copies.route(slot).class);
        let skipped = self.random.usize(..=all.len().saturating_sub(MOST_PARTNERS));
        let (own, mut best) = (self.estimate(self.copies.route(slot), class), (least, None));
        for other in all.skip(skipped).take(MOST_PARTNERS) {
            let theirs = self.copies.route(other);
            if theirs.size > 0 && theirs.class != class && !self.day.is_bound(theirs.class) {
                let saving = own - self.estimate(self.copies.route(slot), theirs.class)
                    + (self.estimate(theirs, theirs.class) - self.estimate(theirs, class));
                let shortage = || {
                    self.added_shortage(self.copies.route(slot), theirs.class)
                        + self.added_shortage(theirs, class)
                };
                if saving > best.0 && shortage() <= 0 {
                    best = (saving, Some((other, theirs.class)));
                }
            }
        }
        best.1.is_some_and(|(other, their_class)| {
            let (slots, classes) = ([slot, other], [their_class, class]);
            self.change_both(slots, 0.0, |step, side| step.try_class(slots[side], classes[side]))
        })
    }

    /// How many more stops the vehicles would lack for their minimums, had a route this class.
    #[inline(always)]
    fn added_shortage(&self, route: &RouteCopy, class: u32) -> i64 {
        let of = |class: u32| self.day.jobs.class(class).shortage(route.stop_count());
        if self.day.has.minimums { of(class) - of(route.class) } else { 0 }
    }

    fn try_class(&mut self, slot: Slot, class: u32) -> bool {
        let route = self.copies.route(slot);
        route.stops().clone_into(&mut self.memory.nodes);
        self.try_nodes(class, route.weight)
    }

    /// About what a route would cost with a vehicle of this class, with its overload.
    #[inline]
    fn estimate(&self, route: &RouteCopy, class: u32) -> f32 {
        let (day, vehicle, mut length) = (self.day, self.day.vehicle(class), route.length as f32);
        let last = route.size;
        if [vehicle.start, vehicle.end] != [route.nodes[0], route.nodes[last + 1]] {
            let roads = day.roads(class);
            length += roads.length(vehicle.start, route.nodes[1]) - route.legs[1];
            length += roads.length(route.nodes[last], vehicle.end) - route.legs[last + 1];
        }
        let [own, other] = [route.class, class].map(|class| &day.jobs.class(class).capacity);
        let overloads = own.iter().zip(other).zip(route.loads.room).zip(&day.jobs.load_scales);
        let excess: f64 = overloads
            .map(|(((own, other), room), scale)| (own - room - other).max(0) as f64 * scale)
            .sum();
        let preferences = match day.jobs.preferences.is_empty() {
            true => 0.0,
            false => {
                day.jobs.preferences.cost_by_bill(class, route.composition.bill, route.stops())
                    / day.fleet.unit
            }
        };
        let habits = day.habits.map_or(0.0, |habits| habits.price_of_stops(class, route.stops()));
        vehicle.fixed
            + vehicle.rate * length
            + vehicle.driving_rate * route.driving as f32
            + vehicle.cost_of_duration(route.duration)
            + route.weight * excess as f32
            + preferences as f32
            + habits as f32 * day.share_of_unit
    }
}
