//! Picks the distance source and the rules, and runs the search to its limit.

use std::time::{Duration, Instant};

use super::anneal::Search;
use super::runs::Runs;
use super::schedule::{Budget, Schedule, expected_steps};
use super::settings::{Outcome, Settings, Snapshot};
use crate::control::{Deadline, Workers};
use crate::problem::{Instance, Neighbours, StopCause, Tour};
use crate::search::constraints::plain::Plain;
use crate::search::constraints::rich::Rich;
use crate::search::constraints::rules::Rules;
use crate::search::construct::enumerate;
use crate::search::data::fleet::Fleet;
use crate::search::data::legs::{Legs, Points, Table};
use crate::search::data::nodes::Nodes;
use crate::search::solution::stored::{Score, StoredRoute, StoredSolution};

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
    let nodes = &Nodes::new(instance, neighbours);
    let refinement = Refinement { nodes, first, settings, workers, deadline, report };
    let plain = instance.rule_beyond_capacity().is_none()
        && instance.day().fleet[0].cost_per_distance > 0.0;
    match Points::new(nodes) {
        Some(points) => refinement.with_legs(&points, plain),
        None => {
            let table = Table::new(nodes);
            refinement.with_legs(&table, plain && !table.lacks_roads)
        }
    }
}

struct Refinement<'a> {
    nodes: &'a Nodes<'a>,
    first: &'a [Tour],
    settings: &'a Settings,
    workers: &'a Workers,
    deadline: &'a Deadline,
    report: &'a mut dyn FnMut(Snapshot),
}

impl<'call> Refinement<'call> {
    fn with_legs<L: Legs>(self, legs: &L, plain: bool) -> Outcome {
        let (nodes, fleet) = (self.nodes, &Fleet::new(self.nodes, legs.unit()));
        if plain {
            self.run::<L, Plain>(nodes, legs, fleet)
        } else {
            self.run::<L, Rich>(nodes, legs, fleet)
        }
    }

    fn run<'a, L: Legs, R: Rules<'a>>(
        self,
        nodes: &'a Nodes<'a>,
        legs: &'a L,
        fleet: &'a Fleet,
    ) -> Outcome
    where
        'call: 'a,
    {
        let settings = self.settings;
        let mut search = Search::<L, R>::new(nodes, legs, fleet, settings.seed);
        let routes = self.first.iter().map(|tour| StoredRoute {
            vehicle_type: tour.vehicle_type as u32,
            weight: 0.0,
            stops: tour.nodes.iter().map(|&node| nodes.renumbered(node)).collect(),
        });
        search.repair(routes.collect());
        let first_cost = search.solution.score().cost * fleet.unit;
        let exact = settings
            .exact
            .then(|| enumerate::best_routes(&mut search.solution, self.deadline))
            .flatten();
        let mut stopped_by = exact.is_some().then_some(StopCause::Finished);
        if let Some(routes) = exact {
            search.repair(routes);
        }
        let mut runs = Runs::new(search, self.workers);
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
        report(0, runs.best().score, runs.best().routes.len(), runs.best().unserved.len());

        // A short first cycle makes a good plan early, for progress reports and for a cancel.
        let steps = expected_steps(settings.iterations, self.deadline, self.workers.count());
        let sketches =
            settings.patience.is_none() && nodes.stops <= SKETCH_LIMIT && steps >= SKETCH_STEPS;
        let mut share = if sketches { SKETCH_SHARE } else { 1.0 };
        while stopped_by.is_none() {
            let steps_left = settings.iterations.map(|limit| limit.saturating_sub(runs.steps));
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
                nodes.stops,
                self.workers.count(),
                fleet.spacing,
                settings.warm,
                R::TUNING,
            );
            let before = runs.best().score;
            runs.anneal(&schedule, &mut report);
            stopped_by = if self.deadline.is_cancelled() {
                Some(StopCause::Cancelled)
            } else if settings.iterations.is_some_and(|limit| runs.steps >= limit) {
                Some(StopCause::Iterations)
            } else if self.deadline.has_passed() {
                Some(StopCause::TimeLimit)
            } else {
                let stalled = settings.patience.is_some() && !runs.best().score.beats(before);
                stalled.then_some(StopCause::NoImprovement)
            };
            share = 1.0;
        }
        let iterations = runs.steps.min(settings.iterations.unwrap_or(u64::MAX));
        let stopped_by = stopped_by.unwrap_or_default();
        Outcome { tours: tours(nodes, &runs.into_best()), first_cost, iterations, stopped_by }
    }
}

fn tours(nodes: &Nodes, solution: &StoredSolution) -> Vec<Tour> {
    let tour = |route: &StoredRoute| Tour {
        vehicle_type: route.vehicle_type as usize,
        nodes: route.stops.iter().map(|&stop| nodes.original(stop)).collect(),
    };
    solution.routes.iter().map(tour).collect()
}
