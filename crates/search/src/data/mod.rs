//! The day as the search reads it. Nothing here changes during a solve, but for the chain.

pub mod chain;
pub mod class;
pub mod eight;
pub mod fleet;
pub mod jobs;
pub mod legs;
pub mod nodes;
pub mod rounded;
pub mod table;
pub mod task;
pub mod tuning;
pub mod vehicle;
