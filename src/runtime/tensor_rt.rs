//! TensorRT's options, its engine cache, and what its log tells.

use std::ffi::OsStr;
use std::path::PathBuf;

use ort::ep;
use sha2::{Digest, Sha256};

use super::{RuntimeOptions, ShapeRange, cache};
use ncfrs_core::error::{Error, ErrorKind, Result};
use ncfrs_core::problem::Provider;

/// The only way to turn TF32 off: ONNX Runtime has no option for it.
const TF32_VARIABLE: &str = "NVIDIA_TF32_OVERRIDE";

/// Whether the provider may multiply with ten bits of mantissa.
pub fn rounds_to_tf32(provider: Provider) -> bool {
    provider == Provider::TensorRt
        && std::env::var_os(TF32_VARIABLE).is_none_or(|value| value != "0")
}

/// Whether TensorRT left the whole graph to the next provider, which ONNX Runtime only logs.
pub fn took_nothing(log: &[String]) -> bool {
    log.iter().any(|line| line.contains("No graph will run on TensorRT"))
}

/// TensorRT with one engine for all sizes of day, kept on disk.
pub fn provider(
    onnx: &[u8],
    shapes: &[ShapeRange],
    options: &RuntimeOptions,
) -> Result<ep::TensorRT> {
    let mut provider = ep::TensorRT::default();
    if !shapes.is_empty() {
        provider = provider
            .with_profile_min_shapes(profile(shapes, |range| &range.smallest))
            .with_profile_opt_shapes(profile(shapes, |range| &range.usual))
            .with_profile_max_shapes(profile(shapes, |range| &range.largest));
    }
    let Some(folder) = options.engine_cache.clone().or_else(default_engine_cache) else {
        return Ok(provider);
    };
    let folder = folder.join(cache_key(onnx, shapes, std::env::var_os(TF32_VARIABLE).as_deref()));
    std::fs::create_dir_all(&folder).map_err(|cause| {
        let message = format!("cannot make the engine cache {}: {cause}", folder.display());
        Error::new(ErrorKind::Io, message)
    })?;
    Ok(provider
        .with_engine_cache(true)
        .with_engine_cache_path(folder.display())
        .with_timing_cache(true)
        .with_timing_cache_path(folder.display()))
}

/// An engine holds the weights and loads only under the TF32 setting that it was built with, but
/// TensorRT's own key has neither.
fn cache_key(onnx: &[u8], shapes: &[ShapeRange], tf32: Option<&OsStr>) -> String {
    let settings = format!("{} {tf32:?}", profile(shapes, |range| &range.largest));
    let digest = Sha256::new().chain_update(onnx).chain_update(settings).finalize();
    format!("{digest:x}")[..16].to_owned()
}

fn default_engine_cache() -> Option<PathBuf> {
    let library = cache::library(std::env::consts::OS, std::env::consts::ARCH)?;
    Some(library.parent()?.with_file_name("tensorrt"))
}

/// Shapes as TensorRT's options spell them: `nodes:101x8,pairs:101x20x6`.
fn profile(shapes: &[ShapeRange], pick: impl Fn(&ShapeRange) -> &[usize]) -> String {
    let spell = |range| {
        let sizes: Vec<String> = pick(range).iter().map(usize::to_string).collect();
        format!("{}:{}", range.name, sizes.join("x"))
    };
    shapes.iter().map(spell).collect::<Vec<_>>().join(",")
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn profiles_are_spelt_as_tensor_rt_reads_them() {
        let range = |name, largest: &[usize]| ShapeRange {
            name,
            smallest: Vec::new(),
            usual: Vec::new(),
            largest: largest.to_vec(),
        };
        let shapes = [range("nodes", &[101, 8]), range("seeds", &[12])];
        assert_eq!(profile(&shapes, |range| &range.largest), "nodes:101x8,seeds:12");
    }

    #[test]
    fn engines_of_other_weights_or_another_precision_are_cached_apart() {
        let usual = cache_key(b"weights", &[], None);
        assert_eq!(usual, cache_key(b"weights", &[], None));
        assert_ne!(usual, cache_key(b"others", &[], None));
        assert_ne!(usual, cache_key(b"weights", &[], Some("0".as_ref())));
    }
}
