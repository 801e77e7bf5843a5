//! Restates locks and the day so far as rules on stops and as the vehicles' commitments.

use super::commitment::{Commitment, Hold, Promise};
use super::earlier::Earlier;
use super::instructions::Instructions;
use super::leeway::{
    allow_lateness, loosen_totals, make_room, pin_what_is_done, put_off_later_shifts,
};
use super::prices::Prices;
use super::terms::Replan;
use super::whereabouts::{Events, Whereabouts};
use crate::error::{Error, Result};
use crate::problem::check::list;
use crate::problem::faults::try_route;
use crate::problem::locations::Locations;
use crate::problem::scene::Scene;
use crate::problem::schedule::drive;
use crate::problem::totals::broken_totals;
use crate::problem::{
    Day, Geography, Place, Reload, StopRoute, Terminal, Violation, Window, in_dimension,
};

pub(super) struct Restated {
    pub day: Day,
    /// The earlier routes, as far as they can go on. Each keeps to its commitment.
    pub routes: Vec<StopRoute>,
    pub warnings: Vec<String>,
}

struct Restatement<'a, 'r> {
    own: &'r Day,
    day: Day,
    locations: Locations<'a>,
    earlier: &'r Earlier,
    instructions: Instructions,
    price_of_lateness: f64,
    /// By commitment.
    routes: Vec<StopRoute>,
    warnings: Vec<String>,
}

pub(super) fn restate<'a>(
    geography: &'a Geography,
    own: &Day,
    replan: &Replan,
) -> Result<(Restated, Locations<'a>, Earlier)> {
    let day = with_ways_to_reload(geography, own);
    let mut locations = Locations::new(geography, &day)?;
    let scene = Scene::new(&day, &locations);
    let earlier = Earlier::new(scene, replan);
    let (instructions, prices) =
        (Instructions::new(scene, &earlier, replan)?, Prices::new(scene, &earlier));
    let default = |price: f64| if replan.stable { price } else { 0.0 };
    let of_arrival = if own.shows_times(geography) { prices.of_arrival_change } else { 0.0 };
    let commitments = &mut locations.commitments;
    commitments.cost_per_move = replan.cost_per_move.unwrap_or(default(prices.of_move));
    commitments.cost_per_arrival_change =
        replan.cost_per_arrival_change.unwrap_or(default(of_arrival));
    let promise = |stop: usize| Promise {
        arrival: earlier.route_of[stop].and(earlier.times[stop]).map(|times| times.arrival),
        ..Promise::default()
    };
    commitments.promises = (0..day.stops.len()).map(promise).collect();

    let (routes, warnings, price_of_lateness) =
        (Vec::new(), earlier.warnings.clone(), prices.of_lateness);
    let mut all = Restatement {
        own,
        day,
        locations,
        earlier: &earlier,
        instructions,
        price_of_lateness,
        routes,
        warnings,
    };
    all.unload_the_broken_down();
    for route in (0..earlier.routes.len()).filter(|&route| earlier.is_on_hand[route]) {
        all.commit(route, replan.now)?;
    }
    all.bind_stops();
    if let Some(now) = replan.now {
        all.move_the_clock(now);
    }
    all.refuse_what_cannot_be_kept()?;
    all.keep_totals()?;
    let Restatement { day, locations, routes, warnings, .. } = all;
    Ok((Restated { day, routes, warnings }, locations, earlier))
}

/// A type that names no reload place gets its start, but only vehicles that have left may use it.
fn with_ways_to_reload(geography: &Geography, own: &Day) -> Day {
    let mut day = Day { replan: None, ..own.clone() };
    for vehicle in &mut day.fleet {
        if own.reload_place_count(vehicle) > vehicle.reload_places.len() {
            vehicle.reload_places.push(match &vehicle.start {
                Terminal::At(place) => place.clone(),
                _ => own.depot.clone().unwrap_or(Place::Location(geography.depot())),
            });
            vehicle.max_reloads = Some(0);
        }
    }
    day
}

impl Restatement<'_, '_> {
    /// Adds the commitment of an earlier route.
    fn commit(&mut self, index: usize, now: Option<f64>) -> Result<()> {
        let (planned, instructions) =
            (&self.earlier.routes[index], self.instructions.routes[index]);
        let (scene, vehicle_type) = (Scene::new(&self.day, &self.locations), planned.vehicle_type);
        let whereabouts = now.and_then(|now| {
            let events = Events { now, done: &self.instructions.done };
            events.whereabouts(scene, self.earlier, planned, instructions.is_broken_down)
        });
        let (mut route, starts, underway) = match whereabouts {
            Some(Whereabouts { route, starts, underway }) => (route, starts, Some(underway)),
            None => (planned.clone(), Vec::new(), None),
        };
        let (vehicle, base) = self.locations.in_shift(&self.day, vehicle_type, route.shift);
        let (mut vehicle, mut base) = (vehicle.clone(), base.clone());
        if underway.is_some() && self.own.fleet[vehicle_type].reload_places.is_empty() {
            let behind = underway.as_ref().map_or(0, |underway| underway.reloads);
            vehicle.max_reloads = Some(route.reloads.len().max(behind + 1));
        }
        let fixed = if instructions.is_broken_down {
            route = beginning(&route, starts.len());
            (base.end, vehicle.open_route, vehicle.rest_after) = (None, true, None);
            (vehicle.breaks, vehicle.rests, base.breaks) = Default::default();
            starts.len()
        } else {
            starts.len().max(instructions.locked.min(route.stops.len()))
        };

        let number = self.routes.len();
        let promises = &mut self.locations.commitments.promises;
        for (at, &stop) in route.stops.iter().enumerate() {
            let promise = &mut promises[stop];
            let is_on_board = underway.as_ref().is_some_and(|it| it.on_board.contains(&stop));
            (promise.vehicle, promise.is_loaded) =
                (Some(number as u32), is_on_board || at < starts.len());
            promise.hold = match self.instructions.locked_stops.contains(&stop) {
                _ if at < fixed => Hold::Fixed,
                _ if is_on_board => Hold::OnBoard,
                true => Hold::Locked,
                false => Hold::Free,
            };
            let (own, name) = (&self.own.stops[stop], route.vehicle.as_deref());
            if promise.hold != Hold::Free
                && !promise.is_loaded
                && !self.own.allows(own, &self.own.type_name(vehicle_type), name)
            {
                let id = &own.id;
                return Err(Error::invalid(format!(
                    "stop {id:?} is locked to a vehicle that it does not allow"
                )));
            }
        }
        for (&stop, start) in route.stops.iter().zip(starts) {
            let (loaded, stop) =
                (self.earlier.times[stop].map(|it| it.loaded), &mut self.day.stops[stop]);
            (stop.window, stop.windows) = (Window::new(start.max(0.0), f64::INFINITY), Vec::new());
            (stop.max_lateness, stop.cost_per_lateness) = (0.0, 0.0);
            stop.release_time = loaded.unwrap_or(0.0).min(now.unwrap_or(0.0));
        }
        let is_closed = instructions.is_broken_down || instructions.is_frozen;
        let commitments = &mut self.locations.commitments;
        commitments
            .by_name
            .entry(route.vehicle.clone().unwrap_or_default())
            .or_default()
            .push(number);
        let route_so_far = beginning(&route, fixed);
        commitments.all.push(Commitment {
            route: route_so_far,
            is_closed,
            vehicle,
            base,
            underway,
        });
        self.routes.push(route);
        Ok(())
    }

    /// The shipments on such a vehicle become a pickup that is done and a delivery from a depot.
    fn unload_the_broken_down(&mut self) {
        let (stops, Instructions { routes, done, .. }) = (&mut self.day.stops, &self.instructions);
        let route_of = &self.earlier.route_of;
        let add = |own: &[f64], more: &[f64]| -> Vec<f64> {
            let dimensions = 0..own.len().max(more.len());
            dimensions.map(|at| in_dimension(own, at) + in_dimension(more, at)).collect()
        };
        self.day.shipments.retain(|each| {
            let carrier = route_of[each.pickup];
            let is_stranded = done.contains_key(&each.pickup)
                && carrier.is_some_and(|route| routes[route].is_broken_down)
                && !(done.contains_key(&each.delivery) && route_of[each.delivery] == carrier);
            if is_stranded {
                stops[each.delivery].demand = add(&stops[each.delivery].demand, &each.load);
                self.warnings.push(format!(
                    "the shipment to stop {:?} is on a broken-down vehicle, and is loaded anew at a depot",
                    stops[each.delivery].id
                ));
            }
            !is_stranded
        });
        self.locations.pair(&self.day);
    }

    /// A stop that is held allows its own vehicle alone, and comes before all that are not.
    fn bind_stops(&mut self) {
        let (stops, commitments) = (&mut self.day.stops, &self.locations.commitments);
        let free = stops.iter().zip(&commitments.promises).filter(|it| it.1.hold == Hold::Free);
        let above_all = free.fold(1u32, |sum, (stop, _)| sum.saturating_add(stop.priority));
        let held = commitments.promises.iter().enumerate().filter(|it| it.1.hold != Hold::Free);
        for (index, promise) in held {
            let (stop, commitment) = (&mut stops[index], promise.vehicle.map(|at| at as usize));
            let name = commitment.and_then(|at| commitments.all[at].route.vehicle.clone());
            (stop.allowed_vehicles, stop.priority) =
                (Vec::from_iter(name), stop.priority.saturating_add(above_all));
            if promise.is_loaded {
                stop.skills.clear();
            }
            if promise.is_loaded && promise.hold == Hold::OnBoard {
                stop.release_time = 0.0;
            }
        }
        for index in (0..self.day.stops.len()).filter(|&it| commitments.hold(it) != Hold::Free) {
            let job = self.locations.job_of(&self.day, index);
            job.for_each(|end| self.day.stops[end].prize = None);
        }
    }

    /// Nothing more starts in the past, and what is late already may be.
    fn move_the_clock(&mut self, now: f64) {
        let Locations { commitments, bases, shifts, .. } = &mut self.locations;
        let waiting = commitments.all.iter_mut().filter(|each| each.underway.is_none());
        let waiting = waiting.map(|each| (&mut each.vehicle, &mut each.base));
        let shifts = shifts.iter_mut().flatten().map(|each| (&mut each.vehicle, &mut each.base));
        for (vehicle, base) in waiting.chain(shifts).chain(self.day.fleet.iter_mut().zip(bases)) {
            vehicle.shift.start = vehicle.shift.start.max(now);
            let is_past = |windows: &[Window]| windows.iter().all(|window| window.end < now);
            let past = vehicle.breaks.iter().rposition(|each| is_past(each.time_windows()));
            let past = ..past.map_or(0, |last| last + 1);
            vehicle.breaks.drain(past);
            base.breaks.drain(past);
        }
        for (index, stop) in self.day.stops.iter_mut().enumerate() {
            let promise = commitments.promise(index);
            if !promise.is_loaded && stop.delivers() {
                stop.release_time = stop.release_time.max(now);
            }
            let has_lost_its_vehicle = promise.arrival.is_some() && promise.vehicle.is_none();
            if stop.closes() + stop.max_lateness < now || has_lost_its_vehicle {
                allow_lateness(stop, self.price_of_lateness);
            }
        }
        let mut in_order = Vec::from_iter(self.routes.iter().enumerate());
        in_order.sort_by_key(|(_, route)| route.shift);
        for (index, planned) in in_order.into_iter().filter(|(_, it)| !it.stops.is_empty()) {
            let (day, locations) = (&mut self.day, &mut self.locations);
            pin_what_is_done(day, locations, index, |stop| {
                self.instructions.done.contains_key(&stop)
            });
            let given = make_room(day, locations, index, planned, self.price_of_lateness);
            self.warnings.extend(given.iter().map(|it| format!("as things stand, {}", it.message)));
            put_off_later_shifts(&mut locations.commitments, index);
        }
    }

    /// Each route is cut down to its commitment if it is not valid, and that must be.
    fn refuse_what_cannot_be_kept(&mut self) -> Result<()> {
        let scene = Scene::new(&self.day, &self.locations);
        for (route, commitment) in self.routes.iter_mut().zip(&scene.locations.commitments.all) {
            let fixed = &commitment.route.stops;
            if fixed.is_empty() || try_route(scene, route).1.is_empty() {
                continue;
            }
            cut_down(scene, route, commitment);
            let faults = try_route(scene, route).1;
            if !faults.is_empty() {
                return Err(cannot_be_kept(&faults));
            }
        }
        Ok(())
    }

    /// The same for the sum of a vehicle's routes. If it has left, the limits give way.
    fn keep_totals(&mut self) -> Result<()> {
        let mut vehicles = Vec::from_iter(self.locations.commitments.by_name.values().cloned());
        vehicles.retain(|own| self.locations.commitments.all[own[0]].vehicle.has_totals());
        vehicles.sort_unstable();
        for own in vehicles {
            let (scene, all) =
                (Scene::new(&self.day, &self.locations), &self.locations.commitments.all);
            let faults = |routes: &[StopRoute]| {
                let bound = own.iter().filter(|&&at| !all[at].route.stops.is_empty());
                let driven = Vec::from_iter(bound.map(|&at| drive(scene, &routes[at]).0));
                let broken = |first| broken_totals(&all[own[0]].vehicle, first, &driven);
                driven.first().map(broken).unwrap_or_default()
            };
            if faults(&self.routes).is_empty() {
                continue;
            }
            for &at in own.iter().filter(|&&at| all[at].underway.is_none()) {
                cut_down(scene, &mut self.routes[at], &all[at]);
            }
            let faults = faults(&self.routes);
            if !faults.is_empty() && own.iter().all(|&at| all[at].underway.is_none()) {
                return Err(cannot_be_kept(&faults));
            }
            own.iter().for_each(|&at| {
                loosen_totals(&mut self.locations.commitments.all[at].vehicle, &faults)
            });
            self.warnings
                .extend(faults.iter().map(|it| format!("as things stand, {}", it.message)));
        }
        Ok(())
    }
}

/// Leaves a route what is fixed, and the deliveries of what that collects.
fn cut_down(scene: Scene, route: &mut StopRoute, commitment: &Commitment) {
    let first = |stop: usize| scene.shipment_of(stop).map_or(stop, |it| it.pickup);
    route.stops.retain(|&stop| commitment.route.stops.contains(&first(stop)));
    route.reloads.clone_from(&commitment.route.reloads);
}

fn cannot_be_kept(faults: &[Violation]) -> Error {
    Error::invalid(format!("what is done or locked breaks a rule: {}", list(faults)))
}

/// A route's first stops, and the reloads between them.
fn beginning(route: &StopRoute, count: usize) -> StopRoute {
    let reloads = route.reloads.iter().copied().filter(|reload: &Reload| reload.after < count);
    StopRoute { stops: route.stops[..count].to_vec(), reloads: reloads.collect(), ..route.clone() }
}
