//! Starts ONNX Runtime, once in a process.

use std::path::{Path, PathBuf};

use once_cell::sync::OnceCell;
use ort::environment::Environment;

use super::{cache, failure, locate, log};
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
    forbid_telemetry();
    let builder = ort::init_from(library).map_err(|cause| match cause {
        ort::LoadDynamicError::Dlopen { error, .. } => {
            std::error::Error::source(&error).map_or(error.to_string(), ToString::to_string)
        }
        other => other.to_string(),
    })?;
    let environment = builder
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

/// Official builds start an uploader thread and store a device id before their API can say no.
/// Only this variable prevents that.
fn forbid_telemetry() {
    const NAME: &str = "ORT_DISABLE_TELEMETRY";
    if std::env::var_os(NAME).is_some() {
        return;
    }
    #[cfg(target_os = "linux")]
    add_to_environment(c"ORT_DISABLE_TELEMETRY=1");
    #[cfg(not(target_os = "linux"))]
    // SAFETY: macOS and Windows lock the environment.
    unsafe {
        std::env::set_var(NAME, "1");
    }
}

/// `setenv` may free the list under a host thread that reads it; this puts a longer copy in its place.
#[cfg(target_os = "linux")]
fn add_to_environment(entry: &'static std::ffi::CStr) {
    use std::ffi::c_char;
    use std::sync::atomic::{AtomicPtr, Ordering};

    unsafe extern "C" {
        static environ: AtomicPtr<*const c_char>;
    }
    /// Keeps the copy reachable for leak checkers, should the host replace it.
    static COPY: AtomicPtr<*const c_char> = AtomicPtr::new(std::ptr::null_mut());

    let mut entries = vec![entry.as_ptr()];
    // SAFETY: `environ` is null or a list that ends in null, and so is the copy, which is never
    // freed. Readers see the old list or the new one, and both stay valid.
    unsafe {
        let mut next = environ.load(Ordering::Acquire);
        while let Some(&old) = next.as_ref().filter(|old| !old.is_null()) {
            entries.push(old);
            next = next.add(1);
        }
        entries.push(std::ptr::null());
        let copy = entries.leak().as_mut_ptr();
        std::hint::black_box(&COPY).store(copy, Ordering::Relaxed);
        environ.store(copy, Ordering::Release);
    }
}
