//! `export`.

use std::path::PathBuf;

use anyhow::{Context, Result, ensure};
use clap::Args;
use ncfrs::internals::network::SoftPacking;

use super::{count, name_of, positive};
use crate::blueprint::Blueprint;
use crate::learn::Checkpoint;
use crate::net::{Architecture, Preset};

/// Writes a run's latest checkpoint, or an untrained model, as a bundle
#[derive(Args)]
pub struct Export {
    /// The run's folder
    #[arg(required_unless_present = "untrained")]
    run: Option<PathBuf>,
    /// The bundle's folder
    #[arg(short, long, value_name = "BUNDLE")]
    output: PathBuf,
    /// Exports random weights of this preset, to compare with
    #[arg(long, value_enum, value_name = "PRESET", conflicts_with = "run")]
    untrained: Option<Preset>,
    /// The name that plans report [default: the bundle folder's]
    #[arg(long)]
    name: Option<String>,
    /// Seeds that each stop is offered [default: as in training]
    #[arg(long, value_parser = count)]
    candidates: Option<usize>,
    /// How softly Algorithm 1 packs [default: as in training]
    #[arg(long, num_args = 2, value_names = ["SHARPNESS", "SUPPRESSION"], value_parser = positive)]
    packing: Vec<f64>,
    /// Packs whole stops in Algorithm 1, as the paper does
    #[arg(long, conflicts_with = "packing")]
    whole_packing: bool,
}

impl Export {
    pub fn run(self) -> Result<()> {
        let mut model = match self.untrained {
            Some(preset) => Blueprint::new(Architecture::new(preset, preset.usual_input(), 0), 1)?,
            None => Checkpoint::load(&self.run.context("name a run")?)?.into_model(),
        };
        let layout = &mut model.architecture.layout;
        layout.candidates = self.candidates.unwrap_or(layout.candidates);
        if let [sharpness, suppression] = self.packing[..] {
            let (sharpness, suppression) = (sharpness as f32, suppression as f32);
            layout.packing = Some(SoftPacking { sharpness, suppression });
        }
        layout.packing = layout.packing.filter(|_| !self.whole_packing);
        ensure!(
            layout.fault().is_none(),
            "--{} is out of range",
            layout.fault().unwrap_or_default()
        );
        model.export(&self.name.unwrap_or_else(|| name_of(&self.output)), &self.output)?;
        println!("{} holds {} weights", self.output.display(), model.weight_count());
        Ok(())
    }
}
