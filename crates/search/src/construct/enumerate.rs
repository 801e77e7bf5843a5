//! The best plan of a tiny day, by dynamic programming over sets of stops.
//!
//! With a handful of stops and tight rules, two good plans may have no step between them.

use ncfrs_core::control::Deadline;

use super::best_routes::{RouteTable, Set, members};
use crate::data::nodes::{Node, Nodes, TINY_DAY};
use crate::solution::stored::{Score, StoredRoute};

const MOST_CLASSES: usize = 16;

/// The routes of the best plan; `None` if the day is not tiny, or the deadline passed.
pub fn best_plan(nodes: &Nodes, deadline: &Deadline) -> Option<Vec<StoredRoute>> {
    let day = nodes.instance.day();
    // With a price on balance, a plan's cost is not the sum of its routes' costs.
    let minds_balance = day.cost_per_uneven_duration + day.cost_per_uneven_stops > 0.0;
    if nodes.stops > TINY_DAY || minds_balance || nodes.jobs().has_totals {
        return None;
    }
    let (jobs, classes) = (nodes.jobs(), &nodes.jobs().classes);
    // Docks tie the routes to each other, and no table knows of minimums that are only an aim.
    (jobs.docks.is_empty() && !(jobs.is_replanned && jobs.has_minimums)).then_some(())?;
    // Nor do they know that a longer order may be a more familiar one.
    jobs.habits.is_none().then_some(())?;
    (classes.iter().filter(|class| class.count > 0).count() <= MOST_CLASSES).then_some(())?;
    // The least cost of serving exactly each set with the vehicles so far.
    let mut costs = vec![f64::INFINITY; 1 << nodes.stops];
    costs[0] = 0.0;
    let (tables, mut vehicles) = (RouteTable::by_class(nodes, deadline)?, Vec::new());
    for (number, (class, table)) in classes.iter().zip(&tables).enumerate() {
        for _ in 0..class.count {
            let Some(shares) = add_vehicle(&mut costs, table, class.must_be_used) else { break };
            vehicles.push((number, shares));
            if deadline.has_passed() {
                return None;
            }
        }
    }
    let served = |set: Set, stop: &Node| {
        jobs.ties.alternatives(stop).iter().filter(|&it| set >> it & 1 == 1).count()
    };
    let score = |set: Set| {
        let is_left_out =
            |stop: &Node| jobs.ties.alternatives(stop)[0] == *stop && served(set, stop) == 0;
        let left_out = || members(!set, nodes).filter(is_left_out);
        let missed = left_out().map(|stop| nodes.importance(stop)).sum();
        let prizes: f64 = left_out().filter_map(|stop| nodes.prize(stop)).sum();
        Score { missed, cost: costs[set] + prizes }
    };
    let drops_fixed = |set: Set| members(!set, nodes).any(|stop| nodes.jobs().task(stop).is_fixed);
    let serves_twice = |set: Set| members(set, nodes).any(|stop| served(set, &stop) > 1);
    let possible = (0..costs.len())
        .filter(|&set| costs[set].is_finite() && !drops_fixed(set) && !serves_twice(set));
    let mut left =
        possible.reduce(|best, set| if score(set) < score(best) { set } else { best })?;
    let routes = vehicles.iter().rev().map(|(class, shares)| {
        let share = shares[left];
        left ^= share;
        StoredRoute {
            vehicle_type: *class as u32,
            stops: tables[*class].0[share].1.clone(),
            ..StoredRoute::default()
        }
    });
    Some(routes.collect())
}

/// Lets each plan use one more vehicle, or makes it if it `must`, and returns the stops that this
/// serves in each; `None` if it helps none.
fn add_vehicle(costs: &mut [f64], table: &RouteTable, must: bool) -> Option<Vec<Set>> {
    let (before, mut shares) = (costs.to_vec(), vec![0; costs.len()]);
    if must {
        costs.fill(f64::INFINITY);
    }
    for (share, &(cost, _)) in table.0.iter().enumerate().filter(|(_, best)| best.0.is_finite()) {
        let others = (costs.len() - 1) ^ share;
        // Counts down through the subsets of `others`.
        for rest in std::iter::successors(Some(others), |rest| Some(rest.checked_sub(1)? & others))
        {
            if before[rest] + cost < costs[rest | share] {
                (costs[rest | share], shares[rest | share]) = (before[rest] + cost, share);
            }
        }
    }
    shares.iter().any(|&share| share != 0).then_some(shares)
}
