//! How the shared library is linked.

use std::env;

/// Names the library after its major version, and keeps it loaded for the life of the process.
pub fn configure() {
    let major = env!("CARGO_PKG_VERSION_MAJOR");
    let arguments = match env::var("CARGO_CFG_TARGET_OS").as_deref() {
        // After `dlclose`, ONNX Runtime and ending threads would call into unmapped code.
        Ok("linux") => format!("-Wl,-soname,libncfrs.so.{major},-z,nodelete"),
        Ok("macos") => format!("-Wl,-install_name,@rpath/libncfrs.{major}.dylib"),
        _ => return,
    };
    println!("cargo::rustc-cdylib-link-arg={arguments}");
}
