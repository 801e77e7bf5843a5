//! Picks the distance source and the rules, and runs the search to its limit.

use std::time::{Duration, Instant};

use super::anneal::Search;
use super::fleet::Fleet;
use super::legs::{Legs, Points, Table};
use super::rich::Rich;
use super::rules::{Plain, Rules};
use super::schedule::Schedule;
use super::solution::{Solution, Trip};
use super::space::Space;
use super::{Outcome, Settings, Snapshot};
use crate::StopCause;
use crate::control::{Deadline, Workers};
use crate::problem::{Instance, Neighbours, Tour};

/// Steps between looks at the clock.
const BATCH: u64 = 128;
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

impl Job<'_> {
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
    ) -> Outcome {
        let settings = self.settings;
        let mut search = Search::<L, R>::new(space, legs, fleet, settings.seed);
        let trips = self.first.iter().map(|tour| Trip {
            kind: tour.vehicle_type as u32,
            price: 0.0,
            stops: tour.nodes.iter().map(|&node| space.spot(node)).collect(),
        });
        search.repair(trips.collect());
        let first_cost = search.score().cost * fleet.unit;
        let schedule = Schedule::new(settings, self.deadline, space.stops, self.workers.count());
        let (mut reported, mut improved, mut best) = (None, Instant::now(), search.best.score);
        let stopped_by = loop {
            let (progress, now) = (schedule.progress(search.steps), Instant::now());
            if reported.is_none_or(|then| now - then >= REPORT_EVERY) {
                let (routes, served) = search.best.size();
                (self.report)(Snapshot {
                    fraction: progress,
                    iterations: search.steps,
                    cost: search.best.score.cost * fleet.unit,
                    routes,
                    unserved: space.stops - served,
                });
                reported = Some(now);
            }
            if search.best.score.beats(best) {
                (improved, best) = (now, search.best.score);
            }
            if let Some(cause) = schedule.stop_cause(search.steps) {
                break cause;
            }
            if settings.patience.is_some_and(|patience| now - improved >= patience) {
                break StopCause::NoImprovement;
            }
            search.run(
                BATCH.min(schedule.steps_left(search.steps)),
                schedule.temperature(progress) * fleet.gap,
                progress,
            );
        };
        let mut best = search.best.solution(&search.members).unwrap_or_default();
        if search.routes.overloaded > 0 && search.score().beats(best.score) {
            search.repair(search.current().trips);
            if search.score().beats(best.score) {
                best = search.current();
            }
        }
        Outcome { tours: tours(space, &best), first_cost, iterations: search.steps, stopped_by }
    }
}

fn tours(space: &Space, solution: &Solution) -> Vec<Tour> {
    let tour = |trip: &Trip| Tour {
        vehicle_type: trip.kind as usize,
        nodes: trip.stops.iter().map(|&stop| space.node(stop)).collect(),
    };
    solution.trips.iter().map(tour).collect()
}
