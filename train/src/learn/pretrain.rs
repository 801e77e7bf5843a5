//! The Spatial Masked Autoencoder, whose outputs are a city's vocabulary Psi.
//!
//! A step sees one patch of the city, and its heads are asked about a sample of locations, so
//! nothing grows with the square of the city.

use std::collections::HashMap;
use std::time::Instant;

use anyhow::Result;
use burn::tensor::{Device, Tensor};
use fastrand::Rng;
use ncfrs::internals::network::{Geometry, Rows, Sheet};
use ncfrs::internals::{DEPOT, Deadline, Instance, Neighbours, Node, Workers};
use ncfrs::{Day, Geography, Stop};

use super::optimiser::{Method, Optimiser};
use super::{Length, losses};
use crate::net::layers::{Encoder, Then, linear, mlp};
use crate::net::weights::{Parameters, Weight, Weights, to_device};
use crate::onnx::GraphBuilder;
use crate::ops::{Binary, Init, Ops, Tensors, Unary, values};
use crate::progress::Progress;
use crate::random;

/// Appendix B's `k_attn` and `k_target`.
const ATTENDED: usize = 20;
const CONNECTED: usize = 40;
const PATCH: usize = 768;
/// Locations that each masked one is asked about: half from its patch, half from anywhere.
const TARGETS: usize = 16;
const LEARNING_RATE: f32 = 0.004;

/// The autoencoder's sizes.
#[derive(Clone, Copy)]
pub struct Autoencoder {
    pub width: usize,
    pub layers: usize,
}

struct City<'a> {
    instance: &'a Instance<'a>,
    neighbours: Neighbours,
    geometry: Geometry,
}

/// A step's inputs, and each question's distance and whether its ends are neighbours.
struct Quiz {
    sheets: Vec<Sheet>,
    distances: Vec<f32>,
    connected: Vec<f32>,
}

impl Autoencoder {
    /// The paper's for its presets, and otherwise one that trains in seconds.
    pub fn new(from_paper: bool) -> Self {
        if from_paper { Self { width: 128, layers: 6 } } else { Self { width: 32, layers: 1 } }
    }

    /// A row for each location of the city, and the loss at each step.
    pub fn train(
        self,
        geography: &Geography,
        length: Length,
        seed: u64,
        device: &Device,
    ) -> Result<(Weight, Vec<f32>)> {
        let locations = 0..geography.location_count();
        let day = Day::new(locations.map(|at| Stop::new("", at, 1.0)).collect(), 1.0);
        let instance = &Instance::new(geography, &day)?;
        let workers = Workers::new(rayon::current_num_threads())?;
        let neighbours = Neighbours::new(instance, CONNECTED, &workers, &Deadline::never())?;
        let city = City { instance, geometry: Geometry::new(instance, &neighbours), neighbours };

        let (mut weights, sample) = (Weights::new(), city.quiz(&mut random::stream(seed, 0)));
        self.answer(&mut GraphBuilder::new(&sample.sheets, &mut weights, seed), instance);
        let mut weights = to_device(&weights, device);
        let moments = Default::default();
        let mut optimiser = Optimiser { method: Method::AdamW, weight_decay: 0.0, moments };
        let (progress, began, mut losses) =
            (Progress::new("pre-train"), Instant::now(), Vec::new());
        for step in 0.. {
            let done = length.share(step, began.elapsed().as_secs_f64());
            if done >= 1.0 {
                break;
            }
            let quiz = city.quiz(&mut random::stream(seed, step));
            let mut ops = Tensors::new(device, &weights);
            let loss = self.loss(&mut ops, instance, quiz);
            let gradients = ops.gradients(&loss).into_iter().map(|(it, by)| (it.to_owned(), by));
            let gradients = gradients.collect();
            optimiser.step(&mut weights, gradients, step, LEARNING_RATE * (1.0 - done as f32));
            losses.extend(values(&loss));
            progress.show(done, format!("step {step}: loss {:.3}", losses[losses.len() - 1]));
        }
        Ok((self.vocabulary(&city, &weights, device), losses))
    }

    fn encode<O: Ops>(self, ops: &mut O, instance: &Instance) -> O::Value {
        // The depot's row is the mask token: the depot's location is among the stops too.
        let shape = [instance.node_count(), self.width];
        let table = ops.weight("locations", shape, Init::Normal(0.1));
        let tokens = ops.gather(&table, "tokens");
        let (layers, feed_forward) = (self.layers, 4 * self.width);
        Encoder { name: "smae", layers, feed_forward, table: "neighbours" }.run(ops, tokens, None)
    }

    /// Each head's last layer has a row for each location, of which the sampled ones are used.
    fn answer<O: Ops>(self, ops: &mut O, instance: &Instance) -> [O::Value; 2] {
        let hidden = self.encode(ops, instance);
        let masked = ops.gather(&hidden, "masked");
        ["distance", "connectivity"].map(|head| {
            let shape = [instance.node_count(), self.width];
            let table = ops.weight(&format!("{head}.locations"), shape, Init::Normal(0.02));
            let own = mlp(ops, head, &masked, [self.width; 2], Then::Nothing);
            let (own, targets) = (ops.gather(&own, "askers"), ops.gather(&table, "targets"));
            let products = ops.binary(Binary::Mul, &own, &targets);
            let dots = ops.unary(Unary::RowSum, &products);
            let offsets = linear(ops, &format!("{head}.offset"), &own, 1, Then::Added);
            ops.add(&dots, &offsets)
        })
    }

    fn loss(self, ops: &mut Tensors, instance: &Instance, quiz: Quiz) -> Tensor<1> {
        ops.provide(quiz.sheets);
        let [distances, connected] = self.answer(ops, instance);
        let shares = vec![1.0 / quiz.connected.len() as f32; quiz.connected.len()];
        (distances - ops.constant(quiz.distances, 1)).abs().mean()
            + losses::binary(ops, &connected, &quiz.connected, shares)
    }

    /// The outputs with nothing masked, for a run of locations and their surroundings at a time.
    fn vocabulary(self, city: &City, weights: &Parameters, device: &Device) -> Weight {
        let instance = city.instance;
        let mut rows = vec![0.0; instance.stop_count() * self.width];
        let mut done = vec![false; instance.node_count()];
        for start in instance.stops() {
            if done[start as usize] {
                continue;
            }
            let (patch, places) = city.patch(start, 8 * PATCH);
            let mut ops = Tensors::new(device, weights);
            ops.provide(city.token_sheets(&patch, &places, &[]));
            let hidden = values(&self.encode(&mut ops, instance));
            let inner = if patch.len() < 8 * PATCH { patch.len() } else { patch.len() / 2 };
            for (&node, row) in patch.iter().zip(hidden.chunks(self.width)).take(inner) {
                done[node as usize] = true;
                rows[instance.stop_index(node) * self.width..][..self.width].copy_from_slice(row);
            }
        }
        Weight { columns: self.width, values: rows }
    }
}

impl City<'_> {
    fn attended(&self, node: Node) -> &[Node] {
        &self.neighbours.of(node)[..ATTENDED.min(self.neighbours.width())]
    }

    /// Up to `size` nodes, outwards from `start`, and each one's place among them.
    fn patch(&self, start: Node, size: usize) -> (Vec<Node>, HashMap<Node, usize>) {
        let (mut patch, mut places, mut next) = (vec![start], HashMap::from([(start, 0)]), 0);
        while let Some(&node) = patch.get(next) {
            for &other in self.attended(node) {
                if patch.len() < size && !places.contains_key(&other) {
                    places.insert(other, patch.len());
                    patch.push(other);
                }
            }
            next += 1;
        }
        (patch, places)
    }

    fn token_sheets(
        &self,
        patch: &[Node],
        at: &HashMap<Node, usize>,
        masked: &[i32],
    ) -> Vec<Sheet> {
        let mut tokens: Vec<i32> = patch.iter().map(|&node| node as i32).collect();
        masked.iter().for_each(|&row| tokens[row as usize] = DEPOT as i32);
        let mut neighbours = Vec::new();
        for (row, &node) in patch.iter().enumerate() {
            let others = self.attended(node).iter().map(|other| *at.get(other).unwrap_or(&row));
            neighbours.extend([row].into_iter().chain(others).map(|row| row as i32));
        }
        let slots = neighbours.len() / patch.len();
        let neighbours =
            Sheet::indices("neighbours", [Rows::Nodes, Rows::Nodes], slots, neighbours);
        vec![Sheet::indices("tokens", [Rows::Nodes, Rows::Nodes], 1, tokens), neighbours]
    }

    /// Masks 15 to 30% of a patch, in blocks of a location and its 5 to 10 nearest.
    fn quiz(&self, rng: &mut Rng) -> Quiz {
        let (patch, places) = self.patch(rng.u32(self.instance.stops()), PATCH);
        let wanted = (patch.len() as f64 * random::between(rng, 0.15, 0.3)).ceil() as usize;
        let mut masked: Vec<i32> = Vec::new();
        while masked.len() < wanted {
            let centre = &patch[rng.usize(..patch.len())];
            let block = self.attended(*centre).iter().take(rng.usize(5..=10)).chain([centre]);
            masked.extend(block.filter_map(|node| places.get(node)).map(|&row| row as i32));
            masked.sort_unstable();
            masked.dedup();
        }
        let mut sheets = self.token_sheets(&patch, &places, &masked);
        let (mut askers, mut targets, mut distances, mut connected) =
            <(Vec<_>, Vec<_>, Vec<_>, Vec<_>)>::default();
        for (asker, &row) in masked.iter().enumerate() {
            let node = patch[row as usize];
            let near = self.neighbours.of(node);
            for question in 0..TARGETS {
                let target = match question % 4 {
                    0 => rng.choice(near).copied().unwrap_or(node),
                    1 => patch[rng.usize(..patch.len())],
                    _ => rng.u32(self.instance.stops()),
                };
                askers.push(asker as i32);
                targets.push(target as i32);
                distances.push(self.geometry.distance(self.instance, node, target));
                connected.push(f32::from(near.contains(&target)));
            }
        }
        let tables = [("masked", masked), ("askers", askers), ("targets", targets)];
        sheets.extend(
            tables.map(|(name, rows)| Sheet::indices(name, [Rows::Pairs, Rows::Nodes], 1, rows)),
        );
        Quiz { sheets, distances, connected }
    }
}
