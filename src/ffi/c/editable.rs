//! Handles that setters change.

use super::pointers::{NONE, required};
use crate::ffi::codes::{Coded, ncfrs_status};
use crate::ffi::guard;
use ncfrs_core::error::{Error, Result};

/// A value and the first failure of a setter, which every later use of the value reports.
/// So a caller may leave setters unchecked, and still no rule is dropped in silence.
#[derive(Clone, Default)]
pub struct Editable<T> {
    value: T,
    fault: Option<Error>,
}

impl<T> Editable<T> {
    pub fn new(value: T) -> Self {
        Self { value, fault: None }
    }

    /// The value, if every setter succeeded.
    pub fn get(&self) -> Result<&T> {
        self.fault.clone().map_or(Ok(&self.value), Err)
    }

    /// The value as far as it could be set.
    pub fn peek(&self) -> &T {
        &self.value
    }

    pub fn into_value(self) -> Result<T> {
        self.fault.map_or(Ok(self.value), Err)
    }
}

/// A C type that wraps an [`Editable`].
pub trait Handle {
    type Value;

    fn editable(&mut self) -> &mut Editable<Self::Value>;
}

/// Makes a tuple struct around an `Editable` a [`Handle`].
macro_rules! handle {
    ($handle:ty, $value:ty) => {
        impl super::editable::Handle for $handle {
            type Value = $value;

            fn editable(&mut self) -> &mut Editable<$value> {
                &mut self.0
            }
        }
    };
}
pub(super) use handle;

fn change<H: Handle, R>(
    handle: Option<&mut H>,
    work: impl FnOnce(&mut H::Value) -> Result<R>,
) -> Result<R> {
    let Editable { value, fault } = required(handle, "the handle")?.editable();
    guard::catch(|| work(value)).inspect_err(|error| {
        fault.get_or_insert_with(|| error.clone());
    })
}

/// The body of a setter that may fail.
pub fn edit<H: Handle>(
    handle: Option<&mut H>,
    work: impl FnOnce(&mut H::Value) -> Result<()>,
) -> ncfrs_status {
    change(handle, work).map_or_else(|error| error.kind().code(), |()| ncfrs_status::NCFRS_OK)
}

/// The body of a setter that takes any value.
pub fn set<H: Handle>(handle: Option<&mut H>, work: impl FnOnce(&mut H::Value)) -> ncfrs_status {
    edit(handle, |value| {
        work(value);
        Ok(())
    })
}

/// The body of a function that adds an item and returns its index.
pub fn add<H: Handle>(
    handle: Option<&mut H>,
    work: impl FnOnce(&mut H::Value) -> Result<usize>,
) -> usize {
    change(handle, work).unwrap_or(NONE)
}

/// Appends an item, and returns its index.
pub fn push<T>(items: &mut Vec<T>, item: T) -> usize {
    items.push(item);
    items.len() - 1
}

/// The item that a setter names.
pub fn item<'a, T>(items: &'a mut [T], index: usize, name: &str) -> Result<&'a mut T> {
    let count = items.len();
    items.get_mut(index).ok_or_else(|| {
        let index = if index == NONE { "NCFRS_NONE".to_owned() } else { index.to_string() };
        Error::invalid(format!("there is no {name} {index}: there are {count}, counted from 0"))
    })
}
