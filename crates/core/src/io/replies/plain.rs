//! Matrices of no service, in the day's own units: an array of rows, or `distances` and `durations`.

use serde::Deserialize;
use serde_json::Value as Json;

use crate::error::{Error, Result};
use crate::io::fields::words;
use crate::io::json::grid::Grid;
use crate::io::json::record::Extra;
use crate::io::json::syntax;
use crate::io::replies::legs::Grids;
use crate::io::roads::Roads;
use crate::io::text::quoted;
use crate::io::values::units::{metres_in, seconds_in};

#[derive(Deserialize)]
struct File {
    #[serde(flatten)]
    extra: Extra,
    #[serde(rename = "distances")]
    _distances: Option<serde::de::IgnoredAny>,
    #[serde(rename = "durations")]
    _durations: Option<serde::de::IgnoredAny>,
}

pub fn read_rows(text: &str) -> Result<Roads> {
    let unnamed = Some(syntax::parse::<Grid>(text)?.into_matrix("the matrix")?);
    Ok(Roads { unnamed, ..Roads::default() })
}

pub fn read(text: &str) -> Result<Roads> {
    let File { extra, .. } = syntax::parse(text)?;
    if let Some(name) = extra.iter().find_map(|(name, value)| changes_the_meaning(name, value)) {
        return Err(Error::unsupported(format!(
            "this matrix is of no service that ncfrs knows, and {} may change its meaning; give \
             plain \"distances\" in metres and \"durations\" in seconds",
            quoted(name)
        )));
    }
    let roads = syntax::parse::<Grids>(text)?.into_block(1.0)?.into_roads()?;
    let labels = city_ids(&extra).filter(|ids| ids.len() == roads.size());
    Ok(Roads { has_units: false, labels, labels_are_hints: true, ..roads })
}

/// The name of a unit that is not ours, or of another matrix of times.
fn changes_the_meaning<'a>(name: &'a str, value: &'a Json) -> Option<&'a str> {
    let words = words::split(name);
    let says =
        |stems: &[&str]| words.iter().any(|word| stems.iter().any(|stem| word.starts_with(stem)));
    match value {
        Json::String(unit) if says(&["unit"]) => {
            let is_ours = seconds_in(unit) == Some(1.0)
                || (metres_in(unit) == Some(1.0) && !says(&["time", "duration"]));
            (!is_ours).then_some(name)
        }
        Json::Object(fields) if says(&["unit"]) => {
            fields.values().find_map(|unit| changes_the_meaning(name, unit))
        }
        Json::Object(fields) => {
            fields.iter().find_map(|(name, value)| changes_the_meaning(name, value))
        }
        Json::Array(rows) => {
            (says(&["time", "duration"]) && rows.first()?.is_array()).then_some(name)
        }
        _ => None,
    }
}

/// The ids of a city's rows, as `ncfrs matrix` writes them.
fn city_ids(extra: &Extra) -> Option<Vec<String>> {
    let rows = extra.get("depot").into_iter().chain(extra.get("locations")?.as_array()?);
    rows.map(|row| Some(row["id"].as_str()?.to_owned())).collect()
}
