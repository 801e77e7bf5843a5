//! A day as it stands, with all that its earlier plan binds.

use super::changes::changes;
use super::earlier::Earlier;
use super::restate::{Restated, restate};
use crate::error::Result;
use crate::problem::locations::Locations;
use crate::problem::scene::Scene;
use crate::problem::shifts::settle_shifts;
use crate::problem::{Day, Draft, DraftMatch, Geography, Plan, StopRoute, Terminal, VehicleType};

/// It belongs to one day, which its methods take again.
#[doc(hidden)]
pub struct Situation<'a> {
    pub locations: Locations<'a>,
    earlier: Option<Earlier>,
    restated: Option<Restated>,
}

impl<'a> Situation<'a> {
    /// Validates the day.
    pub fn new(geography: &'a Geography, day: &Day) -> Result<Self> {
        let locations = Locations::new(geography, day)?;
        let Some(replan) = &day.replan else {
            return Ok(Self { locations, earlier: None, restated: None });
        };
        if !replan.binds() {
            let earlier = Earlier::new(Scene::new(day, &locations), replan);
            return Ok(Self { locations, earlier: Some(earlier), restated: None });
        }
        let (restated, locations, earlier) =
            restate(geography, day, replan).map_err(|error| error.within("replan"))?;
        Ok(Self { locations, earlier: Some(earlier), restated: Some(restated) })
    }

    /// The day by whose rules routes are searched and checked. Its stops and types are the user's.
    pub fn day<'s>(&'s self, own: &'s Day) -> &'s Day {
        self.restated.as_ref().map_or(own, |restated| &restated.day)
    }

    pub(in crate::problem) fn scene<'s>(&'s self, own: &'s Day) -> Scene<'s> {
        Scene::new(self.day(own), &self.locations)
    }

    /// The earlier routes, as far as they can go on.
    pub fn routes(&self) -> Option<&[StopRoute]> {
        match &self.restated {
            Some(restated) => Some(restated.routes.as_slice()).filter(|routes| !routes.is_empty()),
            None => Some(&self.earlier.as_ref()?.routes),
        }
    }

    /// A draft's routes, as far as they match the day.
    pub fn routes_of(&self, own: &Day, draft: &Draft) -> Vec<StopRoute> {
        let mut routes = DraftMatch::new(own, draft).routes;
        settle_shifts(self.scene(own), &mut routes);
        routes
    }

    /// Puts a plan of the restated day in the terms of the user's, and lists what changed.
    pub fn report(&self, own: &Day, plan: &mut Plan) {
        if let Some(Restated { day, warnings, .. }) = &self.restated {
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
        }
        if let Some(earlier) = &self.earlier {
            plan.changes = changes(earlier, plan, own.shows_times(self.locations.roads.geography));
        }
    }
}

impl Day {
    /// How many places a type may reload at. In the middle of the day, one that names none has its start.
    pub(crate) fn reload_place_count(&self, vehicle: &VehicleType) -> usize {
        let is_underway = self.replan.as_ref().is_some_and(|replan| replan.now.is_some());
        vehicle.reload_places.len().max(usize::from(is_underway && vehicle.start != Terminal::None))
    }
}
