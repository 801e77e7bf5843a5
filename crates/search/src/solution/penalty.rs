//! The scale of what overloading a route and leaving out a stop cost the search.

use crate::data::class::Class;
use crate::data::fleet::Fleet;
use crate::data::legs::Legs;
use crate::data::nodes::Nodes;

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
/// The cost of a route to a stop alone is worked out for so many of the classes that suit it.
const SAMPLED_CLASSES: usize = 16;

pub struct PenaltyScale {
    /// A new route's weight for a unit of overload.
    pub usual: f32,
    /// No route's weight is less than this many times what it costs for each unit of capacity.
    pub least_markup: f32,
    /// From 1: how much more room is worth because no new route can take an overload.
    pub tightness: f64,
    /// The cost of leaving out a stop of importance 1: above that of any detour.
    pub of_missing: f64,
    /// The cost of each stop that a vehicle lacks for its minimum: above that of any detour, and
    /// where the search [insists](super::current::Minimums::Insisted), above that of any stop.
    pub of_shortage: [f64; 2],
    /// By stop: no route to it alone costs less.
    pub least_alone: Vec<f32>,
}

/// What routes to one stop each cost, in the search's unit.
struct Alone {
    least: Vec<f32>,
    /// The mean cost for a unit of capacity, and the mean length.
    room_value: f64,
    length: f64,
    /// Above that of any detour, and of any prize.
    most: f64,
}

impl PenaltyScale {
    pub fn new<L: Legs>(nodes: &Nodes, legs: &L, fleet: &Fleet) -> Self {
        let (tuning, mean_demand) = (fleet.tuning, nodes.mean_demand);
        let jobs = fleet.is_general().then(|| nodes.jobs());
        let alone = match jobs {
            Some(_) => Alone::of_general(nodes, legs, fleet),
            None => Alone::of_plain(nodes, legs, fleet),
        };
        // Vehicles that reload or leave stops out never run out of room.
        let must_hold_all = jobs.is_none_or(|jobs| !jobs.has_reloads && !jobs.has_prizes);
        let spare = if must_hold_all { fleet.spare_room(&nodes.demands) } else { i128::MAX };
        let vehicles: usize = fleet.types.iter().map(|vehicle_type| vehicle_type.count).sum();
        let wanted = TIGHT_SPARE * mean_demand * vehicles as f64;
        let tightness = (wanted / (spare as f64).max(0.1)).clamp(1.0, MOST_TIGHTNESS);
        // Most trades are made where stops are dense, and detours small.
        let detour = fleet.spacing / nodes.unevenness.powf(1.3);
        let usual = tightness
            * (tuning.room_markup * alone.room_value
                + tuning.spacing_markup * detour / mean_demand);
        let capacities = fleet.types.iter().map(|vehicle_type| vehicle_type.capacity as f64);
        let route_size = capacities.sum::<f64>() / fleet.types.len() as f64 / mean_demand;
        let far = FAR_SPACINGS * (route_size / SHORT_ROUTE).max(1.0).powi(2);
        let of_missing = 1000.0 * alone.most;
        let stops = 0..if jobs.is_some_and(|jobs| jobs.has_minimums) { nodes.depot() } else { 0 };
        let importance = stops.map(|stop| nodes.importance(stop) as f64).sum::<f64>() + 1.0;
        Self {
            // Overload leads nowhere when the fleet cannot hold everything, but a missing road may.
            usual: if spare >= 0 || legs.no_road().is_some() { usual as f32 } else { FORBIDDING },
            least_markup: (alone.length / detour / far - 1.0).clamp(0.0, MOST_MARKUP) as f32,
            tightness,
            of_missing,
            of_shortage: [2.0 * alone.most, of_missing * importance],
            least_alone: alone.least,
        }
    }
}

impl Alone {
    fn of_plain(nodes: &Nodes, legs: &impl Legs, fleet: &Fleet) -> Self {
        let (depot, vehicle) = (nodes.depot(), &fleet.types[0]);
        let round_trips = (0..depot).map(|stop| legs.leg(depot, stop) + legs.leg(stop, depot));
        let length = round_trips.clone().map(f64::from).sum::<f64>() / nodes.stops as f64;
        Self {
            least: round_trips.clone().map(|trip| vehicle.fixed as f32 + trip).collect(),
            room_value: vehicle.cost(length) / (vehicle.capacity as f64).max(nodes.mean_demand),
            length,
            most: vehicle.cost(2.0 * f64::from(round_trips.fold(1.0, f32::max))),
        }
    }

    fn of_general(nodes: &Nodes, legs: &impl Legs, fleet: &Fleet) -> Self {
        let (jobs, mut least) = (nodes.jobs(), Vec::with_capacity(nodes.stops));
        let (mut count, mut room_value, mut length) = (0f64, 0.0, 0.0);
        let (mut most, mut longest) = (0f64, 0f64);
        for (stop, task) in (0..).zip(&jobs.tasks) {
            let (classes, opens) = (jobs.suitable(stop), task.span().start);
            let mut cheapest = if classes.len() > SAMPLED_CLASSES { 0.0 } else { f64::INFINITY };
            for &class in classes.iter().step_by(classes.len().div_ceil(SAMPLED_CLASSES).max(1)) {
                let Class { vehicle, roads, capacity, start, end, .. } = jobs.class(class);
                let [start, there, end] = [*start, stop, *end].map(|node| jobs.location(node));
                let trip = roads.leg(start, there) + roads.leg(there, end);
                if trip.cost.is_infinite() {
                    cheapest = 0.0;
                    continue;
                }
                let time = trip.duration + task.stay(class, start);
                let cost = vehicle.cost(trip.cost, time);
                let holds =
                    capacity.iter().zip(&jobs.load_scales).map(|(&it, scale)| it as f64 * scale);
                room_value += cost / holds.fold(f64::INFINITY, f64::min).max(jobs.mean_load);
                (count, length) = (count + 1.0, length + trip.distance);
                (cheapest, longest) = (cheapest.min(cost), longest.max(time + opens));
                let late = task.call.max_lateness.min(opens + 100.0 * time);
                let besides = (vehicle.cost_per_driving_time + vehicle.cost_per_service_time)
                    * time
                    + vehicle.cost_of_duration(opens)
                    + task.call.cost_per_lateness * late
                    + jobs.preferences.price(stop)
                    + jobs.habits.as_ref().map_or(0.0, |habits| 2.0 * habits.price)
                    + jobs.spread.as_ref().map_or(0.0, |spread| spread.price * trip.distance)
                    + task.prize.unwrap_or(0.0);
                most = most.max(cost + besides);
            }
            // Less than the rounding of a leg can change.
            least.push((0.99 * cheapest / fleet.unit) as f32);
        }
        let fixed = fleet.types.iter().map(|class| class.fixed).fold(fleet.spacing, f64::max);
        let no_road = legs.no_road().map_or(0.0, |length| 2.0 * f64::from(length));
        let uneven = jobs.day.cost_per_uneven_stops + jobs.day.cost_per_uneven_duration * longest;
        Self {
            least,
            room_value: room_value / count.max(1.0) / fleet.unit,
            length: length / count.max(1.0) / legs.unit(),
            most: (most + uneven) / fleet.unit + fixed + no_road,
        }
    }
}
