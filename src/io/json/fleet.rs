//! Vehicle types in ncfrs's own JSON.

use serde::Deserialize;

use super::extra::{Extra, Unused};
use super::scalar::{Scalar, Scalars, field};
use crate::io::clock::Clock;
use crate::io::contents::Contents;
use crate::io::text::quoted;
use crate::io::vehicle::VehicleField;
use crate::{Error, Result, VehicleType};

#[derive(Default, Deserialize)]
#[serde(expecting = "a vehicle type: an object with a capacity")]
pub(super) struct Vehicle {
    #[serde(flatten)]
    pub extra: Extra,
    id: Option<Scalar>,
    count: Option<Scalar>,
    vehicle_ids: Option<Scalars>,
    capacity: Option<Scalars>,
    fixed_cost: Option<Scalar>,
    cost_per_distance: Option<Scalar>,
    cost_per_time: Option<Scalar>,
    max_distance: Option<Scalar>,
    max_duration: Option<Scalar>,
    max_stops: Option<Scalar>,
    pub shift: Option<Scalars>,
    skills: Option<Scalars>,
    open_route: Option<Scalar>,
}

/// A file that is an array of vehicle types, or that has one as `vehicles`.
pub(in crate::io) fn parse_fleet(text: &str, contents: &mut Contents) -> Result<()> {
    #[derive(Deserialize)]
    struct File {
        #[serde(alias = "fleet")]
        vehicles: Vec<Vehicle>,
        capacity: Option<Scalars>,
    }
    super::Outline::new(text)?.refuse_newer("file", super::day::VERSION)?;
    let File { vehicles, capacity } = match super::is_array(text) {
        true => File { vehicles: super::parse(text)?, capacity: None },
        false => super::parse(text)?,
    };
    if vehicles.is_empty() {
        return Err(Error::invalid("the file has no vehicles"));
    }
    let shifts = vehicles.iter().flat_map(|vehicle| &vehicle.shift).flat_map(Scalars::as_slice);
    contents.clock.survey(shifts.map(|time| time.0.as_str()))?;
    let mut unused = Unused::default();
    vehicles.iter().try_for_each(|vehicle| unused.add(&vehicle.extra))?;
    contents.warnings.extend(unused.warning());
    contents.fleet = read(vehicles, capacity.as_ref(), &mut contents.clock)?;
    Ok(())
}

/// `capacity` serves the types that have none, or makes the only type.
pub(super) fn read(
    mut vehicles: Vec<Vehicle>,
    capacity: Option<&Scalars>,
    clock: &mut Clock,
) -> Result<Vec<VehicleType>> {
    if vehicles.is_empty() {
        vehicles.push(Vehicle::default());
    }
    let types = (1usize..).zip(&vehicles).map(|(number, vehicle)| {
        let name = || vehicle.id.as_ref().map_or(number.to_string(), |id| quoted(&id.0));
        vehicle_type(vehicle, capacity, clock)
            .map_err(|e| e.within(format_args!("vehicle type {}", name())))
    });
    types.collect()
}

fn vehicle_type(
    vehicle: &Vehicle,
    common: Option<&Scalars>,
    clock: &mut Clock,
) -> Result<VehicleType> {
    let mut kind = VehicleType::new(0.0);
    kind.id = vehicle.id.clone().unwrap_or_default().0;
    let limits = vehicle.capacity.as_ref().or(common).map_or(&[][..], Scalars::as_slice);
    if limits.len() > crate::limits::MAX_DIMENSIONS {
        return Err(Error::invalid(format!("capacity has {} dimensions, too many", limits.len())));
    }
    let limits = limits.iter().map(|limit| match limit.0.as_str() {
        "" => Ok(f64::INFINITY),
        _ => limit.value().capacity().map_err(|error| error.within("capacity")),
    });
    kind.capacity = limits.collect::<Result<_>>()?;
    kind.vehicle_ids = vehicle.vehicle_ids.as_ref().map(Scalars::names).unwrap_or_default();
    let named = Some(kind.vehicle_ids.len()).filter(|&count| count > 0);
    kind.count = field("count", &vehicle.count, |value| Ok(value.count()? as usize))?.or(named);
    kind.skills = vehicle.skills.as_ref().map(Scalars::names).unwrap_or_default();
    if let Some(shift) = &vehicle.shift {
        kind.shift = shift.window(clock).map_err(|error| error.within("shift"))?;
    }
    let fields = [
        ("fixed_cost", &vehicle.fixed_cost, VehicleField::FixedCost),
        ("cost_per_distance", &vehicle.cost_per_distance, VehicleField::CostPerDistance),
        ("cost_per_time", &vehicle.cost_per_time, VehicleField::CostPerTime),
        ("max_distance", &vehicle.max_distance, VehicleField::MaxDistance),
        ("max_duration", &vehicle.max_duration, VehicleField::MaxDuration),
        ("max_stops", &vehicle.max_stops, VehicleField::MaxStops),
        ("open_route", &vehicle.open_route, VehicleField::OpenRoute),
    ];
    for (name, scalar, target) in fields {
        field(name, scalar, |value| target.set(&mut kind, value, clock))?;
    }
    Ok(kind)
}
