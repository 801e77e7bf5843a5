//! Fetches ONNX Runtime, and sets how the shared library is linked.

mod link;
mod runtime;

fn main() {
    println!("cargo::rerun-if-changed=build");
    runtime::fetch();
    link::configure();
}
