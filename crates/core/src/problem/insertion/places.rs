//! The ways to put a job into a route.

use std::collections::HashSet;

use crate::problem::scene::Scene;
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
    pub fn apply(&self, job: Job, route: &StopRoute) -> StopRoute {
        let mut calls = calls(route);
        let [first, second] = self.after;
        calls.splice(second..second, job.delivery.map(Call::Stop));
        calls.splice(
            first..first,
            self.reload.map(Call::Reload).into_iter().chain([Call::Stop(job.first)]),
        );
        let (vehicle_type, vehicle) = (route.vehicle_type, route.vehicle.clone());
        let mut new = StopRoute { vehicle_type, vehicle, stops: Vec::new(), reloads: Vec::new() };
        for call in calls {
            match call {
                Call::Stop(stop) => new.stops.push(stop),
                Call::Reload(place) => new.reloads.push(Reload::new(new.stops.len(), place)),
            }
        }
        new
    }
}

/// The calls after which a job's first stop may come, each with or without a new reload.
pub(super) fn openings<'s>(
    scene: Scene<'s>,
    route: &'s StopRoute,
) -> impl Iterator<Item = (usize, Option<usize>)> + 's {
    let (driven, calls) = (scene.driven(route), calls(route));
    let may_reload = driven.vehicle.max_reloads.is_none_or(|most| route.reloads.len() < most);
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
/// of that rest.
pub(super) fn idle_vehicles(scene: Scene, routes: &[StopRoute], job: Job) -> Vec<StopRoute> {
    let (day, commitments) = (scene.day, &scene.locations.commitments);
    let mut taken: HashSet<&str> = routes.iter().filter_map(|it| it.vehicle.as_deref()).collect();
    let mut used = vec![0; day.fleet.len()];
    routes.iter().for_each(|route| used[route.vehicle_type] += 1);
    let empty = |vehicle_type, name: String| StopRoute {
        vehicle_type,
        vehicle: Some(name),
        stops: Vec::new(),
        reloads: Vec::new(),
    };
    let mut idle = Vec::new();
    for commitment in &commitments.all {
        let StopRoute { vehicle_type, vehicle: Some(name), .. } = &commitment.route else {
            continue;
        };
        if taken.insert(name) {
            used[*vehicle_type] += 1;
            idle.push(empty(*vehicle_type, name.clone()));
        }
    }
    let has_free = |vehicle_type: usize| {
        day.fleet[vehicle_type].count.is_none_or(|count| used[vehicle_type] < count)
    };
    for name in job.stops().flat_map(|stop| &scene.stop(stop).allowed_vehicles) {
        if let Some((vehicle_type, _)) = day.vehicle_named(name)
            && has_free(vehicle_type)
            && taken.insert(name)
        {
            idle.push(empty(vehicle_type, name.clone()));
        }
    }
    for vehicle_type in (0..day.fleet.len()).filter(|&vehicle_type| has_free(vehicle_type)) {
        let mut names = (0..day.fleet[vehicle_type].count.unwrap_or(usize::MAX))
            .map(|nth| day.vehicle_name(vehicle_type, nth));
        let free = names.find(|name| !taken.contains(name.as_str()));
        idle.extend(free.map(|name| empty(vehicle_type, name)));
    }
    idle
}
