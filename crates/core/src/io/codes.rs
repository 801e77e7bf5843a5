//! The variants of each enum that crosses to another language, with their names in C.
//!
//! These enums are `non_exhaustive`, so a `match` in another crate cannot learn from the compiler
//! that it has missed a variant. So the list is here, where it is checked. `ViolationKind` needs no
//! check, since it and its twin come from one table.

use crate::error::ErrorKind;
use crate::io::plan::format::PlanFormat;
use crate::problem::{
    ChangeKind, Decoder, MatrixKind, Mode, Provider, Rounding, SearchUsed, Start, StartUsed,
    StepKind, StopCause, UnservedCause,
};

/// Calls a macro with each enum, its twin in C, and their values in pairs.
#[doc(hidden)]
#[macro_export]
macro_rules! with_codes {
    ($then:ident) => { $then! {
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
            Initial = NCFRS_START_USED_INITIAL, Insertion = NCFRS_START_USED_INSERTION,
            Habits = NCFRS_START_USED_HABITS
        }
        SearchUsed, ncfrs_search_used {
            None = NCFRS_SEARCH_NONE, Plain = NCFRS_SEARCH_PLAIN, General = NCFRS_SEARCH_GENERAL,
            Exact = NCFRS_SEARCH_EXACT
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
            Optional = NCFRS_UNSERVED_OPTIONAL, NotAllowed = NCFRS_UNSERVED_NOT_ALLOWED,
            Failed = NCFRS_UNSERVED_FAILED, Tied = NCFRS_UNSERVED_TIED,
            UserRule = NCFRS_UNSERVED_USER_RULE
        }
        StepKind, ncfrs_step_kind {
            Start = NCFRS_STEP_START, Stop = NCFRS_STEP_STOP, Break = NCFRS_STEP_BREAK,
            Reload = NCFRS_STEP_RELOAD, End = NCFRS_STEP_END, Failed = NCFRS_STEP_FAILED,
            Position = NCFRS_STEP_POSITION
        }
        MatrixKind, ncfrs_matrix_kind {
            Distances = NCFRS_MATRIX_DISTANCES, Durations = NCFRS_MATRIX_DURATIONS,
            Costs = NCFRS_MATRIX_COSTS
        }
        ChangeKind, ncfrs_change_kind {
            Added = NCFRS_CHANGE_ADDED, Cancelled = NCFRS_CHANGE_CANCELLED,
            Dropped = NCFRS_CHANGE_DROPPED, Moved = NCFRS_CHANGE_MOVED, Retimed = NCFRS_CHANGE_RETIMED
        }
        PlanFormat, ncfrs_format {
            Json = NCFRS_FORMAT_JSON, Csv = NCFRS_FORMAT_CSV, GeoJson = NCFRS_FORMAT_GEOJSON,
            Sol = NCFRS_FORMAT_SOL, Html = NCFRS_FORMAT_HTML, Vroom = NCFRS_FORMAT_VROOM
        }
    } };
}

macro_rules! refuse_unlisted_variants {
    ($($rust:ident, $c:ident { $($variant:ident = $code:ident),+ })+) => {$(
        const _: fn($rust) = |value| match value {
            $($rust::$variant)|+ => {}
        };
    )+};
}
with_codes!(refuse_unlisted_variants);
