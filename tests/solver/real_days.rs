//! Far depots, villages, tight fleets and few roads: days that uniform random ones hide.

use fastrand::Rng;
use ncfrs::UnservedCause::*;
use ncfrs::*;

use crate::support::*;

const NONE: f64 = f64::INFINITY;

/// Unserved stops and cost, from a solve and from the search alone.
fn results(name: &str, iterations: u64) -> [(usize, f64); 2] {
    let (city, day) = stored(name);
    let plans =
        [solve(&city, &day, &steps(iterations)).unwrap(), search_alone(&city, &day, iterations)];
    plans.map(|plan| (plan.unserved.len(), plan.cost))
}

#[test]
fn stops_with_no_road_to_the_depot_are_reached_through_others() {
    assert_eq!(results("one-way-ring", 20_000), [(0, 90.0); 2]);
    assert_eq!(results("few-roads", 20_000), [(0, 695.0); 2]);
}

#[test]
fn nine_stops_with_every_rule_get_their_best_plan() {
    let (city, day) = stored("nine-stops");
    assert_eq!(solve(&city, &day, &steps(1)).unwrap().cost, 535.0);
}

#[test]
fn one_truck_becomes_eight_vans_and_back() {
    assert!(
        results("truck-kept", 50_000)
            .iter()
            .all(|&(unserved, cost)| unserved == 0 && cost <= 912.27)
    );
    let (city, mut day) = stored("truck-kept");
    let mut options = steps(20_000);
    options.initial = Some(Draft::from(&solve(&city, &day, &options).unwrap()));
    day.fleet[1].fixed_cost = 700.0;
    let plan = solve(&city, &day, &options).unwrap();
    assert_eq!(
        plan.routes.iter().map(|route| route.vehicle.as_str()).collect::<Vec<_>>(),
        ["truck-1"]
    );
}

#[test]
fn eighteen_vehicles_of_different_sizes_are_packed_exactly() {
    assert_eq!(results("full-fleet", 50_000).map(|(unserved, _)| unserved), [0, 0]);
}

/// One van that can reach either of two towns, but not both.
fn two_towns(near: usize, far: usize) -> (City, Day) {
    let town = |x: f64, size: usize| (0..size).map(move |at| (x, at as f64 / 4.0));
    let points: Vec<_> = town(0.0, 1).chain(town(200.0, far)).chain(town(-150.0, near)).collect();
    let mut day = day(&vec![1.0; near + far], 100.0);
    (day.fleet[0].count, day.fleet[0].max_distance) = (Some(1), Some(480.0));
    (planar(&points), day)
}

#[test]
fn an_urgent_stop_takes_the_van_from_a_whole_town() {
    for near in [8, 60] {
        let (city, mut day) = two_towns(near, 1);
        day.stops[0].priority = 1;
        let plan = plan(&city, &day);
        assert_eq!((groups(&plan), plan.cost), (vec![vec!["1"]], 400.0));
    }
}

#[test]
fn the_town_with_more_stops_gets_the_van() {
    for (near, far) in [(4, 5), (5, 4), (40, 41), (41, 40)] {
        let (city, day) = two_towns(near, far);
        assert_eq!(plan(&city, &day).unserved.len(), near.min(far), "{near} near and {far} far");
    }
}

/// Loads that fill `vans` of 50 by 30 exactly, six stops each.
fn exactly_full(vans: usize, seed: u64) -> (City, Day) {
    let mut random = Rng::with_seed(seed);
    let mut parts = |whole: u32| {
        let mut cuts = random.choose_multiple(1..whole, 5);
        cuts.extend([0, whole]);
        cuts.sort_unstable();
        cuts.windows(2).map(|pair| f64::from(pair[1] - pair[0])).collect::<Vec<_>>()
    };
    let mut day = day(&vec![0.0; 6 * vans], 0.0);
    for stops in day.stops.chunks_mut(6) {
        for (stop, loads) in stops.iter_mut().zip(parts(50).into_iter().zip(parts(30))) {
            stop.demand = vec![loads.0, loads.1];
        }
    }
    (day.fleet[0].capacity, day.fleet[0].count) = (vec![50.0, 30.0], Some(vans));
    (planar(&scattered_points(6 * vans, seed)), day)
}

#[test]
fn a_fleet_that_is_exactly_full_in_two_dimensions_is_packed() {
    for seed in 0..4 {
        let (city, day) = exactly_full(12, seed);
        assert_eq!(solve(&city, &day, &steps(30_000)).unwrap().unserved, [], "seed {seed}");
    }
}

#[test]
fn the_order_of_load_columns_does_not_matter() {
    for capacity in [[50.0, 30.0], [70.0, 31.0], [51.0, 45.0]] {
        let (city, mut day) = exactly_full(8, 9);
        day.fleet[0].capacity = capacity.to_vec();
        let first = plan(&city, &day);
        day.fleet[0].capacity.reverse();
        day.stops.iter_mut().for_each(|stop| stop.demand.reverse());
        assert_eq!(groups(&plan(&city, &day)), groups(&first));
    }
}

#[test]
fn a_route_hidden_among_few_roads_is_found() {
    const STOPS: usize = 25;
    for seed in 0..4 {
        let (mut random, size) = (Rng::with_seed(seed), STOPS + 1);
        let mut legs = vec![NONE; size * size];
        for from in 0..size {
            for to in [(from + 1) % size, random.usize(..size), random.usize(..size)] {
                legs[from * size + to] = f64::from(random.u8(10..100));
            }
            legs[from * size + from] = 0.0;
        }
        let city = city_of(
            Geography::builder().distances(Matrix::new(size, legs).unwrap()).build().unwrap(),
        );
        let mut day = day(&[1.0; STOPS], 100.0);
        day.fleet[0].count = Some(1);
        assert_eq!(solve(&city, &day, &steps(50_000)).unwrap().unserved, [], "seed {seed}");
    }
}

#[test]
fn only_a_stop_with_no_path_is_unreachable() {
    // 1 and 2 are on a one-way ring, and 3 is at the end of a one-way street.
    let city = roads([
        [0.0, 10.0, NONE, NONE],
        [NONE, 0.0, 10.0, 10.0],
        [10.0, NONE, 0.0, NONE],
        [NONE, NONE, NONE, 0.0],
    ]);
    let causes = |change: fn(&mut VehicleType)| {
        let mut day = day(&[1.0; 3], 9.0);
        change(&mut day.fleet[0]);
        plan(&city, &day).unserved.iter().map(|left| left.cause).collect::<Vec<_>>()
    };
    assert_eq!(causes(|_| {}), [Unreachable]);
    assert_eq!(causes(|van| van.capacity = vec![1.0]), [FleetFull, FleetFull, Unreachable]);
    assert_eq!(causes(|van| van.max_distance = Some(29.0)), [RouteLimit, RouteLimit, Unreachable]);
    assert_eq!(causes(|van| van.open_route = true), [FleetFull]);
}

/// Villages of very unequal size, far from the depot and from each other.
fn villages(stops: usize, seed: u64) -> (City, Day) {
    let mut random = Rng::with_seed(seed);
    let mut points = vec![(0.0, 0.0)];
    while points.len() <= stops {
        let (x, y) = (random.f64() * 40_000.0, random.f64() * 20_000.0);
        let size = (20.0 * 15f64.powf(random.f64())) as usize;
        let width = 25.0 * (size as f64).sqrt();
        points.extend((0..size).map(|_| (x + random.f64() * width, y + random.f64() * width)));
    }
    let demands: Vec<f64> = points[1..].iter().map(|_| f64::from(random.u8(1..=3))).collect();
    (planar(&points), day(&demands, 50.0))
}

#[test]
fn far_villages_get_the_least_fleet_and_beat_savings() {
    for seed in 0..3 {
        let (city, day) = villages(3_000, seed);
        let least =
            (day.stops.iter().map(|stop| stop.demand[0]).sum::<f64>() / 50.0).ceil() as usize;
        let savings = solve(&city, &day, &steps(0)).unwrap();
        let mut from_savings = steps(100_000);
        from_savings.initial = Some(Draft::from(&savings));
        for options in [steps(100_000), from_savings] {
            let plan = solve(&city, &day, &options).unwrap();
            assert!(
                plan.routes.len() <= least + 1,
                "seed {seed}: {} routes for {least}",
                plan.routes.len()
            );
            assert!(plan.cost < 0.997 * savings.cost, "seed {seed}: {}", plan.cost / savings.cost);
        }
    }
}

#[test]
fn no_search_is_so_short_that_it_ends_worse_than_classic_savings() {
    for (city, day) in [villages(600, 7), scattered(400, 7)] {
        let savings = solve(&city, &day, &steps(0)).unwrap().cost;
        for iterations in [1, 100, 20_000, 100_000] {
            let mut options = steps(iterations);
            options.start = Start::Auto;
            assert!(solve(&city, &day, &options).unwrap().cost <= savings, "{iterations} steps");
        }
    }
}
