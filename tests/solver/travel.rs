//! Days, plans and options go to JSON and come back equal.

use std::time::Duration;

use ncfrs::internals::hosts::equal_but_for_wall_times;
use ncfrs::io::{self, DayFile, PlanFormat, ReadOptions, Report};
use ncfrs::*;

use crate::every_rule::random_day;
use crate::locks::without_the_last;
use crate::support::*;

const RELEASED: &str = concat!(env!("CARGO_MANIFEST_DIR"), "/tests/compat/1.0.0");

#[test]
fn days_with_every_rule_come_back_equal_and_get_equal_plans() {
    for seed in seeds(100) {
        let (city, mut day) = random_day(seed, 20);
        let mut options = steps(200);
        options.seed = !seed;
        if seed % 2 == 0 {
            let earlier = solve(&city, &without_the_last(&day, 3), &options).unwrap();
            let mut replan = Replan::new(Draft::from(&earlier));
            (replan.stable, replan.now, replan.on_schedule) = (true, Some(60.0), true);
            replan.broken_down.extend(earlier.routes.get(1).map(|route| route.vehicle.clone()));
            day.replan = Some(replan);
        }
        let sent_day = Day::from_json(day.to_json()).unwrap();
        let sent_options = Options::from_json(options.to_json().into_bytes()).unwrap();
        assert_eq!((&sent_day, &sent_options), (&day, &options));

        let plan = solve(&city, &day, &options).unwrap();
        assert_eq!(Plan::from_json(plan.to_json()).unwrap(), plan);
        let mut draft = Draft::from(&plan);
        assert_eq!(Draft::from_json(draft.to_json()).unwrap(), draft);
        let again = solve(&city, &sent_day, &sent_options).unwrap();
        assert!(equal_but_for_wall_times(&again, &plan), "day {seed}");

        draft.routes.iter_mut().for_each(|route| route.stops.reverse());
        let faulty = evaluate(&city, &day, &draft).unwrap();
        assert_eq!(Plan::from_json(faulty.to_json()).unwrap(), faulty, "day {seed}");
    }
}

#[test]
fn what_a_file_would_tidy_is_kept() {
    let mut day = day(&[0.1 + 0.2, 5e-324], f64::INFINITY);
    (day.stops[0].id, day.stops[1].id) = ("depot".into(), " \"7\"\0\u{1f69a} ".into());
    (day.stops[0].place, day.stops[1].place) =
        (Place::LocationId("1".into()), Point::new(-1e300, 0.5).into());
    (day.stops[0].skills, day.stops[1].demand) = (vec!["Cold.".into(), "cold".into()], Vec::new());
    (day.fleet[0].max_distance, day.fleet[0].count) = (Some(f64::INFINITY), Some(usize::MAX));
    (day.fleet[0].start, day.fleet[0].end) = (Terminal::At(0.into()), Terminal::None);
    assert_eq!(Day::from_json(day.to_json()).unwrap(), day);

    let mut options = Options::default();
    (options.time_limit, options.patience) = (Some(Duration::MAX), Some(Duration::new(9, 1)));
    (options.mode, options.decoder, options.threads) = (Mode::OneShot, Decoder::Hard, 0);
    options.initial = Some(Draft::new(vec![DraftRoute::new(["a"])]));
    assert_eq!(Options::from_json(options.to_json()).unwrap(), options);
}

#[test]
fn a_day_takes_the_names_and_the_clock_of_its_file_along() {
    let path = concat!(env!("CARGO_MANIFEST_DIR"), "/samples/timed.json");
    let (geography, file) = io::read_problem(path, &ReadOptions::default()).unwrap();
    let (city, json) = (city_of(geography), file.to_json());
    let sent = io::parse_day(json.as_bytes(), &city, &ReadOptions::default()).unwrap();
    let plan = solve(&city, &sent.day, &steps(100)).unwrap();
    let list = |file: &DayFile| {
        Report::new(&plan, &city, &file.day).legend(&file.legend).text(PlanFormat::Csv).unwrap()
    };
    assert_eq!(list(&sent), list(&file));
    let elsewhere = line(&[1.0]);
    let written = Report::new(&plan, &elsewhere, &file.day).text(PlanFormat::Csv);
    assert_fails(written, ErrorKind::InvalidInput, "another city");

    let mut flags = ReadOptions::default();
    flags.set("capacity", "5").unwrap();
    let changed = io::parse_day(json.as_bytes(), &city, &flags);
    assert_fails(changed, ErrorKind::InvalidInput, "is read as it is");
    let alone = io::parse_problem(json.as_bytes(), &ReadOptions::default());
    assert_fails(alone, ErrorKind::InvalidInput, "in its city");
}

#[test]
fn the_json_of_the_first_release_reads_with_no_city() {
    let read = |name| std::fs::read(format!("{RELEASED}/{name}")).unwrap();
    let (day, plan) = (Day::from_json(read("day.json")).unwrap(), read("plan.json"));
    let plan = Plan::from_json(plan).unwrap();
    assert_eq!(day.stops[0].place, Place::LocationId("L2".into()));
    assert_eq!((plan.stats.model.as_deref(), plan.stats.stage_seconds.len()), (Some("town"), 10));
    assert_eq!(Plan::from_json(plan.to_json()).unwrap(), plan);

    let city = City::load(format!("{RELEASED}/town"), &CityOptions::default()).unwrap();
    let checked = check(&city, &day, &Draft::from(&plan)).unwrap();
    assert!((checked.cost - plan.cost).abs() < 1e-9);
    assert_eq!(ids(&checked.routes[0]), ids(&plan.routes[0]));
    let driven = |plan: &Plan| plan.routes[0].steps.last().unwrap().driving_time;
    assert!((driven(&checked) - driven(&plan)).abs() < 1e-9);
}

#[test]
fn wrong_json_is_refused_by_its_field() {
    let (city, day) = scattered(3, 0);
    let json = day.to_json();
    assert_eq!(Day::from_json(json.replace("\"place\":2", "\"place\":2.0")).unwrap(), day);
    for (old, new, words) in [
        ("\"place\":2", "\"place\":2.5", "2.5 is not a whole number"),
        ("\"demand\"", "\"demnad\"", "stops: item 0: there is no field \"demnad\""),
        ("\"place\":2", "\"place\":-2", "stops: item 1: place: -2 is not"),
        (",\"place\":2", "", "\"place\" is missing"),
        ("ncfrs-day", "ncfrs-stop", "not \"ncfrs-day\""),
        ("]}]}", "]}", "cut off"),
    ] {
        assert_fails(Day::from_json(json.replace(old, new)), ErrorKind::InvalidInput, words);
    }
    let newer = json.replace("\"version\":2", "\"version\":4");
    assert_fails(Day::from_json(newer), ErrorKind::Unsupported, "of version 4");
    let with_matrix = r#"{"stops": [{"id": "depot"}], "distances": [[0]]}"#;
    assert_fails(Day::from_json(with_matrix), ErrorKind::InvalidInput, "a matrix");
    let edited = plan(&city, &day).to_json().replace("\"stops\":[", "\"stops\":[\"9\",");
    assert_fails(Plan::from_json(edited), ErrorKind::InvalidInput, "as a draft");
}
