//! Anneals a few neighbouring routes at a time, and keeps each result only if it is better.
//!
//! One long run ends with good luck in some parts of its plan and bad luck in others. Here each
//! part keeps its own best try.

use super::anneal::Search;
use super::regions::{self, Region};
use super::round::BATCH;
use super::schedule::Schedule;
use crate::search::constraints::rules::Rules;
use crate::search::data::legs::Legs;
use crate::search::data::tuning::Tuning;
use crate::search::solution::stored::{StoredRoute, StoredSolution};

/// A patch has at least this many routes.
const LEAST_ROUTES: usize = 5;
/// Patches pay from this many steps for each stop.
const LEAST_STEPS: f64 = 1500.0;

/// The share of the `steps` to come that patches of this plan should get.
pub fn share(plan: &StoredSolution, (steps, threads): (f64, usize), tuning: &Tuning) -> f64 {
    let stops: usize = plan.routes.iter().map(|route| route.stops.len()).sum();
    let parts = (plan.routes.len() / LEAST_ROUTES).min(stops / tuning.patch_stops as usize);
    // Only the whole plan's search finds room for unserved stops.
    let pays =
        parts >= threads.max(2) && plan.unserved.is_empty() && steps >= LEAST_STEPS * stops as f64;
    if pays { tuning.patch_share } else { 0.0 }
}

/// Takes up to `count` patches out of `routes`.
pub fn cut(
    routes: &mut Vec<StoredRoute>,
    (count, vehicles): (usize, &[usize]),
    legs: &impl Legs,
    tuning: &Tuning,
    random: &mut fastrand::Rng,
) -> Vec<Region> {
    let free = regions::free_vehicles(vehicles, routes);
    let mut patches = Vec::new();
    while patches.len() < count {
        let all = routes.iter().flat_map(|route| &route.stops);
        let drawn = random.usize(..all.clone().count().max(1));
        let Some(&pole) = all.clone().nth(drawn) else { break };
        // Routes that pass by the pole, or routes that lie around it.
        let by_nearest = random.bool();
        routes.sort_by_cached_key(|route| {
            let legs = route.stops.iter().map(|&stop| legs.leg(pole, stop));
            let away = match by_nearest {
                true => legs.fold(f32::MAX, f32::min),
                false => legs.sum::<f32>() / route.stops.len() as f32,
            };
            std::cmp::Reverse(away.to_bits())
        });
        let wanted = (tuning.patch_stops * (0.5 + random.f64())) as usize;
        let (mut patch, mut stops) = (Vec::new(), 0);
        while (stops < wanted || patch.len() < LEAST_ROUTES)
            && let Some(route) = routes.pop()
        {
            stops += route.stops.len();
            patch.push(route);
        }
        patches.push(StoredSolution { routes: patch, ..StoredSolution::default() });
    }
    regions::with_vehicles(patches, &free, random)
}

/// Some patches that are annealed at the same time.
pub struct Turn<'a> {
    schedule: &'a Schedule,
    /// The schedule's steps before it.
    done: u64,
    patches: u64,
    /// The same for each patch, so that no thread waits.
    steps: u64,
}

impl<'s> Turn<'s> {
    pub fn new(schedule: &'s Schedule, done: u64, patches: &[Region], tuning: &Tuning) -> Self {
        let routes = patches.iter().flat_map(|patch| &patch.solution.routes);
        let stops: usize = routes.map(|route| route.stops.len()).sum();
        let steps = (tuning.patch_steps * schedule.effort.sqrt() * stops as f64) as u64;
        let (steps, patches) = (steps.clamp(1, schedule.steps_left(done)), patches.len() as u64);
        Self { schedule, done, patches, steps: steps.div_ceil(patches) }
    }

    /// Returns the steps made, the patch's best routes, and what they save.
    pub fn anneal<'a, L: Legs, R: Rules<'a>>(
        &self,
        search: &mut Search<'a, L, R>,
        patch: Region,
    ) -> (u64, Vec<StoredRoute>, f64) {
        let Self { schedule, done, patches, steps } = *self;
        search.load(&patch.solution, patch.vehicles);
        let fleet = search.solution.routes.fleet;
        let (tuning, before) = (R::tuning_for(fleet), search.solution.score());
        let cooling = tuning.patch_last_temperature / tuning.patch_temperature;
        let left = |made| 1.0 - schedule.progress(done + made * patches);
        let (mut made, left_at_first) = (0, left(0).max(f64::MIN_POSITIVE));
        while made < steps && !schedule.is_late() {
            // The last patch cools faster, to be done in time.
            let progress = (made as f64 / steps as f64).max(1.0 - left(made) / left_at_first);
            let temperature = fleet.heat * tuning.patch_temperature * cooling.powf(progress);
            let count = BATCH.min(steps - made);
            search.run(count, temperature, progress);
            made += count;
        }
        let best = search.solution.best.solution(&search.solution.members);
        match best.filter(|best| best.score.beats(before)) {
            Some(best) => (made, best.routes, before.cost - best.score.cost),
            None => (made, patch.solution.routes, 0.0),
        }
    }
}
