//! `ncfrs learn`.

use std::path::PathBuf;

use clap::Args;
use ncfrs::internals::habits::Learner;
use ncfrs::{CityOptions, Error, ErrorKind, HabitMethod};

use crate::args::{Input, Network};
use crate::failure::Failure;
use crate::output::refuse_bad_path;
use crate::parsers::one_of;
use crate::terminal;

#[derive(Args)]
#[command(mut_arg("file", |file| file.value_name("FOLDER").help(FOLDER)))]
pub struct Arguments {
    /// Where the habits go
    #[arg(short, long, value_name = "FILE")]
    output: PathBuf,
    /// What turns them into prices [default: whichever matches the last days best]
    #[arg(long, value_parser = one_of::<HabitMethod>(HabitMethod::NAMES))]
    method: Option<HabitMethod>,
    /// Show no report, only warnings and errors
    #[arg(short, long)]
    quiet: bool,
    #[command(flatten)]
    input: Input,
    #[command(flatten)]
    network: Network,
}

const FOLDER: &str = "Past days, each beside its NAME.plan.json or NAME.plan.csv; or one such day, \
                      to add to --habits";

pub fn run(arguments: &Arguments) -> Result<u8, Failure> {
    let Arguments { output, method, quiet, input, network } = arguments;
    refuse_bad_path(output, input.paths())?;
    let mut options = CityOptions::default();
    (options.model, options.runtime) = (network.named_model()?, network.runtime());
    let paths = std::slice::from_ref(&input.file);
    let habits = Learner::of_files(paths, &options, &input.options()?, |path, reading| {
        let read = input.read_with_roads(path, reading, *quiet);
        read.map_err(|failure| Error::new(ErrorKind::InvalidInput, failure.message))
    })?;
    let habits = method.iter().fold(habits, |habits, &method| habits.with_method(method));
    habits.save(output)?;
    match quiet {
        true => terminal::warn(&Vec::from_iter(
            habits.passed_over().iter().map(|it| format!("passed over: {it}")),
        )),
        false => {
            terminal::print_lines(&Vec::from_iter(habits.report().lines().map(str::to_owned)))?
        }
    }
    Ok(0)
}
