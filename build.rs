//! Fetches ONNX Runtime, and sets how the shared library is linked.

#[path = "build/link.rs"]
mod link;
#[path = "build/runtime.rs"]
mod runtime;

fn main() {
    println!("cargo::rerun-if-changed=build");
    runtime::fetch();
    link::configure();
}
