//! The methods of `Native.java` that learn, read and write habits. Java holds those as their JSON.

use std::path::PathBuf;

use jni::EnvUnowned;
use jni::objects::{JByteArray, JClass};

use super::call::serve;
use super::cities::admit;
use super::records::LoadRequest;
use super::table::CITIES;
use super::wire::Bytes;
use ncfrs_core::io::DayFile;
use ncfrs_core::problem::{Draft, Habits};

/// What `Habits.java` is made from.
fn parts(habits: Habits) -> (String, String, usize) {
    (habits.to_json(), habits.report(), habits.day_count())
}

#[unsafe(no_mangle)]
pub extern "system" fn Java_ncfrs_Native_learn<'local>(
    env: EnvUnowned<'local>,
    _: JClass,
    bytes: JByteArray,
) -> JByteArray<'local> {
    serve(
        env,
        &bytes,
        |(city, days, plans, earlier): (u64, Vec<DayFile>, Vec<Draft>, Option<Bytes>)| {
            let earlier = earlier.map(|json| Habits::from_json(json.0)).transpose()?;
            let past = days.iter().map(|file| &file.day).zip(&plans);
            crate::solver::learn(&*CITIES.get(city)?, past, earlier.as_ref()).map(parts)
        },
    )
}

#[unsafe(no_mangle)]
pub extern "system" fn Java_ncfrs_Native_learnFiles<'local>(
    env: EnvUnowned<'local>,
    _: JClass,
    bytes: JByteArray,
) -> JByteArray<'local> {
    serve(env, &bytes, |(path, options): (PathBuf, LoadRequest)| {
        options.loading()?.learn(&path).map(parts)
    })
}

#[unsafe(no_mangle)]
pub extern "system" fn Java_ncfrs_Native_loadHabits<'local>(
    env: EnvUnowned<'local>,
    _: JClass,
    bytes: JByteArray,
) -> JByteArray<'local> {
    serve(env, &bytes, |path: PathBuf| Habits::load(path).map(parts))
}

#[unsafe(no_mangle)]
pub extern "system" fn Java_ncfrs_Native_parseHabits<'local>(
    env: EnvUnowned<'local>,
    _: JClass,
    bytes: JByteArray,
) -> JByteArray<'local> {
    serve(env, &bytes, |json: Bytes| Habits::from_json(json.0).map(parts))
}

#[unsafe(no_mangle)]
pub extern "system" fn Java_ncfrs_Native_saveHabits<'local>(
    env: EnvUnowned<'local>,
    _: JClass,
    bytes: JByteArray,
) -> JByteArray<'local> {
    serve(env, &bytes, |(json, path): (Bytes, PathBuf)| Habits::from_json(json.0)?.save(path))
}

#[unsafe(no_mangle)]
pub extern "system" fn Java_ncfrs_Native_withHabits<'local>(
    env: EnvUnowned<'local>,
    _: JClass,
    bytes: JByteArray,
) -> JByteArray<'local> {
    serve(env, &bytes, |(city, json): (u64, Bytes)| {
        Ok(admit(CITIES.get(city)?.with_habits(&Habits::from_json(json.0)?)))
    })
}
