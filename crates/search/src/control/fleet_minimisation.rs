//! The first part of a cycle on a general day: serve every job, and then with fewer vehicles.
//!
//! Both are hard to reach by steps that weigh cost. So for a while a job costs more to leave out the
//! longer it has been, and others make way for it (Christiaens and Vanden Berghe, 2020).

use crate::constraints::rules::Rules;
use crate::data::legs::Legs;
use crate::operators::jobs::{Goal, JobSteps};
use crate::solution::current::Solution;
use crate::solution::penalty::PenaltyScale;

/// The share of a cycle that it may take, and that one attempt may.
const SHARE: f64 = 0.4;
const ATTEMPT_SHARE: f64 = 0.25;
/// What prizes count more at first, and the share of a cycle over which that fades.
const PRIZE_MARKUP: f64 = 0.6;
const MARKUP_SHARE: f64 = 0.5;
/// Vehicles are worth saving where their fixed costs are this share of a plan's cost.
const FIXED_SHARE: f64 = 0.3;

#[derive(Clone, Copy, Default, PartialEq)]
pub enum FleetMinimisation {
    #[default]
    Ahead,
    /// With the progress at which this attempt began.
    Since(f64),
    Over,
}

impl FleetMinimisation {
    /// Sets the steps' goal for `progress` (0 to 1) of the way through a cycle.
    pub fn steer<'a, L: Legs, R: Rules<'a>>(
        &mut self,
        solution: &mut Solution<'a, L, R>,
        steps: &mut JobSteps,
        scale: &PenaltyScale,
        random: &mut fastrand::Rng,
        progress: f64,
    ) {
        steps.goal.prize_markup = PRIZE_MARKUP * (1.0 - progress / MARKUP_SHARE).max(0.0);
        let (routes, stops) = (&solution.routes, solution.routes.nodes.stops);
        let is_in_time = match *self {
            Self::Over => return,
            Self::Ahead => progress < SHARE && solution.members.len() == stops,
            Self::Since(began) => progress < SHARE.min(began + ATTEMPT_SHARE),
        };
        let serves_all = solution.unserved.missed == 0;
        let fixed: f64 = routes
            .fleet
            .types
            .iter()
            .zip(&routes.used)
            .map(|(class, &used)| class.fixed * used as f64)
            .sum();
        let is_replanned = !routes.nodes.instance.locations.commitments.all.is_empty();
        let saves_vehicles = !is_replanned && routes.count > 1 && fixed > FIXED_SHARE * routes.cost;
        if !is_in_time || serves_all && !saves_vehicles {
            let best = solution
                .best
                .solution(&solution.members)
                .filter(|_| *self != Self::Ahead && !serves_all);
            best.inspect(|best| solution.load(best));
            (*self, steps.goal) = (Self::Over, Goal::default());
        } else if *self == Self::Ahead || serves_all && routes.infeasible == 0 {
            *self = Self::Since(progress);
            steps.goal.absences.resize(stops, 0);
            let in_use = routes.all_slots().filter(|&slot| routes.route(slot).size > 0);
            if let Some(slot) =
                in_use.min_by_key(|&slot| routes.route(slot).size).filter(|_| serves_all)
            {
                steps.goal.most_routes = routes.count - 1;
                steps.empty(solution, scale, random, slot);
            }
        }
    }
}
