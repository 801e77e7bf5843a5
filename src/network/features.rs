//! The features of one node: its demand, and how the day's load lies around it.

use super::geometry::{Geometry, compress};
use ncfrs_core::problem::{DEPOT, Instance, Node};

/// The number of values in [`NodeFeatures::of`].
pub const NODE_FEATURES: usize = 32;
/// How many of them, from the first, say nothing of the geometry.
pub const PLAIN_FEATURES: usize = 2;

/// At most this many stops stand for the whole day's load.
const LANDMARKS: usize = 128;
const LANES: usize = 8;

/// What the features of all nodes share.
pub struct NodeFeatures<'a> {
    instance: &'a Instance<'a>,
    geometry: &'a Geometry,
    landmarks: Vec<Node>,
    /// For each landmark, then zeros: the load that it stands for.
    landmark_loads: [f32; LANDMARKS],
    landmark_radii: [f32; LANDMARKS],
    /// For each node, the load of all nodes after it, which lie farther out.
    loads_beyond: Vec<f32>,
}

impl<'a> NodeFeatures<'a> {
    /// Chooses the landmarks.
    pub fn new(instance: &'a Instance<'a>, geometry: &'a Geometry) -> Self {
        let stride = geometry.stop_count().div_ceil(LANDMARKS).max(1);
        let (mut landmark_loads, mut landmark_radii) = ([0.0; LANDMARKS], [0.0; LANDMARKS]);
        let mut landmarks = Vec::new();
        for (at, ring) in geometry.loads[1..].chunks(stride).enumerate() {
            let node = (1 + at * stride + ring.len() / 2) as Node;
            (landmark_loads[at], landmark_radii[at]) = (ring.iter().sum(), geometry.radius(node));
            landmarks.push(node);
        }
        let mut loads_beyond = vec![0.0; geometry.loads.len()];
        for node in (1..loads_beyond.len()).rev() {
            loads_beyond[node - 1] = loads_beyond[node] + geometry.loads[node];
        }
        Self { instance, geometry, landmarks, landmark_loads, landmark_radii, loads_beyond }
    }

    /// A node's features, each of a size near 1.
    pub fn of(&self, node: Node) -> [f32; NODE_FEATURES] {
        let mut features = [0.0; NODE_FEATURES];
        features[..16].copy_from_slice(&self.own(node));
        features[16..24].copy_from_slice(&self.nearby(node));
        features[24..].copy_from_slice(&self.afar(node));
        features
    }

    fn own(&self, node: Node) -> [f32; 16] {
        let (geometry, at) = (self.geometry, node as usize);
        let (load, radius) = (geometry.loads[at], geometry.radii[at]);
        let (spacing, span) = (geometry.spacings[at], geometry.spans[at]);
        let total = geometry.total_load;
        let mean_load = (total / geometry.stop_count().max(1) as f32).max(1e-4);
        let slack = (total - 1e-4).ceil().max(1.0) - total;
        let beyond = self.loads_beyond[at];
        [
            4.0 * load,
            f32::from(node == DEPOT),
            compress(2.0 * load / mean_load) - 0.7,
            compress(0.5 / mean_load) - 1.4,
            compress(total.min(60.0) / 2.0) - 1.4,
            2.0 * slack - 1.0,
            1.0 / (1.0 + 10.0 * slack),
            compress(slack / mean_load) - 1.0,
            2.0 * radius.min(1.5) - 1.0,
            compress(radius / spacing) - 1.3,
            compress(radius / span) - 1.0,
            compress(4.0 * spacing / geometry.mean_spacing) - 1.2,
            compress(2.0 * span / spacing) - 1.0,
            compress(beyond.min(60.0)) - 1.2,
            2.0 / (1.0 + beyond),
            2.0 / (1.0 + (total - beyond).max(0.0)),
        ]
    }

    /// From the nearest neighbours: whether the node sticks out, as a route's far end does.
    fn nearby(&self, node: Node) -> [f32; 8] {
        let (geometry, at) = (self.geometry, node as usize);
        let (spacing, span) = (geometry.spacings[at], geometry.spans[at]);
        let near = geometry.neighbours(node);
        let (mut to_farther, mut to_nearer) = (10.0 * spacing, 10.0 * spacing);
        let (mut farther, mut close, mut close_farther, mut wide_farther) = (0.0, 0.0, 0.0, 0.0);
        let mut lean = 0.0;
        for (rank, &(other, distance)) in near.iter().enumerate() {
            let (load, spans_away) = (geometry.loads[other as usize], distance / span);
            let weight = 1.0 / (1.0 + spans_away.powi(4));
            close += load * weight;
            lean += (geometry.radius(other) - geometry.radius(node)) / spacing / (2 + rank) as f32;
            if other > node {
                to_farther = to_farther.min(distance);
                farther += f32::from(rank < 8);
                close_farther += load * weight;
                wide_farther += load / (1.0 + (0.6 * spans_away).powi(4));
            } else {
                to_nearer = to_nearer.min(distance);
            }
        }
        let rank_distance = |rank: usize| near.get(rank).map_or(0.0, |&(_, distance)| distance);
        [
            compress(3.0 * to_farther / spacing) - 1.0,
            compress(3.0 * to_nearer / spacing) - 1.0,
            compress(3.0 * rank_distance(1) / spacing) - 0.8,
            farther / 4.0 - 1.0,
            compress(4.0 * close) - 1.2,
            compress(8.0 * close_farther) - 1.2,
            compress(4.0 * wide_farther) - 1.2,
            compress(lean),
        ]
    }

    /// From the landmarks: the load behind the node, around it, and in its direction.
    fn afar(&self, node: Node) -> [f32; 8] {
        let geometry = self.geometry;
        let (own_radius, per_span) = (geometry.radius(node), 1.0 / geometry.spans[node as usize]);
        let mut distances = [0.0; LANDMARKS];
        for (distance, &landmark) in distances.iter_mut().zip(&self.landmarks) {
            *distance = geometry.distance(self.instance, node, landmark);
        }
        let fade = |x: f32| 1.0 / (1.0 + x * x);
        let mut sums = [[0.0; LANES]; 8];
        for start in (0..self.landmarks.len().min(LANDMARKS)).step_by(LANES) {
            for lane in 0..LANES {
                let at = (start + lane) % LANDMARKS;
                let (distance, radius) = (distances[at], self.landmark_radii[at]);
                let outward = radius - own_radius;
                let (detour, spans_away) = ((distance - outward) * per_span, distance * per_span);
                let bend = (distance * distance - outward * outward) / (own_radius * radius + 1e-9);
                let (ring, behind) =
                    (fade(0.16 * spans_away * spans_away), f32::from(outward > 0.0));
                let (narrow, wide) = (fade(12.0 * bend), fade(2.0 * bend));
                let weights = [
                    fade(4.0 * detour) * behind,
                    fade(detour) * behind,
                    ring * behind,
                    ring,
                    narrow * behind,
                    narrow,
                    wide * behind,
                    wide,
                ];
                for (sum, weight) in sums.iter_mut().zip(weights) {
                    sum[lane] += weight * self.landmark_loads[at];
                }
            }
        }
        sums.map(|lanes| compress(3.0 * lanes.iter().sum::<f32>().min(20.0)) - 1.2)
    }
}
