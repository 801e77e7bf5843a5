//! The routes that one step has changed, and what that changes in cost.

use crate::constraints::rules::{Assessment, Slot};
use crate::constraints::sequence::Sequence;
use crate::constraints::sequences::Sequences;
use crate::data::jobs::Jobs;
use crate::data::legs::Legs;
use crate::data::nodes::Node;
use crate::solution::best::Best;
use crate::solution::routes::Routes;
use ncfrs_core::problem::Balance;

/// Memory that outlasts a step.
#[derive(Default)]
pub struct Copies {
    /// The first `count` are in use.
    list: Vec<(Slot, Sequence)>,
    count: usize,
    /// By slot: one more than its index in `list`, or 0.
    index_of: Vec<u32>,
    /// Where a route is tried before it replaces a copy.
    pub trial: Sequence,
    /// The first stop of each job that has yet to be placed.
    pub loose: Vec<Node>,
}

/// The plan as one step has changed it so far. Costs are in the user's unit.
pub struct Drafts<'s, 'a, L> {
    pub routes: &'s mut Routes<'a, L>,
    pub sequences: &'s mut Sequences<'a>,
    pub copies: &'s mut Copies,
    pub jobs: &'a Jobs<'a>,
    pub random: &'s mut fastrand::Rng,
    /// A new route's penalty weight.
    pub usual_weight: f32,
    /// The change in cost, with penalties and balance.
    pub change: f64,
    pub route_count: usize,
    pub balance: Option<Balance>,
}

impl<'a, L: Legs> Drafts<'_, 'a, L> {
    #[inline]
    fn index(&self, slot: Slot) -> Option<usize> {
        (*self.copies.index_of.get(slot as usize)? as usize).checked_sub(1)
    }

    pub fn is_changed(&self, slot: Slot) -> bool {
        self.index(slot).is_some()
    }

    pub fn changed(&self) -> impl Iterator<Item = Slot> {
        self.copies.list[..self.copies.count].iter().map(|copy| copy.0)
    }

    /// Makes a route ready for [`route`](Self::route).
    #[inline]
    pub fn refresh(&mut self, slot: Slot) {
        let route = self.routes.route(slot);
        self.sequences.refresh(slot, route.vehicle_type, route.stops());
    }

    #[inline]
    pub fn route(&self, slot: Slot) -> &Sequence {
        self.index(slot).map_or_else(|| self.sequences.known(slot), |at| &self.copies.list[at].1)
    }

    /// What a mean job's overload costs on a route.
    #[inline]
    pub fn weight(&self, slot: Slot) -> f64 {
        let route = self.routes.route(slot);
        f64::from(if route.size > 0 { route.weight } else { self.usual_weight })
            * self.routes.fleet.unit
    }

    /// An empty slot that this step has not used.
    pub fn spare(&mut self) -> Slot {
        let index_of = &self.copies.index_of;
        let slot = self.routes.spare(|slot| index_of.get(slot as usize).is_some_and(|&at| at > 0));
        self.refresh(slot);
        slot
    }

    /// Analyses the trial route, and says whether it keeps to the hard rules.
    #[inline]
    pub fn try_out(&mut self) -> bool {
        self.copies.trial.analyse(self.jobs, &mut self.sequences.timetable)
    }

    /// What it would add to have `new` in a slot.
    pub fn added_by(&self, slot: Slot, new: &Sequence) -> f64 {
        let (old, day) = (self.route(slot), self.jobs.day);
        let uneven = |before: Balance| {
            before.replacing(old.workload(), new.workload()).cost(day) - before.cost(day)
        };
        new.cost - old.cost
            + self.weight(slot) * (new.excess - old.excess)
            + self.balance.map_or(0.0, uneven)
    }

    /// Makes the analysed trial route that of a slot.
    pub fn adopt(&mut self, slot: Slot) {
        self.change += self.added_by(slot, &self.copies.trial);
        let (old, new) = (self.route(slot), &self.copies.trial);
        let [old_use, new_use] =
            [old, new].map(|route| (route.class as usize, usize::from(route.stops > 0)));
        self.balance =
            self.balance.map(|balance| balance.replacing(old.workload(), new.workload()));
        self.routes.used[old_use.0] -= old_use.1;
        self.routes.used[new_use.0] += new_use.1;
        self.route_count = self.route_count + new_use.1 - old_use.1;
        let index = self.index(slot).unwrap_or(self.copies.count);
        let Copies { list, count, index_of, trial, .. } = self.copies;
        if index == *count {
            *count += 1;
            list.resize_with(list.len().max(*count), Default::default);
            index_of.resize(index_of.len().max(slot as usize + 1), 0);
            (list[index].0, index_of[slot as usize]) = (slot, *count as u32);
        }
        std::mem::swap(&mut list[index].1, trial);
    }

    /// Writes the changes into the routes, or drops them.
    pub fn end(self, accepted: bool, best: &mut Best) {
        let Self { routes, sequences, copies, usual_weight, .. } = self;
        let in_use = &mut copies.list[..std::mem::take(&mut copies.count)];
        for (slot, copy) in &*in_use {
            let route = &routes.slots[*slot as usize];
            routes.used[route.vehicle_type as usize] += usize::from(route.size > 0);
            routes.used[copy.class as usize] -= usize::from(copy.stops > 0);
            copies.index_of[*slot as usize] = 0;
        }
        for (slot, copy) in in_use.iter_mut().filter(|_| accepted) {
            let route = &mut routes.slots[*slot as usize];
            route.weight = if route.size > 0 { route.weight } else { usual_weight };
            routes.install(*slot, copy.class, &copy.nodes, Assessment::of(copy));
            sequences.learn(*slot, copy);
            best.note_change(*slot);
        }
        copies.loose.clear();
    }
}
