//! Driving times that depend on the time of day.

use fastrand::Rng;
use ncfrs::*;

use crate::support::*;

/// One stop, 60 away, and half the speed from 100 to 200.
fn jam() -> (City, Day) {
    let mut day = day(&[1.0], 9.0);
    day.periods = vec![Period::new(100.0, 0.5), Period::new(200.0, 1.0)];
    (line(&[60.0]), day)
}

fn matrix(size: usize, entry: f64) -> Matrix {
    Matrix::new(size, vec![entry; size * size]).unwrap()
}

/// When a van that cannot wait reaches the first stop.
fn arrival(city: &City, day: &Day, departure: f64) -> f64 {
    let mut day = day.clone();
    day.fleet[0].shift = Window::new(departure, departure);
    day.stops[0].window = Window::new(0.0, 0.0);
    let plan = evaluate(city, &day, &Draft::new(vec![DraftRoute::new(["1"])])).unwrap();
    assert_eq!(plan.routes[0].departure, departure);
    plan.routes[0].visits[0].arrival
}

#[test]
fn the_pace_changes_part_way_along_a_leg() {
    let (city, mut day) = jam();
    let arrivals = [0.0, 70.0, 100.0, 180.0, 1070.0].map(|at| arrival(&city, &day, at));
    assert_eq!(arrivals, [60.0, 160.0, 210.0, 250.0, 1130.0]);
    day.periods_repeat = Some(1000.0);
    assert_eq!([1070.0, 7e9 + 180.0].map(|at| arrival(&city, &day, at)), [1160.0, 7e9 + 250.0]);
}

#[test]
fn a_leg_may_last_very_many_rounds_of_periods() {
    let (_, mut day) = jam();
    (day.periods, day.periods_repeat) =
        (vec![Period::new(0.0, 0.5), Period::new(1.0, 1.5)], Some(2.0));
    assert!((arrival(&line(&[1e12]), &day, 0.0) / 1e12 - 1.0).abs() < 1e-11);
    day.fleet[0].cost_per_time = 1.0;
    assert!((plan(&line(&[1e12]), &day).duration / 2e12 - 1.0).abs() < 1e-11);
}

#[test]
fn arrival_never_falls_as_departure_rises() {
    for seed in seeds(60) {
        let (random, mut from) = (&mut Rng::with_seed(seed), 0.0);
        let period = |_| {
            from += f64::from(random.u8(1..40));
            match random.u8(..8) {
                0 => (from, Pace::Durations(matrix(2, 0.0))),
                1..4 => (from, Pace::SpeedFactor(0.05 + 3.0 * random.f64())),
                _ => (from, Pace::Durations(matrix(2, 300.0 * random.f64()))),
            }
        };
        let all = (0..1 + seed % 6).map(period).collect();
        let periods = Periods::new(all, (seed % 2 == 1).then_some(from + 9.0)).unwrap();
        let city = city_of(
            Geography::builder().distances(matrix(2, 50.0)).periods(periods).build().unwrap(),
        );
        let mut day = day(&[1.0], 9.0);
        day.fleet[0].open_route = true;
        let arrivals = (0..300).map(|at| arrival(&city, &day, 1.25 * f64::from(at)));
        let arrivals = Vec::from_iter(arrivals);
        assert!(arrivals.is_sorted_by(|a, b| *a <= b + 1e-9), "seed {seed}: {arrivals:?}");
    }
}

#[test]
fn a_van_leaves_before_the_jam_or_after_it() {
    let (city, mut day) = jam();
    (day.fleet[0].cost_per_time, day.stops[0].service_time) = (1.0, 10.0);
    let mut times = |shift: Window| {
        day.fleet[0].shift = shift;
        let route = &plan(&city, &day).routes[0];
        (route.departure, route.end)
    };
    assert_eq!(times(Window::new(50.0, 1000.0)), (200.0, 330.0));
    assert_eq!(times(Window::new(0.0, 250.0)), (0.0, 160.0));
}

#[test]
fn a_break_is_taken_where_the_traffic_is_slowest() {
    let (city, mut day) = jam();
    day.periods = vec![Period::new(20.0, 0.1), Period::new(50.0, 1.0)];
    day.fleet[0].breaks.push(Break::new("tea", Window::new(0.0, 200.0), 30.0));
    day.stops[0].window = Window::new(0.0, 90.0);
    let route = &plan(&city, &day).routes[0];
    let Step { kind, arrival, distance, .. } = route.steps[1];
    assert_eq!((kind, arrival, route.end), (StepKind::Break, 20.0, 150.0));
    assert!((distance - 20.0).abs() < 1e-9);
}

#[test]
fn a_stop_that_only_the_jam_makes_late_is_left_out_and_quoted_no_place() {
    let (city, mut day) = jam();
    (day.fleet[0].shift.start, day.stops[0].window) = (70.0, Window::new(0.0, 159.0));
    let plan = plan(&city, &day);
    assert_eq!(left_out(&plan), [("1", UnservedCause::TimeWindow)]);
    assert!(plan.unserved[0].reason.contains("earliest arrival is 160"));

    let order = Order::from(day.stops.remove(0));
    let windows = [159.0, 160.0].map(|end| Window::new(0.0, end));
    let quotes =
        Quoter::new(&city, &day, &Draft::default()).unwrap().quote_windows(&order, &windows);
    let arrivals = quotes.unwrap().into_iter().map(|quote| quote.map(|it| it.arrival));
    assert_eq!(Vec::from_iter(arrivals), [None, Some(160.0)]);
}

#[test]
fn a_van_that_is_sent_out_again_drives_in_the_traffic_of_now() {
    let (city, mut day) = (line(&[10.0, 30.0]), jam().1);
    day.fleet[0].count = Some(1);
    let mut replan = Replan::new(Draft::from(&plan(&city, &day)));
    (replan.now, replan.on_schedule) = (Some(110.0), true);
    day.stops.push(Stop::new("2", 2, 0.0));
    day.replan = Some(replan);
    let route = &plan(&city, &day).routes[0];
    assert_eq!(route.visits[1].arrival, 170.0);
    assert_eq!(route.steps.last().unwrap().driving_time, 20.0 + 60.0 + 45.0);
}

#[test]
fn a_profile_has_its_own_periods_or_else_the_days_or_else_the_citys() {
    let factor = |factor| Periods::new(vec![(0.0, Pace::SpeedFactor(factor))], None).unwrap();
    let mut lorry = Profile::default();
    lorry.durations = Some(matrix(2, 90.0));
    let roads = Geography::builder().distances(matrix(2, 60.0)).periods(factor(0.5));
    let roads = roads.profile("lorry", lorry).profile_periods("bicycle", Periods::default());
    let (city, mut day) = (city_of(roads.build().unwrap()), day(&[1.0], 9.0));
    for (periods, times) in
        [(vec![], [120.0, 180.0, 60.0]), (vec![Period::new(0.0, 2.0)], [30.0, 45.0, 60.0])]
    {
        day.periods = periods;
        let arrivals = [None, Some("lorry"), Some("bicycle")].map(|profile| {
            day.fleet[0].profile = profile.map(str::to_owned);
            arrival(&city, &day, 0.0)
        });
        assert_eq!(arrivals, times);
    }
}

#[test]
fn a_road_that_any_period_lacks_is_missing() {
    let all =
        [(0.0, 5.0), (500.0, f64::INFINITY)].map(|(at, leg)| (at, Pace::Durations(matrix(2, leg))));
    let roads = Geography::builder()
        .distances(matrix(2, 5.0))
        .periods(Periods::new(all.into(), None).unwrap());
    let plan = plan(&city_of(roads.build().unwrap()), &day(&[1.0], 9.0));
    assert_eq!(left_out(&plan), [("1", UnservedCause::Unreachable)]);
}

#[test]
fn equal_matrices_are_held_once_and_a_city_grows_in_every_period() {
    let all = [(0.0, 10.0), (100.0, 20.0), (200.0, 10.0)];
    let all = all.map(|(from, leg)| (from, Pace::Durations(matrix(1, leg)))).into();
    let roads =
        Geography::builder().distances(matrix(1, 0.0)).periods(Periods::new(all, None).unwrap());
    let city = city_of(roads.build().unwrap());
    let entries =
        |at: usize| city.periods().unwrap().all()[at].1.durations().unwrap().entries().as_ptr();
    assert_eq!(entries(0), entries(2));

    let mut new =
        NewLocation::new(None, None).with_legs(None, MatrixKind::Distances, vec![5.0], vec![5.0]);
    for (period, leg) in [10.0, 20.0, 8.0].into_iter().enumerate() {
        let words = format!("durations in period {}, but it has none", period + 1);
        assert_fails(
            city.with_locations(&[new.clone()]).map(drop),
            ErrorKind::InvalidInput,
            &words,
        );
        new = new.with_period_legs(None, period, vec![leg], vec![leg]);
    }
    let (city, day) = (city.with_locations(&[new]).unwrap(), day(&[1.0], 9.0));
    assert_eq!([0.0, 95.0, 200.0].map(|at| arrival(&city, &day, at)), [10.0, 110.0, 208.0]);
}

#[test]
fn faulty_periods_are_named() {
    let (slow, of_size) = (|| Pace::SpeedFactor(0.5), |size| Pace::Durations(matrix(size, 1.0)));
    for (all, repeat, words) in [
        (vec![(9.0, slow()), (9.0, slow())], None, "period 2 begins at 9, but period 1 at 9"),
        (vec![(9.0, slow())], Some(9.0), "period 1 begins at 9, but the periods repeat after 9"),
        (vec![(f64::NAN, slow())], None, "period 1: from is NaN"),
        (vec![(0.0, slow()), (1.0, Pace::SpeedFactor(0.0))], None, "period 2: speed factor is 0"),
        (
            vec![(0.0, of_size(2)), (1.0, of_size(3))],
            None,
            "period 2 has 3 rows, but that of period 1 has 2",
        ),
        (vec![], Some(9.0), "there are none"),
    ] {
        assert_fails(Periods::new(all, repeat), ErrorKind::InvalidInput, words);
    }
    let roads = |size| {
        let periods = Periods::new(vec![(0.0, of_size(size))], None).unwrap();
        Geography::builder().distances(matrix(2, 1.0)).periods(periods)
    };
    assert_fails(roads(3).build(), ErrorKind::InvalidInput, "the matrix of period 1 has 3 rows");
    let mut lorry = Profile::default();
    lorry.durations = Some(matrix(2, 1.0));
    assert_fails(
        roads(2).profile("lorry", lorry).build(),
        ErrorKind::InvalidInput,
        "profile \"lorry\"; give it periods",
    );
}

#[test]
fn equal_periods_give_the_plan_of_none_and_real_ones_a_plan_that_holds_in_them() {
    for seed in seeds(6) {
        let ((city, mut day), random) = (scattered(80, seed), &mut Rng::with_seed(seed));
        for stop in &mut day.stops {
            let opens = 1500.0 + 3000.0 * random.f64();
            stop.window = Window::new(opens, opens + 400.0);
        }
        day.fleet[0].cost_per_time = (seed % 2) as f64;
        let usual = plan(&city, &day);
        day.periods = vec![Period::new(2000.0, 1.0), Period::new(3500.0, 1.0)];
        assert_eq!(plan(&city, &day).routes, usual.routes);

        day.periods[0].speed_factor = 0.5;
        let late = evaluate(&city, &day, &Draft::from(&usual)).unwrap().violations;
        assert!(late.iter().any(|fault| fault.kind == ViolationKind::TimeWindow));
        assert!(plan(&city, &day).unserved.is_empty());
    }
}
