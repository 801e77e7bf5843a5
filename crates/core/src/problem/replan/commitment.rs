//! What binds each vehicle and each stop of the earlier plan.

use std::collections::HashMap;

use crate::problem::{Base, Location, StopRoute, VehicleType};

/// How a stop is bound to its vehicle.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq, PartialOrd, Ord)]
#[doc(hidden)]
pub enum Hold {
    #[default]
    Free,
    Locked,
    /// Its goods are on the vehicle, and stay there through any reload.
    OnBoard,
    /// It keeps its place in the route.
    Fixed,
}

/// One stop and the earlier plan.
#[derive(Clone, Copy, Default)]
#[doc(hidden)]
pub struct Promise {
    pub hold: Hold,
    /// Whether its goods have left the depot.
    pub is_loaded: bool,
    /// The index of its vehicle's commitment, unless it is new or that is gone.
    pub vehicle: Option<u32>,
    pub arrival: Option<f64>,
}

/// One vehicle of the earlier plan, in one shift. It has one in each.
#[derive(Clone)]
#[doc(hidden)]
pub struct Commitment<'a> {
    /// How its route must begin. No reload is last.
    pub route: StopRoute,
    /// Whether nothing may follow that.
    pub is_closed: bool,
    /// Its type, with the leeway that a delay has made necessary.
    pub vehicle: VehicleType,
    pub base: Base<'a>,
    pub underway: Option<Underway>,
}

/// A vehicle that has left.
#[derive(Clone)]
#[doc(hidden)]
pub struct Underway {
    pub now: f64,
    /// The stops that are done, and the one that it is driving to.
    pub stops: usize,
    /// The reloads behind it, and so the number of the trip that it is on.
    pub reloads: usize,
    /// The depot that it is driving to, or has reached.
    pub heading: Option<Location>,
    /// The open stops whose goods it carries.
    pub on_board: Vec<usize>,
}

impl Underway {
    /// The stops and reloads that are settled.
    pub fn calls(&self) -> usize {
        self.stops + self.reloads
    }

    /// The earliest start of the first call after those, unless that is the route's end.
    pub fn not_before(&self, drive: f64) -> f64 {
        if self.heading.is_some() { self.now } else { self.now + drive }
    }
}

impl Commitment<'_> {
    /// The stops and reloads that are fixed.
    pub fn fixed_calls(&self) -> usize {
        self.route.stops.len() + self.route.reloads.len()
    }
}

/// Empty for a day that is planned from scratch.
#[derive(Clone, Default)]
#[doc(hidden)]
pub struct Commitments<'a> {
    pub all: Vec<Commitment<'a>>,
    pub(super) by_name: HashMap<String, Vec<usize>>,
    /// By stop.
    pub promises: Vec<Promise>,
    pub cost_per_move: f64,
    pub cost_per_arrival_change: f64,
}

impl<'a> Commitments<'a> {
    /// In any of its shifts.
    pub fn of_vehicle(&self, name: &str) -> Option<&Commitment<'a>> {
        Some(&self.all[*self.by_name.get(name)?.first()?])
    }

    pub fn of_route(&self, name: &str, shift: Option<usize>) -> Option<&Commitment<'a>> {
        self.by_name.get(name)?.iter().map(|&at| &self.all[at]).find(|it| it.route.shift == shift)
    }

    /// Whether a stop must stay in another shift than this.
    pub fn is_held_elsewhere(&self, stop: usize, shift: Option<usize>) -> bool {
        let Promise { hold, vehicle, .. } = self.promise(stop);
        hold != Hold::Free && vehicle.is_some_and(|at| self.all[at as usize].route.shift != shift)
    }

    #[inline]
    pub fn promise(&self, stop: usize) -> Promise {
        self.promises.get(stop).copied().unwrap_or_default()
    }

    #[inline]
    pub fn hold(&self, stop: usize) -> Hold {
        self.promise(stop).hold
    }

    pub fn is_loaded(&self, stop: usize) -> bool {
        self.promise(stop).is_loaded
    }
}
