//! Reads options back. NULL gives the defaults.

use std::time::Duration;

use super::draft::ncfrs_draft;
use super::options::ncfrs_options;
use crate::ffi::codes::{Coded, ncfrs_decoder, ncfrs_mode, ncfrs_start};
use ncfrs_core::options::Options;

fn get<T>(options: Option<&ncfrs_options>, field: impl FnOnce(&Options) -> T) -> T {
    field(options.map_or(&Options::default(), ncfrs_options::peek))
}

fn seconds(time: Option<Duration>) -> f64 {
    match time {
        None => f64::NAN,
        Some(Duration::MAX) => f64::INFINITY,
        Some(time) => time.as_secs_f64(),
    }
}

/// The time limit in seconds, or NAN if none is set.
#[unsafe(no_mangle)]
pub extern "C" fn ncfrs_options_time_limit(options: Option<&ncfrs_options>) -> f64 {
    get(options, |all| seconds(all.time_limit))
}

/// Whether an iteration limit is set.
#[unsafe(no_mangle)]
pub extern "C" fn ncfrs_options_has_iterations(options: Option<&ncfrs_options>) -> bool {
    get(options, |all| all.iterations.is_some())
}

/// The iteration limit, or UINT64_MAX if none is set.
#[unsafe(no_mangle)]
pub extern "C" fn ncfrs_options_iterations(options: Option<&ncfrs_options>) -> u64 {
    get(options, |all| all.iterations.unwrap_or(u64::MAX))
}

/// The patience in seconds, or NAN if none is set.
#[unsafe(no_mangle)]
pub extern "C" fn ncfrs_options_patience(options: Option<&ncfrs_options>) -> f64 {
    get(options, |all| seconds(all.patience))
}

/// The threads.
#[unsafe(no_mangle)]
pub extern "C" fn ncfrs_options_threads(options: Option<&ncfrs_options>) -> usize {
    get(options, |all| all.threads)
}

/// The seed.
#[unsafe(no_mangle)]
pub extern "C" fn ncfrs_options_seed(options: Option<&ncfrs_options>) -> u64 {
    get(options, |all| all.seed)
}

/// The mode.
#[unsafe(no_mangle)]
pub extern "C" fn ncfrs_options_mode(options: Option<&ncfrs_options>) -> ncfrs_mode {
    get(options, |all| all.mode.code())
}

/// The start.
#[unsafe(no_mangle)]
pub extern "C" fn ncfrs_options_start(options: Option<&ncfrs_options>) -> ncfrs_start {
    get(options, |all| all.start.code())
}

/// The decoder.
#[unsafe(no_mangle)]
pub extern "C" fn ncfrs_options_decoder(options: Option<&ncfrs_options>) -> ncfrs_decoder {
    get(options, |all| all.decoder.code())
}

/// The samples.
#[unsafe(no_mangle)]
pub extern "C" fn ncfrs_options_samples(options: Option<&ncfrs_options>) -> usize {
    get(options, |all| all.samples)
}

/// Whether the network decodes only once.
#[unsafe(no_mangle)]
pub extern "C" fn ncfrs_options_single_decode(options: Option<&ncfrs_options>) -> bool {
    get(options, |all| all.single_decode)
}

/// The weight of habits.
#[unsafe(no_mangle)]
pub extern "C" fn ncfrs_options_habit_weight(options: Option<&ncfrs_options>) -> f64 {
    get(options, |all| all.habit_weight)
}

/// A copy of the initial plan, or NULL if none is set. Free it with ncfrs_draft_free.
#[unsafe(no_mangle)]
pub extern "C" fn ncfrs_draft_from_options(
    options: Option<&ncfrs_options>,
) -> Option<Box<ncfrs_draft>> {
    get(options, |all| Some(Box::new(all.initial.clone()?.into())))
}
