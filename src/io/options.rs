//! What a caller may add to a file, or say about how to read it.

use std::path::PathBuf;

use encoding_rs::Encoding;

use super::clock::Clock;
use super::number::Marks;
use super::table::Role;
use super::text::{quoted, trim};
use super::value::{Value, seconds_in};
use super::vehicle::VehicleField;
use crate::{Error, Result, Rounding, VehicleType};

/// How to read a file. What is set here takes the place of what the file says.
///
/// The fields are the common choices; [`set`](Self::set) reaches all of them.
#[derive(Clone, Debug, Default)]
#[non_exhaustive]
pub struct ReadOptions {
    /// How each leg's distance is rounded.
    pub rounding: Option<Rounding>,
    /// What each vehicle holds, in each load dimension.
    pub capacity: Option<Vec<f64>>,
    /// How many vehicles there are.
    pub vehicles: Option<usize>,
    /// The depot's id, or its position as `"LAT,LON"` or `"X,Y"`.
    pub depot: Option<String>,
    /// A city bundle or a file of locations, for [`read_problem`](super::read_problem).
    pub city: Option<PathBuf>,
    /// A matrix of road distances: a table or an OSRM reply.
    pub distances: Option<PathBuf>,
    /// A matrix of driving times: a table or an OSRM reply.
    pub durations: Option<PathBuf>,
    /// A table of vehicle types.
    pub fleet: Option<PathBuf>,
    /// The columns that the capacities are for, where they were named.
    pub(super) load_names: Vec<String>,
    pub(super) vehicle_fields: Vec<(VehicleField, String)>,
    pub(super) service_time: Option<String>,
    /// The speed, and whether it came with a unit.
    pub(super) speed: Option<(f64, bool)>,
    /// A heading for each role that the caller named; an empty one switches the role off.
    pub(super) columns: Vec<(Role, String)>,
    pub(super) sheet: Option<String>,
    pub(super) encoding: Option<&'static Encoding>,
    pub(super) marks: Option<Marks>,
    pub(super) time_unit: String,
}

impl ReadOptions {
    /// Sets an option by the name and in the spelling of its command-line flag, such as
    /// `set("max-duration", "8h")` or `set("column", "demand=Gewicht")`. `docs/cli.md` lists them.
    pub fn set(&mut self, name: &str, value: &str) -> Result<()> {
        self.set_unnamed(&name.replace('_', "-"), value).map_err(|error| error.within(name))
    }

    fn set_unnamed(&mut self, name: &str, text: &str) -> Result<()> {
        let value = Value::new(text);
        let not_one_of = |choices| Error::invalid(format!("{} is not {choices}", quoted(text)));
        match name {
            "rounding" => self.rounding = Some(rounding_named(text)?),
            "capacity" => self.set_capacity(text)?,
            "vehicles" => self.vehicles = Some(value.count()? as usize),
            "depot" => self.depot = Some(value.text.to_owned()),
            "city" => self.city = Some(text.into()),
            "distances" => self.distances = Some(text.into()),
            "durations" => self.durations = Some(text.into()),
            "fleet" => self.fleet = Some(text.into()),
            "speed" => self.speed = Some(value.speed()?),
            "service-time" => {
                value.duration(&mut Clock::default())?;
                self.service_time = Some(text.to_owned());
            }
            "column" => {
                let (role, heading) = text.split_once('=').ok_or(not_one_of("ROLE=HEADING"))?;
                self.columns.push((Role::named(role)?, trim(heading).to_owned()));
            }
            "sheet" => self.sheet = Some(text.to_owned()),
            "encoding" => {
                let encoding = Encoding::for_label_no_replacement(text.as_bytes());
                self.encoding =
                    Some(encoding.ok_or(not_one_of("an encoding such as windows-1250"))?);
            }
            "decimal" => match text {
                "point" => self.marks = Some(Marks::Point),
                "comma" => self.marks = Some(Marks::Comma),
                _ => return Err(not_one_of("point or comma")),
            },
            "time-unit" => {
                seconds_in(text).ok_or(not_one_of("s, min or h"))?;
                text.clone_into(&mut self.time_unit);
            }
            _ => {
                let field = VehicleField::of_flag(name)
                    .ok_or_else(|| Error::invalid("there is no such option for reading files"))?;
                field.set(&mut VehicleType::new(0.0), value, &mut Clock::default())?;
                self.vehicle_fields.push((field, text.to_owned()));
            }
        }
        Ok(())
    }

    /// `900`, `900,12` or `weight=900,volume=12`.
    fn set_capacity(&mut self, text: &str) -> Result<()> {
        let (mut names, mut capacity) = (Vec::new(), Vec::new());
        for part in text.split(',') {
            let (name, amount) = part.rsplit_once('=').unwrap_or(("", part));
            names.extend((!name.is_empty()).then(|| trim(name).to_owned()));
            capacity.push(Value::new(amount).capacity()?);
        }
        if !names.is_empty() && names.len() != capacity.len() {
            return Err(Error::invalid("name the column of every capacity, or of none"));
        }
        (self.load_names, self.capacity) = (names, Some(capacity));
        Ok(())
    }
}

pub(super) fn rounding_named(name: &str) -> Result<Rounding> {
    match name {
        "none" => Ok(Rounding::None),
        "nearest" => Ok(Rounding::Nearest),
        "dimacs" => Ok(Rounding::Dimacs),
        "up" => Ok(Rounding::Up),
        _ => Err(Error::invalid(format!("{} is not nearest, none, dimacs or up", quoted(name)))),
    }
}
