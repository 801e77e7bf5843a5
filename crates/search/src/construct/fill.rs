//! Fills routes from the farthest inwards, so that spare room ends up beside the depot.
//!
//! Where the way out and back is most of the cost, a unit of room on a far route is worth more than
//! any detour. No local move can use it: it pays only once it has passed through many full routes,
//! and one of them is left empty.

use std::collections::BinaryHeap;

use ncfrs_core::control::Deadline;
use ncfrs_core::problem::{DEPOT, Instance, Neighbours, Node, NodeRoute, Stop};

/// How many neighbours of each of its stops a route may take.
const NEIGHBOURS: usize = 12;
/// Beyond this many, the worse half of the candidates are forgotten.
const MOST_CANDIDATES: usize = 400;
/// Taking a stop takes time for each of a route's stops, so longer routes are not filled.
const LONGEST_ROUTE: usize = 1000;
/// For each stop of a mean route, this many routes are looked at as donors on the way home.
const DONORS_A_STOP: usize = 40;

/// Whether a day is one of deliveries from one depot at any time, which is all that filling knows.
pub fn suits(instance: &Instance) -> bool {
    let is_delivery = |stop: &Stop| {
        !stop.has_window() && stop.prize.is_none() && stop.pickup.iter().all(|&load| load == 0.0)
    };
    instance.reaches_every_node()
        && instance.classes().len() == instance.day().fleet.len()
        && instance.day().stops.iter().all(is_delivery)
}

/// Each route in turn takes stops from routes nearer to the depot, as long as its room is worth the
/// detour. It knows loads alone, and returns `None` if routes are too long or the deadline passes.
pub fn fill_inwards(
    instance: &Instance,
    neighbours: &Neighbours,
    routes: Vec<NodeRoute>,
    deadline: &Deadline,
) -> Option<Vec<NodeRoute>> {
    if deadline.has_passed() || routes.iter().any(|route| route.nodes.len() > LONGEST_ROUTE) {
        return None;
    }
    let mut filling = Filling::new(instance, neighbours, routes);
    let mut waiting: BinaryHeap<_> =
        (0..filling.routes.len()).map(|route| (filling.reach(route), route)).collect();
    while let Some((reach, route)) = waiting.pop() {
        let now = filling.reach(route);
        if now < reach {
            waiting.push((now, route));
        } else if deadline.has_passed() {
            return None;
        } else if !filling.routes[route].nodes.is_empty() {
            filling.fill(route);
        }
    }
    filling.routes.retain(|route| !route.nodes.is_empty());
    Some(filling.routes)
}

/// A stop of another route, and the detour to serve it beside a stop of this one.
#[derive(Clone, Copy)]
struct Candidate {
    stop: Node,
    beside: Node,
    detour: f64,
}

struct Filling<'a> {
    instance: &'a Instance<'a>,
    neighbours: &'a Neighbours,
    routes: Vec<NodeRoute>,
    /// By node. A stop on no route is on the last one, which is empty and closed.
    route_of: Vec<usize>,
    round_trips: Vec<f64>,
    /// By route: whether it has had its turn, and gives no more stops away.
    closed: Vec<bool>,
    /// Routes that may be open, the farthest last.
    donors: Vec<usize>,
    donor_count: usize,
}

impl<'a> Filling<'a> {
    fn new(
        instance: &'a Instance<'a>,
        neighbours: &'a Neighbours,
        mut routes: Vec<NodeRoute>,
    ) -> Self {
        let mut route_of = vec![routes.len(); instance.node_count()];
        let mut closed = vec![false; routes.len()];
        routes.push(NodeRoute::default());
        closed.push(true);
        for (route, NodeRoute { nodes, .. }) in routes.iter().enumerate() {
            nodes.iter().for_each(|&node| route_of[node as usize] = route);
        }
        let round_trip = |node| instance.route_distance(&[node]);
        let mut filling = Self {
            instance,
            neighbours,
            route_of,
            round_trips: (0..instance.node_count() as Node).map(round_trip).collect(),
            closed,
            donors: Vec::new(),
            donor_count: DONORS_A_STOP * instance.stop_count() / routes.len(),
            routes,
        };
        let mut donors: Vec<usize> = (0..filling.routes.len()).collect();
        donors.sort_by_cached_key(|&route| filling.reach(route));
        filling.donors = donors;
        filling
    }

    /// The rank of the longest round trip to one of a route's stops.
    fn reach(&self, route: usize) -> i64 {
        let trips = self.routes[route].nodes.iter().map(|&node| self.round_trips[node as usize]);
        self.instance.rank(trips.fold(0.0, f64::max))
    }

    fn fill(&mut self, route: usize) {
        self.closed[route] = true;
        let (instance, NodeRoute { vehicle_type, nodes, .. }) =
            (self.instance, &self.routes[route]);
        let capacity = instance.capacity(*vehicle_type, 0) as f64;
        let vehicle = &instance.day().fleet[*vehicle_type];
        let fixed = vehicle.fixed_cost / vehicle.cost_per_distance.max(1e-9);
        let mut room: Vec<i64> = (0..instance.day().dimensions())
            .map(|dimension| {
                let demands = nodes.iter().map(|&node| instance.demands(dimension)[node as usize]);
                instance.capacity(*vehicle_type, dimension) - demands.sum::<i64>()
            })
            .collect();
        let (mut candidates, mut unlisted) = (Vec::new(), 0..nodes.len());
        while room[0] > 0 {
            for at in unlisted {
                self.list_neighbours(route, at, &mut candidates);
            }
            // Whichever stop comes next, the rest of the room is likely to be filled near it.
            let share = room[0] as f64 / capacity;
            let gain = |candidate: &Candidate| {
                share * (fixed + self.round_trips[candidate.stop as usize]) - candidate.detour
            };
            let is_usable = |candidate: &Candidate| {
                let mut rooms = room.iter().enumerate();
                self.route_of[candidate.stop as usize] != route
                    && rooms.all(|(dimension, &room)| {
                        instance.demands(dimension)[candidate.stop as usize] <= room
                    })
                    && gain(candidate) > 0.0
            };
            candidates.retain(is_usable);
            if candidates.is_empty() {
                candidates.extend(self.on_the_way_home(route).filter(is_usable));
            }
            if candidates.len() > MOST_CANDIDATES {
                candidates.select_nth_unstable_by(MOST_CANDIDATES / 2, |a, b| {
                    gain(b).total_cmp(&gain(a))
                });
                candidates.truncate(MOST_CANDIDATES / 2);
            }
            let Some(&best) = candidates.iter().max_by(|a, b| gain(a).total_cmp(&gain(b))) else {
                break;
            };
            let at = self.take(route, best);
            unlisted = at..at + 1;
            for (dimension, room) in room.iter_mut().enumerate() {
                *room -= instance.demands(dimension)[best.stop as usize];
            }
        }
        while self.donors.last().is_some_and(|&donor| !self.is_open(donor)) {
            self.donors.pop();
        }
    }

    fn is_open(&self, route: usize) -> bool {
        !self.closed[route] && !self.routes[route].nodes.is_empty()
    }

    fn list_neighbours(&self, route: usize, at: usize, candidates: &mut Vec<Candidate>) {
        let nodes = &self.routes[route].nodes;
        let near = self.neighbours.of(nodes[at]).iter();
        let open = near.filter(|&&stop| !self.closed[self.route_of[stop as usize]]);
        candidates.extend(open.take(NEIGHBOURS).map(|&stop| Candidate {
            stop,
            beside: nodes[at],
            detour: self.detour(nodes, at, stop).min(self.detour(nodes, at + 1, stop)),
        }));
    }

    /// The ends of the next open routes, each served first or last.
    fn on_the_way_home(&self, route: usize) -> impl Iterator<Item = Candidate> {
        let nodes = &self.routes[route].nodes;
        let donors = self.donors.iter().rev().take(self.donor_count);
        donors.filter(|&&donor| self.is_open(donor)).flat_map(move |&donor| {
            let theirs = &self.routes[donor].nodes;
            [(theirs[0], 0), (theirs[theirs.len() - 1], nodes.len())].map(|(stop, at)| Candidate {
                stop,
                beside: nodes[at.saturating_sub(1)],
                detour: self.detour(nodes, at, stop),
            })
        })
    }

    /// What it adds to put `stop` before position `at`.
    fn detour(&self, nodes: &[Node], at: usize, stop: Node) -> f64 {
        let before = at.checked_sub(1).map_or(DEPOT, |at| nodes[at]);
        let after = nodes.get(at).copied().unwrap_or(DEPOT);
        let leg = |from, to| self.instance.distance(from, to);
        leg(before, stop) + leg(stop, after) - leg(before, after)
    }

    /// Moves a stop to `route`, and returns its position there.
    fn take(&mut self, route: usize, Candidate { stop, beside, .. }: Candidate) -> usize {
        let donor = std::mem::replace(&mut self.route_of[stop as usize], route);
        self.routes[donor].nodes.retain(|&node| node != stop);
        let nodes = &self.routes[route].nodes;
        let at = nodes.iter().position(|&node| node == beside).unwrap_or(0);
        let at = at + usize::from(self.detour(nodes, at + 1, stop) < self.detour(nodes, at, stop));
        self.routes[route].nodes.insert(at, stop);
        at
    }
}
