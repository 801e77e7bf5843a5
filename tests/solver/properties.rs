//! Random days with random mixes of every rule.

use fastrand::Rng;
use ncfrs::*;

use crate::brute_force::{Score, best_score, is_same, score};
use crate::support::*;

fn sometimes<T>(random: &mut Rng, on: bool, make: impl FnOnce(&mut Rng) -> T) -> Option<T> {
    (on && random.u8(..3) > 0).then(|| make(random))
}

pub fn number(random: &mut Rng, range: std::ops::Range<u32>) -> f64 {
    f64::from(random.u32(range))
}

fn random_city(random: &mut Rng, size: usize) -> City {
    let points: Vec<Point> =
        (0..size).map(|_| Point::new(number(random, 0..100), number(random, 0..100))).collect();
    let matrix = |random: &mut Rng, gaps: bool| {
        let mut leg = |a: Point, b: Point| match random.u8(..12) {
            0 if gaps => f64::INFINITY,
            _ => (Metric::Euclidean.distance(a, b) * (1.0 + random.f64())).round(),
        };
        let pairs = points.iter().flat_map(|&a| points.iter().map(move |&b| (a, b)));
        Matrix::new(size, pairs.map(|(a, b)| leg(a, b)).collect()).unwrap()
    };
    let planar = Geography::builder().points(Metric::Euclidean, points.clone());
    let builder = match random.u8(..7) {
        0 => planar.rounding(Rounding::Nearest),
        1 => planar.rounding(Rounding::Dimacs),
        2 => Geography::builder().distances(matrix(random, false)),
        3 => Geography::builder().distances(matrix(random, true)),
        4 => planar.durations(matrix(random, false)),
        _ => planar,
    };
    city_of(builder.build().unwrap())
}

fn random_day(seed: u64, stops: usize) -> (City, Day) {
    let random = &mut Rng::with_seed(seed);
    let [windows, limits, skills, priorities, counts, costs, open, volume] =
        [(); 8].map(|()| random.u8(..3) == 0);
    let dimensions = 1 + usize::from(volume);
    let some_skills = |random: &mut Rng| {
        ["cold", "lift"]
            .iter()
            .filter(|_| skills && random.bool())
            .map(|&skill| skill.to_owned())
            .collect()
    };
    let mut day = day(&vec![0.0; stops], 0.0);
    for stop in &mut day.stops {
        stop.demand = (0..dimensions).map(|_| number(random, 0..60) / 10.0).collect();
        stop.service_time = number(random, 0..20);
        let opens = sometimes(random, windows, |random| number(random, 0..400));
        stop.window = opens
            .map_or(Window::ALWAYS, |opens| Window::new(opens, opens + number(random, 0..150)));
        stop.skills = sometimes(random, random.clone().bool(), some_skills).unwrap_or_default();
        stop.priority = sometimes(random, priorities, |random| random.u32(..4)).unwrap_or(0);
    }
    day.fleet = vec![VehicleType::new(0.0); if random.bool() { 1 } else { random.usize(2..=3) }];
    for vehicle in &mut day.fleet {
        vehicle.capacity = (0..dimensions).map(|_| number(random, 50..200) / 10.0).collect();
        vehicle.count = counts.then(|| random.usize(..=stops / 4 + 1));
        vehicle.fixed_cost =
            sometimes(random, costs, |random| number(random, 0..200)).unwrap_or(0.0);
        vehicle.cost_per_distance =
            sometimes(random, costs, |random| number(random, 0..4)).unwrap_or(1.0);
        vehicle.cost_per_time =
            sometimes(random, costs && windows, |random| number(random, 0..3)).unwrap_or(0.0);
        vehicle.max_distance = sometimes(random, limits, |random| number(random, 120..400));
        vehicle.max_duration = sometimes(random, limits, |random| number(random, 150..450));
        vehicle.max_stops = sometimes(random, limits, |random| random.usize(1..6));
        let shift = sometimes(random, windows, |random| {
            Window::new(number(random, 0..100), number(random, 300..700))
        });
        vehicle.shift = shift.unwrap_or_default();
        vehicle.skills = some_skills(random);
        vehicle.open_route = open && random.bool();
    }
    (random_city(random, stops + 1), day)
}

/// The seeds of tiny days on which `plan` is not the best.
fn misses(plan: impl Fn(&City, &Day) -> Result<Plan>) -> Vec<(u64, Score, Score)> {
    let mismatch = |seed| {
        let (city, day) = random_day(seed, 1 + seed as usize % 6);
        let plan = plan(&city, &day).unwrap_or_else(|error| panic!("seed {seed}: {error}"));
        let (ours, best) = (score(&day, &plan), best_score(&city, &day));
        (!is_same(ours, best)).then_some((seed, ours, best))
    };
    seeds(300).filter_map(mismatch).collect()
}

#[test]
fn tiny_days_match_brute_force() {
    assert_eq!(misses(|city, day| solve(city, day, &steps(1))), []);
}

/// A tiny day is never searched otherwise, so this is what shows a move that wrongly says no.
#[test]
fn the_search_alone_matches_brute_force_on_99_in_100() {
    let misses = misses(|city, day| Ok(search_alone(city, day, 10_000)));
    assert!(misses.len() as u64 * 100 <= seeds(300).end, "{misses:?}");
}

#[test]
fn every_plan_passes_the_checker_and_is_a_sound_start() {
    for seed in seeds(120) {
        let (city, day) = random_day(seed, [12, 40, 90, 300][seed as usize % 4]);
        let mut options = steps(2_000);
        options.threads = 1 + (seed / 4 % 2) as usize;
        let plan =
            solve(&city, &day, &options).unwrap_or_else(|error| panic!("seed {seed}: {error}"));
        let draft = Draft::from(&plan);
        assert_eq!(check(&city, &day, &draft).unwrap().routes, plan.routes, "seed {seed}");
        (options.initial, options.iterations) = (Some(draft), Some(200));
        let again = solve(&city, &day, &options).unwrap();
        assert!(score(&day, &again) <= score(&day, &plan), "seed {seed}");
    }
}
