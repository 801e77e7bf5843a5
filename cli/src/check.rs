//! `ncfrs check`.

use std::path::{Path, PathBuf};

use clap::Args;
use ncfrs::io::{DayFile, Report};
use ncfrs::{Day, Draft, Geography, Rounding};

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

pub fn run(arguments: &Arguments) -> Result<u8, Failure> {
    let Arguments { input, plan: path, output } = arguments;
    output.refuse_bad_paths(input)?;
    let (geography, file) = input.read(output.quiet)?;
    terminal::warn(&file.warnings);
    let draft = ncfrs::io::read_draft(path, &file.day)?;
    judge(input, output, (geography, file), &draft, path)
}

/// Writes the draft as a plan, and says what is wrong with it. `path` is the draft's file.
pub fn judge(
    input: &Input,
    output: &Output,
    (mut geography, file): (Geography, DayFile),
    draft: &Draft,
    path: &Path,
) -> Result<u8, Failure> {
    let evaluated = ncfrs::evaluate(&geography, &file.day, draft);
    let mut plan = evaluated.map_err(|error| error.within(input.file.display()))?;
    let (mut remark, mut advice) = ("The plan is valid.".to_owned(), String::new());
    if !plan.violations.is_empty()
        && !input.names_rounding()
        && let Some(cost) = draft.cost
    {
        let own = geography.rounding();
        let found;
        (geography, found) = other_rounding(geography, &file.day, draft)?;
        match found {
            // A whole cost may match by chance, so it does not get to choose the rules.
            Some(name) if cost.fract() != 0.0 => {
                terminal::warn(&[format!(
                    "checked with --rounding {name}, which the cost implies"
                )]);
                remark = format!("The plan is valid with --rounding {name}.");
                plan = ncfrs::evaluate(&geography, &file.day, draft)?;
            }
            _ => {
                advice = found.map(|name| format!("; try --rounding {name}")).unwrap_or_default();
                geography = geography.into_builder().rounding(own).build()?;
            }
        }
    }
    terminal::tell_warnings(&mut plan, &geography, &file);
    if plan.violations.is_empty() {
        output.deliver(input, &plan, &geography, &file, &remark)?;
        return Ok(exit_code(&plan, &file.day));
    }
    output.deliver(input, &plan, &geography, &file, "The plan is not valid.")?;
    let report = Report::new(&plan, &geography, &file.day).legend(&file.legend);
    plan.violations.iter().for_each(|each| terminal::note(&report.violation_text(each)));
    let count = terminal::counted(plan.violations.len(), "violation");
    Err(Failure::other(format!("{} is not valid: it has {count}{advice}", path.display())))
}

/// The rounding under which the plan is valid at its stated cost, and the geography with the last
/// one tried. Benchmark files often leave theirs unsaid.
fn other_rounding(
    mut geography: Geography,
    day: &Day,
    draft: &Draft,
) -> ncfrs::Result<(Geography, Option<&'static str>)> {
    for (rounding, name) in ROUNDINGS {
        geography = geography.into_builder().rounding(rounding).build()?;
        if ncfrs::check(&geography, day, draft).is_ok() {
            return Ok((geography, Some(name)));
        }
    }
    Ok((geography, None))
}
