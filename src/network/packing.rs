//! How a seed's vehicle is filled in Algorithm 1, and which vehicles took each stop.

use std::cmp::Reverse;

use super::geometry::Geometry;
use super::regions::ordered;
use ncfrs_core::problem::Node;

/// A stop remembers this many of the vehicles that took a part of it.
const CLAIMS: usize = 2;
/// A smaller part of a stop counts as none.
pub(super) const LEAST_SHARE: f32 = 0.05;

/// Seeds, and the loads that their vehicles took.
#[derive(Clone)]
pub struct Seeds {
    /// A cluster's number is its seed's index here.
    pub nodes: Vec<Node>,
    /// For each node, clusters and their shares of it, the largest first.
    claims: Vec<[(u32, f32); CLAIMS]>,
    /// The share of each node that no vehicle has taken.
    free: Vec<f32>,
    /// What the last vehicle can still take.
    room: f32,
}

impl Seeds {
    /// Seeds whose vehicles hold nothing else.
    pub fn bare(geometry: &Geometry, nodes: &[Node]) -> Self {
        let count = geometry.loads.len();
        let (claims, free) = (vec![Default::default(); count], vec![1.0; count]);
        let mut seeds = Self { nodes: Vec::new(), claims, free, room: 0.0 };
        nodes.iter().for_each(|&node| seeds.open(geometry, node));
        seeds
    }

    /// The clusters that took a part of a node, and their shares.
    pub(super) fn claims(&self, node: Node) -> impl Iterator<Item = (u32, f32)> {
        self.claims[node as usize].into_iter().filter(|&(_, share)| share >= LEAST_SHARE)
    }

    pub(super) fn free(&self, node: Node) -> f32 {
        self.free[node as usize]
    }

    pub(super) fn room(&self) -> f32 {
        self.room
    }

    /// Keeps a stop from the vehicles before its own.
    pub(super) fn reserve(&mut self, seed: Node) {
        self.free[seed as usize] = 0.0;
    }

    /// Begins a vehicle, with its seed on board.
    pub(super) fn open(&mut self, geometry: &Geometry, seed: Node) {
        self.claims[seed as usize] = Default::default();
        (self.free[seed as usize], self.room) = (1.0, 1.0);
        self.nodes.push(seed);
        self.take(geometry, seed, 1.0);
    }

    /// Puts a share of a stop into the last vehicle.
    pub(super) fn take(&mut self, geometry: &Geometry, stop: Node, share: f32) {
        let (at, mut claim) = (stop as usize, (self.nodes.len() as u32 - 1, share));
        self.room -= share * geometry.loads[at];
        for held in &mut self.claims[at] {
            if claim.1 > held.1 {
                std::mem::swap(held, &mut claim);
            }
        }
        self.free[at] = (self.free[at] - share).max(0.0);
    }

    /// The paper's way: whole stops, the most similar first.
    pub(super) fn pack_whole(&mut self, geometry: &Geometry, mut pool: Vec<(Node, f32)>) {
        pool.sort_unstable_by_key(|&(stop, similarity)| (Reverse(ordered(similarity)), stop));
        for (stop, _) in pool {
            if self.free(stop) > 0.0 && geometry.loads[stop as usize] <= self.room + 1e-6 {
                self.take(geometry, stop, 1.0);
            }
        }
    }

    /// Takes a logistic share of each stop, with the threshold at which the vehicle is just full.
    pub(super) fn pack_shares(
        &mut self,
        geometry: &Geometry,
        mut pool: Vec<(Node, f32)>,
        sharpness: f32,
    ) {
        let most = pool.iter().map(|&(_, similarity)| similarity).fold(f32::MIN, f32::max);
        pool.iter_mut().for_each(|(_, it)| *it = (sharpness * (*it - most)).max(-60.0).exp());
        let left = |odds: f32, scale: f32| 1.0 / (1.0 + odds * scale);
        let (mut low, mut high) = (-8.0_f32, 6.0 * sharpness.min(10.0));
        for _ in 0..12 {
            let middle = 0.5 * (low + high);
            let scale = middle.exp();
            let taken = |&(stop, odds): &(Node, f32)| {
                geometry.loads[stop as usize] * self.free(stop) * (1.0 - left(odds, scale))
            };
            let overflows = pool.iter().map(taken).sum::<f32>() > self.room;
            *(if overflows { &mut high } else { &mut low }) = middle;
        }
        let scale = low.exp();
        for (stop, odds) in pool {
            let (free, left) = (self.free(stop), left(odds, scale));
            self.take(geometry, stop, free * (1.0 - left));
            // A difference would round to 0, and lose the order of the stops that are all but taken.
            self.free[stop as usize] = free * left;
        }
    }

    /// Fills what room is left with what is free of `stops`, in their order.
    pub(super) fn top_up(&mut self, geometry: &Geometry, stops: &[Node]) {
        for &stop in stops {
            if self.room <= 0.0 {
                break;
            }
            let fitting = self.room / geometry.loads[stop as usize];
            self.take(geometry, stop, fitting.min(0.999 * self.free(stop)));
        }
    }
}
