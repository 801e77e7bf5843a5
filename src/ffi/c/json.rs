//! Days, plans and options as JSON.

use std::ffi::c_void;
use std::mem::MaybeUninit;
use std::sync::Arc;

use super::city::ncfrs_city;
use super::day::{day_file, ncfrs_day};
use super::error::ErrorOutput;
use super::options::{ncfrs_options, settings};
use super::plan::ncfrs_plan;
use super::pointers::{GivenText, content, required};
use crate::ffi::codes::ncfrs_status;
use ncfrs_core::io::{DayFile, internals};
use ncfrs_core::options::Options;

/// The day as versioned JSON, without loss. Free the string with ncfrs_text_free.
#[unsafe(no_mangle)]
pub extern "C" fn ncfrs_day_to_json(
    day: Option<&ncfrs_day>,
    json: Option<&mut MaybeUninit<GivenText>>,
    error: ErrorOutput,
) -> ncfrs_status {
    error.give_text(json, || Ok(day_file(day)?.to_json()))
}

/// Reads `size` bytes from ncfrs_day_to_json, or a JSON day with no matrix or rounding of its own.
/// Free the day with ncfrs_day_free.
#[unsafe(no_mangle)]
pub unsafe extern "C" fn ncfrs_day_from_json(
    json: *const c_void,
    size: usize,
    day: Option<&mut MaybeUninit<*mut ncfrs_day>>,
    error: ErrorOutput,
) -> ncfrs_status {
    // SAFETY: the caller passes `size` bytes.
    error.make(day, || DayFile::from_json(unsafe { content(json, size) }?).map(ncfrs_day::new))
}

/// The JSON plan with its day inside, without loss. Free the string with ncfrs_text_free.
#[unsafe(no_mangle)]
pub extern "C" fn ncfrs_plan_to_json(
    plan: Option<&ncfrs_plan>,
    json: Option<&mut MaybeUninit<GivenText>>,
    error: ErrorOutput,
) -> ncfrs_status {
    error.give_text(json, || {
        required(plan, "plan").map(|plan| internals::plan_to_json(&plan.plan, &plan.file))
    })
}

/// Reads `size` bytes of a JSON plan of any release, and checks nothing against a day. `city` may
/// be NULL; ncfrs_plan_write and ncfrs_plan_to_text need it, and the day that ncfrs_plan_to_json
/// puts inside. Free the plan with ncfrs_plan_free.
#[unsafe(no_mangle)]
pub unsafe extern "C" fn ncfrs_plan_from_json(
    city: Option<&ncfrs_city>,
    json: *const c_void,
    size: usize,
    plan: Option<&mut MaybeUninit<*mut ncfrs_plan>>,
    error: ErrorOutput,
) -> ncfrs_status {
    error.make(plan, || {
        // SAFETY: the caller passes `size` bytes.
        let (plan, file) = internals::plan_from_json(unsafe { content(json, size) }?)?;
        Ok(ncfrs_plan::of_parts(plan, city.map(|city| city.0.clone()), Arc::new(file)))
    })
}

/// A copy of the day that a plan was made for, or NULL for NULL. Free it with ncfrs_day_free.
#[unsafe(no_mangle)]
pub extern "C" fn ncfrs_day_from_plan(plan: Option<&ncfrs_plan>) -> Option<Box<ncfrs_day>> {
    Some(Box::new(ncfrs_day::new(plan?.file.clone())))
}

/// The options as versioned JSON, all but the cancel token and the callback. NULL is the defaults.
/// Free the string with ncfrs_text_free.
#[unsafe(no_mangle)]
pub extern "C" fn ncfrs_options_to_json(
    options: Option<&ncfrs_options>,
    json: Option<&mut MaybeUninit<GivenText>>,
    error: ErrorOutput,
) -> ncfrs_status {
    error.give_text(json, || Ok(settings(options)?.options.to_json()))
}

/// Reads `size` bytes from ncfrs_options_to_json. Free the options with ncfrs_options_free.
#[unsafe(no_mangle)]
pub unsafe extern "C" fn ncfrs_options_from_json(
    json: *const c_void,
    size: usize,
    options: Option<&mut MaybeUninit<*mut ncfrs_options>>,
    error: ErrorOutput,
) -> ncfrs_status {
    // SAFETY: the caller passes `size` bytes.
    error.make(options, || Ok(Options::from_json(unsafe { content(json, size) }?)?.into()))
}
