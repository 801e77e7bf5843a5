//! On a general day: serve every job, and then with fewer vehicles.
//!
//! Both are hard to reach by steps that weigh cost. So for a while a job costs more to leave out
//! the longer it has been, and others make way for it (Christiaens and Vanden Berghe, 2020).

use crate::data::fleet::Fleet;
use crate::data::legs::Legs;
use crate::data::nodes::Nodes;
use crate::solution::current::{Goal, Minimums, Solution};
use crate::solution::stored::StoredSolution;

/// The share of an ordinary cycle that may go to serving every job.
const SERVING_SHARE: f64 = 0.4;
/// What prizes count more at first, and the share of a cycle over which that fades.
const PRIZE_MARKUP: f64 = 0.6;
const MARKUP_SHARE: f64 = 0.5;
/// From this share of a cycle, a route that is short of its minimum is worse than a stop left out.
const INSISTING_FROM: f64 = 0.5;

/// Vehicles are worth saving where their fixed costs are this share of a plan's cost.
const FIXED_SHARE: f64 = 0.3;

/// The share of the time that goes to a cycle that saves vehicles; `None` if the plan needs none.
/// Where only loads fill a route, overload and rebuilding save vehicles sooner.
pub fn share(plan: &StoredSolution, nodes: &Nodes, fleet: &Fleet) -> Option<f64> {
    let jobs = fleet.is_general().then(|| nodes.jobs())?;
    let fixed: f64 = plan.routes.iter().map(|it| fleet.types[it.vehicle_type as usize].fixed).sum();
    let share = fixed / plan.score.cost;
    (share > FIXED_SHARE
        && jobs.is_timed
        && !jobs.is_replanned
        && jobs.habits.is_none()
        && jobs.must_be_used.is_empty()
        && can_spare_one(nodes, fleet, plan.routes.len()))
    .then_some(fleet.tuning.minimisation_share * share)
}

/// Whether one vehicle fewer might still hold all that must be delivered.
fn can_spare_one(nodes: &Nodes, fleet: &Fleet, routes: usize) -> bool {
    let capacities = fleet.on_hand.iter().map(|&class| fleet.types[class as usize].capacity);
    let room = i128::from(capacities.max().unwrap_or(0)) * (routes as i128 - 1);
    let required = (0..nodes.depot()).filter(|&stop| nodes.prize(stop).is_none());
    let load: i128 = required.map(|stop| i128::from(nodes.demands[stop as usize])).sum();
    routes > 1 && (nodes.jobs().has_reloads || load <= room)
}

#[derive(Clone, Copy, Default, PartialEq)]
pub enum FleetMinimisation {
    /// An ordinary cycle begins so, and ends with steps that weigh cost alone.
    #[default]
    Serving,
    Over,
    /// Empties a route whenever all are served.
    Saving,
}

impl FleetMinimisation {
    /// Sets the steps' goal for `progress` (0 to 1) of the way through a cycle.
    pub fn steer<L: Legs>(&mut self, solution: &mut Solution<L>, progress: f64) {
        solution.goal.prize_markup = PRIZE_MARKUP * (1.0 - progress / MARKUP_SHARE).max(0.0);
        if progress >= INSISTING_FROM {
            solution.goal.minimums = Minimums::Insisted;
        }
        let (routes, nodes) = (&solution.routes, solution.routes.nodes);
        let serves_all = solution.unserved.missed == 0;
        match *self {
            Self::Over => return,
            Self::Serving if serves_all || progress >= SERVING_SHARE => {
                let has_strayed = !serves_all && !solution.goal.absences.is_empty();
                if has_strayed && let Some(best) = solution.best_plan() {
                    solution.load(&best);
                }
                return (*self, solution.goal) = (Self::Over, Goal::default());
            }
            Self::Saving
                if serves_all
                    && routes.infeasible == 0
                    && can_spare_one(nodes, routes.fleet, routes.count) =>
            {
                let smallest = routes.in_use().min_by_key(|&slot| routes.route(slot).size);
                solution.goal.most_routes = routes.count - 1;
                smallest.into_iter().for_each(|slot| solution.empty(slot));
            }
            _ => {}
        }
        solution.goal.absences.resize(nodes.stops, 0);
    }
}
