//! A sparse matrix laid out so that vector code needs no gather or scatter.
//!
//! Nearby stops have nearly the same candidates. So several form a block, one to a lane, with
//! one vector for each cluster that any of them may join.

use crate::cluster::Problem;
use ncfrs_core::vector::Vector;

/// The cost of a cluster that is not among a stop's candidates.
const FORBIDDEN: f32 = 1e6;
/// Stops lighter than this share of a vehicle move no price, and would make denormals.
const WEIGHTLESS: f64 = 1e-7;

/// A cache line of numbers.
#[derive(Clone, Copy, Default)]
#[repr(align(64))]
pub struct Wide([f32; 16]);

impl Vector for Wide {
    const LANES: usize = 16;

    #[inline(always)]
    fn lanes(&mut self) -> &mut [f32] {
        &mut self.0
    }
}

/// For each block, its clusters and a vector for each.
#[derive(Default)]
pub struct Blocks<V: Vector> {
    pub clusters: Vec<u32>,
    pub values: Vec<V>,
    /// Where each block's clusters end.
    pub ends: Vec<usize>,
}

impl<V: Vector> Blocks<V> {
    /// The costs, and each block's loads as shares of a vehicle.
    pub fn of_costs(problem: &Problem) -> (Self, Vec<V>) {
        let (mut blocks, mut masses) = (Self::default(), Vec::new());
        let mut slots = vec![usize::MAX; problem.cluster_count];
        for stops in problem.stops_by_locality().chunks(V::LANES) {
            let first = blocks.clusters.len();
            let mut mass = V::all(0.0);
            for (lane, &stop) in stops.iter().enumerate() {
                let share = problem.demands[stop] as f64 / problem.capacity.max(1) as f64;
                mass.lanes()[lane] = if share < WEIGHTLESS { 0.0 } else { share as f32 };
                for pair in problem.pairs(stop) {
                    let slot = &mut slots[problem.cluster(pair)];
                    if !(first..blocks.clusters.len()).contains(slot) {
                        *slot = blocks.clusters.len();
                        blocks.clusters.push(problem.clusters[pair]);
                        blocks.values.push(V::all(FORBIDDEN));
                    }
                    blocks.values[*slot].lanes()[lane] = problem.costs[pair];
                }
            }
            blocks.ends.push(blocks.clusters.len());
            masses.push(mass);
        }
        (blocks, masses)
    }

    /// Each block's clusters and vectors.
    #[inline(always)]
    pub fn iter(&self) -> impl Iterator<Item = (&[u32], &[V])> {
        self.ends.iter().scan(0, |start, &end| {
            let range = std::mem::replace(start, end)..end;
            Some((&self.clusters[range.clone()], &self.values[range]))
        })
    }

    pub fn clear(&mut self) {
        self.clusters.clear();
        self.values.clear();
        self.ends.clear();
    }
}
