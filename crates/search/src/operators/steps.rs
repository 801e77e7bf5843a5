//! What annealing asks of the plain search and of the general one.

use crate::data::legs::Legs;
use crate::data::nodes::Node;
use crate::solution::current::Solution;
use crate::solution::penalty::PenaltyScale;

/// What a step works on.
pub struct Work<'s, 'a, L> {
    pub solution: &'s mut Solution<'a, L>,
    pub scale: &'s PenaltyScale,
    pub random: &'s mut fastrand::Rng,
}

/// How an unserved stop is put on a route.
#[derive(Clone, Copy)]
pub struct Insertion {
    /// Whether it may break no soft rule either.
    pub is_strict: bool,
    /// The only class that a new route may have, if not any.
    pub class: Option<u32>,
}

impl Insertion {
    pub const STRICT: Self = Self { is_strict: true, class: None };
}

/// The steps of a search, and the memory that they work in.
pub trait Steps<L: Legs>: Default + Send {
    /// Changes the routes around `seed`, if that makes them at most `allowance` worse.
    fn step(&mut self, work: &mut Work<L>, seed: Node, allowance: f64);

    /// A step with no ruin: puts an unserved stop's job into the cheapest position.
    fn insert(&mut self, work: &mut Work<L>, stop: Node, insertion: Insertion) -> bool;

    /// Makes the cheapest small move of `seed`, if the search has such and it costs at most
    /// `allowance`.
    fn local_move(&mut self, _work: &mut Work<L>, _seed: Node, _allowance: f64) {}
}
