//! The layers that the networks share. A layer's name is the start of its weights' names.

use crate::ops::{Init, Ops, Unary};

/// What follows a linear layer, which also decides how large its weights start.
#[derive(Clone, Copy, PartialEq)]
pub enum Then {
    Nothing,
    Relu,
    /// It is added to something that it should at first hardly change.
    Added,
    /// It is added to a trained model, which it should at first not change at all.
    Grafted,
}

pub fn linear<O: Ops>(ops: &mut O, name: &str, x: &O::Value, width: usize, then: Then) -> O::Value {
    let inputs = ops.columns(x);
    let gain = match then {
        Then::Nothing => 1.0,
        Then::Relu => std::f32::consts::SQRT_2,
        Then::Added => 0.3,
        Then::Grafted => 0.0,
    };
    let init = Init::Normal(gain / (inputs as f32).sqrt());
    let weight = ops.weight(&format!("{name}.weight"), [inputs, width], init);
    let bias = ops.weight(&format!("{name}.bias"), [1, width], Init::Constant(0.0));
    ops.linear([x, &weight, &bias], then == Then::Relu)
}

/// Two linear layers, of the two widths.
pub fn mlp<O: Ops>(
    ops: &mut O,
    name: &str,
    x: &O::Value,
    widths: [usize; 2],
    then: Then,
) -> O::Value {
    let hidden = linear(ops, &format!("{name}.in"), x, widths[0], Then::Relu);
    linear(ops, &format!("{name}.out"), &hidden, widths[1], then)
}

/// `x` plus a two-layer network of its norm.
pub fn feed_forward<O: Ops>(ops: &mut O, name: &str, x: &O::Value, hidden: usize) -> O::Value {
    let normed = ops.unary(Unary::Norm, x);
    let change = mlp(ops, name, &normed, [hidden, ops.columns(x)], Then::Added);
    let change = ops.dropout(change);
    ops.add(x, &change)
}

/// A stack of pre-norm transformer layers in which each row attends to those that a table lists.
pub struct Encoder<'a> {
    pub name: &'a str,
    pub layers: usize,
    pub feed_forward: usize,
    pub table: &'a str,
}

impl Encoder<'_> {
    /// The result is normed.
    pub fn run<O: Ops>(&self, ops: &mut O, mut x: O::Value, links: Option<&O::Value>) -> O::Value {
        let width = ops.columns(&x);
        for layer in 0..self.layers {
            let name = |part: &str| format!("{}.{layer}.{part}", self.name);
            let normed = ops.unary(Unary::Norm, &x);
            let [queries, keys, values] = ["query", "key", "value"]
                .map(|part| linear(ops, &name(part), &normed, width, Then::Nothing));
            let mixed = ops.attend([&queries, &keys, &values], links, self.table);
            let change = linear(ops, &name("mix"), &mixed, width, Then::Added);
            let change = ops.dropout(change);
            x = ops.add(&x, &change);
            x = feed_forward(ops, &name("feed"), &x, self.feed_forward);
        }
        ops.unary(Unary::Norm, &x)
    }
}
