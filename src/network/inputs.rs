//! The named matrices that a graph reads.

use crate::runtime::{Input, ShapeRange, Values};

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
    /// The day.
    One,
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
    /// Its width.
    pub columns: usize,
    /// Its entries.
    pub entries: Entries,
}

/// The one input whose width varies from day to day.
pub const MEMBERS: &str = "members";

/// How many of each thing a run has.
#[derive(Clone, Copy)]
pub(super) struct Sizes {
    pub nodes: usize,
    pub seeds: usize,
    pub members: usize,
}

impl Sheet {
    /// A matrix of features.
    pub fn floats(name: &'static str, rows: Rows, columns: usize, entries: Vec<f32>) -> Self {
        Self { name, rows, columns, entries: Entries::Floats(entries) }
    }

    /// A matrix of row numbers.
    pub fn indices(name: &'static str, rows: Rows, columns: usize, entries: Vec<i32>) -> Self {
        Self { name, rows, columns, entries: Entries::Indices(entries) }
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
pub(super) fn shape_range(
    (name, rows, columns): (&'static str, Rows, usize),
    layout: &super::Layout,
    sizes: [Sizes; 3],
) -> ShapeRange {
    let [smallest, usual, largest] = sizes.map(|Sizes { nodes, seeds, members }| {
        let rows = match rows {
            Rows::Nodes => nodes,
            Rows::Links => nodes * layout.slots(),
            Rows::Pairs => nodes * layout.candidates,
            Rows::Seeds => seeds,
            Rows::Tokens => nodes + seeds,
            Rows::One => 1,
        };
        vec![rows, if name == MEMBERS { members } else { columns }]
    });
    ShapeRange { name, smallest, usual, largest }
}
