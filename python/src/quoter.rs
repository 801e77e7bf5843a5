//! Quotes for new orders. Orders, windows and quotes cross as JSON.

use ncfrs::internals::hosts::Desk;
use ncfrs::internals::io::Lossless;
use ncfrs::{Draft, Order, Quote, Window};
use pyo3::prelude::*;

use crate::call::detached;
use crate::city::City;
use crate::day::Day;
use crate::plan::Plan;

#[pyclass(frozen, module = "ncfrs._native")]
pub struct Quoter(Desk);

#[pymethods]
impl Quoter {
    #[new]
    fn new(py: Python, city: &City, day: &Day, draft: &str) -> PyResult<Self> {
        detached(py, || Desk::new(city.0.clone(), &day.0, &Draft::from_json(draft)?).map(Self))
    }

    fn quote(&self, py: Python, order: &str, count: usize) -> PyResult<String> {
        detached(py, || Ok(self.0.quote(&Order::from_text(order)?, count)?.to_text()))
    }

    fn quote_windows(&self, py: Python, order: &str, windows: &str) -> PyResult<String> {
        detached(py, || {
            let windows = Vec::<Window>::from_text(windows)?;
            Ok(self.0.quote_windows(&Order::from_text(order)?, &windows)?.to_text())
        })
    }

    fn accept(&self, py: Python, order: &str, quote: &str) -> PyResult<()> {
        detached(py, || self.0.accept(&Order::from_text(order)?, &Quote::from_text(quote)?))
    }

    fn plan(&self, py: Python) -> PyResult<Plan> {
        detached(py, || {
            let (file, plan) = self.0.snapshot();
            Ok(Plan { plan, file: file.into() })
        })
    }
}
