//! Each operation in ONNX's operators. No shape is computed in the graph, which suits TensorRT.

use ncfrs::internals::network::FLEETS;

use super::builder::{GraphBuilder, Value};
use super::proto::Attribute;
use crate::ops::{Binary, HEAD, Init, Ops, Unary};

/// A logit whose share of a softmax is 0.
const NO_SHARE: f32 = -1e9;

impl GraphBuilder<'_> {
    fn plain(&mut self, op: &str, inputs: &[&str]) -> String {
        self.node(op, inputs, Vec::new())
    }

    fn along(&mut self, op: &str, inputs: &[&str], axis: i64) -> String {
        self.node(op, inputs, vec![Attribute::int("axis", axis)])
    }

    /// The size 0 stands for whatever is left.
    fn shaped(&mut self, x: &str, shape: &[usize]) -> String {
        let shape = shape.iter().map(|&size| if size == 0 { -1 } else { size as i64 });
        let shape = self.integers(&shape.collect::<Vec<_>>());
        self.plain("Reshape", &[x, &shape])
    }

    fn summed(&mut self, x: &str, axis: i64) -> String {
        let axes = self.integers(&[axis]);
        self.node("ReduceSum", &[x, &axes], vec![Attribute::int("keepdims", 0)])
    }

    fn swap_first_axes(&mut self, x: &str) -> String {
        self.node("Transpose", &[x], vec![Attribute::ints("perm", &[1, 0, 2])])
    }

    /// The listed rows, by table row and column. Where none is listed, a row of `filler` stands.
    fn listed_or(&mut self, x: &Value, table: &str, filler: f32) -> String {
        let filler = self.filled(filler, &[1, x.columns]);
        let padded = self.along("Concat", &[&x.name, &filler], 0);
        self.plain("Gather", &[&padded, table])
    }

    /// With the heads first, each later operator works on long runs of values.
    fn by_head(&mut self, x: &Value) -> String {
        let split = self.shaped(&x.name, &[0, x.columns / HEAD, HEAD]);
        self.swap_first_axes(&split)
    }
}

impl Ops for GraphBuilder<'_> {
    type Value = Value;

    fn input(&mut self, name: &str) -> Value {
        self.sheet(name)
    }

    fn weight(&mut self, name: &str, shape: [usize; 2], init: Init) -> Value {
        self.stored_weight(name, shape, init)
    }

    fn columns(&self, x: &Value) -> usize {
        x.columns
    }

    fn linear(&mut self, [x, weight, bias]: [&Value; 3], relu: bool) -> Value {
        self.work += x.rows * x.columns * weight.columns;
        let name = self.plain("Gemm", &[&x.name, &weight.name, &bias.name]);
        let name = if relu { self.plain("Relu", &[&name]) } else { name };
        Value { name, rows: x.rows, columns: weight.columns }
    }

    fn binary(&mut self, op: Binary, a: &Value, b: &Value) -> Value {
        let op = match op {
            Binary::Add => "Add",
            Binary::Sub => "Sub",
            Binary::Mul => "Mul",
        };
        Value { name: self.plain(op, &[&a.name, &b.name]), ..*a }
    }

    fn unary(&mut self, op: Unary, x: &Value) -> Value {
        let name = match op {
            Unary::Relu => self.plain("Relu", &[&x.name]),
            Unary::Log => self.plain("Log", &[&x.name]),
            Unary::Sqrt => self.plain("Sqrt", &[&x.name]),
            Unary::Softmax => self.plain("Softmax", &[&x.name]),
            Unary::LogSoftmax => self.plain("LogSoftmax", &[&x.name]),
            Unary::Norm => {
                let [ones, zeros] = [1.0, 0.0].map(|value| self.filled(value, &[x.columns]));
                self.plain("LayerNormalization", &[&x.name, &ones, &zeros])
            }
            Unary::ColumnSoftmax => {
                // Over the seeds of each part, so that several days can share a run.
                let by_part = self.listed_or(x, FLEETS, NO_SHARE);
                let shares = self.along("Softmax", &[&by_part], 1);
                let shares = self.shaped(&shares, &[0]);
                self.plain("Gather", &[&shares, "fleet_slots"])
            }
            Unary::RowSum => {
                let sums = self.summed(&x.name, 1);
                return Value { name: self.shaped(&sums, &[0, 1]), columns: 1, ..*x };
            }
        };
        Value { name, ..*x }
    }

    fn affine(&mut self, x: &Value, factor: f32, offset: f32) -> Value {
        let mut name = x.name.clone();
        for (op, value, neutral) in [("Mul", factor, 1.0), ("Add", offset, 0.0)] {
            if value != neutral {
                let value = self.filled(value, &[1]);
                name = self.plain(op, &[&name, &value]);
            }
        }
        Value { name, ..*x }
    }

    fn reshape(&mut self, x: &Value, columns: usize) -> Value {
        let name = self.shaped(&x.name, &[0, columns]);
        Value { name, rows: x.rows * x.columns / columns, columns }
    }

    fn join(&mut self, a: &Value, b: &Value) -> Value {
        let name = self.along("Concat", &[&a.name, &b.name], 1);
        Value { name, rows: a.rows, columns: a.columns + b.columns }
    }

    fn gather(&mut self, x: &Value, table: &str) -> Value {
        let (listed, table) = (self.plain("Gather", &[&x.name, table]), self.sheet(table));
        Value {
            name: self.shaped(&listed, &[0, x.columns]),
            rows: table.rows * table.columns,
            ..*x
        }
    }

    fn pool(&mut self, x: &Value, table: &str) -> Value {
        let listed = self.listed_or(x, table, 0.0);
        Value { name: self.summed(&listed, 1), rows: self.sheet(table).rows, ..*x }
    }

    fn convolve(&mut self, [x, filters]: [&Value; 2], table: &str, sharing: usize) -> Value {
        let slots = self.sheet(table).columns;
        let listed = self.listed_or(x, table, 0.0);
        let listed = self.shaped(&listed, &[0, sharing, slots * HEAD]);
        let filters = self.shaped(&filters.name, &[0, 1, slots * HEAD]);
        let filtered = self.plain("Mul", &[&listed, &filters]);
        // A matrix product adds up the slots faster than `ReduceSum` does.
        let filtered = self.shaped(&filtered, &[0, slots, HEAD]);
        let ones = self.filled(1.0, &[1, slots]);
        let sums = self.plain("MatMul", &[&ones, &filtered]);
        Value { name: self.shaped(&sums, &[0, HEAD]), ..*x }
    }

    fn attend(&mut self, operands: [&Value; 3], links: Option<&Value>, table: &str) -> Value {
        let [queries, keys, values] = operands;
        let (heads, slots) = (queries.columns / HEAD, self.sheet(table).columns);
        let links = links.map(|links| self.shaped(&links.name, &[1, 0, slots, HEAD]));
        let [keys, values] = [keys, values].map(|x| {
            let x = self.by_head(x);
            let listed = self.along("Gather", &[&x, table], 1);
            links.as_ref().map_or(listed.clone(), |links| self.plain("Add", &[&listed, links]))
        });
        let scaled = self.affine(queries, 1.0 / (HEAD as f32).sqrt(), 0.0);
        let scaled = self.by_head(&scaled);
        let scaled = self.shaped(&scaled, &[heads, 0, HEAD, 1]);
        let scores = self.plain("MatMul", &[&keys, &scaled]);
        let scores = self.shaped(&scores, &[heads, 0, 1, slots]);
        let weights = self.plain("Softmax", &[&scores]);
        let mixed = self.plain("MatMul", &[&weights, &values]);
        let mixed = self.shaped(&mixed, &[heads, 0, HEAD]);
        let mixed = self.swap_first_axes(&mixed);
        Value { name: self.shaped(&mixed, &[0, queries.columns]), ..*queries }
    }
}
