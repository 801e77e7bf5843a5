use fastrand::Rng;
use ncfrs::*;

use super::*;
use crate::dispatch::days::{dispatch_day, solved};
use crate::every_rule::{random_day, score};
use crate::explain::random_draft;

const CROSSED: [&str; 2] = ["ann: 2 1 6", "bob: 4 5 3"];

#[test]
fn the_weight_goes_from_cost_alone_to_habit_alone_and_prices_are_no_part_of_the_cost() {
    let (city, (bare, day)) = (always(&["ann", "bob"], &CROSSED), town(5, &["ann", "bob"]));
    let familiar = solve(&city, &day, &weighted(1.0)).unwrap();
    assert_eq!((routes(&familiar), familiar.cost), (CROSSED.map(String::from).into(), 200.0));
    assert_eq!((familiar.stats.start, familiar.warnings.len()), (StartUsed::Habits, 0));
    let Familiarity { regular_stops, drivers, legs, by_network, .. } =
        familiar.familiarity.unwrap();
    assert_eq!((regular_stops, drivers, legs, by_network), (6, 1.0, 1.0, false));

    let shortest = solve(&city, &day, &weighted(0.0)).unwrap();
    assert_eq!(shortest.routes, solve(&bare, &day, &weighted(1.0)).unwrap().routes);
    assert_eq!(solve(&city, &day, &weighted(0.02)).unwrap().cost, 120.0);
    assert_eq!(Plan::from_json(shortest.to_json()).unwrap(), shortest);
    assert!(shortest.familiarity.is_some_and(|own| own.drivers < 0.7 && own.legs < 1.0));
    assert_fails(solve(&city, &day, &weighted(1.5)), ErrorKind::InvalidInput, "from 0 to 1");
}

#[test]
fn a_rule_comes_before_a_habit_and_the_plan_names_who_moved() {
    let (city, mut day) = (always(&["ann", "bob"], &CROSSED), town(5, &["ann", "bob"]).1);
    day.stops[5].allowed_vehicles = vec!["bob".into()];
    let moved = solve(&city, &day, &weighted(1.0)).unwrap().familiarity.unwrap().moved;
    let [Change { stop, id, from, to, .. }] = &moved[..] else { panic!("{moved:?}") };
    assert_eq!(
        (*stop, &**id, from.as_deref(), to.as_deref()),
        (Some(5), "6", Some("ann"), Some("bob"))
    );
}

#[test]
fn plans_that_name_nobody_teach_their_routes_and_legs() {
    let plan = solve(&always(&[], &["2 1 6", "4 5 3"]), &town(5, &[]).1, &weighted(1.0)).unwrap();
    let mut driven = Vec::from_iter(plan.routes.iter().map(|route| ids(route).join(" ")));
    driven.sort();
    assert_eq!(driven, ["2 1 6", "4 5 3"]);
}

#[test]
fn a_new_driver_takes_over_from_an_absent_one_and_otherwise_the_others_do() {
    let city = always(&["ann", "bob", "cy"], &["ann: 1 6", "bob: 2 5", "cy: 3 4"]);
    let relieved = solve(&city, &town(5, &["dee", "ann", "bob"]).1, &weighted(1.0)).unwrap();
    assert_eq!(routes(&relieved), ["ann: 1 6", "bob: 2 5", "dee: 3 4"]);
    let covered = solve(&city, &town(5, &["ann", "bob"]).1, &weighted(1.0)).unwrap();
    let moved = covered.familiarity.iter().flat_map(|own| &own.moved);
    assert!(covered.unserved.is_empty() && moved.clone().count() == 2);
    assert!(moved.into_iter().all(|change| change.from.as_deref() == Some("cy")));
}

#[test]
fn new_ids_and_ids_that_only_number_the_rows_go_by_position() {
    let city = always(&["ann", "bob"], &CROSSED);
    for prefix in ["", "parcel-"] {
        let mut day = town(5, &["ann", "bob"]).1;
        for (stop, x) in day.stops.iter_mut().zip([-30.5, -20.5, -10.5, 30.5, 20.5, 10.5]) {
            (stop.id, stop.place) = (format!("{prefix}{}", stop.id), Point::new(x, 0.0).into());
        }
        let plan = solve(&city, &day, &weighted(1.0)).unwrap();
        let ann = plan.routes.iter().find(|route| route.vehicle == "ann").unwrap();
        let mut stops = Vec::from_iter(ann.visits.iter().map(|visit| visit.stop));
        stops.sort_unstable();
        assert_eq!(stops, [0, 4, 5], "{prefix}");
    }
}

#[test]
fn a_weekday_keeps_its_own_plan_and_a_lasting_change_wins_in_time() {
    let (crew, straight) = (["ann", "bob"], ["ann: 1 2 3", "bob: 4 5 6"]);
    let plan_of = |is_crossed: fn(u32) -> bool, date: u32| {
        let past =
            |at| (town(at, &crew).1, driven(if is_crossed(at) { &CROSSED } else { &straight }));
        let (city, day) = town(date, &crew);
        let city = city.with_habits(&counted(&city, &Vec::from_iter((1..=28).map(past))));
        routes(&solve(&city, &day, &weighted(1.0)).unwrap())
    };
    assert_eq!(plan_of(|date| date % 7 == 2, 29), straight);
    assert_eq!(plan_of(|date| date % 7 == 2, 30), CROSSED);
    assert_eq!(plan_of(|date| date > 19, 29), CROSSED);
    // Later days count for nothing.
    assert_eq!(plan_of(|date| date > 9, 10), straight);
}

#[test]
fn habits_that_cannot_be_used_say_so() {
    let city = always(&["ann", "bob"], &CROSSED);
    let mut day = town(1, &["ann", "bob"]).1;
    assert!(solve(&city, &day, &weighted(1.0)).unwrap().warnings[0].contains("no day before"));
    day.date = None;
    let plan = solve(&city, &day, &weighted(1.0)).unwrap();
    assert!(plan.warnings[0].contains("no date") && routes(&plan) == CROSSED);
    day.date = Some("2026-02-30".into());
    assert_fails(solve(&city, &day, &weighted(1.0)), ErrorKind::InvalidInput, "is not a date");
}

/// A city whose past is any plans at all of the same day.
fn with_any_past(city: &City, day: &mut Day, seed: u64) -> Option<City> {
    let random = &mut Rng::with_seed(seed);
    let past = Vec::from_iter((1..=4).map(|date| {
        day.date = Some(format!("2026-03-0{date}"));
        (day.clone(), random_draft(day, random))
    }));
    day.date = Some("2026-03-05".into());
    let habits = learn(city, past.iter().map(|(day, plan)| (day, plan)), None).ok()?;
    Some(city.with_habits(
        &habits.with_method([HabitMethod::Counting, HabitMethod::Network][seed as usize % 2]),
    ))
}

#[test]
fn with_any_habits_every_rule_holds_and_as_much_is_served() {
    let (days, mut worse) = (seeds(120), Vec::new());
    for seed in days.clone() {
        let draw = if seed % 3 == 0 { random_day } else { dispatch_day };
        let (bare, mut day) = draw(seed, 4 + seed as usize % 20);
        let Some(city) = with_any_past(&bare, &mut day, seed) else { continue };
        let options = weighted([0.2, 0.5, 1.0][seed as usize / 3 % 3]);
        let plans = [&bare, &city].map(|city| solved(city, &day, &options, seed));
        let [Some(alone), Some(familiar)] = plans else { continue };
        let checked = check(&bare, &day, &Draft::from(&familiar));
        assert_eq!(checked.map(|plan| plan.cost).ok(), Some(familiar.cost), "day {seed}");
        let [alone, familiar] = [alone, familiar].map(|plan| score(&day, &plan));
        worse.extend(((familiar.0, familiar.1) > (alone.0, alone.1)).then_some(seed));
    }
    assert!(worse.len() as u64 <= days.end / 20, "{worse:?}");
}

#[test]
fn a_day_that_is_planned_again_keeps_its_locks_and_its_habits() {
    let (city, mut day) = (always(&["ann", "bob"], &CROSSED), town(5, &["ann", "bob"]).1);
    let mut replan = Replan::default();
    (replan.earlier, replan.locked_stops) = (driven(&["ann: 1 2 3", "bob: 4 5 6"]), vec![2]);
    day.replan = Some(replan);
    let plan = solve(&city, &day, &weighted(1.0)).unwrap();
    assert_eq!(groups(&plan), [vec!["1", "2", "3", "6"], vec!["4", "5"]]);
}

#[test]
fn the_network_hands_an_absent_drivers_stops_to_the_nearest_others() {
    let places = Vec::from_iter((1..=30).map(|at| 100.0 + f64::from(at)));
    let (city, crew) = (line(&places), ["ann", "bob", "cy"]);
    let day_of = |date: u32, crew: &[&str]| {
        let mut day = town(date, crew).1;
        (day.stops, day.fleet[0].capacity) =
            (crate::support::day(&[1.0; 30], 0.0).stops, vec![17.0]);
        day
    };
    let stops =
        |driver: usize| Vec::from_iter((1..=10).map(|at| (10 * driver + at).to_string())).join(" ");
    let lists = [0, 1, 2].map(|at| format!("{}: {}", crew[at], stops(at)));
    let past =
        (1..=6).map(|date| (day_of(date, &crew), driven(&lists.each_ref().map(String::as_str))));
    let habits = counted(&city, &Vec::from_iter(past)).with_method(HabitMethod::Network);
    let mut options = weighted(1.0);
    options.iterations = Some(0);
    let plan = solve(&city.with_habits(&habits), &day_of(7, &["ann", "cy"]), &options).unwrap();
    assert!(plan.familiarity.as_ref().unwrap().by_network, "{:?}", plan.warnings);
    for route in &plan.routes {
        let own = if route.vehicle == "ann" { 0..17 } else { 13..30 };
        assert!(route.visits.iter().all(|visit| own.contains(&visit.stop)), "{:?}", routes(&plan));
    }
}
