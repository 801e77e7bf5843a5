//! ncfrs's own JSON for a day or a city.

use std::collections::BTreeMap;

use crate::error::{Error, Result};
use crate::io::contents::{Contents, Entry};
use crate::io::fields::columns::{StopField, VehicleField};
use crate::io::fields::heading::Heading;
use crate::io::json::fleet;
use crate::io::json::members::refuse_undeclared;
use crate::io::json::objects::{File, Row, Vehicle, read_nested_of_stop};
use crate::io::json::profile::ProfileIn;
use crate::io::json::record::pass_over;
use crate::io::json::replan::ReplanIn;
use crate::io::json::scalar::{Scalar, Scalars, field};
use crate::io::json::shipments;
use crate::io::json::syntax;
use crate::io::options::rounding_named;
use crate::io::text::quoted;
use crate::io::values::bare_times::{self, Reading};
use crate::io::values::load::LoadUnit;
use crate::io::values::position::{Axis, degrees, on_earth};
use crate::io::values::units::size_of_load;
use crate::io::values::value::Value;
use crate::problem::{Day, GoodsPair, Metric, Point, Profile};

fn refuse_newer_fields(file: &File, version: u64) -> Result<()> {
    let mut profiles = file.profiles.iter().flat_map(BTreeMap::values);
    let own = [
        ("depots", 2, file.depots.is_some()),
        ("shipments", 2, file.shipments.is_some()),
        ("costs", 2, file.costs.is_some()),
        ("profiles", 2, file.profiles.is_some()),
        ("periods", 3, file.periods.is_some() || profiles.any(|it| it.periods.is_some())),
        ("periods_repeat", 3, file.periods_repeat.is_some()),
        ("incompatible", 3, file.incompatible.is_some()),
        ("replan", file.replan.as_ref().map_or(2, ReplanIn::version), file.replan.is_some()),
    ];
    refuse_undeclared(version, &own)?;
    file.refuse_newer_fields(version)?;
    let mut rows = file.depot.iter().chain(file.depots.iter().flatten()).chain(&file.stops);
    rows.try_for_each(|row| row.refuse_undeclared(version))
}

/// In a file from before these fields, they are the user's own notes, unless they state the rule.
fn keep_notes_apart(row: &mut Row) {
    let is_note = |field: StopField, value: &Scalars| match (field, value.one()) {
        (StopField::Goods, _) => true,
        (StopField::Visit, value) => !value.is_ok_and(|it| ["first", "last"].contains(&it.text)),
        (StopField::Split, value) => !matches!(value.and_then(|it| it.yes_or_no()), Ok(true)),
        _ => false,
    };
    row.fields.retain(|(field, value)| {
        let is_note = is_note(*field, value);
        if is_note {
            let text = value.as_slice().first().map(|first| first.0.as_str());
            row.extra.insert(field.name().to_owned(), text.into());
        }
        !is_note
    });
}

pub fn read(text: &str, version: u64) -> Result<Contents> {
    read_file(syntax::parse(text)?, version)
}

/// A bare array of stops, one of which may have the id `depot`.
pub fn read_list(text: &str) -> Result<Contents> {
    let mut file = File::default();
    file.stops = syntax::parse(text)?;
    read_file(file, 1)
}

fn read_file(mut file: File, version: u64) -> Result<Contents> {
    if version < StopField::Goods.naming().since {
        let rows = file.depot.iter_mut().chain(file.depots.iter_mut().flatten());
        rows.chain(&mut file.stops).for_each(keep_notes_apart);
    }
    refuse_newer_fields(&file, version)?;
    let mut contents = Contents::default();
    let vehicles = file.vehicles.take().unwrap_or_default();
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
    let of_fleet = vehicles.iter().flat_map(Vehicle::nested_windows);
    let several: Vec<Scalars> =
        rows.clone().flat_map(Row::nested_windows).chain(of_fleet).collect();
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
        let entry = entry(depot, "depot".to_owned(), version, &mut contents)?;
        contents.push_depot(entry)?;
    }
    for (number, row) in (1usize..).zip(std::mem::take(&mut file.stops)) {
        let entry = entry(&row, number.to_string(), version, &mut contents)?;
        match entry.stop.id.eq_ignore_ascii_case("depot") {
            true => contents.push_depot(entry)?,
            false => contents.push(entry)?,
        }
    }
    contents.doubt_the_plane("\"x\" and \"y\"", "call them \"lon\" and \"lat\"");
    fleet::read(vehicles, file.capacity.as_ref(), version, &mut contents)?;
    shipments::read(file.shipments.take().unwrap_or_default(), version, &mut contents)?;
    // `loads` names the unit of the file's capacities too.
    let capacities = contents.capacity_units.iter_mut().zip(stated);
    capacities.filter(|(own, _)| own.name.is_empty()).for_each(|(own, unit)| *own = unit);
    contents.speed = field("speed", &file.speed, |value| Ok(value.speed()?.0))?;
    let rounding = file.rounding.as_deref().map(rounding_named).transpose();
    contents.rounding = rounding.map_err(|error| error.within("rounding"))?;
    read_roads(&mut file, &mut contents)?;
    let mut day = Day::default();
    file.read_fields(&mut day, version, &mut contents)?;
    for kinds in file.incompatible.take().unwrap_or_default() {
        let [first, second] = <[Scalar; 2]>::try_from(kinds).map_err(|_| {
            Error::invalid(
                "incompatible: each item is two kinds of goods, such as [\"food\", \"soap\"]",
            )
        })?;
        day.incompatible.push(GoodsPair::new(first.0, second.0));
    }
    contents.day = day;
    contents.replan =
        file.replan.map(ReplanIn::read).transpose().map_err(|error| error.within("replan"))?;
    contents.legend.title = file.name.unwrap_or_default().text();
    Ok(contents)
}

fn read_roads(file: &mut File, contents: &mut Contents) -> Result<()> {
    let own = ProfileIn {
        distances: file.distances.take(),
        durations: file.durations.take(),
        costs: file.costs.take(),
        periods: file.periods.take().filter(|periods| !periods.is_empty()),
    };
    let (profiles, clock) = (file.profiles.take().unwrap_or_default(), &mut contents.clock);
    let repeat = file.periods_repeat.as_ref().map(|it| clock.duration(it.value())).transpose();
    let repeat = repeat.map_err(|error| error.within("periods_repeat"))?;
    if repeat.is_some() && !profiles.values().chain([&own]).any(ProfileIn::has_periods) {
        return Err(Error::invalid("there is a periods_repeat, but there are no periods"));
    }
    Profile {
        distances: contents.distances,
        durations: contents.durations,
        costs: contents.costs,
        periods: contents.periods,
    } = own.read(repeat, clock)?;
    for (name, profile) in profiles {
        let profile = profile
            .read(repeat, clock)
            .map_err(|error| error.within(format_args!("profile {}", quoted(&name))))?;
        contents.profiles.insert(name, profile);
    }
    Ok(())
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

fn entry(row: &Row, default_id: String, version: u64, contents: &mut Contents) -> Result<Entry> {
    let mut entry = Entry::new(row.text(StopField::Id).map_or(default_id, str::to_owned), None);
    let mut fill = |entry: &mut Entry| {
        entry.point = point(row, contents.metric)?;
        row.fields.iter().try_for_each(|(field, value)| {
            set(*field, value, entry, contents).map_err(|error| error.within(field.name()))
        })?;
        read_nested_of_stop(row, entry, version, contents)?;
        for field in StopField::BY_TYPE {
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
        _ if field.set_array(entry, value, contents)? => {}
        (StopField::Name, Scalars::One(name)) => entry.label = name.text(),
        (StopField::Location, Scalars::One(id)) => entry.location = Some(id.text()),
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
