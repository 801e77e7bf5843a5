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
    let route = plan["routes"].as_array().unwrap().iter().find(|it| it["vehicle"] == broken);
    assert!(route.unwrap()["end"].as_f64() <= Some(32400.0));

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

const LINE: &str = "line.csv --capacity 900 --vehicles 2 --shift 08:00-18:00 --speed 30km/h \
                    --initial line.plan.json --stable --now 10:30";

fn stops(plan: &Value) -> Vec<String> {
    let ids = |route: &Value| {
        route["stops"].as_array().unwrap().iter().map(|id| id.as_str().unwrap()).collect()
    };
    plan["routes"].as_array().unwrap().iter().map(ids).collect()
}

#[test]
fn after_a_breakdown_only_the_open_stops_move() {
    let desk = desk();
    desk.solve(&format!("{LINE} --on-schedule --broken-down 1 -o plan.json"), 0);
    let plan = desk.json("plan.json");
    assert_eq!((stops(&plan)[0].as_str(), stops(&plan)[1].len()), ("EDC", 2));
    assert_eq!(of_kind(&plan["changes"], "moved").len(), 2);
}

#[test]
fn stops_that_are_done_keep_their_order_and_their_times() {
    let desk = desk();
    desk.solve(&format!("{LINE} --done E@08:45,B@09:40,D@10:28 -o plan.json"), 0);
    let plan = desk.json("plan.json");
    let left =
        [0, 1, 2].map(|at| plan["routes"][0]["visits"][at]["departure"].as_f64().unwrap() / 60.0);
    assert_eq!((stops(&plan), left), (vec!["EBDCA".to_owned()], [525.0, 580.0, 628.0]));
}

#[test]
fn with_no_event_nothing_changes() {
    let desk = desk();
    for (day, now, code) in [("lunch-moves.json", "11:45", 0), ("promise-dropped.json", "09:00", 3)]
    {
        desk.solve(&format!("{day} -o first.json"), code);
        desk.solve(
            &format!("{day} --initial first.json --stable --now {now} --on-schedule -o plan.json"),
            code,
        );
        assert_eq!(desk.json("plan.json")["routes"], desk.json("first.json")["routes"], "{day}");
    }
}

#[test]
fn flags_and_the_json_day_say_the_same_about_what_vehicles_report() {
    let desk = desk();
    desk.solve("lunch-moves.json -o first.json", 0);
    let flags =
        "--initial first.json --now 10:00 --failed 1=a@09:35 --at 1=7000,500 --delayed 1=10:20";
    desk.solve(&format!("lunch-moves.json {flags} -o flags.json -o flags.csv -o flags.html"), 3);
    desk.run(&format!("check lunch-moves.json flags.csv {flags}"), 3);
    let plan = desk.json("flags.json");
    let position = of_kind(&plan["routes"][0]["steps"], "position")[0];
    assert_eq!(
        (&position["point"], &position["departure"]),
        (&json!([7000.0, 500.0]), &json!(37200.0))
    );
    assert_eq!(plan["unserved"][0]["cause"], "failed");

    let mut day = desk.json("lunch-moves.json");
    day["replan"] = json!({"earlier": desk.json("first.json"), "now": "10:00",
        "failed": [{"id": "a", "left_at": "09:35", "vehicle": "1"}],
        "positions": {"1": {"x": 7000, "y": 500}}, "delayed_until": {"1": "10:20"}});
    desk.write("day.json", &day.to_string());
    assert!(desk.solve("day.json", 2).err.contains("\"version\": 3"));
    day["version"] = 3.into();
    desk.write("day.json", &day.to_string());
    desk.solve("day.json -o file.json", 3);
    assert_eq!(desk.json("file.json")["routes"], plan["routes"]);
}

#[test]
fn a_stop_that_the_plan_lacks_is_quoted() {
    let desk = desk();
    desk.write("more.csv", &(desk.read("line.csv") + "F,52.08,5.0,100,10\n"));
    let line = "quote more.csv line.plan.json --capacity 900 --vehicles 1 --shift 08:00-18:00 --speed 30km/h";
    let cheapest = desk.run(line, 0).out;
    assert!(
        cheapest.starts_with("F: vehicle 1 at 11:") && cheapest.contains("for 0"),
        "{cheapest}"
    );
    let slots = desk.run(&format!("{line} --window 06:00-07:00 --window 14-16 --print json"), 0);
    let quotes = &serde_json::from_str::<Value>(&slots.out).unwrap()["quotes"];
    assert_eq!(
        (&quotes[0]["vehicle"], &quotes[1]["window"]),
        (&Value::Null, &json!([50400.0, 57600.0]))
    );
    let later = desk.run(&format!("{line} --now 10:30 --on-schedule"), 0).out;
    assert!(later.contains("after a reload"), "{later}");
    desk.run(&format!("{line} --window 06:00-07:00"), 3);
    assert!(desk.run(&line.replace("more.csv", "line.csv"), 2).err.contains("every stop"));
}
