//! Solving one day, or many.

use std::mem::MaybeUninit;

use super::city::ncfrs_city;
use super::day::{day_file, ncfrs_day};
use super::error::{ErrorOutput, ncfrs_error};
use super::options::{Settings, ncfrs_options, settings};
use super::plan::ncfrs_plan;
use super::pointers::{array, required};
use crate::ffi::codes::ncfrs_status;
use crate::ffi::{guard, shared};
use ncfrs_core::error::Result;

/// Days in one batch. A larger count is a negative number that was cast.
const MAX_BATCH: usize = i32::MAX as usize;

/// Plans one day. Stops that cannot be served are part of the plan, not a failure; so is the best
/// plan of a cancelled solve. `options` may be NULL. Free the plan with ncfrs_plan_free.
#[unsafe(no_mangle)]
pub extern "C" fn ncfrs_solve(
    city: Option<&ncfrs_city>,
    day: Option<&ncfrs_day>,
    options: Option<&ncfrs_options>,
    plan: Option<&mut MaybeUninit<*mut ncfrs_plan>>,
    error: ErrorOutput,
) -> ncfrs_status {
    error.make(plan, || {
        let (city, file) = (&required(city, "city")?.0, day_file(day)?);
        let Settings { mut options, callback, context, plan_callback, plan_context } =
            settings(options)?;
        // The callback ends this solve alone, not others that share the caller's token.
        let cancel = options.cancel.take().unwrap_or_default().child();
        options.cancel = Some(cancel.clone());
        let plan =
            shared::solve(city, file, &options, plan_callback.is_some(), |progress, plan| {
                let goes_on = callback.is_none_or(|callback| callback(&progress.into(), context))
                    && plan_callback.zip(plan).is_none_or(|(callback, plan)| {
                        callback(Box::new(ncfrs_plan::new(plan, city, file)), plan_context)
                    });
                if !goes_on {
                    cancel.cancel();
                }
            })?;
        Ok(ncfrs_plan::new(plan, city, file))
    })
}

/// Plans `count` days, each on one of the options' threads and with the time limit to itself.
/// It reports no progress and takes no initial plan.
///
/// For each day it sets either `plans[i]` or `errors[i]`, and the other to NULL; free them all.
/// `options` and `errors` may be NULL. It returns the status of the first day that failed.
#[unsafe(no_mangle)]
pub unsafe extern "C" fn ncfrs_solve_batch(
    city: Option<&ncfrs_city>,
    days: *const Option<&ncfrs_day>,
    count: usize,
    options: Option<&ncfrs_options>,
    plans: *mut *mut ncfrs_plan,
    errors: *mut *mut ncfrs_error,
) -> ncfrs_status {
    if count > MAX_BATCH {
        return ncfrs_status::NCFRS_ERROR_INVALID_INPUT;
    }
    let mut results = guard::catch(|| {
        // SAFETY: the caller passes `count` days.
        let days = unsafe { array(days, count, MAX_BATCH, "days") }?;
        required((count == 0 || !plans.is_null()).then_some(()), "plans")?;
        Ok(solve_each(required(city, "city")?, days, options)?.into_iter())
    });
    let mut status = ncfrs_status::NCFRS_OK;
    for index in 0..count {
        // SAFETY: each array is NULL or has room for `count` pointers.
        let (plan, error) = unsafe { (slot(plans, index), slot(errors, index)) };
        let outcome = ErrorOutput(error).make(plan, || match &mut results {
            Ok(results) => required(results.next(), "a day's result")?,
            Err(error) => Err(error.clone()),
        });
        if status == ncfrs_status::NCFRS_OK {
            status = outcome;
        }
    }
    status
}

/// # Safety
/// `slots` is NULL, or has room for more than `index` pointers and is not otherwise in use.
unsafe fn slot<'a, T>(slots: *mut *mut T, index: usize) -> Option<&'a mut MaybeUninit<*mut T>> {
    // SAFETY: this function's contract.
    (!slots.is_null()).then(|| unsafe { &mut *slots.add(index).cast() })
}

fn solve_each(
    city: &ncfrs_city,
    days: &[Option<&ncfrs_day>],
    options: Option<&ncfrs_options>,
) -> Result<Vec<Result<ncfrs_plan>>> {
    let files: Vec<_> = days.iter().map(|&day| day_file(day)).collect();
    let sound: Vec<_> = files.iter().flatten().map(|file| &***file).collect();
    let mut plans = shared::solve_batch(&city.0, &sound, &settings(options)?.options)?.into_iter();
    let results = files.into_iter().map(|file| {
        let file = file?;
        Ok(ncfrs_plan::new(required(plans.next(), "a day's plan")??, &city.0, file))
    });
    Ok(results.collect())
}
