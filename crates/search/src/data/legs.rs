//! What the search asks about distances, and its two sources: coordinates and a table.

use super::chain::{Chain, Measure, Snap};
use super::eight::{Eight, EightNodes};
use super::nodes::{Node, Nodes};
use super::table::Table;
use ncfrs_core::problem::{DEPOT, Location, Metric, Rounding};
use ncfrs_core::vector::Vector;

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

    /// Whether every leg is as long as the leg back.
    fn is_symmetric(&self) -> bool {
        true
    }

    /// Not a number if it leads from or to nowhere, and the source has points.
    fn leg(&self, from: Node, to: Node) -> f32;

    /// A vehicle's own table, if it has one. Only a city with matrices has such.
    fn or_own<'t>(&'t self, table: Option<&'t Table>) -> &'t Self;

    /// The length of a route from the depot through `stops` and back.
    fn length(&self, depot: Node, stops: &[Node]) -> f64 {
        let (from, to) = (std::iter::once(&depot).chain(stops), stops.iter().chain([&depot]));
        from.zip(to).map(|(&from, &to)| f64::from(self.leg(from, to))).sum()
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
    /// Relative to the depot, in steps of rounding. Nowhere is not a number.
    points: Vec<[f32; 2]>,
    snap: Snap,
    unit: f64,
}

impl Points {
    /// `None` where distances do not follow from positions on a flat map.
    pub fn new(nodes: &Nodes) -> Option<Self> {
        let (instance, geography) = (nodes.instance, nodes.instance.geography());
        if geography.has_any_matrix() {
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
        let point = |Location { point, .. }| {
            metric.flatten(origin, point).map(|part| (part / unit).clamp(-1e15, 1e15) as f32)
        };
        let points = nodes.locations().map(|location| location.map_or([f32::NAN; 2], point));
        Some(Self { points: points.collect(), snap, unit })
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
    fn or_own<'t>(&'t self, _: Option<&'t Table>) -> &'t Self {
        self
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
    fn is_symmetric(&self) -> bool {
        Table::is_symmetric(self)
    }

    #[inline]
    fn leg(&self, from: Node, to: Node) -> f32 {
        self.entry(from, to)
    }

    #[inline(always)]
    fn or_own<'t>(&'t self, table: Option<&'t Table>) -> &'t Self {
        table.unwrap_or(self)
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
        look_up(self.column(stop), &from.nodes, &mut legs.0);
        legs
    }

    #[inline(always)]
    fn of_stop(&self, stop: Node, to: &EightNodes) -> Eight {
        let mut legs = Eight::default();
        look_up(self.row(stop), &to.nodes, &mut legs.0);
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
        look_up(self.row(stop), nodes, &mut chain.x);
        if self.is_symmetric() {
            return Measure::Listed;
        }
        look_up(self.column(stop), nodes, &mut chain.y);
        Measure::ListedBothWays
    }
}

#[inline(always)]
fn look_up(line: &[f32], nodes: &[Node], legs: &mut [f32]) {
    for (leg, &node) in legs.iter_mut().zip(nodes) {
        *leg = line[node as usize];
    }
}
