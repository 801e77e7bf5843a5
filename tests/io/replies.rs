use super::*;

const ORDERS: &str = "id\ndepot\na\n";
const NO_ROAD: f64 = f64::INFINITY;

fn with_reply(flag: &str, reply: &str) -> ncfrs::Result<(Geography, DayFile)> {
    let scratch = Scratch::new();
    let orders = if flag == "durations" { "id,x,y\ndepot,0,0\na,1,1\n" } else { ORDERS };
    parse_problem(orders.as_bytes(), &options(&[(flag, &scratch.file("reply.json", reply))]))
}

#[test]
fn each_service_is_read_in_its_own_units() {
    let times = "[[0, 600], [null, 0]]";
    let replies = [
        format!(r#"{{"code": "Ok", "distances": [[0, 1609.344], [null, 0]], "durations": {times}}}"#),
        format!(r#"{{"distances": [[0, 1609.344], [null, 0]], "times": {times}, "weights": [[0, 7], [null, 0]], "info": {{}}}}"#),
        format!(r#"{{"status": "finished", "solution": {{"distances": [[0, 1609.344], [null, 0]], "times": {times}}}}}"#),
        format!(r#"{{"distances": [[0, 1], [null, 0]], "durations": {times}, "sources": [{{"location": [5, 52]}}, null],
            "metadata": {{"service": "matrix", "query": {{"units": "mi"}}}}}}"#),
        format!(r#"{{"sources_to_targets": {{"distances": [[0, 1], [null, 0]], "durations": {times}}}, "units": "miles"}}"#),
        r#"{"sources_to_targets": [[{"distance": 0, "time": 0}, {"from_index": 0, "to_index": 1, "distance": 1.609344, "time": 600}],
            [{"distance": null, "time": null}, {"distance": 0, "time": 0}]], "sources": [[{"lat": 52, "lon": 5}, {"lat": 52.1, "lon": 5}]]}"#.into(),
        r#"{"status": "OK", "rows": [{"elements": [{"status": "OK"}, {"status": "OK", "distance": {"text": "1 mi", "value": 1609.344},
            "duration": {"value": 500}, "duration_in_traffic": {"value": 600}}]}, {"elements": [{"status": "ZERO_RESULTS"}, {"status": "OK"}]}]}"#.into(),
        r#"[{"originIndex": 1, "status": {}, "condition": "ROUTE_NOT_FOUND"}, {"duration": "0s", "condition": "ROUTE_EXISTS"},
            {"destinationIndex": 1, "distanceMeters": 1609.344, "duration": "600s", "condition": "ROUTE_EXISTS"}]"#.into(),
        r#"[{"duration": "0s", "condition": "ROUTE_EXISTS"}, {"originIndex": 1},
            {"destinationIndex": 1, "distanceMeters": 1609.344, "duration": "600s"}]"#.into(),
    ];
    for reply in &replies {
        let (geography, _) =
            with_reply("distances", reply).unwrap_or_else(|error| panic!("{reply}: {error}"));
        assert_eq!(
            geography.distances().unwrap().entries(),
            [0.0, 1609.344, NO_ROAD, 0.0],
            "{reply}"
        );
        assert_eq!(geography.durations().unwrap().entries(), [0.0, 600.0, NO_ROAD, 0.0], "{reply}");
        assert_eq!(with_reply("durations", reply).unwrap().0.durations(), geography.durations());
        let city = ncfrs::io::parse_geography(reply.as_bytes(), &options(&[])).unwrap();
        assert_eq!(city.distances(), geography.distances());
    }
}

#[test]
fn distances_never_stand_in_for_durations() {
    let files = [
        r#"{"code": "Ok", "distances": [[0, 1], [1, 0]]}"#,
        r#"{"distances": [[0, 1], [1, 0]], "weights": [[0, 1], [1, 0]]}"#,
        r#"{"distances": [[0, 1], [1, 0]]}"#,
        "from,to,distance\ndepot,a,1\n",
    ];
    for file in files {
        assert!(
            with_reply("durations", file).unwrap_err().message().contains("no durations"),
            "{file}"
        );
    }
    for file in ["[[0, 7], [7, 0]]", "0,7\n7,0\n", "from,to,value\ndepot,a,7\n"] {
        assert_eq!(with_reply("durations", file).unwrap().0.durations().unwrap().entries()[1], 7.0);
    }
}

#[test]
fn an_unknown_shape_or_an_error_is_refused() {
    let cases = [
        (r#"{"matrix": {"travelTimes": [0, 1, 1, 0]}}"#, "no matrix that ncfrs knows"),
        (r#"{"distances": [[0, 1], [1, 0]], "travelTimes": [[0, 1], [1, 0]]}"#, "travelTimes"),
        (r#"{"distances": [[0, 1], [1, 0]], "info": {"distance_unit": "km"}}"#, "distance_unit"),
        (r#"{"distances": [[0, -1], [1, 0]]}"#, "-1"),
        (r#"{"sources_to_targets": {"distances": [[0]]}, "units": "leagues"}"#, "leagues"),
        (r#"{"error": {"code": 6004, "message": "Too many routes"}}"#, "Too many routes"),
        (r#"{"status": "REQUEST_DENIED", "rows": []}"#, "REQUEST_DENIED"),
        (r#"[{"originIndex": 1, "status": {"code": 3, "message": "No address"}}]"#, "No address"),
        (r#"[{"destinationIndex": 1, "duration": "5s"}]"#, "not square"),
    ];
    for (reply, words) in cases {
        let error = with_reply("distances", reply).unwrap_err();
        assert!(error.message().contains(words), "{reply}: {error}");
    }
}

#[test]
fn a_negative_distance_of_osrm_becomes_the_straight_line() {
    let reply = r#"{"code": "Ok", "distances": [[0, -0.4], [30, 0]], "sources": [{"location": [5, 52]}, {"location": [5, 52.0001]}]}"#;
    let (geography, file) = with_reply("distances", reply).unwrap();
    assert_eq!(geography.distances().unwrap().entries()[1].round(), 11.0);
    warned(&file, &["negative"]);
}

#[test]
fn a_plain_matrix_in_kilometres_or_minutes_is_doubted() {
    let scratch = Scratch::new();
    let matrix = scratch.file("legs.csv", "0,13\n13,0\n");
    let orders = "id,lat,lon\ndepot,52,5\na,52.1,5\n";
    warned(&read(orders, &[("distances", &matrix)]).1, &["read as metres"]);
    warned(&read(orders, &[("durations", &matrix)]).1, &["read as seconds"]);
}
