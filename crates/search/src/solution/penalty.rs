//! The scale of what overloading a route and leaving out a stop cost the search.

use crate::data::fleet::{Fleet, VehicleType};
use crate::data::jobs::{Class, Jobs};
use crate::data::legs::Legs;
use crate::data::nodes::Nodes;
use crate::data::tuning::Tuning;

/// A penalty weight at which no overload ever pays, and whose product with any load is finite.
pub const FORBIDDING: f32 = 1e19;
/// A fleet is tight where its vehicles have less than this share of a stop's load to spare, and
/// weights are then higher, by up to this factor.
const TIGHT_SPARE: f64 = 0.4;
const MOST_TIGHTNESS: f64 = 20.0;
/// Where the mean round trip is far more than this many spacings, an overload that saves a route
/// cannot be repaired by any step. Each multiple beyond the first adds 1 to the least markup.
const FAR_SPACINGS: f64 = 55.0;
/// Routes of more stops than this have many ways to shed an overload, and need less of that markup.
const SHORT_ROUTE: f64 = 40.0;
const MOST_MARKUP: f64 = 20.0;

pub struct PenaltyScale {
    /// A new route's weight for a unit of overload.
    pub usual: f32,
    /// No route's weight is less than this many times what it costs for each unit of capacity.
    pub least_markup: f32,
    /// From 1: how much more room is worth because no new route can take an overload.
    pub tightness: f64,
    /// The cost of leaving out a stop of importance 1: above that of any detour.
    pub of_missing: f64,
    /// Each stop's legs from and to the depot.
    pub spokes: Vec<[f32; 2]>,
}

impl PenaltyScale {
    pub fn new<L: Legs>(nodes: &Nodes, legs: &L, fleet: &Fleet, tuning: &Tuning) -> Self {
        if fleet.is_general {
            return Self::of_jobs(nodes.jobs(), fleet, tuning);
        }
        let depot = nodes.depot();
        let spokes: Vec<_> =
            (0..depot).map(|stop| [legs.leg(depot, stop), legs.leg(stop, depot)]).collect();
        let round_trips = spokes.iter().map(|[out, back]| out + back);
        let (sum, longest) = round_trips.fold((0.0, 1.0f64), |(sum, longest), trip| {
            (sum + f64::from(trip), longest.max(trip.into()))
        });
        let mean_demand = nodes.mean_demand;
        let mean_over_types = |part: &dyn Fn(&VehicleType) -> f64| {
            fleet.types.iter().map(part).sum::<f64>() / fleet.types.len() as f64
        };
        let room_value = mean_over_types(&|vehicle_type| {
            (vehicle_type.fixed + f64::from(vehicle_type.rate) * sum / nodes.stops as f64)
                / (vehicle_type.capacity as f64).max(mean_demand)
        });
        let stops = nodes.instance.day().stops.iter();
        let latest = stops.map(|stop| stop.window.start + stop.service_time).fold(0.0, f64::max);
        let most_expensive = fleet.types.iter().map(|vehicle_type| {
            vehicle_type.fixed
                + (f64::from(vehicle_type.rate) + 1.0) * longest
                + vehicle_type.time_rate * latest
        });
        let spare = fleet.spare_room(&nodes.demands);
        let vehicles: usize = fleet.types.iter().map(|vehicle_type| vehicle_type.count).sum();
        let wanted = TIGHT_SPARE * mean_demand * vehicles as f64;
        let tightness = (wanted / (spare as f64).max(0.1)).clamp(1.0, MOST_TIGHTNESS);
        // Most trades are made where stops are dense, and detours small.
        let detour = fleet.spacing / nodes.unevenness.powf(1.3);
        let usual = tightness
            * (tuning.room_markup * room_value + tuning.spacing_markup * detour / mean_demand);
        let route_size =
            mean_over_types(&|vehicle_type| vehicle_type.capacity as f64) / mean_demand;
        let far = FAR_SPACINGS * (route_size / SHORT_ROUTE).max(1.0).powi(2);
        Self {
            // Overload leads nowhere when the fleet cannot hold everything.
            usual: if spare >= 0 { usual as f32 } else { FORBIDDING },
            least_markup: (sum / nodes.stops as f64 / detour / far - 1.0).clamp(0.0, MOST_MARKUP)
                as f32,
            tightness,
            of_missing: 1000.0 * most_expensive.fold(1.0, f64::max),
            spokes,
        }
    }

    /// On a general day, where a unit of overload is a mean job's load.
    fn of_jobs(jobs: &Jobs, fleet: &Fleet, tuning: &Tuning) -> Self {
        let (mut room_values, mut most_expensive) = (Vec::new(), 0f64);
        let mut longest = 0f64;
        for (at, task) in jobs.tasks.iter().enumerate() {
            let Class { vehicle, base, capacity, .. } = &jobs.classes[at % jobs.classes.len()];
            let (there, stop) = (Some(task.location), task.stop);
            let trip = base.roads.leg(base.start, there) + base.roads.leg(there, base.end);
            let time = trip.duration + stop.service_time + stop.setup_time;
            let rate = vehicle.cost_per_driving_time + vehicle.cost_per_service_time;
            let cost = vehicle.cost(trip.cost, time) + rate * time;
            if cost.is_finite() {
                let holds = capacity
                    .iter()
                    .zip(&jobs.load_scales)
                    .map(|(&room, scale)| room as f64 * scale);
                room_values.push(cost / holds.fold(f64::INFINITY, f64::min).max(1.0));
                longest = longest.max(time + task.earliest);
                let late =
                    stop.cost_per_lateness * stop.max_lateness.min(task.earliest + 100.0 * time);
                most_expensive = most_expensive.max(
                    cost + vehicle.cost_of_duration(task.earliest)
                        + late
                        + task.prize.unwrap_or(0.0),
                );
            }
        }
        let room_value =
            room_values.iter().sum::<f64>() / room_values.len().max(1) as f64 / fleet.unit;
        let fixed = fleet.types.iter().map(|class| class.fixed).fold(fleet.spacing, f64::max);
        let uneven = jobs.day.cost_per_uneven_stops + jobs.day.cost_per_uneven_duration * longest;
        Self {
            usual: (tuning.room_markup * room_value + tuning.spacing_markup * fleet.spacing) as f32,
            least_markup: 0.0,
            tightness: 1.0,
            of_missing: 1000.0 * ((most_expensive + uneven) / fleet.unit + fixed),
            spokes: Vec::new(),
        }
    }
}
