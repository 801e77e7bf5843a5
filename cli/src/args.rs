//! The flags that several commands share.

use std::path::PathBuf;
use std::str::FromStr;
use std::time::Duration;

use clap::Args;
use clap::builder::{PossibleValuesParser, TypedValueParser};
use ncfrs::io::{DayFile, ReadOptions};
use ncfrs::{Geography, Model, Provider, RuntimeOptions};

/// A day's file, and all that flags add to it.
#[derive(Args)]
pub struct Input {
    /// The day: VRPLIB, Solomon, CSV, TSV, xlsx or JSON
    pub file: PathBuf,
    #[command(flatten)]
    places: Places,
    #[command(flatten)]
    vehicles: Vehicles,
    #[command(flatten)]
    tables: Tables,
}

#[derive(Args)]
#[command(next_help_heading = "Places and roads")]
struct Places {
    /// A city bundle, or a file of locations; stops are matched by position, or else by id
    #[arg(long, value_name = "PATH")]
    city: Option<PathBuf>,
    /// The depot's id, or its position
    #[arg(long, value_name = "ID|LAT,LON", allow_hyphen_values = true)]
    depot: Option<String>,
    /// Road distances: a table or an OSRM reply
    #[arg(long, value_name = "FILE", visible_alias = "matrix")]
    distances: Option<PathBuf>,
    /// Driving times: a table or an OSRM reply
    #[arg(long, value_name = "FILE")]
    durations: Option<PathBuf>,
    /// Driving speed, such as 30km/h
    #[arg(long)]
    speed: Option<String>,
    /// How each leg's distance is rounded [default: as the file says, else none]
    #[arg(long, value_parser = ["nearest", "none", "dimacs", "up"])]
    rounding: Option<String>,
}

#[derive(Args)]
#[command(next_help_heading = "Vehicles")]
struct Vehicles {
    /// What a vehicle holds: 900, or weight=900,volume=12
    #[arg(long, value_name = "Q", allow_negative_numbers = true)]
    capacity: Option<String>,
    /// How many vehicles there are [default: as the file says, else as many as needed]
    #[arg(long, value_name = "N")]
    vehicles: Option<String>,
    /// A table or a JSON file of vehicle types
    #[arg(long, value_name = "FILE")]
    fleet: Option<PathBuf>,
    /// The cost of using a vehicle at all
    #[arg(long, value_name = "COST")]
    fixed_cost: Option<String>,
    /// The cost of distance, such as 0.4/km [default: 1]
    #[arg(long, value_name = "COST")]
    cost_per_distance: Option<String>,
    /// The cost of time, such as 30/h [default: 0]
    #[arg(long, value_name = "COST")]
    cost_per_time: Option<String>,
    /// The longest route, such as 120km
    #[arg(long, value_name = "DISTANCE")]
    max_distance: Option<String>,
    /// The longest time on a route, such as 8h
    #[arg(long, value_name = "TIME")]
    max_duration: Option<String>,
    /// The most stops on a route
    #[arg(long, value_name = "N")]
    max_stops: Option<String>,
    /// When vehicles may be out, such as 08:00-17:00
    #[arg(long, value_name = "FROM-TO")]
    shift: Option<String>,
    /// The time at each stop that has none of its own, such as 5min
    #[arg(long, value_name = "TIME")]
    service_time: Option<String>,
    /// Routes end at their last stop
    #[arg(long)]
    open_routes: bool,
}

#[derive(Args)]
#[command(next_help_heading = "Tables")]
struct Tables {
    /// Which column holds what, such as demand=Gewicht; may be repeated
    #[arg(long, value_name = "ROLE=HEADING")]
    column: Vec<String>,
    /// The workbook's sheet of orders
    #[arg(long, value_name = "NAME")]
    sheet: Option<String>,
    /// The decimal mark, where 1.250 or 1,250 could be read in two ways
    #[arg(long, value_parser = ["point", "comma"])]
    decimal: Option<String>,
    /// The unit of times that a table gives as bare numbers
    #[arg(long, value_parser = ["s", "min", "h"])]
    time_unit: Option<String>,
    /// The encoding of text that is not Unicode [default: windows-1252]
    #[arg(long, value_name = "NAME")]
    encoding: Option<String>,
}

impl Input {
    pub fn read(&self) -> ncfrs::Result<(Geography, DayFile)> {
        ncfrs::io::read_problem(&self.file, &self.options()?)
    }

    pub fn names_rounding(&self) -> bool {
        self.places.rounding.is_some()
    }

    /// Every file that is read.
    pub fn paths(&self) -> impl Iterator<Item = &PathBuf> {
        let Places { city, distances, durations, .. } = &self.places;
        [city, distances, durations, &self.vehicles.fleet].into_iter().flatten().chain([&self.file])
    }

    fn options(&self) -> ncfrs::Result<ReadOptions> {
        let Self { places, vehicles, tables, .. } = self;
        let mut options = ReadOptions::default();
        options.city.clone_from(&places.city);
        options.distances.clone_from(&places.distances);
        options.durations.clone_from(&places.durations);
        options.fleet.clone_from(&vehicles.fleet);
        let open_routes = vehicles.open_routes.then(|| "yes".to_owned());
        let flags = [
            ("depot", &places.depot),
            ("speed", &places.speed),
            ("rounding", &places.rounding),
            ("capacity", &vehicles.capacity),
            ("vehicles", &vehicles.vehicles),
            ("fixed-cost", &vehicles.fixed_cost),
            ("cost-per-distance", &vehicles.cost_per_distance),
            ("cost-per-time", &vehicles.cost_per_time),
            ("max-distance", &vehicles.max_distance),
            ("max-duration", &vehicles.max_duration),
            ("max-stops", &vehicles.max_stops),
            ("shift", &vehicles.shift),
            ("service-time", &vehicles.service_time),
            ("open-routes", &open_routes),
            ("sheet", &tables.sheet),
            ("decimal", &tables.decimal),
            ("time-unit", &tables.time_unit),
            ("encoding", &tables.encoding),
        ];
        let given = flags.into_iter().filter_map(|(name, value)| Some((name, value.as_ref()?)));
        for (name, value) in given.chain(tables.column.iter().map(|value| ("column", value))) {
            let as_flag =
                |error: ncfrs::Error| ncfrs::Error::new(error.kind(), format!("--{error}"));
            options.set(name, value).map_err(as_flag)?;
        }
        Ok(options)
    }
}

/// Which model runs, and on what.
#[derive(Args)]
#[command(next_help_heading = "Network")]
pub struct Network {
    /// A model bundle [default: the city bundle's own, else the general model]
    #[arg(long, value_name = "PATH")]
    model: Option<PathBuf>,
    /// Where the network runs
    #[arg(long, default_value_t, value_parser = one_of::<Provider>(Provider::NAMES))]
    provider: Provider,
    /// Which GPU, counted from 0
    #[arg(long, value_name = "N", default_value_t)]
    device: u32,
    /// The ONNX Runtime shared library
    #[arg(long, value_name = "FILE")]
    onnxruntime: Option<PathBuf>,
    /// Where TensorRT keeps its engines
    #[arg(long, value_name = "FOLDER")]
    engine_cache: Option<PathBuf>,
}

impl Network {
    pub fn model(&self, file: &DayFile) -> ncfrs::Result<Option<Model>> {
        Ok(self.model.as_ref().map(Model::load).transpose()?.or_else(|| file.model.clone()))
    }

    pub fn runtime(&self) -> RuntimeOptions {
        let mut runtime = RuntimeOptions::default();
        runtime.library.clone_from(&self.onnxruntime);
        runtime.provider = self.provider;
        runtime.device = self.device;
        runtime.engine_cache.clone_from(&self.engine_cache);
        runtime
    }
}

/// Parses one of the library's enums, and lists its names in the help.
pub fn one_of<T>(names: &'static [&'static str]) -> impl TypedValueParser<Value = T>
where
    T: FromStr<Err = ncfrs::Error> + Clone + Send + Sync + 'static,
{
    PossibleValuesParser::new(names).try_map(|name| name.parse::<T>())
}

pub fn seconds(text: &str) -> Result<Duration, &'static str> {
    let seconds = text.parse().ok().and_then(|seconds| Duration::try_from_secs_f64(seconds).ok());
    seconds.ok_or("it must be a number of seconds, zero or more")
}
