use ncfrs::io::{parse_geography, read_day, read_problem};
use ncfrs::{City, CityOptions, ErrorKind, Place, Point, Rounding};

use super::*;

const LOCATIONS: &str = "id,x,y\nmill,3,4\ndepot,0,0\nfarm,6,8\n";

fn load(path: impl AsRef<Path>) -> ncfrs::Result<City> {
    let mut options = CityOptions::default();
    options.lazy = true;
    City::load(path, &options)
}

#[test]
fn every_sample_loads_as_a_city() {
    for name in ["day.vrp", "day.csv", "day.xlsx", "day.json"] {
        let city = load(project_file("samples").join(name)).unwrap();
        assert_eq!((city.location_count(), city.depot()), (121, 0), "{name}");
    }
}

#[test]
fn a_missing_or_endless_file_is_named() {
    let error = load("no-such-city.csv").unwrap_err();
    assert_eq!(error.kind(), ErrorKind::Io);
    assert!(error.message().starts_with("no-such-city.csv"));
    let sparse = tempfile::NamedTempFile::new().unwrap();
    sparse.as_file().set_len(ncfrs::io::MAX_FILE_BYTES + 1).unwrap();
    assert!(load(sparse.path()).unwrap_err().message().contains("past the limit"));
}

#[test]
fn a_bare_matrix_is_a_city() {
    let city = |text: &str| parse_geography(text.as_bytes(), &options(&[])).unwrap();
    let labelled = city(",mill,depot\nmill,0,2\ndepot,3,0\n");
    assert_eq!((labelled.depot(), labelled.find_id("mill")), (1, Some(0)));
    assert_eq!(city("0,2\n3,0\n").ids().unwrap(), ["0", "1"]);
    let places = r#"[{"location": [8.5, 50]}, {"location": [8.6, 51]}]"#;
    let osrm =
        city(&format!(r#"{{"code": "Ok", "durations": [[0, 2], [3, 0]], "sources": {places}}}"#));
    assert_eq!(osrm.points().unwrap()[1], Point::lat_lon(51.0, 8.6));
}

#[test]
fn stops_match_a_city_by_position_or_else_by_id() {
    let scratch = Scratch::new();
    let city = load(scratch.file("city.csv", LOCATIONS)).unwrap();
    let orders = scratch.file("day.csv", "id,location,x,y\nfarm,,,\norder-2,mill,,\nmill,,9,12\n");
    let day = read_day(orders, &city, &options(&[])).unwrap().day;
    let places: Vec<_> = day.stops.iter().map(|stop| stop.place.clone()).collect();
    assert_eq!(places, [Place::Location(2), Place::Location(0), Point::new(9.0, 12.0).into()]);
    assert_eq!(plan(&city, &day, &[&["order-2", "farm", "mill"]]).cost, 30.0);
    let on_earth = scratch.file("earth.csv", "id,lat,lon\na,3,4\n");
    let error = read_day(on_earth, &city, &options(&[])).unwrap_err();
    assert!(error.message().contains("the city has x and y"));
}

#[test]
fn a_day_keeps_its_own_depot_and_rounding_in_a_city() {
    let scratch = Scratch::new();
    let city = scratch.file("city.csv", &LOCATIONS.replace("depot", "yard"));
    let text =
        "TYPE: TSP\nDIMENSION: 2\nEDGE_WEIGHT_TYPE: EUC_2D\nNODE_COORD_SECTION\n1 6 8\n2 7 9\n";
    let (geography, file) =
        read_problem(scratch.file("day.vrp", text), &options(&[("city", &city)])).unwrap();
    assert_eq!((geography.location_count(), geography.rounding()), (3, Rounding::Nearest));
    assert_eq!(plan(&geography, &file.day, &[&["2"]]).cost, 2.0);
}

#[test]
fn a_flag_moves_the_depot_within_a_city() {
    let scratch = Scratch::new();
    let city = scratch.file("city.csv", "id,lat,lon\ndepot,50,8\nmill,51,8\nfarm,52,8\n");
    let orders = scratch.file("day.csv", "id\nfarm\n");
    for depot in ["mill", "51,8"] {
        let (geography, file) =
            read_problem(&orders, &options(&[("city", &city), ("depot", depot)])).unwrap();
        assert_eq!(plan(&geography, &file.day, &[&["farm"]]).cost.round(), 222_390.0, "{depot}");
    }
}

#[test]
fn locations_at_one_position_keep_their_own_matrix_rows() {
    let scratch = Scratch::new();
    let places = scratch.file("day.csv", "id,x,y\ndepot,0,0\nfront,1,1\nback,1,1\n");
    let roads = scratch.file("roads.csv", "0,1,10\n1,0,100\n10,100,0\n");
    let (geography, file) =
        read_problem(&places, &options(&[("city", &places), ("distances", &roads)])).unwrap();
    assert_eq!(plan(&geography, &file.day, &[&["front", "back"]]).cost, 111.0);
}
