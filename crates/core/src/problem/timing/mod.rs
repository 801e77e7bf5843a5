//! When a route leaves, waits and takes its breaks.
//!
//! The search and the checker both get their times here. The checker then drives the route by
//! them, and tests every rule itself.

mod clock;
mod detours;
mod driver;
mod duty;
mod exact;
mod greedy;
mod optional_breaks;
mod rush_hour;
mod terms;
mod timetable;

pub use clock::{earliest_start, keeps_to, later, sooner};
pub use terms::{Call, Ride};
pub use timetable::Timetable;
