//! The Seed Transformer's outputs for one day, and the seeds that follow from them.

use std::cmp::Reverse;

use super::geometry::Geometry;
use super::links::Links;
use super::packing::Seeds;
use super::regions::ordered;
use super::seeds::{Heads, NOISE_SCALE, Pools, SeedChoice, gumbel};
use super::tile::Tile;
use ncfrs_core::bundle::SoftPacking;
use ncfrs_core::problem::{Instance, Node};

/// What the Seed Transformer made of one day.
pub struct Encoding {
    pub(super) geometry: Geometry,
    pub(super) links: Links,
    pub(super) pools: Pools,
    pub(super) tiles: Vec<Tile>,
    pub(super) packing: Option<SoftPacking>,
    /// In the order of [`SEED_OUTPUTS`](super::SEED_OUTPUTS), each with the same number of values for every node.
    pub(super) outputs: [Vec<f32>; 6],
}

impl Encoding {
    /// Algorithm 1: exactly `count` distinct seeds, at most one a stop. `noise` seeds a random draw.
    pub fn seeds(&self, instance: &Instance, count: usize, noise: Option<u64>) -> Seeds {
        self.choice(instance).pick(count, noise.map(|seed| (seed, NOISE_SCALE)))
    }

    fn choice<'a>(&'a self, instance: &'a Instance<'a>) -> SeedChoice<'a> {
        let Self { geometry, pools, packing, outputs: [logits, latents, _, shapes, ..], .. } = self;
        let heads = Heads { logits, latents, shapes };
        SeedChoice { instance, geometry, pools, heads, packing: *packing }
    }

    /// The likeliest seed of each of the `count` longest clusters, which is the kind of seed that
    /// the Clustering Transformer learnt from. `noise` seeds a random draw.
    pub fn seeds_of(
        &self,
        instance: &Instance,
        mut clusters: Vec<Vec<Node>>,
        count: usize,
        noise: Option<u64>,
    ) -> Seeds {
        let mut noise = noise.map(fastrand::Rng::with_seed);
        let mut score = |stop: Node| {
            let shift = noise.as_mut().map_or(0.0, |rng| NOISE_SCALE * gumbel(rng));
            (ordered(self.outputs[0][stop as usize] + shift), stop)
        };
        clusters.sort_by_key(|cluster| Reverse(cluster.len()));
        let seed = |cluster: &Vec<Node>| cluster.iter().map(|&stop| score(stop)).max();
        let seeds = clusters.iter().take(count).filter_map(seed).map(|(_, stop)| stop);
        self.choice(instance).pack(seeds.collect())
    }

    /// Whether some stops lie far from all towns.
    pub fn has_remote_stops(&self) -> bool {
        self.pools.has_remote_stops()
    }

    /// Each stop's seed logit; that of node `n` is at `n - 1`.
    pub fn seed_logits(&self) -> &[f32] {
        &self.outputs[0][1..]
    }
}
