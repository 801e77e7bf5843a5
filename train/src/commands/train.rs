//! `train`.

use std::path::{Path, PathBuf};
use std::sync::Arc;
use std::time::Duration;

use anyhow::{Context, Result, ensure};
use burn::tensor::Device;
use clap::Args;
use ncfrs::Geography;
use ncfrs::internals::network::Places;

use super::{Backend, count, minutes, name_of, open_model, positive, share};
use crate::blueprint::Blueprint;
use crate::data::set::LabelSet;
use crate::learn::optimiser::Method;
use crate::learn::{self, Autoencoder, Checkpoint, Length, Recipe};
use crate::net::{Architecture, Input, Preset};

/// Trains a model on label sets. Run it again to resume
#[derive(Args)]
pub struct Train {
    /// Folders of label sets
    #[arg(required = true)]
    sets: Vec<PathBuf>,
    /// The folder for the checkpoint
    #[arg(long)]
    run: PathBuf,
    /// Exports the result as a bundle in this folder
    #[arg(short, long, value_name = "BUNDLE")]
    output: Option<PathBuf>,
    /// Trains for this many steps
    #[arg(long, conflicts_with = "minutes", required_unless_present = "minutes")]
    steps: Option<u64>,
    /// Trains for this long, over all resumptions
    #[arg(long, value_parser = minutes)]
    minutes: Option<Duration>,
    /// The architecture, and the defaults of the recipe
    #[arg(long, value_enum, default_value = "general")]
    preset: Preset,
    /// What tells the model where a stop is [default: xy for the paper's presets, else relative]
    #[arg(long, value_enum)]
    input: Option<Input>,
    /// Goes on from the weights of this bundle, or of `general`
    #[arg(long, value_name = "BUNDLE")]
    from: Option<PathBuf>,
    /// Steps of the autoencoder that learns Psi, for the inputs that read it
    #[arg(long, default_value_t = 3000)]
    psi_steps: u64,
    #[arg(long, default_value_t = 1)]
    seed: u64,
    #[arg(long, value_enum, default_value = "cpu")]
    device: Backend,
    #[command(flatten, next_help_heading = "Recipe (the defaults are the preset's)")]
    recipe: RecipeFlags,
}

#[derive(Args)]
struct RecipeFlags {
    #[arg(long, value_enum)]
    optimiser: Option<Method>,
    #[arg(long, value_parser = positive)]
    learning_rate: Option<f64>,
    #[arg(long, value_parser = share)]
    weight_decay: Option<f32>,
    /// Stops a step
    #[arg(long, value_parser = count)]
    batch_stops: Option<usize>,
    #[arg(long, value_parser = share)]
    dropout: Option<f32>,
    /// Whether the result is the mean of the weights over the second half
    #[arg(long)]
    average: Option<bool>,
    /// The weight of the BCE loss; 0 turns it off
    #[arg(long, value_parser = share)]
    bce: Option<f32>,
    /// The share of days that are cut down to some of their routes
    #[arg(long, value_parser = share)]
    crops: Option<f32>,
    /// The share of days that use the model's own seeds in place of teacher forcing
    #[arg(long, value_parser = share)]
    own_seeds: Option<f32>,
}

impl RecipeFlags {
    fn over(&self, usual: Recipe) -> Recipe {
        Recipe {
            method: self.optimiser.unwrap_or(usual.method),
            learning_rate: self.learning_rate.map_or(usual.learning_rate, |rate| rate as f32),
            weight_decay: self.weight_decay.unwrap_or(usual.weight_decay),
            batch_stops: self.batch_stops.unwrap_or(usual.batch_stops),
            dropout: self.dropout.unwrap_or(usual.dropout),
            average: self.average.unwrap_or(usual.average),
            bce_weight: self.bce.unwrap_or(usual.bce_weight),
            crop_share: self.crops.unwrap_or(usual.crop_share),
            own_seed_share: self.own_seeds.unwrap_or(usual.own_seed_share),
            ..usual
        }
    }
}

impl Train {
    pub fn run(self) -> Result<()> {
        let device = self.device.device()?;
        let sets = self.sets.iter().map(|it| LabelSet::open(it)).collect::<Result<Vec<_>>>()?;
        let by_time = self.minutes.map(|time| Length::Seconds(time.as_secs_f64()));
        let length =
            by_time.or(self.steps.map(Length::Steps)).context("give --steps or --minutes")?;
        let recipe = self.recipe.over(Recipe::new(self.preset, length, self.seed));
        let mut state = resume(&self.run, recipe, || self.first_model(&sets, &device))?;
        learn::train(&mut state, &sets, &self.run, &device, |_| true)?;
        let (tally, weights) = (state.tally, state.model.weight_count());
        println!(
            "trained {weights} weights for {} steps on {} stops in {:.0} s",
            tally.steps, tally.stops, tally.seconds
        );
        self.output.map_or(Ok(()), |folder| state.into_model().export(&name_of(&folder), &folder))
    }

    fn first_model(&self, sets: &[LabelSet], device: &Device) -> Result<Blueprint> {
        let input = self.input.unwrap_or(self.preset.usual_input());
        let autoencoder = Autoencoder::new(self.preset.is_from_paper());
        let mut model = match &self.from {
            Some(bundle) => Blueprint::to_tune(&open_model(bundle)?)?,
            None => {
                Blueprint::new(Architecture::new(self.preset, input, autoencoder.width), self.seed)?
            }
        };
        if input.needs_vocabulary() && model.vocabulary.is_none() {
            let city = sets.iter().find_map(|set| set.city.as_ref());
            let city = city.context("Psi needs a label set that was made in a city")?;
            model = with_vocabulary(
                model,
                city,
                autoencoder,
                Length::Steps(self.psi_steps),
                self.seed,
                device,
            )?;
        }
        Ok(model)
    }
}

/// The run's checkpoint, or a new one. A run may be made longer, but is otherwise as it began.
pub fn resume(
    run: &Path,
    recipe: Recipe,
    first: impl FnOnce() -> Result<Blueprint>,
) -> Result<Checkpoint> {
    if !Checkpoint::exists(run) {
        let state = Checkpoint::new(first()?, recipe);
        return state.save(run).map(|()| state);
    }
    let mut state = Checkpoint::load(run)?;
    state.recipe.length = recipe.length;
    ensure!(
        state.recipe == recipe,
        "{} holds a run with another recipe; repeat its flags or choose a new folder. It has {:?}",
        run.display(),
        state.recipe
    );
    eprintln!("resuming at step {}", state.tally.steps);
    Ok(state)
}

/// Pre-trains Psi for the city, and lets the model read it.
pub fn with_vocabulary(
    mut model: Blueprint,
    city: &Arc<Geography>,
    autoencoder: Autoencoder,
    length: Length,
    seed: u64,
    device: &Device,
) -> Result<Blueprint> {
    let (vocabulary, losses) = autoencoder.train(city, length, seed, device)?;
    if let Some((first, last)) = losses.first().zip(losses.last()) {
        eprintln!("pre-trained Psi for {} steps: loss from {first:.3} to {last:.3}", losses.len());
    }
    model.architecture.layout.places = Places::Vocabulary(vocabulary.columns);
    model.weights.retain(|name, _| !name.starts_with("st.place."));
    (model.city, model.vocabulary) = (Some(Arc::clone(city)), Some(vocabulary));
    model.completed(seed)
}
