//! AdamW, and Muon for the larger matrices.

use std::collections::BTreeMap;

use burn::tensor::Tensor;
use clap::ValueEnum;
use rayon::prelude::*;
use serde::{Deserialize, Serialize};

use crate::net::weights::Parameters;
use crate::ops::HEAD;

const BETAS: [f32; 2] = [0.9, 0.99];
const MUON_MOMENTUM: f32 = 0.95;
const WARM_UP_STEPS: f64 = 40.0;
/// The share of a run, at its end, over which the learning rate falls.
const COOL_DOWN: f64 = 0.7;

#[derive(Clone, Copy, Debug, PartialEq, Serialize, Deserialize, ValueEnum)]
#[serde(rename_all = "lowercase")]
#[value(rename_all = "lower")]
pub enum Method {
    /// AdamW, as in the paper
    AdamW,
    /// Orthogonalised momentum for matrices, and AdamW for the rest
    Muon,
}

/// The share of the full learning rate that holds at this step, with `done` of the run over.
pub fn schedule(step: u64, done: f64) -> f32 {
    (((step + 1) as f64 / WARM_UP_STEPS).min(1.0) * ((1.0 - done) / COOL_DOWN).min(1.0)) as f32
}

pub struct Optimiser {
    pub method: Method,
    pub weight_decay: f32,
    /// Running means of each weight's gradient, and of its square.
    pub moments: [Parameters; 2],
}

impl Optimiser {
    /// Makes step number `step`, counted from 0.
    pub fn step(
        &mut self,
        weights: &mut Parameters,
        gradients: BTreeMap<String, Tensor<2>>,
        step: u64,
        rate: f32,
    ) {
        let update = |(name, gradient): (String, Tensor<2>)| {
            let (weight, [rows, columns]) = (&weights[&name], gradient.dims());
            let moment = |at: usize| self.moments[at].get(&name).cloned();
            let moments = [0, 1].map(|at| moment(at).unwrap_or_else(|| gradient.zeros_like()));
            let is_matrix = rows.min(columns) >= HEAD;
            let (change, moments) = match self.method {
                Method::Muon if is_matrix => muon(gradient, moments),
                _ => adam(gradient, moments, step),
            };
            let kept = if is_matrix { 1.0 - rate * self.weight_decay } else { 1.0 };
            (weight.clone() * kept - change * rate, moments, name)
        };
        let updated: Vec<_> = gradients.into_par_iter().map(update).collect();
        for (weight, moments, name) in updated {
            for (all, moment) in self.moments.iter_mut().zip(moments) {
                all.insert(name.clone(), moment);
            }
            weights.insert(name, weight);
        }
    }
}

type Moments = [Tensor<2>; 2];

fn adam(gradient: Tensor<2>, [mean, square]: Moments, step: u64) -> (Tensor<2>, Moments) {
    let mean = mean * BETAS[0] + gradient.clone() * (1.0 - BETAS[0]);
    let square = square * BETAS[1] + gradient.clone() * gradient * (1.0 - BETAS[1]);
    let [of_mean, of_square] = BETAS.map(|beta| 1.0 - beta.powf((step + 1) as f32));
    let change = mean.clone() / of_mean / ((square.clone() / of_square).sqrt() + 1e-8);
    (change, [mean, square])
}

/// Jordan et al. (2024), scaled to the size of an AdamW step as in Liu et al. (2025).
fn muon(gradient: Tensor<2>, [momentum, unused]: Moments) -> (Tensor<2>, Moments) {
    let [rows, columns] = gradient.dims();
    let momentum = momentum * MUON_MOMENTUM + gradient.clone();
    let ahead = gradient + momentum.clone() * MUON_MOMENTUM;
    let norm = (ahead.clone() * ahead.clone()).sum().sqrt().reshape([1, 1]);
    let mut x = ahead / (norm + 1e-12);
    // Newton-Schulz steps push every singular value towards 1.
    for _ in 0..5 {
        let (turned, tall) = (x.clone().transpose(), rows > columns);
        let gram = if tall { turned.matmul(x.clone()) } else { x.clone().matmul(turned) };
        let factor = gram.clone().matmul(gram.clone()) * 2.0315 - gram * 4.775;
        x = x.clone() * 3.4445 + if tall { x.matmul(factor) } else { factor.matmul(x) };
    }
    (x * (0.2 * (rows.max(columns) as f32).sqrt()), [momentum, unused])
}
