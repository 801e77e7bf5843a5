//! Makes a geography and a day of a file's contents and the caller's options.

mod bases;
mod day;
mod depot;
mod loads;
mod locations;
mod loose;
mod matrices;
mod periods;
mod replan;
mod shipments;
mod times;
mod whole;
