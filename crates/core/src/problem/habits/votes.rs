//! Counts who has served each stop, and the stops near it.

use super::recall::{REGULAR_VISITS, Recall};
use super::territories::entry;
use super::{Driver, Share};

/// A driver counts as having been there for at least this share of a stop's past.
const LEAST_PRESENCE: f64 = 0.1;
/// The half-life, in days, of the votes that show a change of territory.
const SHORT_HALF_LIFE: f64 = 1.0;

/// What the past says for one of today's drivers at one stop. Each figure is a share of all votes,
/// from 0 to 1, unless it says otherwise.
#[derive(Clone, Copy, Default)]
#[doc(hidden)]
pub struct Vote {
    /// An index into today's drivers.
    pub driver: usize,
    /// Among today's drivers, each by the days on which they were there. This is what counting goes by.
    pub share: f32,
    pub plain: f32,
    pub recent: f32,
    pub unweighted: f32,
    pub same_weekday: f32,
    /// On the days when the stop's usual driver was away.
    pub as_deputy: f32,
    /// The weight of the days on which this driver was there.
    pub presence: f32,
    /// That of the driver's nearest visit.
    pub nearness: f32,
}

/// What the past says of one stop.
#[derive(Default)]
#[doc(hidden)]
pub struct Evidence {
    /// The greatest share first.
    pub votes: Vec<Vote>,
    pub own_visits: usize,
    /// The index of the driver who has most often served it, if that one is there today.
    pub usual_driver: Option<usize>,
    /// The sum of the weights of all visits, and the share of that which is absent drivers'.
    pub weight: f32,
    pub absent: f32,
}

impl Evidence {
    /// From 0 for a new stop to 1 for a regular one.
    pub(super) fn regularity(&self) -> f32 {
        (self.own_visits as f32 / REGULAR_VISITS as f32).min(1.0).powi(2)
    }

    pub fn shares(&self) -> Vec<Share> {
        self.votes.iter().map(|vote| Share { driver: vote.driver, share: vote.share }).collect()
    }
}

/// Sums of weights, in the order of the fields of a [`Vote`] from `plain` to `as_deputy`.
type Sums = [f64; 5];

impl Recall<'_> {
    pub fn evidence(&self, stop: usize) -> Evidence {
        let (list, all) = (&self.stand_ins[stop], &self.territories.all);
        let Some(usual) = self.likeliest(stop) else { return Evidence::default() };
        let (mut tally, mut totals) = (Vec::<(usize, (Sums, f32))>::new(), [f64::MIN_POSITIVE; 5]);
        for each in list {
            let (weight, nearness) = (self.weight_of(each), f64::from(each.nearness));
            let likeness = &self.days[each.day as usize].likeness;
            let was_away = all[usual].sizes[each.day as usize].is_none_or(|size| size == 0.0);
            let weights = [
                weight,
                nearness * (-(likeness.age - self.days[0].likeness.age) / SHORT_HALF_LIFE).exp2(),
                nearness,
                weight * f64::from(likeness.is_same_weekday),
                weight * f64::from(was_away),
            ];
            totals.iter_mut().zip(weights).for_each(|(total, weight)| *total += weight);
            for &(territory, share) in self.territories_of(each) {
                let (sums, nearest) = entry(&mut tally, territory);
                sums.iter_mut().zip(weights).for_each(|(sum, weight)| *sum += share * weight);
                *nearest = nearest.max(each.nearness);
            }
        }
        let (mut votes, mut absent) = (Vec::new(), 0.0);
        for (territory, (sums, nearness)) in tally {
            let shares: [f32; 5] = std::array::from_fn(|at| (sums[at] / totals[at]) as f32);
            let [plain, recent, unweighted, same_weekday, as_deputy] = shares;
            let Some(driver) = all[territory].driver else {
                absent += plain;
                continue;
            };
            let there = list.iter().filter(|it| all[territory].sizes[it.day as usize].is_some());
            let presence = there.map(|it| self.weight_of(it)).sum::<f64>() / totals[0];
            let share = (plain / (presence + LEAST_PRESENCE) as f32).max(f32::MIN_POSITIVE);
            let presence = presence as f32;
            votes.push(Vote {
                driver,
                share,
                plain,
                recent,
                unweighted,
                same_weekday,
                as_deputy,
                presence,
                nearness,
            });
        }
        // A route with no name may belong wholly to two territories.
        let total: f32 = votes.iter().map(|vote| vote.share).sum();
        votes.iter_mut().for_each(|vote| vote.share /= total);
        votes.sort_by(|a, b| b.share.total_cmp(&a.share));
        Evidence {
            votes,
            own_visits: self.own_visits(stop),
            usual_driver: self.usual_territory(stop).and_then(|at| all[at].driver),
            weight: totals[0] as f32,
            absent: absent.min(1.0),
        }
    }

    /// The stops of a driver's territory on each past day, the newest first; `None` where its driver
    /// was away.
    pub fn sizes_of(&self, driver: &Driver) -> &[Option<f32>] {
        driver.territory.map_or(&[], |at| &self.territories.all[at].sizes)
    }
}
