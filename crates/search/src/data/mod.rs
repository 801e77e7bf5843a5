//! The day as the search reads it. Nothing here changes during a solve, but for the chain.

pub mod chain;
pub mod class;
mod distance_cost;
pub mod eight;
pub mod fleet;
pub mod goods;
pub mod habits;
pub mod jobs;
mod lateness;
pub mod legs;
mod node;
pub mod nodes;
pub mod preferences;
pub mod rounded;
pub mod spread;
pub mod table;
pub mod task;
pub mod ties;
pub mod tuning;
mod unloading;
pub mod vehicle;
