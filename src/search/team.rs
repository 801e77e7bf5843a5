//! Several searches on one day: as rivals where there is time, or else in regions of one plan.

use std::sync::atomic::{AtomicBool, Ordering};

use super::anneal::Search;
use super::legs::Legs;
use super::regions;
use super::rules::Rules;
use super::schedule::Schedule;
use super::solution::{Score, Solution};
use crate::control::Workers;

/// Steps between looks at the clock.
const BATCH: u64 = 64;
/// A round is about this many steps for each thread: some 20 ms.
const ROUND: u64 = 16_384;
/// A region needs this many stops and routes to be worth a thread.
const REGION_STOPS: usize = 120;
const REGION_ROUTES: usize = 6;
/// Regions are cut anew after at least this many steps each.
const REGION_ROUND: u64 = 4096;
/// Below this many stops, a smaller day gets no more rivals for the same effort.
const SMALL_DAY: usize = 150;
const MOST_RIVALS: usize = 32;
/// When rivals are first culled, how often after that, and from when their number shrinks.
const FIRST_CULL: f64 = 0.14;
const CULL_PERIOD: f64 = 0.06;
const SHRINK_FROM: f64 = 0.65;

pub(super) struct Team<'a, L, R> {
    searches: Vec<Search<'a, L, R>>,
    workers: &'a Workers,
    random: fastrand::Rng,
    /// The best valid plan of the searches that have since been given other work.
    best: Solution,
    pub steps: u64,
}

impl<'a, L: Legs, R: Rules<'a>> Team<'a, L, R> {
    /// `first` holds a valid plan.
    pub fn new(first: Search<'a, L, R>, workers: &'a Workers) -> Self {
        let random = fastrand::Rng::with_seed(!first.random.get_seed());
        Self { best: first.current(), searches: vec![first], workers, random, steps: 0 }
    }

    pub fn best(&self) -> &Solution {
        &self.best
    }

    pub fn into_best(self) -> Solution {
        self.best
    }

    /// Anneals once, from the best plan so far. After each round it reports the steps made, and
    /// the best plan's score, routes and unserved stops.
    pub fn anneal(
        &mut self,
        schedule: &Schedule,
        report: &mut dyn FnMut(u64, Score, usize, usize),
    ) {
        let stops = self.searches[0].routes.space.stops;
        let regions = self
            .workers
            .count()
            .min(stops / REGION_STOPS)
            .min(self.best.trips.len() / REGION_ROUTES);
        // Choosing among whole plans gains less, the more parts they have.
        let smallness = R::TUNING.rival_stops / stops.max(SMALL_DAY) as f64;
        let rivals = (schedule.effort * smallness * smallness.min(1.0)) as usize;
        let last = if regions > 1 && rivals < self.workers.count() {
            self.in_regions(regions, schedule, report)
        } else {
            self.as_rivals(rivals.clamp(1, MOST_RIVALS), schedule, report)
        };
        // A plan with a few overloaded routes may still beat the last valid one, once mended.
        if last.score.beats(self.best.score) {
            let search = &mut self.searches[0];
            search.vehicles = search.routes.fleet.kinds.iter().map(|kind| kind.count).collect();
            search.repair(last.trips);
            let mended = search.current();
            self.offer(mended);
        }
    }

    /// Each round cuts the plan anew, and each thread searches one region. Returns the last plan.
    fn in_regions(
        &mut self,
        count: usize,
        schedule: &Schedule,
        report: &mut dyn FnMut(u64, Score, usize, usize),
    ) -> Solution {
        self.hire(count);
        let routes = &self.searches[0].routes;
        let (legs, stops) = (routes.legs, routes.space.stops as u64);
        let vehicles: Vec<usize> = routes.fleet.kinds.iter().map(|kind| kind.count).collect();
        let (mut current, first_step) = (self.best.clone(), self.steps);
        // Cutting and joining take time for each stop, so rounds grow with the day.
        while let Some(round) =
            Round::next(schedule, self.steps - first_step, REGION_ROUND.max(2 * stops), count, true)
        {
            let regions = regions::split(current, count, &vehicles, legs, &mut self.random);
            let results =
                self.workers.map(self.searches.iter_mut().zip(regions), |(search, region)| {
                    search.vehicles = region.vehicles;
                    search.load(&region.solution);
                    let steps = round.run(search);
                    (steps, search.current(), search.best.solution(&search.members))
                });
            self.steps += results.iter().map(|result| result.0).sum::<u64>();
            let (parts, bests): (Vec<_>, Vec<_>) =
                results.into_iter().map(|result| (result.1, result.2)).unzip();
            current = Solution::union(parts);
            if let Some(bests) = bests.into_iter().collect::<Option<Vec<_>>>() {
                self.offer(Solution::union(bests));
            }
            report(self.steps, self.best.score, self.best.trips.len(), self.best.unserved.len());
        }
        current
    }

    /// Rivals search the whole plan, and at set points the worse half drops out. A plan's coarse
    /// shape sets early and never changes after, so it pays to try several. Returns the last plan.
    fn as_rivals(
        &mut self,
        affordable: usize,
        schedule: &Schedule,
        report: &mut dyn FnMut(u64, Score, usize, usize),
    ) -> Solution {
        let threads = self.workers.count();
        let stops = self.best.stop_count();
        let mut count = affordable.div_ceil(threads) * threads;
        self.hire(count);
        let vehicles: Vec<usize> =
            self.searches[0].routes.fleet.kinds.iter().map(|kind| kind.count).collect();
        for search in &mut self.searches[..count] {
            search.vehicles.clone_from(&vehicles);
            search.load(&self.best);
        }
        let (first_step, mut next_cull) = (self.steps, FIRST_CULL);
        // Rivals take turns, so a round is at most a hundredth of the cycle.
        let hundredth = (schedule.effort * 10.0 * stops as f64) as u64;
        let each = |count: usize| {
            (ROUND / count.div_ceil(threads) as u64).min(hundredth / count as u64 + BATCH)
        };
        while let Some(round) =
            Round::next(schedule, self.steps - first_step, each(count), count, count == threads)
        {
            self.steps += self
                .workers
                .map(&mut self.searches[..count], |search| round.run(search))
                .iter()
                .sum::<u64>();
            if count > 1 && schedule.progress(self.steps - first_step) >= next_cull {
                next_cull += CULL_PERIOD;
                count = self.cull(count, next_cull >= SHRINK_FROM);
            }
            let leader = self.searches[..count]
                .iter()
                .map(|search| &search.best)
                .find(|best| best.score.beats(self.best.score));
            match leader {
                Some(best) if count == 1 => {
                    let (routes, served) = best.size();
                    report(self.steps, best.score, routes, self.searches[0].members.len() - served);
                }
                _ => {
                    self.collect_bests(count);
                    report(
                        self.steps,
                        self.best.score,
                        self.best.trips.len(),
                        self.best.unserved.len(),
                    );
                }
            }
        }
        self.collect_bests(count);
        self.searches[..count].sort_by(|a, b| a.energy.total_cmp(&b.energy));
        self.searches[0].current()
    }

    /// Replaces the worse half of the rivals by copies of the better half or, if `shrink`, lets
    /// them go while there are more rivals than threads. Returns how many are left.
    fn cull(&mut self, count: usize, shrink: bool) -> usize {
        self.collect_bests(count);
        self.searches[..count].sort_by(|a, b| a.energy.total_cmp(&b.energy));
        let (threads, kept) = (self.workers.count(), count.div_ceil(2));
        let count = if shrink { kept.div_ceil(threads) * threads } else { count };
        let (winners, losers) = self.searches[..count].split_at_mut(kept);
        for (loser, winner) in losers.iter_mut().zip(winners) {
            loser.load(&winner.current());
        }
        count
    }

    fn collect_bests(&mut self, count: usize) {
        for search in &self.searches[..count] {
            if search.best.score.beats(self.best.score) {
                self.best = search.best.solution(&search.members).unwrap_or_default();
            }
        }
    }

    fn offer(&mut self, valid: Solution) {
        if valid.score.beats(self.best.score) {
            self.best = valid;
        }
    }

    fn hire(&mut self, count: usize) {
        while self.searches.len() < count {
            let routes = &self.searches[0].routes;
            self.searches.push(Search::new(
                routes.space,
                routes.legs,
                routes.fleet,
                self.random.u64(..),
            ));
        }
    }
}

/// The steps that each search makes before they meet again.
struct Round<'a> {
    schedule: &'a Schedule,
    /// Steps of this cycle before the round.
    done: u64,
    each: u64,
    searches: u64,
    /// Under a time limit, the first thread to finish ends the round, so that none waits.
    ends_together: bool,
    over: AtomicBool,
}

impl<'a> Round<'a> {
    fn next(
        schedule: &'a Schedule,
        done: u64,
        each: u64,
        searches: usize,
        parallel: bool,
    ) -> Option<Self> {
        let (left, searches) = (schedule.steps_left(done), searches as u64);
        (left > 0 && !schedule.is_late()).then(|| Self {
            schedule,
            done,
            each: each.min(left.div_ceil(searches)),
            searches,
            ends_together: parallel && !schedule.is_paced_by_steps(),
            over: AtomicBool::new(false),
        })
    }

    /// Returns the steps made.
    fn run<'b, L: Legs, R: Rules<'b>>(&self, search: &mut Search<'b, L, R>) -> u64 {
        let mut made = 0;
        while made < self.each && !self.over.load(Ordering::Relaxed) && !self.schedule.is_late() {
            let (batch, progress) = (
                BATCH.min(self.each - made),
                self.schedule.progress(self.done + made * self.searches),
            );
            search.run(batch, self.schedule.temperature(progress), progress);
            made += batch;
        }
        self.over.store(self.ends_together, Ordering::Relaxed);
        made
    }
}
