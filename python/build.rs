//! Gathers what the wheel carries beside the module: ONNX Runtime, and the licences.

#[path = "../src/runtime/cache.rs"]
mod cache;

use std::path::{Path, PathBuf};
use std::process::Command;
use std::{env, fs};

fn main() -> std::io::Result<()> {
    println!("cargo::rerun-if-changed=../build/fetch_runtime.py");
    println!("cargo::rerun-if-changed=../Cargo.lock");
    println!("cargo::rerun-if-env-changed=PYO3_BUILD_EXTENSION_MODULE");
    let setting = |name| env::var(name).unwrap_or_default();
    let (system, processor) = (setting("CARGO_CFG_TARGET_OS"), setting("CARGO_CFG_TARGET_ARCH"));
    // Only maturin sets this, so a build of the whole workspace fetches nothing.
    if env::var_os("PYO3_BUILD_EXTENSION_MODULE").is_none() {
        return Ok(());
    }

    let wheel = PathBuf::from(setting("OUT_DIR"));
    let licences = wheel.join("licenses");
    let runtime = licences.join("onnxruntime");
    let platform = format!("{system}-{processor}");
    let cached = cache::library(&system, &processor).filter(|library| library.is_file());
    match cached.as_deref().and_then(Path::parent) {
        Some(folder) => copy_files(folder, &runtime)?,
        None => run(python("build/fetch_runtime.py").arg(&runtime).arg(platform))?,
    }
    let library = cache::file_name(&system);
    fs::rename(runtime.join(library), wheel.join(library))?;
    let notices = licences.join("THIRD-PARTY-LICENSES.txt");
    run(python("scripts/licences.py")
        .arg(notices)
        .arg("ncfrs-python")
        .env("NCFRS_TARGET", setting("TARGET")))
}

fn copy_files(from: &Path, to: &Path) -> std::io::Result<()> {
    fs::create_dir_all(to)?;
    for file in from.read_dir()?.flatten().filter(|file| file.path().is_file()) {
        fs::copy(file.path(), to.join(file.file_name()))?;
    }
    Ok(())
}

fn python(script: &str) -> Command {
    let mut command = Command::new(if cfg!(windows) { "python" } else { "python3" });
    command.current_dir("..").arg(script);
    command
}

fn run(command: &mut Command) -> std::io::Result<()> {
    match command.status()?.success() {
        true => Ok(()),
        false => Err(std::io::Error::other(format!("{command:?} failed"))),
    }
}
