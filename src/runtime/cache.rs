//! Where the build leaves ONNX Runtime. The build script compiles this file too.

use std::path::PathBuf;

/// The version that `build/fetch_runtime.py` pins.
pub const VERSION: &str = "1.32.0";

/// The cached library for an operating system and a processor, as Rust names them.
pub fn library(system: &str, processor: &str) -> Option<PathBuf> {
    let absolute = |path: &PathBuf| path.is_absolute();
    let cache = std::env::var_os("XDG_CACHE_HOME").map(PathBuf::from).filter(absolute);
    let cache = cache.or_else(|| Some(std::env::home_dir().filter(absolute)?.join(".cache")))?;
    let folder = format!("onnxruntime-{VERSION}-{system}-{processor}");
    let extension = if system == "macos" { "dylib" } else { "so" };
    Some(cache.join("ncfrs").join(folder).join(format!("libncfrs_onnxruntime.{extension}")))
}
