//! Which headings fit the fields of a vehicle type, and how the irregular ones are read.

use crate::error::{Error, Result};
use crate::io::fields::columns::VehicleField;
use crate::io::fields::heading::{Fit, Heading};
use crate::io::fields::places::terminal;
use crate::io::fields::words::Term;
use crate::io::text::trim;
use crate::io::values::bare_times::is_bare;
use crate::io::values::clock::Clock;
use crate::io::values::units::{metres_in, seconds_in};
use crate::io::values::value::Value;
use crate::limits::MAX_VEHICLE_TYPES;
use crate::problem::{Break, Place, Rest, VehicleType};

impl VehicleField {
    /// The fields that have one column in a table.
    pub fn in_tables() -> impl Iterator<Item = Self> {
        Self::all().filter(|field| !matches!(field, Self::VehicleIds | Self::Capacity))
    }

    pub fn prices_time(self) -> bool {
        use VehicleField::{CostPerDrivingTime, CostPerOvertime, CostPerServiceTime, CostPerTime};
        matches!(self, CostPerTime | CostPerDrivingTime | CostPerServiceTime | CostPerOvertime)
    }

    pub fn of_flag(name: &str) -> Option<Self> {
        Self::all().find(|field| field.naming().flag == Some(name))
    }

    /// The fields that are a number in VRPLIB, with their keywords.
    pub fn in_vrplib() -> impl Iterator<Item = (Self, &'static str)> {
        Self::all().filter_map(|field| Some((field, field.naming().vrplib?)))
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
        let by_word = heading.fit(self.term(), &[FleetFiller]);
        by_word
            .filter(|(fit, _)| *fit < Fit::Within)
            .or(is_spelled_out.then_some((Fit::Padded, usize::MAX)))
    }

    /// Reads a field that one value settles. The others depend on each other or on their file.
    pub fn set(self, vehicle: &mut VehicleType, value: Value, clock: &mut Clock) -> Result<()> {
        match self {
            Self::Count if value.is_unlimited() => {}
            Self::Count => vehicle.count = Some(value.count()? as usize),
            Self::HomeDepot => vehicle.start = terminal(value),
            Self::Breaks => vehicle.breaks = breaks(value, clock)?,
            Self::Shifts => vehicle.shifts = clock.own_windows(value)?,
            Self::Rests => vehicle.rests = rests(value, clock)?,
            _ => self.set_regular(vehicle, value, clock)?,
        }
        Ok(())
    }
}

/// `45min@11:30-13:30 if out at canteen; 15min@15:00-16:00`.
fn breaks(all: Value, clock: &mut Clock) -> Result<Vec<Break>> {
    let each = (1usize..).zip(all.text.split(';')).map(|(number, text)| {
        let (duration, terms) =
            text.split_once('@').ok_or_else(|| all.is_not("a break such as 45min@11:30-13:30"))?;
        let (terms, place) = split_place(terms);
        let if_out = trim(terms).strip_suffix("if out");
        Ok(Break {
            id: number.to_string(),
            // Its unit tells that the windows are on the clock.
            duration: duration_in(all, duration, clock)?,
            windows: clock.own_windows(Value { text: trim(if_out.unwrap_or(terms)), ..all })?,
            only_if_out: if_out.is_some(),
            place: place.map(|id| Place::LocationId(id.to_owned())),
            ..Break::with_defaults()
        })
    });
    each.collect()
}

/// A break without its place, and that place.
pub fn split_place(text: &str) -> (&str, Option<&str>) {
    text.split_once(" at ").map_or((text, None), |(terms, place)| (terms, Some(trim(place))))
}

/// `45min after 4.5h driving; 30min after 6h work`.
fn rests(all: Value, clock: &mut Clock) -> Result<Vec<Rest>> {
    let each = all.text.split(';').map(|text| {
        let text = Vec::from_iter(text.split_whitespace()).join(" ");
        let parts = text.split_once(" after ").and_then(|(duration, limit)| {
            let (after, counts) = trim(limit).rsplit_once(' ')?;
            matches!(counts, "driving" | "work").then_some((duration, after, counts))
        });
        let (duration, after, counts) = parts.ok_or_else(|| {
            all.is_not("a rest such as \"45min after 4.5h driving\" or \"30min after 6h work\"")
        })?;
        Ok(Rest::new(duration_in(all, after, clock)?, counts, duration_in(all, duration, clock)?))
    });
    each.collect()
}

/// A duration that is part of a cell, whose heading says nothing of its unit.
fn duration_in(cell: Value, text: &str, clock: &mut Clock) -> Result<f64> {
    let duration = Value { text: trim(text), ..cell };
    if is_bare(duration) && clock.in_seconds {
        return Err(duration.is_not("a time with its unit, such as 45min"));
    }
    clock.duration(duration)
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
