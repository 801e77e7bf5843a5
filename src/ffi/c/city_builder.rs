//! Cities with matrices, ids, rounding or another depot.

use std::mem::{MaybeUninit, take};

use super::city::{ncfrs_city, points};
use super::editable::{Editable, edit, handle};
use super::error::ErrorOutput;
use super::load_options::{loading, ncfrs_load_options};
use super::pointers::{Text, array, choice, required};
use crate::ffi::codes::{ncfrs_rounding, ncfrs_status};
use crate::ffi::guard;
use crate::ffi::shared::PeriodLists;
use ncfrs_core::error::Result;
use ncfrs_core::limits::MAX_LOCATIONS;
use ncfrs_core::problem::{GeographyBuilder, Matrix, Metric, Pace, Profile};

/// The parts of a city: coordinates, a distance matrix or both, and more if need be.
#[derive(Default)]
pub struct ncfrs_city_builder(Editable<(GeographyBuilder, PeriodLists)>);
handle!(ncfrs_city_builder, (GeographyBuilder, PeriodLists));

fn rebuild(
    builder: Option<&mut ncfrs_city_builder>,
    step: impl FnOnce(GeographyBuilder) -> Result<GeographyBuilder>,
) -> ncfrs_status {
    edit(builder, |(parts, _)| step(take(parts)).map(|next| *parts = next))
}

/// # Safety
/// `entries` is NULL or has `size * size` items.
unsafe fn matrix(entries: *const f64, size: usize, name: &str) -> Result<Matrix> {
    let count = Matrix::entry_count(size)?;
    // SAFETY: this function's contract.
    let entries = unsafe { array(entries, count, count, name) }?;
    let mut copy = Matrix::room(size)?;
    copy.extend_from_slice(entries);
    Matrix::new(size, copy).map_err(|error| error.within(name))
}

/// An empty builder. Free it with ncfrs_city_builder_free.
#[unsafe(no_mangle)]
pub extern "C" fn ncfrs_city_builder_new() -> Box<ncfrs_city_builder> {
    Box::default()
}

/// Each location's position in the plane.
#[unsafe(no_mangle)]
pub unsafe extern "C" fn ncfrs_city_builder_set_points(
    builder: Option<&mut ncfrs_city_builder>,
    x: *const f64,
    y: *const f64,
    count: usize,
) -> ncfrs_status {
    rebuild(builder, |parts| {
        // SAFETY: the caller passes `count` of each.
        Ok(parts.points(Metric::Euclidean, unsafe { points([(x, "x"), (y, "y")], count) }?))
    })
}

/// Each location's position on the Earth, in degrees.
#[unsafe(no_mangle)]
pub unsafe extern "C" fn ncfrs_city_builder_set_lat_lon(
    builder: Option<&mut ncfrs_city_builder>,
    latitudes: *const f64,
    longitudes: *const f64,
    count: usize,
) -> ncfrs_status {
    let coordinates = [(longitudes, "longitudes"), (latitudes, "latitudes")];
    rebuild(builder, |parts| {
        // SAFETY: the caller passes `count` of each.
        Ok(parts.points(Metric::GreatCircle, unsafe { points(coordinates, count) }?))
    })
}

/// Road distances, in place of those between the positions: `matrix[from * count + to]`.
/// They may be asymmetric. INFINITY, INT32_MAX and UINT32_MAX mean that there is no road.
#[unsafe(no_mangle)]
pub unsafe extern "C" fn ncfrs_city_builder_set_distances(
    builder: Option<&mut ncfrs_city_builder>,
    matrix: *const f64,
    count: usize,
) -> ncfrs_status {
    rebuild(builder, |parts| {
        // SAFETY: the caller passes `count` rows of `count`.
        Ok(parts.distances(unsafe { self::matrix(matrix, count, "distances") }?))
    })
}

/// Driving times, laid out like the distances. Without them a leg takes its distance divided by
/// the day's speed.
#[unsafe(no_mangle)]
pub unsafe extern "C" fn ncfrs_city_builder_set_durations(
    builder: Option<&mut ncfrs_city_builder>,
    matrix: *const f64,
    count: usize,
) -> ncfrs_status {
    rebuild(builder, |parts| {
        // SAFETY: the caller passes `count` rows of `count`.
        Ok(parts.durations(unsafe { self::matrix(matrix, count, "durations") }?))
    })
}

/// What a vehicle's cost per distance multiplies, in place of the distances, and laid out like
/// them.
#[unsafe(no_mangle)]
pub unsafe extern "C" fn ncfrs_city_builder_set_costs(
    builder: Option<&mut ncfrs_city_builder>,
    matrix: *const f64,
    count: usize,
) -> ncfrs_status {
    rebuild(builder, |parts| {
        // SAFETY: the caller passes `count` rows of `count`.
        Ok(parts.costs(unsafe { self::matrix(matrix, count, "costs") }?))
    })
}

/// Matrices for the vehicle types that name this profile. Each that is NULL is the city's own.
#[unsafe(no_mangle)]
pub unsafe extern "C" fn ncfrs_city_builder_set_profile(
    builder: Option<&mut ncfrs_city_builder>,
    name: Text,
    distances: *const f64,
    durations: *const f64,
    costs: *const f64,
    count: usize,
) -> ncfrs_status {
    rebuild(builder, |parts| {
        let [distances, durations, costs] =
            [(distances, "distances"), (durations, "durations"), (costs, "costs")].map(
                |(entries, name)| {
                    // SAFETY: the caller passes `count` rows of `count`.
                    (!entries.is_null())
                        .then(|| unsafe { matrix(entries, count, name) })
                        .transpose()
                },
            );
        let profile = Profile::of([distances?, durations?, costs?]);
        Ok(parts.profile(name.required("a profile's name")?, profile))
    })
}

/// Adds a period of traffic, in which vehicles drive at `speed_factor` times their usual speed. It
/// begins at `from`, which must be after the last one's beginning, and lasts until the next. It is
/// the city's, or that of a `profile` unless that is NULL. A profile with none has the city's.
#[unsafe(no_mangle)]
pub extern "C" fn ncfrs_city_builder_add_period(
    builder: Option<&mut ncfrs_city_builder>,
    profile: Text,
    from: f64,
    speed_factor: f64,
) -> ncfrs_status {
    add_period(builder, profile, from, || Ok(Pace::SpeedFactor(speed_factor)))
}

/// The same for a period with driving times of its own, laid out like the distances.
#[unsafe(no_mangle)]
pub unsafe extern "C" fn ncfrs_city_builder_add_period_durations(
    builder: Option<&mut ncfrs_city_builder>,
    profile: Text,
    from: f64,
    matrix: *const f64,
    count: usize,
) -> ncfrs_status {
    add_period(builder, profile, from, || {
        // SAFETY: the caller passes `count` rows of `count`.
        unsafe { self::matrix(matrix, count, "a period's durations") }.map(Pace::Durations)
    })
}

fn add_period(
    builder: Option<&mut ncfrs_city_builder>,
    profile: Text,
    from: f64,
    pace: impl FnOnce() -> Result<Pace>,
) -> ncfrs_status {
    edit(builder, |(_, periods)| {
        periods.add(profile.optional("a profile's name")?.map(str::to_owned), from, pace()?);
        Ok(())
    })
}

/// After how long the periods of the city and of its profiles repeat, such as 86400 seconds. With
/// NAN, the default, the last never ends.
#[unsafe(no_mangle)]
pub extern "C" fn ncfrs_city_builder_set_periods_repeat(
    builder: Option<&mut ncfrs_city_builder>,
    repeat: f64,
) -> ncfrs_status {
    edit(builder, |(_, periods)| {
        periods.repeat = Some(repeat).filter(|repeat| !repeat.is_nan());
        Ok(())
    })
}

/// Adds two kinds of goods that never share a trip, on any day.
#[unsafe(no_mangle)]
pub extern "C" fn ncfrs_city_builder_add_incompatible(
    builder: Option<&mut ncfrs_city_builder>,
    first: Text,
    second: Text,
) -> ncfrs_status {
    let name = "a kind of goods";
    rebuild(builder, |parts| Ok(parts.incompatible(first.required(name)?, second.required(name)?)))
}

/// A distinct name for each location.
#[unsafe(no_mangle)]
pub unsafe extern "C" fn ncfrs_city_builder_set_ids(
    builder: Option<&mut ncfrs_city_builder>,
    ids: *const Text,
    count: usize,
) -> ncfrs_status {
    rebuild(builder, |parts| {
        // SAFETY: the caller passes `count` ids.
        let ids = unsafe { array(ids, count, MAX_LOCATIONS, "ids") }?;
        let copies = ids.iter().enumerate().map(|(at, id)| {
            id.required("its id")
                .map(str::to_owned)
                .map_err(|error| error.within(format_args!("location {at}")))
        });
        Ok(parts.ids(copies.collect::<Result<_>>()?))
    })
}

/// The location where routes start and end. The default is 0.
#[unsafe(no_mangle)]
pub extern "C" fn ncfrs_city_builder_set_depot(
    builder: Option<&mut ncfrs_city_builder>,
    location: usize,
) -> ncfrs_status {
    rebuild(builder, |parts| Ok(parts.depot(location)))
}

/// How each leg's distance is rounded. The default is not at all.
#[unsafe(no_mangle)]
pub extern "C" fn ncfrs_city_builder_set_rounding(
    builder: Option<&mut ncfrs_city_builder>,
    rounding: MaybeUninit<ncfrs_rounding>,
) -> ncfrs_status {
    rebuild(builder, |parts| Ok(parts.rounding(choice(rounding)?)))
}

/// Moves the parts into a city, which leaves the builder empty, also on failure. `options` may be
/// NULL. Free the city with ncfrs_city_free.
#[unsafe(no_mangle)]
pub extern "C" fn ncfrs_city_builder_build(
    builder: Option<&mut ncfrs_city_builder>,
    options: Option<&ncfrs_load_options>,
    city: Option<&mut MaybeUninit<*mut ncfrs_city>>,
    error: ErrorOutput,
) -> ncfrs_status {
    let parts = builder.map(take);
    error.make(city, || {
        let (parts, periods) = required(parts, "builder")?.0.into_value()?;
        let geography = periods.apply(parts)?.build()?;
        Ok(loading(options)?.city(geography)?.into())
    })
}

/// Frees a builder.
#[unsafe(no_mangle)]
pub extern "C" fn ncfrs_city_builder_free(builder: Option<Box<ncfrs_city_builder>>) {
    guard::release(builder);
}
