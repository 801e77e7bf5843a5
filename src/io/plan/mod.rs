//! Plans as files: writing them in each format, and reading them back.

mod csv;
mod geojson;
mod html;
mod json;
mod sol;
mod wording;

use std::io::Write;
use std::path::Path;

use serde::{Deserialize, Serialize};

use super::source::Source;
use super::text::{self, quoted};
use crate::{Day, Draft, Error, ErrorKind, Geography, Place, Plan, Point, Result};
pub use json::plan_json;
use wording::rounded;

/// What a day's file says for people: its title, its stops' names, and whether it has a clock.
#[derive(Clone, Debug, Default, Serialize, Deserialize)]
#[serde(default)]
pub struct Legend {
    pub(super) title: String,
    /// Whether times are seconds since midnight.
    pub(super) clock: bool,
    pub(super) depot: String,
    /// One for each stop, or none.
    pub(super) labels: Vec<String>,
    /// One for each load dimension, or none.
    pub(super) load_names: Vec<String>,
}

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
}

impl PlanFormat {
    /// The format that a file's extension names.
    pub fn of_path(path: &Path) -> Result<Self> {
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
            _ => Err(Error::invalid(format!(
                "{} is not a plan format; choose from json, csv, geojson, sol, html",
                quoted(name)
            ))),
        }
    }
}

/// A plan beside its city and its day, ready to be written.
#[derive(Clone, Copy, Debug)]
pub struct Report<'a> {
    plan: &'a Plan,
    geography: &'a Geography,
    day: &'a Day,
    legend: &'a Legend,
}

static NO_LEGEND: Legend = Legend {
    title: String::new(),
    clock: false,
    depot: String::new(),
    labels: Vec::new(),
    load_names: Vec::new(),
};

impl<'a> Report<'a> {
    /// A report of a plan that was made for this geography and this day.
    pub fn new(plan: &'a Plan, geography: &'a Geography, day: &'a Day) -> Self {
        Self { plan, geography, day, legend: &NO_LEGEND }
    }

    /// Shows the names and the clock of the day's file.
    #[must_use]
    pub fn legend(self, legend: &'a Legend) -> Self {
        Self { legend, ..self }
    }

    /// The plan as the text of a file.
    pub fn text(&self, format: PlanFormat) -> Result<String> {
        self.refuse_another_day()?;
        match format {
            PlanFormat::Json => Ok(plan_json(self.plan)),
            PlanFormat::Csv => csv::write(self),
            PlanFormat::GeoJson => geojson::write(self),
            PlanFormat::Sol => Ok(sol::write(self)),
            PlanFormat::Html => Ok(html::write(self)),
        }
    }

    /// Writes the file whole or not at all, in the format that its extension names.
    pub fn write(&self, path: impl AsRef<Path>) -> Result<()> {
        let path = path.as_ref();
        let text = self.text(PlanFormat::of_path(path)?).map_err(|e| e.within(path.display()))?;
        replace_file(path, &text).map_err(|error| {
            Error::new(ErrorKind::Io, format!("{}: cannot be written: {error}", path.display()))
        })
    }

    fn stop_point(&self, stop: usize) -> Option<Point> {
        self.point(&self.day.stops[stop].place)
    }

    fn depot_point(&self) -> Option<Point> {
        self.point(self.day.depot.as_ref().unwrap_or(&self.geography.depot().into()))
    }

    fn point(&self, place: &Place) -> Option<Point> {
        let points = self.geography.points()?;
        match place {
            Place::Location(location) => points.get(*location).copied(),
            Place::LocationId(id) => Some(points[self.geography.find_id(id)?]),
            Place::Point(point) => Some(*point),
        }
    }

    /// The writers index the day by the plan's numbers.
    fn refuse_another_day(&self) -> Result<()> {
        let Self { plan, day, .. } = self;
        let visits = plan.routes.iter().flat_map(|route| &route.visits).map(|at| (at.stop, &at.id));
        let mut stops = visits.chain(plan.unserved.iter().map(|left| (left.stop, &left.id)));
        let fits = stops.all(|(index, id)| day.stops.get(index).is_some_and(|stop| stop.id == *id))
            && plan.routes.iter().all(|route| route.vehicle_type < day.fleet.len());
        if fits { Ok(()) } else { Err(Error::invalid("the plan was made for another day")) }
    }
}

fn replace_file(path: &Path, text: &str) -> std::io::Result<()> {
    // Through a link it is the target that is replaced.
    let path = path.canonicalize().unwrap_or_else(|_| path.to_owned());
    let existing = path.metadata().ok();
    if existing.as_ref().is_some_and(|file| !file.is_file()) {
        return std::fs::write(path, text);
    }
    let folder = path.parent().filter(|folder| *folder != Path::new("")).unwrap_or(Path::new("."));
    // Opened as any new file is, so that the user's umask decides who may read it.
    let create = |path: &Path| std::fs::File::create_new(path);
    let mut file = tempfile::Builder::new().prefix(".ncfrs-").make_in(folder, create)?;
    if let Some(existing) = existing {
        file.as_file().set_permissions(existing.permissions())?;
    }
    file.write_all(text.as_bytes())?;
    file.as_file().sync_all()?;
    file.persist(path).map(drop).map_err(|failure| failure.error)
}

/// Reads a JSON, CSV or `.sol` plan for `day`, to [`check`](crate::check) it or to start from it.
pub fn read_draft(path: impl AsRef<Path>, day: &Day) -> Result<Draft> {
    let path = path.as_ref();
    let draft = text::read_bytes(path).and_then(|bytes| draft_of(bytes, day));
    draft.map_err(|error| error.within(path.display()))
}

/// [`read_draft`] for a file's text.
pub fn parse_draft(text: &str, day: &Day) -> Result<Draft> {
    draft_of(text.as_bytes().to_vec(), day)
}

fn draft_of(bytes: Vec<u8>, day: &Day) -> Result<Draft> {
    let options = super::ReadOptions::default();
    match Source::new(bytes, &options, &mut Vec::new())? {
        Source::Json(text) => json::read(&text),
        Source::Text(text) if sol::is_sol(&text) => sol::read(&text, day),
        source => csv::read(source, &options),
    }
}
