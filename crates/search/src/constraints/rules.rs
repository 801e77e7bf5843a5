//! What the search asks about rules other than the first capacity.
//!
//! Loads and roads are soft: the search may break them at a penalty. All others are hard.

use super::sequences::Sequences;
use crate::data::fleet::Fleet;
use crate::data::nodes::{Node, Nodes};
use crate::data::tuning::{self, Tuning};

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
    /// On a general day, the route's whole cost in the user's unit.
    pub cost: f64,
}

/// The rules of a day. They may keep what they learn about a slot until told to forget it.
pub trait Rules<'a>: Send {
    /// True where there is one vehicle type and nothing to check, so that the search skips asking.
    const PLAIN: bool;
    /// True where the rules cost each route, and steps move whole jobs.
    const GENERAL: bool = false;

    /// The settings of its own operators.
    #[inline(always)]
    fn tuning() -> &'static Tuning {
        match (Self::PLAIN, Self::GENERAL) {
            (true, _) => tuning::plain(),
            (_, true) => tuning::general(),
            _ => tuning::rich(),
        }
    }

    /// The settings of the search as a whole: on a timed day most steps are timed ones.
    fn tuning_for(fleet: &Fleet) -> &'static Tuning {
        if fleet.timing.is_some() { tuning::timed() } else { Self::tuning() }
    }

    fn new(nodes: &'a Nodes<'a>) -> Self;

    /// The analysed routes, on a general day.
    #[inline]
    fn sequences(&mut self) -> Option<&mut Sequences<'a>> {
        None
    }

    /// The slot's stops or vehicle type have changed.
    fn forget(&mut self, slot: Slot);

    /// Learns a route, unless it is known. That is needed before its stops are asked about below.
    fn refresh(&mut self, route: View);

    /// The route with a vehicle of this type, or `None` if that breaks a hard rule.
    fn assess(&mut self, route: View, vehicle_type: u32) -> Option<Assessment>;

    // The rest is asked where steps move single stops. By default no rule stands in their way.

    /// Whether driving part of a route backwards is worth trying.
    fn allows_reversal(&self) -> bool {
        false
    }

    /// Whether a vehicle type may serve `stops` on a route of `size`, as far as the hard rules
    /// that ignore their order go.
    #[inline]
    fn admits(&self, _vehicle_type: u32, _stops: &[Node], _size: usize) -> bool {
        true
    }

    /// False where time plainly rules out driving from `first`, on its route, to `second` on its.
    #[inline]
    fn may_precede(&self, _first: Node, _second: Node) -> bool {
        true
    }

    /// A quick test of whether `stop` might fit between two nodes in time. It may wrongly say yes.
    #[inline]
    fn may_fit(&self, _stop: Node) -> impl Fn(Node, Node) -> bool {
        |_, _| true
    }

    /// What `stop` adds between `before` and `after`, or `None` if that breaks a hard rule.
    #[inline]
    fn insertion(
        &mut self,
        _route: View,
        _before: Node,
        _stop: Node,
        _after: Node,
    ) -> Option<Assessment> {
        Some(Assessment::default())
    }
}
