//! The whole network start, with the general model.

use std::collections::BTreeSet;
use std::time::Duration;

use ncfrs::{City, Day, Decoder, Options, Plan, Point, Start, StartUsed};

use crate::generated::{CAPACITY, day_at, demands, least_clusters, one_shot, points, uniform_day};

const DECODERS: [Decoder; 4] = [Decoder::Round, Decoder::Exact, Decoder::Sparse, Decoder::Hard];

/// A plan that the network made, and that serves every stop. `solve` has run the checker on it.
fn solved((city, day): &(City, Day), options: &Options) -> Plan {
    let plan = ncfrs::solve(city, day, options).unwrap();
    assert_eq!((plan.stats.start, plan.unserved.len()), (StartUsed::Network, 0));
    plan
}

/// The plan as the paper sees it: a set of routes, each without a direction.
fn routes(plan: &Plan) -> BTreeSet<Vec<String>> {
    let undirected = |route: &ncfrs::Route| {
        let ids: Vec<String> = route.visits.iter().map(|visit| visit.id.clone()).collect();
        ids.iter().rev().cloned().collect::<Vec<_>>().min(ids)
    };
    plan.routes.iter().map(undirected).collect()
}

#[test]
fn every_decoder_makes_a_valid_plan_and_is_named() {
    for stops in [1, 2, 21, 60, 170] {
        let problem = uniform_day(stops, 4);
        for decoder in DECODERS {
            let plan = solved(&problem, &one_shot(decoder));
            assert_eq!((plan.stats.decoder, &plan.warnings), (Some(decoder), &Vec::new()));
        }
    }
}

#[test]
fn routes_survive_rotation_reflection_shift_and_reordering() {
    let motions: [fn(Point) -> Point; 4] = [
        |point| Point::new(0.6 * point.x - 0.8 * point.y, 0.8 * point.x + 0.6 * point.y),
        |point| Point::new(-point.x, point.y),
        |point| Point::new(point.x + 17.3, point.y - 4.1),
        |point| point,
    ];
    for (stops, decoder, samples) in [
        (100, Decoder::Round, 1),
        (300, Decoder::Round, 1),
        (50, Decoder::Exact, 1),
        (50, Decoder::Round, 4),
    ] {
        let (points, demands) = (points(stops + 1, 8), demands(stops, 8));
        let mut options = one_shot(decoder);
        options.samples = samples;
        let expected = routes(&solved(&day_at(points.clone(), &demands, CAPACITY), &options));
        for (number, motion) in motions.into_iter().enumerate() {
            let mut moved =
                day_at(points.iter().copied().map(motion).collect(), &demands, CAPACITY);
            fastrand::Rng::with_seed(number as u64).shuffle(&mut moved.1.stops);
            assert_eq!(
                routes(&solved(&moved, &options)),
                expected,
                "motion {number}, {stops} stops"
            );
        }
    }
}

#[test]
fn the_thread_count_does_not_change_the_routes() {
    let problem = uniform_day(70, 6);
    for (decoder, samples) in [(Decoder::Round, 5), (Decoder::Hard, 2)] {
        let on_threads = |threads| {
            let mut options = one_shot(decoder);
            (options.samples, options.threads) = (samples, threads);
            routes(&solved(&problem, &options))
        };
        assert_eq!(on_threads(1), on_threads(3));
    }
}

#[test]
fn the_general_model_beats_savings_by_a_percent() {
    let mut savings = one_shot(Decoder::Round);
    savings.start = Start::Savings;
    let ratio = |seed| {
        let (city, day) = &uniform_day(100, seed);
        let cost = |options: &Options| ncfrs::solve(city, day, options).unwrap().cost;
        cost(&one_shot(Decoder::Round)) / cost(&savings)
    };
    let mean = (0..20).map(ratio).sum::<f64>() / 20.0;
    assert!(mean < 0.99, "{mean}");
}

#[test]
fn more_samples_make_shorter_routes() {
    let mut sampled = one_shot(Decoder::Round);
    sampled.samples = 8;
    let mut gains = 0;
    for seed in 0..4 {
        let problem = uniform_day(80, seed);
        let one = solved(&problem, &one_shot(Decoder::Round)).cost;
        let many = solved(&problem, &sampled).cost;
        assert!(many <= one + 1e-6);
        gains += usize::from(many < one - 1e-6);
    }
    assert!(gains >= 2);
}

#[test]
fn a_single_decode_is_the_first_of_the_usual_ones() {
    let mut single = one_shot(Decoder::Round);
    single.single_decode = true;
    let excess = |seed| {
        let problem = uniform_day(80, seed);
        solved(&problem, &single).cost - solved(&problem, &one_shot(Decoder::Round)).cost
    };
    let excesses: Vec<f64> = (0..8).map(excess).collect();
    assert!(excesses.iter().all(|&it| it > -1e-6) && excesses.iter().any(|&it| it > 1e-6));
    single.samples = 2;
    let (city, day) = uniform_day(10, 0);
    assert!(ncfrs::solve(&city, &day, &single).unwrap_err().to_string().contains("single decode"));
}

#[test]
fn awkward_loads_and_places_are_routed() {
    let one_address = [vec![Point::new(0.0, 0.0)], vec![Point::new(1.0, 1.0); 60]].concat();
    let days = [
        (points(4, 1), vec![6; 3], 10, 3),
        (points(41, 1), vec![0; 40], 10, 2),
        (points(41, 1), vec![10; 40], 10, 40),
        (points(61, 1), vec![4; 60], 10, 31),
        (one_address, vec![5; 60], CAPACITY, 6),
    ];
    for (points, demands, capacity, most_routes) in days {
        let plan = solved(&day_at(points, &demands, capacity), &one_shot(Decoder::Round));
        assert!(plan.routes.len() <= most_routes, "{} routes for {demands:?}", plan.routes.len());
    }
}

#[test]
fn a_tight_fleet_is_respected_without_repair() {
    for seed in 0..6 {
        let mut problem = uniform_day(100, seed);
        let fleet = least_clusters(&demands(100, seed), CAPACITY);
        problem.1.fleet[0].count = Some(fleet);
        let plan = solved(&problem, &one_shot(Decoder::Round));
        assert_eq!((plan.routes.len(), plan.warnings), (fleet, Vec::new()));
    }
}

#[test]
fn running_out_of_time_is_never_silent() {
    let (city, day) = uniform_day(1000, 1);
    let mut options = one_shot(Decoder::Exact);
    options.samples = 1000;
    for milliseconds in [0, 300] {
        options.time_limit = Some(Duration::from_millis(milliseconds));
        let plan = ncfrs::solve(&city, &day, &options).unwrap();
        assert!(plan.unserved.is_empty() && !plan.warnings.is_empty());
    }
}
