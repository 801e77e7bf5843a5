//! The state of one solve.

use std::time::Instant;

use super::city::City;
use super::habits::Pricing;
use super::progress::Listener;
use ncfrs_core::control::{Deadline, Workers};
use ncfrs_core::options::Options;
use ncfrs_core::problem::{Instance, Plan, Stats, StopRoute};

/// What the stages of one solve share.
pub(super) struct Solve<'a> {
    pub city: &'a City,
    pub instance: &'a Instance<'a>,
    pub options: &'a Options,
    pub workers: &'a Workers,
    pub deadline: Deadline,
    pub stats: Stats,
    pub warnings: Vec<String>,
    /// The routes of the initial or earlier plan, as far as they are of this day.
    pub initial: Option<Vec<StopRoute>>,
    /// In a city with habits.
    pub pricing: Option<&'a Pricing<'a>>,
    pub began: Instant,
    pub listener: Listener<'a>,
    /// Turns a checked plan of the instance into one of the caller's own day.
    pub restate: &'a dyn Fn(&mut Plan),
}
