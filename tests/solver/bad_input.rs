use ncfrs::*;

use crate::support::*;

#[test]
fn a_bad_day_is_refused_by_name() {
    type Spoil = fn(&mut Day);
    let cases: [(Spoil, &str); 12] = [
        (|day| day.stops[1].demand[0] = -2.0, "stop \"2\": demand is -2"),
        (|day| day.stops[0].demand[0] = f64::NAN, "stop \"1\": demand is NaN"),
        (|day| day.stops[0].demand.push(1.0), "demand has 2 dimensions"),
        (|day| day.stops[0].place = Place::Location(9), "stop \"1\": location 9 is unknown"),
        (|day| day.stops[0].place = Place::LocationId("x".into()), "location \"x\" is unknown"),
        (|day| day.stops[0].place = Point::new(f64::INFINITY, 0.0).into(), "x is inf"),
        (
            |day| day.stops[1].window = Window::new(9.0, 8.0),
            "time window ends at 8, before it starts at 9",
        ),
        (|day| day.fleet[0].capacity[0] = -1.0, "vehicle type \"1\": capacity is -1"),
        (|day| day.fleet[0].max_duration = Some(f64::NAN), "max duration is NaN"),
        (|day| day.fleet.clear(), "no vehicles"),
        (|day| day.speed = Some(0.0), "speed is 0"),
        (|day| day.depot = Some(Place::Location(3)), "the depot: location 3"),
    ];
    for (spoil, words) in cases {
        let mut day = day(&[1.0, 1.0], 5.0);
        spoil(&mut day);
        assert_fails(solve(&line(&[1.0, 2.0]), &day, &steps(0)), ErrorKind::InvalidInput, words);
    }
}

#[test]
fn a_bad_city_is_refused_by_name() {
    let invalid = ErrorKind::InvalidInput;
    let two = || Geography::builder().points(Metric::Euclidean, vec![Point::default(); 2]);
    assert_fails(Matrix::new(2, vec![0.0; 3]), invalid, "needs 4 entries, not 3");
    assert_fails(Matrix::new(2, vec![0.0, -1.0, 1.0, 0.0]), invalid, "location 0 to location 1");
    assert_fails(Matrix::new(usize::MAX, Vec::new()), invalid, "past the limit");
    assert_fails(Geography::planar(Vec::new()), invalid, "not 0");
    assert_fails(Geography::geographic(vec![Point::lat_lon(139.7, 35.7)]), invalid, "swapped");
    assert_fails(two().ids(vec!["a".into()]).build(), invalid, "2 points but 1 ids");
    assert_fails(two().ids(vec!["a".into(); 2]).build(), invalid, "both have the id \"a\"");
    assert_fails(two().depot(2).build(), invalid, "the depot is location 2");
}

#[test]
fn a_matrix_has_no_row_for_a_new_address() {
    let day = Day::new(vec![Stop::new("new", Point::new(1.0, 1.0), 1.0)], 1.0);
    assert_fails(
        solve(&roads([[0.0; 2]; 2]), &day, &steps(0)),
        ErrorKind::InvalidInput,
        "stop \"new\"",
    );
}

#[test]
fn windows_on_the_earth_need_a_speed() {
    let city = city_of(Geography::geographic(vec![Point::lat_lon(48.0, 11.0); 2]).unwrap());
    let mut day = day(&[1.0], 1.0);
    assert!(!plan(&city, &day).has_times);
    day.stops[0].window = Window::new(0.0, 9.0);
    assert_fails(solve(&city, &day, &steps(0)), ErrorKind::InvalidInput, "needs a speed");
}
