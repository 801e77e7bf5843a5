//! Gives routes their fewest stops, and each vehicle that must be used a route.
//!
//! No scan knows what a shortage costs. A step pays for it at its end, and so that few steps are
//! lost to that, the routes that are short choose first among the loose jobs.

use super::groups::Means;
use super::insertion::Look;
use super::step::Step;
use crate::data::legs::Legs;
use crate::data::nodes::Node;
use crate::operators::draw::Chance;
use crate::operators::order::sort_by;
use crate::solution::current::Minimums;
use crate::solution::routes::Slot;

/// The share of steps that fill the routes which they have left short. In the others those may
/// happen to get other stops than their own.
const FILLING_SHARE: f64 = 0.8;

/// A route gives up after so many jobs that it could not take.
const MOST_FAILURES: usize = 3;

impl<L: Legs> Step<'_, '_, L> {
    /// What it costs that a vehicle lacks one stop.
    pub fn price_of_shortage(&self) -> f64 {
        let insists =
            self.solution.goal.minimums == Minimums::Insisted && !self.day.jobs.is_replanned;
        self.scale.of_shortage[usize::from(insists)]
    }

    /// What a step may add in all, given what it does to the minimums.
    #[inline(never)]
    pub fn allowance_by_minimums(&self, allowance: f64) -> f64 {
        let is_overloaded = |&slot: &Slot| self.copies.route(slot).excess > 0.0;
        match self.solution.goal.minimums {
            Minimums::Repaired if self.copies.changed.iter().any(is_overloaded) => {
                f64::NEG_INFINITY
            }
            _ => allowance - self.price_of_shortage() * self.copies.added_shortage(self.day) as f64,
        }
    }

    /// What a new route of a class costs more, since the loose jobs are too few to fill it.
    pub fn cost_of_opening(&self, class: u32, job: Node) -> f64 {
        let (own, stops) = (self.day.jobs.class(class), self.day.jobs.stops_of(job).count());
        match self.solution.goal.minimums {
            Minimums::Kept if own.lacks(stops) > 0 => f64::INFINITY,
            _ => {
                self.price_of_shortage()
                    * own.shortage(stops + self.memory.loose.len()).max(0) as f64
            }
        }
    }

    /// Fills the routes that the step has left short and, in some steps, one that was so before.
    #[inline(never)]
    pub fn fill_short_routes(&mut self, look: Look) {
        let (day, was_short) = (self.day, self.solution.routes.shortage > 0);
        let look = Look { opens: false, may_blink: false, ..look };
        if !self.random.chance(FILLING_SHARE) {
            return;
        }
        let mends = was_short && self.random.bool();
        let mut unused =
            day.jobs.must_be_used.iter().filter(|&&it| self.solution.routes.has_free(it));
        let count = if mends || !was_short { unused.clone().count() } else { 0 };
        if let Some(&class) = (count > 0).then(|| unused.nth(self.random.usize(..count))).flatten()
        {
            self.open(class, look);
        } else if let Some(slot) = mends.then(|| self.nearest_short_route()).flatten() {
            self.fill(slot, look);
        }
        self.fill_changed_routes(look);
    }

    #[inline(never)]
    pub fn fill_changed_routes(&mut self, look: Look) {
        for at in 0..self.copies.changed.len() {
            self.fill(self.copies.changed[at], look);
        }
    }

    fn lacks(&self, slot: Slot) -> usize {
        let route = self.copies.route(slot);
        self.day.jobs.class(route.class).lacks(route.stop_count())
    }

    /// How far a job is from the nearest stop of a route.
    fn gap(&self, slot: Slot, job: Node) -> f32 {
        let (route, day) = (self.copies.route(slot), self.day);
        route.stops().iter().map(|&node| day.legs.leg(node, job)).fold(f32::MAX, f32::min)
    }

    fn nearest_short_route(&self) -> Option<Slot> {
        let job = *self.memory.loose.first()?;
        let short = self.solution.routes.all_slots().filter(|&slot| self.lacks(slot) > 0);
        short.min_by_key(|&slot| self.gap(slot, job).to_bits())
    }

    /// Gives a free vehicle of a class one of the loose jobs: the nearest to its start, or any.
    fn open(&mut self, class: u32, look: Look) {
        let (day, mut jobs) = (self.day, self.memory.loose.clone());
        jobs.retain(|&job| day.jobs.suits(class, job));
        if self.random.bool() {
            sort_by(&mut jobs, |job| day.roads(class).length(day.vehicle(class).start, job));
        }
        let look = Look { opens: true, class: Some(class), ..look };
        jobs.into_iter().take(MOST_FAILURES).any(|job| self.place_loose(job, look));
    }

    /// Gives a route the nearest of the loose jobs, until it has enough.
    fn fill(&mut self, slot: Slot, look: Look) {
        if self.lacks(slot) == 0 {
            return;
        }
        let (mut jobs, mut failures) = (self.memory.loose.clone(), 0);
        let (class, noise) = (self.copies.route(slot).class, self.random.u32(..) | 1);
        jobs.retain(|&job| self.day.jobs.suits(class, job));
        // The same for each look at one job, so that the order is one.
        let blur = |job: Node| 1.0 + (job.wrapping_mul(noise) >> 24) as f32 / 256.0;
        sort_by(&mut jobs, |job| self.gap(slot, job) * blur(job));
        for job in jobs {
            if self.lacks(slot) == 0 || failures == MOST_FAILURES {
                break;
            }
            failures += usize::from(!self.place_loose(job, Look { only: Some(slot), ..look }));
        }
    }

    /// Places a job at any cost, with those that it needs, if it is still loose.
    fn place_loose(&mut self, job: Node, look: Look) -> bool {
        let (bound, mut loose) =
            (self.scale.of_missing / 4.0, std::mem::take(&mut self.memory.loose));
        let count = loose.len();
        if !self.day.jobs.ties.group(job).is_empty() {
            let means = Means { limit: self.change() + bound, trust: f64::from(u32::MAX) };
            self.place_with_its_needs(job, &mut loose, means, look);
        } else if self.place(job, bound, look) {
            loose.retain(|&other| other != job);
        }
        self.memory.loose = loose;
        self.memory.loose.len() < count
    }
}
