//! The training loop of the network for habits. A step's days follow from the seed and the step's
//! number alone, so neither the number of threads nor a kill changes the result.

use std::collections::BTreeMap;
use std::path::Path;
use std::time::{Duration, Instant};

use anyhow::{Context, Result, ensure};
use burn::tensor::{Device, Tensor};
use ncfrs::Model;
use ncfrs::internals::network::{HABIT_CANDIDATES, HABIT_GRAPH, SHARES};
use prost::Message;
use rayon::prelude::*;
use serde::{Deserialize, Serialize};

use super::example::Example;
use crate::blueprint::{weights_in, write_bundle};
use crate::files::{self, Format, Stamp};
use crate::learn::categorical;
use crate::learn::optimiser::{Method, Optimiser, schedule};
use crate::net::habits;
use crate::net::weights::{Parameters, Weights, from_device, to_device};
use crate::onnx::GraphBuilder;
use crate::ops::{Tensors, Unary, by_node, values};
use crate::progress::Progress;
use crate::random;

const CHECKPOINT: Format = Format { name: "ncfrs checkpoint of habits", version: 1 };
const SAVE_INTERVAL: Duration = Duration::from_secs(60);
/// A step learns from so many made-up firms, and from so many of the user's days.
const FIRMS: u64 = 2;
const OWN_DAYS: usize = 8;
const WEIGHT_DECAY: f32 = 0.01;
/// What the plans before the last count.
const EARLY_WEIGHT: f32 = 0.15;

/// A run's settings. A checkpoint is only resumed with the same.
#[derive(Clone, Copy, PartialEq, Serialize, Deserialize)]
pub struct Training {
    pub steps: u64,
    pub learning_rate: f32,
    pub seed: u64,
}

#[derive(Serialize, Deserialize)]
struct Checkpoint {
    #[serde(flatten)]
    stamp: Stamp,
    training: Training,
    step: u64,
    weights: Weights,
    moments: [Weights; 2],
}

impl Training {
    /// Goes on from `weights`, or from the checkpoint in the folder `work` if there is one.
    pub fn run(
        self,
        weights: Weights,
        own: &[Example],
        work: &Path,
        device: &Device,
    ) -> Result<Weights> {
        let path = work.join("habits-checkpoint.json");
        let mut state = match path.exists() {
            true => CHECKPOINT
                .parse(&files::read(&path)?)
                .with_context(|| path.display().to_string())?,
            false => Checkpoint {
                stamp: CHECKPOINT.stamp(),
                training: self,
                step: 0,
                weights,
                moments: Default::default(),
            },
        };
        ensure!(
            state.training == self,
            "{} is of a run with other settings; choose a new --work",
            path.display()
        );
        trace(&mut state.weights, self.seed)?;
        let mut weights = to_device(&state.weights, device);
        let moments = state.moments.each_ref().map(|moment| to_device(moment, device));
        let mut optimiser = Optimiser { method: Method::Muon, weight_decay: WEIGHT_DECAY, moments };
        let (progress, mut saved) = (Progress::new("habits"), Instant::now());
        while state.step < self.steps {
            let (gradients, loss) = self.gradients(state.step, own, &weights, device)?;
            ensure!(loss.is_finite(), "the loss is no longer finite; try a lower learning rate");
            let done = state.step as f64 / self.steps as f64;
            optimiser.step(
                &mut weights,
                gradients,
                state.step,
                self.learning_rate * schedule(state.step, done),
            );
            state.step += 1;
            progress.show(done, format!("step {}: loss {loss:.3}", state.step));
            if state.step == self.steps || saved.elapsed() >= SAVE_INTERVAL {
                (state.weights, saved) = (from_device(&weights), Instant::now());
                state.moments = optimiser.moments.each_ref().map(from_device);
                files::write(&path, &serde_json::to_vec(&state)?)?;
            }
        }
        Ok(state.weights)
    }

    /// The gradient of the mean loss a stop, and that loss.
    fn gradients(
        &self,
        step: u64,
        own: &[Example],
        weights: &Parameters,
        device: &Device,
    ) -> Result<(BTreeMap<String, Tensor<2>>, f32)> {
        let firm = |at: u64| Example::made_up(random::stream(self.seed, step * FIRMS + at));
        let firms = if own.is_empty() { FIRMS } else { 1 };
        let made_up = (0..firms).into_par_iter().map(firm).collect::<Result<Vec<_>>>()?;
        let mut rng = random::stream(!self.seed, step);
        let own = (0..OWN_DAYS).filter_map(|_| rng.choice(own));
        let examples = Vec::from_iter(made_up.iter().flatten().chain(own));
        let learn = |example: &&Example| {
            let (mut ops, plans) = forward(example, weights, device);
            let targets = ops.constant(example.targets.clone(), HABIT_CANDIDATES);
            let losses = plans.iter().map(|plan| categorical(&mut ops, plan, &targets));
            let mut losses = Vec::from_iter(losses);
            let last = losses.remove(losses.len() - 1);
            let loss =
                losses.into_iter().fold(last.clone(), |sum, early| sum + early * EARLY_WEIGHT);
            (ops.gradients(&loss), values(&last)[0])
        };
        let stops = examples.iter().map(|example| example.stops).sum::<usize>().max(1) as f32;
        let (mut sums, mut total) = (BTreeMap::<String, Tensor<2>>::new(), 0.0);
        for (gradients, loss) in examples.par_iter().map(learn).collect::<Vec<_>>() {
            total += loss;
            for (name, gradient) in gradients {
                let sum = sums.remove(name).map_or(gradient.clone(), |sum| sum + gradient);
                sums.insert(name.to_owned(), sum);
            }
        }
        Ok((sums.into_iter().map(|(name, sum)| (name, sum / stops)).collect(), total / stops))
    }
}

fn forward<'w>(
    example: &Example,
    weights: &'w Parameters,
    device: &Device,
) -> (Tensors<'w>, Vec<Tensor<2>>) {
    let mut ops = Tensors::new(device, weights);
    ops.provide(example.inputs.sheets.iter().cloned());
    let plans = habits::run(&mut ops);
    (ops, plans)
}

/// The shares of the stops whose likeliest driver is wrong: by counting, and by these weights. With no
/// examples, those of made-up firms count, which no training sees.
pub fn errors(weights: &Weights, examples: &[Example], device: &Device) -> Result<[f64; 2]> {
    let firms = (0..if examples.is_empty() { 100 } else { 0 }).into_par_iter();
    let made_up = firms.map(|at| Example::made_up(random::stream(u64::MAX, at)));
    let (made_up, weights) = (made_up.collect::<Result<Vec<_>>>()?, to_device(weights, device));
    let (mut wrong, mut stops) = ([0; 2], 0);
    for example in examples.iter().chain(made_up.iter().flatten()) {
        let logits = forward(example, &weights, device).1.last().map(values).unwrap_or_default();
        let rows = logits.chunks(HABIT_CANDIDATES).zip(example.targets.chunks(HABIT_CANDIDATES));
        let best = rows
            .filter_map(|(row, targets)| row.iter().zip(targets).max_by(|a, b| a.0.total_cmp(b.0)));
        wrong[0] += example.wrong_by_counting;
        wrong[1] += example.stops - best.filter(|(_, target)| **target > 0.0).count();
        stops += example.stops;
    }
    Ok(wrong.map(|wrong| wrong as f64 / stops.max(1) as f64))
}

/// Those of a bundle's own network for habits, or else of the general model's.
pub fn weights_of(model: &Model) -> Result<Weights> {
    let own = weights_in(model, HABIT_GRAPH)?;
    if own.is_empty() { weights_in(&Model::general()?, HABIT_GRAPH) } else { Ok(own) }
}

/// Writes a copy of a bundle that has these weights for habits.
pub fn export(model: &Model, weights: &Weights, name: &str, folder: &Path) -> Result<()> {
    let mut files = BTreeMap::from_iter(model.files().map(|(name, bytes)| (name, bytes.to_vec())));
    files.insert(HABIT_GRAPH, trace(&mut weights.clone(), 0)?);
    write_bundle(name, &files, folder)
}

/// The graph. Weights that are missing are drawn from `seed`.
fn trace(weights: &mut Weights, seed: u64) -> Result<Vec<u8>> {
    let sample = Example::made_up(random::stream(0, 0))?.pop().context("there is no sample day")?;
    let mut graph = GraphBuilder::new(&sample.inputs.sheets, weights, seed);
    let plan = habits::run(&mut graph).pop().context("the network has no rounds")?;
    let shares = by_node(&mut graph, Unary::Softmax, &plan, HABIT_CANDIDATES);
    ensure!(graph.misfits.is_empty(), "the weights {:?} do not fit the network", graph.misfits);
    Ok(graph.finish("habits", &[(SHARES, &shares)]).encode_to_vec())
}

#[cfg(test)]
mod tests {
    use ncfrs::RuntimeOptions;
    use ncfrs::internals::Deadline;
    use ncfrs::internals::network::Sheet;
    use ncfrs::internals::runtime::Graph;

    use super::*;

    #[test]
    fn the_exported_graph_gives_the_shares_that_training_does() {
        let (mut weights, device) = (Weights::new(), &Device::flex());
        let graph = Graph::new(&trace(&mut weights, 1).unwrap(), &[], &RuntimeOptions::default());
        let example = &Example::made_up(random::stream(5, 5)).unwrap()[0];
        let parameters = to_device(&weights, device);
        let (mut ops, plans) = forward(example, &parameters, device);
        let trained =
            values(&by_node(&mut ops, Unary::Softmax, plans.last().unwrap(), HABIT_CANDIDATES));
        let inputs = Vec::from_iter(example.inputs.sheets.iter().map(Sheet::as_input));
        let exported = graph.unwrap().run(&inputs, &[SHARES], &Deadline::never()).unwrap().unwrap();
        assert_eq!(exported[0].len(), trained.len());
        // The depot's row holds no driver.
        let mut pairs = exported[0].iter().zip(&trained).skip(HABIT_CANDIDATES);
        assert!(pairs.all(|(one, other)| (one - other).abs() < 2e-3));
    }
}
