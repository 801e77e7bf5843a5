//! Cities from files and from arrays.

use std::mem::MaybeUninit;
use std::sync::Arc;

use super::error::ErrorOutput;
use super::load_options::{loading, ncfrs_load_options};
use super::pointers::{NONE, Text, array};
use crate::ffi::codes::ncfrs_status;
use crate::ffi::guard;
use crate::solver::City;
use ncfrs_core::error::Result;
use ncfrs_core::limits::MAX_LOCATIONS;
use ncfrs_core::problem::{Geography, Point};

/// Locations, counted from 0, the ways between them, and the model that routes there.
/// It never changes: load it once and solve in it from any number of threads.
pub struct ncfrs_city(pub Arc<City>);

impl From<City> for ncfrs_city {
    fn from(city: City) -> Self {
        Self(Arc::new(city))
    }
}

/// Pairs up two arrays of coordinates, each given with its name.
///
/// # Safety
/// Each array is NULL or has `count` items.
pub unsafe fn points(coordinates: [(*const f64, &str); 2], count: usize) -> Result<Vec<Point>> {
    // SAFETY: this function's contract.
    let [x, y] =
        coordinates.map(|(first, name)| unsafe { array(first, count, MAX_LOCATIONS, name) });
    Ok(x?.iter().zip(y?).map(|(&x, &y)| Point::new(x, y)).collect())
}

/// Loads a city from a city bundle or from a file of locations: CSV, TSV, xlsx, JSON, VRPLIB or
/// an OSRM table. `options` may be NULL. Free the city with ncfrs_city_free.
#[unsafe(no_mangle)]
pub extern "C" fn ncfrs_load_city(
    path: Text,
    options: Option<&ncfrs_load_options>,
    city: Option<&mut MaybeUninit<*mut ncfrs_city>>,
    error: ErrorOutput,
) -> ncfrs_status {
    error.make(city, || Ok(loading(options)?.load_city(&path.path("path")?)?.into()))
}

/// Makes a city of `count` points in the plane; the first is the depot. Distances are straight
/// lines. `options` may be NULL. Free the city with ncfrs_city_free.
#[unsafe(no_mangle)]
pub unsafe extern "C" fn ncfrs_city_from_points(
    x: *const f64,
    y: *const f64,
    count: usize,
    options: Option<&ncfrs_load_options>,
    city: Option<&mut MaybeUninit<*mut ncfrs_city>>,
    error: ErrorOutput,
) -> ncfrs_status {
    error.make(city, || {
        // SAFETY: the caller passes `count` of each.
        let points = unsafe { points([(x, "x"), (y, "y")], count) }?;
        Ok(loading(options)?.city(Geography::planar(points)?)?.into())
    })
}

/// Makes a city of `count` points on the Earth, in degrees; the first is the depot. Distances are
/// great circles, in metres. `options` may be NULL. Free the city with ncfrs_city_free.
#[unsafe(no_mangle)]
pub unsafe extern "C" fn ncfrs_city_from_lat_lon(
    latitudes: *const f64,
    longitudes: *const f64,
    count: usize,
    options: Option<&ncfrs_load_options>,
    city: Option<&mut MaybeUninit<*mut ncfrs_city>>,
    error: ErrorOutput,
) -> ncfrs_status {
    error.make(city, || {
        // SAFETY: the caller passes `count` of each.
        let points =
            unsafe { points([(longitudes, "longitudes"), (latitudes, "latitudes")], count) }?;
        Ok(loading(options)?.city(Geography::geographic(points)?)?.into())
    })
}

/// The number of locations, the depot among them.
#[unsafe(no_mangle)]
pub extern "C" fn ncfrs_city_location_count(city: Option<&ncfrs_city>) -> usize {
    city.map_or(0, |city| city.0.location_count())
}

/// The location where routes start and end, unless a day names another.
#[unsafe(no_mangle)]
pub extern "C" fn ncfrs_city_depot(city: Option<&ncfrs_city>) -> usize {
    city.map_or(NONE, |city| city.0.depot())
}

/// The location that has this id, or NCFRS_NONE.
#[unsafe(no_mangle)]
pub extern "C" fn ncfrs_city_find_location(city: Option<&ncfrs_city>, id: Text) -> usize {
    city.and_then(|city| city.0.find_id(id.required("id").ok()?)).unwrap_or(NONE)
}

/// Frees a city. Its memory goes once the plans made in it are freed too.
#[unsafe(no_mangle)]
pub extern "C" fn ncfrs_city_free(city: Option<Box<ncfrs_city>>) {
    guard::release(city);
}
