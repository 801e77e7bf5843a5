//! Turns any routes into a valid plan, changing as little as it can.

use std::cmp::Reverse;

use crate::constraints::rules::{Assessment, Rules, Slot};
use crate::data::legs::Legs;
use crate::data::nodes::Node;
use crate::operators::ruin_recreate::RuinRecreate;
use crate::solution::best::Best;
use crate::solution::current::Solution;
use crate::solution::penalty::PenaltyScale;
use crate::solution::routes::Routes;
use crate::solution::stored::StoredRoute;

/// Fills an empty solution: keeps the routes that are valid, trims the others, and inserts every
/// stop that is left.
///
/// Where vehicles run out, the heaviest routes get them.
pub fn repair<'a, L: Legs, R: Rules<'a>>(
    solution: &mut Solution<'a, L, R>,
    operator: &mut RuinRecreate,
    scale: &PenaltyScale,
    random: &mut fastrand::Rng,
    mut routes: Vec<StoredRoute>,
) {
    let nodes = solution.routes.nodes;
    let routes_are_new = routes.is_empty();
    solution.best = Best::default();
    solution.members = (0..nodes.depot()).collect();
    routes.retain(|route| route.stops.iter().any(|&node| nodes.is_stop(node)));
    let is_bound = |route: &StoredRoute| {
        R::GENERAL && nodes.jobs().classes[route.vehicle_type as usize].has_fixed_nodes()
    };
    routes.sort_by_cached_key(|route| Reverse((is_bound(route), nodes.load(&route.stops))));
    // Valid routes go first, so that none loses its vehicle to a broken one.
    routes.retain(|route| !adopt(solution, route.vehicle_type, &route.stops));
    for route in &routes {
        adopt_what_fits(solution, route);
    }

    let mut left: Vec<Node> =
        (0..nodes.depot()).filter(|&stop| !solution.routes.home(stop).is_route()).collect();
    left.sort_by_cached_key(|&stop| {
        // A general day may have no start, and its routes then grow inwards from the farthest stops.
        let rank =
            if R::GENERAL { i64::from(nodes.original(stop)) } else { nodes.demands[stop as usize] };
        let comes_first = R::GENERAL && nodes.jobs().task(stop).delivers;
        Reverse((nodes.importance(stop), comes_first, rank))
    });
    solution.unserved.reset(&left, &mut solution.routes);
    operator.jobs.goal.serves_all = routes_are_new;
    for stop in left {
        operator.insert(solution, scale, random, stop, None);
    }
    operator.jobs.goal.serves_all = false;
    for route in &mut solution.routes.slots {
        route.weight = scale.usual.max(route.least_weight);
    }
    solution.record_if_best();
}

/// What the rules make of these stops, if they are a valid route for a free vehicle of this type.
fn if_valid<'a, L: Legs, R: Rules<'a>>(
    solution: &mut Solution<'a, L, R>,
    vehicle_type: u32,
    stops: &[Node],
) -> Option<(Slot, Assessment)> {
    let routes = &mut solution.routes;
    let fits = routes.has_free(vehicle_type)
        && (R::GENERAL
            || routes.nodes.load(stops) <= routes.fleet.types[vehicle_type as usize].capacity);
    let slot = fits.then(|| routes.spare(|_| false))?;
    let assessment = solution.assess(slot, vehicle_type, stops)?;
    (assessment.excess == 0.0).then_some((slot, assessment))
}

fn adopt<'a, L: Legs, R: Rules<'a>>(
    solution: &mut Solution<'a, L, R>,
    vehicle_type: u32,
    stops: &[Node],
) -> bool {
    let Some((slot, assessment)) = if_valid(solution, vehicle_type, stops) else { return false };
    solution.install(slot, vehicle_type, stops, assessment);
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
    // A route of an earlier plan gives up stops sooner than its vehicle.
    let keeps_vehicle = R::GENERAL
        && solution.routes.nodes.jobs().classes[route.vehicle_type as usize].commitment.is_some();
    if !keeps_vehicle && by_size.into_iter().any(|each| adopt(solution, each, &route.stops)) {
        return;
    }
    let free = types.filter(|&each| solution.routes.has_free(each));
    let rank = |&each: &u32| (each == route.vehicle_type, capacity(each));
    let Some(vehicle_type) = free.max_by_key(rank) else { return };
    let stops = along_roads(&solution.routes, &route.stops, vehicle_type);
    if adopt(solution, vehicle_type, &stops) {
        return;
    }
    let (nodes, mut kept) = (solution.routes.nodes, Vec::new());
    // A job at a time, in its old places. A reload comes with the first job after it.
    let fixed =
        if R::GENERAL { nodes.jobs().classes[vehicle_type as usize].fixed.len() } else { 0 };
    let mut is_kept: Vec<bool> = (0..stops.len()).map(|at| at < fixed).collect();
    for (at, &stop) in stops.iter().enumerate().filter(|&(_, &node)| nodes.is_stop(node)) {
        let first = if R::GENERAL { nodes.jobs().task(stop).job.0 } else { stop };
        let pickup = stops[..=at].iter().rposition(|&node| node == first).unwrap_or(at);
        let reload = stops[..at].iter().rposition(|&node| !nodes.is_stop(node)).unwrap_or(at);
        let before = is_kept.clone();
        [at, pickup, reload].into_iter().for_each(|index| is_kept[index] = true);
        let trial: Vec<Node> = stops
            .iter()
            .zip(&is_kept)
            .filter_map(|(&node, &is_kept)| is_kept.then_some(node))
            .collect();
        match if_valid(solution, vehicle_type, &trial) {
            Some(_) => kept = trial,
            None => is_kept = before,
        }
    }
    adopt(solution, vehicle_type, &kept);
}

/// The most of `stops`, in their order, that roads link to each other and to the depot.
fn along_roads<L: Legs>(routes: &Routes<L>, stops: &[Node], vehicle_type: u32) -> Vec<Node> {
    let Some(no_road) = routes.legs.no_road().filter(|_| !routes.fleet.is_general) else {
        return stops.to_vec();
    };
    let (depot, has_road) = (routes.nodes.depot(), |from, to| routes.legs.leg(from, to) < no_road);
    // For each stop, the most stops on a way to it, and the index of the one before.
    let mut ways: Vec<Option<(usize, Option<usize>)>> = Vec::new();
    for &stop in stops {
        let earlier = ways.iter().enumerate().filter(|&(at, _)| has_road(stops[at], stop));
        let onward = earlier.filter_map(|(at, way)| Some((way.as_ref()?.0 + 1, Some(at))));
        ways.push(onward.max().or(has_road(depot, stop).then_some((1, None))));
    }
    let is_open = routes.fleet.types[vehicle_type as usize].open;
    let ends = (0..stops.len())
        .filter(|&at| ways[at].is_some() && (is_open || has_road(stops[at], depot)));
    let backwards = std::iter::successors(ends.max_by_key(|&at| ways[at]), |&at| ways[at]?.1);
    let mut kept: Vec<Node> = backwards.map(|at| stops[at]).collect();
    kept.reverse();
    kept
}
