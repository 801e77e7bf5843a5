//! Sinkhorn's iteration, and its gradient through every step.

use burn::tensor::Tensor;

use super::lanes::{softmax_backward, softmax_in_place};
use super::{Dense, step};
use crate::ops::{LOAD_EPSILON, Sinkhorn, Table};

/// What a transport plan must add up to.
pub struct Marginals {
    /// For each pair, its seed, and its stop's load if the seed counts it as a member.
    pairs: Vec<(usize, f32)>,
    room: Vec<f32>,
    slack: f32,
}

impl Marginals {
    pub fn new(loads: &[f32], room: Vec<f32>, slack: f32, [seeds, members]: [&Table; 2]) -> Self {
        let mut pairs: Vec<_> = seeds.entries.iter().map(|&seed| (seed as usize, 0.0)).collect();
        for &member in members.entries.iter().filter(|&&member| (member as usize) < loads.len()) {
            pairs[member as usize].1 = loads[member as usize];
        }
        Self { pairs, room, slack }
    }
}

/// One iteration's plan.
struct Plan {
    shares: Vec<f32>,
    /// Each seed's share of the slack.
    idle: Vec<f32>,
    filled: Vec<f32>,
}

pub fn prices(logits: &Tensor<2>, marginals: Marginals, sinkhorn: Sinkhorn) -> Tensor<2> {
    step([logits], |[logits]| {
        let (prices, plans) = forward(logits.values(), &marginals, sinkhorn);
        let by_pair = marginals.pairs.iter().map(|&(seed, _)| prices[seed]).collect();
        (Dense::new(by_pair, 1), move |gradient: Dense, _| {
            [Some(Dense::new(backward(gradient.values(), &plans, &marginals, sinkhorn), 1))]
        })
    })
}

vectorised! {
    fn forward(logits: &[f32], marginals: &Marginals, sinkhorn: Sinkhorn) -> (Vec<f32>, Vec<Plan>) {
        let Marginals { pairs, room, slack } = marginals;
        let (mut prices, mut plans) = (vec![0.0; room.len()], Vec::new());
        for _ in 0..sinkhorn.iterations {
            let priced = logits.iter().zip(pairs).map(|(logit, &(seed, _))| logit + prices[seed]);
            let (mut shares, mut idle): (Vec<f32>, _) = (priced.collect(), prices.clone());
            softmax_in_place(&mut shares, sinkhorn.width);
            softmax_in_place(&mut idle, room.len());
            let mut filled: Vec<f32> = idle.iter().map(|it| it * slack + LOAD_EPSILON).collect();
            for (share, &(seed, load)) in shares.iter().zip(pairs) {
                filled[seed] += share * load;
            }
            for ((price, room), filled) in prices.iter_mut().zip(room).zip(&filled) {
                *price += sinkhorn.step * ((room + LOAD_EPSILON) / filled).ln();
            }
            plans.push(Plan { shares, idle, filled });
        }
        (prices, plans)
    }
}

fn backward(gradient: &[f32], plans: &[Plan], marginals: &Marginals, it: Sinkhorn) -> Vec<f32> {
    let Marginals { pairs, room, slack } = marginals;
    let (mut of_logits, mut of_prices) = (vec![0.0; pairs.len()], vec![0.0; room.len()]);
    gradient.iter().zip(pairs).for_each(|(gradient, &(seed, _))| of_prices[seed] += gradient);
    for Plan { shares, idle, filled } in plans.iter().rev() {
        let of_filled =
            of_prices.iter().zip(filled).map(|(price, filled)| -it.step * price / filled);
        let of_filled: Vec<f32> = of_filled.collect();
        let mut of_idle: Vec<f32> = of_filled.iter().map(|filled| filled * slack).collect();
        softmax_backward(&mut of_idle, idle, room.len());
        of_prices.iter_mut().zip(of_idle).for_each(|(price, idle)| *price += idle);
        let mut of_priced: Vec<f32> =
            pairs.iter().map(|&(seed, load)| load * of_filled[seed]).collect();
        softmax_backward(&mut of_priced, shares, it.width);
        for ((logit, priced), &(seed, _)) in of_logits.iter_mut().zip(of_priced).zip(pairs) {
            *logit += priced;
            of_prices[seed] += priced;
        }
    }
    of_logits
}
