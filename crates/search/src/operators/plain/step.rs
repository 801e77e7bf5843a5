//! One step of a plain day: ruin, recreate, and accept or forget.
//!
//! It is that of SISR (Christiaens and Vanden Berghe, 2020), with three changes: insertion looks at
//! the routes nearby, routes may be overloaded at a penalty, and two routes may exchange tails
//! first.

use ncfrs_core::vector::Isa;

use super::gather::Gather;
use super::local_move::LocalMoves;
use super::recreate::Recreate;
use super::ruin::Ruin;
use super::tail_exchange;
use crate::data::legs::Legs;
use crate::data::nodes::Node;
use crate::data::tuning;
use crate::operators::draw::Chance;
use crate::operators::steps::{Insertion, Steps, Work};
use crate::solution::current::Solution;
use crate::solution::edits::Edits;
use crate::solution::penalty::{FORBIDDING, PenaltyScale};
use crate::solution::rewrite::Rewrite;
use crate::solution::routes::penalty;

pub struct PlainSteps {
    isa: Isa,
    edits: Edits,
    rewrite: Rewrite,
    local_moves: LocalMoves,
}

impl Default for PlainSteps {
    fn default() -> Self {
        let (edits, local_moves) = (Edits::new(), LocalMoves::new());
        Self { isa: Isa::best(), edits, rewrite: Rewrite::default(), local_moves }
    }
}

impl<L: Legs> Steps<L> for PlainSteps {
    #[inline]
    fn step(&mut self, work: &mut Work<L>, seed: Node, allowance: f64) {
        let (Self { isa, edits, rewrite, .. }, Work { solution, scale, random }) = (self, work);
        let exchange = tail_exchange::propose(solution, rewrite, random, seed, allowance)
            .map(|joints| (joints, rewrite.try_on(solution)));
        let spent = exchange.map(|(_, change)| change);
        if spent.is_some_and(|change| change <= allowance) {
            return solution.record_if_best();
        }
        let allowance = allowance - spent.unwrap_or(0.0);

        edits.clear(solution.routes.slots.len(), false);
        let mut ruin = Ruin::new(solution, edits, random);
        if let Some((joints, _)) = exchange {
            ruin.at_joints(rewrite.slots(), joints);
        }
        ruin.around(seed);
        solution.unserved.retry_near(seed, &solution.routes, random, &mut edits.loose);
        let wide = random.chance(tuning::plain().wide_share);
        Gather { solution, edits, scale }.around(seed, wide, random);

        let accepted = Recreate { solution, edits, scale, random, isa: *isa }.within(allowance)
            && {
                let change = evaluate(solution, edits, scale);
                // Many steps put every stop back where it was.
                change <= allowance
                    && (change.abs() > 1e-4
                        || exchange.is_some()
                        || edits.moves_a_stop(&solution.routes))
            };
        edits.end_step(solution, accepted);
        if accepted {
            solution.record_if_best();
        } else if exchange.is_some() {
            rewrite.undo(solution);
        }
    }

    fn insert(&mut self, work: &mut Work<L>, stop: Node, insertion: Insertion) -> bool {
        let (Self { isa, edits, .. }, Work { solution, scale, random }) = (self, work);
        edits.clear(solution.routes.slots.len(), insertion.is_strict);
        solution.unserved.retry(stop, &solution.routes);
        edits.loose.push(stop);
        Gather { solution, edits, scale }.around(stop, true, random);
        let placed = Recreate { solution, edits, scale, random, isa: *isa }.within(f64::INFINITY)
            && solution.unserved.dropped.is_empty()
            && (!insertion.is_strict
                || edits.in_use().iter().all(|it| !it.changed || it.room >= 0));
        edits.end_step(solution, placed);
        placed
    }

    #[inline]
    fn local_move(&mut self, work: &mut Work<L>, seed: Node, allowance: f64) {
        // Where no overload is allowed, the scan's rounded loads will not do.
        if work.scale.usual < FORBIDDING {
            self.local_moves.step(work.solution, work.random, seed, allowance);
        }
    }
}

/// How much more the edits cost than the routes that they change.
#[inline]
fn evaluate<L: Legs>(solution: &Solution<L>, edits: &Edits, scale: &PenaltyScale) -> f64 {
    let mut change = solution.unserved.change(solution.routes.nodes) * scale.of_missing;
    for edit in edits.in_use().iter().filter(|edit| edit.changed) {
        let cost =
            if edit.size == 0 { 0.0 } else { solution.routes.fleet.types[0].fixed + edit.length };
        let old = solution.routes.route(edit.slot);
        change += (cost - old.cost) + (penalty(edit.weight, edit.room, 0.0) - old.penalty());
    }
    change
}
