//! What is timed, and the times that come of it.

use super::clock::keeps_to;
use crate::problem::{Leg, VehicleType, Way, Window};

/// A stop, a reload or the end of a route, and the leg to it.
#[derive(Clone, Copy)]
#[doc(hidden)]
pub struct Call<'a> {
    /// In traffic, the least that it can take.
    pub drive: f64,
    pub way: Way,
    pub windows: &'a [Window],
    pub max_lateness: f64,
    pub cost_per_lateness: f64,
    pub not_before: f64,
    pub stay: f64,
    /// A bit for each break that the load on the leg rules out.
    pub barred_breaks: u64,
}

impl Call<'_> {
    /// One with no window.
    #[inline]
    pub fn any_time(drive: f64, stay: f64) -> Self {
        let (max_lateness, cost_per_lateness, not_before) = Default::default();
        Self {
            drive,
            way: Way::default(),
            windows: &[Window::ALWAYS],
            max_lateness,
            cost_per_lateness,
            not_before,
            stay,
            barred_breaks: 0,
        }
    }
}

/// A limit on the time from leaving one call to the start of a later one.
#[derive(Clone, Copy)]
#[doc(hidden)]
pub struct Ride {
    pub calls: [usize; 2],
    pub limit: f64,
}

/// A way to make one leg by the place of a break.
#[derive(Clone, Copy)]
#[doc(hidden)]
pub struct Detour {
    /// The call that the leg leads to.
    pub call: usize,
    pub there: Leg,
    pub onward: Leg,
    pub(super) ways: [Way; 2],
    /// The driving that it adds, at the quickest.
    pub(super) added: f64,
    /// What its distance and its driving add to the route's cost.
    pub cost: f64,
}

/// A break or a rest.
#[derive(Clone, Copy, Debug)]
#[doc(hidden)]
pub struct Pause {
    /// The call that its leg leads to.
    pub call: usize,
    /// An index into the vehicle type's breaks; `None` for a rest.
    pub number: Option<usize>,
    /// The driving on that leg before it.
    pub driven: f64,
    /// In traffic, the share of the leg that this covers; on a detour, of the half that it is on.
    pub covered: Option<f64>,
    pub start: f64,
    pub duration: f64,
}

#[derive(Default)]
#[doc(hidden)]
pub struct Times {
    /// When the route begins, with its loading if it has any.
    pub departure: f64,
    /// By call.
    pub starts: Vec<f64>,
    pub pauses: Vec<Pause>,
    pub detour: Option<Detour>,
    /// In traffic: how much longer it drives than at the quickest, and what that costs.
    pub(super) hold_up: f64,
    pub(super) hold_up_cost: f64,
    /// By call, in a driver's schedule in traffic: how long its leg takes.
    pub drives: Vec<f64>,
    pub(super) lateness_cost: f64,
    /// The time by which windows, rides and the shift are missed, all told.
    pub(super) missed: f64,
    pub(super) waiting: f64,
    /// How much later it could leave with no window missed.
    pub(super) slack: f64,
    /// By call: the earliest start that its goods and rides allow.
    pub(super) holds: Vec<f64>,
}

impl Times {
    #[inline]
    pub fn duration(&self) -> f64 {
        self.end() - self.departure
    }

    /// What lateness, a detour and traffic cost.
    #[inline]
    pub fn extra_cost(&self) -> f64 {
        self.lateness_cost + self.detour.map_or(0.0, |detour| detour.cost) + self.hold_up_cost
    }

    /// Forgets what not every way of timing a route fills in.
    #[inline]
    pub(super) fn reset(&mut self) {
        (self.detour, self.hold_up, self.hold_up_cost) = (None, 0.0, 0.0);
        self.drives.clear();
    }

    /// Takes note of all driving on the way to these calls.
    pub(super) fn note_driving(&mut self, driving: f64, vehicle: &VehicleType, calls: &[Call]) {
        self.hold_up = driving - calls.iter().map(|call| call.drive).sum::<f64>();
        self.hold_up_cost = vehicle.cost_per_driving_time * self.hold_up;
    }

    #[inline]
    pub(super) fn end(&self) -> f64 {
        self.starts.last().copied().unwrap_or(self.departure)
    }

    #[inline]
    pub(super) fn is_too_long(&self, vehicle: &VehicleType) -> bool {
        !keeps_to(self.end(), self.departure + vehicle.max_duration.unwrap_or(f64::INFINITY))
    }

    pub(super) fn cost(&self, vehicle: &VehicleType) -> f64 {
        self.extra_cost() + vehicle.cost_of_duration(self.duration())
    }
}
