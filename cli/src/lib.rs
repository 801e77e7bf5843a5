//! The commands `ncfrs` and `ncfrs-vroom`, for their own programs and for the Python package.

mod args;
mod check;
mod compare;
mod failure;
mod http;
mod learn;
mod matrix;
mod osrm;
mod output;
mod parsers;
mod progress;
mod quote;
mod replan;
mod rules;
mod solve;
mod terminal;
mod vroom;

use std::ffi::OsString;

use clap::{Parser, Subcommand};
pub use vroom::run as run_vroom;

/// Plans delivery routes.
#[derive(Parser)]
#[command(name = "ncfrs", version, after_help = EXIT_CODES)]
struct Cli {
    #[command(subcommand)]
    command: Command,
}

const EXIT_CODES: &str = "Exit codes: 0 every stop is served, 3 some stops are not, 2 bad input or \
                          usage, 1 anything else.";

#[derive(Subcommand)]
enum Command {
    /// Plan one day's routes
    #[command(after_help = EXIT_CODES)]
    Solve(Box<solve::Arguments>),
    /// Check a plan against every rule of its day, and work out its cost
    #[command(after_help = EXIT_CODES)]
    Check(Box<check::Arguments>),
    /// Price the stops of a day that its plan does not have yet
    Quote(Box<quote::Arguments>),
    /// Learn a city's habits from its past days and their plans
    Learn(Box<learn::Arguments>),
    /// Save the roads between a file's locations, from an OSRM server, as a city
    Matrix(Box<matrix::Arguments>),
    /// Run the network on a provider and on the CPU, and compare results and times
    CompareProvider(Box<compare::Arguments>),
}

/// Runs a command line, the program's name first, and gives its exit code.
pub fn run(arguments: impl IntoIterator<Item = OsString>) -> u8 {
    let outcome = match Cli::parse_from(arguments).command {
        Command::Solve(arguments) => solve::run(&arguments),
        Command::Check(arguments) => check::run(&arguments),
        Command::Quote(arguments) => quote::run(&arguments),
        Command::Learn(arguments) => learn::run(&arguments),
        Command::Matrix(arguments) => matrix::run(&arguments),
        Command::CompareProvider(arguments) => compare::run(&arguments),
    };
    outcome.unwrap_or_else(|failure| {
        terminal::note(&format!("error: {}", failure.message));
        failure.code
    })
}
