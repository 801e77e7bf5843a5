//! Makes a nearly full fleet hold everything, whatever the detours.
//!
//! The last stop fits only after a long series of exchanges between routes that need not be near
//! each other, and a search that weighs distance seldom makes them.

use std::cmp::Reverse;

use super::bins::{Bin, pack};
use crate::constraints::sequence::Assessment;
use crate::data::legs::Legs;
use crate::data::nodes::Node;
use crate::solution::current::Solution;
use crate::solution::routes::{Routes, Slot};

/// At most this many routes take part, and this many unserved stops.
const MOST_ROUTES: usize = 40;
const MOST_UNSERVED: usize = 3;
/// The exchanges looked at in one attempt: some 2 ms.
const EFFORT: isize = 800_000;
/// About as many of them take the time of one step.
const EFFORT_A_STEP: usize = 500;

/// Tries to be rid of all overload and of some unserved stops, and keeps the result if it is the
/// best so far or serves more. Returns how many steps the time would have made.
pub fn repack<L: Legs>(solution: &mut Solution<L>, random: &mut fastrand::Rng) -> usize {
    let (routes, nodes) = (&solution.routes, solution.routes.nodes);
    let mut slots: Vec<Slot> = routes.in_use().collect();
    let looked_at = 1 + (slots.len() + solution.unserved.stops().len()) / 20;
    random.shuffle(&mut slots);
    slots.sort_by_key(|&slot| {
        let route = routes.route(slot);
        let room = routes.fleet.types[route.vehicle_type as usize].capacity - route.load();
        Reverse((route.is_infeasible(), room))
    });
    slots.truncate(MOST_ROUTES);
    let bin = |&slot: &Slot| {
        Bin::new(routes.route(slot).vehicle_type, routes.route(slot).stops().to_vec())
    };
    let mut bins: Vec<Bin> = slots.iter().map(bin).collect();

    let count = if routes.infeasible > 0 { 0 } else { random.usize(1..=MOST_UNSERVED) };
    let mut added = random.choose_multiple(solution.unserved.stops().iter().copied(), count);
    let admits = |class, stops: &[Node], size| {
        !routes.fleet.is_general() || nodes.jobs().admits(class, stops, size)
    };
    added.retain(|&stop| {
        let bin = bins.iter_mut().find(|bin| admits(bin.class, &[stop], bin.stops.len() + 1));
        bin.map(|bin| bin.stops.push(stop)).is_some()
    });
    let mut effort = EFFORT;
    if !bins.is_empty() && pack(&mut bins, nodes, admits, random, &mut effort) {
        let orders: Vec<_> =
            slots.iter().zip(&bins).map(|(&slot, bin)| order(routes, slot, bin)).collect();
        solution.keep_if(|solution| {
            added.iter().for_each(|&stop| solution.unserved.forget(stop, &mut solution.routes));
            // No stop may be on two routes at once, or undoing one would take it from the other.
            slots.iter().for_each(|&slot| solution.install(slot, 0, &[], Assessment::default()));
            let mut refilled = slots.iter().zip(&bins).zip(&orders).map(|((&slot, bin), stops)| {
                let assessment = solution.assess_as_new(bin.class, stops, None)?;
                (assessment.excess == 0.0)
                    .then(|| solution.install(slot, bin.class, stops, assessment))
            });
            refilled.all(|done| done.is_some())
                && (!added.is_empty() || solution.score().beats(solution.best.score))
        });
        solution.record_if_best();
    }
    looked_at + (EFFORT - effort) as usize / EFFORT_A_STEP
}

/// A bin's stops: the route's own in their order, and each new one in its cheapest place.
fn order<L: Legs>(routes: &Routes<L>, slot: Slot, bin: &Bin) -> Vec<Node> {
    let (legs, depot) = (routes.legs, routes.nodes.depot());
    let (mut stops, new): (Vec<Node>, Vec<Node>) =
        bin.stops.iter().partition(|&&stop| routes.home(stop).slot == slot);
    stops.sort_unstable_by_key(|&stop| routes.home(stop).position);
    for stop in new {
        let detour = |at: usize| {
            let before = at.checked_sub(1).map_or(depot, |at| stops[at]);
            let after = stops.get(at).copied().unwrap_or(depot);
            legs.leg(before, stop) + legs.leg(stop, after) - legs.leg(before, after)
        };
        let at = (0..=stops.len()).min_by(|&a, &b| detour(a).total_cmp(&detour(b)));
        stops.insert(at.unwrap_or(0), stop);
    }
    stops
}
