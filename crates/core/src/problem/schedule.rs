//! Drives one route leg by leg, to learn its steps, loads, times and cost.

use super::cargo::Cargo;
use super::roads::{Leg, Location};
use super::scene::{Driven, Scene};
use super::timing::{Call, Ride, Timetable};
use super::{Base, Route, Step, StepKind, StopRoute, Visit, Way};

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
    way: Way,
    /// The place of a break that the leg goes by, and the part of the leg before that.
    via: Option<(Location, Leg)>,
    setup: f64,
    stay: f64,
    /// In the middle of the day: the vehicle is here no sooner, and starts no sooner.
    soonest_arrival: f64,
    not_before: f64,
}

impl Waypoint {
    /// Where a step is that comes after so much of the leg's driving, and how far along the leg.
    /// In traffic, time does not tell what share is `covered`.
    fn whereabouts(
        &self,
        kind: StepKind,
        index: Option<usize>,
        (driven, covered): (f64, Option<f64>),
        base: &Base,
    ) -> (Option<Location>, f64) {
        let along = |leg: Leg, driven: f64| {
            let share =
                if driven < leg.duration { covered.unwrap_or(driven / leg.duration) } else { 1.0 };
            // None of a missing road is no distance.
            if share > 0.0 { share * leg.distance } else { 0.0 }
        };
        let has_place = || index.is_some_and(|number| base.breaks[number].place.is_some());
        match self.via {
            _ if kind != StepKind::Break => (self.location, self.leg.distance),
            Some((place, there)) if driven == there.duration && has_place() => {
                (Some(place), there.distance)
            }
            Some((_, there)) if driven <= there.duration => (None, along(there, driven)),
            Some((_, there)) => {
                (None, there.distance + along(self.leg - there, driven - there.duration))
            }
            None => (None, along(self.leg, driven)),
        }
    }
}

/// The route as driven, whether or not it keeps to the rules, and what it carries.
pub(super) fn drive(scene: Scene, route: &StopRoute) -> (Route, Cargo) {
    let (vehicle_type, driven) = (route.vehicle_type, scene.driven(route));
    let (vehicle, vehicle_type_id) = (driven.vehicle, scene.day.type_name(vehicle_type));
    let mut waypoints = waypoints(scene, driven, route, &vehicle_type_id);
    let mut cargo = Cargo::new(scene, driven, &waypoints);
    let (base, place) = (driven.base, driven.base.break_place());
    let mut timetable = calls(scene, driven, &waypoints, &cargo);
    if let Some(place) = place {
        let total = waypoints.iter().fold(Leg::default(), |total, each| total + each.leg);
        let locations = waypoints.iter().map(|each| each.location);
        timetable.offer_detours((vehicle, &base.roads), place, locations, total);
    }

    let booked = route.departure.filter(|_| driven.needs_a_dock());
    timetable.release = booked.map_or(timetable.release, |time| time.max(timetable.release));
    if scene.is_timed_greedily && booked.is_none() {
        timetable.plan_as_released(vehicle);
    } else {
        timetable.plan_for_the_driver(vehicle, booked.is_none());
    }
    for (each, &drive) in waypoints[1..].iter_mut().zip(&timetable.times.drives) {
        each.leg.duration = if each.leg.duration.is_finite() { drive } else { f64::INFINITY };
    }
    if let Some((detour, place)) = timetable.times.detour.zip(place) {
        let next = &mut waypoints[detour.call + 1];
        (next.leg, next.via) = (detour.there + detour.onward, Some((place, detour.there)));
    }
    let steps = steps(scene, base, &waypoints, &timetable, &cargo);

    let stops = || steps.iter().filter_map(|step| Some((step.stop()?, step)));

    let (departure, last) = (steps[0].arrival, &steps[steps.len() - 1]);
    let duration = last.departure - departure;
    let served = waypoints.iter().filter(|each| each.kind == StepKind::Stop);
    let cost = vehicle.cost(waypoints.iter().map(|each| each.leg.cost).sum(), duration)
        + vehicle.cost_per_driving_time * last.driving_time
        + vehicle.cost_per_service_time * served.map(|each| each.stay).sum::<f64>()
        + stops()
            .map(|(stop, step)| scene.stop(stop).cost_per_lateness * step.lateness)
            .sum::<f64>();
    let names = (vehicle_type_id.as_str(), route.vehicle.as_deref());
    let cost = cost + scene.day.cost_of_preferences(stops().map(|it| scene.stop(it.0)), names);
    // A price of 0 does not make a missing road free.
    let cost = if cost.is_nan() { f64::INFINITY } else { cost };
    let route = Route {
        vehicle: route.vehicle.clone().unwrap_or_default(),
        vehicle_type,
        vehicle_type_id,
        shift: route.shift,
        visits: visits(scene, &steps),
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

pub(super) fn visits(scene: Scene, steps: &[Step]) -> Vec<Visit> {
    let visit = |step: &Step| {
        let (stop, &Step { distance, arrival, waiting, departure, .. }) = (step.stop()?, step);
        Some(Visit { stop, id: scene.stop(stop).id.clone(), distance, arrival, waiting, departure })
    };
    steps.iter().filter_map(visit).collect()
}

fn waypoints(scene: Scene, driven: Driven, route: &StopRoute, type_name: &str) -> Vec<Waypoint> {
    let Driven { vehicle, base, .. } = driven;
    let on_clock = |time: f64| if scene.locations.knows_time { time } else { 0.0 };
    let mut all: Vec<Waypoint> = Vec::with_capacity(route.stops.len() + route.reloads.len() + 2);
    let mut add = |kind, index, location, [setup, service]: [f64; 2]| {
        let here = all.last().and_then(|last| last.location);
        let leg = base.roads.leg(here, location);
        let way = base.roads.way(here, location, leg);
        let (leg, setup) = (
            Leg { duration: on_clock(leg.duration), ..leg },
            on_clock(if here == location { 0.0 } else { setup }),
        );
        let (stay, via, soonest_arrival, not_before) = (setup + on_clock(service), None, 0.0, 0.0);
        all.push(Waypoint {
            kind,
            index,
            location,
            leg,
            way,
            via,
            setup,
            stay,
            soonest_arrival,
            not_before,
        });
    };
    add(StepKind::Start, None, base.start, [0.0, vehicle.first_loading()]);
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
    if let Some(underway) = driven.underway()
        && let Some(next) =
            all.get_mut(2).filter(|it| it.kind != StepKind::End && it.leg.duration.is_finite())
    {
        next.not_before = underway.not_before(next.leg.duration);
        next.soonest_arrival = if underway.heading.is_some() { 0.0 } else { next.not_before };
        all[1].not_before = underway.sets_out(base);
    }
    all
}

/// A call for each waypoint but the start.
fn calls<'a>(
    scene: Scene<'a>,
    driven: Driven<'a>,
    waypoints: &[Waypoint],
    cargo: &Cargo,
) -> Timetable<'a> {
    let (mut timetable, mut last_reload) = (Timetable::default(), None::<usize>);
    let (Driven { vehicle, base, .. }, commitments) = (driven, &scene.locations.commitments);
    (timetable.underway, timetable.traffic) = (driven.underway(), base.traffic.as_deref());
    for (at, each) in waypoints[1..].iter().enumerate() {
        // A missing road is a fault of its own.
        let drive = if each.leg.duration.is_finite() { each.leg.duration } else { 0.0 };
        let mut call = Call {
            barred_breaks: cargo.barred_breaks[at],
            not_before: each.not_before,
            way: each.way,
            ..Call::any_time(drive, each.stay)
        };
        if let Some(place) = each.index.filter(|_| each.kind == StepKind::Reload) {
            (last_reload, call.windows) = (Some(at), &base.reload_windows[place]);
        } else if let Some(index) = each.index {
            let stop = scene.stop(index);
            (call.windows, call.max_lateness, call.cost_per_lateness) =
                (stop.time_windows(), stop.max_lateness, stop.cost_per_lateness);
            let (ready, release) = match last_reload {
                Some(at) => (&mut timetable.calls[at].not_before, stop.release_time),
                None => (&mut timetable.release, commitments.first_release(index, stop, vehicle)),
            };
            *ready = ready.max(release);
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
    base: &Base,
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
        let mut add =
            |kind, index, (until, covered): (f64, _), planned: f64, stay: f64, load: &[f64]| {
                let soonest = if kind == StepKind::Break { 0.0 } else { each.soonest_arrival };
                let arrival = (now + (until - driven)).max(soonest);
                let start = planned.max(arrival);
                (now, driven) = (start + stay, until);
                let (location, along) = each.whereabouts(kind, index, (until, covered), base);
                steps.push(Step {
                    location: location.and_then(|location| Some(location.index? as usize)),
                    point: location.filter(|_| has_points).map(|location| location.point),
                    kind,
                    index: index.map(|at| {
                        if kind == StepKind::Break { base.breaks[at].number } else { at }
                    }),
                    distance: distance + along,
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
                (pause.driven.min(leg.duration), pause.covered),
                pause.start,
                pause.duration,
                cargo.leaving(at - 1),
            );
        }
        let planned = at.checked_sub(1).map_or(times.departure, |call| times.starts[call]);
        add(each.kind, each.index, (leg.duration, None), planned, each.stay, cargo.leaving(at));
        (distance, driving_time) = (distance + leg.distance, driving_time + leg.duration);

        now = timetable.underway.map_or(now, |underway| now.max(underway.ready));

        let last = steps.len() - 1;
        let step = &mut steps[last];
        step.setup_time = each.setup;
        step.lateness = step.stop().map_or(0.0, |stop| scene.stop(stop).lateness(step.start()));
    }
    steps
}
