//! The steps of every day that is not plain. They move whole jobs, on copies of the routes.

mod groups;
mod insertion;
mod minimums;
mod recreate;
mod ruin;
mod step;
mod steps;
mod tails;
mod vehicles;

pub use steps::GeneralSteps;
