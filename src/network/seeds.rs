//! Algorithm 1: seeds, each of which fills a vehicle with the stops most like it.

use std::cmp::Reverse;
use std::collections::BinaryHeap;

use super::geometry::{Geometry, PAIR_FEATURES};
use super::packing::{LEAST_SHARE, Seeds};
use super::regions::{Regions, lowest, ordered};
use super::remote::Remote;
use ncfrs_core::bundle::SoftPacking;
use ncfrs_core::problem::{Instance, Node};

/// The width of the contrastive space.
pub const LATENT_WIDTH: usize = 16;
/// The contrastive loss's temperature.
pub const TEMPERATURE: f32 = 0.1;
/// How far a random draw moves the seed logits, unless the caller says.
pub const NOISE_SCALE: f32 = 1.2;

/// A seed looks at this many vehicles' worth of stops.
const POOL_VEHICLES: usize = 6;
const REGION_SIZE: usize = 64;
/// What a seed logit loses, times the root of the vehicle loads that lie farther out.
const INWARD_PENALTY: f32 = 0.3;
/// Puts packed stops behind all others, yet keeps their order for when no other is left.
const PACKED_PENALTY: f32 = 1000.0;

/// The stops that might share a seed's vehicle.
pub struct Pools {
    regions: Regions,
    size: usize,
    remote: Remote,
}

impl Pools {
    /// Sizes the pools for routes of the day's mean length.
    pub fn new(instance: &Instance, geometry: &Geometry) -> Self {
        let stops = geometry.stop_count();
        let size = POOL_VEHICLES * (stops as f32 / geometry.total_load.max(1.0)).ceil() as usize;
        let region = if stops <= 4 * size { stops } else { REGION_SIZE };
        Self {
            regions: Regions::new(instance, geometry, instance.stops().collect(), region),
            size,
            remote: Remote::new(instance, geometry),
        }
    }

    pub(super) fn has_remote_stops(&self) -> bool {
        !self.remote.is_empty()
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
    pub fn pick(&self, count: usize, noise: Option<(u64, f32)>) -> Seeds {
        let mut logits = self.urgencies();
        if let Some((seed, scale)) = noise {
            let mut rng = fastrand::Rng::with_seed(seed);
            logits.iter_mut().for_each(|logit| *logit += scale * gumbel(&mut rng));
        }
        let entry = |stop: Node, seeds: &Seeds| {
            let (logit, free) = (logits[stop as usize], seeds.free(stop));
            let penalty = self.packing.map_or(PACKED_PENALTY * (1.0 - free), |packing| {
                -packing.suppression * free.max(1e-12).ln()
            });
            (ordered(logit - penalty), Reverse(stop))
        };
        let (mut seeds, mut spent) = (Seeds::bare(self.geometry, &[]), Vec::new());
        let mut queue: BinaryHeap<_> = self.instance.stops().map(|it| entry(it, &seeds)).collect();
        while seeds.nodes.len() < count
            && let Some(queued @ (_, Reverse(stop))) = queue.pop()
        {
            // Scores only fall, so one that is still as it was queued is the highest.
            if entry(stop, &seeds) == queued {
                self.fill(stop, &mut seeds, &mut spent);
            } else {
                queue.push(entry(stop, &seeds));
            }
        }
        seeds
    }

    /// Fills the vehicles of these seeds, in the order in which [`pick`](Self::pick) would.
    pub fn pack(&self, mut nodes: Vec<Node>) -> Seeds {
        let urgencies = self.urgencies();
        nodes.sort_unstable_by_key(|&seed| (Reverse(ordered(urgencies[seed as usize])), seed));
        let (mut seeds, mut spent) = (Seeds::bare(self.geometry, &[]), Vec::new());
        nodes.iter().for_each(|&seed| seeds.reserve(seed));
        nodes.iter().for_each(|&seed| self.fill(seed, &mut seeds, &mut spent));
        seeds
    }

    /// The logits, less a little for the load that lies farther out. What the far vehicles leave
    /// over then lies inwards, where a later one can take it on its way.
    fn urgencies(&self) -> Vec<f32> {
        let Self { geometry, heads, packing, .. } = self;
        let inward = packing.map_or(0.0, |_| INWARD_PENALTY);
        let mean_load = geometry.total_load / heads.logits.len() as f32;
        let penalty = |farther: usize| inward * (mean_load * farther as f32).sqrt();
        let farther = (0..heads.logits.len()).rev();
        heads.logits.iter().zip(farther).map(|(logit, farther)| logit - penalty(farther)).collect()
    }

    /// Opens a seed's vehicle and fills it. Where the pool has too little left, it takes the nearest
    /// free load instead: the least fleet has no room to waste.
    fn fill(&self, seed: Node, seeds: &mut Seeds, spent: &mut Vec<bool>) {
        let Self { instance, geometry, pools, .. } = *self;
        seeds.open(geometry, seed);
        let pool = pools.of(instance, geometry, seed).into_iter();
        let pool = pool.map(|other| (other, self.similarity(seed, other))).collect();
        let Some(packing) = self.packing else { return seeds.pack_whole(geometry, pool) };
        pools.remote.collect(instance, geometry, seed, seeds);
        seeds.pack_shares(geometry, pool, packing.sharpness);
        if seeds.room() > LEAST_SHARE {
            let is_free = |stop| seeds.free(stop) >= LEAST_SHARE;
            let near =
                pools.regions.open_around(instance, geometry, seed, pools.size, is_free, spent);
            let near = lowest(&near, pools.size, |stop| geometry.reach(instance, seed, stop));
            seeds.top_up(geometry, &near);
        }
    }

    fn similarity(&self, seed: Node, other: Node) -> f32 {
        let dot = |a: &[f32], b: &[f32]| a.iter().zip(b).map(|(a, b)| a * b).sum::<f32>();
        let latent = |node| &self.heads.latents[node as usize * LATENT_WIDTH..][..LATENT_WIDTH];
        let at = seed as usize * PAIR_FEATURES;
        let shape = self.heads.shapes.get(at..at + PAIR_FEATURES);
        dot(latent(seed), latent(other)) / TEMPERATURE
            + shape.map_or(0.0, |it| dot(it, &self.geometry.pair(self.instance, seed, other)))
    }
}

/// Noise whose arg-max is a draw from the softmax.
pub fn gumbel(rng: &mut fastrand::Rng) -> f32 {
    -(-rng.f32().clamp(1e-7, 1.0 - 1e-7).ln()).ln()
}
