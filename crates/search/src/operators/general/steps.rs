//! One step of a general day from start to end: ruin, recreate, and accept or forget.

use super::groups::Means;
use super::insertion::Look;
use super::step::{Ending, Memory, Step};
use crate::data::legs::Legs;
use crate::data::nodes::Node;
use crate::operators::draw::Chance;
use crate::operators::steps::{Insertion, Steps, Work};
use crate::solution::copies::Copies;
use crate::solution::copy::Context;
use crate::solution::routes::{Routes, UNSERVED};

/// No estimate knows what a dock or the city's own rule adds to a route. So this share of steps hopes
/// that the routes which it changes will be rid of that.
const HOPEFUL_SHARE: f64 = 0.2;

/// Nor do they know that those rule out a stop, which would then mislead every step. So only these
/// shares try unserved stops again: optional ones alone, and by the analysis those that are missed.
const RETRYING_SHARES: [f64; 2] = [0.3, 0.1];

#[derive(Default)]
pub struct GeneralSteps {
    copies: Copies,
    memory: Memory,
}

impl GeneralSteps {
    #[inline]
    fn begin<'s, 'a, L: Legs>(
        &'s mut self,
        Work { solution, scale, random }: &'s mut Work<'_, 'a, L>,
        day: &'s Context<'a, L>,
        is_exact: bool,
    ) -> Step<'s, 'a, L> {
        let (Self { copies, memory }, tuning) = (self, day.fleet.tuning);
        copies.begin(day, &solution.routes, is_exact);
        Step { solution, day, scale, tuning, random, copies, memory, loss: 0.0 }
    }
}

impl<L: Legs> Steps<L> for GeneralSteps {
    fn step(&mut self, work: &mut Work<L>, seed: Node, allowance: f64) {
        let Routes { nodes, legs, fleet, .. } = work.solution.routes;
        let day = &Context::new(nodes, legs, fleet);
        let (mut is_exact, mut retries) = (day.rounded.needs_analysis, true);
        if day.jobs.needs_approval() {
            let is_missing = work.solution.unserved.missed > 0;
            retries = work.random.chance(RETRYING_SHARES[usize::from(is_missing)]);
            is_exact |= retries && is_missing;
        }
        let step = self.begin(work, day, is_exact);
        let is_hopeful =
            !is_exact && day.jobs.needs_approval() && step.random.chance(HOPEFUL_SHARE);
        if is_hopeful {
            step.copies.relief = 1.0 / fleet.unit;
        }
        let random = step.random.clone();
        let mut ending = step.make(seed, allowance, retries);
        if ending == Ending::Misled && !is_hopeful {
            // With the same random choices, it is the same step but for what was misjudged.
            *work.random = random;
            ending = self.begin(work, day, true).make(seed, allowance, retries);
        }
        if ending == Ending::Accepted {
            work.solution.record_if_best();
        }
        let (absences, unserved) = (&mut work.solution.goal.absences, &work.solution.unserved);
        if !absences.is_empty() {
            unserved.stops().iter().for_each(|&stop| absences[stop as usize] += 1);
        }
    }

    fn insert(&mut self, work: &mut Work<L>, stop: Node, insertion: Insertion) -> bool {
        let Routes { nodes, legs, fleet, .. } = work.solution.routes;
        let day = &Context::new(nodes, legs, fleet);
        let job = day.jobs.task(stop).job.0;
        if work.solution.routes.home(stop).slot != UNSERVED {
            return true;
        }
        // Where the estimates have misled it, it tries again by the analysis.
        for is_exact in [day.rounded.needs_analysis, true] {
            let mut step = self.begin(work, day, is_exact);
            step.copies.is_strict = insertion.is_strict;
            step.retry(stop);
            let least = if step.solution.goal.serves_all { step.scale.of_missing } else { 0.0 };
            let look =
                Look { may_overload: !insertion.is_strict, class: insertion.class, ..Look::NEAR };
            step.memory.loose.retain(|&other| other != job);
            let is_placed = if day.jobs.ties.group(job).is_empty() {
                step.place_or_look_farther(job, step.loss_of(job).max(least), look)
            } else {
                step.place_group(job, Means { limit: f64::INFINITY, trust: 1.0 }, look);
                step.solution.unserved.dropped.len() < step.solution.unserved.retried.len()
            };
            // An optional job must be worth its prize by the analysis too.
            let allowance = day.jobs.task(job).prize.map_or(f64::INFINITY, |_| least);
            match step.end(is_placed, allowance) {
                Ending::Misled => {}
                ending => return ending == Ending::Accepted,
            }
        }
        false
    }
}

impl<L: Legs> Step<'_, '_, L> {
    fn make(mut self, seed: Node, allowance: f64, retries: bool) -> Ending {
        let is_linked = self.random.chance(self.tuning.link_share) && self.link(seed, allowance);
        if is_linked && self.change() <= allowance {
            return self.end(true, allowance);
        } else if !self.ruin(seed) {
            return self.end(false, allowance);
        }
        if !is_linked && self.random.chance(self.tuning.crossing_share) {
            self.cross_at_gaps(allowance);
        }
        if retries {
            self.retry_unserved(seed);
        }
        if self.day.has.groups {
            self.loosen_groups();
        }
        let is_complete = self.recreate(allowance);
        self.end(is_complete, allowance)
    }
}
