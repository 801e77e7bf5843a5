//! The load of part of a route in one dimension, in a form that merges in constant time (Vidal et
//! al., 2014).

use crate::data::nodes::{Node, Nodes};

/// Consecutive deliveries.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq)]
pub struct LoadSegment {
    /// What is on board for them when the vehicle leaves the depot.
    delivery: i64,
}

impl LoadSegment {
    #[inline]
    pub const fn visit(demand: i64) -> Self {
        Self { delivery: demand }
    }

    /// This segment, then `next`.
    #[inline]
    pub const fn merge(self, next: Self) -> Self {
        Self { delivery: self.delivery + next.delivery }
    }

    /// By how much it overloads a vehicle.
    #[inline]
    pub fn excess(self, capacity: i64) -> i64 {
        (self.delivery - capacity).max(0)
    }
}

/// The load dimensions after the first.
pub struct OtherLoads<'a> {
    nodes: &'a Nodes<'a>,
    scales: Vec<f32>,
}

impl<'a> OtherLoads<'a> {
    pub fn new(nodes: &'a Nodes<'a>) -> Self {
        let scale = |dimension| nodes.load_scale(dimension);
        Self { nodes, scales: (1..nodes.instance.day().dimensions()).map(scale).collect() }
    }

    /// The segment of `stops` in each dimension.
    #[inline]
    pub fn of(&self, stops: &[Node]) -> impl Iterator<Item = LoadSegment> {
        (1..=self.scales.len()).map(move |dimension| {
            let demands = self.nodes.instance.demands(dimension);
            let visit =
                |&stop: &Node| LoadSegment::visit(demands[self.nodes.original(stop) as usize]);
            stops.iter().map(visit).fold(LoadSegment::default(), LoadSegment::merge)
        })
    }

    /// By how much these segments overload a vehicle type, all told.
    #[inline]
    pub fn excess(&self, loads: impl Iterator<Item = LoadSegment>, vehicle_type: u32) -> f32 {
        let capacity = |dimension| self.nodes.instance.capacity(vehicle_type as usize, dimension);
        let each = (1..).zip(loads).zip(&self.scales);
        each.fold(0.0, |sum, ((at, load), scale)| sum + scale * load.excess(capacity(at)) as f32)
    }
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn only_load_beyond_the_capacity_is_excess() {
        let route = [3, 0, 4].map(LoadSegment::visit).into_iter().reduce(LoadSegment::merge);
        let excess = [9, 7, 6, 0].map(|capacity| route.unwrap().excess(capacity));
        assert_eq!(excess, [0, 0, 1, 7]);
    }

    #[test]
    fn an_empty_segment_changes_nothing() {
        assert_eq!(LoadSegment::default().merge(LoadSegment::visit(5)), LoadSegment::visit(5));
    }
}
