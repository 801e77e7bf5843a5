//! The day laid out for the search: stops renumbered so that near ones are near in memory.

use std::sync::OnceLock;

use super::jobs::Jobs;
use super::lateness::load_of_lateness;
pub use super::node::Node;
use super::ties::Ties;
use ncfrs_core::problem::{self, DEPOT, Instance, Location, Neighbours, NodeRoute, Reload};

/// A day of up to this many stops may be solved exactly.
pub const TINY_DAY: usize = 12;

/// From this many stops, the temperature follows this power of the distance to the neighbour of
/// this rank.
const LOCAL_TEMPERATURE_STOPS: usize = 2000;
const LOCAL_TEMPERATURE_POWER: f32 = 0.65;
const LOCAL_RANK: usize = 8;

/// The shares of the seeds that a stop of mean spacing has.
const SEED_SHARES: f32 = 3.0;

/// From this unevenness, a smaller day has local temperatures too.
const UNEVEN: f64 = 1.35;
const MOST_UNEVENNESS: f64 = 3.0;
/// Among similar neighbours, a load that differs by the mean load counts as this many ranks.
const SIMILAR_RANKS: f64 = 35.0;
/// On a larger day, neighbours are not sorted by their loads.
const SIMILAR_STOPS: usize = 50_000;

/// A day of more stops than this keeps only so many neighbours of each.
const VAST_DAY: usize = 500_000;
const FEW_NEIGHBOURS: usize = 12;

/// What the search reads and never changes, apart from legs.
pub struct Nodes<'a> {
    pub instance: &'a Instance<'a>,
    /// The number of stops, which is also the depot's node.
    pub stops: usize,
    /// The number in the instance of each stop, and of the depot.
    pub originals: Vec<problem::Node>,
    renumbered: Vec<Node>,
    /// Each stop's load in the first dimension.
    pub demands: Vec<i64>,
    /// Their mean, and at least 1.
    pub mean_demand: f64,
    width: usize,
    neighbours: Vec<Node>,
    /// Sorted when they are first wanted: only the search of a plain day reads them.
    similar: OnceLock<Vec<Node>>,
    /// A typical distance between neighbours, in the user's unit. Temperatures and penalties go by
    /// it, so that the search behaves alike at any scale.
    pub spacing: f64,
    /// From 1: that distance over its median. A few remote stops make it large.
    pub unevenness: f64,
    /// How much hotter than usual the search is at each stop: more where stops lie farther apart.
    pub temperature_factors: Vec<f32>,
    /// Unless the day is sure to get the plain search.
    jobs: Option<Jobs<'a>>,
}

impl<'a> Nodes<'a> {
    pub fn new(instance: &'a Instance<'a>, neighbours: &Neighbours) -> Self {
        let mut originals = local_order(instance, neighbours);
        let stops = originals.len();
        originals.push(DEPOT);
        let mut renumbered = vec![0; originals.len()];
        for (node, &original) in originals.iter().enumerate() {
            renumbered[original as usize] = node as Node;
        }
        let (spacing, median) = typical_spacings(instance, neighbours);
        let width = useful_neighbours(instance, neighbours);
        let lists =
            originals[..stops].iter().flat_map(|&original| &neighbours.of(original)[..width]);
        let lists: Vec<Node> = lists.map(|&original| renumbered[original as usize]).collect();
        let demands: Vec<i64> = originals[..stops]
            .iter()
            .map(|&original| instance.demands(0)[original as usize])
            .collect();
        let jobs = needs_jobs(instance).then(|| {
            let mut jobs = Jobs::new(instance, &originals[..stops], &renumbered, spacing);
            jobs.load_of_lateness =
                load_of_lateness(&jobs, |stop| &lists[stop as usize * width..][..width]);
            jobs
        });
        Self {
            instance,
            stops,
            jobs,
            width,
            similar: OnceLock::new(),
            neighbours: lists,
            mean_demand: (demands.iter().sum::<i64>() as f64 / stops as f64).max(1.0),
            demands,
            spacing,
            unevenness: (spacing / median).clamp(1.0, MOST_UNEVENNESS),
            temperature_factors: originals[..stops]
                .iter()
                .map(|&original| {
                    temperature_factor(instance, neighbours, original, spacing, spacing / median)
                })
                .collect(),
            originals,
            renumbered,
        }
    }

    /// Panics unless the day is general or tiny.
    #[inline]
    pub fn jobs(&self) -> &Jobs<'a> {
        self.jobs.as_ref().expect("the day is general or tiny")
    }

    /// Where each node is. A route with no start or no end has a node that is nowhere.
    pub fn locations(&self) -> impl Iterator<Item = Option<Location>> {
        let bases = self.jobs.iter().flat_map(|jobs| &jobs.bases[1..]);
        self.originals.iter().map(|&node| Some(self.instance.place(node))).chain(bases.copied())
    }

    /// The stops of the job that a stop belongs to.
    pub fn job(&self, stop: Node) -> impl Iterator<Item = Node> + Clone + use<> {
        let job = self.jobs.as_ref().map_or((stop, None), |jobs| jobs.task(stop).job);
        std::iter::once(job.0).chain(job.1)
    }

    #[inline]
    pub fn ties(&self) -> Option<&Ties> {
        self.jobs.as_ref().map(|jobs| &jobs.ties)
    }

    /// The stops of a stop's job and of its group. Some come twice.
    pub fn mates(&self, stop: Node) -> impl Iterator<Item = Node> {
        self.ties().into_iter().flat_map(move |it| it.group(stop)).copied().chain(self.job(stop))
    }

    /// A route by the instance's own numbers.
    pub fn node_route(&self, class: u32, nodes: &[Node], departure: Option<f64>) -> NodeRoute {
        let (vehicle_type, stops) = (class as usize, Vec::with_capacity(nodes.len()));
        let mut route = NodeRoute { vehicle_type, departure, ..stops.into() };
        for &node in nodes {
            match self.is_stop(node) {
                true => route.nodes.push(self.original(node)),
                false => {
                    let place = self.jobs().class(class).reloads.iter().position(|&it| it == node);
                    route.reloads.extend(place.map(|it| Reload::new(route.nodes.len(), it)));
                }
            }
        }
        route
    }

    /// Drops the reloads that begin or end no trip with a stop, and adds one where the class must
    /// unload.
    pub fn tidy_reloads(&self, class: u32, route: &mut Vec<Node>) {
        let mut follows_a_stop = false;
        route.retain(|&node| {
            std::mem::replace(&mut follows_a_stop, self.is_stop(node)) || self.is_stop(node)
        });
        route.pop_if(|&mut node| !self.is_stop(node));
        self.jobs.iter().for_each(|jobs| jobs.add_unloading(class, route));
    }

    /// The class that stands for one of the instance's in the search.
    pub fn pool(&self, class: usize) -> u32 {
        self.jobs.as_ref().map_or(class as u32, |jobs| jobs.classes[class].pool)
    }

    /// The nodes that a route of this class must begin with.
    pub fn fixed(&self, class: u32) -> &[Node] {
        self.jobs.as_ref().map_or(&[], |jobs| &jobs.classes[class as usize].fixed)
    }

    /// What leaving a stop out costs in the user's unit, if it is optional.
    #[inline]
    pub fn prize(&self, stop: Node) -> Option<f64> {
        self.jobs.as_ref()?.task(stop).prize
    }

    pub fn depot(&self) -> Node {
        self.stops as Node
    }

    #[inline]
    pub fn is_stop(&self, node: Node) -> bool {
        (node as usize) < self.stops
    }

    #[inline]
    pub fn original(&self, node: Node) -> problem::Node {
        self.originals[node as usize]
    }

    pub fn renumbered(&self, original: problem::Node) -> Node {
        self.renumbered[original as usize]
    }

    /// A stop's nearest stops, nearest first.
    #[inline]
    pub fn near(&self, stop: Node) -> &[Node] {
        &self.neighbours[stop as usize * self.width..][..self.width]
    }

    /// The same stops, but those with a load like its own first: it can trade places with them.
    #[inline]
    pub fn similar(&self, stop: Node) -> &[Node] {
        let lists = match self.stops {
            ..=SIMILAR_STOPS => {
                self.similar.get_or_init(|| similar(&self.neighbours, &self.demands))
            }
            _ => &self.neighbours,
        };
        &lists[stop as usize * self.width..][..self.width]
    }

    /// How often a stop is a step's seed. A large day has no time for all that might be gained, and
    /// there is more to gain among long legs than in a dense street.
    pub fn seed_shares(&self, stop: Node) -> usize {
        match self.stops {
            ..LOCAL_TEMPERATURE_STOPS => 1,
            _ => ((SEED_SHARES * self.temperature_factors[stop as usize].sqrt()).round() as usize)
                .max(1),
        }
    }

    /// The load of some stops in the first dimension.
    pub fn load(&self, stops: &[Node]) -> i64 {
        stops.iter().filter_map(|&stop| self.demands.get(stop as usize)).sum()
    }

    /// What turns a mean stop's load in a dimension into that in the first.
    pub fn load_scale(&self, dimension: usize) -> f32 {
        let total = self.instance.demands(dimension).iter().sum::<i64>().max(1) as f64;
        (self.mean_demand * self.stops as f64 / total) as f32
    }

    /// What it costs to leave a stop out: priority counts first, then the number of stops. An
    /// optional one has none.
    pub fn importance(&self, stop: Node) -> i128 {
        if self.prize(stop).is_some() {
            return 0;
        }
        i128::from(self.instance.stop(self.original(stop)).priority) * (self.stops as i128 + 1) + 1
    }
}

/// How many of each stop's neighbours are worth their memory.
pub fn useful_neighbours(instance: &Instance, neighbours: &Neighbours) -> usize {
    neighbours.width().min(if instance.stop_count() > VAST_DAY {
        FEW_NEIGHBOURS
    } else {
        usize::MAX
    })
}

/// A matrix may turn out to lack roads.
fn needs_jobs(instance: &Instance) -> bool {
    instance.rule_beyond_capacity().is_some()
        || instance.day().fleet[0].cost_per_distance == 0.0
        || instance.geography().has_any_matrix()
        || instance.stop_count() <= TINY_DAY
}

fn similar(neighbours: &[Node], demands: &[i64]) -> Vec<Node> {
    let load: f64 = demands.iter().map(|&demand| demand as f64).sum();
    let ranks_a_unit = SIMILAR_RANKS * demands.len() as f64 / load.max(1.0);
    let (mut similar, mut keys) = (Vec::with_capacity(neighbours.len()), Vec::<u64>::new());
    for (near, &own) in neighbours.chunks((neighbours.len() / demands.len()).max(1)).zip(demands) {
        keys.extend(near.iter().enumerate().map(|(rank, &other)| {
            let unlike = ranks_a_unit * own.abs_diff(demands[other as usize]) as f64;
            (rank as u64 + unlike as u64) << Node::BITS | u64::from(other)
        }));
        keys.sort_unstable();
        similar.extend(keys.drain(..).map(|key| key as Node));
    }
    similar
}

/// Stops in the leaf order of a k-d tree or, without coordinates, in a walk over neighbours.
fn local_order(instance: &Instance, neighbours: &Neighbours) -> Vec<problem::Node> {
    let metric = instance.geography().metric();
    let place = |original| Some((metric.embed(instance.point(original)?), original));
    if let Some(mut placed) = instance.stops().map(place).collect::<Option<Vec<_>>>() {
        bisect(&mut placed);
        return placed.into_iter().map(|(_, original)| original).collect();
    }
    let (mut order, mut seen) = (Vec::new(), vec![false; instance.node_count()]);
    let mut waiting: Vec<problem::Node> = instance.stops().collect();
    while let Some(original) = waiting.pop() {
        if !std::mem::replace(&mut seen[original as usize], true) {
            order.push(original);
            waiting.extend(neighbours.of(original).iter().take(8).rev());
        }
    }
    order
}

fn bisect(placed: &mut [([f64; 3], problem::Node)]) {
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

/// On a small, even day the whole plan is searched again and again, and one temperature does
/// better.
fn temperature_factor(
    instance: &Instance,
    neighbours: &Neighbours,
    stop: problem::Node,
    spacing: f64,
    unevenness: f64,
) -> f32 {
    if instance.stop_count() < LOCAL_TEMPERATURE_STOPS && unevenness < UNEVEN {
        return 1.0;
    }
    let other = neighbours.of(stop).iter().take(LOCAL_RANK).next_back().copied().unwrap_or(DEPOT);
    // `spacing` is to the third neighbour, and distance grows with the root of the rank.
    let local_spacing = instance.distance(stop, other) * (3.0 / LOCAL_RANK as f64).sqrt();
    ((local_spacing / spacing).clamp(0.05, 20.0) as f32).powf(LOCAL_TEMPERATURE_POWER)
}

/// The mean and median distance from a stop to its third neighbour or, if those are all zero, to
/// the depot.
fn typical_spacings(instance: &Instance, neighbours: &Neighbours) -> (f64, f64) {
    let mean = |other: &dyn Fn(problem::Node) -> problem::Node| {
        let sample = instance.stops().step_by(instance.stop_count() / 2000 + 1);
        let spacings = sample.map(|original| instance.distance(original, other(original)));
        let mut spacings: Vec<f64> =
            spacings.filter(|spacing| spacing.is_finite() && *spacing > 0.0).collect();
        spacings.sort_unstable_by(f64::total_cmp);
        // A few stops behind a huge "no road" figure must not set the scale.
        let median = *spacings.get(spacings.len() / 2)?;
        Some((
            spacings.iter().map(|spacing| spacing.min(100.0 * median)).sum::<f64>()
                / spacings.len() as f64,
            median,
        ))
    };
    let third =
        |original| neighbours.of(original).iter().take(3).next_back().copied().unwrap_or(DEPOT);
    mean(&third).or_else(|| mean(&|_| DEPOT)).unwrap_or((1.0, 1.0))
}
