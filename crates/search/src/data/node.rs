//! The number that the search gives a stop or the depot.

/// The search's own number for a node. Stops come first, from 0; the next number is the depot, and
/// those after it are the other places where vehicles start, end or reload.
pub type Node = u32;
