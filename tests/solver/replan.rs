//! Locks, the middle of the day, and the price of change, on days that a reader can check.

use ncfrs::*;

use crate::support::*;

fn draft(routes: &[&[&str]]) -> Draft {
    Draft::new(routes.iter().map(|ids| DraftRoute::new(ids.iter().copied())).collect())
}

pub fn replanned(
    city: &City,
    day: &Day,
    earlier: &[&[&str]],
    say: impl FnOnce(&mut Replan),
) -> Result<Plan> {
    let (mut day, mut replan) = (day.clone(), Replan::new(draft(earlier)));
    say(&mut replan);
    day.replan = Some(replan);
    let plan = solve(city, &day, &steps(2_000))?;
    assert_eq!(check(city, &day, &Draft::from(&plan))?.routes, plan.routes);
    Ok(plan)
}

pub fn routes(plan: &Plan) -> Vec<(&str, Vec<&str>)> {
    plan.routes.iter().map(|route| (route.vehicle.as_str(), ids(route))).collect()
}

fn vehicle_of<'p>(plan: &'p Plan, id: &str) -> &'p str {
    &plan.routes.iter().find(|route| ids(route).contains(&id)).unwrap().vehicle
}

/// Two stops to the east and two to the west, and vans for two stops each.
fn crossed() -> (City, Day, [&'static [&'static str]; 2]) {
    (line(&[10.0, 20.0, -10.0, -20.0]), day(&[1.0; 4], 2.0), [&["1", "3"], &["4", "2"]])
}

#[test]
fn a_locked_stop_stays_on_its_vehicle() {
    let (city, day, earlier) = crossed();
    let plan = replanned(&city, &day, &earlier, |it| it.locked_stops = vec![2]).unwrap();
    assert_eq!((plan.cost, vehicle_of(&plan, "3"), vehicle_of(&plan, "4")), (80.0, "1", "1"));
}

#[test]
fn locked_first_stops_and_frozen_routes_stay_as_they_are() {
    let (city, day, earlier) = crossed();
    let first = |it: &mut Replan| it.locked_starts.push(LockedStart::new("2", 1));
    assert!(
        routes(&replanned(&city, &day, &earlier, first).unwrap()).contains(&("2", vec!["4", "3"]))
    );
    let plan = replanned(&city, &day, &earlier, |it| it.frozen.push("1".into())).unwrap();
    assert!(routes(&plan).contains(&("1", vec!["1", "3"])));
}

#[test]
fn beside_a_lock_the_other_routes_keep_their_vehicles() {
    let (city, mut day) = scattered(80, 1);
    let earlier = solve(&city, &day, &steps(50_000)).unwrap();
    let mut replan = Replan::new(Draft::from(&earlier));
    replan.locked_stops.push(0);
    day.replan = Some(replan);
    day.stops.push(Stop::new("new", 5, 9.0));
    let changes = solve(&city, &day, &steps(5_000)).unwrap().changes;
    assert!(changes.len() < 40, "{} changes", changes.len());
}

#[test]
fn a_move_is_made_only_if_it_saves_its_price() {
    let (city, day, earlier) = crossed();
    let priced =
        |price| replanned(&city, &day, &earlier, |it| it.cost_per_move = Some(price)).unwrap();
    assert_eq!((priced(21.0).cost, priced(21.0).changes), (120.0, Vec::new()));
    let plan = priced(19.0);
    assert_eq!(plan.cost, 80.0);
    assert_eq!(plan.changes.iter().map(|it| it.kind).collect::<Vec<_>>(), [ChangeKind::Moved; 2]);
}

#[test]
fn changes_name_what_was_added_cancelled_dropped_and_retimed() {
    let (city, mut day) = (line(&[10.0, 20.0, 30.0]), day(&[1.0, 1.0, 9.0], 5.0));
    (day.stops[0].service_time, day.stops[0].window) = (7.0, Window::new(0.0, 10.0));
    let plan = replanned(&city, &day, &[&["2", "gone", "3"]], |_| {}).unwrap();
    let told: Vec<_> =
        plan.changes.iter().map(|it| (it.id.as_str(), it.kind.name(), it.delay)).collect();
    assert_eq!(
        told,
        [
            ("1", "added", 0.0),
            ("2", "retimed", 7.0),
            ("3", "dropped", 0.0),
            ("gone", "cancelled", 0.0)
        ]
    );
}

#[test]
fn goods_stay_on_their_van_and_a_new_delivery_needs_the_depot() {
    let (city, mut day) = (line(&[10.0, 20.0, 30.0, 25.0]), day(&[1.0; 4], 9.0));
    day.fleet[0].count = Some(1);
    let at_15 = |it: &mut Replan| (it.now, it.on_schedule) = (Some(15.0), true);
    let plan = replanned(&city, &day, &[&["1", "2", "3"]], at_15).unwrap();
    assert_eq!((plan.cost, plan.unserved.len()), (100.0, 0));
    let steps = plan.routes[0].steps.iter().map(|step| (step.kind.name(), step.load[0]));
    let expected = [
        ("start", 3.0),
        ("stop", 2.0),
        ("stop", 1.0),
        ("reload", 2.0),
        ("stop", 1.0),
        ("stop", 0.0),
        ("end", 0.0),
    ];
    assert_eq!(steps.collect::<Vec<_>>(), expected);

    (day.stops[3].demand, day.stops[3].pickup) = (vec![0.0], vec![1.0]);
    assert_eq!(replanned(&city, &day, &[&["1", "2", "3"]], at_15).unwrap().cost, 60.0);
}

#[test]
fn a_van_that_is_back_or_has_not_left_starts_no_sooner_than_now() {
    let (city, mut day) = (line(&[10.0, 20.0]), day(&[1.0; 2], 9.0));
    for count in [1, 2] {
        day.fleet[0].count = Some(count);
        let plan =
            replanned(&city, &day, &[&["1"]], |it| (it.now, it.on_schedule) = (Some(100.0), true))
                .unwrap();
        let arrivals =
            plan.routes.iter().flat_map(|route| &route.visits).map(|visit| visit.arrival);
        assert_eq!(arrivals.collect::<Vec<_>>(), [10.0, 120.0]);
    }
}

#[test]
fn the_open_stops_of_a_broken_down_van_go_to_the_others() {
    let (city, mut day) = (line(&[10.0, 20.0, -10.0]), day(&[1.0; 3], 9.0));
    (day.fleet[0].count, day.stops[1].window) = (Some(2), Window::new(0.0, 25.0));
    let plan = replanned(&city, &day, &[&["1", "2"], &["3"]], |it| {
        (it.now, it.on_schedule) = (Some(12.0), true);
        (it.done, it.broken_down) = (vec![Done::new(0, None)], vec!["1".into()]);
    });
    let plan = plan.unwrap();
    assert_eq!(routes(&plan), [("1", vec!["1"]), ("2", vec!["3", "2"])]);
    assert_eq!((plan.cost, plan.routes[1].steps[3].lateness), (70.0, 15.0));
}

#[test]
fn a_delay_makes_stops_late_and_the_shift_long_but_not_the_day_unsolvable() {
    let (city, mut day) = (line(&[10.0, 20.0, 30.0]), day(&[1.0; 3], 9.0));
    (day.fleet[0].shift, day.stops[2].window) = (Window::new(0.0, 70.0), Window::new(0.0, 35.0));
    let late = |it: &mut Replan| (it.now, it.done) = (Some(50.0), vec![Done::new(0, Some(45.0))]);
    let plan = replanned(&city, &day, &[&["1", "2", "3"]], late).unwrap();
    let route = &plan.routes[0];
    assert_eq!(
        (ids(route), route.steps[3].lateness, route.end, plan.cost),
        (vec!["1", "2", "3"], 30.0, 95.0, 60.0)
    );
    assert!(plan.warnings[0].contains("ends its shift at 95"), "{:?}", plan.warnings);
}

#[test]
fn a_route_whose_vehicle_is_gone_is_planned_anew_with_a_warning() {
    let (city, mut day) = (line(&[10.0, 20.0]), day(&[1.0; 2], 9.0));
    day.fleet[0].count = Some(1);
    let plan = replanned(&city, &day, &[&["1"], &["2"]], |it| it.stable = true).unwrap();
    assert!(
        plan.cost == 40.0
            && plan.warnings[0].contains("\"2\" of the earlier plan is not in the fleet")
    );
}

#[test]
fn an_edit_that_breaks_a_lock_is_a_violation() {
    let (city, mut day, earlier) = crossed();
    let mut replan = Replan::new(draft(&earlier));
    (replan.now, replan.on_schedule) = (Some(5.0), true);
    day.replan = Some(replan);
    assert!(check(&city, &day, &draft(&earlier)).is_ok());
    for edited in [[&["3", "1"][..], &["4", "2"]], [&["1", "2"], &["4", "3"]]] {
        let violations = evaluate(&city, &day, &draft(&edited)).unwrap().violations;
        assert!(violations.iter().any(|it| it.kind == ViolationKind::Lock), "{edited:?}");
    }
}

#[test]
fn what_contradicts_the_earlier_plan_is_refused_by_name() {
    let (city, day, _) = crossed();
    let refused = |say: fn(&mut Replan), words| {
        assert_fails(
            replanned(&city, &day, &[&["1", "2", "3"]], say),
            ErrorKind::InvalidInput,
            words,
        );
    };
    refused(|it| it.locked_stops = vec![3], "stop \"4\" is locked, but no vehicle");
    refused(|it| it.locked_stops = vec![9], "the day has 4");
    refused(|it| it.frozen = vec!["bus".into()], "vehicle \"bus\" is frozen, but is not in");
    refused(|it| it.frozen = vec!["1".into()], "carries 3, over its capacity of 2");
    refused(|it| it.done = vec![Done::new(0, None)], "needs the time now");
    refused(|it| (it.now, it.done) = (Some(5.0), vec![Done::new(0, Some(6.0))]), "it is only 5");
    refused(|it| it.cost_per_move = Some(f64::NAN), "cost per move is NaN");
}
