//! The order in which loose stops go back.

use crate::data::chain::ordered_bits;
use crate::data::legs::Legs;
use crate::data::nodes::Node;
use crate::data::tuning::Tuning;
use crate::solution::routes::Routes;

/// One of SISR's four orders, by a `pick` from 0 to 1. The first to be placed comes last.
#[inline]
pub fn order_for_insertion<L: Legs>(
    loose: &mut [Node],
    routes: &Routes<L>,
    load: impl Fn(Node) -> f32,
    (pick, tuning): (f32, &Tuning),
    random: &mut fastrand::Rng,
) {
    let from_depot = |stop: Node| routes.legs.leg(routes.nodes.depot(), stop);
    let [at_random, heaviest, farthest] = tuning.orders;
    match pick {
        _ if pick < at_random => random.shuffle(loose),
        _ if pick < at_random + heaviest => sort_by(loose, load),
        _ if pick < at_random + heaviest + farthest => sort_by(loose, from_depot),
        _ => sort_by(loose, |stop| -from_depot(stop)),
    }
}

/// Sorts a handful of stops, working out each key once.
#[inline]
pub fn sort_by(stops: &mut [Node], key: impl Fn(Node) -> f32) {
    const FEW: usize = 16;
    if stops.len() > FEW {
        return stops.sort_unstable_by(|&a, &b| key(a).total_cmp(&key(b)));
    }
    // Counting the smaller keys has no branch to mispredict. The index in the low bits breaks ties.
    let (mut keys, mut unsorted) = ([i32::MAX; FEW], [0; FEW]);
    for (at, &stop) in stops.iter().enumerate() {
        keys[at] = ordered_bits(key(stop)) & !(FEW as i32 - 1) | at as i32;
        unsorted[at] = stop;
    }
    for at in 0..stops.len() {
        let rank: i32 = keys.iter().map(|&other| i32::from(other < keys[at])).sum();
        stops[rank as usize] = unsorted[at];
    }
}
