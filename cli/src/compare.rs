//! `ncfrs compare-provider`.

use clap::Args;
use ncfrs::Model;
use ncfrs::internals::runtime::compare_provider;
use std::num::NonZeroUsize;

use crate::args::{Input, Network};
use crate::failure::Failure;
use crate::terminal;

#[derive(Args)]
pub struct Arguments {
    #[command(flatten)]
    input: Input,
    #[command(flatten)]
    network: Network,
    /// How many times each provider runs
    #[arg(long, value_name = "N", default_value = "10")]
    runs: NonZeroUsize,
}

pub fn run(arguments: &Arguments) -> Result<u8, Failure> {
    let Arguments { input, network, runs } = arguments;
    let (geography, file) = input.read(false)?;
    terminal::warn(&file.warnings);
    let model = network.model(&file)?.map_or_else(Model::general, Ok)?;
    let comparison =
        compare_provider(&geography, &file.day, &model, &network.runtime(), runs.get())?;
    terminal::print(&format!("{}\n", comparison.to_string().trim_end()))?;
    Ok(u8::from(!comparison.agrees()))
}
