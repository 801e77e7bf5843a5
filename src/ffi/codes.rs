//! The numbers that stand for enum values in C, and are their ordinals in Java.
//! They are only ever appended.

#![allow(clippy::upper_case_acronyms, clippy::enum_variant_names)]
// safer-ffi warns that a C enum need not be an `int`. The ABI has them, and `choice` asserts it.
#![allow(deprecated, dead_code)]

use safer_ffi::prelude::derive_ReprC;

use ncfrs_core::error::{Error, ErrorKind, Result};
use ncfrs_core::io::PlanFormat;
use ncfrs_core::problem::{
    ChangeKind, Decoder, Mode, Provider, Rounding, Start, StartUsed, StepKind, StopCause,
    UnservedCause, ViolationKind,
};

/// How a call ended. Later versions may add failures.
#[derive_ReprC]
#[repr(C)]
#[derive(Clone, Copy, PartialEq)]
pub enum ncfrs_status {
    /// Success.
    NCFRS_OK = 0,
    /// An argument, a value or a file is wrong, contradictory or past a limit.
    NCFRS_ERROR_INVALID_INPUT = 1,
    /// The input is sound, but asks for something that ncfrs cannot honour.
    NCFRS_ERROR_UNSUPPORTED = 2,
    /// A file could not be read or written.
    NCFRS_ERROR_IO = 3,
    /// A model or city bundle is damaged, or newer than this library.
    NCFRS_ERROR_BUNDLE = 4,
    /// ONNX Runtime or one of its providers could not start or run.
    NCFRS_ERROR_RUNTIME = 5,
    /// The solve was cancelled before it had any plan.
    NCFRS_ERROR_CANCELLED = 6,
    /// A draft breaks a rule of its day.
    NCFRS_ERROR_INVALID_PLAN = 7,
    /// A fault in ncfrs itself. Every handle stays usable.
    NCFRS_ERROR_INTERNAL = 8,
}

/// How each leg's distance is rounded.
#[derive_ReprC]
#[repr(C)]
#[derive(Clone, Copy)]
pub enum ncfrs_rounding {
    /// Not at all.
    NCFRS_ROUNDING_NONE = 0,
    /// To the nearest whole number.
    NCFRS_ROUNDING_NEAREST = 1,
    /// Down to a tenth.
    NCFRS_ROUNDING_DIMACS = 2,
    /// Up to a whole number.
    NCFRS_ROUNDING_UP = 3,
}

/// Where ONNX Runtime runs the network.
#[derive_ReprC]
#[repr(C)]
#[derive(Clone, Copy)]
pub enum ncfrs_provider {
    NCFRS_PROVIDER_CPU = 0,
    NCFRS_PROVIDER_CUDA = 1,
    NCFRS_PROVIDER_TENSORRT = 2,
}

/// How far a solve goes.
#[derive_ReprC]
#[repr(C)]
#[derive(Clone, Copy)]
pub enum ncfrs_mode {
    /// Searches on from the first plan until a limit.
    NCFRS_MODE_REFINE = 0,
    /// Returns the first plan. It refuses a day with rules beyond capacity.
    NCFRS_MODE_ONE_SHOT = 1,
}

/// What is asked to make the first plan.
#[derive_ReprC]
#[repr(C)]
#[derive(Clone, Copy)]
pub enum ncfrs_start {
    /// The network or savings, whichever measures better on the day.
    NCFRS_START_AUTO = 0,
    /// The network; it is an error if it cannot run.
    NCFRS_START_NETWORK = 1,
    /// Clarke and Wright's savings.
    NCFRS_START_SAVINGS = 2,
}

/// What really made the first plan.
#[derive_ReprC]
#[repr(C)]
#[derive(Clone, Copy)]
pub enum ncfrs_start_used {
    NCFRS_START_USED_NETWORK = 0,
    NCFRS_START_USED_SAVINGS = 1,
    /// The caller's own draft.
    NCFRS_START_USED_INITIAL = 2,
    /// Cheapest insertion, on a day that neither the network nor savings suits.
    NCFRS_START_USED_INSERTION = 3,
}

/// How the network's transport plan becomes clusters.
#[derive_ReprC]
#[repr(C)]
#[derive(Clone, Copy)]
pub enum ncfrs_decoder {
    /// Native rounding and repair: the fast one.
    NCFRS_DECODER_ROUND = 0,
    /// HiGHS on the whole assignment problem.
    NCFRS_DECODER_EXACT = 1,
    /// HiGHS on the pairs that the transport plan finds likely.
    NCFRS_DECODER_SPARSE = 2,
    /// HiGHS on the stops that the transport plan leaves in doubt.
    NCFRS_DECODER_HARD = 3,
}

/// Why a solve returned.
#[derive_ReprC]
#[repr(C)]
#[derive(Clone, Copy)]
pub enum ncfrs_stop_cause {
    /// There was nothing more to do.
    NCFRS_STOPPED_FINISHED = 0,
    NCFRS_STOPPED_TIME_LIMIT = 1,
    NCFRS_STOPPED_ITERATIONS = 2,
    /// The patience ran out.
    NCFRS_STOPPED_NO_IMPROVEMENT = 3,
    NCFRS_STOPPED_CANCELLED = 4,
}

/// Why a stop was left out.
#[derive_ReprC]
#[repr(C)]
#[derive(Clone, Copy)]
pub enum ncfrs_unserved_cause {
    /// No vehicle has all the skills that it needs.
    NCFRS_UNSERVED_SKILLS = 0,
    /// Its demand is more than a vehicle holds.
    NCFRS_UNSERVED_TOO_HEAVY = 1,
    /// No road leads from the depot to it, or back.
    NCFRS_UNSERVED_UNREACHABLE = 2,
    /// A route to it alone breaks a limit on distance, duration or stops.
    NCFRS_UNSERVED_ROUTE_LIMIT = 3,
    /// No vehicle can be there within its window and be done within the shift.
    NCFRS_UNSERVED_TIME_WINDOW = 4,
    /// It could be served, but no vehicle had room for it beside the others.
    NCFRS_UNSERVED_FLEET_FULL = 5,
    /// It is optional, and serving it would cost more than its prize.
    NCFRS_UNSERVED_OPTIONAL = 6,
    /// None of the vehicles that it allows is on hand.
    NCFRS_UNSERVED_NOT_ALLOWED = 7,
}

/// What a step of a route is.
#[derive_ReprC]
#[repr(C)]
#[derive(Clone, Copy)]
pub enum ncfrs_step_kind {
    NCFRS_STEP_START = 0,
    NCFRS_STEP_STOP = 1,
    /// A break or a rest.
    NCFRS_STEP_BREAK = 2,
    NCFRS_STEP_RELOAD = 3,
    NCFRS_STEP_END = 4,
}

/// A form in which a plan is written.
#[derive_ReprC]
#[repr(C)]
#[derive(Clone, Copy)]
pub enum ncfrs_format {
    NCFRS_FORMAT_JSON = 0,
    /// One row a stop, in driving order.
    NCFRS_FORMAT_CSV = 1,
    NCFRS_FORMAT_GEOJSON = 2,
    /// A CVRPLIB solution.
    NCFRS_FORMAT_SOL = 3,
    /// A map that works offline.
    NCFRS_FORMAT_HTML = 4,
    /// VROOM's output format.
    NCFRS_FORMAT_VROOM = 5,
}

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
    /// The duration above it.
    NCFRS_VIOLATION_MAX_DURATION = 4,
    /// The stops above it.
    NCFRS_VIOLATION_MAX_STOPS = 5,
    /// The driving time above it.
    NCFRS_VIOLATION_MAX_DRIVING_TIME = 6,
    /// The reloads above it.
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
    /// The driving between two rests above its limit.
    NCFRS_VIOLATION_REST = 16,
    /// A route departs from what is done, locked or frozen: 1.
    NCFRS_VIOLATION_LOCK = 17,
    /// The vehicles of a type that are used beyond its count.
    NCFRS_VIOLATION_FLEET_SIZE = 18,
    /// A vehicle is unknown, of another type, or on two routes: 1.
    NCFRS_VIOLATION_VEHICLE = 19,
    /// A route reloads where its vehicle may not: 1.
    NCFRS_VIOLATION_RELOAD_PLACE = 20,
    /// A stop is not in the day: 1.
    NCFRS_VIOLATION_UNKNOWN_STOP = 21,
    /// A stop is listed too often: 1.
    NCFRS_VIOLATION_REPEATED_STOP = 22,
    /// A stop is neither on a route nor listed as unserved: 1.
    NCFRS_VIOLATION_MISSING_STOP = 23,
    /// The difference between the claimed cost and the true one.
    NCFRS_VIOLATION_COST = 24,
}

/// What became of a stop.
#[derive_ReprC]
#[repr(C)]
#[derive(Clone, Copy)]
pub enum ncfrs_change_kind {
    /// It is served, and was not.
    NCFRS_CHANGE_ADDED = 0,
    /// It is no longer in the day.
    NCFRS_CHANGE_CANCELLED = 1,
    /// It was served, and is not.
    NCFRS_CHANGE_DROPPED = 2,
    /// It has another vehicle.
    NCFRS_CHANGE_MOVED = 3,
    /// It has the same vehicle, and another arrival time.
    NCFRS_CHANGE_RETIMED = 4,
}

/// An enum of the library that has a twin in C.
pub trait Coded: Copy {
    /// The twin.
    type Code;

    fn code(self) -> Self::Code;

    fn number(self) -> i32;

    /// C may pass any number at all.
    fn from_number(number: i32) -> Result<Self>;
}

macro_rules! twins {
    ($($rust:ident, $c:ident { $($variant:ident = $code:ident),+ })+) => {$(
        impl Coded for $rust {
            type Code = $c;

            fn code(self) -> $c {
                match self {
                    $(Self::$variant => $c::$code,)+
                    other => unreachable!("{other:?} has no twin in C"),
                }
            }

            fn number(self) -> i32 {
                self.code() as i32
            }

            fn from_number(number: i32) -> Result<Self> {
                let found = [$(Self::$variant),+].into_iter().find(|each| each.number() == number);
                found.ok_or_else(|| Error::invalid(format!("{number} is not an {}", stringify!($c))))
            }
        }
    )+};
}

twins! {
    ErrorKind, ncfrs_status {
        InvalidInput = NCFRS_ERROR_INVALID_INPUT, Unsupported = NCFRS_ERROR_UNSUPPORTED,
        Io = NCFRS_ERROR_IO, Bundle = NCFRS_ERROR_BUNDLE, Runtime = NCFRS_ERROR_RUNTIME,
        Cancelled = NCFRS_ERROR_CANCELLED, InvalidPlan = NCFRS_ERROR_INVALID_PLAN,
        Internal = NCFRS_ERROR_INTERNAL
    }
    Rounding, ncfrs_rounding {
        None = NCFRS_ROUNDING_NONE, Nearest = NCFRS_ROUNDING_NEAREST,
        Dimacs = NCFRS_ROUNDING_DIMACS, Up = NCFRS_ROUNDING_UP
    }
    Provider, ncfrs_provider {
        Cpu = NCFRS_PROVIDER_CPU, Cuda = NCFRS_PROVIDER_CUDA, TensorRt = NCFRS_PROVIDER_TENSORRT
    }
    Mode, ncfrs_mode { Refine = NCFRS_MODE_REFINE, OneShot = NCFRS_MODE_ONE_SHOT }
    Start, ncfrs_start {
        Auto = NCFRS_START_AUTO, Network = NCFRS_START_NETWORK, Savings = NCFRS_START_SAVINGS
    }
    StartUsed, ncfrs_start_used {
        Network = NCFRS_START_USED_NETWORK, Savings = NCFRS_START_USED_SAVINGS,
        Initial = NCFRS_START_USED_INITIAL, Insertion = NCFRS_START_USED_INSERTION
    }
    Decoder, ncfrs_decoder {
        Round = NCFRS_DECODER_ROUND, Exact = NCFRS_DECODER_EXACT, Sparse = NCFRS_DECODER_SPARSE,
        Hard = NCFRS_DECODER_HARD
    }
    StopCause, ncfrs_stop_cause {
        Finished = NCFRS_STOPPED_FINISHED, TimeLimit = NCFRS_STOPPED_TIME_LIMIT,
        Iterations = NCFRS_STOPPED_ITERATIONS, NoImprovement = NCFRS_STOPPED_NO_IMPROVEMENT,
        Cancelled = NCFRS_STOPPED_CANCELLED
    }
    UnservedCause, ncfrs_unserved_cause {
        Skills = NCFRS_UNSERVED_SKILLS, TooHeavy = NCFRS_UNSERVED_TOO_HEAVY,
        Unreachable = NCFRS_UNSERVED_UNREACHABLE, RouteLimit = NCFRS_UNSERVED_ROUTE_LIMIT,
        TimeWindow = NCFRS_UNSERVED_TIME_WINDOW, FleetFull = NCFRS_UNSERVED_FLEET_FULL,
        Optional = NCFRS_UNSERVED_OPTIONAL, NotAllowed = NCFRS_UNSERVED_NOT_ALLOWED
    }
    StepKind, ncfrs_step_kind {
        Start = NCFRS_STEP_START, Stop = NCFRS_STEP_STOP, Break = NCFRS_STEP_BREAK,
        Reload = NCFRS_STEP_RELOAD, End = NCFRS_STEP_END
    }
    ViolationKind, ncfrs_violation_kind {
        Capacity = NCFRS_VIOLATION_CAPACITY, TimeWindow = NCFRS_VIOLATION_TIME_WINDOW,
        Shift = NCFRS_VIOLATION_SHIFT, MaxDistance = NCFRS_VIOLATION_MAX_DISTANCE,
        MaxDuration = NCFRS_VIOLATION_MAX_DURATION, MaxStops = NCFRS_VIOLATION_MAX_STOPS,
        MaxDrivingTime = NCFRS_VIOLATION_MAX_DRIVING_TIME, MaxReloads = NCFRS_VIOLATION_MAX_RELOADS,
        Skills = NCFRS_VIOLATION_SKILLS, NotAllowed = NCFRS_VIOLATION_NOT_ALLOWED,
        NoRoad = NCFRS_VIOLATION_NO_ROAD, Shipment = NCFRS_VIOLATION_SHIPMENT,
        MaxRide = NCFRS_VIOLATION_MAX_RIDE, ReleaseTime = NCFRS_VIOLATION_RELEASE_TIME,
        DeliveriesFirst = NCFRS_VIOLATION_DELIVERIES_FIRST, Break = NCFRS_VIOLATION_BREAK,
        Rest = NCFRS_VIOLATION_REST, Lock = NCFRS_VIOLATION_LOCK,
        FleetSize = NCFRS_VIOLATION_FLEET_SIZE, Vehicle = NCFRS_VIOLATION_VEHICLE,
        ReloadPlace = NCFRS_VIOLATION_RELOAD_PLACE, UnknownStop = NCFRS_VIOLATION_UNKNOWN_STOP,
        RepeatedStop = NCFRS_VIOLATION_REPEATED_STOP, MissingStop = NCFRS_VIOLATION_MISSING_STOP,
        Cost = NCFRS_VIOLATION_COST
    }
    ChangeKind, ncfrs_change_kind {
        Added = NCFRS_CHANGE_ADDED, Cancelled = NCFRS_CHANGE_CANCELLED,
        Dropped = NCFRS_CHANGE_DROPPED, Moved = NCFRS_CHANGE_MOVED, Retimed = NCFRS_CHANGE_RETIMED
    }
    PlanFormat, ncfrs_format {
        Json = NCFRS_FORMAT_JSON, Csv = NCFRS_FORMAT_CSV, GeoJson = NCFRS_FORMAT_GEOJSON,
        Sol = NCFRS_FORMAT_SOL, Html = NCFRS_FORMAT_HTML, Vroom = NCFRS_FORMAT_VROOM
    }
}
