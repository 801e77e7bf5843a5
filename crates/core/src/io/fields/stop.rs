//! The fields of a stop, as tables and JSON name and spell them.

use crate::error::{Error, Result};
use crate::io::contents::Entry;
use crate::io::fields::heading::{Fit, Heading};
use crate::io::fields::words::{self, Term};
use crate::io::text::{quoted, trim};
use crate::io::values::bare_times::is_bare;
use crate::io::values::clock::{Clock, spans};
use crate::io::values::value::Value;
use crate::problem::{Stop, TypeTimes};

/// The kinds of load, each of which has a name in every language.
pub const LOADS: [Term; 4] = [Term::Weight, Term::Volume, Term::Pallets, Term::Demand];

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum StopField {
    Latitude,
    Longitude,
    X,
    Y,
    Position,
    WindowStart,
    WindowEnd,
    Window,
    ServiceTime,
    Priority,
    Skills,
    Type,
    Location,
    Address,
    Name,
    Id,
    Demand,
    Pickup,
    MaxLateness,
    CostPerLateness,
    ReleaseTime,
    SetupTime,
    ServiceTimeByType,
    SetupTimeByType,
    Prize,
    AllowedVehicles,
    Pair,
    MaxRide,
}

/// Each field with its name for `--column`, its words in headings, and its names in JSON. Fields
/// choose their columns in this order.
const FIELDS: [(StopField, &str, Term, &[&str]); 28] = [
    (StopField::Latitude, "lat", Term::Lat, &["lat", "latitude"]),
    (StopField::Longitude, "lon", Term::Lon, &["lon", "lng", "longitude"]),
    (StopField::X, "x", Term::X, &["x"]),
    (StopField::Y, "y", Term::Y, &["y"]),
    (StopField::Position, "position", Term::Position, &[]),
    (StopField::WindowStart, "window_start", Term::WindowStart, &[]),
    (StopField::WindowEnd, "window_end", Term::WindowEnd, &[]),
    (StopField::Window, "window", Term::Window, &["window", "time_window"]),
    (StopField::ServiceTime, "service_time", Term::ServiceTime, &["service_time"]),
    (StopField::Priority, "priority", Term::Priority, &["priority"]),
    (StopField::Skills, "skills", Term::Skills, &["skills"]),
    (StopField::Type, "type", Term::Type, &[]),
    (StopField::Location, "location", Term::Location, &["location"]),
    (StopField::Address, "address", Term::Address, &[]),
    (StopField::Name, "name", Term::Name, &["name"]),
    (StopField::Id, "id", Term::Id, &["id"]),
    (StopField::Demand, "demand", Term::Demand, &["demand"]),
    (StopField::Pickup, "pickup", Term::Pickup, &["pickup"]),
    (StopField::MaxLateness, "max_lateness", Term::MaxLateness, &["max_lateness"]),
    (
        StopField::CostPerLateness,
        "cost_per_lateness",
        Term::CostPerLateness,
        &["cost_per_lateness"],
    ),
    (StopField::ReleaseTime, "release_time", Term::ReleaseTime, &["release_time"]),
    (StopField::SetupTime, "setup_time", Term::SetupTime, &["setup_time"]),
    (
        StopField::ServiceTimeByType,
        "service_time_by_type",
        Term::ServiceTimeByType,
        &["service_time_by_type"],
    ),
    (
        StopField::SetupTimeByType,
        "setup_time_by_type",
        Term::SetupTimeByType,
        &["setup_time_by_type"],
    ),
    (StopField::Prize, "prize", Term::Prize, &["prize"]),
    (StopField::AllowedVehicles, "allowed_vehicles", Term::AllowedVehicles, &["allowed_vehicles"]),
    (StopField::Pair, "pair", Term::Pair, &[]),
    (StopField::MaxRide, "max_ride", Term::MaxRide, &[]),
];

impl StopField {
    pub fn all() -> impl Iterator<Item = Self> + Clone {
        FIELDS.iter().map(|(field, ..)| *field)
    }

    /// The field that `--column` calls so: by its name, or by any word for it.
    pub fn named(name: &str) -> Result<Self> {
        let heading = Heading::new(name);
        let by_name = Self::all().find(|field| Heading::new(field.name()).key == heading.key);
        let by_word = || {
            Self::all().find(|field| field.fit(&heading).is_some_and(|(fit, _)| fit <= Fit::Known))
        };
        by_name.or_else(by_word).ok_or_else(|| {
            let names: Vec<&str> = Self::all().map(Self::name).collect();
            Error::invalid(format!("{} is not one of {}, ignore", quoted(name), names.join(", ")))
        })
    }

    pub fn in_json(name: &str) -> Option<Self> {
        FIELDS.iter().find(|(.., names)| names.contains(&name)).map(|(field, ..)| *field)
    }

    pub fn name(self) -> &'static str {
        FIELDS[self as usize].1
    }

    pub fn term(self) -> Term {
        FIELDS[self as usize].2
    }

    /// How well the heading names this field, and the rank of its word.
    pub fn fit(self, heading: &Heading) -> Option<(Fit, usize)> {
        let padding: &[Term] = match self {
            Self::Demand => return load_fit(heading).map(|fit| (fit, 0)),
            Self::WindowStart | Self::WindowEnd => {
                &[Term::Filler, Term::Time, Term::Window, Term::ServiceTime]
            }
            Self::Window | Self::ServiceTime => &[Term::Filler, Term::Time, Term::ServiceTime],
            _ => &[Term::Filler],
        };
        heading.fit(self.term(), padding)
    }

    pub fn is_time(self) -> bool {
        self.is_moment()
            || matches!(
                self,
                Self::ServiceTime | Self::MaxLateness | Self::SetupTime | Self::MaxRide
            )
    }

    pub fn is_moment(self) -> bool {
        matches!(self, Self::Window | Self::WindowStart | Self::WindowEnd | Self::ReleaseTime)
    }

    /// The version of the JSON format that first had it.
    pub fn version(self) -> u64 {
        if self as usize > Self::Demand as usize { 2 } else { 1 }
    }

    /// Whether one value of it sets a rule.
    pub fn is_rule(self) -> bool {
        matches!(self, Self::ServiceTime | Self::Window | Self::Skills | Self::Priority)
            || self as usize > Self::Pickup as usize
    }

    pub fn is_position(self) -> bool {
        matches!(self, Self::Latitude | Self::Longitude | Self::X | Self::Y | Self::Position)
    }

    /// Reads a field that one value settles. The others depend on each other or on their file.
    pub fn set(self, entry: &mut Entry, value: Value, clock: &mut Clock) -> Result<()> {
        match self {
            Self::Location => entry.location = Some(value.text.to_owned()),
            Self::ServiceTime => entry.stop.service_time = clock.duration(value)?,
            Self::Window => {
                match spans(value).map(|span| clock.span(span)).collect::<Result<Vec<_>>>()? {
                    several if several.len() > 1 => entry.stop.windows = several,
                    _ => entry.stop.window = clock.span(value)?,
                }
            }
            Self::MaxLateness if value.is_unlimited() => entry.stop.max_lateness = f64::INFINITY,
            Self::MaxLateness => entry.stop.max_lateness = clock.duration(value)?,
            Self::CostPerLateness => entry.stop.cost_per_lateness = clock.price(value)?,
            Self::ReleaseTime => entry.stop.release_time = clock.time(value)?,
            Self::SetupTime => entry.stop.setup_time = clock.duration(value)?,
            Self::ServiceTimeByType | Self::SetupTimeByType => {
                for part in value.text.split([';', '|']) {
                    let (name, time) = part
                        .rsplit_once('=')
                        .ok_or_else(|| value.is_not("like van=5min; lorry=12min"))?;
                    let time = Value { text: trim(time), ..value };
                    if is_bare(time) && clock.is_real {
                        return Err(time.is_not("a time with its unit, such as 5min"));
                    }
                    self.set_for_type(&mut entry.stop, trim(name), clock.duration(time)?);
                }
            }
            Self::Prize => entry.stop.prize = Some(value.without_currency().amount()?),
            Self::AllowedVehicles => entry.stop.allowed_vehicles = value.list(),
            Self::Pair => value.text.clone_into(&mut entry.shipment_end().name),
            Self::MaxRide => entry.shipment_end().max_ride = Some(clock.duration(value)?),
            Self::Skills => entry.stop.skills = value.list(),
            Self::Priority => entry.stop.priority = value.count()?,
            Self::Id | Self::Type | Self::Name | Self::Address | Self::Demand | Self::Pickup => {}
            Self::Latitude | Self::Longitude | Self::X | Self::Y | Self::Position => {}
            Self::WindowStart | Self::WindowEnd => {}
        }
        Ok(())
    }

    /// Sets one of the two fields that go by vehicle type.
    pub fn set_for_type(self, stop: &mut Stop, vehicle_type: &str, time: f64) {
        let at = stop
            .type_times
            .iter()
            .position(|times| times.vehicle_type == vehicle_type)
            .unwrap_or_else(|| {
                stop.type_times.push(TypeTimes::new(vehicle_type, None, None));
                stop.type_times.len() - 1
            });
        let TypeTimes { service_time, setup_time, .. } = &mut stop.type_times[at];
        *(if self == Self::SetupTimeByType { setup_time } else { service_time }) = Some(time);
    }
}

fn load_fit(heading: &Heading) -> Option<Fit> {
    let is_usual =
        |term| words::sense(term, dimension(&heading.key)).is_some_and(|sense| sense.is_usual);
    if heading.key.starts_with("demand") {
        return Some(Fit::Usual);
    }
    if LOADS.into_iter().any(is_usual) {
        return Some(if heading.spells_out_unit { Fit::Known } else { Fit::Usual });
    }
    let padding = [Term::Filler, Term::LoadFiller, Term::Weight, Term::Volume];
    LOADS.iter().filter_map(|&term| Some(heading.fit(term, &padding)?.0)).min()
}

/// What a key measures: `weight`, for `demandweight`, `maxweight` and `weightcapacity` alike.
pub fn dimension(key: &str) -> &str {
    let prefixes = ["demand", "capacity", "max", "total", "gross", "order"];
    let rest = prefixes.iter().find_map(|prefix| key.strip_prefix(prefix));
    rest.or_else(|| key.strip_suffix("capacity"))
        .filter(|rest| rest.len() > 1 || rest.starts_with(|c: char| c.is_ascii_digit()))
        .unwrap_or(key)
}
