//! burn's AdamW, and its Muon for the larger matrices, on weights that are known by name.

use std::collections::BTreeMap;

use burn::optim::decay::WeightDecayConfig;
use burn::optim::momentum::{Momentum, MomentumConfig, MomentumState};
use burn::optim::{
    AdamWConfig, AdamWState, AdaptiveMomentumState, AdjustLrFn, MuonConfig, MuonState, Optimizer,
};
use burn::tensor::Tensor;
use clap::ValueEnum;
use rayon::prelude::*;
use serde::{Deserialize, Serialize};

use crate::net::weights::Parameters;
use crate::ops::HEAD;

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
            let (weight, [rows, columns]) = (weights[&name].clone(), gradient.dims());
            let moment = |at: usize| self.moments[at].get(&name).cloned();
            let moments = [0, 1].map(|at| moment(at).unwrap_or_else(|| gradient.zeros_like()));
            let is_matrix = rows.min(columns) >= HEAD;
            let decay = if is_matrix { self.weight_decay } else { 0.0 };
            let update = Update { weight, gradient, moments, rate: rate.into(), decay };
            let (weight, moments) = match self.method {
                Method::Muon if is_matrix => update.muon(),
                _ => update.adam_w(step),
            };
            (weight, moments, name)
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

/// One weight's step.
struct Update {
    weight: Tensor<2>,
    gradient: Tensor<2>,
    moments: Moments,
    rate: f64,
    decay: f32,
}

impl Update {
    fn adam_w(self, step: u64) -> (Tensor<2>, Moments) {
        let Self { weight, gradient, moments, rate, decay } = self;
        let config = AdamWConfig::new().with_beta_2(0.99).with_epsilon(1e-8);
        let [moment_1, moment_2] = moments.clone();
        let time = step as usize;
        let state = AdaptiveMomentumState { time, moment_1, moment_2, max_moment_2: None };
        let optimiser = config.with_weight_decay(decay).build();
        let (weight, state) = optimiser.step(rate, weight, gradient, Some(AdamWState::new(state)));
        (weight, state.map_or(moments, |it| [it.momentum.moment_1, it.momentum.moment_2]))
    }

    /// Jordan et al. (2024), scaled to the size of an AdamW step as in Liu et al. (2025).
    fn muon(self) -> (Tensor<2>, Moments) {
        let Self { weight, gradient, moments: [velocity, zeros], rate, decay } = self;
        let config = MuonConfig::new().with_adjust_lr_fn(AdjustLrFn::MatchRmsAdamW);
        let optimiser = config.with_weight_decay(Some(WeightDecayConfig::new(decay))).build();
        let state = MuonState::new(MomentumState::new(velocity));
        let (weight, state) = optimiser.step(rate, weight, gradient, Some(state));
        // The checkpoint needs the velocity, which is private. Coasting without loss returns it.
        let coast = Momentum::new(&MomentumConfig::new().with_momentum(1.0));
        let (velocity, _) = coast.transform(zeros.clone(), state.map(|it| it.momentum));
        (weight, [velocity, zeros])
    }
}

#[cfg(test)]
mod tests {
    use burn::tensor::Device;

    use super::*;
    use crate::ops::{matrix, values};

    /// Checkpoints store the moments, so they must mean what they meant in release 1.0.0.
    #[test]
    fn moments_are_running_sums_of_the_gradients() {
        let filled = |value| {
            let tensor = matrix(vec![value; HEAD * HEAD], HEAD, &Device::flex());
            Parameters::from([("weight".to_owned(), tensor)])
        };
        for (method, expected) in [(Method::Muon, [3.9, 0.0]), (Method::AdamW, [0.38, 0.0796])] {
            let mut optimiser =
                Optimiser { method, weight_decay: 0.0, moments: Default::default() };
            let mut weights = filled(1.0);
            (0..2).for_each(|step| optimiser.step(&mut weights, filled(2.0), step, 0.1));
            for (moment, expected) in optimiser.moments.iter().zip(expected) {
                assert!((values(&moment["weight"])[0] - expected).abs() < 1e-5, "{method:?}");
            }
            assert!(values(&weights["weight"])[0] < 1.0);
        }
    }
}
