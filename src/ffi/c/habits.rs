//! A city's habits.

use std::ffi::c_void;
use std::mem::MaybeUninit;

use super::city::ncfrs_city;
use super::day::{day_file, ncfrs_day};
use super::draft::{draft_of, ncfrs_draft};
use super::error::ErrorOutput;
use super::load_options::{loading, ncfrs_load_options};
use super::pointers::{GivenText, Text, array, content, required};
use crate::ffi::codes::ncfrs_status;
use crate::ffi::guard;
use ncfrs_core::error::Result;
use ncfrs_core::limits::MAX_STOPS;
use ncfrs_core::problem::Habits;

/// A city's past plans, from which its days get familiar routes. It never changes.
pub struct ncfrs_habits(Habits);

/// Learns from `count` past days of a city, each with its date and with the plan that was driven on it.
/// A plan may break any rule, and may repeat or lack stops. The days are added to the `earlier` habits,
/// which may be NULL, in place of any of their dates. Free the habits with ncfrs_habits_free.
#[unsafe(no_mangle)]
pub unsafe extern "C" fn ncfrs_learn(
    city: Option<&ncfrs_city>,
    days: *const Option<&ncfrs_day>,
    plans: *const Option<&ncfrs_draft>,
    count: usize,
    earlier: Option<&ncfrs_habits>,
    habits: Option<&mut MaybeUninit<*mut ncfrs_habits>>,
    error: ErrorOutput,
) -> ncfrs_status {
    error.make(habits, || {
        // SAFETY: the caller passes `count` of each.
        let (days, plans) = unsafe {
            (array(days, count, MAX_STOPS, "days")?, array(plans, count, MAX_STOPS, "plans")?)
        };
        let past = days
            .iter()
            .zip(plans)
            .map(|(&day, &plan)| Ok((&day_file(day)?.day, draft_of(required(plan, "a plan")?)?)));
        let (past, earlier) = (past.collect::<Result<Vec<_>>>()?, earlier.map(|it| &it.0));
        crate::solver::learn(&required(city, "city")?.0, past, earlier).map(ncfrs_habits)
    })
}

/// The same from a folder, or from one file: each NAME.json, .csv or .xlsx beside a NAME.plan.json or
/// NAME.plan.csv. A day's date is its own, or else the one in its file's name. `options` may be NULL; its
/// file option "habits" names the earlier ones.
#[unsafe(no_mangle)]
pub extern "C" fn ncfrs_learn_files(
    path: Text,
    options: Option<&ncfrs_load_options>,
    habits: Option<&mut MaybeUninit<*mut ncfrs_habits>>,
    error: ErrorOutput,
) -> ncfrs_status {
    error.make(habits, || loading(options)?.learn(&path.path("path")?).map(ncfrs_habits))
}

/// Reads what ncfrs_habits_save wrote. Free the habits with ncfrs_habits_free.
#[unsafe(no_mangle)]
pub extern "C" fn ncfrs_habits_load(
    path: Text,
    habits: Option<&mut MaybeUninit<*mut ncfrs_habits>>,
    error: ErrorOutput,
) -> ncfrs_status {
    error.make(habits, || Habits::load(path.path("path")?).map(ncfrs_habits))
}

/// Writes the habits as versioned JSON, whole or not at all.
#[unsafe(no_mangle)]
pub extern "C" fn ncfrs_habits_save(
    habits: Option<&ncfrs_habits>,
    path: Text,
    error: ErrorOutput,
) -> ncfrs_status {
    error.attempt(|| required(habits, "habits")?.0.save(path.path("path")?))
}

/// What ncfrs_habits_save would write. Free the string with ncfrs_text_free.
#[unsafe(no_mangle)]
pub extern "C" fn ncfrs_habits_to_json(
    habits: Option<&ncfrs_habits>,
    json: Option<&mut MaybeUninit<GivenText>>,
    error: ErrorOutput,
) -> ncfrs_status {
    error.give_text(json, || Ok(required(habits, "habits")?.0.to_json()))
}

/// Reads `size` bytes from ncfrs_habits_to_json. Free the habits with ncfrs_habits_free.
#[unsafe(no_mangle)]
pub unsafe extern "C" fn ncfrs_habits_from_json(
    json: *const c_void,
    size: usize,
    habits: Option<&mut MaybeUninit<*mut ncfrs_habits>>,
    error: ErrorOutput,
) -> ncfrs_status {
    // SAFETY: the caller passes `size` bytes.
    error.make(habits, || Habits::from_json(unsafe { content(json, size) }?).map(ncfrs_habits))
}

/// What was learnt, what was passed over and how the methods did, as lines for a person. Free the
/// string with ncfrs_text_free.
#[unsafe(no_mangle)]
pub extern "C" fn ncfrs_habits_report(
    habits: Option<&ncfrs_habits>,
    text: Option<&mut MaybeUninit<GivenText>>,
    error: ErrorOutput,
) -> ncfrs_status {
    error.give_text(text, || Ok(required(habits, "habits")?.0.report()))
}

/// How many past days the habits hold.
#[unsafe(no_mangle)]
pub extern "C" fn ncfrs_habits_day_count(habits: Option<&ncfrs_habits>) -> usize {
    habits.map_or(0, |habits| habits.0.day_count())
}

/// Makes a city whose solves keep to `habits`, in place of any that `city` has. The two share their
/// matrices and their model. The habits may be freed at once. Free the new city with ncfrs_city_free.
#[unsafe(no_mangle)]
pub extern "C" fn ncfrs_city_with_habits(
    city: Option<&ncfrs_city>,
    habits: Option<&ncfrs_habits>,
    familiar: Option<&mut MaybeUninit<*mut ncfrs_city>>,
    error: ErrorOutput,
) -> ncfrs_status {
    error.make(familiar, || {
        Ok(required(city, "city")?.0.with_habits(&required(habits, "habits")?.0).into())
    })
}

/// Frees habits.
#[unsafe(no_mangle)]
pub extern "C" fn ncfrs_habits_free(habits: Option<Box<ncfrs_habits>>) {
    guard::release(habits);
}
