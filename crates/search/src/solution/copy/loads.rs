//! The room that a route has left in each load dimension.

use ncfrs_core::limits::MAX_DIMENSIONS;
use ncfrs_core::vector::Vector;

use super::context::Context;
use crate::data::eight::Eight;
use crate::data::nodes::Node;
use crate::data::task::Exchange;
use crate::data::vehicle::sooner;

/// In a dimension where order matters, by position: the least room on its trip up to the
/// departure, at it, and from it on. A delivery takes the first, a shipment the second and a pickup
/// the third.
#[derive(Default)]
pub struct Rooms {
    pub before: Vec<f32>,
    pub here: Vec<f32>,
    pub after: Vec<f32>,
}

#[derive(Default)]
#[repr(C)]
pub struct Loads {
    /// By dimension: the least room anywhere on the route.
    pub room: [i64; MAX_DIMENSIONS],
    /// As [`Rounded::ordered_loads`](crate::data::rounded::Rounded::ordered_loads) lists them.
    pub ordered: Vec<Rooms>,
}

impl Loads {
    /// The room of `other`, less the deliveries of `added`, plus those of `removed`, in the
    /// dimensions where that is all.
    #[inline(always)]
    pub fn shift<L>(&mut self, day: &Context<L>, other: &Self, added: &[Node], removed: &[Node]) {
        for &dimension in &day.rounded.summed_loads {
            let delivered = |&stop: &Node| day.jobs.exchanges(stop)[dimension].delivered;
            self.room[dimension] = other.room[dimension]
                + removed.iter().map(delivered).sum::<i64>()
                - added.iter().map(delivered).sum::<i64>();
        }
    }

    /// Sums the deliveries anew.
    pub fn sum<L>(&mut self, day: &Context<L>, class: u32, stops: &[Node]) {
        for &dimension in &day.rounded.summed_loads {
            let loads = stops.iter().map(|&stop| day.jobs.exchanges(stop)[dimension].delivered);
            self.room[dimension] = day.jobs.class(class).capacity[dimension] - loads.sum::<i64>();
        }
    }

    /// Follows the load along the route where its order matters, and returns all overload.
    #[inline(always)]
    pub fn excess<L>(&mut self, day: &Context<L>, class: u32, nodes: &[Node]) -> f32 {
        let (jobs, mut excess) = (day.jobs, 0.0);
        for &dimension in &day.rounded.summed_loads {
            excess += (-self.room[dimension]).max(0) as f64 * jobs.load_scales[dimension];
        }
        for (rooms, &dimension) in self.ordered.iter_mut().zip(&day.rounded.ordered_loads) {
            let (room, overload) = rooms.follow(day, (class, dimension), nodes);
            self.room[dimension] = room;
            excess += overload as f64 * jobs.load_scales[dimension];
        }
        excess as f32
    }

    /// Fills in what a stop's overload costs after each position of a route of `size`, in the
    /// dimensions where that matters.
    #[inline(always)]
    pub fn added_at<L>(
        &self,
        day: &Context<L>,
        (stop, weight): (Node, f32),
        size: usize,
        costs: &mut [f32],
    ) {
        let (all, exchanges) = (Eight::all, day.jobs.exchanges(stop));
        for first in (0..size + 1).step_by(Eight::LANES) {
            let mut cost = Eight::default();
            for (rooms, &dimension) in self.ordered.iter().zip(&day.rounded.ordered_loads) {
                let Exchange { delivered, collected, shipped } = exchanges[dimension];
                let (before, after) =
                    (Eight::of(&rooms.before, first), Eight::of(&rooms.after, first));
                let needed = (all(delivered as f32) - before)
                    .max(all(collected as f32) - after)
                    .max(all(shipped as f32) - Eight::of(&rooms.here, first));
                let added = (needed + before.min(after).min(all(0.0))).max(all(0.0));
                cost = cost + added * all(weight * day.jobs.load_scales[dimension] as f32);
            }
            costs[first..first + Eight::LANES].copy_from_slice(&cost.0);
        }
    }

    /// Whether a stop fits at any position, in the dimensions where that matters.
    #[inline(always)]
    pub fn has_room_anywhere<L>(&self, day: &Context<L>, stop: Node) -> bool {
        day.rounded.ordered_loads.iter().all(|&dimension| {
            let exchange = day.jobs.exchanges(stop)[dimension];
            exchange.delivered.max(exchange.collected).max(exchange.shipped) <= self.room[dimension]
        })
    }
}

impl Rooms {
    /// Returns the least room of any trip, and the overload of all.
    #[inline(always)]
    fn follow<L>(
        &mut self,
        day: &Context<L>,
        (class, dimension): (u32, usize),
        nodes: &[Node],
    ) -> (i64, i64) {
        let (jobs, class, count) = (day.jobs, day.jobs.class(class), nodes.len() + 1);
        let (before, here, after) =
            (&mut self.before[..count], &mut self.here[..count], &mut self.after[..count]);
        let (mut least, mut overload, mut shipped) = (i64::MAX, 0, class.carried[dimension]);
        let mut first = 0;
        while first < count {
            // Until the trip's deliveries are summed, these are loads beyond that at its start.
            let (mut room, mut gained, mut peak) = (class.capacity[dimension] - shipped, 0, 0);
            let mut at = first;
            (before[at], here[at]) = (0.0, 0.0);
            while let Some(&stop) = nodes.get(at).filter(|&&node| !jobs.is_reload(node)) {
                let exchange = jobs.exchanges(stop)[dimension];
                (room, shipped) = (room - exchange.delivered, shipped + exchange.shipped);
                gained += exchange.collected + exchange.shipped - exchange.delivered;
                (peak, at) = (peak.max(gained), at + 1);
                (before[at], here[at]) = (peak as f32, gained as f32);
            }
            // Loads of more digits than a float has must not look too heavy.
            let (generous, mut ahead) = (room as f32 + (room.abs() >> 22) as f32, f32::INFINITY);
            for at in (first..at + 1).rev() {
                (before[at], here[at]) = (generous - before[at], generous - here[at]);
                ahead = sooner(ahead, here[at]);
                after[at] = ahead;
            }
            (least, overload) = (least.min(room - peak), overload + (peak - room).max(0));
            first = at + 1;
        }
        (least, overload)
    }
}
