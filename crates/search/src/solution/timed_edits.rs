//! One step's changes on a timed day, tried out on timed copies of the routes.

use super::current::Solution;
use super::routes::{Routes, penalty};
use super::timed_route::{Context, TimedRoute};
use crate::constraints::rules::{Assessment, Rules, Slot, View};
use crate::data::legs::Legs;

#[derive(Default)]
pub struct TimedEdits {
    copies: Vec<TimedRoute>,
    /// Those that nobody uses.
    free: Vec<usize>,
    /// By slot: its copy as this step has it, which may be out of date until it is [`known`](Self::know).
    copy_of: Vec<usize>,
    /// The slots that this step has changed, and their copies from before it.
    changed: Vec<(Slot, usize)>,
    /// Of the routes that a kept step changes.
    assessments: Vec<(Slot, Assessment)>,
}

impl TimedEdits {
    /// Undoes the last step's changes, unless they were kept.
    #[inline]
    pub fn clear(&mut self) {
        for (slot, before) in self.changed.drain(..) {
            self.free.push(std::mem::replace(&mut self.copy_of[slot as usize], before));
        }
    }

    #[inline]
    pub fn changed(&self) -> impl Iterator<Item = Slot> {
        self.changed.iter().map(|&(slot, _)| slot)
    }

    #[inline]
    pub fn has_changed(&self, slot: Slot) -> bool {
        self.changed().any(|other| other == slot)
    }

    #[inline(always)]
    pub fn route(&self, slot: Slot) -> &TimedRoute {
        &self.copies[self.copy_of[slot as usize]]
    }

    /// Brings the copy of a route that this step has not changed up to date.
    #[inline]
    pub fn know<L: Legs>(&mut self, day: &Context<L>, routes: &Routes<L>, slot: Slot) {
        while self.copy_of.len() <= slot as usize {
            self.copy_of.push(self.copies.len());
            self.copies.push(TimedRoute::default());
        }
        let (route, copy) = (routes.route(slot), &mut self.copies[self.copy_of[slot as usize]]);
        if copy.version != route.version {
            copy.learn(day, route, route.vehicle_type);
        }
        copy.weight = route.weight;
    }

    /// Replaces a known route by what `change` makes of it.
    #[inline]
    pub fn change(&mut self, slot: Slot, change: impl FnOnce(&mut TimedRoute, &TimedRoute)) {
        let (new, old) = (self.spare_copy(), self.copy_of[slot as usize]);
        let [into, from] =
            self.copies.get_disjoint_mut([new, old]).expect("a spare copy is unused");
        change(into, from);
        self.replace(slot, new);
    }

    /// Two known routes exchange what follows these positions.
    pub fn exchange_tails<L: Legs>(&mut self, day: &Context<L>, cuts: [(Slot, usize); 2]) {
        let new = [0, 1].map(|side| {
            let ((own, last), (other, theirs)) = (cuts[side], cuts[1 - side]);
            let copies =
                [self.spare_copy(), self.copy_of[own as usize], self.copy_of[other as usize]];
            let [into, head, tail] =
                self.copies.get_disjoint_mut(copies).expect("two routes differ");
            into.join(day, (head, last), (tail, theirs + 1));
            into.length = into.measure();
            into.room = head.room + day.nodes.load(&head.stops()[last..])
                - day.nodes.load(&tail.stops()[theirs..]);
            copies[0]
        });
        self.replace(cuts[0].0, new[0]);
        self.replace(cuts[1].0, new[1]);
    }

    /// How much more the routes cost than before the step, with penalties.
    #[inline]
    pub fn added_cost<L: Legs>(&self, routes: &Routes<L>) -> f64 {
        let each = self.changed().map(|slot| {
            let (new, old) = (self.route(slot), routes.route(slot));
            let vehicle = &routes.fleet.types[new.vehicle_type as usize];
            let cost = if new.size == 0 { 0.0 } else { vehicle.cost(new.length, 0.0) };
            (cost - old.cost) + (penalty(new.weight, new.room, 0.0) - old.penalty())
        });
        each.sum()
    }

    /// Writes the changes into the solution, unless the rules refuse one.
    pub fn keep<'a, L: Legs, R: Rules<'a>>(&mut self, solution: &mut Solution<'a, L, R>) {
        self.assessments.clear();
        for &(slot, _) in &self.changed {
            let new = &self.copies[self.copy_of[slot as usize]];
            // Many steps put every stop back where it was.
            if new.stops() == solution.routes.route(slot).stops() {
                continue;
            }
            let route = View { slot, vehicle_type: new.vehicle_type, stops: new.stops() };
            let Some(assessment) = solution.assess_among(self.changed(), route) else { return };
            self.assessments.push((slot, assessment));
        }
        for &(slot, assessment) in &self.assessments {
            let new = &mut self.copies[self.copy_of[slot as usize]];
            solution.routes.slots[slot as usize].weight = new.weight;
            solution.install(slot, new.vehicle_type, new.stops(), assessment);
            let route = solution.routes.route(slot);
            debug_assert_eq!(route.room, new.room);
            (new.version, new.length) = (route.version, route.length);
        }
        self.free.extend(self.changed.drain(..).map(|(_, before)| before));
        solution.record_if_best();
    }

    #[inline]
    fn spare_copy(&mut self) -> usize {
        self.free.pop().unwrap_or_else(|| {
            self.copies.push(TimedRoute::default());
            self.copies.len() - 1
        })
    }

    #[inline]
    fn replace(&mut self, slot: Slot, copy: usize) {
        let old = std::mem::replace(&mut self.copy_of[slot as usize], copy);
        if self.has_changed(slot) { self.free.push(old) } else { self.changed.push((slot, old)) }
    }
}
