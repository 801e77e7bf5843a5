//! Times the network start on generated days, on one thread.
//!
//! `cargo run --release --example stages [one-shot] [start] [sinkhorn] [cancel]`; the default is all.

#[path = "../tests/network/generated.rs"]
mod generated;

use std::time::{Duration, Instant};

use generated::{
    CAPACITY, day_at, demands, least_clusters, one_shot, points, problem, uniform_day,
};
use ncfrs::internals::Deadline;
use ncfrs::internals::cluster::{EPSILON, Lanes, sinkhorn};
use ncfrs::{CancelToken, City, Day, Decoder, Mode, Options, Plan, Result, Start};

const SIZES: [usize; 2] = [100, 1000];
const DAYS: u64 = 9;

fn main() -> Result<()> {
    let asked: Vec<String> = std::env::args().skip(1).collect();
    let wanted = |part: &str| asked.is_empty() || asked.iter().any(|name| name == part);
    if wanted("one-shot") {
        SIZES.into_iter().try_for_each(one_shot_by_stage)?;
    }
    if wanted("start") {
        start_beside_savings()?;
    }
    if wanted("sinkhorn") {
        SIZES.into_iter().for_each(sinkhorn_by_lanes);
    }
    if wanted("cancel") {
        cancel_latency()?;
    }
    Ok(())
}

fn median_ms(seconds: impl Iterator<Item = f64>) -> f64 {
    let mut seconds: Vec<f64> = seconds.collect();
    seconds.sort_by(f64::total_cmp);
    seconds[seconds.len() / 2] * 1e3
}

fn stage_seconds(plan: &Plan, stage: &str) -> f64 {
    let found = plan.stats.stage_seconds.iter().find(|(name, _)| *name == stage);
    found.map_or(0.0, |(_, seconds)| *seconds)
}

fn one_shot_by_stage(stops: usize) -> Result<()> {
    let options = one_shot(Decoder::Round);
    let second_solve = |seed| {
        let (city, day) = uniform_day(stops, seed);
        ncfrs::solve(&city, &day, &options)?;
        ncfrs::solve(&city, &day, &options)
    };
    let plans = (0..DAYS).map(second_solve).collect::<Result<Vec<Plan>>>()?;
    println!("one-shot with round, {stops} stops: median of {DAYS} days, ms");
    for (stage, _) in &plans[0].stats.stage_seconds {
        let time = median_ms(plans.iter().map(|plan| stage_seconds(plan, stage)));
        println!("  {stage:<10}{time:>8.2}");
    }
    let total = median_ms(plans.iter().map(|plan| plan.stats.total_seconds));
    println!("  {:<10}{total:>8.2}", "total");
    Ok(())
}

/// Whole solves with no search step, in a loaded city.
fn start_beside_savings() -> Result<()> {
    println!("first plan: median microseconds a stop");
    println!("  {:>8}{:>10}{:>10}{:>10}{:>8}", "stops", "capacity", "network", "savings", "ratio");
    for capacity in [CAPACITY, 2 * CAPACITY] {
        for (stops, runs) in [(1000, 21), (10_000, 3), (100_000, 1)] {
            let (city, day) = day_at(points(stops + 1, 0), &demands(stops, 0), capacity);
            let time = |start| -> Result<f64> {
                let mut options = Options::default();
                (options.start, options.iterations) = (start, Some(0));
                let run = |_| Ok(ncfrs::solve(&city, &day, &options)?.stats.total_seconds);
                let seconds = (0..runs).map(run).collect::<Result<Vec<f64>>>()?;
                Ok(median_ms(seconds.into_iter()) * 1e3 / stops as f64)
            };
            let (network, savings) = (time(Start::Network)?, time(Start::Savings)?);
            let ratio = network / savings;
            println!("  {stops:>8}{capacity:>10}{network:>10.1}{savings:>10.1}{ratio:>8.1}");
        }
    }
    Ok(())
}

fn sinkhorn_by_lanes(stops: usize) {
    println!("Sinkhorn at epsilon {EPSILON}, {stops} stops, 8 candidates each: median, ms");
    let demands = demands(stops, 0);
    let problem = problem(&demands, CAPACITY, least_clusters(&demands, CAPACITY), 8, 0);
    let time = |lanes| {
        median_ms((0..21).map(|_| {
            let began = Instant::now();
            std::hint::black_box(sinkhorn(&problem, EPSILON, lanes, &Deadline::never()));
            began.elapsed().as_secs_f64()
        }))
    };
    let times: Vec<(Lanes, f64)> = Lanes::available().map(|lanes| (lanes, time(lanes))).collect();
    for (lanes, time) in &times {
        println!("  {:<10}{time:>8.3}{:>7.1}x", format!("{lanes:?}"), times[0].1 / time);
    }
}

/// Cancels solves at moments spread over all their stages.
fn cancel_latency() -> Result<()> {
    println!("from cancel to plan, 1000 stops, by the stage that was running: worst, ms");
    let (city, day) = uniform_day(1000, 0);
    let mut options = one_shot(Decoder::Round);
    (options.iterations, options.time_limit) = (None, Some(Duration::from_secs(60)));
    ncfrs::solve(&city, &day, &options)?;
    let stats = ncfrs::solve(&city, &day, &options)?.stats;
    let (start, mut moments, mut clock) = (stats.total_seconds, Vec::new(), 0.0);
    for &(stage, seconds) in &stats.stage_seconds {
        // Most stages run twice, for K and K + 1 vehicles: aim at the first time.
        let seconds = if matches!(stage, "prepare" | "encode") { seconds } else { seconds / 2.0 };
        let moment = |step| (options.clone(), clock + seconds * f64::from(step) / 6.0);
        moments.extend((0..6).map(moment));
        clock += seconds;
    }
    let mut search = options.clone();
    (search.mode, options.decoder) = (Mode::Refine, Decoder::Exact);
    for step in 1..=6 {
        let moment = start * (1.0 + 0.3 * f64::from(step));
        moments.extend([(options.clone(), moment), (search.clone(), moment)]);
    }
    let mut worst: Vec<(&str, f64, usize)> = Vec::new();
    for (options, moment) in moments {
        let Some((plan, latency)) = cancelled_after(&city, &day, options, moment)? else {
            continue;
        };
        let stage = stage_at(&plan, moment);
        match worst.iter_mut().find(|(name, ..)| *name == stage) {
            Some((_, so_far, count)) => (*so_far, *count) = (so_far.max(latency), *count + 1),
            None => worst.push((stage, latency, 1)),
        }
    }
    for (stage, latency, count) in worst {
        println!("  {stage:<10}{:>8.2}  of {count}", latency * 1e3);
    }
    Ok(())
}

/// The plan and the seconds from the cancel to it, unless the solve ended first.
fn cancelled_after(
    city: &City,
    day: &Day,
    mut options: Options,
    seconds: f64,
) -> Result<Option<(Plan, f64)>> {
    let cancel = CancelToken::new();
    options.cancel = Some(cancel.clone());
    std::thread::scope(|scope| {
        let solve = scope.spawn(|| (ncfrs::solve(city, day, &options), Instant::now()));
        std::thread::sleep(Duration::from_secs_f64(seconds));
        let cancelled = Instant::now();
        cancel.cancel();
        let (plan, returned) = solve.join().expect("the solve panicked");
        let latency = returned.checked_duration_since(cancelled);
        Ok(Some(plan?).zip(latency.map(|latency| latency.as_secs_f64())))
    })
}

fn stage_at(plan: &Plan, moment: f64) -> &'static str {
    let mut end = 0.0;
    let reached = |(_, seconds): &&(&str, f64)| {
        end += seconds;
        end >= moment
    };
    plan.stats.stage_seconds.iter().find(reached).map_or("check", |(stage, _)| stage)
}
