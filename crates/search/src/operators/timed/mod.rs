//! The steps of a timed day: ruin and recreate, and tail exchanges, that look at no place out of time.

mod recreate;
mod ruin;
mod step;
mod steps;
mod tails;

pub use steps::TimedSteps;
