//! A model's weights by name, off any device.

use std::collections::BTreeMap;

use burn::tensor::{Device, Tensor};

use crate::ops::{matrix, values};

#[derive(Clone, Debug, PartialEq, serde::Serialize, serde::Deserialize)]
pub struct Weight {
    pub columns: usize,
    pub values: Vec<f32>,
}

pub type Weights = BTreeMap<String, Weight>;
/// The same on a device.
pub type Parameters = BTreeMap<String, Tensor<2>>;

impl Weight {
    pub fn shape(&self) -> [usize; 2] {
        [self.values.len() / self.columns, self.columns]
    }

    pub fn to_bytes(&self) -> Vec<u8> {
        self.values.iter().flat_map(|value| value.to_le_bytes()).collect()
    }

    pub fn from_bytes(bytes: &[u8], columns: usize) -> Self {
        let values = bytes.as_chunks().0.iter().map(|&value| f32::from_le_bytes(value));
        Self { columns, values: values.collect() }
    }
}

pub fn to_device(weights: &Weights, device: &Device) -> Parameters {
    let tensor = |weight: &Weight| matrix(weight.values.clone(), weight.columns, device);
    weights.iter().map(|(name, weight)| (name.clone(), tensor(weight))).collect()
}

pub fn from_device(parameters: &Parameters) -> Weights {
    let weight = |tensor: &Tensor<2>| Weight { columns: tensor.dims()[1], values: values(tensor) };
    parameters.iter().map(|(name, tensor)| (name.clone(), weight(tensor))).collect()
}
