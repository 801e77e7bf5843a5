//! The places that a vehicle type names. They stay ids until the day is assembled.

use crate::io::values::value::Value;
use crate::problem::{Place, Terminal};

/// Whether a start or an end says that there is none. Elsewhere the word is a missing value.
pub fn is_none(value: Value) -> bool {
    value.text.eq_ignore_ascii_case("none")
}

pub fn terminal(value: Value) -> Terminal {
    if is_none(value) {
        Terminal::None
    } else {
        Terminal::At(Place::LocationId(value.text.to_owned()))
    }
}

pub fn places(ids: Vec<String>) -> Vec<Place> {
    ids.into_iter().map(Place::LocationId).collect()
}
