//! Days to learn from, and their plans.

pub mod day;
pub mod draw;
pub mod generate;
pub mod label;
mod layouts;
pub mod past;
pub mod set;
