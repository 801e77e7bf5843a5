use ncfrs::internals::{Deadline, Instance, Neighbours, Workers, checked_plan, search};
use ncfrs::*;

pub fn city_of(geography: Geography) -> City {
    let mut options = CityOptions::default();
    options.lazy = true;
    City::with_options(geography, &options).unwrap()
}

/// The depot is the first point.
pub fn planar(points: &[(f64, f64)]) -> City {
    city_of(Geography::planar(points.iter().map(|&(x, y)| Point::new(x, y)).collect()).unwrap())
}

/// The depot at 0, and a location at each of these places on a line.
pub fn line(places: &[f64]) -> City {
    planar(&std::iter::once(&0.0).chain(places).map(|&x| (x, 0.0)).collect::<Vec<_>>())
}

pub fn roads<const N: usize>(rows: [[f64; N]; N]) -> City {
    city_of(Geography::builder().distances(Matrix::new(N, rows.concat()).unwrap()).build().unwrap())
}

/// Stop "1" is at location 1, and so on.
pub fn day(demands: &[f64], capacity: f64) -> Day {
    let stops =
        (1..).zip(demands).map(|(at, &demand): (usize, _)| Stop::new(at.to_string(), at, demand));
    Day::new(stops.collect(), capacity)
}

pub fn scattered_points(stops: usize, seed: u64) -> Vec<(f64, f64)> {
    let mut random = fastrand::Rng::with_seed(seed);
    (0..=stops).map(|_| (random.f64() * 1000.0, random.f64() * 1000.0)).collect()
}

/// Demands from 1 to 9 in vans of 50.
pub fn scattered(stops: usize, seed: u64) -> (City, Day) {
    let mut random = fastrand::Rng::with_seed(!seed);
    let demands: Vec<f64> = (0..stops).map(|_| f64::from(random.u8(1..=9))).collect();
    (planar(&scattered_points(stops, seed)), day(&demands, 50.0))
}

pub fn steps(iterations: u64) -> Options {
    let mut options = Options::default();
    (options.start, options.iterations) = (Start::Savings, Some(iterations));
    options
}

pub fn plan(city: &City, day: &Day) -> Plan {
    solve(city, day, &steps(5_000)).unwrap()
}

pub fn ids(route: &Route) -> Vec<&str> {
    route.visits.iter().map(|visit| visit.id.as_str()).collect()
}

/// Each route's stops, whatever the order of stops and routes.
pub fn groups(plan: &Plan) -> Vec<Vec<&str>> {
    let mut groups: Vec<_> = plan.routes.iter().map(ids).collect();
    groups.iter_mut().for_each(|group| group.sort_unstable());
    groups.sort_unstable();
    groups
}

pub fn left_out(plan: &Plan) -> Vec<(&str, UnservedCause)> {
    plan.unserved.iter().map(|left| (left.id.as_str(), left.cause)).collect()
}

#[track_caller]
pub fn assert_fails<T: std::fmt::Debug>(result: Result<T>, kind: ErrorKind, words: &str) {
    let error = result.unwrap_err();
    assert!(error.kind() == kind && error.message().contains(words), "{error:?}");
}

/// `NCFRS_TEST_DAYS` asks for more days than the quick default.
pub fn seeds(default: u64) -> std::ops::Range<u64> {
    0..std::env::var("NCFRS_TEST_DAYS").map_or(default, |days| days.parse().unwrap())
}

/// A plan from no start at all, and with no exact solver for a tiny day.
pub fn search_alone(city: &City, day: &Day, iterations: u64) -> Plan {
    try_search_alone(city, day, iterations).unwrap()
}

pub fn try_search_alone(city: &City, day: &Day, iterations: u64) -> Result<Plan> {
    let (instance, one, never) =
        (Instance::new(city, day).unwrap(), Workers::single(), Deadline::never());
    let near =
        Neighbours::new(&instance, search::neighbour_count(&instance), &one, &never).unwrap();
    let settings = search::Settings { iterations: Some(iterations), ..Default::default() };
    let found =
        search::refine(&instance, &near, &[], &settings, &one, &never, &mut |_| {}).unwrap();
    let plan = checked_plan(&instance, &found.routes, None);
    plan.inspect_err(|error| assert_ne!(error.kind(), ErrorKind::InvalidPlan, "{error}"))
}

/// A day of tests/solver/days.
pub fn stored(name: &str) -> (City, Day) {
    let path = format!("{}/tests/solver/days/{name}.json", env!("CARGO_MANIFEST_DIR"));
    let (geography, file) = io::read_problem(path, &io::ReadOptions::default()).unwrap();
    (city_of(geography), file.day)
}
