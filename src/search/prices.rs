//! What overloading a route and leaving out a stop cost the search.
//!
//! Room is worth far more on a route that goes far than on one beside the depot, so each route has
//! its own price: it rises while the route is overloaded, and sinks while it is not.

use super::fleet::Fleet;
use super::legs::{Legs, NO_ROAD};
use super::routes::{Routes, Slot};
use super::space::Space;

/// A price at which no overload ever pays, and whose product with any load is still finite.
pub(super) const FORBIDDING: f32 = 1e19;
/// The usual price, as a multiple of what room is worth on average.
const USUAL_MARKUP: f64 = 4.0;
/// The least price, as a share of the usual one.
const FLOOR: f32 = 0.5;
/// The factor by which an overloaded route's price rises at each revision.
const RISE: f64 = 1.15;
/// The share of the time for which each route is overloaded at first, and any route at last.
const FIRST_SHARE: f64 = 0.01;
const LAST_SHARE: f64 = 0.05;

pub(super) struct Prices {
    /// A new route's price for a unit of overload.
    pub usual: f32,
    /// The cost of leaving out a stop of importance 1: above that of any detour.
    pub of_missing: f64,
    /// The mean load of a stop.
    pub mean_demand: f64,
    /// Each stop's legs from and to the depot.
    pub spokes: Vec<[f32; 2]>,
    /// The routes that were overloaded at the last look.
    overloaded: Vec<Slot>,
}

impl Prices {
    pub fn new<L: Legs>(space: &Space, legs: &L, fleet: &Fleet) -> Self {
        let depot = space.depot();
        let spokes: Vec<_> =
            (0..depot).map(|stop| [legs.leg(depot, stop), legs.leg(stop, depot)]).collect();
        let round_trips = spokes.iter().map(|[out, back]| out + back);
        let (sum, longest) = round_trips
            .filter(|&trip| L::HAS_PLACES || trip < NO_ROAD)
            .fold((0.0, 1.0f64), |(sum, longest), trip| {
                (sum + f64::from(trip), longest.max(trip.into()))
            });
        let mean_demand = (space.demands.iter().sum::<i64>() as f64 / space.stops as f64).max(1.0);
        let mean_over_types = |part: &dyn Fn(&super::fleet::Kind) -> f64| {
            fleet.kinds.iter().map(part).sum::<f64>() / fleet.kinds.len() as f64
        };
        let room_value = mean_over_types(&|kind| {
            (kind.fixed + f64::from(kind.rate) * sum / space.stops as f64)
                / (kind.capacity as f64).max(mean_demand)
        });
        let stops = space.instance.day().stops.iter();
        let latest = stops.map(|stop| stop.window.start + stop.service_time).fold(0.0, f64::max);
        let dearest = fleet.kinds.iter().map(|kind| {
            kind.fixed + (f64::from(kind.rate) + 1.0) * longest + kind.time_rate * latest
        });
        let usual = (USUAL_MARKUP * (room_value + fleet.gap / mean_demand)) as f32;
        Self {
            // Overload leads nowhere when the fleet cannot hold everything.
            usual: if fleet.could_hold(&space.demands) { usual } else { FORBIDDING },
            of_missing: 1000.0 * dearest.fold(1.0, f64::max),
            mean_demand,
            spokes,
            overloaded: Vec::new(),
        }
    }

    /// Steers each route towards being overloaded for a share of the time that shrinks with
    /// `progress`, until at the end the whole plan is valid most of the time.
    pub fn adapt<L: Legs>(&mut self, routes: &mut Routes<L>, progress: f64) {
        let last_share = (LAST_SHARE / routes.count.max(1) as f64).min(FIRST_SHARE);
        let share = FIRST_SHARE * (last_share / FIRST_SHARE).powf(progress);
        let (rise, fall) = (RISE as f32, RISE.powf(-share / (1.0 - share)) as f32);
        let floor = if self.usual < FORBIDDING { self.usual * FLOOR } else { FORBIDDING };
        self.overloaded.clear();
        for slot in routes.all_slots() {
            let route = &mut routes.slots[slot as usize];
            route.price =
                (route.price * if route.room < 0 { rise } else { fall }).clamp(floor, FORBIDDING);
            self.overloaded.extend((route.room < 0).then_some(slot));
        }
    }

    pub fn an_overloaded_route(&self, random: &mut fastrand::Rng) -> Option<Slot> {
        random.choice(&self.overloaded).copied()
    }
}
