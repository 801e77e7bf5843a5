//! Keeps ONNX Runtime's uploader off.
//!
//! Official builds start an uploader thread and store a device id on the first call that needs
//! their environment, even if that call is `DisableTelemetryEvents`. Only a variable prevents that.

use std::ffi::CStr;

const VARIABLE: &CStr = c"ORT_DISABLE_TELEMETRY";

/// Runs `load`, which loads the runtime and leaves its environment to be made.
///
/// glibc has no way to change the process's variables while other threads use them. So they stay as
/// they are, and the runtime alone gets a `getenv` that knows this one.
#[cfg(target_os = "linux")]
pub fn load_without<T>(load: impl FnOnce() -> Result<T, String>) -> Result<T, String> {
    use std::ffi::c_char;

    unsafe extern "C" fn getenv(name: *const c_char) -> *const c_char {
        // SAFETY: the runtime passes a C string, as it must to libc's `getenv`.
        unsafe { if CStr::from_ptr(name) == VARIABLE { c"1".as_ptr() } else { libc::getenv(name) } }
    }

    let loaded = load()?;
    if !is_set() {
        let (in_runtime, getenv) = (ort::api().CreateEnv as *const (), getenv as *const ());
        // SAFETY: the signature is that of `getenv`, and ncfrs is never unloaded.
        let redirected = unsafe { super::imports::redirect(in_runtime, c"getenv", getenv) };
        redirected.map_err(|cause| {
            let name = VARIABLE.to_string_lossy();
            format!("its telemetry cannot be turned off ({cause}); start the process with {name}=1")
        })?;
    }
    Ok(loaded)
}

/// Runs `load`, which loads the runtime.
#[cfg(not(target_os = "linux"))]
pub fn load_without<T>(load: impl FnOnce() -> Result<T, String>) -> Result<T, String> {
    if !is_set() {
        // SAFETY: macOS and Windows lock the environment.
        unsafe { std::env::set_var(&*VARIABLE.to_string_lossy(), "1") };
    }
    load()
}

fn is_set() -> bool {
    std::env::var_os(&*VARIABLE.to_string_lossy()).is_some_and(|value| value == "1")
}
