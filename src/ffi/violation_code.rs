// Generated from crates/fields by `make generate`; do not edit.

//! The number that stands for each kind of violation in C, and is its ordinal in Java.

// As in `codes.rs`.
#![allow(clippy::upper_case_acronyms, clippy::enum_variant_names, deprecated, dead_code)]

use safer_ffi::prelude::derive_ReprC;

use super::codes::{Coded, twins};
use ncfrs_core::error::{Error, Result};
use ncfrs_core::problem::ViolationKind;

/// Which rule is broken, and what the amount then is. Later versions may add kinds.
#[derive_ReprC]
#[repr(C)]
#[derive(Clone, Copy)]
pub enum ncfrs_violation_kind {
    /// A trip carries too much in one dimension: the load above the capacity.
    NCFRS_VIOLATION_CAPACITY = 0,
    /// A stop is served too late: the time after its window and any lateness that it allows.
    NCFRS_VIOLATION_TIME_WINDOW = 1,
    /// A route ends too late: the time after its shift.
    NCFRS_VIOLATION_SHIFT = 2,
    /// The distance above a route's limit.
    NCFRS_VIOLATION_MAX_DISTANCE = 3,
    /// The duration above a route's limit.
    NCFRS_VIOLATION_MAX_DURATION = 4,
    /// The stops above a route's limit.
    NCFRS_VIOLATION_MAX_STOPS = 5,
    /// The driving time above a route's limit.
    NCFRS_VIOLATION_MAX_DRIVING_TIME = 6,
    /// The reloads above a route's limit.
    NCFRS_VIOLATION_MAX_RELOADS = 7,
    /// The number of a stop's skills that its vehicle lacks.
    NCFRS_VIOLATION_SKILLS = 8,
    /// A stop does not allow its vehicle: 1.
    NCFRS_VIOLATION_NOT_ALLOWED = 9,
    /// A leg has no road: 1.
    NCFRS_VIOLATION_NO_ROAD = 10,
    /// One end of a shipment lacks the other, or comes on the wrong side of it: 1.
    NCFRS_VIOLATION_SHIPMENT = 11,
    /// The time by which a shipment's ride is too long.
    NCFRS_VIOLATION_MAX_RIDE = 12,
    /// A trip was loaded before a stop's goods were ready: by how long.
    NCFRS_VIOLATION_RELEASE_TIME = 13,
    /// A trip collects before it delivers, or delivers nothing: 1.
    NCFRS_VIOLATION_DELIVERIES_FIRST = 14,
    /// The time by which a break misses its windows; 1 if it is left out, or the load is too great.
    NCFRS_VIOLATION_BREAK = 15,
    /// The driving or the work between two rests above its limit.
    NCFRS_VIOLATION_REST = 16,
    /// A route departs from what is done, locked or frozen: 1.
    NCFRS_VIOLATION_LOCK = 17,
    /// The vehicles of a type that are used beyond its count.
    NCFRS_VIOLATION_FLEET_SIZE = 18,
    /// A vehicle is unknown, of another type, on two routes at once, or in a shift that it lacks:
    /// 1.
    NCFRS_VIOLATION_VEHICLE = 19,
    /// A route reloads where its vehicle may not: 1; or outside the hours of the place: by how
    /// long.
    NCFRS_VIOLATION_RELOAD_PLACE = 20,
    /// A stop is not in the day: 1.
    NCFRS_VIOLATION_UNKNOWN_STOP = 21,
    /// A stop is listed too often: 1.
    NCFRS_VIOLATION_REPEATED_STOP = 22,
    /// A stop is neither on a route nor listed as unserved: 1.
    NCFRS_VIOLATION_MISSING_STOP = 23,
    /// The difference between the claimed cost and the true one.
    NCFRS_VIOLATION_COST = 24,
    /// The duration of a vehicle's routes in all its shifts above their limit.
    NCFRS_VIOLATION_MAX_TOTAL_DURATION = 25,
    /// The driving time of a vehicle's routes in all its shifts above their limit.
    NCFRS_VIOLATION_MAX_TOTAL_DRIVING_TIME = 26,
    /// The number of stops that go together with a stop, and are not on its route.
    NCFRS_VIOLATION_TOGETHER = 27,
    /// A stop lacks one that must come before it on its route: 1.
    NCFRS_VIOLATION_AFTER = 28,
    /// The number of stops before one that must be first, or after one that must be last.
    NCFRS_VIOLATION_VISIT = 29,
    /// A stop's goods share a trip with a kind that they must not: 1.
    NCFRS_VIOLATION_GOODS = 30,
    /// A stop is served, and so is another of its alternatives: 1.
    NCFRS_VIOLATION_ONE_OF = 31,
    /// The stops below a route's minimum.
    NCFRS_VIOLATION_MIN_STOPS = 32,
    /// The vehicles of a type that must be used, and have no route.
    NCFRS_VIOLATION_MUST_BE_USED = 33,
    /// A route ends with what it collected on board: 1.
    NCFRS_VIOLATION_MUST_UNLOAD = 34,
    /// A route begins to load while all docks are taken: 1.
    NCFRS_VIOLATION_DOCKS = 35,
    /// The city's own rule forbids a route: 1.
    NCFRS_VIOLATION_USER_RULE = 36,
}

twins! {
    ViolationKind, ncfrs_violation_kind {
        Capacity = NCFRS_VIOLATION_CAPACITY,
        TimeWindow = NCFRS_VIOLATION_TIME_WINDOW,
        Shift = NCFRS_VIOLATION_SHIFT,
        MaxDistance = NCFRS_VIOLATION_MAX_DISTANCE,
        MaxDuration = NCFRS_VIOLATION_MAX_DURATION,
        MaxStops = NCFRS_VIOLATION_MAX_STOPS,
        MaxDrivingTime = NCFRS_VIOLATION_MAX_DRIVING_TIME,
        MaxReloads = NCFRS_VIOLATION_MAX_RELOADS,
        Skills = NCFRS_VIOLATION_SKILLS,
        NotAllowed = NCFRS_VIOLATION_NOT_ALLOWED,
        NoRoad = NCFRS_VIOLATION_NO_ROAD,
        Shipment = NCFRS_VIOLATION_SHIPMENT,
        MaxRide = NCFRS_VIOLATION_MAX_RIDE,
        ReleaseTime = NCFRS_VIOLATION_RELEASE_TIME,
        DeliveriesFirst = NCFRS_VIOLATION_DELIVERIES_FIRST,
        Break = NCFRS_VIOLATION_BREAK,
        Rest = NCFRS_VIOLATION_REST,
        Lock = NCFRS_VIOLATION_LOCK,
        FleetSize = NCFRS_VIOLATION_FLEET_SIZE,
        Vehicle = NCFRS_VIOLATION_VEHICLE,
        ReloadPlace = NCFRS_VIOLATION_RELOAD_PLACE,
        UnknownStop = NCFRS_VIOLATION_UNKNOWN_STOP,
        RepeatedStop = NCFRS_VIOLATION_REPEATED_STOP,
        MissingStop = NCFRS_VIOLATION_MISSING_STOP,
        Cost = NCFRS_VIOLATION_COST,
        MaxTotalDuration = NCFRS_VIOLATION_MAX_TOTAL_DURATION,
        MaxTotalDrivingTime = NCFRS_VIOLATION_MAX_TOTAL_DRIVING_TIME,
        Together = NCFRS_VIOLATION_TOGETHER,
        After = NCFRS_VIOLATION_AFTER,
        Visit = NCFRS_VIOLATION_VISIT,
        Goods = NCFRS_VIOLATION_GOODS,
        OneOf = NCFRS_VIOLATION_ONE_OF,
        MinStops = NCFRS_VIOLATION_MIN_STOPS,
        MustBeUsed = NCFRS_VIOLATION_MUST_BE_USED,
        MustUnload = NCFRS_VIOLATION_MUST_UNLOAD,
        Docks = NCFRS_VIOLATION_DOCKS,
        UserRule = NCFRS_VIOLATION_USER_RULE,
    }
}
