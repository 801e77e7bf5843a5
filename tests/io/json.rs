use ncfrs::Point;
use ncfrs::io::MAX_JSON_DEPTH;

use super::*;

fn with_stop(fields: &str) -> String {
    format!(
        r#"{{"capacity": 9, "depot": {{"x": 0, "y": 0}}, "stops": [{{"x": 3, "y": 4, {fields}}}]}}"#
    )
}

#[test]
fn numbers_and_strings_serve_for_each_other() {
    let day =
        day(with_stop(r#""id": 12345678901234567890, "demand": "2.5", "window": [5, null]"#), &[]);
    assert_eq!((ids(&day), demands(&day)), (vec!["12345678901234567890"], vec![2.5]));
    assert_eq!(day.stops[0].window, Window::new(5.0, f64::INFINITY));
}

#[test]
fn a_matrix_starts_with_the_depot_and_null_is_no_road() {
    let text = r#"{"depot": {}, "stops": [{"id": "a"}, {"id": "b"}],
        "distances": [[0, 1, null], [9, 0, 2], [4, 9, 0]]}"#;
    let (geography, file) = read(text, &[]);
    assert_eq!(geography.distances().unwrap().entries()[2], f64::INFINITY);
    assert_eq!(plan(&geography, &file.day, &[&["a", "b"]]).cost, 7.0);
}

#[test]
fn an_unknown_field_is_named_and_an_unknown_rule_refused() {
    let (_, file) = read(with_stop(r#""phone": "1", "meta": {"pickup": 1}"#), &[]);
    assert_eq!(file.warnings, ["fields not used: \"phone\""]);
    refused(with_stop(r#""time_windows": [[1, 2]]"#), &[], &["time_windows"]);
    refused(with_stop(r#""pickup": 3"#), &[], &["pickup"]);
}

#[test]
fn bad_json_is_refused_by_name() {
    refused(with_stop(r#""id": "a", "demand": -1"#), &[], &["stop \"a\"", "demand", "-1"]);
    refused(with_stop(r#""id": "a", "window": [9, 2]"#), &[], &["stop \"a\"", "before"]);
    refused(with_stop(r#""lat": 1"#), &[], &["position"]);
    refused(&with_stop(r#""id": "a""#)[..40], &[], &["cut off"]);
    refused(r#"{"version": 4, "stops": 7}"#, &[], &["version 4"]);
    refused(r#"{"routes": []}"#, &[], &["a plan, not a day"]);
    refused(format!(r#"{{"meta": {}"#, "[".repeat(MAX_JSON_DEPTH)), &[], &["nested"]);
}

#[test]
fn a_loggibud_day_keeps_its_repeated_ids() {
    let delivery = r#"{"id": "f3", "point": {"lng": -47.9, "lat": -1.4}, "size": 5, "idu": 0}"#;
    let text = format!(
        r#"{{"name": "d", "region": "r", "origin": {{"lng": -48, "lat": -1}},
            "vehicle_capacity": 180, "deliveries": [{delivery}, {delivery}]}}"#
    );
    let (geography, file) = read(text, &[]);
    assert_eq!((ids(&file.day), demands(&file.day)), (vec!["f3", "f3"], vec![5.0, 5.0]));
    assert_eq!(geography.points().unwrap()[1], Point::lat_lon(-1.4, -47.9));
    assert_eq!(file.day.fleet[0].capacity, [180.0]);
}
