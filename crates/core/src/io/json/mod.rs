//! JSON: ncfrs's own days, cities, fleets and plans, and LoggiBUD days.

pub(super) mod city;
pub(super) mod day;
pub(super) mod draft;
pub(super) mod fleet;
pub(super) mod grid;
pub(super) mod loggibud;
mod members;
#[rustfmt::skip]
mod objects;
pub(super) mod outline;
mod profile;
pub(super) mod record;
mod replan;
pub(super) mod scalar;
mod shipments;
pub(super) mod step;
pub(super) mod syntax;
