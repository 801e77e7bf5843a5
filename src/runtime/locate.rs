//! The places where ONNX Runtime may be.

use std::env::consts::{ARCH, OS};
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

/// The files of a folder that are named like the runtime: ours, then the others, newest first.
pub fn libraries_in(folder: &Path) -> Vec<PathBuf> {
    let files = folder.read_dir().into_iter().flatten().flatten();
    let mut stock: Vec<_> = files
        .filter_map(|file| Some((version_in(file.file_name().to_str()?)?, file.path())))
        .collect();
    stock.sort();
    let stock = stock.into_iter().rev().map(|(_, path)| path);
    [folder.join(cache::file_name(OS))]
        .into_iter()
        .chain(stock)
        .filter(|path| path.is_file())
        .collect()
}

/// The numbers in a name such as `libonnxruntime.so.1.22.0`, `libonnxruntime.1.22.0.dylib` or
/// `onnxruntime.dll`; `None` for any other file.
fn version_in(name: &str) -> Option<Vec<u32>> {
    let parts = name.strip_prefix("lib").unwrap_or(name).strip_prefix("onnxruntime.")?.split('.');
    let (extensions, numbers): (Vec<_>, Vec<_>) =
        parts.partition(|part| ["so", "dylib", "dll"].contains(part));
    numbers
        .iter()
        .map(|part| part.parse().ok())
        .collect::<Option<_>>()
        .filter(|_| extensions.len() == 1)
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

#[cfg(windows)]
fn own_library() -> Option<PathBuf> {
    use std::ffi::{OsString, c_void};
    use std::os::windows::ffi::OsStringExt;

    #[link(name = "kernel32")]
    unsafe extern "system" {
        fn GetModuleHandleExW(flags: u32, address: *const c_void, module: *mut *mut c_void) -> i32;
        fn GetModuleFileNameW(module: *mut c_void, name: *mut u16, size: u32) -> u32;
    }
    /// Finds the module by an address, and keeps it loaded until the process ends.
    const FROM_ADDRESS_AND_PIN: u32 = 4 | 1;

    let (mut module, mut name) = (std::ptr::null_mut(), vec![0; 1 << 15]);
    // SAFETY: the address is in this module, and the buffer has the size that is given.
    let length = unsafe {
        let here = own_library as *const c_void;
        (GetModuleHandleExW(FROM_ADDRESS_AND_PIN, here, &raw mut module) != 0)
            .then(|| GetModuleFileNameW(module, name.as_mut_ptr(), name.len() as u32))?
    };
    (length > 0).then(|| OsString::from_wide(&name[..length as usize]).into())
}

#[cfg(not(any(unix, windows)))]
fn own_library() -> Option<PathBuf> {
    None
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn a_folder_offers_any_version_on_any_system_the_newest_first() {
        let folder = tempfile::tempdir().unwrap();
        let wanted = [
            cache::file_name(OS),
            "libonnxruntime.so.1.100.0",
            "libonnxruntime.1.24.1.dylib",
            "libonnxruntime.so.1.22.0",
            "onnxruntime.dll",
        ];
        let others =
            ["libonnxruntime_providers_shared.so", "libonnxruntime.so.bak", "onnxruntime.1"];
        for name in wanted.iter().chain(&others) {
            std::fs::write(folder.path().join(name), "").unwrap();
        }
        assert_eq!(libraries_in(folder.path()), wanted.map(|name| folder.path().join(name)));
    }
}
