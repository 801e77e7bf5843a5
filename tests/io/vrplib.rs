use ncfrs::{Point, Window};

use super::*;

/// The depot at the origin, and stops 5 and 10 away on one line.
const LINE: &str = "NAME : line\nTYPE : CVRP\nDIMENSION : 3\nEDGE_WEIGHT_TYPE : EUC_2D\n\
    CAPACITY : 10\nNODE_COORD_SECTION\n1 0 0\n2 3 4\n3 6 8\nDEMAND_SECTION\n1 0\n2 4\n3 5\n\
    DEPOT_SECTION\n1\n-1\nEOF\n";

fn with(specification: &str) -> String {
    LINE.replace("CAPACITY", &format!("{specification}\nCAPACITY"))
}

fn explicit(layout: &str, weights: &str, depot: usize) -> String {
    format!(
        "DIMENSION: 4\nCAPACITY: 9\nEDGE_WEIGHT_TYPE: EXPLICIT\nEDGE_WEIGHT_FORMAT: {layout}\n\
         EDGE_WEIGHT_SECTION\n{weights}\nDEMAND_SECTION\n1 0\n2 0\n3 0\n4 0\nDEPOT_SECTION\n{depot}\nEOF"
    )
}

#[test]
fn stops_are_named_by_their_node_numbers() {
    let (geography, file) = read(LINE, &[]);
    assert_eq!((ids(&file.day), demands(&file.day)), (vec!["2", "3"], vec![4.0, 5.0]));
    assert_eq!(file.day.fleet[0].capacity, [10.0]);
    assert_eq!(plan(&geography, &file.day, &[&["2", "3"]]).cost, 20.0);
}

#[test]
fn dialects_read_alike() {
    let dialects = [
        LINE.replace("_SECTION", "_SECTION :"),
        LINE.replace(" : ", ":\t").replace('\n', "\t\r\n"),
        LINE.replace(" : ", " ").to_lowercase(),
        LINE.replace("1 0 0\n2 3 4", "2 3.0 4e0\n\n1 0 0 # the depot"),
        LINE.replace("DEPOT_SECTION\n1\n-1\n", ""),
        LINE.replace("-1\nEOF\n", ""),
        with("COMMENT : one\nCOMMENT : two: MAX 3\nBEST_KNOWN : 20\nNODE_COORD_TYPE : TWOD_COORDS"),
    ];
    for text in dialects {
        let (geography, file) = read(&text, &[]);
        assert_eq!(file.day, day(LINE, &[]), "{text}");
        assert_eq!(geography.points().unwrap()[1], Point::new(3.0, 4.0), "{text}");
    }
}

#[test]
fn every_matrix_layout_gives_the_same_matrix() {
    let full = [0, 1, 2, 4, 1, 0, 3, 5, 2, 3, 0, 6, 4, 5, 6, 0].map(f64::from);
    let layouts = [
        ("FULL_MATRIX", "9999 1 2 4 1 9999\n3 5 2 3 9999 6 4 5 6 9999"),
        ("LOWER_ROW", "1\n2 3\n4 5 6"),
        ("UPPER_COL", "1 2 3 4 5 6"),
        ("UPPER_ROW", "1 2 4\n3 5\n6"),
        ("LOWER_COL", "1 2 4 3 5 6"),
        ("LOWER_DIAG_ROW", "0 1 0 2 3 0 4 5 6 0"),
        ("UPPER_DIAG_COL", "0 1 0 2 3 0 4 5 6 0"),
        ("UPPER_DIAG_ROW", "0 1 2 4 0 3 5 0 6 0"),
        ("LOWER_DIAG_COL", "0 1 2 4 0 3 5 0 6 0"),
    ];
    for (layout, weights) in layouts {
        let (geography, _) = read(explicit(layout, weights, 1), &[]);
        assert_eq!(geography.distances().unwrap().entries(), full, "{layout}");
    }
}

#[test]
fn an_asymmetric_matrix_may_have_its_depot_anywhere() {
    let weights = "0 1 20 30\n40 0 50 2\n4 60 0 70\ninf 80 8 0";
    let (geography, file) = read(explicit("FULL_MATRIX", weights, 3), &[]);
    assert_eq!(ids(&file.day), ["1", "2", "4"]);
    assert_eq!(plan(&geography, &file.day, &[&["1", "2", "4"]]).cost, 15.0);
}

#[test]
fn each_edge_weight_type_measures_by_its_definition() {
    let there_and_back = |kind: &str, nodes: &str, flags: Flags| {
        let text = format!(
            "TYPE: TSP\nDIMENSION: 2\nEDGE_WEIGHT_TYPE: {kind}\nNODE_COORD_SECTION\n{nodes}"
        );
        let (geography, file) = read(text, flags);
        plan(&geography, &file.day, &[&["2"]]).cost / 2.0
    };
    let diagonal = "1 0 0\n2 1 1";
    assert_eq!(there_and_back("EUC_2D", diagonal, &[]), 1.0);
    assert_eq!(there_and_back("CEIL_2D", diagonal, &[]), 2.0);
    assert_eq!(there_and_back("EXACT_2D", diagonal, &[]), 2f64.sqrt());
    assert_eq!(there_and_back("FLOOR_2D\nSCALE: 10", diagonal, &[]), 1.4);
    assert_eq!(there_and_back("EUC_2D", diagonal, &[("rounding", "none")]), 2f64.sqrt());
    assert_eq!(there_and_back("ATT", "1 0 0\n2 30 40", &[]), 16.0);
    // One degree of longitude at 60 degrees north is half of one at the equator.
    assert_eq!(there_and_back("GEO", "1 60.00 10.00\n2 60.00 11.00", &[]), 56.0);
}

#[test]
fn service_time_makes_distance_a_limit_on_duration() {
    let kind = &day(with("DISTANCE : 30\nVEHICLES : 2"), &[]).fleet[0];
    assert_eq!((kind.max_distance, kind.max_duration, kind.count), (Some(30.0), None, Some(2)));
    let day = day(with("DISTANCE : 30\nSERVICE_TIME : 2"), &[]);
    assert_eq!((day.fleet[0].max_distance, day.fleet[0].max_duration), (None, Some(30.0)));
    assert_eq!(day.stops[1].service_time, 2.0);
}

#[test]
fn solomon_and_vrplib_time_windows_agree() {
    let solomon = "line\n\nVEHICLE\nNUMBER CAPACITY\n 2 10\n\nCUSTOMER\nCUST NO. XCOORD. YCOORD.\n\n\
        1 0 0 0 0 99 0\n2 3 4 4 10 20 3\n3 6 8 5 0 50 7\n";
    let sections =
        "TIME_WINDOW_SECTION\n1 0 99\n2 10 20\n3 0 50\nSERVICE_TIME_SECTION\n1 0\n2 3\n3 7\nEOF";
    let day = day(solomon, &[]);
    assert_eq!(day, super::day(with("VEHICLES : 2").replace("EOF", sections), &[]));
    assert_eq!(
        (day.fleet[0].shift, day.stops[0].window),
        (Window::new(0.0, 99.0), Window::new(10.0, 20.0))
    );
    refused(&solomon[..solomon.len() - 5], &[], &["line 12", "7 numbers"]);
}

#[test]
fn equal_vehicles_become_one_type_and_keep_their_numbers() {
    let sections =
        "CAPACITY_SECTION\n1 5\n2 9\n3 5\nVEHICLES_FIXED_COST_SECTION\n1 7\n2 8\n3 7\nEOF";
    let fleet = day(with("VEHICLES : 3").replace("EOF", sections), &[]).fleet;
    let types: Vec<_> =
        fleet.iter().map(|t| (t.vehicle_ids.join(" "), t.capacity[0], t.fixed_cost)).collect();
    assert_eq!(types, [("1 3".to_owned(), 5.0, 7.0), ("2".to_owned(), 9.0, 8.0)]);
}

#[test]
fn a_rule_that_cannot_be_honoured_is_refused_by_name() {
    refused(LINE.replace("EOF", "BACKHAUL_SECTION\n2 -1"), &[], &["line 17", "BACKHAUL_SECTION"]);
    refused(with("VEHICLES_MAX_CHARGE : 2"), &[], &["VEHICLES_MAX_CHARGE"]);
    refused(LINE.replace("CVRP", "PDPTW"), &[], &["PDPTW"]);
    refused(LINE.replace("EUC_2D", "MAN_3D"), &[], &["MAN_3D"]);
}

#[test]
fn a_damaged_file_is_refused_with_its_line() {
    refused(LINE.replace("2 3 4", "2 3 NaN"), &[], &["line 8", "NaN"]);
    refused(LINE.replace("2 3 4", "2 3"), &[], &["line 8", "3 numbers"]);
    refused(LINE.replace("3 6 8", "2 6 8"), &[], &["number 2 twice"]);
    refused(LINE.replace("3 5\n", "4 5\n"), &[], &["DEMAND_SECTION has number 4"]);
    refused(LINE.replace("1\n-1", "9\n-1"), &[], &["\"9\" is not a node"]);
    refused(with("CAPACITY : 20"), &[], &["CAPACITY is already on line 5"]);
    refused(LINE.repeat(2), &[], &["second instance"]);
    refused("", &[], &["empty"]);
}

#[test]
fn no_cut_off_file_is_read() {
    let whole = LINE.find("\n-1").unwrap();
    for length in 0..whole {
        assert!(parse_problem(&LINE.as_bytes()[..length], &options(&[])).is_err(), "{length}");
    }
}

#[test]
fn a_header_may_not_claim_more_than_its_file_holds() {
    refused(LINE.replace(": 3", ": 19000000"), &[], &["DIMENSION is 19000000"]);
    refused(LINE.replace(": 3", ": 4000000000"), &[], &["DIMENSION 4000000000"]);
    let padded = explicit("LOWER_ROW", &"1 ".repeat(40_000), 1);
    refused(padded.replace(": 4\n", ": 30000\n"), &[], &["has 40000 numbers"]);
    refused(padded.replace(": 4\n", ": 40000\n"), &[], &["past the limit"]);
    let vehicles = with("VEHICLES : 4000000000").replace("EOF", "CAPACITY_SECTION\n1 5");
    refused(vehicles, &[], &["1 rows, but VEHICLES is 4000000000"]);
}
