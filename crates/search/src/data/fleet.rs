//! The vehicle types in the search's own units.

use ncfrs_core::control::Deadline;
use ncfrs_core::error::Result;

use super::distance_cost::cost_of_distance;
use super::legs::Legs;
use super::nodes::Nodes;
use super::rounded::Rounded;
use super::tuning::{self, Tuning};

const MOST_THINNING: f64 = 2.0;
/// The share of a stop's price on a stranger's route by which habits raise the unit of temperature.
const HABIT_TEMPERATURE: f64 = 0.1;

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
}

impl VehicleType {
    /// What a route costs by its length alone.
    #[inline]
    pub fn cost(&self, length: f64) -> f64 {
        self.fixed + f64::from(self.rate) * length
    }
}

pub struct Fleet {
    /// By class.
    pub types: Vec<VehicleType>,
    /// The classes that have a vehicle.
    pub on_hand: Vec<u32>,
    /// The user's cost for a cost of 1, which is about what a length of 1 costs.
    pub unit: f64,
    /// About what a leg between neighbours on one route costs, and the unit of temperature.
    pub spacing: f64,
    /// The unit of the last temperature. It is less where habits outweigh the legs.
    pub last_spacing: f64,
    pub tuning: &'static Tuning,
    /// On a general day.
    pub rounded: Option<Rounded>,
}

impl Fleet {
    pub fn new(nodes: &Nodes, legs: &impl Legs, deadline: &Deadline) -> Result<Self> {
        let (instance, types) = (nodes.instance, &nodes.instance.day().fleet);
        let is_plain = instance.rule_beyond_capacity().is_none()
            && types[0].cost_per_distance > 0.0
            && legs.no_road().is_none();
        let per_distance =
            if is_plain { types[0].cost_per_distance } else { cost_of_distance(instance) };
        let fixed = types.iter().map(|each| each.fixed_cost).sum::<f64>() / types.len() as f64;
        let units = [legs.unit() * per_distance, fixed];
        let unit = units.into_iter().find(|&unit| unit > 0.0).unwrap_or(1.0);
        let scaled = (0..).zip(instance.classes()).map(|(number, class)| {
            let count = if is_plain {
                class.count.unwrap_or(usize::MAX)
            } else {
                nodes.jobs().class(number).count
            };
            let (own, capacity) =
                (&types[class.vehicle_type], instance.capacity(class.vehicle_type, 0));
            VehicleType {
                capacity,
                share_a_unit: 1.0 / (capacity as f64).max(nodes.mean_demand) as f32,
                count: count.min(nodes.stops),
                fixed: (own.fixed_cost / unit).min(1e18),
                rate: (own.cost_per_distance * legs.unit() / unit) as f32,
            }
        });
        let tuning = if is_plain { tuning::plain() } else { tuning::of_general(instance.day()) };
        let rounded = (!is_plain).then(|| Rounded::new(nodes, legs, (unit, tuning), deadline));
        let types: Vec<_> = scaled.collect();
        let spacing = nodes.spacing / legs.unit() * if is_plain { 1.0 } else { thinning(nodes) };
        let habits = (!is_plain).then(|| nodes.jobs().habits.as_ref()).flatten();
        let markup =
            1.0 + habits.map_or(0.0, |habits| HABIT_TEMPERATURE * habits.price / unit / spacing);
        Ok(Self {
            on_hand: (0..).zip(&types).filter(|(_, it)| it.count > 0).map(|(at, _)| at).collect(),
            types,
            unit,
            spacing: spacing * markup,
            last_spacing: spacing * markup.sqrt(),
            tuning,
            rounded: rounded.transpose()?,
        })
    }

    #[inline]
    pub fn is_general(&self) -> bool {
        self.rounded.is_some()
    }

    /// The number of vehicles, by type.
    pub fn counts(&self) -> Vec<usize> {
        self.types.iter().map(|each| each.count).collect()
    }

    pub fn is_mixed(&self) -> bool {
        self.on_hand.len() > 1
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

/// How much farther apart the stops are that can share a vehicle than all stops.
fn thinning(nodes: &Nodes) -> f64 {
    let sample = (0..nodes.depot()).step_by(nodes.stops / 256 + 1);
    let pairs = sample.filter_map(|stop| Some((stop, *nodes.near(stop).first()?)));
    let overlap: f32 = pairs.clone().map(|(stop, other)| nodes.jobs().overlap(stop, other)).sum();
    ((pairs.count() as f64 + 1.0) / (f64::from(overlap) + 1.0)).sqrt().min(MOST_THINNING)
}
