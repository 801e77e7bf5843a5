//! Clarke and Wright's savings, over near neighbours.

use super::fill::fill_inwards;
use crate::control::Deadline;
use crate::problem::{DEPOT, Instance, Neighbours, Node, NodeRoute};

/// Rounds that join route ends which were not each other's neighbours look at this many ends.
const MOST_ENDS: usize = 700;

/// Routes of this many stops on average count as long.
const LONG_ROUTE: i128 = 18;
/// From this many stops a search seldom repacks heavy stops, so they are joined first.
const LARGE_DAY: usize = 350;
const LOAD_WEIGHT: f64 = 0.25;

#[derive(Clone, Copy, PartialEq)]
struct Shape {
    /// How a saving weighs the new leg, and the share of its way to or from the depot that is free.
    leg_weight: f64,
    radial_share: f64,
    /// How much more the ways to the depot count for two stops that would fill a vehicle.
    load_weight: f64,
}

const CLASSIC: Shape = Shape { leg_weight: 1.0, radial_share: 0.0, load_weight: 0.0 };
const SLENDER: Shape = Shape { leg_weight: 4.0, radial_share: 0.7, ..CLASSIC };

/// Tours within the capacity of the roomiest vehicle type, where a stop fits it at all.
///
/// It knows capacity alone: the search repairs whatever else the routes break.
pub fn savings(instance: &Instance, neighbours: &Neighbours) -> Vec<NodeRoute> {
    shaped_savings(instance, neighbours, CLASSIC)
}

/// [`savings`] whose long routes are slender and point at the depot, as those of the best plans
/// do. They cost more at first, but a search repairs that far sooner than it changes their shape.
pub fn savings_for_search(instance: &Instance, neighbours: &Neighbours) -> Vec<NodeRoute> {
    shaped_savings(instance, neighbours, shape_for_search(instance))
}

/// What a search may start from: if it `has_time`, [`savings_for_search`]; then [`savings`], with
/// its part-filled routes joined or filled inwards, whichever is shorter.
pub fn savings_starts(
    instance: &Instance,
    neighbours: &Neighbours,
    has_time: bool,
    deadline: &Deadline,
) -> Vec<Vec<NodeRoute>> {
    let mut chains = Chains::of_neighbours(instance, neighbours, CLASSIC);
    let is_plain = instance.rule_beyond_capacity().is_none();
    let filled = is_plain.then(|| fill_inwards(instance, neighbours, chains.routes(), deadline));
    chains.join_lightest(CLASSIC);
    let classic = chains.routes();
    let length = |routes: &[NodeRoute]| -> f64 {
        routes.iter().map(|route| instance.route_distance(&route.nodes)).sum()
    };
    let wins = |filled: &Vec<NodeRoute>| {
        filled.len() <= classic.len() && length(filled) < length(&classic)
    };
    let shortest = filled.flatten().filter(wins).unwrap_or(classic);
    let shape = shape_for_search(instance);
    let is_wanted = has_time && shape != CLASSIC && !deadline.has_passed();
    is_wanted
        .then(|| shaped_savings(instance, neighbours, shape))
        .into_iter()
        .chain([shortest])
        .collect()
}

fn shape_for_search(instance: &Instance) -> Shape {
    let load: i128 = instance.demands(0).iter().map(|&demand| i128::from(demand)).sum();
    let capacity = i128::from(instance.capacity(instance.roomiest_type(), 0));
    let is_long = capacity * instance.stop_count() as i128 >= LONG_ROUTE * load;
    let is_plain = instance.rule_beyond_capacity().is_none();
    let mut shape = if is_long && is_plain { SLENDER } else { CLASSIC };
    if is_plain && instance.stop_count() >= LARGE_DAY {
        shape.load_weight = LOAD_WEIGHT;
    }
    shape
}

fn shaped_savings(instance: &Instance, neighbours: &Neighbours, shape: Shape) -> Vec<NodeRoute> {
    let mut chains = Chains::of_neighbours(instance, neighbours, shape);
    chains.join_lightest(shape);
    chains.routes()
}

/// Routes as paths that grow at their ends.
struct Chains<'a> {
    instance: &'a Instance<'a>,
    vehicle_type: usize,
    /// Each node's two neighbours on its path; on an asymmetric day, the one before and the one after.
    links: Vec<[Node; 2]>,
    /// For an end of a path, the other end.
    other_end: Vec<Node>,
    /// For an end of a path, the path's load, by dimension.
    loads: Vec<Vec<i64>>,
    /// The legs from and to the depot.
    spokes: Vec<[f64; 2]>,
}

impl<'a> Chains<'a> {
    fn new(instance: &'a Instance<'a>) -> Self {
        let nodes = 0..instance.node_count() as Node;
        let spoke = |node| [instance.distance(DEPOT, node), instance.distance(node, DEPOT)];
        Self {
            instance,
            vehicle_type: instance.roomiest_type(),
            links: vec![[DEPOT; 2]; instance.node_count()],
            other_end: nodes.clone().collect(),
            loads: (0..instance.day().dimensions())
                .map(|each| instance.demands(each).to_vec())
                .collect(),
            spokes: nodes.map(spoke).collect(),
        }
    }

    /// With every link between neighbours that can be made.
    fn of_neighbours(instance: &'a Instance<'a>, neighbours: &Neighbours, shape: Shape) -> Self {
        let (mut chains, symmetric) = (Self::new(instance), instance.is_symmetric());
        let pairs = instance.stops().flat_map(|stop| {
            let both_ways =
                move |&other| [Some((stop, other)), (!symmetric).then_some((other, stop))];
            neighbours.of(stop).iter().flat_map(both_ways).flatten()
        });
        chains.join(shape, pairs);
        chains
    }

    /// Tight clusters leave part-filled routes whose ends have only each other for neighbours.
    fn join_lightest(&mut self, shape: Shape) {
        let (ends, symmetric) = (self.ends_of_lightest(MOST_ENDS), self.instance.is_symmetric());
        let pairs = ends.iter().flat_map(|&from| {
            let others = ends.iter().filter(move |&&to| from < to || !symmetric);
            others.map(move |&to| (from, to))
        });
        self.join(shape, pairs);
    }

    /// Links each pair that still can be, the largest saving first.
    fn join(&mut self, shape: Shape, pairs: impl Iterator<Item = (Node, Node)>) {
        let demands = self.instance.demands(0);
        let load_weight =
            shape.load_weight / self.instance.capacity(self.vehicle_type, 0).max(1) as f64;
        let mut ranked: Vec<(i64, Node, Node)> = pairs
            .filter(|&(from, to)| self.fit_together(from, to))
            .filter_map(|(from, to)| {
                let leg = self.instance.distance(from, to);
                let spokes = self.spokes[from as usize][1] + self.spokes[to as usize][0];
                let load = (demands[from as usize] + demands[to as usize]) as f64;
                let outwards = (self.spokes[from as usize][0] - self.spokes[to as usize][0]).abs();
                let shaped = spokes * (1.0 + load_weight * load)
                    - shape.leg_weight * (leg - shape.radial_share * outwards);
                (spokes - leg >= 0.0).then(|| (-self.instance.rank(shaped), from, to))
            })
            .collect();
        ranked.sort_unstable();
        let symmetric = self.instance.is_symmetric();
        for (_, from, to) in ranked {
            let free_link = |node: Node, wanted: usize| {
                let links = self.links[node as usize];
                [wanted, 1 - wanted]
                    .into_iter()
                    .find(|&side| links[side] == DEPOT && (symmetric || side == wanted))
            };
            if let (Some(out), Some(back)) = (free_link(from, 1), free_link(to, 0))
                && self.fit_together(from, to)
            {
                self.link((from as usize, out), (to as usize, back));
            }
        }
    }

    fn fit_together(&self, from: Node, to: Node) -> bool {
        let fits = |(dimension, loads): (usize, &Vec<i64>)| {
            loads[from as usize] + loads[to as usize]
                <= self.instance.capacity(self.vehicle_type, dimension)
        };
        from != to && self.other_end[from as usize] != to && self.loads.iter().enumerate().all(fits)
    }

    fn link(&mut self, (from, out): (usize, usize), (to, back): (usize, usize)) {
        self.links[from][out] = to as Node;
        self.links[to][back] = from as Node;
        let (first, last) = (self.other_end[from], self.other_end[to]);
        self.other_end[first as usize] = last;
        self.other_end[last as usize] = first;
        for loads in &mut self.loads {
            let load = loads[from] + loads[to];
            (loads[first as usize], loads[last as usize]) = (load, load);
        }
    }

    /// Up to `most` ends of paths that have room for another path, the lightest first.
    fn ends_of_lightest(&self, most: usize) -> Vec<Node> {
        let load = |node: Node| self.loads[0][node as usize];
        let mut ends: Vec<Node> = self
            .instance
            .stops()
            .filter(|&node| self.links[node as usize].contains(&DEPOT))
            .collect();
        ends.sort_by_key(|&node| load(node));
        let room = self.instance.capacity(self.vehicle_type, 0)
            - ends.first().map_or(0, |&node| load(node));
        ends.into_iter().take_while(|&node| load(node) <= room).take(most).collect()
    }

    fn routes(&self) -> Vec<NodeRoute> {
        let symmetric = self.instance.is_symmetric();
        let starts = self.instance.stops().filter(|&node| {
            let links = self.links[node as usize];
            if symmetric {
                links.contains(&DEPOT) && node <= self.other_end[node as usize]
            } else {
                links[0] == DEPOT
            }
        });
        let walk = |start: Node| {
            let (mut nodes, mut before, mut here) = (Vec::new(), DEPOT, start);
            while here != DEPOT {
                nodes.push(here);
                let [one, other] = self.links[here as usize];
                (before, here) = (here, if one == before { other } else { one });
            }
            NodeRoute { vehicle_type: self.vehicle_type, ..NodeRoute::from(nodes) }
        };
        starts.map(walk).collect()
    }
}
