//! One run of simulated annealing.

use std::time::Duration;

use ncfrs_core::control::Deadline;

use super::fleet_minimisation::FleetMinimisation;
use super::minimums;
use super::penalties::Penalties;
use crate::construct::repair::repair;
use crate::data::fleet::Fleet;
use crate::data::legs::Legs;
use crate::data::nodes::{Node, Nodes};
use crate::operators::Chance;
use crate::operators::rebook::rebook;
use crate::operators::rebuild::Rebuild;
use crate::operators::repack::repack;
use crate::operators::steps::{Insertion, Steps, Work};
use crate::solution::current::{Goal, Minimums, Solution};
use crate::solution::penalty::FORBIDDING;
use crate::solution::stored::{StoredRoute, StoredSolution};

/// On a large day seeds come from a window of this many stops, which stays in the cache.
const WINDOW: usize = 2048;
/// A focus reaches this many neighbours of each of its stops.
const FOCUS: usize = 12;
/// How far `energy` moves towards the cost at each revision.
const ENERGY_RATE: f64 = 0.01;
/// The share of seeds that come from an infeasible route, while there is one.
const INFEASIBLE_FOCUS: f64 = 0.1;
/// On a general day, the share that are an unserved stop, while one is missed.
const UNSERVED_FOCUS: f64 = 0.2;
/// The share of the work that goes to rebuilding whole routes, where that may pay, and where the
/// fleet's mix is at stake.
const REBUILD_SHARE: f64 = 0.05;
const MIX_SHARE: f64 = 0.15;
const URGENT_REPACK_SHARE: f64 = 0.5;
/// Rebuilt routes are rough, and those that they replace have been searched. So one that saves a
/// vehicle gets this many temperatures for each stop, fading until this progress.
const HANDICAP: f64 = 1.5;
const HANDICAP_UNTIL: f64 = 0.4;

pub struct Search<'a, L, S> {
    pub solution: Solution<'a, L>,
    /// A running mean of the solution's cost, penalties and all: steadier than the cost itself.
    pub energy: f64,
    /// Steps that have been timed, and how long they took.
    pub timed: Option<(u64, Duration)>,
    penalties: Penalties,
    operator: S,
    random: fastrand::Rng,
    /// The stops in rising order, each as often as it should be drawn.
    seeds: Vec<Node>,
    /// Counts steps, from anywhere.
    steps: u64,
    /// The steps that rebuilds may still take.
    rebuild_credit: f64,
    repack_credit: f64,
    pub minimisation: FleetMinimisation,
}

impl<'a, L: Legs, S: Steps<L>> Search<'a, L, S> {
    pub fn new(nodes: &'a Nodes<'a>, legs: &'a L, fleet: &'a Fleet, seed: u64) -> Self {
        let mut solution = Solution::new(nodes, legs, fleet);
        let penalties = Penalties::new(&mut solution.routes);
        solution.soften_surcharges(penalties.scale.of_missing);
        Self {
            energy: 0.0,
            timed: None,
            penalties,
            operator: S::default(),
            random: fastrand::Rng::with_seed(seed),
            seeds: Vec::new(),
            steps: 0,
            rebuild_credit: 0.0,
            repack_credit: 0.0,
            minimisation: FleetMinimisation::default(),
            solution,
        }
    }

    /// Makes `count` steps at one temperature, `progress` (0 to 1) of the way through the search.
    pub fn run(&mut self, count: u64, temperature: f64, progress: f64) {
        let fleet = self.solution.routes.fleet;
        let period = self.solution.members.len() as f64 * fleet.tuning.revision_period;
        let period = (period as u64).max(32);
        let mut until_revision = period - self.steps % period;
        for _ in 0..count {
            self.steps += 1;
            until_revision -= 1;
            if until_revision == 0 {
                until_revision = period;
                self.revise(progress);
                if fleet.is_general() {
                    self.minimisation.steer(&mut self.solution, progress);
                }
                if self.solution.goal.absences.is_empty() || fleet.is_mixed() {
                    self.rebuild(period, temperature, progress);
                }
                self.repack(period);
            }
            for _ in 0..fleet.tuning.local_moves {
                let temperature = temperature * fleet.tuning.local_move_temperature;
                if let Some((seed, allowance)) = self.draw(temperature) {
                    let (operator, mut work) = self.at_work();
                    operator.local_move(&mut work, seed, allowance);
                }
            }
            if let Some((seed, allowance)) = self.draw(temperature) {
                let (operator, mut work) = self.at_work();
                operator.step(&mut work, seed, allowance);
            }
        }
    }

    #[inline(always)]
    fn at_work(&mut self) -> (&mut S, Work<'_, 'a, L>) {
        let Self { solution, penalties, random, operator, .. } = self;
        (operator, Work { solution, scale: &penalties.scale, random })
    }

    /// Starts from a solution that keeps to every hard rule, with these vehicles of each type.
    pub fn load(&mut self, stored: &StoredSolution, vehicles: Vec<usize>) {
        self.solution.routes.vehicles = vehicles;
        (self.minimisation, self.solution.goal) = (FleetMinimisation::default(), Goal::default());
        self.solution.load(stored);
        self.list_seeds();
        self.energy = self.solution.penalised_cost(self.penalties.scale.of_missing);
        // The window of seeds starts anywhere, since a region may not last for a whole sweep.
        self.steps = self.random.u64(..1 << 40);
    }

    /// Starts from a valid plan of the whole day that is close to `routes`.
    pub fn repair(&mut self, routes: Vec<StoredRoute>, deadline: &Deadline) {
        let (nodes, fleet) = (self.solution.routes.nodes, self.solution.routes.fleet);
        // A short route that is opened for a stop may never fill, and spoil others by trying.
        let has_minimums =
            fleet.is_general() && nodes.jobs().has_minimums && !nodes.jobs().is_replanned;
        let cautious = (has_minimums && !routes.is_empty()).then(|| {
            self.repair_with(Minimums::Kept, routes.clone(), deadline);
            self.solution.store()
        });
        if cautious.as_ref().is_none_or(|plan| plan.score.missed > 0) {
            self.repair_with(Minimums::Sought, routes, deadline);
            let (operator, mut work) = self.at_work();
            minimums::fill(&mut work, operator, deadline);
        }
        match cautious.filter(|plan| plan.score.beats(self.solution.score())) {
            Some(plan) => self.load(&plan, fleet.counts()),
            None => self.list_seeds(),
        }
    }

    fn repair_with(&mut self, minimums: Minimums, routes: Vec<StoredRoute>, deadline: &Deadline) {
        self.load(&StoredSolution::default(), self.solution.routes.fleet.counts());
        self.solution.goal.minimums = minimums;
        let (operator, mut work) = self.at_work();
        repair(&mut work, operator, routes, deadline);
        self.solution.goal.minimums = Minimums::default();
    }

    /// A valid plan as it is to be driven: with no route that is short of its
    /// minimum, and with the best departures that the docks allow.
    pub fn finish(&mut self, plan: StoredSolution) -> StoredSolution {
        let (nodes, fleet) = (self.solution.routes.nodes, self.solution.routes.fleet);
        if !fleet.is_general() || !nodes.jobs().has_minimums && nodes.jobs().docks.is_empty() {
            return plan;
        }
        self.load(&plan, fleet.counts());
        let (operator, mut work) = self.at_work();
        if !nodes.jobs().is_replanned {
            minimums::drop_short_routes(&mut work, operator);
        }
        rebook(&mut self.solution);
        self.solution.store()
    }

    /// Serves the same stops by other routes, into which those that they lack go even as overload.
    /// Returns false if a route has no vehicle or breaks a hard rule, or a fixed stop has no route.
    pub fn replace_routes(&mut self, routes: Vec<StoredRoute>, mut missing: Vec<Node>) -> bool {
        let (own, solution) = (&self.solution.routes, &self.solution);
        let is_fixed =
            |&stop: &Node| own.fleet.is_general() && own.nodes.jobs().task(stop).is_fixed;
        if missing.iter().any(is_fixed) {
            return false;
        }
        self.random.shuffle(&mut missing);
        let is_served = |stop: &&Node| routes.iter().any(|route| route.stops.contains(stop));
        let optional = solution.unserved.stops().iter().filter(|stop| !is_served(stop));
        let unserved = missing.iter().chain(optional).copied().collect();
        if !self.solution.load(&StoredSolution { routes, unserved, ..StoredSolution::default() }) {
            return false;
        }
        let (operator, mut work) = self.at_work();
        for stop in missing {
            operator.insert(&mut work, stop, Insertion { is_strict: false, class: None });
        }
        self.solution.record_if_best();
        true
    }

    /// Empties the lightest route, and does without its vehicle and all free ones.
    pub fn drop_a_route(&mut self) -> bool {
        let (mut routes, nodes) = (self.solution.store().routes, self.solution.routes.nodes);
        let size = |&at: &usize| (nodes.load(&routes[at].stops), routes[at].stops.len());
        let Some(lightest) = (0..routes.len()).min_by_key(size) else { return false };
        let (mut dropped, own) = (routes.swap_remove(lightest), &mut self.solution.routes);
        own.vehicles.clone_from(&own.used);
        own.vehicles[dropped.vehicle_type as usize] -= 1;
        dropped.stops.retain(|&node| nodes.is_stop(node));
        self.replace_routes(routes, dropped.stops)
    }

    /// Draws seeds only from these stops, if there are any, and their neighbours.
    pub fn focus_on(&mut self, stops: &[Node]) {
        let routes = &self.solution.routes;
        if !stops.is_empty() && self.solution.members.len() <= WINDOW {
            let near = stops.iter().flat_map(|&stop| routes.nodes.near(stop).iter().take(FOCUS));
            self.seeds.clear();
            self.seeds
                .extend(stops.iter().chain(near.filter(|&&stop| routes.home(stop).is_route())));
        }
    }

    /// A generator that draws other numbers than the search's own.
    pub fn fork_random(&self) -> fastrand::Rng {
        fastrand::Rng::with_seed(!self.random.get_seed())
    }

    fn list_seeds(&mut self) {
        let Solution { routes, members, .. } = &self.solution;
        let copies = |&stop: &Node| std::iter::repeat_n(stop, routes.nodes.seed_shares(stop));
        self.seeds.clear();
        self.seeds.extend(members.iter().flat_map(copies));
    }

    fn revise(&mut self, progress: f64) {
        let solution = &mut self.solution;
        if cfg!(debug_assertions) {
            solution.assert_consistent();
        }
        solution.routes.refresh_balance();
        let cost = solution.penalised_cost(self.penalties.scale.of_missing);
        self.energy += (cost - self.energy) * ENERGY_RATE;
        let serves_more = solution.unserved.missed < solution.best.score.missed;
        self.penalties.adapt(&mut solution.routes, progress, serves_more);
    }

    /// Rebuilds routes for a share of the `steps` since the last time, on a day that needs it.
    fn rebuild(&mut self, steps: u64, temperature: f64, progress: f64) {
        let fleet = self.solution.routes.fleet;
        let has_fixed_costs = fleet.types.iter().any(|it| it.fixed > 0.0);
        let vehicles_count = fleet.is_mixed() || has_fixed_costs;
        if !vehicles_count && self.solution.unserved.missed == 0 {
            return;
        }
        let share = if fleet.is_mixed() && has_fixed_costs { MIX_SHARE } else { REBUILD_SHARE };
        self.rebuild_credit += share * steps as f64;
        let handicap = HANDICAP * temperature * (1.0 - progress / HANDICAP_UNTIL).max(0.0);
        while self.rebuild_credit > 0.0
            && let Some((seed, allowance)) = self.draw(temperature)
        {
            let is_for_the_unserved =
                self.solution.unserved.missed > 0 && (!vehicles_count || self.random.bool());
            let (operator, mut work) = self.at_work();
            let mut rebuild = Rebuild { operator, work: &mut work, handicap, steps: 0 };
            if is_for_the_unserved {
                rebuild.for_the_unserved(allowance);
            } else {
                rebuild.with_other_vehicles(seed, allowance);
            }
            let (steps, solution) = (rebuild.steps, &self.solution);
            // A rebuild also looks once at every route and unserved stop.
            let looked_at = solution.routes.count + solution.unserved.stops().len();
            self.rebuild_credit -= (steps + 4 + looked_at / 50) as f64;
        }
    }

    /// Repacks a tight fleet for a share of the `steps` since the last time.
    fn repack(&mut self, steps: u64) {
        let (solution, scale) = (&mut self.solution, &self.penalties.scale);
        let might_be_best =
            solution.routes.infeasible > 0 && solution.score().beats(solution.best.score);
        let is_urgent = solution.best.score.missed > 0;
        let only_loads = || {
            let jobs = solution.routes.nodes.jobs();
            jobs.only_delivers
                && !jobs.is_replanned
                && jobs.goods.is_empty()
                && !jobs.ties.has_groups()
        };
        if scale.tightness > 1.0
            && (!solution.routes.fleet.is_general() || only_loads())
            && scale.usual < FORBIDDING
            && (might_be_best || solution.unserved.missed > 0)
        {
            self.repack_credit +=
                if is_urgent { URGENT_REPACK_SHARE } else { REBUILD_SHARE } * steps as f64;
            if self.repack_credit > 0.0 {
                self.repack_credit -= repack(solution, &mut self.random) as f64;
            }
        }
    }

    /// A seed, and how much worse a move there may make the solution.
    #[inline]
    fn draw(&mut self, temperature: f64) -> Option<(Node, f64)> {
        let seed = self.pick_seed()?;
        // A float's bits are close to its logarithm, and far quicker to get.
        let below_one = 1f32.to_bits() - (1.0 - self.random.f32()).to_bits();
        let exponential = f64::from(below_one) * (std::f64::consts::LN_2 / f64::from(1 << 23));
        let factor = self.solution.routes.nodes.temperature_factors[seed as usize];
        Some((seed, temperature * f64::from(factor) * exponential))
    }

    #[inline]
    fn pick_seed(&mut self) -> Option<Node> {
        let (routes, seeds) = (&self.solution.routes, &self.seeds);
        if routes.infeasible > 0 && self.random.chance(INFEASIBLE_FOCUS) {
            let slot = self.penalties.an_infeasible_route(&mut self.random);
            if let Some(route) =
                slot.map(|slot| routes.route(slot)).filter(|route| route.is_infeasible())
            {
                return self
                    .random
                    .choice(route.stops())
                    .copied()
                    .filter(|&node| routes.nodes.is_stop(node));
            }
        }
        if self.solution.unserved.missed > 0
            && routes.fleet.is_general()
            && self.random.chance(UNSERVED_FOCUS)
        {
            return self.random.choice(self.solution.unserved.stops()).copied();
        }
        if self.solution.members.len() <= WINDOW {
            return self.random.choice(seeds).copied();
        }
        let shares = seeds.len() / self.solution.members.len();
        let offset = self.steps as usize / 4 * shares + self.random.usize(..WINDOW * shares);
        Some(seeds[offset % seeds.len()])
    }
}

#[cfg(test)]
mod tests {
    use super::*;
    use crate::data::legs::Points;
    use crate::operators::general::GeneralSteps;
    use ncfrs_core::control::Workers;
    use ncfrs_core::problem::{Day, Geography, Instance, Neighbours, Point, Stop};

    #[test]
    fn a_dropped_route_passes_its_stops_on_and_takes_its_vehicle_with_it() {
        let points = (0..=7).map(|at| Point::new(f64::from(at), 1.0));
        let geography = Geography::planar(points.collect()).unwrap();
        let mut day = Day::new((1..=7).map(|at| Stop::new("", at, 1.0)).collect(), 3.0);
        day.fleet[0].max_distance = Some(99.0);
        let (instance, never) = (Instance::new(&geography, &day).unwrap(), Deadline::never());
        let near = Neighbours::new(&instance, 6, &Workers::single(), &never).unwrap();
        let nodes = Nodes::new(&instance, &near);
        let legs = Points::new(&nodes).unwrap();
        let fleet = Fleet::new(&nodes, &legs, &never).unwrap();
        let mut search = Search::<_, GeneralSteps>::new(&nodes, &legs, &fleet, 0);
        let route = |it: &[Node]| StoredRoute {
            vehicle_type: 0,
            weight: 1.0,
            stops: it.into(),
            departure: None,
        };
        search.repair([0, 1, 2, 3, 4, 5, 6].chunks(3).map(route).collect(), &never);

        assert!(search.drop_a_route());
        let Solution { routes, unserved, .. } = &search.solution;
        assert_eq!((routes.count, routes.infeasible, unserved.missed), (2, 1, 0));
        assert!(!routes.has_free(0));
    }
}
