//! `ncfrs._native`, which the Python package wraps. `_native.pyi` has its signatures.
//!
//! Cities, days and plans stay in Rust. Arrays cross as buffers, and other values as JSON.

mod call;
mod city;
mod day;
mod habits;
mod plan;
mod quoter;

use std::ffi::OsString;

use ncfrs::{Draft, Options};
use pyo3::prelude::*;

/// Options as this release writes them.
#[pyfunction]
fn options_json(py: Python, json: &[u8]) -> PyResult<String> {
    call::briefly(py, || Ok(Options::from_json(json)?.to_json()))
}

/// The same for a draft, or for the routes of a JSON plan.
#[pyfunction]
fn draft_json(py: Python, json: &[u8]) -> PyResult<String> {
    call::detached(py, || Ok(Draft::from_json(json)?.to_json()))
}

#[pyfunction]
fn run_command(py: Python, arguments: Vec<OsString>) -> u8 {
    py.detach(|| ncfrs_cli::run(arguments))
}

#[pyfunction]
fn run_vroom(py: Python, arguments: Vec<OsString>) -> u8 {
    py.detach(|| ncfrs_cli::run_vroom(arguments))
}

#[pymodule]
fn _native(module: &Bound<PyModule>) -> PyResult<()> {
    module.add("VERSION", ncfrs::VERSION)?;
    module.add_class::<call::CancelToken>()?;
    module.add_class::<city::City>()?;
    module.add_class::<day::Day>()?;
    module.add_class::<habits::Habits>()?;
    module.add_class::<plan::Plan>()?;
    module.add_class::<quoter::Quoter>()?;
    module.add_function(wrap_pyfunction!(options_json, module)?)?;
    module.add_function(wrap_pyfunction!(draft_json, module)?)?;
    module.add_function(wrap_pyfunction!(run_vroom, module)?)?;
    module.add_function(wrap_pyfunction!(run_command, module)?)
}
