//! What the search asks about rules other than the first capacity.
//!
//! Loads and roads are soft: the search may break them at a penalty. All others are hard.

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

/// What the rules make of a route, or of a change to it.
#[derive(Clone, Copy, Debug, Default)]
pub struct Assessment {
    /// It may be 0 on a day where time costs nothing.
    pub duration: f64,
    /// How far it breaks the soft rules, as an overload in the first dimension of like gravity.
    pub excess: f32,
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

    /// Whether a vehicle type may serve `stops` on a route of `size`, as far as the hard rules
    /// that ignore their order go.
    fn admits(&self, vehicle_type: u32, stops: &[Node], size: usize) -> bool;

    /// False where time plainly rules out driving from `first`, on its route, to `second` on its.
    fn may_precede(&self, first: Node, second: Node) -> bool;

    /// A quick test of whether `stop` might fit between two nodes in time. It may wrongly say yes.
    fn may_fit(&self, stop: Node) -> impl Fn(Node, Node) -> bool;

    /// What `stop` adds between `before` and `after`, or `None` if that breaks a hard rule.
    fn insertion(
        &mut self,
        route: View,
        before: Node,
        stop: Node,
        after: Node,
    ) -> Option<Assessment>;

    /// The route with a vehicle of this type, or `None` if that breaks a hard rule.
    fn assess(&mut self, route: View, vehicle_type: u32) -> Option<Assessment>;
}
