//! Puts one job into its cheapest position: the scans shortlist, and a trial confirms.

use super::step::{MOST_LISTED, Memory, Step};
use crate::constraints::approval::Booking;
use crate::data::legs::Legs;
use crate::data::nodes::Node;
use crate::data::vehicle::later;
use crate::kernels::route_terms::{Candidate, Position};
use crate::kernels::{position_scan, reload_scan};
use crate::operators::draw::Chance;
use crate::solution::copies::Copies;
use crate::solution::copy::{Context, Demand};
use crate::solution::penalty::FORBIDDING;
use crate::solution::routes::{ELSEWHERE, Routes, Slot};

/// A wide look covers at most this many routes, and a usual one this many classes for a new route.
const MOST_ROUTES: usize = 100;
const MOST_CLASSES: usize = 8;
/// With habits it covers the job's likeliest drivers, and only so many others, free or not.
const MOST_DRIVERS: usize = 2;
/// Where the scan may be wrong, this many positions are shortlisted.
const TRIES: usize = 4;
const WIDE_TRIES: usize = 16;
/// A further position is tried only if it might save this many spacings.
const WORTH_A_TRY: f64 = 0.01;
/// The share of looks at reloads that include those in the middle of a trip.
const SPLITTING_SHARE: f64 = 0.1;

/// Where a job may go.
#[derive(Clone, Copy)]
pub struct Look {
    /// How many of its neighbours bring their routes.
    pub neighbours: usize,
    /// Whether all routes and classes are looked at besides.
    pub is_wide: bool,
    pub may_overload: bool,
    pub may_blink: bool,
    /// Whether only a new route will do, and the only class that one may have.
    pub opens: bool,
    pub class: Option<u32>,
    /// The only route that will do, and some that will not.
    pub only: Option<Slot>,
    pub barred: [Slot; 3],
}

impl Look {
    pub const NEAR: Self = Self {
        neighbours: 12,
        is_wide: false,
        may_overload: false,
        may_blink: false,
        opens: false,
        class: None,
        only: None,
        barred: [ELSEWHERE; 3],
    };
}

/// The cheapest trial so far, which is kept in memory, and its slot.
struct Choice {
    cost: f64,
    slot: Option<Slot>,
}

impl<L: Legs> Step<'_, '_, L> {
    /// [`place`](Self::place), with a second look where nothing else would serve a job that must
    /// be.
    #[inline]
    pub fn place_or_look_farther(&mut self, job: Node, bound: f64, look: Look) -> bool {
        let is_at_stake = bound > self.scale.of_missing / 2.0 && !look.is_wide;
        self.place(job, bound, look)
            || is_at_stake && self.place(job, bound, Look { is_wide: true, ..look })
    }

    /// False if the job has no position that costs less than `bound`.
    #[inline]
    pub fn place(&mut self, job: Node, bound: f64, look: Look) -> bool {
        self.choose(job, bound, look).inspect(|&slot| self.adopt_choice(slot)).is_some()
    }

    /// Keeps the cheapest trial with a job or one of its alternatives, and returns its slot.
    #[inline]
    pub fn choose(&mut self, job: Node, bound: f64, look: Look) -> Option<Slot> {
        let mut choice = Choice { cost: bound, slot: None };
        for &job in self.day.jobs.ties.alternatives(&job) {
            if !look.opens {
                self.list_routes(job, choice.cost as f32, look);
                self.try_shortlist(job, look, &mut choice);
            }
            if f64::from(self.scale.least_alone[job as usize]) < choice.cost
                && self.copies.route_count < self.solution.goal.most_routes
                && look.only.is_none()
            {
                self.try_new_routes(job, look, &mut choice);
            }
        }
        choice.slot
    }

    #[inline(always)]
    pub fn adopt_choice(&mut self, slot: Slot) {
        self.swap_trial_and_kept();
        self.adopt(slot);
    }

    /// The routes that the step has changed and those of the job's neighbours, as far as they may
    /// take it for less than `bound`.
    #[inline(always)]
    fn list_routes(&mut self, job: Node, bound: f32, look: Look) {
        let (day, routes, wanted) = (self.day, &self.solution.routes, look.neighbours);
        let Memory { routes: listed, seen, .. } = self.memory;
        let (listed, mut count) = (&mut **listed, 0);
        let mut seen = seen.anew(routes.slots.len());
        if day.has.groups {
            look.barred.into_iter().for_each(|slot| _ = seen(slot));
        }
        // Which routes are worth a scan is too hard to predict for a branch.
        let mut list = |slot: Slot| {
            listed.slots[count % MOST_LISTED] = slot;
            count += usize::from(seen(slot));
        };
        if let Some(slot) = look.only {
            list(slot);
        } else {
            self.copies.changed.iter().for_each(|&slot| list(slot));
            let delivery = day.has.shipments.then(|| day.jobs.task(job).job.1).flatten();
            for near in
                [day.rounded.compatible(job), delivery.map_or(&[], |it| day.rounded.compatible(it))]
            {
                for &other in &near[..wanted.min(near.len())] {
                    list(routes.home(other).slot);
                }
            }
            if day.has.composition {
                let classes = day.jobs.preferences.favourites(job).iter();
                classes.for_each(|&class| list(routes.last_slots[class as usize]));
            }
            if let Some(habits) = day.habits {
                habits.favourites(job).for_each(|class| list(routes.last_slots[class as usize]));
            }
            if look.is_wide {
                let skipped =
                    self.random.usize(..=routes.all_slots().len().saturating_sub(MOST_ROUTES));
                routes.all_slots().skip(skipped).take(MOST_ROUTES).for_each(list);
            }
        }

        let (demand, bound) = (Demand::new(day, job), bound.min(FORBIDDING / 2.0));
        let least_weight = if look.may_overload { 0.0 } else { FORBIDDING };
        let has_entry_costs = day.jobs.has_restrictions
            || day.jobs.is_replanned
            || day.jobs.has_totals
            || day.has.composition
            || day.has.habits
            || routes.balance.is_some();
        listed.count = 0;
        for at in 0..count.min(MOST_LISTED) {
            let (slot, kept) = (listed.slots[at], listed.count % MOST_LISTED);
            let route = self.copies.route(slot);
            let (weight, [sure, least]) =
                (later(route.weight, least_weight), demand.overload(day, route));
            let entry =
                if has_entry_costs { entry_cost(day, self.copies, routes, slot, job) } else { 0.0 };
            (listed.slots[kept], listed.charges[kept]) = (slot, weight * sure + entry);
            listed.count += usize::from((weight * least + entry < bound) & route.takes_more);
        }
    }

    #[inline(always)]
    fn try_shortlist(&mut self, job: Node, look: Look, choice: &mut Choice) {
        let day = self.day;
        let blinks = look.may_blink && self.random.chance(self.tuning.blink_rate);
        let tries = match day.rounded.is_scan_exact && !self.copies.is_exact {
            true => 1,
            false if look.is_wide => WIDE_TRIES,
            false => TRIES,
        };
        self.scan(job, look, (tries + usize::from(blinks), choice.cost as f32));
        // An insertion may bring arrivals back to their old times, which no scan foresees.
        let is_bounded = day.jobs.cost_per_arrival_change == 0.0;
        let count = self.memory.shortlist.positions.len();
        for at in usize::from(blinks && count > 1)..count {
            let position = self.memory.shortlist.positions[at];
            let least = f64::from(position.cost) + WORTH_A_TRY * day.fleet.spacing;
            if choice.slot.is_some() && is_bounded && least >= choice.cost {
                break;
            }
            if self.try_position(job, position) {
                self.consider(position.slot, look, choice);
            }
        }
    }

    #[inline(always)]
    fn scan(&mut self, job: Node, look: Look, (length, bound): (usize, f32)) {
        let (day, copies) = (self.day, &*self.copies);
        let Memory { routes, shortlist, buffers, pair_scan, .. } = self.memory;
        shortlist.reset(length, bound.min(FORBIDDING / 2.0));
        let candidates =
            routes.slots[..routes.count].iter().zip(&routes.charges).map(|(&slot, &charge)| {
                let route = copies.route(slot);
                let weight = if look.may_overload { route.weight } else { FORBIDDING };
                Candidate { slot, route, charge, weight }
            });
        if let Some(delivery) = day.has.shipments.then(|| day.jobs.task(job).job.1).flatten() {
            return pair_scan.run(day, candidates, [job, delivery], (buffers, shortlist));
        }
        position_scan::scan(day, candidates.clone(), job, (buffers, shortlist));
        if day.jobs.has_reloads {
            let splits_trips = self.random.chance(SPLITTING_SHARE);
            candidates.for_each(|it| reload_scan::scan(day, it, (job, splits_trips), shortlist));
        }
    }

    /// Makes the trial of a route with the job at a position, and says whether that is allowed.
    #[inline(always)]
    fn try_position(&mut self, job: Node, Position { slot, after, reload, .. }: Position) -> bool {
        let [first, second] = after.map(|at| at as usize);
        let keeps_reloads =
            || reload.is_none() && self.copies.route(slot).keeps_reloads_with(self.day, job, first);
        if self.can_splice() && (!self.day.jobs.has_reloads || keeps_reloads()) {
            let (trial, routes) = self.copies.trial_and_routes();
            trial.insert(self.day, &routes[slot as usize], job, first);
            return trial.is_valid;
        }
        let (route, nodes) = (self.copies.route(slot), &mut self.memory.nodes);
        route.stops().clone_into(nodes);
        if let Some(delivery) = self.day.jobs.task(job).job.1 {
            nodes.insert(second, delivery);
        }
        nodes.insert(first, job);
        if let Some((reload, is_before)) = reload {
            nodes.insert(first + usize::from(!is_before), reload);
        }
        self.try_nodes(route.class, route.weight)
    }

    /// Keeps the trial if it is the cheapest so far.
    #[inline(always)]
    fn consider(&mut self, slot: Slot, look: Look, choice: &mut Choice) {
        let mut cost = self.added_by_trial(slot);
        if self.copies.is_exact && cost < choice.cost && self.day.jobs.needs_approval() {
            cost += self.approve_trial(slot);
        }
        if cost < choice.cost
            && (look.may_overload || self.copies.trial.excess <= self.copies.route(slot).excess)
            && self.copies.has_hours_for_trial(&self.solution.routes, slot)
        {
            *choice = Choice { cost, slot: Some(slot) };
            self.swap_trial_and_kept();
        }
    }

    /// What its dock and the city's own rule add to the trial, were it the route of a slot.
    #[inline(never)]
    fn approve_trial(&mut self, slot: Slot) -> f64 {
        let (trial, old) = (&mut self.copies.trial, self.solution.routes.route(slot).assessment);
        let booking = Booking::in_a_step(old.departure, self.solution.unserved.missed > 0);
        let others = |other: Slot, own: Option<_>| own.filter(|_| other != slot);
        let route = (trial.class, trial.stops());
        self.solution.approve(route, trial.exact, booking, others).map_or(f64::INFINITY, |exact| {
            trial.exact = exact;
            exact.surcharge / self.day.fleet.unit
        })
    }

    /// Tries the job alone on a free vehicle of each class that might be cheap enough.
    #[inline(never)]
    fn try_new_routes(&mut self, job: Node, look: Look, choice: &mut Choice) {
        let (day, last) = (self.day, self.day.jobs.stops_of(job).last().unwrap_or(job));
        let classes = day.jobs.suitable(job);
        let (later, earlier) = classes.split_at(self.random.usize(..classes.len().max(1)));
        let mut wanted = match look {
            Look { opens: true, .. } => 1,
            Look { is_wide: true, .. } => usize::MAX,
            _ => MOST_CLASSES,
        };
        let mut empty = None;
        let favourites = day.habits.into_iter().flat_map(|habits| habits.favourites(job));
        let favourites = favourites.filter(|&class| day.jobs.suits(class, job));
        let others =
            if day.has.habits && wanted == MOST_CLASSES { MOST_DRIVERS } else { usize::MAX };
        for class in favourites.chain(earlier.iter().chain(later).copied().take(others)) {
            if !self.solution.routes.has_free(class) || look.class.is_some_and(|only| only != class)
            {
                continue;
            } else if wanted == 0 {
                break;
            }
            wanted -= 1;
            let (vehicle, roads) = (day.vehicle(class), day.roads(class));
            let length = roads.length(vehicle.start, job) + roads.length(last, vehicle.end);
            let markup = if day.has.minimums { self.cost_of_opening(class, job) } else { 0.0 };
            let stranger = day.habits.map_or(0.0, |it| it.price_of_driver(class, job));
            let least = vehicle.fixed + vehicle.rate * length + stranger * day.share_of_unit;
            if f64::from(least) + markup >= choice.cost {
                continue;
            }
            let (slot, weight) = *empty.get_or_insert_with(|| self.empty_slot());
            self.memory.nodes.clear();
            self.memory.nodes.extend(day.jobs.stops_of(job));
            // A stop that has no road to the depot may be reached by way of a later insertion.
            let may_overload = look.may_overload && day.has.missing_roads;
            if self.try_nodes(class, weight) {
                let mut own = Choice { cost: choice.cost - markup, slot: None };
                self.consider(slot, Look { may_overload, ..look }, &mut own);
                if own.slot.is_some() {
                    *choice = Choice { cost: own.cost + markup, ..own };
                }
            }
        }
    }

    /// A slot with no route, and the penalty weight for a new one.
    fn empty_slot(&mut self) -> (Slot, f32) {
        let copies = &*self.copies;
        let weights = copies.changed.iter().map(|&slot| copies.route(slot).weight);
        let weight = weights.reduce(f32::max).unwrap_or(self.scale.usual);
        if let Some(&slot) = copies.changed.iter().find(|&&slot| copies.route(slot).size == 0) {
            return (slot, weight);
        }
        let slot = self.solution.routes.spare(|slot| copies.has_changed(slot));
        self.copies.update(self.day, &self.solution.routes, slot);
        // The slot remembers how hard it was to be rid of a route with no road.
        let remembered =
            if self.day.has.missing_roads { self.copies.route(slot).weight } else { 0.0 };
        (slot, weight.max(remembered))
    }
}

/// What a job costs on a route by the rules that ignore its position.
#[inline(always)]
fn entry_cost<L: Legs>(
    day: &Context<L>,
    copies: &Copies,
    routes: &Routes<L>,
    slot: Slot,
    job: Node,
) -> f32 {
    let (jobs, route) = (day.jobs, copies.route(slot));
    let mut cost = if jobs.suits(route.class, job) { 0.0 } else { f64::INFINITY };
    let tasks = || jobs.stops_of(job).map(|stop| jobs.task(stop));
    if jobs.has_totals && cost == 0.0 {
        let service: f64 = tasks().map(|task| task.times(route.class)[1]).sum();
        let spare = copies.spare_hours(routes, route.class, slot)[0];
        cost = if route.driving + route.stays + service > spare * 1.0001 {
            f64::INFINITY
        } else {
            0.0
        };
    }
    if jobs.cost_per_move > 0.0 {
        cost +=
            tasks().map(|task| jobs.cost_of_move(route.class, task)).sum::<f64>() / day.fleet.unit;
    }
    if day.has.composition {
        cost += route.cost_of_joining(day, job);
    }
    if let Some(habits) = day.habits {
        let least =
            |stop| habits.price_of_driver(route.class, stop) - habits.of(stop).price_of_legs();
        cost += f64::from(jobs.stops_of(job).map(least).sum::<f32>() * day.share_of_unit);
    }
    if let Some(balance) = copies.balance {
        let (duration, stops) = copies.workload(route);
        let stays: f64 = tasks().map(|task| task.stay(route.class, None)).sum();
        let after =
            balance.replacing((duration, stops), (duration + stays, stops + tasks().count()));
        cost += routes.cost_of(Some(after)) - routes.cost_of(Some(balance));
    }
    cost as f32
}
