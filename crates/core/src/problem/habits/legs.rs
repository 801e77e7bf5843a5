//! Counts which stop has followed which.

use super::recall::{Recall, StandIn};
use super::territories::entry;

/// A visit that is farther from a stop says nothing of its order.
const LEAST_NEARNESS: f32 = 0.1;
/// A day that counts less than this is passed over, and so is a leg that is less likely.
const LEAST_WEIGHT: f64 = 1e-4;
const LEAST_SHARE: f32 = 0.05;

/// A leg between two of a day's stops, by their indices. `None` is any depot.
#[derive(Clone, Copy, Debug)]
#[doc(hidden)]
pub struct FamiliarLeg {
    pub from: Option<usize>,
    pub to: Option<usize>,
    /// The share of the days on which it was driven, of those that had its stops.
    pub share: f32,
}

impl Recall<'_> {
    /// The likeliest first. A past route counts without the stops that today lacks.
    pub fn legs(&self) -> Vec<FamiliarLeg> {
        let count = self.stand_ins.len();
        let (mut by_day, mut totals) = (vec![Vec::new(); self.days.len()], vec![0.0; count]);
        for (stop, list) in self.stand_ins.iter().enumerate() {
            let counts = |it: &&StandIn| {
                it.nearness >= LEAST_NEARNESS && self.days[it.day as usize].weight >= LEAST_WEIGHT
            };
            for each in list.iter().filter(counts) {
                by_day[each.day as usize].push((each.visit, stop, self.weight_of(each)));
                totals[stop] += self.weight_of(each);
            }
        }
        let (mut firsts, mut onward) = (vec![0.0; count], vec![Vec::new(); count]);
        for (day, visits) in self.days.iter().zip(&mut by_day) {
            visits.sort_unstable_by_key(|&(visit, stop, _)| (visit, stop));
            let route_of = |visit: u32| day.past.route_of[visit as usize];
            for route in visits.chunk_by(|a, b| route_of(a.0) == route_of(b.0)) {
                firsts[route[0].1] += route[0].2;
                for (at, &(_, from, weight)) in route.iter().enumerate() {
                    let next = route.get(at + 1);
                    *entry::<_, f64>(&mut onward[from], next.map(|it| it.1)) +=
                        next.map_or(weight, |it| weight.min(it.2));
                }
            }
        }
        let mut legs = Vec::new();
        for (stop, onward) in onward.into_iter().enumerate().filter(|it| totals[it.0] > 0.0) {
            let ends = onward.into_iter().map(|(to, weight)| (Some(stop), to, weight));
            for (from, to, weight) in ends.chain([(None, Some(stop), firsts[stop])]) {
                let total = to.map_or(totals[stop], |to| totals[to].min(totals[stop]));
                legs.push(FamiliarLeg { from, to, share: (weight / total) as f32 });
            }
        }
        legs.retain(|leg| leg.share >= LEAST_SHARE);
        legs.sort_by(|a, b| b.share.total_cmp(&a.share));
        legs
    }
}
