//! Hands each file to the reader of its format.

use std::path::Path;

use crate::error::{Error, Result};
use crate::io::contents::{Contents, Purpose};
use crate::io::day_file::DayFile;
use crate::io::fields::columns::{NEWEST_VERSION, StopField};
use crate::io::json::outline::Outline;
use crate::io::lossless::document::Document;
use crate::io::options::ReadOptions;
use crate::io::replies::block::Block;
use crate::io::roads::Roads;
use crate::io::source::Source;
use crate::io::table::fleet::FleetTable;
use crate::io::vrplib::{document, instance, li_lim, solomon};
use crate::io::{file, json, replies, table, vroom};

pub fn read(path: &Path, options: &ReadOptions, purpose: Purpose) -> Result<Contents> {
    let named = |error: Error| error.within(path.display());
    let bytes = file::read_bytes(path).map_err(named)?;
    let mut contents = with_fleet(options, purpose, |capacities| {
        parse_format(bytes, options, purpose, capacities).map_err(named)
    })?;
    if contents.legend.title.is_empty() {
        contents.legend.title = path.file_stem().unwrap_or_default().to_string_lossy().into_owned();
    }
    Ok(contents)
}

pub fn parse(bytes: Vec<u8>, options: &ReadOptions, purpose: Purpose) -> Result<Contents> {
    with_fleet(options, purpose, |capacities| parse_format(bytes, options, purpose, capacities))
}

pub fn read_roads(path: &Path, options: &ReadOptions) -> Result<Roads> {
    let mut warnings = Vec::new();
    let mut roads = match Source::open(path, options, &mut warnings)? {
        Source::Json(text) => replies::service::read(&text)?,
        source => table::matrix::read(&source, options)?,
    };
    roads.warnings.append(&mut warnings);
    Ok(roads)
}

/// The replies in these files and folders, each with its file's name.
pub fn read_replies<'p>(
    paths: impl Iterator<Item = &'p Path>,
    options: &ReadOptions,
) -> Result<Vec<(String, Block)>> {
    let mut blocks = Vec::new();
    for given in paths {
        for path in if given.is_dir() { file::json_files(given)? } else { vec![given.to_owned()] } {
            let block = Source::open(&path, options, &mut Vec::new()).and_then(|it| match it {
                Source::Json(text) => replies::service::read_part(&text),
                _ => Err(Error::invalid("only a routing service's replies can be joined")),
            });
            let name = path.display().to_string();
            blocks.push((name.clone(), block.map_err(|error| error.within(name))?));
        }
    }
    Ok(blocks)
}

/// The headings of the fleet's capacities choose the orders' loads, and the orders' dates set the
/// fleet's clock.
fn with_fleet(
    options: &ReadOptions,
    purpose: Purpose,
    read_orders: impl FnOnce(&[&str]) -> Result<Contents>,
) -> Result<Contents> {
    let Some(path) = options.fleet.as_ref().filter(|_| purpose != Purpose::City) else {
        return read_orders(&[]);
    };
    let named = |error: Error| error.within(path.display());
    let mut warnings = Vec::new();
    let source = Source::open(path, options, &mut warnings).map_err(named)?;
    if let Source::Json(text) = &source {
        let mut contents = read_orders(&[])?;
        json::fleet::read_file(text, &mut contents).map_err(named)?;
        return Ok(contents);
    }
    let fleet = FleetTable::new(&source, options, &mut warnings).map_err(named)?;
    let file = path.display().to_string();
    let mut contents = read_orders(&fleet.capacity_headings()).map_err(|error| {
        match fleet.read_into(&mut Contents::default(), &file) {
            Ok(()) => error,
            Err(other) => Error::new(error.kind(), format!("{error}\n{}", named(other))),
        }
    })?;
    contents.clock.is_real |= options.is_in_real_time(contents.metric);
    fleet.read_into(&mut contents, &file).map_err(named)?;
    contents.warnings.extend(warnings.iter().map(|note| format!("{}: {note}", path.display())));
    Ok(contents)
}

fn parse_format(
    bytes: Vec<u8>,
    options: &ReadOptions,
    purpose: Purpose,
    capacities: &[&str],
) -> Result<Contents> {
    let mut warnings = Vec::new();
    let mut contents = match Source::new(bytes, options, &mut warnings)? {
        Source::Json(text) => parse_json(&text, purpose)?,
        Source::Text(text) if solomon::is_solomon(&text) => solomon::parse(&text)?,
        Source::Text(text) if li_lim::is_li_lim(&text) => li_lim::parse(&text)?,
        Source::Text(text) if document::is_vrplib(&text) => instance::parse(&text)?,
        source => match table::orders::read(&source, options, purpose, capacities)? {
            Some(contents) => contents,
            None if purpose != Purpose::City => {
                return Err(table::orders::no_header(&source, options));
            }
            None => table::matrix::read(&source, options)
                .map_err(|error| error.within("with no columns of positions, it must be a matrix"))?
                .into_contents(),
        },
    };
    contents.warnings.splice(..0, warnings);
    Ok(contents)
}

pub fn parse_json(text: &str, purpose: Purpose) -> Result<Contents> {
    let outline = Outline::new(text)?;
    if outline.is_lossless {
        parse_lossless(text, purpose)
    } else if outline.has("deliveries") {
        json::loggibud::read(text)
    } else if outline.has("stops") || outline.has("locations") {
        json::day::read(text, outline.version("file", NEWEST_VERSION)?)
    } else if vroom::input::is_vroom(&outline) {
        vroom::input::read(text, &outline)
    } else if outline.has("routes") && !outline.has("code") {
        Err(Error::invalid("this is a plan, not a day"))
    } else if outline.is_list
        && (outline.names.iter().any(|name| StopField::in_json(name).is_some())
            || !replies::service::is_matrix(&outline))
    {
        json::day::read_list(text)
    } else if replies::service::is_matrix(&outline)
        || (outline.is_bare_array() && purpose == Purpose::City)
    {
        Ok(replies::service::read(text)?.into_contents())
    } else {
        Err(Error::invalid("the JSON has no \"stops\", \"locations\", \"deliveries\" or \"jobs\""))
    }
}

fn parse_lossless(text: &str, purpose: Purpose) -> Result<Contents> {
    if purpose != Purpose::DayInCity {
        return Err(Error::invalid(
            "this was written by ncfrs and has no locations of its own; read it in its city (--city)",
        ));
    }
    let whole = Some(Box::new(DayFile::from_document(text.as_bytes())?));
    Ok(Contents { whole, ..Contents::default() })
}
