//! Says why a stop was left out.

use super::schedule::{drive, within_limit};
use super::sites::Sites;
use super::{Day, Stop, Unserved, VehicleType, load};

/// Why a stop was left out. Where several types fail it, the one that came closest tells.
#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord)]
#[non_exhaustive]
pub enum UnservedCause {
    /// No vehicle has all the skills that it needs.
    Skills,
    /// Its demand is more than a vehicle holds.
    TooHeavy,
    /// No road leads from the depot to it, or back.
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

pub(super) fn explain(day: &Day, sites: &Sites, stop: usize) -> Unserved {
    let on_hand = (0..day.fleet.len()).filter(|&kind| day.fleet[kind].count != Some(0));
    let (cause, reason) = on_hand
        .map(|kind| obstacle(day, sites, kind, stop))
        .max_by_key(|(cause, _)| *cause)
        .unwrap_or((UnservedCause::FleetFull, "the fleet has no vehicles".to_owned()));
    Unserved { stop, id: day.stops[stop].id.clone(), cause, reason }
}

/// What keeps one vehicle type from serving the stop on a route of its own.
fn obstacle(
    day: &Day,
    sites: &Sites,
    vehicle_type: usize,
    index: usize,
) -> (UnservedCause, String) {
    use UnservedCause::*;
    let (kind, stop) = (&day.fleet[vehicle_type], &day.stops[index]);
    if !kind.has_skills(&stop.skills) {
        return (Skills, format!("no vehicle has the skills {}", stop.skills.join(" and ")));
    }
    if let Some((demand, capacity)) = kind.overload(stop) {
        return (
            TooHeavy,
            format!("its demand of {demand} is over the vehicle capacity of {capacity}"),
        );
    }
    let alone = drive(day, sites, vehicle_type, &[index]);
    if alone.distance.is_infinite() {
        return (
            Unreachable,
            "it is unreachable: no road leads from the depot to it and back".to_owned(),
        );
    }
    let limits = [
        ("distance", alone.distance, kind.max_distance),
        ("duration", alone.duration, kind.max_duration),
        ("stop count", 1.0, kind.max_stops.map(|most| most as f64)),
    ];
    for (what, value, limit) in limits {
        if let Some(limit) = limit.filter(|&limit| !within_limit(value, limit)) {
            let reason =
                format!("a route to it alone has a {what} of {value}, over the limit of {limit}");
            return (RouteLimit, reason);
        }
    }
    let (arrival, closes) = (alone.visits[0].arrival, stop.window.end);
    if !within_limit(arrival, closes) {
        return (
            TimeWindow,
            format!("the earliest arrival is {arrival}, after its time window ends at {closes}"),
        );
    }
    if !within_limit(alone.end, kind.shift.end) {
        let (end, shift_end) = (alone.end, kind.shift.end);
        return (
            TimeWindow,
            format!("a route to it alone ends at {end}, after the shift ends at {shift_end}"),
        );
    }
    (FleetFull, "the fleet is full: no vehicle had room for it beside the other stops".to_owned())
}
