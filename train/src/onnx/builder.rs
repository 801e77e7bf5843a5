//! Collects a graph's nodes, inputs and constants.

use std::collections::{BTreeMap, BTreeSet};

use ncfrs::internals::network::{Entries, Sheet, checksum};

use super::proto::{self, Attribute, Dimension, FLOAT, INT32, INT64, ValueInfo};
use crate::net::weights::{Weight, Weights};
use crate::ops::Init;
use crate::random;

/// The first with `LayerNormalization`.
const OPERATOR_SET: i64 = 17;
const IR_VERSION: i64 = 8;

/// A matrix in the graph.
#[derive(Clone)]
pub struct Value {
    pub(super) name: String,
    /// How many it has on the sample day.
    pub(super) rows: usize,
    pub columns: usize,
}

/// Runs a network on a sample day's shapes, and keeps what it did. Weights that it meets for the
/// first time are drawn from `seed`, so this is also how a model gets its first weights.
pub struct GraphBuilder<'a> {
    sheets: &'a [Sheet],
    weights: &'a mut Weights,
    seed: u64,
    nodes: Vec<proto::Node>,
    constants: BTreeMap<String, proto::Tensor>,
    /// Multiply-adds on the sample day.
    pub work: usize,
    /// Weights that came with another shape than the network gives them.
    pub misfits: Vec<String>,
}

impl<'a> GraphBuilder<'a> {
    pub fn new(sheets: &'a [Sheet], weights: &'a mut Weights, seed: u64) -> Self {
        let (nodes, constants, misfits) = Default::default();
        Self { sheets, weights, seed, nodes, constants, work: 0, misfits }
    }

    /// The graph that computes the outputs. It holds every weight that the network asked for, those
    /// of training-only heads too, so that training can go on from a bundle.
    pub fn finish(mut self, name: &str, outputs: &[(&str, &Value)]) -> proto::Model {
        let mut needed: BTreeSet<String> = BTreeSet::new();
        for &(name, value) in outputs {
            self.node("Identity", &[&value.name], Vec::new());
            self.nodes.last_mut().into_iter().for_each(|node| node.output = name.to_owned());
            needed.insert(name.to_owned());
        }
        let mut nodes = Vec::new();
        for node in self.nodes.into_iter().rev() {
            if needed.contains(&node.output) {
                needed.extend(node.input.iter().cloned());
                nodes.push(node);
            }
        }
        nodes.reverse();
        self.constants.retain(|name, _| needed.contains(name) || self.weights.contains_key(name));
        let output = |&(name, value): &(&str, &Value)| {
            ValueInfo::matrix(name, FLOAT, [Dimension::default(), fixed(value.columns)])
        };
        let graph = proto::Graph {
            node: nodes,
            name: name.to_owned(),
            initializer: self.constants.into_values().collect(),
            input: self.sheets.iter().filter(|it| needed.contains(it.name)).map(declare).collect(),
            output: outputs.iter().map(output).collect(),
        };
        let opset_import = vec![proto::OperatorSet { version: OPERATOR_SET }];
        proto::Model { ir_version: IR_VERSION, producer_name: "ncfrs".into(), graph, opset_import }
    }

    pub(super) fn sheet(&self, name: &str) -> Value {
        let sheet = self.sheets.iter().find(|it| it.name == name).expect("the library makes it");
        let shape = sheet.as_input().shape;
        Value { name: name.to_owned(), rows: shape[0], columns: shape[1] }
    }

    pub(super) fn stored_weight(&mut self, name: &str, shape: [usize; 2], init: Init) -> Value {
        let [rows, columns] = shape;
        let weight = self.weights.entry(name.to_owned()).or_insert_with(|| {
            let number = u64::from_str_radix(&checksum(name.as_bytes())[..16], 16).unwrap_or(0);
            let mut rng = random::stream(self.seed, number);
            let draw = |_| match init {
                Init::Constant(value) => value,
                Init::Normal(deviation) => deviation * random::normal(&mut rng) as f32,
            };
            Weight { columns, values: (0..rows * columns).map(draw).collect() }
        });
        if weight.shape() != shape {
            self.misfits.push(name.to_owned());
        }
        let bytes = weight.to_bytes();
        Value { name: self.constant(name.to_owned(), FLOAT, &shape, bytes), rows, columns }
    }

    /// Adds a node, and returns the name of its result.
    pub(super) fn node(&mut self, op: &str, inputs: &[&str], attribute: Vec<Attribute>) -> String {
        let output = format!("v{}", self.nodes.len());
        let input = inputs.iter().map(|&name| name.to_owned()).collect();
        self.nodes.push(proto::Node {
            input,
            output: output.clone(),
            op_type: op.into(),
            attribute,
        });
        output
    }

    /// A constant that holds one value throughout.
    pub(super) fn filled(&mut self, value: f32, shape: &[usize]) -> String {
        let bytes = value.to_le_bytes().repeat(shape.iter().product());
        self.constant(format!("{value}{shape:?}"), FLOAT, shape, bytes)
    }

    pub(super) fn integers(&mut self, values: &[i64]) -> String {
        let bytes = values.iter().flat_map(|value| value.to_le_bytes()).collect();
        self.constant(format!("{values:?}"), INT64, &[values.len()], bytes)
    }

    fn constant(
        &mut self,
        name: String,
        data_type: i32,
        shape: &[usize],
        bytes: Vec<u8>,
    ) -> String {
        let dims = shape.iter().map(|&size| size as i64).collect();
        let tensor = proto::Tensor { dims, data_type, name: name.clone(), raw_data: bytes };
        self.constants.insert(name.clone(), tensor);
        name
    }
}

fn fixed(size: usize) -> Dimension {
    Dimension { value: Some(size as i64), name: None }
}

fn declare(sheet: &Sheet) -> ValueInfo {
    let named = |name: String| Dimension { value: None, name: Some(name) };
    let rows = named(format!("{:?}", sheet.rows).to_lowercase());
    let columns =
        if sheet.varies_in_width() { named(sheet.name.into()) } else { fixed(sheet.columns) };
    let element = if matches!(sheet.entries, Entries::Floats(_)) { FLOAT } else { INT32 };
    ValueInfo::matrix(sheet.name, element, [rows, columns])
}
