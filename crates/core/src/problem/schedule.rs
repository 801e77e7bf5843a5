//! Drives one route leg by leg, to learn its steps, loads, times and cost.

use super::cargo::Cargo;
use super::roads::{Leg, Location};
use super::scene::{Driven, Scene};
use super::timetable::{Call, Ride, Timetable};
use super::{Route, Step, StepKind, StopRoute, VehicleType, Visit};

/// Sums of distances and times carry binary noise, so a limit may be passed by this share of it.
const TOLERANCE: f64 = 1e-12;

/// Whether a sum of distances or times keeps to its limit.
#[inline]
pub(super) fn within_limit(value: f64, limit: f64) -> bool {
    value <= limit * (1.0 + TOLERANCE)
}

/// A start, a stop, a reload or an end, and the leg to it.
pub(super) struct Waypoint {
    pub kind: StepKind,
    pub index: Option<usize>,
    location: Option<Location>,
    leg: Leg,
    setup: f64,
    stay: f64,
    /// In the middle of the day: the vehicle is here no sooner, and starts no sooner.
    soonest_arrival: f64,
    not_before: f64,
}

/// The route as driven, whether or not it keeps to the rules, and what it carries.
pub(super) fn drive(scene: Scene, route: &StopRoute) -> (Route, Cargo) {
    let (vehicle_type, driven) = (route.vehicle_type, scene.driven(route));
    let (vehicle, vehicle_type_id) = (driven.vehicle, scene.day.type_name(vehicle_type));
    let waypoints = waypoints(scene, driven, route, &vehicle_type_id);
    let mut cargo = Cargo::new(scene, driven, &waypoints);
    let mut timetable = calls(scene, &waypoints, &cargo);
    let may_delay = driven.commitment.is_none_or(|commitment| commitment.underway.is_none());
    if scene.is_timed_greedily {
        timetable.plan_greedily(vehicle, may_delay);
    } else {
        timetable.plan_for_the_driver(vehicle, may_delay);
    }
    let steps = steps(scene, vehicle, &waypoints, &timetable, &cargo);

    let stops = || steps.iter().filter_map(|step| Some((step.stop()?, step)));
    let visits = stops().map(|(stop, &Step { distance, arrival, waiting, departure, .. })| Visit {
        stop,
        id: scene.stop(stop).id.clone(),
        distance,
        arrival,
        waiting,
        departure,
    });
    let (departure, last) = (steps[0].departure, &steps[steps.len() - 1]);
    let duration = last.departure - departure;
    let served = waypoints.iter().filter(|each| each.kind == StepKind::Stop);
    let cost = vehicle.cost(waypoints.iter().map(|each| each.leg.cost).sum(), duration)
        + vehicle.cost_per_driving_time * last.driving_time
        + vehicle.cost_per_service_time * served.map(|each| each.stay).sum::<f64>()
        + stops()
            .map(|(stop, step)| scene.stop(stop).cost_per_lateness * step.lateness)
            .sum::<f64>();
    // A price of 0 does not make a missing road free.
    let cost = if cost.is_nan() { f64::INFINITY } else { cost };
    let route = Route {
        vehicle: route.vehicle.clone().unwrap_or_default(),
        vehicle_type,
        vehicle_type_id,
        visits: visits.collect(),
        load: std::mem::take(&mut cargo.peaks),
        cost,
        distance: last.distance,
        duration,
        departure,
        end: last.departure,
        steps,
    };
    (route, cargo)
}

fn waypoints(scene: Scene, driven: Driven, route: &StopRoute, type_name: &str) -> Vec<Waypoint> {
    let Driven { vehicle, base, commitment } = driven;
    let on_clock = |time: f64| if scene.locations.knows_time { time } else { 0.0 };
    let mut all: Vec<Waypoint> = Vec::with_capacity(route.stops.len() + route.reloads.len() + 2);
    let mut add = |kind, index, location, [setup, service]: [f64; 2]| {
        let here = all.last().and_then(|last| last.location);
        let leg = base.roads.leg(here, location);
        let (leg, setup) = (
            Leg { duration: on_clock(leg.duration), ..leg },
            on_clock(if here == location { 0.0 } else { setup }),
        );
        let (stay, soonest_arrival, not_before) = (setup + on_clock(service), 0.0, 0.0);
        all.push(Waypoint { kind, index, location, leg, setup, stay, soonest_arrival, not_before });
    };
    add(StepKind::Start, None, base.start, [0.0; 2]);
    let mut reloads = route.reloads.iter().peekable();
    for at in 0..=route.stops.len() {
        while let Some(reload) = reloads.next_if(|reload| reload.after <= at) {
            add(
                StepKind::Reload,
                Some(reload.place),
                Some(base.reloads[reload.place]),
                [0.0, vehicle.loading_time],
            );
        }
        if let Some(&stop) = route.stops.get(at) {
            add(
                StepKind::Stop,
                Some(stop),
                Some(scene.location(stop)),
                scene.stop(stop).times_for(type_name),
            );
        }
    }
    add(StepKind::End, None, base.end, [0.0; 2]);
    if let Some(commitment) = commitment
        && let Some(underway) = &commitment.underway
        && let Some(next) = all
            .get_mut(underway.calls() + 1)
            .filter(|it| it.kind != StepKind::End && it.leg.duration.is_finite())
    {
        next.not_before = underway.not_before(next.leg.duration);
        next.soonest_arrival = if underway.heading.is_some() { 0.0 } else { next.not_before };
    }
    all
}

/// A call for each waypoint but the start.
fn calls<'a>(scene: Scene<'a>, waypoints: &[Waypoint], cargo: &Cargo) -> Timetable<'a> {
    let (mut timetable, mut last_reload) = (Timetable::default(), None::<usize>);
    for (at, each) in waypoints[1..].iter().enumerate() {
        // A missing road is a fault of its own.
        let drive = if each.leg.duration.is_finite() { each.leg.duration } else { 0.0 };
        let mut call = Call {
            barred_breaks: cargo.barred_breaks[at],
            not_before: each.not_before,
            ..Call::any_time(drive, each.stay)
        };
        if each.kind == StepKind::Reload {
            last_reload = Some(at);
        } else if let Some(index) = each.index {
            let stop = scene.stop(index);
            (call.windows, call.max_lateness, call.cost_per_lateness) =
                (stop.time_windows(), stop.max_lateness, stop.cost_per_lateness);
            let ready = last_reload
                .map_or(&mut timetable.release, |reload| &mut timetable.calls[reload].not_before);
            *ready = ready.max(stop.release_time);
            let shipment = scene.shipment_of(index).filter(|shipment| shipment.delivery == index);
            if let Some((pickup, limit)) = shipment.and_then(|it| Some((it.pickup, it.max_ride?))) {
                let is_pickup =
                    |each: &Waypoint| each.kind == StepKind::Stop && each.index == Some(pickup);
                let from = waypoints[1..=at].iter().rposition(is_pickup);
                timetable.rides.extend(from.map(|from| Ride { calls: [from, at], limit }));
            }
        }
        timetable.calls.push(call);
    }
    timetable
}

/// Of the timetable it takes only the decisions: when to leave, where to pause and how long to wait.
fn steps(
    scene: Scene,
    vehicle: &VehicleType,
    waypoints: &[Waypoint],
    timetable: &Timetable,
    cargo: &Cargo,
) -> Vec<Step> {
    let times = &timetable.times;
    let has_points = scene.locations.roads.geography.points().is_some();
    let (mut steps, mut pauses) =
        (Vec::with_capacity(waypoints.len()), times.pauses.iter().peekable());
    let (mut now, mut distance, mut driving_time) = (times.departure, 0.0, 0.0);
    for (at, each) in waypoints.iter().enumerate() {
        let (leg, mut driven) = (each.leg, 0.0);
        let mut add = |kind, index, until: f64, planned: f64, stay: f64, load: &[f64]| {
            let soonest = if kind == StepKind::Break { 0.0 } else { each.soonest_arrival };
            let arrival = (now + (until - driven)).max(soonest);
            let start = planned.max(arrival);
            (now, driven) = (start + stay, until);
            let share = if until < leg.duration { until / leg.duration } else { 1.0 };
            steps.push(Step {
                kind,
                index,
                // None of a missing road is no distance.
                distance: distance + if share > 0.0 { share * leg.distance } else { 0.0 },
                driving_time: driving_time + until,
                arrival,
                waiting: (planned - arrival).max(0.0),
                departure: now,
                load: load.to_vec(),
                ..Step::with_defaults()
            });
        };
        while let Some(pause) = pauses.next_if(|pause| pause.call + 1 == at) {
            add(
                StepKind::Break,
                pause.number,
                pause.driven.min(leg.duration),
                pause.start,
                pause.duration(vehicle),
                cargo.leaving(at - 1),
            );
        }
        let planned = at.checked_sub(1).map_or(times.departure, |call| times.starts[call]);
        add(each.kind, each.index, leg.duration, planned, each.stay, cargo.leaving(at));
        (distance, driving_time) = (distance + leg.distance, driving_time + leg.duration);

        let last = steps.len() - 1;
        let step = &mut steps[last];
        step.location = each.location.and_then(|location| Some(location.index? as usize));
        step.point = each.location.filter(|_| has_points).map(|location| location.point);
        step.setup_time = each.setup;
        step.lateness = step.stop().map_or(0.0, |stop| scene.stop(stop).lateness(step.start()));
    }
    steps
}
