//! Every leg between a day's nodes, worked out beforehand.

use ncfrs_core::control::Deadline;
use ncfrs_core::error::{Error, ErrorKind, Result};
use ncfrs_core::problem::{Location, Roads, square_table};

use super::nodes::{Node, Nodes};

/// No leg is longer, so that sums of legs can be taken apart again.
const LONGEST_LEG: f32 = 1e9;
/// A table of more nodes takes long enough to fill that a cancel ends it.
const QUICK_SIZE: usize = 2000;
/// A transpose is made in bands of this many columns, which stay in the cache.
const BAND: usize = 64;

pub struct Table {
    size: usize,
    rows: Vec<f32>,
    /// The transpose, where legs differ by direction.
    columns: Option<Vec<f32>>,
    /// The user's distance or time for an entry of 1.
    pub unit: f64,
    /// The entry of every leg that has no road, where there are such: above that of all others.
    pub no_road: Option<f32>,
}

impl Table {
    /// The city's own distances.
    pub fn new(nodes: &Nodes, deadline: &Deadline) -> Result<Self> {
        let roads = &nodes.instance.locations.roads;
        Self::of_lengths(nodes, roads, deadline, |from, to| roads.distance(from, to))
    }

    /// What a vehicle's cost per distance multiplies on these roads.
    pub fn of_costs(nodes: &Nodes, roads: &Roads, deadline: &Deadline) -> Result<Self> {
        Self::of_lengths(nodes, roads, deadline, |from, to| roads.leg(Some(from), Some(to)).cost)
    }

    /// A missing road takes no time, so that no limit hides it.
    pub fn of_durations(nodes: &Nodes, roads: &Roads, deadline: &Deadline) -> Result<Self> {
        let duration = |from, to| match roads.leg(Some(from), Some(to)).duration {
            f64::INFINITY => 0.0,
            duration => duration as f32,
        };
        let (size, rows) = fill(nodes, deadline, duration)?;
        let columns = transpose(&rows, size, roads, deadline)?;
        Ok(Self { size, rows, columns, unit: 1.0, no_road: None })
    }

    fn of_lengths(
        nodes: &Nodes,
        roads: &Roads,
        deadline: &Deadline,
        length: impl Fn(Location, Location) -> f64,
    ) -> Result<Self> {
        // A power of two keeps whole distances exact.
        let unit = nodes.spacing.log2().round().exp2();
        let (mut longest, mut lacks_roads) = (1f32, false);
        let (size, mut rows) = fill(nodes, deadline, |from, to| {
            let length = length(from, to);
            if length.is_infinite() {
                lacks_roads = true;
                return f32::INFINITY;
            }
            let leg = ((length / unit) as f32).min(LONGEST_LEG);
            longest = longest.max(leg);
            leg
        })?;
        let no_road = lacks_roads.then_some(longest * 1.0625);
        if let Some(no_road) = no_road {
            rows.iter_mut().for_each(|leg| *leg = leg.min(no_road));
        }
        let columns = transpose(&rows, size, roads, deadline)?;
        Ok(Self { size, rows, columns, unit, no_road })
    }

    #[inline]
    pub fn is_symmetric(&self) -> bool {
        self.columns.is_none()
    }

    #[inline]
    pub fn entry(&self, from: Node, to: Node) -> f32 {
        self.rows[from as usize * self.size + to as usize]
    }

    /// The legs from a node.
    #[inline(always)]
    pub fn row(&self, node: Node) -> &[f32] {
        &self.rows[node as usize * self.size..][..self.size]
    }

    /// The legs to a node.
    #[inline(always)]
    pub fn column(&self, node: Node) -> &[f32] {
        &self.columns.as_ref().unwrap_or(&self.rows)[node as usize * self.size..][..self.size]
    }
}

/// The number of nodes, and their rows. A leg from or to nowhere is 0.
fn fill(
    nodes: &Nodes,
    deadline: &Deadline,
    mut entry: impl FnMut(Location, Location) -> f32,
) -> Result<(usize, Vec<f32>)> {
    let locations: Vec<_> = nodes.locations().collect();
    let mut rows = square_table(locations.len())?;
    for &from in &locations {
        unless_cancelled(locations.len(), deadline)?;
        rows.extend(locations.iter().map(|&to| from.zip(to).map_or(0.0, |(a, b)| entry(a, b))));
    }
    Ok((locations.len(), rows))
}

fn transpose(
    rows: &[f32],
    size: usize,
    roads: &Roads,
    deadline: &Deadline,
) -> Result<Option<Vec<f32>>> {
    if roads.are_symmetric() {
        return Ok(None);
    }
    let mut columns = square_table(size)?;
    for first in (0..size).step_by(BAND) {
        unless_cancelled(size, deadline)?;
        let band = first..size.min(first + BAND);
        columns.resize(band.end * size, 0.0);
        for (from, row) in rows.chunks(size).enumerate() {
            band.clone().for_each(|to| columns[to * size + from] = row[to]);
        }
    }
    Ok(Some(columns))
}

fn unless_cancelled(size: usize, deadline: &Deadline) -> Result<()> {
    match size > QUICK_SIZE && deadline.is_cancelled() {
        true => Err(Error::new(ErrorKind::Cancelled, "cancelled before there was any plan")),
        false => Ok(()),
    }
}
