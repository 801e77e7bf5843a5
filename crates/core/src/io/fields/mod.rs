//! The fields of stops and vehicles: their names, their other names, how each is read, and which
//! unknown ones are refused. Every reader takes these from here.

#[rustfmt::skip]
pub(super) mod columns;
pub(super) mod content;
pub(super) mod heading;
pub(super) mod naming;
pub(super) mod places;
pub(super) mod rules;
#[rustfmt::skip]
pub(super) mod shipment;
pub(super) mod stop;
pub(super) mod vehicle;
pub(super) mod words;
