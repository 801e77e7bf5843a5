use ncfrs::internals::io::Lossless;
use ncfrs::{Day, Stop, TypeTimes};

fn plain_day() -> Day {
    Day::new(vec![Stop::new("baker", 1, 4.0), Stop::new("grocer", 2, 5.0)], 10.0)
}

#[test]
fn a_day_needs_the_version_of_the_newest_field_that_it_uses() {
    let mut day = plain_day();
    day.stops[0].service_time = 5.0;
    assert_eq!(day.version(), 1);

    type Change = fn(&mut Day);
    let changes: [Change; 4] = [
        |day| day.cost_per_uneven_stops = 1.0,
        |day| day.stops[1].release_time = 3.0,
        |day| day.stops[1].type_times.push(TypeTimes::new("1", Some(2.0), None)),
        |day| day.fleet[0].deliveries_first = true,
    ];
    for change in changes {
        let mut day = plain_day();
        change(&mut day);
        assert_eq!(day.version(), 2, "{}", day.to_json());
    }
}

#[test]
fn a_document_keeps_the_version_that_it_was_released_with() {
    let mut day = plain_day();
    assert!(day.to_json().starts_with(r#"{"format":"ncfrs-day","version":2,"#));
    day.stops[0].release_time = 3.0;
    assert!(day.stops[0].to_json().starts_with(r#"{"format":"ncfrs-stop","version":1,"#));
}
