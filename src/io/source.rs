//! Tells a file's format from its content, and hands it to its reader.

use std::path::Path;

use super::contents::{Contents, Purpose};
use super::table::{self, FleetTable};
use super::vrplib::{self, solomon};
use super::{ReadOptions, json, text};
use crate::Result;

/// A file, as far as its first bytes tell.
pub(super) enum Source {
    Workbook(Vec<u8>),
    Json(String),
    Text(String),
}

impl Source {
    pub fn open(path: &Path, options: &ReadOptions, warnings: &mut Vec<String>) -> Result<Self> {
        Self::new(text::read_bytes(path)?, options, warnings)
    }

    pub fn new(bytes: Vec<u8>, options: &ReadOptions, warnings: &mut Vec<String>) -> Result<Self> {
        if bytes.starts_with(b"PK\x03\x04") {
            return Ok(Self::Workbook(bytes));
        }
        let text = text::decode(bytes, options.encoding, warnings)?;
        Ok(if json::is_json(&text) { Self::Json(text) } else { Self::Text(text) })
    }
}

pub(super) fn read(path: &Path, options: &ReadOptions, purpose: Purpose) -> Result<Contents> {
    let named = |error: crate::Error| error.within(path.display());
    let bytes = text::read_bytes(path).map_err(named)?;
    let mut contents = with_fleet(options, purpose, |fleet| {
        parse_format(bytes, options, purpose, fleet).map_err(named)
    })?;
    if contents.legend.title.is_empty() {
        contents.legend.title = path.file_stem().unwrap_or_default().to_string_lossy().into_owned();
    }
    Ok(contents)
}

pub(super) fn parse(bytes: Vec<u8>, options: &ReadOptions, purpose: Purpose) -> Result<Contents> {
    with_fleet(options, purpose, |fleet| parse_format(bytes, options, purpose, fleet))
}

/// The fleet's headings choose the orders' loads, and the orders' dates set the fleet's clock.
fn with_fleet(
    options: &ReadOptions,
    purpose: Purpose,
    read_orders: impl FnOnce(Option<&FleetTable>) -> Result<Contents>,
) -> Result<Contents> {
    let Some(path) = options.fleet.as_ref().filter(|_| purpose == Purpose::Day) else {
        return read_orders(None);
    };
    let named = |error: crate::Error| error.within(path.display());
    let mut warnings = Vec::new();
    let source = Source::open(path, options, &mut warnings).map_err(named)?;
    if let Source::Json(text) = &source {
        let mut contents = read_orders(None)?;
        json::parse_fleet(text, &mut contents).map_err(named)?;
        return Ok(contents);
    }
    let fleet = FleetTable::new(source, options, &mut warnings).map_err(named)?;
    let mut contents = read_orders(Some(&fleet))?;
    fleet.read_into(&mut contents).map_err(named)?;
    contents.warnings.extend(warnings.iter().map(|note| format!("{}: {note}", path.display())));
    Ok(contents)
}

fn parse_format(
    bytes: Vec<u8>,
    options: &ReadOptions,
    purpose: Purpose,
    fleet: Option<&FleetTable>,
) -> Result<Contents> {
    let mut warnings = Vec::new();
    let mut contents = match Source::new(bytes, options, &mut warnings)? {
        Source::Json(text) => json::parse_contents(&text, purpose)?,
        Source::Text(text) if solomon::is_solomon(&text) => solomon::parse(&text)?,
        Source::Text(text) if vrplib::is_vrplib(&text) => vrplib::parse(&text)?,
        source => table::parse_contents(&source, options, purpose, fleet)?,
    };
    contents.warnings.splice(..0, warnings);
    Ok(contents)
}
