//! Routes as paths that grow at their ends, the largest saving first.

use crate::constraints::duration::{Drive, DurationSegment};
use crate::data::nodes::useful_neighbours;
use ncfrs_core::problem::{DEPOT, Instance, Neighbours, Node, NodeRoute, Window};

/// Rounds that join route ends which were not each other's neighbours look at this many ends.
const MOST_ENDS: usize = 700;

/// Which links are made first.
#[derive(Clone, Copy, PartialEq)]
pub struct Shape {
    /// How a saving weighs the new leg, and the share of its way to or from the depot that is free.
    pub leg_weight: f64,
    pub radial_share: f64,
    /// How much more the ways to the depot count for two stops that would fill a vehicle.
    pub load_weight: f64,
    /// Whether no link may make a route miss a window.
    pub is_timely: bool,
}

pub struct Chains<'a> {
    instance: &'a Instance<'a>,
    vehicle_type: usize,
    /// Each node's two neighbours on its path; unless that is reversible, in their order.
    links: Vec<[Node; 2]>,
    /// For an end of a path, the other end.
    other_end: Vec<Node>,
    /// For an end of a path, the path's load, by dimension.
    loads: Vec<Vec<i64>>,
    /// The legs from and to the depot.
    spokes: Vec<[f64; 2]>,
    /// For an end of a path, the path's timing, where links must be timely.
    times: Option<Vec<DurationSegment>>,
    /// Whether a path may be driven either way.
    is_reversible: bool,
}

impl<'a> Chains<'a> {
    fn new(instance: &'a Instance<'a>, shape: Shape) -> Self {
        let nodes = 0..instance.node_count() as Node;
        let spoke = |node| [instance.distance(DEPOT, node), instance.distance(node, DEPOT)];
        let visit = |node| match (node != DEPOT).then(|| instance.stop(node)) {
            Some(stop) => {
                DurationSegment::visit(Window::spanning(stop.time_windows()), stop.service_time)
            }
            None => DurationSegment::visit(Window::ALWAYS, 0.0),
        };
        Self {
            instance,
            times: shape.is_timely.then(|| nodes.clone().map(visit).collect()),
            is_reversible: instance.is_symmetric() && !shape.is_timely,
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
    pub fn of_neighbours(
        instance: &'a Instance<'a>,
        neighbours: &Neighbours,
        shape: Shape,
    ) -> Self {
        let mut chains = Self::new(instance, shape);
        let symmetric = chains.is_reversible;
        let width = useful_neighbours(instance, neighbours);
        let near = move |stop| &neighbours.of(stop)[..width];
        let pairs = instance.stops().flat_map(|stop| {
            // Two stops that are each other's neighbours are listed once.
            let is_new = move |&&other: &&Node| stop < other || !near(other).contains(&stop);
            let both_ways =
                move |&other| [Some((stop, other)), (!symmetric).then_some((other, stop))];
            near(stop).iter().filter(is_new).flat_map(both_ways).flatten()
        });
        chains.join(shape, pairs);
        chains
    }

    /// Tight clusters leave part-filled routes whose ends have only each other for neighbours.
    pub fn join_lightest(&mut self, shape: Shape) {
        let (ends, symmetric) = (self.ends_of_lightest(MOST_ENDS), self.is_reversible);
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
        let symmetric = self.is_reversible;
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
        from != to
            && self.other_end[from as usize] != to
            && self.loads.iter().enumerate().all(fits)
            && self.joined_times(from, to).is_none_or(|path| self.is_timely(&path, [from, to]))
    }

    /// Whether a vehicle can drive the path that a link makes, from the depot and back.
    fn is_timely(&self, path: &DurationSegment, link: [Node; 2]) -> bool {
        let vehicle = &self.instance.day().fleet[self.vehicle_type];
        let (start, end) = DurationSegment::ends(vehicle);
        let [first, last] = link.map(|node| self.other_end[node as usize]);
        let way_back = if vehicle.open_route { Drive::default() } else { self.drive(last, DEPOT) };
        start.merge(self.drive(DEPOT, first), path).merge(way_back, &end).suits(vehicle)
    }

    /// The timing of the path that ends at `from`, and then of that which begins at `to`.
    fn joined_times(&self, from: Node, to: Node) -> Option<DurationSegment> {
        let times = self.times.as_ref()?;
        Some(times[from as usize].merge(self.drive(from, to), &times[to as usize]))
    }

    fn drive(&self, from: Node, to: Node) -> Drive {
        let (distance, duration) = self.instance.leg(from, to);
        Drive { distance, duration }.or_none()
    }

    fn link(&mut self, (from, out): (usize, usize), (to, back): (usize, usize)) {
        self.links[from][out] = to as Node;
        self.links[to][back] = from as Node;
        let (first, last) = (self.other_end[from], self.other_end[to]);
        if let Some((path, times)) =
            self.joined_times(from as Node, to as Node).zip(self.times.as_mut())
        {
            (times[first as usize], times[last as usize]) = (path, path);
        }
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

    pub fn routes(&self) -> Vec<NodeRoute> {
        let symmetric = self.is_reversible;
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
