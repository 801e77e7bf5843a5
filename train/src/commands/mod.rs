//! The subcommands, and the flags that several of them share.

pub mod city;
pub mod days;
pub mod eval;
pub mod export;
pub mod habits;
pub mod train;

use std::path::{Path, PathBuf};
use std::time::Duration;

use anyhow::{Result, bail};
use burn::tensor::Device;
use clap::{Args, ValueEnum};
use ncfrs::Model;
use ncfrs::io::ReadOptions;

/// How files are read, as in `ncfrs solve`.
#[derive(Args, Clone, Debug)]
pub struct ReadFlags {
    /// How each leg is rounded: nearest, none or dimacs
    #[arg(long)]
    rounding: Option<String>,
    /// What a vehicle holds, where the days do not say
    #[arg(long, value_name = "Q", value_parser = positive)]
    pub capacity: Option<f64>,
    /// The depot's id or position, where the files do not say
    #[arg(long, allow_hyphen_values = true)]
    depot: Option<String>,
    /// Road distances between the locations
    #[arg(long, value_name = "FILE")]
    distances: Option<PathBuf>,
}

impl ReadFlags {
    pub fn options(&self) -> Result<ReadOptions> {
        let mut options = ReadOptions::default();
        if let Some(rounding) = &self.rounding {
            options.set("rounding", rounding)?;
        }
        options.capacity = self.capacity.map(|capacity| vec![capacity]);
        (options.depot, options.distances) = (self.depot.clone(), self.distances.clone());
        Ok(options)
    }
}

#[derive(Clone, Copy, Debug, Default, ValueEnum)]
pub enum Backend {
    #[default]
    Cpu,
    /// NVIDIA; needs the cargo feature `cuda`
    Cuda,
    /// AMD; needs the cargo feature `rocm`
    Rocm,
    /// Vulkan, Metal or DirectX; needs the cargo feature `wgpu`
    Wgpu,
}

impl Backend {
    pub fn device(self) -> Result<Device> {
        Ok(match self {
            Self::Cpu => Device::flex(),
            #[cfg(feature = "cuda")]
            Self::Cuda => Device::cuda(0),
            #[cfg(feature = "rocm")]
            Self::Rocm => Device::rocm(0),
            #[cfg(feature = "wgpu")]
            Self::Wgpu => Device::wgpu(burn::tensor::DeviceKind::DefaultDevice),
            #[allow(unreachable_patterns)]
            other => {
                let feature = format!("{other:?}").to_lowercase();
                bail!("this build has no {feature} device; build with `--features {feature}`")
            }
        })
    }
}

/// A bundle's folder, or the word `general`.
fn open_model(path: &Path) -> Result<Model> {
    Ok(if path == "general" && !path.exists() { Model::general()? } else { Model::load(path)? })
}

/// A bundle is named after its folder.
fn name_of(folder: &Path) -> String {
    folder.file_name().map_or("model".into(), |name| name.to_string_lossy().into_owned())
}

fn positive(text: &str) -> Result<f64, String> {
    let number = text.parse().ok().filter(|&number| number > 0.0 && number < 1e15);
    number.ok_or_else(|| "it must be a number above 0".to_owned())
}

fn count(text: &str) -> Result<usize, String> {
    let number = text.parse().ok().filter(|number| (1..=10_000_000).contains(number));
    number.ok_or_else(|| "it must be a whole number from 1 to 10,000,000".to_owned())
}

fn share(text: &str) -> Result<f32, String> {
    let number = text.parse().ok().filter(|number| (0.0..=1.0).contains(number));
    number.ok_or_else(|| "it must be a number from 0 to 1".to_owned())
}

fn minutes(text: &str) -> Result<Duration, String> {
    positive(text).map(|minutes| Duration::from_secs_f64(60.0 * minutes.min(1e7)))
}
