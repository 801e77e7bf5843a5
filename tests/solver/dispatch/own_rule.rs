//! What holds for a rule of the user's own.

use std::sync::Arc;
use std::sync::atomic::{AtomicUsize, Ordering};

use ncfrs::*;

use crate::support::*;

#[test]
fn it_forbids_routes_in_the_search_the_checker_and_the_quotes() {
    let (free, day) = scattered(60, 3);
    let city = free.with_rule(|route| {
        assert_eq!(route.vehicle, "");
        let marked = route.visits.iter().filter(|visit| visit.id.ends_with('0')).count();
        Ok(if marked > 1 || ids(route) == ["7"] || ids(route).contains(&"x") {
            Verdict::Forbidden
        } else {
            Verdict::Allowed
        })
    });
    let ruled = plan(&city, &day);
    assert!(ruled.unserved.is_empty());
    assert!(
        ruled.routes.iter().all(|it| ids(it).iter().filter(|id| id.ends_with('0')).count() <= 1)
    );
    assert_fails(
        check(&city, &day, &Draft::from(&plan(&free, &day))),
        ErrorKind::InvalidPlan,
        "own rule forbids",
    );
    let quoter = Quoter::new(&city, &day, &Draft::from(&ruled)).unwrap();
    let counts = ["x", "y"].map(|id| quoter.quote(&Stop::new(id, 1, 1.0).into(), 1).unwrap().len());
    assert_eq!(counts, [0, 1]);
    let alone = Day::new(vec![day.stops[6].clone()], 50.0);
    assert_eq!(left_out(&plan(&city, &alone)), [("7", UnservedCause::UserRule)]);
}

#[test]
fn no_cost_is_high_enough_to_leave_a_stop_out() {
    let (city, day) = scattered(30, 4);
    let plan = plan(&city.with_rule(|_| Ok(Verdict::Costs(1e15))), &day);
    assert_eq!((plan.unserved.len(), (plan.cost / 1e15).round()), (0, plan.routes.len() as f64));
}

#[test]
fn a_failure_ends_the_call_and_nothing_else() {
    let ((city, day), calls) = (scattered(60, 5), Arc::new(AtomicUsize::new(0)));
    let counter = calls.clone();
    let failing = city.with_rule(move |_| match counter.fetch_add(1, Ordering::Relaxed) {
        500 => Err(Error::new(ErrorKind::Io, "the tariff is gone")),
        _ => Ok(Verdict::Allowed),
    });
    let (mut options, token) = (steps(u64::MAX), CancelToken::new());
    options.cancel = Some(token.clone());
    assert_fails(
        solve(&failing, &day, &options),
        ErrorKind::Io,
        "the city's own rule failed: the tariff is gone",
    );
    assert_eq!((calls.load(Ordering::Relaxed), token.is_cancelled()), (501, false));
    let draft = Draft::from(&plan(&failing, &day));
    for cost in [-1.0, f64::NAN] {
        let city = city.with_rule(move |_| Ok(Verdict::Costs(cost)));
        assert_fails(
            evaluate(&city, &day, &draft),
            ErrorKind::InvalidInput,
            "which is not a number from 0",
        );
    }
}

#[test]
fn its_panic_reaches_the_caller_from_any_thread() {
    let ((city, day), calls) = (scattered(200, 5), AtomicUsize::new(0));
    let failing = city.with_rule(move |_| {
        assert!(calls.fetch_add(1, Ordering::Relaxed) != 2_000, "the rule's own fault");
        Ok(Verdict::Allowed)
    });
    let mut options = steps(200_000);
    options.threads = 2;
    let call = std::panic::AssertUnwindSafe(|| solve(&failing, &day, &options));
    assert!(std::panic::catch_unwind(call).is_err());
}

#[test]
fn it_is_asked_about_few_of_the_routes_that_the_search_tries() {
    let ((city, day), calls) = (scattered(300, 6), Arc::new(AtomicUsize::new(0)));
    let counter = calls.clone();
    let city = city.with_rule(move |_| {
        counter.fetch_add(1, Ordering::Relaxed);
        Ok(Verdict::Allowed)
    });
    solve(&city, &day, &steps(20_000)).unwrap();
    assert!((300..20_000).contains(&calls.load(Ordering::Relaxed)), "{calls:?}");
}
