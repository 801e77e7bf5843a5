//! Days to learn from, and their plans.

pub mod addresses;
pub mod day;
pub mod draw;
pub mod generate;
pub mod label;
mod layouts;
pub mod past;
mod roads;
pub mod set;
