//! One step: ruin, recreate, and accept or forget.
//!
//! It is that of SISR (Christiaens and Vanden Berghe, 2020), with three changes: insertion looks at
//! the routes nearby, routes may be overloaded at a penalty, and two routes may exchange tails first.

use super::draw::Chance;
use super::gather::Gather;
use super::jobs::JobSteps;
use super::recreate::Recreate;
use super::ruin::Ruin;
use super::tail_exchange;
use super::vehicle_change::{choose_vehicle, shake_vehicles};
use crate::constraints::rules::Rules;
use crate::data::legs::Legs;
use crate::data::nodes::Node;
use crate::solution::current::Solution;
use crate::solution::edits::{Edits, RouteEdit};
use crate::solution::penalty::PenaltyScale;
use crate::solution::rewrite::Rewrite;
use crate::solution::routes::penalty;
use ncfrs_core::vector::Isa;

/// In a mixed fleet, the share of steps that first change a route's vehicle type.
const RETYPE_SHARE: f64 = 0.2;

/// The memory that steps work in.
pub struct RuinRecreate {
    isa: Isa,
    edits: Edits,
    rewrite: Rewrite,
    /// What takes their place on a general day.
    pub jobs: JobSteps,
}

impl RuinRecreate {
    pub fn new() -> Self {
        Self {
            isa: Isa::best(),
            edits: Edits::new(),
            rewrite: Rewrite::default(),
            jobs: JobSteps::default(),
        }
    }

    /// Changes the routes around `seed`, if that makes them at most `allowance` worse.
    #[inline]
    pub fn step<'a, L: Legs, R: Rules<'a>>(
        &mut self,
        solution: &mut Solution<'a, L, R>,
        scale: &PenaltyScale,
        random: &mut fastrand::Rng,
        seed: Node,
        allowance: f64,
    ) {
        if R::GENERAL {
            return self.jobs.step(solution, scale, random, seed, allowance);
        }
        let Self { isa, edits, rewrite, .. } = self;
        let exchange = tail_exchange::propose(solution, rewrite, random, seed, allowance)
            .and_then(|joints| Some((joints, rewrite.try_on(solution)?)));
        let spent = exchange.map(|(_, change)| change);
        if spent.is_some_and(|change| change <= allowance) {
            return solution.record_if_best();
        }
        let allowance = allowance - spent.unwrap_or(0.0);

        edits.clear(solution.routes.slots.len(), false);
        let is_mixed = !R::PLAIN && solution.routes.fleet.is_mixed();
        let mut ruin = Ruin::new(solution, edits, random);
        if let Some((joints, _)) = exchange {
            ruin.at_joints(rewrite.slots(), joints);
        } else if is_mixed && ruin.random.chance(RETYPE_SHARE) {
            shake_vehicles(&mut ruin, seed);
        }
        ruin.around(seed);
        solution.unserved.retry_near(seed, &solution.routes, random, &mut edits.loose);
        let wide = random.chance(R::tuning().wide_share);
        Gather { solution, edits, scale }.around(seed, wide, random);

        let accepted = Recreate { solution, edits, scale, random, isa: *isa, vehicle_type: None }
            .within(allowance)
            && evaluate(solution, edits, scale, true).is_some_and(|change| {
                // Many steps put every stop back where it was.
                change <= allowance
                    && (change.abs() > 1e-4
                        || exchange.is_some()
                        || edits.moves_a_stop(&solution.routes))
            });
        solution.end_step(edits, accepted);
        if accepted {
            solution.record_if_best();
        } else if exchange.is_some() {
            rewrite.undo(solution);
        }
    }

    /// A step with no ruin: puts an unserved stop into the cheapest place that breaks no rule.
    ///
    /// Given a `vehicle_type`, a new route has that type, and no route changes its own.
    pub fn insert<'a, L: Legs, R: Rules<'a>>(
        &mut self,
        solution: &mut Solution<'a, L, R>,
        scale: &PenaltyScale,
        random: &mut fastrand::Rng,
        stop: Node,
        vehicle_type: Option<u32>,
    ) -> bool {
        if R::GENERAL {
            return self.jobs.insert(solution, scale, random, stop);
        }
        self.place(solution, scale, random, stop, (vehicle_type, true))
    }

    /// The same on a day that is not general. Unless it `is_strict`, it may overload a route.
    pub fn place<'a, L: Legs, R: Rules<'a>>(
        &mut self,
        solution: &mut Solution<'a, L, R>,
        scale: &PenaltyScale,
        random: &mut fastrand::Rng,
        stop: Node,
        (vehicle_type, is_strict): (Option<u32>, bool),
    ) -> bool {
        let Self { isa, edits, .. } = self;
        edits.clear(solution.routes.slots.len(), is_strict);
        solution.unserved.retry(stop, &solution.routes, &mut edits.loose);
        Gather { solution, edits, scale }.around(stop, true, random);
        let is_feasible =
            |edit: &RouteEdit| !edit.changed || edit.room >= 0 && edit.assessment.excess == 0.0;
        let placed = Recreate { solution, edits, scale, random, isa: *isa, vehicle_type }
            .within(f64::INFINITY)
            && solution.unserved.dropped.is_empty()
            && evaluate(solution, edits, scale, vehicle_type.is_none()).is_some()
            && (!is_strict || edits.in_use().iter().all(is_feasible));
        solution.end_step(edits, placed);
        placed
    }
}

/// How much more the edits cost than the routes that they change; `None` if they break a hard
/// rule.
#[inline]
fn evaluate<'a, L: Legs, R: Rules<'a>>(
    solution: &mut Solution<'a, L, R>,
    edits: &mut Edits,
    scale: &PenaltyScale,
    may_change_types: bool,
) -> Option<f64> {
    let mut change = solution.unserved.change(solution.routes.nodes) * scale.of_missing;
    for number in 0..edits.count {
        let edit = &edits.list[number];
        if !edit.changed {
            continue;
        }
        let cost = match edit.size {
            0 => 0.0,
            _ if R::PLAIN => solution.routes.fleet.types[0].fixed + edit.length,
            _ => choose_vehicle(solution, edits, number, may_change_types)?,
        };
        let edit = &edits.list[number];
        let old = solution.routes.route(edit.slot);
        change += (cost - old.cost)
            + (penalty(edit.weight, edit.room, edit.assessment.excess) - old.penalty());
    }
    Some(change)
}
