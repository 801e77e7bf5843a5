//! Steers each route's penalty weight.
//!
//! Room is worth far more on a route that goes far than on one beside the depot, so each route has
//! its own weight: it rises while the route is overloaded, and sinks while it is not.

use crate::data::legs::Legs;
use crate::data::tuning::Tuning;
use crate::solution::penalty::{FORBIDDING, PenaltyScale};
use crate::solution::routes::{Routes, Slot};

/// The least factor by which an overloaded route's weight rises in a hurry.
const HURRIED_RISE: f64 = 1.25;
/// A cycle with fewer revisions than this would end overloaded, so towards its end each counts for
/// several, but for no more than so many.
const ENOUGH_REVISIONS: f64 = 800.0;
const MOST_HASTE: f64 = 10.0;
/// The share of the time for which any route is overloaded at last.
const LAST_SHARE: f64 = 0.05;

pub struct Penalties {
    pub scale: PenaltyScale,
    /// The routes that were infeasible at the last look.
    infeasible: Vec<Slot>,
    /// How far the cycle had come by then.
    progress: f64,
}

impl Penalties {
    pub fn new<L: Legs>(routes: &mut Routes<L>) -> Self {
        let scale = PenaltyScale::new(routes.nodes, routes.legs, routes.fleet);
        routes.least_markup = scale.least_markup;
        Self { scale, infeasible: Vec::new(), progress: 0.0 }
    }

    /// Steers each route towards being overloaded for a share of the time that shrinks with
    /// `progress`, until at the end the whole plan is valid most of the time. A plan that
    /// `serves_more` than any valid one so far is hurried: no saving is worth losing it.
    pub fn adapt<L: Legs>(&mut self, routes: &mut Routes<L>, progress: f64, serves_more: bool) {
        let Tuning { overloaded_share: first_share, weight_rise: rise, least_weight, .. } =
            *routes.fleet.tuning;
        let passed = progress - std::mem::replace(&mut self.progress, progress);
        let haste = (ENOUGH_REVISIONS * passed).clamp(0.0, MOST_HASTE);
        let rise = rise.powf(1.0 + haste * progress * progress);
        let (progress, rise) =
            if serves_more { (1.0, rise.max(HURRIED_RISE)) } else { (progress, rise) };
        // Where stops are unevenly spread, only overload changes how many routes go to a town.
        let first_share = first_share * routes.nodes.unevenness;
        let last_share = (LAST_SHARE / routes.count.max(1) as f64).min(first_share);
        let share = first_share * (last_share / first_share).powf(progress);
        let (rise, fall) = (rise as f32, rise.powf(-share / (1.0 - share)) as f32);
        let floor = if self.scale.usual < FORBIDDING {
            self.scale.usual * least_weight
        } else {
            FORBIDDING
        };
        self.infeasible.clear();
        routes.version += 1;
        for slot in routes.all_slots() {
            let route = &mut routes.slots[slot as usize];
            route.weight = (route.weight * if route.is_infeasible() { rise } else { fall })
                .max(floor.max(route.least_weight))
                .min(FORBIDDING);
            self.infeasible.extend((route.is_infeasible()).then_some(slot));
        }
    }

    pub fn an_infeasible_route(&self, random: &mut fastrand::Rng) -> Option<Slot> {
        random.choice(&self.infeasible).copied()
    }
}
