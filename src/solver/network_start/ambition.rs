//! How much work goes into the network's plan.

use crate::cluster::Effort;
use crate::network::{Depth, Grain, Network};
use ncfrs_core::options::Options;
use ncfrs_core::problem::{Decoder, Mode};

/// What each stage is asked for.
#[derive(Clone, Copy)]
pub struct Ambition {
    /// `None` shows the network every stop.
    pub grain: Option<Grain>,
    pub depth: Depth,
    pub effort: Effort,
    /// Whether other fleet sizes and seeds are tried after the first.
    pub revises: bool,
}

impl Ambition {
    /// A search does more with the time than another fleet size or a better tour would, so its
    /// start is only a sketch, unless the caller asks for a decoder or samples.
    pub fn new(network: &Network, options: &Options) -> Self {
        let is_sketch = options.mode == Mode::Refine
            && options.samples == 1
            && options.decoder == Decoder::Round;
        let (grain, depth, effort) = match is_sketch {
            true => (Grain::COARSE, Depth::Sketch, Effort::Quick),
            false => (Grain::FINE, Depth::Whole, Effort::Thorough),
        };
        let revises = !is_sketch && !options.single_decode;
        Self { grain: network.reads_geometry().then_some(grain), depth, effort, revises }
    }
}
