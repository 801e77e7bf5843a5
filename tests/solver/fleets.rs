//! Each rule on a day small enough to check by eye.

use ncfrs::UnservedCause::*;
use ncfrs::*;

use crate::support::*;

fn vehicle(id: &str, capacity: f64, fixed_cost: f64) -> VehicleType {
    let mut vehicle = VehicleType::new(capacity);
    (vehicle.id, vehicle.fixed_cost) = (id.to_owned(), fixed_cost);
    vehicle
}

#[test]
fn windows_set_the_order_and_the_times() {
    let mut day = day(&[1.0, 1.0], 9.0);
    (day.stops[0].window, day.stops[1].window) =
        (Window::new(100.0, 110.0), Window::new(30.0, 40.0));
    day.stops[1].service_time = 5.0;
    let plan = plan(&line(&[10.0, 20.0]), &day);
    let route = &plan.routes[0];
    let times = route.visits.iter().map(|visit| (visit.arrival, visit.waiting, visit.departure));
    assert_eq!(ids(route), ["2", "1"]);
    assert_eq!(times.collect::<Vec<_>>(), [(40.0, 0.0, 45.0), (55.0, 45.0, 100.0)]);
    assert_eq!((route.departure, route.end, route.duration), (20.0, 110.0, 90.0));
}

#[test]
fn a_cost_on_time_buys_a_second_route_to_avoid_waiting() {
    let mut day = day(&[1.0, 1.0], 9.0);
    (day.stops[0].window, day.stops[1].window) =
        (Window::new(10.0, 10.0), Window::new(500.0, 600.0));
    let city = line(&[10.0, 11.0]);
    assert_eq!(plan(&city, &day).routes.len(), 1);
    day.fleet[0].cost_per_time = 1.0;
    assert_eq!(plan(&city, &day).cost, 84.0);
}

#[test]
fn a_stop_outside_every_shift_is_unserved() {
    let mut day = day(&[1.0; 3], 9.0);
    day.fleet[0].shift = Window::new(100.0, 200.0);
    (day.stops[0].window, day.stops[1].window) =
        (Window::new(0.0, 50.0), Window::new(195.0, 300.0));
    assert_eq!(left_out(&plan(&line(&[10.0; 3]), &day)), [("1", TimeWindow), ("2", TimeWindow)]);
}

#[test]
fn durations_may_come_from_a_matrix_or_a_speed() {
    let matrix = |leg| Matrix::new(2, vec![0.0, leg, leg, 0.0]).unwrap();
    let timed = city_of(
        Geography::builder().distances(matrix(100.0)).durations(matrix(7.0)).build().unwrap(),
    );
    let mut day = day(&[1.0], 1.0);
    assert_eq!(plan(&timed, &day).duration, 14.0);
    day.speed = Some(4.0);
    assert_eq!(plan(&line(&[100.0]), &day).duration, 50.0);
}

#[test]
fn the_cheapest_mix_of_vehicles_is_chosen() {
    let mut day = day(&[4.0; 3], 0.0);
    day.fleet =
        vec![vehicle("van", 4.0, 50.0), vehicle("truck", 8.0, 60.0), vehicle("giant", 99.0, 900.0)];
    let plan = plan(&line(&[1.0, 10.0, 11.0]), &day);
    let mut names: Vec<_> = plan.routes.iter().map(|route| route.vehicle.as_str()).collect();
    names.sort_unstable();
    assert_eq!((names, plan.cost), (vec!["truck-1", "van-1"], 134.0));
}

#[test]
fn fifty_vehicle_types_are_no_trouble() {
    let (city, mut day) = scattered(2_000, 1);
    day.fleet =
        (0..50).map(|n| vehicle(&n.to_string(), f64::from(20 + n), f64::from(10 * n))).collect();
    day.fleet.iter_mut().for_each(|vehicle| vehicle.count = Some(6));
    assert_eq!(plan(&city, &day).unserved, []);
}

#[test]
fn every_load_dimension_binds() {
    let mut day = day(&[1.0, 1.0], 0.0);
    day.fleet[0].capacity = vec![10.0, 1.0];
    day.stops.iter_mut().for_each(|stop| stop.demand.push(0.6));
    assert_eq!(plan(&line(&[1.0, 2.0]), &day).routes.len(), 2);
}

#[test]
fn skills_choose_the_vehicle() {
    let mut day = day(&[1.0; 2], 0.0);
    day.fleet = vec![vehicle("plain", 9.0, 0.0), vehicle("cooled", 9.0, 100.0)];
    day.fleet[1].skills = vec!["cold".to_owned()];
    (day.stops[0].skills, day.stops[1].skills) =
        (vec!["cold".to_owned()], vec!["crane".to_owned()]);
    let plan = plan(&line(&[1.0, 2.0]), &day);
    assert_eq!(
        (plan.routes[0].vehicle.as_str(), left_out(&plan)),
        ("cooled-1", vec![("2", Skills)])
    );
}

#[test]
fn priority_decides_who_is_left_out() {
    let mut day = day(&[5.0, 5.0, 10.0], 10.0);
    day.fleet[0].count = Some(1);
    let city = line(&[1.0, 2.0, 90.0]);
    assert_eq!(groups(&plan(&city, &day)), [["1", "2"]]);
    day.stops[2].priority = 1;
    assert_eq!(groups(&plan(&city, &day)), [["3"]]);
}

#[test]
fn an_open_route_ends_at_its_last_stop() {
    let mut day = day(&[1.0; 3], 9.0);
    day.fleet[0].open_route = true;
    let plan = plan(&line(&[3.0, 1.0, 2.0]), &day);
    assert_eq!((ids(&plan.routes[0]), plan.cost), (vec!["2", "3", "1"], 3.0));
}

#[test]
fn route_limits_split_routes() {
    let city = planar(&[(0.0, 0.0), (30.0, 0.0), (0.0, 40.0)]);
    let routes = |limit: fn(&mut VehicleType)| {
        let mut day = day(&[1.0; 2], 9.0);
        day.stops.iter_mut().for_each(|stop| stop.service_time = 10.0);
        limit(&mut day.fleet[0]);
        plan(&city, &day).routes.len()
    };
    assert_eq!(routes(|vehicle| vehicle.max_distance = Some(120.0)), 1);
    assert_eq!(routes(|vehicle| vehicle.max_distance = Some(119.9)), 2);
    assert_eq!(routes(|vehicle| vehicle.max_duration = Some(140.0)), 1);
    assert_eq!(routes(|vehicle| vehicle.max_duration = Some(139.9)), 2);
    assert_eq!(routes(|vehicle| vehicle.max_stops = Some(1)), 2);
}

#[test]
fn one_shot_refuses_what_it_cannot_honour() {
    let (mut day, mut options) = (day(&[1.0], 9.0), steps(0));
    (day.stops[0].window, options.mode) = (Window::new(0.0, 5.0), Mode::OneShot);
    assert_fails(solve(&line(&[1.0]), &day, &options), ErrorKind::Unsupported, "time windows");
}
