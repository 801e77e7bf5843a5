//! Days that have broken other solvers.

use ncfrs::UnservedCause::*;
use ncfrs::*;

use crate::support::*;

const NONE: f64 = f64::INFINITY;

#[test]
fn demand_that_fills_the_fleet_exactly_is_all_served() {
    let mut random = fastrand::Rng::with_seed(3);
    let mut demands = Vec::new();
    for _ in 0..8 {
        let four: Vec<f64> = (0..4).map(|_| f64::from(random.u8(10..24))).collect();
        demands.push(100.0 - four.iter().sum::<f64>());
        demands.extend(four);
    }
    let mut day = day(&demands, 100.0);
    day.fleet[0].count = Some(8);
    let plan = solve(&planar(&scattered_points(40, 3)), &day, &steps(50_000)).unwrap();
    assert_eq!((plan.routes.len(), plan.unserved.len()), (8, 0));
}

#[test]
fn far_too_few_vehicles_serve_as_many_stops_as_fit() {
    let (city, mut day) = scattered(60, 1);
    day.fleet[0].count = Some(1);
    let mut demands: Vec<f64> = day.stops.iter().map(|stop| stop.demand[0]).collect();
    demands.sort_by(f64::total_cmp);
    let most = (0..60).rfind(|&count| demands[..count].iter().sum::<f64>() <= 50.0).unwrap();
    let plan = solve(&city, &day, &steps(20_000)).unwrap();
    assert_eq!(plan.routes[0].visits.len(), most);
    assert!(plan.unserved.iter().all(|left| left.cause == FleetFull && !left.reason.is_empty()));
}

#[test]
fn no_vehicles_leave_every_stop_unserved() {
    let mut day = day(&[1.0], 5.0);
    day.fleet[0].count = Some(0);
    assert_eq!(left_out(&plan(&line(&[1.0]), &day)), [("1", FleetFull)]);
}

#[test]
fn impossible_stops_are_left_out_and_the_rest_routed() {
    let city = roads([
        [0.0, 1.0, 1.0, NONE, 60.0],
        [1.0, 0.0, 1.0, NONE, 60.0],
        [1.0, 1.0, 0.0, NONE, 60.0],
        [NONE, NONE, NONE, 0.0, NONE],
        [60.0, 60.0, 60.0, NONE, 0.0],
    ]);
    let mut day = day(&[1.0, 11.0, 1.0, 1.0], 10.0);
    day.fleet[0].max_distance = Some(100.0);
    let plan = plan(&city, &day);
    assert_eq!(groups(&plan), [["1"]]);
    assert_eq!(left_out(&plan), [("2", TooHeavy), ("3", Unreachable), ("4", RouteLimit)]);
}

#[test]
fn three_stops_of_six_need_three_vans_of_ten() {
    assert_eq!(plan(&line(&[1.0, 2.0, 3.0]), &day(&[6.0; 3], 10.0)).routes.len(), 3);
}

#[test]
fn a_missing_road_is_never_driven() {
    for no_road in [NONE, f64::from(i32::MAX), f64::from(u32::MAX), f64::MAX] {
        // The one way round is 0, 2, 1, 3.
        let city = roads([
            [0.0, no_road, 5.0, no_road],
            [no_road, 0.0, no_road, 5.0],
            [no_road, 5.0, 0.0, no_road],
            [5.0, no_road, no_road, 0.0],
        ]);
        for mode in [Mode::Refine, Mode::OneShot] {
            let mut options = steps(20_000);
            options.mode = mode;
            let plan = solve(&city, &day(&[1.0; 3], 10.0), &options).unwrap();
            assert_eq!((ids(&plan.routes[0]), plan.cost), (vec!["2", "1", "3"], 20.0));
        }
    }
}

#[test]
fn decimal_demands_are_compared_exactly() {
    let city = line(&[1.0, 2.0]);
    let fits = plan(&city, &day(&[0.1, 0.2], 0.3));
    assert_eq!((fits.routes.len(), fits.routes[0].load[0]), (1, 0.3));
    assert_eq!(plan(&city, &day(&[2.6, 2.6], 5.0)).routes.len(), 2);
    assert_eq!(plan(&city, &day(&[5e11, 5e11 + 1.0], 1e12)).routes.len(), 2);
    assert_eq!(plan(&line(&[1.0, 2.0, 3.0]), &day(&[1.0 / 3.0; 3], 1.0)).routes.len(), 1);
}

#[test]
fn crowded_addresses_and_lines_are_ordinary() {
    let mut crowd = day(&[1.0; 600], 100.0);
    for (index, stop) in crowd.stops.iter_mut().enumerate() {
        stop.place = Place::Location(index % 2);
    }
    // Half of them are at the depot.
    assert_eq!(solve(&line(&[10.0]), &crowd, &steps(50_000)).unwrap().cost, 60.0);
    let places: Vec<f64> = (1..=300).map(f64::from).collect();
    assert_eq!(plan(&line(&places), &day(&[1.0; 300], 100.0)).cost, 1200.0);
}

#[test]
fn zero_demand_is_visited() {
    assert_eq!(groups(&plan(&line(&[1.0, 2.0]), &day(&[0.0, 0.0], 0.0))), [["1", "2"]]);
}

#[test]
fn no_stops_make_an_empty_plan_and_one_stop_one_route() {
    let empty = plan(&line(&[]), &day(&[], 1.0));
    assert_eq!((empty.routes.len(), empty.cost.to_string()), (0, "0".to_owned()));
    assert_eq!(plan(&line(&[4.0]), &day(&[1.0], 1.0)).cost, 8.0);
}

#[test]
fn suspicious_input_gets_a_warning() {
    let warning = |city: &City| plan(city, &day(&[1.0], 1.0)).warnings.join(" ");
    let on_earth = |latitude, longitude| {
        let points = vec![Point::lat_lon(48.1, 11.5), Point::lat_lon(latitude, longitude)];
        city_of(Geography::geographic(points).unwrap())
    };
    assert!(warning(&roads([[0.0; 2]; 2])).contains("all zero"));
    assert!(warning(&on_earth(0.0, 0.0)).contains("0,0"));
    assert!(warning(&on_earth(11.6, 48.2)).contains("swapped"));
    assert_eq!(warning(&on_earth(48.2, 11.6)), "");
    let unit_square = Geography::builder()
        .points(Metric::Euclidean, vec![Point::new(0.1, 0.1), Point::new(0.9, 0.3)]);
    assert!(
        warning(&city_of(unit_square.rounding(Rounding::Nearest).build().unwrap()))
            .contains("distorts")
    );
}

#[test]
fn scale_does_not_change_the_plan() {
    let (_, ordinary) = scattered(60, 5);
    let at_scale = |scale: f64| {
        let points: Vec<_> =
            scattered_points(60, 5).iter().map(|(x, y)| (x * scale, y * scale)).collect();
        let demands: Vec<f64> = ordinary.stops.iter().map(|stop| stop.demand[0] * scale).collect();
        plan(&planar(&points), &day(&demands, 50.0 * scale))
    };
    let plans = [1.0, 1e9, 1e-6].map(at_scale);
    assert!(plans.iter().all(|plan| groups(plan) == groups(&plans[0])));
}

#[test]
fn our_own_plan_as_the_start_is_never_made_worse() {
    let (city, day) = scattered(150, 2);
    let good = solve(&city, &day, &steps(50_000)).unwrap();
    for iterations in [0, 10, 3_000] {
        let mut options = steps(iterations);
        options.initial = Some(Draft::from(&good));
        let again = solve(&city, &day, &options).unwrap();
        assert_eq!(again.stats.start, StartUsed::Initial);
        assert!(again.cost <= good.cost, "{} > {}", again.cost, good.cost);
    }
}

#[test]
fn an_earlier_plan_survives_added_and_cancelled_stops() {
    let (city, whole) = scattered(80, 4);
    let (mut before, mut after) = (whole.clone(), whole);
    before.stops.truncate(70);
    after.stops.drain(..10);
    let earlier = plan(&city, &before);
    let mut options = steps(0);
    options.initial = Some(Draft::from(&earlier));
    let later = solve(&city, &after, &options).unwrap();
    assert!(later.unserved.is_empty());
    let old_stops = |plan: &Plan| -> Vec<Vec<usize>> {
        let numbers = |route| {
            ids(route)
                .iter()
                .map(|id| id.parse().unwrap())
                .filter(|id| (11..=70).contains(id))
                .collect()
        };
        let mut routes: Vec<Vec<usize>> = plan.routes.iter().map(numbers).collect();
        routes.retain(|route| !route.is_empty());
        routes.sort();
        routes
    };
    assert_eq!(old_stops(&later), old_stops(&earlier));
}

#[test]
fn new_addresses_need_no_location() {
    let stops = vec![Stop::new("new", Point::new(0.0, 3.0), 1.0), Stop::new("known", 1, 1.0)];
    assert_eq!(plan(&line(&[4.0]), &Day::new(stops, 2.0)).cost, 12.0);
}

#[test]
fn stops_with_one_id_stay_apart() {
    let (city, mut day) = scattered(30, 6);
    day.stops.iter_mut().for_each(|stop| stop.id = "same".to_owned());
    let plan = plan(&city, &day);
    assert_eq!(check(&city, &day, &Draft::from(&plan)).unwrap().routes, plan.routes);
}

#[test]
fn a_large_day_with_one_endless_vehicle_is_routed() {
    let (city, mut day) = scattered(2_500, 7);
    day.fleet[0].capacity = vec![f64::INFINITY];
    for mode in [Mode::Refine, Mode::OneShot] {
        let mut options = steps(5_000);
        options.mode = mode;
        // The shortest tour through so many random points is about 0.73 x sqrt(stops x area).
        assert!(solve(&city, &day, &options).unwrap().cost < 0.9 * 50_000.0);
    }
}

#[test]
fn a_few_heavy_stops_among_many_light_ones_fit_the_least_fleet() {
    let mut random = fastrand::Rng::with_seed(5);
    let mut demands = Vec::new();
    for _ in 0..40 {
        let light: Vec<f64> = (0..random.u8(1..5)).map(|_| f64::from(random.u8(1..=10))).collect();
        demands.push(99.0 - light.iter().sum::<f64>());
        demands.extend(light);
    }
    let mut day = day(&demands, 100.0);
    day.fleet[0].count = Some(40);
    let plan = solve(&planar(&scattered_points(demands.len(), 5)), &day, &steps(50_000)).unwrap();
    assert_eq!((plan.routes.len(), plan.unserved.len()), (40, 0));
}
