//! Takes jobs out of the routes near a seed: as strings, as a whole route, or to change a vehicle.

use super::drafts::Drafts;
use crate::constraints::rules::Slot;
use crate::data::legs::Legs;
use crate::data::nodes::Node;
use crate::operators::draw::Chance;
use crate::solution::routes::Home;

/// The mean number of stops in a step's strings, and the most in one string.
const MEAN_REMOVED: f32 = 13.0;
const LONGEST_STRING: f32 = 16.0;
/// The share of strings that spare some stops in their middle.
const SPLIT_SHARE: f64 = 0.4;
/// No more stops of one route are taken out to empty it.
pub const WHOLE_ROUTE: usize = 40;
/// How often a route takes another's vehicle although one of that class is free.
const SWAP_SHARE: f64 = 0.3;

impl<L: Legs> Drafts<'_, '_, L> {
    /// The strings of SISR, from a plan that serves this many stops. False if what is left breaks a rule.
    pub fn remove_strings(&mut self, seed: Node, served: usize) -> bool {
        let longest = (served as f32 / self.routes.count.max(1) as f32).clamp(1.0, LONGEST_STRING);
        // A shipment's other end comes out too.
        let paired = 2.0 * self.jobs.day.shipments.len() as f32 / self.jobs.day.stops.len() as f32;
        let most = 4.0 * MEAN_REMOVED * (1.0 - 0.25 * paired) / (1.0 + longest) - 1.0;
        let mut strings =
            ((self.random.f32() * most) as usize + 1).saturating_sub(self.changed().count());
        let nodes = self.routes.nodes;
        for &stop in std::iter::once(&seed).chain(nodes.near(seed)) {
            let home = self.routes.home(stop);
            if strings > 0 && home.is_route() && !self.is_changed(home.slot) {
                strings -= 1;
                if !self.remove_string(home, self.routes.route(home.slot).vehicle_type, longest) {
                    return false;
                }
            }
        }
        true
    }

    pub fn remove_route(&mut self, slot: Slot) -> bool {
        self.refresh(slot);
        self.remove(slot, self.routes.route(slot).vehicle_type, &|_| true)
    }

    /// Gives the seed's route a random class: a free vehicle, or another route's in exchange.
    pub fn change_vehicle(&mut self, seed: Node, members: &[Node]) -> bool {
        let (home, new) =
            (self.routes.home(seed), self.random.u32(..self.jobs.classes.len() as u32));
        let own = self.routes.route(home.slot).vehicle_type;
        let is_bound = |class: u32| self.jobs.classes[class as usize].has_fixed_nodes();
        if !home.is_route() || new == own || is_bound(own) {
            return true;
        }
        if self.routes.has_free(new) && !self.random.chance(SWAP_SHARE) {
            return self.remove_string(home, new, 3.0);
        }
        let partner = self.routes.home(members[self.random.usize(..members.len())]);
        let theirs = self.routes.route(partner.slot).vehicle_type;
        !partner.is_route()
            || theirs == own
            || is_bound(theirs)
            || self.remove_string(home, theirs, 3.0) && self.remove_string(partner, own, 3.0)
    }

    fn remove_string(&mut self, home: Home, class: u32, longest: f32) -> bool {
        self.refresh(home.slot);
        let (size, at) = (self.routes.route(home.slot).size, home.position as usize - 1);
        let length = ((self.random.f32() * longest.min(size as f32)) as usize + 1).min(size);
        let is_split = length > 1 && length < size && self.random.chance(SPLIT_SHARE);
        let spared = if is_split { self.random.usize(1..=size - length) } else { 0 };
        let span = length + spared;
        let first = self.random.usize((at + 1).saturating_sub(span)..=at.min(size - span));
        let gap = first + if is_split { self.random.usize(1..length) } else { 0 };
        self.remove(home.slot, class, &|at| {
            (first..first + span).contains(&at) && !(gap..gap + spared).contains(&at)
        })
    }

    /// Takes out the jobs at the indices that are `chosen`, and those that `class` cannot serve.
    /// Where the rest is no valid route, it takes that out too.
    fn remove(&mut self, slot: Slot, class: u32, chosen: &dyn Fn(usize) -> bool) -> bool {
        let (jobs, nodes, copies) = (self.jobs, self.routes.route(slot).stops(), &mut *self.copies);
        let (before, merges_trips) = (copies.loose.len(), self.random.bool());
        for (at, &node) in nodes.iter().enumerate() {
            let job = jobs.tasks.get(node as usize).map(|task| task.job.0);
            let job = job.filter(|&job| !jobs.task(job).is_fixed);
            let job = job.filter(|job| {
                (chosen(at) || !jobs.suits(class, node)) && !copies.loose[before..].contains(job)
            });
            copies.loose.extend(job);
        }
        // A chosen reload goes only where its two trips then fit into one.
        for keeps_reloads in [!merges_trips, true] {
            let (nodes, copies) = (self.routes.route(slot).stops(), &mut *self.copies);
            let (loose, trial) = (&copies.loose[before..], &mut copies.trial);
            let stays = |&(at, &node): &(usize, &Node)| match jobs.tasks.get(node as usize) {
                Some(task) => !loose.contains(&task.job.0),
                None => {
                    keeps_reloads || !chosen(at) || at < jobs.classes[class as usize].fixed.len()
                }
            };
            trial.take_nodes(class, &[]);
            trial.nodes.extend(nodes.iter().enumerate().filter(stays).map(|(_, &node)| node));
            trial.drop_idle_reloads(jobs);
            let has_no_choice = keeps_reloads || self.route(slot).reload_count() == 0;
            if self.try_out()
                && (has_no_choice || self.copies.trial.excess <= self.route(slot).excess)
            {
                self.adopt(slot);
                return true;
            } else if has_no_choice {
                break;
            }
        }
        self.copies.loose.truncate(before);
        let is_free =
            !jobs.classes[self.routes.route(slot).vehicle_type as usize].has_fixed_nodes();
        is_free && self.routes.route(slot).size <= WHOLE_ROUTE && self.remove_route(slot)
    }
}
