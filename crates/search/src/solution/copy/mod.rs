//! A copy of a route of a general day, with what the scan needs to know at each position.
//!
//! It estimates its own cost, and keeps track of only those rules that the day has.

mod composition;
mod context;
mod demand;
mod dispatch;
mod estimate;
mod loads;
mod passes;
mod rides;
mod route;
mod splice;
mod times;
mod traffic;
mod trips;

pub use context::Context;
pub use demand::Demand;
pub use route::RouteCopy;
