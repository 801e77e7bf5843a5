//! Reads one member of a JSON object, and names it in an error.

use crate::error::Result;
use crate::io::contents::Contents;
use crate::io::json::record::refuse_unless_declared;
use crate::io::json::scalar::{Scalar, Scalars};
use crate::io::values::value::Value;
use crate::problem::Window;

/// The JSON of one item of a list of records.
pub trait Item {
    type Value;

    /// `number` counts the items from 1, and `version` is the one that the file declares.
    fn read(&self, number: usize, version: u64, contents: &mut Contents) -> Result<Self::Value>;
}

/// Each field has its name, the version that brought it, and whether the file gives it.
pub fn refuse_undeclared(version: u64, fields: &[(&str, u64, bool)]) -> Result<()> {
    let mut given = fields.iter().filter(|(.., is_given)| *is_given);
    given.try_for_each(|&(name, since, _)| refuse_unless_declared(name, since, version))
}

/// A blank is a value that is left out.
pub fn scalar(
    name: &str,
    given: Option<&Scalar>,
    read: impl FnOnce(Value) -> Result<()>,
) -> Result<()> {
    let value = given.map(Scalar::value).filter(|value| !value.text.is_empty());
    value.map_or(Ok(()), read).map_err(|error| error.within(name))
}

pub fn array(
    name: &str,
    given: Option<&Scalars>,
    read: impl FnOnce(&Scalars) -> Result<()>,
) -> Result<()> {
    given.map_or(Ok(()), read).map_err(|error| error.within(name))
}

pub fn windows(name: &str, spans: &[Scalars], contents: &mut Contents) -> Result<Vec<Window>> {
    let windows = spans.iter().map(|span| span.window(&mut contents.clock));
    windows.collect::<Result<_>>().map_err(|error| error.within(name))
}

/// `noun` is what one of the items is called.
pub fn objects<T: Item>(
    noun: &str,
    items: &[T],
    version: u64,
    contents: &mut Contents,
) -> Result<Vec<T::Value>> {
    let read = |(number, item): (usize, &T)| {
        let value = item.read(number, version, contents);
        value.map_err(|error| error.within(format_args!("{noun} {number}")))
    };
    (1..).zip(items).map(read).collect()
}
