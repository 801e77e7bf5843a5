//! Refuses values that make no sense, by name.

use std::collections::HashSet;

use super::{Day, Metric, Point, Stop, VehicleType, Window};
use crate::error::{Error, Result};
use crate::limits::{MAX_DIMENSIONS, MAX_MAGNITUDE, MAX_STOPS, MAX_VEHICLE_TYPES};

pub(super) fn point(metric: Metric, point: Point) -> Result<()> {
    let Point { x, y } = point;
    let names = if metric.is_geographic() { ["longitude", "latitude"] } else { ["x", "y"] };
    for (name, value) in names.into_iter().zip([x, y]) {
        if value.is_nan() || value.abs() > MAX_MAGNITUDE {
            return Err(Error::invalid(format!(
                "{name} is {value:?}; it must be a number no larger than {MAX_MAGNITUDE:e}"
            )));
        }
    }
    if metric == Metric::GreatCircle && y.abs() > 90.0 {
        let hint = if x.abs() <= 90.0 { "; are latitude and longitude swapped?" } else { "" };
        return Err(Error::invalid(format!("latitude {y} is not between -90 and 90{hint}")));
    }
    if metric == Metric::GreatCircle && x.abs() > 180.0 {
        return Err(Error::invalid(format!("longitude {x} is not between -180 and 180")));
    }
    Ok(())
}

pub(super) fn day(day: &Day) -> Result<()> {
    at_most("stops", day.stops.len(), MAX_STOPS)?;
    at_most("vehicle types", day.fleet.len(), MAX_VEHICLE_TYPES)?;
    at_most("load dimensions", day.dimensions(), MAX_DIMENSIONS)?;
    if day.fleet.is_empty() {
        return Err(Error::invalid("the day has no vehicles: give a capacity or a vehicle type"));
    }
    if let Some(speed) = day.speed.filter(|speed| !(1e-18..=MAX_MAGNITUDE).contains(speed)) {
        return Err(Error::invalid(format!("speed is {speed}; it must be a number above zero")));
    }
    let (mut type_names, mut vehicle_ids) = (HashSet::new(), HashSet::new());
    for (index, vehicle) in day.fleet.iter().enumerate() {
        let name = day.type_name(index);
        vehicle_type(vehicle, day.dimensions())
            .map_err(|error| error.within(format_args!("vehicle type {name:?}")))?;
        if let Some(id) = vehicle.vehicle_ids.iter().find(|id| !vehicle_ids.insert(*id)) {
            return Err(Error::invalid(format!("two vehicles have the id {id:?}")));
        }
        if let Some(name) = type_names.replace(name) {
            return Err(Error::invalid(format!("two vehicle types have the id {name:?}")));
        }
    }
    day.stops.iter().try_for_each(|each| {
        stop(each, day.dimensions())
            .map_err(|error| error.within(format_args!("stop {:?}", each.id)))
    })
}

fn stop(stop: &Stop, dimensions: usize) -> Result<()> {
    if stop.demand.len() > dimensions {
        return Err(Error::invalid(format!(
            "demand has {} dimensions, but vehicle capacities have {dimensions}",
            stop.demand.len()
        )));
    }
    stop.demand.iter().try_for_each(|&load| amount("demand", load))?;
    amount("service time", stop.service_time)?;
    window("time window", stop.window)
}

fn vehicle_type(vehicle: &VehicleType, dimensions: usize) -> Result<()> {
    if vehicle.capacity.is_empty() {
        return Err(Error::invalid("it has no capacity"));
    }
    if vehicle.capacity.len() != dimensions {
        return Err(Error::invalid(format!(
            "capacity has {} dimensions, but that of the first type has {dimensions}",
            vehicle.capacity.len()
        )));
    }
    if !vehicle.vehicle_ids.is_empty() && vehicle.count != Some(vehicle.vehicle_ids.len()) {
        return Err(Error::invalid(format!(
            "it names {} vehicles, so its count must be the same",
            vehicle.vehicle_ids.len()
        )));
    }
    vehicle.capacity.iter().try_for_each(|&load| limit("capacity", load))?;
    amount("fixed cost", vehicle.fixed_cost)?;
    amount("cost per distance", vehicle.cost_per_distance)?;
    amount("cost per time", vehicle.cost_per_time)?;
    limit("max distance", vehicle.max_distance.unwrap_or(0.0))?;
    limit("max duration", vehicle.max_duration.unwrap_or(0.0))?;
    window("shift", vehicle.shift)
}

fn window(name: &str, window: Window) -> Result<()> {
    let Window { start, end } = window;
    amount("start", start).and_then(|()| limit("end", end)).map_err(|error| error.within(name))?;
    if end < start {
        return Err(Error::invalid(format!("{name} ends at {end}, before it starts at {start}")));
    }
    Ok(())
}

/// An amount, or infinity for no limit.
fn limit(name: &str, value: f64) -> Result<()> {
    if value == f64::INFINITY { Ok(()) } else { amount(name, value) }
}

fn amount(name: &str, value: f64) -> Result<()> {
    if (0.0..=MAX_MAGNITUDE).contains(&value) {
        return Ok(());
    }
    let shown = if value.abs() > MAX_MAGNITUDE { format!("{value:e}") } else { value.to_string() };
    Err(Error::invalid(format!(
        "{name} is {shown}; it must be a number from 0 to {MAX_MAGNITUDE:e}"
    )))
}

fn at_most(name: &str, count: usize, limit: usize) -> Result<()> {
    if count > limit {
        return Err(Error::invalid(format!("the day has {count} {name}; the limit is {limit}")));
    }
    Ok(())
}
