//! CPU kernels that do a whole operation in one pass, as steps of burn's automatic differentiation.
//!
//! The networks' matrices are small, so burn's own operations spend most of their time on
//! temporaries. A test holds each kernel to its portable twin, in values and gradients.

#[macro_use]
mod lanes;
mod attention;
mod linear;
mod rows;
mod sinkhorn;
mod tables;

use std::sync::Arc;

use burn::backend::autodiff::checkpoint::base::Checkpointer;
use burn::backend::autodiff::checkpoint::strategy::NoCheckpointing;
use burn::backend::autodiff::grads::Gradients;
use burn::backend::autodiff::ops::{Backward, Ops, OpsKind};
use burn::backend::flex::FlexTensor;
use burn::backend::{Autodiff, Flex};
use burn::tensor::{Tensor, TensorData};

pub use attention::attend;
pub use linear::linear;
pub use rows::{join, norm, relu, scale_rows, softmax};
pub use sinkhorn::{Marginals, prices};
pub use tables::{add_gathered, convolve, gather, pool};

/// A matrix whose rows follow one another in memory. Clones share it.
#[derive(Clone)]
struct Dense {
    tensor: FlexTensor,
    rows: usize,
    columns: usize,
}

impl Dense {
    fn new(values: Vec<f32>, columns: usize) -> Self {
        let rows = values.len() / columns;
        let tensor = FlexTensor::from_data(TensorData::new(values, [rows, columns]));
        Self { tensor, rows, columns }
    }

    fn of(tensor: &FlexTensor) -> Self {
        let shape = tensor.layout().shape();
        Self { tensor: tensor.to_contiguous(), rows: shape[0], columns: shape[1] }
    }

    fn values(&self) -> &[f32] {
        &self.tensor.storage()[..self.rows * self.columns]
    }
}

/// From a result's gradient to those of the operands; the flags say which are wanted.
type Pullback<const N: usize> = dyn Fn(Dense, [bool; N]) -> [Option<Dense>; N] + Send + Sync;

#[derive(Clone)]
struct Saved<const N: usize>(Arc<Pullback<N>>);

impl<const N: usize> std::fmt::Debug for Saved<N> {
    fn fmt(&self, formatter: &mut std::fmt::Formatter<'_>) -> std::fmt::Result {
        formatter.write_str("a kernel's backward pass")
    }
}

#[derive(Debug)]
struct Kernel;

impl<const N: usize> Backward<Flex, N> for Kernel {
    type State = Saved<N>;

    fn backward(self, ops: Ops<Saved<N>, N>, grads: &mut Gradients, _: &mut Checkpointer) {
        let wanted = ops.parents.each_ref().map(Option::is_some);
        let found = ops.state.0(Dense::of(&grads.consume::<Flex>(&ops.node)), wanted);
        for (parent, gradient) in ops.parents.into_iter().zip(found) {
            if let Some((parent, gradient)) = parent.zip(gradient) {
                grads.register::<Flex>(parent.id, gradient.tensor);
            }
        }
    }
}

/// Runs `forward`, which returns its result and its backward pass, as one recorded step.
fn step<const N: usize, B>(
    operands: [&Tensor<2>; N],
    forward: impl FnOnce([Dense; N]) -> (Dense, B),
) -> Tensor<2>
where
    B: Fn(Dense, [bool; N]) -> [Option<Dense>; N] + Send + Sync + 'static,
{
    let (matrices, record) = open(operands);
    let (result, backward) = forward(matrices);
    record(result, Saved(Arc::new(backward)))
}

/// Apart from `step`, so that it is compiled once for each number of operands.
fn open<const N: usize>(
    operands: [&Tensor<2>; N],
) -> ([Dense; N], impl FnOnce(Dense, Saved<N>) -> Tensor<2> + use<N>) {
    let operands = operands.map(|operand| {
        operand.clone().try_into_primitive::<Autodiff<Flex>>().expect("kernels run on the CPU")
    });
    let nodes = operands.each_ref().map(|operand| operand.node());
    let record = move |result: Dense, saved| {
        let prepared = Backward::<Flex, N>::prepare::<NoCheckpointing>(Kernel, nodes);
        Tensor::from_primitive::<Autodiff<Flex>>(match prepared.compute_bound().stateful() {
            OpsKind::Tracked(prepared) => prepared.finish(saved, result.tensor),
            OpsKind::UnTracked(prepared) => prepared.finish(result.tensor),
        })
    };
    (operands.each_ref().map(|operand| Dense::of(operand.primitive())), record)
}
