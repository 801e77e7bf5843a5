//! The operations on burn's tensors.

use std::collections::{BTreeMap, HashMap};
use std::sync::Arc;

use burn::tensor::activation::{log_softmax, relu, softmax};
use burn::tensor::{Device, Tensor, TensorData};
use fastrand::Rng;
use ncfrs::internals::network::{Entries, Sheet};

use super::{Binary, Init, Ops, Sinkhorn, Unary, fused, portable, sinkhorn_prices};

/// Row numbers, `columns` of them for each row of a result.
#[derive(Clone)]
pub struct Table {
    pub entries: Arc<[i32]>,
    pub columns: usize,
}

impl Table {
    pub fn rows(&self) -> usize {
        self.entries.len() / self.columns
    }
}

pub fn matrix(values: Vec<f32>, columns: usize, device: &Device) -> Tensor<2> {
    let shape = [values.len() / columns, columns];
    Tensor::from_data(TensorData::new(values, shape), device)
}

pub fn values<const D: usize>(tensor: &Tensor<D>) -> Vec<f32> {
    tensor.try_to_vec_as().expect("the device returns a tensor's values")
}

/// One forward pass, which burn records for the backward pass.
pub struct Tensors<'a> {
    device: Device,
    fused: bool,
    weights: &'a BTreeMap<String, Tensor<2>>,
    /// The weights used so far, as this pass's own leaves, so that threads share no graph.
    leaves: BTreeMap<&'a str, Tensor<2>>,
    inputs: HashMap<&'static str, Tensor<2>>,
    tables: HashMap<&'static str, Table>,
    dropout: Option<(f32, Rng)>,
}

impl<'a> Tensors<'a> {
    pub fn new(device: &Device, weights: &'a BTreeMap<String, Tensor<2>>) -> Self {
        let (leaves, inputs, tables) = Default::default();
        let (fused, device) = (*device == Device::flex(), device.clone().autodiff());
        Self { device, fused, weights, leaves, inputs, tables, dropout: None }
    }

    /// Uses burn's own operations alone, as on a GPU.
    #[cfg(test)]
    pub fn portable(self) -> Self {
        Self { fused: false, ..self }
    }

    pub fn with_dropout(self, rate: f32, rng: Rng) -> Self {
        Self { dropout: (rate > 0.0).then_some((rate, rng)), ..self }
    }

    pub fn provide(&mut self, sheets: impl IntoIterator<Item = Sheet>) {
        for Sheet { name, columns, entries, .. } in sheets {
            match entries {
                Entries::Floats(values) => {
                    self.inputs.insert(name, self.constant(values, columns));
                }
                Entries::Indices(rows) => self.provide_table(name, rows, columns),
            }
        }
    }

    pub fn provide_table(&mut self, name: &'static str, entries: Vec<i32>, columns: usize) {
        self.tables.insert(name, Table { entries: entries.into(), columns });
    }

    pub fn table(&self, name: &str) -> &Table {
        &self.tables[name]
    }

    pub fn constant(&self, values: Vec<f32>, columns: usize) -> Tensor<2> {
        matrix(values, columns, &self.device)
    }

    /// The gradient of `loss` for each weight that it depends on.
    pub fn gradients(&self, loss: &Tensor<1>) -> BTreeMap<&'a str, Tensor<2>> {
        let mut all = loss.backward();
        let leaves = self.leaves.iter();
        leaves.filter_map(|(&name, leaf)| Some((name, leaf.grad_remove(&mut all)?))).collect()
    }
}

impl Ops for Tensors<'_> {
    type Value = Tensor<2>;

    fn input(&mut self, name: &str) -> Tensor<2> {
        self.inputs[name].clone()
    }

    fn weight(&mut self, name: &str, _: [usize; 2], _: Init) -> Tensor<2> {
        let (name, weight) = self.weights.get_key_value(name).expect("weights were traced");
        self.leaves.entry(name).or_insert_with(|| weight.clone().autodiff().require_grad()).clone()
    }

    fn columns(&self, x: &Tensor<2>) -> usize {
        x.dims()[1]
    }

    fn linear(&mut self, operands: [&Tensor<2>; 3], clip: bool) -> Tensor<2> {
        if self.fused {
            return fused::linear(operands, clip);
        }
        let [x, weight, bias] = operands.map(Tensor::clone);
        let y = x.matmul(weight) + bias;
        if clip { relu(y) } else { y }
    }

    fn binary(&mut self, op: Binary, a: &Tensor<2>, b: &Tensor<2>) -> Tensor<2> {
        match op {
            Binary::Mul if self.fused && b.dims() == [a.dims()[0], 1] => fused::scale_rows(a, b),
            Binary::Add => a.clone() + b.clone(),
            Binary::Sub => a.clone() - b.clone(),
            Binary::Mul => a.clone() * b.clone(),
        }
    }

    fn unary(&mut self, op: Unary, x: &Tensor<2>) -> Tensor<2> {
        match op {
            Unary::Norm if self.fused => fused::norm(x),
            Unary::Softmax if self.fused => fused::softmax(x, false),
            Unary::LogSoftmax if self.fused => fused::softmax(x, true),
            Unary::Relu if self.fused => fused::relu(x),
            Unary::Norm => portable::norm(x.clone()),
            Unary::Softmax => softmax(x.clone(), 1),
            Unary::LogSoftmax => log_softmax(x.clone(), 1),
            Unary::Relu => relu(x.clone()),
            Unary::Log => x.clone().log(),
            Unary::Sqrt => x.clone().sqrt(),
            Unary::ColumnSoftmax => softmax(x.clone(), 0),
            Unary::RowSum => x.clone().sum_dim(1),
        }
    }

    fn affine(&mut self, x: &Tensor<2>, factor: f32, offset: f32) -> Tensor<2> {
        if offset == 0.0 { x.clone() * factor } else { x.clone() * factor + offset }
    }

    fn reshape(&mut self, x: &Tensor<2>, columns: usize) -> Tensor<2> {
        x.clone().reshape([x.shape().num_elements() / columns, columns])
    }

    fn join(&mut self, a: &Tensor<2>, b: &Tensor<2>) -> Tensor<2> {
        if self.fused { fused::join(a, b) } else { Tensor::cat(vec![a.clone(), b.clone()], 1) }
    }

    fn gather(&mut self, x: &Tensor<2>, table: &str) -> Tensor<2> {
        let table = self.table(table);
        if self.fused { fused::gather(x, table) } else { portable::gather(x.clone(), table) }
    }

    fn add_gathered(&mut self, onto: &Tensor<2>, x: &Tensor<2>, table: &str) -> Tensor<2> {
        if self.fused {
            return fused::add_gathered(onto, x, self.table(table));
        }
        onto.clone() + self.gather(x, table)
    }

    fn pool(&mut self, x: &Tensor<2>, table: &str) -> Tensor<2> {
        let table = self.table(table);
        if self.fused { fused::pool(x, table) } else { portable::pool(x.clone(), table) }
    }

    fn convolve(&mut self, operands: [&Tensor<2>; 2], table: &str, sharing: usize) -> Tensor<2> {
        if self.fused {
            return fused::convolve(operands, self.table(table), sharing);
        }
        portable::convolve(operands.map(Tensor::clone), self.table(table), sharing)
    }

    fn attend(
        &mut self,
        operands: [&Tensor<2>; 3],
        links: Option<&Tensor<2>>,
        table: &str,
    ) -> Tensor<2> {
        let table = self.table(table);
        if !self.fused {
            return portable::attend(operands.map(Tensor::clone), links.cloned(), table);
        }
        let none = || Tensor::zeros([table.entries.len(), super::HEAD], &self.device);
        let [queries, keys, values] = operands;
        fused::attend([queries, keys, values, &links.cloned().unwrap_or_else(none)], table)
    }

    fn dropout(&mut self, x: Tensor<2>) -> Tensor<2> {
        let Some((rate, rng)) = &mut self.dropout else { return x };
        let [rows, columns] = x.dims();
        let kept = (0..rows * columns).map(|_| f32::from(rng.f32() >= *rate) / (1.0 - *rate));
        x * matrix(kept.collect(), columns, &self.device)
    }

    fn prices(&mut self, logits: &Tensor<2>, sinkhorn: Sinkhorn) -> Tensor<2> {
        if !self.fused {
            return sinkhorn_prices(self, logits, sinkhorn);
        }
        let [loads, room, slack] = ["loads", "room", "slack"].map(|it| values(&self.inputs[it]));
        let tables = [self.table("pair_seeds"), self.table("members")];
        fused::prices(logits, fused::Marginals::new(&loads, room, slack[0], tables), sinkhorn)
    }
}
