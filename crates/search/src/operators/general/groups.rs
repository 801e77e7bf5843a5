//! Takes out and puts back the stops that `together` and `after` tie to one route.

use super::insertion::Look;
use super::step::Step;
use crate::data::legs::Legs;
use crate::data::nodes::Node;
use crate::solution::routes::Slot;

/// The share of ruins that take out all of a group once they have a part. Only those can move it to
/// another route. It is less for a group of more than so many stops.
const WHOLE_SHARE: f64 = 0.6;
const SMALL_GROUP: f64 = 10.0;

/// A group is tried on so many routes, and on so many where it would be left out.
const ROUTES: usize = 2;
const ROUTES_AT_STAKE: usize = 4;

/// What a step may spend on some jobs.
#[derive(Clone, Copy)]
pub struct Means {
    /// The most that the whole step may add.
    pub limit: f64,
    /// How many times their prizes optional jobs may cost.
    pub trust: f64,
}

impl<L: Legs> Step<'_, '_, L> {
    /// In some steps, makes all of each group loose of which a part is.
    #[inline(never)]
    pub fn loosen_groups(&mut self) {
        let (day, draw) = (self.day, self.random.f64());
        for at in 0..self.memory.loose.len() {
            let group = day.jobs.ties.group(self.memory.loose[at]);
            if draw < WHOLE_SHARE * (SMALL_GROUP / group.len() as f64).min(1.0) {
                for &stop in group.iter().filter(|&&stop| !day.jobs.task(stop).is_fixed) {
                    self.slot_of(stop).into_iter().for_each(|slot| self.take_out_group(slot, stop));
                }
            }
        }
    }

    /// Whether a cut after this position would part a group.
    pub fn parts_a_group(&self, (slot, last): (Slot, usize)) -> bool {
        let group = |&node: &Node| self.day.jobs.ties.of(node).group;
        let (head, tail) = self.copies.route(slot).stops().split_at(last);
        head.iter().filter_map(group).any(|own| tail.iter().any(|other| group(other) == Some(own)))
    }

    /// Places or drops `job` and the loose jobs of its group. False if the step is then past its limit.
    #[inline(never)]
    pub fn place_group(&mut self, job: Node, means: Means, look: Look) -> bool {
        let (day, ties, mut jobs) =
            (self.day, &self.day.jobs.ties, std::mem::take(&mut self.memory.group));
        jobs.push(job);
        jobs.extend(
            self.memory.loose.extract_if(.., |it| ties.of(*it).group == ties.of(job).group),
        );
        // An optional job that comes after others must be able to stay behind alone.
        let is_optional = |&job: &Node| day.jobs.task(job).prize.is_some();
        let may_part = ties.group(job).iter().any(|&stop| !ties.of(stop).earlier.is_empty());
        let is_apart =
            may_part && day.jobs.has_prizes && jobs.iter().any(is_optional) && self.random.bool();
        let slot = self.slot_of_any(ties.group(job));
        if !is_apart && self.place_all(&mut jobs, slot, means, look) {
            jobs.clear();
        }
        let is_affordable = |&job: &Node| self.change() + self.loss_of(job) <= means.limit;
        let is_partial =
            || ties.group(job).iter().any(|&it| !self.solution.routes.home(it).is_route());
        if may_part
            && !jobs.is_empty()
            && (is_apart || jobs.iter().any(is_affordable) || is_partial())
        {
            for leader in jobs.clone() {
                self.place_with_its_needs(leader, &mut jobs, means, look);
            }
        }
        for job in jobs.drain(..) {
            self.leave_out(job, self.loss_of(job));
        }
        self.memory.group = jobs;
        self.change() <= means.limit + 1e-4 * means.limit.abs() + 1e-3
    }

    /// Places one of some `loose` jobs with those of them that it needs, and takes them off the list.
    pub fn place_with_its_needs(
        &mut self,
        job: Node,
        loose: &mut Vec<Node>,
        means: Means,
        look: Look,
    ) {
        let ties = &self.day.jobs.ties;
        let needed = ties.closure(job);
        let mut jobs = Vec::from_iter(loose.iter().copied().filter(|it| needed.contains(it)));
        let followers = || jobs.iter().find_map(|&it| self.slot_of_any(&ties.of(it).later));
        let slot = self.slot_of_any(&needed).or_else(followers);
        if jobs.contains(&job) && self.place_all(&mut jobs, slot, means, look) {
            loose.retain(|it| !jobs.contains(it));
        }
    }

    /// The route that has a stop, as this step has left it.
    fn slot_of(&self, stop: Node) -> Option<Slot> {
        let (copies, home) = (&self.copies, self.solution.routes.home(stop));
        let mut changed = copies.changed.iter().copied();
        match home.is_route() && !copies.has_changed(home.slot) {
            true => Some(home.slot),
            false => changed.find(|&slot| copies.route(slot).stops().contains(&stop)),
        }
    }

    fn slot_of_any(&self, stops: &[Node]) -> Option<Slot> {
        stops.iter().find_map(|&stop| self.slot_of(stop))
    }

    /// Makes the jobs of a stop's group loose that are on a route, unless the rest would break a rule.
    fn take_out_group(&mut self, slot: Slot, stop: Node) {
        let (jobs, route) = (self.day.jobs, self.copies.route(slot));
        let goes = |node: Node| {
            jobs.ties.of(node).group == jobs.ties.of(stop).group
                && !jobs.task(jobs.task(node).job.0).is_fixed
        };
        let before = self.memory.loose.len();
        self.memory.nodes.clear();
        for &node in route.stops() {
            match goes(node) {
                true => self.memory.loose.extend((jobs.task(node).job.0 == node).then_some(node)),
                false => self.memory.nodes.push(node),
            }
        }
        match self.try_nodes(route.class, route.weight) {
            true => self.adopt(slot),
            false => self.memory.loose.truncate(before),
        }
    }

    /// Puts all of some jobs on one route, which is that of a `slot` if there is one, or else none.
    fn place_all(
        &mut self,
        jobs: &mut [Node],
        slot: Option<Slot>,
        means: Means,
        look: Look,
    ) -> bool {
        let day = self.day;
        let is_there = |&other: &Node| {
            jobs.contains(&day.jobs.task(other).job.0)
                || slot.is_some() && self.slot_of(other) == slot
        };
        let mut stops = jobs.iter().flat_map(|&job| day.jobs.stops_of(job));
        if !stops.all(|stop| day.jobs.ties.of(stop).needs.iter().all(is_there))
            || slot.zip(look.only).is_some_and(|(own, only)| own != only)
        {
            return false;
        }
        // The first chooses the route, so it is one that few vehicles suit.
        if day.jobs.has_restrictions || day.has.backhauls {
            jobs.sort_by_key(|&job| (day.jobs.suitable(job).len(), !day.jobs.task(job).delivers));
        }
        // A group that no vehicle holds would be served by overload again and again.
        let is_retried = jobs.iter().any(|job| self.solution.unserved.retried.contains(job));
        let only = slot.or(look.only);
        let mut look = Look { only, may_overload: look.may_overload && !is_retried, ..look };
        let limit = means
            .limit
            .min(self.change() + jobs.iter().map(|&it| self.worth(it, means)).sum::<f64>());
        let is_at_stake = limit - self.change() > self.scale.of_missing / 2.0;
        if only.is_some() {
            return self
                .try_all(jobs, limit, Look { opens: false, is_wide: is_at_stake, ..look })
                .is_ok();
        }
        for _ in 0..if is_at_stake { ROUTES_AT_STAKE } else { ROUTES } {
            match self.try_all(jobs, limit, look) {
                Ok(()) => return true,
                Err(Some(slot)) => look.barred = [slot, look.barred[0], look.barred[1]],
                Err(None) if look.opens || is_at_stake && !look.is_wide => {}
                Err(None) => break,
            }
            (look.opens, look.is_wide) = (false, look.is_wide || is_at_stake);
        }
        // The vehicle that is cheapest for the first alone may be too small for all.
        let classes = day.jobs.suitable(jobs[0]);
        let (later, earlier) = classes.split_at(self.random.usize(..classes.len().max(1)));
        let wanted = if is_at_stake { classes.len() } else { usize::from(classes.len() > 1) };
        let classes =
            earlier.iter().chain(later).filter(|&&it| look.class.is_none_or(|only| only == it));
        classes.take(wanted).any(|&class| {
            self.try_all(jobs, limit, Look { opens: true, class: Some(class), ..look }).is_ok()
        })
    }

    /// The most that a job may cost, since it could be left out for that.
    fn worth(&self, job: Node, means: Means) -> f64 {
        match self.day.jobs.task(job).prize {
            Some(_) if self.solution.goal.serves_all => self.scale.of_missing,
            Some(_) => means.trust * self.loss_of(job),
            None => self.loss_of(job),
        }
    }

    /// Puts the first job into its cheapest position and the others on that route, while the step
    /// stays within `limit`. Failing that, it leaves the route as it was, and names it.
    fn try_all(&mut self, jobs: &[Node], limit: f64, look: Look) -> Result<(), Option<Slot>> {
        let bound =
            |step: &Self| limit - step.change() + 1e-4 * (limit - step.change()).abs() + 1e-3;
        let slot = self.choose(jobs[0], bound(self), look).ok_or(None)?;
        let route = self.copies.route(slot);
        let (class, weight) = (route.class, route.weight);
        route.stops().clone_into(&mut self.memory.before);
        self.adopt_choice(slot);
        let look = Look { only: Some(slot), opens: false, ..look };
        if jobs[1..].iter().all(|&job| self.place(job, bound(self), look)) {
            return Ok(());
        }
        self.memory.nodes.clone_from(&self.memory.before);
        self.try_nodes(class, weight);
        self.adopt(slot);
        Err(Some(slot))
    }
}
