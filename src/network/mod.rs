//! The two transformers: their inputs, and running them.
//!
//! The trainer builds its inputs and picks its seeds with this same code.

mod coordinates;
mod encoding;
mod features;
mod geometry;
mod graphs;
mod groups;
mod habits;
mod inputs;
mod join;
mod links;
mod meeting;
mod offers;
mod outputs;
mod packing;
mod regions;
mod remote;
mod run;
mod seeds;
mod slots;
mod tile;

pub use coordinates::coordinates;
pub use encoding::Encoding;
pub use features::NodeFeatures;
pub use geometry::{Geometry, PAIR_FEATURES};
pub use graphs::Depth;
pub use groups::{Grain, Groups};
pub use habits::{CANDIDATES as HABIT_CANDIDATES, HabitInputs, NEAR as HABIT_NEIGHBOURS, SHARES};
pub use inputs::{Entries, FLEETS, Rows, Sheet};
pub use links::Links;
pub use meeting::Meeting;
pub use offers::Offers;
pub use outputs::{COSTS, SEED_OUTPUTS};
pub use packing::Seeds;
pub use run::Network;
pub use seeds::{Heads, LATENT_WIDTH, NOISE_SCALE, Pools, SeedChoice, TEMPERATURE, gumbel};
pub use tile::{TILE_STOPS, Tile};

use ncfrs_core::problem::Node;

/// For each stop, the same number of seeds that it may join, and the cost of joining each.
#[derive(Clone, Debug)]
pub struct Candidates {
    /// The seeds' nodes. A cluster's number is its seed's index here.
    pub seeds: Vec<Node>,
    /// Candidates a stop: distinct, and at most `seeds.len()`.
    pub width: usize,
    /// Cluster numbers; those of node `n` start at `(n - 1) * width`.
    pub clusters: Vec<u32>,
    /// The latent distance of each, from 0 to 2.
    pub costs: Vec<f32>,
}
