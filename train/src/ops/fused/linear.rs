//! A linear layer, on a matrix product that needs no packing.

use burn::tensor::Tensor;

use super::lanes::{Lanes, ZERO, fma, lanes, lanes_mut, splat};
use super::rows::where_positive;
use super::{Dense, step};
use crate::ops::HEAD;

/// This many rows of the right operand stay in the first-level cache.
const DEPTH_BLOCK: usize = 96;

pub fn linear(operands: [&Tensor<2>; 3], relu: bool) -> Tensor<2> {
    step(operands, |[x, weight, bias]| {
        let (inputs, outputs) = (weight.rows, weight.columns);
        let left = Left { values: x.values(), rows: x.rows, strides: [inputs, 1] };
        let y = Dense::new(product(left, weight.values(), bias.values(), relu), outputs);
        let clipped = relu.then(|| y.clone());
        (y, move |gradient: Dense, wanted: [bool; 3]| {
            let masked = clipped.as_ref().map(|y| where_positive(gradient.values(), y.values()));
            let gradient = masked.as_deref().unwrap_or(gradient.values());
            let times = |values: &[f32], rows, strides, right: &[f32], columns| {
                let left = Left { values, rows, strides };
                Dense::new(product(left, right, &vec![0.0; columns], false), columns)
            };
            let of_x = wanted[0].then(|| {
                times(gradient, x.rows, [outputs, 1], &transpose(weight.values(), outputs), inputs)
            });
            let of_weight = if outputs == 1 {
                Dense::new(times(gradient, 1, [0, 1], x.values(), inputs).values().to_vec(), 1)
            } else {
                times(x.values(), inputs, [1, inputs], gradient, outputs)
            };
            [of_x, Some(of_weight), Some(times(&[1.0], 1, [0, 0], gradient, outputs))]
        })
    })
}

/// A product's left operand, with the steps to its next row and its next column.
#[derive(Clone, Copy)]
struct Left<'a> {
    values: &'a [f32],
    rows: usize,
    strides: [usize; 2],
}

fn transpose(values: &[f32], columns: usize) -> Vec<f32> {
    let (rows, mut turned) = (values.len() / columns, vec![0.0; values.len()]);
    for (column, turned) in turned.chunks_exact_mut(rows).enumerate() {
        turned.iter_mut().zip(values.chunks_exact(columns)).for_each(|(to, row)| *to = row[column]);
    }
    turned
}

/// `left` times `right`, which is as wide as `bias`.
fn product(left: Left, right: &[f32], bias: &[f32], relu: bool) -> Vec<f32> {
    let (columns, padded) = (bias.len(), bias.len().next_multiple_of(HEAD));
    if columns == padded {
        return padded_product(left, lanes(right), lanes(bias), relu);
    }
    let copy = |values: &[f32], from: usize, to: usize| {
        let mut copied = vec![0.0; values.len() / from * to];
        for column in 0..columns {
            let pairs = copied.chunks_exact_mut(to).zip(values.chunks_exact(from));
            pairs.for_each(|(copied, row)| copied[column] = row[column]);
        }
        copied
    };
    let (right, bias) = (copy(right, columns, padded), copy(bias, columns, padded));
    copy(&padded_product(left, lanes(&right), lanes(&bias), relu), padded, columns)
}

vectorised! {
    fn padded_product(left: Left, right: &[Lanes], bias: &[Lanes], relu: bool) -> Vec<f32> {
        let width = bias.len();
        let depth = right.len() / width;
        let mut result = bias.as_flattened().repeat(left.rows);
        for start in (0..depth).step_by(DEPTH_BLOCK) {
            let end = depth.min(start + DEPTH_BLOCK);
            let left = Left { values: &left.values[start * left.strides[1]..], ..left };
            let (right, result) = (&right[start * width..end * width], lanes_mut(&mut result));
            let relu = relu && end == depth;
            match (ncfrs::internals::Isa::best().has_avx512(), left.rows, width) {
                (_, 1, _) => accumulate::<1, 1>(left, right, result, relu),
                (true, _, _) if width.is_multiple_of(4) => accumulate::<4, 4>(left, right, result, relu),
                (true, _, _) if width.is_multiple_of(2) => accumulate::<8, 2>(left, right, result, relu),
                (true, _, _) => accumulate::<8, 1>(left, right, result, relu),
                (false, _, _) => accumulate::<6, 1>(left, right, result, relu),
            }
        }
        result
    }
}

/// Adds the product to `result`, in blocks of `ROWS` by `WIDE` vectors that stay in registers.
#[inline(always)]
fn accumulate<const ROWS: usize, const WIDE: usize>(
    left: Left,
    right: &[Lanes],
    result: &mut [Lanes],
    relu: bool,
) {
    let (width, [row_step, column_step]) = (result.len() / left.rows, left.strides);
    let depth = right.len() / width;
    assert!((left.rows - 1) * row_step + (depth - 1) * column_step < left.values.len());
    let floor = if relu { 0.0 } else { f32::NEG_INFINITY };
    for top in (0..left.rows).step_by(ROWS) {
        // A last block that is not full repeats its last row.
        let mut rows = [0; ROWS];
        for (offset, row) in rows.iter_mut().enumerate() {
            *row = (top + offset).min(left.rows - 1);
        }
        for first in (0..width).step_by(WIDE) {
            let mut sums = [[ZERO; WIDE]; ROWS];
            for (sums, row) in sums.iter_mut().zip(rows) {
                sums.copy_from_slice(&result[row * width + first..][..WIDE]);
            }
            for (column, right) in right.chunks_exact(width).enumerate() {
                let mut vectors = [ZERO; WIDE];
                vectors.copy_from_slice(&right[first..first + WIDE]);
                for (sums, row) in sums.iter_mut().zip(rows) {
                    let at = row * row_step + column * column_step;
                    // SAFETY: `row < left.rows` and `column < depth`, so the assertion covers `at`.
                    let factor = splat(unsafe { *left.values.get_unchecked(at) });
                    for (sum, vector) in sums.iter_mut().zip(vectors) {
                        *sum = fma(factor, vector, *sum);
                    }
                }
            }
            for (mut sums, row) in sums.into_iter().zip(rows) {
                for value in sums.as_flattened_mut() {
                    *value = if *value < floor { floor } else { *value };
                }
                result[row * width + first..][..WIDE].copy_from_slice(&sums);
            }
        }
    }
}
