//! Turns any routes into a valid plan, changing as little as it can.

use std::borrow::Cow;
use std::cmp::Reverse;
use std::time::{Duration, Instant};

use ncfrs_core::control::Deadline;

use crate::constraints::sequence::Assessment;
use crate::data::legs::Legs;
use crate::data::nodes::{Node, Nodes};
use crate::operators::steps::{Insertion, Steps, Work};
use crate::solution::best::Best;
use crate::solution::current::Solution;
use crate::solution::routes::Routes;
use crate::solution::stored::StoredRoute;

/// A general day's first plan may take this long whatever the deadline, so that a small day is
/// served in full under any limit. One of more stops than this would only be late.
pub const GRACE: Duration = Duration::from_millis(60);
const GRACE_STOPS: usize = 5000;

/// Fills an empty solution: keeps the routes that are valid, trims the others, and inserts every
/// stop that is left. Where vehicles run out, the heaviest routes get them.
///
/// Once it is too late for that, the stops that are left get a route each, while vehicles last.
pub fn repair<L: Legs>(
    work: &mut Work<L>,
    operator: &mut impl Steps<L>,
    mut routes: Vec<StoredRoute>,
    deadline: &Deadline,
) {
    let (solution, began) = (&mut *work.solution, Instant::now());
    let (nodes, is_general) = (solution.routes.nodes, solution.routes.fleet.is_general());
    let grace = if nodes.stops <= GRACE_STOPS { GRACE } else { Duration::ZERO };
    let is_late = || is_general && deadline.has_passed() && began.elapsed() >= grace;
    solution.goal.serves_all = routes.is_empty();
    solution.best = Best::default();
    keep_one_alternative(nodes, &mut routes);
    routes.retain(|route| route.stops.iter().any(|&node| nodes.is_stop(node)));
    let is_bound = |route: &StoredRoute| !nodes.fixed(route.vehicle_type).is_empty();
    routes.sort_by_cached_key(|route| Reverse((is_bound(route), nodes.load(&route.stops))));
    // Valid routes go first, so that none loses its vehicle to a broken one.
    routes.retain(|route| !adopt(solution, route.vehicle_type, &route.stops, route.departure));
    for route in routes.iter().filter(|route| is_bound(route) || !is_late()) {
        adopt_what_fits(solution, route);
    }

    let is_served = |stop: &Node| solution.routes.home(*stop).is_route();
    let is_member = |stop: &Node| {
        let all = nodes.ties().map_or(std::slice::from_ref(stop), |ties| ties.alternatives(stop));
        all.iter().find(|it| is_served(it)).unwrap_or(&all[0]) == stop
    };
    solution.members = (0..nodes.depot()).filter(is_member).collect();
    let mut left = Vec::from_iter(solution.members.iter().copied().filter(|it| !is_served(it)));
    left.sort_by_cached_key(|&stop| {
        // A general day may have no start, and its routes then grow inwards from the farthest
        // stops.
        let rank =
            if is_general { i64::from(nodes.original(stop)) } else { nodes.demands[stop as usize] };
        let comes_first = is_general && nodes.jobs().task(stop).delivers;
        Reverse((nodes.importance(stop), comes_first, rank))
    });
    solution.unserved.reset(&left, &mut solution.routes);
    for stop in left {
        if is_late() && nodes.jobs().ties.group(stop).is_empty() {
            serve_alone(work.solution, stop);
        } else {
            operator.insert(work, stop, Insertion::STRICT);
        }
    }
    work.solution.goal.serves_all = false;
    for route in &mut work.solution.routes.slots {
        route.weight = work.scale.usual.max(route.least_weight);
    }
    work.solution.routes.version += 1;
    work.solution.record_if_best();
}

/// Of the alternatives on some routes, leaves the first.
fn keep_one_alternative(nodes: &Nodes, routes: &mut [StoredRoute]) {
    let Some(ties) = nodes.ties().filter(|ties| ties.has_choices()) else { return };
    let mut is_taken = vec![false; nodes.stops];
    for route in routes {
        let size = route.stops.len();
        route.stops.retain(|node| {
            let first = is_taken.get_mut(ties.alternatives(node)[0] as usize);
            first.is_none_or(|is_taken| !std::mem::replace(is_taken, true))
        });
        if route.stops.len() < size {
            nodes.tidy_reloads(route.vehicle_type, &mut route.stops);
        }
    }
}

/// Gives an unserved stop's job a route of its own, if it must be served and a vehicle is free.
fn serve_alone<L: Legs>(solution: &mut Solution<L>, stop: Node) {
    let jobs = solution.routes.nodes.jobs();
    if solution.routes.home(stop).is_route() || jobs.task(stop).prize.is_some() {
        return;
    }
    let stops = Vec::from_iter(jobs.stops_of(stop));
    if let Some(&class) =
        jobs.suitable(stop).iter().find(|&&it| if_valid(solution, it, &stops, None).is_some())
    {
        stops.iter().for_each(|&stop| solution.unserved.forget(stop, &mut solution.routes));
        adopt(solution, class, &stops, None);
    }
}

/// These stops with any unloading that they lack, and what the rules make of them, if they are a
/// valid route for a free vehicle of this type.
fn if_valid<'s, L: Legs>(
    solution: &mut Solution<L>,
    vehicle_type: u32,
    stops: &'s [Node],
    departure: Option<f64>,
) -> Option<(Cow<'s, [Node]>, Assessment)> {
    let (Routes { nodes, fleet, .. }, mut stops) = (&solution.routes, Cow::Borrowed(stops));
    if fleet.is_general() && nodes.jobs().lacks_unloading(nodes.jobs().class(vehicle_type), &stops)
    {
        nodes.jobs().add_unloading(vehicle_type, stops.to_mut());
    }
    let fits =
        fleet.is_general() || nodes.load(&stops) <= fleet.types[vehicle_type as usize].capacity;
    let exact = fits.then(|| solution.assess_as_new(vehicle_type, &stops, departure))??;
    (exact.excess == 0.0).then_some((stops, exact))
}

fn adopt<L: Legs>(
    solution: &mut Solution<L>,
    vehicle_type: u32,
    stops: &[Node],
    departure: Option<f64>,
) -> bool {
    let Some((stops, exact)) = if_valid(solution, vehicle_type, stops, departure) else {
        return false;
    };
    let slot = solution.routes.spare(|_| false);
    solution.install(slot, vehicle_type, &stops, exact);
    true
}

/// Takes a route with the smallest vehicle type that can drive it or, failing that, as many of its
/// stops as fit.
fn adopt_what_fits<L: Legs>(solution: &mut Solution<L>, route: &StoredRoute) {
    let fleet = solution.routes.fleet;
    let (types, capacity) =
        (fleet.on_hand.iter().copied(), |each: u32| fleet.types[each as usize].capacity);
    let mut by_size: Vec<u32> = types.clone().collect();
    by_size.sort_by_key(|&each| capacity(each));
    // A route of an earlier plan or of a habit gives up stops sooner than its vehicle.
    let keeps_vehicle =
        fleet.is_general().then(|| solution.routes.nodes.jobs()).is_some_and(|jobs| {
            jobs.class(route.vehicle_type).commitment.is_some() || jobs.habits.is_some()
        });
    if !keeps_vehicle && by_size.into_iter().any(|each| adopt(solution, each, &route.stops, None)) {
        return;
    }
    let free = types.filter(|&each| solution.routes.has_free(each));
    let rank = |&each: &u32| (each == route.vehicle_type, capacity(each));
    let Some(vehicle_type) = free.max_by_key(rank) else { return };
    let stops = along_roads(&solution.routes, &route.stops, vehicle_type);
    if adopt(solution, vehicle_type, &stops, None) {
        return;
    }
    let (nodes, mut kept) = (solution.routes.nodes, Vec::new());
    // A job or a group at a time, in its old places. A reload comes with the first job after it.
    let fixed = nodes.fixed(vehicle_type).len();
    let mut is_kept: Vec<bool> = (0..stops.len()).map(|at| at < fixed).collect();
    for (at, &stop) in stops.iter().enumerate().filter(|&(_, &node)| nodes.is_stop(node)) {
        let first = nodes.job(stop).next().unwrap_or(stop);
        let pickup = stops[..=at].iter().rposition(|&node| node == first).unwrap_or(at);
        let reload = stops[..at].iter().rposition(|&node| !nodes.is_stop(node)).unwrap_or(at);
        let before = is_kept.clone();
        [at, pickup, reload].into_iter().for_each(|index| is_kept[index] = true);
        let group = nodes.ties().map_or(&[][..], |ties| ties.group(stop));
        for (node, is_kept) in stops.iter().zip(&mut is_kept).filter(|_| !group.is_empty()) {
            *is_kept |= group.contains(node);
        }
        let trial: Vec<Node> = stops
            .iter()
            .zip(&is_kept)
            .filter_map(|(&node, &is_kept)| is_kept.then_some(node))
            .collect();
        match if_valid(solution, vehicle_type, &trial, None).is_some() {
            true => kept = trial,
            false => is_kept = before,
        }
    }
    adopt(solution, vehicle_type, &kept, None);
}

/// The most of `stops`, in their order, that roads link to each other and to the depot.
fn along_roads<L: Legs>(routes: &Routes<L>, stops: &[Node], vehicle_type: u32) -> Vec<Node> {
    let Some(no_road) =
        routes.legs.no_road().filter(|_| routes.nodes.instance.reaches_every_node())
    else {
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
    let end = routes.nodes.jobs().class(vehicle_type).end;
    let ends = (0..stops.len()).filter(|&at| ways[at].is_some() && has_road(stops[at], end));
    let backwards = std::iter::successors(ends.max_by_key(|&at| ways[at]), |&at| ways[at]?.1);
    let mut kept: Vec<Node> = backwards.map(|at| stops[at]).collect();
    kept.reverse();
    kept
}
