//! The places where ONNX Runtime may be.

use std::env::consts::{ARCH, DLL_PREFIX, DLL_SUFFIX, OS};
use std::path::{Path, PathBuf};

use super::cache;

/// The environment variable that names the library.
pub const VARIABLE: &str = "NCFRS_ONNXRUNTIME";

/// The library that the user chose, and the way in which it was chosen.
pub fn chosen(option: Option<&Path>) -> Option<(PathBuf, &'static str)> {
    let variable = || std::env::var_os(VARIABLE).filter(|value| !value.is_empty());
    let (path, source) = match option {
        Some(path) => (path.to_owned(), "the runtime library option"),
        None => (variable()?.into(), VARIABLE),
    };
    Some((libraries_in(&path).into_iter().next().unwrap_or(path), source))
}

/// The folders to look in when the user chose nothing, best first.
pub fn folders() -> Vec<PathBuf> {
    let folder_of = |file: PathBuf| file.parent().map(Path::to_owned);
    let linked = own_library();
    let resolved = linked.as_ref().and_then(|path| path.canonicalize().ok());
    let program = std::env::current_exe().ok().and_then(folder_of);
    let installed = program.as_deref().and_then(Path::parent).map(|prefix| prefix.join("lib"));
    let cached = cache::library(OS, ARCH);
    let all = [
        resolved.and_then(folder_of),
        linked.filter(|path| path.is_absolute()).and_then(folder_of),
        program,
        installed,
        cached.and_then(folder_of),
    ];
    let mut folders = Vec::new();
    for folder in all.into_iter().flatten() {
        if !folders.contains(&folder) {
            folders.push(folder);
        }
    }
    folders
}

/// The files of a folder that are named like the runtime, ours first.
pub fn libraries_in(folder: &Path) -> Vec<PathBuf> {
    let plain = format!("{DLL_PREFIX}onnxruntime{DLL_SUFFIX}");
    let names = [
        format!("{DLL_PREFIX}ncfrs_onnxruntime{DLL_SUFFIX}"),
        format!("{plain}.{}", cache::VERSION),
        format!("{plain}.1"),
        plain,
    ];
    names.iter().map(|name| folder.join(name)).filter(|path| path.is_file()).collect()
}

/// The shared library, or the program, that holds this code.
#[cfg(unix)]
fn own_library() -> Option<PathBuf> {
    use std::os::unix::ffi::OsStrExt;

    let mut found = std::mem::MaybeUninit::<libc::Dl_info>::zeroed();
    // SAFETY: `dladdr` fills `found`, for which zero is valid too, and the name that it gives lives
    // as long as this code is loaded.
    let name = unsafe {
        libc::dladdr(own_library as *const libc::c_void, found.as_mut_ptr());
        std::ffi::CStr::from_ptr(found.assume_init().dli_fname.as_ref()?)
    };
    let path = Path::new(std::ffi::OsStr::from_bytes(name.to_bytes()));
    // A bare name is the program's `argv[0]`, which says nothing about its folder.
    (path.components().count() > 1).then(|| path.to_owned())
}

#[cfg(not(unix))]
fn own_library() -> Option<PathBuf> {
    None
}
