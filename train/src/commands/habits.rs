//! `habits`: trains the network that turns a city's habits into prices.

use std::path::{Path, PathBuf};

use anyhow::{Result, ensure};
use burn::tensor::Device;
use clap::Args;
use ncfrs::Model;

use super::{Backend, ReadFlags, name_of, open_model};
use crate::habits::{self, Past, Training};
use crate::net::weights::Weights;

/// From random weights, and from a model that has learnt.
const LEARNING: Training = Training { steps: 12_000, learning_rate: 0.004, seed: 1 };
pub const TUNING: Training = Training { steps: 400, learning_rate: 0.001, seed: 1 };

/// Trains the network for habits: anew on made-up histories or, with --past, on from a model on your own
/// plans. Run it again to resume
#[derive(Args)]
pub struct Habits {
    /// Past days, or folders of them, each with its date and with its plan beside it
    #[arg(long, value_name = "PATH", num_args = 1..)]
    past: Vec<PathBuf>,
    /// The city of those days, if they have no positions of their own
    #[arg(long, value_name = "FILE", requires = "past")]
    locations: Option<PathBuf>,
    /// The bundle's folder. Its other networks are those of --from
    #[arg(short, long, value_name = "BUNDLE")]
    output: PathBuf,
    #[arg(long, value_name = "BUNDLE", default_value = "general")]
    from: PathBuf,
    /// The folder for the checkpoint [default: BUNDLE.work]
    #[arg(long, value_name = "FOLDER")]
    work: Option<PathBuf>,
    /// How many of the last past days are only compared on [default: a fifth]
    #[arg(long, value_name = "DAYS", requires = "past")]
    hold_back: Option<usize>,
    /// [default: 12000, or 400 with --past]
    #[arg(long)]
    steps: Option<u64>,
    #[arg(long, default_value_t = 1)]
    seed: u64,
    #[arg(long, value_enum, default_value = "cpu")]
    device: Backend,
    #[command(flatten)]
    read: ReadFlags,
}

impl Habits {
    pub fn run(self) -> Result<()> {
        let (device, model) = (self.device.device()?, open_model(&self.from)?);
        let work = &self.work.clone().unwrap_or_else(|| self.output.with_added_extension("work"));
        let usual = if self.past.is_empty() { LEARNING } else { TUNING };
        let training =
            Training { steps: self.steps.unwrap_or(usual.steps), seed: self.seed, ..usual };
        let weights = if self.past.is_empty() {
            let weights = training.run(Weights::new(), &[], work, &device)?;
            let [counting, network] = habits::errors(&weights, &[], &device)?.map(|it| 100.0 * it);
            println!(
                "wrong driver on made-up days: counting {counting:.2}%, the network {network:.2}%"
            );
            weights
        } else {
            let mut options = self.read.options()?;
            options.city = self.locations;
            let past = Past::read(&self.past, &options, self.hold_back)?;
            ensure!(
                !past.learnt.is_empty(),
                "habits need two days or more, each with a date and with a plan of two routes or more"
            );
            tune(&model, &past, training, work, &device)?
        };
        habits::export(&model, &weights, &name_of(&self.output), &self.output)?;
        println!("wrote {}", self.output.display());
        Ok(())
    }
}

/// The tuned weights, or the model's own if those do better on the days that are held back.
pub fn tune(
    model: &Model,
    past: &Past,
    training: Training,
    work: &Path,
    device: &Device,
) -> Result<Weights> {
    let own = habits::weights_of(model)?;
    let tuned = training.run(own.clone(), &past.learnt, work, device)?;
    if past.held_back.is_empty() {
        eprintln!(
            "warning: no day was held back, so the tuned network for habits was not compared"
        );
        return Ok(tuned);
    }
    let [counting, before] = habits::errors(&own, &past.held_back, device)?.map(|it| 100.0 * it);
    let after = 100.0 * habits::errors(&tuned, &past.held_back, device)?[1];
    println!(
        "wrong driver on {} held-back days: counting {counting:.2}%, the network {before:.2}%, tuned {after:.2}%",
        past.held_back.len()
    );
    if after > before {
        eprintln!(
            "warning: tuning made the network for habits worse, so the bundle keeps it as it was"
        );
    }
    Ok(if after > before { own } else { tuned })
}
