//! The named matrices that a graph reads.

use crate::runtime::{Input, ShapeRange, Values};
use ncfrs_core::bundle::Layout;

/// What a matrix has one row for.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Rows {
    /// The depot and each stop.
    Nodes,
    /// Each attention slot of each node.
    Links,
    /// Each candidate seed of each node.
    Pairs,
    /// Each seed.
    Seeds,
    /// Each node, then each seed.
    Tokens,
    /// Each day or draw, of those that are joined into one run.
    Parts,
    /// Each entry of [`FLEETS`].
    FleetSlots,
}

/// A matrix's entries, row by row.
#[derive(Clone, Debug, PartialEq)]
pub enum Entries {
    /// Features.
    Floats(Vec<f32>),
    /// Row numbers in another matrix. One past its last row means no row.
    Indices(Vec<i32>),
}

/// One input of a graph.
#[derive(Clone, Debug, PartialEq)]
pub struct Sheet {
    /// Its name in the graph.
    pub name: &'static str,
    /// What its rows are.
    pub rows: Rows,
    /// For row numbers, the rows that they count.
    pub listed: Option<Rows>,
    /// Its width.
    pub columns: usize,
    /// Its entries.
    pub entries: Entries,
}

/// For each seed, the pairs that hold it.
pub const MEMBERS: &str = "members";
/// For each part, its seeds. A graph that reads it keeps the parts of a joined run apart.
pub const FLEETS: &str = "fleets";

/// How many of each thing a run has.
#[derive(Clone, Copy, Debug, Default)]
pub(super) struct Sizes {
    pub parts: usize,
    pub nodes: usize,
    pub seeds: usize,
    pub members: usize,
}

impl Sheet {
    /// A matrix of features.
    pub fn floats(name: &'static str, rows: Rows, columns: usize, entries: Vec<f32>) -> Self {
        Self { name, rows, listed: None, columns, entries: Entries::Floats(entries) }
    }

    /// A matrix that has a row for each of `rows`, and holds row numbers of `listed`.
    pub fn indices(
        name: &'static str,
        [rows, listed]: [Rows; 2],
        columns: usize,
        entries: Vec<i32>,
    ) -> Self {
        Self { name, rows, listed: Some(listed), columns, entries: Entries::Indices(entries) }
    }

    /// Whether its width differs from day to day.
    pub fn varies_in_width(&self) -> bool {
        [MEMBERS, FLEETS].contains(&self.name)
    }

    /// Its number of rows.
    pub fn height(&self) -> usize {
        self.as_input().shape[0]
    }

    /// The sheet as the runtime takes it.
    pub fn as_input(&self) -> Input<'_> {
        let (len, values) = match &self.entries {
            Entries::Floats(entries) => (entries.len(), Values::Floats(entries)),
            Entries::Indices(entries) => (entries.len(), Values::Indices(entries)),
        };
        Input { name: self.name, shape: vec![len / self.columns, self.columns], values }
    }
}

/// The smallest, usual and largest shapes of an input.
pub(super) fn shape_range(sheet: &Sheet, layout: &Layout, sizes: [Sizes; 3]) -> ShapeRange {
    let [smallest, usual, largest] = sizes.map(|Sizes { parts, nodes, seeds, members }| {
        let rows = match sheet.rows {
            Rows::Nodes => nodes,
            Rows::Links => nodes * layout.slots(),
            Rows::Pairs => nodes * layout.candidates,
            Rows::Seeds => seeds,
            Rows::Tokens => nodes + seeds,
            Rows::Parts => parts,
            Rows::FleetSlots => parts * seeds,
        };
        let columns = match sheet.name {
            MEMBERS => members,
            FLEETS => seeds,
            _ => sheet.columns,
        };
        vec![rows, columns]
    });
    ShapeRange { name: sheet.name, smallest, usual, largest }
}
