//! Where the build leaves ONNX Runtime. The build script compiles this file too.

use std::path::PathBuf;

/// The version that `build/fetch_runtime.py` pins.
pub const VERSION: &str = "1.32.0";

/// Our own name for the library, on an operating system as Rust names it.
pub fn file_name(system: &str) -> &'static str {
    match system {
        "windows" => "ncfrs_onnxruntime.dll",
        "macos" => "libncfrs_onnxruntime.dylib",
        _ => "libncfrs_onnxruntime.so",
    }
}

/// The cached library for an operating system and a processor.
pub fn library(system: &str, processor: &str) -> Option<PathBuf> {
    let absolute = |path: &PathBuf| path.is_absolute();
    let variable = if cfg!(windows) { "LOCALAPPDATA" } else { "XDG_CACHE_HOME" };
    let cache = std::env::var_os(variable).map(PathBuf::from).filter(absolute);
    let cache = cache.or_else(|| Some(std::env::home_dir().filter(absolute)?.join(".cache")))?;
    let folder = format!("onnxruntime-{VERSION}-{system}-{processor}");
    Some(cache.join("ncfrs").join(folder).join(file_name(system)))
}
