//! Files in, plans out.
//!
//! A file's format is told from its content: VRPLIB, Solomon, CSV, TSV, xlsx, ncfrs's own JSON, a
//! LoggiBUD day or an OSRM `table` reply. `docs/files.md` describes each.

mod city;
mod clock;
mod contents;
mod json;
mod number;
mod options;
mod plan;
mod roads;
mod source;
mod table;
mod text;
mod value;
mod vehicle;
mod vrplib;

use std::path::Path;

pub use json::MAX_JSON_DEPTH;
pub use options::ReadOptions;
pub use plan::{Legend, PlanFormat, Report, parse_draft, plan_json, read_draft};
pub use text::MAX_FILE_BYTES;

use crate::{Day, Geography, Model, Result};
use contents::Purpose;

/// A day as a file gave it.
#[derive(Clone, Debug)]
#[non_exhaustive]
pub struct DayFile {
    /// The stops and the fleet.
    pub day: Day,
    /// What was assumed or passed over in reading.
    pub warnings: Vec<String>,
    /// What the file says for people, for a [`Report`] to show.
    pub legend: Legend,
    /// The model of the city bundle that [`ReadOptions::city`] named.
    pub model: Option<Model>,
}

/// Reads the locations in a file of locations, of orders or of distances.
pub fn read_geography(path: impl AsRef<Path>, options: &ReadOptions) -> Result<Geography> {
    city::read_plain(path.as_ref(), options, false, &mut Vec::new())
}

/// Reads a day and its geography: that of [`ReadOptions::city`], or else the file's own.
pub fn read_problem(path: impl AsRef<Path>, options: &ReadOptions) -> Result<(Geography, DayFile)> {
    let path = path.as_ref();
    let mut contents = source::read(path, options, Purpose::Day)?;
    let named = |error: crate::Error| error.within(path.display());
    let Some(city) = &options.city else {
        return contents.into_problem(options).map_err(named);
    };
    // A benchmark file's costs are defined by its own rounding, in whatever city it is solved.
    let mut for_city = options.clone();
    for_city.rounding = options.rounding.or(contents.rounding);
    (for_city.depot, for_city.sheet) = (None, None);
    let has_depot = contents.depot.is_some() || options.depot.is_some();
    let (geography, model) = city::read(city, &for_city, has_depot, &mut contents.warnings)?;
    let file = contents.into_day_in(&geography, options).map_err(named)?;
    Ok((geography, DayFile { model, ..file }))
}

/// Reads a day in a city. Stops are matched to it by position, or by id where they have none.
pub fn read_day(
    path: impl AsRef<Path>,
    city: &Geography,
    options: &ReadOptions,
) -> Result<DayFile> {
    let path = path.as_ref();
    let contents = source::read(path, options, Purpose::Day)?;
    contents.into_day_in(city, options).map_err(|error| error.within(path.display()))
}

/// [`read_problem`] for a file's bytes. The day must bring its own locations.
pub fn parse_problem(bytes: &[u8], options: &ReadOptions) -> Result<(Geography, DayFile)> {
    source::parse(bytes.to_vec(), options, Purpose::Day)?.into_problem(options)
}

/// [`read_geography`] for a file's bytes.
pub fn parse_geography(bytes: &[u8], options: &ReadOptions) -> Result<Geography> {
    source::parse(bytes.to_vec(), options, Purpose::City)?.build_city(options, false)
}
