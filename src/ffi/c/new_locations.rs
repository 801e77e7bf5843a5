//! A city that grows.

use std::mem::MaybeUninit;

use super::city::ncfrs_city;
use super::editable::{Editable, add, edit, handle, item, push};
use super::error::ErrorOutput;
use super::pointers::{Text, array, choice, required};
use crate::ffi::codes::{ncfrs_matrix_kind, ncfrs_status};
use crate::ffi::guard;
use ncfrs_core::error::Result;
use ncfrs_core::limits::MAX_MATRIX_SIZE;
use ncfrs_core::problem::{NewLocation, Point};

/// Locations to be added to a city. Each needs whatever the city's own have: an id, a position, and
/// its legs in every matrix.
#[derive(Default)]
pub struct ncfrs_new_locations(Editable<Vec<NewLocation>>);
handle!(ncfrs_new_locations, Vec<NewLocation>);

/// An empty list. Free it with ncfrs_new_locations_free.
#[unsafe(no_mangle)]
pub extern "C" fn ncfrs_new_locations_new() -> Box<ncfrs_new_locations> {
    Box::default()
}

/// Adds a location, and returns its index in the list. `id` is NULL for a city that has no ids.
#[unsafe(no_mangle)]
pub extern "C" fn ncfrs_new_locations_add(
    locations: Option<&mut ncfrs_new_locations>,
    id: Text,
) -> usize {
    add(locations, |all| {
        Ok(push(all, NewLocation::new(id.optional("a location's id")?.map(str::to_owned), None)))
    })
}

/// Its position in the plane.
#[unsafe(no_mangle)]
pub extern "C" fn ncfrs_new_locations_set_point(
    locations: Option<&mut ncfrs_new_locations>,
    index: usize,
    x: f64,
    y: f64,
) -> ncfrs_status {
    edit(locations, |all| {
        item(all, index, "new location").map(|it| it.point = Some(Point::new(x, y)))
    })
}

/// Its position on the Earth, in degrees.
#[unsafe(no_mangle)]
pub extern "C" fn ncfrs_new_locations_set_lat_lon(
    locations: Option<&mut ncfrs_new_locations>,
    index: usize,
    latitude: f64,
    longitude: f64,
) -> ncfrs_status {
    ncfrs_new_locations_set_point(locations, index, longitude, latitude)
}

/// Its row and its column in one matrix of the city, or of a `profile` unless that is NULL. Each has
/// `count` legs: one for every location before it, the city's first.
#[unsafe(no_mangle)]
pub unsafe extern "C" fn ncfrs_new_locations_add_legs(
    locations: Option<&mut ncfrs_new_locations>,
    index: usize,
    profile: Text,
    kind: MaybeUninit<ncfrs_matrix_kind>,
    outward: *const f64,
    inward: *const f64,
    count: usize,
) -> ncfrs_status {
    edit(locations, |all| {
        // SAFETY: the caller passes `count` of each.
        let [outward, inward] = unsafe { legs(outward, inward, count) }?;
        let (profile, kind) = (profile.optional("a profile's name")?, choice(kind)?);
        let location = item(all, index, "new location")?;
        *location = std::mem::take(location).with_legs(profile, kind, outward, inward);
        Ok(())
    })
}

/// The same for the durations of a `period`, counted from 0. Each that has a matrix needs them.
#[unsafe(no_mangle)]
pub unsafe extern "C" fn ncfrs_new_locations_add_period_legs(
    locations: Option<&mut ncfrs_new_locations>,
    index: usize,
    profile: Text,
    period: usize,
    outward: *const f64,
    inward: *const f64,
    count: usize,
) -> ncfrs_status {
    edit(locations, |all| {
        // SAFETY: the caller passes `count` of each.
        let [outward, inward] = unsafe { legs(outward, inward, count) }?;
        let (profile, location) =
            (profile.optional("a profile's name")?, item(all, index, "new location")?);
        *location = std::mem::take(location).with_period_legs(profile, period, outward, inward);
        Ok(())
    })
}

/// # Safety
/// `outward` and `inward` are NULL or have `count` items.
unsafe fn legs(outward: *const f64, inward: *const f64, count: usize) -> Result<[Vec<f64>; 2]> {
    // SAFETY: this function's contract.
    let copy = |first, name| unsafe { array(first, count, MAX_MATRIX_SIZE, name) }.map(Vec::from);
    Ok([copy(outward, "outward")?, copy(inward, "inward")?])
}

/// Makes a city that has the new locations after those of `city`. The two share their matrices and
/// their model. `city` stays as it is, so other threads may go on solving in it, and either may be
/// freed first. Free the new one with ncfrs_city_free.
#[unsafe(no_mangle)]
pub extern "C" fn ncfrs_city_with_locations(
    city: Option<&ncfrs_city>,
    locations: Option<&ncfrs_new_locations>,
    grown: Option<&mut MaybeUninit<*mut ncfrs_city>>,
    error: ErrorOutput,
) -> ncfrs_status {
    error.make(grown, || {
        let locations = required(locations, "locations")?.0.get()?;
        Ok(required(city, "city")?.0.with_locations(locations)?.into())
    })
}

/// Frees a list.
#[unsafe(no_mangle)]
pub extern "C" fn ncfrs_new_locations_free(locations: Option<Box<ncfrs_new_locations>>) {
    guard::release(locations);
}
