//! What it costs a day's search to depart from its habits.

use super::recall::Recall;
use super::{Evidence, FamiliarLeg};

/// What a stop with no visit of its own counts, on a day whose other stops all have some.
const LEAST_IMPORTANCE: f32 = 0.1;
/// What a stop counts whose only votes are for absent drivers, as a share of that.
const ORPHAN_IMPORTANCE: f32 = 0.2;

/// What a sure leg counts beside a sure driver: this times the fourth power of the share of legs that
/// can be foreseen, since distance tells an unsteady order better than the past does.
const LEG_WEIGHT: f64 = 8.0;
/// It is no more than this where plans name their drivers, or else that.
const MOST_LEG_WEIGHTS: [f64; 2] = [0.5, 3.0];
/// The share that can be foreseen, until a second day shows it.
const USUALLY_FORESEEN: f64 = 0.35;

/// How likely it is that a driver serves a stop.
#[derive(Clone, Copy, Debug)]
#[doc(hidden)]
pub struct Share {
    /// An index into today's drivers.
    pub driver: usize,
    pub share: f32,
}

/// A stop pays its importance times the share by which its driver falls short of the likeliest. The
/// search chooses the unit.
#[doc(hidden)]
pub struct Prices {
    /// From 0 for cost alone to 1 for habit alone.
    pub weight: f64,
    /// The vehicles' names.
    pub drivers: Vec<String>,
    /// By stop, the greatest first.
    pub shares: Vec<Vec<Share>>,
    /// By stop, from 0 to 1: a regular customer minds a stranger more than a new one does.
    pub importance: Vec<f32>,
    /// The likeliest first.
    pub legs: Vec<FamiliarLeg>,
    /// What a sure leg counts beside a sure driver.
    pub leg_weight: f64,
}

impl Prices {
    /// `evidence` and `shares` are by stop.
    pub fn new(
        recall: &Recall,
        evidence: &[Evidence],
        mut shares: Vec<Vec<Share>>,
        weight: f64,
    ) -> Self {
        for (shares, own) in shares.iter_mut().zip(evidence) {
            let loyalty = own.regularity() * (1.0 - weight.powi(2)) as f32;
            own.usual_driver.inspect(|&driver| favour(shares, Share { driver, share: loyalty }));
        }
        let known = evidence.iter().filter(|it| it.own_visits > 0).count() as f32;
        // Where nobody comes twice, the territories are all the habit that there is.
        let of_new =
            1.0 - (1.0 - LEAST_IMPORTANCE) * (2.0 * known / evidence.len() as f32).min(1.0);
        let importance = evidence.iter().map(|it| {
            (of_new + (1.0 - of_new) * it.regularity())
                * (1.0 - (1.0 - ORPHAN_IMPORTANCE) * it.absent)
        });
        let is_unnamed = recall.territories.all.iter().any(|territory| territory.name.is_none());
        let leg_weight = LEG_WEIGHT * recall.foreseen_legs.unwrap_or(USUALLY_FORESEEN).powi(4);
        Self {
            weight,
            leg_weight: leg_weight.min(MOST_LEG_WEIGHTS[usize::from(is_unnamed)]),
            drivers: recall.drivers().iter().map(|driver| driver.name.clone()).collect(),
            shares,
            importance: importance.collect(),
            legs: recall.legs(),
        }
    }
}

/// Shares foresee who would serve a stop, but a regular customer wants the one who usually does. So
/// that one gets a part of them all.
fn favour(shares: &mut Vec<Share>, usual: Share) {
    shares.iter_mut().for_each(|own| own.share *= 1.0 - usual.share);
    match shares.iter_mut().find(|own| own.driver == usual.driver) {
        Some(own) => own.share += usual.share,
        None => shares.push(usual),
    }
    shares.sort_by(|a, b| b.share.total_cmp(&a.share));
}
