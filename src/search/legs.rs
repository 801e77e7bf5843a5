//! Where the search gets its distances: coordinates, or a table.

use super::eight::{Eight, Sites};
use super::scan::{Chain, Measure, Snap};
use super::space::{Space, Spot};
use crate::problem::{DEPOT, Node};
use crate::vector::Vector;
use crate::{Metric, Rounding};

/// The length of a leg with no road. It is finite, so that sums of legs can be taken apart again.
pub(super) const NO_ROAD: f32 = 1e9;
/// Within this many metres of the depot, a flat map is true to one part in a thousand.
const FLAT_ENOUGH: f64 = 400_000.0;
/// Above this many stops, a table of great circles takes too long to fill.
const TABLE_LIMIT: usize = 1000;

/// A source of distances.
pub(super) trait Legs: Sync {
    /// Whether [`place`](Self::place) means anything.
    const HAS_PLACES: bool;

    /// The user's distance for a length of 1.
    fn unit(&self) -> f64;

    fn is_symmetric(&self) -> bool;

    fn leg(&self, from: Spot, to: Spot) -> f32;

    /// The [`leg`](Self::leg) in each lane.
    fn between(&self, from: &Sites, to: &Sites) -> Eight;

    fn place(&self, spot: Spot) -> [f32; 2];

    /// Works out the leg from each of `spots`, which lie at `x` and `y`, to the next.
    fn fill_in(&self, spots: &[Spot], x: &[f32], y: &[f32], legs: &mut [f32]);

    /// How a scan is to measure the legs between `stop` and each spot of `chain`.
    fn measure(&self, stop: Spot, chain: &mut Chain) -> Measure;
}

/// Legs on demand, in memory that grows with the stops alone.
pub(super) struct Points {
    /// Relative to the depot, in steps of rounding.
    places: Vec<[f32; 2]>,
    snap: Snap,
    unit: f64,
}

impl Points {
    /// `None` where distances do not follow from positions on a flat map.
    pub fn new(space: &Space) -> Option<Self> {
        let (instance, geography) = (space.instance, space.instance.geography());
        if geography.distances().is_some() || geography.durations().is_some() {
            return None;
        }
        let metric = geography.metric();
        let is_far =
            |node| metric == Metric::TsplibGeo || instance.distance(DEPOT, node) > FLAT_ENOUGH;
        if metric.is_geographic() && space.stops <= TABLE_LIMIT && instance.stops().any(is_far) {
            return None;
        }
        let (unit, snap) = match (metric, geography.rounding()) {
            (Metric::TsplibAtt | Metric::TsplibGeo, _) | (_, Rounding::Up) => (1.0, Snap::UP),
            (_, Rounding::Nearest) => (1.0, Snap::NEAREST),
            (_, Rounding::Dimacs) => (0.1, Snap::DOWN),
            (_, Rounding::None) => (space.gap, Snap::NONE),
        };
        // Rounding is lost in an `f32` at such a size, and the squares might overflow.
        let (unit, snap) =
            if space.gap > 1e6 * unit { (space.gap, Snap::NONE) } else { (unit, snap) };
        let origin = instance.point(DEPOT)?;
        let place = |&node: &Node| {
            let flat = metric.flatten(origin, instance.point(node)?);
            Some(flat.map(|part| (part / unit).clamp(-1e15, 1e15) as f32))
        };
        Some(Self { places: space.nodes.iter().map(place).collect::<Option<_>>()?, snap, unit })
    }
}

impl Legs for Points {
    const HAS_PLACES: bool = true;

    fn unit(&self) -> f64 {
        self.unit
    }

    #[inline]
    fn is_symmetric(&self) -> bool {
        true
    }

    #[inline]
    fn leg(&self, from: Spot, to: Spot) -> f32 {
        self.snap.distance(self.place(from), self.place(to))
    }

    #[inline(always)]
    fn between(&self, from: &Sites, to: &Sites) -> Eight {
        let (x, y, large) = (from.x - to.x, from.y - to.y, Eight::all(self.snap.large));
        (x * x + y * y).sqrt() + Eight::all(self.snap.bias) + large - large
    }

    #[inline]
    fn place(&self, spot: Spot) -> [f32; 2] {
        self.places[spot as usize]
    }

    #[inline]
    fn fill_in(&self, _: &[Spot], x: &[f32], y: &[f32], legs: &mut [f32]) {
        let (x, y) = (&x[..=legs.len()], &y[..=legs.len()]);
        for (at, leg) in legs.iter_mut().enumerate() {
            *leg = self.snap.distance([x[at], y[at]], [x[at + 1], y[at + 1]]);
        }
    }

    #[inline]
    fn measure(&self, stop: Spot, _: &mut Chain) -> Measure {
        Measure::From(self.place(stop), self.snap)
    }
}

/// Every leg, worked out beforehand.
pub(super) struct Table {
    size: usize,
    rows: Vec<f32>,
    /// The transpose, on an asymmetric day.
    columns: Option<Vec<f32>>,
    unit: f64,
    pub lacks_roads: bool,
}

impl Table {
    pub fn new(space: &Space) -> Self {
        // A power of two keeps whole distances exact.
        let (size, unit) = (space.nodes.len(), space.gap.log2().round().exp2());
        let (mut rows, mut lacks_roads) = (Vec::with_capacity(size * size), false);
        for &from in &space.nodes {
            rows.extend(space.nodes.iter().map(|&to| {
                let distance = space.instance.distance(from, to);
                lacks_roads |= distance.is_infinite();
                ((distance / unit) as f32).min(NO_ROAD)
            }));
        }
        let transposed =
            || (0..size).flat_map(|to| rows[to..].iter().step_by(size).copied()).collect();
        let columns = (!space.instance.is_symmetric()).then(transposed);
        Self { size, rows, columns, unit, lacks_roads }
    }

    #[inline]
    fn look_up(&self, entries: &[f32], stop: Spot, spots: &[Spot], legs: &mut [f32]) {
        let line = &entries[stop as usize * self.size..][..self.size];
        for (leg, &spot) in legs.iter_mut().zip(spots) {
            *leg = line[spot as usize];
        }
    }
}

impl Legs for Table {
    const HAS_PLACES: bool = false;

    fn unit(&self) -> f64 {
        self.unit
    }

    #[inline]
    fn is_symmetric(&self) -> bool {
        self.columns.is_none()
    }

    #[inline]
    fn leg(&self, from: Spot, to: Spot) -> f32 {
        self.rows[from as usize * self.size + to as usize]
    }

    #[inline(always)]
    fn between(&self, from: &Sites, to: &Sites) -> Eight {
        let mut legs = Eight::default();
        for lane in 0..Eight::LANES {
            legs.0[lane] = self.leg(from.spots[lane], to.spots[lane]);
        }
        legs
    }

    #[inline]
    fn place(&self, _: Spot) -> [f32; 2] {
        [0.0; 2]
    }

    #[inline]
    fn fill_in(&self, spots: &[Spot], _: &[f32], _: &[f32], legs: &mut [f32]) {
        for (leg, ends) in legs.iter_mut().zip(spots.windows(2)) {
            *leg = self.leg(ends[0], ends[1]);
        }
    }

    #[inline]
    fn measure(&self, stop: Spot, chain: &mut Chain) -> Measure {
        let spots = &chain.spots[..chain.len];
        self.look_up(&self.rows, stop, spots, &mut chain.x);
        let Some(columns) = &self.columns else { return Measure::Listed };
        self.look_up(columns, stop, spots, &mut chain.y);
        Measure::ListedBothWays
    }
}
