use ncfrs::*;

use super::*;

const CREW: [&str; 2] = ["ann", "bob"];

fn past(dates: std::ops::RangeInclusive<u32>) -> Vec<(Day, Draft)> {
    dates.map(|date| (town(date, &CREW).1, driven(&["ann: 2 1 6", "bob: 4 5 3"]))).collect()
}

#[test]
fn a_plan_that_breaks_rules_is_learnt_and_what_cannot_be_is_named() {
    let (city, mut days) = (town(1, &CREW).0, past(1..=3));
    days[0].1 = driven(&["ann: 1 2 3 4 5 2 ghost"]);
    days[1].0.date = None;
    let habits = counted(&city, &days);
    assert_eq!(habits.day_count(), 2);
    let [undated, broken] = habits.passed_over() else { panic!("{}", habits.report()) };
    assert!(undated.starts_with("day 1, counted from 0: the day has no date"), "{undated}");
    assert_eq!(
        broken,
        r#"2026-03-01: a second visit to "2"; not in the day: "ghost"; on no route: "6""#
    );
    assert_fails(
        learn(&city, [(&days[1].0, &days[1].1)], None),
        ErrorKind::InvalidInput,
        "no date",
    );
}

#[test]
fn a_day_is_added_without_the_others_and_replaces_one_of_its_date() {
    let (city, days) = (town(1, &CREW).0, past(1..=5));
    let add = |earlier: &Habits, at: usize| {
        learn(&city, [(&days[at].0, &days[at].1)], Some(earlier)).unwrap()
    };
    let stored = Habits::from_json(counted(&city, &days[..4]).to_json()).unwrap();
    assert_eq!(add(&add(&stored, 4), 1).to_json(), counted(&city, &days).to_json());
}

#[test]
fn the_last_days_are_held_back_and_each_way_is_measured_on_them() {
    let habits = counted(&town(1, &CREW).0, &past(1..=12));
    let [shortest, counting, network] = habits.trials() else { panic!("{}", habits.report()) };
    assert_eq!((shortest.method, shortest.days, shortest.other_route), (None, 3, 2.0 / 6.0));
    assert_eq!((counting.wrong_driver, counting.legs_missed), (Some(0.0), 0.0));
    assert_eq!((network.method, network.wrong_driver), (Some(HabitMethod::Network), Some(0.0)));
    assert_eq!(Habits::from_json(habits.to_json()).unwrap().trials(), habits.trials());
}

#[test]
fn a_file_that_is_newer_damaged_or_no_habits_is_refused() {
    let json = counted(&town(1, &CREW).0, &past(1..=2)).to_json();
    let newer = Habits::from_json(json.replace("\"version\": 1", "\"version\": 2"));
    assert_fails(newer, ErrorKind::Unsupported, "of version 2");
    for (text, words) in [
        (json.replace("2026-03-02", "soon"), "is not a date"),
        (json.replace("[20.0,0.0,0.0]", "[1e300,0.0,0.0]"), "out of range"),
        (json.replace("counting", "guessing"), "is not a method"),
        (json[..json.len() / 2].to_owned(), "no habits"),
        (town(1, &CREW).1.to_json(), "no habits"),
    ] {
        assert_fails(Habits::from_json(text), ErrorKind::InvalidInput, words);
    }
}
