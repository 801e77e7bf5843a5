//! Empties whole routes and builds others in their place.
//!
//! Between one truck and eight vans, or between a route to one town and a route to another, every
//! plan is far worse than both, so no series of small steps leads across.

use std::cmp::Reverse;

use super::ruin_recreate::RuinRecreate;
use crate::constraints::rules::{Rules, Slot};
use crate::data::legs::Legs;
use crate::data::nodes::Node;
use crate::solution::current::Solution;
use crate::solution::penalty::PenaltyScale;
use crate::solution::routes::UNSERVED;

/// No more routes are emptied once they hold this many stops.
const MOST_STOPS: usize = 300;
/// The emptied routes fill up to this many vehicles of the new type.
const MOST_VEHICLES: i64 = 3;
/// The unserved stops nearest to the seed are chosen from a sample of this many.
const SAMPLE: usize = 1000;
/// New routes get this many steps for each stop before they are judged.
const POLISH_STEPS: usize = 3;

pub struct Rebuild<'s> {
    pub operator: &'s mut RuinRecreate,
    pub scale: &'s PenaltyScale,
    pub random: &'s mut fastrand::Rng,
    /// The steps that it has made.
    pub steps: usize,
}

impl Rebuild<'_> {
    /// Serves the stops of some routes near `seed` with vehicles of one random type, and with as
    /// few as will do.
    pub fn with_other_vehicles<'a, L: Legs, R: Rules<'a>>(
        &mut self,
        solution: &mut Solution<'a, L, R>,
        seed: Node,
        allowance: f64,
    ) {
        let routes = &solution.routes;
        let vehicle_type = self.random.u32(..routes.vehicles.len() as u32);
        let capacity = routes.fleet.types[vehicle_type as usize].capacity;
        let mut room = capacity.saturating_mul(self.random.i64(1..=MOST_VEHICLES));
        let (mut slots, mut stops) = (Vec::new(), Vec::new());
        let (mut near, mut next) = (std::slice::from_ref(&seed), 0);
        loop {
            for home in near.iter().map(|&stop| routes.home(stop)).filter(|home| home.is_route()) {
                let route = routes.route(home.slot);
                let fits = route.load() <= room && stops.len() < MOST_STOPS;
                if slots.is_empty() || fits && !slots.contains(&home.slot) {
                    room -= route.load();
                    slots.push(home.slot);
                    stops.extend(route.stops());
                }
            }
            let Some(&stop) = stops.get(next) else { break };
            (near, next) = (routes.nodes.near(stop), next + 1);
        }
        let frees_one = |&slot: &Slot| routes.route(slot).vehicle_type == vehicle_type;
        if routes.has_free(vehicle_type) || slots.iter().any(frees_one) {
            self.attempt(solution, &slots, &stops, vehicle_type, allowance);
        }
    }

    /// Gives the vehicle of a random route to an unserved stop and those around it.
    pub fn for_the_unserved<'a, L: Legs, R: Rules<'a>>(
        &mut self,
        solution: &mut Solution<'a, L, R>,
        allowance: f64,
    ) {
        let (routes, unserved) = (&solution.routes, solution.unserved.stops());
        let mut stops = self.random.choose_multiple(unserved.iter().copied(), SAMPLE);
        self.random.shuffle(&mut stops);
        let drawn = stops.iter().take(self.random.usize(1..=4).pow(3));
        let Some(&seed) = drawn.max_by_key(|&&stop| routes.nodes.importance(stop)) else { return };
        let in_use: Vec<Slot> =
            routes.all_slots().filter(|&slot| routes.route(slot).size > 0).collect();
        let Some(slot) = self.random.choice(in_use) else { return };
        let route = routes.route(slot);

        stops.retain(|&stop| stop != seed);
        stops.sort_by_cached_key(|&stop| routes.legs.leg(seed, stop).to_bits());
        stops.truncate((3 * route.size + 30).min(MOST_STOPS));
        let nearest = stops.len();
        stops.extend(route.stops());
        let (nodes, sorted) =
            (routes.nodes, if self.random.bool() { nearest } else { stops.len() });
        if self.random.u8(..3) == 0 {
            stops[..sorted].sort_by_key(|&stop| nodes.demands[stop as usize]);
        }
        if self.random.u8(..3) > 0 {
            stops[..sorted].sort_by_key(|&stop| Reverse(nodes.importance(stop)));
        }
        stops.insert(0, seed);
        self.attempt(solution, &[slot], &stops, route.vehicle_type, allowance);
    }

    /// Empties `slots` and inserts `stops` in their order, opening routes of `vehicle_type` while
    /// there are such. It keeps the result if that serves more, or as much within the allowance.
    fn attempt<'a, L: Legs, R: Rules<'a>>(
        &mut self,
        solution: &mut Solution<'a, L, R>,
        slots: &[Slot],
        stops: &[Node],
        vehicle_type: u32,
        allowance: f64,
    ) {
        let Self { operator, scale, random, steps } = self;
        let (missed, limit) = (solution.unserved.missed, solution.penalised_cost(0.0) + allowance);
        solution.keep_if(|solution| {
            slots.iter().for_each(|&slot| solution.empty(slot));
            for &stop in stops {
                debug_assert_eq!(solution.routes.home(stop).slot, UNSERVED);
                *steps += 1;
                if !operator.insert(solution, scale, random, stop, Some(vehicle_type))
                    && solution.routes.fleet.is_mixed()
                {
                    operator.insert(solution, scale, random, stop, None);
                }
            }
            if solution.unserved.missed == missed {
                for _ in 0..POLISH_STEPS {
                    for &seed in stops {
                        operator.step(solution, scale, random, seed, 0.0);
                    }
                }
                *steps += POLISH_STEPS * stops.len();
            }
            (solution.unserved.missed, solution.penalised_cost(0.0)) <= (missed, limit)
        });
        solution.record_if_best();
    }
}
