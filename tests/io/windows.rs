use super::*;

const SPEED: (&str, &str) = ("speed", "30km/h");

fn table(headings: &str, rows: &[&str]) -> String {
    let rows: String = rows.iter().map(|cells| format!("a;50.1;8;{cells}\n")).collect();
    format!("id;lat;lon;{headings}\ndepot;50;8\n{rows}")
}

fn windows(text: &str, flags: Flags) -> Vec<Window> {
    day(text, &[&[SPEED], flags].concat()).stops.iter().map(|stop| stop.window).collect()
}

#[test]
fn figures_are_times_of_day() {
    let spellings = [
        "8.30-13",
        "8,30 - 13,00",
        "0830-1300",
        "8.30 bis 13 Uhr",
        "8h30 à 13h",
        "8.30h-13h",
        "8.30-1pm",
    ];
    for span in spellings {
        assert_eq!(windows(&table("window", &[span]), &[]), [hours(8.5, 13.0)], "{span}");
    }
    assert_eq!(
        windows(&table("Von;Bis", &["8;12", "9:30;17"]), &[]),
        [hours(8.0, 12.0), hours(9.5, 17.0)]
    );
    assert_eq!(windows(&table("Opening hours", &["0800-1700"]), &[]), [hours(8.0, 17.0)]);
    assert_eq!(day(table("x", &[]), &[SPEED, ("shift", "8-17")]).fleet[0].shift, hours(8.0, 17.0));
}

#[test]
fn two_readings_are_refused_until_a_flag_chooses() {
    for span in ["8.5-12", "8.25-9.50", "830-1200", "1-4", "0.35-0.5"] {
        refused(table("window", &[span]), &[SPEED], &["line 3", "two ways", "--time-unit"]);
    }
    refused(table("window", &["9-5"]), &[SPEED], &["line 3", "17:00"]);
    let chosen = |span, unit| windows(&table("window", &[span]), &[("time-unit", unit)])[0];
    assert_eq!(
        (chosen("830-1200", "clock"), chosen("8.3-12", "clock")),
        (hours(8.5, 12.0), hours(8.5, 12.0))
    );
    assert_eq!(
        (chosen("8.5-12", "h"), chosen("830-1200", "s")),
        (hours(8.5, 12.0), Window::new(830.0, 1200.0))
    );
}

#[test]
fn other_numbers_keep_the_days_own_unit() {
    assert_eq!(windows(&table("window", &["0-1800"]), &[]), [Window::new(0.0, 1800.0)]);
    assert_eq!(windows(&table("window", &["900-1080"]), &[]), [Window::new(900.0, 1080.0)]);
    assert_eq!(
        day("id,x,y,window\ndepot,0,0,\na,1,1,8-12\n", &[]).stops[0].window,
        Window::new(8.0, 12.0)
    );
}

#[test]
fn figures_are_not_left_as_seconds_in_a_city_on_the_earth_or_in_json() {
    let scratch = Scratch::new();
    let city = ncfrs::io::parse_geography(table("x", &[""]).as_bytes(), &options(&[])).unwrap();
    let error =
        ncfrs::io::read_day(scratch.file("day.csv", "id,window\na,8-12\n"), &city, &options(&[]))
            .unwrap_err();
    assert!(error.message().contains("--time-unit clock"), "{error}");
    let json =
        r#"{"depot": {"lat": 50, "lon": 8}, "stops": [{"lat": 50.1, "lon": 8, "window": "8-12"}]}"#;
    refused(json, &[SPEED], &["8-12", "08:00-12:00"]);
    warned(&read(json.replace("\"8-12\"", "[8, 12]"), &[SPEED]).1, &["seconds"]);
}

#[test]
fn a_json_fleet_keeps_its_seconds_beside_a_table_of_figures() {
    let scratch = Scratch::new();
    let fleet = scratch.file("fleet.json", r#"[{"shift": [25200, 54000]}]"#);
    assert_eq!(
        day(table("window", &["8-12"]), &[SPEED, ("fleet", &fleet)]).fleet[0].shift,
        hours(7.0, 15.0)
    );
}

#[test]
fn a_window_falls_on_the_day_of_the_shift() {
    let text = table("from;to", &["22:00;06:00", "01:00;03:00", "02:00;", ";04:00", "23:00;00:00"]);
    let night = [
        hours(22.0, 30.0),
        hours(25.0, 27.0),
        hours(26.0, f64::INFINITY),
        hours(0.0, 28.0),
        hours(23.0, 24.0),
    ];
    assert_eq!(windows(&text, &[("shift", "22-6")]), night);
    assert_eq!(windows(&text, &[("shift", "05:00-13:00")])[0], hours(0.0, 6.0));
    warned(&read(table("window", &["17:00-09:00"]), &[SPEED]).1, &["17:00", "swapped"]);
}
