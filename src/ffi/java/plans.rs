//! The methods of `Native.java` that solve, cancel, check, read and write plans.

use std::path::PathBuf;
use std::time::{Duration, Instant};

use jni::EnvUnowned;
use jni::objects::{JByteArray, JClass, JObject};

use super::call::{Reporter, on_own_stack, reply, request, serve, tell};
use super::records::SolveRequest;
use super::table::{CITIES, TOKENS};
use crate::ffi::shared;
use ncfrs_core::control::CancelToken;
use ncfrs_core::io::{self, DayFile, PlanFormat};
use ncfrs_core::problem::{Draft, Plan};

/// `run` is null where nobody listens. `spent` is the nanoseconds that Java took to write the request.
#[unsafe(no_mangle)]
pub extern "system" fn Java_ncfrs_Native_solve<'local>(
    env: EnvUnowned<'local>,
    _: JClass,
    bytes: JByteArray,
    spent: u64,
    wants_plans: bool,
    run: JObject,
) -> JByteArray<'local> {
    let began = Instant::now();
    reply(env, |env| {
        let (city, token, options, file): (u64, u64, SolveRequest, DayFile) = request(env, &bytes)?;
        let (city, cancel, is_heard) = (CITIES.get(city)?, TOKENS.get(token)?, !run.is_null());
        let mut options = options.options(Some(cancel.clone()))?;
        let work = |report: Reporter| {
            let spent = Duration::from_nanos(spent) + began.elapsed();
            options.time_limit = options.time_limit.map(|limit| limit.saturating_sub(spent));
            shared::solve(&city, &file, &options, wants_plans, |progress, plan| {
                if is_heard && !report((*progress, plan)) {
                    cancel.cancel();
                }
            })
        };
        on_own_stack(work, |progress| tell(env, &run, progress))
    })
}

#[unsafe(no_mangle)]
pub extern "system" fn Java_ncfrs_Native_solveBatch<'local>(
    env: EnvUnowned<'local>,
    _: JClass,
    bytes: JByteArray,
) -> JByteArray<'local> {
    serve(env, &bytes, |(city, token, options, files): (u64, u64, SolveRequest, Vec<DayFile>)| {
        let (city, options) = (CITIES.get(city)?, options.options(Some(TOKENS.get(token)?))?);
        shared::solve_batch(&city, &files.iter().collect::<Vec<_>>(), &options)
    })
}

#[unsafe(no_mangle)]
pub extern "system" fn Java_ncfrs_Native_newToken(_: EnvUnowned, _: JClass) -> u64 {
    TOKENS.insert(CancelToken::new())
}

#[unsafe(no_mangle)]
pub extern "system" fn Java_ncfrs_Native_cancel(_: EnvUnowned, _: JClass, token: u64) {
    if let Ok(token) = TOKENS.get(token) {
        token.cancel();
    }
}

#[unsafe(no_mangle)]
pub extern "system" fn Java_ncfrs_Native_freeToken(_: EnvUnowned, _: JClass, token: u64) {
    TOKENS.remove(token);
}

#[unsafe(no_mangle)]
pub extern "system" fn Java_ncfrs_Native_check<'local>(
    env: EnvUnowned<'local>,
    _: JClass,
    bytes: JByteArray,
) -> JByteArray<'local> {
    serve(env, &bytes, |(city, file, draft): (u64, DayFile, Draft)| {
        ncfrs_core::problem::check(CITIES.get(city)?.geography(), &file.day, &draft)
    })
}

#[unsafe(no_mangle)]
pub extern "system" fn Java_ncfrs_Native_readDraft<'local>(
    env: EnvUnowned<'local>,
    _: JClass,
    bytes: JByteArray,
) -> JByteArray<'local> {
    serve(env, &bytes, |(path, file): (PathBuf, DayFile)| io::read_draft(path, &file.day))
}

#[unsafe(no_mangle)]
pub extern "system" fn Java_ncfrs_Native_parseDraft<'local>(
    env: EnvUnowned<'local>,
    _: JClass,
    bytes: JByteArray,
) -> JByteArray<'local> {
    serve(env, &bytes, |(text, file): (String, DayFile)| io::parse_draft(&text, &file.day))
}

#[unsafe(no_mangle)]
pub extern "system" fn Java_ncfrs_Native_writePlan<'local>(
    env: EnvUnowned<'local>,
    _: JClass,
    bytes: JByteArray,
) -> JByteArray<'local> {
    serve(env, &bytes, |(city, file, plan, path): (u64, DayFile, Plan, PathBuf)| {
        shared::report(&plan, &*CITIES.get(city)?, &file).write(path)
    })
}

#[unsafe(no_mangle)]
pub extern "system" fn Java_ncfrs_Native_planToText<'local>(
    env: EnvUnowned<'local>,
    _: JClass,
    bytes: JByteArray,
) -> JByteArray<'local> {
    serve(env, &bytes, |(city, file, plan, format): (u64, DayFile, Plan, PlanFormat)| {
        shared::report(&plan, &*CITIES.get(city)?, &file).text(format)
    })
}

#[unsafe(no_mangle)]
pub extern "system" fn Java_ncfrs_Native_evaluate<'local>(
    env: EnvUnowned<'local>,
    _: JClass,
    bytes: JByteArray,
) -> JByteArray<'local> {
    serve(env, &bytes, |(city, file, draft): (u64, DayFile, Draft)| {
        ncfrs_core::problem::evaluate(CITIES.get(city)?.geography(), &file.day, &draft)
    })
}
