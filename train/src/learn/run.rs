//! The training loop. A step's days and noise follow from the seed and the step's number alone,
//! so neither the number of threads nor a kill changes the result.

use std::collections::BTreeMap;
use std::path::Path;
use std::time::{Duration, Instant};

use anyhow::{Context, Result, ensure};
use burn::tensor::{Device, Tensor};
use fastrand::Rng;
use ncfrs::internals::Instance;
use ncfrs::internals::network::{Grain, TILE_STOPS, Vocabulary, locations};
use rayon::prelude::*;

use super::checkpoint::Checkpoint;
use super::lesson::{Lesson, Scores, groups};
use super::optimiser::{Optimiser, schedule};
use crate::blueprint::Blueprint;
use crate::data::day::{Routes, StoredDay};
use crate::data::set::LabelSet;
use crate::net::weights::{Parameters, from_device, to_device};
use crate::ops::Tensors;
use crate::progress::Progress;
use crate::random;

const SAVE_INTERVAL: Duration = Duration::from_secs(60);
/// One day in this many is held back from training.
const HOLD_BACK: usize = 50;
/// At most this many of them are scored at each checkpoint.
const SCORED_DAYS: usize = 100;
/// The weights join their average this often, in steps.
const AVERAGE_INTERVAL: u64 = 8;
/// The share of days that are grouped as for the start of a search.
const COARSE_SHARE: f32 = 0.2;
/// A crop keeps at least this many routes.
const FEWEST_ROUTES: usize = 5;

/// Whether training leaves this day of a set alone.
pub fn is_held_back(day: usize) -> bool {
    day % HOLD_BACK == HOLD_BACK - 1
}

#[derive(Clone, Copy)]
struct Example<'a> {
    set: &'a LabelSet,
    day: &'a StoredDay,
    routes: &'a Routes,
}

/// A day to learn from, and the random numbers that go with it.
struct Draw<'a>(&'a LabelSet, StoredDay, Routes, Rng);

struct Trainer<'a> {
    lesson: Lesson<'a>,
    device: &'a Device,
    weights: Parameters,
}

/// Trains until the recipe's end, and saves the state in the folder `run` as it goes.
/// `keep_going` is asked before each step.
pub fn train(
    state: &mut Checkpoint,
    sets: &[LabelSet],
    run: &Path,
    device: &Device,
    keep_going: impl Fn(u64) -> bool,
) -> Result<()> {
    let (held_back, examples) = examples(sets);
    ensure!(!examples.is_empty(), "no day has a plan yet; run `ncfrs-train label` first");
    let (architecture, recipe) = (&state.model.architecture.clone(), &state.recipe.clone());
    let vocabulary = vocabulary(&state.model)?;
    let lesson = Lesson { architecture, recipe, vocabulary: vocabulary.as_ref() };
    let mut trainer = Trainer { lesson, device, weights: to_device(&state.model.weights, device) };
    let moments = state.moments.each_ref().map(|moment| to_device(moment, device));
    let mut optimiser =
        Optimiser { method: recipe.method, weight_decay: recipe.weight_decay, moments };
    let (progress, mut saved, mut recent) =
        (Progress::new("train"), Instant::now(), Scores::default());
    loop {
        let (began, tally) = (Instant::now(), state.tally);
        let done = recipe.length.share(tally.steps, tally.seconds);
        let over = done >= 1.0 || !keep_going(tally.steps);
        if over || saved.elapsed() >= SAVE_INTERVAL {
            state.model.weights = from_device(&trainer.weights);
            state.moments = optimiser.moments.each_ref().map(from_device);
            state.save(run)?;
            if !held_back.is_empty() {
                progress.say(&format!(
                    "step {}, held back: {}",
                    tally.steps,
                    trainer.score(&held_back)?
                ));
            }
            (saved, recent) = (Instant::now(), Scores::default());
        }
        if over {
            return Ok(());
        }
        let (gradients, scores) = trainer.gradients(batch(&examples, state))?;
        ensure!(
            scores.total.is_finite(),
            "the loss is no longer finite; try a lower learning rate"
        );
        let rate = recipe.learning_rate * schedule(tally.steps, done);
        optimiser.step(&mut trainer.weights, gradients, tally.steps, rate);
        if recipe.average && done >= 0.5 && tally.steps % AVERAGE_INTERVAL == 0 {
            add_to_average(state, &trainer.weights);
        }
        recent = recent + scores;
        state.tally.steps += 1;
        state.tally.stops += scores.stops as u64;
        state.tally.seconds += began.elapsed().as_secs_f64();
        progress.show(done, format!("step {}: {recent}", state.tally.steps));
    }
}

/// Some of the days that are held back, and all that are not.
fn examples(sets: &[LabelSet]) -> (Vec<Example<'_>>, Vec<Example<'_>>) {
    let (mut held_back, mut examples) = (Vec::new(), Vec::new());
    for set in sets {
        for (number, day, routes) in set.labelled() {
            let list = if is_held_back(number) { &mut held_back } else { &mut examples };
            list.push(Example { set, day, routes });
        }
    }
    held_back.retain(|example| example.day.locations.len() <= TILE_STOPS);
    held_back.truncate(SCORED_DAYS);
    (held_back, examples)
}

fn vocabulary(model: &Blueprint) -> Result<Option<Vocabulary>> {
    let Some((city, vectors)) = model.city.as_ref().zip(model.vocabulary.as_ref()) else {
        return Ok(None);
    };
    let city = locations::decode(&locations::encode(city)?)?;
    Ok(Some(Vocabulary::new(city, vectors.values.clone())?))
}

fn batch<'a>(examples: &[Example<'a>], state: &Checkpoint) -> Vec<Draw<'a>> {
    let mut rng = random::stream(state.recipe.seed, state.tally.steps);
    let (mut draws, mut stops) = (Vec::new(), 0);
    while stops < state.recipe.batch_stops {
        let Example { set, day, routes } = examples[rng.usize(..examples.len())];
        let (day, routes) =
            if rng.f32() < state.recipe.crop_share || day.locations.len() > TILE_STOPS {
                day.crop(&some_routes(day, routes, set, &mut rng))
            } else {
                (day.clone(), routes.clone())
            };
        stops += day.locations.len();
        draws.push(Draw(set, day, routes, rng.fork()));
    }
    draws
}

/// Routes that lie near one of them. Some of a good plan's routes are a good plan for their stops.
fn some_routes<'a>(
    day: &StoredDay,
    routes: &'a Routes,
    set: &LabelSet,
    rng: &mut Rng,
) -> Vec<&'a [u32]> {
    let middle = |route: &[u32]| day.locations[route[route.len() / 2] as usize];
    let centre = middle(&routes[rng.usize(..routes.len())]);
    let mut near: Vec<(f64, &[u32])> = (routes.iter())
        .map(|route| (centre.distance(middle(route), set.city.as_deref()), &route[..]))
        .collect();
    near.sort_by(|a, b| a.0.total_cmp(&b.0));
    let most = (routes.len() - 1).min(routes.len() * (TILE_STOPS / 2) / day.locations.len());
    let count = rng.usize(FEWEST_ROUTES.max(most / 2)..=most.max(FEWEST_ROUTES));
    near.into_iter().take(count).map(|(_, route)| route).collect()
}

fn add_to_average(state: &mut Checkpoint, weights: &Parameters) {
    state.tally.averaged += 1;
    let share = 1.0 / state.tally.averaged as f32;
    for (name, weight) in from_device(weights) {
        let mean = state.average.entry(name).or_insert_with(|| weight.clone());
        mean.values.iter_mut().zip(weight.values).for_each(|(it, new)| *it += share * (new - *it));
    }
}

impl Trainer<'_> {
    fn teach(&self, ops: &mut Tensors, draw: Draw) -> Result<(Tensor<1>, Scores)> {
        let Draw(set, day, routes, mut rng) = draw;
        let mut attempt = || {
            let (geography, day) = day.open(set.city.as_ref())?;
            let instance = Instance::new(&geography, &day)?;
            let grain = if rng.f32() < COARSE_SHARE { Grain::COARSE } else { Grain::FINE };
            let layout = &self.lesson.architecture.layout;
            let groups = if layout.geometry { groups(&instance, grain)? } else { None };
            let seen = groups.as_ref().map_or(&instance, |groups| &groups.instance);
            self.lesson.teach(ops, seen, &routes, &mut rng)
        };
        attempt().with_context(|| format!("a day of the set \"{}\"", set.source))
    }

    /// The gradient of the mean loss a stop.
    fn gradients(&self, draws: Vec<Draw>) -> Result<(BTreeMap<String, Tensor<2>>, Scores)> {
        let learn = |mut draw: Draw| {
            let ops = Tensors::new(self.device, &self.weights);
            let mut ops = ops.with_dropout(self.lesson.recipe.dropout, draw.3.fork());
            let (loss, scores) = self.teach(&mut ops, draw)?;
            Ok((ops.gradients(&loss), scores))
        };
        let (mut sums, mut all) = (BTreeMap::<&str, Tensor<2>>::new(), Scores::default());
        let mut draws = draws.into_iter().peekable();
        // A few days a thread at a time: their gradients are added in order, and soon freed.
        while draws.peek().is_some() {
            let threads = rayon::current_num_threads();
            let some: Vec<Draw> = draws.by_ref().take(1 + 8 * (threads - 1)).collect();
            let found = if threads == 1 {
                some.into_iter().map(learn).collect::<Result<Vec<_>>>()?
            } else {
                some.into_par_iter().map(learn).collect::<Result<Vec<_>>>()?
            };
            for (gradients, scores) in found {
                all = all + scores;
                for (name, gradient) in gradients {
                    let sum = sums.remove(name).map_or(gradient.clone(), |sum| sum + gradient);
                    sums.insert(name, sum);
                }
            }
        }
        Ok((sums.into_iter().map(|(name, sum)| (name.to_owned(), sum / all.stops)).collect(), all))
    }

    fn score(&self, examples: &[Example]) -> Result<Scores> {
        let score = |(number, &Example { set, day, routes }): (usize, &Example)| {
            let draw = Draw(set, day.clone(), routes.clone(), random::stream(0, number as u64));
            Ok(self.teach(&mut Tensors::new(self.device, &self.weights), draw)?.1)
        };
        let scores = examples.par_iter().enumerate().map(score).collect::<Result<Vec<_>>>()?;
        Ok(scores.into_iter().fold(Scores::default(), |sum, scores| sum + scores))
    }
}
