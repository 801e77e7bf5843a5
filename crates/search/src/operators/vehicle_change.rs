//! Moves that change which type of vehicle drives a route.

use super::draw::Chance;
use super::ruin::Ruin;
use super::strings::string_through;
use crate::constraints::rules::{Assessment, Rules};
use crate::data::legs::Legs;
use crate::data::nodes::Node;
use crate::solution::current::Solution;
use crate::solution::edits::{Edits, RouteEdit};
use crate::solution::routes::{Home, penalty};

/// How often a route takes another's vehicle although one of that type is free.
const SWAP_SHARE: f64 = 0.3;

/// Gives an edit the cheapest type that is free and keeps to the hard rules, and returns its cost.
/// Unless it `may_change`, only its own type will do.
pub fn choose_vehicle<'a, L: Legs, R: Rules<'a>>(
    solution: &mut Solution<'a, L, R>,
    edits: &mut Edits,
    number: usize,
    may_change: bool,
) -> Option<f64> {
    let (routes, edit) = (&solution.routes, &edits.list[number]);
    let (view, types, own) = (edits.view(number, routes), &routes.fleet.types, edit.vehicle_type);
    let load = types[own as usize].capacity - edit.room;
    let way_back = routes.legs.leg(*view.stops.last()?, routes.nodes.depot());
    // The cost with penalties, the cost without, and what gave them.
    let mut best: Option<(f64, f64, Assessment, u32)> = None;
    let others = (0..types.len() as u32)
        .filter(|&other| may_change && other != own && routes.has_free(other));
    for vehicle_type in std::iter::once(own).chain(others) {
        let vehicle = &types[vehicle_type as usize];
        let (driving, room) = (vehicle.cost(edit.length, way_back), vehicle.capacity - load);
        let wins = |total: f64| best.is_none_or(|(least, ..)| total < least);
        if wins(driving + penalty(edit.weight, room, 0.0))
            && let Some(assessment) = solution.rules.assess(view, vehicle_type)
        {
            let cost = driving + vehicle.time_rate * assessment.duration;
            let total = cost + penalty(edit.weight, room, assessment.excess);
            if wins(total) {
                best = Some((total, cost, assessment, vehicle_type));
            }
        }
    }
    let (_, cost, assessment, vehicle_type) = best?;
    retype(solution, &mut edits.list[number], vehicle_type);
    edits.list[number].assessment = assessment;
    Some(cost)
}

fn retype<'a, L: Legs, R: Rules<'a>>(
    solution: &mut Solution<'a, L, R>,
    edit: &mut RouteEdit,
    vehicle_type: u32,
) {
    let (old, new, routes) =
        (edit.vehicle_type as usize, vehicle_type as usize, &mut solution.routes);
    if new != old {
        edit.room += routes.fleet.types[new].capacity - routes.fleet.types[old].capacity;
        routes.used[old] -= 1;
        routes.used[new] += 1;
        (edit.vehicle_type, edit.changed) = (vehicle_type, true);
        solution.rules.forget(edit.slot);
    }
}

/// Gives the seed's route a random type: a free vehicle, or another route's in exchange.
pub fn shake_vehicles<'a, L: Legs, R: Rules<'a>>(ruin: &mut Ruin<'_, 'a, L, R>, seed: Node) {
    let (routes, members, random) =
        (&ruin.solution.routes, &ruin.solution.members, &mut *ruin.random);
    let home = routes.home(seed);
    let (route, new) = (routes.route(home.slot), random.u32(..routes.vehicles.len() as u32));
    if !home.is_route() {
        return;
    }
    if new == route.vehicle_type {
        // Emptying a route saves its fixed cost, which no string of ordinary length does.
        ruin.edits.add(home, routes);
        return ruin.cut([1..route.size + 1, 0..0]);
    }
    if !routes.has_free(new) || random.chance(SWAP_SHARE) {
        let anywhere = (0..32).map(|_| members[random.usize(..members.len())]);
        let stops = routes.nodes.near(seed).iter().copied().chain(anywhere);
        let is_partner =
            |home: &Home| home.is_route() && routes.route(home.slot).vehicle_type == new;
        let Some(partner) = stops.map(|stop| routes.home(stop)).find(is_partner) else { return };
        refit(ruin, partner, route.vehicle_type);
    }
    refit(ruin, home, new);
}

/// Gives a route an edit and another type, and takes out a string long enough for it to fit.
fn refit<'a, L: Legs, R: Rules<'a>>(ruin: &mut Ruin<'_, 'a, L, R>, home: Home, vehicle_type: u32) {
    let edit = ruin.edits.add(home, &ruin.solution.routes);
    retype(ruin.solution, edit, vehicle_type);
    let (room, size) = (edit.room, edit.size);
    let length = ruin.strings.length(ruin.random).min(size);
    let mut cut = string_through(home, size, length, ruin.random);
    let loads = &ruin.solution.routes.route(home.slot).loads;
    while room + loads[cut.end - 1] - loads[cut.start - 1] < 0 && cut.len() < size {
        if cut.end > size || cut.start > 1 && ruin.random.bool() {
            cut.start -= 1
        } else {
            cut.end += 1
        }
    }
    ruin.cut([cut, 0..0]);
}
