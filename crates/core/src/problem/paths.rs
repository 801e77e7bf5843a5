//! The shortest ways between the depot and each stop, by way of other stops.
//!
//! Where a matrix lacks roads, a stop may be reachable although no road leads straight to it.

use std::cell::OnceCell;

use super::locations::Locations;
use super::roads::Location;

/// Worked out when a direct road is first found missing.
pub(super) struct Paths<'a> {
    locations: &'a Locations<'a>,
    /// By stop: from the depot, and back to it.
    lengths: OnceCell<[Vec<f64>; 2]>,
}

impl<'a> Paths<'a> {
    pub fn new(locations: &'a Locations<'a>) -> Self {
        Self { locations, lengths: OnceCell::new() }
    }

    /// Whether any roads lead to a stop and, unless the route is `open`, back.
    pub fn reach(&self, stop: usize, open: bool) -> bool {
        let Locations { roads, depot, stops, .. } = self.locations;
        let has_road = |from, to| roads.distance(from, to).is_finite();
        has_road(*depot, stops[stop]) && has_road(stops[stop], *depot)
            || self.shortest(stop, open).is_finite()
    }

    /// No route through the stop is shorter.
    pub fn shortest(&self, stop: usize, open: bool) -> f64 {
        let roads = self.locations.roads;
        let [out, back] = self.lengths.get_or_init(|| {
            [
                self.dijkstra(|from, to| roads.distance(from, to)),
                self.dijkstra(|from, to| roads.distance(to, from)),
            ]
        });
        out[stop] + if open { 0.0 } else { back[stop] }
    }

    /// Over distinct locations, so that it takes no longer than reading the matrix did.
    fn dijkstra(&self, leg: impl Fn(Location, Location) -> f64) -> Vec<f64> {
        let mut waiting: Vec<(Location, f64)> =
            self.locations.stops.iter().map(|&location| (location, f64::INFINITY)).collect();
        waiting.sort_unstable_by_key(|(location, _)| location.index);
        waiting.dedup_by_key(|(location, _)| location.index);
        let (mut settled, mut last) = (Vec::new(), (self.locations.depot, 0.0));
        while !waiting.is_empty() {
            for (location, length) in &mut waiting {
                *length = length.min(last.1 + leg(last.0, *location));
            }
            let nearest = (0..waiting.len()).min_by(|&a, &b| waiting[a].1.total_cmp(&waiting[b].1));
            last = waiting.swap_remove(nearest.unwrap_or(0));
            settled.push((last.0.index, last.1));
        }
        settled.sort_unstable_by_key(|&(location, _)| location);
        let length = |location: &Location| {
            settled[settled.partition_point(|each| each.0 < location.index)].1
        };
        self.locations.stops.iter().map(length).collect()
    }
}
