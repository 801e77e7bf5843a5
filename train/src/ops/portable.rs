//! The compound operations in burn's own, for any device.

use burn::tensor::activation::softmax;
use burn::tensor::{Int, Tensor, TensorData};

use super::{HEAD, NORM_EPSILON, Table};

pub fn norm(x: Tensor<2>) -> Tensor<2> {
    let centred = x.clone() - x.mean_dim(1);
    let variance = (centred.clone() * centred.clone()).mean_dim(1);
    centred / (variance + NORM_EPSILON).sqrt()
}

pub fn gather(x: Tensor<2>, table: &Table) -> Tensor<2> {
    let rows = TensorData::new(table.entries.to_vec(), [table.entries.len()]);
    let rows = Tensor::<1, Int>::from_data(rows, &x.device());
    x.select(0, rows)
}

fn gather_or_zero(x: Tensor<2>, table: &Table) -> Tensor<2> {
    let zeros = Tensor::zeros([1, x.dims()[1]], &x.device());
    gather(Tensor::cat(vec![x, zeros], 0), table)
}

pub fn pool(x: Tensor<2>, table: &Table) -> Tensor<2> {
    let (rows, width) = (table.rows(), x.dims()[1]);
    gather_or_zero(x, table).reshape([rows, table.columns, width]).sum_dim(1).reshape([rows, width])
}

pub fn convolve([x, filters]: [Tensor<2>; 2], table: &Table, sharing: usize) -> Tensor<2> {
    let groups = table.rows() / sharing;
    let listed = gather_or_zero(x, table).reshape([groups, sharing, table.columns, HEAD]);
    let filtered = listed * filters.reshape([groups, 1, table.columns, HEAD]);
    filtered.sum_dim(2).reshape([table.rows(), HEAD])
}

pub fn attend(
    [queries, keys, values]: [Tensor<2>; 3],
    links: Option<Tensor<2>>,
    table: &Table,
) -> Tensor<2> {
    let ([rows, width], slots) = (queries.dims(), table.columns);
    let listed = |x| {
        let listed = gather(x, table).reshape([rows, slots, width / HEAD, HEAD]);
        match &links {
            Some(links) => listed + links.clone().reshape([rows, slots, 1, HEAD]),
            None => listed,
        }
    };
    let scores = (listed(keys) * queries.reshape([rows, 1, width / HEAD, HEAD])).sum_dim(3);
    let weights = softmax(scores / (HEAD as f32).sqrt(), 1);
    (listed(values) * weights).sum_dim(1).reshape([rows, width])
}
