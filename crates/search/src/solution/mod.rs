//! The plan that a search works on, its changes, and the best so far.

pub mod best;
pub mod copies;
pub mod copy;
pub mod current;
pub mod edits;
pub mod improvement;
pub mod penalty;
pub mod rewrite;
pub mod routes;
pub mod stored;
pub mod totals;
pub mod unserved;
