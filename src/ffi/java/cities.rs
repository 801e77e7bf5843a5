//! The methods of `Native.java` that make, read and free cities and days.

use std::path::PathBuf;
use std::sync::Arc;

use jni::objects::{JByteArray, JClass, JDoubleArray, JObjectArray};
use jni::{Env, EnvUnowned};

use super::call::{jni_failure, on_own_stack, reply, request, serve};
use super::records::{CityParts, CityPeriod, LoadRequest};
use super::table::CITIES;
use super::wire::Bytes;
use crate::ffi::guard;
use crate::ffi::shared::PeriodLists;
use crate::solver::City;
use ncfrs_core::error::{Error, Result};
use ncfrs_core::io::{self, DayFile};
use ncfrs_core::problem::{Geography, Matrix, Metric, NewLocation, Pace, Profile};

type Rows<'local> = JObjectArray<'local, JDoubleArray<'local>>;

/// What `City.java` is made from: its number, its number of locations, and its depot.
pub fn admit(city: City) -> (u64, usize, usize) {
    let (locations, depot) = (city.location_count(), city.depot());
    (CITIES.insert(Arc::new(city)), locations, depot)
}

fn matrix(env: &mut Env, rows: &Rows) -> Result<Matrix> {
    let size = rows.len(env).map_err(jni_failure)?;
    let mut entries = Matrix::room(size)?;
    for index in 0..size {
        let row = rows.get_element(env, index).map_err(jni_failure)?;
        let length = if row.is_null() { 0 } else { row.len(env).map_err(jni_failure)? };
        if length != size {
            return Err(Error::invalid(format!("row {index} has {length} entries, not {size}")));
        }
        entries.resize((index + 1) * size, 0.0);
        row.get_region(env, 0, &mut entries[index * size..]).map_err(jni_failure)?;
        env.delete_local_ref(row);
    }
    Matrix::new(size, entries)
}

fn nth_matrix<'local>(
    env: &mut Env<'local>,
    matrices: &JObjectArray<'local, Rows<'local>>,
    at: usize,
    name: &str,
) -> Result<Option<Matrix>> {
    let rows = matrices.get_element(env, at).map_err(jni_failure)?;
    let own = (!rows.is_null()).then(|| matrix(env, &rows)).transpose();
    env.delete_local_ref(rows);
    own.map_err(|error| error.within(name))
}

/// There are three matrices, which may be null, for the city itself and then for each profile.
fn profile<'local>(
    env: &mut Env<'local>,
    matrices: &JObjectArray<'local, Rows<'local>>,
    number: usize,
) -> Result<Profile> {
    let mut nth = |at: usize, name: &str| nth_matrix(env, matrices, 3 * number + at, name);
    Ok(Profile::of([nth(0, "distances")?, nth(1, "durations")?, nth(2, "costs")?]))
}

#[unsafe(no_mangle)]
pub extern "system" fn Java_ncfrs_Native_version<'local>(
    env: EnvUnowned<'local>,
    _: JClass,
) -> JByteArray<'local> {
    reply(env, |_| Ok(crate::VERSION))
}

#[unsafe(no_mangle)]
pub extern "system" fn Java_ncfrs_Native_startRuntime<'local>(
    env: EnvUnowned<'local>,
    _: JClass,
) -> JByteArray<'local> {
    reply(env, |_| on_own_stack(|_| Ok(crate::runtime::library().is_ok()), |_| true))
}

#[unsafe(no_mangle)]
pub extern "system" fn Java_ncfrs_Native_buildCity<'local>(
    env: EnvUnowned<'local>,
    _: JClass,
    bytes: JByteArray,
    matrices: JObjectArray<'local, Rows<'local>>,
) -> JByteArray<'local> {
    reply(env, |env| {
        let (parts, options): (CityParts, LoadRequest) = request(env, &bytes)?;
        let mut builder = Geography::builder().depot(parts.depot).rounding(parts.rounding);
        if let Some(points) = parts.points {
            let metric = if parts.geographic { Metric::GreatCircle } else { Metric::Euclidean };
            builder = builder.points(metric, points);
        }
        if let Some(ids) = parts.ids {
            builder = builder.ids(ids);
        }
        for pair in parts.incompatible {
            builder = builder.incompatible(pair.first, pair.second);
        }
        builder = builder.own_roads(profile(env, &matrices, 0)?);
        let mut next = 3 * (1 + parts.profiles.len());
        for (number, name) in (1..).zip(parts.profiles) {
            let own = profile(env, &matrices, number)
                .map_err(|error| error.within(format_args!("profile {name:?}")))?;
            builder = builder.profile(name, own);
        }
        let mut periods = PeriodLists { repeat: parts.periods_repeat, ..PeriodLists::default() };
        for CityPeriod { profile, from, speed_factor } in parts.periods {
            let pace = match speed_factor {
                Some(factor) => Pace::SpeedFactor(factor),
                None => {
                    let name = format!("the durations from {from}");
                    let matrix = nth_matrix(env, &matrices, next, &name)?;
                    next += 1;
                    Pace::Durations(
                        matrix.ok_or_else(|| Error::invalid(format!("{name} are null")))?,
                    )
                }
            };
            periods.add(profile, from, pace);
        }
        on_own_stack(
            |_| options.loading()?.city(periods.apply(builder)?.build()?).map(admit),
            |_| true,
        )
    })
}

#[unsafe(no_mangle)]
pub extern "system" fn Java_ncfrs_Native_loadCity<'local>(
    env: EnvUnowned<'local>,
    _: JClass,
    bytes: JByteArray,
) -> JByteArray<'local> {
    serve(env, &bytes, |(path, options): (PathBuf, LoadRequest)| {
        options.loading()?.load_city(&path).map(admit)
    })
}

#[unsafe(no_mangle)]
pub extern "system" fn Java_ncfrs_Native_readProblem<'local>(
    env: EnvUnowned<'local>,
    _: JClass,
    bytes: JByteArray,
) -> JByteArray<'local> {
    serve(env, &bytes, |(path, options): (PathBuf, LoadRequest)| {
        let (city, day) = options.loading()?.read_problem(&path)?;
        Ok((admit(city), day))
    })
}

#[unsafe(no_mangle)]
pub extern "system" fn Java_ncfrs_Native_readDay<'local>(
    env: EnvUnowned<'local>,
    _: JClass,
    bytes: JByteArray,
) -> JByteArray<'local> {
    serve(env, &bytes, |(city, path, options): (u64, PathBuf, LoadRequest)| {
        io::read_day(path, CITIES.get(city)?.geography(), &options.loading()?.files)
    })
}

#[unsafe(no_mangle)]
pub extern "system" fn Java_ncfrs_Native_parseProblem<'local>(
    env: EnvUnowned<'local>,
    _: JClass,
    bytes: JByteArray,
) -> JByteArray<'local> {
    serve(env, &bytes, |(content, options): (Bytes, LoadRequest)| {
        let (city, day) = options.loading()?.parse_problem(&content.0)?;
        Ok((admit(city), day))
    })
}

#[unsafe(no_mangle)]
pub extern "system" fn Java_ncfrs_Native_parseDay<'local>(
    env: EnvUnowned<'local>,
    _: JClass,
    bytes: JByteArray,
) -> JByteArray<'local> {
    serve(env, &bytes, |(city, content, options): (u64, Bytes, LoadRequest)| {
        io::parse_day(&content.0, CITIES.get(city)?.geography(), &options.loading()?.files)
    })
}

#[unsafe(no_mangle)]
pub extern "system" fn Java_ncfrs_Native_findLocation<'local>(
    env: EnvUnowned<'local>,
    _: JClass,
    bytes: JByteArray,
) -> JByteArray<'local> {
    reply(env, |env| {
        let (city, id): (u64, String) = request(env, &bytes)?;
        Ok(CITIES.get(city)?.find_id(&id))
    })
}

#[unsafe(no_mangle)]
pub extern "system" fn Java_ncfrs_Native_withLocations<'local>(
    env: EnvUnowned<'local>,
    _: JClass,
    bytes: JByteArray,
) -> JByteArray<'local> {
    serve(env, &bytes, |(city, locations): (u64, Vec<NewLocation>)| {
        CITIES.get(city)?.with_locations(&locations).map(admit)
    })
}

#[unsafe(no_mangle)]
pub extern "system" fn Java_ncfrs_Native_removeStop<'local>(
    env: EnvUnowned<'local>,
    _: JClass,
    bytes: JByteArray,
) -> JByteArray<'local> {
    serve(env, &bytes, |(id, mut file): (String, DayFile)| file.remove_stop(&id).map(|()| file))
}

#[unsafe(no_mangle)]
pub extern "system" fn Java_ncfrs_Native_freeCity(_: EnvUnowned, _: JClass, city: u64) {
    guard::release(CITIES.remove(city));
}
