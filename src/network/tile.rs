//! The part of a day that one run of a graph sees, and the Seed Transformer's inputs for it.

use super::features::{NODE_FEATURES, NodeFeatures, PLAIN_FEATURES};
use super::geometry::{Geometry, PAIR_FEATURES};
use super::inputs::{Rows, Sheet};
use super::links::Links;
use super::regions::Regions;
use ncfrs_core::bundle::Layout;
use ncfrs_core::problem::{DEPOT, Instance, Node};

/// The most stops that a tile answers for. It bounds the memory of a run.
pub const TILE_STOPS: usize = 2048;
/// The most nodes that a tile holds, with those that are there as context.
pub(super) const TILE_NODES: usize = 2 * TILE_STOPS + 1;

/// Some stops, the depot, and their neighbours.
#[derive(Clone)]
pub struct Tile {
    /// The stops whose results are kept.
    pub(super) core: Vec<Node>,
    /// A graph's rows, in rising order.
    pub(super) nodes: Vec<Node>,
}

impl Tile {
    /// A whole day.
    pub fn whole(instance: &Instance) -> Self {
        let nodes = (DEPOT..instance.node_count() as Node).collect();
        Self { core: instance.stops().collect(), nodes }
    }

    /// Tiles whose cores, of at most `size` stops, hold each stop once.
    pub(super) fn cover(instance: &Instance, geometry: &Geometry, size: usize) -> Vec<Self> {
        if instance.stop_count() <= size {
            return vec![Self::whole(instance)];
        }
        let regions = Regions::new(instance, geometry, instance.stops().collect(), size);
        let mut last_tile = vec![usize::MAX; instance.node_count()];
        let tiles = regions.leaves().enumerate().map(|(tile, core)| {
            let mut nodes = core.to_vec();
            core.iter().for_each(|&stop| last_tile[stop as usize] = tile);
            for &(other, _) in core.iter().flat_map(|&stop| geometry.neighbours(stop)) {
                if std::mem::replace(&mut last_tile[other as usize], tile) != tile {
                    nodes.push(other);
                }
            }
            nodes.truncate(TILE_NODES - 1);
            nodes.push(DEPOT);
            nodes.sort_unstable();
            Self { core: core.to_vec(), nodes }
        });
        tiles.collect()
    }

    /// A node's row, if the tile holds it.
    #[inline]
    pub(super) fn row(&self, node: Node) -> Option<usize> {
        let in_place = self.nodes.get(node as usize) == Some(&node);
        if in_place { Some(node as usize) } else { self.nodes.binary_search(&node).ok() }
    }

    /// For each slot of each row, the row that it attends to: its own where the tile ends.
    pub fn attended_rows(&self, links: &Links) -> Vec<i32> {
        let mut rows = Vec::with_capacity(self.nodes.len() * links.slots());
        for (row, &node) in self.nodes.iter().enumerate() {
            let others = links.of(node).iter();
            rows.extend(others.map(|&other| self.row(other).unwrap_or(row) as i32));
        }
        rows
    }

    /// The Seed Transformer's inputs, but for places.
    pub fn seed_inputs(
        &self,
        instance: &Instance,
        geometry: &Geometry,
        (features, links): (&NodeFeatures, &Links),
        layout: &Layout,
    ) -> Vec<Sheet> {
        let columns = if layout.geometry { NODE_FEATURES } else { PLAIN_FEATURES };
        let mut nodes = Vec::with_capacity(self.nodes.len() * columns);
        self.nodes.iter().for_each(|&node| nodes.extend(&features.of(node)[..columns]));
        let rows = self.attended_rows(links);
        let mut sheets = vec![
            Sheet::floats("nodes", Rows::Nodes, columns, nodes),
            Sheet::indices("neighbours", [Rows::Nodes, Rows::Nodes], layout.slots(), rows),
        ];
        if layout.geometry {
            let mut edges = Vec::with_capacity(self.nodes.len() * layout.slots() * PAIR_FEATURES);
            for &node in &self.nodes {
                for &other in links.of(node) {
                    edges.extend(geometry.pair(instance, node, other));
                }
            }
            sheets.push(Sheet::floats("edges", Rows::Links, PAIR_FEATURES, edges));
            let links = 0..self.nodes.len() * layout.slots();
            let owners = links.map(|link| (link / layout.slots()) as i32).collect();
            sheets.push(Sheet::indices("link_nodes", [Rows::Links, Rows::Nodes], 1, owners));
        }
        sheets
    }
}
