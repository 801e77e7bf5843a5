//! What the search asks about rules other than the first capacity.

use crate::search::data::nodes::{Node, Nodes};
use crate::search::data::tuning::{self, Tuning};

/// A route's number.
pub type Slot = u32;

/// A route as it is, or as a step would have it.
#[derive(Clone, Copy)]
pub struct View<'a> {
    pub slot: Slot,
    pub vehicle_type: u32,
    pub stops: &'a [Node],
}

/// The rules of a day. They may keep what they learn about a slot until told to forget it.
pub trait Rules<'a>: Send {
    /// True where there is one vehicle type and nothing to check, so that the search skips asking.
    const PLAIN: bool;
    const TUNING: &'static Tuning = if Self::PLAIN { &tuning::PLAIN } else { &tuning::RICH };

    fn new(nodes: &'a Nodes<'a>) -> Self;

    /// Whether driving part of a route backwards is worth trying.
    fn allows_reversal(&self) -> bool;

    /// The slot's stops or vehicle type have changed.
    fn forget(&mut self, slot: Slot);

    /// Learns a route, unless it is known. That is needed before its stops are asked about below.
    fn refresh(&mut self, route: View);

    /// False where time plainly rules out driving from `first`, on its route, to `second` on its.
    fn may_precede(&self, first: Node, second: Node) -> bool;

    /// A quick test of whether `stop` might fit between two nodes in time. It may wrongly say yes.
    fn may_fit(&self, stop: Node) -> impl Fn(Node, Node) -> bool;

    /// The time that `stop` adds between `before` and `after`, or `None` if serving it
    /// there breaks a rule.
    fn insertion(&mut self, route: View, before: Node, stop: Node, after: Node) -> Option<f32>;

    /// The route's duration with a vehicle of this type, or `None` if that breaks a rule.
    ///
    /// Both may say 0 on a day where time costs nothing.
    fn duration(&mut self, route: View, vehicle_type: u32) -> Option<f64>;
}
