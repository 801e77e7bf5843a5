//! Kernels that move rows as a table says.

use burn::tensor::Tensor;

use super::lanes::{Lanes, ZERO, fma, lanes, lanes_mut, splat};
use super::{Dense, step};
use crate::ops::{HEAD, Table};

pub fn gather(x: &Tensor<2>, table: &Table) -> Tensor<2> {
    pool(x, &Table { columns: 1, ..table.clone() })
}

pub fn pool(x: &Tensor<2>, table: &Table) -> Tensor<2> {
    let table = table.clone();
    step([x], |[x]| {
        let (rows, width, mut sums) = (x.rows, x.columns, vec![0.0; table.rows() * x.columns]);
        add_listed(&mut sums, x.values(), &table, width, false);
        (Dense::new(sums, width), move |gradient: Dense, _| {
            [Some(scatter(&gradient, &table, rows))]
        })
    })
}

pub fn add_gathered(onto: &Tensor<2>, x: &Tensor<2>, table: &Table) -> Tensor<2> {
    let table = Table { columns: 1, ..table.clone() };
    step([onto, x], |[onto, x]| {
        let (rows, mut sums) = (x.rows, onto.values().to_vec());
        add_listed(&mut sums, x.values(), &table, x.columns, false);
        (Dense::new(sums, x.columns), move |gradient: Dense, _| {
            let of_x = scatter(&gradient, &table, rows);
            [Some(gradient), Some(of_x)]
        })
    })
}

fn scatter(gradient: &Dense, table: &Table, rows: usize) -> Dense {
    let mut sums = vec![0.0; rows * gradient.columns];
    add_listed(&mut sums, gradient.values(), table, gradient.columns, true);
    Dense::new(sums, gradient.columns)
}

vectorised! {
    /// Adds each listed row to the row that lists it or, in reverse, the other way round.
    fn add_listed(sums: &mut [f32], x: &[f32], table: &Table, width: usize, reverse: bool) {
        let none = if reverse { sums.len() } else { x.len() } / width;
        for (row, listed) in table.entries.chunks_exact(table.columns).enumerate() {
            for &other in listed {
                let other = other as usize;
                if other == none {
                    continue;
                }
                let (to, from) = if reverse { (other, row) } else { (row, other) };
                let (to, to_rest) = sums[to * width..][..width].as_chunks_mut();
                let (from, from_rest) = x[from * width..][..width].as_chunks();
                for (to, from) in to.iter_mut().zip(from) {
                    *to = fma(*from, splat(1.0), *to);
                }
                for (to, from) in to_rest.iter_mut().zip(from_rest) {
                    *to += from;
                }
            }
        }
    }
}

pub fn convolve(operands: [&Tensor<2>; 2], table: &Table, sharing: usize) -> Tensor<2> {
    let table = table.clone();
    step(operands, |[x, filters]| {
        // Rows of zeros stand for "none", which spares the loops a branch that is hard to guess.
        let padded = [lanes(x.values()), &vec![ZERO; table.columns]].concat();
        let y = convolve_forward(&padded, lanes(filters.values()), &table, sharing);
        (Dense::new(y, HEAD), move |gradient: Dense, _| {
            let operands = [&padded, lanes(filters.values()), lanes(gradient.values())];
            convolve_backward(operands, &table, sharing).map(|it| Some(Dense::new(it, HEAD)))
        })
    })
}

vectorised! {
    fn convolve_forward(x: &[Lanes], filters: &[Lanes], table: &Table, sharing: usize) -> Vec<f32> {
        let mut y = vec![0.0; table.rows() * HEAD];
        let rows = lanes_mut(&mut y).iter_mut().zip(table.entries.chunks_exact(table.columns));
        for (row, (y, listed)) in rows.enumerate() {
            let mut total = ZERO;
            for (&other, filter) in listed.iter().zip(&filters[row / sharing * table.columns..]) {
                total = fma(x[other as usize], *filter, total);
            }
            *y = total;
        }
        y
    }
}

vectorised! {
    fn convolve_backward(operands: [&[Lanes]; 3], table: &Table, sharing: usize) -> [Vec<f32>; 2] {
        let [x, filters, gradient] = operands;
        let none = x.len() - table.columns;
        let (mut of_x, mut of_filters) = (vec![ZERO; x.len()], vec![ZERO; filters.len()]);
        let rows = gradient.iter().zip(table.entries.chunks_exact(table.columns));
        for (row, (&gradient, listed)) in rows.enumerate() {
            let first = row / sharing * table.columns;
            let filters = filters[first..].iter().zip(&mut of_filters[first..]);
            for (slot, (&other, (filter, of_filter))) in listed.iter().zip(filters).enumerate() {
                // Each slot has its own "none", or every sum would wait for the one before it.
                let other = other as usize + slot * usize::from(other as usize == none);
                *of_filter = fma(gradient, x[other], *of_filter);
                of_x[other] = fma(gradient, *filter, of_x[other]);
            }
        }
        of_x.truncate(none);
        [of_x.into_flattened(), of_filters.into_flattened()]
    }
}
