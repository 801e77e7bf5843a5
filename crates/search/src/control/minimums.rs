//! Brings a plan's routes up to their minimums of stops before a search, and drops those that are
//! still short after it.

use std::time::Instant;

use ncfrs_core::control::Deadline;

use crate::construct::repair::GRACE;
use crate::data::legs::Legs;
use crate::operators::steps::{Insertion, Steps, Work};
use crate::solution::current::Minimums;

/// A repair gives up after so many steps in a row that gain nothing.
const MOST_IDLE_STEPS: usize = 300;

/// Makes steps that leave a valid plan valid, until no vehicle lacks a stop.
pub fn fill<L: Legs>(work: &mut Work<L>, operator: &mut impl Steps<L>, deadline: &Deadline) {
    let (began, mut idle) = (Instant::now(), 0);
    work.solution.goal.minimums = Minimums::Repaired;
    while work.solution.routes.shortage > 0
        && idle < MOST_IDLE_STEPS
        && !(deadline.has_passed() && began.elapsed() >= GRACE)
        && let Some(&seed) = work.random.choice(&work.solution.members)
    {
        let before = work.solution.routes.shortage;
        operator.step(work, seed, 0.0);
        idle = if work.solution.routes.shortage < before { 0 } else { idle + 1 };
    }
    work.solution.goal.minimums = Minimums::default();
}

/// Empties the routes that are short, and puts their stops where there is room.
pub fn drop_short_routes<L: Legs>(work: &mut Work<L>, operator: &mut impl Steps<L>) {
    let (routes, jobs) = (&work.solution.routes, work.solution.routes.nodes.jobs());
    let short = Vec::from_iter(routes.in_use().filter(|&slot| {
        let route = routes.route(slot);
        jobs.class(route.vehicle_type).lacks(route.assessment.stops as usize) > 0
    }));
    let stops = short.iter().flat_map(|&slot| routes.route(slot).stops());
    let stops = Vec::from_iter(stops.copied().filter(|&node| !jobs.is_reload(node)));
    short.into_iter().for_each(|slot| work.solution.empty(slot));
    work.solution.goal.minimums = Minimums::Kept;
    for stop in stops {
        operator.insert(work, stop, Insertion::STRICT);
    }
}
