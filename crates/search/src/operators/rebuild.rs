//! Empties whole routes and builds others in their place.
//!
//! Replacing one truck by eight vans pays only once all its stops have moved, and so does sending a
//! van to another town. Small moves never get there, so this operator makes the change in one step.

use std::cmp::Reverse;

use super::steps::{Insertion, Steps, Work};
use crate::data::legs::Legs;
use crate::data::nodes::Node;
use crate::solution::routes::{Routes, Slot};

/// No more routes are emptied once they hold this many stops.
const MOST_STOPS: usize = 300;
/// The emptied routes fill up to this many vehicles of the new type.
const MOST_VEHICLES: i64 = 3;
/// The unserved stops nearest to the seed are chosen from a sample of this many.
const SAMPLE: usize = 1000;
/// New routes get this many steps for each stop before they are judged.
const POLISH_STEPS: usize = 3;

pub struct Rebuild<'s, 'w, 'a, L, S> {
    pub operator: &'s mut S,
    pub work: &'s mut Work<'w, 'a, L>,
    /// What a rebuild that saves a vehicle may cost more, for each of its stops.
    pub handicap: f64,
    /// The steps that it has made.
    pub steps: usize,
}

impl<L: Legs, S: Steps<L>> Rebuild<'_, '_, '_, L, S> {
    /// Serves the stops of some routes near `seed` with vehicles of one random type, and with as
    /// few as will do.
    pub fn with_other_vehicles(&mut self, seed: Node, allowance: f64) {
        let routes = &self.work.solution.routes;
        let Some(&vehicle_type) = self.work.random.choice(&routes.fleet.on_hand) else { return };
        let capacity = routes.fleet.types[vehicle_type as usize].capacity;
        let mut room = capacity.saturating_mul(self.work.random.i64(1..=MOST_VEHICLES));
        let (mut slots, mut stops) = (Vec::new(), Vec::new());
        let (mut near, mut next) = (std::slice::from_ref(&seed), 0);
        loop {
            for home in near.iter().map(|&stop| routes.home(stop)).filter(|home| home.is_route()) {
                let route = routes.route(home.slot);
                let fits = route.load() <= room && stops.len() < MOST_STOPS;
                if (slots.is_empty() || fits && !slots.contains(&home.slot))
                    && is_free(routes, home.slot)
                {
                    room -= route.load();
                    slots.push(home.slot);
                    stops.extend(route.stops().iter().filter(|&&node| routes.nodes.is_stop(node)));
                }
            }
            let Some(&stop) = stops.get(next) else { break };
            (near, next) = (routes.nodes.near(stop), next + 1);
        }
        let frees_one = |&slot: &Slot| routes.route(slot).vehicle_type == vehicle_type;
        if routes.has_free(vehicle_type) || slots.iter().any(frees_one) {
            self.attempt(&slots, &stops, vehicle_type, allowance);
        }
    }

    /// Gives the vehicle of a random route to an unserved stop and those around it.
    pub fn for_the_unserved(&mut self, allowance: f64) {
        let (routes, unserved) = (&self.work.solution.routes, self.work.solution.unserved.stops());
        let mut stops = self.work.random.choose_multiple(unserved.iter().copied(), SAMPLE);
        self.work.random.shuffle(&mut stops);
        let drawn = stops.iter().take(self.work.random.usize(1..=4).pow(3));
        let Some(&seed) = drawn.max_by_key(|&&stop| routes.nodes.importance(stop)) else { return };
        let in_use: Vec<Slot> = routes.in_use().filter(|&slot| is_free(routes, slot)).collect();
        let Some(slot) = self.work.random.choice(in_use) else { return };
        let route = routes.route(slot);

        stops.retain(|&stop| stop != seed);
        stops.sort_by_cached_key(|&stop| routes.legs.leg(seed, stop).to_bits());
        stops.truncate((3 * route.size + 30).min(MOST_STOPS));
        let nearest = stops.len();
        stops.extend(route.stops().iter().filter(|&&node| routes.nodes.is_stop(node)));
        let (nodes, sorted) =
            (routes.nodes, if self.work.random.bool() { nearest } else { stops.len() });
        if self.work.random.u8(..3) == 0 {
            stops[..sorted].sort_by_key(|&stop| nodes.demands[stop as usize]);
        }
        if self.work.random.u8(..3) > 0 {
            stops[..sorted].sort_by_key(|&stop| Reverse(nodes.importance(stop)));
        }
        stops.insert(0, seed);
        self.attempt(&[slot], &stops, route.vehicle_type, allowance);
    }

    /// Empties `slots` and inserts `stops` in their order, opening routes of `vehicle_type` while
    /// there are such. It keeps the result if that serves more, or as much within the allowance.
    fn attempt(&mut self, slots: &[Slot], stops: &[Node], vehicle_type: u32, allowance: f64) {
        let Self { operator, work: Work { solution, scale, random }, handicap, steps } = self;
        let (missed, limit) = (solution.unserved.missed, solution.penalised_cost(0.0) + allowance);
        let (is_mixed, count) = (solution.routes.fleet.is_mixed(), solution.routes.count);
        let shortage = solution.routes.shortage;
        solution.keep_if(|solution| {
            slots.iter().for_each(|&slot| solution.empty(slot));
            let work = &mut Work { solution, scale, random };
            let of_type = Insertion { class: Some(vehicle_type), ..Insertion::STRICT };
            for &stop in stops {
                *steps += 1;
                if !operator.insert(work, stop, of_type) && is_mixed {
                    operator.insert(work, stop, Insertion::STRICT);
                }
            }
            if work.solution.unserved.missed == missed {
                for &seed in stops.iter().cycle().take(POLISH_STEPS * stops.len()) {
                    operator.step(work, seed, allowance / 2.0);
                }
                *steps += POLISH_STEPS * stops.len();
            }
            let saves_one = solution.routes.count < count;
            let limit = limit + if saves_one { *handicap * stops.len() as f64 } else { 0.0 };
            solution.routes.shortage <= shortage
                && (solution.unserved.missed, solution.penalised_cost(0.0)) <= (missed, limit)
        });
        solution.record_if_best();
    }
}

/// Whether a route may be emptied: it has no stops that are done or locked in place.
fn is_free<L: Legs>(routes: &Routes<L>, slot: Slot) -> bool {
    routes.nodes.fixed(routes.route(slot).vehicle_type).is_empty()
}
