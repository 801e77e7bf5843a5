//! Takes jobs out of the routes near a seed: as strings, or as a whole route.

use std::ops::Range;

use super::recreate::HABITUAL_VEHICLE_SHARE;
use super::step::Step;
use crate::data::legs::Legs;
use crate::data::nodes::Node;
use crate::operators::draw::Chance;
use crate::operators::strings::Strings;
use crate::solution::routes::{Home, Slot, UNSERVED};
use crate::solution::unserved::RETRIES;

/// No more stops of one route are taken out to empty it.
const WHOLE_ROUTE: usize = 40;
/// Where not every vehicle may serve every stop, the share of ruins that pass over a neighbour
/// which could not change routes with the seed.
const CHOOSY_SHARE: f64 = 0.85;
/// A step tries at most this many optional jobs near its seed again.
const OPTIONAL_RETRIES: usize = 12;

impl<L: Legs> Step<'_, '_, L> {
    /// Also cuts into the routes that a tail exchange has changed, at its joints. False if what is
    /// left of a route breaks a hard rule.
    #[inline]
    pub fn ruin(&mut self, seed: Node) -> bool {
        let mut strings = Strings::draw(self.solution, self.tuning, self.random);
        let (home, draw) = (self.solution.routes.home(seed), self.random.f64());
        let reassign_share = self.tuning.reassign_share
            * if self.day.has.habits { HABITUAL_VEHICLE_SHARE } else { 1.0 };
        let is_ready = match *self.memory.gaps {
            [] if !home.is_route() => true,
            [] if draw < self.tuning.emptying_share => self.empty(home.slot),
            [] if draw < reassign_share && self.day.fleet.is_mixed() => {
                self.reassign(seed, &strings)
            }
            [] => true,
            [first, ..] => {
                let last = self.memory.gaps.pop().filter(|&last| last != first);
                self.memory.gaps.clear();
                strings.count = strings.count.max(2);
                [first].into_iter().chain(last).all(|(slot, joint)| {
                    let size = self.copies.route(slot).size;
                    size == 0
                        || self.remove_string(
                            Home { slot, position: joint.clamp(1, size) as u32 },
                            &strings,
                        )
                })
            }
        };
        let near = match self.random.chance(self.tuning.similar_share) {
            true => self.day.nodes.similar(seed),
            false if self.random.chance(self.tuning.compatible_share) => {
                self.day.rounded.compatible(seed)
            }
            false => self.day.nodes.near(seed),
        };
        let (jobs, class) = (self.day.jobs, self.copies.route(home.slot).class);
        let is_choosy =
            jobs.has_restrictions && home.is_route() && self.random.chance(CHOOSY_SHARE);
        for &stop in std::iter::once(&seed).chain(near) {
            if !is_ready || self.copies.changed.len() >= strings.count {
                break;
            }
            let home = self.solution.routes.home(stop);
            let is_whole = home.is_route() && !self.copies.has_changed(home.slot);
            let may_trade =
                || jobs.suits(class, stop) && jobs.suits(self.copies.route(home.slot).class, seed);
            if is_whole && (!is_choosy || may_trade()) && !self.remove_string(home, &strings) {
                return false;
            }
        }
        is_ready
    }

    #[inline]
    fn remove_string(&mut self, home: Home, strings: &Strings) -> bool {
        let route = self.copies.route(home.slot);
        let cuts = strings.cuts(home, route.size, self.tuning, self.random);
        let span = cuts[0].start..cuts[1].end;
        if !self.can_splice()
            || self.day.jobs.has_reloads && !route.keeps_reloads_without(self.day, span)
        {
            return self.remove(home.slot, route.class, cuts);
        }
        let mut gap = 0;
        for cut in cuts.into_iter().rev().filter(|cut| !cut.is_empty()) {
            let (trial, routes) = self.copies.trial_and_routes();
            let route = &routes[home.slot as usize];
            gap = cut.start - 1;
            self.memory.loose.extend(&route.nodes[cut.clone()]);
            trial.cut(self.day, route, cut);
            self.adopt(home.slot);
        }
        self.memory.gaps.push((home.slot, gap));
        // A route that is late without a stop is rare, and an insertion often repairs it.
        self.copies.route(home.slot).is_valid || !self.day.has.backhauls || self.empty(home.slot)
    }

    /// Gives a route this class, and takes out the jobs at the positions `cuts` and those
    /// that the class cannot serve. Where the rest is no valid route, it takes that out too.
    pub fn remove(&mut self, slot: Slot, class: u32, cuts: [Range<usize>; 2]) -> bool {
        let (jobs, before) = (self.day.jobs, self.memory.loose.len());
        let is_cut = |at: usize| cuts.iter().any(|cut| cut.contains(&at));
        let (route, loose) = (self.copies.route(slot), &mut self.memory.loose);
        for (at, &node) in (1..).zip(route.stops()).filter(|&(_, &node)| !jobs.is_reload(node)) {
            let job = jobs.task(node).job.0;
            if (is_cut(at) || !jobs.suits(class, node))
                && !jobs.task(job).is_fixed
                && !loose[before..].contains(&job)
            {
                loose.push(job);
            }
        }
        // A reload that is cut goes only where its two trips then fit into one.
        let (weight, excess, fixed) = (route.weight, route.excess, jobs.class(class).fixed.len());
        let cuts_reload =
            |(at, &node): (usize, &Node)| jobs.is_reload(node) && is_cut(at) && at > fixed;
        let may_merge =
            route.reloads > 0 && (1..).zip(route.stops()).any(cuts_reload) && self.random.bool();
        for merges in [true, false].into_iter().filter(|&merges| may_merge || !merges) {
            let (loose, nodes) = (&self.memory.loose[before..], &mut self.memory.nodes);
            let stays = |&(at, node): &(usize, &Node)| match jobs.tasks.get(*node as usize) {
                Some(task) => !loose.contains(&task.job.0),
                None => !(merges && cuts_reload((at, node))),
            };
            nodes.clear();
            nodes.extend((1..).zip(self.copies.route(slot).stops()).filter(stays).map(|it| it.1));
            if self.try_nodes(class, weight) && (!merges || self.copies.trial.excess <= excess) {
                self.memory.gaps.push((slot, (cuts[0].start - 1).min(self.copies.trial.size)));
                self.adopt(slot);
                return true;
            }
        }
        self.memory.loose.truncate(before);
        self.empty(slot)
    }

    /// Takes all jobs out of a route, unless it is long or bound to its vehicle.
    pub fn empty(&mut self, slot: Slot) -> bool {
        let (jobs, route) = (self.day.jobs, self.copies.route(slot));
        if route.size > WHOLE_ROUTE || self.day.is_bound(route.class) {
            return false;
        }
        let is_job = |&&node: &&Node| !jobs.is_reload(node) && jobs.task(node).job.0 == node;
        self.memory.loose.extend(route.stops().iter().filter(is_job));
        self.memory.gaps.retain(|gap| gap.0 != slot);
        self.memory.nodes.clear();
        self.try_nodes(route.class, route.weight);
        self.adopt(slot);
        true
    }

    /// Makes some unserved jobs near the seed loose, and one from anywhere.
    #[inline]
    pub fn retry_unserved(&mut self, seed: Node) {
        let Some(&anywhere) = self.random.choice(self.solution.unserved.stops()) else { return };
        let mut quotas = [self.random.usize(1..=RETRIES), self.random.usize(1..=OPTIONAL_RETRIES)];
        for &stop in std::iter::once(&seed).chain(self.day.nodes.near(seed)) {
            if self.solution.routes.home(stop).slot == UNSERVED {
                let quota = &mut quotas[usize::from(self.day.jobs.task(stop).prize.is_some())];
                *quota -= usize::from(*quota > 0 && self.retry(stop));
            }
        }
        self.retry(anywhere);
    }

    /// Makes the job of an unserved stop loose, with the unserved ones of its group, unless it is
    /// already.
    pub fn retry(&mut self, stop: Node) -> bool {
        let is_new = self.retry_job(stop);
        for &other in self.day.jobs.ties.group(stop).iter().filter(|_| is_new) {
            if self.solution.routes.home(other).slot == UNSERVED {
                self.retry_job(other);
            }
        }
        is_new
    }

    fn retry_job(&mut self, stop: Node) -> bool {
        let job = self.day.jobs.task(stop).job.0;
        let is_new = !self.solution.unserved.retried.contains(&stop);
        if is_new {
            let (routes, unserved) = (&self.solution.routes, &mut self.solution.unserved);
            self.day.jobs.stops_of(job).for_each(|end| unserved.retry(end, routes));
            self.memory.loose.push(job);
            self.loss -= self.loss_of(job);
        }
        is_new
    }

    /// What it costs to leave a job out.
    pub fn loss_of(&self, job: Node) -> f64 {
        let (day, goal) = (self.day, &self.solution.goal);
        let of_stop = |stop: Node| match day.jobs.task(stop).prize {
            Some(prize) => prize * (1.0 + goal.prize_markup) / day.fleet.unit,
            None => {
                let absence = goal.absences.get(stop as usize).copied().unwrap_or(0);
                self.scale.of_missing
                    * (1.0 + f64::from(absence))
                    * (1.0 + f64::from(day.jobs.task(stop).priority) * (day.nodes.stops + 1) as f64)
            }
        };
        day.jobs.stops_of(job).map(of_stop).sum()
    }
}
