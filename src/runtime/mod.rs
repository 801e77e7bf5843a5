//! ONNX Runtime: finding it, starting it once, and running graphs on a provider.

mod cache;
mod graph;
#[cfg(target_os = "linux")]
mod imports;
mod loader;
mod locate;
mod log;
mod provider;
mod telemetry;
mod tensor_rt;
mod turn;

use std::path::{Path, PathBuf};

pub use graph::Graph;
pub use tensor_rt::rounds_to_tf32;

use ncfrs_core::error::{Error, ErrorKind, Result};
use ncfrs_core::problem::Provider;

/// Which ONNX Runtime runs the network, and on what.
#[derive(Clone, Debug, Default, PartialEq)]
#[non_exhaustive]
pub struct RuntimeOptions {
    /// The ONNX Runtime shared library. If it is given, no other is tried.
    pub library: Option<PathBuf>,
    /// Where the network runs.
    pub provider: Provider,
    /// Which GPU, counted from 0.
    pub device: u32,
    /// Where TensorRT keeps the engines that it builds. The default is in the user's cache.
    pub engine_cache: Option<PathBuf>,
}

/// A tensor's values, row-major.
#[derive(Clone, Copy, Debug)]
pub enum Values<'a> {
    /// Features.
    Floats(&'a [f32]),
    /// Gather indices.
    Indices(&'a [i32]),
}

/// One named input of a graph.
#[derive(Clone, Debug)]
pub struct Input<'a> {
    /// Its name in the graph.
    pub name: &'static str,
    /// Its size along each axis.
    pub shape: Vec<usize>,
    /// Its values.
    pub values: Values<'a>,
}

/// The shapes that an input takes, for TensorRT's profiles.
#[derive(Clone, Debug)]
pub struct ShapeRange {
    /// The input's name in the graph.
    pub name: &'static str,
    /// The smallest shape.
    pub smallest: Vec<usize>,
    /// The shape to tune for.
    pub usual: Vec<usize>,
    /// The largest shape.
    pub largest: Vec<usize>,
}

/// Starts the runtime that `options` name, or fails if another has been started.
pub fn start(options: &RuntimeOptions) -> Result<()> {
    loader::start(options.library.as_deref()).map(drop)
}

/// Starts the runtime if need be, and says which file it is.
pub fn library() -> Result<&'static Path> {
    Ok(&loader::start(None)?.library)
}

fn failure(message: String) -> Error {
    Error::new(ErrorKind::Runtime, message)
}
