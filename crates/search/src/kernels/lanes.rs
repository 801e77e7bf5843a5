//! Eight consecutive positions of a route's copy, as the scans of a general day read them.

use ncfrs_core::vector::Vector;

use crate::data::eight::{Eight, EightNodes};
use crate::data::habits::Habits;
use crate::data::legs::Legs;
use crate::data::nodes::Node;
use crate::data::vehicle::{Roads, Service};
use crate::solution::copy::RouteCopy;
use crate::solution::routes::STRIDE;

pub const LANES: usize = Eight::LANES;

/// The legs to a stop from eight positions, and from it to the positions after those.
pub struct EightLegs {
    pub lengths: [Eight; 2],
    before: EightNodes,
    after: EightNodes,
}

impl EightLegs {
    #[inline(always)]
    pub fn new<L: Legs>(roads: &Roads<L>, route: &RouteCopy, first: usize, stop: Node) -> Self {
        // Told that two loads overlap, the compiler would make both of single floats.
        let next = std::hint::black_box(first as u32 + 1) as usize;
        let (before, after) = (nodes::<L>(route, first), nodes::<L>(route, next));
        let mut lengths =
            [roads.lengths.to_stop(&before, stop), roads.lengths.of_stop(stop, &after)];
        if L::HAS_POINTS {
            // A leg from or to nowhere is free.
            lengths = [lengths[0].max(Eight::default()), lengths[1].max(Eight::default())];
        }
        Self { lengths, before, after }
    }

    #[inline(always)]
    pub fn drives<L: Legs>(&self, roads: &Roads<L>, stop: Node) -> [Eight; 2] {
        let [there, onward] = match roads.durations {
            Some(table) => [table.to_stop(&self.before, stop), table.of_stop(stop, &self.after)],
            None => self.lengths,
        };
        [there * Eight::all(roads.pace), onward * Eight::all(roads.pace)]
    }
}

/// The drives to and from a stop at eight positions, times the `slowdowns` of the old legs there.
#[inline(always)]
pub fn slowed(drives: [Eight; 2], slowdowns: Option<&[f32]>, first: usize) -> [Eight; 2] {
    let Some(slowdowns) = slowdowns else { return drives };
    let slowdowns = Eight::of(slowdowns, first + 1);
    [drives[0] * slowdowns, drives[1] * slowdowns]
}

/// The first position from `first` on that a service might follow in time. Latest arrivals rise
/// along a route, and so do departures, so only a stretch of it can take a stop.
#[inline(always)]
pub fn first_in_time(route: &RouteCopy, mut first: usize, service: Service) -> usize {
    let (due, soonest) = (&route.times.due, service.opens + service.duration);
    if first > route.size {
        return first;
    }
    while due[first + STRIDE] < soonest {
        first += STRIDE;
    }
    first
        + due[first + 1..first + 1 + STRIDE]
            .iter()
            .map(|&due| u32::from(due < soonest))
            .sum::<u32>() as usize
}

/// What a stop's familiar legs save at eight positions, less what the old legs there do.
#[inline(always)]
pub fn saved_by_habits(habits: &Habits, route: &RouteCopy, first: usize, stop: Node) -> Eight {
    let (own, mut saved) =
        (habits.of(stop), Eight::default() - Eight::of(&route.savings, first + 1));
    for (list, at) in [(&own.before, first), (&own.after, first + 1)] {
        let mut nodes = [0; LANES];
        nodes.copy_from_slice(&route.nodes[at..at + LANES]);
        nodes = nodes.map(|node| node.min(habits.depot()));
        for (key, value) in list.keys.into_iter().zip(list.values) {
            saved = saved + Eight(nodes.map(|node| if node == key { value } else { 0.0 }));
        }
    }
    saved
}

/// Above 0 in the lanes whose positions come after `last`.
#[inline(always)]
pub fn beyond(last: usize, first: usize) -> Eight {
    Eight([0.0, 1.0, 2.0, 3.0, 4.0, 5.0, 6.0, 7.0]) - Eight::all((last - first) as i32 as f32)
}

#[inline(always)]
fn nodes<L: Legs>(route: &RouteCopy, first: usize) -> EightNodes {
    let mut lanes = EightNodes::default();
    if L::HAS_POINTS {
        (lanes.x, lanes.y) = (Eight::of(&route.x, first), Eight::of(&route.y, first));
    } else {
        lanes.nodes.copy_from_slice(&route.nodes[first..first + LANES]);
    }
    lanes
}
