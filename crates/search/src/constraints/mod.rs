//! The exact analysis of a route, and the rules that it is made of.
//!
//! Loads are soft: the search may break them at a penalty. So are missing roads, on a day where
//! some way is known to reach every stop, and windows, on a day with simple times. All other rules are hard.

pub mod approval;
pub mod composition;
pub mod duration;
mod earlier;
mod lateness;
mod on_board;
pub mod sequence;
