//! Breaks, rests, loading and shifts, on days whose best plans can be worked out by hand.

use ncfrs::io::{PlanFormat, Report, parse_draft};
use ncfrs::*;

use crate::support::*;

/// One van that is paid by the minute, and stops on a line.
fn one_van(places: &[f64]) -> (City, Day) {
    let mut day = day(&vec![1.0; places.len()], 9.0);
    (day.fleet[0].count, day.fleet[0].cost_per_time) = (Some(1), 1.0);
    (line(places), day)
}

/// The start and the length of each break and rest.
fn pauses(route: &Route) -> Vec<(f64, f64)> {
    let breaks = route.steps.iter().filter(|step| step.kind == StepKind::Break);
    breaks.map(|step| (step.start(), step.departure - step.start())).collect()
}

fn lunch_if_out(window: Window) -> Break {
    let mut lunch = Break::new("lunch", window, 45.0);
    lunch.only_if_out = true;
    lunch
}

/// Two days of 100 minutes, the second from minute 1,000.
fn two_days(places: &[f64]) -> (City, Day) {
    let (city, mut day) = one_van(places);
    day.fleet[0].shifts = vec![Window::new(0.0, 100.0), Window::new(1000.0, 1100.0)];
    (city, day)
}

fn shifts(plan: &Plan) -> Vec<(&str, Option<usize>, Vec<&str>)> {
    plan.routes.iter().map(|route| (route.vehicle.as_str(), route.shift, ids(route))).collect()
}

#[test]
fn only_a_route_that_is_out_for_the_whole_window_takes_lunch() {
    let (city, mut day) = one_van(&[100.0]);
    day.fleet[0].breaks.push(lunch_if_out(Window::new(100.0, 250.0)));
    let mut route_with = |service: f64, shift_end: f64| {
        (day.stops[0].service_time, day.fleet[0].shift.end) = (service, shift_end);
        let route = plan(&city, &day).routes.remove(0);
        (route.departure, route.end, pauses(&route).len())
    };
    assert_eq!(route_with(50.0, 340.0), (0.0, 250.0, 0));
    assert_eq!(route_with(60.0, 340.0), (0.0, 305.0, 1));
    assert_eq!(route_with(60.0, 360.0), (100.0, 360.0, 0));
}

#[test]
fn one_pause_serves_every_rule_that_it_is_long_enough_for() {
    let (city, mut day) = one_van(&[130.0]);
    day.fleet[0].rests = vec![Rest::new(270.0, "driving", 45.0), Rest::new(360.0, "work", 30.0)];
    day.stops[0].service_time = 120.0;
    assert_eq!(plan(&city, &day).duration, 260.0 + 120.0 + 30.0);
    assert_eq!(plan(&line(&[150.0]), &day).duration, 300.0 + 120.0 + 45.0);
    day.stops[0].service_time = 361.0;
    assert!(plan(&city, &day).unserved[0].reason.contains("a working time of 361"));
}

#[test]
fn a_long_route_rests_once_for_both_rules() {
    let (city, mut day) = one_van(&Vec::from_iter((1..=40).map(|at| f64::from(at) * 3.75)));
    day.fleet[0].rests = vec![Rest::new(270.0, "driving", 45.0), Rest::new(360.0, "work", 30.0)];
    day.fleet[0].capacity = vec![40.0];
    day.stops.iter_mut().for_each(|stop| stop.service_time = 5.0);
    assert_eq!(plan(&city, &day).duration, 300.0 + 200.0 + 45.0);
}

#[test]
fn a_break_at_a_place_is_driven_to_on_the_cheapest_leg() {
    let city = planar(&[(0.0, 0.0), (80.0, 0.0), (40.0, 30.0)]);
    let mut day = day(&[1.0], 9.0);
    day.stops[0].window = Window::new(0.0, 80.0);
    day.fleet[0].breaks.push(Break::new("lunch", Window::new(0.0, 200.0), 30.0));
    day.fleet[0].breaks[0].place = Some(2.into());
    let route = &plan(&city, &day).routes[0];
    let lunch = &route.steps[2];
    assert_eq!((lunch.location, lunch.distance, lunch.arrival), (Some(2), 130.0, 130.0));
    assert_eq!((route.distance, route.cost, route.end), (180.0, 180.0, 210.0));
    day.fleet[0].max_distance = Some(170.0);
    assert_eq!(left_out(&plan(&city, &day)), [("1", UnservedCause::RouteLimit)]);
}

#[test]
fn loading_may_begin_a_route_and_a_reload_waits_for_its_place_to_open() {
    let (city, mut day) = one_van(&[10.0, 20.0]);
    let van = &mut day.fleet[0];
    (van.capacity, van.reload_places, van.loading_time) = (vec![1.0], vec![0.into()], 5.0);
    (van.loads_at_start, van.reload_windows) = (true, vec![ReloadWindow::new(0, 60.0, 70.0)]);
    day.stops[0].window = Window::new(0.0, 15.0);
    let route = &plan(&city, &day).routes[0];
    let times = Vec::from_iter(route.steps.iter().map(|step| (step.start(), step.departure)));
    assert_eq!(times, [(0.0, 5.0), (15.0, 15.0), (60.0, 65.0), (85.0, 85.0), (105.0, 105.0)]);
    let draft = Draft::from(&plan(&city, &day));
    day.fleet[0].reload_windows[0] = ReloadWindow::new(0, 0.0, 20.0);
    let fault = &evaluate(&city, &day, &draft).unwrap().violations[0];
    assert_eq!((fault.kind, fault.amount), (ViolationKind::ReloadPlace, 5.0));
}

#[test]
fn sixty_four_breaks_are_all_taken_in_time() {
    let (city, mut day) = one_van(&Vec::from_iter((1..=30).map(|at| f64::from(at) * 100.0)));
    let window = |at: u32| Window::new(f64::from(at) * 90.0, f64::from(at) * 90.0 + 20.0);
    day.fleet[0].breaks = (1..=64).map(|at| Break::new(at.to_string(), window(at), 5.0)).collect();
    (day.fleet[0].capacity, day.fleet[0].rests) = (vec![30.0], vec![Rest::new(200.0, "work", 5.0)]);
    let route = &solve(&city, &day, &steps(300)).unwrap().routes[0];
    // Two rests come after the last break.
    assert_eq!((route.visits.len(), pauses(route).len(), route.duration), (30, 66, 6330.0));
}

#[test]
fn a_stop_with_windows_on_two_days_is_served_on_the_better_one() {
    let (city, mut day) = two_days(&[-40.0, 40.0, 30.0]);
    let both = day.fleet[0].shifts.clone();
    (day.stops[0].window, day.stops[1].window, day.stops[2].windows) =
        (both[0], both[1], both.clone());
    day.fleet[0].breaks.push(Break::new("tea", Window::new(1040.0, 1050.0), 10.0));
    let plan = plan(&city, &day);
    assert_eq!(groups(&plan), [vec!["1"], vec!["2", "3"]]);
    let routes = plan.routes.iter().map(|it| (it.vehicle.as_str(), it.shift, it.duration));
    assert_eq!(Vec::from_iter(routes), [("1", Some(0), 80.0), ("1", Some(1), 90.0)]);

    let report = Report::new(&plan, &city, &day);
    for format in [PlanFormat::Json, PlanFormat::Csv] {
        let draft = parse_draft(&report.text(format).unwrap(), &day).unwrap();
        assert_eq!(Vec::from_iter(draft.routes.iter().map(|it| it.shift)), [Some(0), Some(1)]);
    }
    assert_fails(report.text(PlanFormat::Sol), ErrorKind::Unsupported, "which shift");
}

#[test]
fn a_draft_that_names_no_shifts_gets_those_that_suit_it() {
    let (city, mut day) = two_days(&[10.0, 20.0]);
    day.stops[1].window = day.fleet[0].shifts[0];
    let mut draft = Draft::new(vec![DraftRoute::new(["1"]), DraftRoute::new(["2"])]);
    let expected = [("1", Some(1), vec!["1"]), ("1", Some(0), vec!["2"])];
    assert_eq!(shifts(&check(&city, &day, &draft).unwrap()), expected);
    draft.routes.iter_mut().for_each(|route| route.shift = Some(0));
    assert_fails(check(&city, &day, &draft), ErrorKind::InvalidPlan, "are used in shift 1");
    draft.routes[0].shift = Some(2);
    assert_fails(
        check(&city, &day, &draft),
        ErrorKind::InvalidPlan,
        "a shift that its vehicle lacks",
    );
}

#[test]
fn the_sum_of_a_vehicles_shifts_binds_plans_checks_and_quotes() {
    let (city, mut day) = two_days(&[-40.0, 40.0]);
    let whole = Draft::from(&plan(&city, &day));
    day.fleet[0].max_total_driving_time = Some(150.0);
    let fault = &evaluate(&city, &day, &whole).unwrap().violations[0];
    assert_eq!((fault.kind, fault.amount), (ViolationKind::MaxTotalDrivingTime, 10.0));
    assert_eq!(plan(&city, &day).unserved.len(), 1);
    day.fleet[0].count = Some(2);
    let names = Vec::from_iter(plan(&city, &day).routes.into_iter().map(|route| route.vehicle));
    assert!(names.len() == 2 && names[0] != names[1], "{names:?}");

    let order = Order::from(day.stops.remove(1));
    let quoter = Quoter::new(&city, &day, &Draft::new(vec![DraftRoute::new(["1"])])).unwrap();
    let quotes = quoter.quote(&order, 9).unwrap();
    let places = Vec::from_iter(quotes.iter().map(|it| (it.vehicle.as_str(), it.shift)));
    assert_eq!(places, [("2", Some(0)), ("2", Some(1))]);
    quoter.accept(&order, &quotes[1]).unwrap();
    assert_eq!(shifts(&quoter.snapshot().1)[1], ("2", Some(1), vec!["2"]));
}

#[test]
fn a_new_order_in_the_middle_of_the_week_goes_to_a_shift_that_is_ahead() {
    let (city, mut day) = two_days(&[10.0, 5.0]);
    let late_order = day.stops.remove(1);
    day.stops[0].window = day.fleet[0].shifts[0];
    let mut replan = Replan::new(Draft::from(&plan(&city, &day)));
    (replan.now, replan.on_schedule) = (Some(500.0), true);
    day.stops.push(late_order);
    day.replan = Some(replan);
    assert_eq!(shifts(&plan(&city, &day)), [("1", Some(0), vec!["1"]), ("1", Some(1), vec!["2"])]);
}

#[test]
fn hours_that_contradict_themselves_are_refused_by_name() {
    type Change = fn(&mut VehicleType);
    let faults: [(Change, &str); 9] = [
        (|van| van.shift.end = 9.0, "both a shift and shifts"),
        (|van| van.shifts[1].start = 99.0, "shift 2 starts before its shift 1 ends"),
        (|van| (van.count, van.max_total_duration) = (None, Some(9.0)), "shifts and a count"),
        (|van| van.rests = vec![Rest::new(9.0, "sleep", 1.0)], "\"driving\" or \"work\""),
        (|van| van.rests = vec![Rest::new(9.0, "work", 1.0); 5], "the limit is 4"),
        (|van| van.breaks = vec![lunch_if_out(Window::ALWAYS)], "a window that ends"),
        (
            |van| van.breaks = vec![Break::new("", Window::new(200.0, 300.0), 1.0)],
            "any of the shifts",
        ),
        (|van| van.reload_windows = vec![ReloadWindow::new(0, 0.0, 9.0)], "is for place 0"),
        (
            |van| {
                van.breaks = vec![Break::new("", Window::ALWAYS, 1.0); 2];
                van.breaks.iter_mut().for_each(|each| each.place = Some(0.into()));
            },
            "only one break of a shift",
        ),
    ];
    for (change, words) in faults {
        let (city, mut day) = two_days(&[10.0]);
        change(&mut day.fleet[0]);
        assert_fails(solve(&city, &day, &steps(9)), ErrorKind::InvalidInput, words);
    }
}
