//! Restates locks and the day so far as rules on stops and as the vehicles' commitments.

use std::collections::HashSet;

use super::commitment::{Commitment, Commitments, Hold, Promise};
use super::earlier::Earlier;
use super::ground::Ground;
use super::instructions::Instructions;
use super::leeway::{allow_lateness, drop_stops, loosen_totals, make_room, put_off_later_shifts};
use super::prices::Prices;
use super::stops::has_closed;
use super::terms::Replan;
use crate::error::{Error, Result};
use crate::problem::check::list;
use crate::problem::faults::try_route;
use crate::problem::locations::Locations;
use crate::problem::scene::Scene;
use crate::problem::totals::broken_totals;
use crate::problem::{
    Day, Geography, Place, Reload, StopRoute, Terminal, Violation, ViolationKind, Window,
};

pub(super) struct Restated {
    pub day: Day,
    /// The earlier routes, as far as they can go on. Each keeps to its commitment.
    pub routes: Vec<StopRoute>,
    pub warnings: Vec<String>,
}

pub(super) struct Restatement<'a, 'r> {
    pub own: &'r Day,
    pub day: Day,
    pub ground: &'a Ground<'a>,
    pub locations: Locations<'a>,
    pub earlier: &'r Earlier,
    pub instructions: Instructions,
    pub price_of_lateness: f64,
    /// By commitment: the index of its earlier route, and that route as far as it can go on.
    pub sources: Vec<usize>,
    pub routes: Vec<StopRoute>,
    /// The stops that are locked only since they come after others. They are no more urgent for that.
    pub followers: HashSet<usize>,
    pub warnings: Vec<String>,
}

pub(super) fn restate<'a>(
    ground: &'a Ground<'a>,
    own: &Day,
    replan: &Replan,
) -> Result<(Restated, Locations<'a>, Earlier)> {
    let geography = ground.geography();
    let day = with_ways_to_reload(geography, own);
    let mut locations = ground.locations(geography, &day)?;
    let scene = Scene::new(&day, &locations);
    let earlier = Earlier::new(scene, replan);
    let (instructions, prices) =
        (Instructions::new(scene, ground, &earlier, replan)?, Prices::new(scene, &earlier));
    let default = |price: f64| if replan.stable { price } else { 0.0 };
    let of_arrival = if own.shows_times(geography) { prices.of_arrival_change } else { 0.0 };
    let commitments = &mut locations.commitments;
    commitments.cost_per_move = replan.cost_per_move.unwrap_or(default(prices.of_move));
    commitments.cost_per_arrival_change =
        replan.cost_per_arrival_change.unwrap_or(default(of_arrival));
    commitments.now = replan.now;
    let promise = |stop: usize| Promise {
        arrival: earlier.route_of[stop].and(earlier.times[stop]).map(|times| times.arrival),
        ..Promise::default()
    };
    commitments.promises = (0..day.stops.len()).map(promise).collect();

    let warnings =
        [&earlier.warnings[..], &ground.warnings, &instructions.history.warnings].concat();
    let mut all = Restatement {
        own,
        day,
        ground,
        locations,
        earlier: &earlier,
        instructions,
        price_of_lateness: prices.of_lateness,
        sources: (0..earlier.routes.len()).filter(|&route| earlier.is_on_hand[route]).collect(),
        routes: Vec::new(),
        followers: HashSet::new(),
        warnings,
    };
    let numbers = 0..all.sources.len();
    numbers.clone().for_each(|number| all.commit(number));
    if let Some(now) = replan.now {
        all.unload_the_broken_down();
        all.try_failures_again();
        numbers.clone().for_each(|number| all.resume(number, now));
        all.rank_stops(now);
    }
    numbers.into_iter().try_for_each(|number| all.promise(number))?;
    all.unpair_what_is_collected();
    all.restate_ties()?;
    all.bind_stops();
    if let Some(now) = replan.now {
        all.move_the_clock(now);
    }
    let scene = Scene::new(&all.day, &all.locations);
    all.routes.iter_mut().for_each(|route| route.settle_unloading(scene));
    all.book_locked_routes();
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
    /// Adds the commitment of an earlier route, as if its vehicle had not left.
    fn commit(&mut self, number: usize) {
        let index = self.sources[number];
        let (mut route, instructions) =
            (self.earlier.routes[index].clone(), self.instructions.routes[index]);
        let (vehicle, base) = self.locations.in_shift(&self.day, route.vehicle_type, route.shift);
        let commitment = Commitment {
            route: beginning(&route, 0),
            is_closed: instructions.is_broken_down || instructions.is_frozen,
            is_stretched: false,
            is_excused: false,
            is_delayed: instructions.delayed_until > 0.0,
            vehicle: vehicle.clone(),
            base: base.clone(),
            underway: None,
        };
        // Another vehicle may have served its stops, or collected their shipments.
        let history = &self.instructions.history;
        let is_gone = |&stop: &usize| {
            instructions.is_broken_down
                || self.locations.job_of(&self.day, stop).any(|end| history.is_closed(end))
                    && !self.is_stranded(stop)
        };
        let gone = Vec::from_iter(route.stops.iter().copied().filter(is_gone));
        drop_stops(&mut route, &gone);
        let commitments = &mut self.locations.commitments;
        commitments
            .by_name
            .entry(route.vehicle.clone().unwrap_or_default())
            .or_default()
            .push(number);
        commitments.all.push(commitment);
        self.routes.push(route);
    }

    /// Notes which vehicle has each stop of a commitment's route, and how firmly.
    fn promise(&mut self, number: usize) -> Result<()> {
        let (route, instructions) =
            (&self.routes[number], self.instructions.routes[self.sources[number]]);
        let Commitments { all, promises, .. } = &mut self.locations.commitments;
        let (underway, vehicle) = (all[number].underway.as_ref(), Some(number as u32));
        let fixed = match underway {
            Some(underway) => {
                instructions.locked.saturating_sub(underway.served.len()).saturating_add(1)
            }
            None => instructions.locked,
        };
        for &stop in underway.iter().flat_map(|underway| &underway.served) {
            (promises[stop].hold, promises[stop].vehicle) = (Hold::Recorded, vehicle);
        }
        // Goods that are on board may have no place on the route yet.
        let carried = underway.iter().flat_map(|it| it.on_board.iter().chain(it.shipped.keys()));
        let unplaced =
            carried.filter(|stop| !route.stops.contains(stop)).map(|stop| (usize::MAX, stop));
        let planned = route.stops.iter().enumerate().skip(usize::from(underway.is_some()));
        for (at, &stop) in planned.chain(unplaced) {
            let promise = &mut promises[stop];
            promise.is_loaded = underway.is_some_and(|it| it.on_board.contains(&stop));
            let is_on_board =
                promise.is_loaded || underway.is_some_and(|it| it.shipped.contains_key(&stop));
            promise.vehicle = vehicle;
            promise.hold = match self.instructions.locked_stops.contains(&stop) {
                _ if at < fixed => Hold::Fixed,
                _ if is_on_board => Hold::OnBoard,
                true => Hold::Locked,
                false => Hold::Free,
            };
            let (own, name) = (&self.own.stops[stop], route.vehicle.as_deref());
            if is_on_board {
                self.day.stops[stop].skills.clear();
            } else if promise.hold != Hold::Free
                && !self.own.allows(own, &self.own.type_name(route.vehicle_type), name)
            {
                let id = &own.id;
                return Err(Error::invalid(format!(
                    "stop {id:?} is locked to a vehicle that it does not allow"
                )));
            }
            let is_on_this_trip = route.reloads.first().is_none_or(|reload| at < reload.after);
            if let Some(underway) = underway.filter(|_| promise.is_loaded || is_on_this_trip) {
                let release = &mut self.day.stops[stop].release_time;
                *release = release.min(underway.loaded);
            }
        }
        all[number].route = beginning(route, fixed.min(route.stops.len()));
        Ok(())
    }

    /// Nothing more starts in the past, and what is late already may be.
    fn move_the_clock(&mut self, now: f64) {
        let Locations { commitments, bases, shifts, .. } = &mut self.locations;
        let waiting = commitments.all.iter_mut().filter(|each| each.underway.is_none());
        let waiting = waiting.map(|each| (&mut each.vehicle, &mut each.base));
        let shifts = shifts.iter_mut().flatten().map(|each| (&mut each.vehicle, &mut each.base));
        for (vehicle, base) in waiting.chain(shifts).chain(self.day.fleet.iter_mut().zip(bases)) {
            vehicle.shift.start = vehicle.shift.start.max(now);
            let start = vehicle.shift.start;
            let is_past = |windows: &[Window]| windows.iter().all(|window| window.end < start);
            let past = vehicle.breaks.iter().rposition(|each| is_past(each.time_windows()));
            let past = ..past.map_or(0, |last| last + 1);
            vehicle.breaks.drain(past);
            base.breaks.drain(past);
        }
        for (index, stop) in self.day.stops.iter_mut().enumerate() {
            let promise = commitments.promise(index);
            if promise.hold >= Hold::Recorded || promise.is_anchor {
                continue;
            } else if !promise.is_loaded && stop.delivers() {
                stop.release_time = stop.release_time.max(now);
            }
            let was_planned = self.earlier.route_of[index].is_some();
            let is_wanted = was_planned || self.earlier.new_stops.contains(&index);
            if is_wanted && has_closed(stop, now) || was_planned && promise.vehicle.is_none() {
                allow_lateness(stop, self.price_of_lateness);
            }
        }
        let mut in_order = Vec::from_iter(self.routes.iter_mut().enumerate());
        in_order.sort_by_key(|(_, route)| route.shift);
        for (index, planned) in in_order.into_iter().filter(|(_, it)| !it.stops.is_empty()) {
            let (day, locations) = (&mut self.day, &mut self.locations);
            let given = make_room(day, locations, index, planned, self.price_of_lateness);
            // The plan tells of a ride that is still too long in the end.
            let given = given.iter().filter(|fault| fault.kind != ViolationKind::MaxRide);
            self.warnings.extend(given.map(|it| format!("as things stand, {}", it.message)));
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
                let driven = Vec::from_iter(bound.map(|&at| try_route(scene, &routes[at]).0));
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
                let commitment = &mut self.locations.commitments.all[at];
                commitment.is_stretched |= !faults.is_empty();
                loosen_totals(&mut commitment.vehicle, &faults);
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
    route.settle_unloading(scene);
}

fn cannot_be_kept(faults: &[Violation]) -> Error {
    Error::invalid(format!("what is done or locked breaks a rule: {}", list(faults)))
}

/// A route's first stops, and the reloads between them.
fn beginning(route: &StopRoute, count: usize) -> StopRoute {
    let reloads = route.reloads.iter().copied().filter(|reload: &Reload| reload.after < count);
    StopRoute { stops: route.stops[..count].to_vec(), reloads: reloads.collect(), ..route.clone() }
}
