//! What the library must know about a model in order to feed its graphs.

use serde::{Deserialize, Serialize};

/// How many neighbours a stop the network needs.
pub const NEIGHBOURS: usize = 24;
/// The most seeds that a stop may be offered.
const MAX_CANDIDATES: usize = 64;
const MAX_VOCABULARY_WIDTH: usize = 1024;

/// How a model is told where its stops are, beyond their distances.
#[derive(Clone, Copy, Debug, PartialEq, Serialize, Deserialize)]
#[serde(rename_all = "kebab-case")]
pub enum Places {
    /// It is not.
    None,
    /// By (x, y), scaled into the unit square.
    Coordinates,
    /// By each location's vector of this width: the paper's Psi.
    Vocabulary(usize),
}

/// Algorithm 1 with shares: a seed's vehicle takes a part of each stop, not all of it or nothing.
#[derive(Clone, Copy, Debug, PartialEq, Serialize, Deserialize)]
pub struct SoftPacking {
    /// How steeply a stop's share rises with its similarity to the seed.
    pub sharpness: f32,
    /// How far the log of what is left of a stop lowers its seed logit.
    pub suppression: f32,
}

/// The shape of a model's inputs.
#[derive(Clone, Debug, PartialEq, Serialize, Deserialize)]
pub struct Layout {
    /// Whether it reads the relative geometry, or demands and places alone.
    pub geometry: bool,
    /// Whether and how it reads places.
    pub places: Places,
    /// For each attention slot, which nearest neighbour fills it, counted from 0.
    pub neighbour_ranks: Vec<usize>,
    /// Further slots, each for a remote stop whose route might pass by. Release 1.0.0 had none.
    #[serde(default)]
    pub remote_links: usize,
    /// How many seeds each stop is offered.
    pub candidates: usize,
    /// `None` is Algorithm 1 as the paper has it.
    pub packing: Option<SoftPacking>,
}

impl Layout {
    /// Attention slots a node.
    pub fn slots(&self) -> usize {
        self.neighbour_ranks.len() + self.remote_links
    }

    /// What is out of range, if anything is.
    pub fn fault(&self) -> Option<&'static str> {
        let sound = |value: f32| value > 0.0 && value <= 100.0;
        if !(1..=NEIGHBOURS).contains(&self.neighbour_ranks.len())
            || self.neighbour_ranks.iter().any(|&rank| rank >= NEIGHBOURS)
        {
            Some("neighbour_ranks")
        } else if self.remote_links > NEIGHBOURS {
            Some("remote_links")
        } else if !(1..=MAX_CANDIDATES).contains(&self.candidates) {
            Some("candidates")
        } else if matches!(self.places, Places::Vocabulary(width) if !(1..=MAX_VOCABULARY_WIDTH).contains(&width))
        {
            Some("places")
        } else if self.packing.is_some_and(|it| !sound(it.sharpness) || !sound(it.suppression)) {
            Some("packing")
        } else {
            None
        }
    }
}
