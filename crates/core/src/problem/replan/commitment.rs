//! What binds each vehicle and each stop of the earlier plan.

use std::collections::HashMap;

use super::underway::Underway;
use crate::problem::{Base, Stop, StopRoute, VehicleType};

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
    /// It is in the vehicle's record, and is not planned again.
    Recorded,
    /// It could not be served, and is not tried again.
    Failed,
}

/// One stop and the earlier plan.
#[derive(Clone, Copy, Default)]
#[doc(hidden)]
pub struct Promise {
    pub hold: Hold,
    /// Whether the goods of its demand have left the depot.
    pub is_loaded: bool,
    /// Whether it is no order, but the place from which a vehicle goes on.
    pub is_anchor: bool,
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
    /// Whether one of its limits has given way. It then takes no stop that it did not have.
    pub is_stretched: bool,
    /// Whether the city's own rule has given way, so that it is not asked about this route.
    pub is_excused: bool,
    /// Whether it is held up at its start, unlike the others of its type.
    pub is_delayed: bool,
    /// Its type, with what is left of its limits and the leeway that a delay has made necessary.
    pub vehicle: VehicleType,
    pub base: Base<'a>,
    pub underway: Option<Underway>,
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
    pub now: Option<f64>,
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

    pub fn of_stop(&self, stop: usize) -> Option<&Commitment<'a>> {
        Some(&self.all[self.promise(stop).vehicle? as usize])
    }

    /// Whether a stop must stay in another shift than this.
    pub fn is_held_elsewhere(&self, stop: usize, shift: Option<usize>) -> bool {
        self.hold(stop) != Hold::Free
            && self.of_stop(stop).is_some_and(|it| it.route.shift != shift)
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

    /// The load of a shipment to this stop whose pickup is in a record.
    pub fn shipped_to(&self, stop: usize) -> Option<&[f64]> {
        Some(self.of_stop(stop)?.underway.as_ref()?.shipped.get(&stop)?)
    }

    /// Whether a stop delivers, and whether it collects. An anchor stands for the deliveries that
    /// its trip began with, and its load puts no later stop out of order.
    pub fn role(&self, index: usize, stop: &Stop) -> (bool, bool) {
        let is_anchor = self.promise(index).is_anchor;
        (is_anchor || stop.delivers(), !is_anchor && stop.collects())
    }

    /// Whether a stop's goods are on no vehicle in the middle of the day.
    pub fn needs_loading(&self, index: usize, stop: &Stop) -> bool {
        self.now.is_some() && stop.delivers() && self.promise(index).vehicle.is_none()
    }

    /// How soon a vehicle that has not left could begin a route with such goods.
    #[inline]
    pub fn loaded_by(&self, vehicle: &VehicleType) -> f64 {
        self.now.unwrap_or(0.0) + vehicle.loading_time - vehicle.first_loading()
    }

    /// The earliest start of a route that has a stop on its first trip.
    pub fn first_release(&self, index: usize, stop: &Stop, vehicle: &VehicleType) -> f64 {
        let loaded = if self.needs_loading(index, stop) { self.loaded_by(vehicle) } else { 0.0 };
        stop.release_time.max(loaded)
    }
}
