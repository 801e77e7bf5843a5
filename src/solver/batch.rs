//! Many days of one city in one call.

use std::time::{Duration, Instant};

use super::city::City;
use super::first_plan::{DECODING_SHARE, NetworkStart};
use super::pipeline;
use super::progress::Listener;
use crate::network::{Meeting, Network};
use ncfrs_core::control::{Deadline, Workers};
use ncfrs_core::error::{Error, Result};
use ncfrs_core::options::Options;
use ncfrs_core::problem::{Day, Decoder, Plan, Start};

/// At most this many days share their runs of the network. Each needs a thread meanwhile.
const JOINED_DAYS: usize = 64;

/// Solves each day on one of `options.threads` threads, and returns the results in the days' order.
///
/// Each day has the time limit to itself, from the moment its turn comes, and gets the plan that a
/// one-thread [`solve`](crate::solve) would give it. A bad day fails alone; bad options fail the
/// call. On a GPU the days share their runs of the network, and each pays its share of that time.
pub fn solve_batch<'a>(
    city: &City,
    days: impl IntoIterator<Item = &'a Day>,
    options: &Options,
) -> Result<Vec<Result<Plan>>> {
    options.validate()?;
    if options.initial.is_some() {
        return Err(Error::invalid(
            "an initial plan belongs to one day, so a batch cannot take one",
        ));
    }
    let workers = Workers::new(options.threads)?;
    let mut each = options.clone();
    each.threads = 1;
    let solve = |(day, start, spent)| {
        let nobody = Listener { wants_plans: false, hear: &mut |_, _| {} };
        pipeline::run(city, day, &each, start, spent, nobody)
    };
    // HiGHS would keep the other days waiting.
    let may_join = options.start != Start::Savings && options.decoder == Decoder::Round;
    let Some(network) = city.joining_network().filter(|_| may_join) else {
        return Ok(workers.map(days, |day| solve((day, None, Duration::ZERO))));
    };
    let mut plans = Vec::new();
    for days in Vec::from_iter(days).chunks(JOINED_DAYS) {
        let began = Instant::now();
        let starts = start_together(city, network, days, &each, workers.count())?;
        let spent = began.elapsed() / days.len().div_ceil(workers.count()) as u32;
        let started = days.iter().zip(starts).map(|(&day, start)| (day, start, spent));
        plans.extend(workers.map(started, solve));
    }
    Ok(plans)
}

/// The network's start for each day; `None` for one that fails, as it will again when it is solved.
fn start_together(
    city: &City,
    network: &Network,
    days: &[&Day],
    options: &Options,
    threads: usize,
) -> Result<Vec<Option<NetworkStart>>> {
    let turns = days.len().div_ceil(threads) as u32;
    let limit = days.iter().filter_map(|day| options.time_limit_for(day.stops.len())).min();
    let end = limit.and_then(|limit| Instant::now().checked_add(limit.checked_mul(turns)?));
    let deadline =
        &Deadline::new(end, options.cancel.clone().unwrap_or_default()).share(DECODING_SHARE);
    std::thread::scope(|scope| {
        let mut running = Vec::new();
        for (&day, seat) in days.iter().zip(Meeting::seats(days.len(), threads)) {
            let start = move || {
                seat.begin();
                pipeline::network_start(city, &network.seated(seat), day, options, deadline).ok()?
            };
            let thread =
                std::thread::Builder::new().name("ncfrs".into()).spawn_scoped(scope, start);
            running.push(
                thread
                    .map_err(|cause| Error::internal(format!("cannot start a thread: {cause}")))?,
            );
        }
        let ended = running.into_iter().map(|thread| thread.join());
        Ok(ended
            .map(|start| start.unwrap_or_else(|panic| std::panic::resume_unwind(panic)))
            .collect())
    })
}

#[cfg(test)]
mod tests {
    use super::*;
    use crate::solver::pipeline::solve;
    use ncfrs_core::problem::{Geography, Mode, Point, StartUsed, Stop, Terminal};

    fn geography() -> Geography {
        let mut random = fastrand::Rng::with_seed(1);
        let point = |_| Point::new(1e3 * random.f64(), 1e3 * random.f64());
        Geography::planar((0..400).map(point).collect()).unwrap()
    }

    fn day(number: usize) -> Day {
        let stop = |at| Stop::new(format!("{at}"), at, (1 + at % 9) as f64);
        Day::new((1 + number..30 + 3 * number).map(stop).collect(), 50.0)
    }

    fn counting_runs<T>(work: impl FnOnce(&City) -> T) -> (T, u64) {
        let city = City::joining(geography()).unwrap();
        let runs = || city.network().unwrap().run_count();
        let before = runs();
        (work(&city), runs() - before)
    }

    #[test]
    fn joined_days_get_the_plans_of_single_ones_in_few_runs() {
        let mut days: Vec<Day> = (0..64).map(day).collect();
        days[7].stops[0].demand[0] = f64::NAN;
        let single = City::new(geography()).unwrap();
        for (mode, threads) in [(Mode::Refine, 1), (Mode::OneShot, 2)] {
            let (start, iterations) = (Start::Network, Some(0));
            let mut options = Options::default();
            (options.mode, options.threads) = (mode, threads);
            (options.start, options.iterations) = (start, iterations);
            let (plans, runs) = counting_runs(|city| solve_batch(city, &days, &options).unwrap());
            assert!((2..=6).contains(&runs), "{runs} runs");
            let cost = |plan: Result<Plan>| plan.map(|plan| (plan.cost, plan.stats.start)).ok();
            let singles = days.iter().map(|day| cost(solve(&single, day, &options)));
            let joined: Vec<_> = plans.into_iter().map(cost).collect();
            assert_eq!(joined, singles.collect::<Vec<_>>());
            assert!(joined[7].is_none() && joined[8].unwrap().1 == StartUsed::Network);
        }
    }

    #[test]
    fn a_gpu_is_used_whatever_a_cpu_would_need_or_the_plan_warns() {
        let mut day = day(100);
        let (time_limit, iterations) = (Some(Duration::from_secs(3600)), Some(0));
        let mut options = Options::default();
        (options.time_limit, options.iterations) = (time_limit, iterations);
        assert!(counting_runs(|city| solve(city, &day, &options).unwrap()).1 > 0);
        options.time_limit = Some(Duration::ZERO);
        let (plan, _) = counting_runs(|city| solve(city, &day, &options).unwrap());
        assert!(plan.warnings[0].contains("was not used: time ran out"), "{:?}", plan.warnings);
        day.fleet[0].start = Terminal::None;
        let (plan, _) = counting_runs(|city| solve(city, &day, &options).unwrap());
        assert!(
            plan.warnings[0].contains("so insertion made the first plan"),
            "{:?}",
            plan.warnings
        );
    }

    #[test]
    fn sixteen_joined_samples_take_few_runs_and_beat_one() {
        let options = |samples| {
            let mut options = Options::default();
            (options.mode, options.iterations, options.samples) = (Mode::OneShot, Some(0), samples);
            options
        };
        let [(one, _), (sixteen, runs)] = [1, 16]
            .map(|samples| counting_runs(|city| solve(city, &day(30), &options(samples)).unwrap()));
        assert!(runs <= 6, "{runs} runs");
        assert!(sixteen.cost < one.cost && sixteen.warnings.is_empty(), "{:?}", sixteen.warnings);
    }
}
