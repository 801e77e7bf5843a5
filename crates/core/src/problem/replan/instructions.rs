//! A dispatcher's locks and reports, matched to the earlier routes.

use std::collections::{HashMap, HashSet};

use super::earlier::Earlier;
use super::terms::{Done, Replan};
use crate::error::{Error, Result};
use crate::problem::ranges::amount;
use crate::problem::scene::Scene;

#[derive(Clone, Copy, Default)]
pub(super) struct RouteInstructions {
    /// How many of its first stops stay.
    pub locked: usize,
    pub is_frozen: bool,
    pub is_broken_down: bool,
}

pub(super) struct Instructions {
    /// By earlier route.
    pub routes: Vec<RouteInstructions>,
    pub locked_stops: HashSet<usize>,
    /// The stops that are served, and when they were left if that is known.
    pub done: HashMap<usize, Option<f64>>,
}

impl Instructions {
    pub fn new(scene: Scene, earlier: &Earlier, replan: &Replan) -> Result<Self> {
        refuse_bad_values(scene, replan)?;
        let route_of = |what: &str, stop: usize| {
            let count = scene.day.stops.len();
            let id = &scene.day.stops.get(stop).map(|stop| &stop.id).ok_or_else(|| {
                Error::invalid(format!(
                    "stop {stop} is {what}, but the day has {count}, counted from 0"
                ))
            })?;
            earlier.route_of[stop].filter(|&route| earlier.is_on_hand[route]).ok_or_else(|| {
                Error::invalid(format!(
                    "stop {id:?} is {what}, but no vehicle of the fleet has it in the earlier plan"
                ))
            })
        };
        let routes_named = |what: &str, name: &String| {
            let is_own = |&at: &usize| {
                earlier.is_on_hand[at] && earlier.routes[at].vehicle.as_ref() == Some(name)
            };
            let mut own = Vec::from_iter((0..earlier.routes.len()).filter(is_own));
            own.sort_by_key(|&at| earlier.routes[at].shift);
            (!own.is_empty()).then_some(own).ok_or_else(|| {
                Error::invalid(format!(
                    "vehicle {name:?} is {what}, but is not in the fleet or the earlier plan"
                ))
            })
        };
        let mut routes = vec![RouteInstructions::default(); earlier.routes.len()];
        for each in &replan.locked_starts {
            let own = routes_named("locked", &each.vehicle)?;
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
            for at in routes_named("frozen", name)? {
                (routes[at].locked, routes[at].is_frozen) = (usize::MAX, true);
            }
        }

        replan.locked_stops.iter().try_for_each(|&stop| route_of("locked", stop).map(drop))?;

        let (mut done, mut has_reported) = (HashMap::new(), vec![false; routes.len()]);
        for &Done { stop, left_at } in &replan.done {
            has_reported[route_of("done", stop)?] = true;
            done.insert(stop, left_at);
        }
        let now = replan.now.filter(|_| replan.on_schedule).unwrap_or(f64::NEG_INFINITY);
        for name in &replan.broken_down {
            let own = routes_named("broken down", name)?;
            let has_begun = |&at: &usize| {
                let first = earlier.routes[at].stops.first().and_then(|&stop| earlier.times[stop]);
                has_reported[at] || first.is_some_and(|times| times.loaded <= now)
            };
            let is_over = |&&at: &&usize| {
                replan.on_schedule && !has_reported[at]
                    || earlier.routes[at].stops.iter().all(|stop| done.contains_key(stop))
            };
            // A route came to its end if the vehicle went on to another.
            let ended =
                own[..own.iter().rposition(has_begun).unwrap_or(0)].iter().take_while(is_over);
            own[ended.count()..].iter().for_each(|&at| routes[at].is_broken_down = true);
        }
        for (at, route) in earlier.routes.iter().enumerate() {
            let is_over =
                |&&stop: &&usize| earlier.times[stop].is_some_and(|it| it.departure <= now);
            if earlier.is_on_hand[at] && !has_reported[at] && !routes[at].is_broken_down {
                done.extend(route.stops.iter().take_while(is_over).map(|&stop| (stop, None)));
            }
        }
        Ok(Self { routes, locked_stops: replan.locked_stops.iter().copied().collect(), done })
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
        return match replan.done.is_empty() && !replan.on_schedule {
            true => Ok(()),
            false => Err(Error::invalid("stops are done, so it needs the time now")),
        };
    };
    amount("the time now", now)?;
    for time in replan.done.iter().filter_map(|done| done.left_at) {
        amount("the time that a stop was left", time)?;
        if time > now {
            return Err(Error::invalid(format!("a stop was left at {time}, but it is only {now}")));
        }
    }
    Ok(())
}
