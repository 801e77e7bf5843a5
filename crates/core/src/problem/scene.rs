//! What the checker looks up while it drives a route.

use super::locations::{Base, Locations};
use super::replan::{Commitment, Underway};
use super::roads::Location;
use super::{Day, Inquiry, Shipment, Stop, StopRoute, VehicleType};

/// A day, and perhaps an order that is not yet part of it.
#[derive(Clone, Copy)]
pub(super) struct Scene<'s> {
    pub day: &'s Day,
    pub locations: &'s Locations<'s>,
    /// The order's stops, which are numbered on from the day's.
    pub extra: &'s [(Stop, Location)],
    pub extra_shipment: Option<&'s Shipment>,
    /// As releases 1.0 and 1.1 did.
    pub is_timed_greedily: bool,
    pub inquiry: &'s Inquiry,
}

/// One vehicle, as things stand.
#[derive(Clone, Copy)]
pub(super) struct Driven<'s> {
    pub vehicle: &'s VehicleType,
    pub base: &'s Base<'s>,
    pub commitment: Option<&'s Commitment<'s>>,
}

impl<'s> Driven<'s> {
    pub fn underway(&self) -> Option<&'s Underway> {
        self.commitment?.underway.as_ref()
    }

    pub fn needs_a_dock(&self) -> bool {
        self.vehicle.docks.is_some() && self.underway().is_none()
    }
}

impl<'s> Scene<'s> {
    pub fn new(day: &'s Day, locations: &'s Locations<'s>) -> Self {
        let inquiry = &locations.inquiry;
        Self { day, locations, extra: &[], extra_shipment: None, is_timed_greedily: false, inquiry }
    }

    #[inline]
    pub fn stop(&self, index: usize) -> &'s Stop {
        self.day.stops.get(index).unwrap_or_else(|| &self.extra[index - self.day.stops.len()].0)
    }

    #[inline]
    pub fn location(&self, index: usize) -> Location {
        let own = &self.locations.stops;
        own.get(index).copied().unwrap_or_else(|| self.extra[index - own.len()].1)
    }

    #[inline]
    pub fn shipment_of(&self, index: usize) -> Option<&'s Shipment> {
        match index < self.day.stops.len() {
            true => self.locations.shipment_of(self.day, index),
            false => self.extra_shipment,
        }
    }

    pub fn driven(&self, route: &StopRoute) -> Driven<'s> {
        let commitments = &self.locations.commitments;
        let own = route.vehicle.as_deref().and_then(|name| commitments.of_route(name, route.shift));
        match own.filter(|own| own.route.vehicle_type == route.vehicle_type) {
            Some(own) => Driven { vehicle: &own.vehicle, base: &own.base, commitment: Some(own) },
            None => {
                let (vehicle, base) =
                    self.locations.in_shift(self.day, route.vehicle_type, route.shift);
                Driven { vehicle, base, commitment: None }
            }
        }
    }
}
