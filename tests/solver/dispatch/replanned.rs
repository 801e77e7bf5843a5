//! These rules on a day that is planned again.

use fastrand::Rng;
use ncfrs::*;

use super::days::{dispatch_day, solved};
use super::oracle::{assert_accounts_for_every_order, broken};
use crate::locks;
use crate::support::*;

#[test]
fn with_no_events_every_rule_is_kept() {
    for seed in seeds(100) {
        let ((city, mut day), random) = (dispatch_day(!seed, 30), &mut Rng::with_seed(seed));
        let (Some(mut plan), mut now) = (solved(&city, &day, &steps(300), seed), 0.0) else {
            continue;
        };
        for _ in 0..3 {
            now += f64::from(random.u8(5..120));
            let mut replan = Replan::new(Draft::from(&plan));
            (replan.now, replan.on_schedule, replan.stable) = (Some(now), true, true);
            day.replan = Some(replan);
            plan = locks::solved(&city, &day, seed);
            assert_accounts_for_every_order(&day, &plan, seed);
            let mut kinds = broken(&city, &day, &plan);
            kinds.retain(|kind| {
                ![ViolationKind::MinStops, ViolationKind::MustBeUsed].contains(kind)
            });
            assert_eq!(kinds, [].into(), "day {seed} at {now}: {:?}", plan.warnings);
        }
    }
}

#[test]
fn after_events_a_rule_gives_way_only_with_a_warning() {
    let mut warned = 0;
    for seed in seeds(150) {
        let ((city, mut day), random) = (dispatch_day(seed, 30), &mut Rng::with_seed(seed));
        let Some(plan) = solved(&city, &day, &steps(300), seed) else { continue };
        let (mut replan, now) = (Replan::new(Draft::from(&plan)), f64::from(random.u8(30..250)));
        for route in plan.routes.iter().filter(|route| route.shift.is_none()) {
            let delay = if random.bool() { 0.0 } else { f64::from(random.u8(..30)) };
            for visit in route.visits.iter().take_while(|visit| visit.departure + delay <= now) {
                let mut report = StopReport::done(&visit.id, Some(visit.departure + delay));
                (report.vehicle, report.failed) =
                    (Some(route.vehicle.clone()), random.u8(..10) == 0);
                replan.stop_reports.push(report.clone());
                if report.failed {
                    break;
                }
            }
            match random.u8(..8) {
                0 => replan.broken_down.push(route.vehicle.clone()),
                1 => {
                    replan.vehicle_reports.push(VehicleReport::delayed(&route.vehicle, now + 30.0))
                }
                _ => {}
            }
        }
        let (cancelled, mut shorter) = (day.stops[random.usize(..30)].id.clone(), day.clone());
        let gone = shorter.remove_stop(&cancelled).unwrap();
        if replan.stop_reports.iter().all(|it| gone.iter().all(|&at| day.stops[at].id != it.id)) {
            day = shorter;
        }
        (replan.now, replan.stable) = (Some(now), random.bool());
        day.replan = Some(replan.clone());
        let new = locks::solved(&city, &day, seed);
        assert_accounts_for_every_order(&day, &new, seed);
        let mut kinds = broken(&city, &day, &new);
        // A vehicle that has broken down unloads nowhere, and the record is past mending.
        kinds.retain(|&kind| kind != ViolationKind::MustUnload || replan.broken_down.is_empty());
        kinds.retain(|&kind| kind != ViolationKind::Docks);
        let has_warning = new.warnings.iter().any(|it| it.starts_with("as things stand"));
        assert!(kinds.is_empty() || has_warning, "day {seed}: {kinds:?}");
        warned += usize::from(!kinds.is_empty());
    }
    assert!(warned > 0);
}

/// Van "1" has served stop "1" and is at stop "2", far from the rest. Van "2" is free.
fn under_way() -> (City, Day) {
    let (city, mut day) = (line(&[100.0, 110.0, -5.0]), day(&[0.0; 3], 9.0));
    (day.fleet[0].count, day.fleet[0].open_route) = (Some(2), true);
    let mut replan = Replan::new(Draft::new(vec![DraftRoute::new(["1", "2"])]));
    (replan.now, replan.on_schedule) = (Some(105.0), true);
    day.replan = Some(replan);
    (city, day)
}

#[test]
fn a_tie_to_a_stop_that_is_done_holds_the_rest_to_its_vehicle() {
    let (city, free) = under_way();
    assert_eq!(groups(&plan(&city, &free)), [vec!["1", "2"], vec!["3"]]);
    let (mut after, mut together) = (free.clone(), free);
    after.stops[2].after.push("1".into());
    [0, 2].into_iter().for_each(|at| together.stops[at].together = Some("pair".into()));
    for day in [after, together] {
        assert_eq!(groups(&plan(&city, &day)), [["1", "2", "3"]]);
    }
}

#[test]
fn an_alternative_is_tried_once_the_first_has_failed() {
    let (city, mut day) = under_way();
    [0, 2].into_iter().for_each(|at| day.stops[at].one_of = Some("parcel".into()));
    assert_eq!(groups(&plan(&city, &day)), [["1", "2"]]);
    day.replan.as_mut().unwrap().stop_reports.push(StopReport::failed("1", Some(100.0)));
    let plan = plan(&city, &day);
    assert_eq!((groups(&plan), left_out(&plan)), (vec![vec!["2"], vec!["3"]], vec![]));
}

#[test]
fn a_report_is_of_one_visit_to_an_order_that_is_split() {
    let (city, mut day) = (line(&[10.0]), day(&[25.0], 10.0));
    (day.stops[0].split, day.fleet[0].count, day.fleet[0].reload_places) =
        (true, Some(1), vec![0.into()]);
    let mut replan = Replan::new(Draft::from(&plan(&city, &day)));
    (replan.now, replan.stop_reports) = (Some(14.0), vec![StopReport::done("1", Some(13.0))]);
    day.replan = Some(replan);
    let times = Vec::from_iter(plan(&city, &day).routes[0].visits.iter().map(|it| it.departure));
    assert_eq!(times, [13.0, 33.0, 53.0]);
}
