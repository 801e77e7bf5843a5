//! The fields of a vehicle type that flags, fleet tables and JSON all spell alike.

use super::clock::Clock;
use super::text::trim;
use super::value::{Value, metres_in, seconds_in};
use crate::limits::MAX_VEHICLE_TYPES;
use crate::{Error, Result, VehicleType};

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(super) enum VehicleField {
    FixedCost,
    CostPerDistance,
    CostPerTime,
    MaxDistance,
    MaxDuration,
    MaxStops,
    Shift,
    OpenRoute,
}

impl VehicleField {
    /// The field that a flag of this name sets.
    pub fn of_flag(name: &str) -> Option<Self> {
        Some(match name {
            "fixed-cost" => Self::FixedCost,
            "cost-per-distance" => Self::CostPerDistance,
            "cost-per-time" => Self::CostPerTime,
            "max-distance" => Self::MaxDistance,
            "max-duration" => Self::MaxDuration,
            "max-stops" => Self::MaxStops,
            "shift" => Self::Shift,
            "open-routes" => Self::OpenRoute,
            _ => return None,
        })
    }

    pub fn set(self, kind: &mut VehicleType, value: Value, clock: &mut Clock) -> Result<()> {
        match self {
            Self::FixedCost => kind.fixed_cost = without_currency(value).amount()?,
            Self::CostPerDistance => kind.cost_per_distance = rate(value, metres_in)?.0,
            Self::CostPerTime => {
                let (rate, has_unit) = rate(value, seconds_in)?;
                clock.in_seconds |= has_unit;
                kind.cost_per_time = rate;
            }
            Self::MaxDistance => kind.max_distance = Some(value.distance()?),
            Self::MaxDuration => kind.max_duration = Some(value.duration(clock)?),
            Self::MaxStops => kind.max_stops = Some(value.count()? as usize),
            Self::Shift => kind.shift = value.span(clock)?,
            Self::OpenRoute => kind.open_route = value.yes_or_no()?,
        }
        Ok(())
    }
}

fn without_currency(value: Value) -> Value {
    Value { text: trim(value.text.trim_matches(['$', '\u{20ac}', '\u{a3}', '\u{a5}'])), ..value }
}

/// A price such as `0.4/km` or `30/h`, for one metre or second, and whether it had a unit.
fn rate(value: Value, size_of: fn(&str) -> Option<f64>) -> Result<(f64, bool)> {
    let value = without_currency(value);
    let (amount, unit) = value.amount_and_unit()?;
    let size = size_of(unit.strip_prefix('/').unwrap_or(value.unit));
    match size {
        Some(size) if unit.is_empty() || unit.starts_with('/') => Ok((amount / size, true)),
        _ => Ok((value.amount()?, false)),
    }
}

/// Makes one type of the vehicles that differ only in their names.
pub(super) fn group_alike(
    vehicles: impl IntoIterator<Item = (String, VehicleType)>,
) -> Result<Vec<VehicleType>> {
    let mut groups: Vec<(VehicleType, Vec<String>)> = Vec::new();
    for (name, vehicle) in vehicles {
        match groups.iter_mut().rfind(|(kind, _)| *kind == vehicle) {
            Some((_, names)) => names.push(name),
            None => groups.push((vehicle, vec![name])),
        }
        if groups.len() > MAX_VEHICLE_TYPES {
            return Err(Error::invalid(format!(
                "the vehicles are of more than {MAX_VEHICLE_TYPES} kinds, which is the limit"
            )));
        }
    }
    let named = |(kind, vehicle_ids): (VehicleType, Vec<String>)| VehicleType {
        count: Some(vehicle_ids.len()),
        vehicle_ids,
        ..kind
    };
    Ok(groups.into_iter().map(named).collect())
}
