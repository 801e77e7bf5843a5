//! The search for days with rules: its estimates, its starts and its limits.

use std::time::Duration;

use ncfrs::*;

use crate::support::*;

/// 90 stops with windows of an hour or four, and vans with a shift.
fn timed_day(seed: u64) -> (City, Day) {
    let (city, mut day) = scattered(90, seed);
    let mut random = fastrand::Rng::with_seed(seed);
    for stop in &mut day.stops {
        let opens = f64::from(random.u32(29_000..50_000));
        stop.window = Window::new(opens, opens + if random.bool() { 3600.0 } else { 14_400.0 });
        stop.service_time = 300.0;
    }
    (day.speed, day.fleet[0].shift) = (Some(0.2), Window::new(21_600.0, 64_800.0));
    (city, day)
}

/// A price on lateness that no stop may incur has the same day analysed at every change.
fn assert_estimates_lose_nothing(change: impl Fn(&mut Day)) {
    let mut totals = [(0, 0.0); 2];
    for seed in 0..3 {
        let (city, mut day) = timed_day(seed);
        change(&mut day);
        for (unserved, cost) in &mut totals {
            let plan = solve(&city, &day, &steps(8_000)).unwrap();
            assert_eq!(plan.stats.search, SearchUsed::General);
            (*unserved, *cost) = (*unserved + plan.unserved.len(), *cost + plan.cost);
            (day.stops[1].max_lateness, day.stops[1].cost_per_lateness) = (1e-3, 1.0);
        }
    }
    let [estimated, analysed] = totals;
    assert!(estimated.0 <= analysed.0 + 1, "{totals:?}");
    assert!(estimated.0 < analysed.0 || estimated.1 < 1.03 * analysed.1, "{totals:?}");
}

#[test]
fn vans_of_one_type() {
    assert_estimates_lose_nothing(|_| {});
}

#[test]
fn a_mixed_fleet_with_skills_fixed_costs_and_a_limit_on_stops() {
    assert_estimates_lose_nothing(|day| {
        let mut truck = day.fleet[0].clone();
        (truck.capacity, truck.fixed_cost, truck.cost_per_distance) = (vec![90.0], 500.0, 1.3);
        (truck.skills, truck.count) = (vec!["cold".to_owned()], Some(4));
        day.fleet[0].max_stops = Some(8);
        day.stops.iter_mut().step_by(9).for_each(|stop| stop.skills.clone_from(&truck.skills));
        day.fleet.push(truck);
    });
}

#[test]
fn times_in_seconds_since_1970() {
    const TODAY: f64 = 1.8e9;
    for outlier in [TODAY, 0.0] {
        assert_estimates_lose_nothing(|day| {
            day.fleet[0].shift = Window::ALWAYS;
            for (at, Stop { window, .. }) in day.stops.iter_mut().enumerate() {
                let midnight = if at == 0 { outlier } else { TODAY };
                *window = Window::new(window.start + midnight, window.end + midnight);
            }
        });
    }
}

#[test]
fn too_few_vans() {
    assert_estimates_lose_nothing(|day| day.fleet[0].count = Some(6));
}

#[test]
fn the_first_plan_keeps_to_the_windows_without_a_search() {
    let (city, day) = timed_day(0);
    let (classic, timely) = (solve(&city, &day, &steps(0)), solve(&city, &day, &steps(1)));
    assert!(timely.unwrap().stats.first_cost < classic.unwrap().cost);
}

#[test]
fn lunch_wages_returns_and_a_second_yard() {
    assert_estimates_lose_nothing(|day| {
        day.stops.iter_mut().step_by(3).for_each(|stop| stop.pickup = vec![6.0]);
        let van = &mut day.fleet[0];
        van.breaks.push(Break::new("lunch", Window::new(39_600.0, 46_800.0), 2700.0));
        (van.cost_per_time, van.max_duration) = (0.05, Some(30_000.0));
        let mut lorry = van.clone();
        (lorry.start, lorry.end) = (Terminal::At(7.into()), Terminal::None);
        (lorry.capacity, lorry.speed_factor) = (vec![80.0], 0.8);
        day.fleet.push(lorry);
    });
}

#[test]
fn rests_several_windows_and_setups() {
    assert_estimates_lose_nothing(|day| {
        (day.fleet[0].rest_after, day.fleet[0].rest_duration) = (Some(4000.0), 900.0);
        for stop in day.stops.iter_mut().step_by(4) {
            let own = std::mem::take(&mut stop.window);
            (stop.windows, stop.setup_time) = (vec![Window::new(25_000.0, 26_000.0), own], 200.0);
        }
    });
}

#[test]
fn every_seed_serves_all_urgent_stops_that_fit() {
    let (city, day) = stored("urgent-with-windows");
    for seed in 0..8 {
        let mut options = steps(100_000);
        (options.seed, options.start) = (seed, Start::Auto);
        let plan = solve(&city, &day, &options).unwrap();
        let priorities = plan.unserved.iter().map(|left| day.stops[left.stop].priority);
        let urgent = day.stops.iter().map(|stop| stop.priority).max();
        assert!(priorities.max() < urgent, "seed {seed}");
    }
}

#[test]
fn a_fleet_that_is_listed_van_by_van_gets_the_plan_of_one_type() {
    let (city, mut day) = timed_day(1);
    day.fleet[0].count = Some(14);
    let pooled = plan(&city, &day);
    day.fleet[0].count = Some(1);
    day.fleet = vec![day.fleet[0].clone(); 14];
    let listed = plan(&city, &day);
    assert_eq!((groups(&listed), listed.unserved.len()), (groups(&pooled), 0));
}

#[test]
fn with_no_time_at_all_an_unlimited_fleet_still_serves_every_shipment() {
    let (city, mut day) = scattered(6000, 3);
    day.stops.iter_mut().for_each(|stop| stop.demand.clear());
    day.shipments = (0..3000).map(|at| Shipment::new(2 * at, 2 * at + 1, 5.0)).collect();
    day.fleet[0].max_duration = Some(20_000.0);
    let mut options = Options::default();
    options.time_limit = Some(Duration::ZERO);
    assert_eq!(left_out(&solve(&city, &day, &options).unwrap()), []);
}

#[test]
fn the_network_and_savings_start_a_day_with_two_depots_and_shipments() {
    let (city, mut day) = timed_day(2);
    day.fleet.push(day.fleet[0].clone());
    day.fleet[1].start = Terminal::At(5.into());
    day.stops[..2].iter_mut().for_each(|stop| stop.window = Window::ALWAYS);
    day.shipments.push(Shipment::new(0, 1, 2.0));
    for (start, used) in
        [(Start::Network, StartUsed::Network), (Start::Savings, StartUsed::Savings)]
    {
        let mut options = steps(100);
        options.start = start;
        let plan = solve(&city, &day, &options).unwrap();
        assert_eq!((plan.stats.start, plan.unserved.len()), (used, 0));
    }
}

#[test]
fn a_plan_says_which_search_made_it() {
    let search = |stops, mode| {
        let ((city, day), mut options) = (scattered(stops, 0), steps(100));
        options.mode = mode;
        Plan::from_json(solve(&city, &day, &options).unwrap().to_json()).unwrap().stats.search
    };
    let found = [search(30, Mode::Refine), search(5, Mode::Refine), search(30, Mode::OneShot)];
    assert_eq!(found, [SearchUsed::Plain, SearchUsed::Exact, SearchUsed::None]);
}
