//! Which headings fit the fields of a stop, and how the irregular ones are read.

use crate::error::{Error, Result};
use crate::io::contents::Entry;
use crate::io::fields::columns::StopField;
use crate::io::fields::heading::{Fit, Heading};
use crate::io::fields::words::{self, Term};
use crate::io::text::{quoted, trim};
use crate::io::values::bare_times::is_bare;
use crate::io::values::clock::Clock;
use crate::io::values::value::Value;
use crate::problem::{Stop, TypeTimes};

/// The kinds of load, each of which has a name in every language.
pub const LOADS: [Term; 4] = [Term::Weight, Term::Volume, Term::Pallets, Term::Demand];

impl StopField {
    /// The two fields that go by vehicle type.
    pub const BY_TYPE: [Self; 2] = [Self::ServiceTimeByType, Self::SetupTimeByType];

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

    /// Whether one value of it sets a rule, as every field behind the loads does.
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
            Self::Window => match clock.windows(value)? {
                several if several.len() > 1 => entry.stop.windows = several,
                _ => entry.stop.window = clock.span(value)?,
            },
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
            Self::Visit => entry.stop.visit = Some(value.text.to_lowercase()),
            Self::Pair => value.text.clone_into(&mut entry.shipment_end().name),
            _ => self.set_regular(entry, value, clock)?,
        }
        Ok(())
    }

    /// Sets one of the fields [`BY_TYPE`](Self::BY_TYPE).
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
