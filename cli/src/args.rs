//! The flags that several commands share.

use std::path::{Path, PathBuf};

use clap::Args;
use ncfrs::internals::io::read_for_command;
use ncfrs::io::{DayFile, ReadOptions};
use ncfrs::{Geography, Model, Place, Provider, RuntimeOptions};

use crate::failure::Failure;
use crate::osrm::flags::{Osrm, Wishes};
use crate::osrm::growth::places_of;
use crate::parsers::one_of;
use crate::replan::Replan;
use crate::rules::Rules;
use crate::terminal;

/// A day's file, and all that flags add to it.
#[derive(Args)]
pub struct Input {
    /// The day: VRPLIB, Solomon, Li and Lim, CSV, TSV, xlsx, xls, ods, or ncfrs's or VROOM's JSON;
    /// - is standard input
    pub file: PathBuf,
    #[command(flatten)]
    locations: Locations,
    #[command(flatten)]
    pub osrm: Osrm,
    #[command(flatten)]
    vehicles: Vehicles,
    #[command(flatten)]
    rules: Rules,
    #[command(flatten)]
    replan: Replan,
    #[command(flatten)]
    habits: Habits,
    #[command(flatten)]
    tables: Tables,
}

#[derive(Args)]
#[command(next_help_heading = "Habits")]
struct Habits {
    /// What `ncfrs learn` made of earlier days [default: the city bundle's own]
    #[arg(long, value_name = "FILE")]
    habits: Option<PathBuf>,
    /// The day's date, such as 2026-03-02 [default: as its file or the file's name says]
    #[arg(long)]
    date: Option<String>,
}

#[derive(Args)]
#[command(next_help_heading = "Locations and roads")]
struct Locations {
    /// A city bundle, or a file of locations; stops are matched by position, or else by id
    #[arg(long, value_name = "PATH")]
    city: Option<PathBuf>,
    /// The depot's id, or its position
    #[arg(long, value_name = "ID|LAT,LON", allow_hyphen_values = true)]
    depot: Option<String>,
    /// Road distances: a table or a routing service's reply. Repeat it, or give a folder, to join
    /// the replies for parts of a matrix
    #[arg(long, value_name = "FILE", visible_alias = "matrix", conflicts_with = "osrm")]
    distances: Vec<PathBuf>,
    /// Driving times: a table or a routing service's reply. Repeat it as 07:00=FILE or
    /// 07:00-09:00=FILE for times of day
    #[arg(long, value_name = "[TIME=]FILE", conflicts_with = "osrm")]
    durations: Vec<PathBuf>,
    /// The share of their usual speed that vehicles make at some times of each day, such as
    /// 07:00-09:00=0.6; may be repeated
    #[arg(long, value_name = "SPAN=FACTOR")]
    traffic: Vec<String>,
    /// The cost of each leg, which --cost-per-distance then multiplies
    #[arg(long, value_name = "FILE")]
    costs: Option<String>,
    /// Road distances for the vehicle types of one profile; may be repeated
    #[arg(long, value_name = "PROFILE=FILE")]
    profile_distances: Vec<String>,
    /// Driving times for one profile; may be repeated
    #[arg(long, value_name = "PROFILE=[TIME=]FILE")]
    profile_durations: Vec<String>,
    /// The cost of each leg for one profile; may be repeated
    #[arg(long, value_name = "PROFILE=FILE")]
    profile_costs: Vec<String>,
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
    /// What a vehicle holds: 900, 1.2t, or weight=900kg,volume=12m3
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
pub struct Tables {
    /// Which column holds what, such as demand=Last or ignore=Memo; may be repeated
    #[arg(long, value_name = "ROLE=HEADING")]
    column: Vec<String>,
    /// The workbook's sheet of orders
    #[arg(long, value_name = "NAME")]
    sheet: Option<String>,
    /// The decimal mark, where 1.250 or 1,250 could be read in two ways
    #[arg(long, value_parser = ["point", "comma"])]
    decimal: Option<String>,
    /// The unit of times that a table gives as bare numbers; clock reads 830 as 08:30
    #[arg(long, value_parser = ["s", "min", "h", "clock"])]
    time_unit: Option<String>,
    /// The encoding of text that is not Unicode [default: windows-1252]
    #[arg(long, value_name = "NAME")]
    encoding: Option<String>,
}

impl Input {
    pub fn read(&self, quiet: bool) -> Result<(Geography, DayFile), Failure> {
        self.read_beside(None, quiet)
    }

    /// `plan` is the earlier plan, if the flags need one and name none.
    pub fn read_beside(
        &self,
        plan: Option<&PathBuf>,
        quiet: bool,
    ) -> Result<(Geography, DayFile), Failure> {
        let (geography, mut file) = self.read_with_roads(&self.file, &self.options()?, quiet)?;
        self.replan.complete(&mut file, plan)?;
        Ok((geography, file))
    }

    pub fn read_with_roads(
        &self,
        path: &Path,
        options: &ReadOptions,
        quiet: bool,
    ) -> Result<(Geography, DayFile), Failure> {
        let piped = (path == Path::new("-")).then(terminal::standard_input).transpose()?;
        let (geography, mut file) = read_for_command(path, piped, self.osrm.profile(), options)?;
        if self.osrm.profile().is_none() {
            return Ok((geography, file));
        }
        let wants_times = self.locations.speed.is_none();
        if !wants_times {
            file.warnings.push("driving times follow --speed, not the OSRM server".to_owned());
        }
        let name = |city: &Geography, location: usize| {
            let point = city.points().map(|points| Place::Point(points[location]));
            let is_there = |place: &Place| {
                *place == Place::Location(location) || Some(place) == point.as_ref()
            };
            match file.day.stops.iter().find(|stop| is_there(&stop.place)) {
                Some(stop) => format!("stop {:?}", stop.id),
                None if location == city.depot() => "the depot".to_owned(),
                None => format!("location {location}"),
            }
        };
        let wishes = Wishes { places: places_of(&file.day), wants_times, name, quiet };
        let roads = self.osrm.add_roads(geography, &wishes, &mut file.warnings);
        Ok((roads.inspect_err(|_| terminal::warn(&file.warnings))?, file))
    }

    pub fn names_rounding(&self) -> bool {
        self.locations.rounding.is_some()
    }

    pub fn habits(&self) -> Option<&Path> {
        self.habits.habits.as_deref()
    }

    /// Every file that is read, but for the habits.
    pub fn paths(&self) -> impl Iterator<Item = &Path> {
        let Locations {
            city,
            distances,
            durations,
            costs,
            profile_distances,
            profile_durations,
            profile_costs,
            ..
        } = &self.locations;
        let of_profiles =
            [profile_distances, profile_durations, profile_costs].into_iter().flatten();
        let texts =
            of_profiles.filter_map(|text| Some(text.split_once('=')?.1)).chain(costs.as_deref());
        let paths = [city, &self.vehicles.fleet].into_iter().flatten().chain(distances);
        let paths = paths.chain(durations).chain([&self.file]).map(PathBuf::as_path);
        fn of_period(path: &Path) -> Option<&Path> {
            Some(Path::new(path.to_str()?.split_once('=')?.1))
        }
        paths.chain(texts.map(Path::new)).flat_map(|path| [path].into_iter().chain(of_period(path)))
    }

    pub fn options(&self) -> ncfrs::Result<ReadOptions> {
        let Self { locations, vehicles, tables, .. } = self;
        let mut options = ReadOptions::default();
        options.city.clone_from(&locations.city);
        options.distances = locations.distances.first().cloned();
        options.more_distances = locations.distances.iter().skip(1).cloned().collect();
        for path in &locations.durations {
            let earlier = options.durations.take();
            match path.to_str() {
                Some(text) => set_flag(&mut options, "durations", [&text.to_owned()])?,
                None => options.durations = Some(path.clone()),
            }
            if earlier.is_some() && options.durations.is_some() {
                let advice =
                    "--durations names two files; say from when each holds, as in 07:00=FILE";
                return Err(ncfrs::Error::new(ncfrs::ErrorKind::InvalidInput, advice));
            }
            options.durations = options.durations.or(earlier);
        }
        set_flag(&mut options, "traffic", &locations.traffic)?;
        options.fleet.clone_from(&vehicles.fleet);
        options.habits.clone_from(&self.habits.habits);
        let open_routes = vehicles.open_routes.then(|| "yes".to_owned());
        let flags = [
            ("depot", &locations.depot),
            ("speed", &locations.speed),
            ("date", &self.habits.date),
            ("costs", &locations.costs),
            ("rounding", &locations.rounding),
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
        ];
        flags.into_iter().try_for_each(|(name, value)| set_flag(&mut options, name, value))?;
        set_flag(&mut options, "profile-distances", &locations.profile_distances)?;
        set_flag(&mut options, "profile-durations", &locations.profile_durations)?;
        set_flag(&mut options, "profile-costs", &locations.profile_costs)?;
        self.rules.apply(&mut options)?;
        self.replan.apply(&mut options)?;
        tables.apply(&mut options)?;
        Ok(options)
    }
}

impl Tables {
    pub fn apply(&self, options: &mut ReadOptions) -> ncfrs::Result<()> {
        set_flag(options, "sheet", &self.sheet)?;
        set_flag(options, "decimal", &self.decimal)?;
        set_flag(options, "time-unit", &self.time_unit)?;
        set_flag(options, "encoding", &self.encoding)?;
        set_flag(options, "column", &self.column)
    }
}

/// Sets an option once for each time that its flag was given.
pub fn set_flag<'a>(
    options: &mut ReadOptions,
    name: &str,
    values: impl IntoIterator<Item = &'a String>,
) -> ncfrs::Result<()> {
    let as_flag = |error: ncfrs::Error| ncfrs::Error::new(error.kind(), format!("--{error}"));
    values.into_iter().try_for_each(|value| options.set(name, value).map_err(as_flag))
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
    pub fn named_model(&self) -> ncfrs::Result<Option<Model>> {
        self.model.as_ref().map(Model::load).transpose()
    }

    pub fn model(&self, file: &DayFile) -> ncfrs::Result<Option<Model>> {
        Ok(self.named_model()?.or_else(|| file.model.clone()))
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
