//! What the search asks about rules other than the first capacity.

use super::legs::Legs;
use super::routes::{Routes, Slot};
use super::space::{Space, Spot};

/// The rules of a day. They may cache what they learn about a route until it is marked stale.
pub(super) trait Rules: Send {
    /// True where there is one vehicle type and nothing to check, so that the search skips asking.
    const PLAIN: bool;

    fn new(space: &Space) -> Self;

    /// Whether driving part of a route backwards is worth trying.
    fn allows_reversal(&self) -> bool;

    /// The cost of serving `stop` after `before`, apart from distance, fixed cost and overload, or
    /// `None` if that breaks a rule.
    fn insertion<L: Legs>(
        &mut self,
        routes: &mut Routes<L>,
        stop: Spot,
        before: Spot,
    ) -> Option<f32>;

    /// What a route with stops would cost with a vehicle of type `kind`, apart from overload, or
    /// `None` if that breaks a rule.
    fn cost<L: Legs>(&mut self, routes: &mut Routes<L>, slot: Slot, kind: u32) -> Option<f64>;
}

/// One capacity, and nothing else.
pub(super) struct Plain {
    symmetric: bool,
}

impl Rules for Plain {
    const PLAIN: bool = true;

    fn new(space: &Space) -> Self {
        Self { symmetric: space.instance.is_symmetric() }
    }

    #[inline]
    fn allows_reversal(&self) -> bool {
        self.symmetric
    }

    #[inline]
    fn insertion<L: Legs>(&mut self, _: &mut Routes<L>, _: Spot, _: Spot) -> Option<f32> {
        Some(0.0)
    }

    #[inline]
    fn cost<L: Legs>(&mut self, routes: &mut Routes<L>, slot: Slot, _: u32) -> Option<f64> {
        Some(routes.fleet.kinds[0].fixed + routes.route(slot).length)
    }
}
