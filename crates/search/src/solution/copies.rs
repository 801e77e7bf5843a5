//! One step's changes on a general day, tried out on copies of the routes.

use ncfrs_core::problem::{Balance, Workload};

use super::copy::{Context, RouteCopy};
use super::current::Solution;
use super::routes::{Routes, Slot};
use super::totals::{Hours, fits, less};
use crate::constraints::approval::Booking;
use crate::constraints::composition::is_whole;
use crate::data::legs::Legs;

/// An accepted step may cost this much more than its allowance, for the rounding of sums.
const TOLERANCE: f64 = 1e-6;
/// Estimated hours count for this share, so that their rounding never passes a limit.
const SURE_SHARE: f64 = 1.0 - 1e-5;

// Copies change places all the time, and a box is quicker to move.
#[allow(clippy::vec_box)]
#[derive(Default)]
pub struct Copies {
    /// By slot: its copy as this step has it.
    current: Vec<Box<RouteCopy>>,
    /// That of the routes when the copies were last up to date.
    version: u64,
    /// The slots that this step has changed, and their copies from before it.
    pub changed: Vec<Slot>,
    originals: Vec<Box<RouteCopy>>,
    unused: Vec<Box<RouteCopy>>,
    /// Where a route is tried before it replaces a copy.
    pub trial: Box<RouteCopy>,
    /// Whether this step analyses each change, and goes by that in place of the estimates.
    pub is_exact: bool,
    /// Whether no route may break a soft rule more than before, even by what estimates cannot see.
    pub is_strict: bool,
    /// What the routes cost more than before the step, with penalties and balance.
    pub change: f64,
    pub route_count: usize,
    pub balance: Option<Balance>,
    /// What turns a changed route's old surcharge into a saving that the estimates hope for.
    pub relief: f64,
}

impl Copies {
    #[inline]
    pub fn begin<L: Legs>(&mut self, day: &Context<L>, routes: &Routes<L>, is_exact: bool) {
        if self.version != routes.version || self.current.is_empty() {
            self.current.resize_with(routes.slots.len(), Box::default);
            routes.all_slots().for_each(|slot| self.update(day, routes, slot));
        }
        (self.is_exact, self.is_strict, self.change, self.relief) = (is_exact, false, 0.0, 0.0);
        (self.route_count, self.balance) = (routes.count, routes.balance);
    }

    #[inline(always)]
    pub fn has_changed(&self, slot: Slot) -> bool {
        self.changed.contains(&slot)
    }

    #[inline(always)]
    pub fn route(&self, slot: Slot) -> &RouteCopy {
        &self.current[slot as usize]
    }

    /// The trial, and the copies by slot.
    #[inline(always)]
    pub fn trial_and_routes(&mut self) -> (&mut RouteCopy, &[Box<RouteCopy>]) {
        (&mut self.trial, &self.current)
    }

    /// Brings the copy of a route that this step has not changed up to date.
    pub fn update<L: Legs>(&mut self, day: &Context<L>, routes: &Routes<L>, slot: Slot) {
        self.current.resize_with(routes.slots.len(), Box::default);
        let (route, copy) = (routes.route(slot), &mut self.current[slot as usize]);
        copy.weight = route.weight;
        if std::mem::replace(&mut copy.version, route.version) == route.version {
            return;
        }
        copy.set_nodes(day, route.vehicle_type, route.stops());
        copy.work_out(day);
        copy.prepare_for_scans(day);
        (copy.exact, copy.excess) = (route.assessment, route.assessment.excess);
    }

    /// What it would add to have `new` in a slot, at the penalty weight of `new`.
    #[inline(always)]
    pub fn added_by<L: Legs>(&self, routes: &Routes<L>, slot: Slot, new: &RouteCopy) -> f64 {
        let old = self.route(slot);
        let (cost, excess) = match self.is_exact {
            true => (
                (new.exact.cost - old.exact.cost) / routes.fleet.unit,
                new.exact.excess - old.exact.excess,
            ),
            false => (new.cost - old.cost, new.excess - old.excess),
        };
        let imbalance = match self.balance {
            None => 0.0,
            before => routes.cost_of(self.balance_with(old, new)) - routes.cost_of(before),
        };
        cost + f64::from(new.weight) * f64::from(excess) + imbalance
    }

    /// What the limits on a vehicle's shifts leave for the route of this class in a slot.
    pub fn spare_hours<L: Legs>(&self, routes: &Routes<L>, class: u32, slot: Slot) -> Hours {
        self.spare_by(routes, class, slot, self.is_exact)
    }

    fn spare_by<L: Legs>(
        &self,
        routes: &Routes<L>,
        class: u32,
        slot: Slot,
        is_exact: bool,
    ) -> Hours {
        let shifts = &routes.nodes.jobs().class(class).shifts;
        let spare = routes.spare_hours(class, |other| other == slot || self.has_changed(other));
        let others = self.changed.iter().filter(|&&it| it != slot).map(|&it| self.route(it));
        let own = others.filter(|route| route.size > 0 && shifts.contains(&route.class));
        own.fold(spare, |spare, route| less(spare, hours(route, is_exact)))
    }

    /// Whether the vehicle of the trial has the hours for it, were it the route of a slot.
    #[inline(always)]
    pub fn has_hours_for_trial<L: Legs>(&self, routes: &Routes<L>, slot: Slot) -> bool {
        let spare = || self.spare_hours(routes, self.trial.class, slot);
        !routes.has_totals() || fits(hours(&self.trial, self.is_exact), spare())
    }

    #[inline(always)]
    pub fn workload(&self, route: &RouteCopy) -> Workload {
        match self.is_exact {
            true => route.exact.workload(),
            false => (f64::from(route.duration), route.stop_count()),
        }
    }

    #[inline(always)]
    fn balance_with(&self, old: &RouteCopy, new: &RouteCopy) -> Option<Balance> {
        self.balance.map(|balance| balance.replacing(self.workload(old), self.workload(new)))
    }

    /// Makes the trial the route of a slot. While the step lasts, it holds a vehicle.
    #[inline(always)]
    pub fn adopt<L: Legs>(&mut self, routes: &mut Routes<L>, slot: Slot, added: f64) {
        let (old, new) = (&self.current[slot as usize], &self.trial);
        (self.change, self.balance) = (self.change + added, self.balance_with(old, new));
        let [was_used, is_used] = [old, new].map(|route| usize::from(route.size > 0));
        routes.used[old.class as usize] -= was_used;
        routes.used[new.class as usize] += is_used;
        self.route_count = self.route_count + is_used - was_used;
        self.trial.version = old.version;
        std::mem::swap(&mut self.current[slot as usize], &mut self.trial);
        if !self.has_changed(slot) {
            let unused = self.unused.pop().unwrap_or_default();
            self.change -= self.relief * self.trial.exact.surcharge;
            self.changed.push(slot);
            self.originals.push(std::mem::replace(&mut self.trial, unused));
        }
    }

    /// Whether the changed routes keep to every hard rule, and truly cost at most `allowance` more.
    pub fn confirm<L: Legs>(&mut self, solution: &mut Solution<L>, allowance: f64) -> bool {
        let (mut change, mut balance) = (0.0, solution.routes.balance);
        let jobs = solution.routes.nodes.jobs();
        for (&slot, old) in self.changed.iter().zip(&self.originals) {
            let new = &mut self.current[slot as usize];
            // Many steps put every stop back where it was.
            if is_same(new, old) {
                new.exact = old.exact;
                continue;
            } else if !is_whole(jobs, new.stops()) {
                return false;
            } else if !self.is_exact || jobs.needs_approval() {
                let Some(exact) = solution.assess(new.class, new.stops()) else { return false };
                new.exact = exact;
            }
            if self.is_strict && new.exact.excess > old.exact.excess {
                return false;
            }
            change += (new.exact.cost - old.exact.cost) / solution.routes.fleet.unit
                + f64::from(new.weight) * f64::from(new.exact.excess - old.exact.excess);
            balance = balance.map(|it| it.replacing(old.exact.workload(), new.exact.workload()));
        }
        change +=
            solution.routes.cost_of(balance) - solution.routes.cost_of(solution.routes.balance);
        if jobs.needs_approval() && change <= allowance + TOLERANCE {
            let Some(surcharges) = self.approve(solution) else { return false };
            change += surcharges / solution.routes.fleet.unit;
        }
        let routes = &solution.routes;
        let has_hours = |&slot: &Slot| {
            let route = self.route(slot);
            route.size == 0
                || fits(route.exact.hours(), self.spare_by(routes, route.class, slot, true))
        };
        change <= allowance + TOLERANCE
            && (!routes.has_totals() || self.changed.iter().all(has_hours))
    }

    /// Has the changed routes approved, one after another, and returns what that adds.
    #[inline(never)]
    fn approve<L: Legs>(&mut self, solution: &mut Solution<L>) -> Option<f64> {
        let mut surcharges = 0.0;
        for (done, (&slot, old)) in self.changed.iter().zip(&self.originals).enumerate() {
            let new = &self.current[slot as usize];
            if new.size == 0 || is_same(new, old) {
                continue;
            }
            let booked = |other: Slot, own| match self.changed.iter().position(|&it| it == other) {
                None => own,
                Some(at) => {
                    let route = &self.current[other as usize];
                    let counts = at < done || is_same(route, &self.originals[at]);
                    route.exact.departure.filter(|_| counts).map(|time| (route.class, time))
                }
            };
            let booking = Booking::in_a_step(old.exact.departure, solution.unserved.missed > 0);
            let exact = solution.approve((new.class, new.stops()), new.exact, booking, booked)?;
            surcharges += exact.surcharge;
            self.current[slot as usize].exact = exact;
        }
        Some(surcharges)
    }

    /// How many more stops the vehicles lack for their minimums than before the step.
    pub fn added_shortage<L>(&self, day: &Context<L>) -> i64 {
        let of = |route: &RouteCopy| day.jobs.class(route.class).shortage(route.stop_count());
        self.changed
            .iter()
            .zip(&self.originals)
            .map(|(&slot, old)| of(self.route(slot)) - of(old))
            .sum()
    }

    /// Writes [confirmed](Self::confirm) changes into the solution, or undoes them.
    #[inline]
    pub fn end<L: Legs>(&mut self, day: &Context<L>, solution: &mut Solution<L>, accepted: bool) {
        for (&slot, old) in self.changed.iter().zip(&self.originals) {
            let (new, used) = (&self.current[slot as usize], &mut solution.routes.used);
            used[old.class as usize] += usize::from(old.size > 0);
            used[new.class as usize] -= usize::from(new.size > 0);
        }
        for (slot, mut old) in self.changed.drain(..).zip(self.originals.drain(..)) {
            let new = &mut self.current[slot as usize];
            if accepted && !is_same(new, &old) {
                solution.routes.slots[slot as usize].weight = new.weight;
                solution.install(slot, new.class, new.stops(), new.exact);
                if day.has.traffic {
                    // Another way of leaving may suit it better by now.
                    new.work_out(day);
                    new.prepare_for_scans(day);
                }
                let route = solution.routes.route(slot);
                (new.version, new.weight, new.excess) =
                    (route.version, route.weight, new.exact.excess);
            } else {
                std::mem::swap(new, &mut old);
            }
            self.unused.push(old);
        }
        self.version = solution.routes.version;
    }
}

fn hours(route: &RouteCopy, is_exact: bool) -> Hours {
    let estimates = [f64::from(route.duration), route.driving];
    if is_exact { route.exact.hours() } else { estimates.map(|it| it * SURE_SHARE) }
}

#[inline(always)]
fn is_same(one: &RouteCopy, other: &RouteCopy) -> bool {
    one.class == other.class && one.stops() == other.stops()
}
