//! What a solved plan tells the networks.

use fastrand::Rng;
use ncfrs::internals::network::{Geometry, Layout, gumbel};
use ncfrs::internals::{Instance, Node};

use crate::data::day::Routes;

/// One stop in this many of a route counts as a seed, from the farthest: the paper's m.
const STOPS_A_SEED_LABEL: usize = 5;
/// How far the seeds that the Clustering Transformer is shown stray from the likeliest.
const SEED_NOISE: f32 = 0.7;
/// A stop weighs by its distance to this many neighbours, within these multiples of the mean.
const WEIGHT_NEIGHBOURS: usize = 4;
const WEIGHTS: [f32; 2] = [0.4, 6.0];

/// A plan in an instance's nodes.
pub struct Teacher {
    pub routes: Vec<Vec<Node>>,
    /// What each node counts for in the losses; the depot for nothing.
    pub weights: Vec<f32>,
    /// For each node, its route and its place on it; the depot has neither.
    places: Vec<Option<(usize, usize)>>,
}

impl Teacher {
    pub fn new(instance: &Instance, routes: &Routes) -> Self {
        let nodes = instance.nodes_by_stop();
        let route = |stops: &Vec<u32>| stops.iter().filter_map(|&it| nodes[it as usize]).collect();
        let mut routes: Vec<Vec<Node>> = routes.iter().map(route).collect();
        routes.retain(|route| !route.is_empty());
        let mut places = vec![None; instance.node_count()];
        for (number, route) in routes.iter().enumerate() {
            for (place, &node) in route.iter().enumerate() {
                places[node as usize] = Some((number, place));
            }
        }
        let weights = (0..places.len()).map(|node| f32::from(node > 0)).collect();
        Self { routes, weights, places }
    }

    /// A mistake costs about as much as a stop is far from others, so remote stops count for more.
    /// A model that reads no distances keeps the paper's equal weights.
    pub fn weighing(mut self, instance: &Instance, geometry: &Geometry, layout: &Layout) -> Self {
        let spacing = |stop| {
            let near = geometry.neighbours(stop).iter().take(WEIGHT_NEIGHBOURS);
            near.map(|&(_, distance)| distance).sum::<f32>().max(1e-9)
        };
        let to_mean_of_one = |values: &mut [f32]| {
            let scale = values.len() as f32 / values.iter().sum::<f32>();
            values.iter_mut().for_each(|value| *value *= scale);
        };
        if layout.geometry {
            let weights = &mut self.weights[1..];
            weights.iter_mut().zip(instance.stops()).for_each(|(it, stop)| *it = spacing(stop));
            to_mean_of_one(weights);
            weights.iter_mut().for_each(|weight| *weight = weight.clamp(WEIGHTS[0], WEIGHTS[1]));
            to_mean_of_one(weights);
        }
        self
    }

    pub fn route_of(&self, node: Node) -> Option<usize> {
        self.places[node as usize].map(|(route, _)| route)
    }

    /// Whether two stops share a route, and whether one follows the other on it.
    pub fn link(&self, a: Node, b: Node) -> [bool; 2] {
        let both = self.places[a as usize].zip(self.places[b as usize]);
        let shared = both.filter(|(a, b)| a.0 == b.0);
        [shared.is_some(), shared.is_some_and(|(a, b)| a.1.abs_diff(b.1) == 1)]
    }

    /// 1 for the most distal stops of each route. Nodes are numbered outwards from the depot.
    pub fn seed_labels(&self) -> Vec<f32> {
        let mut labels = vec![0.0; self.places.len()];
        for route in &self.routes {
            let mut route = route.clone();
            route.sort_unstable();
            let distal = route.iter().rev().take(route.len().div_ceil(STOPS_A_SEED_LABEL));
            distal.for_each(|&node| labels[node as usize] = 1.0);
        }
        labels
    }

    /// Teacher forcing: a seed on each route. It is drawn by the model's own logits, so that it is
    /// the kind of stop that Algorithm 1 picks.
    pub fn seeds(&self, logits: &[f32], rng: &mut Rng) -> Vec<Node> {
        let mut seed = |route: &Vec<Node>| {
            let drawn =
                route.iter().map(|&it| (logits[it as usize] + SEED_NOISE * gumbel(rng), it));
            drawn.max_by(|a, b| a.0.total_cmp(&b.0)).map_or(route[0], |(_, node)| node)
        };
        self.routes.iter().map(&mut seed).collect()
    }

    /// Gives each route one of `picked`, nearest to its forced seed first, its own stops before
    /// others.
    pub fn match_seeds(
        &self,
        instance: &Instance,
        geometry: &Geometry,
        forced: &[Node],
        picked: &[Node],
    ) -> Vec<Node> {
        let mut matches = Vec::new();
        for (route, &forced) in forced.iter().enumerate() {
            matches.extend(picked.iter().enumerate().map(|(pick, &seed)| {
                let foreign = self.route_of(seed) != Some(route);
                (
                    geometry.distance(instance, seed, forced) * if foreign { 3.0 } else { 1.0 },
                    route,
                    pick,
                )
            }));
        }
        matches.sort_unstable_by(|a, b| a.0.total_cmp(&b.0));
        let (mut seeds, mut free) = (vec![None; forced.len()], vec![true; picked.len()]);
        for (_, route, pick) in matches {
            if seeds[route].is_none() && std::mem::take(&mut free[pick]) {
                seeds[route] = Some(picked[pick]);
            }
        }
        seeds.into_iter().flatten().collect()
    }
}
