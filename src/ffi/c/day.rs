//! Days, from files and from calls.

use std::ffi::c_void;
use std::mem::MaybeUninit;
use std::sync::Arc;

use super::city::ncfrs_city;
use super::editable::{self, Editable, handle};
use super::error::ErrorOutput;
use super::load_options::{loading, ncfrs_load_options};
use super::pointers::{Output, Text, content, required};
use crate::ffi::codes::ncfrs_status;
use crate::ffi::guard;
use crate::solver::City;
use ncfrs_core::error::Result;
use ncfrs_core::io::{self, DayFile};
use ncfrs_core::problem::{Day, Place};

/// The stops to serve and the vehicles to serve them with.
#[derive(Clone)]
pub struct ncfrs_day(Editable<Arc<DayFile>>);
handle!(ncfrs_day, Arc<DayFile>);

impl ncfrs_day {
    pub fn new(file: impl Into<Arc<DayFile>>) -> Self {
        Self(Editable::new(file.into()))
    }

    /// The day as far as it could be set.
    pub fn peek(&self) -> &Day {
        &self.0.peek().day
    }
}

/// The day behind an argument, if every setter succeeded.
pub fn day_file(day: Option<&ncfrs_day>) -> Result<&Arc<DayFile>> {
    required(day, "day")?.0.get()
}

/// The body of a setter. Plans share the day that they were made for, so a change may copy it.
pub fn edit(
    day: Option<&mut ncfrs_day>,
    work: impl FnOnce(&mut Day) -> Result<()>,
) -> ncfrs_status {
    editable::edit(day, |file| work(&mut Arc::make_mut(file).day))
}

/// The body of a function that adds to a day.
pub fn add(day: Option<&mut ncfrs_day>, work: impl FnOnce(&mut Day) -> Result<usize>) -> usize {
    editable::add(day, |file| work(&mut Arc::make_mut(file).day))
}

/// The place that a location's id names.
pub fn location_named(id: Text) -> Result<Place> {
    Ok(Place::LocationId(id.required("a location's id")?.to_owned()))
}

/// A day with no stops and no vehicles. Free it with ncfrs_day_free.
#[unsafe(no_mangle)]
pub extern "C" fn ncfrs_day_new() -> Box<ncfrs_day> {
    Box::new(ncfrs_day::new(DayFile::from(Day::default())))
}

/// A copy that changes on its own, or NULL for NULL. Free it with ncfrs_day_free.
#[unsafe(no_mangle)]
pub extern "C" fn ncfrs_day_copy(day: Option<&ncfrs_day>) -> Option<Box<ncfrs_day>> {
    day.cloned().map(Box::new)
}

/// Reads a day in `city` from a spreadsheet, JSON or a benchmark's format. Stops are matched
/// to locations by position, or by id where they have none. Of `options`, which may be NULL, the
/// file options count. Warnings about the file appear in the day's plans. Free the day with
/// ncfrs_day_free.
#[unsafe(no_mangle)]
pub extern "C" fn ncfrs_read_day(
    city: Option<&ncfrs_city>,
    path: Text,
    options: Option<&ncfrs_load_options>,
    day: Option<&mut MaybeUninit<*mut ncfrs_day>>,
    error: ErrorOutput,
) -> ncfrs_status {
    error.make(day, || {
        let (city, files) = (&required(city, "city")?.0, loading(options)?.files);
        io::read_day(path.path("path")?, city, &files).map(ncfrs_day::new)
    })
}

/// The same, from the `size` bytes of such a file, or of ncfrs_day_to_json.
#[unsafe(no_mangle)]
pub unsafe extern "C" fn ncfrs_parse_day(
    city: Option<&ncfrs_city>,
    bytes: *const c_void,
    size: usize,
    options: Option<&ncfrs_load_options>,
    day: Option<&mut MaybeUninit<*mut ncfrs_day>>,
    error: ErrorOutput,
) -> ncfrs_status {
    error.make(day, || {
        let (city, files) = (&required(city, "city")?.0, loading(options)?.files);
        // SAFETY: the caller passes `size` bytes.
        io::parse_day(unsafe { content(bytes, size) }?, city, &files).map(ncfrs_day::new)
    })
}

/// Reads a day that brings its own locations, and makes a city of those. `options` may be NULL.
/// Free both the city and the day.
#[unsafe(no_mangle)]
pub extern "C" fn ncfrs_read_problem(
    path: Text,
    options: Option<&ncfrs_load_options>,
    city: Option<&mut MaybeUninit<*mut ncfrs_city>>,
    day: Option<&mut MaybeUninit<*mut ncfrs_day>>,
    error: ErrorOutput,
) -> ncfrs_status {
    make_problem(city, day, error, || loading(options)?.read_problem(&path.path("path")?))
}

/// The same, from the `size` bytes of such a file.
#[unsafe(no_mangle)]
pub unsafe extern "C" fn ncfrs_parse_problem(
    bytes: *const c_void,
    size: usize,
    options: Option<&ncfrs_load_options>,
    city: Option<&mut MaybeUninit<*mut ncfrs_city>>,
    day: Option<&mut MaybeUninit<*mut ncfrs_day>>,
    error: ErrorOutput,
) -> ncfrs_status {
    make_problem(city, day, error, || {
        // SAFETY: the caller passes `size` bytes.
        loading(options)?.parse_problem(unsafe { content(bytes, size) }?)
    })
}

fn make_problem(
    city: Option<&mut MaybeUninit<*mut ncfrs_city>>,
    day: Option<&mut MaybeUninit<*mut ncfrs_day>>,
    error: ErrorOutput,
    read: impl FnOnce() -> Result<(City, DayFile)>,
) -> ncfrs_status {
    let city = Output::new(city, "the pointer for the city");
    let day = Output::new(day, "the pointer for the day");
    error.attempt(|| {
        let outputs = (city?, day?);
        let (city, file) = read()?;
        outputs.0.give(city.into());
        outputs.1.give(ncfrs_day::new(file));
        Ok(())
    })
}

/// Distance per unit of time, for a city without durations. The default is 1, except in latitude
/// and longitude, where a day with any rule on time must give it.
#[unsafe(no_mangle)]
pub extern "C" fn ncfrs_day_set_speed(day: Option<&mut ncfrs_day>, speed: f64) -> ncfrs_status {
    editable::set(day, |file| Arc::make_mut(file).day.speed = Some(speed))
}

/// Frees a day.
#[unsafe(no_mangle)]
pub extern "C" fn ncfrs_day_free(day: Option<Box<ncfrs_day>>) {
    guard::release(day);
}
