//! The vehicles of a VROOM input. Those that are alike become one type.

use std::collections::{BTreeMap, HashSet};

use crate::error::{Error, Result};
use crate::io::contents::Contents;
use crate::io::fields::vehicle::group_alike;
use crate::io::values::units::HOUR;
use crate::io::vroom::places::Places;
use crate::io::vroom::schema::{Vehicle, window};
use crate::problem::{Break, Place, Terminal, VehicleType, Window};

const FASTEST: f64 = 5.0;

/// Returns the ids of our types, by VROOM's `type`.
pub fn read(
    vehicles: &[Vehicle],
    places: &mut Places,
    contents: &mut Contents,
) -> Result<BTreeMap<String, Vec<String>>> {
    let (mut ids, mut all) = (HashSet::new(), Vec::new());
    for vehicle in vehicles {
        let read = match ids.insert(vehicle.id) {
            true => vehicle_type(vehicle, places, contents),
            false => Err(Error::invalid("its id is that of another vehicle")),
        };
        all.push((
            vehicle.id.to_string(),
            read.map_err(|error| error.within(format_args!("vehicle {}", vehicle.id)))?,
        ));
        let breaks = vehicle
            .breaks
            .iter()
            .map(|each| (format!("{} {}", vehicle.id, each.id), &each.description));
        let texts = breaks.chain([(vehicle.id.to_string(), &vehicle.description)]);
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
    let start = places.find("start", vehicle.start, vehicle.start_index)?;
    let end = places.find("end", vehicle.end, vehicle.end_index)?;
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
        windows: each.time_windows.iter().copied().map(window).collect(),
        duration: each.service,
        max_load: each.max_load.clone(),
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
    set_costs(vehicle, places, &mut own)?;
    Ok(own)
}

/// VROOM multiplies driving times by a whole number of hundredths.
fn speed_factor(factor: f64) -> Result<f64> {
    if factor <= 0.0 || factor > FASTEST {
        return Err(Error::invalid(format!(
            "speed_factor is {factor}; it must be above 0 and at most {FASTEST}"
        )));
    }
    Ok(100.0 / (100.0 / factor).round())
}

fn set_costs(vehicle: &Vehicle, places: &Places, own: &mut VehicleType) -> Result<()> {
    let (costs, roads) = (&vehicle.costs, &places.roads[vehicle.profile()]);
    let by_distance =
        [("per_km", costs.per_km > 0.0), ("max_distance", vehicle.max_distance.is_some())];
    if let Some((name, _)) = by_distance.iter().find(|(_, is_set)| *is_set && !roads.has_distances)
    {
        return Err(Error::unsupported(format!(
            "{name} needs a matrix of distances beside the durations"
        )));
    }
    if roads.has_costs && (costs.per_hour != HOUR || costs.per_km > 0.0) {
        return Err(Error::unsupported(
            "per_hour and per_km cannot be set beside a matrix of costs",
        ));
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
