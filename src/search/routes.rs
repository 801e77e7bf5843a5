//! Routes as rings of links, with a log that undoes a step.

use super::fleet::Fleet;
use super::legs::Legs;
use super::space::{Space, Spot};

/// A route's slot. The first two slots are not routes, but say why a stop is on none.
pub(super) type Slot = u32;
/// The stop belongs to another thread's region, or is in the middle of being moved.
pub(super) const ELSEWHERE: Slot = 0;
/// The stop is left out.
pub(super) const UNSERVED: Slot = 1;
const FIRST_ROUTE: Slot = 2;

/// A spot's place in its ring. Each ring holds one route's stops and its own depot spot.
#[derive(Clone, Copy, Debug)]
pub(super) struct Link {
    pub before: Spot,
    pub after: Spot,
    /// The lengths of the legs from `before` and to `after`.
    pub leg_in: f32,
    pub leg_out: f32,
    pub slot: Slot,
}

impl Link {
    /// Legs of minus infinity make a detour by way of this stop infinite, with no test in the scan.
    const fn loose(slot: Slot) -> Self {
        Self { before: 0, after: 0, leg_in: f32::NEG_INFINITY, leg_out: f32::NEG_INFINITY, slot }
    }
}

#[derive(Clone, Copy, Debug, Default)]
pub(super) struct Route {
    /// Capacity less load in the first dimension; below zero the route is overloaded.
    pub room: i64,
    /// What a unit of overload costs on this route.
    pub price: f32,
    /// Its vehicle type's cost for a unit of length.
    pub rate: f32,
    pub size: u32,
    pub kind: u32,
    /// The sum of its legs, the way back included.
    pub length: f64,
    /// Its cost at the end of the last step, without overload.
    pub cost: f64,
    /// Whether this step has changed it.
    pub touched: bool,
    /// Whether what the rules have cached about it is out of date.
    pub stale: bool,
    in_spares: bool,
}

impl Route {
    #[inline]
    pub fn penalty(&self) -> f64 {
        f64::from(self.price) * (-self.room).max(0) as f64
    }
}

pub(super) struct Routes<'a, L> {
    pub space: &'a Space<'a>,
    pub legs: &'a L,
    pub fleet: &'a Fleet,
    pub links: Vec<Link>,
    pub slots: Vec<Route>,
    /// Routes in use, by vehicle type.
    pub used: Vec<usize>,
    /// Each route that this step has changed, as it was before.
    pub touched: Vec<(Slot, Route)>,
    undo: Vec<(Spot, Link)>,
    /// Every empty slot, and some that have been filled since.
    spares: Vec<Slot>,
}

impl<'a, L: Legs> Routes<'a, L> {
    pub fn new(space: &'a Space<'a>, legs: &'a L, fleet: &'a Fleet) -> Self {
        Self {
            space,
            legs,
            fleet,
            links: vec![Link::loose(ELSEWHERE); space.stops + FIRST_ROUTE as usize],
            slots: vec![Route::default(); FIRST_ROUTE as usize],
            used: vec![0; fleet.kinds.len()],
            touched: Vec::new(),
            undo: Vec::new(),
            spares: Vec::new(),
        }
    }

    /// Forgets every route.
    pub fn clear(&mut self) {
        self.links.truncate(self.space.stops + FIRST_ROUTE as usize);
        self.links.fill(Link::loose(ELSEWHERE));
        self.slots.truncate(FIRST_ROUTE as usize);
        self.used.fill(0);
        self.spares.clear();
    }

    #[inline]
    pub fn link(&self, spot: Spot) -> &Link {
        &self.links[spot as usize]
    }

    #[inline]
    pub fn route(&self, slot: Slot) -> &Route {
        &self.slots[slot as usize]
    }

    #[inline]
    pub fn depot_of(&self, slot: Slot) -> Spot {
        self.space.depot() + slot
    }

    #[inline]
    pub fn is_routed(&self, stop: Spot) -> bool {
        self.link(stop).slot >= FIRST_ROUTE
    }

    /// Every slot that can hold a route, empty or not.
    pub fn all_slots(&self) -> std::ops::Range<Slot> {
        FIRST_ROUTE..self.slots.len() as Slot
    }

    /// The stops after `spot`, up to the depot.
    pub fn stops_after(&self, spot: Spot) -> impl Iterator<Item = Spot> {
        std::iter::successors(Some(self.link(spot).after), |&spot| Some(self.link(spot).after))
            .take_while(|&spot| self.space.is_stop(spot))
    }

    pub fn stops_of(&self, slot: Slot) -> impl Iterator<Item = Spot> {
        self.stops_after(self.depot_of(slot))
    }

    pub fn load(&self, slot: Slot) -> i64 {
        let route = self.route(slot);
        self.fleet.kinds[route.kind as usize].capacity - route.room
    }

    /// An empty route, which may be given any vehicle type.
    pub fn spare(&mut self) -> Slot {
        while let Some(&slot) = self.spares.last() {
            if self.route(slot).size == 0 {
                return slot;
            }
            self.slots[slot as usize].in_spares = false;
            self.spares.pop();
        }
        let slot = self.slots.len() as Slot;
        let (depot, kind) = (self.depot_of(slot), &self.fleet.kinds[0]);
        self.links.push(Link { before: depot, after: depot, leg_in: 0.0, leg_out: 0.0, slot });
        self.slots.push(Route {
            room: kind.capacity,
            rate: kind.rate,
            stale: true,
            ..Route::default()
        });
        self.offer_if_empty(slot);
        slot
    }

    pub fn set_kind(&mut self, slot: Slot, kind: u32) {
        let (load, new) = (self.load(slot), &self.fleet.kinds[kind as usize]);
        let route = self.touch(slot);
        let (old, in_use) = (std::mem::replace(&mut route.kind, kind), usize::from(route.size > 0));
        (route.room, route.rate) = (new.capacity - load, new.rate);
        self.used[old as usize] -= in_use;
        self.used[kind as usize] += in_use;
    }

    /// Puts a loose stop on a route, after `before`.
    #[inline]
    pub fn insert(&mut self, stop: Spot, before: Spot) {
        let Link { after, slot, leg_out: replaced, .. } = *self.link(before);
        let (leg_in, leg_out) = (self.legs.reaching(stop)(before), self.legs.leaving(stop)(after));
        *self.edit(stop) = Link { before, after, leg_in, leg_out, slot };
        let link = self.edit(before);
        (link.after, link.leg_out) = (stop, leg_in);
        let link = self.edit(after);
        (link.before, link.leg_in) = (stop, leg_out);
        let demand = self.space.demands[stop as usize];
        let route = self.touch(slot);
        route.length += f64::from(leg_in) + f64::from(leg_out) - f64::from(replaced);
        route.room -= demand;
        route.size += 1;
        if route.size == 1 {
            let kind = route.kind as usize;
            self.used[kind] += 1;
        }
    }

    /// Takes out up to `count` stops from `first` on, adds them to `loose`, and closes the gap.
    /// Returns the spot before the gap.
    #[inline]
    pub fn remove(&mut self, first: Spot, count: u32, loose: &mut Vec<Spot>) -> Spot {
        let Link { before, slot, leg_in, .. } = *self.link(first);
        let (mut after, mut taken, mut load, mut length) = (first, 0, 0, f64::from(leg_in));
        while taken < count && self.space.is_stop(after) {
            let link = std::mem::replace(self.edit(after), Link::loose(ELSEWHERE));
            loose.push(after);
            load += self.space.demands[after as usize];
            (after, taken, length) = (link.after, taken + 1, length + f64::from(link.leg_out));
        }
        let leg = self.legs.leg(before, after);
        let link = self.edit(before);
        (link.after, link.leg_out) = (after, leg);
        let link = self.edit(after);
        (link.before, link.leg_in) = (before, leg);
        let route = self.touch(slot);
        route.length += f64::from(leg) - length;
        route.room += load;
        route.size -= taken;
        if route.size == 0 && taken > 0 {
            route.length = 0.0;
            let kind = route.kind as usize;
            self.used[kind] -= 1;
            self.offer_if_empty(slot);
        }
        before
    }

    /// Makes `stops` the whole of a route. Those that it held before must be given other routes.
    pub fn rewrite(&mut self, slot: Slot, stops: &[Spot]) {
        let depot = self.depot_of(slot);
        let first = stops.first().copied().unwrap_or(depot);
        let first_leg = self.legs.leg(depot, first);
        let (mut before, mut leg_in, mut load, mut length) =
            (depot, first_leg, 0, f64::from(first_leg));
        for (at, &stop) in stops.iter().enumerate() {
            let after = stops.get(at + 1).copied().unwrap_or(depot);
            let leg_out = self.legs.leg(stop, after);
            *self.edit(stop) = Link { before, after, leg_in, leg_out, slot };
            load += self.space.demands[stop as usize];
            (before, leg_in, length) = (stop, leg_out, length + f64::from(leg_out));
        }
        *self.edit(depot) = Link { before, after: first, leg_in, leg_out: first_leg, slot };
        let Route { kind, size, .. } = *self.route(slot);
        let room = self.fleet.kinds[kind as usize].capacity - load;
        self.used[kind as usize] += usize::from(!stops.is_empty());
        self.used[kind as usize] -= usize::from(size > 0);
        let route = self.touch(slot);
        (route.size, route.room, route.length) = (stops.len() as u32, room, length);
        self.offer_if_empty(slot);
    }

    /// Says why a stop is on no route.
    pub fn set_loose(&mut self, stop: Spot, why: Slot) {
        *self.edit(stop) = Link::loose(why);
    }

    /// Keeps this step's changes.
    #[inline]
    pub fn commit(&mut self) {
        self.undo.clear();
        for (slot, _) in self.touched.drain(..) {
            self.slots[slot as usize].touched = false;
        }
    }

    /// Undoes this step's changes.
    #[inline]
    pub fn rollback(&mut self) {
        for (spot, link) in self.undo.drain(..).rev() {
            self.links[spot as usize] = link;
        }
        while let Some((slot, old)) = self.touched.pop() {
            let route = &mut self.slots[slot as usize];
            self.used[route.kind as usize] -= usize::from(route.size > 0);
            self.used[old.kind as usize] += usize::from(old.size > 0);
            *route = Route { stale: true, in_spares: route.in_spares, ..old };
            self.offer_if_empty(slot);
        }
    }

    #[inline]
    fn edit(&mut self, spot: Spot) -> &mut Link {
        let link = &mut self.links[spot as usize];
        self.undo.push((spot, *link));
        link
    }

    #[inline]
    pub fn touch(&mut self, slot: Slot) -> &mut Route {
        let route = &mut self.slots[slot as usize];
        if !route.touched {
            self.touched.push((slot, *route));
        }
        (route.touched, route.stale) = (true, true);
        route
    }

    #[inline]
    fn offer_if_empty(&mut self, slot: Slot) {
        let route = &mut self.slots[slot as usize];
        if route.size == 0 && !route.in_spares {
            route.in_spares = true;
            self.spares.push(slot);
        }
    }
}
