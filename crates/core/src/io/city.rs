//! A city from a bundle or a plain file.

use std::path::Path;

use crate::bundle::Model;
use crate::error::{Error, Result};
use crate::io::contents::{Contents, Purpose};
use crate::io::options::ReadOptions;
use crate::io::{formats, habits};
use crate::problem::{Geography, GeographyBuilder, Habits};

/// The geography of a bundle or a plain file, and the model of a bundle.
pub fn read_city(path: &Path, options: &ReadOptions) -> Result<(Geography, Option<Model>)> {
    read(path, options, false, &mut Vec::new())
}

/// A city's geography and, from a bundle, its model.
pub fn read(
    path: &Path,
    options: &ReadOptions,
    day_has_depot: bool,
    warnings: &mut Vec<String>,
) -> Result<(Geography, Option<Model>)> {
    if !path.is_dir() {
        let geography = read_plain(path, options, day_has_depot, warnings)?;
        return Ok((with_habits(geography, options.habits.as_deref())?, None));
    }
    let model = Model::load(path)?;
    let geography = bundled(&model, options).map_err(|error| error.within(path.display()))?;
    let own = Some(path.join(habits::IN_BUNDLE)).filter(|file| file.exists());
    Ok((with_habits(geography, options.habits.as_deref().or(own.as_deref()))?, Some(model)))
}

pub fn with_habits(geography: Geography, file: Option<&Path>) -> Result<Geography> {
    match file {
        Some(file) => Ok(geography.with_habits(&Habits::load(file)?)),
        None => Ok(geography),
    }
}

pub fn read_plain(
    path: &Path,
    options: &ReadOptions,
    day_has_depot: bool,
    warnings: &mut Vec<String>,
) -> Result<Geography> {
    let mut contents = formats::read(path, options, Purpose::City)?;
    let geography = contents.build_city(options, day_has_depot);
    warnings.append(&mut contents.warnings);
    geography.map_err(|error| error.within(path.display()))
}

fn bundled(model: &Model, options: &ReadOptions) -> Result<Geography> {
    let geography = model.geography()?.ok_or_else(|| {
        Error::invalid("this bundle holds a model but no locations; give it as the model")
    })?;
    if options.names_a_matrix() {
        return Err(Error::invalid("a city bundle has its own distances, and takes no matrix"));
    }
    let rounding = options.rounding.unwrap_or(geography.rounding());
    let depot = match &options.depot {
        None => geography.depot(),
        Some(id) => geography.find_id(id).ok_or_else(|| {
            Error::invalid(format!("the depot {id:?} is not a location of the city"))
        })?,
    };
    let traffic =
        Contents { metric: geography.metric(), ..Contents::default() }.traffic(options)?;
    if (rounding, depot) == (geography.rounding(), geography.depot()) && traffic.is_none() {
        return Ok(geography);
    }
    let builder = geography.into_builder().rounding(rounding).depot(depot);
    traffic.into_iter().fold(builder, GeographyBuilder::periods).build()
}
