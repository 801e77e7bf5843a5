//! Algorithm 1: seeds, each of which fills a vehicle with the stops most like it.

use std::cmp::Reverse;
use std::collections::BinaryHeap;

use super::geometry::{Geometry, PAIR_FEATURES};
use super::layout::SoftPacking;
use super::regions::{Regions, lowest, ordered};
use crate::problem::{Instance, Node};

/// The width of the contrastive space.
pub const LATENT_WIDTH: usize = 16;
/// The contrastive loss's temperature.
pub const TEMPERATURE: f32 = 0.1;
/// How far a random draw moves the seed logits, unless the caller says.
pub const NOISE_SCALE: f32 = 1.2;

/// A seed looks at this many vehicles' worth of stops.
const POOL_VEHICLES: usize = 6;
const REGION_SIZE: usize = 64;
/// Puts packed stops behind all others, yet keeps their order for when no other is left.
const PACKED_PENALTY: f32 = 1000.0;

/// The stops that might share a seed's vehicle.
pub struct Pools {
    regions: Regions,
    size: usize,
}

impl Pools {
    /// Sizes the pools for routes of the day's mean length.
    pub fn new(instance: &Instance, geometry: &Geometry) -> Self {
        let stops = geometry.stop_count();
        let size = POOL_VEHICLES * (stops as f32 / geometry.total_load.max(1.0)).ceil() as usize;
        let region = if stops <= 4 * size { stops } else { REGION_SIZE };
        Self { regions: Regions::new(instance, geometry, instance.stops().collect(), region), size }
    }

    /// The other stops that are least out of the way to `seed`, in that order.
    pub fn of(&self, instance: &Instance, geometry: &Geometry, seed: Node) -> Vec<Node> {
        let mut near = self.regions.around(instance, geometry, seed, 4 * self.size);
        near.retain(|&stop| stop != seed);
        lowest(&near, self.size, |stop| geometry.reach(instance, seed, stop))
    }
}

/// The Seed Transformer's heads, a row for each node.
pub struct Heads<'a> {
    /// Seed logits.
    pub logits: &'a [f32],
    /// Unit vectors in the contrastive space.
    pub latents: &'a [f32],
    /// What each pair feature adds to a similarity; empty for a model without geometry.
    pub shapes: &'a [f32],
}

/// One day's seed choice.
pub struct SeedChoice<'a> {
    /// The day.
    pub instance: &'a Instance<'a>,
    /// Its geometry.
    pub geometry: &'a Geometry,
    /// Its pools.
    pub pools: &'a Pools,
    /// What the Seed Transformer made of it.
    pub heads: Heads<'a>,
    /// How a seed's vehicle is filled.
    pub packing: Option<SoftPacking>,
}

impl SeedChoice<'_> {
    /// `count` distinct stops, or all stops. `noise` is a random seed and a scale.
    pub fn pick(&self, count: usize, noise: Option<(u64, f32)>) -> Vec<Node> {
        let mut logits = self.heads.logits.to_vec();
        if let Some((seed, scale)) = noise {
            let mut rng = fastrand::Rng::with_seed(seed);
            logits.iter_mut().for_each(|logit| *logit += scale * gumbel(&mut rng));
        }
        // The share of each stop that no vehicle has taken.
        let mut free = vec![1.0; logits.len()];
        let entry = |stop: Node, free: &[f32]| {
            let (logit, free) = (logits[stop as usize], free[stop as usize]);
            let penalty = self.packing.map_or(PACKED_PENALTY * (1.0 - free), |packing| {
                -packing.suppression * free.max(1e-12).ln()
            });
            (ordered(logit - penalty), Reverse(stop))
        };
        let mut queue: BinaryHeap<_> = self.instance.stops().map(|it| entry(it, &free)).collect();
        let mut seeds = Vec::new();
        while seeds.len() < count
            && let Some(queued @ (_, Reverse(stop))) = queue.pop()
        {
            // Scores only fall, so one that is still as it was queued is the highest.
            if entry(stop, &free) != queued {
                queue.push(entry(stop, &free));
                continue;
            }
            seeds.push(stop);
            free[stop as usize] = 0.0;
            let pool = self.pools.of(self.instance, self.geometry, stop).into_iter();
            let pool = pool.map(|other| (other as usize, self.similarity(stop, other))).collect();
            let room = 1.0 - self.geometry.loads[stop as usize];
            match self.packing {
                Some(packing) => self.pack_shares(pool, room, packing.sharpness, &mut free),
                None => self.pack_whole(pool, room, &mut free),
            }
        }
        seeds
    }

    fn similarity(&self, seed: Node, other: Node) -> f32 {
        let dot = |a: &[f32], b: &[f32]| a.iter().zip(b).map(|(a, b)| a * b).sum::<f32>();
        let latent = |node| &self.heads.latents[node as usize * LATENT_WIDTH..][..LATENT_WIDTH];
        let at = seed as usize * PAIR_FEATURES;
        let shape = self.heads.shapes.get(at..at + PAIR_FEATURES);
        dot(latent(seed), latent(other)) / TEMPERATURE
            + shape.map_or(0.0, |it| dot(it, &self.geometry.pair(self.instance, seed, other)))
    }

    fn pack_whole(&self, mut pool: Vec<(usize, f32)>, mut room: f32, free: &mut [f32]) {
        pool.sort_unstable_by_key(|&(stop, similarity)| (Reverse(ordered(similarity)), stop));
        for (stop, _) in pool {
            let load = self.geometry.loads[stop];
            if free[stop] > 0.0 && load <= room + 1e-6 {
                (free[stop], room) = (0.0, room - load);
            }
        }
    }

    /// Takes a logistic share of each stop, with the threshold at which the vehicle is just full.
    fn pack_shares(
        &self,
        mut pool: Vec<(usize, f32)>,
        room: f32,
        sharpness: f32,
        free: &mut [f32],
    ) {
        let most = pool.iter().map(|&(_, similarity)| similarity).fold(f32::MIN, f32::max);
        pool.iter_mut().for_each(|(_, it)| *it = (sharpness * (*it - most)).max(-60.0).exp());
        let left = |odds: f32, scale: f32| 1.0 / (1.0 + odds * scale);
        let (mut low, mut high) = (-8.0_f32, 6.0 * sharpness.min(10.0));
        for _ in 0..12 {
            let middle = 0.5 * (low + high);
            let scale = middle.exp();
            let taken = |&(stop, odds): &(usize, f32)| {
                self.geometry.loads[stop] * free[stop] * (1.0 - left(odds, scale))
            };
            *(if pool.iter().map(taken).sum::<f32>() > room { &mut high } else { &mut low }) =
                middle;
        }
        for (stop, odds) in pool {
            free[stop] *= left(odds, low.exp());
        }
    }
}

/// Noise whose arg-max is a draw from the softmax.
pub fn gumbel(rng: &mut fastrand::Rng) -> f32 {
    -(-rng.f32().clamp(1e-7, 1.0 - 1e-7).ln()).ln()
}
