//! Days, from JSON and from arrays.

use std::sync::Arc;

use ncfrs::io::{self, DayFile};
use ncfrs::{Place, Point, Stop, Window};
use pyo3::buffer::PyBuffer;
use pyo3::prelude::*;

use crate::call::{briefly, detached, exception, invalid};
use crate::city::Source;

#[pyclass(frozen, module = "ncfrs._native")]
pub struct Day(pub Arc<DayFile>);

/// A row for each stop.
#[derive(FromPyObject)]
#[pyo3(from_item_all)]
struct Columns {
    ids: Option<Vec<String>>,
    /// A location's number, or an x and a y.
    places: PyBuffer<f64>,
    demands: Option<PyBuffer<f64>>,
    pickups: Option<PyBuffer<f64>>,
    service_times: Option<PyBuffer<f64>>,
    windows: Option<PyBuffer<f64>>,
    priorities: Option<PyBuffer<f64>>,
    prizes: Option<PyBuffer<f64>>,
}

fn whole(number: f64) -> Option<u32> {
    (f64::from(number as u32) == number).then_some(number as u32)
}

/// Sets a field of each stop from its row. `set` gives `None` for a row that is not `wanted`.
fn fill(
    py: Python,
    stops: &mut [Stop],
    (name, wanted): (&str, &str),
    column: Option<&PyBuffer<f64>>,
    set: impl Fn(&mut Stop, &[f64]) -> Option<()>,
) -> PyResult<()> {
    let Some(column) = column else { return Ok(()) };
    let (count, shape) = (stops.len(), column.shape());
    let width = match *shape {
        [rows] if rows == count => 1,
        [rows, width] if rows == count && width > 0 => width,
        _ => {
            let fault = format!("there are {count} stops, but the shape of {name} is {shape:?}");
            return Err(exception(py, &invalid(fault)));
        }
    };
    for (at, (stop, row)) in stops.iter_mut().zip(column.to_vec(py)?.chunks(width)).enumerate() {
        let fault = || invalid(format!("row {at} of {name} is {row:?}; it must be {wanted}"));
        set(stop, row).ok_or_else(|| exception(py, &fault()))?;
    }
    Ok(())
}

fn only(row: &[f64]) -> Option<f64> {
    <[f64; 1]>::try_from(row).ok().map(|[value]| value)
}

impl Columns {
    fn stops(self, py: Python) -> PyResult<Vec<Stop>> {
        let count = self.places.shape().first().copied().unwrap_or(0);
        let ids = self.ids.unwrap_or_else(|| (0..count).map(|at| at.to_string()).collect());
        let mut stops: Vec<Stop> = ids.into_iter().map(|id| Stop::new(id, 0, 0.0)).collect();
        let (number, all) = ("one number", &mut stops);
        let place = "a location's number, or a position";
        fill(py, all, ("places", place), Some(&self.places), |stop, row| {
            stop.place = match *row {
                [x, y] => Point::new(x, y).into(),
                _ => Place::Location(whole(only(row)?)? as usize),
            };
            Some(())
        })?;
        fill(py, all, ("demands", "loads"), self.demands.as_ref(), |stop, row| {
            row.clone_into(&mut stop.demand);
            Some(())
        })?;
        fill(py, all, ("pickups", "loads"), self.pickups.as_ref(), |stop, row| {
            row.clone_into(&mut stop.pickup);
            Some(())
        })?;
        fill(py, all, ("service_times", number), self.service_times.as_ref(), |stop, row| {
            only(row).map(|time| stop.service_time = time)
        })?;
        fill(py, all, ("windows", "a start and an end"), self.windows.as_ref(), |stop, row| {
            <[f64; 2]>::try_from(row).ok().map(|[start, end]| stop.window = Window::new(start, end))
        })?;
        fill(py, all, ("priorities", "a whole number"), self.priorities.as_ref(), |stop, row| {
            whole(only(row)?).map(|priority| stop.priority = priority)
        })?;
        fill(py, all, ("prizes", number), self.prizes.as_ref(), |stop, row| {
            only(row).map(|prize| stop.prize = (!prize.is_nan()).then_some(prize))
        })?;
        Ok(stops)
    }
}

#[pymethods]
impl Day {
    #[new]
    fn new(py: Python, json: &[u8]) -> PyResult<Self> {
        detached(py, || Ok(Self(Arc::new(DayFile::from_json(json)?))))
    }

    /// The day of this JSON, with these stops.
    #[staticmethod]
    fn with_stops(py: Python, json: &[u8], columns: Columns) -> PyResult<Self> {
        let mut file = briefly(py, || DayFile::from_json(json))?;
        file.day.stops = columns.stops(py)?;
        Ok(Self(Arc::new(file)))
    }

    fn to_json(&self, py: Python) -> PyResult<String> {
        detached(py, || Ok(self.0.to_json()))
    }

    /// A plan for this day in any format, as the JSON of a draft.
    fn read_draft(&self, py: Python, source: Source) -> PyResult<String> {
        detached(py, || {
            let draft = match &source {
                Source::Content(text) => {
                    io::parse_draft(&String::from_utf8_lossy(text), &self.0.day)
                }
                Source::Path(path) => io::read_draft(path, &self.0.day),
            };
            Ok(draft?.to_json())
        })
    }

    fn without_stop(&self, py: Python, id: &str) -> PyResult<Self> {
        let mut file = DayFile::clone(&self.0);
        detached(py, || file.remove_stop(id).map(|()| Self(Arc::new(file))))
    }

    fn stop_count(&self) -> usize {
        self.0.day.stops.len()
    }

    fn equals(&self, other: &Self) -> bool {
        let DayFile { day, warnings, legend, initial, .. } = &*other.0;
        let own = &*self.0;
        (day, warnings, legend, initial) == (&own.day, &own.warnings, &own.legend, &own.initial)
    }
}
