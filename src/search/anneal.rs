//! One annealing search: ruin, recreate, and accept or undo.
//!
//! The step is that of SISR (Christiaens and Vanden Berghe, 2020), with three changes: insertion
//! looks beside near neighbours, routes may be overloaded at a price, and two routes may trade
//! tails first.

use super::best::Best;
use super::fleet::Fleet;
use super::legs::Legs;
use super::prices::Prices;
use super::routes::{ELSEWHERE, Route, Routes, UNSERVED};
use super::rules::Rules;
use super::solution::{Score, Solution, Trip};
use super::space::{Space, Spot};
use super::tune::K;

/// On a large day seeds come from a window of this many stops, which stays in the cache.
const WINDOW: usize = 2048;
/// A step retries at most this many unserved stops near its seed.
const RETRIES: usize = 4;

pub(super) struct Search<'a, L, R> {
    pub routes: Routes<'a, L>,
    pub rules: R,
    pub random: fastrand::Rng,
    pub prices: Prices,
    /// The vehicles that it may use, by type.
    pub vehicles: Vec<usize>,
    /// The stops that it routes, in rising order.
    pub members: Vec<Spot>,
    pub unserved: Vec<Spot>,
    /// The current plan's, without overload.
    pub score: Score,
    pub overloaded: usize,
    pub best: Best,
    pub steps: u64,
    /// Stops that this step has yet to place.
    pub loose: Vec<Spot>,
    /// Spots beside the gaps that this step has made.
    pub gaps: Vec<Spot>,
    /// Stops that this step could not place.
    pub dropped: Vec<Spot>,
    /// Unserved stops that this step tries again, by their indices in `unserved`, rising.
    retried: Vec<usize>,
    /// Each unserved stop's index in `unserved`.
    unserved_at: Vec<u32>,
    pub scratch: [Vec<Spot>; 4],
}

impl<'a, L: Legs, R: Rules> Search<'a, L, R> {
    pub fn new(space: &'a Space<'a>, legs: &'a L, fleet: &'a Fleet, seed: u64) -> Self {
        Self {
            routes: Routes::new(space, legs, fleet),
            rules: R::new(space),
            random: fastrand::Rng::with_seed(seed),
            prices: Prices::new(space, legs, fleet),
            vehicles: fleet.kinds.iter().map(|kind| kind.count).collect(),
            members: Vec::new(),
            unserved: Vec::new(),
            score: Score::default(),
            overloaded: 0,
            best: Best::default(),
            steps: 0,
            loose: Vec::new(),
            gaps: Vec::new(),
            dropped: Vec::new(),
            retried: Vec::new(),
            unserved_at: vec![0; space.stops],
            scratch: Default::default(),
        }
    }

    /// Starts from a solution that keeps to every rule but the first capacity.
    pub fn load(&mut self, solution: &Solution) {
        self.routes.clear();
        self.unserved.clear();
        (self.score, self.overloaded, self.best) = (Score::default(), 0, Best::default());
        for trip in &solution.trips {
            let slot = self.routes.spare();
            self.routes.set_kind(slot, trip.kind);
            self.routes.rewrite(slot, &trip.stops);
            self.routes.touch(slot).price = trip.price;
            self.routes.touch(slot).cost =
                self.rules.cost(&mut self.routes, slot, trip.kind).unwrap_or(0.0);
            self.keep_routes();
        }
        self.dropped.extend(&solution.unserved);
        self.keep();
        let is_member = |&stop: &Spot| self.routes.link(stop).slot != ELSEWHERE;
        self.members = (0..self.routes.space.depot()).filter(is_member).collect();
    }

    /// The current solution, overloaded or not.
    pub fn current(&self) -> Solution {
        let in_use = self.routes.all_slots().filter(|&slot| self.routes.route(slot).size > 0);
        let trips = in_use.map(|slot| {
            let Route { kind, price, .. } = *self.routes.route(slot);
            Trip { kind, price, stops: self.routes.stops_of(slot).collect() }
        });
        Solution { trips: trips.collect(), unserved: self.unserved.clone(), score: self.score }
    }

    /// Makes `count` steps at one temperature, `progress` (0 to 1) of the way through the search.
    pub fn run(&mut self, count: u64, temperature: f64, progress: f64) {
        if self.members.is_empty() {
            self.steps += count;
            return;
        }
        let period = ((self.members.len() as f64 * K.PERIOD) as u64).max(32);
        for _ in 0..count {
            self.steps += 1;
            if self.steps.is_multiple_of(period) {
                self.prices.adapt(&mut self.routes, progress);
            }
            let seed = self.pick_seed();
            let allowance = -temperature * f64::from((1.0 - self.random.f32()).ln());
            if self.step(seed, allowance) { self.keep() } else { self.undo() }
        }
    }

    /// Changes the routes around `seed`, and says whether they are at most `allowance` worse.
    #[inline]
    fn step(&mut self, seed: Spot, allowance: f64) -> bool {
        if self.chance(K.CROSS) && self.cross(seed, allowance) && self.is_acceptable(allowance) {
            return true;
        }
        self.ruin(seed);
        if !R::PLAIN && self.vehicles.len() > 1 && self.chance(K.RETYPE) {
            self.shake_vehicles();
        }
        if !self.unserved.is_empty() {
            self.retry_unserved(seed);
        }
        self.recreate(allowance) && self.is_acceptable(allowance)
    }

    fn pick_seed(&mut self) -> Spot {
        if self.overloaded > 0 && self.chance(K.FOCUS) {
            let slot = self.prices.an_overloaded_route(&mut self.random);
            if let Some(slot) = slot.filter(|&slot| {
                self.routes.slots.get(slot as usize).is_some_and(|route| route.room < 0)
            }) {
                let nth = self.random.usize(..self.routes.route(slot).size as usize);
                if let Some(stop) = self.routes.stops_of(slot).nth(nth) {
                    return stop;
                }
            }
        }
        let count = self.members.len();
        if count <= WINDOW {
            return self.members[self.random.usize(..count)];
        }
        self.members[(self.steps as usize / 4 + self.random.usize(..WINDOW)) % count]
    }

    #[inline]
    pub fn chance(&mut self, probability: f64) -> bool {
        self.random.u32(..) < (probability * f64::from(u32::MAX)) as u32
    }

    fn retry_unserved(&mut self, seed: Spot) {
        let near = std::iter::once(&seed).chain(self.routes.space.near(seed));
        let left_out = near.filter(|&&stop| self.routes.link(stop).slot == UNSERVED);
        let count = self.random.usize(1..=RETRIES);
        self.retried
            .extend(left_out.take(count).map(|&stop| self.unserved_at[stop as usize] as usize));
        self.retried.push(self.random.usize(..self.unserved.len()));
        self.retried.sort_unstable();
        self.retried.dedup();
        self.loose.extend(self.retried.iter().map(|&at| self.unserved[at]));
    }

    /// Whether this step tries unserved stops again, and so may win at any cost.
    pub fn is_retrying(&self) -> bool {
        !self.retried.is_empty()
    }

    /// Prices the routes that this step has changed, and compares them with what they were.
    #[inline]
    pub fn is_acceptable(&mut self, allowance: f64) -> bool {
        let mut change = 0.0;
        for at in 0..self.routes.touched.len() {
            let (slot, old) = self.routes.touched[at];
            let cost = match *self.routes.route(slot) {
                Route { size: 0, .. } => Some(0.0),
                _ if !R::PLAIN && self.vehicles.len() > 1 => self.choose_vehicle(slot),
                Route { kind, .. } => self.rules.cost(&mut self.routes, slot, kind),
            };
            let Some(cost) = cost else { return false };
            let route = &mut self.routes.slots[slot as usize];
            route.cost = cost;
            change += (cost - old.cost) + (route.penalty() - old.penalty());
        }
        if self.is_retrying() || !self.dropped.is_empty() {
            let importance = |stop: Spot| self.routes.space.importance(stop);
            let lost: i128 = self.dropped.iter().map(|&stop| importance(stop)).sum();
            let won: i128 = self.retried.iter().map(|&at| importance(self.unserved[at])).sum();
            change += (lost - won) as f64 * self.prices.of_missing;
        }
        change <= allowance
    }

    #[inline]
    pub fn keep(&mut self) {
        let space = self.routes.space;
        while let Some(at) = self.retried.pop() {
            self.score.missed -= space.importance(self.unserved.swap_remove(at));
            if let Some(&moved) = self.unserved.get(at) {
                self.unserved_at[moved as usize] = at as u32;
            }
        }
        while let Some(stop) = self.dropped.pop() {
            self.routes.set_loose(stop, UNSERVED);
            self.unserved_at[stop as usize] = self.unserved.len() as u32;
            self.unserved.push(stop);
            self.score.missed += space.importance(stop);
        }
        self.keep_routes();
        if self.overloaded == 0 && self.score.beats(self.best.score) {
            self.best.record(&self.routes, self.score);
        }
    }

    #[inline]
    pub fn keep_routes(&mut self) {
        for &(slot, old) in &self.routes.touched {
            let route = self.routes.route(slot);
            debug_assert_eq!(self.routes.stops_of(slot).count(), route.size as usize);
            self.score.cost += route.cost - old.cost;
            self.overloaded =
                self.overloaded + usize::from(route.room < 0) - usize::from(old.room < 0);
            self.best.note_change(slot);
        }
        self.routes.commit();
        self.gaps.clear();
    }

    #[inline]
    pub fn undo(&mut self) {
        self.routes.rollback();
        self.loose.clear();
        self.gaps.clear();
        self.dropped.clear();
        self.retried.clear();
    }
}
