//! A provider's output and speed beside the CPU's.

use std::fmt;
use std::time::Instant;

use super::fleet_size;
use crate::network::{Candidates, Depth, Network, Seeds};
use crate::runtime::{RuntimeOptions, rounds_to_tf32};
use ncfrs_core::bundle::{Model, NEIGHBOURS};
use ncfrs_core::control::{Deadline, Workers};
use ncfrs_core::error::{Error, Result};
use ncfrs_core::problem::{Day, Geography, Instance, Neighbours, Provider};

/// Costs lie between 0 and 2; a provider's may differ from the CPU's by this much.
const TOLERANCE: f32 = 1e-3;
/// The same under TF32, whose error on the general model is up to 0.0015.
const TF32_TOLERANCE: f32 = 5e-3;

/// How a provider fared beside the CPU on one day. Its `Display` is the report.
#[derive(Clone, Debug)]
#[non_exhaustive]
pub struct Comparison {
    /// The provider.
    pub provider: Provider,
    /// The stops of the day.
    pub stops: usize,
    /// How many seeds the CPU chose.
    pub seeds: usize,
    /// How many of them the provider chose too.
    pub same_seeds: usize,
    /// The largest difference in a stop's cost of joining one of the CPU's seeds.
    pub largest_difference: f32,
    /// The largest that is allowed.
    pub tolerance: f32,
    /// Seconds to load and warm up the model: the CPU's, then the provider's.
    pub load_seconds: [f64; 2],
    /// Median seconds for one pass of both transformers: the CPU's, then the provider's.
    pub pass_seconds: [f64; 2],
}

impl Comparison {
    /// Whether the costs agree. Seeds need not: a near tie may fall either way.
    pub fn agrees(&self) -> bool {
        self.largest_difference <= self.tolerance
    }
}

impl fmt::Display for Comparison {
    fn fmt(&self, out: &mut fmt::Formatter<'_>) -> fmt::Result {
        writeln!(out, "{:<10}{:>12}{:>12}", "provider", "load, ms", "pass, ms")?;
        for (side, provider) in [Provider::Cpu, self.provider].into_iter().enumerate() {
            let (load, pass) = (self.load_seconds[side] * 1e3, self.pass_seconds[side] * 1e3);
            writeln!(out, "{:<10}{load:>12.1}{pass:>12.2}", provider.name())?;
        }
        let Self { provider, stops, seeds, same_seeds, largest_difference, tolerance, .. } = self;
        let speed = self.pass_seconds[0] / self.pass_seconds[1];
        writeln!(out, "{provider} runs at {speed:.2} times the CPU's speed on {stops} stops")?;
        writeln!(out, "it chose {same_seeds} of the CPU's {seeds} seeds")?;
        let verdict = if self.agrees() { "agree" } else { "DO NOT agree" };
        write!(
            out,
            "costs {verdict}: {largest_difference:.1e} apart at most, {tolerance:.0e} allowed"
        )
    }
}

/// Runs a model on a day `runs` times on the CPU, and as often on the provider of `options`.
pub fn compare_provider(
    geography: &Geography,
    day: &Day,
    model: &Model,
    options: &RuntimeOptions,
    runs: usize,
) -> Result<Comparison> {
    let instance = &Instance::new(geography, day)?;
    if instance.stop_count() == 0 || runs == 0 {
        return Err(Error::invalid("a comparison needs at least one stop and one run"));
    }
    let neighbours = Neighbours::new(instance, NEIGHBOURS, &Workers::single(), &Deadline::never())?;
    let on_cpu = RuntimeOptions { provider: Provider::Cpu, ..options.clone() };
    // Starting the runtime is no part of either side's time.
    Network::new(model, &on_cpu)?;
    let cpu = Trial::run(instance, &neighbours, model, &on_cpu, None, runs)?;
    let other = Trial::run(instance, &neighbours, model, options, Some(&cpu.seeds), runs)?;
    let pairs = cpu.candidates.costs.iter().zip(&other.candidates.costs);
    let differences = pairs.map(|(ours, theirs)| (ours - theirs).abs());
    Ok(Comparison {
        provider: options.provider,
        stops: instance.stop_count(),
        seeds: cpu.seeds.nodes.len(),
        same_seeds: other.seeds.nodes.iter().filter(|seed| cpu.seeds.nodes.contains(seed)).count(),
        // In this order NaN is the largest of all.
        largest_difference: differences.max_by(f32::total_cmp).unwrap_or(0.0),
        tolerance: if rounds_to_tf32(options.provider) { TF32_TOLERANCE } else { TOLERANCE },
        load_seconds: [cpu.load_seconds, other.load_seconds],
        pass_seconds: [cpu.pass_seconds, other.pass_seconds],
    })
}

/// One side of a comparison.
struct Trial {
    seeds: Seeds,
    candidates: Candidates,
    load_seconds: f64,
    pass_seconds: f64,
}

impl Trial {
    /// Its candidates are for `given_seeds`, if there are any, in place of its own.
    fn run(
        instance: &Instance,
        neighbours: &Neighbours,
        model: &Model,
        options: &RuntimeOptions,
        given_seeds: Option<&Seeds>,
        runs: usize,
    ) -> Result<Self> {
        let began = Instant::now();
        let network = Network::new(model, options)?;
        let load_seconds = began.elapsed().as_secs_f64();
        let (demands, capacity) = fleet_size::loads(instance);
        let vehicles = fleet_size::first_tries(&demands, capacity)[0];
        let never = &Deadline::never();
        let cut_short = || Error::internal("a run without a deadline was cut short");
        let pass = || {
            let encoding = network.encode(instance, neighbours, never)?.ok_or_else(cut_short)?;
            let seeds = encoding.seeds(instance, vehicles, None);
            let costed = network.candidates(
                instance,
                &encoding,
                given_seeds.unwrap_or(&seeds),
                Depth::Whole,
                never,
            );
            Ok::<_, Error>((seeds, costed?.ok_or_else(cut_short)?))
        };
        let (seeds, candidates) = pass()?;
        let timed_pass = |_| {
            let began = Instant::now();
            pass().map(|_| began.elapsed().as_secs_f64())
        };
        let mut seconds = (0..runs).map(timed_pass).collect::<Result<Vec<f64>>>()?;
        seconds.sort_by(f64::total_cmp);
        Ok(Self { seeds, candidates, load_seconds, pass_seconds: seconds[runs / 2] })
    }
}
