//! Where the search gets its distances: coordinates, or a table.

use super::chain::{Chain, Measure, Snap};
use super::eight::{Eight, EightNodes};
use super::nodes::{Node, Nodes};
use ncfrs_core::problem::{self, DEPOT, Metric, Rounding};
use ncfrs_core::vector::Vector;

/// No leg is longer, so that sums of legs can be taken apart again.
const LONGEST_LEG: f32 = 1e9;
/// Within this many metres of the depot, a flat map is true to one part in a thousand.
const FLAT_ENOUGH: f64 = 400_000.0;
/// Above this many stops, a table of great circles takes too long to fill.
const TABLE_LIMIT: usize = 1000;

/// A source of distances.
pub trait Legs: Sync {
    /// Whether [`point`](Self::point) means anything.
    const HAS_POINTS: bool;

    /// The user's distance for a length of 1.
    fn unit(&self) -> f64;

    /// The length of every leg that has no road, where there are such: above that of all others.
    fn no_road(&self) -> Option<f32> {
        None
    }

    fn leg(&self, from: Node, to: Node) -> f32;

    /// The length of a route through `stops`, and the part of it that is the way back.
    fn length(&self, depot: Node, stops: &[Node]) -> (f64, f32) {
        let before = std::iter::once(&depot).chain(stops);
        let out = before.zip(stops).map(|(&from, &to)| f64::from(self.leg(from, to)));
        let way_back = self.leg(stops.last().copied().unwrap_or(depot), depot);
        (out.sum::<f64>() + f64::from(way_back), way_back)
    }

    /// The [`leg`](Self::leg) in each lane.
    fn between(&self, from: &EightNodes, to: &EightNodes) -> Eight;

    /// The leg to `stop` from the node in each lane.
    fn to_stop(&self, from: &EightNodes, stop: Node) -> Eight;

    /// The leg from `stop` to the node in each lane.
    fn of_stop(&self, stop: Node, to: &EightNodes) -> Eight;

    fn point(&self, node: Node) -> [f32; 2];

    /// Works out the leg from each of `nodes`, which lie at `x` and `y`, to the next.
    fn fill_in(&self, nodes: &[Node], x: &[f32], y: &[f32], legs: &mut [f32]);

    /// How a scan is to measure the legs between `stop` and each node of `chain`.
    fn measure(&self, stop: Node, chain: &mut Chain) -> Measure;
}

/// Legs on demand, in memory that grows with the stops alone.
pub struct Points {
    /// Relative to the depot, in steps of rounding.
    points: Vec<[f32; 2]>,
    snap: Snap,
    unit: f64,
}

impl Points {
    /// `None` where distances do not follow from positions on a flat map.
    pub fn new(nodes: &Nodes) -> Option<Self> {
        let (instance, geography) = (nodes.instance, nodes.instance.geography());
        if geography.has_matrix() {
            return None;
        }
        let metric = geography.metric();
        let is_far =
            |node| metric == Metric::TsplibGeo || instance.distance(DEPOT, node) > FLAT_ENOUGH;
        if metric.is_geographic() && nodes.stops <= TABLE_LIMIT && instance.stops().any(is_far) {
            return None;
        }
        let (unit, snap) = match (metric, geography.rounding()) {
            (Metric::TsplibAtt | Metric::TsplibGeo, _) | (_, Rounding::Up) => (1.0, Snap::UP),
            (_, Rounding::Nearest) => (1.0, Snap::NEAREST),
            (_, Rounding::Dimacs) => (0.1, Snap::DOWN),
            _ => (nodes.spacing, Snap::NONE),
        };
        // Rounding is lost in an `f32` at such a size, and the squares might overflow.
        let (unit, snap) =
            if nodes.spacing > 1e6 * unit { (nodes.spacing, Snap::NONE) } else { (unit, snap) };
        let origin = instance.point(DEPOT)?;
        let point = |&node: &problem::Node| {
            let flat = metric.flatten(origin, instance.point(node)?);
            Some(flat.map(|part| (part / unit).clamp(-1e15, 1e15) as f32))
        };
        Some(Self { points: nodes.originals.iter().map(point).collect::<Option<_>>()?, snap, unit })
    }
}

impl Legs for Points {
    const HAS_POINTS: bool = true;

    fn unit(&self) -> f64 {
        self.unit
    }

    #[inline]
    fn leg(&self, from: Node, to: Node) -> f32 {
        self.snap.distance(self.point(from), self.point(to))
    }

    #[inline(always)]
    fn between(&self, from: &EightNodes, to: &EightNodes) -> Eight {
        let (x, y, large) = (from.x - to.x, from.y - to.y, Eight::all(self.snap.large));
        (x * x + y * y).sqrt() + Eight::all(self.snap.bias) + large - large
    }

    #[inline(always)]
    fn to_stop(&self, from: &EightNodes, stop: Node) -> Eight {
        let [x, y] = self.point(stop).map(Eight::all);
        self.between(from, &EightNodes { x, y, ..EightNodes::default() })
    }

    #[inline(always)]
    fn of_stop(&self, stop: Node, to: &EightNodes) -> Eight {
        self.to_stop(to, stop)
    }

    #[inline]
    fn point(&self, node: Node) -> [f32; 2] {
        self.points[node as usize]
    }

    #[inline]
    fn fill_in(&self, _: &[Node], x: &[f32], y: &[f32], legs: &mut [f32]) {
        let (x, y) = (&x[..=legs.len()], &y[..=legs.len()]);
        for (at, leg) in legs.iter_mut().enumerate() {
            *leg = self.snap.distance([x[at], y[at]], [x[at + 1], y[at + 1]]);
        }
    }

    #[inline]
    fn measure(&self, stop: Node, _: &mut Chain) -> Measure {
        Measure::From(self.point(stop), self.snap)
    }
}

/// Every leg, worked out beforehand.
pub struct Table {
    size: usize,
    rows: Vec<f32>,
    /// The transpose, on an asymmetric day.
    columns: Option<Vec<f32>>,
    unit: f64,
    no_road: Option<f32>,
}

impl Table {
    pub fn new(nodes: &Nodes) -> Self {
        // A power of two keeps whole distances exact.
        let (size, unit) = (nodes.originals.len(), nodes.spacing.log2().round().exp2());
        let mut rows = Vec::with_capacity(size * size);
        let (mut longest, mut lacks_roads) = (1f32, false);
        for &from in &nodes.originals {
            rows.extend(nodes.originals.iter().map(|&to| {
                let distance = nodes.instance.distance(from, to);
                if distance.is_infinite() {
                    lacks_roads = true;
                    return f32::INFINITY;
                }
                let leg = ((distance / unit) as f32).min(LONGEST_LEG);
                longest = longest.max(leg);
                leg
            }));
        }
        let no_road = lacks_roads.then_some(longest * 1.0625);
        if let Some(no_road) = no_road {
            rows.iter_mut().for_each(|leg| *leg = leg.min(no_road));
        }
        Self::of_rows(nodes, rows, unit, no_road)
    }

    /// The driving times of a day that has every road.
    pub fn of_durations(nodes: &Nodes) -> Self {
        let row =
            |&from| nodes.originals.iter().map(move |&to| nodes.instance.leg(from, to).1 as f32);
        Self::of_rows(nodes, nodes.originals.iter().flat_map(row).collect(), 1.0, None)
    }

    fn of_rows(nodes: &Nodes, rows: Vec<f32>, unit: f64, no_road: Option<f32>) -> Self {
        let size = nodes.originals.len();
        let transposed =
            || (0..size).flat_map(|to| rows[to..].iter().step_by(size).copied()).collect();
        let columns = (!nodes.instance.is_symmetric()).then(transposed);
        Self { size, rows, columns, unit, no_road }
    }

    #[inline(always)]
    fn look_up(&self, entries: &[f32], stop: Node, nodes: &[Node], legs: &mut [f32]) {
        let line = &entries[stop as usize * self.size..][..self.size];
        for (leg, &node) in legs.iter_mut().zip(nodes) {
            *leg = line[node as usize];
        }
    }
}

impl Legs for Table {
    const HAS_POINTS: bool = false;

    fn unit(&self) -> f64 {
        self.unit
    }

    #[inline]
    fn no_road(&self) -> Option<f32> {
        self.no_road
    }

    #[inline]
    fn leg(&self, from: Node, to: Node) -> f32 {
        self.rows[from as usize * self.size + to as usize]
    }

    #[inline(always)]
    fn between(&self, from: &EightNodes, to: &EightNodes) -> Eight {
        let mut legs = Eight::default();
        for lane in 0..Eight::LANES {
            legs.0[lane] = self.leg(from.nodes[lane], to.nodes[lane]);
        }
        legs
    }

    #[inline(always)]
    fn to_stop(&self, from: &EightNodes, stop: Node) -> Eight {
        let mut legs = Eight::default();
        self.look_up(self.columns.as_ref().unwrap_or(&self.rows), stop, &from.nodes, &mut legs.0);
        legs
    }

    #[inline(always)]
    fn of_stop(&self, stop: Node, to: &EightNodes) -> Eight {
        let mut legs = Eight::default();
        self.look_up(&self.rows, stop, &to.nodes, &mut legs.0);
        legs
    }

    #[inline]
    fn point(&self, _: Node) -> [f32; 2] {
        [0.0; 2]
    }

    #[inline]
    fn fill_in(&self, nodes: &[Node], _: &[f32], _: &[f32], legs: &mut [f32]) {
        for (leg, ends) in legs.iter_mut().zip(nodes.windows(2)) {
            *leg = self.leg(ends[0], ends[1]);
        }
    }

    #[inline]
    fn measure(&self, stop: Node, chain: &mut Chain) -> Measure {
        let nodes = &chain.nodes[..chain.len];
        self.look_up(&self.rows, stop, nodes, &mut chain.x);
        let Some(columns) = &self.columns else { return Measure::Listed };
        self.look_up(columns, stop, nodes, &mut chain.y);
        Measure::ListedBothWays
    }
}
