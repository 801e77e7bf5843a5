//! Each rule of a general day on its own, with figures worked out by hand.

use ncfrs::*;

use crate::support::*;

fn one_van(demands: &[f64], capacity: f64) -> Day {
    let mut day = day(demands, capacity);
    day.fleet[0].count = Some(1);
    day
}

/// Each step's kind, start and load.
fn timeline(plan: &Plan) -> Vec<(&'static str, f64, f64)> {
    plan.routes[0].steps.iter().map(|step| (step.kind.name(), step.start(), step.load[0])).collect()
}

fn in_order(city: &City, day: &Day, ids: &[&str]) -> Result<Plan> {
    check(city, day, &Draft::new(vec![DraftRoute::new(ids.iter().copied())]))
}

#[test]
fn vehicles_start_and_end_where_they_like() {
    let (city, mut day) = (line(&[10.0, 90.0, 100.0]), day(&[1.0, 1.0], 5.0));
    let mut far = day.fleet[0].clone();
    (far.start, far.end) = (Terminal::At(3.into()), Terminal::At(3.into()));
    day.fleet.push(far);
    assert_eq!(plan(&city, &day).cost, 40.0);
    day.fleet[1].start = Terminal::None;
    assert_eq!(plan(&city, &day).cost, 30.0);
}

#[test]
fn the_load_is_checked_on_every_leg() {
    let (city, mut day) = (line(&[10.0, 20.0]), one_van(&[0.0, 5.0], 5.0));
    day.stops[0].pickup = vec![4.0];
    let steps = [("start", 0.0, 5.0), ("stop", 20.0, 0.0), ("stop", 30.0, 4.0), ("end", 40.0, 4.0)];
    assert_eq!(timeline(&plan(&city, &day)), steps);
    assert_fails(in_order(&city, &day, &["1", "2"]), ErrorKind::InvalidPlan, "carries 9");
    (day.fleet[0].capacity, day.fleet[0].deliveries_first) = (vec![9.0], true);
    assert_fails(in_order(&city, &day, &["1", "2"]), ErrorKind::InvalidPlan, "after it collects");
}

#[test]
fn a_shipment_keeps_its_order_and_its_ride() {
    let (city, mut day) = (line(&[10.0, 20.0]), one_van(&[0.0, 0.0], 5.0));
    day.shipments.push(Shipment::new(1, 0, 3.0));
    (day.shipments[0].max_ride, day.stops[0].window) = (Some(15.0), Window::new(100.0, 100.0));
    let route = &plan(&city, &day).routes[0];
    assert_eq!(ids(route), ["2", "1"]);
    assert!(route.visits[0].departure >= 85.0);
    assert_fails(in_order(&city, &day, &["1", "2"]), ErrorKind::InvalidPlan, "has not collected");
    day.shipments[0].max_ride = Some(5.0);
    assert_eq!(plan(&city, &day).unserved.len(), 2);
}

#[test]
fn a_stop_takes_a_later_window_or_pays_for_lateness() {
    let (city, mut day) = (line(&[10.0]), one_van(&[1.0], 5.0));
    day.stops[0].windows = vec![Window::new(0.0, 4.0), Window::new(50.0, 60.0)];
    assert_eq!(timeline(&plan(&city, &day))[1], ("stop", 50.0, 0.0));
    day.stops[0].windows.pop();
    assert_eq!(left_out(&plan(&city, &day)), [("1", UnservedCause::TimeWindow)]);
    (day.stops[0].max_lateness, day.stops[0].cost_per_lateness) = (6.0, 2.0);
    assert_eq!(plan(&city, &day).cost, 20.0 + 2.0 * 6.0);
}

#[test]
fn breaks_and_rests_are_taken_along_a_leg() {
    let (city, mut day) = (line(&[100.0]), one_van(&[1.0], 5.0));
    day.fleet[0].breaks.push(Break::new("lunch", Window::new(40.0, 40.0), 30.0));
    let steps =
        [("start", 0.0, 1.0), ("break", 40.0, 1.0), ("stop", 130.0, 0.0), ("end", 230.0, 0.0)];
    assert_eq!(timeline(&plan(&city, &day)), steps);
    day.fleet[0].breaks.clear();
    (day.fleet[0].rest_after, day.fleet[0].rest_duration) = (Some(70.0), 10.0);
    let starts: Vec<f64> = timeline(&plan(&city, &day)).iter().map(|step| step.1).collect();
    assert_eq!(starts, [0.0, 70.0, 110.0, 150.0, 220.0]);
}

#[test]
fn a_second_trip_waits_for_its_goods() {
    let (city, mut day) = (line(&[10.0, 10.0]), one_van(&[5.0, 4.0], 5.0));
    (day.fleet[0].reload_places, day.fleet[0].loading_time) = (vec![0.into()], 7.0);
    (day.stops[0].window, day.stops[1].release_time) = (Window::new(0.0, 10.0), 50.0);
    assert_eq!(timeline(&plan(&city, &day))[2..4], [("reload", 50.0, 4.0), ("stop", 67.0, 0.0)]);
}

#[test]
fn each_type_has_its_own_roads_and_times() {
    let mut slow = Profile::default();
    slow.durations = Some(Matrix::new(2, vec![0.0, 40.0, 60.0, 0.0]).unwrap());
    let builder = Geography::planar(vec![Point::new(0.0, 0.0), Point::new(10.0, 0.0)])
        .unwrap()
        .into_builder();
    let tolls = Matrix::new(2, vec![0.0, 3.0, 4.0, 0.0]).unwrap();
    let city = city_of(builder.costs(tolls).profile("slow", slow).build().unwrap());
    let mut day = Day::new(["a", "b"].map(|id| Stop::new(id, 1, 1.0)).to_vec(), 5.0);
    (day.fleet[0].profile, day.fleet[0].speed_factor) = (Some("slow".into()), 2.0);
    day.stops.iter_mut().for_each(|stop| (stop.setup_time, stop.service_time) = (5.0, 1.0));
    day.stops[0].type_times.push(TypeTimes::new("1", Some(3.0), None));
    let plan = plan(&city, &day);
    assert_eq!((plan.cost, plan.distance, plan.duration), (7.0, 20.0, 50.0 + 5.0 + 3.0 + 1.0));
}

#[test]
fn an_optional_stop_is_served_where_its_prize_pays() {
    let (city, mut day) = (line(&[10.0, -50.0]), day(&[1.0, 1.0], 5.0));
    day.stops.iter_mut().for_each(|stop| stop.prize = Some(30.0));
    let plan = plan(&city, &day);
    assert_eq!((plan.cost, plan.missed_prizes), (50.0, 30.0));
    assert_eq!(left_out(&plan), [("2", UnservedCause::Optional)]);
}

#[test]
fn an_optional_stop_is_left_out_where_the_rest_that_it_needs_outweighs_its_prize() {
    let (city, mut day) = (line(&[[10.0; 14].as_slice(), &[20.0]].concat()), day(&[1.0; 15], 20.0));
    (day.fleet[0].rests, day.fleet[0].cost_per_time) =
        (vec![Rest::new(30.0, "driving", 100.0)], 1.0);
    day.stops[14].prize = Some(60.0);
    let mut options = steps(1);
    options.initial = Some(Draft::new(vec![DraftRoute::new((1..15).map(|id| id.to_string()))]));
    assert_eq!(solve(&city, &day, &options).unwrap().cost, 40.0 + 60.0);
}

#[test]
fn a_stop_gets_the_vehicle_that_it_names() {
    let (city, mut day) = (line(&[10.0, 10.0]), day(&[1.0, 1.0], 5.0));
    (day.fleet[0].count, day.fleet[0].vehicle_ids) =
        (Some(3), ["a", "b", "c"].map(String::from).to_vec());
    (day.stops[0].allowed_vehicles, day.stops[1].allowed_vehicles) =
        (vec!["c".into()], vec!["b".into()]);
    let plan = plan(&city, &day);
    let mut driven: Vec<_> =
        plan.routes.iter().map(|route| (ids(route)[0], &*route.vehicle)).collect();
    driven.sort_unstable();
    assert_eq!(driven, [("1", "c"), ("2", "b")]);
}

#[test]
fn uneven_routes_and_overtime_have_their_price() {
    let (city, mut day) = (line(&[10.0; 4]), day(&[1.0; 4], 3.0));
    day.cost_per_uneven_stops = 5.0;
    let sizes: Vec<usize> =
        plan(&city, &day).routes.iter().map(|route| route.visits.len()).collect();
    assert_eq!(sizes, [2, 2]);
    (day.fleet[0].overtime_after, day.fleet[0].cost_per_overtime) = (Some(15.0), 2.0);
    assert_eq!(plan(&city, &day).cost, 2.0 * (20.0 + 2.0 * 5.0));
}

#[test]
fn a_contradiction_names_its_object_and_its_field() {
    let city = line(&[10.0, 20.0]);
    let refused = |change: fn(&mut Day), words: &str| {
        let mut day = day(&[1.0, 1.0], 5.0);
        change(&mut day);
        assert_fails(solve(&city, &day, &steps(0)), ErrorKind::InvalidInput, words);
    };
    refused(|day| day.stops[1].cost_per_lateness = 1.0, "stop \"2\": it has a cost per lateness");
    refused(|day| day.stops[0].allowed_vehicles = vec!["x".into()], "stop \"1\": allowed vehicles");
    refused(|day| day.shipments.push(Shipment::new(0, 0, 1.0)), "shipment 1: its delivery");
    refused(|day| day.fleet[0].profile = Some("x".into()), "vehicle type \"1\": profile");
    refused(|day| day.fleet[0].start = Terminal::At(9.into()), "vehicle type \"1\": start");
    refused(|day| day.fleet[0].max_reloads = Some(1), "no reload place");
    refused(|day| day.fleet[0].rest_after = Some(1.0), "rest duration");
}
