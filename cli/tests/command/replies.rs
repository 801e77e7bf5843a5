//! Replies of routing services: missing roads, and one matrix from the replies for its parts.

use std::ops::Range;

use serde_json::{Value, json};

use super::Desk;

const SIZE: usize = 7;
const BANDS: [Range<usize>; 3] = [0..3, 3..6, 6..7];

type Reply = fn(Range<usize>, Range<usize>) -> Value;

fn metres(from: usize, to: usize) -> usize {
    if from == to { 0 } else { 1000 + (from * 37 + to * 101) % 900 }
}

fn grid<T: Into<Value>>(
    from: &Range<usize>,
    to: &Range<usize>,
    cell: impl Fn(usize) -> T,
) -> Vec<Value> {
    from.clone().map(|from| to.clone().map(|to| cell(metres(from, to))).collect()).collect()
}

/// Its positions are moved to a road.
fn osrm(from: Range<usize>, to: Range<usize>) -> Value {
    let point = |at: usize| json!({"location": [11.0001, 48.0 + 1e-4 * (at * at) as f64]});
    let [sources, destinations] = [&from, &to].map(|it| Value::from_iter(it.clone().map(point)));
    json!({"code": "Ok", "distances": grid(&from, &to, |it| it), "sources": sources, "destinations": destinations})
}

fn google(from: Range<usize>, to: Range<usize>) -> Value {
    let rows = grid(&from, &to, |it| json!({"status": "OK", "distance": {"value": it}}));
    let rows = Value::from_iter(rows.into_iter().map(|row| json!({"elements": row})));
    let [from, to] = [from, to].map(|it| Value::from_iter(it.map(|at| format!("{at} High St"))));
    json!({"status": "OK", "rows": rows, "origin_addresses": from, "destination_addresses": to})
}

fn google_routes(from: Range<usize>, to: Range<usize>) -> Value {
    let legs = from.enumerate().flat_map(|from| to.clone().enumerate().map(move |to| (from, to)));
    legs.map(|(from, to)| json!({"originIndex": from.0, "destinationIndex": to.0, "distanceMeters": metres(from.1, to.1)})).collect()
}

fn desk_with(reply: Reply) -> Desk {
    let desk = Desk::with("../tests/io/cases/roads");
    let rows = (1..SIZE).map(|at| format!("s{at},{},11\n", 48.0 + 1e-4 * (at * at) as f64));
    desk.write("day.csv", &format!("id,lat,lon\ndepot,48,11\n{}", String::from_iter(rows)));
    desk.write("whole.json", &reply(0..SIZE, 0..SIZE).to_string());
    std::fs::create_dir(desk.0.path().join("parts")).unwrap();
    for (at, number) in (0..9).zip(5..) {
        let part = reply(BANDS[at / 3].clone(), BANDS[at % 3].clone());
        desk.write(&format!("parts/{number}.json"), &part.to_string());
    }
    desk
}

#[test]
fn the_parts_of_a_matrix_give_the_plan_of_the_whole() {
    for reply in [osrm as Reply, google, google_routes] {
        let desk = desk_with(reply);
        let repeated = String::from_iter((5..14).map(|it| format!(" --distances parts/{it}.json")));
        let routes = [" --distances whole.json", " --distances parts", &repeated].map(|flags| {
            desk.solve(&format!("day.csv{flags} -o plan.json"), 0);
            desk.json("plan.json")["routes"].clone()
        });
        assert_eq!([&routes[0]; 2], [&routes[1], &routes[2]]);
        assert!(desk.solve("day.csv --distances parts/7.json", 2).err.contains("one folder"));
    }
}

#[test]
fn the_legs_of_a_missing_part_are_named() {
    for reply in [osrm as Reply, google] {
        let desk = desk_with(reply);
        std::fs::remove_file(desk.0.path().join("parts/6.json")).unwrap();
        let error = desk.solve("day.csv --distances parts", 2).err;
        assert!(error.contains(r#"lack 9 legs: from "depot".."s2" to "s3".."s5""#), "{error}");
    }
}

#[test]
fn a_leg_with_no_time_is_no_road_whatever_its_length() {
    let desk = Desk::with("../tests/io/cases/roads");
    let line = "three.csv --capacity 5 --distances valhalla-concise.json --speed 30km/h";
    assert!(desk.solve(line, 3).out.contains("island: it is unreachable"));
}
