//! JSON: ncfrs's own days and cities, LoggiBUD days and OSRM replies.

mod day;
mod extra;
mod fleet;
mod loggibud;
mod osrm;
mod scalar;

use serde::Deserialize;
use serde::de::{DeserializeOwned, IgnoredAny};

use super::contents::{Contents, Purpose};
use super::roads::Roads;
use crate::{Error, Result};
pub(super) use fleet::parse_fleet;
pub(super) use scalar::{Scalar, field};

/// How deep arrays and objects may lie within each other.
pub const MAX_JSON_DEPTH: usize = 64;

/// A table's first cell may start with a bracket too, as in `[id]`. JSON under a comment gets JSON's error.
pub(super) fn is_json(text: &str) -> bool {
    let text = text.trim_start();
    let is_array = |rest: &str| rest.trim_start().starts_with(['{', '[', ']']);
    ["{", "//", "/*"].iter().any(|start| text.starts_with(start))
        || text.strip_prefix('[').is_some_and(is_array)
}

/// The fields that tell one kind of JSON file from another.
#[derive(Default, Deserialize)]
pub(super) struct Outline {
    version: Option<Scalar>,
    deliveries: Option<IgnoredAny>,
    code: Option<IgnoredAny>,
    stops: Option<IgnoredAny>,
    locations: Option<IgnoredAny>,
    routes: Option<IgnoredAny>,
    distances: Option<IgnoredAny>,
    durations: Option<IgnoredAny>,
}

impl Outline {
    pub fn new(text: &str) -> Result<Self> {
        refuse_deep_nesting(text)?;
        if is_array(text) { Ok(Self::default()) } else { parse(text) }
    }

    pub fn refuse_newer(&self, what: &str, known: u64) -> Result<()> {
        let Some(version) = &self.version else { return Ok(()) };
        let version = version.value().count().map_err(|error| error.within("version"))?;
        if u64::from(version) > known {
            return Err(Error::unsupported(format!(
                "this {what} is of version {version}, but this ncfrs reads up to version {known}"
            )));
        }
        Ok(())
    }

    fn has_rows(&self) -> bool {
        self.stops.is_some() || self.locations.is_some()
    }
}

pub(super) fn parse_contents(text: &str, purpose: Purpose) -> Result<Contents> {
    let outline = Outline::new(text)?;
    if outline.deliveries.is_some() {
        loggibud::read(text)
    } else if outline.has_rows() {
        outline.refuse_newer("file", day::VERSION)?;
        day::read(parse(text)?)
    } else if outline.routes.is_some() && outline.code.is_none() {
        Err(Error::invalid("this is a plan, not a day"))
    } else if text.trim_start().strip_prefix('[').is_some_and(|r| r.trim_start().starts_with('{')) {
        day::read_list(parse(text)?)
    } else if [outline.code, outline.distances, outline.durations].iter().any(Option::is_some)
        || (is_array(text) && purpose == Purpose::City)
    {
        Ok(osrm::read(text)?.into_contents())
    } else {
        Err(Error::invalid("the JSON has no \"stops\", \"locations\" or \"deliveries\""))
    }
}

pub(super) fn parse_roads(text: &str) -> Result<Roads> {
    refuse_deep_nesting(text)?;
    osrm::read(text)
}

pub(super) fn parse<T: DeserializeOwned>(text: &str) -> Result<T> {
    serde_json::from_str(text).map_err(|error| {
        let hint = if error.is_eof() { "; is the file cut off?" } else { "" };
        Error::invalid(format!("bad JSON: {error}{hint}"))
    })
}

fn is_array(text: &str) -> bool {
    text.trim_start().starts_with('[')
}

fn refuse_deep_nesting(text: &str) -> Result<()> {
    let (mut depth, mut in_string, mut escaped) = (0usize, false, false);
    for byte in text.bytes() {
        match byte {
            _ if escaped => escaped = false,
            b'\\' => escaped = in_string,
            b'"' => in_string = !in_string,
            b'[' | b'{' if !in_string => depth += 1,
            b']' | b'}' if !in_string => depth = depth.saturating_sub(1),
            _ => {}
        }
        if depth > MAX_JSON_DEPTH {
            return Err(Error::invalid(format!(
                "the JSON is nested past the limit of {MAX_JSON_DEPTH}"
            )));
        }
    }
    Ok(())
}
