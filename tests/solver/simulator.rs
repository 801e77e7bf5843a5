//! Drives random days with every rule through a day of events, and keeps its own record of them.

use std::collections::{BTreeMap, BTreeSet};

use fastrand::Rng;
use ncfrs::io::{PlanFormat, Report, parse_draft};
use ncfrs::*;

use crate::every_rule::random_day;
use crate::locks::{solved, without_the_last};
use crate::support::*;

/// A vehicle and its shift.
type Driver = (String, Option<usize>);

/// A stop's id, whether it failed, and when it was left.
type Call = (String, bool, f64);

/// What has happened.
#[derive(Default)]
struct World {
    seed: u64,
    has_all_roads: bool,
    now: f64,
    calls: BTreeMap<Driver, Vec<Call>>,
    /// For each stop whose goods have left the depot, their vehicle.
    goods: BTreeMap<String, String>,
    /// The stops that have failed, and the deliveries of those that are pickups.
    given_up: BTreeSet<String>,
    broken_down: BTreeSet<String>,
    /// The vehicles that have said where they are.
    seen: BTreeSet<String>,
    replan: Replan,
}

fn driver(route: &Route) -> Driver {
    (route.vehicle.clone(), route.shift)
}

fn is_call(step: &&Step) -> bool {
    matches!(step.kind, StepKind::Stop | StepKind::Failed)
}

fn calls(day: &Day, route: &Route) -> Vec<Call> {
    let call = |it: &Step| {
        (day.stops[it.index.unwrap()].id.clone(), it.kind == StepKind::Failed, it.departure)
    };
    route.steps.iter().filter(is_call).map(call).collect()
}

fn has_goods(stop: &Stop) -> bool {
    stop.demand.iter().any(|&load| load > 0.0)
}

impl World {
    /// Drives one route until now, and reports what it does.
    fn drive(&mut self, day: &Day, route: &Route, random: &mut Rng) {
        let (name, made) = (&route.vehicle, self.calls.entry(driver(route)).or_default());
        let delay = if random.bool() { 0.0 } else { f64::from(random.u8(..40)) };
        let behind =
            route.steps.iter().enumerate().filter(|(_, step)| is_call(step)).take(made.len());
        let mut ahead = route.steps[behind.last().map_or(0, |(at, _)| at + 1)..].to_vec();
        let is_alone = |step: &Step| {
            step.stop().is_some_and(|stop| {
                day.shipments.iter().all(|it| it.pickup != stop && it.delivery != stop)
            })
        };
        if let Some(at) = ahead.windows(2).position(|pair| pair.iter().all(is_alone))
            && ahead[at].departure < ahead[at + 1].departure
            && random.u8(..4) == 0
        {
            (ahead[at].index, ahead[at + 1].index) = (ahead[at + 1].index, ahead[at].index);
        }
        let mut loaded = Vec::new();
        for (at, step) in ahead.iter().enumerate() {
            if matches!(step.kind, StepKind::Start | StepKind::Reload) {
                let trip = ahead[at + 1..].iter().take_while(|it| it.kind != StepKind::Reload);
                loaded.extend(
                    trip.filter_map(Step::stop).filter(|&stop| has_goods(&day.stops[stop])),
                );
            }
            let (Some(stop), left) = (step.stop(), step.departure + delay) else { continue };
            if left > self.now {
                break;
            }
            let (id, failed) = (&day.stops[stop].id, random.u8(..10) == 0);
            let report = if failed { StopReport::failed } else { StopReport::done };
            self.replan.stop_reports.push(report(id, Some(left)));
            made.push((id.clone(), failed, left));
            self.given_up.extend(failed.then(|| id.clone()));
            self.goods.extend(loaded.drain(..).map(|it| (day.stops[it].id.clone(), name.clone())));
            if let Some(shipment) = day.shipments.iter().find(|it| it.pickup == stop) {
                if failed {
                    self.given_up.insert(day.stops[shipment.delivery].id.clone());
                    break;
                }
                self.goods.insert(day.stops[shipment.delivery].id.clone(), name.clone());
            }
        }
        let next = route.steps.iter().filter(is_call).nth(made.len()).and_then(|step| step.point);
        let (is_out, has_begun) = (route.departure + delay < self.now, !made.is_empty());
        let has_shifts = route.shift.is_some();
        match (random.u8(..12), next) {
            (0, _) if !has_shifts || is_out => _ = self.broken_down.insert(name.clone()),
            (1 | 2, Some(Point { x, y })) if is_out && !has_shifts => {
                self.replan.vehicle_reports.push(VehicleReport::at(name, Point::new(x + 1.5, y)));
                self.seen.insert(name.clone());
            }
            (3, _) => {
                self.replan.vehicle_reports.push(VehicleReport::delayed(name, self.now + 30.0))
            }
            (4, _) if !has_begun && !has_shifts && !self.seen.contains(name) => {
                self.replan.vehicle_reports.push(VehicleReport::not_left(name));
            }
            _ => {}
        }
    }

    /// Holds a new plan to what has happened.
    fn judge(&self, day: &Day, plan: &Plan) {
        let seed = self.seed;
        let served = plan.routes.iter().flat_map(|route| &route.visits).map(|visit| visit.stop);
        let mut listed = Vec::from_iter(served.chain(plan.unserved.iter().map(|left| left.stop)));
        listed.sort_unstable();
        assert!(
            listed.into_iter().eq(0..day.stops.len()),
            "day {seed}: an order is lost or doubled"
        );
        for (key, made) in self.calls.iter().filter(|(_, made)| !made.is_empty()) {
            let route = plan.routes.iter().find(|route| driver(route) == *key);
            let told = route.map(|route| calls(day, route)).unwrap_or_default();
            let is_same =
                |(a, b): (&Call, &Call)| (&a.0, a.1) == (&b.0, b.1) && (a.2 - b.2).abs() < 1e-6;
            assert!(
                told.len() >= made.len() && told.iter().zip(made).all(is_same),
                "day {seed}: {key:?} made {made:?}, not {told:?}"
            );
        }
        for route in &plan.routes {
            let open = &calls(day, route)[self.calls.get(&driver(route)).map_or(0, Vec::len)..];
            assert!(
                open.iter().all(|call| call.2 >= self.now - 1e-6),
                "day {seed}: {open:?} are past"
            );
            assert!(
                open.is_empty() || !self.broken_down.contains(&route.vehicle),
                "day {seed}: it has broken down"
            );
            for (id, ..) in open {
                let carrier = self.goods.get(id).filter(|name| !self.broken_down.contains(*name));
                assert!(
                    carrier.is_none_or(|name| *name == route.vehicle),
                    "day {seed}: {id} changes vehicle"
                );
            }
            let follows = |pair: &[Step]| {
                pair[0].departure <= pair[1].arrival + 1e-6
                    && pair[0].distance <= pair[1].distance + 1e-6
            };
            assert!(
                route.steps.windows(2).all(follows),
                "day {seed}: {:?} goes back",
                driver(route)
            );
        }
        for left in &plan.unserved {
            let carrier = self.goods.get(&left.id).filter(|name| !self.broken_down.contains(*name));
            // A second try at a failed stop takes time that the earlier plan did not have.
            let own = plan.routes.iter().filter(|route| Some(&route.vehicle) == carrier);
            let tries_again =
                own.flat_map(|route| &route.visits).any(|visit| self.given_up.contains(&visit.id));
            let has_reason = self.given_up.contains(&left.id) || tries_again || !self.has_all_roads;
            assert!(carrier.is_none() || has_reason, "day {seed}: {left:?} is on board");
        }
    }

    /// The kinds and times of each route's steps, up to its last reported call.
    fn past(&self, plan: &Plan) -> BTreeMap<Driver, Vec<(StepKind, [f64; 3])>> {
        let of_route = |route: &Route| {
            let made = self.calls.get(&driver(route)).map_or(0, Vec::len);
            let last =
                route.steps.iter().enumerate().filter(|(_, step)| is_call(step)).take(made).last();
            let steps = route.steps[..last.map_or(0, |(at, _)| at + 1)].iter();
            (
                driver(route),
                steps.map(|it| (it.kind, [it.arrival, it.waiting, it.departure])).collect(),
            )
        };
        plan.routes.iter().map(of_route).collect()
    }
}

/// Adds the stops of the whole day that are in this range, and their shipments.
fn take_orders(day: &mut Day, whole: &Day, new: std::ops::Range<usize>) {
    let offset = new.start - day.stops.len();
    day.stops.extend_from_slice(&whole.stops[new.clone()]);
    for each in
        whole.shipments.iter().filter(|it| new.contains(&it.pickup) && new.contains(&it.delivery))
    {
        let mut shipment = each.clone();
        (shipment.pickup, shipment.delivery) = (each.pickup - offset, each.delivery - offset);
        day.shipments.push(shipment);
    }
}

fn comes_back_from_its_files(city: &City, day: &Day, plan: &Plan, seed: u64) {
    let report = Report::new(plan, city, day);
    assert_eq!(
        parse_draft(&report.text(PlanFormat::Json).unwrap(), day).unwrap(),
        Draft::from(plan),
        "day {seed}"
    );
    let listed = parse_draft(&report.text(PlanFormat::Csv).unwrap(), day).unwrap();
    let again = check(city, day, &listed).unwrap_or_else(|error| panic!("day {seed}: {error}"));
    assert!((again.cost - plan.cost).abs() < 1e-6, "day {seed}");
    assert_eq!(Day::from_json(day.to_json()).unwrap(), *day, "day {seed}");
    assert!(report.text(PlanFormat::Html).is_ok() && report.text(PlanFormat::GeoJson).is_ok());
}

#[test]
fn through_a_day_of_events_the_plan_keeps_to_what_has_happened() {
    for seed in seeds(120) {
        let ((city, whole), random) = (random_day(!seed, 30), &mut Rng::with_seed(seed));
        let has_all_roads = city.matrices().all(|(.., matrix)| matrix.legs().all(f64::is_finite));
        let (mut day, mut world) =
            (without_the_last(&whole, 9), World { seed, has_all_roads, ..World::default() });
        let mut plan = solved(&city, &day, seed);
        for first_new in [21, 24, 27] {
            let before = world.past(&plan);
            world.now += f64::from(random.u8(20..150));
            world.replan.vehicle_reports.clear();
            for route in &plan.routes {
                let is_free = |other: &Route| {
                    other.vehicle != route.vehicle
                        || other.shift >= route.shift
                        || world.calls.get(&driver(other)).map_or(0, Vec::len)
                            == calls(&day, other).len()
                };
                if !world.broken_down.contains(&route.vehicle) && plan.routes.iter().all(is_free) {
                    world.drive(&day, route, random);
                }
            }
            day.replan = None;
            let cancelled = day.stops[random.usize(..day.stops.len())].id.clone();
            let mut shorter = day.clone();
            let gone = Vec::from_iter(
                shorter.remove_stop(&cancelled).unwrap().into_iter().map(|at| &day.stops[at].id),
            );
            if random.bool() && world.replan.stop_reports.iter().all(|it| !gone.contains(&&it.id)) {
                day = shorter;
            }
            take_orders(&mut day, &whole, first_new..first_new + 3);
            let replan = &mut world.replan;
            (replan.earlier, replan.now, replan.stable) =
                (Draft::from(&plan), Some(world.now), random.bool());
            replan.broken_down = world.broken_down.iter().cloned().collect();
            day.replan = Some(replan.clone());

            plan = solved(&city, &day, seed);
            world.judge(&day, &plan);
            // Goods that cannot be delivered go back to a depot.
            world.goods.retain(|id, _| plan.unserved.iter().all(|left| left.id != *id));
            let after = world.past(&plan);
            for (key, steps) in before.iter().filter(|(_, steps)| !steps.is_empty()) {
                assert!(
                    after[key].starts_with(steps),
                    "day {seed}: the past of {key:?} has changed"
                );
            }
            comes_back_from_its_files(&city, &day, &plan, seed);
        }
    }
}

#[test]
fn with_no_events_nothing_becomes_late_or_unserved() {
    for seed in seeds(120) {
        let ((city, mut day), random) = (random_day(!seed, 30), &mut Rng::with_seed(seed));
        let (mut plan, mut now) = (solved(&city, &day, seed), 0.0);
        for _ in 0..3 {
            now += f64::from(random.u8(20..150));
            let mut replan = Replan::new(Draft::from(&plan));
            (replan.now, replan.on_schedule, replan.stable) = (Some(now), true, true);
            day.replan = Some(replan);
            let new = solved(&city, &day, seed);
            assert_eq!(new.warnings, [""; 0], "day {seed}");
            let is_optional = |stop: usize| {
                new.unserved.iter().any(|it| it.stop == stop && it.cause == UnservedCause::Optional)
                    || day.stops[stop].prize.is_some()
            };
            let mut dropped =
                new.changes.iter().filter(|change| change.kind == ChangeKind::Dropped);
            assert_eq!(
                dropped.find(|change| !is_optional(change.stop.unwrap())),
                None,
                "day {seed}"
            );
            for step in new.routes.iter().flat_map(|route| &route.steps) {
                let allowed = step.stop().map_or(0.0, |stop| day.stops[stop].max_lateness);
                assert!(step.lateness <= allowed + 1e-6, "day {seed}: {step:?}");
            }
            for old in &plan.routes {
                // A vehicle that was back, and goes out again, has rested in the meantime.
                let past = |route: &Route| {
                    let over =
                        route.steps.iter().filter(|it| it.departure < now && it.arrival < old.end);
                    Vec::from_iter(over.map(|it| (it.kind, it.index, it.departure)))
                };
                let again = new.routes.iter().find(|route| driver(route) == driver(old));
                assert_eq!(again.map(past).unwrap_or_default(), past(old), "day {seed}");
            }
            plan = new;
        }
    }
}
