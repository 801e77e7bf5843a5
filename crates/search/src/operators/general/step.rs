//! What the parts of one step share.

use crate::data::legs::Legs;
use crate::data::nodes::Node;
use crate::data::tuning::Tuning;
use crate::kernels::pair_scan::PairScan;
use crate::kernels::route_terms::{Buffers, Shortlist};
use crate::solution::copies::Copies;
use crate::solution::copy::{Context, RouteCopy};
use crate::solution::current::Solution;
use crate::solution::penalty::PenaltyScale;
use crate::solution::routes::{ELSEWHERE, Slot, UNSERVED};

pub struct Step<'s, 'a, L> {
    pub solution: &'s mut Solution<'a, L>,
    pub day: &'s Context<'a, L>,
    pub scale: &'s PenaltyScale,
    pub tuning: &'static Tuning,
    pub random: &'s mut fastrand::Rng,
    pub copies: &'s mut Copies,
    pub memory: &'s mut Memory,
    /// What the jobs that it has left out cost, less those that it tries again.
    pub loss: f64,
}

#[derive(Clone, Copy, PartialEq)]
pub enum Ending {
    Accepted,
    Rejected,
    /// The estimates accepted the step, and the analysis did not.
    Misled,
}

/// What outlasts a step, so that no step allocates.
#[derive(Default)]
pub struct Memory {
    /// The first stop of each job that has yet to be placed.
    pub loose: Vec<Node>,
    /// Each ruined route, and the position before its gap.
    pub gaps: Vec<(Slot, usize)>,
    /// The stops and reloads of the next trial.
    pub nodes: Vec<Node>,
    /// The loose jobs of the group that is being placed, and its route before the first of them.
    pub group: Vec<Node>,
    pub before: Vec<Node>,
    /// A trial that is set aside while another is made.
    pub kept: Box<RouteCopy>,
    pub routes: Box<Listed>,
    pub seen: Seen,
    pub shortlist: Shortlist,
    pub buffers: Buffers,
    pub pair_scan: PairScan,
}

pub const MOST_LISTED: usize = 256;

/// The routes that are to be scanned for a job, and what any position on each costs.
pub struct Listed {
    pub slots: [Slot; MOST_LISTED],
    pub charges: [f32; MOST_LISTED],
    pub count: usize,
}

impl Default for Listed {
    fn default() -> Self {
        Self { slots: [0; MOST_LISTED], charges: [0.0; MOST_LISTED], count: 0 }
    }
}

impl<L: Legs> Step<'_, '_, L> {
    /// Whether a small change to a copy can be made without a look at all of its stops.
    #[inline(always)]
    pub fn can_splice(&self) -> bool {
        !self.copies.is_exact && !self.day.needs_whole_routes()
    }

    /// Makes the trial of the nodes in memory, and says whether it keeps to the hard rules.
    pub fn try_nodes(&mut self, class: u32, weight: f32) -> bool {
        let jobs = self.day.jobs;
        if !jobs.has_reloads {
            return self.try_as_they_are(class, weight);
        }
        self.day.nodes.tidy_reloads(class, &mut self.memory.nodes);
        let (own, is_valid) = (jobs.class(class), self.try_as_they_are(class, weight));
        if is_valid
            || own.vehicle.reload_windows.is_empty()
            || !jobs.ends_unloading(own, &self.memory.nodes)
        {
            return is_valid;
        }
        // The nearest place to unload may be closed.
        let last = self.memory.nodes.len() - 1;
        let nearest = self.memory.nodes[last];
        own.reloads.iter().filter(|&&place| place != nearest).any(|&place| {
            self.memory.nodes[last] = place;
            self.try_as_they_are(class, weight)
        })
    }

    #[inline(always)]
    fn try_as_they_are(&mut self, class: u32, weight: f32) -> bool {
        let trial = &mut self.copies.trial;
        trial.set_nodes(self.day, class, &self.memory.nodes);
        trial.weight = weight;
        if self.copies.is_exact {
            let exact = self.solution.assess(class, trial.stops());
            (trial.exact, trial.is_valid) = (exact.unwrap_or_default(), exact.is_some());
            trial.excess = trial.exact.excess;
        } else {
            trial.work_out(self.day);
        }
        trial.is_valid
    }

    /// What it would add to have the trial in a slot.
    #[inline(always)]
    pub fn added_by_trial(&self, slot: Slot) -> f64 {
        self.copies.added_by(&self.solution.routes, slot, &self.copies.trial)
    }

    #[inline(always)]
    pub fn swap_trial_and_kept(&mut self) {
        std::mem::swap(&mut self.copies.trial, &mut self.memory.kept);
    }

    /// Makes the trial the route of a slot.
    #[inline(always)]
    pub fn adopt(&mut self, slot: Slot) {
        let added = self.added_by_trial(slot);
        if self.copies.is_exact {
            self.copies.trial.work_out(self.day);
            self.copies.trial.excess = self.copies.trial.exact.excess;
        }
        self.copies.trial.prepare_for_scans(self.day);
        self.copies.adopt(&mut self.solution.routes, slot, added);
    }

    /// Makes a trial for each of two slots with `make`, and adopts both if they keep to the
    /// hard rules and add at most `limit`.
    #[inline]
    pub fn change_both(
        &mut self,
        slots: [Slot; 2],
        limit: f64,
        mut make: impl FnMut(&mut Self, usize) -> bool,
    ) -> bool {
        if !make(self, 0) {
            return false;
        }
        let added = self.added_by_trial(slots[0]);
        self.swap_trial_and_kept();
        let is_made = make(self, 1) && added + self.added_by_trial(slots[1]) <= limit;
        if is_made {
            self.adopt(slots[1]);
            self.swap_trial_and_kept();
            self.adopt(slots[0]);
        }
        is_made
    }

    /// What the step has added so far.
    #[inline(always)]
    pub fn change(&self) -> f64 {
        self.copies.change + self.loss
    }

    /// Keeps the step's changes if it `is_complete` and they truly cost at most `allowance`.
    #[inline]
    pub fn end(self, is_complete: bool, allowance: f64) -> Ending {
        let allowance =
            if self.day.has.minimums { self.allowance_by_minimums(allowance) } else { allowance };
        let is_promising = is_complete && self.change() <= allowance;
        let accepted = is_promising && self.copies.confirm(self.solution, allowance - self.loss);
        self.copies.end(self.day, self.solution, accepted);
        self.solution.unserved.end_step(accepted, &mut self.solution.routes);
        self.memory.loose.clear();
        self.memory.gaps.clear();
        match accepted {
            true => Ending::Accepted,
            false if is_promising && !self.copies.is_exact => Ending::Misled,
            false => Ending::Rejected,
        }
    }
}

/// A set of slots that is emptied in constant time.
#[derive(Default)]
pub struct Seen {
    /// By slot: the last round that saw it.
    rounds: Vec<u64>,
    round: u64,
}

impl Seen {
    /// Empties it. The result adds a slot, and says whether that is new and can hold a route.
    #[inline(always)]
    pub fn anew(&mut self, slots: usize) -> impl FnMut(Slot) -> bool {
        self.round += 1;
        if self.rounds.len() < slots {
            self.rounds.resize(slots, 0);
        }
        let (rounds, round) = (&mut self.rounds[..], self.round);
        [ELSEWHERE, UNSERVED].into_iter().for_each(|slot| rounds[slot as usize] = round);
        move |slot| std::mem::replace(&mut rounds[slot as usize], round) != round
    }
}
