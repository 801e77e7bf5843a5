//! The sizes of a model, and the presets.

use clap::ValueEnum;
use ncfrs::internals::network::{Layout, Places, SoftPacking};
use serde::{Deserialize, Serialize};

use crate::ops::HEAD;

const REMOTE_LINKS: usize = 2;
const SKETCH_ROUNDS: usize = 2;
const SKETCH_CANDIDATES: usize = 6;

#[derive(Clone, Debug, PartialEq, Serialize, Deserialize)]
pub struct Architecture {
    pub layout: Layout,
    /// A multiple of 16, which is the width of a head.
    pub width: usize,
    pub feed_forward: usize,
    pub seed_layers: usize,
    pub cluster_layers: usize,
    /// Rounds in which each pair of a stop and a seed revises its cost. A model with geometry has
    /// at least one; a model without has none, and measures distances between embeddings.
    pub rounds: usize,
    pub pair_width: usize,
    /// Whether a pair is told how Algorithm 1 packed its stop. Models of release 1.0.0 are not.
    #[serde(default)]
    pub reads_claims: bool,
}

#[derive(Clone, Copy, Debug, PartialEq, ValueEnum)]
pub enum Preset {
    /// The general model's: 3+1 layers of width 64 on relative geometry
    General,
    /// 1+1 layers of width 32 on relative geometry, for trials
    Tiny,
    /// The paper's: 6+6 layers of width 128
    Paper,
    /// The paper's light model: 1+1 layers of width 128
    PaperLight,
}

/// What tells the model where a stop is.
#[derive(Clone, Copy, Debug, PartialEq, ValueEnum)]
pub enum Input {
    /// Distances between stops and to the depot
    Relative,
    /// Those, and the city's vocabulary
    RelativePsi,
    /// The city's vocabulary, as in the paper
    Psi,
    /// Coordinates, as in the paper
    Xy,
}

impl Input {
    pub fn needs_vocabulary(self) -> bool {
        matches!(self, Self::Psi | Self::RelativePsi)
    }
}

impl Preset {
    pub fn is_from_paper(self) -> bool {
        matches!(self, Self::Paper | Self::PaperLight)
    }

    pub fn usual_input(self) -> Input {
        if self.is_from_paper() { Input::Xy } else { Input::Relative }
    }
}

impl Architecture {
    /// `vocabulary` is the width of Psi, for the inputs that read it.
    pub fn new(preset: Preset, input: Input, vocabulary: usize) -> Self {
        let (width, feed_forward, seed_layers, cluster_layers, rounds) = match preset {
            Preset::General => (64, 128, 3, 1, 4),
            Preset::Tiny => (32, 32, 1, 1, 2),
            Preset::Paper => (128, 512, 6, 6, 4),
            Preset::PaperLight => (128, 512, 1, 1, 1),
        };
        let geometry = matches!(input, Input::Relative | Input::RelativePsi);
        let places = match input {
            Input::Relative => Places::None,
            Input::Xy => Places::Coordinates,
            Input::Psi | Input::RelativePsi => Places::Vocabulary(vocabulary),
        };
        let layout = if preset.is_from_paper() {
            let neighbour_ranks = (0..20).collect();
            Layout {
                geometry,
                places,
                neighbour_ranks,
                remote_links: 0,
                candidates: 16,
                packing: None,
            }
        } else {
            // The last slots skip neighbours, to see farther.
            let neighbour_ranks = (0..12).chain([13, 16, 19, 23]).collect();
            let packing = Some(SoftPacking { sharpness: 5.0, suppression: 7.0 });
            Layout { geometry, places, neighbour_ranks, remote_links: 0, candidates: 8, packing }
        };
        let rounds = if geometry { rounds } else { 0 };
        let (pair_width, reads_claims) = (32, false);
        let mut new = Self {
            layout,
            width,
            feed_forward,
            seed_layers,
            cluster_layers,
            rounds,
            pair_width,
            reads_claims,
        };
        new.add_newer_inputs();
        new
    }

    /// Gives a model with geometry what those of release 1.0.0 lack. Remote links take the slots of
    /// the farthest neighbours but one.
    pub fn add_newer_inputs(&mut self) {
        let Layout { geometry, neighbour_ranks: ranks, remote_links, .. } = &mut self.layout;
        self.reads_claims = *geometry;
        if *geometry && *remote_links == 0 && ranks.len() > REMOTE_LINKS {
            ranks.drain(ranks.len() - 1 - REMOTE_LINKS..ranks.len() - 1);
            *remote_links = REMOTE_LINKS;
        }
    }

    /// The same weights with the last rounds left out and fewer seeds a stop, if that saves any.
    /// Every round's plan is trained, so any may be the last.
    pub fn sketch(&self) -> Option<Self> {
        let candidates = self.layout.candidates.min(SKETCH_CANDIDATES);
        let layout = Layout { candidates, ..self.layout.clone() };
        (self.rounds > SKETCH_ROUNDS).then_some(Self { layout, rounds: SKETCH_ROUNDS, ..*self })
    }

    /// Whether these are sizes that the networks can be built with.
    pub fn is_sound(&self) -> bool {
        let widths = [self.width, self.feed_forward, self.pair_width];
        widths.iter().all(|&width| width.is_multiple_of(HEAD) && (HEAD..=4096).contains(&width))
            && self.seed_layers.max(self.cluster_layers).max(self.rounds) <= 64
            && self.layout.geometry == (self.rounds > 0)
            && self.layout.fault().is_none()
    }
}
