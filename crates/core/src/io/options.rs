//! What a caller may add to a file, or say about how to read it.

use std::path::{Path, PathBuf};

use encoding_rs::Encoding;

use crate::error::{Error, Result};
use crate::io::fields::columns::{StopField, VehicleField};
use crate::io::period_flags::PeriodFlag;
use crate::io::replan::ReplanText;
use crate::io::text::{quoted, trim};
use crate::io::values::clock::{Clock, ends};
use crate::io::values::load::LoadUnit;
use crate::io::values::number::Marks;
use crate::io::values::units::{is_time_of_day, metres_in, seconds_in};
use crate::io::values::value::Value;
use crate::limits::MAX_GOODS;
use crate::problem::{Date, GoodsPair, Metric, Rounding, VehicleType};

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
    /// A city bundle or a file of locations, for [`read_problem`](crate::io::read_problem).
    pub city: Option<PathBuf>,
    /// A matrix of road distances: a table, a routing service's reply, or a folder of replies.
    pub distances: Option<PathBuf>,
    /// Further replies, which are joined to that of `distances`.
    #[doc(hidden)]
    pub more_distances: Vec<PathBuf>,
    /// A matrix of driving times: a table or a routing service's reply.
    pub durations: Option<PathBuf>,
    /// A table of vehicle types.
    pub fleet: Option<PathBuf>,
    /// A file of [habits](crate::problem::Habits) for the city, in place of any in its bundle.
    pub habits: Option<PathBuf>,
    pub(super) date: Option<Date>,
    /// Whether a day gets a date from its times or its file's name, even in a city without habits.
    #[doc(hidden)]
    pub wants_date: bool,
    /// The columns that the capacities are for, where they were named.
    pub(super) load_names: Vec<String>,
    /// Each capacity as it was set, with its unit.
    capacity_units: Vec<(f64, LoadUnit)>,
    pub(super) vehicle_fields: Vec<(VehicleField, String)>,
    /// The costs of uneven durations and of uneven numbers of stops.
    pub(super) balance: [Option<f64>; 2],
    pub(super) incompatible: Vec<GoodsPair>,
    pub(super) compact: Option<bool>,
    pub(super) cost_per_spread: Option<f64>,
    /// For the stops that prefer some vehicles, and state no price.
    pub(super) cost_per_other_vehicle: Option<f64>,
    /// Each with the name of its profile, which for the city's own costs is empty.
    pub(super) other_matrices: Vec<(String, MatrixRole, PathBuf)>,
    pub(super) periods: Vec<PeriodFlag>,
    /// The flags about an earlier plan, and their values.
    pub(super) replan: Vec<(String, String)>,
    pub(super) service_time: Option<String>,
    /// The speed, and whether it came with a unit.
    pub(super) speed: Option<(f64, bool)>,
    /// A heading for each field that the caller named; an empty one switches the field off.
    pub(super) columns: Vec<(StopField, String)>,
    /// The headings of columns that are to be passed over.
    pub(super) ignored: Vec<String>,
    pub(super) sheet: Option<String>,
    pub(super) encoding: Option<&'static Encoding>,
    pub(super) marks: Option<Marks>,
    pub(super) time_unit: String,
}

#[derive(Clone, Copy, Debug)]
pub(super) enum MatrixRole {
    Distances,
    Durations,
    Costs,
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
            "durations" => match PeriodFlag::of_durations("", text)? {
                Some(period) => self.periods.push(period),
                None => self.durations = Some(text.into()),
            },
            "traffic" => self.periods.extend(PeriodFlag::of_traffic(text)?),
            "costs" => self.other_matrices.push((String::new(), MatrixRole::Costs, text.into())),
            "profile-distances" => self.add_profile_matrix(MatrixRole::Distances, text)?,
            "profile-durations" => self.add_profile_matrix(MatrixRole::Durations, text)?,
            "profile-costs" => self.add_profile_matrix(MatrixRole::Costs, text)?,
            "cost-per-uneven-duration" => self.balance[0] = Some(Clock::default().price(value)?),
            "cost-per-uneven-stops" => self.balance[1] = Some(value.amount()?),
            "incompatible" => self.add_incompatible(text)?,
            "compact" => self.compact = Some(value.yes_or_no()?),
            "cost-per-spread" => self.cost_per_spread = Some(value.rate(metres_in)?.0),
            "cost-per-other-vehicle" => {
                self.cost_per_other_vehicle = Some(value.without_currency().amount()?);
            }
            "habits" => self.habits = Some(text.into()),
            "date" => self.date = Some(Date::parse(value.text)?),
            "fleet" => self.fleet = Some(text.into()),
            "speed" => self.speed = Some(value.speed()?),
            "service-time" => {
                Clock::default().duration(value)?;
                self.service_time = Some(text.to_owned());
            }
            "column" => {
                let (role, heading) = text.split_once('=').ok_or(not_one_of("ROLE=HEADING"))?;
                match (trim(role), trim(heading).to_owned()) {
                    ("ignore", heading) => self.ignored.push(heading),
                    (role, heading) => self.columns.push((StopField::named(role)?, heading)),
                }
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
                if seconds_in(text).is_none() && !is_time_of_day(text) {
                    return Err(not_one_of("s, min, h or clock"));
                }
                text.clone_into(&mut self.time_unit);
            }
            _ if ReplanText::default().set(name, value)? => {
                self.replan.push((name.to_owned(), text.to_owned()));
            }
            _ => {
                let field = VehicleField::of_flag(name)
                    .ok_or_else(|| Error::invalid("there is no such option for reading files"))?;
                // Whether `22-6` is on the clock is known only with the day.
                let mut real = Clock::default();
                real.is_real = true;
                real.survey([ends(value)].into_iter())?;
                let set = |clock: &mut Clock| field.set(&mut VehicleType::new(0.0), value, clock);
                set(&mut Clock::default()).or_else(|_| set(&mut real))?;
                self.vehicle_fields.push((field, text.to_owned()));
            }
        }
        Ok(())
    }

    /// `food,soap`, or several such with `;` between them. Of a longer list, no two share a trip.
    fn add_incompatible(&mut self, text: &str) -> Result<()> {
        for list in text.split(';') {
            let kinds = Vec::from_iter(list.split(',').map(trim).filter(|kind| !kind.is_empty()));
            if !(2..=MAX_GOODS).contains(&kinds.len()) {
                return Err(
                    Value::new(list).is_not("two or more kinds of goods, such as food,soap")
                );
            }
            for (at, &first) in kinds.iter().enumerate() {
                self.incompatible
                    .extend(kinds[at + 1..].iter().map(|&it| GoodsPair::new(first, it)));
            }
        }
        Ok(())
    }

    fn add_profile_matrix(&mut self, role: MatrixRole, text: &str) -> Result<()> {
        let parts = text.split_once('=').filter(|(name, _)| !trim(name).is_empty());
        let (name, path) = parts.ok_or_else(|| Value::new(text).is_not("PROFILE=FILE"))?;
        let is_timed = matches!(role, MatrixRole::Durations);
        match is_timed.then(|| PeriodFlag::of_durations(trim(name), path)).transpose()?.flatten() {
            Some(period) => self.periods.push(period),
            None => self.other_matrices.push((trim(name).to_owned(), role, path.into())),
        }
        Ok(())
    }

    /// Names the fleet's file, if it has one, in an error about the fleet.
    pub(super) fn naming_the_fleet(&self, error: Error) -> Error {
        self.fleet.iter().fold(error, |error, path| error.within(path.display()))
    }

    /// Names the day's file in an error that does not name the fleet's.
    pub(super) fn naming_the_day(&self, error: Error, day: &Path) -> Error {
        let is_named =
            |path: &PathBuf| error.message().starts_with(&format!("{}: ", path.display()));
        if self.fleet.as_ref().is_some_and(is_named) { error } else { error.within(day.display()) }
    }

    /// Whether it says anything about the stops or the fleet.
    pub(super) fn changes_the_day(&self) -> bool {
        self.capacity.is_some()
            || self.vehicles.is_some()
            || self.fleet.is_some()
            || self.speed.is_some()
            || self.depot.as_ref().or(self.service_time.as_ref()).is_some()
            || !self.vehicle_fields.is_empty()
            || self.balance != [None; 2]
            || !self.incompatible.is_empty()
            || self.compact.is_some()
            || self.cost_per_spread.or(self.cost_per_other_vehicle).is_some()
    }

    pub(super) fn names_a_matrix(&self) -> bool {
        self.distances.is_some()
            || self.durations.is_some()
            || !self.other_matrices.is_empty()
            || self.periods.iter().any(PeriodFlag::has_file)
    }

    /// Whether the flags give periods that a day can hold, since none has a matrix.
    pub(super) fn has_traffic_alone(&self) -> bool {
        let mut own = self.periods.iter().filter(|flag| flag.profile.is_empty()).peekable();
        own.peek().is_some() && !own.any(PeriodFlag::has_file)
    }

    /// `900`, `900kg,12m3` or `weight=900,volume=12`.
    fn set_capacity(&mut self, text: &str) -> Result<()> {
        let (mut names, mut capacity) = (Vec::new(), Vec::new());
        for part in text.split(',') {
            let (name, amount) = part.rsplit_once('=').unwrap_or(("", part));
            names.extend((!name.is_empty()).then(|| trim(name).to_owned()));
            let mut unit = LoadUnit::default();
            capacity.push((unit.capacity(Value::new(amount))?, unit));
        }
        if !names.is_empty() && names.len() != capacity.len() {
            return Err(Error::invalid("name the column of every capacity, or of none"));
        }
        self.capacity = Some(capacity.iter().map(|(amount, _)| *amount).collect());
        (self.load_names, self.capacity_units) = (names, capacity);
        Ok(())
    }

    /// The unit of each capacity. Numbers that a caller put in the field itself have none.
    pub(super) fn capacity_units(&self) -> Vec<LoadUnit> {
        let capacity = self.capacity.as_deref().unwrap_or_default();
        match capacity.iter().eq(self.capacity_units.iter().map(|(amount, _)| amount)) {
            true => self.capacity_units.iter().map(|(_, unit)| unit.clone()).collect(),
            false => vec![LoadUnit::default(); capacity.len()],
        }
    }

    /// Whether a day with such positions takes real time to drive.
    pub(super) fn is_in_real_time(&self, metric: Metric) -> bool {
        metric == Metric::GreatCircle || self.speed.is_some_and(|(_, has_unit)| has_unit)
    }
}

pub fn rounding_named(name: &str) -> Result<Rounding> {
    match name {
        "none" => Ok(Rounding::None),
        "nearest" => Ok(Rounding::Nearest),
        "dimacs" => Ok(Rounding::Dimacs),
        "up" => Ok(Rounding::Up),
        _ => Err(Error::invalid(format!("{} is not nearest, none, dimacs or up", quoted(name)))),
    }
}
