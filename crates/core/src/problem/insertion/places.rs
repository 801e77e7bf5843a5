//! The ways to put a job into a route.

use std::collections::HashSet;

use crate::problem::scene::Scene;
use crate::problem::shifts::Usage;
use crate::problem::{Reload, StopRoute};

/// A stop alone, or a shipment's pickup and its delivery.
#[derive(Clone, Copy)]
pub(super) struct Job {
    pub first: usize,
    pub delivery: Option<usize>,
}

impl Job {
    pub fn stops(self) -> impl Iterator<Item = usize> + Clone {
        std::iter::once(self.first).chain(self.delivery)
    }
}

/// Where a job goes, by the route's calls: its stops and reloads.
#[derive(Clone, Copy, Debug, PartialEq)]
pub(super) struct Insertion {
    /// How many calls come before its first stop, and before a shipment's delivery.
    pub after: [usize; 2],
    /// The place of a new reload just before its first stop.
    pub reload: Option<usize>,
}

/// A stop's index, or a reload's place.
#[derive(Clone, Copy)]
#[doc(hidden)]
pub enum Call {
    Stop(usize),
    Reload(usize),
}

pub(super) fn calls(route: &StopRoute) -> Vec<Call> {
    let mut calls: Vec<Call> = route.stops.iter().map(|&stop| Call::Stop(stop)).collect();
    route.reloads.iter().rev().for_each(|it| calls.insert(it.after, Call::Reload(it.place)));
    calls
}

impl Insertion {
    pub fn apply(&self, scene: Scene, job: Job, route: &StopRoute) -> StopRoute {
        let mut calls = calls(route);
        let [first, second] = self.after;
        calls.splice(second..second, job.delivery.map(Call::Stop));
        calls.splice(
            first..first,
            self.reload.map(Call::Reload).into_iter().chain([Call::Stop(job.first)]),
        );
        let mut new = StopRoute::empty(route.vehicle_type, route.vehicle.clone(), route.shift);
        for call in calls {
            match call {
                Call::Stop(stop) => new.stops.push(stop),
                Call::Reload(place) => new.reloads.push(Reload::new(new.stops.len(), place)),
            }
        }
        new.departure = route.departure;
        new.settle_unloading(scene);
        new
    }
}

/// The calls after which a job's first stop may come, each with or without a new reload.
pub(super) fn openings<'s>(
    scene: Scene<'s>,
    route: &'s StopRoute,
) -> impl Iterator<Item = (usize, Option<usize>)> + 's {
    let (driven, calls) = (scene.driven(route), calls(route));
    let unloads = driven.vehicle.must_unload && route.ends_with_a_reload();
    let reloads = route.reloads.len() - usize::from(unloads);
    let may_reload = driven.vehicle.max_reloads.is_none_or(|most| reloads < most);
    let places = if may_reload { driven.base.reloads.len() } else { 0 };
    (driven.commitment.map_or(0, |it| it.fixed_calls()).min(calls.len())..=calls.len()).flat_map(
        move |after| {
            let follows_a_stop = matches!(calls[..after].last(), Some(Call::Stop(_)));
            let reloads = (0..if follows_a_stop { places } else { 0 }).map(Some);
            std::iter::once(None).chain(reloads).map(move |reload| (after, reload))
        },
    )
}

/// An empty route for each unused vehicle that may differ from the rest of its type, and for one
/// of that rest, in each shift.
pub(super) fn idle_vehicles(scene: Scene, routes: &[StopRoute], job: Job) -> Vec<StopRoute> {
    let (day, commitments) = (scene.day, &scene.locations.commitments);
    let named = routes.iter().filter_map(|route| Some((route.vehicle.as_deref()?, route.shift)));
    let (mut taken, mut used) = (HashSet::<_>::from_iter(named), Usage::of(routes));
    let mut idle = Vec::new();
    for commitment in &commitments.all {
        let StopRoute { vehicle_type, vehicle: Some(ref name), shift, .. } = commitment.route
        else {
            continue;
        };
        if taken.insert((name, shift)) {
            used.add(vehicle_type, shift);
            idle.push(StopRoute::empty(vehicle_type, Some(name.clone()), shift));
        }
    }
    let free_shifts = |vehicle_type: usize| {
        let (shifts, used) = (day.fleet[vehicle_type].shift_numbers(), &used);
        shifts.filter(move |&shift| used.has_free(day, vehicle_type, shift))
    };
    // What a vehicle drives in other shifts tells it from the rest, if their sum is limited.
    let summed = routes.iter().filter(|route| day.fleet[route.vehicle_type].has_totals());
    let allowed = job.stops().flat_map(|stop| scene.stop(stop).named_vehicles());
    for name in allowed.chain(summed.filter_map(|route| route.vehicle.as_ref())) {
        let Some((vehicle_type, _)) = day.vehicle_named(name) else { continue };
        let shifts = free_shifts(vehicle_type).filter(|&shift| taken.insert((name, shift)));
        idle.extend(shifts.map(|shift| StopRoute::empty(vehicle_type, Some(name.clone()), shift)));
    }
    for (vehicle_type, own) in day.fleet.iter().enumerate() {
        for shift in free_shifts(vehicle_type) {
            let mut names =
                (0..own.count.unwrap_or(usize::MAX)).map(|nth| day.vehicle_name(vehicle_type, nth));
            let free = names.find(|name| !taken.contains(&(name.as_str(), shift)));
            idle.extend(free.map(|name| StopRoute::empty(vehicle_type, Some(name), shift)));
        }
    }
    idle
}
