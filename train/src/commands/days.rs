//! `generate`, `import` and `label`.

use std::ops::RangeInclusive;
use std::path::PathBuf;
use std::sync::Arc;
use std::time::Duration;

use anyhow::{Context, Result, ensure};
use clap::{Args, ValueEnum};
use ncfrs::Geography;
use ncfrs::internals::io::day_files;
use ncfrs::internals::io::read_city;
use ncfrs::io::ReadOptions;

use super::{ReadFlags, count, minutes};
use crate::data::draw::Pattern;
use crate::data::label::{self, DEFAULT_EFFORT, Shard};
use crate::data::past::Past;
use crate::data::set::LabelSet;
use crate::data::{addresses, generate};
use crate::random;

/// What the days of a city are like.
#[derive(Args, Clone, Debug)]
pub struct PatternFlags {
    /// Usual numbers of stops a day, such as 100,200,500
    #[arg(long, value_delimiter = ',', value_parser = count)]
    pub stops: Vec<usize>,
    /// The range of a stop's demand, for days drawn from a file of locations
    #[arg(long, value_name = "LOW-HIGH", default_value = "1-9", value_parser = range)]
    demands: RangeInclusive<u32>,
}

fn range(text: &str) -> Result<RangeInclusive<u32>, String> {
    let (low, high) = text.split_once('-').unwrap_or((text, text));
    let range = low.parse().ok().zip(high.parse().ok()).map(|(low, high)| low..=high);
    range.filter(|it| !it.is_empty()).ok_or_else(|| "write two whole numbers, like 1-9".to_owned())
}

impl PatternFlags {
    pub fn pattern<'a>(&'a self, city: &'a Geography, read: &ReadFlags) -> Result<Pattern<'a>> {
        let capacity = read.capacity.context("days drawn from locations need --capacity")?;
        let (sizes, demands) = (&self.stops, self.demands.clone());
        ensure!(!sizes.is_empty(), "days drawn from locations need --stops");
        ensure!(city.location_count() > 1, "the city has no location but its depot");
        let most = *demands.end();
        ensure!(f64::from(most) <= capacity, "a demand of {most} exceeds the capacity {capacity}");
        Ok(Pattern::Uniform { city, sizes, demands, capacity })
    }
}

#[derive(Clone, Copy, ValueEnum)]
enum Layouts {
    /// Those of the literature: uniform, clustered and along streets
    Classic,
    /// Unequal towns, remote stops, repeated addresses, far depots and road distances
    Addresses,
}

/// Makes a label set of random days
#[derive(Args)]
pub struct Generate {
    /// The label set's folder
    set: PathBuf,
    #[arg(long, value_parser = count)]
    days: usize,
    /// Draws the days from this file of locations or city bundle, not from made-up cities of every kind
    #[arg(long, value_name = "FILE")]
    locations: Option<PathBuf>,
    /// What the made-up cities look like
    #[arg(long, value_enum, default_value = "classic", conflicts_with = "locations")]
    layouts: Layouts,
    #[arg(long, default_value_t = 1)]
    seed: u64,
    #[command(flatten)]
    pattern: PatternFlags,
    #[command(flatten)]
    read: ReadFlags,
}

pub fn draw<T>(days: usize, seed: u64, day: impl Fn(&mut fastrand::Rng) -> T) -> Vec<T> {
    (0..days as u64).map(|number| day(&mut random::stream(seed, number))).collect()
}

impl Generate {
    pub fn run(self) -> Result<()> {
        let (options, sizes) = (self.read.options()?, &self.pattern.stops);
        let city = self.locations.map(|file| read_city(&file, &options)).transpose()?;
        let city = city.map(|(geography, _)| geography);
        let pattern = city.as_ref().map(|it| self.pattern.pattern(it, &self.read)).transpose()?;
        let days = draw(self.days, self.seed, |rng| match &pattern {
            Some(pattern) => Ok(pattern.draw(rng)),
            None => {
                let stops = rng.choice(sizes).copied();
                match self.layouts {
                    Layouts::Classic => Ok(generate::day(rng, stops)),
                    Layouts::Addresses => addresses::day(rng, stops),
                }
            }
        });
        let days = days.into_iter().collect::<Result<Vec<_>>>()?;
        LabelSet::create(
            &self.set,
            &format!("generated, seed {}", self.seed),
            city.as_ref(),
            &days,
        )?;
        println!("{} holds {} days", self.set.display(), days.len());
        Ok(())
    }
}

/// Makes a label set of your own days. A plan beside a day (NAME.sol, NAME.plan.json or
/// NAME.plan.csv) becomes its label
#[derive(Args)]
pub struct Import {
    /// The label set's folder
    set: PathBuf,
    /// Files of days, or folders of them
    #[arg(required = true)]
    days: Vec<PathBuf>,
    /// The city's locations, unless the days bring their own positions
    #[arg(long, value_name = "FILE")]
    locations: Option<PathBuf>,
    #[command(flatten)]
    read: ReadFlags,
}

/// The city and the days. A city that is made of the days leaves out those after `known(days)`.
pub fn read_past(
    paths: &[PathBuf],
    locations: Option<&PathBuf>,
    options: &ReadOptions,
    known: impl Fn(usize) -> usize,
) -> Result<(Arc<Geography>, Past)> {
    let city = locations.map(|file| read_city(file, options)).transpose()?;
    let city = city.map(|(geography, _)| geography);
    let mut for_days = options.clone();
    if city.is_some() {
        for_days.distances = None;
    }
    let past = Past::read(&day_files(paths)?, city.as_ref(), &for_days)?;
    Ok((Arc::new(city.map_or_else(|| past.city(known(past.days.len())), Ok)?), past))
}

impl Import {
    pub fn run(self) -> Result<()> {
        let options = self.read.options()?;
        let (city, past) = read_past(&self.days, self.locations.as_ref(), &options, |all| all)?;
        let set = past.to_set(&self.set, "past days", &city, 0..past.days.len())?;
        let (days, plans) = (set.days.len(), set.labelled().count());
        println!("{} holds {days} days, {plans} of them with a plan", self.set.display());
        Ok(())
    }
}

/// Plans a set's days by route search. Run it again to go on
#[derive(Args)]
pub struct Label {
    /// The label set's folder
    set: PathBuf,
    /// Search steps for each stop
    #[arg(long, default_value_t = DEFAULT_EFFORT)]
    effort: u64,
    /// Labels one part of the set, such as 2/8; copy the plans-*.jsonl files together afterwards
    #[arg(long, default_value = "1/1")]
    shard: Shard,
    /// Stops after this long
    #[arg(long, value_parser = minutes)]
    minutes: Option<Duration>,
}

impl Label {
    pub fn run(self) -> Result<()> {
        let set = LabelSet::open(&self.set)?;
        let added = label::label(&set, self.shard, self.effort, self.minutes)?;
        let (labelled, days) = (set.labelled().count() + added, set.days.len());
        println!("labelled {added} days; {labelled} of {days} have a plan");
        Ok(())
    }
}
