//! `ncfrs-train`: makes days, labels them, trains the networks and exports them.

#[cfg(test)]
mod agreement;
mod blueprint;
mod commands;
mod data;
mod eval;
mod files;
mod habits;
mod learn;
mod net;
mod onnx;
mod ops;
mod progress;
mod random;

use std::process::ExitCode;

use clap::{Parser, Subcommand};

/// Training makes and frees a tensor every few microseconds, which the system's allocator answers
/// with page faults.
#[global_allocator]
static ALLOCATOR: mimalloc::MiMalloc = mimalloc::MiMalloc;

/// Trains models for ncfrs. For one city, `ncfrs-train city` does every step
#[derive(Parser)]
#[command(version)]
struct Arguments {
    #[command(subcommand)]
    command: Command,
    /// Threads for labelling and training; 0 is one for each core
    #[arg(long, global = true, default_value_t = 0, value_parser = clap::value_parser!(u16).range(..=1024))]
    threads: u16,
}

#[derive(Subcommand)]
enum Command {
    City(commands::city::City),
    Generate(commands::days::Generate),
    Import(commands::days::Import),
    Label(commands::days::Label),
    Train(commands::train::Train),
    Export(commands::export::Export),
    Eval(commands::eval::Eval),
    Habits(commands::habits::Habits),
}

impl Arguments {
    fn run(self) -> anyhow::Result<()> {
        let pool = rayon::ThreadPoolBuilder::new().num_threads(self.threads.into()).build()?;
        pool.install(|| match self.command {
            Command::City(command) => command.run(),
            Command::Generate(command) => command.run(),
            Command::Import(command) => command.run(),
            Command::Label(command) => command.run(),
            Command::Train(command) => command.run(),
            Command::Export(command) => command.run(),
            Command::Eval(command) => command.run(),
            Command::Habits(command) => command.run(),
        })
    }
}

fn main() -> ExitCode {
    match Arguments::parse().run() {
        Ok(()) => ExitCode::SUCCESS,
        Err(error) => {
            eprintln!("error: {error:#}");
            ExitCode::FAILURE
        }
    }
}
