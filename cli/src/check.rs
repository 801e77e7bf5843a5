//! `ncfrs check`.

use std::path::PathBuf;
use std::process::ExitCode;

use clap::Args;
use ncfrs::internals::io::Wording;
use ncfrs::{Day, Draft, ErrorKind, Geography, Plan, Rounding};

use crate::args::Input;
use crate::failure::{Failure, exit_code};
use crate::output::Output;
use crate::terminal;

const ROUNDINGS: [(Rounding, &str); 3] =
    [(Rounding::None, "none"), (Rounding::Dimacs, "dimacs"), (Rounding::Nearest, "nearest")];

#[derive(Args)]
pub struct Arguments {
    #[command(flatten)]
    input: Input,
    /// The plan: JSON, CSV, .sol or VROOM's output
    #[arg(help_heading = "Arguments")]
    plan: PathBuf,
    #[command(flatten)]
    output: Output,
}

pub fn run(arguments: &Arguments) -> Result<ExitCode, Failure> {
    let Arguments { input, plan: path, output } = arguments;
    output.refuse_bad_paths(input)?;
    let (mut geography, file) = input.read(output.quiet)?;
    terminal::warn(&file.warnings);
    let draft = ncfrs::io::read_draft(path, &file.day)?;
    let invalid =
        |faults: String| Failure::other(format!("{} is not valid: {faults}", path.display()));
    let checked = ncfrs::check(&geography, &file.day, &draft).map_err(|error| match error.kind() {
        ErrorKind::InvalidPlan => {
            let faults = Wording::new(&geography, &file.day, &file.legend).faults(error.message());
            ncfrs::Error::new(error.kind(), faults)
        }
        _ => error,
    });
    let (mut plan, remark) = match checked {
        Ok(plan) => (plan, "The plan is valid.".to_owned()),
        Err(error) if error.kind() != ErrorKind::InvalidPlan => {
            return Err(error.within(input.file.display()).into());
        }
        Err(error) if input.names_rounding() || draft.cost.is_none() => {
            return Err(invalid(error.to_string()));
        }
        Err(error) => match other_rounding(geography, &file.day, &draft)? {
            // A whole cost may match by chance, so it does not get to choose the rules.
            Some((rounded, plan, name)) if draft.cost.is_some_and(|cost| cost.fract() != 0.0) => {
                geography = rounded;
                terminal::warn(&[format!(
                    "checked with --rounding {name}, which the cost implies"
                )]);
                (plan, format!("The plan is valid with --rounding {name}."))
            }
            Some((.., name)) => return Err(invalid(format!("{error}; try --rounding {name}"))),
            None => return Err(invalid(error.to_string())),
        },
    };
    plan.warnings.clone_from(&file.warnings);
    output.deliver(input, &plan, &geography, &file, &remark)?;
    Ok(exit_code(&plan, &file.day))
}

/// A rounding under which the plan is valid at its stated cost. Benchmark files often leave theirs unsaid.
fn other_rounding(
    mut geography: Geography,
    day: &Day,
    draft: &Draft,
) -> ncfrs::Result<Option<(Geography, Plan, &'static str)>> {
    for (rounding, name) in ROUNDINGS {
        geography = geography.into_builder().rounding(rounding).build()?;
        if let Ok(plan) = ncfrs::check(&geography, day, draft) {
            return Ok(Some((geography, plan, name)));
        }
    }
    Ok(None)
}
