//! The fields of a vehicle type, as flags, fleet tables, JSON and VRPLIB name and spell them.

use crate::error::{Error, Result};
use crate::io::fields::heading::{Fit, Heading};
use crate::io::fields::words::Term;
use crate::io::text::trim;
use crate::io::values::clock::Clock;
use crate::io::values::units::{metres_in, seconds_in};
use crate::io::values::value::Value;
use crate::limits::MAX_VEHICLE_TYPES;
use crate::problem::VehicleType;

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum VehicleField {
    CostPerDistance,
    CostPerTime,
    FixedCost,
    MaxDistance,
    MaxDuration,
    MaxStops,
    ShiftStart,
    ShiftEnd,
    Shift,
    OpenRoute,
    Skills,
    Count,
    Id,
    VehicleIds,
    Capacity,
}

/// A field, its words in headings, and its names in JSON, as a flag and in VRPLIB, where it has them.
type Names = (VehicleField, Option<Term>, &'static str, &'static str, &'static str);

/// Fields choose their columns in this order.
#[rustfmt::skip]
const FIELDS: [Names; 15] = {
    use VehicleField::*;
    [
        (CostPerDistance, Some(Term::CostPerDistance), "cost_per_distance", "cost-per-distance", "VEHICLES_UNIT_DISTANCE_COST"),
        (CostPerTime, Some(Term::CostPerTime), "cost_per_time", "cost-per-time", "VEHICLES_UNIT_DURATION_COST"),
        (FixedCost, Some(Term::FixedCost), "fixed_cost", "fixed-cost", "VEHICLES_FIXED_COST"),
        (MaxDistance, Some(Term::MaxDistance), "max_distance", "max-distance", "VEHICLES_MAX_DISTANCE"),
        (MaxDuration, Some(Term::MaxDuration), "max_duration", "max-duration", "VEHICLES_MAX_DURATION"),
        (MaxStops, Some(Term::MaxStops), "max_stops", "max-stops", ""),
        (ShiftStart, Some(Term::ShiftStart), "", "", ""),
        (ShiftEnd, Some(Term::ShiftEnd), "", "", ""),
        (Shift, Some(Term::Shift), "shift", "shift", ""),
        (OpenRoute, Some(Term::OpenRoute), "open_route", "open-routes", ""),
        (Skills, Some(Term::Skills), "skills", "", ""),
        (Count, Some(Term::Count), "count", "", ""),
        (Id, Some(Term::VehicleId), "id", "", ""),
        (VehicleIds, None, "vehicle_ids", "", ""),
        (Capacity, None, "capacity", "", ""),
    ]
};

impl VehicleField {
    /// The fields that have one column in a table, with their words.
    pub fn in_tables() -> impl Iterator<Item = (Self, Term)> {
        FIELDS.iter().filter_map(|&(field, term, ..)| Some((field, term?)))
    }

    pub fn in_json(name: &str) -> Option<Self> {
        FIELDS.iter().find(|names| names.2 == name && !name.is_empty()).map(|names| names.0)
    }

    pub fn of_flag(name: &str) -> Option<Self> {
        FIELDS.iter().find(|names| names.3 == name && !name.is_empty()).map(|names| names.0)
    }

    /// The fields that are a number in VRPLIB, with their keywords.
    pub fn in_vrplib() -> impl Iterator<Item = (Self, &'static str)> {
        FIELDS.iter().filter(|names| !names.4.is_empty()).map(|names| (names.0, names.4))
    }

    pub fn name(self) -> &'static str {
        match self {
            Self::ShiftStart => "shift_start",
            Self::ShiftEnd => "shift_end",
            _ => FIELDS[self as usize].2,
        }
    }

    pub fn is_time(self) -> bool {
        matches!(self, Self::ShiftStart | Self::ShiftEnd | Self::Shift | Self::MaxDuration)
    }

    /// How well the heading names this field, and the rank of its word.
    pub fn fit(self, heading: &Heading) -> Option<(Fit, usize)> {
        use Term::{Cost, Distance, Duration, Fixed, FleetFiller, Max, Stops, Time};
        let made_of = |terms: &[Term]| heading.is_made_of(terms, &[FleetFiller]);
        // In `cost_per_km` and `max_hours` the unit also says what is priced or limited.
        let (is_length, is_time) =
            (metres_in(&heading.unit).is_some(), seconds_in(&heading.unit).is_some());
        let of_distance = |term| made_of(&[term, Distance]) || (is_length && made_of(&[term]));
        let of_time =
            |term| made_of(&[term, Duration]) || (is_time && !is_length && made_of(&[term]));
        let of_shift =
            |term| heading.is_made_of(&[term], &[FleetFiller, Time, Term::Shift, Term::Window]);
        let is_spelled_out = match self {
            Self::CostPerDistance => of_distance(Cost),
            Self::CostPerTime => of_time(Cost),
            Self::FixedCost => made_of(&[Cost, Fixed]),
            Self::MaxDistance => of_distance(Max),
            Self::MaxDuration => {
                of_time(Max) || heading.is_made_of(&[Max, Term::Shift], &[Duration])
            }
            Self::MaxStops => made_of(&[Max, Stops]),
            Self::Count => made_of(&[Term::Count]),
            Self::ShiftStart => of_shift(Term::WindowStart),
            Self::ShiftEnd => of_shift(Term::WindowEnd),
            Self::Shift => of_shift(Term::Shift) || of_shift(Term::Window),
            _ => false,
        };
        let by_word = heading.fit(FIELDS[self as usize].1?, &[FleetFiller]);
        by_word
            .filter(|(fit, _)| *fit < Fit::Within)
            .or(is_spelled_out.then_some((Fit::Padded, usize::MAX)))
    }

    /// Reads a field that one value settles. The others depend on each other or on their file.
    pub fn set(self, vehicle: &mut VehicleType, value: Value, clock: &mut Clock) -> Result<()> {
        match self {
            Self::FixedCost => self.set_number(vehicle, without_currency(value).amount()?),
            Self::CostPerDistance => self.set_number(vehicle, rate(value, metres_in)?.0),
            Self::CostPerTime => {
                let (rate, has_unit) = rate(value, seconds_in)?;
                clock.in_seconds |= has_unit;
                self.set_number(vehicle, rate);
            }
            Self::MaxDistance => self.set_number(vehicle, value.distance()?),
            Self::MaxDuration => self.set_number(vehicle, clock.duration(value)?),
            Self::MaxStops => vehicle.max_stops = Some(value.count()? as usize),
            Self::Shift => vehicle.shift = clock.span(value)?,
            Self::OpenRoute => vehicle.open_route = value.yes_or_no()?,
            Self::Skills => vehicle.skills = value.list(),
            Self::Count if value.is_unlimited() => {}
            Self::Count => vehicle.count = Some(value.count()? as usize),
            Self::Id => value.text.clone_into(&mut vehicle.id),
            Self::VehicleIds => vehicle.vehicle_ids = value.list(),
            Self::ShiftStart | Self::ShiftEnd | Self::Capacity => {}
        }
        Ok(())
    }

    /// Sets one of the fields [`in_vrplib`](Self::in_vrplib).
    pub fn set_number(self, vehicle: &mut VehicleType, number: f64) {
        match self {
            Self::FixedCost => vehicle.fixed_cost = number,
            Self::CostPerDistance => vehicle.cost_per_distance = number,
            Self::CostPerTime => vehicle.cost_per_time = number,
            Self::MaxDistance => vehicle.max_distance = Some(number),
            Self::MaxDuration => vehicle.max_duration = Some(number),
            _ => unreachable!("{self:?} is not a plain number"),
        }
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
pub fn group_alike(
    vehicles: impl IntoIterator<Item = (String, VehicleType)>,
) -> Result<Vec<VehicleType>> {
    let mut groups: Vec<(VehicleType, Vec<String>)> = Vec::new();
    for (name, vehicle) in vehicles {
        match groups.iter_mut().rfind(|(first, _)| *first == vehicle) {
            Some((_, names)) => names.push(name),
            None => groups.push((vehicle, vec![name])),
        }
        if groups.len() > MAX_VEHICLE_TYPES {
            return Err(Error::invalid(format!(
                "the vehicles are of more than {MAX_VEHICLE_TYPES} types, which is the limit"
            )));
        }
    }
    let named = |(first, vehicle_ids): (VehicleType, Vec<String>)| VehicleType {
        count: Some(vehicle_ids.len()),
        vehicle_ids,
        ..first
    };
    Ok(groups.into_iter().map(named).collect())
}
