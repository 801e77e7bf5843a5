//! Days, plans and options as JSON that gives back an equal value, with no city at hand.

pub(super) mod document;
pub(super) mod fields;
mod objects;
pub(super) mod value;
