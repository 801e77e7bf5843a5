//! Random days with every rule, under random locks and through a day of events.

use std::collections::HashMap;

use fastrand::Rng;
use ncfrs::*;

use crate::every_rule::random_day;
use crate::support::*;

fn solved(city: &City, day: &Day, seed: u64) -> Plan {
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

/// The open stops whose goods a vehicle has on board at that time.
fn on_board(day: &Day, route: &Route, now: f64) -> Vec<usize> {
    let trips = route.steps.chunk_by(|_, next| next.kind != StepKind::Reload);
    let stops = trips.filter(|trip| trip[0].start() < now).flatten().filter_map(Step::stop);
    stops.filter(|&stop| day.stops[stop].demand.iter().any(|&load| load > 0.0)).collect()
}

#[test]
fn a_plan_stays_valid_through_a_day_of_events_and_what_is_done_never_changes() {
    for seed in seeds(150) {
        let ((city, whole), random) = (random_day(!seed, 30), &mut Rng::with_seed(seed));
        let mut plan = solved(&city, &without_the_last(&whole, 9), seed);
        let (mut now, mut broken_down) = (0.0, Vec::new());
        for still_to_come in [6, 3, 0] {
            now += f64::from(random.u8(20..150));
            let (mut day, mut replan) =
                (without_the_last(&whole, still_to_come), Replan::new(Draft::from(&plan)));
            let mut delayed = Vec::new();
            for route in &plan.routes {
                let done: Vec<&Visit> =
                    route.visits.iter().take_while(|it| it.departure <= now).collect();
                replan.done.extend(done.iter().map(|visit| Done::new(visit.stop, None)));
                match (random.u8(..8), replan.done.last_mut()) {
                    _ if broken_down.contains(&route.vehicle) => {}
                    (0, _) => broken_down.push(route.vehicle.clone()),
                    (1 | 2, Some(last)) if !done.is_empty() => {
                        last.left_at = Some(now);
                        delayed.push(last.stop);
                    }
                    _ => {}
                }
            }
            (replan.now, replan.stable, replan.broken_down) =
                (Some(now), random.bool(), broken_down.clone());
            day.replan = Some(replan);
            let new = solved(&city, &day, seed);

            let after = vehicles(&new);
            for old in &plan.routes {
                let done = old.visits.iter().take_while(|visit| visit.departure <= now);
                for (at, visit) in done.enumerate() {
                    let is_same =
                        |it: &&Route| (&it.vehicle, it.shift) == (&old.vehicle, old.shift);
                    let again = &new.routes.iter().find(is_same).unwrap().visits[at];
                    let is_on_time = (again.departure - visit.departure).abs() < 1e-4;
                    assert!(
                        again.stop == visit.stop && (is_on_time || delayed.contains(&visit.stop)),
                        "day {seed}: {visit:?}, {again:?}"
                    );
                }
                let has_them = |stop: &usize| after.get(stop) == Some(&&*old.vehicle);
                assert!(
                    broken_down.contains(&old.vehicle)
                        || on_board(&day, old, now).iter().all(has_them),
                    "day {seed}"
                );
            }
            let done = &day.replan.as_ref().unwrap().done;
            for route in &new.routes {
                let open =
                    route.visits.iter().filter(|visit| done.iter().all(|it| it.stop != visit.stop));
                assert!(open.clone().all(|visit| visit.departure >= now - 1e-6), "day {seed}");
                assert!(!broken_down.contains(&route.vehicle) || open.count() == 0, "day {seed}");
            }
            plan = new;
        }
    }
}
