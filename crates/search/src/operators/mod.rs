//! The moves. Each takes the parts of a search that it needs.

mod bins;
mod draw;
mod gather;
pub mod jobs;
pub mod local_move;
mod order;
pub mod rebuild;
mod recreate;
pub mod repack;
mod ruin;
pub mod ruin_recreate;
mod strings;
mod tail_exchange;
pub mod timed;
mod vehicle_change;

pub use draw::Chance;
