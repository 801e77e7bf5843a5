//! The load on each leg of a route with pickups, shipments and reloads.

use crate::data::jobs::{Class, Jobs};
use crate::data::nodes::Node;
use ncfrs_core::problem::Call;

/// On leaving one position, in one dimension.
#[derive(Clone, Copy, Default)]
pub struct OnBoard {
    pub load: i64,
    /// The most on its trip up to here, and from here on. A delivery inserted next adds to the
    /// first, and a pickup to the second.
    pub peak_before: i64,
    pub peak_after: i64,
}

impl OnBoard {
    /// By how much more its trip is overloaded, were its peak at least `peak`.
    #[inline]
    pub fn added_excess(self, peak: i64, capacity: i64) -> i64 {
        (peak - capacity.max(self.peak_before).max(self.peak_after)).max(0)
    }
}

/// Fills in `loads` for all positions but the end, and the breaks that they rule out in `calls`.
/// Returns the trips' overloads, in mean jobs.
pub fn weigh(
    jobs: &Jobs,
    class: &Class,
    nodes: &[Node],
    loads: &mut Vec<OnBoard>,
    calls: &mut [Call],
) -> f64 {
    let (width, mut excess) = (jobs.dimensions, 0.0);
    loads.resize((nodes.len() + 1) * width, OnBoard::default());
    for dimension in 0..width {
        let (mut first, mut shipped) = (0, 0);
        for (number, trip) in nodes.split(|&node| jobs.reload_place(node).is_some()).enumerate() {
            if class.underway().is_some_and(|it| it.reloads == number && !nodes.is_empty()) {
                shipped += class.carried[dimension];
            }
            let exchanges = trip.iter().map(|&node| jobs.exchanges(node)[dimension]);
            let mut load = shipped + exchanges.clone().map(|each| each.delivered).sum::<i64>();
            let mut peak = load;
            loads[first * width + dimension] = OnBoard { load, peak_before: peak, peak_after: 0 };
            for (at, each) in (first + 1..).zip(exchanges) {
                load += each.collected + each.shipped - each.delivered;
                (peak, shipped) = (peak.max(load), shipped + each.shipped);
                loads[at * width + dimension] = OnBoard { load, peak_before: peak, peak_after: 0 };
            }
            for at in (first..=first + trip.len()).rev() {
                let here = &mut loads[at * width + dimension];
                load = load.max(here.load);
                here.peak_after = load;
            }
            excess +=
                (peak - class.capacity[dimension]).max(0) as f64 * jobs.load_scales[dimension];
            first += trip.len() + 1;
        }
    }
    for &(number, dimension, most) in &class.break_loads {
        for (call, leg) in calls.iter_mut().zip(loads.chunks(width)) {
            call.barred_breaks |= u32::from(leg[dimension].load > most) << number;
        }
    }
    excess
}
