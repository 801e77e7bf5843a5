//! The fields of a stop, as tables and JSON name and spell them.

use crate::error::{Error, Result};
use crate::io::contents::Entry;
use crate::io::fields::heading::{Fit, Heading};
use crate::io::fields::words::{self, Term};
use crate::io::text::quoted;
use crate::io::values::clock::Clock;
use crate::io::values::value::Value;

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
}

/// Each field with its name for `--column`, its words in headings, and its names in JSON. Fields
/// choose their columns in this order.
const FIELDS: [(StopField, &str, Term, &[&str]); 17] = [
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
        matches!(self, Self::ServiceTime | Self::Window | Self::WindowStart | Self::WindowEnd)
    }

    pub fn is_position(self) -> bool {
        matches!(self, Self::Latitude | Self::Longitude | Self::X | Self::Y | Self::Position)
    }

    /// Reads a field that one value settles. The others depend on each other or on their file.
    pub fn set(self, entry: &mut Entry, value: Value, clock: &mut Clock) -> Result<()> {
        match self {
            Self::Location => entry.location = Some(value.text.to_owned()),
            Self::ServiceTime => entry.stop.service_time = clock.duration(value)?,
            Self::Window => entry.stop.window = clock.span(value)?,
            Self::Skills => entry.stop.skills = value.list(),
            Self::Priority => entry.stop.priority = value.count()?,
            Self::Id | Self::Type | Self::Name | Self::Address | Self::Demand => {}
            Self::Latitude | Self::Longitude | Self::X | Self::Y | Self::Position => {}
            Self::WindowStart | Self::WindowEnd => {}
        }
        Ok(())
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
