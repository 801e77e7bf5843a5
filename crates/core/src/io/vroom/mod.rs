//! VROOM's input format, with its meaning kept.

mod fleet;
pub(super) mod input;
mod places;
mod schema;
