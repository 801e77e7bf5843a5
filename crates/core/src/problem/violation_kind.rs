// Generated from crates/fields by `make generate`; do not edit.

//! The rules that a plan may break.

/// Which rule is broken. Each says what its [`amount`](super::Violation::amount) is.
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
    /// The duration above a route's limit.
    MaxDuration,
    /// The stops above a route's limit.
    MaxStops,
    /// The driving time above a route's limit.
    MaxDrivingTime,
    /// The reloads above a route's limit.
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
    /// The driving or the work between two rests above its limit.
    Rest,
    /// A route departs from what is done, locked or frozen: 1.
    Lock,
    /// The vehicles of a type that are used beyond its count.
    FleetSize,
    /// A vehicle is unknown, of another type, on two routes at once, or in a shift that it lacks:
    /// 1.
    Vehicle,
    /// A route reloads where its vehicle may not: 1; or outside the hours of the place: by how
    /// long.
    ReloadPlace,
    /// A stop is not in the day: 1.
    UnknownStop,
    /// A stop is listed too often: 1.
    RepeatedStop,
    /// A stop is neither on a route nor listed as unserved: 1.
    MissingStop,
    /// The difference between the claimed cost and the true one.
    Cost,
    /// The duration of a vehicle's routes in all its shifts above their limit.
    MaxTotalDuration,
    /// The driving time of a vehicle's routes in all its shifts above their limit.
    MaxTotalDrivingTime,
    /// The number of stops that go together with a stop, and are not on its route.
    Together,
    /// A stop lacks one that must come before it on its route: 1.
    After,
    /// The number of stops before one that must be first, or after one that must be last.
    Visit,
    /// A stop's goods share a trip with a kind that they must not: 1.
    Goods,
    /// A stop is served, and so is another of its alternatives: 1.
    OneOf,
    /// The stops below a route's minimum.
    MinStops,
    /// The vehicles of a type that must be used, and have no route.
    MustBeUsed,
    /// A route ends with what it collected on board: 1.
    MustUnload,
    /// A route begins to load while all docks are taken: 1.
    Docks,
    /// The city's own rule forbids a route: 1.
    UserRule,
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
            Self::MaxTotalDuration => "max-total-duration",
            Self::MaxTotalDrivingTime => "max-total-driving-time",
            Self::Together => "together",
            Self::After => "after",
            Self::Visit => "visit",
            Self::Goods => "goods",
            Self::OneOf => "one-of",
            Self::MinStops => "min-stops",
            Self::MustBeUsed => "must-be-used",
            Self::MustUnload => "must-unload",
            Self::Docks => "docks",
            Self::UserRule => "user-rule",
        }
    }
}
