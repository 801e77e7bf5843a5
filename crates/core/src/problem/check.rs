//! The plan checker. It drives each route leg by leg, and sums loads as the user's own decimals.

use std::collections::HashSet;

use super::balance::Balance;
use super::departures::{book_docks, crowded_docks};
use super::faults::try_route;
use super::insertion::add_obstacles;
use super::minimums::unused_vehicles;
use super::replan::{Ground, Hold, Situation};
use super::scene::Scene;
use super::shifts::{Usage, settle_shifts};
use super::tie_faults::repeated_choices;
use super::totals::broken_totals;
use super::{
    Day, Draft, DraftMatch, Geography, Instance, Plan, Route, Stats, StopRoute, Violation,
    ViolationKind as Kind, unserved,
};
use crate::error::{Error, ErrorKind, Result};

/// A message lists this many faults and counts the rest.
const FAULTS_SHOWN: usize = 10;
/// A claimed cost may be off by this share, or by the rounding of its last decimal.
const COST_TOLERANCE: f64 = 1e-6;

/// Checks routes against every rule of the day, and works out their loads, times and cost.
///
/// A draft that breaks a rule, forgets a stop that is not optional, or claims a wrong cost gives
/// [`ErrorKind::InvalidPlan`], with a message that lists the first faults. [`evaluate`] gives all.
pub fn check(geography: &Geography, day: &Day, draft: &Draft) -> Result<Plan> {
    let ground = Ground::new(geography, day)?;
    ground.outcome(inspect_on(&ground, day, draft, false)).and_then(valid)
}

/// The schedule of any draft, valid or not, with every [violation](Plan::violations) and the
/// [obstacles](crate::problem::Unserved::obstacles) to each stop that it leaves out.
pub fn evaluate(geography: &Geography, day: &Day, draft: &Draft) -> Result<Plan> {
    let ground = Ground::new(geography, day)?;
    ground.outcome(inspect_on(&ground, day, draft, true))
}

fn inspect_on(ground: &Ground, own: &Day, draft: &Draft, with_obstacles: bool) -> Result<Plan> {
    let day = ground.day(own);
    let situation = Situation::new(ground, day)?;
    let (mut plan, routes) = inspect_draft(&situation, day, &ground.draft(draft));
    if with_obstacles {
        add_obstacles(situation.scene(day), &routes, &mut plan);
    }
    ground.join(&mut plan);
    Ok(plan)
}

/// The plan, and its routes by index.
pub(super) fn inspect_draft(
    situation: &Situation,
    day: &Day,
    draft: &Draft,
) -> (Plan, Vec<StopRoute>) {
    let scene = situation.scene(day);
    let DraftMatch { mut routes, mut faults, forgotten, .. } = DraftMatch::new(scene.day, draft);
    faults.extend(situation.shorten(day, &mut routes));
    let is_needed = |&stop: &usize| {
        stop < day.stops.len()
            && scene.locations.prize_of(scene.day, stop).is_none()
            && scene.locations.commitments.hold(stop) != Hold::Failed
    };
    for stop in forgotten.into_iter().filter(is_needed) {
        let id = &day.stops[stop].id;
        let message = format!("stop {id:?} is neither on a route nor listed as unserved");
        faults.push(Violation::new(Kind::MissingStop, 1.0, message).at(stop, id));
    }
    let mut plan = inspect(scene, &mut routes, faults);
    situation.report(day, &mut plan);
    // Any edit changes the cost, so a wrong one is news only where nothing else is wrong.
    let is_wrong = |&claimed: &f64| plan.violations.is_empty() && !same_cost(claimed, plan.cost);
    let is_as_released = |claimed: f64| {
        let scene = Scene { is_timed_greedily: true, ..scene };
        same_cost(claimed, inspect(scene, &mut routes.clone(), Vec::new()).cost)
    };
    if let Some(claimed) = draft.cost.filter(|it| is_wrong(it) && !is_as_released(*it)) {
        let message =
            format!("the plan claims a cost of {claimed}, but its routes cost {}", plan.cost);
        plan.violations.push(Violation::new(Kind::Cost, (claimed - plan.cost).abs(), message));
    }
    (plan, routes)
}

/// Checks the solver's own routes. The stops that they leave out are unserved.
pub(super) fn check_routes(instance: &Instance, routes: &mut [StopRoute]) -> Result<Plan> {
    let plan = inspect(Scene::new(instance.day(), &instance.locations), routes, Vec::new());
    // These two may be beyond any search. Every other fault of its routes is a fault of ncfrs.
    let all_are =
        |kind| !plan.violations.is_empty() && plan.violations.iter().all(|it| it.kind == kind);
    if all_are(Kind::MustBeUsed) {
        let faults = list(&plan.violations);
        return Err(Error::invalid(format!("no plan was found that uses every vehicle: {faults}")));
    } else if all_are(Kind::UserRule) {
        return Err(Error::invalid(
            "the city's own rule forbade a route that it had allowed; its answer must depend on \
             the route alone",
        ));
    }
    valid(plan)
}

/// What a route costs with a vehicle of another type, if that breaks no rule.
pub(super) fn route_cost(
    instance: &Instance,
    vehicle_type: usize,
    route: &StopRoute,
) -> Option<f64> {
    let scene = Scene::new(instance.day(), &instance.locations);
    let (own, new) = (&scene.day.fleet[route.vehicle_type], &scene.day.fleet[vehicle_type]);
    (own.shifts == new.shifts && !own.has_totals() && !new.has_totals()).then_some(())?;
    [own, new].iter().all(|it| it.docks.is_none() && !it.must_be_used).then_some(())?;
    scene.driven(route).underway().is_none().then_some(())?;
    let places = new.reload_places.len();
    route.reloads.iter().all(|reload| reload.place < places).then_some(())?;
    let (route, faults) = try_route(scene, &StopRoute { vehicle_type, ..route.clone() });
    faults.is_empty().then_some(route.cost)
}

fn same_cost(claimed: f64, actual: f64) -> bool {
    let decimals = claimed.to_string().split_once('.').map_or(0, |(_, digits)| digits.len());
    let last_place = 10f64.powi(-(decimals as i32));
    (claimed - actual).abs() <= (COST_TOLERANCE * actual).max(last_place / 2.0)
}

/// Names the routes that have no vehicle or no shift yet.
fn inspect(scene: Scene, listed: &mut [StopRoute], mut faults: Vec<Violation>) -> Plan {
    let Scene { day, locations, .. } = scene;
    let mut served = vec![false; day.stops.len()];
    settle_shifts(scene, listed);
    let (mut used, mut vehicles) = (Usage::default(), HashSet::new());
    let name = |each: &mut StopRoute| {
        let is_taken =
            each.vehicle.clone().is_some_and(|name| !vehicles.insert((name, each.shift)));
        let (nth, is_named) = (used.add(each.vehicle_type, each.shift), each.vehicle.is_some());
        each.vehicle.get_or_insert_with(|| day.vehicle_name(each.vehicle_type, nth));
        (is_taken, is_named)
    };
    let (names, mut routes) = (Vec::from_iter(listed.iter_mut().map(name)), Vec::new());
    book_docks(scene, listed);
    for (each, (is_taken, is_named)) in listed.iter().zip(names) {
        for &stop in each.stops.iter().filter(|&&stop| std::mem::replace(&mut served[stop], true)) {
            let id = &day.stops[stop].id;
            let message = format!("stop {id:?} is visited twice");
            faults.push(Violation::new(Kind::RepeatedStop, 1.0, message).at(stop, id));
        }
        let (vehicle_type, (route, own_faults)) = (each.vehicle_type, try_route(scene, each));
        faults.extend(own_faults);
        if is_taken {
            faults.push(Violation::of(&route, Kind::Vehicle, 1.0, "drives two routes"));
        }
        if day.type_of_vehicle(&route.vehicle).is_some_and(|named| named != vehicle_type) {
            let what = format!("is not of type {:?}", route.vehicle_type_id);
            faults.push(Violation::of(&route, Kind::Vehicle, 1.0, &what));
        } else if is_named && route.shift.is_some() && !day.may_name(vehicle_type, &route.vehicle) {
            faults.push(Violation::of(&route, Kind::Vehicle, 1.0, "is not in the fleet"));
        }
        routes.push(route);
    }
    let mut summed = HashSet::new();
    for (each, route) in listed.iter().zip(&routes).filter(|it| summed.insert(&it.1.vehicle)) {
        faults.extend(broken_totals(scene.driven(each).vehicle, route, &routes));
    }
    for ((index, shift), used) in used.0 {
        if let Some(count) = day.fleet[index].count.filter(|&count| used > count) {
            let shift = shift.map_or(String::new(), |at| format!(" in shift {}", at + 1));
            let name = day.type_name(index);
            let message =
                format!("{used} vehicles of type {name:?} are used{shift}, but there are {count}");
            faults.push(Violation::new(Kind::FleetSize, (used - count) as f64, message));
        }
    }
    faults.extend(crowded_docks(scene, listed, &routes));
    if locations.commitments.all.is_empty() {
        faults.extend(unused_vehicles(day, &routes));
    }
    let fixed = locations.commitments.all.iter().flat_map(|commitment| &commitment.route.stops);
    for &stop in fixed.filter(|&&stop| !served[stop]) {
        let id = &day.stops[stop].id;
        let message = format!("stop {id:?} is done or locked in its place, but on no route");
        faults.push(Violation::new(Kind::Lock, 1.0, message).at(stop, id));
    }
    let is_served =
        |stop: usize| served[stop] || locations.commitments.hold(stop) == Hold::Recorded;
    faults.extend(repeated_choices(scene, is_served));
    sum_up(scene, routes, &locations.left_out(day, is_served), faults)
}

fn sum_up(
    scene: Scene,
    routes: Vec<Route>,
    left_out: &[usize],
    violations: Vec<Violation>,
) -> Plan {
    let Scene { day, locations, .. } = scene;
    let total = |part: fn(&Route) -> f64| routes.iter().map(part).fold(0.0, |sum, part| sum + part);
    let prizes = left_out.iter().filter_map(|&stop| day.stops[stop].prize);
    let missed_prizes = prizes.fold(0.0, |sum, prize| sum + prize);
    let imbalance_cost =
        Balance::of(routes.iter().map(|route| (route.duration, route.visits.len()))).cost(day);
    Plan {
        cost: total(|route| route.cost) + missed_prizes + imbalance_cost,
        missed_prizes,
        imbalance_cost,
        distance: total(|route| route.distance),
        duration: total(|route| route.duration),
        has_times: locations.knows_time,
        unserved: unserved::explain(scene, left_out),
        routes,
        violations,
        changes: Vec::new(),
        familiarity: None,
        warnings: Vec::new(),
        stats: Stats::default(),
    }
}

/// The plan, unless it breaks a rule.
pub(super) fn valid(plan: Plan) -> Result<Plan> {
    match &plan.violations[..] {
        [] => Ok(plan),
        faults => Err(Error::new(ErrorKind::InvalidPlan, list(faults))),
    }
}

pub(super) fn list(faults: &[Violation]) -> String {
    let shown = faults.iter().take(FAULTS_SHOWN).map(|fault| fault.message.clone());
    let more = faults.len().saturating_sub(FAULTS_SHOWN);
    shown.chain((more > 0).then(|| format!("and {more} more"))).collect::<Vec<_>>().join("; ")
}
