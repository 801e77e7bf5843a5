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
mod control;
mod error;
mod ffi;
mod highs;
pub mod io;
pub mod limits;
mod network;
mod problem;
mod runtime;
mod search;
mod solver;
mod vector;

pub use control::CancelToken;
pub use error::{Error, ErrorKind, Result};
pub use network::Model;
pub use problem::{
    Break, Change, ChangeKind, Day, Decoder, Done, Draft, DraftRoute, DraftStop, Geography,
    GeographyBuilder, LockedStart, Matrix, Metric, Mode, Order, Place, Plan, Point, Profile,
    Provider, Quote, Quoter, Reload, Replan, Rounding, Route, Shipment, Start, StartUsed, Stats,
    Step, StepKind, Stop, StopCause, Terminal, Timing, TypeTimes, Unserved, UnservedCause,
    VehicleType, Violation, ViolationKind, Visit, Window, check, evaluate,
};
pub use runtime::RuntimeOptions;
pub use solver::{City, CityOptions, Options, Progress, solve, solve_batch, solve_with_progress};

/// The library's version.
pub const VERSION: &str = env!("CARGO_PKG_VERSION");

/// What `ncfrs-train`, the command line, Python and the benchmarks share with the library. It is not part
/// of the stable interface.
#[doc(hidden)]
pub mod internals {
    pub use crate::control::{Deadline, Workers};
    pub use crate::problem::{DEPOT, Instance, Neighbours, Node, NodeRoute};
    pub use crate::vector::Isa;

    pub mod cluster {
        pub use crate::cluster::*;
    }
    pub mod highs {
        pub use crate::highs::*;
    }
    pub mod hosts {
        pub use crate::ffi::desk::Desk;
        pub use crate::ffi::guard::catch;
        pub use crate::ffi::shared::*;
    }
    pub mod io {
        pub use crate::io::internals::*;
    }
    pub mod network {
        pub use crate::network::*;
    }
    pub mod runtime {
        pub use crate::runtime::*;
        pub use crate::solver::{Comparison, compare_provider};
    }
    pub mod search {
        pub use crate::search::*;
    }
}
