//! The day laid out for the search: stops renumbered so that near ones are near in memory.

use crate::problem::{DEPOT, Instance, Neighbours, Node};

/// The search's own number for a place. Stops come first, from 0; the next number is the depot.
pub(super) type Spot = u32;

/// From this many stops, heat follows this power of the distance to the neighbour of this rank.
const LOCAL_HEAT_STOPS: usize = 2000;
const LOCAL_HEAT_POWER: f32 = 0.8;
const LOCAL_RANK: usize = 8;

const MOST_UNEVENNESS: f64 = 3.0;
/// Among a stop's peers, a load that differs by the mean load counts as this many ranks of distance.
const PEER_RANKS: f64 = 35.0;
/// On a larger day, a stop's peers are simply its neighbours.
const PEER_STOPS: usize = 50_000;

/// What the search reads and never changes, apart from legs.
pub(super) struct Space<'a> {
    pub instance: &'a Instance<'a>,
    /// The number of stops, which is also the depot's spot.
    pub stops: usize,
    /// Each spot's node, the depot last.
    pub nodes: Vec<Node>,
    spots: Vec<Spot>,
    /// Each stop's load in the first dimension.
    pub demands: Vec<i64>,
    width: usize,
    neighbours: Vec<Spot>,
    peers: Option<Vec<Spot>>,
    /// A typical distance between neighbours, in the user's unit. Temperatures and prices go by
    /// it, so that the search behaves alike at any scale.
    pub gap: f64,
    /// From 1: that distance over its median. A few remote stops make it large.
    pub unevenness: f64,
    /// How much hotter than usual the search is at each stop: more where stops lie farther apart.
    pub sparseness: Vec<f32>,
}

impl<'a> Space<'a> {
    pub fn new(instance: &'a Instance<'a>, neighbours: &Neighbours) -> Self {
        let mut nodes = local_order(instance, neighbours);
        let stops = nodes.len();
        nodes.push(DEPOT);
        let mut spots = vec![0; nodes.len()];
        for (spot, &node) in nodes.iter().enumerate() {
            spots[node as usize] = spot as Spot;
        }
        let (gap, median) = typical_gaps(instance, neighbours);
        let lists = nodes[..stops].iter().flat_map(|&node| neighbours.of(node));
        let lists: Vec<Spot> = lists.map(|&node| spots[node as usize]).collect();
        let demands: Vec<i64> =
            nodes[..stops].iter().map(|&node| instance.demands(0)[node as usize]).collect();
        Self {
            instance,
            stops,
            width: neighbours.width(),
            peers: (stops <= PEER_STOPS).then(|| peers(&lists, &demands)),
            neighbours: lists,
            demands,
            gap,
            unevenness: (gap / median).clamp(1.0, MOST_UNEVENNESS),
            sparseness: nodes[..stops]
                .iter()
                .map(|&node| sparseness(instance, neighbours, node, gap))
                .collect(),
            nodes,
            spots,
        }
    }

    pub fn depot(&self) -> Spot {
        self.stops as Spot
    }

    #[inline]
    pub fn is_stop(&self, spot: Spot) -> bool {
        (spot as usize) < self.stops
    }

    #[inline]
    pub fn node(&self, spot: Spot) -> Node {
        self.nodes[spot as usize]
    }

    pub fn spot(&self, node: Node) -> Spot {
        self.spots[node as usize]
    }

    /// A stop's nearest stops, nearest first.
    #[inline]
    pub fn near(&self, stop: Spot) -> &[Spot] {
        &self.neighbours[stop as usize * self.width..][..self.width]
    }

    /// The same stops, but those with a load like its own first: it can trade places with them.
    #[inline]
    pub fn peers(&self, stop: Spot) -> &[Spot] {
        &self.peers.as_ref().unwrap_or(&self.neighbours)[stop as usize * self.width..][..self.width]
    }

    /// What it costs to leave a stop out: priority counts first, then the number of stops.
    pub fn importance(&self, stop: Spot) -> i128 {
        i128::from(self.instance.stop(self.node(stop)).priority) * (self.stops as i128 + 1) + 1
    }
}

fn peers(neighbours: &[Spot], demands: &[i64]) -> Vec<Spot> {
    let load: f64 = demands.iter().map(|&demand| demand as f64).sum();
    let ranks_a_unit = PEER_RANKS * demands.len() as f64 / load.max(1.0);
    let (mut peers, mut keys) = (Vec::with_capacity(neighbours.len()), Vec::<u64>::new());
    for (near, &own) in neighbours.chunks((neighbours.len() / demands.len()).max(1)).zip(demands) {
        keys.extend(near.iter().enumerate().map(|(rank, &other)| {
            let unlike = ranks_a_unit * own.abs_diff(demands[other as usize]) as f64;
            (rank as u64 + unlike as u64) << Spot::BITS | u64::from(other)
        }));
        keys.sort_unstable();
        peers.extend(keys.drain(..).map(|key| key as Spot));
    }
    peers
}

/// Stops in the leaf order of a k-d tree or, without coordinates, in a walk over neighbours.
fn local_order(instance: &Instance, neighbours: &Neighbours) -> Vec<Node> {
    let metric = instance.geography().metric();
    let place = |node| Some((metric.embed(instance.point(node)?), node));
    if let Some(mut placed) = instance.stops().map(place).collect::<Option<Vec<_>>>() {
        bisect(&mut placed);
        return placed.into_iter().map(|(_, node)| node).collect();
    }
    let (mut order, mut seen) = (Vec::new(), vec![false; instance.node_count()]);
    let mut waiting: Vec<Node> = instance.stops().collect();
    while let Some(node) = waiting.pop() {
        if !std::mem::replace(&mut seen[node as usize], true) {
            order.push(node);
            waiting.extend(neighbours.of(node).iter().take(8).rev());
        }
    }
    order
}

fn bisect(placed: &mut [([f64; 3], Node)]) {
    if placed.len() <= 8 {
        return;
    }
    let extent = |axis: usize| {
        let values = placed.iter().map(|(point, _)| point[axis]);
        let (low, high) =
            values.fold((f64::MAX, f64::MIN), |(low, high), x| (low.min(x), high.max(x)));
        high - low
    };
    let extents = [0, 1, 2].map(extent);
    let axis = (0..3).max_by(|&a, &b| extents[a].total_cmp(&extents[b])).unwrap_or(0);
    let middle = placed.len() / 2;
    placed
        .select_nth_unstable_by(middle, |a, b| a.0[axis].total_cmp(&b.0[axis]).then(a.1.cmp(&b.1)));
    let (low, high) = placed.split_at_mut(middle);
    bisect(low);
    bisect(high);
}

/// On a small day the whole plan is searched again and again, and one temperature does better.
fn sparseness(instance: &Instance, neighbours: &Neighbours, stop: Node, gap: f64) -> f32 {
    if instance.stop_count() < LOCAL_HEAT_STOPS {
        return 1.0;
    }
    let other = neighbours.of(stop).iter().take(LOCAL_RANK).next_back().copied().unwrap_or(DEPOT);
    // `gap` is to the third neighbour, and distance grows with the root of the rank.
    let local_gap = instance.distance(stop, other) * (3.0 / LOCAL_RANK as f64).sqrt();
    ((local_gap / gap).clamp(0.05, 20.0) as f32).powf(LOCAL_HEAT_POWER)
}

/// The mean and median distance from a stop to its third neighbour or, if those are all zero, to
/// the depot.
fn typical_gaps(instance: &Instance, neighbours: &Neighbours) -> (f64, f64) {
    let mean = |other: &dyn Fn(Node) -> Node| {
        let sample = instance.stops().step_by(instance.stop_count() / 2000 + 1);
        let gaps = sample.map(|node| instance.distance(node, other(node)));
        let mut gaps: Vec<f64> = gaps.filter(|gap| gap.is_finite() && *gap > 0.0).collect();
        gaps.sort_unstable_by(f64::total_cmp);
        // A few stops behind a huge "no road" figure must not set the scale.
        let median = *gaps.get(gaps.len() / 2)?;
        Some((
            gaps.iter().map(|gap| gap.min(100.0 * median)).sum::<f64>() / gaps.len() as f64,
            median,
        ))
    };
    let third = |node| neighbours.of(node).iter().take(3).next_back().copied().unwrap_or(DEPOT);
    mean(&third).or_else(|| mean(&|_| DEPOT)).unwrap_or((1.0, 1.0))
}
