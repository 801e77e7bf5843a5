//! A dispatcher's locks and the vehicles' reports, matched to the earlier routes.

use std::collections::HashSet;

use super::earlier::Earlier;
use super::ground::Ground;
use super::history::History;
use super::terms::{Replan, VehicleReport};
use crate::error::{Error, Result};
use crate::problem::ranges::amount;
use crate::problem::scene::Scene;
use crate::problem::{Location, StopIds, Window};

#[derive(Clone, Copy, Default)]
pub(super) struct RouteInstructions {
    /// How many of its first stops stay.
    pub locked: usize,
    pub is_frozen: bool,
    pub is_broken_down: bool,
    pub has_not_left: bool,
    pub position: Option<Location>,
    /// It cannot go on before this time.
    pub delayed_until: f64,
}

pub(super) struct Instructions {
    /// By earlier route.
    pub routes: Vec<RouteInstructions>,
    pub locked_stops: HashSet<usize>,
    pub history: History,
}

/// Finds the earlier routes that instructions speak of. `what` is said of them, for the errors.
#[derive(Clone, Copy)]
pub(super) struct Names<'s> {
    pub scene: Scene<'s>,
    pub earlier: &'s Earlier,
    pub ids: &'s StopIds<'s>,
}

impl Names<'_> {
    pub fn route_of(&self, what: &str, stop: usize) -> Result<usize> {
        let (stops, count) = (&self.scene.day.stops, self.scene.day.stops.len());
        let id = &stops.get(stop).map(|stop| &stop.id).ok_or_else(|| {
            Error::invalid(format!(
                "stop {stop} is {what}, but the day has {count}, counted from 0"
            ))
        })?;
        self.earlier.route_of[stop].filter(|&route| self.earlier.is_on_hand[route]).ok_or_else(
            || {
                Error::invalid(format!(
                    "stop {id:?} is {what}, but no vehicle of the fleet has it in the earlier plan"
                ))
            },
        )
    }

    /// A vehicle's routes, in the order of its shifts. There is at least one.
    pub fn routes_of(&self, what: &str, name: &String) -> Result<Vec<usize>> {
        let Earlier { routes, is_on_hand, .. } = self.earlier;
        let is_own = |&at: &usize| is_on_hand[at] && routes[at].vehicle.as_ref() == Some(name);
        let mut own = Vec::from_iter((0..routes.len()).filter(is_own));
        own.sort_by_key(|&at| routes[at].shift);
        (!own.is_empty()).then_some(own).ok_or_else(|| {
            Error::invalid(format!(
                "vehicle {name:?} is {what}, but is not in the fleet or the earlier plan"
            ))
        })
    }

    /// Its route in the last shift that has begun by then, or else in its first.
    pub fn route_at(&self, what: &str, name: &String, time: f64) -> Result<usize> {
        let own = self.routes_of(what, name)?;
        Ok(own[own.iter().rposition(|&at| self.shift(at).start <= time).unwrap_or(0)])
    }

    fn shift(&self, route: usize) -> Window {
        self.scene.driven(&self.earlier.routes[route]).vehicle.shift
    }
}

impl Instructions {
    pub fn new(scene: Scene, ground: &Ground, earlier: &Earlier, replan: &Replan) -> Result<Self> {
        refuse_bad_values(scene, replan)?;
        let names = Names { scene, earlier, ids: &StopIds::new(&scene.day.stops) };
        let mut routes = vec![RouteInstructions::default(); earlier.routes.len()];
        for each in &replan.locked_starts {
            let own = names.routes_of("locked", &each.vehicle)?;
            let sizes = own.iter().map(|&at| earlier.routes[at].stops.len());
            let mut left = each.count.min(sizes.clone().sum());
            for (&at, size) in own.iter().zip(sizes) {
                // Nothing may come between the locked stops of two shifts.
                routes[at].is_frozen |= left > size;
                routes[at].locked = routes[at].locked.max(left);
                left = left.saturating_sub(size);
            }
        }
        for name in &replan.frozen {
            for at in names.routes_of("frozen", name)? {
                (routes[at].locked, routes[at].is_frozen) = (usize::MAX, true);
            }
        }
        let by_id = replan.locked_ids.iter().map(|id| names.ids.find(id, "locked"));
        let locked = replan.locked_stops.iter().map(|&stop| Ok(stop)).chain(by_id);
        let locked_stops = locked.collect::<Result<Vec<usize>>>()?;
        locked_stops.iter().try_for_each(|&stop| names.route_of("locked", stop).map(drop))?;

        let now = replan.now.unwrap_or(0.0);
        for (report, &position) in replan.vehicle_reports.iter().zip(&ground.positions) {
            note(names, report, position, now, &mut routes)?;
        }
        let history = History::new(names, replan, &routes)?;
        for name in &replan.broken_down {
            let own = names.routes_of("broken down", name)?;
            // A route came to its end if the vehicle went on to another.
            let last = own.iter().rposition(|&at| !history.calls[at].is_empty()).unwrap_or(0);
            let is_over =
                |&&at: &&usize| earlier.routes[at].stops.iter().all(|&it| history.is_closed(it));
            let ended = own[..last].iter().take_while(is_over).count();
            own[ended..].iter().for_each(|&at| routes[at].is_broken_down = true);
        }
        Ok(Self { routes, locked_stops: locked_stops.into_iter().collect(), history })
    }
}

/// Notes a vehicle's report on the route that it is about.
fn note(
    names: Names,
    report: &VehicleReport,
    position: Option<Location>,
    now: f64,
    routes: &mut [RouteInstructions],
) -> Result<()> {
    let name = &report.vehicle;
    let own = names.routes_of("reported", name)?;
    for &at in &own {
        routes[at].delayed_until =
            routes[at].delayed_until.max(report.delayed_until.unwrap_or(0.0));
    }
    let next = own.iter().position(|&at| now <= names.shift(at).end).unwrap_or(own.len() - 1);
    routes[own[next]].has_not_left |= report.not_left;
    let route = &mut routes[names.route_at("reported", name, now)?];
    if position.is_some() && std::mem::replace(&mut route.position, position).is_some() {
        return Err(Error::invalid(format!("vehicle {name:?} has two positions")));
    }
    match own.iter().any(|&at| routes[at].has_not_left && routes[at].position.is_some()) {
        true => Err(Error::invalid(format!("vehicle {name:?} has not left, but has a position"))),
        false => Ok(()),
    }
}

fn refuse_bad_values(scene: Scene, replan: &Replan) -> Result<()> {
    amount("cost per move", replan.cost_per_move.unwrap_or(0.0))?;
    amount("cost per arrival change", replan.cost_per_arrival_change.unwrap_or(0.0))?;
    let needs_times =
        replan.now.is_some() || replan.cost_per_arrival_change.is_some_and(|it| it > 0.0);
    if needs_times && !scene.locations.knows_time {
        return Err(Error::invalid("it needs a speed, or a city with a duration matrix"));
    }
    let Some(now) = replan.now else {
        let has_visits = replan.done.len() + replan.stop_reports.len() > 0 || replan.on_schedule;
        return match (has_visits, replan.vehicle_reports.is_empty()) {
            (true, _) => Err(Error::invalid("stops are done, so it needs the time now")),
            (_, false) => Err(Error::invalid("vehicles have reported, so it needs the time now")),
            _ => Ok(()),
        };
    };
    amount("the time now", now)?;
    let mut delays = replan.vehicle_reports.iter().filter_map(|report| report.delayed_until);
    delays.try_for_each(|time| amount("the end of a delay", time))
}
