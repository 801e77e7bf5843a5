//! Clustered days of 8 to 12 stops, against an exact solver that shares no code with the library.

use fastrand::Rng;
use ncfrs::*;

use crate::brute_force::{Score, best_partition, is_same, score};
use crate::support::*;

/// Two to four towns, with priorities, route limits, missing roads and a mixed fleet at random.
fn clustered_day(seed: u64) -> (Vec<Vec<f64>>, Day) {
    let random = &mut Rng::with_seed(seed);
    let stops = 8 + seed as usize % 5;
    let [priorities, limits, few_roads, mixed] = [(); 4].map(|()| random.bool());
    let mut near = |(x, y): (f64, f64), reach: f64| {
        (x + reach * (random.f64() - 0.5), y + reach * (random.f64() - 0.5))
    };
    let towns: Vec<_> = (0..2 + seed % 3).map(|_| near((0.0, 0.0), 400.0)).collect();
    let mut points = vec![(0.0, 0.0)];
    points.extend((0..stops).map(|at| near(towns[at * at % 7 % towns.len()], 20.0)));
    let missing = if few_roads { random.f64() * 0.75 } else { 0.0 };
    let mut leg = |a: &(f64, f64), b: &(f64, f64)| match (a.0 - b.0).hypot(a.1 - b.1).round() {
        _ if a != b && random.f64() < missing => f64::INFINITY,
        length => length,
    };
    let legs = points.iter().map(|a| points.iter().map(|b| leg(a, b)).collect()).collect();

    let demands: Vec<f64> = (0..stops).map(|_| f64::from(random.u8(1..10))).collect();
    let mut day = day(&demands, 0.0);
    for stop in &mut day.stops {
        stop.priority = if priorities && random.u8(..4) == 0 { random.u32(1..5) } else { 0 };
    }
    day.fleet = vec![VehicleType::new(0.0); if mixed { random.usize(2..=3) } else { 1 }];
    for vehicle in &mut day.fleet {
        vehicle.capacity = vec![f64::from(random.u8(9..60))];
        vehicle.count = (random.u8(..4) > 0).then(|| random.usize(1..=3));
        vehicle.fixed_cost = f64::from(random.u8(..3)) * 4.0 * vehicle.capacity[0];
        vehicle.cost_per_distance = f64::from(random.u8(1..=2));
        vehicle.max_distance = limits.then(|| f64::from(random.u32(300..700)));
        vehicle.max_stops = (limits && random.bool()).then(|| random.usize(3..8));
    }
    (legs, day)
}

/// Held and Karp's shortest round trip through each set of stops, then the best partition.
fn exact_score(legs: &[Vec<f64>], day: &Day) -> Score {
    let stops = day.stops.len();
    let members = |set: usize| (0..stops).filter(move |stop| set >> stop & 1 == 1);
    let mut paths = vec![vec![f64::INFINITY; stops]; 1 << stops];
    for set in 1..paths.len() {
        for last in members(set) {
            let rest = set ^ (1 << last);
            let ways = members(rest).map(|before| paths[rest][before] + legs[before + 1][last + 1]);
            paths[set][last] = ways.reduce(f64::min).unwrap_or(legs[0][last + 1]);
        }
    }
    best_partition(day, |vehicle| {
        let cost = |set: usize| {
            let length = members(set)
                .map(|last| paths[set][last] + legs[last + 1][0])
                .fold(f64::INFINITY, f64::min);
            let fits = members(set).map(|stop| day.stops[stop].demand[0]).sum::<f64>()
                <= vehicle.capacity[0]
                && vehicle.max_distance.is_none_or(|limit| length <= limit)
                && vehicle.max_stops.is_none_or(|most| members(set).count() <= most);
            if fits {
                vehicle.fixed_cost + vehicle.cost_per_distance * length
            } else {
                f64::INFINITY
            }
        };
        (0..paths.len()).map(cost).collect()
    })
}

/// The days on which `plan` serves less than it could, and those on which it costs more.
fn misses(days: u64, plan: impl Fn(&City, &Day) -> Plan) -> (Vec<u64>, Vec<u64>) {
    let (mut serves_less, mut costs_more) = (Vec::new(), Vec::new());
    for seed in seeds(days) {
        let (legs, day) = clustered_day(seed);
        let matrix = Matrix::new(legs.len(), legs.concat()).unwrap();
        let city = city_of(Geography::builder().distances(matrix).build().unwrap());
        let (ours, best) = (score(&day, &plan(&city, &day)), exact_score(&legs, &day));
        if (ours.0, ours.1) != (best.0, best.1) {
            serves_less.push(seed);
        } else if !is_same(ours, best) {
            costs_more.push(seed);
        }
    }
    (serves_less, costs_more)
}

#[test]
fn days_of_up_to_twelve_stops_get_the_best_plan() {
    assert_eq!(misses(500, |city, day| solve(city, day, &steps(1)).unwrap()), (vec![], vec![]));
}

/// Such a day is never searched otherwise, and larger ones have no exact solver.
#[test]
fn the_search_alone_nearly_always_finds_it() {
    let (serves_less, costs_more) = misses(100, |city, day| search_alone(city, day, 20_000));
    let days = seeds(100).end as usize;
    assert!(
        serves_less.len() * 100 <= days && costs_more.len() * 20 <= days,
        "{serves_less:?} {costs_more:?}"
    );
}
