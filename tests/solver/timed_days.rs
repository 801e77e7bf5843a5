//! Days whose only rule of order is their windows have steps of their own.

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

/// A limit that binds no route sends the same day through the steps that know every rule.
fn assert_no_worse_than_rich_steps(change: impl Fn(&mut Day)) {
    let mut totals = [(0, 0.0); 2];
    for seed in 0..3 {
        let (city, mut day) = timed_day(seed);
        change(&mut day);
        for (unserved, cost) in &mut totals {
            let plan = solve(&city, &day, &steps(20_000)).unwrap();
            (*unserved, *cost) = (*unserved + plan.unserved.len(), *cost + plan.cost);
            day.fleet[0].max_distance = Some(1e9);
        }
    }
    let [timed, rich] = totals;
    assert!(timed.0 <= rich.0 + 1 && (timed.0 < rich.0 || timed.1 < 1.03 * rich.1), "{totals:?}");
}

#[test]
fn vans_of_one_type() {
    assert_no_worse_than_rich_steps(|_| {});
}

#[test]
fn a_mixed_fleet_with_skills_fixed_costs_and_a_limit_on_stops() {
    assert_no_worse_than_rich_steps(|day| {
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
        assert_no_worse_than_rich_steps(|day| {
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
    assert_no_worse_than_rich_steps(|day| day.fleet[0].count = Some(6));
}

#[test]
fn the_first_plan_keeps_to_the_windows_without_a_search() {
    let (city, day) = timed_day(0);
    let (classic, timely) = (solve(&city, &day, &steps(0)), solve(&city, &day, &steps(1)));
    assert!(timely.unwrap().stats.first_cost < classic.unwrap().cost);
}
