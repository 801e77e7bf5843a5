//! Restates the ties between stops, of which some may be done, on board or locked.
//!
//! What can no longer be kept gives way, and the plan says so in its warnings.

use super::commitment::{Commitments, Hold};
use super::leeway::drop_stops;
use super::restate::Restatement;
use crate::error::Result;
use crate::problem::departures::book_docks;
use crate::problem::faults::try_route;
use crate::problem::scene::Scene;
use crate::problem::{Ties, ViolationKind as Kind};

impl Restatement<'_, '_> {
    /// A tie to a stop that is held becomes a lock to that stop's vehicle.
    pub(super) fn restate_ties(&mut self) -> Result<()> {
        if self.locations.ties.has_any {
            let ties = self.locations.ties.clone();
            ties.together.values().for_each(|stops| self.dissolve(stops));
            self.forget_the_past(&ties);
            ties.choices.values().for_each(|stops| self.settle_choice(stops));
            self.locations.ties = Ties::new(&self.day)?;
        }
        if self.locations.ties.has_any || !self.locations.goods.is_empty() {
            (0..self.routes.len()).for_each(|number| self.untangle(number));
        }
        Ok(())
    }

    fn hold(&self, stop: usize) -> Hold {
        self.locations.commitments.hold(stop)
    }

    fn is_held(&self, stop: usize) -> bool {
        !matches!(self.hold(stop), Hold::Free | Hold::Failed)
    }

    /// The commitment that holds a stop, unless its vehicle has broken down.
    fn holder(&self, stop: usize) -> Option<usize> {
        let number = self.locations.commitments.promise(stop).vehicle? as usize;
        let is_broken_down = self.instructions.routes[self.sources[number]].is_broken_down;
        (self.is_held(stop) && !is_broken_down).then_some(number)
    }

    /// Stops that are done or given up no longer bind by their order.
    fn forget_the_past(&mut self, ties: &Ties) {
        let all = self.locations.commitments.all.iter().zip(&self.routes);
        let ended = all.filter(|(_, route)| route.stops.len() == 1);
        let ended =
            Vec::from_iter(ended.filter_map(|it| it.0.underway.as_ref()?.served.last().copied()));
        for (index, own) in self.own.stops.iter().enumerate() {
            if self.hold(index) >= Hold::Recorded {
                let stop = &mut self.day.stops[index];
                stop.after.clear();
                stop.visit.take_if(|_| !(own.is_last() && ended.contains(&index)));
                continue;
            }
            for earlier in ties.before(own) {
                let holders = self.holder(earlier).zip(self.holder(index));
                if self.hold(earlier) >= Hold::Recorded || holders.is_some_and(|(a, b)| a != b) {
                    self.day.stops[index].after.retain(|id| *id != self.own.stops[earlier].id);
                    let locked = self.lock_beside(index, earlier);
                    self.followers.extend(locked);
                }
            }
        }
    }

    /// Takes the stops that are held or given up out of a group. The rest go to the vehicle of one
    /// of those, or else stay a group.
    fn dissolve(&mut self, stops: &[usize]) {
        let leader = stops.iter().copied().find(|&stop| self.holder(stop).is_some());
        for &stop in stops {
            leader.inspect(|&leader| _ = self.lock_beside(stop, leader));
            if leader.is_some() || self.hold(stop) != Hold::Free {
                self.day.stops[stop].together = None;
            }
        }
    }

    /// Locks a stop's job, if it is free, to the vehicle that holds the `leader`, and returns its stops.
    fn lock_beside(&mut self, stop: usize, leader: usize) -> Vec<usize> {
        let job = Vec::from_iter(self.locations.job_of(&self.day, stop));
        let is_free = job.iter().all(|&end| self.hold(end) == Hold::Free);
        let Some(number) = self.holder(leader).filter(|_| is_free) else { return Vec::new() };
        let Commitments { all, .. } = &self.locations.commitments;
        let (name, type_name) = (
            all[number].route.vehicle.as_deref(),
            self.own.type_name(all[number].route.vehicle_type),
        );
        if !job.iter().all(|&end| self.own.allows(&self.own.stops[end], &type_name, name)) {
            // No route can have both, so this tie leaves it unserved, and is the reason given.
            self.day.stops[stop].after.push(self.own.stops[leader].id.clone());
            return Vec::new();
        }
        let commitments = &mut self.locations.commitments;
        for &end in &job {
            let (commitment, stop) = (&commitments.all[number], &mut self.day.stops[end]);
            if commitment.underway.is_none() {
                stop.release_time = commitments.first_release(end, stop, &commitment.vehicle);
            }
            let promise = &mut commitments.promises[end];
            promise.hold = Hold::Locked;
            let old = promise.vehicle.replace(number as u32).map(|old| old as usize);
            old.filter(|&old| old != number)
                .inspect(|&old| drop_stops(&mut self.routes[old], &job));
        }
        job
    }

    /// Alternatives count alike. Of those that are held, only the first stays one.
    fn settle_choice(&mut self, stops: &[usize]) {
        let priority = stops.iter().map(|&stop| self.day.stops[stop].priority).max().unwrap_or(0);
        let first = stops.iter().copied().find(|&stop| self.is_held(stop));
        for &stop in stops {
            self.day.stops[stop].priority = priority;
            if self.is_held(stop) && Some(stop) != first {
                self.day.stops[stop].one_of = None;
            }
        }
    }

    /// Takes the free stops that break a tie off the route of a vehicle that has left. One that is
    /// held loses its rule instead, unless another order would keep it.
    fn untangle(&mut self, number: usize) {
        while self.locations.commitments.all[number].underway.is_some() {
            let faults = try_route(Scene::new(&self.day, &self.locations), &self.routes[number]).1;
            let mendable = faults.iter().find_map(|fault| match (fault.kind, fault.stop?) {
                (Kind::Visit | Kind::Goods, stop) => Some((fault.kind, stop)),
                (Kind::After | Kind::Together, stop) if !self.is_held(stop) => {
                    Some((fault.kind, stop))
                }
                _ => None,
            });
            let Some((kind, stop)) = mendable else { return };
            let job = Vec::from_iter(self.locations.job_of(&self.day, stop));
            match kind {
                _ if job.iter().all(|&end| !self.is_held(end)) => {
                    drop_stops(&mut self.routes[number], &job);
                }
                Kind::Visit => self.day.stops[stop].visit = None,
                Kind::Goods => job.iter().for_each(|&end| self.day.stops[end].goods = None),
                _ => return,
            }
        }
    }

    /// Books the docks of the routes that are locked. One that finds none loads all the same.
    pub(super) fn book_locked_routes(&mut self) {
        let all = &self.locations.commitments.all;
        let locked = Vec::from_iter((0..all.len()).filter(|&at| !all[at].route.stops.is_empty()));
        let mut routes = Vec::from_iter(locked.iter().map(|&at| self.routes[at].clone()));
        for at in book_docks(Scene::new(&self.day, &self.locations), &mut routes) {
            let name = routes[at].vehicle.as_deref().unwrap_or_default();
            self.warnings.push(format!("as things stand, vehicle {name:?} finds no dock in time"));
            self.locations.commitments.all[locked[at]].vehicle.docks = None;
        }
        locked.into_iter().zip(routes).for_each(|(at, route)| self.routes[at] = route);
    }
}
