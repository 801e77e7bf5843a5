//! Limits, seeds, threads, progress and cancelling.

use std::time::Duration;

use ncfrs::*;

use crate::support::*;

/// Long enough that a test which waited for it would be noticed.
const AN_HOUR: Duration = Duration::from_secs(3600);

#[test]
fn the_same_seed_threads_and_steps_give_the_same_plan() {
    // Threads are rivals on the small day and share out regions on the large one.
    for (stops, threads) in [(60, 1), (60, 3), (600, 1), (600, 3)] {
        let (city, day) = scattered(stops, 1);
        let routes = |seed| {
            let mut options = steps(20_000);
            (options.threads, options.seed, options.time_limit) = (threads, seed, Some(AN_HOUR));
            let plan = solve(&city, &day, &options).unwrap();
            assert_eq!(
                (plan.stats.iterations, plan.stats.stopped_by),
                (20_000, StopCause::Iterations)
            );
            assert!(plan.cost < plan.stats.first_cost);
            plan.routes
        };
        assert_eq!(routes(1), routes(1));
        assert!(stops < 100 || routes(1) != routes(2));
    }
}

#[test]
fn a_time_limit_ends_a_day_that_has_no_full_plan() {
    let (city, mut day) = scattered(300, 2);
    let mut options = steps(u64::MAX);
    (day.fleet[0].count, options.time_limit) = (Some(29), Some(Duration::from_millis(20)));
    assert_eq!(solve(&city, &day, &options).unwrap().stats.stopped_by, StopCause::TimeLimit);
    options.time_limit = Some(Duration::ZERO);
    assert_eq!(solve(&city, &day, &options).unwrap().routes.len(), 29);
}

#[test]
fn patience_ends_a_search_that_finds_nothing_better() {
    let (city, day) = scattered(14, 3);
    let mut options = steps(u64::MAX);
    options.patience = Some(Duration::from_millis(5));
    assert_eq!(solve(&city, &day, &options).unwrap().stats.stopped_by, StopCause::NoImprovement);
}

#[test]
fn a_cancelled_solve_returns_its_best_plan_and_leaves_others_running() {
    let (city, day) = scattered(400, 4);
    let (token, mut huge) = (CancelToken::new(), steps(u64::MAX));
    (huge.cancel, huge.threads, huge.time_limit) = (Some(token.clone()), 2, Some(AN_HOUR));
    std::thread::scope(|scope| {
        let running = scope.spawn(|| solve(&city, &day, &huge).unwrap());
        let small = plan(&city, &day);
        token.cancel();
        let cancelled = running.join().unwrap();
        assert_eq!((small.stats.threads, small.stats.stopped_by), (1, StopCause::Iterations));
        assert_eq!(
            (cancelled.stats.threads, cancelled.stats.stopped_by),
            (2, StopCause::Cancelled)
        );
        assert_eq!(cancelled.unserved, []);
    });
}

#[test]
fn an_endless_search_that_is_cancelled_has_a_plan_that_has_cooled() {
    const STEPS: u64 = 400_000;
    let ((city, day), token, mut endless) =
        (scattered(400, 4), CancelToken::new(), steps(u64::MAX));
    endless.cancel = Some(token.clone());
    let cancelled = solve_with_progress(&city, &day, &endless, |progress| {
        if progress.iterations >= STEPS {
            token.cancel();
        }
    });
    let brief = solve(&city, &day, &steps(STEPS / 4)).unwrap();
    assert!(cancelled.unwrap().cost < 1.005 * brief.cost);
}

#[test]
fn progress_comes_on_the_callers_thread_and_never_worsens() {
    let ((city, day), caller) = (scattered(300, 5), std::thread::current().id());
    let (mut options, mut reports) = (steps(100_000), Vec::new());
    options.threads = 2;
    let plan = solve_with_progress(&city, &day, &options, |progress| {
        assert_eq!(std::thread::current().id(), caller);
        reports.push(*progress);
    });
    let last = reports.last().unwrap();
    assert_eq!((last.cost, last.fraction), (plan.unwrap().cost, 1.0));
    assert!(
        reports.len() >= 2
            && reports.windows(2).all(|pair| pair[1].cost <= pair[0].cost * (1.0 + 1e-6))
    );
}

#[test]
fn plans_so_far_are_whole_and_get_better() {
    let ((city, mut day), token, mut endless) =
        (scattered(300, 5), CancelToken::new(), steps(u64::MAX));
    day.stops[7].demand = vec![1e6];
    for threads in [1, 2] {
        let (token, mut plans) = (token.child(), Vec::new());
        (endless.cancel, endless.threads) = (Some(token.clone()), threads);
        let last = solve_with_plans(&city, &day, &endless, |progress, plan| {
            if let Some(plan) = plan {
                assert!((plan.cost / progress.cost - 1.0).abs() < 1e-5);
                assert_eq!(plan.stats.iterations, progress.iterations);
                plans.push(plan);
            }
            if plans.len() == 2 {
                token.cancel();
            }
        });
        assert!(plans[0].cost > plans[1].cost && plans[1].cost >= last.unwrap().cost);
        for plan in &plans {
            assert_eq!(check(&city, &day, &Draft::from(plan)).unwrap().cost, plan.cost);
            assert_eq!((plan.unserved.len(), plan.stats.search), (1, SearchUsed::Plain));
        }
    }
}

#[test]
fn a_batch_gives_each_day_its_own_result() {
    let (city, good) = scattered(40, 6);
    let mut bad = good.clone();
    bad.stops[0].demand[0] = -1.0;
    let mut options = steps(5_000);
    options.threads = 2;
    let results = solve_batch(&city, [&good, &bad, &good], &options).unwrap();
    assert_eq!(results[0].as_ref().unwrap().routes, plan(&city, &good).routes);
    assert!(results[1].is_err() && results[2].is_ok());
}

#[test]
fn savings_shapes_long_routes_only_for_a_search_with_steps_to_repair_them() {
    let (city, mut day) = scattered(200, 3);
    let first_cost =
        |day: &Day, iterations| solve(&city, day, &steps(iterations)).unwrap().stats.first_cost;
    assert_eq!(first_cost(&day, 3_600), first_cost(&day, 1));
    day.fleet[0].capacity = vec![200.0];
    assert_eq!(first_cost(&day, 3_599), first_cost(&day, 1));
    assert!(first_cost(&day, 1) <= first_cost(&day, 0));
    assert!(first_cost(&day, 3_600) > first_cost(&day, 0));
}

#[test]
fn a_search_long_enough_for_patches_keeps_to_its_steps_its_fleet_and_its_reports() {
    let (city, mut day) = scattered(230, 1);
    let short = solve(&city, &day, &steps(20_000)).unwrap();
    day.fleet[0].count = Some(short.routes.len());
    let (mut options, mut costs) = (steps(360_000), Vec::new());
    options.threads = 2;
    let plan = solve_with_progress(&city, &day, &options, |now| costs.push(now.cost)).unwrap();
    assert_eq!((plan.stats.iterations, plan.unserved.len()), (360_000, 0));
    assert!(plan.cost < short.cost);
    assert!(costs.iter().all(|&cost| cost > plan.cost * (1.0 - 1e-5)), "{costs:?}");
}

#[test]
fn crossed_plans_of_a_timed_day_keep_to_a_mixed_fleet_and_come_out_the_same_again() {
    let (city, mut day) = scattered(160, 2);
    for (number, stop) in day.stops.iter_mut().enumerate() {
        let opens = 1e4 + 400.0 * (number * 7 % 16) as f64;
        stop.window = Window::new(opens, opens + 3000.0);
    }
    let load: f64 = day.stops.iter().map(|stop| stop.demand[0]).sum();
    day.fleet = vec![day.fleet[0].clone(); 2];
    for (vehicle, (id, share)) in day.fleet.iter_mut().zip([("van", 9.0), ("truck", 6.0)]) {
        (vehicle.id, vehicle.capacity, vehicle.count) = (id.into(), vec![load / share], Some(4));
    }
    let short = solve(&city, &day, &steps(20_000)).unwrap();
    let mut options = steps(300_000);
    options.threads = 3;
    let [plan, again] = [(); 2].map(|()| solve(&city, &day, &options).unwrap());
    assert_eq!((plan.stats.iterations, plan.unserved.len()), (300_000, 0));
    assert!(plan.cost < short.cost);
    assert_eq!(plan.routes, again.routes);
}
