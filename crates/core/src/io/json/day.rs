//! ncfrs's own JSON for a day or a city.

use std::collections::BTreeMap;

use serde::Deserialize;

use crate::error::{Error, Result};
use crate::io::contents::{Contents, Entry};
use crate::io::fields::heading::Heading;
use crate::io::fields::stop::StopField;
use crate::io::fields::vehicle::VehicleField;
use crate::io::json::fleet::{self, Vehicle};
use crate::io::json::grid::Grid;
use crate::io::json::record::{Extra, Record, pass_over, refuse_unless_declared};
use crate::io::json::replan::ReplanIn;
use crate::io::json::scalar::{Scalar, Scalars, field};
use crate::io::json::shipments::{self, ShipmentIn};
use crate::io::json::syntax;
use crate::io::options::rounding_named;
use crate::io::text::quoted;
use crate::io::values::bare_times::{self, Reading};
use crate::io::values::load::LoadUnit;
use crate::io::values::position::{Axis, degrees, on_earth};
use crate::io::values::units::size_of_load;
use crate::io::values::value::Value;
use crate::problem::{Metric, Point, Profile};

type Row = Record<StopField>;

#[derive(Default, Deserialize)]
struct File {
    #[serde(flatten)]
    extra: Extra,
    name: Option<Scalar>,
    depot: Option<Row>,
    #[serde(alias = "locations")]
    stops: Vec<Row>,
    /// The names of the load dimensions.
    loads: Option<Scalars>,
    capacity: Option<Scalars>,
    #[serde(alias = "fleet")]
    vehicles: Option<Vec<Vehicle>>,
    speed: Option<Scalar>,
    rounding: Option<String>,
    distances: Option<Grid>,
    durations: Option<Grid>,
    depots: Option<Vec<Row>>,
    shipments: Option<Vec<ShipmentIn>>,
    costs: Option<Grid>,
    profiles: Option<BTreeMap<String, ProfileIn>>,
    cost_per_uneven_duration: Option<Scalar>,
    cost_per_uneven_stops: Option<Scalar>,
    replan: Option<ReplanIn>,
}

#[derive(Deserialize)]
#[serde(deny_unknown_fields, expecting = "a profile: an object with distances, durations or costs")]
struct ProfileIn {
    distances: Option<Grid>,
    durations: Option<Grid>,
    costs: Option<Grid>,
}

impl ProfileIn {
    fn read(self) -> Result<Profile> {
        let matrix = |grid: Option<Grid>, name| grid.map(|grid| grid.into_matrix(name)).transpose();
        Ok(Profile {
            distances: matrix(self.distances, "distances")?,
            durations: matrix(self.durations, "durations")?,
            costs: matrix(self.costs, "costs")?,
        })
    }
}

impl File {
    fn refuse_undeclared(&self, version: u64) -> Result<()> {
        let fields = [
            ("depots", self.depots.is_some()),
            ("shipments", self.shipments.is_some()),
            ("costs", self.costs.is_some()),
            ("profiles", self.profiles.is_some()),
            ("cost_per_uneven_duration", self.cost_per_uneven_duration.is_some()),
            ("cost_per_uneven_stops", self.cost_per_uneven_stops.is_some()),
            ("replan", self.replan.is_some()),
        ];
        let mut given = fields.into_iter().filter(|(_, is_given)| *is_given);
        given.try_for_each(|(name, _)| refuse_unless_declared(name, 2, version))?;
        self.depot.iter().chain(&self.stops).try_for_each(|row| row.refuse_undeclared(version))
    }
}

pub fn read(text: &str, version: u64) -> Result<Contents> {
    read_file(syntax::parse(text)?, version)
}

/// A bare array of stops, one of which may have the id `depot`.
pub fn read_list(text: &str) -> Result<Contents> {
    read_file(File { stops: syntax::parse(text)?, ..File::default() }, 1)
}

fn read_file(file: File, version: u64) -> Result<Contents> {
    file.refuse_undeclared(version)?;
    let mut contents = Contents::default();
    let vehicles = file.vehicles.unwrap_or_default();
    let depots = file.depot.iter().chain(file.depots.iter().flatten());
    let rows = depots.clone().chain(&file.stops);
    let extras = rows.clone().map(|row| &row.extra).chain(vehicles.iter().map(|each| &each.extra));
    contents.warnings.extend(pass_over(extras.chain([&file.extra]))?);
    if rows
        .clone()
        .any(|row| row.get(StopField::Latitude).or(row.get(StopField::Longitude)).is_some())
    {
        contents.metric = Metric::GreatCircle;
    }
    let shifts = vehicles.iter().filter_map(|vehicle| vehicle.get(VehicleField::Shift));
    let several: Vec<Scalars> =
        rows.clone().flat_map(|row| row.nested::<Vec<_>>("windows").unwrap_or_default()).collect();
    survey_times(
        rows.filter_map(|row| row.get(StopField::Window)).chain(&several).chain(shifts),
        &mut contents,
    )?;
    contents.legend.load_names = file.loads.as_ref().map(Scalars::names).unwrap_or_default();
    let units = contents.legend.load_names.iter().map(|name| Heading::new(name).unit);
    let known = |unit: String| {
        size_of_load(&unit).map_or_else(LoadUnit::default, |_| LoadUnit::stated(&unit))
    };
    let stated: Vec<LoadUnit> = units.map(known).collect();
    contents.load_units.clone_from(&stated);

    for depot in depots {
        let entry = entry(depot, "depot".to_owned(), &mut contents)?;
        contents.push_depot(entry)?;
    }
    for (number, row) in (1usize..).zip(file.stops) {
        let entry = entry(&row, number.to_string(), &mut contents)?;
        match entry.stop.id.eq_ignore_ascii_case("depot") {
            true => contents.push_depot(entry)?,
            false => contents.push(entry)?,
        }
    }
    contents.doubt_the_plane("\"x\" and \"y\"", "call them \"lon\" and \"lat\"");
    fleet::read(vehicles, file.capacity.as_ref(), version, &mut contents)?;
    shipments::read(file.shipments.unwrap_or_default(), &mut contents)?;
    // `loads` names the unit of the file's capacities too.
    let capacities = contents.capacity_units.iter_mut().zip(stated);
    capacities.filter(|(own, _)| own.name.is_empty()).for_each(|(own, unit)| *own = unit);
    contents.speed = field("speed", &file.speed, |value| Ok(value.speed()?.0))?;
    let rounding = file.rounding.as_deref().map(rounding_named).transpose();
    contents.rounding = rounding.map_err(|error| error.within("rounding"))?;
    let own = ProfileIn { distances: file.distances, durations: file.durations, costs: file.costs };
    Profile {
        distances: contents.distances,
        durations: contents.durations,
        costs: contents.costs,
    } = own.read()?;
    for (name, profile) in file.profiles.unwrap_or_default() {
        let profile = profile
            .read()
            .map_err(|error| error.within(format_args!("profile {}", quoted(&name))))?;
        contents.profiles.insert(name, profile);
    }
    contents.balance = [
        field("cost_per_uneven_duration", &file.cost_per_uneven_duration, |value| {
            contents.clock.price(value)
        })?,
        field("cost_per_uneven_stops", &file.cost_per_uneven_stops, |value| value.amount())?,
    ]
    .map(Option::unwrap_or_default);
    contents.replan =
        file.replan.map(ReplanIn::read).transpose().map_err(|error| error.within("replan"))?;
    contents.legend.title = file.name.unwrap_or_default().0;
    Ok(contents)
}

/// A bare number in JSON is in the day's own unit, so on the Earth `"8-12"` would be seconds.
fn survey_times<'a>(
    windows: impl Iterator<Item = &'a Scalars> + Clone,
    contents: &mut Contents,
) -> Result<()> {
    let ends = windows.clone().map(Scalars::ends);
    if contents.metric == Metric::GreatCircle
        && bare_times::reading(ends.clone()) == Reading::TimesOfDay
    {
        let advice = "look like times of day, but bare numbers are seconds; write \"08:00-12:00\"";
        let is_bare = |span: &&Scalars| span.ends().into_iter().any(bare_times::is_bare);
        if let Some(span) = windows.filter(is_bare).find_map(|span| span.one().ok()) {
            return Err(Error::invalid(format!("windows such as {} {advice}", quoted(span.text))));
        }
        contents.warnings.push(format!("the windows {advice}"));
    }
    contents.clock.survey_dates(ends)
}

fn entry(row: &Row, default_id: String, contents: &mut Contents) -> Result<Entry> {
    let mut entry = Entry::new(row.text(StopField::Id).map_or(default_id, str::to_owned), None);
    let mut fill = |entry: &mut Entry| {
        entry.point = point(row, contents.metric)?;
        row.fields.iter().try_for_each(|(field, value)| {
            set(*field, value, entry, contents).map_err(|error| error.within(field.name()))
        })?;
        for span in row.nested::<Vec<Scalars>>("windows")? {
            entry
                .stop
                .windows
                .push(span.window(&mut contents.clock).map_err(|error| error.within("windows"))?);
        }
        for field in [StopField::ServiceTimeByType, StopField::SetupTimeByType] {
            for (vehicle_type, time) in row.nested::<BTreeMap<String, Scalar>>(field.name())? {
                let time = contents
                    .clock
                    .duration(time.value())
                    .map_err(|error| error.within(field.name()))?;
                field.set_for_type(&mut entry.stop, &vehicle_type, time);
            }
        }
        Ok(())
    };
    fill(&mut entry)
        .map_err(|error: Error| error.within(format_args!("stop {}", quoted(&entry.stop.id))))?;
    Ok(entry)
}

fn set(
    field: StopField,
    value: &Scalars,
    entry: &mut Entry,
    contents: &mut Contents,
) -> Result<()> {
    match (field, value) {
        (StopField::Demand, _) => entry.stop.demand = value.loads(&mut contents.load_units)?,
        (StopField::Pickup, _) => entry.stop.pickup = value.loads(&mut contents.load_units)?,
        (StopField::AllowedVehicles, _) => entry.stop.allowed_vehicles = value.names(),
        (StopField::Window, _) => entry.stop.window = value.window(&mut contents.clock)?,
        (StopField::Skills, _) => entry.stop.skills = value.names(),
        (StopField::Name, Scalars::One(name)) => entry.label.clone_from(&name.0),
        (StopField::Location, Scalars::One(id)) => entry.location = Some(id.0.clone()),
        _ if value.one()?.text.is_empty() => {}
        _ => field.set(entry, value.one()?, &mut contents.clock)?,
    }
    Ok(())
}

fn point(row: &Row, metric: Metric) -> Result<Option<Point>> {
    let part = |field: StopField, read: fn(Value) -> Result<f64>| {
        let value = row.text(field).map(Value::new).filter(|value| !value.text.is_empty());
        value.map(read).transpose().map_err(|error| error.within(field.name()))
    };
    let lat = part(StopField::Latitude, |value| degrees(value, Axis::Latitude))?;
    let lon = part(StopField::Longitude, |value| degrees(value, Axis::Longitude))?;
    let x = part(StopField::X, |value| value.coordinate())?;
    let y = part(StopField::Y, |value| value.coordinate())?;
    match (lat, lon, x, y) {
        (None, None, None, None) => Ok(None),
        (Some(lat), Some(lon), None, None) => on_earth(lat, lon).map(Some),
        (None, None, Some(x), Some(y)) if metric == Metric::Euclidean => Ok(Some(Point::new(x, y))),
        _ => Err(Error::invalid("a position is lat and lon, or x and y, and alike for all stops")),
    }
}
