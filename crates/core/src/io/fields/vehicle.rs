//! The fields of a vehicle type, as flags, fleet tables, JSON and VRPLIB name and spell them.

use crate::error::{Error, Result};
use crate::io::fields::heading::{Fit, Heading};
use crate::io::fields::words::Term;
use crate::io::text::trim;
use crate::io::values::bare_times::is_bare;
use crate::io::values::clock::{Clock, spans};
use crate::io::values::units::{metres_in, seconds_in};
use crate::io::values::value::Value;
use crate::limits::MAX_VEHICLE_TYPES;
use crate::problem::{Break, Place, Terminal, VehicleType};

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
    Start,
    End,
    HomeDepot,
    DeliveriesFirst,
    RequiresDelivery,
    Breaks,
    RestAfter,
    RestDuration,
    ReloadPlaces,
    MaxReloads,
    LoadingTime,
    Profile,
    SpeedFactor,
    MaxDrivingTime,
    CostPerDrivingTime,
    CostPerServiceTime,
    OvertimeAfter,
    CostPerOvertime,
}

/// A field, its words in headings, and its names in JSON, as a flag and in VRPLIB, where it has them.
type Names = (VehicleField, Option<Term>, &'static str, &'static str, &'static str);

/// Fields choose their columns in this order.
#[rustfmt::skip]
const FIELDS: [Names; 33] = {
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
        (Start, Some(Term::StartLocation), "start", "start-at", ""),
        (End, Some(Term::EndLocation), "end", "end-at", ""),
        (HomeDepot, Some(Term::HomeDepot), "", "", ""),
        (DeliveriesFirst, Some(Term::DeliveriesFirst), "deliveries_first", "deliveries-first", ""),
        (RequiresDelivery, Some(Term::RequiresDelivery), "requires_delivery", "requires-delivery", ""),
        (Breaks, Some(Term::Breaks), "breaks", "break", ""),
        (RestAfter, Some(Term::RestAfter), "rest_after", "rest-after", ""),
        (RestDuration, Some(Term::RestDuration), "rest_duration", "rest-duration", ""),
        (ReloadPlaces, Some(Term::ReloadPlaces), "reload_places", "reload-at", ""),
        (MaxReloads, Some(Term::MaxReloads), "max_reloads", "max-reloads", "VEHICLES_MAX_RELOADS"),
        (LoadingTime, Some(Term::LoadingTime), "loading_time", "loading-time", ""),
        (Profile, Some(Term::Profile), "profile", "", ""),
        (SpeedFactor, Some(Term::SpeedFactor), "speed_factor", "", ""),
        (MaxDrivingTime, Some(Term::MaxDrivingTime), "max_driving_time", "max-driving-time", ""),
        (CostPerDrivingTime, Some(Term::CostPerDrivingTime), "cost_per_driving_time", "", ""),
        (CostPerServiceTime, Some(Term::CostPerServiceTime), "cost_per_service_time", "", ""),
        (OvertimeAfter, Some(Term::OvertimeAfter), "overtime_after", "overtime-after", ""),
        (CostPerOvertime, Some(Term::CostPerOvertime), "cost_per_overtime", "cost-per-overtime", ""),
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
            Self::HomeDepot => "depot",
            _ => FIELDS[self as usize].2,
        }
    }

    pub fn is_time(self) -> bool {
        use VehicleField::*;
        self.is_moment()
            || matches!(
                self,
                MaxDuration
                    | RestAfter
                    | RestDuration
                    | LoadingTime
                    | MaxDrivingTime
                    | OvertimeAfter
            )
    }

    pub fn is_moment(self) -> bool {
        matches!(self, Self::ShiftStart | Self::ShiftEnd | Self::Shift)
    }

    pub fn is_text(self) -> bool {
        use VehicleField::*;
        matches!(self, Id | Skills | Start | End | HomeDepot | Breaks | ReloadPlaces | Profile)
    }

    /// The version of the JSON format that first had it.
    pub fn version(self) -> u64 {
        if self as usize > Self::Capacity as usize { 2 } else { 1 }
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
            Self::FixedCost => self.set_number(vehicle, value.without_currency().amount()?),
            Self::CostPerDistance => self.set_number(vehicle, value.rate(metres_in)?.0),
            Self::CostPerTime => self.set_number(vehicle, clock.price(value)?),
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
            Self::Start | Self::HomeDepot => vehicle.start = terminal(value),
            Self::End => vehicle.end = terminal(value),
            Self::DeliveriesFirst => vehicle.deliveries_first = value.yes_or_no()?,
            Self::RequiresDelivery => vehicle.requires_delivery = value.yes_or_no()?,
            Self::Breaks => vehicle.breaks = breaks(value, clock)?,
            Self::RestAfter => vehicle.rest_after = Some(clock.duration(value)?),
            Self::RestDuration => vehicle.rest_duration = clock.duration(value)?,
            Self::ReloadPlaces => {
                vehicle.reload_places = value.list().into_iter().map(Place::LocationId).collect()
            }
            Self::MaxReloads => vehicle.max_reloads = Some(value.count()? as usize),
            Self::LoadingTime => vehicle.loading_time = clock.duration(value)?,
            Self::Profile => vehicle.profile = Some(value.text.to_owned()),
            Self::SpeedFactor => vehicle.speed_factor = value.amount()?,
            Self::MaxDrivingTime => vehicle.max_driving_time = Some(clock.duration(value)?),
            Self::CostPerDrivingTime => vehicle.cost_per_driving_time = clock.price(value)?,
            Self::CostPerServiceTime => vehicle.cost_per_service_time = clock.price(value)?,
            Self::OvertimeAfter => vehicle.overtime_after = Some(clock.duration(value)?),
            Self::CostPerOvertime => vehicle.cost_per_overtime = clock.price(value)?,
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
            Self::MaxReloads => vehicle.max_reloads = Some(number as usize),
            _ => unreachable!("{self:?} is not a plain number"),
        }
    }
}

/// Whether a start or an end says that there is none. Elsewhere the word is a missing value.
pub fn is_none(value: Value) -> bool {
    value.text.eq_ignore_ascii_case("none")
}

fn terminal(value: Value) -> Terminal {
    if is_none(value) {
        Terminal::None
    } else {
        Terminal::At(Place::LocationId(value.text.to_owned()))
    }
}

/// `45min@11:30-13:30; 15min@15:00-16:00`.
fn breaks(all: Value, clock: &mut Clock) -> Result<Vec<Break>> {
    let each = (1usize..).zip(all.text.split(';')).map(|(number, text)| {
        let parts =
            text.split_once('@').ok_or_else(|| all.is_not("a break such as 45min@11:30-13:30"))?;
        let [duration, windows] = [parts.0, parts.1].map(|text| Value { text: trim(text), ..all });
        let windows = spans(windows).map(|span| clock.span(span)).collect::<Result<_>>()?;
        if is_bare(duration) && clock.in_seconds {
            return Err(duration.is_not("a time with its unit, such as 45min"));
        }
        Ok(Break {
            id: number.to_string(),
            windows,
            duration: clock.duration(duration)?,
            max_load: Vec::new(),
        })
    });
    each.collect()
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
