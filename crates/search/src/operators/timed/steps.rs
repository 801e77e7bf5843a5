//! One timed step from start to end.

use super::step::{Seen, Step};
use crate::constraints::rules::{Rules, Slot};
use crate::data::legs::Legs;
use crate::data::nodes::Node;
use crate::data::tuning;
use crate::operators::draw::Chance;
use crate::solution::current::Solution;
use crate::solution::penalty::PenaltyScale;
use crate::solution::routes::Routes;
use crate::solution::timed_edits::TimedEdits;
use crate::solution::timed_route::Context;
use ncfrs_core::vector::Isa;

/// The memory that timed steps work in.
pub struct TimedSteps {
    isa: Isa,
    edits: TimedEdits,
    loose: Vec<Node>,
    gaps: Vec<(Slot, usize)>,
    seen: Seen,
}

impl TimedSteps {
    pub fn new() -> Self {
        let (edits, loose, gaps, seen) = Default::default();
        Self { isa: Isa::best(), edits, loose, gaps, seen }
    }

    /// Changes the routes around `seed`, if that makes them at most `allowance` worse. It leaves
    /// unserved stops and the routes' vehicle types alone.
    pub fn step<'a, L: Legs, R: Rules<'a>>(
        &mut self,
        solution: &mut Solution<'a, L, R>,
        scale: &PenaltyScale,
        random: &mut fastrand::Rng,
        seed: Node,
        allowance: f64,
    ) {
        let Self { isa, edits, loose, gaps, seen } = self;
        let Routes { nodes, legs, fleet, .. } = solution.routes;
        let timing = fleet.timing.as_ref().expect("the day is timed");
        let day = &Context { nodes, legs, fleet, timing };
        let mut step = Step { solution, day, edits, loose, gaps, seen, random };
        step.edits.clear();
        if step.random.chance(tuning::timed().link_share) && step.link(seed, allowance) {
            return step.edits.keep(step.solution);
        }
        step.ruin(seed);
        if step.random.chance(tuning::timed().crossing_share) {
            step.cross_at_gaps(allowance);
        }
        if step.recreate(*isa, scale, allowance) {
            step.edits.keep(step.solution);
        }
    }
}
