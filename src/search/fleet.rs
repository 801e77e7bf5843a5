//! The vehicle types in the search's own units.

use super::space::Space;

pub(super) struct Kind {
    /// In the first load dimension.
    pub capacity: i64,
    /// At most one for each stop, which is as good as no limit.
    pub count: usize,
    pub fixed: f64,
    /// The cost of a unit of length.
    pub rate: f32,
    /// The cost of a unit of the user's time.
    pub time_rate: f64,
    pub open: bool,
}

pub(super) struct Fleet {
    pub kinds: Vec<Kind>,
    /// One unit of the search's cost in the user's: about what a leg between neighbours costs.
    pub unit: f64,
}

impl Fleet {
    pub fn new(space: &Space) -> Self {
        let (instance, types) = (space.instance, &space.instance.day().fleet);
        let mean = |part: fn(&crate::VehicleType) -> f64| {
            types.iter().map(part).sum::<f64>() / types.len() as f64
        };
        let leg_cost = space.unit
            * (mean(|kind| kind.cost_per_distance) + mean(|kind| kind.cost_per_time) * pace(space));
        let unit =
            [leg_cost, mean(|kind| kind.fixed_cost), 1.0].into_iter().find(|&unit| unit > 0.0);
        let unit = unit.unwrap_or(1.0);
        let kinds = types.iter().enumerate().map(|(index, kind)| Kind {
            capacity: instance.capacity(index, 0),
            count: kind.count.unwrap_or(usize::MAX).min(space.stops),
            fixed: kind.fixed_cost / unit,
            rate: (kind.cost_per_distance * space.unit / unit) as f32,
            time_rate: kind.cost_per_time / unit,
            open: kind.open_route,
        });
        Self { kinds: kinds.collect(), unit }
    }

    /// Whether the stops' loads could fit in the vehicles, if they could be split at will.
    pub fn could_hold(&self, demands: &[i64]) -> bool {
        let room: i128 =
            self.kinds.iter().map(|kind| kind.count as i128 * i128::from(kind.capacity)).sum();
        demands.iter().map(|&demand| i128::from(demand)).sum::<i128>() <= room
    }
}

/// Driving time for a unit of distance, over a sample of legs from the depot.
fn pace(space: &Space) -> f64 {
    let (instance, depot) = (space.instance, space.node(space.depot()));
    let legs = instance.stops().take(64).map(|node| instance.leg(depot, node));
    let (distance, time) = legs
        .filter(|leg| leg.1.is_finite())
        .fold((0.0, 0.0), |sum, leg| (sum.0 + leg.0, sum.1 + leg.1));
    if distance > 0.0 { time / distance } else { 1.0 }
}
