//! JSON: ncfrs's own days, cities and fleets, and LoggiBUD days.

pub(super) mod city;
pub(super) mod day;
pub(super) mod fleet;
pub(super) mod grid;
pub(super) mod loggibud;
pub(super) mod outline;
pub(super) mod record;
pub(super) mod scalar;
mod shipments;
pub(super) mod syntax;
