//! A broken rule, as data.

use super::Route;

/// Which rule is broken. Each says what its [`Violation::amount`] is.
#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord, Hash, serde::Deserialize)]
#[serde(rename_all = "kebab-case")]
#[non_exhaustive]
pub enum ViolationKind {
    /// A trip carries too much in one dimension: the load above the capacity.
    Capacity,
    /// A stop is served too late: the time after its window and any lateness that it allows.
    TimeWindow,
    /// A route ends too late: the time after its shift.
    Shift,
    /// The distance above a route's limit.
    MaxDistance,
    /// The duration above it.
    MaxDuration,
    /// The stops above it.
    MaxStops,
    /// The driving time above it.
    MaxDrivingTime,
    /// The reloads above it.
    MaxReloads,
    /// The number of a stop's skills that its vehicle lacks.
    Skills,
    /// A stop does not allow its vehicle: 1.
    NotAllowed,
    /// A leg has no road: 1.
    NoRoad,
    /// One end of a shipment lacks the other, or comes on the wrong side of it: 1.
    Shipment,
    /// The time by which a shipment's ride is too long.
    MaxRide,
    /// A trip was loaded before a stop's goods were ready: by how long.
    ReleaseTime,
    /// A trip collects before it delivers, or delivers nothing: 1.
    DeliveriesFirst,
    /// The time by which a break misses its windows; 1 if it is left out, or the load is too great.
    Break,
    /// The driving between two rests above its limit.
    Rest,
    /// A route departs from what is done, locked or frozen: 1.
    Lock,
    /// The vehicles of a type that are used beyond its count.
    FleetSize,
    /// A vehicle is unknown, of another type, or on two routes: 1.
    Vehicle,
    /// A route reloads where its vehicle may not: 1.
    ReloadPlace,
    /// A stop is not in the day: 1.
    UnknownStop,
    /// A stop is listed too often: 1.
    RepeatedStop,
    /// A stop is neither on a route nor listed as unserved: 1.
    MissingStop,
    /// The difference between the claimed cost and the true one.
    Cost,
}

impl ViolationKind {
    /// Its name, as JSON spells it.
    pub fn name(self) -> &'static str {
        match self {
            Self::Capacity => "capacity",
            Self::TimeWindow => "time-window",
            Self::Shift => "shift",
            Self::MaxDistance => "max-distance",
            Self::MaxDuration => "max-duration",
            Self::MaxStops => "max-stops",
            Self::MaxDrivingTime => "max-driving-time",
            Self::MaxReloads => "max-reloads",
            Self::Skills => "skills",
            Self::NotAllowed => "not-allowed",
            Self::NoRoad => "no-road",
            Self::Shipment => "shipment",
            Self::MaxRide => "max-ride",
            Self::ReleaseTime => "release-time",
            Self::DeliveriesFirst => "deliveries-first",
            Self::Break => "break",
            Self::Rest => "rest",
            Self::Lock => "lock",
            Self::FleetSize => "fleet-size",
            Self::Vehicle => "vehicle",
            Self::ReloadPlace => "reload-place",
            Self::UnknownStop => "unknown-stop",
            Self::RepeatedStop => "repeated-stop",
            Self::MissingStop => "missing-stop",
            Self::Cost => "cost",
        }
    }
}

/// One rule that a plan breaks in one place, or would break.
#[derive(Clone, Debug, PartialEq)]
#[non_exhaustive]
pub struct Violation {
    /// The rule.
    pub kind: ViolationKind,
    /// The vehicle whose route breaks it.
    pub vehicle: Option<String>,
    /// The index in the day of the stop where it is broken.
    pub stop: Option<usize>,
    /// That stop's id, or one that the day does not have.
    pub stop_id: Option<String>,
    /// The load dimension that is over its capacity.
    pub dimension: Option<usize>,
    /// By how much, in the day's own units.
    pub amount: f64,
    /// The same, for a person.
    pub message: String,
}

impl Violation {
    pub(super) fn new(kind: ViolationKind, amount: f64, message: String) -> Self {
        let (vehicle, stop, stop_id, dimension) = Default::default();
        Self { kind, vehicle, stop, stop_id, dimension, amount, message }
    }

    /// `what` reads on from the vehicle's name.
    pub(super) fn of(route: &Route, kind: ViolationKind, amount: f64, what: &str) -> Self {
        let message = format!("vehicle {:?} {what}", route.vehicle);
        Self { vehicle: Some(route.vehicle.clone()), ..Self::new(kind, amount, message) }
    }

    pub(super) fn at(self, stop: usize, id: &str) -> Self {
        Self { stop: Some(stop), stop_id: Some(id.to_owned()), ..self }
    }

    /// The message without its vehicle.
    pub(super) fn predicate(&self) -> &str {
        let subject = self.vehicle.as_ref().map_or(0, |name| format!("vehicle {name:?} ").len());
        &self.message[subject..]
    }
}
