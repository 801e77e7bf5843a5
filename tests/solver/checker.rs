use ncfrs::*;

use crate::support::*;

fn draft(routes: &[&[&str]]) -> Draft {
    Draft::new(routes.iter().map(|ids| DraftRoute::new(ids.iter().copied())).collect())
}

#[test]
fn each_broken_rule_is_named() {
    type Tighten = fn(&mut Day);
    let cases: [(Tighten, &str); 9] = [
        (|day| day.fleet[0].capacity[0] = 1.9, "carries 2, over its capacity of 1.9"),
        (|day| day.fleet[0].count = Some(1), "2 vehicles of type \"1\" are used"),
        (|day| day.fleet[0].max_distance = Some(59.0), "a distance of 60"),
        (|day| day.fleet[0].max_duration = Some(59.0), "a duration of 60"),
        (|day| day.fleet[0].max_stops = Some(1), "a stop count of 2"),
        (|day| day.fleet[0].shift = Window::new(1.0, 60.0), "ends its shift at 61"),
        (|day| day.stops[1].window = Window::new(0.0, 19.0), "reaches stop \"2\" at 20"),
        (|day| day.stops[2].skills = vec!["lift".into()], "lacks the skill \"lift\""),
        (|day| day.fleet.push(VehicleType::new(1.0)), "names no vehicle type"),
    ];
    let (city, routes) = (line(&[10.0, 20.0, 30.0]), draft(&[&["1", "2"], &["3"]]));
    assert_eq!(check(&city, &day(&[1.0; 3], 2.0), &routes).unwrap().cost, 100.0);
    for (tighten, words) in cases {
        let mut day = day(&[1.0; 3], 2.0);
        tighten(&mut day);
        assert_fails(check(&city, &day, &routes), ErrorKind::InvalidPlan, words);
    }
}

#[test]
fn every_stop_must_be_accounted_for_once() {
    let (city, day) = (line(&[10.0, 20.0]), day(&[1.0; 2], 9.0));
    let fails = |draft: Draft, words| {
        assert_fails(check(&city, &day, &draft), ErrorKind::InvalidPlan, words)
    };
    fails(draft(&[&["1"]]), "stop \"2\" is neither");
    fails(draft(&[&["1", "2"], &["1"]]), "stop \"1\" is listed too often");
    fails(draft(&[&["1", "2", "7"]]), "stop \"7\" is not in the day");
    let mut partial = draft(&[&["1"]]);
    partial.unserved.push(DraftStop::new("2", None));
    assert_eq!(check(&city, &day, &partial).unwrap().unserved.len(), 1);
    partial.cost = Some(19.0);
    fails(partial, "claims a cost of 19");
}

#[test]
fn a_missing_road_is_a_fault() {
    let city = roads([[0.0, 1.0], [f64::INFINITY, 0.0]]);
    assert_fails(
        check(&city, &day(&[1.0], 1.0), &draft(&[&["1"]])),
        ErrorKind::InvalidPlan,
        "no road",
    );
}
