//! What overload a stop would add to a route, as far as that can be told without its position.

use super::context::Context;
use super::route::RouteCopy;
use crate::data::chain::added_overload;
use crate::data::nodes::Node;
use crate::data::task::Exchange;

/// A stop's loads, ready to be weighed against one route after another.
pub struct Demand<'a> {
    exchanges: &'a [Exchange],
    /// The first dimension in which order does not matter, the stop's load there, and its scale.
    /// Most days have no other.
    first: (usize, i64, f32),
    others: &'a [usize],
}

impl<'a> Demand<'a> {
    #[inline(always)]
    pub fn new<L>(day: &Context<'a, L>, stop: Node) -> Self {
        let exchanges = day.jobs.exchanges(stop);
        let (first, others) = match day.rounded.summed_loads.split_first() {
            Some((&at, others)) => {
                ((at, exchanges[at].delivered, day.jobs.load_scales[at] as f32), others)
            }
            None => ((0, 0, 0.0), &[][..]),
        };
        Self { exchanges, first, others }
    }

    /// The overload in the dimensions where order does not matter, and the least in all.
    #[inline(always)]
    pub fn overload<L>(&self, day: &Context<L>, route: &RouteCopy) -> [f32; 2] {
        let (loads, scale) = (&route.loads, |at: usize| day.jobs.load_scales[at] as f32);
        let summed =
            |at: usize, load: i64| added_overload((load - loads.room[at]) as f32, load as f32);
        let mut sure = summed(self.first.0, self.first.1) * self.first.2;
        for &at in self.others {
            sure += summed(at, self.exchanges[at].delivered) * scale(at);
        }
        let mut least = sure;
        // A delivery has most room if it comes first, and a pickup if it comes last.
        for (rooms, &at) in
            loads.ordered.iter().zip(&day.rounded.ordered_loads).filter(|_| !day.jobs.has_reloads)
        {
            let Exchange { delivered, collected, .. } = self.exchanges[at];
            let needed = (delivered as f32 - rooms.before[0])
                .max(collected as f32 - rooms.after[route.size]);
            least += added_overload(needed + loads.room[at].min(0) as f32, f32::MAX) * scale(at);
        }
        [sure, least]
    }
}
