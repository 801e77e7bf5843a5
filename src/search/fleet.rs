//! The vehicle types in the search's own units.

use super::space::Space;
use crate::VehicleType;
use crate::problem::{DEPOT, Instance};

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

impl Kind {
    /// The fixed and distance cost of a route whose `length` includes the way back.
    #[inline]
    pub fn cost(&self, length: f64, way_back: f32) -> f64 {
        self.fixed
            + f64::from(self.rate) * (length - if self.open { f64::from(way_back) } else { 0.0 })
    }
}

pub(super) struct Fleet {
    pub kinds: Vec<Kind>,
    /// The user's cost for a cost of 1, which is about what a length of 1 costs.
    pub unit: f64,
    /// About what a leg between neighbours costs.
    pub gap: f64,
    pub has_open_routes: bool,
}

impl Fleet {
    pub fn new(space: &Space, length_unit: f64) -> Self {
        let (instance, types) = (space.instance, &space.instance.day().fleet);
        let mean = |part: fn(&VehicleType) -> f64| {
            types.iter().map(part).sum::<f64>() / types.len() as f64
        };
        let per_distance =
            mean(|kind| kind.cost_per_distance) + mean(|kind| kind.cost_per_time) * pace(instance);
        let units = [length_unit * per_distance, mean(|kind| kind.fixed_cost)];
        let unit = units.into_iter().find(|&unit| unit > 0.0).unwrap_or(1.0);
        let kinds = types.iter().enumerate().map(|(index, kind)| Kind {
            capacity: instance.capacity(index, 0),
            count: kind.count.unwrap_or(usize::MAX).min(space.stops),
            fixed: (kind.fixed_cost / unit).min(1e18),
            rate: (kind.cost_per_distance * length_unit / unit) as f32,
            time_rate: kind.cost_per_time / unit,
            open: kind.open_route,
        });
        Self {
            kinds: kinds.collect(),
            unit,
            gap: space.gap / length_unit,
            has_open_routes: types.iter().any(|kind| kind.open_route),
        }
    }

    pub fn is_mixed(&self) -> bool {
        self.kinds.len() > 1
    }

    /// The room of all vehicles, less the stops' loads.
    pub fn spare_room(&self, demands: &[i64]) -> i128 {
        let room: i128 =
            self.kinds.iter().map(|kind| kind.count as i128 * i128::from(kind.capacity)).sum();
        room - demands.iter().map(|&demand| i128::from(demand)).sum::<i128>()
    }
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
