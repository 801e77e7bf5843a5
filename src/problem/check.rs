//! The plan checker. It drives each route leg by leg, and sums loads as the user's own decimals.

use std::collections::HashSet;

use bigdecimal::{BigDecimal, ToPrimitive};

use super::limits::{BrokenLimit, broken_limits};
use super::locations::Locations;
use super::paths::Paths;
use super::schedule::{drive, within_limit};
use super::{Day, Draft, DraftMatch, Geography, Instance, Plan, Route, Stats, StopRoute, unserved};
use crate::error::{Error, ErrorKind, Result};

/// A message lists this many faults and counts the rest.
const FAULTS_SHOWN: usize = 10;
/// A claimed cost may be off by this share, or by the rounding of its last decimal.
const COST_TOLERANCE: f64 = 1e-6;

/// Checks routes against every rule of the day, and works out their loads, times and cost.
///
/// A draft that breaks a rule, forgets a stop or claims a wrong cost gives
/// [`ErrorKind::InvalidPlan`], with a message that lists the faults.
pub fn check(geography: &Geography, day: &Day, draft: &Draft) -> Result<Plan> {
    let locations = Locations::new(geography, day)?;
    let DraftMatch { routes, mut faults, forgotten } = DraftMatch::new(day, draft);
    faults.extend(forgotten.iter().map(|&stop| {
        format!("stop {:?} is neither on a route nor listed as unserved", day.stops[stop].id)
    }));
    let plan = inspect(day, &locations, &routes, faults)?;
    match draft.cost {
        Some(claimed) if !same_cost(claimed, plan.cost) => Err(Error::new(
            ErrorKind::InvalidPlan,
            format!("the plan claims a cost of {claimed}, but its routes cost {}", plan.cost),
        )),
        _ => Ok(plan),
    }
}

/// Checks the solver's own routes. The stops that they leave out are unserved.
pub(crate) fn check_routes(instance: &Instance, routes: &[StopRoute]) -> Result<Plan> {
    inspect(instance.day(), &instance.locations, routes, Vec::new())
}

/// What these stops of the day cost as the route of a vehicle type, if that breaks no rule.
pub(crate) fn route_cost(instance: &Instance, vehicle_type: usize, stops: &[usize]) -> Option<f64> {
    let day = instance.day();
    let mut route = drive(day, &instance.locations, vehicle_type, stops);
    (weigh(day, &mut route).is_empty() && broken_rules(day, &route).is_empty())
        .then_some(route.cost)
}

fn same_cost(claimed: f64, actual: f64) -> bool {
    let decimals = claimed.to_string().split_once('.').map_or(0, |(_, digits)| digits.len());
    let last_place = 10f64.powi(-(decimals as i32));
    (claimed - actual).abs() <= (COST_TOLERANCE * actual).max(last_place / 2.0)
}

fn inspect(
    day: &Day,
    locations: &Locations,
    stop_routes: &[StopRoute],
    mut faults: Vec<String>,
) -> Result<Plan> {
    let mut served = vec![false; day.stops.len()];
    let mut used = vec![0; day.fleet.len()];
    let mut vehicles = HashSet::new();
    let mut routes = Vec::new();
    for StopRoute { vehicle_type, vehicle, stops } in stop_routes {
        for &stop in stops.iter().filter(|&&stop| std::mem::replace(&mut served[stop], true)) {
            faults.push(format!("stop {:?} is visited twice", day.stops[stop].id));
        }
        let mut route = drive(day, locations, *vehicle_type, stops);
        let next_name = || day.vehicle_name(*vehicle_type, used[*vehicle_type]);
        route.vehicle = vehicle.clone().unwrap_or_else(next_name);
        used[*vehicle_type] += 1;
        let mut route_faults = weigh(day, &mut route);
        route_faults.extend(broken_rules(day, &route));
        if vehicle.as_ref().is_some_and(|name| !vehicles.insert(name)) {
            route_faults.push("drives two routes".to_owned());
        }
        if day.type_of_vehicle(&route.vehicle).is_some_and(|named| named != *vehicle_type) {
            route_faults.push(format!("is not of type {:?}", route.vehicle_type_id));
        }
        faults.extend(
            route_faults.iter().map(|fault| format!("vehicle {:?} {fault}", route.vehicle)),
        );
        routes.push(route);
    }
    for (index, vehicle) in day.fleet.iter().enumerate() {
        if let Some(count) = vehicle.count.filter(|&count| used[index] > count) {
            let (used, name) = (used[index], day.type_name(index));
            faults
                .push(format!("{used} vehicles of type {name:?} are used, but there are {count}"));
        }
    }
    if !faults.is_empty() {
        return Err(report(faults));
    }
    let total = |part: fn(&Route) -> f64| routes.iter().map(part).fold(0.0, |sum, part| sum + part);
    let paths = Paths::new(locations);
    let left_out = (0..day.stops.len()).filter(|&stop| !served[stop]);
    Ok(Plan {
        cost: total(|route| route.cost),
        distance: total(|route| route.distance),
        duration: total(|route| route.duration),
        has_times: locations.roads.knows_time,
        unserved: left_out.map(|stop| unserved::explain(day, locations, &paths, stop)).collect(),
        routes,
        warnings: Vec::new(),
        stats: Stats::default(),
    })
}

/// Fills in the route's load, and returns each dimension's overload.
fn weigh(day: &Day, route: &mut Route) -> Vec<String> {
    let mut faults = Vec::new();
    for (dimension, &capacity) in day.fleet[route.vehicle_type].capacity.iter().enumerate() {
        let demands = route.visits.iter().map(|visit| day.stops[visit.stop].demand_in(dimension));
        let exact: BigDecimal = demands.map(decimal).sum();
        let load = exact.to_f64().unwrap_or(f64::INFINITY);
        if capacity.is_finite() && exact > decimal(capacity) {
            let place = match day.dimensions() {
                1 => String::new(),
                _ => format!(" in load dimension {}", dimension + 1),
            };
            faults.push(format!("carries {load}{place}, over its capacity of {capacity}"));
        }
        route.load.push(load);
    }
    faults
}

/// A finite load at 15 significant digits.
fn decimal(load: f64) -> BigDecimal {
    if load < 1e15 && load == (load as i64) as f64 {
        return BigDecimal::from(load as i64);
    }
    format!("{load:.14e}").parse().unwrap_or_default()
}

/// Every rule but capacity.
fn broken_rules(day: &Day, route: &Route) -> Vec<String> {
    let vehicle = &day.fleet[route.vehicle_type];
    if route.distance.is_infinite() {
        let cut_off = route.visits.iter().find(|visit| visit.distance.is_infinite());
        let goal = cut_off.map_or("the depot".to_owned(), |visit| format!("stop {:?}", visit.id));
        return vec![format!("drives to {goal} where there is no road")];
    }
    let mut faults = Vec::new();
    for visit in &route.visits {
        let (stop, arrival) = (&day.stops[visit.stop], visit.arrival);
        if !within_limit(arrival, stop.window.end) {
            let (id, end) = (&stop.id, stop.window.end);
            faults
                .push(format!("reaches stop {id:?} at {arrival}, after its window ends at {end}"));
        }
        for skill in stop.skills.iter().filter(|skill| !vehicle.skills.contains(skill)) {
            faults.push(format!("lacks the skill {skill:?} that stop {:?} needs", stop.id));
        }
    }
    for BrokenLimit { what, value, limit } in broken_limits(vehicle, route) {
        faults.push(format!("has a {what} of {value}, over its limit of {limit}"));
    }
    if !within_limit(route.end, vehicle.shift.end) {
        faults.push(format!(
            "ends its shift at {}, over its limit of {}",
            route.end, vehicle.shift.end
        ));
    }
    faults
}

fn report(mut faults: Vec<String>) -> Error {
    if faults.len() > FAULTS_SHOWN {
        let more = faults.len() - FAULTS_SHOWN;
        faults.truncate(FAULTS_SHOWN);
        faults.push(format!("and {more} more"));
    }
    Error::new(ErrorKind::InvalidPlan, faults.join("; "))
}
