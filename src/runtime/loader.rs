//! Starts ONNX Runtime, once in a process.

use std::path::{Path, PathBuf};

use once_cell::sync::OnceCell;
use ort::environment::Environment;

use super::{cache, failure, locate, log, telemetry};
use ncfrs_core::error::Result;

/// A started runtime. It is never released: doing so late has aborted processes at exit.
pub struct Runtime {
    /// What sessions are made in.
    pub environment: Environment,
    /// The file that it came from.
    pub library: PathBuf,
}

/// The oldest that is tested.
const OLDEST_VERSION: &str = "1.22";

static RUNTIME: OnceCell<Runtime> = OnceCell::new();

/// The process's runtime. A failure is not remembered, so a later call may name a better library.
pub fn start(option: Option<&Path>) -> Result<&'static Runtime> {
    let Some((path, source)) = locate::chosen(option) else {
        return RUNTIME.get_or_try_init(search);
    };
    let refusal = |cause: String| {
        failure(format!("cannot use ONNX Runtime {}, named by {source}: {cause}", path.display()))
    };
    // The file may have been a temporary one, which is gone by now.
    if let Some(runtime) = RUNTIME.get().filter(|runtime| runtime.library == path) {
        return Ok(runtime);
    }
    let library = path.canonicalize().map_err(|cause| refusal(cause.to_string()))?;
    let runtime = RUNTIME.get_or_try_init(|| open(&library).map_err(refusal))?;
    if runtime.library != library {
        return Err(refusal(format!(
            "this process already runs {}, and can have only one",
            runtime.library.display()
        )));
    }
    Ok(runtime)
}

fn search() -> Result<Runtime> {
    let folders = locate::folders();
    let mut faults = String::new();
    for path in folders.iter().flat_map(|folder| locate::libraries_in(folder)) {
        let library = path.canonicalize().unwrap_or(path);
        match open(&library) {
            Ok(runtime) => return Ok(runtime),
            Err(cause) => faults += &format!("; {} is of no use: {cause}", library.display()),
        }
    }
    let folders: Vec<_> = folders.iter().map(|folder| folder.display().to_string()).collect();
    Err(failure(format!(
        "ONNX Runtime was not found in {}{faults}. Put {} from the ncfrs \
         package in one of these folders, or set {} to an ONNX Runtime library of version {OLDEST_VERSION} or \
         later (`pip install onnxruntime` has one in onnxruntime/capi)",
        folders.join(", "),
        cache::file_name(std::env::consts::OS),
        locate::VARIABLE
    )))
}

fn open(library: &Path) -> std::result::Result<Runtime, String> {
    refuse_cut_off_library(library)?;
    let load = || {
        ort::init_from(library).map_err(|cause| match cause {
            ort::LoadDynamicError::Dlopen { error, .. } => {
                std::error::Error::source(&error).map_or(error.to_string(), ToString::to_string)
            }
            other => other.to_string(),
        })
    };
    let environment = telemetry::load_without(load)?
        .with_name("ncfrs")
        .with_telemetry(false)
        .with_logger(log::logger())
        .build()
        .map_err(|cause| cause.to_string())?;
    Ok(Runtime { environment, library: library.to_owned() })
}

/// Loading half of an ELF file ends in a bus error. Its section table comes last, so it shows a cut.
fn refuse_cut_off_library(library: &Path) -> std::result::Result<(), String> {
    let mut header = [0; 48];
    let read = std::fs::File::open(library).and_then(|mut file| {
        std::io::Read::read_exact(&mut file, &mut header)?;
        file.metadata()
    });
    let length = read.map_err(|cause| format!("it is not a library ({cause})"))?.len();
    let is_little_endian_elf64 = header.starts_with(b"\x7fELF\x02\x01");
    let section_table = u64::from_le_bytes(std::array::from_fn(|at| header[40 + at]));
    if is_little_endian_elf64 && section_table > length {
        return Err("the file is cut off".to_owned());
    }
    Ok(())
}
