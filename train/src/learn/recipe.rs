//! How a model is trained.

use serde::{Deserialize, Serialize};

use super::optimiser::Method;
use crate::net::Preset;

/// When a run ends. The learning rate falls to 0 by then.
#[derive(Clone, Copy, Debug, PartialEq, Serialize, Deserialize)]
#[serde(rename_all = "kebab-case")]
pub enum Length {
    Steps(u64),
    /// Wall time, summed over all resumptions.
    Seconds(f64),
}

#[derive(Clone, Debug, PartialEq, Serialize, Deserialize)]
pub struct Recipe {
    pub seed: u64,
    pub length: Length,
    pub method: Method,
    pub learning_rate: f32,
    pub weight_decay: f32,
    /// A step takes days until they hold this many stops.
    pub batch_stops: usize,
    pub dropout: f32,
    /// Whether the result is the mean of the weights over the run's second half.
    pub average: bool,
    pub contrastive_weight: f32,
    pub bce_weight: f32,
    /// The share of days that are cut down to some of their routes.
    pub crop_share: f32,
    /// The share of days whose seeds are Algorithm 1's own, matched to the plan's routes.
    pub own_seed_share: f32,
}

impl Recipe {
    pub fn new(preset: Preset, length: Length, seed: u64) -> Self {
        let ours = Self {
            seed,
            length,
            method: Method::Muon,
            learning_rate: 0.004,
            weight_decay: 0.05,
            batch_stops: 2000,
            dropout: 0.0,
            average: false,
            contrastive_weight: 0.3,
            bce_weight: 0.05,
            crop_share: 0.5,
            own_seed_share: 0.0,
        };
        if !preset.is_from_paper() {
            return ours;
        }
        // Appendix E.
        Self {
            method: Method::AdamW,
            learning_rate: 0.006,
            weight_decay: 0.01,
            batch_stops: 25_600,
            dropout: 0.1,
            average: true,
            contrastive_weight: 0.05,
            bce_weight: 1.0,
            crop_share: 0.0,
            own_seed_share: 0.0,
            ..ours
        }
    }
}

impl Length {
    /// How much of the run is over, from 0 to 1.
    pub fn share(self, steps: u64, seconds: f64) -> f64 {
        match self {
            Self::Steps(all) => steps as f64 / all.max(1) as f64,
            Self::Seconds(all) => seconds / all,
        }
        .min(1.0)
    }
}
