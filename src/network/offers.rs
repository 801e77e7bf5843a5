//! The seeds that each stop is offered, and the Clustering Transformer's inputs.

use super::geometry::{Geometry, PAIR_FEATURES, compress};
use super::inputs::{Rows, Sheet};
use super::links::Links;
use super::packing::Seeds;
use super::regions::{Regions, lowest};
use super::slots::{EMPTY_LOGIT, Slots};
use super::tile::Tile;
use ncfrs_core::bundle::Layout;
use ncfrs_core::problem::{DEPOT, Instance, Node};

/// The features of a stop and a seed: the pair's, and four more.
const OFFER_FEATURES: usize = PAIR_FEATURES + 4;
/// A stop chooses its candidates among about this many seeds near it.
const SEEDS_IN_VIEW: usize = 128;
const CLAIM_NEIGHBOURS: usize = 4;

/// For each node, the seeds that are least out of its way, as cluster numbers.
pub struct Offers<'a> {
    instance: &'a Instance<'a>,
    geometry: &'a Geometry,
    seeds: &'a [Node],
    packed: &'a Seeds,
    width: usize,
    clusters: Vec<u32>,
    /// For each cluster, how many nodes have it as their first offer.
    followers: Vec<u32>,
}

impl<'a> Offers<'a> {
    /// Offers each node `width` of the seeds, or all of them. A seed's first offer is itself.
    pub fn new(
        instance: &'a Instance<'a>,
        geometry: &'a Geometry,
        packed: &'a Seeds,
        width: usize,
    ) -> Self {
        let seeds = &packed.nodes[..];
        let width = width.min(seeds.len());
        let mut cluster_of = vec![u32::MAX; instance.node_count()];
        (0..).zip(seeds).for_each(|(cluster, &seed)| cluster_of[seed as usize] = cluster);
        let region = if seeds.len() <= SEEDS_IN_VIEW { SEEDS_IN_VIEW } else { SEEDS_IN_VIEW / 4 };
        let regions = Regions::new(instance, geometry, seeds.to_vec(), region);
        let mut clusters = Vec::with_capacity(instance.node_count() * width);
        let mut followers = vec![0; seeds.len()];
        for node in DEPOT..instance.node_count() as Node {
            let mut near = regions.around(instance, geometry, node, SEEDS_IN_VIEW);
            if cluster_of[node as usize] != u32::MAX && !near.contains(&node) {
                near.push(node);
            }
            let reach =
                |seed| if seed == node { -1.0 } else { geometry.reach(instance, seed, node) };
            clusters.extend(lowest(&near, width, reach).iter().map(|&it| cluster_of[it as usize]));
            let offers = &mut clusters[node as usize * width..];
            admit_claims(offers, packed, node);
            followers[offers[0] as usize] += 1;
        }
        Self { instance, geometry, seeds, packed, width, clusters, followers }
    }

    /// Offers a node.
    pub fn width(&self) -> usize {
        self.width
    }

    /// A node's offers, best first.
    pub fn of(&self, node: Node) -> &[u32] {
        &self.clusters[node as usize * self.width..][..self.width]
    }

    /// The tile with the stops of all seeds that its core is offered.
    pub(super) fn widen(&self, tile: &Tile) -> Tile {
        let mut tile = tile.clone();
        let seeds = self.clusters_in(&tile).into_iter().map(|it| self.seeds[it as usize]);
        tile.nodes.extend(seeds);
        tile.nodes.sort_unstable();
        tile.nodes.dedup();
        tile
    }

    fn clusters_in(&self, tile: &Tile) -> Vec<u32> {
        if tile.core.len() == self.instance.stop_count() {
            return (0..self.seeds.len() as u32).collect();
        }
        let mut clusters: Vec<u32> =
            tile.core.iter().flat_map(|&it| self.of(it)).copied().collect();
        clusters.sort_unstable();
        clusters.dedup();
        clusters
    }

    /// The inputs that do not come from the Seed Transformer. The tile must hold its seeds' stops.
    pub fn cluster_inputs(&self, tile: &Tile, links: &Links, layout: &Layout) -> Vec<Sheet> {
        let (clusters, width) = (self.clusters_in(tile), layout.candidates);
        let mut seeds = Vec::with_capacity(tile.nodes.len() * width);
        for &node in &tile.nodes {
            let local = |slot| clusters.binary_search(self.of(node).get(slot)?).ok();
            seeds.extend((0..width).map(local));
        }
        let slots = Slots { clusters, seeds, width };
        let neighbours = tile.attended_rows(links);
        let seed_row = |&cluster: &u32| tile.row(self.seeds[cluster as usize]).unwrap_or(0);
        let mut sheets = slots.token_inputs(slots.clusters.iter().map(seed_row), &neighbours);
        sheets.extend(self.transport_inputs(tile, &slots));
        if layout.geometry {
            sheets.extend([self.pair_features(tile, &slots), slots.around(&neighbours)]);
            sheets.push(self.claims(tile, &slots));
        }
        sheets
    }

    /// The marginals of the transport problem. A vehicle that also serves other tiles has only
    /// a share of its room here.
    fn transport_inputs(&self, tile: &Tile, slots: &Slots) -> Vec<Sheet> {
        let (mut loads, mut load) = (Vec::with_capacity(slots.seeds.len()), 0.0);
        let mut room = vec![0.0; slots.clusters.len()];
        for (&node, row) in tile.nodes.iter().zip(slots.seeds.chunks(slots.width)) {
            let own = row[0].map_or(0.0, |_| self.geometry.loads[node as usize]);
            loads.extend(std::iter::repeat_n(own, slots.width));
            load += own;
            row[0].inspect(|&seed| room[seed] += 1.0);
        }
        for (room, &cluster) in room.iter_mut().zip(&slots.clusters) {
            *room /= self.followers[cluster as usize].max(1) as f32;
        }
        let fleet = load * self.seeds.len() as f32 / self.geometry.total_load.max(1e-9);
        if tile.core.len() < self.instance.stop_count() {
            let scale = fleet / room.iter().sum::<f32>().max(1e-9);
            room.iter_mut().for_each(|room| *room *= scale);
        }
        let mask = slots.seeds.iter().map(|seed| seed.map_or(EMPTY_LOGIT, |_| 0.0)).collect();
        slots.transport_inputs([mask, loads, room], load)
    }

    /// For each slot, the share of its stop that Algorithm 1 gave to its seed, and the mean of that
    /// share over the stop's nearest neighbours.
    fn claims(&self, tile: &Tile, slots: &Slots) -> Sheet {
        let mut features = vec![0.0; 2 * slots.seeds.len()];
        for (&node, row) in tile.nodes.iter().zip(features.chunks_mut(2 * slots.width)) {
            let near = self.geometry.neighbours(node).iter().take(CLAIM_NEIGHBOURS);
            let near = near.map(|&(other, _)| (other, 1, 2.0 / CLAIM_NEIGHBOURS as f32));
            for (other, column, weight) in near.chain([(node, 0, 2.0)]) {
                for (cluster, share) in self.packed.claims(other) {
                    if let Some(slot) = self.of(node).iter().position(|&it| it == cluster) {
                        row[2 * slot + column] += weight * share;
                    }
                }
            }
        }
        Sheet::floats("claims", Rows::Pairs, 2, features)
    }

    fn pair_features(&self, tile: &Tile, slots: &Slots) -> Sheet {
        let Self { instance, geometry, .. } = *self;
        let spare = compress(2.0 * (self.seeds.len() as f32 - geometry.total_load).clamp(0.0, 3.0));
        let mut features = Vec::with_capacity(slots.seeds.len() * OFFER_FEATURES);
        for &node in &tile.nodes {
            let mut least = None;
            for &cluster in self.of(node) {
                let seed = self.seeds[cluster as usize];
                let reach = geometry.reach(instance, seed, node);
                let regret =
                    (reach - *least.get_or_insert(reach)) / geometry.spacings[node as usize];
                let seed_spans = reach / geometry.spans[seed as usize];
                features.extend(geometry.pair(instance, node, seed));
                features.extend([compress(2.0 * regret) - 1.0, compress(2.0 * seed_spans) - 1.0]);
                features.extend([f32::from(seed == node), spare]);
            }
            features.resize(features.len() + (slots.width - self.width) * OFFER_FEATURES, 0.0);
        }
        Sheet::floats("pairs", Rows::Pairs, OFFER_FEATURES, features)
    }
}

/// Puts the vehicles that packed a node in place of its last offers. Where Algorithm 1 found room
/// for all load, the transport problem then has a solution.
fn admit_claims(offers: &mut [u32], packed: &Seeds, node: Node) {
    let is_claim = |offer: u32| packed.claims(node).any(|(cluster, _)| cluster == offer);
    for (cluster, _) in packed.claims(node) {
        if !offers.contains(&cluster)
            && let Some(last) = offers[1..].iter_mut().rfind(|offer| !is_claim(**offer))
        {
            *last = cluster;
        }
    }
}
