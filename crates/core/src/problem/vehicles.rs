//! Gives the solver's routes their vehicles: where there is an initial plan, those that they had.

use std::cmp::Reverse;
use std::collections::{HashMap, HashSet};

use super::check::{check_routes, route_cost};
use super::shifts::Usage;
use super::{Day, Instance, NodeRoute, Plan, StopRoute};
use crate::error::Result;

/// Two costs are the same within this share.
const COST_TOLERANCE: f64 = 1e-9;

/// Passes the routes through the checker, each with its vehicle.
pub fn checked_plan(
    instance: &Instance,
    routes: &[NodeRoute],
    initial: Option<&[StopRoute]>,
) -> Result<Plan> {
    let used = routes.iter().filter(|route| !route.nodes.is_empty());
    let mut stop_routes = Vec::from_iter(used.map(|route| instance.stop_route(route)));
    if let Some(initial) = initial {
        stop_routes = keep_vehicles(instance, initial, stop_routes);
    } else if instance.classes().iter().any(|it| it.vehicle.is_some() || it.shift.is_some()) {
        name_the_rest(instance, &mut stop_routes);
    }
    // A vehicle's routes stand together, in the order of its shifts.
    let names = stop_routes.iter().map(|route| route.vehicle.clone());
    let firsts: HashMap<_, usize> = names.enumerate().rev().map(|(at, name)| (name, at)).collect();
    stop_routes.sort_by_cached_key(|route| (firsts[&route.vehicle], route.shift));
    check_routes(instance, &mut stop_routes)
}

/// Names each route after the initial route that it shares most stops with, and puts them in that
/// plan's order. Routes change or swap vehicle types for it, where that costs nothing.
fn keep_vehicles(
    instance: &Instance,
    initial: &[StopRoute],
    mut routes: Vec<StopRoute>,
) -> Vec<StopRoute> {
    let day = instance.day();
    let origins = origins(day, initial, &routes);
    // Where stops name vehicles, a change of type might take one that is spoken for.
    if named_by_stops(instance).is_empty() {
        let wanted = origins.iter().map(|origin| origin.map(|at| initial[at].vehicle_type));
        restore_types(instance, &mut routes, &wanted.collect::<Vec<_>>());
    }

    let (names, mut taken) = (names(day, initial), named_by_stops(instance));
    for (route, origin) in
        routes.iter_mut().zip(&origins).filter(|(route, _)| route.vehicle.is_none())
    {
        let same_type = origin.filter(|&at| initial[at].vehicle_type == route.vehicle_type);
        let name = same_type.and_then(|at| names[at].clone());
        route.vehicle = name.filter(|name| taken.insert((name.clone(), route.shift)));
    }
    name_the_rest(instance, &mut routes);
    let mut ordered: Vec<_> = origins.into_iter().zip(routes).collect();
    ordered.sort_by_key(|(origin, _)| origin.unwrap_or(usize::MAX));
    ordered.into_iter().map(|(_, route)| route).collect()
}

/// Gives each route that has no vehicle yet the first of its type that is free, and that no stop names.
fn name_the_rest(instance: &Instance, routes: &mut [StopRoute]) {
    let (day, mut taken) = (instance.day(), named_by_stops(instance));
    taken.extend(routes.iter().filter_map(|route| Some((route.vehicle.clone()?, route.shift))));
    let mut next = HashMap::new();
    for route in routes.iter_mut().filter(|route| route.vehicle.is_none()) {
        let StopRoute { vehicle_type, shift, .. } = *route;
        let nth = next.entry((vehicle_type, shift)).or_insert(0);
        while taken.contains(&(day.vehicle_name(vehicle_type, *nth), shift)) {
            *nth += 1;
        }
        route.vehicle = Some(day.vehicle_name(vehicle_type, *nth));
        *nth += 1;
    }
}

fn named_by_stops(instance: &Instance) -> HashSet<(String, Option<usize>)> {
    let classes = instance.classes().iter();
    classes.filter_map(|class| Some((class.vehicle.clone()?, class.shift))).collect()
}

/// For each route, the initial one that it continues. The largest overlaps are matched first.
fn origins(day: &Day, initial: &[StopRoute], routes: &[StopRoute]) -> Vec<Option<usize>> {
    let mut origin_of = vec![None; day.stops.len()];
    for (origin, route) in initial.iter().enumerate() {
        route.stops.iter().for_each(|&stop| origin_of[stop] = Some(origin));
    }
    let mut shared: HashMap<(usize, usize), usize> = HashMap::new();
    for (at, route) in routes.iter().enumerate() {
        for origin in route.stops.iter().filter_map(|&stop| origin_of[stop]) {
            *shared.entry((at, origin)).or_default() += 1;
        }
    }
    let mut pairs: Vec<_> = shared.into_iter().collect();
    pairs.sort_unstable_by_key(|&(pair, stops)| (Reverse(stops), pair));
    let (mut origins, mut continued) = (vec![None; routes.len()], vec![false; initial.len()]);
    for ((at, origin), _) in pairs {
        if origins[at].is_none() && !std::mem::replace(&mut continued[origin], true) {
            origins[at] = Some(origin);
        }
    }
    origins
}

/// The search may swap types that cost the same, as those of a fleet listed vehicle by vehicle do.
fn restore_types(instance: &Instance, routes: &mut [StopRoute], wanted: &[Option<usize>]) {
    let mut used = Usage::of(routes);
    let change = |route: &StopRoute, vehicle_type| {
        let own = route_cost(instance, route.vehicle_type, route)?;
        Some(route_cost(instance, vehicle_type, route)? - own * (1.0 + COST_TOLERANCE))
    };
    // Each change gives one more route its type, and may free the vehicle that another wants.
    let mut has_changed = true;
    while std::mem::take(&mut has_changed) {
        for at in 0..routes.len() {
            let StopRoute { vehicle_type: own, shift, .. } = routes[at];
            let Some(new) = wanted[at].filter(|&new| new != own) else { continue };
            let Some(added) = change(&routes[at], new) else { continue };
            let swaps = |&other: &usize| {
                (routes[other].vehicle_type, routes[other].shift) == (new, shift)
                    && wanted[other] != Some(new)
                    && change(&routes[other], own).is_some_and(|more| added + more <= 0.0)
            };
            if added <= 0.0 && used.has_free(instance.day(), new, shift) {
                used.remove(own, shift);
                used.add(new, shift);
            } else if let Some(other) = (0..routes.len()).find(swaps) {
                routes[other].vehicle_type = own;
            } else {
                continue;
            }
            (routes[at].vehicle_type, has_changed) = (new, true);
        }
    }
}

/// Each initial route's vehicle as the checker would name it, if the day still has that vehicle.
fn names(day: &Day, initial: &[StopRoute]) -> Vec<Option<String>> {
    let mut used = Usage::default();
    let name = |route: &StopRoute| {
        let (vehicle_type, nth) = (route.vehicle_type, used.add(route.vehicle_type, route.shift));
        let name = route.vehicle.clone().unwrap_or_else(|| day.vehicle_name(vehicle_type, nth));
        day.may_name(vehicle_type, &name).then_some(name)
    };
    initial.iter().map(name).collect()
}
