//! Cuts orders into full loads and a remainder.

use std::collections::{BTreeMap, HashMap};
use std::sync::Arc;

use super::wholes::Wholes;
use crate::error::{Error, Result};
use crate::limits::MAX_PARTS;
use crate::problem::cargo::exact_sum;
use crate::problem::{Day, Stop, VehicleType, validate};

/// A day in which each order that must be split is several stops. The first has the order's index,
/// and the others follow the day's own stops.
pub struct Parts {
    pub day: Day,
    pub wholes: Arc<Wholes>,
    /// By part: its vehicle in the earlier plan, and when that was to leave it.
    pub(super) planned: HashMap<usize, (Option<String>, f64)>,
}

impl Parts {
    /// `None` if no order needs it.
    pub fn new(own: &Day) -> Result<Option<Self>> {
        if !own.stops.iter().any(|stop| stop.split) {
            return Ok(None);
        }
        validate::day(own)?;
        refuse_heavy_shipments(own)?;
        let (mut cuts, mut count) = (BTreeMap::new(), 0);
        for (index, stop) in own.stops.iter().enumerate().filter(|(_, stop)| stop.split) {
            let parts = cut(own, stop, MAX_PARTS - count)?;
            if parts.len() > 1 {
                refuse_ties(own, index)?;
                count += parts.len();
                cuts.insert(index, parts);
            }
        }
        if cuts.is_empty() {
            return Ok(None);
        }
        let (mut day, mut wholes) = (own.clone(), Wholes::default());
        for (whole, parts) in cuts {
            for (number, (share, part)) in parts.into_iter().enumerate() {
                let index = if number == 0 { whole } else { day.stops.len() };
                wholes.add(index, (whole, &own.stops[whole]), share);
                day.stops.splice(index..index + usize::from(number == 0), [part]);
            }
        }
        let mut parts = Self { day, wholes: Arc::new(wholes), planned: HashMap::new() };
        parts.day.replan = own.replan.as_ref().map(|replan| parts.replan(replan));
        Ok(Some(parts))
    }
}

/// The vehicle types that may serve a stop.
fn suitable<'d>(day: &'d Day, stop: &'d Stop) -> impl Iterator<Item = &'d VehicleType> {
    let named = stop.allowed_vehicles.iter();
    let named = named.filter_map(|it| day.vehicle_named(it).map(|it| it.0).or(day.type_named(it)));
    let named = Vec::from_iter(named);
    let allowed = (0..day.fleet.len()).filter(move |at| named.is_empty() || named.contains(at));
    allowed.map(|at| &day.fleet[at]).filter(|it| it.count != Some(0) && it.has_skills(&stop.skills))
}

/// An order's parts with their shares, the largest first: a full load for each trip of the roomiest
/// vehicles, until one holds the rest.
fn cut(day: &Day, stop: &Stop, most: usize) -> Result<Vec<(f64, Stop)>> {
    let mut vehicles = Vec::from_iter(suitable(day, stop).map(|it| (share_held(it, stop), it)));
    vehicles.retain(|&(share, _)| share > 0.0);
    vehicles.sort_by(|a, b| b.0.total_cmp(&a.0));
    let Some(&roomiest) = vehicles.first() else { return Ok(Vec::new()) };
    let trips = vehicles.iter().flat_map(|&each| std::iter::repeat_n(each, trip_count(each.1)));
    let (mut parts, mut rest, mut left) = (Vec::new(), stop.clone(), 1.0);
    // What the fleet has no trips for is cut all the same, so that the plan says how much is left.
    for (share, vehicle) in trips.chain(std::iter::repeat(roomiest)) {
        if vehicle.can_carry(&rest) {
            break;
        } else if parts.len() + 2 > most {
            return Err(Error::invalid(format!(
                "with stop {:?}, the orders that are split are past the limit of {MAX_PARTS} visits",
                stop.id
            )));
        }
        let mut part = stop.clone();
        for (loads, rest) in
            [(&mut part.demand, &mut rest.demand), (&mut part.pickup, &mut rest.pickup)]
        {
            for ((load, rest), &capacity) in loads.iter_mut().zip(rest).zip(&vehicle.capacity) {
                *load = tidy(*load * share).min(capacity).min(*rest);
                *rest = exact_sum([*rest, -*load]);
            }
        }
        left -= share;
        parts.push((tidy(share), part));
    }
    parts.push((tidy(left.max(0.0)), rest));
    let count = parts.len();
    for (number, (_, part)) in (1..).zip(&mut parts) {
        part.id = format!("{} (part {number} of {count})", stop.id);
        part.prize = stop.prize.map(|prize| prize / count as f64);
    }
    Ok(parts)
}

fn share_held(vehicle: &VehicleType, stop: &Stop) -> f64 {
    let loads =
        [&stop.demand, &stop.pickup].into_iter().flat_map(|it| it.iter().zip(&vehicle.capacity));
    loads
        .filter(|(load, _)| **load > 0.0)
        .map(|(load, capacity)| capacity / load)
        .fold(1.0, f64::min)
}

fn trip_count(vehicle: &VehicleType) -> usize {
    let reloads = if vehicle.reload_places.is_empty() { Some(0) } else { vehicle.max_reloads };
    let each = reloads.unwrap_or(usize::MAX).saturating_add(1);
    vehicle
        .count
        .unwrap_or(usize::MAX)
        .saturating_mul(vehicle.all_shifts().len())
        .saturating_mul(each)
}

/// Drops the binary noise of a quotient.
fn tidy(number: f64) -> f64 {
    format!("{number:.11e}").parse().unwrap_or(number)
}

fn refuse_ties(day: &Day, index: usize) -> Result<()> {
    let stop = &day.stops[index];
    let is_tied = stop.together.as_ref().or(stop.one_of.as_ref()).is_some()
        || !stop.after.is_empty()
        || day.stops.iter().any(|other| other.after.contains(&stop.id))
        || day.shipments.iter().any(|each| [each.pickup, each.delivery].contains(&index));
    if is_tied { Err(tied(stop)) } else { Ok(()) }
}

fn refuse_heavy_shipments(day: &Day) -> Result<()> {
    for each in &day.shipments {
        let ends = [each.pickup, each.delivery].map(|end| &day.stops[end]);
        if let Some(stop) = ends.into_iter().find(|stop| stop.split)
            && day.fleet.iter().all(|vehicle| vehicle.overload(&each.load).is_some())
        {
            return Err(tied(stop));
        }
    }
    Ok(())
}

fn tied(stop: &Stop) -> Error {
    Error::unsupported(format!(
        "stop {:?} must be split, so it cannot also be tied to others by together, after, one of \
         or a shipment; list its parts as stops",
        stop.id
    ))
}
