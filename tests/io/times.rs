use super::*;

const SPEED: (&str, &str) = ("speed", "36km/h");

fn table(headings: &str, cells: &str) -> String {
    format!("id,lat,lon,{headings}\ndepot,50,8\na,50.1,8,{cells}\n")
}

#[test]
fn every_spelling_of_a_window_gives_the_same_seconds() {
    let spellings = [
        ("window_start,window_end", "08:30,13:00"),
        ("Earliest,Latest", "8:30 AM,1 PM"),
        ("ready time,due time", "2026-03-04T08:30:00,2026-03-04 13:00"),
        ("from,to", "04.03.2026 08:30,04.03.2026 13:00"),
        ("tw_start (min),tw_end (h)", "510,13"),
        ("tw_start,tw_end", "30600,46800"),
        ("time window", "08:30-13:00"),
        ("window", "8:30 am \u{2013} 1:00 pm"),
    ];
    for (headings, cells) in spellings {
        let day = day(table(headings, cells), &[SPEED]);
        assert_eq!((day.stops[0].window, day.speed), (hours(8.5, 13.0), Some(10.0)), "{cells}");
    }
}

#[test]
fn a_service_time_beside_clock_times_needs_a_unit() {
    let service = |heading: &str, cell: &str, flags: Flags| {
        let text = table(&format!("latest,{heading}"), &format!("12:00,{cell}"));
        day(text, &[&[SPEED], flags].concat()).stops[0].service_time
    };
    assert_eq!(service("service_minutes", "5", &[]), 300.0);
    assert_eq!(service("service", "5 min", &[]), 300.0);
    assert_eq!(service("service", "0:05", &[]), 300.0);
    assert_eq!(service("service", "5", &[("time-unit", "min")]), 300.0);
    assert_eq!(service("service", "", &[("service-time", "5min")]), 300.0);
    refused(table("latest,service", "12:00,5"), &[SPEED], &["line 3", "service", "--time-unit"]);
    assert!(read(table("service", "5"), &[SPEED]).1.warnings[0].contains("seconds"));
}

#[test]
fn times_that_make_no_sense_are_refused() {
    refused(table("from,to", "14:00,09:00"), &[SPEED], &["line 3", "09:00", "before", "14:00"]);
    refused(table("due", "2026-03-04"), &[SPEED], &["line 3", "--column window_end="]);
    refused(table("window", "1:00-3:00 PM"), &[SPEED], &["line 3", "both ends"]);
    refused(table("due", "12:00"), &[], &["--speed"]);
    refused(table("due", "12:00"), &[("speed", "30")], &["30km/h"]);
    assert_eq!(
        day(table("due", "soon"), &[("column", "window_end=")]).stops[0].window,
        Window::ALWAYS
    );
}

#[test]
fn flags_set_every_vehicle_field() {
    let flags = [
        SPEED,
        ("vehicles", "3"),
        ("fixed-cost", "50"),
        ("cost-per-distance", "2/km"),
        ("cost-per-time", "36/h"),
        ("max-distance", "80km"),
        ("max-duration", "7.5h"),
        ("max-stops", "20"),
        ("shift", "08:00-17:00"),
        ("open-routes", "yes"),
    ];
    let kind = &day(table("skills", "lift"), &flags).fleet[0];
    assert_eq!((kind.count, kind.max_stops, kind.open_route), (Some(3), Some(20), true));
    assert_eq!((kind.fixed_cost, kind.cost_per_distance, kind.cost_per_time), (50.0, 0.002, 0.01));
    assert_eq!((kind.max_distance, kind.max_duration), (Some(80_000.0), Some(27_000.0)));
    assert_eq!(kind.shift, hours(8.0, 17.0));
    assert!(ReadOptions::default().set("max-speed", "3").is_err());
    assert!(ReadOptions::default().set("max-duration", "8 weeks").is_err());
}

#[test]
fn the_depots_window_bounds_each_shift() {
    let text = "id,lat,lon,window\ndepot,50,8,07:00-15:00\na,50.1,8,\n";
    assert_eq!(day(text, &[SPEED, ("shift", "08:00-17:00")]).fleet[0].shift, hours(8.0, 15.0));
    refused(text, &[SPEED, ("shift", "16:00-17:00")], &["outside the depot's"]);
}

#[test]
fn the_timed_samples_are_one_day_in_each_format() {
    let expected = day(project_bytes("samples/timed.json"), &[]);
    let reefer = &expected.fleet[1];
    assert_eq!((reefer.count, &reefer.capacity[..]), (Some(2), &[1000.0, 40.0][..]));
    assert_eq!((reefer.shift, &reefer.skills[..]), (hours(6.5, 14.0), &["chilled".to_owned()][..]));
    assert!(expected.stops.iter().any(|stop| stop.priority == 1));
    assert!(expected.stops.iter().any(|stop| stop.skills == ["chilled"]));
    for (orders, fleet) in [("csv", "fleet.csv"), ("xlsx", "timed.xlsx"), ("csv", "timed.json")] {
        let fleet = project_file(&format!("samples/{fleet}"));
        let flags = [("speed", "30km/h"), ("fleet", fleet.to_str().unwrap())];
        assert_eq!(day(project_bytes(&format!("samples/timed.{orders}")), &flags), expected);
    }
}

#[test]
fn a_fleet_is_read_as_people_keep_it() {
    let scratch = Scratch::new();
    let text = "type,count,fixed cost,cost per km,skills\nvan,2,$40,2 \u{20ac},Lift\nTotal,2,,,\n";
    let day = day(table("skills", "LIFT."), &[("fleet", &scratch.file("fleet.csv", text))]);
    assert_eq!(
        (day.fleet.len(), day.fleet[0].fixed_cost, day.fleet[0].cost_per_distance),
        (1, 40.0, 0.002)
    );
    assert_eq!(day.stops[0].skills, ["Lift"]);
    let unpriced = scratch.file("unpriced.csv", &text.replace("2 \u{20ac}", ""));
    refused(table("skills", ""), &[("fleet", &unpriced)], &["line 2", "cost per km"]);
}

#[test]
fn a_fleet_without_counts_lists_single_vehicles() {
    let scratch = Scratch::new();
    let fleet = scratch
        .file("fleet.csv", "Vehicle;Volume;Max weight\nAB-1;4,5;900\nAB-2;9;900\nAB-3;4,5;900\n");
    let day = day(table("weight,volume", "100,2"), &[("fleet", &fleet)]);
    assert_eq!(demands(&day), [2.0, 100.0]);
    let types: Vec<_> =
        day.fleet.iter().map(|t| (t.vehicle_ids.join(" "), t.capacity[0])).collect();
    assert_eq!(types, [("AB-1 AB-3".to_owned(), 4.5), ("AB-2".to_owned(), 9.0)]);
    let mixed = scratch.file("mixed.csv", "id,count,capacity,capacity_volume\nvan,2,900,9\n");
    assert_eq!(
        demands(&super::day(table("volume,demand", "2,100"), &[("fleet", &mixed)])),
        [100.0, 2.0]
    );
    let tonnes = scratch.file("tonnes.csv", "id,count,capacity (t)\nvan,2,1\n");
    assert_eq!(
        super::day(table("weight (kg)", "100"), &[("fleet", &tonnes)]).fleet[0].capacity,
        [1000.0]
    );
}
