//! The limits on one route, for the checker and for the reasons of unserved stops.

use super::schedule::within_limit;
use super::{Route, StepKind, VehicleType, ViolationKind as Kind};

/// A figure of a route that is over its vehicle's limit.
pub(super) struct BrokenLimit {
    pub kind: Kind,
    pub what: &'static str,
    pub value: f64,
    pub limit: f64,
}

pub(super) fn broken_limits(
    vehicle: &VehicleType,
    route: &Route,
) -> impl Iterator<Item = BrokenLimit> {
    let most_stops = vehicle.max_stops.map(|most| most as f64);
    let most_reloads = vehicle.max_reloads.map(|most| most as f64);
    let calls =
        route.steps.iter().filter(|it| matches!(it.kind, StepKind::Stop | StepKind::Reload));
    let unloads =
        vehicle.must_unload && calls.clone().next_back().is_some_and(|it| it.stop().is_none());
    let reloads = calls.filter(|step| step.kind == StepKind::Reload).count() - usize::from(unloads);
    let driving_time = route.driving_time();
    // The duration is a difference of clock times, so it carries their noise.
    let limits = [
        (Kind::MaxDistance, "distance", route.distance, vehicle.max_distance, 0.0),
        (Kind::MaxDuration, "duration", route.duration, vehicle.max_duration, route.departure),
        (Kind::MaxStops, "stop count", route.visits.len() as f64, most_stops, 0.0),
        (Kind::MaxDrivingTime, "driving time", driving_time, vehicle.max_driving_time, 0.0),
        (Kind::MaxReloads, "reload count", reloads as f64, most_reloads, 0.0),
    ];
    limits.into_iter().filter_map(|(kind, what, value, limit, origin)| {
        let limit = limit.filter(|limit| !within_limit(origin + value, origin + limit))?;
        Some(BrokenLimit { kind, what, value, limit })
    })
}
