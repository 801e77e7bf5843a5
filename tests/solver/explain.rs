//! Violations and obstacles as data.

use fastrand::Rng;
use ncfrs::*;

use crate::every_rule::random_day;
use crate::support::*;

type Finding = (ViolationKind, Option<usize>, f64);

fn findings(violations: &[Violation]) -> Vec<Finding> {
    violations.iter().map(|each| (each.kind, each.stop, each.amount)).collect()
}

/// Every stop on one of the fleet's types, with reloads here and there.
pub fn random_draft(day: &Day, random: &mut Rng) -> Draft {
    let mut draft = Draft::default();
    for vehicle in &day.fleet {
        let mut route = DraftRoute::default();
        route.vehicle_type = Some(vehicle.id.clone());
        draft.routes.push(route);
    }
    let mut stops: Vec<&Stop> = day.stops.iter().collect();
    random.shuffle(&mut stops);
    for stop in stops {
        let (at, named) = (random.usize(..=day.fleet.len()), DraftStop::new(&stop.id, None));
        let Some(route) = draft.routes.get_mut(at) else {
            draft.unserved.push(named);
            continue;
        };
        if !day.fleet[at].reload_places.is_empty() && !route.stops.is_empty() && random.bool() {
            route.reloads.push(Reload::new(route.stops.len(), 0));
        }
        route.stops.push(named);
    }
    draft
}

/// The late stops and the overloaded trips that a plan's own steps show.
fn read_off(day: &Day, plan: &Plan) -> Vec<Finding> {
    let mut found = Vec::new();
    for route in &plan.routes {
        for (dimension, capacity) in day.fleet[route.vehicle_type].capacity.iter().enumerate() {
            for trip in route.steps.chunk_by(|_, next| next.kind != StepKind::Reload) {
                let peak = trip.iter().map(|step| step.load[dimension]).fold(0.0, f64::max);
                found.extend((peak > *capacity).then_some((
                    ViolationKind::Capacity,
                    None,
                    peak - capacity,
                )));
            }
        }
        for visit in route.visits.iter().filter(|_| route.distance.is_finite()) {
            let stop = &day.stops[visit.stop];
            let closes = stop.time_windows().iter().map(|window| window.end).fold(0.0, f64::max);
            let late = visit.arrival + visit.waiting - closes - stop.max_lateness;
            found.extend((late > 1e-9).then_some((
                ViolationKind::TimeWindow,
                Some(visit.stop),
                late,
            )));
        }
    }
    found
}

#[test]
fn violations_agree_with_the_checker_and_with_the_schedule() {
    let (mut valid, mut kinds) = (0, std::collections::BTreeSet::new());
    for seed in seeds(500) {
        let ((city, day), random) =
            (random_day(seed, 2 + seed as usize % 9), &mut Rng::with_seed(seed));
        for _ in 0..20 {
            let draft = random_draft(&day, random);
            let plan = evaluate(&city, &day, &draft).unwrap();
            match check(&city, &day, &draft) {
                Ok(checked) => assert!(plan.violations.is_empty() && checked.routes == plan.routes),
                Err(error) => assert!(error.message().starts_with(&plan.violations[0].message)),
            }
            valid += usize::from(plan.violations.is_empty());
            kinds.extend(plan.violations.iter().map(|each| each.kind));
            assert!(plan.violations.iter().all(|each| each.amount > 0.0), "day {seed}");

            let mut told = findings(&plan.violations);
            told.retain(|each| {
                [ViolationKind::Capacity, ViolationKind::TimeWindow].contains(&each.0)
            });
            let shown = read_off(&day, &plan);
            let agree =
                |(a, b): (&Finding, &Finding)| (a.0, a.1) == (b.0, b.1) && (a.2 - b.2).abs() < 1e-6;
            assert!(
                told.len() == shown.len() && told.iter().zip(&shown).all(agree),
                "day {seed}: {told:?}, {shown:?}"
            );
        }
    }
    assert!(valid > 500 && kinds.len() >= 15, "{valid} valid plans, {kinds:?}");
}

#[test]
fn what_a_draft_gets_wrong_about_the_day_is_data_too() {
    let (city, mut day) = (line(&[1.0, 2.0, 3.0]), day(&[1.0, 1.0, 1.0], 5.0));
    day.fleet[0].count = Some(1);
    let draft = Draft::new(vec![DraftRoute::new(["1", "9"]), DraftRoute::new(["2", "1"])]);
    let plan = evaluate(&city, &day, &draft).unwrap();
    let told: Vec<_> =
        plan.violations.iter().map(|it| (it.kind.name(), it.stop_id.as_deref())).collect();
    let expected = [
        ("unknown-stop", Some("9")),
        ("repeated-stop", Some("1")),
        ("missing-stop", Some("3")),
        ("fleet-size", None),
    ];
    assert_eq!((told, plan.cost), (expected.to_vec(), 6.0));
}

#[test]
fn each_vehicle_says_what_keeps_it_from_an_unserved_stop() {
    let (city, mut day) = (line(&[10.0, 20.0, 30.0]), day(&[8.0, 1.0, 5.0], 10.0));
    day.fleet[0].count = Some(2);
    (day.stops[1].window, day.stops[1].service_time) = (Window::new(20.0, 20.0), 50.0);
    day.stops[2].window = Window::new(60.0, 65.0);
    let mut draft = Draft::new(vec![DraftRoute::new(["1"]), DraftRoute::new(["2"])]);
    draft.unserved.push(DraftStop::new("3", None));
    let obstacles = &evaluate(&city, &day, &draft).unwrap().unserved[0].obstacles;
    let expected =
        [(ViolationKind::Capacity, None, 3.0), (ViolationKind::TimeWindow, Some(2), 15.0)];
    assert_eq!(findings(obstacles), expected);
    assert_eq!([0, 1].map(|at| obstacles[at].vehicle.as_deref()), [Some("1"), Some("2")]);
}
