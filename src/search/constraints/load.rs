//! The load of part of a route in one dimension, in a form that merges in constant time (Vidal et
//! al., 2014).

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
