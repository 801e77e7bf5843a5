//! Route exchange between two plans, after SREX (Nagata and Kobayashi, 2010): some routes of a
//! donor take the place of those that serve nearly the same stops.

use crate::data::nodes::{Node, Nodes};
use crate::solution::stored::StoredRoute;

/// A route gives way if the donor's routes serve more than the second share of its stops, and stays
/// if they serve less than the first. Between the two, the number of routes is kept.
const COVERED_SHARES: [f32; 2] = [0.25, 0.75];
/// The most routes that a donor gives. More make a longer seam, which is seldom repaired.
const MOST_GIVEN: usize = 6;
/// The share of its stops by which a route's mismatch is blurred, so that draws differ.
const NOISE: f32 = 0.3;
/// The routes of so many neighbours of each stop of the seam may help to repair it.
const HELPING_NEIGHBOURS: usize = 2;

/// Other routes for the stops of some routes of a plan.
pub struct RouteExchange {
    /// The indices of those in the plan.
    pub replaces: Vec<usize>,
    pub routes: Vec<StoredRoute>,
    /// The stops that are on none of the `routes`.
    pub missing: Vec<Node>,
    /// Those, and the stops that a remaining route has lost.
    pub seam: Vec<Node>,
    /// The stops of the `routes` that the plan leaves out.
    pub gained: Vec<Node>,
}

impl RouteExchange {
    /// The same for exchanges whose routes serve the same sets of stops.
    pub fn key(&self) -> u64 {
        let mix = |key: u64| fastrand::Rng::with_seed(key).u64(..);
        let of_route = |route: &StoredRoute| {
            mix(route.stops.iter().map(|&stop| mix(stop.into())).fold(0, u64::wrapping_add))
        };
        self.routes.iter().map(of_route).fold(0, u64::wrapping_add)
    }
}

/// A plan and a donor. Either may leave optional stops out.
pub struct Parents<'a> {
    cover: Cover<'a>,
    donor: &'a [StoredRoute],
    donor_homes: Vec<Option<u32>>,
    /// The donor's routes that serve a part of some route of the plan.
    differing: Vec<usize>,
}

impl<'a> Parents<'a> {
    pub fn new(plan: &'a [StoredRoute], donor: &'a [StoredRoute], stops: usize) -> Self {
        let covered = vec![0; plan.len()];
        let mut cover = Cover { routes: plan, homes: homes(plan, stops), covered, mismatch: 0 };
        let differing =
            (0..donor.len()).filter(|&at| cover.mismatch_with(&donor[at]) > 0).collect();
        Self { cover, donor, donor_homes: homes(donor, stops), differing }
    }

    /// `None` if the two do not differ.
    pub fn draw(&mut self, nodes: &Nodes, random: &mut fastrand::Rng) -> Option<RouteExchange> {
        let first = *random.choice(&self.differing)?;
        let given = self.choose(first, random);
        let Cover { routes: plan, homes, covered, .. } = &self.cover;
        let share = |at: usize| covered[at] as f32 / plan[at].stops.len() as f32;
        let mut replaces: Vec<_> = (0..plan.len()).filter(|&at| covered[at] > 0).collect();
        replaces.sort_by(|&a, &b| share(b).total_cmp(&share(a)));
        let mut routes: Vec<_> = given.iter().map(|&at| self.donor[at].clone()).collect();
        let served = routes.iter().flat_map(|route| route.stops.iter().copied());
        let gained = served.filter(|&it| nodes.is_stop(it) && home(homes, it).is_none()).collect();
        let (mut missing, mut seam) = (Vec::new(), Vec::new());
        for (rank, &at) in replaces.iter().enumerate() {
            let is_given = |&&stop: &&Node| {
                home(&self.donor_homes, stop).is_some_and(|it| given.contains(&it))
            };
            let (lost, mut stops): (Vec<Node>, Vec<Node>) =
                plan[at].stops.iter().partition(is_given);
            if share(at) > COVERED_SHARES[usize::from(rank >= given.len())] {
                missing.extend(stops.into_iter().filter(|&node| nodes.is_stop(node)));
            } else {
                seam.extend(lost);
                nodes.tidy_reloads(plan[at].vehicle_type, &mut stops);
                routes.push(StoredRoute { stops, ..plan[at] });
            }
        }
        seam.extend(&missing);
        for &other in seam.iter().flat_map(|&stop| nodes.near(stop).iter().take(HELPING_NEIGHBOURS))
        {
            if let Some(at) = home(homes, other).filter(|at| !replaces.contains(at)) {
                replaces.push(at);
                routes.push(plan[at].clone());
            }
        }
        Some(RouteExchange { replaces, routes, missing, seam, gained })
    }

    /// Grows a set of the donor's routes by the least mismatch, and leaves them in the cover.
    fn choose(&mut self, first: usize, random: &mut fastrand::Rng) -> Vec<usize> {
        let Self { cover, donor, donor_homes, .. } = self;
        cover.covered.fill(0);
        cover.mismatch = 0;
        let most = random.usize(2..=MOST_GIVEN);
        let (mut chosen, mut frontier, mut next) = (Vec::new(), Vec::new(), Some(first));
        let (mut least_mismatch, mut best_count) = (usize::MAX, 1);
        while let Some(at) = next {
            chosen.push(at);
            cover.count(&donor[at], 1);
            if cover.mismatch == 0 || 2 * chosen.len() >= most && cover.mismatch <= least_mismatch {
                (least_mismatch, best_count) = (cover.mismatch, chosen.len());
            }
            if cover.mismatch == 0 || chosen.len() == most {
                break;
            }
            let mut touched: Vec<_> =
                donor[at].stops.iter().filter_map(|&stop| home(&cover.homes, stop)).collect();
            touched.sort_unstable();
            touched.dedup();
            for &stop in touched.iter().flat_map(|&own| &cover.routes[own].stops) {
                let Some(theirs) = home(donor_homes, stop) else { continue };
                if !chosen.contains(&theirs) && !frontier.contains(&theirs) {
                    frontier.push(theirs);
                }
            }
            let blurred = |&place: &usize| {
                let route: &StoredRoute = &donor[frontier[place]];
                cover.mismatch_with(route)
                    + (random.f32() * NOISE * route.stops.len() as f32) as usize
            };
            next = (0..frontier.len()).min_by_key(blurred).map(|place| frontier.swap_remove(place));
        }
        chosen.drain(best_count..).for_each(|at| cover.count(&donor[at], -1));
        chosen
    }
}

/// How many stops of each of a plan's routes some routes of a donor serve.
struct Cover<'a> {
    routes: &'a [StoredRoute],
    homes: Vec<Option<u32>>,
    covered: Vec<usize>,
    /// The stops that must move for each route to be covered wholly or not at all.
    mismatch: usize,
}

impl Cover<'_> {
    fn mismatch_with(&mut self, route: &StoredRoute) -> usize {
        self.count(route, 1);
        let mismatch = self.mismatch;
        self.count(route, -1);
        mismatch
    }

    fn count(&mut self, route: &StoredRoute, change: isize) {
        for at in route.stops.iter().filter_map(|&stop| home(&self.homes, stop)) {
            let (size, covered) = (self.routes[at].stops.len(), &mut self.covered[at]);
            self.mismatch -= (*covered).min(size - *covered);
            *covered = covered.wrapping_add_signed(change);
            self.mismatch += (*covered).min(size - *covered);
        }
    }
}

/// The index of each stop's route, if it has one.
fn homes(routes: &[StoredRoute], stops: usize) -> Vec<Option<u32>> {
    let mut homes = vec![None; stops];
    for (at, route) in (0..).zip(routes) {
        let own = route.stops.iter().filter(|&&node| (node as usize) < stops);
        own.for_each(|&stop| homes[stop as usize] = Some(at));
    }
    homes
}

/// A reload has none.
fn home(homes: &[Option<u32>], node: Node) -> Option<usize> {
    Some((*homes.get(node as usize)?)? as usize)
}

#[cfg(test)]
mod tests {
    use super::*;
    use ncfrs_core::control::{Deadline, Workers};
    use ncfrs_core::problem::{Day, Geography, Instance, Neighbours, Point, Stop};

    const STOPS: usize = 60;

    #[test]
    fn a_exchange_holds_each_stop_of_the_routes_that_it_replaces_once() {
        let mut random = fastrand::Rng::with_seed(1);
        let points = (0..=STOPS).map(|_| Point::new(random.f64(), random.f64()));
        let plane = Geography::planar(points.collect()).unwrap();
        let day = Day::new((1..=STOPS).map(|at| Stop::new("", at, 1.0)).collect(), 20.0);
        let instance = Instance::new(&plane, &day).unwrap();
        let near = Neighbours::new(&instance, 8, &Workers::single(), &Deadline::never()).unwrap();
        let nodes = Nodes::new(&instance, &near);
        let routes = |stops: &[Node], size| -> Vec<_> {
            let route = |stops: &[Node]| StoredRoute { stops: stops.into(), ..Default::default() };
            stops.chunks(size).map(route).collect()
        };
        let mut stops: Vec<Node> = (0..STOPS as Node).collect();
        let plan = routes(&stops, 6);
        assert!(Parents::new(&plan, &plan, STOPS).draw(&nodes, &mut random).is_none());
        for round in 0..300 {
            stops.swap(random.usize(..STOPS), random.usize(..STOPS));
            let donor = routes(&stops, [4, 5, 7, 11][round % 4]);
            let mut parents = Parents::new(&plan, &donor, STOPS);
            for _ in 0..3 {
                let exchange = parents.draw(&nodes, &mut random).unwrap();
                let served = exchange.routes.iter().flat_map(|route| &route.stops);
                let mut new: Vec<_> = served.chain(&exchange.missing).collect();
                let mut old: Vec<_> =
                    exchange.replaces.iter().flat_map(|&at| &plan[at].stops).collect();
                new.sort_unstable();
                old.sort_unstable();
                assert_eq!(new, old);
                assert!(exchange.routes.iter().all(|route| !route.stops.is_empty()));
                assert!(donor.iter().any(|route| route.stops == exchange.routes[0].stops));
            }
        }
    }
}
