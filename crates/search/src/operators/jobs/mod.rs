//! The moves of a general day. They take out and put back whole jobs, on copies of the routes.

mod drafts;
mod exchange;
mod places;
mod reinsert;
mod remove;
mod step;

pub use step::{Goal, JobSteps};
