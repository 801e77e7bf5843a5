//! ONNX Runtime: finding it, starting it once, and running graphs on a provider.

use std::path::PathBuf;

use crate::control::Deadline;
use crate::{Error, ErrorKind, Provider, Result};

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
    /// Where TensorRT keeps the engines that it builds.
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

/// A loaded graph that many threads may run at once.
pub struct Graph;

impl Graph {
    /// Starts the runtime if need be, and loads an ONNX file's bytes.
    pub fn new(_onnx: &[u8], _shapes: &[ShapeRange], _options: &RuntimeOptions) -> Result<Self> {
        Err(Error::new(ErrorKind::Runtime, "this build has no ONNX Runtime binding"))
    }

    /// Returns the named outputs, or `None` if the deadline passed first.
    pub fn run(
        &self,
        _inputs: &[Input],
        _outputs: &[&str],
        _deadline: &Deadline,
    ) -> Result<Option<Vec<Vec<f32>>>> {
        Err(Error::new(ErrorKind::Runtime, "this build has no ONNX Runtime binding"))
    }
}
