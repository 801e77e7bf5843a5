//! The numbers that stand for enum values in C, and are their ordinals in Java.
//! They are only ever appended.

#![allow(clippy::upper_case_acronyms, clippy::enum_variant_names)]
// safer-ffi warns that a C enum need not be an `int`. The ABI has them, and `choice` asserts it.
#![allow(deprecated, dead_code)]

use safer_ffi::prelude::derive_ReprC;

use ncfrs_core::error::{Error, ErrorKind, Result};
use ncfrs_core::io::PlanFormat;
use ncfrs_core::problem::{
    ChangeKind, Decoder, MatrixKind, Mode, Provider, Rounding, SearchUsed, Start, StartUsed,
    StepKind, StopCause, UnservedCause,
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
    /// Cheapest insertion, on a day with rules beyond capacity.
    NCFRS_START_USED_INSERTION = 3,
    /// The city's habits: each stop with its likeliest driver.
    NCFRS_START_USED_HABITS = 4,
}

/// Which search made the routes.
#[derive_ReprC]
#[repr(C)]
#[derive(Clone, Copy)]
pub enum ncfrs_search_used {
    /// None ran, or the plan is from a release that did not say.
    NCFRS_SEARCH_NONE = 0,
    /// The one for days with one kind of vehicle, one capacity and no other rule.
    NCFRS_SEARCH_PLAIN = 1,
    /// The one for all other days.
    NCFRS_SEARCH_GENERAL = 2,
    /// Every route of a tiny day was tried, so no plan is better.
    NCFRS_SEARCH_EXACT = 3,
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
    /// A vehicle was there, or at the pickup of its shipment, and could not serve it.
    NCFRS_UNSERVED_FAILED = 8,
    /// It goes together with other stops or after them, and no route could take them all.
    NCFRS_UNSERVED_TIED = 9,
    /// The city's own rule forbids a route to it alone.
    NCFRS_UNSERVED_USER_RULE = 10,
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
    /// In a day that is planned again: a stop that could not be served.
    NCFRS_STEP_FAILED = 5,
    /// In a day that is planned again: where the vehicle said that it was.
    NCFRS_STEP_POSITION = 6,
}

/// What a matrix holds.
#[derive_ReprC]
#[repr(C)]
#[derive(Clone, Copy)]
pub enum ncfrs_matrix_kind {
    NCFRS_MATRIX_DISTANCES = 0,
    NCFRS_MATRIX_DURATIONS = 1,
    NCFRS_MATRIX_COSTS = 2,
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

/// The wildcard arm is never taken: `ncfrs-core` does not compile while its list lacks a variant.
macro_rules! twins {
    ($($rust:ident, $c:ident { $($variant:ident = $code:ident),+ $(,)? })+) => {$(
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
pub(super) use twins;

ncfrs_core::with_codes!(twins);
