//! Where a plan goes.

use std::path::{Path, PathBuf};

use clap::Args;
use ncfrs::io::{DayFile, PlanFormat, Report, Tiles};
use ncfrs::{Geography, Plan};

use crate::args::Input;
use crate::failure::Failure;
use crate::terminal;

#[derive(Args)]
#[command(next_help_heading = "Output")]
pub struct Output {
    /// Write the plan as .json, .csv, .geojson, .sol, .html or .vroom.json; may be repeated
    #[arg(short = 'o', long = "output", value_name = "PLAN")]
    paths: Vec<PathBuf>,
    /// Write the plan to standard output in this format
    #[arg(long, value_name = "FORMAT")]
    print: Option<PlanFormat>,
    /// Draw the map on the tiles at this address, which has {z}, {x} and {y}
    #[arg(long, value_name = "URL")]
    tiles: Option<String>,
    /// The credit that the tiles' makers ask for
    #[arg(
        long,
        value_name = "TEXT",
        requires = "tiles",
        default_value = "",
        hide_default_value = true
    )]
    tile_credit: String,
    /// Show no progress and no summary, only warnings and errors
    #[arg(short, long)]
    pub quiet: bool,
}

impl Output {
    /// A wrong name is better found before a long solve than after it.
    pub fn refuse_bad_paths(&self, input: &Input) -> Result<(), Failure> {
        self.paths.iter().try_for_each(|path| {
            PlanFormat::of_path(path)?;
            refuse_bad_path(path, input.paths().chain(input.habits()))
        })
    }

    fn formats(&self) -> impl Iterator<Item = PlanFormat> {
        self.paths.iter().flat_map(|path| PlanFormat::of_path(path)).chain(self.print)
    }

    pub fn refuse_what_needs_positions(&self, geography: &Geography) -> Result<(), Failure> {
        if geography.points().is_none()
            && self.formats().any(|format| format == PlanFormat::GeoJson)
        {
            return Err(Failure::usage("GeoJSON needs positions, and this day has only a matrix"));
        } else if self.tiles()?.is_some() && !geography.metric().is_geographic() {
            return Err(Failure::usage("--tiles needs a day with latitudes and longitudes"));
        }
        Ok(())
    }

    fn tiles(&self) -> ncfrs::Result<Option<Tiles>> {
        self.tiles.as_ref().map(|url| Tiles::new(url, &self.tile_credit)).transpose()
    }

    /// Writes a plan that is not the last, with no streets. A failure waits for that of the last.
    pub fn write_so_far(&self, plan: &Plan, geography: &Geography, file: &DayFile) {
        let tiles = self.tiles().ok().flatten();
        let report = report_of(plan, geography, file, tiles.as_ref());
        self.paths.iter().for_each(|path| _ = report.write(path));
    }

    /// Writes every file that can be written, and then the summary, which ends with `remark`.
    pub fn deliver(
        &self,
        input: &Input,
        plan: &Plan,
        geography: &Geography,
        file: &DayFile,
        remark: &str,
    ) -> Result<(), Failure> {
        let (streets, failure) =
            match self.formats().any(shows_streets) && plan.distance.is_finite() {
                false => (Vec::new(), None),
                true => match input.osrm.streets(plan, self.quiet) {
                    Ok(streets) => (streets, None),
                    Err(failure) => (Vec::new(), Some(failure)),
                },
            };
        // A map of straight lines is not what was asked for, but the plan need not be lost with it.
        let can_write = |format: &PlanFormat| {
            (failure.is_none() || !shows_streets(*format))
                && (plan.violations.is_empty() || format.marks_violations())
        };
        let paths = self
            .paths
            .iter()
            .filter(|path| PlanFormat::of_path(path).is_ok_and(|format| can_write(&format)));
        let tiles = self.tiles()?;
        let report = report_of(plan, geography, file, tiles.as_ref()).streets(&streets);
        let outcomes: Vec<_> = paths.map(|path| (path, report.write(path))).collect();
        if let Some(format) = self.print.filter(can_write) {
            terminal::print(&report.text(format)?)?;
        }
        let lists_routes = self.paths.is_empty() && self.print.is_none();
        let mut lines = terminal::summary(plan, &report, lists_routes);
        lines.push(remark.to_owned());
        let written = outcomes.iter().filter(|(_, outcome)| outcome.is_ok());
        lines.extend(written.map(|(path, _)| format!("Wrote {}", path.display())));
        match self.print {
            _ if self.quiet => {}
            Some(_) => lines.iter().for_each(|line| terminal::note(line)),
            None => terminal::print_lines(&lines)?,
        }
        outcomes.into_iter().try_for_each(|(_, outcome)| outcome).map_err(Failure::other)?;
        failure.map_or(Ok(()), |failure| {
            Err(Failure::other(format!("no map is written: {}", failure.message)))
        })
    }
}

fn shows_streets(format: PlanFormat) -> bool {
    matches!(format, PlanFormat::Html | PlanFormat::GeoJson)
}

pub fn refuse_bad_path<'a>(
    path: &Path,
    inputs: impl Iterator<Item = &'a Path>,
) -> Result<(), Failure> {
    let mut inputs = inputs.filter_map(|input| input.canonicalize().ok());
    let fault = if path.is_dir() {
        "this is a folder"
    } else if !path.with_file_name(".").is_dir() {
        "its folder does not exist"
    } else if path.canonicalize().is_ok_and(|path| inputs.any(|input| input == path)) {
        "this file is an input, and is not written over"
    } else {
        return Ok(());
    };
    Err(Failure::usage(format!("{}: {fault}", path.display())))
}

fn report_of<'a>(
    plan: &'a Plan,
    geography: &'a Geography,
    file: &'a DayFile,
    tiles: Option<&'a Tiles>,
) -> Report<'a> {
    let report = Report::new(plan, geography, &file.day).legend(&file.legend);
    tiles.into_iter().fold(report, Report::tiles)
}
