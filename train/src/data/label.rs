//! Plans for a set's days, by the library's own route search.

use std::str::FromStr;
use std::sync::Mutex;
use std::time::{Duration, Instant};

use anyhow::{Context, Result, anyhow, ensure};
use ncfrs::internals::search::{self, Settings};
use ncfrs::internals::{Deadline, Instance, Neighbours, Workers};
use ncfrs::{Day, Geography};
use rayon::prelude::*;

use super::day::Routes;
use super::set::LabelSet;
use crate::progress::Progress;

/// Search steps for each stop of a day, unless the user says otherwise.
pub const DEFAULT_EFFORT: u64 = 250;

/// One of several equal parts of a set, written `2/8`.
#[derive(Clone, Copy, Debug)]
pub struct Shard {
    number: usize,
    of: usize,
}

impl Shard {
    pub const WHOLE: Self = Self { number: 1, of: 1 };
}

impl FromStr for Shard {
    type Err = String;

    fn from_str(text: &str) -> Result<Self, String> {
        let parts = text.split_once('/').and_then(|(a, b)| a.parse().ok().zip(b.parse().ok()));
        let shard = parts.map(|(number, of)| Self { number, of });
        shard.filter(|shard| (1..=shard.of).contains(&shard.number)).ok_or_else(|| {
            "a shard is written like 2/8, and is from 1 to the number of shards".to_owned()
        })
    }
}

/// Labels the shard's days that have no plan yet, in order, and says how many it did.
pub fn label(set: &LabelSet, shard: Shard, effort: u64, budget: Option<Duration>) -> Result<usize> {
    let writer = set.plan_writer(&format!("{}-of-{}", shard.number, shard.of))?;
    let days = (shard.number - 1..set.days.len()).step_by(shard.of);
    let days: Vec<usize> = days.filter(|&day| set.plans[day].is_none()).collect();
    let (progress, began, state) =
        (Progress::new("label"), Instant::now(), Mutex::new((writer, 0)));
    let spent = || budget.map_or(0.0, |budget| began.elapsed().div_duration_f64(budget));
    days.iter().take_while(|_| spent() < 1.0).par_bridge().try_for_each(|&day| -> Result<()> {
        let opened = set.days[day].open(set.city.as_ref());
        let routes = opened.and_then(|(city, stops)| solve(&city, &stops, effort, day as u64));
        let routes = routes.with_context(|| format!("day {day}"))?;
        let (writer, done) = &mut *state.lock().map_err(|_| anyhow!("a thread failed"))?;
        writer.add(day, routes)?;
        *done += 1;
        progress.show(spent().max(*done as f64 / days.len() as f64), format!("{done} days"));
        Ok(())
    })?;
    Ok(state.into_inner().map_or(0, |(_, done)| done))
}

/// Calls the search itself, since a `City` for each day would copy a city's matrix each time.
pub fn solve(geography: &Geography, day: &Day, effort: u64, seed: u64) -> Result<Routes> {
    let instance = Instance::new(geography, day)?;
    let (workers, never) = (Workers::single(), Deadline::never());
    let width = search::neighbour_count(&instance);
    let neighbours = Neighbours::new(&instance, width, &workers, &never)?;
    let iterations = Some(effort.saturating_mul(day.stops.len() as u64));
    let settings = Settings { seed, iterations, ..Settings::default() };
    let first = search::savings_for_search(&instance, &neighbours);
    let found =
        search::refine(&instance, &neighbours, &first, &settings, &workers, &never, &mut |_| {})?;
    let used = found.routes.iter().filter(|route| !route.nodes.is_empty());
    let routes: Routes = used
        .map(|route| route.nodes.iter().map(|&node| instance.stop_index(node) as u32).collect())
        .collect();
    let unserved = day.stops.len() - routes.iter().map(Vec::len).sum::<usize>();
    ensure!(unserved == 0, "no vehicle can carry or reach {unserved} of its stops");
    Ok(routes)
}
