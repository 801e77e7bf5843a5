//! Ordinary files that are easy to misread, each with its right result.

use serde_json::{Value, json};

use super::Desk;

const SHEET: &str = "--capacity 900 --speed 30km/h";
const MATRIX: &str = "two.csv --capacity 5";

fn desk() -> Desk {
    Desk::with("../tests/io/cases")
}

/// The JSON plan, and the drivers' list.
#[track_caller]
fn solved(desk: &Desk, line: &str, code: i32) -> (Value, String) {
    desk.solve(&format!("{line} -o plan.json -o plan.csv"), code);
    (desk.json("plan.json"), desk.read("plan.csv"))
}

fn served(plan: &Value) -> Vec<&str> {
    let stops = plan["routes"]
        .as_array()
        .unwrap()
        .iter()
        .flat_map(|route| route["stops"].as_array().unwrap());
    let mut ids: Vec<&str> = stops.map(|id| id.as_str().unwrap()).collect();
    ids.sort_unstable();
    ids
}

#[test]
fn tonnes_do_not_ride_as_kilograms() {
    let desk = desk();
    for vehicles in ["--fleet fleet-kg.csv", "--capacity 900kg"] {
        let (plan, _) = solved(&desk, &format!("tonnes.csv {vehicles}"), 3);
        assert_eq!(served(&plan), ["B"]);
        assert_eq!(
            plan["unserved"][0]["reason"],
            "its demand of 1.2 t is over the vehicle capacity of 0.9 t"
        );
    }
    assert!(desk.solve(&format!("tonnes.csv {SHEET}"), 2).err.contains("900kg"));
}

#[test]
fn a_formula_without_a_result_is_refused_by_cell() {
    let error = desk().solve(&format!("formula-without-result.xlsx {SHEET}"), 2).err;
    assert!(error.contains("cell E3") && error.contains("recalculate"), "{error}");
}

#[test]
fn replies_are_read_in_their_own_units() {
    let desk = desk();
    assert_eq!(
        solved(&desk, &format!("{MATRIX} --durations graphhopper-times.json"), 0).0["duration"],
        1200.0
    );
    let (plan, _) =
        solved(&desk, &format!("{MATRIX} --distances ors-km.json --max-distance 10km"), 3);
    assert_eq!(
        plan["unserved"][0]["reason"],
        "a route to it alone has a distance of 12.0 km, over the limit of 10.0 km"
    );
    let (plan, _) = solved(&desk, &format!("{MATRIX} --distances osrm-negative.json"), 0);
    assert_eq!(plan["distance"], 3.4);
    assert!(plan["warnings"][0].as_str().unwrap().contains("negative"));
}

#[test]
fn windows_are_times_of_day() {
    let desk = desk();
    for name in ["window-hours", "window-0800", "delivery-from", "german", "french"] {
        let (plan, list) = solved(&desk, &format!("{name}.csv {SHEET}"), 0);
        assert_eq!(
            (served(&plan), &plan["warnings"]),
            (vec!["A1", "A2", "A3"], &json!([])),
            "{name}"
        );
        assert_eq!(list.matches("08:00 to 12:00").count(), 3, "{name}");
    }
    assert!(solved(&desk, &format!("window-dots.csv {SHEET}"), 0).1.contains("08:30 to 09:45"));
}

#[test]
fn every_layout_of_one_day_gives_one_plan() {
    let desk = desk();
    let distance =
        solved(&desk, &format!("window-hours.csv {SHEET}"), 0).0["distance"].as_f64().unwrap();
    let layouts = [
        ("one-cell.csv", ""),
        ("minutes-seconds.csv", ""),
        ("depot-twice.csv", ""),
        ("footer.csv", "line 7"),
        ("hidden-row.xlsx", "row 4"),
    ];
    for (name, warning) in layouts {
        let (plan, _) = solved(&desk, &format!("{name} {SHEET}"), 0);
        assert_eq!(served(&plan), ["A1", "A2", "A3"], "{name}");
        assert!((plan["distance"].as_f64().unwrap() - distance).abs() < 1e-3, "{name}");
        let first = plan["warnings"][0].as_str().unwrap_or_default();
        assert!(
            first.starts_with(warning) && first.is_empty() == warning.is_empty(),
            "{name}: {first}"
        );
    }
}

#[test]
fn a_doubtful_row_or_column_is_named() {
    let desk = desk();
    assert!(
        desk.solve(&format!("second-depot.csv {SHEET}"), 0)
            .err
            .contains("line 6 (\"Depot 2\") looks like a depot")
    );
    assert!(
        desk.solve(&format!("xy-degrees.csv {SHEET}"), 0)
            .err
            .contains("\"x\" and \"y\" look like degrees")
    );
}

#[test]
fn nodes_keep_their_names() {
    let (plan, list) = solved(&desk(), "named-nodes.vrp", 0);
    assert_eq!(plan["cost"], 10.0);
    assert!(list.contains(",2,SHOP,"), "{list}");
}

#[test]
fn the_depot_may_be_only_in_the_matrix() {
    let line = "depot-in-matrix.csv --capacity 5 --distances depot-in-matrix.matrix.csv --depot WH";
    assert_eq!(solved(&desk(), line, 0).0["cost"], 13.0);
}

#[test]
fn a_night_shift_runs_past_midnight() {
    let desk = desk();
    desk.write("night.csv", "id,lat,lon,weight,window\ndepot,52,5,0,\na,52.1,5,1,22:00-06:00\nb,52.1,5.1,1,01:00-03:00\n");
    let (_, list) = solved(&desk, &format!("night.csv {SHEET} --shift 22:00-06:00"), 0);
    assert!(list.contains("22:00 to 06:00 +1") && list.contains("01:00 +1 to 03:00 +1"), "{list}");
}

#[test]
fn longer_headings_are_read() {
    let desk = desk();
    desk.write("stores.csv", "store_id,CUSTOMER_LATITUDE,delivery_lon,weight\ndepot,52,5,0\nS1,52,5.1,9\nS2,52.1,5,9\nS3,52.1,5.1,9\n");
    desk.write("vans.csv", "type,available_count,capacity,fixed_cost_per_day\nvan,3,10,100\n");
    let (plan, _) = solved(&desk, "stores.csv --fleet vans.csv", 0);
    assert_eq!((served(&plan), &plan["warnings"]), (vec!["S1", "S2", "S3"], &json!([])));
    assert_eq!(
        (plan["cost"].as_f64().unwrap() - plan["distance"].as_f64().unwrap()).round(),
        300.0
    );
}

#[test]
fn faults_are_told_in_the_files_own_units() {
    let desk = desk();
    desk.write(
        "day.csv",
        "id,lat,lon,weight (t),crates,due\ndepot,52,5,0,0,\nat 7,52.1,5,1.5,4,08:10\n",
    );
    desk.write("plan.json", r#"{"routes": [{"stops": ["at 7"]}]}"#);
    let limits = "--capacity 900kg,3 --speed 30km/h --shift 8-8.30 --max-distance 22.2km --max-duration 20min";
    let error = desk.run(&format!("check day.csv plan.json {limits}"), 1).err;
    let faults = [
        "carries 1.5 t of \"weight (t)\", over its capacity of 0.9 t",
        "carries 4 of \"crates\", over its capacity of 3",
        "reaches stop \"at 7\" at 08:22, after its window ends at 08:10",
        "has a duration of 44 min, over its limit of 20 min",
        "has a distance of 22239.02 m, over its limit of 22200 m",
        "ends its shift at 08:44, over its limit of 08:30",
    ];
    assert!(faults.iter().all(|fault| error.contains(fault)), "{error}");
}

#[test]
fn a_short_job_waits_for_no_lunch_that_is_only_for_those_who_are_out() {
    let (desk, line) = (desk(), format!("short-day.csv {SHEET} --shift 06:00-17:30"));
    let minutes = |plan: Value| (plan["duration"].as_f64().unwrap() / 60.0).round();
    assert_eq!(minutes(solved(&desk, &format!("{line} --break 45min@11:00-13:30"), 0).0), 258.0);
    let fleet = "capacity,shift,breaks\n900,06:00-17:30,45min@11:00-13:30 if out\n";
    desk.write("fleet.csv", fleet);
    assert_eq!(
        minutes(solved(&desk, "short-day.csv --speed 30km/h --fleet fleet.csv", 0).0),
        minutes(solved(&desk, &line, 0).0)
    );
}
