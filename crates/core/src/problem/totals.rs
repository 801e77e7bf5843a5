//! The limits on the sum of one vehicle's routes in all its shifts.

use super::schedule::within_limit;
use super::{Route, VehicleType, Violation, ViolationKind as Kind};

/// What `route` breaks together with the `others` that its vehicle drives in other shifts.
pub(super) fn broken_totals<'r>(
    vehicle: &VehicleType,
    route: &'r Route,
    others: &'r [Route],
) -> Vec<Violation> {
    if !vehicle.has_totals() {
        return Vec::new();
    }
    let own = others.iter().filter(|it| it.vehicle == route.vehicle && it.shift != route.shift);
    let sum = |part: fn(&Route) -> f64| own.clone().chain([route]).map(part).sum::<f64>();
    let [duration, driving] = [sum(|it| it.duration), sum(Route::driving_time)];
    // A duration is a difference of clock times, so it carries their noise.
    let limits = [
        (Kind::MaxTotalDuration, "duration", duration, vehicle.max_total_duration),
        (Kind::MaxTotalDrivingTime, "driving time", driving, vehicle.max_total_driving_time),
    ];
    let (origin, name) = (sum(|it| it.departure), &route.vehicle);
    let broken = limits.into_iter().filter_map(|(kind, what, value, limit)| {
        let limit = limit.filter(|limit| !within_limit(origin + value, origin + limit))?;
        let message = format!(
            "vehicle {name:?} has, in all its shifts, a {what} of {value}, over its limit of {limit}"
        );
        let fault = Violation::new(kind, value - limit, message);
        (value.is_finite()).then(|| Violation { vehicle: Some(name.clone()), ..fault })
    });
    broken.collect()
}
