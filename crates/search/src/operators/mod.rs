//! The moves. Each takes the parts of a search that it needs.

mod bins;
mod draw;
pub mod general;
mod order;
pub mod plain;
pub mod rebook;
pub mod rebuild;
pub mod repack;
pub mod steps;
mod strings;

pub use draw::Chance;
