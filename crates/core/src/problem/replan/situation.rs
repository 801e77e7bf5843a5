//! A day as it stands, with all that its earlier plan binds.

use std::collections::HashMap;

use super::changes::changes;
use super::earlier::Earlier;
use super::ground::Ground;
use super::restate::{Restated, restate};
use crate::error::Result;
use crate::problem::locations::Locations;
use crate::problem::minimums::{too_few_stops, unused_vehicles};
use crate::problem::scene::Scene;
use crate::problem::schedule::within_limit;
use crate::problem::shifts::{Usage, settle_shifts};
use crate::problem::tie_faults::{broken_ties, mixed_goods, repeated_choices};
use crate::problem::{
    Day, Draft, DraftMatch, Plan, Route, StopRoute, Terminal, VehicleType, Violation, ViolationKind,
};

/// It belongs to one day, which its methods take again.
#[doc(hidden)]
pub struct Situation<'a> {
    pub locations: Locations<'a>,
    earlier: Option<Earlier>,
    /// With the places of the user's own day.
    restated: Option<(Restated, Locations<'a>)>,
}

impl<'a> Situation<'a> {
    /// Validates the day.
    pub fn new(ground: &'a Ground<'a>, day: &Day) -> Result<Self> {
        let locations = ground.locations(ground.city, day)?;
        let Some(replan) = &day.replan else {
            return Ok(Self { locations, earlier: None, restated: None });
        };
        if !replan.binds() {
            let earlier = Earlier::new(Scene::new(day, &locations), replan);
            return Ok(Self { locations, earlier: Some(earlier), restated: None });
        }
        let own = locations;
        let (restated, locations, earlier) =
            restate(ground, day, replan).map_err(|error| error.within("replan"))?;
        Ok(Self { locations, earlier: Some(earlier), restated: Some((restated, own)) })
    }

    /// The day by whose rules routes are searched and checked. Its stops and types are the user's,
    /// and the anchors follow those stops.
    pub fn day<'s>(&'s self, own: &'s Day) -> &'s Day {
        self.restated.as_ref().map_or(own, |(restated, _)| &restated.day)
    }

    pub(in crate::problem) fn scene<'s>(&'s self, own: &'s Day) -> Scene<'s> {
        Scene::new(self.day(own), &self.locations)
    }

    /// The earlier routes, as far as they can go on.
    pub fn routes(&self) -> Option<&[StopRoute]> {
        match &self.restated {
            Some((restated, _)) => {
                Some(restated.routes.as_slice()).filter(|routes| !routes.is_empty())
            }
            None => Some(&self.earlier.as_ref()?.routes),
        }
    }

    /// A draft's routes, as far as they match the day.
    pub fn routes_of(&self, own: &Day, draft: &Draft) -> Vec<StopRoute> {
        let mut routes = DraftMatch::new(own, draft).routes;
        settle_shifts(self.scene(own), &mut routes);
        routes
    }

    /// Makes whole routes begin at their vehicles' anchors, and adds those that are only a record.
    /// Returns a fault for each that does not begin with its record.
    pub(in crate::problem) fn shorten(
        &self,
        own: &Day,
        routes: &mut Vec<StopRoute>,
    ) -> Vec<Violation> {
        let commitments = &self.locations.commitments;
        let resumed =
            commitments.all.iter().filter_map(|it| Some((&it.route, it.underway.as_ref()?)));
        if resumed.clone().next().is_none() {
            return Vec::new();
        }
        for route in routes.iter_mut().filter(|route| route.shift.is_none()) {
            let first = route.stops.first().and_then(|&stop| commitments.of_stop(stop));
            let own = first
                .filter(|it| it.underway.is_some() && it.route.vehicle_type == route.vehicle_type);
            route.shift = own.and_then(|commitment| commitment.route.shift);
        }
        settle_shifts(self.scene(own), routes);
        let (mut used, mut faults) = (Usage::default(), Vec::new());
        for route in routes.iter_mut() {
            route.stops.retain(|&stop| stop < own.stops.len());
            let nth = used.add(route.vehicle_type, route.shift);
            route.vehicle.get_or_insert_with(|| own.vehicle_name(route.vehicle_type, nth));
        }
        for (fixed, underway) in resumed {
            let is_its = |it: &StopRoute| {
                (it.vehicle_type, &it.vehicle, it.shift)
                    == (fixed.vehicle_type, &fixed.vehicle, fixed.shift)
            };
            let at = routes.iter().position(is_its).unwrap_or_else(|| {
                routes.push(StopRoute::empty(
                    fixed.vehicle_type,
                    fixed.vehicle.clone(),
                    fixed.shift,
                ));
                routes.len() - 1
            });
            if !underway.shorten(&mut routes[at]) {
                let name = fixed.vehicle.as_deref().unwrap_or_default();
                let message =
                    format!("vehicle {name:?} does not begin with what is done or locked");
                faults.push(Violation {
                    vehicle: fixed.vehicle.clone(),
                    ..Violation::new(ViolationKind::Lock, 1.0, message)
                });
            }
        }
        faults
    }

    /// Puts a plan of the restated day in the terms of the user's, and lists what changed.
    pub fn report(&self, own: &Day, plan: &mut Plan) {
        if let Some((Restated { day, warnings, .. }, locations)) = &self.restated {
            plan.warnings.extend_from_slice(warnings);
            for route in &mut plan.routes {
                let before = route.cost;
                for step in &mut route.steps {
                    if let Some(stop) = step.stop() {
                        route.cost -= day.stops[stop].cost_per_lateness * step.lateness;
                        step.lateness = own.stops[stop].lateness(step.start());
                        route.cost += own.stops[stop].cost_per_lateness * step.lateness;
                    }
                }
                match before.is_finite() {
                    true => plan.cost += route.cost - before,
                    false => route.cost = before,
                }
            }
            plan.warnings.extend(long_rides(own, &plan.routes));
            let faults = given_way(Scene::new(own, locations), &plan.routes).into_iter();
            let new =
                faults.filter(|it| plan.violations.iter().all(|old| old.message != it.message));
            plan.warnings.extend(new.map(|fault| format!("as things stand, {}", fault.message)));
        }
        if let Some(earlier) = &self.earlier {
            plan.changes = changes(earlier, plan, own.shows_times(self.locations.roads.geography));
        }
    }
}

/// The ties and minimums of the user's own day that these routes do not keep.
fn given_way(scene: Scene, routes: &[Route]) -> Vec<Violation> {
    let mut served = vec![false; scene.day.stops.len()];
    let mut faults = unused_vehicles(scene.day, routes);
    for route in routes {
        route.visits.iter().for_each(|visit| served[visit.stop] = true);
        faults.extend(broken_ties(scene, route));
        faults.extend(mixed_goods(scene, route, None));
        faults.extend(too_few_stops(scene.day, route));
    }
    faults.extend(repeated_choices(scene, |stop| served[stop]));
    faults
}

/// A ride whose pickup is done may have to last longer than its limit.
fn long_rides<'r>(day: &'r Day, routes: &'r [Route]) -> impl Iterator<Item = String> {
    let visits = routes.iter().enumerate().filter(|_| !day.shipments.is_empty());
    let visits =
        visits.flat_map(|(at, route)| route.visits.iter().map(move |it| (it.stop, (at, it))));
    let visits = HashMap::<_, _>::from_iter(visits);
    day.shipments.iter().filter_map(move |each| {
        let limit = each.max_ride?;
        let (&(route, from), &(other, to)) =
            (visits.get(&each.pickup)?, visits.get(&each.delivery)?);
        let (start, id) = (to.arrival + to.waiting, &to.id);
        let ride = start - from.departure;
        (route == other && !within_limit(start, from.departure + limit)).then(|| {
            format!("as things stand, stop {id:?} has a ride of {ride}, over its limit of {limit}")
        })
    })
}

impl Day {
    /// How many places a type may reload at. In the middle of the day, one that names none has its start.
    pub(crate) fn reload_place_count(&self, vehicle: &VehicleType) -> usize {
        let is_underway = self.replan.as_ref().is_some_and(|replan| replan.now.is_some());
        vehicle.reload_places.len().max(usize::from(is_underway && vehicle.start != Terminal::None))
    }
}
