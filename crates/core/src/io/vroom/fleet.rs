//! The vehicles of a VROOM input. Those that are alike become one type.

use std::collections::{BTreeMap, HashMap};

use crate::error::{Error, Result};
use crate::io::contents::Contents;
use crate::io::fields::vehicle::group_alike;
use crate::io::values::units::HOUR;
use crate::io::vroom::places::Places;
use crate::io::vroom::schema::{Span, Spot, Vehicle};
use crate::problem::{Break, Place, Terminal, VehicleType, Window};

const FASTEST: f64 = 5.0;

pub fn window(span: Span) -> Window {
    Window::new(span.0[0], span.0[1])
}

/// The vehicles' names in the day. The second with the id 7 is called `7#2`.
#[doc(hidden)]
pub fn names(vehicles: &[Vehicle]) -> Vec<String> {
    let mut counts = HashMap::new();
    let name = |vehicle: &Vehicle| match *counts
        .entry(vehicle.id)
        .and_modify(|it| *it += 1)
        .or_insert(1)
    {
        1 => vehicle.id.to_string(),
        nth => format!("{}#{nth}", vehicle.id),
    };
    vehicles.iter().map(name).collect()
}

/// Returns the ids of our types, by VROOM's `type`.
pub fn read(
    vehicles: &[Vehicle],
    places: &mut Places,
    contents: &mut Contents,
) -> Result<BTreeMap<String, Vec<String>>> {
    let mut all = Vec::new();
    for (vehicle, name) in vehicles.iter().zip(names(vehicles)) {
        let read = vehicle_type(vehicle, places, contents);
        all.push((
            name.clone(),
            read.map_err(|error| error.within(format_args!("vehicle {name}")))?,
        ));
        let breaks =
            vehicle.breaks.iter().map(|each| (format!("{name} {}", each.id), &each.description));
        let texts = breaks.chain([(name.clone(), &vehicle.description)]);
        contents
            .legend
            .descriptions
            .extend(texts.filter_map(|(key, text)| Some((key, text.clone()?))));
    }
    contents.fleet = group_alike(all)?;
    let mut by_kind = BTreeMap::<String, Vec<String>>::new();
    for (number, vehicle) in (1..).zip(&mut contents.fleet) {
        let kind = std::mem::take(&mut vehicle.id);
        vehicle.id = format!("{} {number}", if kind.is_empty() { "type" } else { &kind });
        by_kind.entry(kind).or_default().push(vehicle.id.clone());
    }
    Ok(by_kind)
}

fn vehicle_type(
    vehicle: &Vehicle,
    places: &mut Places,
    contents: &mut Contents,
) -> Result<VehicleType> {
    let mut find = |field, spot: Option<Spot>| spot.map(|it| places.find(field, it)).transpose();
    let [start, end] = vehicle.terminals();
    let (start, end) = (find("start", start)?, find("end", end)?);
    let first = start.or(end).ok_or_else(|| Error::invalid("it has neither a start nor an end"))?;
    let depot = *contents.depot.get_or_insert(first);
    // A day whose vehicles all keep to the depot has a faster search.
    let terminal = |location: Option<usize>| match location {
        None => Terminal::None,
        Some(location) if location == depot && start.is_none_or(|start| start == depot) => {
            Terminal::Depot
        }
        Some(location) => Terminal::At(Place::LocationId(location.to_string())),
    };
    let breaks = vehicle.breaks.iter().map(|each| Break {
        id: each.id.to_string(),
        windows: each.time_windows.iter().flatten().copied().map(window).collect(),
        duration: each.service,
        max_load: each.max_load.clone().unwrap_or_default(),
        ..Break::with_defaults()
    });
    let mut own = VehicleType {
        id: vehicle.kind.clone(),
        capacity: vehicle.capacity.clone(),
        skills: vehicle.skills.iter().map(u64::to_string).collect(),
        shift: vehicle.time_window.map_or(Window::ALWAYS, window),
        start: terminal(start),
        end: if end.is_some() { terminal(end) } else { Terminal::Depot },
        open_route: end.is_none(),
        breaks: breaks.collect(),
        speed_factor: speed_factor(vehicle.speed_factor.unwrap_or(1.0))?,
        max_stops: vehicle.max_tasks,
        max_driving_time: vehicle.max_travel_time,
        max_distance: vehicle.max_distance,
        ..VehicleType::new(0.0)
    };
    if !places.roads[vehicle.profile()].has_distances && own.max_distance.take().is_some() {
        let note = "with no matrix of distances, max_distance limits nothing".to_owned();
        if !contents.warnings.contains(&note) {
            contents.warnings.push(note);
        }
    }
    set_costs(vehicle, places, &mut own)?;
    Ok(own)
}

/// VROOM multiplies driving times by a whole number of hundredths.
pub fn speed_factor(factor: f64) -> Result<f64> {
    if factor <= 0.0 || factor > FASTEST {
        return Err(Error::invalid(format!(
            "speed_factor is {factor}; it must be above 0 and at most {FASTEST}"
        )));
    }
    Ok(100.0 / (100.0 / factor).round())
}

fn set_costs(vehicle: &Vehicle, places: &Places, own: &mut VehicleType) -> Result<()> {
    let (costs, roads) = (&vehicle.costs, &places.roads[vehicle.profile()]);
    if costs.per_km > 0.0 && !roads.has_distances && !roads.has_costs {
        return Err(Error::unsupported("per_km needs a matrix of distances beside the durations"));
    }
    if roads.has_costs && costs.per_hour != HOUR {
        return Err(Error::unsupported("per_hour cannot be set beside a matrix of costs"));
    }
    own.profile.clone_from(&roads.profile);
    own.cost_per_service_time = costs.per_task_hour / HOUR;
    // VROOM pays breaks as tasks, and a vehicle that is used takes all of them.
    let breaks: f64 = vehicle.breaks.iter().map(|each| each.service).sum();
    own.fixed_cost = costs.fixed + own.cost_per_service_time * breaks;
    (own.cost_per_distance, own.cost_per_driving_time) = match roads {
        _ if roads.has_costs => (1.0, 0.0),
        _ if roads.has_distances => (costs.per_km / 1e3, costs.per_hour / HOUR),
        // The durations stand in for the distances.
        _ => (costs.per_hour / HOUR / own.speed_factor, 0.0),
    };
    Ok(())
}
