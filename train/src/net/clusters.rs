//! The Clustering Transformer, and its two ways to price a stop's place in a seed's vehicle.

use super::Architecture;
use super::layers::{Encoder, Then, feed_forward, linear, mlp};
use super::seeds::Embedding;
use crate::ops::{Binary, HEAD, Init, Ops, Sinkhorn, Unary, by_node};

/// The paper's entropic regularisation in training, and its iterations.
const EPSILON: f32 = 0.01;
const PAPER_ITERATIONS: usize = 20;
/// After rounds, a cost is this times the negative log of the plan's share.
const COST_A_NAT: f32 = 0.1;
const ROUND_ITERATIONS: usize = 3;
const LAST_ITERATIONS: usize = 5;
const ROUND_STEP: f32 = 1.7;

/// Each value is a column with a row for each candidate of each node.
pub struct ClusterOutputs<V> {
    /// The latent distances.
    pub costs: V,
    /// In training: the logits of the transport plan, after each round.
    pub plans: Vec<V>,
    /// In training: the logits for the binary cross-entropy.
    pub scores: V,
}

pub fn run<O: Ops>(
    ops: &mut O,
    architecture: &Architecture,
    embedding: &Embedding<O::Value>,
) -> ClusterOutputs<O::Value> {
    let Architecture { cluster_layers: layers, feed_forward, ref layout, .. } = *architecture;
    let (tokens, kinds) = (ops.gather(&embedding.hidden, "sources"), ops.input("kinds"));
    let kinds = linear(ops, "ct.types", &kinds, architecture.width, Then::Nothing);
    let tokens = ops.add(&tokens, &kinds);
    let encoder = Encoder { name: "ct", layers, feed_forward, table: "attended" };
    let (costs, plans) = match &embedding.links {
        None => {
            let tokens = encoder.run(ops, tokens, None);
            distances(ops, architecture, &tokens)
        }
        Some([links, filters]) => {
            let pairs = ops.input("pairs");
            let mut pairs = linear(ops, "ct.pairs", &pairs, architecture.pair_width, Then::Relu);
            if architecture.reads_claims {
                let claims = ops.input("claims");
                let claims =
                    linear(ops, "ct.claims", &claims, architecture.pair_width, Then::Grafted);
                pairs = ops.add(&pairs, &claims);
            }
            let to_seeds = linear(ops, "ct.links", &pairs, HEAD, Then::Nothing);
            let to_seeds = ops.reshape(&to_seeds, layout.candidates * HEAD);
            let links = ops.reshape(links, layout.slots() * HEAD);
            let links = ops.join(&links, &to_seeds);
            let links = ops.gather(&links, "sources");
            let links = ops.reshape(&links, HEAD);
            let tokens = encoder.run(ops, tokens, Some(&links));
            rounds(ops, architecture, [&tokens, &pairs, filters])
        }
    };
    let scores = scores(ops, &costs);
    ClusterOutputs { costs, plans, scores }
}

/// The paper's `beta - softplus(gamma) * cost`; the slope is kept positive as a square.
fn scores<O: Ops>(ops: &mut O, costs: &O::Value) -> O::Value {
    let gamma = ops.weight("ct.gamma", [1, 1], Init::Constant(3.5));
    let beta = ops.weight("ct.beta", [1, 1], Init::Constant(2.0));
    let slope = ops.binary(Binary::Mul, &gamma, &gamma);
    let slope = ops.affine(&slope, -1.0, 0.0);
    ops.linear([costs, &slope, &beta], false)
}

fn nodes_and_seeds<O: Ops>(ops: &mut O, tokens: &O::Value) -> [O::Value; 2] {
    ["node_tokens", "seed_tokens"].map(|table| ops.gather(tokens, table))
}

/// The paper's head: the distance between two embeddings of length 1.
fn distances<O: Ops>(
    ops: &mut O,
    architecture: &Architecture,
    tokens: &O::Value,
) -> (O::Value, Vec<O::Value>) {
    let [nodes, seeds] = nodes_and_seeds(ops, tokens);
    let (nodes, seeds) = (ops.gather(&nodes, "pair_nodes"), ops.gather(&seeds, "pair_seeds"));
    let apart = ops.binary(Binary::Sub, &nodes, &seeds);
    let squares = ops.binary(Binary::Mul, &apart, &apart);
    let squares = ops.unary(Unary::RowSum, &squares);
    let squares = ops.affine(&squares, 1.0 / architecture.width as f32, 1e-6);
    let costs = ops.unary(Unary::Sqrt, &squares);

    let (logits, mask) = (ops.affine(&costs, -1.0 / EPSILON, 0.0), ops.input("mask"));
    let logits = ops.add(&logits, &mask);
    let width = architecture.layout.candidates;
    let prices = ops.prices(&logits, Sinkhorn { width, iterations: PAPER_ITERATIONS, step: 1.0 });
    (costs, vec![ops.add(&logits, &prices)])
}

/// Each pair of a stop and a seed has a state. In a round it hears what the stop's neighbours,
/// the seed's other stops and the stop's other seeds make of the current plan, and revises it.
fn rounds<O: Ops>(
    ops: &mut O,
    architecture: &Architecture,
    [tokens, pairs, filters]: [&O::Value; 3],
) -> (O::Value, Vec<O::Value>) {
    let (width, candidates) = (architecture.pair_width, architecture.layout.candidates);
    let [nodes, seeds] = nodes_and_seeds(ops, tokens);
    let nodes = linear(ops, "ct.node", &nodes, width, Then::Added);
    let mut seeds = linear(ops, "ct.seed", &seeds, width, Then::Added);
    let mut state = ops.add_gathered(pairs, &nodes, "pair_nodes");
    state = ops.add_gathered(&state, &seeds, "pair_seeds");
    let (mut logits, loads) = (ops.input("mask"), ops.input("loads"));
    let mut plans = Vec::new();
    for round in 0..=architecture.rounds {
        let name = |part: &str| format!("ct.round{round}.{part}");
        let last = round == architecture.rounds;
        state =
            feed_forward(ops, &name("feed"), &state, if round == 0 { width } else { 2 * width });
        let change = linear(ops, &name("logit"), &state, 1, Then::Added);
        logits = ops.add(&logits, &change);
        let iterations = if last { LAST_ITERATIONS } else { ROUND_ITERATIONS };
        let prices =
            ops.prices(&logits, Sinkhorn { width: candidates, iterations, step: ROUND_STEP });
        logits = ops.add(&logits, &prices);
        plans.push(logits.clone());
        if last {
            break;
        }
        let shares = by_node(ops, Unary::Softmax, &logits, candidates);
        let messages = linear(ops, &name("message"), &state, HEAD, Then::Nothing);
        let messages = ops.binary(Binary::Mul, &messages, &shares);

        let near = ops.convolve([&messages, filters], "around", candidates);
        let plan = ops.join(&shares, &prices);
        let heard = ops.join(&near, &plan);
        let heard = linear(ops, &name("near"), &heard, width, Then::Added);
        state = ops.add(&state, &heard);

        let rivals = ops.pool(&messages, "node_pairs");
        let rivals = linear(ops, &name("rivals"), &rivals, width, Then::Added);
        state = ops.add_gathered(&state, &rivals, "pair_nodes");

        let cargo = ops.binary(Binary::Mul, &messages, &loads);
        let cargo = ops.pool(&cargo, "members");
        let cargo = ops.join(&seeds, &cargo);
        seeds = mlp(ops, &name("cargo"), &cargo, [2 * width, width], Then::Added);
        state = ops.add_gathered(&state, &seeds, "pair_seeds");
    }
    let log_shares = by_node(ops, Unary::LogSoftmax, &logits, candidates);
    (ops.affine(&log_shares, -COST_A_NAT, 0.0), plans)
}
