//! The rest of a dispatcher's day.

use serde_json::{Value, json};

use crate::Desk;

fn desk() -> Desk {
    let desk = Desk::with("tests/replan");
    desk.write("timed.json", &Desk::new().read("timed.json"));
    desk
}

fn of_kind<'a>(list: &'a Value, kind: &str) -> Vec<&'a Value> {
    list.as_array().unwrap().iter().filter(|each| each["kind"] == kind).collect()
}

#[test]
fn every_violation_is_typed_and_told_in_the_files_own_units() {
    let desk = desk();
    let outcome = desk.run(
        "check timed.json edited-many.csv --print json -o list.csv -o map.html -o plan.sol",
        1,
    );
    let plan: Value = serde_json::from_str(&outcome.out).unwrap();
    let (violations, visits) =
        (&plan["violations"], plan["routes"][0]["visits"].as_array().unwrap());
    assert!(violations.as_array().unwrap().len() > 40 && visits.len() == 60);
    let overloads = of_kind(violations, "capacity");
    assert_eq!((overloads.len(), &overloads[0]["vehicle"]), (2, &json!("van-1")));
    assert!(
        overloads[1]["message"]
            .as_str()
            .unwrap()
            .contains("of \"crates\", over its capacity of 30")
    );
    for late in of_kind(violations, "time-window") {
        let message = late["message"].as_str().unwrap();
        assert!(late["stop"].is_string() && late["amount"].as_f64().unwrap() > 0.0);
        assert!(
            message.contains(':') && !message.contains('.') && outcome.err.contains(message),
            "{message}"
        );
    }
    assert!(desk.read("list.csv").contains("after its window ends at 10:00"));
    assert!(desk.read("map.html").contains("after its window ends at 10:00"));
    assert!(!desk.0.path().join("plan.sol").exists());
}

#[test]
fn with_stable_two_new_orders_move_few_arrivals() {
    let desk = desk();
    desk.solve("timed-plus2.json --initial morning-plan.json --stable -o plan.json -o plan.csv", 0);
    let changes = &desk.json("plan.json")["changes"];
    let far = changes
        .as_array()
        .unwrap()
        .iter()
        .filter(|it| it["delay"].as_f64().unwrap().abs() > 1800.0);
    assert!(far.count() <= 2 && of_kind(changes, "added").len() == 2, "{changes}");
    assert!(desk.read("plan.csv").contains(",added to "));
    desk.run("check timed-plus2.json plan.json", 0);
}

#[test]
fn flags_and_the_json_day_say_the_same_about_the_day_so_far() {
    let desk = desk();
    let morning = desk.json("morning-plan.json");
    let [first, second] = [0, 1].map(|route| &morning["routes"][route]);
    let (stop, broken) = (first["stops"][0].as_str().unwrap(), second["vehicle"].as_str().unwrap());
    let flags = format!(
        "--initial morning-plan.json --now 09:00 --on-schedule --done {stop}@08:55 --broken-down {broken} --stable"
    );
    desk.solve(&format!("timed-plus2.json {flags} -o flags.json -o flags.csv -o flags.sol"), 0);
    desk.run(&format!("check timed-plus2.json flags.json {flags}"), 0);
    desk.run(&format!("check timed-plus2.json flags.csv {flags}"), 0);
    let plan = desk.json("flags.json");
    assert_eq!(plan["routes"][0]["visits"][0]["departure"], 32100.0);
    assert!(plan["routes"].as_array().unwrap().iter().all(|route| route["vehicle"] != broken));

    let mut day = desk.json("timed-plus2.json");
    day["replan"] = json!({"earlier": morning, "now": "09:00", "on_schedule": true, "stable": true,
        "done": [{"id": stop, "left_at": "08:55"}], "broken_down": [broken]});
    desk.write("day.json", &day.to_string());
    assert!(desk.solve("day.json", 2).err.contains("version"));
    day["version"] = 2.into();
    desk.write("day.json", &day.to_string());
    desk.solve("day.json -o file.json", 0);
    assert_eq!(desk.json("file.json")["routes"], plan["routes"]);
}

#[test]
fn a_flag_that_cannot_hold_is_refused_by_name() {
    let desk = desk();
    for (flags, words) in [
        ("--stable", "give --initial"),
        ("--initial morning-plan.json --now 1030", "a time of day such as 10:30"),
        ("--initial morning-plan.json --lock 999", "\"999\" is locked, but is not in the day"),
        ("--initial morning-plan.json --lock-first van-1", "VEHICLE=N"),
        ("--initial morning-plan.json --freeze bus", "\"bus\" is frozen"),
    ] {
        let message = desk.solve(&format!("timed.json {flags}"), 2).err;
        assert!(message.contains(words), "{message}");
    }
}
