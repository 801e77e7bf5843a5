//! Where the search gets its distances: a table, or coordinates.

use super::space::{Space, Spot};
use crate::problem::DEPOT;
use crate::{Metric, Rounding};

/// The length of a leg with no road. It is finite, so that sums of legs can be taken apart again.
pub(super) const NO_ROAD: f32 = 1e9;

/// Distances in units of [`Space::unit`].
pub(super) trait Legs: Sync {
    /// The legs that leave one spot, by their ends.
    fn leaving(&self, from: Spot) -> impl Fn(Spot) -> f32;

    /// The legs that reach one spot, by their starts.
    fn reaching(&self, to: Spot) -> impl Fn(Spot) -> f32;

    #[inline]
    fn leg(&self, from: Spot, to: Spot) -> f32 {
        self.leaving(from)(to)
    }
}

/// Every leg, worked out beforehand.
pub(super) struct Table {
    size: usize,
    rows: Vec<f32>,
    /// The transpose, on an asymmetric day.
    columns: Option<Vec<f32>>,
    pub lacks_roads: bool,
}

impl Table {
    /// From the instance's own distances.
    pub fn exact(space: &Space) -> Self {
        let (size, scale) = (space.nodes.len(), 1.0 / space.unit);
        let (mut rows, mut lacks_roads) = (Vec::with_capacity(size * size), false);
        for &from in &space.nodes {
            rows.extend(space.nodes.iter().map(|&to| {
                let distance = space.instance.distance(from, to);
                lacks_roads |= distance.is_infinite();
                ((distance * scale) as f32).min(NO_ROAD)
            }));
        }
        let transposed =
            || (0..size).flat_map(|to| rows[to..].iter().step_by(size).copied()).collect();
        let columns = (!space.instance.is_symmetric()).then(transposed);
        Self { size, rows, columns, lacks_roads }
    }

    /// From coordinates, which is several times quicker.
    pub fn of_points(points: &Points) -> Self {
        let size = points.places.len();
        let mut rows = Vec::with_capacity(size * size);
        for from in &points.places {
            rows.extend(points.places.iter().map(|to| points.between(from, to)));
        }
        Self { size, rows, columns: None, lacks_roads: false }
    }

    #[inline]
    fn line<'a>(&self, entries: &'a [f32], spot: Spot) -> impl Fn(Spot) -> f32 + use<'a> {
        let depot = self.size - 1;
        let line = &entries[(spot as usize).min(depot) * self.size..][..=depot];
        move |other| line[(other as usize).min(line.len() - 1)]
    }
}

impl Legs for Table {
    #[inline]
    fn leaving(&self, from: Spot) -> impl Fn(Spot) -> f32 {
        self.line(&self.rows, from)
    }

    #[inline]
    fn reaching(&self, to: Spot) -> impl Fn(Spot) -> f32 {
        self.line(self.columns.as_ref().unwrap_or(&self.rows), to)
    }
}

/// Legs on demand, in memory that grows with the stops alone.
///
/// On the Earth a chord stands in for the arc; at 100 km it is one metre short.
pub(super) struct Points {
    /// Relative to the depot, in steps of rounding.
    places: Vec<[f32; 3]>,
    /// Adding `snap` and taking it away again rounds an `f32` to a whole number; 0 leaves it be.
    snap: f32,
    /// Turns rounding to the nearest into rounding up or down.
    bias: f32,
    scale: f32,
}

impl Points {
    /// `None` where distances do not come from coordinates alone.
    pub fn new(space: &Space) -> Option<Self> {
        const SNAP: f32 = 12_582_912.0;
        let (instance, geography) = (space.instance, space.instance.geography());
        if geography.distances().is_some() || geography.durations().is_some() {
            return None;
        }
        let metric = geography.metric();
        let (step, snap, bias) = match (metric, geography.rounding()) {
            (Metric::TsplibAtt | Metric::TsplibGeo, _) | (_, Rounding::Up) => (1.0, SNAP, 0.4999),
            (_, Rounding::Nearest) => (1.0, SNAP, 0.0),
            (_, Rounding::Dimacs) => (0.1, SNAP, -0.4999),
            (_, Rounding::None) => (space.unit, 0.0, 0.0),
        };
        let origin = metric.embed(instance.point(DEPOT)?);
        let place = |&node| {
            let point = metric.embed(instance.point(node)?);
            // The clamp keeps squares finite.
            Some(
                [0, 1, 2]
                    .map(|axis| ((point[axis] - origin[axis]) / step).clamp(-4e18, 4e18) as f32),
            )
        };
        let places = space.nodes.iter().map(place).collect::<Option<_>>()?;
        Some(Self { places, snap, bias, scale: (step / space.unit) as f32 })
    }

    #[inline]
    fn between(&self, a: &[f32; 3], b: &[f32; 3]) -> f32 {
        let [x, y, z] = [a[0] - b[0], a[1] - b[1], a[2] - b[2]];
        ((x * x + y * y + z * z).sqrt() + self.bias + self.snap - self.snap) * self.scale
    }

    #[inline]
    fn place(&self, spot: Spot) -> &[f32; 3] {
        &self.places[(spot as usize).min(self.places.len() - 1)]
    }
}

impl Legs for Points {
    #[inline]
    fn leaving(&self, from: Spot) -> impl Fn(Spot) -> f32 {
        let from = *self.place(from);
        move |to| self.between(&from, self.place(to))
    }

    #[inline]
    fn reaching(&self, to: Spot) -> impl Fn(Spot) -> f32 {
        self.leaving(to)
    }
}
