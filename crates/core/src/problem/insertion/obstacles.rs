//! What keeps each vehicle from a stop that is left out.

use std::collections::BTreeMap;

use super::places::{Insertion, Job, idle_vehicles, openings};
use crate::problem::departures::try_in_plan;
use crate::problem::scene::Scene;
use crate::problem::{Plan, Route, StopRoute, UnservedCause, Violation, ViolationKind};

/// The calls that may be driven in all: about a second's work.
const MOST_CALLS: usize = 5_000_000;

/// By kind and load dimension: the summed amounts, and the largest violation.
type Tally = BTreeMap<(ViolationKind, Option<usize>), (f64, Violation)>;

pub fn add_obstacles(scene: Scene, routes: &[StopRoute], plan: &mut Plan) {
    if plan.unserved.is_empty() {
        return;
    }
    let faults: Vec<Tally> =
        routes.iter().map(|route| tally(scene, route.clone(), &plan.routes)).collect();
    let (mut budget, none, mut explained) = (MOST_CALLS, Tally::new(), 0);
    for left in &mut plan.unserved {
        if left.cause == UnservedCause::Failed {
            explained += 1;
            continue;
        }
        let shipment = scene.shipment_of(left.stop);
        let job = Job {
            first: shipment.map_or(left.stop, |it| it.pickup),
            delivery: shipment.map(|it| it.delivery),
        };
        let idle = idle_vehicles(scene, routes, job);
        let all = routes.iter().zip(&faults).chain(idle.iter().map(|route| (route, &none)));
        let found = all.map(|(route, old)| {
            least_obstacles(scene, job, (route, &plan.routes), old, &mut budget)
        });
        let Some(found) = found.collect::<Option<Vec<_>>>() else { break };
        (left.obstacles, explained) = (found.concat(), explained + 1);
    }
    if explained < plan.unserved.len() {
        plan.warnings.push(format!(
            "the plan is too large to work out the obstacles of more than its first {explained} unserved stops"
        ));
    }
}

/// What a route breaks, alone or with the `others` of the plan.
fn tally(scene: Scene, route: StopRoute, others: &[Route]) -> Tally {
    let mut tally = Tally::new();
    for fault in try_in_plan(scene, route, others).1 {
        let entry = tally.entry((fault.kind, fault.dimension));
        let (sum, largest) = entry.or_insert_with(|| (0.0, fault.clone()));
        *sum += fault.amount;
        if fault.amount > largest.amount {
            *largest = fault;
        }
    }
    tally
}

/// The rules that get worse in the place where fewest do, and least. `None` if the budget runs out.
fn least_obstacles(
    scene: Scene,
    job: Job,
    (route, others): (&StopRoute, &[Route]),
    old: &Tally,
    budget: &mut usize,
) -> Option<Vec<Violation>> {
    // A route may hold one end of a shipment whose other is left out.
    if job.stops().any(|stop| route.stops.contains(&stop)) {
        return Some(Vec::new());
    }
    let (count, mut least) = (route.stops.len() + route.reloads.len(), None::<Vec<Violation>>);
    let rank =
        |faults: &[Violation]| (faults.len(), faults.iter().map(|it| it.amount).sum::<f64>());
    for (first, reload) in openings(scene, route) {
        for second in first..=if job.delivery.is_some() { count } else { first } {
            *budget = budget.checked_sub(count + 10)?;
            let trial = Insertion { after: [first, second], reload }.apply(scene, job, route);
            let mut new = tally(scene, trial, others);
            new.retain(|key, (sum, _)| old.get(key).is_none_or(|old| *sum > old.0 * (1.0 + 1e-9)));
            let faults: Vec<Violation> = new.into_values().map(|(_, largest)| largest).collect();
            if faults.is_empty() {
                return Some(faults);
            } else if least.as_ref().is_none_or(|least| rank(&faults) < rank(least)) {
                least = Some(faults);
            }
        }
    }

    Some(least.unwrap_or_default())
}
