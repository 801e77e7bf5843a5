//! What is on board along a route, summed as the user's own decimals.

use std::ops::{AddAssign, SubAssign};

use bigdecimal::{BigDecimal, ToPrimitive};

use super::day::in_dimension;
use super::scene::{Driven, Scene};
use super::schedule::Waypoint;
use super::{StepKind, VehicleType};

/// Below this, sums of whole numbers are exact in floats.
const EXACT_FLOATS: f64 = 1e15;

pub(super) struct Cargo {
    dimensions: usize,
    /// By waypoint, then dimension.
    loads: Vec<f64>,
    /// By dimension: the most on board.
    pub peaks: Vec<f64>,
    pub overloads: Vec<Overload>,
    /// By waypoint: a bit for each break that the load on leaving it rules out.
    pub barred_breaks: Vec<u64>,
}

/// One trip that carries too much in one dimension.
pub(super) struct Overload {
    pub trip: usize,
    pub dimension: usize,
    pub load: f64,
    pub excess: f64,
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
    /// Of what a vehicle that has left is carrying for open stops.
    unloaded: f64,
}

impl Cargo {
    pub fn new(scene: Scene, driven: Driven, waypoints: &[Waypoint]) -> Self {
        let (dimensions, count, vehicle) =
            (scene.day.dimensions(), waypoints.len(), driven.vehicle);
        let underway = driven.underway();
        let (peaks, overloads) = Default::default();
        let mut cargo = Self {
            dimensions,
            loads: vec![0.0; count * dimensions],
            peaks,
            overloads,
            barred_breaks: vec![0; count],
        };
        for dimension in 0..dimensions {
            let exchange = |each: &Waypoint| {
                let index = each.index.filter(|_| each.kind == StepKind::Stop)?;
                let sign = |pickup| if pickup == index { 1.0 } else { -1.0 };
                let (stop, shipment) = (scene.stop(index), scene.shipment_of(index));
                let (delivered, unloaded) =
                    match underway.is_some_and(|it| it.on_board.contains(&index)) {
                        true => (0.0, stop.demand_in(dimension)),
                        false => (stop.demand_in(dimension), 0.0),
                    };
                Some(Exchange {
                    delivered,
                    unloaded,
                    collected: in_dimension(&stop.pickup, dimension),
                    shipped: match underway.and_then(|it| it.shipped.get(&index)) {
                        Some(load) => -in_dimension(load, dimension),
                        None => shipment
                            .map_or(0.0, |it| sign(it.pickup) * in_dimension(&it.load, dimension)),
                    },
                })
            };
            let exchanges: Vec<Option<Exchange>> = waypoints.iter().map(exchange).collect();
            let demands =
                underway.iter().flat_map(|it| &it.on_board).map(|&it| &scene.stop(it).demand);
            let carried = demands.chain(underway.iter().flat_map(|it| it.shipped.values()));
            let carried = Vec::from_iter(carried.map(|load| in_dimension(load, dimension)));
            let amounts = exchanges
                .iter()
                .flatten()
                .flat_map(|it| [it.delivered, it.collected, it.shipped.abs()])
                .chain(carried.iter().copied());
            if amounts.clone().all(|load| load.fract() == 0.0)
                && amounts.sum::<f64>() < EXACT_FLOATS
            {
                let limit =
                    |limit: f64| if limit.fract() == 0.0 { limit } else { float(&decimal(limit)) };
                cargo.weigh(vehicle, dimension, &exchanges, &carried, limit, |&load| load);
            } else {
                cargo.weigh(vehicle, dimension, &exchanges, &carried, decimal, float);
            }
        }
        // No break comes before an anchor, where the vehicle's load is not yet known.
        cargo.barred_breaks[0] |= if underway.is_some() { u64::MAX } else { 0 };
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
        carried: &[f64],
        exact: impl Fn(f64) -> T,
        float: impl Fn(&T) -> f64,
    ) {
        let exceeds = |load: &T, limit: f64| limit.is_finite() && *load > exact(limit);
        let (mut load, mut collected, mut peak) = (T::default(), T::default(), T::default());
        let (capacity, mut trip, mut most) = (vehicle.capacity[dimension], 0, 0f64);
        for (at, exchange) in exchanges.iter().enumerate() {
            if exchange.is_none() && at > 0 {
                let mut peak = std::mem::take(&mut peak);
                let load = float(&peak);
                if exceeds(&peak, capacity) {
                    peak -= exact(capacity);
                    self.overloads.push(Overload { trip, dimension, load, excess: float(&peak) });
                }
                (trip, most) = (trip + 1, most.max(load));
            }
            match exchange {
                Some(exchange) => {
                    load -= exact(exchange.delivered);
                    load -= exact(exchange.unloaded);
                    load += exact(exchange.collected);
                    load += exact(exchange.shipped);
                    collected += exact(exchange.collected);
                }
                None if at + 1 < exchanges.len() => {
                    load -= std::mem::take(&mut collected);
                    let carried = carried.iter().filter(|_| at == 0);
                    carried.for_each(|&more| load += exact(more));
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
                self.barred_breaks[at] |= u64::from(is_barred) << number;
            }
            if load > peak {
                peak = load.clone();
            }
        }
        self.peaks.push(most);
    }
}

/// The sum of some loads, as decimals.
pub(super) fn exact_sum(loads: impl IntoIterator<Item = f64>) -> f64 {
    float(&loads.into_iter().map(decimal).sum())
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
