//! A city's habits.

use std::path::PathBuf;

use ncfrs::{CancelToken, Draft};
use pyo3::prelude::*;

use crate::call::{detached, watched};
use crate::city::{City, LoadRequest};
use crate::day::Day;

#[pyclass(frozen, module = "ncfrs._native")]
pub struct Habits(pub ncfrs::Habits);

#[pymethods]
impl Habits {
    #[new]
    fn new(py: Python, json: &[u8]) -> PyResult<Self> {
        detached(py, || ncfrs::Habits::from_json(json).map(Self))
    }

    #[staticmethod]
    fn load(py: Python, path: PathBuf) -> PyResult<Self> {
        detached(py, || ncfrs::Habits::load(path).map(Self))
    }

    /// Each day comes with the JSON of its draft.
    #[staticmethod]
    fn learn(
        py: Python,
        city: &City,
        past: Vec<(Py<Day>, String)>,
        earlier: Option<&Self>,
    ) -> PyResult<Self> {
        watched(py, &CancelToken::new(), None, |_| {
            let plans = past.iter().map(|(_, json)| Draft::from_json(json));
            let plans = plans.collect::<ncfrs::Result<Vec<_>>>()?;
            let days = past.iter().map(|(day, _)| &day.get().0.day);
            ncfrs::learn(&city.0, days.zip(&plans), earlier.map(|it| &it.0)).map(Self)
        })
    }

    #[staticmethod]
    fn learn_files(py: Python, path: PathBuf, request: LoadRequest) -> PyResult<Self> {
        watched(py, &CancelToken::new(), None, |_| request.loading()?.learn(&path).map(Self))
    }

    fn save(&self, py: Python, path: PathBuf) -> PyResult<()> {
        detached(py, || self.0.save(path))
    }

    fn to_json(&self, py: Python) -> String {
        py.detach(|| self.0.to_json())
    }

    fn report(&self) -> String {
        self.0.report()
    }

    fn day_count(&self) -> usize {
        self.0.day_count()
    }

    fn method(&self) -> &'static str {
        self.0.method().name()
    }

    fn passed_over(&self) -> &[String] {
        self.0.passed_over()
    }
}
