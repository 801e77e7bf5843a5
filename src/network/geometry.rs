//! A day's distances and loads, free of units, and the features of a pair of nodes.

use ncfrs_core::bundle::NEIGHBOURS;
use ncfrs_core::problem::{DEPOT, Instance, Neighbours, Node};

/// The number of values in [`Geometry::pair`].
pub const PAIR_FEATURES: usize = 12;

/// The farthest stop is about this many ranks from the depot.
const RANKS_A_UNIT: f32 = 1e9;
/// Stands in for a missing road.
const FAR: f32 = 4.0;
/// Neighbours whose mean distance is a stop's spacing.
const SPACING_NEIGHBOURS: usize = 8;
/// How much plain distance counts, beside the detour, towards [`Geometry::reach`].
const DISTANCE_WEIGHT: f32 = 0.4;

/// Everything here comes from ranks of distances, so moving or rescaling a day changes none of it.
pub struct Geometry {
    symmetric: bool,
    /// Neighbours a node.
    width: usize,
    neighbours: Vec<(Node, f32)>,
    /// Each node's distance from the depot.
    pub(super) radii: Vec<f32>,
    /// Each node's demand, in vehicles.
    pub(super) loads: Vec<f32>,
    /// Each node's unit of length: about the distance to its near neighbours.
    pub(super) spacings: Vec<f32>,
    /// The radius around each node that holds one vehicle's load.
    pub(super) spans: Vec<f32>,
    pub(super) mean_spacing: f32,
    pub(super) total_load: f32,
}

impl Geometry {
    /// Measures a day. `neighbours` must be at least [`NEIGHBOURS`] wide, if the day has as many.
    pub fn new(instance: &Instance, neighbours: &Neighbours) -> Self {
        let capacity = instance.capacity(instance.roomiest_type(), 0).max(1) as f64;
        let loads = instance.demands(0).iter().map(|&demand| (demand as f64 / capacity).min(1.0));
        let mut geometry = Self {
            symmetric: instance.is_symmetric(),
            width: neighbours.width().min(NEIGHBOURS),
            neighbours: Vec::new(),
            radii: Vec::new(),
            total_load: loads.clone().sum::<f64>() as f32,
            loads: loads.map(|load| load as f32).collect(),
            spacings: Vec::new(),
            spans: Vec::new(),
            mean_spacing: 0.0,
        };
        let nodes = DEPOT..instance.node_count() as Node;
        geometry.radii = nodes.clone().map(|n| geometry.distance(instance, DEPOT, n)).collect();
        // Nodes are numbered outwards from the depot.
        let around_depot: Vec<Node> = instance.stops().take(geometry.width).collect();
        let mut lists = Vec::with_capacity(nodes.len() * geometry.width);
        for node in nodes {
            let near = if node == DEPOT { &around_depot } else { neighbours.of(node) };
            let near = near[..geometry.width].iter();
            lists.extend(near.map(|&other| (other, geometry.distance(instance, node, other))));
        }
        geometry.neighbours = lists;
        geometry.measure_scales();
        geometry
    }

    fn measure_scales(&mut self) {
        let nodes = DEPOT..self.radii.len() as Node;
        let spacing = |node| {
            let near = self.neighbours(node).iter().take(SPACING_NEIGHBOURS);
            near.clone().map(|&(_, distance)| distance).sum::<f32>() / near.len().max(1) as f32
        };
        let spacings: Vec<f32> = nodes.clone().map(spacing).collect();
        let sum: f64 = spacings[1..].iter().map(|&spacing| f64::from(spacing)).sum();
        // Stops that share addresses have no spacing of their own.
        let stops = self.stop_count().max(1) as f32;
        self.mean_spacing = (sum as f32 / stops).max(0.01 / stops.sqrt());
        self.spacings = spacings.iter().map(|own| 0.75 * own + 0.25 * self.mean_spacing).collect();
        self.spans = nodes.map(|node| self.span(node)).collect();
    }

    /// Beyond the known neighbours, the load is taken to grow with the area.
    fn span(&self, node: Node) -> f32 {
        let (mut load, mut radius) = (self.loads[node as usize], 0.0);
        for &(other, distance) in self.neighbours(node) {
            if load < 1.0 {
                (load, radius) = (load + self.loads[other as usize], distance);
            }
        }
        let spacing = self.spacings[node as usize];
        ((radius + 0.3 * spacing) / load.max(1e-3).sqrt()).min(FAR)
    }

    /// The number of nodes that are stops.
    pub fn stop_count(&self) -> usize {
        self.radii.len() - 1
    }

    /// A node's distance from the depot.
    pub fn radius(&self, node: Node) -> f32 {
        self.radii[node as usize]
    }

    /// A node's nearest stops and their distances, nearest first.
    pub fn neighbours(&self, node: Node) -> &[(Node, f32)] {
        &self.neighbours[node as usize * self.width..][..self.width]
    }

    /// The mean of the legs there and back.
    #[inline]
    pub fn distance(&self, instance: &Instance, a: Node, b: Node) -> f32 {
        let (there, back) = self.legs(instance, a, b);
        0.5 * (there + back)
    }

    #[inline]
    fn legs(&self, instance: &Instance, a: Node, b: Node) -> (f32, f32) {
        if a == b {
            return (0.0, 0.0);
        }
        let leg = |a, b| (instance.rank(instance.distance(a, b)) as f32 / RANKS_A_UNIT).min(FAR);
        let there = leg(a, b);
        (there, if self.symmetric { there } else { leg(b, a) })
    }

    /// How far out of the way `stop` is for a vehicle that drives to `seed`.
    #[inline]
    pub fn reach(&self, instance: &Instance, seed: Node, stop: Node) -> f32 {
        let distance = self.distance(instance, seed, stop);
        let detour = distance + self.radius(stop) - self.radius(seed);
        detour.max(0.0) + DISTANCE_WEIGHT * distance
    }

    /// Where `other` lies as seen from `node` and the depot.
    pub fn pair(&self, instance: &Instance, node: Node, other: Node) -> [f32; PAIR_FEATURES] {
        let (there, back) = self.legs(instance, node, other);
        let distance = 0.5 * (there + back);
        let (own_radius, radius) = (self.radius(node), self.radius(other));
        let outward = (radius - own_radius).max(-distance).min(distance);
        let across = ((distance - outward) * (distance + outward)).sqrt();
        let per_spacing = 1.0 / self.spacings[node as usize];
        let per_span = 1.0 / self.spans[node as usize];
        let tiny = 1e-3 * self.mean_spacing;
        let near = distance * per_spacing;
        let lengths = [
            near,
            outward * per_spacing,
            across * per_spacing,
            2.0 * (distance - outward) * per_spacing,
            2.0 * (distance + outward) * per_spacing,
            2.0 * distance * per_span,
            0.25 * (own_radius + radius - distance) * per_spacing,
            2.0 * outward * per_span,
        ];
        let [a, b, c, d, e, f, g, h] = lengths.map(compress);
        // Twice the sine of half the angle at the depot.
        let angle = (across / ((own_radius * radius).sqrt() + tiny)).min(2.0);
        let closeness = 2.0 / (1.0 + 2.0 * near * near);
        let one_way = (there - back) / (distance + tiny);
        [
            a - 0.5,
            b,
            c - 0.5,
            d - 0.5,
            e - 0.5,
            f - 0.5,
            g - 0.5,
            h,
            angle,
            closeness,
            one_way,
            outward / (distance + tiny),
        ]
    }
}

/// Like a signed logarithm, but cheaper, and the same on every machine.
#[inline]
pub(super) fn compress(value: f32) -> f32 {
    (2.5 * ((1.0 + value.abs().min(300.0)).sqrt().sqrt() - 1.0)).copysign(value)
}
