//! Gives routes departures at which a dock is free, and finds those that load without one.

use std::collections::HashMap;

use super::docks::Docks;
use super::faults::try_route;
use super::scene::Scene;
use super::schedule::within_limit;
use super::totals::broken_totals;
use super::{Route, StopRoute, Violation, ViolationKind as Kind};

/// A route keeps the departure that it states, if that is free and breaks no rule. Of the others,
/// the one that can wait least chooses first. Returns the indices of those that found no dock.
pub(super) fn book_docks(scene: Scene, routes: &mut [StopRoute]) -> Vec<usize> {
    let (mut depots, mut open) = (Vec::new(), Vec::new());
    for (at, route) in routes.iter_mut().enumerate() {
        let own = scene.driven(route).needs_a_dock();
        let own = own.then(|| Docks::of(scene.day, scene.locations, route.vehicle_type));
        let Some((place, docks)) = own.flatten() else { continue };
        let depot = depots.iter().position(|(own, _)| *own == place).unwrap_or_else(|| {
            depots.push((place, docks));
            depots.len() - 1
        });
        if !keep_departure(scene, route, &mut depots[depot].1) {
            open.push((latest_departure(scene, &try_route(scene, route).0), at, depot));
        }
    }
    open.sort_by(|a, b| a.0.total_cmp(&b.0));
    open.retain(|&(_, at, depot)| !find_departure(scene, &mut routes[at], &mut depots[depot].1));
    open.into_iter().map(|(_, at, _)| at).collect()
}

/// A route as it would be driven beside the `others` of a plan, in place of its vehicle's own, and
/// all that it would break.
pub(super) fn try_in_plan(
    scene: Scene,
    mut route: StopRoute,
    others: &[Route],
) -> (Route, Vec<Violation>) {
    let (driven, mut has_dock) = (scene.driven(&route), true);
    let docks =
        driven.needs_a_dock().then(|| Docks::of(scene.day, scene.locations, route.vehicle_type));
    if let Some((place, mut docks)) = docks.flatten() {
        for other in others {
            let listed =
                StopRoute::empty(other.vehicle_type, Some(other.vehicle.clone()), other.shift);
            let (theirs, is_own) = (
                scene.driven(&listed),
                (&listed.vehicle, listed.shift) == (&route.vehicle, route.shift),
            );
            if !is_own && theirs.needs_a_dock() && theirs.base.start == Some(place) {
                docks.book(other.departure, theirs.vehicle.loading_time);
            }
        }
        has_dock = keep_departure(scene, &mut route, &mut docks)
            || find_departure(scene, &mut route, &mut docks);
    }
    let (new, mut faults) = try_route(scene, &route);
    faults.extend(broken_totals(driven.vehicle, &new, others));
    faults.extend((!has_dock).then(|| no_dock(&new)));
    (new, faults)
}

/// Books the departure that a route states, or forgets it.
fn keep_departure(scene: Scene, route: &mut StopRoute, docks: &mut Docks) -> bool {
    let loading = scene.driven(route).vehicle.loading_time;
    let Some(stated) = route.departure.take().filter(|&it| docks.is_free(it, loading)) else {
        return false;
    };
    let (driven, faults) =
        try_route(scene, &StopRoute { departure: Some(stated), ..route.clone() });
    let is_kept = driven.departure == stated
        && (faults.is_empty() || faults.len() <= try_route(scene, route).1.len());
    if is_kept {
        route.departure = Some(stated);
        docks.book(stated, loading);
    }
    is_kept
}

/// Books the cheaper of the free departures just before and after the best, if it breaks no more
/// rules than that.
fn find_departure(scene: Scene, route: &mut StopRoute, docks: &mut Docks) -> bool {
    let (loading, (best, old)) =
        (scene.driven(route).vehicle.loading_time, try_route(scene, route));
    let priced = docks.nearest_free(best.departure, loading).into_iter().filter_map(|time| {
        let (driven, faults) =
            try_route(scene, &StopRoute { departure: Some(time), ..route.clone() });
        (driven.departure == time && faults.len() <= old.len()).then_some((driven.cost, time))
    });
    route.departure = priced.min_by(|a, b| a.0.total_cmp(&b.0)).map(|(_, time)| time);
    route.departure.inspect(|&time| docks.book(time, loading)).is_some()
}

/// About how late a route could begin, by its windows and its shift.
fn latest_departure(scene: Scene, route: &Route) -> f64 {
    let shift = scene.locations.in_shift(scene.day, route.vehicle_type, route.shift).0.shift;
    let (mut waited, mut slack) = (0.0, f64::INFINITY);
    for visit in &route.visits {
        let stop = scene.stop(visit.stop);
        slack = slack.min(waited + stop.closes() + stop.max_lateness - visit.arrival);
        waited += visit.waiting;
    }
    route.departure + slack.min(waited + shift.end - route.end)
}

/// A fault for each route that begins to load while all docks are taken. It goes by the routes'
/// own steps, and not by the bookings.
pub(super) fn crowded_docks(
    scene: Scene,
    listed: &[StopRoute],
    routes: &[Route],
) -> Vec<Violation> {
    let mut loadings = Vec::new();
    for (listed, route) in listed.iter().zip(routes) {
        let (driven, start) =
            (scene.driven(listed), scene.locations.bases[route.vehicle_type].start);
        let depot = driven.vehicle.docks.zip(start.map(|it| (it.index, it.point.key())));
        loadings.extend(depot.map(|depot| (driven.needs_a_dock(), route, depot)));
    }
    loadings.sort_by(|a, b| a.1.departure.total_cmp(&b.1.departure).then(a.0.cmp(&b.0)));
    let (mut ends, mut faults) = (HashMap::<_, Vec<f64>>::new(), Vec::new());
    for (is_open, route, (count, depot)) in loadings {
        let ends = ends.entry(depot).or_default();
        ends.retain(|&end| !within_limit(end, route.departure));
        faults.extend((is_open && ends.len() >= count).then(|| no_dock(route)));
        ends.push(route.steps[0].departure);
    }
    faults
}

fn no_dock(route: &Route) -> Violation {
    let what = format!("begins to load at {}, when no dock is free", route.departure);
    Violation::of(route, Kind::Docks, 1.0, &what)
}
