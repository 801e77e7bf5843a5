//! The vehicle types in the search's own units.

use std::cell::LazyCell;

use super::legs::Legs;
use super::nodes::Nodes;
use super::timing::Timing;
use ncfrs_core::problem::{self, DEPOT, Instance};

/// How much hotter a general day is searched where every stop has a window.
const WINDOW_HEAT: f64 = 4.5;

pub struct VehicleType {
    /// In the first load dimension.
    pub capacity: i64,
    /// The share of the capacity that a unit of load takes.
    pub share_a_unit: f32,
    /// At most one for each stop, which is as good as no limit.
    pub count: usize,
    pub fixed: f64,
    /// The cost of a unit of length.
    pub rate: f32,
    /// The cost of a unit of the user's time.
    pub time_rate: f64,
    pub open: bool,
}

impl VehicleType {
    /// The fixed and distance cost of a route whose `length` includes the way back.
    #[inline]
    pub fn cost(&self, length: f64, way_back: f32) -> f64 {
        self.fixed
            + f64::from(self.rate) * (length - if self.open { f64::from(way_back) } else { 0.0 })
    }
}

pub struct Fleet {
    pub types: Vec<VehicleType>,
    /// The user's cost for a cost of 1, which is about what a length of 1 costs.
    pub unit: f64,
    /// About what a leg between neighbours costs.
    pub spacing: f64,
    /// The unit of temperature: the spacing, or more where windows keep neighbours apart.
    pub temperature_unit: f64,
    pub has_open_routes: bool,
    /// Whether the rules cost and weigh each route.
    pub is_general: bool,
    /// On a timed day.
    pub timing: Option<Timing>,
}

impl Fleet {
    /// Only a search that `makes_steps` gets a timing.
    pub fn new(nodes: &Nodes, legs: &impl Legs, makes_steps: bool) -> Self {
        let length_unit = legs.unit();
        let (instance, types) = (nodes.instance, &nodes.instance.day().fleet);
        let mean = |part: fn(&problem::VehicleType) -> f64| {
            types.iter().map(part).sum::<f64>() / types.len() as f64
        };
        let pace = LazyCell::new(|| pace(instance));
        let per_distance = match instance.is_general() {
            true => cost_of_distance(instance),
            false => {
                let per_time = mean(|vehicle_type| vehicle_type.cost_per_time);
                mean(|vehicle_type| vehicle_type.cost_per_distance)
                    + if per_time > 0.0 { per_time * *pace } else { 0.0 }
            }
        };
        let units = [length_unit * per_distance, mean(|vehicle_type| vehicle_type.fixed_cost)];
        let unit = units.into_iter().find(|&unit| unit > 0.0).unwrap_or(1.0);
        let scaled = instance
            .classes()
            .iter()
            .map(|class| (class.vehicle_type, &types[class.vehicle_type], class.count));
        let scaled = scaled.map(|(index, vehicle_type, count)| VehicleType {
            capacity: instance.capacity(index, 0),
            share_a_unit: 1.0 / (instance.capacity(index, 0) as f64).max(nodes.mean_demand) as f32,
            count: count.unwrap_or(usize::MAX).min(nodes.stops),
            fixed: (vehicle_type.fixed_cost / unit).min(1e18),
            rate: (vehicle_type.cost_per_distance * length_unit / unit) as f32,
            time_rate: vehicle_type.cost_per_time / unit,
            open: vehicle_type.open_route,
        });
        Self {
            types: scaled.collect(),
            unit,
            spacing: nodes.spacing / length_unit,
            temperature_unit: nodes.spacing / length_unit
                * if instance.is_general() { window_heat(instance) } else { 1.0 },
            is_general: instance.is_general(),
            timing: (makes_steps && instance.is_timed())
                .then(|| Timing::new(nodes, legs, *pace))
                .flatten(),
            has_open_routes: types.iter().any(|vehicle_type| vehicle_type.open_route),
        }
    }

    /// The number of vehicles, by type.
    pub fn counts(&self) -> Vec<usize> {
        self.types.iter().map(|each| each.count).collect()
    }

    pub fn is_mixed(&self) -> bool {
        self.types.len() > 1
    }

    /// The room of all vehicles, less the stops' loads.
    pub fn spare_room(&self, demands: &[i64]) -> i128 {
        let room: i128 = self
            .types
            .iter()
            .map(|vehicle_type| vehicle_type.count as i128 * i128::from(vehicle_type.capacity))
            .sum();
        room - demands.iter().map(|&demand| i128::from(demand)).sum::<i128>()
    }
}

/// From 1, by the share of stops that have a window.
fn window_heat(instance: &Instance) -> f64 {
    let stops = &instance.day().stops;
    let share = stops.iter().filter(|stop| stop.has_window()).count() as f64 / stops.len() as f64;
    1.0 + (WINDOW_HEAT - 1.0) * share
}

/// Driving time for a unit of distance, over a sample of legs from the depot.
fn pace(instance: &Instance) -> f64 {
    let legs = instance
        .stops()
        .step_by(instance.stop_count() / 64 + 1)
        .map(|node| instance.leg(DEPOT, node));
    let (distance, time) = legs
        .filter(|leg| leg.0.is_finite())
        .fold((0.0, 0.0), |sum, leg| (sum.0 + leg.0, sum.1 + leg.1));
    if distance > 0.0 { time / distance } else { 1.0 }
}

/// What the fleet pays for a unit of the city's own distance, over a sample of legs from the depot.
fn cost_of_distance(instance: &Instance) -> f64 {
    let (locations, fleet) = (&instance.locations, &instance.day().fleet);
    let stops = locations.stops.iter().step_by(locations.stops.len() / 64 + 1);
    let vehicles = fleet.iter().zip(&locations.bases).step_by(fleet.len() / 16 + 1);
    let legs = vehicles.flat_map(|(vehicle, base)| {
        stops.clone().map(move |&stop| {
            let leg = base.roads.leg(Some(locations.depot), Some(stop));
            let cost = vehicle.cost_per_distance * leg.cost
                + (vehicle.cost_per_time + vehicle.cost_per_driving_time) * leg.duration;
            (locations.roads.distance(locations.depot, stop), cost)
        })
    });
    let (distance, cost) = legs
        .filter(|leg| (leg.0 + leg.1).is_finite())
        .fold((0.0, 0.0), |sum, leg| (sum.0 + leg.0, sum.1 + leg.1));
    if distance > 0.0 { cost / distance } else { 1.0 }
}
