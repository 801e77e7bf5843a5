//! The ranges that the table of fields may name, and the errors for values outside them.

use super::Window;
use crate::error::{Error, Result};
use crate::limits::MAX_MAGNITUDE;

pub(super) fn amount(name: &str, value: f64) -> Result<()> {
    if (0.0..=MAX_MAGNITUDE).contains(&value) {
        return Ok(());
    }
    let shown = if value.abs() > MAX_MAGNITUDE { format!("{value:e}") } else { value.to_string() };
    Err(Error::invalid(format!(
        "{name} is {shown}; it must be a number from 0 to {MAX_MAGNITUDE:e}"
    )))
}

/// An amount, or infinity for no limit.
pub(super) fn limit(name: &str, value: f64) -> Result<()> {
    if value == f64::INFINITY { Ok(()) } else { amount(name, value) }
}

pub(super) fn positive(name: &str, value: f64) -> Result<()> {
    if (1e-18..=MAX_MAGNITUDE).contains(&value) {
        return Ok(());
    }
    Err(Error::invalid(format!("{name} is {value}; it must be a number above zero")))
}

pub(super) fn between(name: &str, value: f64, from: f64, to: f64) -> Result<()> {
    if (from..=to).contains(&value) {
        return Ok(());
    }
    Err(Error::invalid(format!("{name} is {value}; it must be from {from:e} to {to:e}")))
}

pub(super) fn window(name: &str, window: Window) -> Result<()> {
    let Window { start, end } = window;
    amount("start", start).and_then(|()| limit("end", end)).map_err(|error| error.within(name))?;
    if end < start {
        return Err(Error::invalid(format!("{name} ends at {end}, before it starts at {start}")));
    }
    Ok(())
}

pub(super) fn within_dimensions(name: &str, loads: &[f64], dimensions: usize) -> Result<()> {
    if loads.len() > dimensions {
        return Err(Error::invalid(format!(
            "{name} has {} dimensions, but vehicle capacities have {dimensions}",
            loads.len()
        )));
    }
    Ok(())
}

pub(super) fn at_most(name: &str, count: usize, limit: usize) -> Result<()> {
    if count > limit {
        return Err(Error::invalid(format!("the day has {count} {name}; the limit is {limit}")));
    }
    Ok(())
}

pub(super) fn one_of(name: &str, value: &str, values: &[&str]) -> Result<()> {
    if values.contains(&value) {
        return Ok(());
    }
    let values = values.join("\" or \"");
    Err(Error::invalid(format!("{name} is {value:?}; it must be \"{values}\"")))
}
