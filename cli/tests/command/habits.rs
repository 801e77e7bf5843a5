//! `ncfrs learn`, and days that are solved with what it wrote.

use super::{Desk, copy_files};

const PAGE: &str = include_str!("../../../docs/habits.md");
const FLEET: &str = "--fleet fleet.csv --speed 30km/h";

fn desk() -> Desk {
    Desk::with("../samples/bakery")
}

#[test]
fn the_commands_of_the_manual_lead_from_drivers_lists_to_a_familiar_plan() {
    let (desk, mut printed) = (desk(), Vec::new());
    for command in PAGE.lines().filter_map(|line| line.strip_prefix("$ ncfrs ")) {
        let limit = if command.starts_with("solve") { "--iterations 5000" } else { "" };
        let outcome = desk.run(&format!("{command} {limit}"), 0);
        assert_eq!(outcome.err, "", "{command}");
        printed.push(outcome.out);
    }
    assert!(
        printed[0].starts_with("20 days from 2026-03-02") && printed[0].contains("shortest routes")
    );
    assert!(printed[1].contains("have their usual driver"), "{}", printed[1]);
    assert!(printed.last().unwrap().starts_with("21 days from"));
    let kept = |weight: &str| {
        let flags = format!("--habits habits.json --habit-weight {weight} --iterations 5000");
        desk.run(&format!("solve 2026-03-30.csv {FLEET} {flags} -o p.json"), 0);
        desk.json("p.json")["familiarity"]["drivers"].as_f64().unwrap()
    };
    assert!(kept("0") < 0.7 && kept("0.5") > 0.85);
}

#[test]
fn a_day_that_cannot_be_learnt_is_named_and_the_others_count() {
    let desk = desk();
    desk.write("march/2026-03-03.plan.csv", "this is no list");
    desk.write("march/2026-03-28.csv", "id,lat,lon\n");
    desk.write("march/spare.csv", &desk.read("march/2026-03-02.csv"));
    desk.write("march/spare.plan.csv", &desk.read("march/2026-03-02.plan.csv"));
    let told = desk.run(&format!("learn march {FLEET} -o habits.json -q"), 0).err;
    for words in [
        "03.plan.csv: this is no plan",
        "28.csv: it has no .plan",
        "spare.csv: the day has no date",
    ] {
        assert!(told.contains(words), "{told}");
    }
    assert_eq!(desk.json("habits.json")["days"].as_array().unwrap().len(), 19);
    desk.run(&format!("learn march/spare.csv --date 2026-04-01 {FLEET} -o one.json"), 0);
    assert_eq!(desk.json("one.json")["days"][0]["date"], "2026-04-01");
    assert!(desk.run("learn march -o none.json", 2).err.contains("no day could be learnt"));
    assert!(desk.run("learn absent -o none.json", 2).err.contains("absent: cannot be read"));
    assert!(
        desk.solve(&format!("2026-03-30.csv {FLEET} --habits fleet.csv"), 2)
            .err
            .contains("no habits")
    );
}

#[test]
fn a_date_among_the_times_comes_before_that_in_the_name() {
    let desk = desk();
    let window = "2026-05-04 08:00 - 2026-05-04 12:00";
    desk.write("2020-01-01.csv", &format!("id,x,y,window\ndepot,0,0,\na,1,1,{window}\n"));
    desk.write("2020-01-01.plan.csv", "vehicle,id\n1,a\n");
    assert!(
        desk.run("learn 2020-01-01.csv --speed 1 -o habits.json", 0).out.contains("2026-05-04")
    );
}

#[test]
fn a_city_bundle_brings_its_habits() {
    let desk = desk();
    let bundle = concat!(env!("CARGO_MANIFEST_DIR"), "/../models/city3000");
    copy_files(bundle.as_ref(), &desk.0.path().join("city"));
    let day = r#"{"vehicles": [{"vehicle_ids": ["ann", "bob"], "capacity": 9}],
        "stops": [{"id": "a", "x": 0.1, "y": 0.1}, {"id": "b", "x": 0.11, "y": 0.1}]}"#;
    let routes =
        r#"{"routes": [{"vehicle": "bob", "stops": ["a"]}, {"vehicle": "ann", "stops": ["b"]}]}"#;
    for (date, days) in [("2026-03-02", "1 day "), ("2026-03-03", "2 days ")] {
        desk.write(&format!("{date}.json"), day);
        desk.write(&format!("{date}.plan.json"), routes);
        let learnt = desk.run(&format!("learn {date}.json --city city -o city/habits.json"), 0);
        assert!(learnt.out.starts_with(days), "{}", learnt.out);
    }
    desk.write("2026-03-04.json", day);
    let solved = desk.run("solve 2026-03-04.json --city city --iterations 100", 0);
    assert!(solved.out.contains("Start: habits"), "{}", solved.out);
}
