//! Turns any routes into a valid plan, changing as little as it can.

use std::cmp::Reverse;

use crate::search::constraints::rules::Rules;
use crate::search::data::legs::Legs;
use crate::search::data::nodes::Node;
use crate::search::operators::ruin_recreate::RuinRecreate;
use crate::search::solution::best::Best;
use crate::search::solution::current::Solution;
use crate::search::solution::penalty::{FORBIDDING, PenaltyScale};
use crate::search::solution::stored::StoredRoute;

/// Fills an empty solution: keeps the routes that are valid, trims the others, and inserts every
/// stop that is left.
///
/// Where vehicles run out, the heaviest routes get them.
pub fn repair<'a, L: Legs, R: Rules<'a>>(
    solution: &mut Solution<'a, L, R>,
    operator: &mut RuinRecreate,
    scale: &mut PenaltyScale,
    random: &mut fastrand::Rng,
    mut routes: Vec<StoredRoute>,
) {
    let nodes = solution.routes.nodes;
    solution.best = Best::default();
    solution.members = (0..nodes.depot()).collect();
    routes.retain(|route| !route.stops.is_empty());
    routes.sort_by_cached_key(|route| Reverse(nodes.load(&route.stops)));
    // Valid routes go first, so that none loses its vehicle to a broken one.
    routes.retain(|route| !adopt(solution, route.vehicle_type, &route.stops));
    for route in &routes {
        adopt_what_fits(solution, route);
    }

    let usual = std::mem::replace(&mut scale.usual, FORBIDDING);
    solution.routes.slots.iter_mut().for_each(|route| route.weight = FORBIDDING);
    let mut left: Vec<Node> =
        (0..nodes.depot()).filter(|&stop| !solution.routes.home(stop).is_route()).collect();
    left.sort_by_cached_key(|&stop| {
        Reverse((nodes.importance(stop), nodes.demands[stop as usize]))
    });
    left.retain(|&stop| !operator.insert(solution, scale, random, stop));
    solution.unserved.reset(&left, &mut solution.routes);
    scale.usual = usual;
    solution.routes.slots.iter_mut().for_each(|route| route.weight = usual);
    solution.record_if_best();
}

/// The cost of time on a valid route of these stops, with a free vehicle of this type.
fn valid_time_cost<'a, L: Legs, R: Rules<'a>>(
    solution: &mut Solution<'a, L, R>,
    vehicle_type: u32,
    stops: &[Node],
) -> Option<f64> {
    let routes = &solution.routes;
    let fits = routes.has_free(vehicle_type)
        && routes.nodes.load(stops) <= routes.fleet.types[vehicle_type as usize].capacity;
    fits.then(|| solution.trial_time_cost(vehicle_type, stops))?
}

fn adopt<'a, L: Legs, R: Rules<'a>>(
    solution: &mut Solution<'a, L, R>,
    vehicle_type: u32,
    stops: &[Node],
) -> bool {
    let Some(time_cost) = valid_time_cost(solution, vehicle_type, stops) else { return false };
    let slot = solution.routes.spare(|_| false);
    solution.install(slot, vehicle_type, stops, time_cost);
    true
}

/// Takes a route with the smallest vehicle type that can drive it or, failing that, as many of its
/// stops as fit.
fn adopt_what_fits<'a, L: Legs, R: Rules<'a>>(
    solution: &mut Solution<'a, L, R>,
    route: &StoredRoute,
) {
    let fleet = solution.routes.fleet;
    let (types, capacity) =
        (0..fleet.types.len() as u32, |each: u32| fleet.types[each as usize].capacity);
    let mut by_size: Vec<u32> = types.clone().collect();
    by_size.sort_by_key(|&each| capacity(each));
    if by_size.into_iter().any(|each| adopt(solution, each, &route.stops)) {
        return;
    }
    let free = types.filter(|&each| solution.routes.has_free(each));
    let rank = |&each: &u32| (each == route.vehicle_type, capacity(each));
    let Some(vehicle_type) = free.max_by_key(rank) else { return };
    let mut kept = Vec::new();
    for &stop in &route.stops {
        kept.push(stop);
        if valid_time_cost(solution, vehicle_type, &kept).is_none() {
            kept.pop();
        }
    }
    adopt(solution, vehicle_type, &kept);
}
