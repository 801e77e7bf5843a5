//! VROOM's input format, with its meaning kept.

pub(super) mod fleet;
pub(super) mod input;
pub(super) mod lenient;
mod places;
pub(super) mod schema;
pub(super) mod strict;
