//! Picks the distance source and the rules, and runs the search to its limit.

use std::time::{Duration, Instant};

use super::anneal::Search;
use super::fleet::Fleet;
use super::legs::{Legs, Points, Table};
use super::rich::Rich;
use super::rules::{Plain, Rules};
use super::schedule::{Budget, Schedule, expected_steps};
use super::solution::{Score, Solution, Trip};
use super::space::Space;
use super::team::Team;
use super::{Outcome, Settings, Snapshot};
use crate::StopCause;
use crate::control::{Deadline, Workers};
use crate::problem::{Instance, Neighbours, Tour};

/// On a larger day the search is cool from the start, and improves all along.
const SKETCH_LIMIT: usize = 3000;
/// A search of fewer steps is over before anybody waits for it.
const SKETCH_STEPS: f64 = 250_000.0;
const SKETCH_SHARE: f64 = 0.02;
const REPORT_EVERY: Duration = Duration::from_millis(50);

/// Repairs `first` and improves it until a limit.
pub fn refine(
    instance: &Instance,
    neighbours: &Neighbours,
    first: &[Tour],
    settings: &Settings,
    workers: &Workers,
    deadline: &Deadline,
    report: &mut dyn FnMut(Snapshot),
) -> Outcome {
    if instance.stop_count() == 0 {
        return Outcome {
            tours: Vec::new(),
            first_cost: 0.0,
            iterations: 0,
            stopped_by: StopCause::Finished,
        };
    }
    let space = &Space::new(instance, neighbours);
    let job = Job { space, first, settings, workers, deadline, report };
    let plain = instance.rule_beyond_capacity().is_none()
        && instance.day().fleet[0].cost_per_distance > 0.0;
    match Points::new(space) {
        Some(points) => job.with_legs(&points, plain),
        None => {
            let table = Table::new(space);
            job.with_legs(&table, plain && !table.lacks_roads)
        }
    }
}

struct Job<'a> {
    space: &'a Space<'a>,
    first: &'a [Tour],
    settings: &'a Settings,
    workers: &'a Workers,
    deadline: &'a Deadline,
    report: &'a mut dyn FnMut(Snapshot),
}

impl<'job> Job<'job> {
    fn with_legs<L: Legs>(self, legs: &L, plain: bool) -> Outcome {
        let (space, fleet) = (self.space, &Fleet::new(self.space, legs.unit()));
        if plain {
            self.run::<L, Plain>(space, legs, fleet)
        } else {
            self.run::<L, Rich>(space, legs, fleet)
        }
    }

    fn run<'a, L: Legs, R: Rules<'a>>(
        self,
        space: &'a Space<'a>,
        legs: &'a L,
        fleet: &'a Fleet,
    ) -> Outcome
    where
        'job: 'a,
    {
        let settings = self.settings;
        let mut search = Search::<L, R>::new(space, legs, fleet, settings.seed);
        let trips = self.first.iter().map(|tour| Trip {
            kind: tour.vehicle_type as u32,
            price: 0.0,
            stops: tour.nodes.iter().map(|&node| space.spot(node)).collect(),
        });
        search.repair(trips.collect());
        let first_cost = search.score().cost * fleet.unit;
        let exact = settings.exact.then(|| search.exhaust(self.deadline)).flatten();
        let mut stopped_by = exact.is_some().then_some(StopCause::Finished);
        if let Some(trips) = exact {
            search.repair(trips);
        }
        let mut team = Team::new(search, self.workers);
        let (began, span, mut reported) = (Instant::now(), self.deadline.remaining(), None);
        let mut report = |iterations: u64, score: Score, routes: usize, unserved: usize| {
            if reported.is_none_or(|then: Instant| then.elapsed() >= REPORT_EVERY) {
                let by_time = span.map_or(0.0, |span| {
                    began.elapsed().as_secs_f64() / span.as_secs_f64().max(1e-9)
                });
                let by_steps = settings
                    .iterations
                    .map_or(0.0, |limit| iterations as f64 / limit.max(1) as f64);
                let (fraction, cost) = (by_time.max(by_steps).min(1.0), score.cost * fleet.unit);
                (self.report)(Snapshot { fraction, iterations, cost, routes, unserved });
                reported = Some(Instant::now());
            }
        };
        report(0, team.best().score, team.best().trips.len(), team.best().unserved.len());

        // A short first cycle makes a good plan early, for progress reports and for a cancel.
        let steps = expected_steps(settings.iterations, self.deadline, self.workers.count());
        let sketches =
            settings.patience.is_none() && space.stops <= SKETCH_LIMIT && steps >= SKETCH_STEPS;
        let mut share = if sketches { SKETCH_SHARE } else { 1.0 };
        while stopped_by.is_none() {
            let steps_left = settings.iterations.map(|limit| limit.saturating_sub(team.steps));
            let paced_by_steps = steps_left.is_some() && settings.patience.is_none();
            let deadline = match settings.patience {
                Some(patience) => self.deadline.within(patience),
                None if paced_by_steps => self.deadline.clone(),
                None => self.deadline.share(share),
            };
            let steps = steps_left.map(|steps| (steps as f64 * share) as u64);
            let budget = Budget { deadline, steps, paced_by_steps };
            let schedule = Schedule::new(
                budget,
                space.stops,
                self.workers.count(),
                fleet.gap,
                settings.warm,
                R::TUNING,
            );
            let before = team.best().score;
            team.anneal(&schedule, &mut report);
            stopped_by = if self.deadline.is_cancelled() {
                Some(StopCause::Cancelled)
            } else if settings.iterations.is_some_and(|limit| team.steps >= limit) {
                Some(StopCause::Iterations)
            } else if self.deadline.has_passed() {
                Some(StopCause::TimeLimit)
            } else {
                let stalled = settings.patience.is_some() && !team.best().score.beats(before);
                stalled.then_some(StopCause::NoImprovement)
            };
            share = 1.0;
        }
        let iterations = team.steps.min(settings.iterations.unwrap_or(u64::MAX));
        let stopped_by = stopped_by.unwrap_or_default();
        Outcome { tours: tours(space, &team.into_best()), first_cost, iterations, stopped_by }
    }
}

fn tours(space: &Space, solution: &Solution) -> Vec<Tour> {
    let tour = |trip: &Trip| Tour {
        vehicle_type: trip.kind as usize,
        nodes: trip.stops.iter().map(|&stop| space.node(stop)).collect(),
    };
    solution.trips.iter().map(tour).collect()
}
