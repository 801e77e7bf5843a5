//! What the search asks about rules other than the first capacity.

use super::routes::Slot;
use super::space::{Space, Spot};
use super::tuning::{self, Tuning};

/// A route as it is, or as a step would have it.
#[derive(Clone, Copy)]
pub(super) struct View<'a> {
    pub slot: Slot,
    pub kind: u32,
    pub stops: &'a [Spot],
}

/// The rules of a day. They may keep what they learn about a slot until told to forget it.
pub(super) trait Rules<'a>: Send {
    /// True where there is one vehicle type and nothing to check, so that the search skips asking.
    const PLAIN: bool;
    const TUNING: &'static Tuning = if Self::PLAIN { &tuning::PLAIN } else { &tuning::RICH };

    fn new(space: &'a Space<'a>) -> Self;

    /// Whether driving part of a route backwards is worth trying.
    fn allows_reversal(&self) -> bool;

    /// The slot's stops or vehicle type have changed.
    fn forget(&mut self, slot: Slot);

    /// Learns a route, unless it is known. That is needed before its stops are asked about below.
    fn refresh(&mut self, route: View);

    /// False where time plainly rules out driving from `first`, on its route, to `second` on its.
    fn may_precede(&self, first: Spot, second: Spot) -> bool;

    /// A quick test of whether `stop` might fit between two spots in time. It may wrongly say yes.
    fn may_fit(&self, stop: Spot) -> impl Fn(Spot, Spot) -> bool;

    /// The time that `stop` adds between `before` and `after`, or `None` if serving it
    /// there breaks a rule.
    fn insertion(&mut self, route: View, before: Spot, stop: Spot, after: Spot) -> Option<f32>;

    /// The route's duration with a vehicle of type `kind`, or `None` if that breaks a rule.
    ///
    /// Both may say 0 on a day where time costs nothing.
    fn duration(&mut self, route: View, kind: u32) -> Option<f64>;
}

/// One capacity, and nothing else.
pub(super) struct Plain {
    symmetric: bool,
}

impl Rules<'_> for Plain {
    const PLAIN: bool = true;

    fn new(space: &Space) -> Self {
        Self { symmetric: space.instance.is_symmetric() }
    }

    #[inline]
    fn allows_reversal(&self) -> bool {
        self.symmetric
    }

    #[inline]
    fn forget(&mut self, _: Slot) {}

    #[inline]
    fn refresh(&mut self, _: View) {}

    #[inline]
    fn may_precede(&self, _: Spot, _: Spot) -> bool {
        true
    }

    #[inline]
    fn may_fit(&self, _: Spot) -> impl Fn(Spot, Spot) -> bool {
        |_, _| true
    }

    #[inline]
    fn insertion(&mut self, _: View, _: Spot, _: Spot, _: Spot) -> Option<f32> {
        Some(0.0)
    }

    #[inline]
    fn duration(&mut self, _: View, _: u32) -> Option<f64> {
        Some(0.0)
    }
}
