//! How good a model's one-shot routes are.

mod cases;
mod transport;

use std::collections::hash_map::{Entry, HashMap};
use std::sync::Arc;
use std::time::Duration;

use anyhow::{Context, Result, ensure};
use ncfrs::internals::network::locations;
use ncfrs::{City, CityOptions, Decoder, Mode, Model, Options, Start, StartUsed};

pub use cases::Cases;
pub use transport::precision_and_recall;

use crate::progress::Progress;

/// One way to plan the cases.
#[derive(Clone)]
pub struct Method {
    pub name: String,
    /// `None` starts from savings.
    model: Option<Model>,
    options: Options,
}

/// Means over the cases.
#[derive(Clone, Copy)]
pub struct Outcome {
    /// Above the reference, in percent.
    pub gap: f64,
    pub seconds: f64,
    /// How many plans did not come from the start or the decoder that was asked for.
    pub substituted: usize,
}

impl Method {
    pub fn network(model: &Model, decoder: Decoder, samples: usize, limit: Duration) -> Self {
        let mut options = Options::default();
        (options.mode, options.start, options.decoder) = (Mode::OneShot, Start::Network, decoder);
        (options.samples, options.time_limit) = (samples, Some(limit));
        let draws = if samples == 1 { String::new() } else { format!(", {samples} samples") };
        let name = format!("{}, {decoder}{draws}", model.name());
        Self { name, model: Some(model.clone()), options }
    }

    pub fn with_single_decode(mut self) -> Self {
        self.options.single_decode = true;
        Self { name: format!("{}, single decode", self.name), ..self }
    }

    /// Savings alone, or with search until `limit`.
    pub fn savings(limit: Option<Duration>) -> Self {
        let mut options = Options::default();
        (options.start, options.time_limit) = (Start::Savings, limit);
        options.mode = if limit.is_some() { Mode::Refine } else { Mode::OneShot };
        let name = if limit.is_some() { "savings, then search for as long" } else { "savings" };
        Self { name: name.to_owned(), model: None, options }
    }

    /// Solves one case after another, each on one thread.
    pub fn run(&self, cases: &Cases) -> Result<Outcome> {
        let mut city_options = CityOptions::default();
        (city_options.model, city_options.lazy) = (self.model.clone(), self.model.is_none());
        let (mut cities, progress) = (HashMap::new(), Progress::new("evaluate"));
        let mut outcome = Outcome { gap: 0.0, seconds: 0.0, substituted: 0 };
        let count = cases.list.len() as f64;
        for (number, case) in cases.list.iter().enumerate() {
            let city = match cities.entry(Arc::as_ptr(&case.geography)) {
                Entry::Occupied(known) => known.into_mut(),
                Entry::Vacant(place) => {
                    let geography = locations::decode(&locations::encode(&case.geography)?)?;
                    place.insert(City::with_options(geography, &city_options)?)
                }
            };
            let plan = ncfrs::solve(city, &case.day, &self.options);
            let plan = plan.with_context(|| case.name.clone())?;
            ensure!(plan.unserved.is_empty(), "{}: {} left stops out", case.name, self.name);
            let stats = &plan.stats;
            let as_asked =
                stats.start == StartUsed::Network && stats.decoder == Some(self.options.decoder);
            outcome.substituted += usize::from(self.model.is_some() && !as_asked);
            if case.reference > 0.0 {
                outcome.gap += 100.0 * (plan.cost / case.reference - 1.0) / count;
            }
            outcome.seconds += stats.total_seconds / count;
            progress.show((number + 1) as f64 / count, self.name.clone());
        }
        Ok(outcome)
    }
}

/// Prints a table of the methods and of savings, alone and for as long as the first method takes.
pub fn compare(cases: &Cases, methods: &[Method]) -> Result<Vec<Outcome>> {
    println!("\n{}\n\n| method | gap | time a day |\n|---|--:|--:|", cases.title());
    let row = |method: &Method| -> Result<Outcome> {
        let outcome @ Outcome { gap, seconds, substituted } = method.run(cases)?;
        let note = format!(" ({substituted} out of time)");
        let note = if substituted > 0 { &note } else { "" };
        println!("| {}{note} | {gap:.2}% | {:.1} ms |", method.name, 1000.0 * seconds);
        Ok(outcome)
    };
    let outcomes: Vec<Outcome> = methods.iter().map(row).collect::<Result<_>>()?;
    row(&Method::savings(None))?;
    if let Some(first) = outcomes.first() {
        row(&Method::savings(Some(Duration::from_secs_f64(first.seconds))))?;
    }
    Ok(outcomes)
}
