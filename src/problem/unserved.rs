//! Says why a stop was left out.

use super::limits::{BrokenLimit, broken_limits};
use super::locations::Locations;
use super::paths::Paths;
use super::schedule::{drive, within_limit};
use super::{Day, Stop, Unserved, VehicleType, load};

/// Why a stop was left out. Where several types fail it, the one that came closest tells.
#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord)]
#[non_exhaustive]
pub enum UnservedCause {
    /// No vehicle has all the skills that it needs.
    Skills,
    /// Its demand is more than a vehicle holds.
    TooHeavy,
    /// No roads lead from the depot to it, or back, not even by way of other stops.
    Unreachable,
    /// A route to it alone breaks a limit on distance, duration or stops.
    RouteLimit,
    /// No vehicle can be there within its window and be done within the shift.
    TimeWindow,
    /// It could be served, but no vehicle had room for it beside the others.
    FleetFull,
}

impl UnservedCause {
    /// Its name, as JSON spells it.
    pub fn name(self) -> &'static str {
        match self {
            Self::Skills => "skills",
            Self::TooHeavy => "too-heavy",
            Self::Unreachable => "unreachable",
            Self::RouteLimit => "route-limit",
            Self::TimeWindow => "time-window",
            Self::FleetFull => "fleet-full",
        }
    }
}

impl VehicleType {
    /// Whether it has the skills and, when empty, the room.
    pub(crate) fn can_carry(&self, stop: &Stop) -> bool {
        self.has_skills(&stop.skills) && self.overload(stop).is_none()
    }

    fn overload(&self, stop: &Stop) -> Option<(f64, f64)> {
        let mut loads = stop.demand.iter().copied().zip(self.capacity.iter().copied());
        loads.find(|&(demand, capacity)| !load::fits(demand, capacity))
    }
}

pub(super) fn explain(day: &Day, locations: &Locations, paths: &Paths, stop: usize) -> Unserved {
    let on_hand =
        (0..day.fleet.len()).filter(|&vehicle_type| day.fleet[vehicle_type].count != Some(0));
    let (cause, reason) = on_hand
        .map(|vehicle_type| obstacle(day, locations, paths, vehicle_type, stop))
        .max_by_key(|(cause, _)| *cause)
        .unwrap_or((UnservedCause::FleetFull, "the fleet has no vehicles".to_owned()));
    Unserved { stop, id: day.stops[stop].id.clone(), cause, reason }
}

/// What keeps one vehicle type from serving the stop on a route of its own.
fn obstacle(
    day: &Day,
    locations: &Locations,
    paths: &Paths,
    vehicle_type: usize,
    index: usize,
) -> (UnservedCause, String) {
    use UnservedCause::*;
    let (vehicle, stop) = (&day.fleet[vehicle_type], &day.stops[index]);
    if !vehicle.has_skills(&stop.skills) {
        return (Skills, format!("no vehicle has the skills {}", stop.skills.join(" and ")));
    }
    if let Some((demand, capacity)) = vehicle.overload(stop) {
        return (
            TooHeavy,
            format!("its demand of {demand} is over the vehicle capacity of {capacity}"),
        );
    }
    let alone = drive(day, locations, vehicle_type, &[index]);
    if alone.distance.is_infinite() {
        return without_a_direct_road(paths.shortest(index, vehicle.open_route), vehicle);
    }
    if let Some(BrokenLimit { what, value, limit }) = broken_limits(vehicle, &alone).next() {
        let reason =
            format!("a route to it alone has a {what} of {value}, over the limit of {limit}");
        return (RouteLimit, reason);
    }
    let (arrival, closes) = (alone.visits[0].arrival, stop.window.end);
    if !within_limit(arrival, closes) {
        return (
            TimeWindow,
            format!("the earliest arrival is {arrival}, after its time window ends at {closes}"),
        );
    }
    if !within_limit(alone.end, vehicle.shift.end) {
        let (end, shift_end) = (alone.end, vehicle.shift.end);
        return (
            TimeWindow,
            format!("a route to it alone ends at {end}, after the shift ends at {shift_end}"),
        );
    }
    (FleetFull, "the fleet is full: no vehicle had room for it beside the other stops".to_owned())
}

fn without_a_direct_road(shortest: f64, vehicle: &VehicleType) -> (UnservedCause, String) {
    use UnservedCause::*;
    if shortest.is_infinite() {
        return (
            Unreachable,
            "it is unreachable: no road leads from the depot to it and back".to_owned(),
        );
    }
    match vehicle.max_distance.filter(|&limit| !within_limit(shortest, limit)) {
        Some(limit) => (
            RouteLimit,
            format!(
                "a route to it has a distance of at least {shortest}, over the limit of {limit}"
            ),
        ),
        None => (
            FleetFull,
            "its roads lead only by way of other stops, and no route through those could take it"
                .to_owned(),
        ),
    }
}
