//! Random days with every rule, under random locks.

use std::collections::HashMap;

use fastrand::Rng;
use ncfrs::*;

use crate::every_rule::random_day;
use crate::support::*;

pub fn solved(city: &City, day: &Day, seed: u64) -> Plan {
    let mut options = steps(300);
    (options.seed, options.threads) = (seed, 1 + seed as usize % 2);
    let plan = solve(city, day, &options).unwrap_or_else(|error| panic!("day {seed}: {error}"));
    check(city, day, &Draft::from(&plan)).unwrap_or_else(|error| panic!("day {seed}: {error}"));
    plan
}

/// The day before its last stops were ordered.
pub fn without_the_last(day: &Day, count: usize) -> Day {
    let (mut early, kept) = (day.clone(), day.stops.len() - count);
    early.stops.truncate(kept);
    early.shipments.retain(|each| each.pickup.max(each.delivery) < kept);
    early
}

/// A vehicle's stops, in all its shifts.
fn stops_of<'p>(plan: &'p Plan, vehicle: &str) -> Vec<&'p str> {
    plan.routes.iter().filter(|route| route.vehicle == vehicle).flat_map(ids).collect()
}

fn vehicles(plan: &Plan) -> HashMap<usize, &str> {
    let of_route =
        |route: &'_ Route| route.visits.iter().map(|visit| visit.stop).collect::<Vec<_>>();
    let pairs = plan
        .routes
        .iter()
        .flat_map(|route| of_route(route).into_iter().map(|stop| (stop, &*route.vehicle)));
    pairs.collect()
}

#[test]
fn no_lock_is_broken() {
    for seed in seeds(150) {
        let ((city, mut day), random) = (random_day(seed, 30), &mut Rng::with_seed(seed));
        let earlier = solved(&city, &without_the_last(&day, 6), seed);
        let mut replan = Replan::new(Draft::from(&earlier));
        replan.stable = random.bool();
        for route in &earlier.routes {
            let stops = route.visits.iter().map(|visit| visit.stop);
            replan.locked_stops.extend(stops.filter(|_| random.u8(..4) == 0));
            match random.u8(..4) {
                0 => replan.frozen.push(route.vehicle.clone()),
                1 | 2 => replan
                    .locked_starts
                    .push(LockedStart::new(&route.vehicle, random.usize(1..=route.visits.len()))),
                _ => {}
            }
        }
        day.replan = Some(replan.clone());
        let plan = solved(&city, &day, seed);
        let (before, after) = (vehicles(&earlier), vehicles(&plan));
        assert!(
            replan.locked_stops.iter().all(|stop| after.get(stop) == before.get(stop)),
            "day {seed}"
        );
        let both = |vehicle| [&earlier, &plan].map(|plan| stops_of(plan, vehicle));
        for LockedStart { vehicle, count, .. } in &replan.locked_starts {
            assert!(both(vehicle)[1].starts_with(&both(vehicle)[0][..*count]), "day {seed}");
        }
        assert!(
            replan.frozen.iter().map(|name| both(name)).all(|[old, new]| old == new),
            "day {seed}"
        );
    }
}
