//! Rough tours through the clusters, to measure detours on.

use std::time::Duration;

use ncfrs_core::control::Deadline;
use ncfrs_core::problem::{DEPOT, Instance, Node};
use ncfrs_search::shortest_tour;

/// Stands in for a missing road, in mean legs.
const LONGEST: f32 = 1e5;
/// On a longer tour only about this many stops are compared, and then those around the nearest.
const SCANNED_STOPS: usize = 24;

/// A rough tour through each cluster.
pub struct Outlines<'a> {
    instance: &'a Instance<'a>,
    /// From the depot to the depot, each node with the leg that leads to it.
    tours: Vec<Vec<(Node, f32)>>,
    /// For each node, its cluster and its place in that tour.
    places: Vec<(usize, usize)>,
    /// The mean leg between two stops.
    unit: f32,
}

impl<'a> Outlines<'a> {
    /// `clusters` list their stops from 0. `None` if the deadline passed first.
    pub fn new(
        instance: &'a Instance<'a>,
        clusters: &[Vec<usize>],
        deadline: &Deadline,
    ) -> Option<Self> {
        let (mut places, at_once) =
            (vec![(0, 0); instance.node_count()], &Deadline::never().within(Duration::ZERO));
        let mut tours: Vec<Vec<(Node, f32)>> = Vec::with_capacity(clusters.len());
        for (cluster, stops) in clusters.iter().enumerate() {
            if deadline.has_passed() {
                return None;
            }
            let nodes: Vec<Node> = stops.iter().map(|&stop| stop as Node + 1).collect();
            let mut tour = vec![(DEPOT, 0.0)];
            for node in shortest_tour(instance, &nodes, at_once).into_iter().chain([DEPOT]) {
                places[node as usize] = (cluster, tour.len());
                tour.push((node, leg(instance, tour[tour.len() - 1].0, node)));
            }
            tours.push(tour);
        }
        let inner = tours.iter().flat_map(|tour| tour.get(2..tour.len() - 1).unwrap_or_default());
        let (sum, count) =
            inner.fold((0.0, 0), |(sum, count), it| (sum + f64::from(it.1), count + 1));
        let unit = ((sum / f64::from(count.max(1))) as f32).max(1e3);
        Some(Self { instance, tours, places, unit })
    }

    /// How much longer a cluster's tour is with a stop than without it, in mean legs.
    pub fn detour(&self, stop: Node, cluster: usize) -> f32 {
        let (tour, (home, place)) = (&self.tours[cluster], self.places[stop as usize]);
        let detour = if home == cluster {
            tour[place].1 + tour[place + 1].1
                - leg(self.instance, tour[place - 1].0, tour[place + 1].0)
        } else if tour.len() <= 2 * SCANNED_STOPS {
            self.insertion(stop, tour)
        } else {
            let stride = tour.len() / SCANNED_STOPS;
            let away = |&at: &usize| self.instance.rank(self.instance.distance(tour[at].0, stop));
            let nearest = (1..tour.len()).step_by(stride).min_by_key(away).unwrap_or(0);
            let near = &tour[nearest.saturating_sub(stride)..tour.len().min(nearest + stride + 1)];
            let parts = [near, &tour[..2], &tour[tour.len() - 2..]];
            parts.into_iter().map(|part| self.insertion(stop, part)).fold(f32::MAX, f32::min)
        };
        (detour / self.unit).clamp(0.0, LONGEST)
    }

    fn insertion(&self, stop: Node, path: &[(Node, f32)]) -> f32 {
        let (instance, symmetric) = (self.instance, self.instance.is_symmetric());
        let (mut there, mut least) = (leg(instance, path[0].0, stop), f32::MAX);
        for &(next, direct) in &path[1..] {
            let onward = leg(instance, stop, next);
            least = least.min(there + onward - direct);
            there = if symmetric { onward } else { leg(instance, next, stop) };
        }
        least
    }
}

/// In ranks, so that a rotation of the day changes no choice.
#[inline]
fn leg(instance: &Instance, from: Node, to: Node) -> f32 {
    const NO_ROAD: i64 = 1 << 33;
    instance.rank(instance.distance(from, to)).min(NO_ROAD) as f32
}
