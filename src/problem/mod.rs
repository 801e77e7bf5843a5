//! What is to be routed and what comes back: geography, day, plan, and the plan checker.

mod check;
mod day;
mod draft;
mod fleet;
mod geography;
mod instance;
mod limits;
mod load;
mod locations;
mod matrix;
mod metric;
mod neighbours;
mod paths;
mod plan;
mod schedule;
mod stats;
mod tree;
mod unserved;
mod validate;

pub use check::check;
pub(crate) use check::{check_routes, route_cost};
pub use day::{Day, Place, Stop, Window};
pub use draft::{Draft, DraftRoute, DraftStop};
pub(crate) use draft::{DraftMatch, StopRoute};
pub use fleet::VehicleType;
pub use geography::{Geography, GeographyBuilder};
pub use instance::{DEPOT, Instance, Node, NodeRoute};
pub use matrix::Matrix;
pub use metric::{Metric, Point, Rounding};
pub use neighbours::Neighbours;
pub use plan::{Plan, Route, Unserved, Visit};
pub use stats::{Decoder, Mode, Provider, Start, StartUsed, Stats, StopCause};
pub(crate) use tree::Tree;
pub use unserved::UnservedCause;
