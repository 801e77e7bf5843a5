//! Vehicle routing for embedding.
//!
//! Load a [`City`] once, then [`solve`] each [`Day`] from any thread.
//!
//! ```
//! use ncfrs::{City, Day, Geography, Options, Point, Stop};
//!
//! let points = vec![Point::new(0.0, 0.0), Point::new(3.0, 4.0), Point::new(6.0, 8.0)];
//! let city = City::new(Geography::planar(points)?)?;
//! let day = Day::new(vec![Stop::new("baker", 1, 4.0), Stop::new("grocer", 2, 5.5)], 10.0);
//! let plan = ncfrs::solve(&city, &day, &Options::default())?;
//! assert_eq!(plan.cost, 20.0);
//! # Ok::<(), ncfrs::Error>(())
//! ```

#![warn(missing_docs)]

mod cluster;
mod ffi;
mod highs;
mod network;
mod runtime;
mod solver;

#[doc(inline)]
pub use ncfrs_core::control::CancelToken;
#[doc(inline)]
pub use ncfrs_core::error::{Error, ErrorKind, Result};
#[doc(inline)]
pub use ncfrs_core::problem::records::*;
#[doc(inline)]
pub use ncfrs_core::problem::{
    Change, ChangeKind, Decoder, Done, Draft, DraftRoute, DraftStop, Familiarity, Geography,
    GeographyBuilder, HabitMethod, HabitTrial, Habits, LockedStart, Matrix, MatrixKind, Metric,
    Mode, NewLegs, NewLocation, Pace, Periods, Place, Plan, Point, Profile, Provider, Quote,
    Quoter, Reload, Replan, Rounding, Route, SearchUsed, Start, StartUsed, Stats, StepKind,
    StopCause, StopReport, Terminal, Timing, Unserved, UnservedCause, VehicleReport, Verdict,
    Violation, ViolationKind, Visit, Window, check, evaluate,
};
#[doc(inline)]
pub use ncfrs_core::{VERSION, bundle::Model, io, limits, options::Options};
pub use runtime::RuntimeOptions;
pub use solver::{
    City, CityOptions, Progress, learn, learn_files, solve, solve_batch, solve_with_plans,
    solve_with_progress,
};

/// What `ncfrs-train`, the command line, Python and the benchmarks share with the library. It is not part
/// of the stable interface.
#[doc(hidden)]
pub mod internals {
    pub use ncfrs_core::control::{Deadline, Workers};
    pub use ncfrs_core::problem::{
        DEPOT, DraftMatch, Instance, Neighbours, Node, NodeRoute, checked_plan,
    };
    pub use ncfrs_core::vector::Isa;

    pub mod cluster {
        pub use crate::cluster::*;
    }
    pub mod habits {
        pub use crate::solver::Learner;
        pub use ncfrs_core::problem::Date;
        pub use ncfrs_core::problem::habits::*;
    }
    pub mod highs {
        pub use crate::highs::*;
    }
    pub mod hosts {
        pub use crate::ffi::desk::Desk;
        pub use crate::ffi::guard::catch;
        pub use crate::ffi::shared::*;
        pub use ncfrs_core::problem::equal_but_for_wall_times;
    }
    pub mod io {
        pub use ncfrs_core::io::internals::*;
    }
    pub mod network {
        pub use crate::network::*;
        pub use ncfrs_core::bundle::*;
    }
    pub mod runtime {
        pub use crate::runtime::*;
        pub use crate::solver::{Comparison, compare_provider};
    }
    pub mod search {
        pub use ncfrs_search::*;
    }
}
