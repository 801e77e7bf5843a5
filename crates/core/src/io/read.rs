//! The calls that read a day or a geography.

use std::path::Path;

use crate::error::{Error, Result};
use crate::io::contents::{Contents, Purpose};
use crate::io::day_file::DayFile;
use crate::io::file::copy_bytes;
use crate::io::options::ReadOptions;
use crate::io::values::clock::{Clock, ends};
use crate::io::values::value::Value;
use crate::io::vroom::schema::Input;
use crate::io::{city, formats, replies, vroom};
use crate::problem::{Date, Geography, Matrix, Point, Window};

/// Reads the locations in a file of locations, of orders or of distances.
pub fn read_geography(path: impl AsRef<Path>, options: &ReadOptions) -> Result<Geography> {
    read_locations(path.as_ref(), options, &mut Vec::new())
}

/// [`read_geography`], with its warnings.
pub fn read_locations(
    path: &Path,
    options: &ReadOptions,
    warnings: &mut Vec<String>,
) -> Result<Geography> {
    city::read_plain(path, options, false, warnings)
}

/// The ids and the latitudes and longitudes in a file of locations or orders, which needs no depot.
pub fn read_places(
    path: &Path,
    options: &ReadOptions,
    warnings: &mut Vec<String>,
) -> Result<Vec<(Option<String>, Point)>> {
    let mut contents = formats::read(path, options, Purpose::City)?;
    warnings.append(&mut contents.warnings);
    let places = contents.entries.iter().map(|entry| {
        let (id, point) =
            (entry.location_id(), entry.point.filter(|_| contents.metric.is_geographic()));
        let fault = || Error::invalid(format!("{id:?} has no latitude and longitude"));
        Ok((Some(id.to_owned()), point.ok_or_else(|| fault().within(path.display()))?))
    });
    places.collect()
}

/// Reads a day and its geography: that of [`ReadOptions::city`], or else the file's own.
pub fn read_problem(path: impl AsRef<Path>, options: &ReadOptions) -> Result<(Geography, DayFile)> {
    let path = path.as_ref();
    let contents = read_dated(path, options, Purpose::of_day(options.city.is_some()))?;
    problem_of(contents, options, |error| options.naming_the_day(error, path))
}

fn read_dated(path: &Path, options: &ReadOptions, purpose: Purpose) -> Result<Contents> {
    let date_in_name = path.file_name().and_then(|name| Date::find(&name.to_string_lossy()));
    Ok(Contents { date_in_name, ..formats::read(path, options, purpose)? })
}

fn problem_of(
    mut contents: Contents,
    options: &ReadOptions,
    named: impl Fn(Error) -> Error,
) -> Result<(Geography, DayFile)> {
    let Some(city) = &options.city else {
        let (geography, file) = contents.into_problem(options).map_err(named)?;
        return Ok((city::with_habits(geography, options.habits.as_deref())?, file));
    };
    // A benchmark file's costs are defined by its own rounding, in whatever city it is solved.
    let mut for_city = options.clone();
    for_city.rounding = options.rounding.or(contents.rounding);
    (for_city.depot, for_city.sheet) = (None, None);
    if options.has_traffic_alone() {
        // It is the day's, and goes by the day's clock.
        for_city.periods.retain(|flag| !flag.profile.is_empty());
    }
    let has_depot = contents.depot.is_some()
        || options.depot.is_some()
        || contents.whole.as_ref().is_some_and(|file| file.day.depot.is_some());
    let (geography, model) = city::read(city, &for_city, has_depot, &mut contents.warnings)?;
    let file = contents.into_day_in(&geography, options).map_err(named)?;
    Ok((geography, DayFile { model, ..file }))
}

/// [`read_problem`] for the command line. `piped` stands in for the file's bytes. With a `server`,
/// given by its profile, the caller will add driving times to the geography.
pub fn read_for_command(
    path: &Path,
    piped: Option<Vec<u8>>,
    server: Option<&str>,
    options: &ReadOptions,
) -> Result<(Geography, DayFile)> {
    const CARS: [&str; 4] = ["car", "driving", "auto", "driving-car"];
    let purpose = Purpose::of_day(options.city.is_some());
    let mut contents = match piped {
        Some(bytes) => formats::parse(bytes, options, purpose)?,
        None => read_dated(path, options, purpose)?,
    };
    let named = |error| options.naming_the_day(error, path);
    if let Some(server) = server {
        contents.has_road_times = true;
        let differs =
            |own: &&str| *own != server && !(CARS.contains(own) && CARS.contains(&server));
        if contents.legend.has_indices {
            return Err(named(Error::invalid("it has its own matrices, so it takes no --osrm")));
        } else if let Some(own) = contents.profile.as_deref().filter(differs) {
            return Err(named(Error::invalid(format!(
                "its vehicles have the profile {own:?}, and an OSRM server knows only one; if this \
                 server is for that, say --osrm URL/table/v1/{own}"
            ))));
        }
    }
    problem_of(contents, options, named)
}

/// The day of a VROOM input, with its own matrices.
pub fn vroom_problem(input: &Input) -> Result<(Geography, DayFile)> {
    vroom::input::contents(input, input.matrices.clone())?.into_problem(&ReadOptions::default())
}

/// The distances and the durations in a routing service's reply.
pub fn reply_matrices(text: &str) -> Result<[Option<Matrix>; 2]> {
    replies::service::read(text).map(|roads| [roads.distances, roads.durations])
}

/// Reads a day in a city. Stops are matched to it by position, or by id where they have none.
pub fn read_day(
    path: impl AsRef<Path>,
    city: &Geography,
    options: &ReadOptions,
) -> Result<DayFile> {
    let path = path.as_ref();
    let contents = read_dated(path, options, Purpose::DayInCity)?;
    contents.into_day_in(city, options).map_err(|error| options.naming_the_day(error, path))
}

/// [`read_problem`] for a file's bytes.
pub fn parse_problem(bytes: &[u8], options: &ReadOptions) -> Result<(Geography, DayFile)> {
    let contents =
        formats::parse(copy_bytes(bytes)?, options, Purpose::of_day(options.city.is_some()))?;
    problem_of(contents, options, |error| error)
}

/// [`read_day`] for a file's bytes.
pub fn parse_day(bytes: &[u8], city: &Geography, options: &ReadOptions) -> Result<DayFile> {
    formats::parse(copy_bytes(bytes)?, options, Purpose::DayInCity)?.into_day_in(city, options)
}

/// A window as a flag spells it, on the clock of a day's file.
pub fn read_window(text: &str, file: &DayFile) -> Result<Window> {
    let (value, mut clock) = (Value::new(text), Clock::default());
    clock.is_real = file.legend.clock;
    clock.survey([ends(value)].into_iter())?;
    clock.span(value)
}

/// [`read_geography`] for a file's bytes.
pub fn parse_geography(bytes: &[u8], options: &ReadOptions) -> Result<Geography> {
    formats::parse(copy_bytes(bytes)?, options, Purpose::City)?.build_city(options, false)
}
