//! The `ncfrs` command.

mod args;
mod check;
mod compare;
mod output;
mod progress;
mod solve;
mod terminal;

use std::process::ExitCode;

use clap::{Parser, Subcommand};
use ncfrs::{ErrorKind, Plan};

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
    /// Run the network on a provider and on the CPU, and compare results and times
    CompareProvider(Box<compare::Arguments>),
}

/// Why a command failed, and the exit code that says so.
struct Failure {
    code: u8,
    message: String,
}

impl Failure {
    fn usage(message: impl Into<String>) -> Self {
        Self { code: 2, message: message.into() }
    }

    fn other(cause: impl ToString) -> Self {
        Self { code: 1, message: cause.to_string() }
    }
}

impl From<ncfrs::Error> for Failure {
    fn from(error: ncfrs::Error) -> Self {
        use ErrorKind::{Bundle, InvalidInput, Io, Unsupported};
        match error.kind() {
            InvalidInput | Unsupported | Io | Bundle => Self::usage(error.message()),
            _ => Self::other(error),
        }
    }
}

fn exit_code(plan: &Plan) -> ExitCode {
    ExitCode::from(if plan.unserved.is_empty() { 0 } else { 3 })
}

fn main() -> ExitCode {
    let outcome = match Cli::parse().command {
        Command::Solve(arguments) => solve::run(&arguments),
        Command::Check(arguments) => check::run(&arguments),
        Command::CompareProvider(arguments) => compare::run(&arguments),
    };
    outcome.unwrap_or_else(|failure| {
        terminal::note(&format!("error: {}", failure.message));
        ExitCode::from(failure.code)
    })
}
