//! Adds to the network's costs the detour that each stop would mean for each vehicle.
//!
//! The network says how likely a stop is to ride in a vehicle, not what it costs to be wrong. When
//! capacity forces some stop out of its likeliest vehicle, it should be one that another passes.

use super::Candidates;
use super::geometry::Geometry;
use crate::problem::{Instance, Node};

/// A model with geometry gives this times the negative log of a pair's share as its cost.
pub const COST_A_NAT: f32 = 0.1;
/// What a detour as long as the stop's spacing costs, and the most that any does.
const DETOUR_COST: f32 = 0.3;
const MOST_COST: f32 = 2.0;
/// How much of the way from the depot to a farther stop is driven anyway.
const ON_THE_WAY: f32 = 0.7;
const LEAST_SHARE: f32 = 0.02;

/// Adds the expected detour from the nearest neighbour that rides in the vehicle, or from its seed.
pub(super) fn add(instance: &Instance, geometry: &Geometry, candidates: &mut Candidates) {
    let Candidates { ref seeds, width, ref clusters, ref mut costs } = *candidates;
    let shares: Vec<f32> = costs.iter().map(|cost| (-cost / COST_A_NAT).exp()).collect();
    let pairs = |stop: Node| (stop as usize - 1) * width..stop as usize * width;
    let mut near = Vec::new();
    for stop in instance.stops() {
        let radius = geometry.radius(stop);
        let detour = |other, distance| distance + ON_THE_WAY * (radius - geometry.radius(other));
        let others = geometry.neighbours(stop).iter();
        near.clear();
        near.extend(others.flat_map(|&(other, distance)| {
            let likely = pairs(other).filter(|&pair| shares[pair] >= LEAST_SHARE);
            let detour = detour(other, distance);
            likely.map(move |pair| (detour, pair))
        }));
        near.sort_unstable_by(|a, b| a.0.total_cmp(&b.0).then(a.1.cmp(&b.1)));
        for pair in pairs(stop) {
            let seed = seeds[clusters[pair] as usize];
            let from_seed = detour(seed, geometry.distance(instance, seed, stop));
            let (mut expected, mut none_yet) = (0.0, 1.0);
            for &(detour, other) in near.iter().filter(|it| clusters[it.1] == clusters[pair]) {
                expected += none_yet * shares[other] * detour.min(from_seed);
                none_yet *= 1.0 - shares[other];
            }
            let spacings = (expected + none_yet * from_seed) / geometry.spacings[stop as usize];
            costs[pair] += (DETOUR_COST * spacings).clamp(0.0, MOST_COST);
        }
    }
}
