//! One annealing search: ruin, recreate, and accept or forget.
//!
//! The step is that of SISR (Christiaens and Vanden Berghe, 2020), with three changes: insertion
//! looks at the routes nearby, routes may be overloaded at a price, and two routes may trade tails
//! first. On a plain day a few small moves come before each step.

use super::best::Best;
use super::cross::Crossing;
use super::fleet::Fleet;
use super::legs::Legs;
use super::patch::Patch;
use super::prices::Prices;
use super::routes::{ELSEWHERE, Route, Routes, Slot, penalty};
use super::rules::{Rules, View};
use super::scan::Scanner;
use super::solution::{Score, Solution, Trip};
use super::space::{Space, Spot};
use super::unserved::Unserved;

/// On a large day seeds come from a window of this many stops, which stays in the cache.
const WINDOW: usize = 2048;
/// Prices are revised after this many steps for each stop.
const PRICING_PERIOD: f64 = 0.2;
/// How far `energy` moves towards the cost at each revision.
const ENERGY_RATE: f64 = 0.01;
/// The share of seeds that come from an overloaded route, while there is one.
const OVERLOAD_FOCUS: f64 = 0.1;
/// How much hotter small moves are: the best of many moves needs more heat to get anywhere.
const SHIFT_HEAT: f64 = 1.45;

pub(super) struct Search<'a, L, R> {
    pub routes: Routes<'a, L>,
    pub unserved: Unserved,
    pub rules: R,
    pub random: fastrand::Rng,
    pub prices: Prices,
    /// The vehicles that it may use, by type.
    pub vehicles: Vec<usize>,
    /// The stops that it routes, in rising order.
    pub members: Vec<Spot>,
    pub best: Best,
    /// Counts steps, from anywhere.
    steps: u64,
    /// A running mean of the plan's cost, penalties and all: steadier than the cost itself.
    pub energy: f64,
    pub scanner: Scanner,
    pub patch: Patch,
    pub crossing: Crossing,
    /// Room for the routes that a small move writes anew.
    pub rewritten: [Vec<Spot>; 2],
    /// Stops that this step has yet to place.
    pub loose: Vec<Spot>,
}

impl<'a, L: Legs, R: Rules<'a>> Search<'a, L, R> {
    pub fn new(space: &'a Space<'a>, legs: &'a L, fleet: &'a Fleet, seed: u64) -> Self {
        Self {
            routes: Routes::new(space, legs, fleet),
            unserved: Unserved::default(),
            rules: R::new(space),
            random: fastrand::Rng::with_seed(seed),
            prices: Prices::new(space, legs, fleet, R::TUNING),
            vehicles: fleet.kinds.iter().map(|kind| kind.count).collect(),
            members: Vec::new(),
            best: Best::default(),
            steps: 0,
            energy: 0.0,
            scanner: Scanner::fastest(),
            patch: Patch::new(),
            crossing: Crossing::default(),
            rewritten: Default::default(),
            loose: Vec::new(),
        }
    }

    /// Starts from a solution that keeps to every rule but the first capacity.
    pub fn load(&mut self, solution: &Solution) {
        self.routes.clear();
        self.best = Best::default();
        for trip in &solution.trips {
            let slot = self.routes.spare(|_| false);
            let time_cost = self.time_cost(slot, trip.kind, &trip.stops).unwrap_or_default();
            self.install(slot, trip.kind, &trip.stops, time_cost);
            self.routes.slots[slot as usize].price = trip.price;
        }
        self.unserved.reset(&solution.unserved, &mut self.routes);
        let is_member = |&stop: &Spot| self.routes.home(stop).slot != ELSEWHERE;
        self.members = (0..self.routes.space.depot()).filter(is_member).collect();
        self.record_if_best();
        self.energy = self.penalised_cost();
        // The window of seeds starts anywhere, since a region may not last for a whole sweep.
        self.steps = self.random.u64(..1 << 40);
    }

    pub fn penalised_cost(&self) -> f64 {
        let missed = self.unserved.missed as f64 * self.prices.of_missing;
        self.routes.cost + missed + self.routes.slots.iter().map(Route::penalty).sum::<f64>()
    }

    /// The current plan's, without overload.
    #[inline]
    pub fn score(&self) -> Score {
        Score { missed: self.unserved.missed, cost: self.routes.cost }
    }

    /// The current solution, overloaded or not.
    pub fn current(&self) -> Solution {
        let in_use = self.routes.slots.iter().filter(|route| route.size > 0);
        let trips = in_use.map(|route| Trip {
            kind: route.kind,
            price: route.price,
            stops: route.stops().to_vec(),
        });
        Solution {
            trips: trips.collect(),
            unserved: self.unserved.stops().to_vec(),
            score: self.score(),
        }
    }

    /// Makes `count` steps at one temperature, `progress` (0 to 1) of the way through the search.
    pub fn run(&mut self, count: u64, temperature: f64, progress: f64) {
        let period = ((self.members.len() as f64 * PRICING_PERIOD) as u64).max(32);
        let mut until_pricing = period - self.steps % period;
        for _ in 0..count {
            self.steps += 1;
            until_pricing -= 1;
            if until_pricing == 0 {
                until_pricing = period;
                self.energy += (self.penalised_cost() - self.energy) * ENERGY_RATE;
                let serves_more = self.unserved.missed < self.best.score.missed;
                self.prices.adapt(&mut self.routes, progress, serves_more);
            }
            for _ in 0..R::TUNING.shifts {
                if let Some((seed, allowance)) = self.draw(temperature * SHIFT_HEAT) {
                    self.shift(seed, allowance);
                }
            }
            if let Some((seed, allowance)) = self.draw(temperature) {
                self.step(seed, allowance);
            }
        }
    }

    /// A seed, and how much worse a move there may make the plan.
    #[inline]
    fn draw(&mut self, temperature: f64) -> Option<(Spot, f64)> {
        let seed = self.pick_seed()?;
        // A float's bits are close to its logarithm, and far quicker to get.
        let below_one = 1f32.to_bits() - (1.0 - self.random.f32()).to_bits();
        let exponential = f64::from(below_one) * (std::f64::consts::LN_2 / f64::from(1 << 23));
        let heat = temperature * f64::from(self.routes.space.sparseness[seed as usize]);
        Some((seed, heat * exponential))
    }

    /// Changes the routes around `seed`, if that makes them at most `allowance` worse.
    #[inline]
    fn step(&mut self, seed: Spot, allowance: f64) {
        let crossed = self.cross(seed, allowance);
        if crossed.is_some_and(|change| change <= allowance) {
            return self.record_if_best();
        }
        let allowance = allowance - crossed.unwrap_or(0.0);
        self.begin_step();
        self.ruin(seed, crossed.is_some());
        self.unserved.retry_near(seed, &self.routes, &mut self.random, &mut self.loose);
        let wide = self.chance(R::TUNING.wide_share);
        self.gather(seed, wide);
        let accepted = self.recreate(allowance)
            && self.price_patch().is_some_and(|change| {
                // Many steps put every stop back where it was.
                change <= allowance
                    && (change.abs() > 1e-4
                        || crossed.is_some()
                        || self.patch.moves_a_stop(&self.routes))
            });
        self.end_step(accepted);
        if accepted {
            self.record_if_best();
        } else if crossed.is_some() {
            self.uncross();
        }
    }

    #[inline]
    fn pick_seed(&mut self) -> Option<Spot> {
        if self.routes.overloaded > 0 && self.chance(OVERLOAD_FOCUS) {
            let route = self
                .prices
                .an_overloaded_route(&mut self.random)
                .map(|slot| self.routes.route(slot));
            if let Some(route) = route.filter(|route| route.room < 0) {
                return self.random.choice(route.stops()).copied();
            }
        }
        let count = self.members.len();
        if count <= WINDOW {
            return self.random.choice(&self.members).copied();
        }
        Some(self.members[(self.steps as usize / 4 + self.random.usize(..WINDOW)) % count])
    }

    #[inline]
    pub fn chance(&mut self, probability: f64) -> bool {
        self.random.u32(..) < (probability * f64::from(u32::MAX)) as u32
    }

    #[inline]
    pub fn begin_step(&mut self) {
        self.patch.clear(self.routes.slots.len());
        self.loose.clear();
    }

    /// How much dearer the patch is than the routes that it changes; `None` if it breaks a rule.
    #[inline]
    pub fn price_patch(&mut self) -> Option<f64> {
        let mut change = self.unserved.change(self.routes.space) * self.prices.of_missing;
        for number in 0..self.patch.count {
            let lane = &self.patch.lanes[number];
            if !lane.changed {
                continue;
            }
            let cost = match lane.size {
                0 => 0.0,
                _ if R::PLAIN => self.routes.fleet.kinds[0].fixed + lane.length,
                _ => self.choose_vehicle(number)?,
            };
            let lane = &self.patch.lanes[number];
            let old = self.routes.route(lane.slot);
            change += (cost - old.cost) + (penalty(lane.price, lane.room) - old.penalty());
        }
        Some(change)
    }

    /// Writes a priced patch into the routes, or drops it.
    #[inline]
    pub fn end_step(&mut self, accepted: bool) {
        for lane in self.patch.in_use() {
            // While a step lasts, each lane holds a vehicle of its own type.
            let route = self.routes.route(lane.slot);
            let (held, own, in_use) = (lane.kind as usize, route.kind as usize, route.size > 0);
            self.routes.used[held] -= 1;
            self.routes.used[own] += usize::from(in_use);
            if !R::PLAIN && lane.changed && !accepted {
                self.rules.forget(lane.slot);
            }
        }
        if accepted {
            for number in 0..self.patch.count {
                self.patch.spell_out(number, &self.routes);
                let lane = &self.patch.lanes[number];
                if lane.changed {
                    self.routes.install(
                        lane.slot,
                        lane.kind,
                        self.patch.order(number),
                        lane.time_cost,
                    );
                    let route = self.routes.route(lane.slot);
                    debug_assert!(
                        route.room == lane.room
                            && (route.length - lane.length).abs() < 1e-3 * (1.0 + route.length)
                    );
                    self.routes.slots[lane.slot as usize].price = lane.price;
                    self.best.note_change(lane.slot);
                }
            }
        }
        self.unserved.end_step(accepted, &mut self.routes);
    }

    /// What the time of `stops` as the route in `slot` costs; `None` if they break a rule.
    #[inline]
    pub fn time_cost(&mut self, slot: Slot, kind: u32, stops: &[Spot]) -> Option<f64> {
        if stops.is_empty() {
            return Some(0.0);
        }
        self.rules.forget(slot);
        let duration = self.rules.duration(View { slot, kind, stops }, kind);
        self.rules.forget(slot);
        Some(self.routes.fleet.kinds[kind as usize].time_rate * duration?)
    }

    pub fn install(&mut self, slot: Slot, kind: u32, stops: &[Spot], time_cost: f64) {
        self.routes.install(slot, kind, stops, time_cost);
        self.rules.forget(slot);
        self.best.note_change(slot);
    }

    #[inline]
    pub fn record_if_best(&mut self) {
        if self.routes.overloaded == 0 && self.score().beats(self.best.score) {
            self.best.record(&self.routes.slots, self.score());
        }
    }
}
