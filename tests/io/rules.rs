//! Depots, pickups, shipments, breaks and reloads in tables, JSON and the benchmarks' formats.

use ncfrs::io::{PlanFormat, Report, parse_draft};
use ncfrs::{Break, Place, Reload, ReloadWindow, Rest, Shipment, Terminal, TypeTimes};

use super::*;

const SHEET: &str = "\
id,type,lat,lon,weight (kg),pickup (t),window,pair,max ride (min),prize,allowed vehicles,setup (min)
north,depot,52.1,5.1,,,06:00-20:00,,,,,
south,depot,52.0,5.1,,,07:00-18:00,,,,,
a,,52.11,5.1,10,0.5,08:00-10:00; 14:00-16:00,,,,,2
b,pickup,52.12,5.1,7,,,,,25,,
c,,52.13,5.1,,,,X,,,,
d,pickup,52.14,5.1,30,,,X,45,,south,
";
const VAN: Flags = &[("capacity", "900kg"), ("speed", "30km/h")];

fn at(location: usize) -> Terminal {
    Terminal::At(Place::Location(location))
}

#[test]
fn a_sheet_has_depots_pickups_and_pairs() {
    let day = day(SHEET, VAN);
    let [a, b, c, d] = &day.stops[..] else { panic!("{day:?}") };
    assert_eq!((&a.demand[..], &a.pickup[..], a.setup_time), (&[10.0][..], &[500.0][..], 120.0));
    assert_eq!(a.windows, [hours(8.0, 10.0), hours(14.0, 16.0)]);
    assert_eq!((b.demand_in(0), &b.pickup[..], b.prize), (0.0, &[7.0][..], Some(25.0)));
    assert_eq!((c.demand_in(0), d.demand_in(0), &*d.allowed_vehicles[0]), (0.0, 0.0, "south"));
    let mut shipment = Shipment::new(3, 2, 30.0);
    shipment.max_ride = Some(2700.0);
    assert_eq!(day.shipments, [shipment]);
    let south = &day.fleet[1];
    assert_eq!((&*south.id, &south.start, &south.end), ("south", &at(1), &at(1)));
    assert_eq!((day.fleet[0].shift, south.shift), (hours(6.0, 20.0), hours(7.0, 18.0)));

    refused(SHEET.replace("d,pickup", "d,"), VAN, &["pair \"X\"", "pickup"]);
    refused(SHEET.replace("weight (kg)", "weight"), VAN, &["line 4", "name a unit"]);
    refused(SHEET, &[VAN[0], VAN[1], ("vehicles", "2")], &["several depots", "starts"]);
}

#[test]
fn a_fleet_names_its_places_and_its_breaks() {
    let table = "\
id,count,capacity (kg),start location,end location,break,reload at,loading time (min),max driving time (h)
van,2,900,south,,45min@11:30-13:30,north,20,6
courier,1,50,\"52.2,5.2\",none,,,,
";
    let scratch = Scratch::new();
    let with = |table: &str| scratch.file("fleet.csv", table);
    let (city, file) = read(SHEET, &[VAN[1], ("fleet", &with(table))]);
    let [van, courier] = &file.day.fleet[..] else { panic!("{file:?}") };
    assert_eq!((&van.start, &van.end, &van.reload_places[0]), (&at(1), &at(1), &0.into()));
    assert_eq!(van.breaks, [Break::new("1", hours(11.5, 13.5), 2700.0)]);
    assert_eq!((van.loading_time, van.max_driving_time), (1200.0, Some(21600.0)));
    assert_eq!((&courier.start, &courier.end), (&at(6), &Terminal::None));
    assert_eq!((city.location_count(), van.max_duration), (7, None));

    for (from, to, words) in [("south", "west", "\"van\": start"), ("45min", "45", "its unit")] {
        refused(SHEET, &[VAN[1], ("fleet", &with(&table.replace(from, to)))], &[words]);
    }
}

#[test]
fn a_fleet_and_the_flags_state_drivers_hours_alike() {
    let (lunch, rests) =
        ("45min@11:30-13:30 if out at north", "45min after 4.5h driving; 30min after 6h work");
    let table = format!(
        "id,count,capacity (kg),start location,breaks,rests,shifts,max total duration (h),reload at\n\
         van,2,900,north,{lunch},{rests},06:00-12:00; 13:00-20:00,11,south"
    );
    let scratch = Scratch::new();
    let with = |table: &str| scratch.file("fleet.csv", table);
    let van = day(SHEET, &[VAN[1], ("fleet", &with(&table))]).fleet.remove(0);
    assert_eq!((van.breaks[0].only_if_out, &van.breaks[0].place), (true, &Some(0.into())));
    assert_eq!(
        van.rests,
        [Rest::new(16200.0, "driving", 2700.0), Rest::new(21600.0, "work", 1800.0)]
    );
    assert_eq!(van.shifts, [hours(6.0, 12.0), hours(13.0, 20.0)]);
    assert_eq!(van.max_total_duration, Some(39600.0));
    assert_eq!(van.reload_windows, [ReloadWindow::new(0, 25200.0, 64800.0)]);

    let shifts = ("shifts", "06:00-12:00,13:00-20:00");
    let flagged = day(SHEET, &[VAN[0], VAN[1], ("break", lunch), ("rest", rests), shifts]);
    let same = &flagged.fleet[0];
    assert_eq!((&same.breaks, &same.rests, &same.shifts), (&van.breaks, &van.rests, &van.shifts));
    for (from, to, words) in
        [("6h work", "6h", "a rest such as"), ("at north", "at x", "break place")]
    {
        refused(SHEET, &[VAN[1], ("fleet", &with(&table.replace(from, to)))], &[words]);
    }
}

#[test]
fn json_has_drivers_hours_from_version_three() {
    let week = JSON.replace(
        "[1, 9]}]",
        r#"[1, 9], "only_if_out": true, "place": "s"}],
        "rests": [{"after": 9, "counts": "work", "duration": 1}], "shifts": [[0, 40], [50, 90]]"#,
    );
    refused(&week, &[], &["needs \"version\": 3"]);
    let van = day(week.replace("\"version\": 2", "\"version\": 3"), &[]).fleet.remove(0);
    assert_eq!((van.breaks[0].only_if_out, &van.breaks[0].place), (true, &Some(1.into())));
    assert_eq!((van.rests, van.shifts.len()), (vec![Rest::new(9.0, "work", 1.0)], 2));
}

const JSON: &str = r#"{"version": 2, "cost_per_uneven_stops": 3,
  "depots": [{"id": "n", "x": 0, "y": 0}, {"id": "s", "x": 0, "y": 9}],
  "profiles": {"slow": {"durations": [[0,1,2,3], [1,0,2,3], [2,2,0,3], [3,3,3,0]]}},
  "vehicles": [{"id": "van", "capacity": 5, "start": "s", "end": "n", "profile": "slow",
    "reload_places": ["n", "s"], "breaks": [{"id": "tea", "duration": 2, "window": [1, 9]}]}],
  "stops": [{"id": "a", "x": 3, "y": 4, "pickup": 1, "windows": [[0, 5], [9, 90]]},
    {"id": "b", "x": 6, "y": 8, "demand": 2, "service_time_by_type": {"van": 4}}],
  "shipments": [{"pickup": "a", "delivery": "b", "load": 2}]}"#;

#[test]
fn json_has_them_from_version_two() {
    let day = day(JSON, &[]);
    assert_eq!((&day.fleet[0].start, &day.fleet[0].end), (&at(1), &at(0)));
    assert_eq!(day.fleet[0].breaks, [Break::new("tea", Window::new(1.0, 9.0), 2.0)]);
    assert_eq!(day.stops[1].type_times, [TypeTimes::new("van", Some(4.0), None)]);
    assert_eq!(
        (&day.shipments[..], day.cost_per_uneven_stops),
        (&[Shipment::new(0, 1, 2.0)][..], 3.0)
    );
    refused(JSON.replace("\"version\": 2,", ""), &[], &["needs \"version\": 2"]);
    let prize = r#"{"depot": {"x": 0, "y": 0}, "stops": [{"x": 1, "y": 1, "prize": 3}]}"#;
    refused(prize, &[], &["prize", "needs \"version\": 2"]);
    refused(
        JSON.replace("\"delivery\": \"b\"", "\"delivery\": \"n\""),
        &[],
        &["shipment 1: delivery"],
    );
    refused(JSON.replace("\"duration\"", "\"length\""), &[], &["breaks", "length"]);
}

#[test]
fn every_format_shows_the_steps() {
    let (city, file) = read(JSON, &[]);
    let mut route = DraftRoute::new(["a", "b"]);
    route.reloads.push(Reload::new(1, 1));
    let plan = check(&city, &file.day, &Draft::new(vec![route])).unwrap();
    let text =
        |format| Report::new(&plan, &city, &file.day).legend(&file.legend).text(format).unwrap();
    assert!(text(PlanFormat::Sol).starts_with("Route #1: 2 1 3\n"));
    let list = text(PlanFormat::Csv);
    let steps: Vec<String> =
        list.lines().map(|row| row.split(',').collect::<Vec<_>>()[2..4].join(" ")).collect();
    assert_eq!(steps, ["step id", "start s", "break tea", "stop a", "reload s", "stop b", "end n"]);
    assert_eq!(text(PlanFormat::Json).matches("\"kind\"").count(), 6);
    assert_eq!(text(PlanFormat::GeoJson).matches("\"depot\"").count(), 2);
    assert!(text(PlanFormat::Html).contains("\"kind\":\"reload\""));
}

const VRPLIB: &str = "TYPE: MDVRPTW\nDIMENSION: 4\nVEHICLES: 2\nCAPACITY: 5
NODE_COORD_SECTION\n1 0 0\n2 10 0\n3 0 3\n4 10 4\nDEMAND_SECTION\n1 0\n2 0\n3 5\n4 5
TIME_WINDOW_SECTION\n1 0 90\n2 5 80\n3 0 90\n4 0 90\nVEHICLES_DEPOT_SECTION\n1 1\n2 2
DEPOT_SECTION\n1\n2\nEOF\n";

fn cost_of(text: &str, sol: &str) -> ncfrs::Result<f64> {
    let (city, file) = read(text, &[]);
    check(&city, &file.day, &parse_draft(sol, &file.day)?).map(|plan| plan.cost)
}

#[test]
fn vrplib_numbers_depots_and_reloads_as_the_file_does() {
    let with = |section: &str| VRPLIB.replace("EOF", section);
    assert_eq!(day(VRPLIB, &[]).fleet[1].shift, Window::new(5.0, 80.0));
    assert_eq!(cost_of(VRPLIB, "Route #1: 2\nRoute #2: 1 3 1").unwrap(), 14.0);
    let reloads = with("VEHICLES_RELOAD_DEPOT_SECTION\n1\n2 1 2");
    assert_eq!(cost_of(&reloads, "Route #2: 2 0 3").unwrap(), 10.0 + 3.0 + 11.0 + 4.0);
    assert_eq!(cost_of(&with("PRIZE_SECTION\n1 0\n2 0\n3 0\n4 7"), "Route #1: 2").unwrap(), 13.0);
    let allowed = with("VEHICLES_ALLOWED_CLIENTS_SECTION\n1 4\n2 3 4");
    assert!(
        cost_of(&allowed, "Route #1: 2\nRoute #2: 3")
            .unwrap_err()
            .message()
            .contains("not allowed")
    );
    assert_eq!(cost_of(&allowed, "Route #1: 3\nRoute #2: 2").unwrap(), 42.0);
    let backhauls =
        day(with("BACKHAUL_SECTION\n1 0\n2 0\n3 0\n4 2").replace("MDVRPTW", "VRPB"), &[]);
    assert!(backhauls.fleet[0].deliveries_first && backhauls.stops[1].pickup == [2.0]);
    refused(VRPLIB.replace("2 2\nDEPOT", "2 3\nDEPOT"), &[], &["node 3 is not a depot"]);
    refused(VRPLIB.replace("MDVRPTW", "MTVRPTW"), &[], &["no VEHICLES_RELOAD_DEPOT_SECTION"]);
}

#[test]
fn li_and_lim_pair_their_tasks() {
    let text = "2 10 1\n0 0 0 0 0 99 0 0 0\n1 3 4 -6 0 50 1 2 0\n2 6 8 6 0 50 1 0 1\n";
    assert_eq!(day(text, &[]).shipments, [Shipment::new(1, 0, 6.0)]);
    assert_eq!(cost_of(text, "Route #0: 2 1").unwrap(), 20.0);
    refused(text.replace("0 1\n", "0 3\n"), &[], &["pair"]);
    refused(&text[..text.len() - 4], &[], &["line 4", "9 numbers"]);
}
