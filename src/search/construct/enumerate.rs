//! The best plan of a tiny day, by trying every route.
//!
//! With a handful of stops and tight rules, two good plans may have no step between them.

use crate::control::Deadline;
use crate::search::constraints::rules::Rules;
use crate::search::data::legs::Legs;
use crate::search::solution::current::Solution;
use crate::search::solution::stored::{Score, StoredRoute};

/// Seven stops have some 14,000 routes for each vehicle type.
const MOST_STOPS: usize = 7;
const MOST_TYPES: usize = 8;

/// For each set of stops, as a bit mask, the cheapest way known to serve exactly those.
type Cheapest = Vec<(f64, Vec<StoredRoute>)>;

/// The routes of the best plan; `None` if the day is not tiny, or the deadline passed.
pub fn best_routes<'a, L: Legs, R: Rules<'a>>(
    solution: &mut Solution<'a, L, R>,
    deadline: &Deadline,
) -> Option<Vec<StoredRoute>> {
    let nodes = solution.routes.nodes;
    if nodes.stops > MOST_STOPS || solution.routes.vehicles.len() > MOST_TYPES {
        return None;
    }
    let unknown: Cheapest = vec![(f64::INFINITY, Vec::new()); 1 << nodes.stops];
    let mut plans = unknown.clone();
    plans[0].0 = 0.0;
    for vehicle_type in 0..solution.routes.vehicles.len() {
        if deadline.has_passed() {
            return None;
        }
        let mut routes = unknown.clone();
        try_routes(
            solution,
            &mut StoredRoute { vehicle_type: vehicle_type as u32, ..StoredRoute::default() },
            &mut routes,
        );
        for _ in 0..solution.routes.vehicles[vehicle_type] {
            add_vehicle(&mut plans, &routes);
        }
    }
    let mut best = (Score::WORST, Vec::new());
    for (set, (cost, routes)) in plans.into_iter().enumerate() {
        let left_out = (0..nodes.depot()).filter(|stop| set >> stop & 1 == 0);
        let score = Score { missed: left_out.map(|stop| nodes.importance(stop)).sum(), cost };
        if cost.is_finite() && score < best.0 {
            best = (score, routes);
        }
    }
    Some(best.1)
}

/// Tries every route that begins with `route`. One that breaks a rule may not once it is longer,
/// since a detour can be quicker than the direct road.
fn try_routes<'a, L: Legs, R: Rules<'a>>(
    solution: &mut Solution<'a, L, R>,
    route: &mut StoredRoute,
    routes: &mut Cheapest,
) {
    let (nodes, vehicle_type) =
        (solution.routes.nodes, &solution.routes.fleet.types[route.vehicle_type as usize]);
    let load: i64 = route.stops.iter().map(|&stop| nodes.demands[stop as usize]).sum();
    let set: usize = route.stops.iter().map(|stop| 1 << stop).sum();
    for stop in (0..nodes.depot()).filter(|stop| set >> stop & 1 == 0) {
        if load + nodes.demands[stop as usize] > vehicle_type.capacity {
            continue;
        }
        route.stops.push(stop);
        let (length, way_back) = solution.routes.legs.length(nodes.depot(), &route.stops);
        let (cost, best) = (vehicle_type.cost(length, way_back), &mut routes[set | 1 << stop]);
        if cost < best.0
            && let Some(time_cost) = solution.trial_time_cost(route.vehicle_type, &route.stops)
            && cost + time_cost < best.0
        {
            *best = (cost + time_cost, vec![route.clone()]);
        }
        try_routes(solution, route, routes);
        route.stops.pop();
    }
}

/// Lets each plan use one more of these routes.
fn add_vehicle(plans: &mut Cheapest, routes: &Cheapest) {
    for set in (1..plans.len()).rev() {
        for part in (1..=set).filter(|part| part & set == *part) {
            let cost = plans[set ^ part].0 + routes[part].0;
            if cost < plans[set].0 {
                plans[set] = (cost, [&plans[set ^ part].1[..], &routes[part].1].concat());
            }
        }
    }
}
