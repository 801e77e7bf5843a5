//! What is on board along a route, summed as the user's own decimals.

use std::ops::{AddAssign, SubAssign};

use bigdecimal::{BigDecimal, ToPrimitive};

use super::day::in_dimension;
use super::locations::Locations;
use super::schedule::Waypoint;
use super::{Day, StepKind, VehicleType};

/// Below this, sums of whole numbers are exact in floats.
const EXACT_FLOATS: f64 = 1e15;

pub(super) struct Cargo {
    dimensions: usize,
    /// By waypoint, then dimension.
    loads: Vec<f64>,
    /// By dimension: the most on board.
    pub peaks: Vec<f64>,
    /// The dimensions in which that is more than the capacity.
    pub overloaded: Vec<usize>,
    /// By waypoint: a bit for each break that the load on leaving it rules out.
    pub barred_breaks: Vec<u32>,
}

/// What a waypoint does in one dimension.
#[derive(Clone, Copy, Default)]
struct Exchange {
    /// From the trip's start.
    delivered: f64,
    /// Until the trip's end.
    collected: f64,
    /// A shipment's load: below zero at its delivery.
    shipped: f64,
}

impl Cargo {
    pub fn new(
        day: &Day,
        locations: &Locations,
        vehicle: &VehicleType,
        waypoints: &[Waypoint],
    ) -> Self {
        let (dimensions, count) = (day.dimensions(), waypoints.len());
        let (peaks, overloaded) = Default::default();
        let mut cargo = Self {
            dimensions,
            loads: vec![0.0; count * dimensions],
            peaks,
            overloaded,
            barred_breaks: vec![0; count],
        };
        for dimension in 0..dimensions {
            let exchange = |each: &Waypoint| {
                let index = each.index.filter(|_| each.kind == StepKind::Stop)?;
                let sign = |pickup| if pickup == index { 1.0 } else { -1.0 };
                let shipment = locations.shipment_of(day, index);
                Some(Exchange {
                    delivered: day.stops[index].demand_in(dimension),
                    collected: in_dimension(&day.stops[index].pickup, dimension),
                    shipped: shipment
                        .map_or(0.0, |it| sign(it.pickup) * in_dimension(&it.load, dimension)),
                })
            };
            let exchanges: Vec<Option<Exchange>> = waypoints.iter().map(exchange).collect();
            let amounts = exchanges
                .iter()
                .flatten()
                .flat_map(|it| [it.delivered, it.collected, it.shipped.abs()]);
            if amounts.clone().all(|load| load.fract() == 0.0)
                && amounts.sum::<f64>() < EXACT_FLOATS
            {
                let limit =
                    |limit: f64| if limit.fract() == 0.0 { limit } else { float(&decimal(limit)) };
                cargo.weigh(vehicle, dimension, &exchanges, limit, |&load| load);
            } else {
                cargo.weigh(vehicle, dimension, &exchanges, decimal, float);
            }
        }
        cargo
    }

    /// The load on leaving a waypoint.
    pub fn leaving(&self, waypoint: usize) -> &[f64] {
        &self.loads[waypoint * self.dimensions..][..self.dimensions]
    }

    /// An exchange of `None` begins a trip, or ends the route.
    fn weigh<T: Clone + Default + PartialOrd + AddAssign + SubAssign>(
        &mut self,
        vehicle: &VehicleType,
        dimension: usize,
        exchanges: &[Option<Exchange>],
        exact: impl Fn(f64) -> T,
        float: impl Fn(&T) -> f64,
    ) {
        let exceeds = |load: &T, limit: f64| limit.is_finite() && *load > exact(limit);
        let (mut load, mut collected, mut peak) = (T::default(), T::default(), T::default());
        for (at, exchange) in exchanges.iter().enumerate() {
            match exchange {
                Some(exchange) => {
                    load -= exact(exchange.delivered);
                    load += exact(exchange.collected);
                    load += exact(exchange.shipped);
                    collected += exact(exchange.collected);
                }
                None if at + 1 < exchanges.len() => {
                    load -= std::mem::take(&mut collected);
                    exchanges[at + 1..]
                        .iter()
                        .map_while(|next| *next)
                        .for_each(|next| load += exact(next.delivered));
                }
                None => {}
            }
            self.loads[at * self.dimensions + dimension] = float(&load);
            for (number, each) in vehicle.breaks.iter().enumerate() {
                let is_barred =
                    each.max_load.get(dimension).is_some_and(|&most| exceeds(&load, most));
                self.barred_breaks[at] |= u32::from(is_barred) << number;
            }
            if load > peak {
                peak = load.clone();
            }
        }
        self.overloaded.extend(exceeds(&peak, vehicle.capacity[dimension]).then_some(dimension));
        self.peaks.push(float(&peak));
    }
}

/// A finite load at 15 significant digits.
fn decimal(load: f64) -> BigDecimal {
    if load.abs() < EXACT_FLOATS && load.fract() == 0.0 {
        return BigDecimal::from(load as i64);
    }
    format!("{load:.14e}").parse().unwrap_or_default()
}

fn float(load: &BigDecimal) -> f64 {
    load.to_f64().unwrap_or(f64::INFINITY)
}
