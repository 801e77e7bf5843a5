//! The native decoder: rounds the transport plan, and repairs it with ejection chains.

use super::chains::{Chains, Reach, SIZES};
use super::{Assignment, Problem, Transport};
use ncfrs_core::control::Deadline;

/// A stop goes only where the plan sends at least this share of it.
const LEAST_SHARE: f32 = 0.05;
/// The sweeps that look for room: whether a chain must take a cluster's whole overload, its reach,
/// and the most that it may cost. Near room comes first, so that a hopeless cluster cannot use up
/// the work of all others; but only if it is cheap, since a longer chain may cost far less.
const RELIEF_SWEEPS: [(bool, Reach, f32); 5] = [
    (true, Reach { states: 20, sizes: SIZES }, 1.0),
    (false, Reach { states: 20, sizes: SIZES }, 1.0),
    (false, Reach { states: 500, sizes: 1 }, 3.0),
    (false, Reach { states: 500, sizes: 3 }, 3.0),
    (false, Reach { states: 1000, sizes: SIZES }, f32::MAX),
];
/// Sweeps over all stops in search of cheaper chains.
const POLISH_SWEEPS: usize = 3;
const POLISH_REACH: Reach = Reach { states: 50, sizes: SIZES };
/// The work allowed for relief and for polish, in passes over all pairs.
const RELIEF_WORK: usize = 100;
const POLISH_WORK: usize = 50;
/// A search follows a quick relief, and sees to what is left. A large day would use up any number
/// of passes, so beyond so much work in all it gets only the least.
const QUICK_RELIEF_WORK: usize = 40;
const LEAST_RELIEF_WORK: usize = 15;
const SMALL_DAY_WORK: usize = 1_500_000;
/// A quick polish leaves a stop alone that could save less than this.
const GROSS_COST: f32 = 2.0;

/// How much work [`settle`] does.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Effort {
    /// It may leave overloads, and moves only the stops that cost far more than they might.
    Quick,
    /// It tries to move each stop to a cheaper cluster.
    Thorough,
}

/// A cheap assignment, or `None` if the deadline passed before the overloads were seen to. Where
/// no room is found, some stay.
pub fn round(problem: &Problem, transport: &Transport, deadline: &Deadline) -> Option<Assignment> {
    settle(problem, follow_plan(problem, transport), Effort::Thorough, deadline)
}

/// [`round`], from an assignment in place of a transport plan.
pub fn settle(
    problem: &Problem,
    start: Assignment,
    effort: Effort,
    deadline: &Deadline,
) -> Option<Assignment> {
    let mut chains = Chains::new(problem, start);
    let budget = |passes: usize| passes * problem.costs.len().max(1000);
    let relief = match effort {
        Effort::Quick => {
            budget(QUICK_RELIEF_WORK).min(SMALL_DAY_WORK).max(budget(LEAST_RELIEF_WORK))
        }
        Effort::Thorough => budget(RELIEF_WORK),
    };
    relieve_all(problem, &mut chains, relief, deadline)?;
    let limit = chains.work + budget(POLISH_WORK);
    let least_gain = if effort == Effort::Quick { GROSS_COST } else { 0.0 };
    for _ in 0..POLISH_SWEEPS {
        let mut improved = false;
        for stop in 0..problem.stop_count() {
            let (present, cheapest) = (chains.assignment.pair(stop), problem.cheapest_pair(stop));
            if problem.costs[present] - problem.costs[cheapest] > least_gain {
                if chains.work > limit || deadline.has_passed() {
                    return Some(chains.assignment);
                }
                improved |= chains.promote(stop, POLISH_REACH);
            }
        }
        if !improved {
            break;
        }
    }
    Some(chains.assignment)
}

/// Gives each stop, surest first, its largest share that has room; failing that, its largest.
pub fn follow_plan(problem: &Problem, transport: &Transport) -> Assignment {
    let shares = &transport.shares;
    let by_share = |&a: &usize, &b: &usize| shares[b].total_cmp(&shares[a]).then(a.cmp(&b));
    let largest = |stop| problem.pairs(stop).min_by(by_share).unwrap_or(stop * problem.width);
    let mut pairs: Vec<usize> = (0..problem.stop_count()).map(largest).collect();
    let mut order = pairs.clone();
    order.sort_unstable_by(by_share);
    let mut rooms = vec![problem.capacity; problem.cluster_count];
    for favourite in order {
        let stop = favourite / problem.width;
        let demand = problem.demands[stop];
        let fits =
            |&pair: &usize| shares[pair] >= LEAST_SHARE && rooms[problem.cluster(pair)] >= demand;
        pairs[stop] = problem.pairs(stop).filter(fits).min_by(by_share).unwrap_or(favourite);
        rooms[problem.cluster(pairs[stop])] -= demand;
    }
    Assignment::new(problem, pairs)
}

fn relieve_all(
    problem: &Problem,
    chains: &mut Chains,
    work_limit: usize,
    deadline: &Deadline,
) -> Option<()> {
    for (whole, reach, most) in RELIEF_SWEEPS {
        // The last sweep takes room at any cost, and must not find the work used up.
        let work_limit = if most < f32::MAX { work_limit / 2 } else { work_limit };
        for cluster in 0..problem.cluster_count {
            while chains.assignment.load(cluster) > problem.capacity && chains.work < work_limit {
                if deadline.has_passed() {
                    return None;
                }
                let amount =
                    if whole { chains.assignment.load(cluster) - problem.capacity } else { 1 };
                if !chains.relieve(cluster, amount, reach, most) {
                    break;
                }
            }
        }
    }
    Some(())
}
