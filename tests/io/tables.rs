use ncfrs::Point;

use super::*;

const CLEAN: &str =
    "id,lat,lon,demand\ndepot,48.1,11.5,0\n007,48.25,11.625,1200.5\nCafé,48.5,-11.75,3\n";
const VAN: Flags = &[("capacity", "2000")];

fn utf16(text: &str, bytes_of: fn(u16) -> [u8; 2]) -> Vec<u8> {
    text.encode_utf16().flat_map(bytes_of).collect()
}

#[track_caller]
fn assert_as_clean(bytes: impl AsRef<[u8]>, flags: Flags) {
    let (geography, file) = read(bytes, &[VAN, flags].concat());
    assert_eq!((ids(&file.day), demands(&file.day)), (vec!["007", "Café"], vec![1200.5, 3.0]));
    let points = [(48.1, 11.5), (48.25, 11.625), (48.5, -11.75)].map(|(a, b)| Point::lat_lon(a, b));
    assert_eq!((geography.points().unwrap(), geography.depot()), (&points[..], 0));
}

#[test]
fn every_encoding_gives_the_same_day() {
    assert_as_clean(CLEAN, &[]);
    assert_as_clean(format!("\u{feff}{CLEAN}"), &[]);
    assert_as_clean(utf16(&format!("\u{feff}{CLEAN}"), u16::to_le_bytes), &[]);
    assert_as_clean(utf16(&format!("\u{feff}{CLEAN}"), u16::to_be_bytes), &[]);
    assert_as_clean(utf16(CLEAN, u16::to_le_bytes), &[]);
    let legacy: Vec<u8> = CLEAN.chars().map(|c| c as u8).collect();
    assert_as_clean(&legacy, &[]);
    assert!(read(&legacy, VAN).1.warnings[0].contains("Windows-1252"));
    assert_eq!(day(&legacy, &[VAN[0], ("encoding", "windows-1251")]).stops[1].id, "Cafй");
    refused([b"\xe9\n", CLEAN.as_bytes()].concat(), VAN, &["line 1", "UTF-8"]);
}

#[test]
fn every_way_of_saving_gives_the_same_day() {
    let german = CLEAN.replace(',', ";").replace('.', ",");
    let forms = [
        CLEAN.replace(',', "\t"),
        CLEAN.replace(',', " | "),
        CLEAN.replace('\n', "\r"),
        CLEAN.replace('\n', ",,\r\n,,,,,\r\n"),
        CLEAN.replace("1200.5", "\"1,200.5\"").replace("007", "=\"007\""),
        CLEAN.replace("1200.5", "1200.5 kg").replace("-11.75", "11.75° W"),
        CLEAN.replace("id,lat,lon,demand", "Order No.,LATITUDE, Lng ,Weight (kg)"),
        CLEAN.replace("Café", "id,lat,lon,demand\nCafé"),
        format!("Orders, Monday\nDepot: north\n\n{CLEAN}Total,,,1203.5\n"),
        format!("{CLEAN}Total,144.85,11.375,1203.5\n"),
        format!("sep=;\n{}", german.replace("1200,5", "1.200,5")),
    ];
    forms.iter().for_each(|form| assert_as_clean(form, &[]));
}

#[test]
fn flags_name_other_columns_and_the_depot() {
    let renamed = CLEAN.replace("id,lat,lon,demand", "Kunde,N,O,Last").replace("depot", "Lager");
    let columns = ["id=Kunde", "lat=N", "lon=o", "demand=Last"].map(|value| ("column", value));
    assert_as_clean(&renamed, &[&columns[..], &[("depot", "Lager")]].concat());
    assert_as_clean(CLEAN.replace("depot,48.1,11.5,0\n", ""), &[("depot", "48.1, 11.5")]);
    refused(&renamed, VAN, &["--column", "not understood", "\"Last\""]);
    refused(CLEAN.replace("depot", "yard"), VAN, &["no depot", "--depot"]);
}

#[test]
fn the_depot_may_be_any_row_of_that_type() {
    let (geography, file) =
        read("id,type,x,y\n7,,1,1\nyard,DEPOT,0,0\n007,,2,2\nTotal,,5,5\n", &[]);
    assert_eq!((geography.depot(), ids(&file.day)), (1, vec!["7", "007", "Total"]));
}

#[test]
fn a_number_that_could_mean_two_things_follows_its_table_or_is_refused() {
    let table = |x: &str, load: &str| format!("id;x;y;qty\ndepot;0;0;0\na;{x};1;{load}\n");
    assert_eq!(demands(&day(table("1,5", "1.250"), VAN)), [1250.0]);
    assert_eq!(demands(&day(table("1,5", "1,250"), VAN)), [1.25]);
    assert_eq!(demands(&day(table("1.5", "1.250"), VAN)), [1.25]);
    refused(table("1", "1.250"), VAN, &["line 3", "qty", "--decimal"]);
    refused(table("1.5", "1,250"), VAN, &["line 3", "qty", "--decimal"]);
    assert_eq!(demands(&day(table("1", "1.250"), &[VAN[0], ("decimal", "comma")])), [1250.0]);
}

#[test]
fn a_bad_row_is_refused_with_its_line() {
    let spaced = CLEAN.replace("\n007", "\n\n\n007");
    refused(spaced.replace("1200.5", "-4"), VAN, &["line 5", "demand", "-4"]);
    refused(spaced.replace("1200.5", ""), VAN, &["line 5", "empty"]);
    refused(spaced.replace("1200.5", "1200,5"), VAN, &["line 5", "5 cells"]);
    refused(spaced.replace("1200.5", "\"1200"), VAN, &["line 5", "quote"]);
    refused(spaced.replace("48.25,11.625", ","), VAN, &["line 5", "no position"]);
    refused(spaced.replace("48.25,11.625", "139.7,35.7"), VAN, &["line 5", "swapped"]);
    refused(spaced.replace("007", "Depot"), VAN, &["line 5", "second depot"]);
    refused(
        CLEAN.replace("1200.5", "2 t").replace(",3\n", ",3 kg\n"),
        VAN,
        &["several units", "2000kg"],
    );
    refused(CLEAN.replace("demand", "lat"), &[], &["both called"]);
    refused(CLEAN.replace("lon", "east"), VAN, &["--column lon="]);
    refused(CLEAN, &[], &["--capacity"]);
}

#[test]
fn capacities_choose_the_load_dimensions() {
    let table = "id,x,y,weight,volume,notes\ndepot,0,0,,,\na,1,1,30,2,\nb,2,2,,1,back door\n";
    assert_eq!(demands(&day(table, &[("capacity", "90,5")])), [30.0, 2.0, 0.0, 1.0]);
    assert_eq!(demands(&day(table, &[("capacity", "volume=5,weight=90")])), [2.0, 30.0, 1.0, 0.0]);
    let (_, file) = read(table, &[("capacity", "volume=5")]);
    assert_eq!(demands(&file.day), [2.0, 1.0]);
    assert_eq!(file.warnings, ["columns not used: \"weight\", \"notes\""]);
    refused(table, &[("capacity", "90")], &["weight", "volume", "--capacity weight="]);
}

#[test]
fn a_workbook_is_read_as_its_owner_sees_it() {
    let day = day(project_bytes("tests/io/files/office.xlsx"), &[VAN[0], ("speed", "1m/s")]);
    assert_eq!((ids(&day), demands(&day)), (vec!["007", "7"], vec![1.234, 2.5]));
    let times = day
        .stops
        .iter()
        .map(|s| [s.service_time / 60.0, s.window.start / 3600.0, s.window.end / 3600.0]);
    assert_eq!(times.collect::<Vec<_>>(), [[5.0, 8.5, 24.0], [10.0, 9.0, 13.25]]);
}

#[test]
fn a_bad_workbook_is_refused_by_name() {
    let office = project_bytes("tests/io/files/office.xlsx");
    refused(&office, &[("sheet", "Friday")], &["Friday", "Monday"]);
    refused(&office[..office.len() / 2], &[], &["damaged"]);
    // A dense copy of this sheet would take 17 billion cells.
    warned(&read(project_bytes("tests/io/files/far-cell.xlsx"), VAN).1, &["row 1048576"]);
    refused(b"\xd0\xcf\x11\xe0\xa1\xb1", &[], &["xls"]);
}

#[test]
fn the_samples_are_one_day_in_each_format() {
    let van = [("capacity", "900")];
    let (geography, file) = read(project_bytes("samples/day.json"), &[]);
    assert_eq!(file.day.stops.len(), 120);
    for path in ["samples/day.csv", "samples/day.xlsx"] {
        let (other, other_file) = read(project_bytes(path), &van);
        assert_eq!((other.points(), other_file.day), (geography.points(), file.day.clone()));
    }
}
