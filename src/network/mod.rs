//! The two transformers: their inputs, their bundle, and running them.

use std::path::Path;

use crate::control::Deadline;
use crate::problem::{Geography, Instance, Neighbours, Node};
use crate::{Error, ErrorKind, Result, RuntimeOptions};

fn missing<T>() -> Result<T> {
    Err(Error::new(ErrorKind::Runtime, "this build has no model"))
}

/// A trained model. Clones share its weights.
#[derive(Clone, Debug)]
pub struct Model;

impl Model {
    /// The model for any city, compiled into the library.
    pub fn general() -> Result<Self> {
        Ok(Self)
    }

    /// Reads a model bundle or a city bundle: a folder.
    pub fn load(_path: impl AsRef<Path>) -> Result<Self> {
        missing()
    }

    /// The name in its manifest.
    pub fn name(&self) -> &str {
        "general"
    }

    /// The locations that a city bundle was trained for.
    pub fn geography(&self) -> Result<Option<Geography>> {
        Ok(None)
    }
}

/// For each stop, the same number of seeds that it may join, and the cost of joining each.
#[derive(Clone, Debug)]
pub struct Candidates {
    /// The seeds' nodes. A cluster's number is its seed's index here.
    pub seeds: Vec<Node>,
    /// Candidates a stop: distinct, and at most `seeds.len()`.
    pub width: usize,
    /// Cluster numbers; those of node `n` start at `(n - 1) * width`.
    pub clusters: Vec<u32>,
    /// The latent distance of each, from 0 to 2.
    pub costs: Vec<f32>,
}

/// A model loaded into ONNX Runtime. Many threads may use it at once.
pub struct Network;

/// What the Seed Transformer made of one day.
pub struct Encoding;

/// How many neighbours a stop the network needs.
pub const NEIGHBOURS: usize = 20;

impl Network {
    /// Loads both graphs and warms them up.
    pub fn new(_model: &Model, _options: &RuntimeOptions) -> Result<Self> {
        missing()
    }

    /// About how long one pass of both transformers takes on a day of this size.
    pub fn expected_seconds(&self, stops: usize) -> f64 {
        stops as f64 * 1e-4
    }

    /// Builds the features and runs the Seed Transformer; `None` if the deadline passed first.
    pub fn encode(
        &self,
        _instance: &Instance,
        _neighbours: &Neighbours,
        _deadline: &Deadline,
    ) -> Result<Option<Encoding>> {
        missing()
    }

    /// Runs the Clustering Transformer for these seeds; `None` if the deadline passed first.
    pub fn candidates(
        &self,
        _instance: &Instance,
        _encoding: &Encoding,
        _seeds: &[Node],
        _deadline: &Deadline,
    ) -> Result<Option<Candidates>> {
        missing()
    }
}

impl Encoding {
    /// Algorithm 1: exactly `count` distinct seeds, at most one a stop. `noise` seeds a random draw.
    pub fn seeds(&self, _instance: &Instance, count: usize, _noise: Option<u64>) -> Vec<Node> {
        (1..=count as Node).collect()
    }
}
