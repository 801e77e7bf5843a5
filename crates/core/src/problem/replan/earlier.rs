//! The earlier plan, matched to the day as it is now.

use std::collections::HashSet;

use super::leeway::drop_stops;
use super::planned_steps::planned_steps;
use super::terms::Replan;
use crate::problem::draft::{Claims, DraftMatch};
use crate::problem::scene::Scene;
use crate::problem::schedule::drive;
use crate::problem::shifts::{Usage, settle_shifts};
use crate::problem::{DraftRoute, Step, StepKind, StopRoute, Timing, ViolationKind};

pub(super) struct Earlier {
    /// Each has its vehicle's name.
    pub routes: Vec<StopRoute>,
    /// By route: whether the fleet still has that vehicle.
    pub is_on_hand: Vec<bool>,
    /// By stop: the index of its route.
    pub route_of: Vec<Option<usize>>,
    /// By stop: as the draft has them, or else as its route gives them now.
    pub times: Vec<Option<Times>>,
    /// By route, in the middle of the day: what was planned, with today's indices of stops. A stop
    /// that is cancelled has none.
    pub steps: Vec<Vec<Step>>,
    /// The stops that the plan does not mention.
    pub new_stops: HashSet<usize>,
    /// The routes whose vehicles or types the fleet does not have.
    pub warnings: Vec<String>,
    /// The ids that the day no longer has, each with its vehicle if that is named.
    pub cancelled: Vec<(String, Option<String>)>,
}

#[derive(Clone, Copy)]
#[doc(hidden)]
pub struct Times {
    pub loaded: f64,
    pub arrival: f64,
    pub start: f64,
}

impl From<&Timing> for Times {
    fn from(&Timing { loaded, arrival, start, .. }: &Timing) -> Self {
        Self { loaded, arrival, start }
    }
}

impl Earlier {
    pub fn new(scene: Scene, replan: &Replan) -> Self {
        let (day, count, draft) = (scene.day, scene.day.stops.len(), &replan.earlier);
        // A vehicle may have been out, and have served nothing.
        let was_out = |route: &DraftRoute| {
            !route.steps.is_empty() && route.steps.iter().all(|step| step.kind != StepKind::Stop)
        };
        let DraftMatch { mut routes, faults, forgotten, sources, indices } =
            DraftMatch::keeping(day, draft, |route| !route.stops.is_empty() || was_out(route));
        settle_shifts(scene, &mut routes);
        // An unused vehicle may be held back, or have gone out after all.
        let reported = replan.stop_reports.iter().filter_map(|report| report.vehicle.as_ref());
        let reported = reported.chain(replan.vehicle_reports.iter().map(|report| &report.vehicle));
        for name in replan.broken_down.iter().chain(&replan.frozen).chain(reported) {
            if let Some((vehicle_type, _)) = day.vehicle_named(name) {
                let first = day.fleet[vehicle_type].shift_numbers().next().flatten();
                routes.push(StopRoute::empty(vehicle_type, Some(name.clone()), first));
            }
        }
        let mut is_on_hand = name_vehicles(scene, &mut routes);
        let idle = idle_shifts(scene, &routes, &is_on_hand);
        routes.extend(idle);
        is_on_hand.resize(routes.len(), true);

        let (mut route_of, mut times) = (vec![None; count], vec![None; count]);
        let mut claims = Claims::new(day);
        for timing in draft.times.iter().filter(|timing| timing.is_sound()) {
            claims.claim(&timing.stop).inspect(|&stop| times[stop] = Some(timing.into()));
        }
        for (at, route) in routes.iter_mut().enumerate() {
            let unloading = route.reloads.last().copied().filter(|_| route.ends_with_a_reload());
            drop_stops(route, &[]);
            route.reloads.extend(
                unloading.filter(|it| it.after > 0 && day.fleet[route.vehicle_type].must_unload),
            );
            route.settle_unloading(scene);
            route.stops.iter().for_each(|&stop| route_of[stop] = Some(at));
            if scene.locations.knows_time && route.stops.iter().any(|&stop| times[stop].is_none()) {
                let driven = drive(scene, route).0;
                for timing in Timing::all_of(&driven).filter(Timing::is_sound) {
                    timing
                        .stop
                        .index
                        .inspect(|&stop| times[stop] = times[stop].or(Some((&timing).into())));
                }
            }
        }
        let mut steps = vec![Vec::new(); routes.len()];
        if replan.now.is_some() && scene.locations.knows_time {
            let indices = indices.into_iter().collect();
            let drafted = sources.iter().map(|&source| &draft.routes[source]);
            steps.splice(
                ..sources.len(),
                planned_steps(scene, routes.iter().zip(drafted), &indices, &times),
            );
        }
        let new_stops = forgotten.into_iter().collect();
        let unknown = faults.iter().filter(|fault| fault.kind == ViolationKind::Vehicle);
        let unknown = unknown.map(|fault| format!("in the earlier plan, {}", fault.message));
        let gone = routes
            .iter()
            .zip(&is_on_hand)
            .filter(|(it, is_on_hand)| !**is_on_hand && !it.stops.is_empty());
        let gone = gone.filter_map(|(route, _)| route.vehicle.as_ref()).map(|name| {
            format!("vehicle {name:?} of the earlier plan is not in the fleet, so its stops are planned anew")
        });
        let warnings = unknown.chain(gone).collect();
        let is_cancelled =
            |kind| matches!(kind, ViolationKind::UnknownStop | ViolationKind::RepeatedStop);
        let cancelled = faults.into_iter().filter(|fault| is_cancelled(fault.kind));
        let cancelled =
            cancelled.filter_map(|fault| Some((fault.stop_id?, fault.vehicle))).collect();
        Self { routes, is_on_hand, route_of, times, steps, new_stops, warnings, cancelled }
    }

    pub fn vehicle_of(&self, stop: usize) -> Option<&String> {
        self.routes[self.route_of[stop]?].vehicle.as_ref()
    }
}

/// Names them as the checker would, and says which of them the fleet has.
fn name_vehicles(scene: Scene, routes: &mut [StopRoute]) -> Vec<bool> {
    let (day, mut names) = (scene.day, HashSet::new());
    let (mut listed, mut on_hand) = (Usage::default(), Usage::default());
    let name = |route: &mut StopRoute| {
        let StopRoute { vehicle_type, shift, .. } = *route;
        let nth = listed.add(vehicle_type, shift);
        let name = route.vehicle.get_or_insert_with(|| day.vehicle_name(vehicle_type, nth));
        let is_on_hand = day.may_name(vehicle_type, name)
            && on_hand.has_free(day, vehicle_type, shift)
            && names.insert((name.clone(), shift));
        if is_on_hand {
            on_hand.add(vehicle_type, shift);
        }
        is_on_hand
    };
    routes.iter_mut().map(name).collect()
}

/// An empty route for each shift in which a vehicle of the plan has none.
fn idle_shifts(scene: Scene, routes: &[StopRoute], is_on_hand: &[bool]) -> Vec<StopRoute> {
    let on_hand = routes.iter().zip(is_on_hand).filter_map(|(route, is)| is.then_some(route));
    let mut driven: HashSet<_> = on_hand.clone().map(|it| (&it.vehicle, it.shift)).collect();
    let mut idle = Vec::new();
    for StopRoute { vehicle_type, vehicle, .. } in on_hand {
        let shifts = scene.day.fleet[*vehicle_type].shift_numbers();
        let shifts = shifts.filter(|&shift| driven.insert((vehicle, shift)));
        idle.extend(shifts.map(|shift| StopRoute::empty(*vehicle_type, vehicle.clone(), shift)));
    }
    idle
}
