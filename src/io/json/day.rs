//! ncfrs's own JSON for a day or a city.

use serde::Deserialize;

use super::extra::{Extra, Unused};
use super::fleet::{self, Vehicle};
use super::scalar::{Grid, Scalar, Scalars, field};
use crate::io::contents::{Contents, Entry, on_earth};
use crate::io::options::rounding_named;
use crate::io::text::quoted;
use crate::{Error, Metric, Point, Result};

pub(super) const VERSION: u64 = 1;

#[derive(Default, Deserialize)]
pub(super) struct File {
    #[serde(flatten)]
    extra: Extra,
    name: Option<Scalar>,
    depot: Option<Row>,
    #[serde(alias = "locations")]
    stops: Vec<Row>,
    /// The names of the load dimensions.
    loads: Option<Scalars>,
    capacity: Option<Scalars>,
    #[serde(alias = "fleet")]
    vehicles: Option<Vec<Vehicle>>,
    speed: Option<Scalar>,
    rounding: Option<String>,
    distances: Option<Grid>,
    durations: Option<Grid>,
}

#[derive(Deserialize)]
#[serde(expecting = "an object with an id and a position")]
pub(super) struct Row {
    #[serde(flatten)]
    extra: Extra,
    id: Option<Scalar>,
    name: Option<Scalar>,
    #[serde(alias = "latitude")]
    lat: Option<Scalar>,
    #[serde(alias = "lng", alias = "longitude")]
    lon: Option<Scalar>,
    x: Option<Scalar>,
    y: Option<Scalar>,
    location: Option<Scalar>,
    demand: Option<Scalars>,
    service_time: Option<Scalar>,
    #[serde(alias = "time_window")]
    window: Option<Scalars>,
    skills: Option<Scalars>,
    priority: Option<Scalar>,
}

/// A bare array of stops, one of which may have the id `depot`.
pub(super) fn read_list(stops: Vec<Row>) -> Result<Contents> {
    read(File { stops, ..File::default() })
}

pub(super) fn read(file: File) -> Result<Contents> {
    let mut contents = Contents::default();
    let vehicles = file.vehicles.unwrap_or_default();
    let rows = file.depot.iter().chain(&file.stops);
    let mut unused = Unused::default();
    let extras = rows.clone().map(|row| &row.extra).chain(vehicles.iter().map(|kind| &kind.extra));
    extras.chain([&file.extra]).try_for_each(|extra| unused.add(extra))?;
    contents.warnings.extend(unused.warning());
    if rows.clone().any(|row| row.lat.is_some() || row.lon.is_some()) {
        contents.metric = Metric::GreatCircle;
    }
    let windows = rows.flat_map(|row| &row.window).chain(vehicles.iter().flat_map(|v| &v.shift));
    contents.clock.survey(windows.flat_map(Scalars::as_slice).map(|time| time.0.as_str()))?;

    if let Some(depot) = file.depot {
        let entry = entry(depot, "depot".to_owned(), &mut contents)?;
        contents.push(entry)?;
        contents.depot = Some(0);
    }
    for (number, row) in (1usize..).zip(file.stops) {
        let entry = entry(row, number.to_string(), &mut contents)?;
        if entry.stop.id.eq_ignore_ascii_case("depot")
            && contents.depot.replace(contents.entries.len()).is_some()
        {
            return Err(Error::unsupported("there are two depots; ncfrs routes from one"));
        }
        contents.push(entry)?;
    }
    contents.fleet = fleet::read(vehicles, file.capacity.as_ref(), &mut contents.clock)?;
    contents.speed = field("speed", &file.speed, |value| Ok(value.speed()?.0))?;
    let rounding = file.rounding.as_deref().map(rounding_named).transpose();
    contents.rounding = rounding.map_err(|error| error.within("rounding"))?;
    contents.distances = file.distances.map(|grid| grid.into_matrix("distances")).transpose()?;
    contents.durations = file.durations.map(|grid| grid.into_matrix("durations")).transpose()?;
    contents.legend.load_names = file.loads.as_ref().map(Scalars::names).unwrap_or_default();
    contents.legend.title = file.name.unwrap_or_default().0;
    Ok(contents)
}

fn entry(mut row: Row, default_id: String, contents: &mut Contents) -> Result<Entry> {
    let mut entry = Entry::new(row.id.take().map_or(default_id, |id| id.0), None);
    entry.location = row.location.take().map(|id| id.0);
    entry.label = row.name.take().unwrap_or_default().0;
    fill(&mut entry, &row, contents)
        .map_err(|error| error.within(format_args!("stop {}", quoted(&entry.stop.id))))?;
    Ok(entry)
}

fn fill(entry: &mut Entry, row: &Row, contents: &mut Contents) -> Result<()> {
    entry.point = point(row, contents.metric)?;
    let (stop, clock) = (&mut entry.stop, &mut contents.clock);
    if let Some(demand) = &row.demand {
        let loads = demand.as_slice().iter().map(|load| load.value().amount());
        stop.demand = loads.collect::<Result<_>>().map_err(|error| error.within("demand"))?;
    }
    stop.service_time =
        field("service_time", &row.service_time, |v| v.duration(clock))?.unwrap_or(0.0);
    if let Some(window) = &row.window {
        stop.window = window.window(clock).map_err(|error| error.within("window"))?;
    }
    stop.skills = row.skills.as_ref().map(Scalars::names).unwrap_or_default();
    stop.priority = field("priority", &row.priority, |value| value.count())?.unwrap_or(0);
    Ok(())
}

fn point(row: &Row, metric: Metric) -> Result<Option<Point>> {
    let lat = field("lat", &row.lat, |value| value.degrees(["N", "S"]))?;
    let lon = field("lon", &row.lon, |value| value.degrees(["E", "W"]))?;
    let x = field("x", &row.x, |value| value.coordinate())?;
    let y = field("y", &row.y, |value| value.coordinate())?;
    match (lat, lon, x, y) {
        (None, None, None, None) => Ok(None),
        (Some(lat), Some(lon), None, None) => on_earth(lat, lon).map(Some),
        (None, None, Some(x), Some(y)) if metric == Metric::Euclidean => Ok(Some(Point::new(x, y))),
        _ => Err(Error::invalid("a position is lat and lon, or x and y, and alike for all stops")),
    }
}
