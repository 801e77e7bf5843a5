//! The plan checker. It drives each route leg by leg, and sums loads as the user's own decimals.

use std::collections::HashSet;

use super::balance::Balance;
use super::faults::faults as route_faults;
use super::locations::Locations;
use super::paths::Paths;
use super::schedule::drive;
use super::{Day, Draft, DraftMatch, Geography, Instance, Plan, Route, Stats, StopRoute, unserved};
use crate::error::{Error, ErrorKind, Result};

/// A message lists this many faults and counts the rest.
const FAULTS_SHOWN: usize = 10;
/// A claimed cost may be off by this share, or by the rounding of its last decimal.
const COST_TOLERANCE: f64 = 1e-6;

/// Checks routes against every rule of the day, and works out their loads, times and cost.
///
/// A draft that breaks a rule, forgets a stop that is not optional, or claims a wrong cost gives
/// [`ErrorKind::InvalidPlan`], with a message that lists the faults.
pub fn check(geography: &Geography, day: &Day, draft: &Draft) -> Result<Plan> {
    let locations = Locations::new(geography, day)?;
    let DraftMatch { routes, mut faults, forgotten } = DraftMatch::new(day, draft);
    let forgotten = forgotten.iter().filter(|&&stop| locations.prize_of(day, stop).is_none());
    faults.extend(forgotten.map(|&stop| {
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

/// What a route costs with a vehicle of another type, if that breaks no rule.
pub(crate) fn route_cost(
    instance: &Instance,
    vehicle_type: usize,
    route: &StopRoute,
) -> Option<f64> {
    let (day, locations) = (instance.day(), &instance.locations);
    let places = day.fleet[vehicle_type].reload_places.len();
    route.reloads.iter().all(|reload| reload.place < places).then_some(())?;
    let (route, cargo) = drive(day, locations, &StopRoute { vehicle_type, ..route.clone() });
    route_faults(day, locations, &route, &cargo).is_empty().then_some(route.cost)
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
    for stop_route @ StopRoute { vehicle_type, vehicle, stops, .. } in stop_routes {
        for &stop in stops.iter().filter(|&&stop| std::mem::replace(&mut served[stop], true)) {
            faults.push(format!("stop {:?} is visited twice", day.stops[stop].id));
        }
        let (mut route, cargo) = drive(day, locations, stop_route);
        let next_name = || day.vehicle_name(*vehicle_type, used[*vehicle_type]);
        route.vehicle = vehicle.clone().unwrap_or_else(next_name);
        used[*vehicle_type] += 1;
        let mut route_faults = route_faults(day, locations, &route, &cargo);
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
    let prizes = left_out.clone().filter_map(|stop| day.stops[stop].prize);
    let missed_prizes = prizes.fold(0.0, |sum, prize| sum + prize);
    let imbalance_cost =
        Balance::of(routes.iter().map(|route| (route.duration, route.visits.len()))).cost(day);
    Ok(Plan {
        cost: total(|route| route.cost) + missed_prizes + imbalance_cost,
        missed_prizes,
        imbalance_cost,
        distance: total(|route| route.distance),
        duration: total(|route| route.duration),
        has_times: locations.knows_time,
        unserved: left_out.map(|stop| unserved::explain(day, locations, &paths, stop)).collect(),
        routes,
        warnings: Vec::new(),
        stats: Stats::default(),
    })
}

fn report(mut faults: Vec<String>) -> Error {
    if faults.len() > FAULTS_SHOWN {
        let more = faults.len() - FAULTS_SHOWN;
        faults.truncate(FAULTS_SHOWN);
        faults.push(format!("and {more} more"));
    }
    Error::new(ErrorKind::InvalidPlan, faults.join("; "))
}
