//! The losses. Each is a sum over a day's stops, by their weights, whose mean is 1 in any day.

use burn::tensor::Tensor;
use burn::tensor::activation::log_sigmoid;
use fastrand::Rng;
use ncfrs::internals::network::{Offers, PAIR_FEATURES, Pools, TEMPERATURE};
use ncfrs::internals::{DEPOT, Node};

use super::lesson::Prepared;
use super::teacher::Teacher;
use crate::net::seeds::SeedOutputs;
use crate::ops::{Binary, Ops, Tensors, Unary};

/// The contrastive loss compares an anchor with this many stops of its pool.
const CONTRASTS: usize = 48;
const NEVER: f32 = -1e4;

/// Binary cross-entropy. The weights leave out what has no label.
pub fn binary(ops: &Tensors, logits: &Tensor<2>, labels: &[f32], weights: Vec<f32>) -> Tensor<1> {
    let columns = logits.dims()[1];
    let signs = ops.constant(labels.iter().map(|label| 2.0 * label - 1.0).collect(), columns);
    -(log_sigmoid(logits.clone() * signs) * ops.constant(weights, columns)).sum()
}

/// Cross-entropy of each run of `width` logits against its targets.
pub fn categorical(ops: &mut Tensors, logits: &Tensor<2>, targets: &Tensor<2>) -> Tensor<1> {
    let rows = ops.reshape(logits, targets.dims()[1]);
    -(ops.unary(Unary::LogSoftmax, &rows) * targets.clone()).sum()
}

pub fn seed(ops: &Tensors, teacher: &Teacher, logits: &Tensor<2>) -> Tensor<1> {
    let labels = teacher.seed_labels();
    binary(ops, logits, &labels, teacher.weights.clone())
}

/// Whether each link's ends share a route, and follow one another: the mean over a stop's links.
pub fn links(ops: &Tensors, teacher: &Teacher, logits: &Tensor<2>) -> Tensor<1> {
    let table = ops.table("neighbours");
    let (mut labels, mut weights) = (Vec::new(), Vec::new());
    for (node, others) in (DEPOT..).zip(table.entries.chunks(table.columns)) {
        for other in others.iter().map(|&other| other as Node) {
            labels.extend(teacher.link(node, other).map(f32::from));
            let real = node != DEPOT && other != DEPOT && other != node;
            weights.extend(
                [f32::from(real) * teacher.weights[node as usize] / table.columns as f32; 2],
            );
        }
    }
    binary(ops, logits, &labels, weights)
}

/// The paper's equation 3 on a sample: two anchors a route, each against stops of its own pool.
pub fn contrastive(
    ops: &mut Tensors,
    (day, pools, teacher): (&Prepared, &Pools, &Teacher),
    outputs: &SeedOutputs<Tensor<2>>,
    seeds: &[Node],
    rng: &mut Rng,
) -> Tensor<1> {
    let (mut anchors, mut others, mut features) = (Vec::new(), Vec::new(), Vec::new());
    let (mut targets, mut masks) = (Vec::new(), Vec::new());
    for (route, &seed) in teacher.routes.iter().zip(seeds) {
        let route_weight: f32 = route.iter().map(|&stop| teacher.weights[stop as usize]).sum();
        for anchor in [seed, route[rng.usize(..route.len())]] {
            let mut pool = pools.of(day.instance, &day.geometry, anchor);
            rng.shuffle(&mut pool);
            pool.resize(CONTRASTS, DEPOT);
            let positive = |&other: &Node| f32::from(teacher.link(anchor, other)[0]);
            let weight = 0.5 * route_weight / pool.iter().map(positive).sum::<f32>().max(1.0);
            for other in pool {
                anchors.push(anchor as i32);
                others.push(other as i32);
                targets.push(weight * positive(&other));
                masks.push(if other == DEPOT { NEVER } else { 0.0 });
                features.extend(day.geometry.pair(day.instance, anchor, other));
            }
        }
    }
    ops.provide_table("anchors", anchors, 1);
    ops.provide_table("others", others, 1);
    let dots = |ops: &mut Tensors, of_anchors: &Tensor<2>, others: &Tensor<2>| {
        let anchors = ops.gather(of_anchors, "anchors");
        let products = ops.binary(Binary::Mul, &anchors, others);
        ops.unary(Unary::RowSum, &products)
    };
    let latents = ops.gather(&outputs.latents, "others");
    let mut logits = dots(ops, &outputs.latents, &latents) / TEMPERATURE + ops.constant(masks, 1);
    if let Some(shapes) = &outputs.shapes {
        let features = ops.constant(features, PAIR_FEATURES);
        logits = logits + dots(ops, shapes, &features);
    }
    let targets = ops.constant(targets, CONTRASTS);
    categorical(ops, &logits, &targets)
}

/// Which of each node's slots holds its route's seed. A stop that is not offered it has no label.
pub struct Assignment {
    labels: Vec<f32>,
    /// The labels times their stops' weights.
    targets: Vec<f32>,
    /// 1 over the number of offers for each slot that holds one.
    offered: Vec<f32>,
    width: usize,
}

impl Assignment {
    /// `routes` has the teacher's route for each cluster of the offers.
    pub fn new(
        day: &Prepared,
        teacher: &Teacher,
        (offers, routes): (&Offers, &[Option<usize>]),
        width: usize,
    ) -> Self {
        let slots = day.instance.node_count() * width;
        let (mut labels, mut offered) = (vec![0.0; slots], vec![0.0; slots]);
        for stop in day.instance.stops() {
            for (slot, &cluster) in (stop as usize * width..).zip(offers.of(stop)) {
                labels[slot] = f32::from(teacher.route_of(stop) == routes[cluster as usize]);
                offered[slot] = 1.0 / offers.width() as f32;
            }
        }
        let targets =
            labels.iter().enumerate().map(|(slot, it)| it * teacher.weights[slot / width]);
        Self { targets: targets.collect(), labels, offered, width }
    }

    /// How many stops are offered their route's seed.
    pub fn covered(&self) -> f32 {
        self.labels.iter().sum()
    }

    pub fn binary(&self, ops: &Tensors, scores: &Tensor<2>) -> Tensor<1> {
        binary(ops, scores, &self.labels, self.offered.clone())
    }

    /// The cross-entropy of each transport plan.
    pub fn transport(&self, ops: &mut Tensors, plans: &[Tensor<2>]) -> Vec<Tensor<1>> {
        let targets = ops.constant(self.targets.clone(), self.width);
        plans.iter().map(|plan| categorical(ops, plan, &targets)).collect()
    }
}
