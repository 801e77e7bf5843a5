//! Stops far from any vehicle's worth of load, which one long route should collect.
//!
//! Each of them looks like the far end of a route. Given a seed each, they would draw as many
//! vehicles out into the country, and no assignment could undo that.

use super::geometry::Geometry;
use super::packing::Seeds;
use super::regions::{lowest, ordered};
use ncfrs_core::problem::{DEPOT, Instance, Node};

/// A stop is remote if its span is this many times the median.
const REMOTE_SPANS: f32 = 5.0;
const MOST_STOPS: usize = 128;
/// This much of a vehicle is left for the network to fill.
const KEPT_ROOM: f32 = 0.2;

/// A day's remote stops.
pub struct Remote(Vec<Node>);

impl Remote {
    pub fn new(instance: &Instance, geometry: &Geometry) -> Self {
        let mut spans = geometry.spans.clone();
        let (_, &mut median, _) =
            spans.select_nth_unstable_by(instance.stop_count() / 2, f32::total_cmp);
        let least = REMOTE_SPANS * median;
        let stops: Vec<Node> =
            instance.stops().filter(|&it| geometry.spans[it as usize] > least).collect();
        Self(lowest(&stops, MOST_STOPS, |stop| -geometry.spans[stop as usize]))
    }

    pub fn is_empty(&self) -> bool {
        self.0.is_empty()
    }

    /// Gives a remote seed's vehicle the remote stops that it reaches with less of a detour than a
    /// vehicle from the nearest town would, by cheapest insertion.
    pub fn collect(&self, instance: &Instance, geometry: &Geometry, seed: Node, seeds: &mut Seeds) {
        if !self.0.contains(&seed) {
            return;
        }
        let distance = |a, b| geometry.distance(instance, a, b);
        let detour = |stop, (a, b)| distance(a, stop) + distance(stop, b) - distance(a, b);
        let mut legs = vec![(DEPOT, seed), (seed, DEPOT)];
        // Each free stop, with its least detour and the leg that gives it.
        let free = self.0.iter().filter(|&&stop| seeds.free(stop) > 0.5);
        let mut open: Vec<_> = free.map(|&stop| (stop, detour(stop, legs[0]), 0)).collect();
        let gain =
            |&(stop, detour, _): &(Node, f32, usize)| 2.0 * geometry.spans[stop as usize] - detour;
        while let Some(best) = (0..open.len()).max_by_key(|&at| ordered(gain(&open[at]))) {
            let (stop, _, leg) = open[best];
            if gain(&open.swap_remove(best)) <= 0.0
                || seeds.room() - geometry.loads[stop as usize] < KEPT_ROOM
            {
                break;
            }
            seeds.take(geometry, stop, seeds.free(stop));
            let end = std::mem::replace(&mut legs[leg].1, stop);
            legs.push((stop, end));
            for (other, least, at) in &mut open {
                let split = *at == leg;
                *least = if split { f32::MAX } else { *least };
                for new in (0..legs.len()).filter(|&it| split || it == leg || it == legs.len() - 1)
                {
                    let detour = detour(*other, legs[new]);
                    if detour < *least {
                        (*least, *at) = (detour, new);
                    }
                }
            }
        }
    }
}
