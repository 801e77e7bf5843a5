//! The forms in which a plan is written.

use std::path::Path;

use crate::error::{Error, Result};
use crate::io::text::quoted;

/// The forms in which a plan is written.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
#[non_exhaustive]
pub enum PlanFormat {
    /// The whole plan, for programs.
    Json,
    /// One row a stop, in driving order.
    Csv,
    /// Routes and stops for a GIS.
    GeoJson,
    /// CVRPLIB's solution format.
    Sol,
    /// A map that works offline.
    Html,
    /// VROOM's output format.
    Vroom,
}

impl PlanFormat {
    /// Whether it can show the violations of a plan that is not valid.
    pub fn marks_violations(self) -> bool {
        matches!(self, Self::Json | Self::Csv | Self::Html)
    }

    /// The format that a file's extension names; VROOM's is `.vroom.json`.
    pub fn of_path(path: &Path) -> Result<Self> {
        if path.to_string_lossy().to_ascii_lowercase().ends_with(".vroom.json") {
            return Ok(Self::Vroom);
        }
        let extension = path.extension().unwrap_or_default().to_string_lossy();
        extension.parse().map_err(|error: Error| error.within(path.display()))
    }
}

impl std::str::FromStr for PlanFormat {
    type Err = Error;

    fn from_str(name: &str) -> Result<Self> {
        match name.to_ascii_lowercase().as_str() {
            "json" => Ok(Self::Json),
            "csv" => Ok(Self::Csv),
            "geojson" => Ok(Self::GeoJson),
            "sol" => Ok(Self::Sol),
            "html" | "htm" => Ok(Self::Html),
            "vroom" => Ok(Self::Vroom),
            _ => Err(Error::invalid(format!(
                "{} is not a plan format; choose from json, csv, geojson, sol, html, vroom",
                quoted(name)
            ))),
        }
    }
}
