//! Runs the search on some days, with no network, and prints a row for each run.

use std::error::Error;
use std::path::{Path, PathBuf};
use std::time::Instant;

use clap::Parser;
use ncfrs_core::control::{CancelToken, Deadline, Workers, duration};
use ncfrs_core::io::{ReadOptions, read_problem};
use ncfrs_core::options::Options;
use ncfrs_core::problem::{Day, Geography, Instance, Neighbours, NodeRoute, Plan, checked_plan};
use ncfrs_search::{DepotShare, Refinement, Settings, neighbour_count, savings_starts};

type Result<T> = std::result::Result<T, Box<dyn Error>>;

/// Runs the search of ncfrs from savings and insertion. Every plan passes the checker.
#[derive(Parser)]
struct Arguments {
    /// Files that `ncfrs solve` reads. A `.sol` beside one gives the cost for its gap.
    #[arg(required = true)]
    days: Vec<PathBuf>,
    /// Seconds for each run. The default is that of `ncfrs solve`.
    #[arg(long)]
    time_limit: Option<f64>,
    /// Steps for each run.
    #[arg(long)]
    iterations: Option<u64>,
    /// Runs for each day, with the seeds from 0.
    #[arg(long, default_value_t = 1)]
    seeds: u64,
    #[arg(long, default_value_t = 1)]
    threads: usize,
    /// A flag of `ncfrs solve` for reading the day, such as `rounding=dimacs`.
    #[arg(long, value_name = "NAME=VALUE")]
    set: Vec<String>,
    /// Where to write the last plan, as JSON.
    #[arg(short, long)]
    output: Option<PathBuf>,
}

fn main() -> Result<()> {
    let arguments = Arguments::parse();
    let (mut reading, mut options) = (ReadOptions::default(), Options::default());
    for setting in &arguments.set {
        let (name, value) = setting.split_once('=').ok_or("--set takes NAME=VALUE")?;
        reading.set(name, value)?;
    }
    options.time_limit = arguments.time_limit.map(|it| duration("the limit", it)).transpose()?;
    (options.iterations, options.threads) = (arguments.iterations, arguments.threads);
    println!("day\tseed\tcost\tdistance\troutes\tunserved\tsteps\tseconds\tgap");
    for path in &arguments.days {
        let (geography, file) = read_problem(path, &reading)?;
        for seed in 0..arguments.seeds {
            options.seed = seed;
            let plan = solve(&geography, &file.day, &options)?;
            print_row(path, seed, &plan);
            if let Some(output) = &arguments.output {
                std::fs::write(output, plan.to_json())?;
            }
        }
    }
    Ok(())
}

fn solve(geography: &Geography, day: &Day, options: &Options) -> Result<Plan> {
    let began = Instant::now();
    let end = options.time_limit_for(day.stops.len()).and_then(|limit| began.checked_add(limit));
    let deadline = &Deadline::new(end, CancelToken::new());
    let (instance, workers) = (&Instance::new(geography, day)?, &Workers::new(options.threads)?);
    let neighbours = &Neighbours::new(instance, neighbour_count(instance), workers, deadline)?;
    let mut starts = match DepotShare::are_needed(instance) {
        false => savings_starts(instance, neighbours, true, deadline),
        true => vec![savings_by_depot(instance, workers, deadline)?],
    };
    starts.extend(instance.rule_beyond_capacity().map(|_| Vec::new()));
    let starts = &Vec::from_iter(starts.iter().map(Vec::as_slice));
    let Options { seed, iterations, .. } = *options;
    let settings = &Settings { seed, iterations, exact: true, ..Settings::default() };
    let search = Refinement { instance, neighbours, starts, settings, workers, deadline };
    let outcome = search.run(&mut |_| {})?;
    let mut plan = checked_plan(instance, &outcome.routes, None)?;
    (plan.stats.search, plan.stats.iterations) = (outcome.search, outcome.iterations);
    plan.stats.total_seconds = began.elapsed().as_secs_f64();
    Ok(plan)
}

fn savings_by_depot(
    whole: &Instance,
    workers: &Workers,
    deadline: &Deadline,
) -> Result<Vec<NodeRoute>> {
    let mut routes = Vec::new();
    for share in DepotShare::all_of(whole) {
        let part = &Instance::plain(whole.geography(), &share.day)?;
        let neighbours = &Neighbours::new(part, neighbour_count(part), workers, deadline)?;
        routes.extend(share.routes(
            whole,
            part,
            &savings_starts(part, neighbours, true, deadline)[0],
        ));
    }
    Ok(routes)
}

fn print_row(path: &Path, seed: u64, plan: &Plan) {
    let Plan { cost, distance, routes, unserved, stats, .. } = plan;
    let gap = reference_cost(path).map(|best| format!("{:.3}", 100.0 * (cost / best - 1.0)));
    println!(
        "{}\t{seed}\t{cost:.3}\t{distance:.3}\t{}\t{}\t{}\t{:.3}\t{}",
        path.file_stem().unwrap_or_default().display(),
        routes.len(),
        unserved.len(),
        stats.iterations,
        stats.total_seconds,
        gap.unwrap_or_default(),
    );
}

/// The last word of the `.sol` file.
fn reference_cost(day: &Path) -> Option<f64> {
    let text = std::fs::read_to_string(day.with_extension("sol")).ok()?;
    text.split_whitespace().next_back()?.parse().ok()
}
