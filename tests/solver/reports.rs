//! What vehicles report in the middle of the day, on days that a reader can check.

use ncfrs::*;

use crate::replan::{replanned, routes};
use crate::support::*;

/// Two vans, and deliveries at 10, 20 and 30 on a line. The first van has all three.
fn three_stops() -> (City, Day, &'static [&'static [&'static str]]) {
    let mut day = day(&[1.0; 3], 3.0);
    day.fleet[0].count = Some(2);
    (line(&[10.0, 20.0, 30.0]), day, &[&["1", "2", "3"]])
}

fn timeline(route: &Route) -> Vec<(&'static str, f64)> {
    route.steps.iter().map(|step| (step.kind.name(), step.departure)).collect()
}

fn at_15(report: VehicleReport) -> impl FnOnce(&mut Replan) {
    move |it| (it.now, it.on_schedule, it.vehicle_reports) = (Some(15.0), true, vec![report])
}

#[test]
fn a_van_is_diverted_from_its_position() {
    let (city, mut day, earlier) = three_stops();
    day.stops.push(Stop::new("back", 1, 0.0));
    (day.stops[3].pickup, day.stops[3].window) = (vec![1.0], Window::new(0.0, 19.0));
    let plan =
        replanned(&city, &day, earlier, at_15(VehicleReport::at("1", Point::new(13.0, 0.0))))
            .unwrap();
    let steps = timeline(&plan.routes[0]);
    assert_eq!(steps[..4], [("start", 0.0), ("stop", 10.0), ("position", 15.0), ("stop", 18.0)]);
    assert_eq!((plan.cost, plan.warnings.len()), (66.0, 0));
}

#[test]
fn beside_a_matrix_the_legs_from_a_position_are_given_or_estimated_with_a_warning() {
    let (line, day, earlier) = three_stops();
    let points = line.points().unwrap().to_vec();
    let legs = points.iter().flat_map(|a| points.iter().map(|b| 2.0 * (a.x - b.x).abs()));
    let matrix = Matrix::new(4, legs.collect()).unwrap();
    let city = city_of(
        Geography::builder().points(Metric::Euclidean, points).distances(matrix).build().unwrap(),
    );
    let mut report = VehicleReport::at("1", Point::new(7.0, 0.0));
    let plan = replanned(&city, &day, earlier, at_15(report.clone())).unwrap();
    assert!(plan.warnings[0].contains("the distances from there are estimated"));
    assert_eq!((plan.cost, plan.routes[0].steps[1].location), (120.0, None));

    report.distances = vec![14.0, 50.0, 50.0, 1.0];
    let plan = replanned(&city, &day, earlier, at_15(report.clone())).unwrap();
    assert_eq!((routes(&plan), plan.cost), (vec![("1", vec!["3", "2", "1"])], 75.0));
    assert_eq!(plan.warnings, [""; 0]);
    report.distances.pop();
    assert_fails(
        replanned(&city, &day, earlier, at_15(report)),
        ErrorKind::InvalidInput,
        "3 distances",
    );
}

#[test]
fn a_van_that_has_not_left_or_is_delayed_goes_on_later() {
    let (city, mut day, earlier) = three_stops();
    day.fleet[0].count = Some(1);
    let times = |report| {
        let plan = replanned(&city, &day, earlier, at_15(report)).unwrap();
        (plan.routes[0].departure, plan.routes[0].end)
    };
    assert_eq!(times(VehicleReport::not_left("1")), (15.0, 75.0));
    assert_eq!(times(VehicleReport::delayed("1", 40.0)), (0.0, 85.0));
}

#[test]
fn the_goods_of_a_failed_stop_stay_on_board_and_a_later_window_gets_another_try() {
    let (city, mut day, earlier) = three_stops();
    let fails = |it: &mut Replan| {
        (it.now, it.on_schedule) = (Some(25.0), true);
        it.stop_reports.push(StopReport::failed("1", None));
    };
    let plan = replanned(&city, &day, earlier, fails).unwrap();
    let loads = plan.routes[0].steps.iter().map(|step| (step.kind.name(), step.load[0]));
    let expected = [("start", 3.0), ("failed", 3.0), ("stop", 2.0), ("stop", 1.0), ("end", 1.0)];
    assert_eq!(
        (Vec::from_iter(loads), left_out(&plan)),
        (expected.to_vec(), vec![("1", UnservedCause::Failed)])
    );

    day.stops[0].windows = vec![Window::new(0.0, 10.0), Window::new(45.0, 60.0)];
    let plan = replanned(&city, &day, earlier, fails).unwrap();
    assert_eq!((routes(&plan), plan.cost), (vec![("1", vec!["2", "3", "1"])], 60.0));
}

#[test]
fn the_goods_of_a_cancelled_stop_still_take_room() {
    let (city, mut day, earlier) = three_stops();
    day.fleet[0].count = Some(1);
    let mut replan = Replan::new(Draft::from(
        &replanned(&city, &day, earlier, |it| it.frozen.push("1".into())).unwrap(),
    ));
    (replan.now, replan.on_schedule, replan.locked_stops) = (Some(5.0), true, vec![1, 2]);
    day.replan = Some(replan);
    assert_eq!(day.remove_stop("2").unwrap(), [1]);
    assert_eq!(day.replan.as_ref().unwrap().locked_stops, [1]);
    day.stops.push(Stop::new("crates", 3, 0.0));
    day.stops[2].pickup = vec![3.0];
    // The van must first take those goods back.
    assert_eq!(plan(&city, &day).cost, 80.0);
    assert_fails(day.remove_stop("2"), ErrorKind::InvalidInput, "is not in the day");
}

#[test]
fn a_stop_that_another_van_served_is_in_that_vans_record() {
    let (city, day, _) = three_stops();
    let plan = replanned(&city, &day, &[&["1", "2"], &["3"]], |it| {
        let mut taken = StopReport::done("2", Some(22.0));
        taken.vehicle = Some("2".into());
        (it.now, it.stop_reports) = (Some(25.0), vec![taken, StopReport::done("1", None)]);
    });
    assert_eq!(routes(&plan.unwrap()), [("1", vec!["1"]), ("2", vec!["2", "3"])]);
}

#[test]
fn the_goods_of_a_breakdown_take_loading_time() {
    let (city, mut day, earlier) = three_stops();
    day.fleet[0].loading_time = 7.0;
    let plan = replanned(&city, &day, earlier, |it| {
        (it.now, it.on_schedule, it.broken_down) = (Some(25.0), true, vec!["1".into()]);
    });
    let plan = plan.unwrap();
    assert_eq!(routes(&plan), [("1", vec!["1", "2"]), ("2", vec!["3"])]);
    assert_eq!(plan.routes[1].departure, 32.0);
}

#[test]
fn a_driver_goes_on_with_the_driving_since_the_last_rest() {
    let (city, mut day, earlier) = three_stops();
    day.fleet[0].rests = vec![Rest::new(35.0, "driving", 5.0)];
    let late = |it: &mut Replan| (it.now, it.done) = (Some(22.0), vec![Done::new(0, Some(20.0))]);
    let route = replanned(&city, &day, earlier, late).unwrap().routes.remove(0);
    assert_eq!(timeline(&route)[3..], [("stop", 40.0), ("break", 50.0), ("end", 75.0)]);
}

#[test]
fn a_limit_that_has_given_way_makes_no_room_for_new_work() {
    let (city, mut day, earlier) = three_stops();
    (day.fleet[0].count, day.fleet[0].max_duration) = (Some(1), Some(65.0));
    day.stops.push(Stop::new("on the way", 2, 0.0));
    let left_at = |time: f64| {
        let late =
            |it: &mut Replan| (it.now, it.done) = (Some(time), vec![Done::new(0, Some(time))]);
        replanned(&city, &day, earlier, late).unwrap().unserved.len()
    };
    assert_eq!([15.0, 16.0].map(left_at), [0, 1]);
}

#[test]
fn a_new_order_whose_window_has_closed_takes_no_planned_stops_place() {
    let (city, mut day) = (line(&[10.0, 5.0, 5.0]), day(&[3.0, 1.0, 1.0], 3.0));
    (day.fleet[0].count, day.stops[0].window) = (Some(1), Window::new(100.0, 110.0));
    day.fleet[0].shift.start = 50.0;
    day.stops[1..].iter_mut().for_each(|stop| stop.window.end = 9.0);
    let plan = replanned(&city, &day, &[&["1"]], |it| it.now = Some(20.0)).unwrap();
    assert_eq!(routes(&plan), [("1", vec!["1"])]);
}

#[test]
fn a_report_that_cannot_be_true_is_named() {
    let (city, day, earlier) = three_stops();
    let told = |stops: &[StopReport], vehicles: &[VehicleReport]| {
        replanned(&city, &day, earlier, |it| {
            (it.now, it.stop_reports, it.vehicle_reports) =
                (Some(30.0), stops.to_vec(), vehicles.to_vec());
        })
    };
    let done = |id: &str, time: f64| StopReport::done(id, Some(time));
    let plan = told(&[done("1", 10.0), done("3", 11.0)], &[]).unwrap();
    assert!(plan.warnings[0].contains("left stop \"3\" at 11, which is sooner"));
    assert_eq!(plan.routes[0].visits[1].departure, 11.0);
    for (result, words) in [
        (told(&[done("1", 10.0), done("1", 12.0)], &[]), "stop \"1\" is done twice"),
        (told(&[done("9", 10.0)], &[]), "stop \"9\" is done, but is not in the day"),
        (told(&[done("1", 10.0)], &[VehicleReport::not_left("1")]), "has been at stop \"1\""),
        (told(&[], &[VehicleReport::at("1", 1), VehicleReport::at("1", 2)]), "two positions"),
        (told(&[], &[VehicleReport::at("bus", 1)]), "vehicle \"bus\" is reported"),
        (told(&[], &[VehicleReport::at("1", 9)]), "location 9 is unknown"),
    ] {
        assert_fails(result, ErrorKind::InvalidInput, words);
    }
}

#[test]
fn a_late_van_takes_its_break_in_time_and_a_stop_waits() {
    let (city, mut day, earlier) = three_stops();
    day.fleet[0].breaks.push(Break::new("lunch", Window::new(30.0, 40.0), 30.0));
    (day.stops[2].window, day.stops[2].service_time) = (Window::new(0.0, 35.0), 10.0);
    let late = |it: &mut Replan| (it.now, it.done) = (Some(12.0), vec![Done::new(0, Some(12.0))]);
    let plan = replanned(&city, &day, earlier, late).unwrap();
    assert_eq!(timeline(&plan.routes[0])[3..5], [("break", 60.0), ("stop", 72.0)]);
    assert_eq!(plan.warnings, [""; 0]);
}
