//! The nodes that each node attends to.

use super::geometry::Geometry;
use super::regions::lowest;
use ncfrs_core::bundle::Layout;
use ncfrs_core::problem::{DEPOT, Instance, Node};

/// The loneliest quarter of the stops are remote, but no more than this many.
const REMOTE_STOPS: usize = 64;
/// A remote link reaches beyond this many neighbours.
const NEAR_STOPS: usize = 12;

/// For each node, the node in each attention slot.
pub struct Links {
    slots: usize,
    nodes: Vec<Node>,
}

impl Links {
    /// Neighbours, then remote stops. The depot takes the last neighbour's slot where it is nearer,
    /// and a node fills the slots that a small day leaves empty with itself.
    ///
    /// A stop beside a town has all its neighbours in that town. Remote links show it the other
    /// stops out in the country, with which it most likely shares a route.
    pub fn new(instance: &Instance, geometry: &Geometry, layout: &Layout) -> Self {
        let stops: Vec<Node> = instance.stops().collect();
        let count = if layout.remote_links == 0 { 0 } else { REMOTE_STOPS.min(stops.len() / 4) };
        let remote = lowest(&stops, count, |stop| -geometry.spacings[stop as usize]);
        let mut nodes = Vec::with_capacity(instance.node_count() * layout.slots());
        for node in DEPOT..instance.node_count() as Node {
            let near = geometry.neighbours(node);
            let at_rank = |&rank: &usize| near.get(rank).copied().unwrap_or((node, f32::INFINITY));
            nodes.extend(layout.neighbour_ranks.iter().map(|rank| at_rank(rank).0));
            let last = layout.neighbour_ranks.last().map(at_rank);
            if last.is_some_and(|(_, distance)| geometry.radius(node) < distance) {
                nodes.pop();
                nodes.push(DEPOT);
            }
            let is_near = |it| it == node || near.iter().take(NEAR_STOPS).any(|near| near.0 == it);
            let reach =
                |it| if is_near(it) { f32::MAX } else { geometry.reach(instance, it, node) };
            nodes.extend(lowest(&remote, layout.remote_links, reach));
            nodes.resize((node as usize + 1) * layout.slots(), node);
        }
        Self { slots: layout.slots(), nodes }
    }

    pub(super) fn slots(&self) -> usize {
        self.slots
    }

    pub(super) fn of(&self, node: Node) -> &[Node] {
        &self.nodes[node as usize * self.slots..][..self.slots]
    }
}
