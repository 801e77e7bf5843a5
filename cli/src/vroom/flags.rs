//! VROOM's command line.

use std::path::PathBuf;
use std::str::FromStr;

use clap::{ArgAction, Parser, ValueEnum};
use ncfrs::internals::io::vroom::DEFAULT_PROFILE;

use crate::failure::Failure;
use crate::terminal;

const EXIT_CODES: &str =
    "Exit codes: 0 there is a plan, 1 an internal error, 2 bad input, 3 a routing error.";

/// Plans routes with ncfrs, for whatever calls VROOM 1.15.
#[derive(Parser)]
#[command(name = "vroom", version = concat!("1.15.0 (ncfrs ", env!("CARGO_PKG_VERSION"), ")"))]
#[command(disable_version_flag = true, args_override_self = true, after_help = EXIT_CODES)]
pub struct Flags {
    /// The input itself [default: standard input]
    #[arg(value_name = "JSON")]
    inline: Option<String>,
    /// Read the input from this file
    #[arg(short, long, value_name = "FILE")]
    input: Option<PathBuf>,
    /// Write the output to this file
    #[arg(short, long, value_name = "FILE")]
    pub output: Option<PathBuf>,
    /// The most threads
    #[arg(short, long, value_name = "N", default_value_t = 4, value_parser = number::<usize>)]
    pub threads: usize,
    /// The effort, from 0 to 5
    #[arg(short = 'x', long, value_name = "LEVEL", default_value_t = 5, value_parser = number::<usize>)]
    pub explore: usize,
    /// End the search so many seconds after the input was read
    #[arg(short, long, value_name = "SECONDS", allow_negative_numbers = true, value_parser = number::<f64>)]
    pub limit: Option<f64>,
    /// Add each route's distance, and its streets as a polyline
    #[arg(short, long)]
    pub geometry: bool,
    /// Plan mode: time the vehicles' own steps, and report what rules they break
    #[arg(short, long)]
    pub choose_eta: bool,
    /// What kind of server the hosts are
    #[arg(short, long, default_value = "osrm")]
    pub router: RouterKind,
    /// A profile's server, with a path if it has one; may be repeated [default: none]
    #[arg(short = 'a', long, value_name = "[PROFILE:]HOST", value_delimiter = ',')]
    pub host: Vec<String>,
    /// Its port, where 443 means HTTPS; may be repeated [default: 5000]
    #[arg(short, long, value_name = "[PROFILE:]PORT", value_delimiter = ',')]
    port: Vec<String>,
    #[arg(short = 'f', long, hide = true)]
    apply_tsp_fix: bool,
    /// Print the version
    #[arg(short, long, action = ArgAction::Version)]
    version: (),
}

#[derive(Clone, Copy, PartialEq, ValueEnum)]
pub enum RouterKind {
    Osrm,
    Ors,
    Valhalla,
    #[value(hide = true)]
    Libosrm,
}

/// A caller may give a flag and its value as one argument, such as `-t 4`.
fn number<T: FromStr>(text: &str) -> Result<T, &'static str> {
    text.trim().parse().map_err(|_| "it is not a number that this flag takes")
}

impl Flags {
    pub fn read_input(&self) -> Result<String, Failure> {
        let bytes = match (&self.input, self.inline.as_ref().filter(|text| !text.is_empty())) {
            (Some(path), _) => std::fs::read(path).map_err(|error| {
                Failure::usage(format!("{}: cannot be read: {error}", path.display()))
            })?,
            (None, Some(text)) => return Ok(text.clone()),
            (None, None) => terminal::standard_input()?,
        };
        Ok(String::from_utf8(bytes)
            .unwrap_or_else(|it| String::from_utf8_lossy(it.as_bytes()).into()))
    }

    /// The URL of a profile's server, if a flag names its host.
    pub fn server(&self, profile: &str) -> Option<String> {
        fn last_of<'f>(values: &'f [String], profile: &str) -> Option<&'f str> {
            let pairs = values
                .iter()
                .map(|it| it.trim().split_once(':').unwrap_or((DEFAULT_PROFILE, it.trim())));
            pairs.rev().find_map(|(own, value)| (own == profile).then_some(value))
        }
        let place = last_of(&self.host, profile)?.trim_end_matches('/');
        let (host, path) = place.split_at(place.find('/').unwrap_or(place.len()));
        let port = last_of(&self.port, profile).unwrap_or("5000");
        Some(format!("{}://{host}:{port}{path}", if port == "443" { "https" } else { "http" }))
    }
}
