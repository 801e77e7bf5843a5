//! Where a plan goes.

use std::path::PathBuf;

use clap::Args;
use ncfrs::io::{DayFile, PlanFormat, Report};
use ncfrs::{Geography, Plan};

use crate::args::Input;
use crate::{Failure, terminal};

#[derive(Args)]
#[command(next_help_heading = "Output")]
pub struct Output {
    /// Write the plan as .json, .csv, .geojson, .sol or .html; may be repeated
    #[arg(short = 'o', long = "output", value_name = "PLAN")]
    paths: Vec<PathBuf>,
    /// Write the plan to standard output in this format
    #[arg(long, value_name = "FORMAT")]
    print: Option<PlanFormat>,
    /// Show no progress and no summary, only warnings and errors
    #[arg(short, long)]
    pub quiet: bool,
}

impl Output {
    /// A wrong name is better found before a long solve than after it.
    pub fn refuse_bad_paths(&self, input: &Input) -> Result<(), Failure> {
        let inputs: Vec<PathBuf> =
            input.paths().filter_map(|path| path.canonicalize().ok()).collect();
        for path in &self.paths {
            PlanFormat::of_path(path)?;
            let fault = if path.is_dir() {
                "this is a folder"
            } else if !path.with_file_name(".").is_dir() {
                "its folder does not exist"
            } else if path.canonicalize().is_ok_and(|path| inputs.contains(&path)) {
                "this file is an input, and is not written over"
            } else {
                continue;
            };
            return Err(Failure::usage(format!("{}: {fault}", path.display())));
        }
        Ok(())
    }

    pub fn refuse_what_needs_positions(&self, geography: &Geography) -> Result<(), Failure> {
        let mut formats =
            self.paths.iter().flat_map(|path| PlanFormat::of_path(path)).chain(self.print);
        if geography.points().is_none() && formats.any(|format| format == PlanFormat::GeoJson) {
            return Err(Failure::usage("GeoJSON needs positions, and this day has only a matrix"));
        }
        Ok(())
    }

    /// Writes every file that can be written, and then the summary, which ends with `remark`.
    pub fn deliver(
        &self,
        plan: &Plan,
        geography: &Geography,
        file: &DayFile,
        remark: &str,
    ) -> Result<(), Failure> {
        let report = Report::new(plan, geography, &file.day).legend(&file.legend);
        let outcomes: Vec<_> = self.paths.iter().map(|path| report.write(path)).collect();
        if let Some(format) = self.print {
            terminal::print(&report.text(format)?)?;
        }
        let lists_routes = self.paths.is_empty() && self.print.is_none();
        let mut lines = terminal::summary(plan, &report, lists_routes);
        lines.push(remark.to_owned());
        let written = self.paths.iter().zip(&outcomes).filter(|(_, outcome)| outcome.is_ok());
        lines.extend(written.map(|(path, _)| format!("Wrote {}", path.display())));
        match self.print {
            _ if self.quiet => {}
            Some(_) => lines.iter().for_each(|line| terminal::note(line)),
            None => terminal::print_lines(&lines)?,
        }
        outcomes.into_iter().collect::<ncfrs::Result<()>>().map_err(Failure::other)
    }
}
