//! Attention over listed neighbours, without gathering them first.

use burn::tensor::Tensor;

use super::lanes::{
    Lanes, ZERO, add, fma, lanes, mul, softmax_backward, softmax_in_place, splat, sum,
};
use super::{Dense, step};
use crate::ops::{HEAD, Table};

/// One over the root of [`HEAD`].
const SCALE: f32 = 0.25;

/// The operands are queries, keys, values and links.
pub fn attend(operands: [&Tensor<2>; 4], table: &Table) -> Tensor<2> {
    let table = table.clone();
    step(operands, |operands| {
        let (width, heads) = (operands[0].columns, operands[0].columns / HEAD);
        let [queries, keys, values, links] = operands.each_ref().map(|it| lanes(it.values()));
        let mut weights = dots([queries, keys, links], &table, heads, SCALE);
        normalise(&mut weights, table.columns);
        let result = Dense::new(mix(&weights, [values, links], &table, heads), width);
        (result, move |gradient: Dense, _| {
            let [queries, keys, values, links] = operands.each_ref().map(|it| lanes(it.values()));
            let gradient = lanes(gradient.values());
            let mut scores = dots([gradient, values, links], &table, heads, SCALE);
            softmax_backward(&mut scores, &weights, table.columns);
            let mut of_links = vec![ZERO; links.len()];
            let of_queries = mix(&scores, [keys, links], &table, heads);
            let of_keys = spread(&scores, queries, &mut of_links, &table, heads);
            let of_values = spread(&weights, gradient, &mut of_links, &table, heads);
            let of_links = of_links.into_flattened();
            [(of_queries, width), (of_keys, width), (of_values, width), (of_links, HEAD)]
                .map(|(values, width)| Some(Dense::new(values, width)))
        })
    })
}

vectorised! {
    fn normalise(scores: &mut [f32], slots: usize) {
        softmax_in_place(scores, slots);
    }
}

vectorised! {
    /// For each row, head and slot: the row's own vector times the listed one and its link.
    fn dots(operands: [&[Lanes]; 3], table: &Table, heads: usize, scale: f32) -> Vec<f32> {
        let ([own, listed, links], slots) = (operands, table.columns);
        let mut dots = vec![0.0; own.len() * slots];
        for (at, (dots, &own)) in dots.chunks_exact_mut(slots).zip(own).enumerate() {
            let (first, head, own) = (at / heads * slots, at % heads, mul(own, splat(scale)));
            let others = table.entries[first..].iter().zip(&links[first..]);
            for (dot, (&other, &link)) in dots.iter_mut().zip(others) {
                *dot = sum(fma(own, add(listed[other as usize * heads + head], link), ZERO));
            }
        }
        dots
    }
}

vectorised! {
    /// For each row and head, the weighted sum of the listed vectors and their links.
    fn mix(weights: &[f32], operands: [&[Lanes]; 2], table: &Table, heads: usize) -> Vec<f32> {
        let ([listed, links], slots) = (operands, table.columns);
        let mut sums = vec![ZERO; weights.len() / slots];
        for (at, (sum, weights)) in sums.iter_mut().zip(weights.chunks_exact(slots)).enumerate() {
            let (first, head, mut total) = (at / heads * slots, at % heads, ZERO);
            let others = table.entries[first..].iter().zip(&links[first..]);
            for (&weight, (&other, &link)) in weights.iter().zip(others) {
                total = fma(splat(weight), add(listed[other as usize * heads + head], link), total);
            }
            *sum = total;
        }
        sums.into_flattened()
    }
}

vectorised! {
    /// The reverse of `mix`: adds each row's weighted vector to those it lists, and to the links.
    fn spread(
        weights: &[f32],
        own: &[Lanes],
        links: &mut [Lanes],
        table: &Table,
        heads: usize,
    ) -> Vec<f32> {
        let (mut sums, slots) = (vec![ZERO; own.len()], table.columns);
        for (at, (&own, weights)) in own.iter().zip(weights.chunks_exact(slots)).enumerate() {
            let (first, head) = (at / heads * slots, at % heads);
            let others = table.entries[first..].iter().zip(&mut links[first..]);
            for (&weight, (&other, link)) in weights.iter().zip(others) {
                let sum = &mut sums[other as usize * heads + head];
                (*sum, *link) = (fma(splat(weight), own, *sum), fma(splat(weight), own, *link));
            }
        }
        sums.into_flattened()
    }
}
