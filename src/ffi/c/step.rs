// Generated from crates/fields by `make generate`; do not edit.

//! A step of a route, as C reads it through a pointer. Fields are only ever appended.

use safer_ffi::prelude::derive_ReprC;

use super::pointers::NONE;
use crate::ffi::codes::{Coded, ncfrs_step_kind};
use ncfrs_core::problem::Step;

/// One thing that a vehicle does.
#[derive_ReprC]
#[repr(C)]
pub struct ncfrs_step {
    /// What it is.
    pub kind: ncfrs_step_kind,
    /// A stop's index in the day, or that of a break or a reload place in the vehicle's type. A
    /// start, an end, a rest and a position have none. NCFRS_NONE is none.
    pub index: usize,
    /// Its location in the city. A break, a new address, and a start or end that is missing have
    /// none. NCFRS_NONE is none.
    pub location: usize,
    /// The distance driven since the start.
    pub distance: f64,
    /// The time driven since the start.
    pub driving_time: f64,
    /// When the vehicle gets there.
    pub arrival: f64,
    /// How long it waits before it begins.
    pub waiting: f64,
    /// How long after its last window it begins.
    pub lateness: f64,
    /// The part of its stay that is setup.
    pub setup_time: f64,
    /// When it leaves again.
    pub departure: f64,
    /// What is then on board, in each load dimension.
    pub load: *const f64,
    /// The length of `load`.
    pub load_count: usize,
    /// The share of its stop's order that it serves. It is below 1 only for an order that is
    /// `split`.
    pub share: f64,
}

impl From<&Step> for ncfrs_step {
    fn from(step: &Step) -> Self {
        Self {
            kind: step.kind.code(),
            index: step.index.unwrap_or(NONE),
            location: step.location.unwrap_or(NONE),
            distance: step.distance,
            driving_time: step.driving_time,
            arrival: step.arrival,
            waiting: step.waiting,
            lateness: step.lateness,
            setup_time: step.setup_time,
            departure: step.departure,
            load: step.load.as_ptr(),
            load_count: step.load.len(),
            share: step.share,
        }
    }
}
