//! The stops that the current plan leaves out, and one step's changes to them.

use super::routes::{Home, Routes, UNSERVED};
use crate::data::legs::Legs;
use crate::data::nodes::{Node, Nodes};

/// A step retries at most this many unserved stops near its seed, and one from anywhere.
pub const RETRIES: usize = 4;

/// An unserved stop's `Home::position` is its index here.
#[derive(Default)]
pub struct Unserved {
    stops: Vec<Node>,
    /// The sum of their importance.
    pub missed: i128,
    /// The sum of their prizes, in the user's unit.
    pub prizes: f64,
    /// Those that this step tries again.
    pub retried: Vec<Node>,
    /// The stops that this step could not place.
    pub dropped: Vec<Node>,
    /// The retried stops' indices, rising.
    indices: Vec<usize>,
}

impl Unserved {
    pub fn stops(&self) -> &[Node] {
        &self.stops
    }

    pub fn reset<L: Legs>(&mut self, stops: &[Node], routes: &mut Routes<L>) {
        *self = Self { dropped: stops.to_vec(), ..Self::default() };
        self.end_step(true, routes);
    }

    /// Picks some to try again, and adds them to `loose`.
    #[inline]
    pub fn retry_near<L: Legs>(
        &mut self,
        seed: Node,
        routes: &Routes<L>,
        random: &mut fastrand::Rng,
        loose: &mut Vec<Node>,
    ) {
        if self.stops.is_empty() {
            return;
        }
        let near =
            std::iter::once(&seed).chain(routes.nodes.near(seed)).map(|&stop| routes.home(stop));
        let left_out = near.filter(|home| home.slot == UNSERVED).map(|home| home.position as usize);
        self.indices.extend(left_out.take(random.usize(1..=RETRIES)));
        self.indices.push(random.usize(..self.stops.len()));
        self.indices.sort_unstable();
        self.indices.dedup();
        self.retried.extend(self.indices.iter().map(|&at| self.stops[at]));
        loose.extend(&self.retried);
    }

    /// Adds an unserved stop to those that this step tries again.
    pub fn retry<L: Legs>(&mut self, stop: Node, routes: &Routes<L>) {
        let index = routes.home(stop).position as usize;
        self.indices.insert(self.indices.partition_point(|&other| other < index), index);
        self.retried.push(stop);
    }

    /// Takes a stop off the list, between steps, for the caller to put on a route.
    pub fn forget<L: Legs>(&mut self, stop: Node, routes: &mut Routes<L>) {
        self.indices.push(routes.home(stop).position as usize);
        self.end_step(true, routes);
    }

    /// The importance that this step loses, less what it wins.
    #[inline]
    pub fn change(&self, nodes: &Nodes) -> f64 {
        if self.retried.is_empty() && self.dropped.is_empty() {
            return 0.0;
        }
        let sum = |stops: &[Node]| stops.iter().map(|&stop| nodes.importance(stop)).sum::<i128>();
        (sum(&self.dropped) - sum(&self.retried)) as f64
    }

    #[inline]
    pub fn end_step<L: Legs>(&mut self, accepted: bool, routes: &mut Routes<L>) {
        if accepted {
            for &at in self.indices.iter().rev() {
                let stop = self.stops.swap_remove(at);
                self.missed -= routes.nodes.importance(stop);
                self.prizes -= routes.nodes.prize(stop).unwrap_or(0.0);
                if let Some(&moved) = self.stops.get(at) {
                    routes.homes[moved as usize].position = at as u32;
                }
            }
            for &stop in &self.dropped {
                routes.homes[stop as usize] =
                    Home { slot: UNSERVED, position: self.stops.len() as u32 };
                self.stops.push(stop);
                routes.supersede_alternatives(stop);
                self.missed += routes.nodes.importance(stop);
                self.prizes += routes.nodes.prize(stop).unwrap_or(0.0);
            }
        }
        self.indices.clear();
        self.retried.clear();
        self.dropped.clear();
    }
}
