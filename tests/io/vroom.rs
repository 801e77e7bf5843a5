//! VROOM's input and output.

use ncfrs::io::{PlanFormat, Report, parse_draft};
use serde_json::{Value, json};

use super::*;

const INPUT: &str = r#"{
  "vehicles": [
    {"id": 7, "description": "Van", "type": "van", "start_index": 0, "capacity": [5], "speed_factor": 2,
     "costs": {"fixed": 100, "per_hour": 7200, "per_task_hour": 3600},
     "breaks": [{"id": 1, "service": 30, "time_windows": [[20, 20]]}],
     "steps": [{"type": "start"}, {"type": "pickup", "id": 1}, {"type": "job", "id": 1}, {"type": "delivery", "id": 1}]},
    {"id": 8, "profile": "bike", "end_index": 2, "capacity": [1]}],
  "jobs": [{"id": 1, "location_index": 1, "setup": 9, "service": 5, "service_per_type": {"van": 6}, "delivery": [2]},
    {"id": 2, "description": "Far", "location_index": 2, "pickup": [9]}],
  "shipments": [{"amount": [3], "priority": 4, "pickup": {"id": 1, "location_index": 1, "setup": 10},
    "delivery": {"id": 1, "location_index": 2, "time_windows": [[0, 1], [100, 900]]}}],
  "matrices": {"car": {"durations": [[0, 100, 300], [100, 0, 200], [300, 200, 0]]},
    "bike": {"durations": [[0, 1, 1], [1, 0, 1], [1, 1, 0]], "costs": [[0, 5, 5], [5, 0, 5], [5, 5, 0]]}}}"#;

#[test]
fn an_input_keeps_its_meaning_and_its_output_is_vrooms() {
    let (city, file) = read(INPUT, &[]);
    let mut draft = file.initial.clone().unwrap();
    draft.unserved.push(ncfrs::DraftStop::new("2", None));
    let plan = check(&city, &file.day, &draft).unwrap();
    let text =
        Report::new(&plan, &city, &file.day).legend(&file.legend).text(PlanFormat::Vroom).unwrap();
    let output: Value = serde_json::from_str(&text).unwrap();
    // Driving alone is priced by the hour, and the second task at a location has no setup.
    let sums = ["cost", "duration", "setup", "service", "priority"]
        .map(|name| output["summary"][name].as_u64());
    assert_eq!(sums, [100 + 2 * 150 + 16 + 30, 150, 10, 36, 8].map(Some));
    assert_eq!(
        output["unassigned"],
        json!([{"id": 2, "type": "job", "description": "Far", "location_index": 2}])
    );
    let route = &output["routes"][0];
    assert_eq!(
        (&route["vehicle"], &route["description"], &route["delivery"]),
        (&json!(7), &json!("Van"), &json!([5]))
    );
    let steps = route["steps"].as_array().unwrap().iter();
    let steps: Value =
        steps.map(|step| json!([step["type"], step["arrival"], step["load"][0]])).collect();
    assert_eq!(
        steps,
        json!([
            ["start", 0, 2],
            ["break", 20, 2],
            ["pickup", 80, 5],
            ["job", 90, 3],
            ["delivery", 196, 0],
            ["end", 196, 0]
        ])
    );
    assert_eq!(
        check(&city, &file.day, &parse_draft(&text, &file.day).unwrap()).unwrap().cost,
        plan.cost
    );
}

#[test]
fn positions_are_longitude_first_and_need_roads() {
    let input = r#"{"vehicles": [{"id": 1, "start": [5.1, 52.0], "end": [5.1, 52.0]}],
        "jobs": [{"id": 1, "location": [5.2, 52.1]}, {"id": 2, "location": [5.2, 52.1]}]}"#;
    refused(input, &[], &["--osrm"]);
    let (city, _) = read(input, &[("speed", "30km/h")]);
    assert_eq!(
        city.points().unwrap(),
        [(52.0, 5.1), (52.1, 5.2)].map(|(lat, lon)| ncfrs::Point::lat_lon(lat, lon))
    );
}

#[test]
fn a_field_that_vroom_does_not_know_is_named_in_a_warning() {
    let input = INPUT.replace("\"fixed\": 100", "\"per_stop\": 100");
    let (_, file) = read(input.replace("\"speed_factor\"", "\"max_trips\""), &[]);
    assert!(file.warnings.join(" ").contains("\"max_trips\", \"per_stop\""), "{:?}", file.warnings);
}

#[test]
fn what_cannot_be_honoured_is_refused_by_name() {
    let changes = [
        ("\"fixed\": 100", "\"per_km\": 100", "vehicle 7: per_km"),
        ("\"profile\": \"bike\"", "\"profile\": \"foot\"", "profile \"foot\""),
        ("\"end_index\": 2", "\"end_index\": 3", "vehicle 8: end_index is 3"),
        ("\"pickup\": [9]", "\"pickup\": [9, 1]", "job 2: pickup has 2"),
        ("{\"id\": 2, \"desc", "{\"id\": 1, \"desc", "job 1: its id"),
        ("\"job\", \"id\": 1", "\"job\", \"id\": 5", "vehicle 7: steps"),
    ];
    for (from, to, words) in changes {
        refused(INPUT.replace(from, to), &[], &[words]);
    }
}
