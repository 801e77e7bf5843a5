//! Sheets whose columns are easy to drop or to misread, each with its right result.

use serde_json::{Value, json};

use super::Desk;

const TRUCKS: &str = "--fleet truck-column.fleet.csv --speed 30km/h";

fn desk() -> Desk {
    Desk::with("../tests/io/cases/sheets")
}

#[track_caller]
fn solved(desk: &Desk, line: &str) -> Value {
    desk.solve(&format!("{line} -o plan.json"), 0);
    desk.json("plan.json")
}

#[track_caller]
fn refused(desk: &Desk, line: &str, words: &[&str]) {
    let error = desk.solve(line, 2).err;
    assert!(words.iter().all(|word| error.contains(word)), "{error}");
}

fn hectometres(plan: &Value) -> f64 {
    (plan["distance"].as_f64().unwrap() / 100.0).round()
}

fn vehicle_of<'p>(plan: &'p Value, id: &str) -> &'p str {
    let mut routes = plan["routes"].as_array().unwrap().iter();
    let route = routes.find(|it| it["stops"].as_array().unwrap().contains(&json!(id)));
    route.unwrap()["vehicle"].as_str().unwrap()
}

/// When the first route's break starts and ends, in hours.
fn lunch(plan: &Value) -> [f64; 2] {
    let mut steps = plan["routes"][0]["steps"].as_array().unwrap().iter();
    let step = steps.find(|step| step["kind"] == "break").unwrap();
    let hours = |name: &str| step[name].as_f64().unwrap() / 3600.0;
    [hours("arrival") + hours("waiting"), hours("departure")].map(|it| (it * 1e3).round() / 1e3)
}

#[test]
fn vehicles_start_from_their_homes() {
    let desk = desk();
    let fleet = desk.read("fleet-homes.fleet.csv");
    for headings in [
        "start_latitude,start_longitude",
        "home_lat,home_lng",
        "depot_lat,depot_lon",
        "latitude,longitude",
    ] {
        desk.write("f.csv", &fleet.replace("start_latitude,start_longitude", headings));
        assert_eq!(
            hectometres(&solved(&desk, "fleet-homes.csv --fleet f.csv")),
            108.0,
            "{headings}"
        );
    }
    desk.run("check fleet-homes.csv fleet-homes.right.json --fleet f.csv", 0);
    desk.write("no-depot.csv", &desk.read("fleet-homes.csv").replace("depot,52.1,5.1,\n", ""));
    desk.write("f.csv", "id,capacity,home\nA,20,\"52.1, 5.1\"\nB,20,\"52.3, 4.9\"\n");
    assert_eq!(hectometres(&solved(&desk, "no-depot.csv --fleet f.csv")), 108.0);
    desk.write(
        "f.csv",
        "id,capacity,start_lat,start_lon,end_lat,end_lon\nA,20,52.1,5.1,52.3,4.9\n",
    );
    let plan = solved(&desk, "no-depot.csv --fleet f.csv");
    assert_eq!(plan["routes"][0]["steps"][7]["point"], json!([4.9, 52.3]));
}

#[test]
fn a_row_with_an_origin_is_a_shipment() {
    let (desk, line) = (desk(), "s.csv --capacity 20 --depot 52.3,4.9");
    let sheet = desk.read("one-row-shipments.csv");
    for (from, to) in
        [("origin", "dest"), ("from", "to"), ("pickup", "delivery"), ("pickup", "dropoff")]
    {
        desk.write("s.csv", &sheet.replace("origin", from).replace("dest", to));
        assert_eq!(hectometres(&solved(&desk, line)), 598.0, "{from}");
    }
    desk.write("s.csv", "id,pickup_lat,pickup_lon,pickup_window,lat,lon,weight\nT,52.2,4.9,10:00-11:00,52.1,4.9,1\n");
    let plan = solved(&desk, &format!("{line} --speed 30km/h"));
    assert!(plan["routes"][0]["visits"][0]["departure"].as_f64().unwrap() >= 36_000.0);
    desk.write("s.csv", "id,origin_lat,origin_lon,lat,lon,weight\nT,52.3,4.9,52.1,4.9,1\n");
    assert_eq!(solved(&desk, line)["routes"][0]["stops"], json!(["T"]));
}

#[test]
fn each_order_stays_on_its_truck_or_with_its_depot() {
    let desk = desk();
    let sheet = desk.read("truck-column.csv");
    for heading in ["truck", "vehicle", "Driver", "vehicle_id", "assigned to"] {
        desk.write("s.csv", &sheet.replace("truck", heading));
        let plan = solved(&desk, &format!("s.csv {TRUCKS}"));
        assert_eq!(
            ["A", "B", "C", "D"].map(|id| vehicle_of(&plan, id)),
            ["van-1", "van-2", "van-1", "van-2"]
        );
    }
    refused(&desk, "truck-column.csv --capacity 900", &["\"truck\"", "\"van-1\"", "ignore=truck"]);
    desk.write("s.csv", &sheet.replace("truck", "unit"));
    refused(&desk, &format!("s.csv {TRUCKS}"), &["\"unit\" holds the fleet's vehicles"]);
    desk.write("s.csv", "id,type,x,y,depot\nN,depot,0,9,\nS,depot,0,0,\na,,1,9,S\nb,,1,0,N\n");
    let plan = solved(&desk, "s.csv");
    assert_eq!(["a", "b"].map(|id| vehicle_of(&plan, id)), ["S-1", "N-1"]);
    desk.write("s.csv", "id,type,x,y,vehicle,depot\nN,depot,0,9,,\nS,depot,0,0,,\na,,1,9,N-1,S\n");
    refused(&desk, "s.csv", &["\"depot\" leaves \"a\" no vehicle"]);
    desk.write("f.csv", "id,capacity,depot\nA,20,north\nB,20,south\n");
    refused(&desk, "fleet-homes.csv --fleet f.csv", &["f.csv", "several depots"]);
}

#[test]
fn a_column_of_dates_times_positions_or_ids_is_never_just_dropped() {
    let desk = desk();
    refused(&desk, "two-dates.csv --capacity 900", &["\"delivery date\"", "several dates"]);
    let sheet = |heading: &str, [a, b]: [&str; 2]| {
        desk.write(
            "s.csv",
            &format!("id,x,y,{heading}\ndepot,0,0\nfirst,1,1,{a}\nsecond,2,2,{b}\n"),
        );
    };
    let columns = [
        ("promised", ["2026-03-02 08:00", "2026-03-02 09:00"], "times"),
        ("gate", ["\"52.1, 5.1\"", "\"52.2, 5.1\""], "positions"),
        ("follows", ["", "first"], "ids"),
    ];
    for (heading, cells, what) in columns {
        sheet(heading, cells);
        refused(&desk, "s.csv", &[heading, what]);
        desk.solve(&format!("s.csv --column ignore={heading}"), 0);
    }
    for (heading, cells) in
        [("day", ["2026-03-02"; 2]), ("order date", ["2026-03-01", "2026-02-27"])]
    {
        sheet(heading, cells);
        assert!(desk.solve("s.csv", 0).err.contains("columns not used"));
    }
}

#[test]
fn lunch_is_at_midday() {
    let (desk, line) = (desk(), "fleet-break-columns.csv --speed 40km/h");
    assert_eq!(
        lunch(&solved(&desk, &format!("{line} --fleet fleet-break-columns.fleet.csv"))),
        [12.0, 12.75]
    );
    let is_at_midday =
        |flags: &str| (11.0..=13.5).contains(&lunch(&solved(&desk, &format!("{line} {flags}")))[0]);
    assert!(is_at_midday("--capacity 900 --break 45min@11-13"));
    let fleets = [
        "capacity,breaks\n40,45min@11.30-13.30",
        "capacity,break_earliest,break_latest,break_duration (min)\n40,11:30,13:30,45",
        "capacity,lunch_from,lunch_to,lunch_minutes\n40,11:30,13:30,45",
    ];
    for fleet in fleets {
        desk.write("f.csv", fleet);
        assert!(is_at_midday("--fleet f.csv"), "{fleet}");
    }
}

#[test]
fn values_are_read_as_programs_write_them() {
    let desk = desk();
    solved(&desk, "skills-orders.csv --fleet skills-fleet.csv");
    desk.write("f.csv", "id,capacity,skills\nvan,9,['lift' 'cold']\n");
    solved(&desk, "skills-orders.csv --fleet f.csv");
    for duration in ["0 days 00:05:00", "PT5M"] {
        desk.write("s.csv", &desk.read("timedelta.csv").replace("0 days 00:05:00", duration));
        let visit = &solved(&desk, "s.csv --capacity 9 --speed 30km/h")["routes"][0]["visits"][0];
        assert_eq!(
            (visit["departure"].as_f64().unwrap() - visit["arrival"].as_f64().unwrap()).round(),
            300.0
        );
    }
    for mark in [":00-2", ":00/2"] {
        desk.write("s.csv", &desk.read("iso-windows.csv").replace(":00-2", mark));
        let plan = solved(&desk, "s.csv --capacity 900 --speed 30km/h");
        assert!(plan["routes"][0]["end"].as_f64().unwrap() > 32.0 * 3600.0);
    }
}

#[test]
fn a_price_of_overtime_or_lateness_needs_its_unit() {
    let (desk, line) = (desk(), "fleet-homes.csv --speed 30km/h");
    refused(
        &desk,
        &format!("{line} --capacity 20 --overtime-after 1h --cost-per-overtime 15"),
        &["15/h"],
    );
    desk.write("f.csv", "capacity,overtime_after,cost_per_overtime\n20,1h,15\n");
    refused(&desk, &format!("{line} --fleet f.csv"), &["error: f.csv: line 2", "needs a unit"]);
    desk.write(
        "s.csv",
        "id,lat,lon,window,max_lateness,cost_per_lateness\ndepot,52,5\na,52.1,5,8:00-9:00,1h,2\n",
    );
    refused(&desk, "s.csv --speed 30km/h", &["cost_per_lateness", "needs a unit"]);
}

#[test]
fn a_kind_of_vehicle_stands_for_all_its_vehicles() {
    let desk = desk();
    let plan = solved(&desk, "fleet-vehicle-type.csv --fleet fleet-vehicle-type.fleet.csv");
    assert!(["van", "truck"].contains(&plan["routes"][0]["vehicle_type"].as_str().unwrap()));
    desk.write("f.csv", "vehicle_id,capacity,vehicle_type\nA,1,van\nB,5,van\nC,9,truck\n");
    desk.write("s.csv", "id,x,y,weight,allowed_vehicles\ndepot,0,0\na,1,1,4,van\nb,1,1,4,\n");
    assert_eq!(vehicle_of(&solved(&desk, "s.csv --fleet f.csv"), "a"), "B");
}

#[test]
fn two_yards_at_one_address_keep_their_hours() {
    let plan = solved(&desk(), "two-yards.json");
    assert_eq!(["1", "2"].map(|id| vehicle_of(&plan, id)), ["a-1", "b-1"]);
}

#[test]
fn all_bad_rows_of_both_files_are_reported_in_one_run() {
    let desk = desk();
    let rows: String = (0..30).map(|at| format!("s{at},52,5,heavy\n")).collect();
    desk.write("s.csv", &format!("id,lat,lon,weight\ndepot,52,5,\na,95,5,1\n{rows}"));
    desk.write("f.csv", "id,capacity\nA,-1\nB,9\nC,big\n");
    let words = ["s.csv: 31 rows", "line 3", "line 22", "and 11 more", "f.csv: 2 rows"];
    refused(&desk, "s.csv --fleet f.csv", &words);
    desk.write("f.csv", "id,capacity,start_location\nA,90,nowhere\n");
    refused(&desk, "fleet-homes.csv --fleet f.csv", &["error: f.csv: vehicle type"]);
    desk.write("city.json", r#"{"depot": {"lat": 52, "lon": 5}, "locations": [{"id": "a", "lat": 52.1, "lon": 5}], "distances": [[0, 9], [9, 0]]}"#);
    refused(&desk, "timedelta.csv --capacity 9 --city city.json", &["(48, 11)"]);
}

#[test]
fn check_accepts_the_plans_that_we_write() {
    let desk = desk();
    let padded = r#"{"depot": {"x": 0, "y": 0}, "vehicles": [{"vehicle_ids": [" Ann "], "capacity": 9}],
        "stops": [{"id": " a", "x": 1, "y": 0}, {"id": "a ", "x": 2, "y": 0}, {"id": " b ", "x": 3, "y": 0}]}"#;
    desk.write("padded.json", padded);
    for day in ["reload.json", "named-driver.json", "padded.json", "two-yards.json"] {
        for plan in ["p.json", "p.csv", "p.sol", "p.vroom.json"] {
            desk.solve(&format!("{day} -o {plan}"), 0);
            desk.run(&format!("check {day} {plan}"), 0);
        }
    }
}
