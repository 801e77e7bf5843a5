//! Sinkhorn's iterations, stabilised.
//!
//! Epsilon is halved in stages. Each stage builds its kernel from costs plus prices, so that every
//! stop's largest entry is 1, iterates with bounded scalings, and absorbs their logarithms into
//! the prices. Everything is inlined into the caller, which chooses the instruction set.

use super::Transport;
use super::blocks::Blocks;
use crate::cluster::Problem;
use ncfrs_core::control::Deadline;
use ncfrs_core::vector::Vector;

/// The first stage's epsilon is at least this.
const FIRST_EPSILON: f32 = 0.1;
/// Eight stages of these make the paper's thousand iterations.
const ITERATIONS_A_STAGE: usize = 125;
/// A stage ends once no cluster's mass is off by more than this share of a vehicle.
const TOLERANCE: f32 = 1e-3;
/// Kernel entries below `exp(-CUT_OFF)` are zero.
const CUT_OFF: f32 = 30.0;
/// A stage's scalings stay within this factor of 1, which keeps every product a normal number.
const MAX_SCALING: f32 = 1e5;

#[inline(always)]
pub fn transport<V: Vector>(
    problem: &Problem,
    epsilon: f32,
    deadline: &Deadline,
) -> Option<Transport> {
    let (costs, masses) = Blocks::<V>::of_costs(problem);
    let load = problem.demands.iter().sum::<i64>() as f64 / problem.capacity.max(1) as f64;
    let slack = (problem.cluster_count as f64 - load).max(0.0) as f32;
    let mut prices = vec![0.0; problem.cluster_count];
    let mut kernel = Blocks::default();
    let mut sums = vec![V::all(0.0); problem.cluster_count];
    let mut totals = vec![0.0; problem.cluster_count];
    let halvings = (FIRST_EPSILON / epsilon).log2().ceil().max(0.0) as i32;
    for stage in (0..=halvings).rev() {
        let epsilon = epsilon * 2f32.powi(stage);
        build_kernel(&costs, &prices, epsilon, &mut kernel);
        let slack_row: Vec<f32> = prices.iter().map(|price| decay(price / epsilon)).collect();
        let mut scalings = vec![1.0; problem.cluster_count];
        for iteration in 0..ITERATIONS_A_STAGE {
            if iteration % 8 == 0 && deadline.has_passed() {
                return None;
            }
            spread_stops(&kernel, &masses, &scalings, &mut sums);
            for (total, sum) in totals.iter_mut().zip(&mut sums) {
                *total = std::mem::replace(sum, V::all(0.0)).sum();
            }
            if fit_clusters(&totals, &slack_row, slack, &mut scalings) {
                break;
            }
        }
        absorb(&scalings, epsilon, &mut prices);
    }
    Some(Transport { shares: shares(problem, &prices, epsilon), prices })
}

#[inline(always)]
fn build_kernel<V: Vector>(
    costs: &Blocks<V>,
    prices: &[f32],
    epsilon: f32,
    kernel: &mut Blocks<V>,
) {
    let lesser = |a: f32, b: f32| if a < b { a } else { b };
    let sharpness = 1.0 / epsilon;
    kernel.clear();
    for (clusters, costs) in costs.iter() {
        let mut least = V::all(f32::MAX);
        for (&cluster, &cost) in clusters.iter().zip(costs) {
            let price = prices[cluster as usize];
            least = least.with(cost, |least, cost| lesser(least, cost + price));
        }
        for (&cluster, &cost) in clusters.iter().zip(costs) {
            let price = prices[cluster as usize];
            let mut excess = cost.with(least, |cost, least| (cost + price - least) * sharpness);
            if excess.lanes().iter().fold(false, |any, &excess| any | (excess < CUT_OFF)) {
                kernel.clusters.push(cluster);
                kernel.values.push(excess.with(excess, |excess, _| decay(excess)));
            }
        }
        kernel.ends.push(kernel.clusters.len());
    }
}

/// Scales each stop's row to its mass, and adds the rows to `sums`, lane by lane.
#[inline(always)]
fn spread_stops<V: Vector>(kernel: &Blocks<V>, masses: &[V], scalings: &[f32], sums: &mut [V]) {
    for ((clusters, entries), &mass) in kernel.iter().zip(masses) {
        let mut total = V::all(0.0);
        for (&cluster, &entry) in clusters.iter().zip(entries) {
            let scaling = scalings[cluster as usize];
            total = total.with(entry, |total, entry| total + entry * scaling);
        }
        let factor = mass.with(total, |mass, total| mass / total);
        for (&cluster, &entry) in clusters.iter().zip(entries) {
            let sum = &mut sums[cluster as usize];
            *sum = sum.with(entry.with(factor, |entry, factor| entry * factor), |a, b| a + b);
        }
    }
}

/// Scales each cluster to a mass of 1, slack included. Says whether all were close to that already.
#[inline(always)]
fn fit_clusters(totals: &[f32], slack_row: &[f32], slack: f32, scalings: &mut [f32]) -> bool {
    let slack_total: f32 = slack_row.iter().zip(&*scalings).map(|(entry, by)| entry * by).sum();
    let slack_factor = slack / slack_total;
    let mut unsettled = 0;
    for ((total, entry), scaling) in totals.iter().zip(slack_row).zip(scalings) {
        let fitted = (1.0 / (total + entry * slack_factor)).clamp(1.0 / MAX_SCALING, MAX_SCALING);
        unsettled += u32::from((*scaling - fitted).abs() > TOLERANCE * fitted);
        *scaling = fitted;
    }
    unsettled == 0
}

/// Moves the scalings into the prices, the least of which becomes 0.
fn absorb(scalings: &[f32], epsilon: f32, prices: &mut [f32]) {
    for (price, scaling) in prices.iter_mut().zip(scalings) {
        *price -= epsilon * scaling.ln();
    }
    let least = prices.iter().copied().fold(f32::MAX, f32::min);
    prices.iter_mut().for_each(|price| *price -= least);
}

#[inline(always)]
fn shares(problem: &Problem, prices: &[f32], epsilon: f32) -> Vec<f32> {
    let priced = |(cost, &cluster): (&f32, &u32)| cost + prices[cluster as usize];
    let mut shares: Vec<f32> = problem.costs.iter().zip(&problem.clusters).map(priced).collect();
    for row in shares.chunks_mut(problem.width) {
        let least = row.iter().copied().fold(f32::MAX, f32::min);
        row.iter_mut().for_each(|cost| *cost -= least);
    }
    for share in &mut shares {
        *share = decay(*share / epsilon);
    }
    for row in shares.chunks_mut(problem.width) {
        let total: f32 = row.iter().sum();
        row.iter_mut().for_each(|share| *share /= total);
    }
    shares
}

/// `exp(-x)` for `x` from 0, to about 1e-5, and 0 past the cut-off; without branches or calls.
#[inline(always)]
fn decay(x: f32) -> f32 {
    /// Adding this rounds to a whole number, and leaves it in the low bits.
    const ROUNDER: f32 = 12_582_912.0;
    let power = -std::f32::consts::LOG2_E * if x < CUT_OFF { x } else { CUT_OFF };
    let shifted = power + ROUNDER;
    let rest = (power - (shifted - ROUNDER)) * std::f32::consts::LN_2;
    let tail = 1.0 / 6.0 + rest * (1.0 / 24.0 + rest * (1.0 / 120.0));
    let series = 1.0 + rest * (1.0 + rest * (0.5 + rest * tail));
    let value = f32::from_bits(series.to_bits().wrapping_add(shifted.to_bits() << 23));
    if x < CUT_OFF { value } else { 0.0 }
}
