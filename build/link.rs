//! How the shared library is linked.

use std::env;

/// Names the library after its major version, and keeps it loaded for the life of the process.
pub fn configure() {
    let major = env!("CARGO_PKG_VERSION_MAJOR");
    match env::var("CARGO_CFG_TARGET_OS").as_deref() {
        Ok("linux") => {
            // After `dlclose`, ONNX Runtime and ending threads would call into unmapped code.
            println!("cargo::rustc-cdylib-link-arg=-Wl,-z,nodelete");
            // Cargo would pass a cdylib's argument on to every shared library that depends on this
            // crate, such as Python's, and the loader would then take that for ours.
            println!("cargo::rustc-link-arg=-Wl,-soname,libncfrs.so.{major}");
        }
        Ok("macos") => {
            println!("cargo::rustc-cdylib-link-arg=-Wl,-install_name,@rpath/libncfrs.{major}.dylib")
        }
        _ => {}
    }
}
