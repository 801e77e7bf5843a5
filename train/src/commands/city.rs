//! `city`: from locations or past days to a city bundle, in one command.

use std::path::{Path, PathBuf};
use std::sync::Arc;
use std::time::{Duration, Instant};

use anyhow::{Context, Result, ensure};
use burn::tensor::Device;
use clap::{ArgGroup, Args};
use ncfrs::internals::io::HABITS_FILE;
use ncfrs::internals::network::{checksum, locations};
use ncfrs::{Decoder, Geography, Model};
use serde::{Deserialize, Serialize};

use super::days::{self, PatternFlags};
use super::habits::{TUNING, tune};
use super::train::{resume, with_vocabulary};
use super::{Backend, ReadFlags, count, minutes, name_of, open_model};
use crate::blueprint::Blueprint;
use crate::data::draw::Pattern;
use crate::data::label::{self, DEFAULT_EFFORT, Shard};
use crate::data::set::LabelSet;
use crate::eval::{self, Cases, Method};
use crate::files::{self, Format, Stamp};
use crate::habits::{self, Past, Training};
use crate::learn::{self, Autoencoder, Checkpoint, Length, Recipe};
use crate::net::Preset;

/// Shares of the time budget; the rest is for the comparison.
const PRETRAIN_SHARE: f64 = 0.03;
const LABEL_SHARE: f64 = 0.45;
const TUNE_SHARE: f64 = 0.47;
/// Enough days are drawn for a machine that labels this many stops a second, up to a limit.
const STOPS_A_SECOND: f64 = 50_000.0;
const MOST_STOPS: f64 = 2e7;
/// Labelling notes its time after each turn of this length.
const LABEL_TURN: Duration = Duration::from_secs(60);
const TUNING_RATE: f32 = 0.0007;
const COMPARED_DAYS: usize = 200;
const COMPARISON_LIMIT: Duration = Duration::from_secs(60);
const LEDGER: Format = Format { name: "ncfrs city ledger", version: 1 };

/// Trains a model for one city: pre-trains Psi, draws days, labels them, tunes the general model,
/// exports it and compares it. Run it again to resume
#[derive(Args)]
#[command(group(ArgGroup::new("source").args(["locations", "past"]).required(true).multiple(true)))]
pub struct City {
    /// The city's locations. Without --past, also give --stops and --capacity
    #[arg(long, value_name = "FILE")]
    locations: Option<PathBuf>,
    /// Past days, or folders of them. Plans beside them (NAME.sol, NAME.plan.json) are learnt from
    #[arg(long, value_name = "PATH", num_args = 1..)]
    past: Vec<PathBuf>,
    /// The bundle's folder
    #[arg(short, long, value_name = "BUNDLE")]
    output: PathBuf,
    /// The time budget, over all resumptions
    #[arg(long, default_value = "30", value_parser = minutes)]
    minutes: Duration,
    /// The folder for labels and checkpoints [default: BUNDLE.work]
    #[arg(long, value_name = "FOLDER")]
    work: Option<PathBuf>,
    /// How many of the last past days are only compared on [default: a fifth]
    #[arg(long, value_name = "DAYS")]
    hold_back: Option<usize>,
    /// How many days are drawn [default: more than the budget can label]
    #[arg(long, value_parser = count)]
    days: Option<usize>,
    /// Search steps for each stop of a label
    #[arg(long, default_value_t = DEFAULT_EFFORT)]
    effort: u64,
    /// Only labels one part of the days, such as 2/8, for the whole budget
    #[arg(long)]
    shard: Option<Shard>,
    /// The model to tune
    #[arg(long, value_name = "BUNDLE", default_value = "general")]
    from: PathBuf,
    #[arg(long, default_value_t = 1)]
    seed: u64,
    #[arg(long, value_enum, default_value = "cpu")]
    device: Backend,
    #[command(flatten)]
    pattern: PatternFlags,
    #[command(flatten)]
    read: ReadFlags,
}

/// What a resumed run must know beyond its labels and its checkpoint.
#[derive(Serialize, Deserialize)]
struct Ledger {
    #[serde(flatten)]
    stamp: Stamp,
    /// A checksum of the city.
    city: String,
    drawn_days: usize,
    label_seconds: f64,
}

impl City {
    pub fn run(self) -> Result<()> {
        let (device, first) = (self.device.device()?, open_model(&self.from)?);
        let work = &self.work.clone().unwrap_or_else(|| self.output.with_added_extension("work"));
        let known = |days: usize| days.saturating_sub(self.hold_back.unwrap_or(days / 5)).max(1);
        let (locations, options) = (self.locations.as_ref(), self.read.options()?);
        let (city, past) = days::read_past(&self.past, locations, &options, known)?;
        let known = known(past.days.len()).min(past.days.len());
        let pattern = match known {
            0 => self.pattern.pattern(&city, &self.read)?,
            _ => Pattern::Like(&past.days[..known]),
        };
        let mut ledger = self.ledger(work, &city, &pattern)?;
        let drawn = days::draw(ledger.drawn_days, self.seed, |rng| pattern.draw(rng));
        let drawn_folder = &work.join("drawn");
        let drawn = LabelSet::create(drawn_folder, "days drawn in the city", Some(&city), &drawn)?;
        ledger.save(work)?;
        if let Some(shard) = self.shard {
            let added = label::label(&drawn, shard, self.effort, Some(self.minutes))?;
            println!("labelled {added} days; copy plans-*.jsonl from {}", drawn_folder.display());
            return Ok(());
        }

        let own = |name: &str, days| -> Result<LabelSet> {
            let set = past.to_set(&work.join(name), &format!("{name} days"), &city, days)?;
            label::label(&set, Shard::WHOLE, self.effort, None)?;
            LabelSet::open(&work.join(name))
        };
        let began = Instant::now();
        let (learnt, held_back) =
            (own("past", 0..known)?, own("held-back", known..past.days.len())?);
        ledger.label_seconds += began.elapsed().as_secs_f64();
        let sets = [self.label(drawn, &mut ledger, work)?, learnt];

        let seconds = |share: f64| Length::Seconds(share * self.minutes.as_secs_f64());
        let usual = Recipe::new(Preset::General, seconds(TUNE_SHARE), self.seed);
        let mut state = resume(work, Recipe { learning_rate: TUNING_RATE, ..usual }, || {
            let (model, length) = (Blueprint::of(&first)?, seconds(PRETRAIN_SHARE));
            with_vocabulary(model, &city, Autoencoder::new(false), length, self.seed, &device)
        })?;
        learn::train(&mut state, &sets, work, &device, |_| true)?;
        state.into_model().export(&name_of(&self.output), &self.output)?;
        self.add_habits(work, &device)?;
        println!("wrote {}", self.output.display());

        let cases = match held_back.days.len() {
            0 => Cases::of_set(&sets[0], learn::is_held_back, COMPARED_DAYS),
            _ => Cases::of_set(&held_back, |_| true, COMPARED_DAYS),
        };
        match cases {
            Ok(cases) => compare(&cases, &Model::load(&self.output)?)?,
            Err(cause) => eprintln!("warning: the new model was not compared: {cause}"),
        }
        Ok(())
    }

    /// Where past days have dates and plans, the bundle's network for habits is tuned on them.
    fn add_habits(&self, work: &Path, device: &Device) -> Result<()> {
        let mut reading = self.read.options()?;
        reading.city.clone_from(&self.locations);
        let past = Past::read(&self.past, &reading, self.hold_back)?;
        if past.learnt.is_empty() {
            return Ok(());
        }
        let (model, training) =
            (Model::load(&self.output)?, Training { seed: self.seed, ..TUNING });
        let weights = tune(&open_model(&self.from)?, &past, training, work, device)?;
        habits::export(&model, &weights, model.name(), &self.output)?;
        println!(
            "to plan by these days' habits, run: ncfrs learn FOLDER --city {0} -o {0}/{HABITS_FILE}",
            self.output.display()
        );
        Ok(())
    }

    fn ledger(&self, work: &Path, city: &Arc<Geography>, pattern: &Pattern) -> Result<Ledger> {
        let (path, city) = (Ledger::path(work), checksum(&locations::encode_for_labels(city)?));
        if path.exists() {
            let ledger: Result<Ledger> = LEDGER.parse(&files::read(&path)?);
            let ledger = ledger.with_context(|| path.display().to_string())?;
            ensure!(
                ledger.city == city,
                "{} is for another city; choose a new --work",
                work.display()
            );
            return Ok(ledger);
        }
        let stops = (LABEL_SHARE * self.minutes.as_secs_f64() * STOPS_A_SECOND).min(MOST_STOPS);
        let drawn_days = self.days.unwrap_or(100 + stops as usize / pattern.mean_size());
        Ok(Ledger { stamp: LEDGER.stamp(), city, drawn_days, label_seconds: 0.0 })
    }

    /// Labels until that stage's time is used. Once tuning has begun, the labels stay as they are.
    fn label(&self, mut set: LabelSet, ledger: &mut Ledger, work: &Path) -> Result<LabelSet> {
        let budget = LABEL_SHARE * self.minutes.as_secs_f64();
        while ledger.label_seconds < budget
            && set.plans.contains(&None)
            && !Checkpoint::exists(work)
        {
            let began = Instant::now();
            let turn = Duration::from_secs_f64(budget - ledger.label_seconds).min(LABEL_TURN);
            label::label(&set, Shard::WHOLE, self.effort, Some(turn))?;
            set.read_plans()?;
            ledger.label_seconds += began.elapsed().as_secs_f64();
            ledger.save(work)?;
            let (days, spent) = (set.labelled().count(), ledger.label_seconds);
            eprintln!("{days} days have a plan, after {spent:.0} of {budget:.0} s of labelling");
        }
        Ok(set)
    }
}

impl Ledger {
    fn path(work: &Path) -> PathBuf {
        work.join("ledger.json")
    }

    fn save(&self, work: &Path) -> Result<()> {
        files::write(&Self::path(work), &serde_json::to_vec(self)?)
    }
}

fn compare(cases: &Cases, model: &Model) -> Result<()> {
    let methods = [model, &Model::general()?]
        .map(|model| Method::network(model, Decoder::Round, 1, COMPARISON_LIMIT));
    let outcomes = eval::compare(cases, &methods)?;
    if outcomes[0].gap >= outcomes[1].gap {
        eprintln!(
            "warning: the new model is no better than the general one on these days; keep to the \
             general model, or train again with more --minutes"
        );
    }
    Ok(())
}
