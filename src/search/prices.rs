//! What overloading a route and leaving out a stop cost the search.
//!
//! Room is worth far more on a route that goes far than on one beside the depot, so each route has
//! its own price: it rises while the route is overloaded, and sinks while it is not.

use super::fleet::Fleet;
use super::legs::{Legs, NO_ROAD};
use super::routes::{Routes, Slot};
use super::space::Space;
use super::tuning::Tuning;

/// A price at which no overload ever pays, and whose product with any load is still finite.
pub(super) const FORBIDDING: f32 = 1e19;
/// A fleet is tight where its vehicles have less than this share of a stop's load to spare, and
/// prices are then higher, by up to this factor.
const TIGHT_SPARE: f64 = 0.4;
const MOST_TIGHTNESS: f64 = 20.0;
/// The least price, as a share of the usual one.
const FLOOR: f32 = 0.5;
/// The least factor by which an overloaded route's price rises in a hurry.
const HURRIED_RISE: f64 = 1.25;
/// The share of the time for which any route is overloaded at last.
const LAST_SHARE: f64 = 0.05;

pub(super) struct Prices {
    /// A new route's price for a unit of overload.
    pub usual: f32,
    /// From 1: how much dearer room is because no new route can take an overload.
    pub tightness: f64,
    /// The cost of leaving out a stop of importance 1: above that of any detour.
    pub of_missing: f64,
    /// The mean load of a stop.
    pub mean_demand: f64,
    /// Each stop's legs from and to the depot.
    pub spokes: Vec<[f32; 2]>,
    /// The routes that were overloaded at the last look.
    overloaded: Vec<Slot>,
    tuning: &'static Tuning,
}

impl Prices {
    pub fn new<L: Legs>(space: &Space, legs: &L, fleet: &Fleet, tuning: &'static Tuning) -> Self {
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
        let spare = fleet.spare_room(&space.demands);
        let vehicles: usize = fleet.kinds.iter().map(|kind| kind.count).sum();
        let wanted = TIGHT_SPARE * mean_demand * vehicles as f64;
        let tightness = (wanted / (spare as f64).max(0.1)).clamp(1.0, MOST_TIGHTNESS);
        // Most trades are made where stops are dense, and detours small.
        let detour = fleet.gap / space.unevenness.powf(1.3);
        let usual = tightness
            * (tuning.room_markup * room_value + tuning.gap_markup * detour / mean_demand);
        Self {
            // Overload leads nowhere when the fleet cannot hold everything.
            usual: if spare >= 0 { usual as f32 } else { FORBIDDING },
            tightness,
            of_missing: 1000.0 * dearest.fold(1.0, f64::max),
            mean_demand,
            spokes,
            overloaded: Vec::new(),
            tuning,
        }
    }

    /// Steers each route towards being overloaded for a share of the time that shrinks with
    /// `progress`, until at the end the whole plan is valid most of the time. A plan that
    /// `serves_more` than any valid one so far is hurried: no saving is worth losing it.
    pub fn adapt<L: Legs>(&mut self, routes: &mut Routes<L>, progress: f64, serves_more: bool) {
        let Tuning { overloaded_share: first_share, price_rise: rise, .. } = *self.tuning;
        let (progress, rise) =
            if serves_more { (1.0, rise.max(HURRIED_RISE)) } else { (progress, rise) };
        let last_share = (LAST_SHARE / routes.count.max(1) as f64).min(first_share);
        let share = first_share * (last_share / first_share).powf(progress);
        let (rise, fall) = (rise as f32, rise.powf(-share / (1.0 - share)) as f32);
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
