//! A new order, and a place that is offered for it.

use crate::problem::{Order, Shipment, Stop, Window};

impl From<Stop> for Order {
    fn from(stop: Stop) -> Self {
        Self { stop, ..Self::with_defaults() }
    }
}

impl Order {
    /// Goods to be taken from one stop to another.
    pub fn shipment(pickup: Stop, delivery: Stop, load: Vec<f64>) -> Self {
        Self { stop: delivery, pickup: Some(pickup), load, ..Self::with_defaults() }
    }

    /// Its stops in driving order, the last with `window` in place of its own.
    pub(super) fn stops(&self, window: Option<Window>) -> Vec<Stop> {
        let mut stop = self.stop.clone();
        if let Some(window) = window {
            (stop.window, stop.windows) = (window, Vec::new());
        }
        self.pickup.iter().cloned().chain([stop]).collect()
    }

    /// Its shipment, were its stops numbered from `first`.
    pub(super) fn pairing(&self, first: usize) -> Option<Shipment> {
        self.pickup.as_ref().map(|_| Shipment::of_order(self, first, first + 1))
    }
}

/// A place for an order that breaks no rule. Positions count a route's stops and reloads.
#[derive(Clone, Debug, PartialEq)]
#[non_exhaustive]
pub struct Quote {
    /// The vehicle, which may be unused so far.
    pub vehicle: String,
    /// An index into the `shifts` of its type, if that has any.
    pub shift: Option<usize>,
    /// What the plan would cost more.
    pub extra_cost: f64,
    /// When the vehicle would be at the order's stop.
    pub arrival: f64,
    /// How long it would wait there.
    pub waiting: f64,
    /// The candidate window that it is for.
    pub window: Option<Window>,
    /// How many of the route's stops and reloads would come before the order's stop.
    pub position: usize,
    /// How many would come before a shipment's pickup.
    pub pickup_position: Option<usize>,
    /// The place of a reload that it needs, just before the order's first stop.
    pub reload: Option<usize>,
    /// How many stops the route had. The quote lapses when it gets another.
    pub route_stops: usize,
}
