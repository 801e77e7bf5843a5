//! Vehicle types in ncfrs's own JSON.

use serde::Deserialize;

use crate::error::{Error, Result};
use crate::io::contents::Contents;
use crate::io::fields::vehicle::VehicleField;
use crate::io::json::outline::Outline;
use crate::io::json::record::{Record, VERSION, pass_over};
use crate::io::json::scalar::{Scalar, Scalars};
use crate::io::json::syntax;
use crate::io::text::quoted;
use crate::io::values::clock::Clock;
use crate::io::values::load::LoadUnit;
use crate::limits::MAX_DIMENSIONS;
use crate::problem::{Break, Place, VehicleType};

pub type Vehicle = Record<VehicleField>;

#[derive(Deserialize)]
#[serde(deny_unknown_fields, expecting = "a break: an object with a duration and a window")]
struct BreakIn {
    id: Option<Scalar>,
    duration: Scalar,
    window: Option<Scalars>,
    #[serde(default)]
    windows: Vec<Scalars>,
    max_load: Option<Scalars>,
}

impl BreakIn {
    fn read(self, number: usize, contents: &mut Contents) -> Result<Break> {
        let windows =
            self.window.iter().chain(&self.windows).map(|span| span.window(&mut contents.clock));
        let windows = windows.collect::<Result<_>>().map_err(|error| error.within("window"))?;
        let max_load = self.max_load.map(|loads| loads.loads(&mut contents.load_units)).transpose();
        Ok(Break {
            id: self.id.map_or(number.to_string(), |id| id.0),
            windows,
            duration: contents
                .clock
                .duration(self.duration.value())
                .map_err(|error| error.within("duration"))?,
            max_load: max_load.map_err(|error| error.within("max_load"))?.unwrap_or_default(),
        })
    }
}

/// A file that is an array of vehicle types, or that has one as `vehicles`.
pub fn read_file(text: &str, contents: &mut Contents) -> Result<()> {
    #[derive(Deserialize)]
    struct File {
        #[serde(alias = "fleet")]
        vehicles: Vec<Vehicle>,
        capacity: Option<Scalars>,
    }
    let version = Outline::new(text)?.version("file", VERSION)?;
    let File { vehicles, capacity } = match syntax::is_array(text) {
        true => File { vehicles: syntax::parse(text)?, capacity: None },
        false => syntax::parse(text)?,
    };
    if vehicles.is_empty() {
        return Err(Error::invalid("the file has no vehicles"));
    }
    let shifts = vehicles.iter().filter_map(|vehicle| vehicle.get(VehicleField::Shift));
    contents.clock.survey_dates(shifts.map(Scalars::ends))?;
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
            .and_then(|()| vehicle_type(record, capacity, contents))
            .map_err(|error| error.within(format_args!("vehicle type {}", name())))
    });
    contents.fleet = types.collect::<Result<_>>()?;
    Ok(())
}

fn vehicle_type(
    record: &Vehicle,
    common: Option<&Scalars>,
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
        set(*field, value, &mut vehicle, &mut contents.clock)
            .map_err(|error| error.within(field.name()))?;
    }
    for (number, each) in (1..).zip(record.nested::<Vec<BreakIn>>("breaks")?) {
        let each = each
            .read(number, contents)
            .map_err(|error| error.within(format_args!("break {number}")));
        vehicle.breaks.push(each?);
    }
    vehicle.count = vehicle.count.or(Some(vehicle.vehicle_ids.len()).filter(|&named| named > 0));
    Ok(vehicle)
}

fn set(
    field: VehicleField,
    value: &Scalars,
    vehicle: &mut VehicleType,
    clock: &mut Clock,
) -> Result<()> {
    match (field, value) {
        (VehicleField::Capacity, _) => {}
        (VehicleField::Id, Scalars::One(id)) => vehicle.id.clone_from(&id.0),
        (VehicleField::VehicleIds, _) => vehicle.vehicle_ids = value.names(),
        (VehicleField::Skills, _) => vehicle.skills = value.names(),
        (VehicleField::ReloadPlaces, _) => {
            vehicle.reload_places = value.names().into_iter().map(Place::LocationId).collect()
        }
        (VehicleField::Shift, _) => vehicle.shift = value.window(clock)?,
        _ if value.one()?.text.is_empty() => {}
        _ => field.set(vehicle, value.one()?, clock)?,
    }
    Ok(())
}
