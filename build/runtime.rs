//! Puts ONNX Runtime in the user's cache.

#[path = "../src/runtime/cache.rs"]
mod cache;

use std::env;
use std::path::Path;
use std::process::Command;

/// Fetches the runtime unless the cache has it. A failure is a warning: ncfrs routes without it.
pub fn fetch() {
    let setting = |name| env::var(name).unwrap_or_default();
    let (system, processor) = (setting("CARGO_CFG_TARGET_OS"), setting("CARGO_CFG_TARGET_ARCH"));
    let Some(library) = cache::library(&system, &processor) else {
        return warn("there is no home folder");
    };
    // Cargo runs this again whenever the file is missing.
    println!("cargo::rerun-if-changed={}", library.display());
    if library.is_file() || env::var_os("DOCS_RS").is_some() {
        return;
    }
    if setting("CARGO_NET_OFFLINE") == "true" {
        return warn("the build is offline");
    }
    if let Err(cause) = download(&library, &format!("{system}-{processor}")) {
        warn(&cause);
    }
}

fn download(library: &Path, target: &str) -> Result<(), String> {
    let output = Command::new(if cfg!(windows) { "python" } else { "python3" })
        .arg("build/fetch_runtime.py")
        .args(library.parent())
        .arg(target)
        .output()
        .map_err(|cause| format!("cannot run Python: {cause}"))?;
    if output.status.success() {
        return Ok(());
    }
    let complaint = String::from_utf8_lossy(&output.stderr);
    Err(complaint.lines().last().unwrap_or("the download failed").to_owned())
}

fn warn(cause: &str) {
    println!(
        "cargo::warning=ONNX Runtime was not fetched ({cause}). Plans will start from savings \
         until a build with Python, pip and a network fetches it, or NCFRS_ONNXRUNTIME names one."
    );
}
