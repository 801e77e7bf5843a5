//! What a copy knows of the rules and prices on which stops it has, and on their order.

use super::context::Context;
use crate::data::nodes::Node;
use crate::data::preferences::Bill;
use crate::data::spread::Moments;

#[derive(Clone, Copy, Default)]
pub struct Composition {
    pub is_valid: bool,
    /// The kinds of goods on all its trips.
    pub goods: u64,
    pub bill: Bill,
    pub moments: Moments,
    /// In the user's unit.
    pub cost_of_spread: f64,
}

impl Composition {
    /// In the user's unit.
    #[inline(always)]
    pub fn cost(&self) -> f64 {
        self.bill.cost + self.cost_of_spread
    }

    #[inline(always)]
    pub fn add<L>(&mut self, day: &Context<L>, class: u32, nodes: &[Node]) {
        if !day.jobs.preferences.is_empty() {
            self.bill = day.jobs.preferences.add(self.bill, class, nodes);
        }
        if let Some(spread) = &day.jobs.spread {
            self.moments = spread.add(self.moments, nodes.iter().copied());
            self.cost_of_spread = spread.cost(self.moments);
        }
    }
}
