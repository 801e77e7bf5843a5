//! The operations that the networks are made of.
//!
//! A network is written once against [`Ops`]. [`Tensors`] computes it in burn, and
//! [`crate::onnx::GraphBuilder`] writes it down for ONNX Runtime.

mod fused;
mod portable;
mod tensors;

pub use tensors::{Table, Tensors, matrix, values};

/// The width of an attention head, and of the messages between neighbours.
pub const HEAD: usize = 16;
/// Keeps the norm of a constant row finite.
pub const NORM_EPSILON: f32 = 1e-5;
/// Keeps the price of an empty vehicle finite.
pub const LOAD_EPSILON: f32 = 0.01;

/// How a weight starts out.
#[derive(Clone, Copy)]
pub enum Init {
    Constant(f32),
    /// Normal, with this standard deviation.
    Normal(f32),
}

/// The second operand may be a single row, a single column or a single value.
#[derive(Clone, Copy, PartialEq)]
pub enum Binary {
    Add,
    Sub,
    Mul,
}

#[derive(Clone, Copy)]
pub enum Unary {
    Relu,
    Log,
    Sqrt,
    /// Each row to mean 0 and variance 1.
    Norm,
    /// Along each row.
    Softmax,
    /// Along each row.
    LogSoftmax,
    /// Down a single column.
    ColumnSoftmax,
    RowSum,
}

/// How Sinkhorn's iteration is run.
#[derive(Clone, Copy)]
pub struct Sinkhorn {
    /// Candidate seeds a node.
    pub width: usize,
    pub iterations: usize,
    /// 1 is the plain iteration; up to 2 converges faster on confident plans.
    pub step: f32,
}

/// Every value is a matrix. A table lists rows of a matrix; one past the last row means none.
pub trait Ops: Sized {
    type Value: Clone;

    fn input(&mut self, name: &str) -> Self::Value;
    fn weight(&mut self, name: &str, shape: [usize; 2], init: Init) -> Self::Value;
    fn columns(&self, x: &Self::Value) -> usize;

    /// `x` times `weight`, plus the row `bias`, and perhaps clipped at 0.
    fn linear(&mut self, operands: [&Self::Value; 3], relu: bool) -> Self::Value;
    fn binary(&mut self, op: Binary, a: &Self::Value, b: &Self::Value) -> Self::Value;
    fn unary(&mut self, op: Unary, x: &Self::Value) -> Self::Value;
    /// `factor * x + offset`.
    fn affine(&mut self, x: &Self::Value, factor: f32, offset: f32) -> Self::Value;
    fn reshape(&mut self, x: &Self::Value, columns: usize) -> Self::Value;
    /// Side by side.
    fn join(&mut self, a: &Self::Value, b: &Self::Value) -> Self::Value;

    /// A row of `x` for each entry of the table.
    fn gather(&mut self, x: &Self::Value, table: &str) -> Self::Value;
    /// For each row of the table, the sum of the rows that it lists.
    fn pool(&mut self, x: &Self::Value, table: &str) -> Self::Value;
    /// Like `pool`, with each listed row times a filter. `sharing` rows in turn use the same ones.
    fn convolve(&mut self, operands: [&Self::Value; 2], table: &str, sharing: usize)
    -> Self::Value;
    /// Attention of queries to the keys and values that the table lists. Each entry's row of
    /// `links` is added to its key and value in every head (Shaw et al., 2018).
    fn attend(
        &mut self,
        operands: [&Self::Value; 3],
        links: Option<&Self::Value>,
        table: &str,
    ) -> Self::Value;

    fn dropout(&mut self, x: Self::Value) -> Self::Value {
        x
    }

    fn add(&mut self, a: &Self::Value, b: &Self::Value) -> Self::Value {
        self.binary(Binary::Add, a, b)
    }

    fn add_gathered(&mut self, onto: &Self::Value, x: &Self::Value, table: &str) -> Self::Value {
        let gathered = self.gather(x, table);
        self.add(onto, &gathered)
    }

    /// What to add to a column of pair logits so that their softmax fills each vehicle's room.
    fn prices(&mut self, logits: &Self::Value, sinkhorn: Sinkhorn) -> Self::Value {
        sinkhorn_prices(self, logits, sinkhorn)
    }
}

/// Log-domain Sinkhorn with the slack row, whose costs are all 0.
fn sinkhorn_prices<O: Ops>(ops: &mut O, logits: &O::Value, sinkhorn: Sinkhorn) -> O::Value {
    let [loads, room, slack] = ["loads", "room", "slack"].map(|name| ops.input(name));
    let slack = ops.gather(&slack, "seed_parts");
    let mut prices = ops.affine(&room, 0.0, 0.0);
    let room = ops.affine(&room, 1.0, LOAD_EPSILON);
    let room = ops.unary(Unary::Log, &room);
    for _ in 0..sinkhorn.iterations {
        let priced = ops.add_gathered(logits, &prices, "pair_seeds");
        let shares = by_node(ops, Unary::Softmax, &priced, sinkhorn.width);
        let carried = ops.binary(Binary::Mul, &shares, &loads);
        let carried = ops.pool(&carried, "members");
        let idle = ops.unary(Unary::ColumnSoftmax, &prices);
        let idle = ops.binary(Binary::Mul, &idle, &slack);
        let filled = ops.add(&carried, &idle);
        let filled = ops.affine(&filled, 1.0, LOAD_EPSILON);
        let filled = ops.unary(Unary::Log, &filled);
        let change = ops.binary(Binary::Sub, &room, &filled);
        let change = ops.affine(&change, sinkhorn.step, 0.0);
        prices = ops.add(&prices, &change);
    }
    ops.gather(&prices, "pair_seeds")
}

/// Applies a row-wise operation to each run of `width` values in a column.
pub fn by_node<O: Ops>(ops: &mut O, op: Unary, column: &O::Value, width: usize) -> O::Value {
    let rows = ops.reshape(column, width);
    let rows = ops.unary(op, &rows);
    ops.reshape(&rows, 1)
}
