//! `ncfrs matrix`.

use std::path::PathBuf;

use clap::{ArgGroup, Args};
use ncfrs::Geography;
use ncfrs::internals::io::{city_json, read_city, read_locations, read_places, write_whole};
use ncfrs::io::ReadOptions;

use crate::args::{Tables, set_flag};
use crate::failure::Failure;
use crate::osrm::flags::{Osrm, Wishes};
use crate::output::refuse_bad_path;
use crate::terminal;

#[derive(Args)]
#[command(group(ArgGroup::new("server").args(["osrm"]).required(true)))]
pub struct Arguments {
    /// The locations, or a day of orders, with latitudes and longitudes
    file: PathBuf,
    /// The city to write, as .json
    #[arg(short, long, value_name = "CITY")]
    output: PathBuf,
    /// A city to add the file's new locations to; only their legs are asked for
    #[arg(long, value_name = "CITY", conflicts_with = "depot")]
    city: Option<PathBuf>,
    /// The depot's id, or its position
    #[arg(long, value_name = "ID|LAT,LON", allow_hyphen_values = true)]
    depot: Option<String>,
    /// Show no progress and no summary, only warnings and errors
    #[arg(short, long)]
    quiet: bool,
    #[command(flatten)]
    osrm: Osrm,
    #[command(flatten)]
    tables: Tables,
}

pub fn run(arguments: &Arguments) -> Result<u8, Failure> {
    let Arguments { file, output, city, depot, quiet, osrm, tables } = arguments;
    if !output.extension().is_some_and(|extension| extension.eq_ignore_ascii_case("json")) {
        return Err(Failure::usage(format!("{}: a city is written as .json", output.display())));
    }
    refuse_bad_path(output, [file.as_path()].into_iter())?;
    let mut options = ReadOptions::default();
    set_flag(&mut options, "depot", depot)?;
    tables.apply(&mut options)?;
    let mut warnings = Vec::new();
    let (locations, places) = match city {
        None => (read_locations(file, &options, &mut warnings)?, Vec::new()),
        Some(city) => (
            read_city(city, &ReadOptions::default())?.0,
            read_places(file, &options, &mut warnings)?,
        ),
    };
    let name = |city: &Geography, at: usize| match city.ids() {
        Some(ids) => format!("location {:?}", ids[at]),
        None => format!("location {at}"),
    };
    let city = osrm.add_roads(
        locations,
        &Wishes { places, wants_times: true, name, quiet: *quiet },
        &mut warnings,
    );
    terminal::warn(&warnings);
    let json = city_json(&city?).map_err(Failure::other)?;
    write_whole(output, &json).map_err(Failure::other)?;
    if !quiet {
        terminal::print_lines(&[format!("Wrote {}", output.display())])?;
    }
    Ok(0)
}
