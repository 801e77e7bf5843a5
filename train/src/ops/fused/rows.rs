//! Kernels that treat each row by itself.

use burn::tensor::Tensor;

use super::lanes::{self, ZERO, add, fma, lanes, lanes_mut, mul, splat, sum};
use super::{Dense, step};
use crate::ops::{HEAD, NORM_EPSILON};

/// The width must be a multiple of [`HEAD`].
pub fn norm(x: &Tensor<2>) -> Tensor<2> {
    step([x], |[x]| {
        assert!(x.columns.is_multiple_of(HEAD));
        let (y, scales) = norm_forward(x.values(), x.columns);
        let y = Dense::new(y, x.columns);
        (y.clone(), move |gradient: Dense, _| {
            [Some(Dense::new(norm_backward(gradient.values(), y.values(), &scales), y.columns))]
        })
    })
}

vectorised! {
    fn norm_forward(x: &[f32], columns: usize) -> (Vec<f32>, Vec<f32>) {
        let (mut y, mut scales) = (x.to_vec(), vec![0.0; x.len() / columns]);
        let share = 1.0 / columns as f32;
        for (row, scale) in lanes_mut(&mut y).chunks_exact_mut(columns / HEAD).zip(&mut scales) {
            let (mut total, mut squares) = (ZERO, ZERO);
            for part in &*row {
                total = fma(*part, splat(-share), total);
            }
            let shift = splat(sum(total));
            for part in &mut *row {
                *part = add(*part, shift);
                squares = fma(*part, *part, squares);
            }
            *scale = 1.0 / (sum(squares) * share + NORM_EPSILON).sqrt();
            for part in row {
                *part = fma(*part, splat(*scale), ZERO);
            }
        }
        (y, scales)
    }
}

vectorised! {
    fn norm_backward(gradient: &[f32], y: &[f32], scales: &[f32]) -> Vec<f32> {
        let (mut result, width) = (gradient.to_vec(), y.len() / scales.len() / HEAD);
        let share = -1.0 / (width * HEAD) as f32;
        let rows = lanes_mut(&mut result).chunks_exact_mut(width).zip(lanes(y).chunks_exact(width));
        for ((row, y), &scale) in rows.zip(scales) {
            let (mut total, mut along) = (ZERO, ZERO);
            for (part, y) in row.iter().zip(y) {
                (total, along) = (add(total, *part), fma(*part, *y, along));
            }
            let (total, along) = (splat(sum(total) * share), splat(sum(along) * share));
            for (part, y) in row.iter_mut().zip(y) {
                *part = mul(fma(*y, along, add(*part, total)), splat(scale));
            }
        }
        result
    }
}

pub fn softmax(x: &Tensor<2>, logarithm: bool) -> Tensor<2> {
    step([x], |[x]| {
        let width = x.columns;
        let shares = softmax_forward(x.values(), width);
        let mut y = shares.clone();
        if logarithm {
            for (y, x) in y.chunks_exact_mut(width).zip(x.values().chunks_exact(width)) {
                let most = |row: &[f32]| row.iter().copied().fold(f32::MIN, f32::max);
                let shift = most(y).ln() - most(x);
                y.iter_mut().zip(x).for_each(|(y, x)| *y = x + shift);
            }
        }
        (Dense::new(y, width), move |gradient: Dense, _| {
            let mut gradient = gradient.values().to_vec();
            if logarithm {
                for (row, shares) in gradient.chunks_mut(width).zip(shares.chunks(width)) {
                    let total: f32 = row.iter().sum();
                    row.iter_mut().zip(shares).for_each(|(it, share)| *it -= total * share);
                }
            } else {
                lanes::softmax_backward(&mut gradient, &shares, width);
            }
            [Some(Dense::new(gradient, width))]
        })
    })
}

vectorised! {
    fn softmax_forward(x: &[f32], width: usize) -> Vec<f32> {
        let mut shares = x.to_vec();
        lanes::softmax_in_place(&mut shares, width);
        shares
    }
}

pub fn relu(x: &Tensor<2>) -> Tensor<2> {
    step([x], |[x]| {
        let kept = move |it: &Dense, x: &Dense| {
            Dense::new(where_positive(it.values(), x.values()), x.columns)
        };
        (kept(&x, &x), move |gradient: Dense, _| [Some(kept(&gradient, &x))])
    })
}

/// `values`, with 0 wherever `signs` is not positive.
pub(super) fn where_positive(values: &[f32], signs: &[f32]) -> Vec<f32> {
    vectorised! {
        fn select(values: &[f32], signs: &[f32]) -> Vec<f32> {
            let mut kept = values.to_vec();
            for (value, &sign) in kept.iter_mut().zip(signs) {
                *value = if sign > 0.0 { *value } else { 0.0 };
            }
            kept
        }
    }
    select(values, signs)
}

/// Each row of `x` times its entry in the column `factors`.
pub fn scale_rows(x: &Tensor<2>, factors: &Tensor<2>) -> Tensor<2> {
    step([x, factors], |[x, factors]| {
        let y = Dense::new(scaled(x.values(), factors.values()), x.columns);
        (y, move |gradient: Dense, wanted: [bool; 2]| {
            let of_x = || Dense::new(scaled(gradient.values(), factors.values()), x.columns);
            let of_factors = || Dense::new(row_dots(gradient.values(), x.values(), x.columns), 1);
            [wanted[0].then(of_x), wanted[1].then(of_factors)]
        })
    })
}

vectorised! {
    fn scaled(x: &[f32], factors: &[f32]) -> Vec<f32> {
        let mut y = x.to_vec();
        for (row, &factor) in y.chunks_exact_mut(x.len() / factors.len()).zip(factors) {
            let (whole, rest) = row.as_chunks_mut();
            for part in whole {
                *part = fma(*part, splat(factor), ZERO);
            }
            for value in rest {
                *value *= factor;
            }
        }
        y
    }
}

vectorised! {
    fn row_dots(a: &[f32], b: &[f32], width: usize) -> Vec<f32> {
        let mut dots = vec![0.0; a.len() / width];
        for ((dot, a), b) in dots.iter_mut().zip(a.chunks_exact(width)).zip(b.chunks_exact(width)) {
            let (mut total, (a, a_rest), (b, b_rest)) = (ZERO, a.as_chunks(), b.as_chunks());
            for (a, b) in a.iter().zip(b) {
                total = fma(*a, *b, total);
            }
            *dot = sum(total) + a_rest.iter().zip(b_rest).map(|(a, b)| a * b).sum::<f32>();
        }
        dots
    }
}

pub fn join(a: &Tensor<2>, b: &Tensor<2>) -> Tensor<2> {
    step([a, b], |[a, b]| {
        let (left, right) = (a.columns, b.columns);
        let mut joined = Vec::with_capacity(a.rows * (left + right));
        for (a, b) in a.values().chunks_exact(left).zip(b.values().chunks_exact(right)) {
            joined.extend_from_slice(a);
            joined.extend_from_slice(b);
        }
        (Dense::new(joined, left + right), move |gradient: Dense, _| {
            [0..left, left..left + right].map(|part| {
                let mut values = Vec::with_capacity(gradient.rows * part.len());
                let rows = gradient.values().chunks_exact(left + right);
                rows.for_each(|row| values.extend_from_slice(&row[part.clone()]));
                Some(Dense::new(values, part.len()))
            })
        })
    })
}
