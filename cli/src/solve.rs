//! `ncfrs solve`.

use std::time::Duration;

use clap::Args;
use ncfrs::io::DayFile;
use ncfrs::{
    CancelToken, City, CityOptions, Decoder, Geography, Mode, Options, RuntimeOptions, Start,
};

use crate::args::{Input, Network};
use crate::failure::{Failure, exit_code};
use crate::output::Output;
use crate::parsers::{one_of, seconds};
use crate::progress::Bar;
use crate::terminal;

#[derive(Args)]
pub struct Arguments {
    #[command(flatten)]
    input: Input,
    #[command(flatten)]
    search: Search,
    #[command(flatten)]
    network: Network,
    #[command(flatten)]
    output: Output,
    /// Also write each better plan to the -o files while the search runs
    #[arg(long, requires = "paths", help_heading = "Output")]
    live: bool,
}

#[derive(Args)]
#[command(next_help_heading = "Search")]
struct Search {
    /// Wall time for the solve [default: 1, and more above 1,000 stops]
    #[arg(long, value_name = "SECONDS", value_parser = seconds, allow_negative_numbers = true)]
    time_limit: Option<Duration>,
    /// Search steps; with no time limit, the same seed and threads give the same plan
    #[arg(long, value_name = "N")]
    iterations: Option<u64>,
    /// Search in cycles of this length, and stop after the first that brings no better plan
    #[arg(long, value_name = "SECONDS", value_parser = seconds, allow_negative_numbers = true)]
    patience: Option<Duration>,
    /// Threads [default: one for each core]
    #[arg(long, value_name = "N")]
    threads: Option<usize>,
    /// Seeds the random choices
    #[arg(long, value_name = "N", default_value_t)]
    seed: u64,
    /// Search on from the first plan, or return it as it is
    #[arg(long, default_value_t, value_parser = one_of::<Mode>(Mode::NAMES))]
    mode: Mode,
    /// What makes the first plan
    #[arg(long, default_value_t, value_parser = one_of::<Start>(Start::NAMES))]
    start: Start,
    /// How the network's transport plan becomes clusters
    #[arg(long, default_value_t, value_parser = one_of::<Decoder>(Decoder::NAMES))]
    decoder: Decoder,
    /// How many draws of seeds the network decodes
    #[arg(long, value_name = "N", default_value_t = 1)]
    samples: usize,
    /// Decode one choice of seeds, in place of the shortest of several
    #[arg(long, conflicts_with = "samples")]
    single_decode: bool,
    /// From 0 for cost alone to 1 for habit alone
    #[arg(long, value_name = "W", default_value_t = Options::default().habit_weight, allow_negative_numbers = true, help_heading = "Habits")]
    habit_weight: f64,
}

pub fn run(arguments: &Arguments) -> Result<u8, Failure> {
    let Arguments { input, search, network, output, live } = arguments;
    output.refuse_bad_paths(input)?;
    let (geography, mut file) = input.read(output.quiet)?;
    output.refuse_what_needs_positions(&geography)?;
    if let Some(draft) = file.initial.clone().filter(|_| file.legend.keeps_routes()) {
        terminal::warn(&file.warnings);
        terminal::warn(&["its options ask for plan mode, so its steps are kept".to_owned()]);
        return crate::check::judge(input, output, (geography, file), &draft, &input.file);
    }
    let mut options = search.options(&file);
    let city = city(geography, &mut file, network, &options)?;
    terminal::warn(&file.warnings);
    options.cancel = Some(cancel_on_interrupt()?);

    let mut bar = Bar::new(output.quiet);
    let plan = match live {
        false => ncfrs::solve_with_progress(&city, &file.day, &options, |report| bar.show(report)),
        true => ncfrs::solve_with_plans(&city, &file.day, &options, |report, plan| {
            bar.show(report);
            plan.iter().for_each(|plan| output.write_so_far(plan, &city, &file));
        }),
    };
    drop(bar);
    let mut plan = plan.map_err(|error| error.within(input.file.display()))?;
    terminal::tell_warnings(&mut plan, &city, &file);
    output.deliver(input, &plan, &city, &file, &terminal::origin(&plan))?;
    Ok(exit_code(&plan, &file.day))
}

impl Search {
    fn options(&self, file: &DayFile) -> Options {
        let mut options = Options::default();
        options.mode = self.mode;
        options.start = self.start;
        options.decoder = self.decoder;
        options.samples = self.samples;
        options.single_decode = self.single_decode;
        options.time_limit = self.time_limit;
        options.iterations = self.iterations;
        options.patience = self.patience;
        options.threads = self.threads.unwrap_or(0);
        options.seed = self.seed;
        options.habit_weight = self.habit_weight;
        options.initial.clone_from(&file.initial);
        options
    }
}

/// Starts ONNX Runtime only if the network may run.
fn city(
    geography: Geography,
    file: &mut DayFile,
    network: &Network,
    options: &Options,
) -> ncfrs::Result<City> {
    let mut choices = CityOptions::default();
    choices.model = network.model(file)?;
    choices.lazy =
        options.start == Start::Savings || options.initial.is_some() || file.day.replan.is_some();
    if !choices.lazy {
        choices.runtime = network.runtime();
    } else if network.runtime() != RuntimeOptions::default() {
        file.warnings.push("this start needs no network, so its runtime is not started".to_owned());
    }
    City::with_options(geography, &choices)
}

/// The first Ctrl-C ends the search, and the second the program.
fn cancel_on_interrupt() -> Result<CancelToken, Failure> {
    let token = CancelToken::new();
    let held = token.clone();
    let handler = move || {
        if held.is_cancelled() {
            std::process::exit(130);
        }
        held.cancel();
    };
    ctrlc::set_handler(handler).map_err(Failure::other)?;
    Ok(token)
}
