//! Vehicle types in ncfrs's own JSON.

use serde::Deserialize;

use crate::error::{Error, Result};
use crate::io::contents::Contents;
use crate::io::fields::columns::{NEWEST_VERSION, VehicleField};
use crate::io::json::objects::{Vehicle, read_nested_of_vehicle};
use crate::io::json::outline::Outline;
use crate::io::json::record::pass_over;
use crate::io::json::scalar::Scalars;
use crate::io::json::syntax;
use crate::io::text::quoted;
use crate::io::values::load::LoadUnit;
use crate::limits::MAX_DIMENSIONS;
use crate::problem::VehicleType;

/// A file that is an array of vehicle types, or that has one as `vehicles`.
pub fn read_file(text: &str, contents: &mut Contents) -> Result<()> {
    #[derive(Deserialize)]
    struct File {
        #[serde(alias = "fleet")]
        vehicles: Vec<Vehicle>,
        capacity: Option<Scalars>,
    }
    let version = Outline::new(text)?.version("file", NEWEST_VERSION)?;
    let File { vehicles, capacity } = match syntax::is_array(text) {
        true => File { vehicles: syntax::parse(text)?, capacity: None },
        false => syntax::parse(text)?,
    };
    if vehicles.is_empty() {
        return Err(Error::invalid("the file has no vehicles"));
    }
    let shifts = vehicles.iter().filter_map(|vehicle| vehicle.get(VehicleField::Shift));
    let several: Vec<Scalars> = vehicles.iter().flat_map(Vehicle::nested_windows).collect();
    contents.clock.survey_dates(shifts.chain(&several).map(Scalars::ends))?;
    contents.warnings.extend(pass_over(vehicles.iter().map(|vehicle| &vehicle.extra))?);
    read(vehicles, capacity.as_ref(), version, contents)
}

/// `capacity` serves the types that have none, or makes the only type.
pub fn read(
    mut vehicles: Vec<Vehicle>,
    capacity: Option<&Scalars>,
    version: u64,
    contents: &mut Contents,
) -> Result<()> {
    if vehicles.is_empty() {
        vehicles.push(Vehicle::empty());
    }
    contents.capacity_units = vec![LoadUnit::default(); MAX_DIMENSIONS];
    let types = (1usize..).zip(&vehicles).map(|(number, record)| {
        let name = || record.text(VehicleField::Id).map_or(number.to_string(), quoted);
        record
            .refuse_undeclared(version)
            .and_then(|()| vehicle_type(record, capacity, version, contents))
            .map_err(|error| error.within(format_args!("vehicle type {}", name())))
    });
    contents.fleet = types.collect::<Result<_>>()?;
    Ok(())
}

fn vehicle_type(
    record: &Vehicle,
    common: Option<&Scalars>,
    version: u64,
    contents: &mut Contents,
) -> Result<VehicleType> {
    let mut vehicle = VehicleType::new(0.0);
    let limits = record.get(VehicleField::Capacity).or(common).map_or(&[][..], Scalars::as_slice);
    if limits.len() > MAX_DIMENSIONS {
        return Err(Error::invalid(format!("capacity has {} dimensions, too many", limits.len())));
    }
    let limits = limits.iter().zip(&mut contents.capacity_units).map(|(limit, unit)| {
        match limit.0.as_str() {
            "" => Ok(f64::INFINITY),
            _ => unit.capacity(limit.value()).map_err(|error| error.within("capacity")),
        }
    });
    vehicle.capacity = limits.collect::<Result<_>>()?;
    for (field, value) in &record.fields {
        set(*field, value, &mut vehicle, contents).map_err(|error| error.within(field.name()))?;
    }
    read_nested_of_vehicle(record, &mut vehicle, version, contents)?;
    vehicle.count = vehicle.count.or(Some(vehicle.vehicle_ids.len()).filter(|&named| named > 0));
    Ok(vehicle)
}

fn set(
    field: VehicleField,
    value: &Scalars,
    vehicle: &mut VehicleType,
    contents: &mut Contents,
) -> Result<()> {
    match (field, value) {
        (VehicleField::Capacity, _) => {}
        (VehicleField::Id, Scalars::One(id)) => vehicle.id = id.text(),
        _ if field.set_array(vehicle, value, contents)? => {}
        _ if value.one()?.text.is_empty() => {}
        _ => field.set(vehicle, value.one()?, &mut contents.clock)?,
    }
    Ok(())
}
