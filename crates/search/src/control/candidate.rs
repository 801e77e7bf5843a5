//! A plan that competes to be the result.

use crate::solution::stored::StoredSolution;

/// A valid plan, and the index of the start that it comes from.
pub struct Candidate {
    pub start: usize,
    pub solution: StoredSolution,
}
