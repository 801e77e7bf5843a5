//! Joins the inputs of several days or draws into one run of a graph, and parts its outputs again.
//!
//! The graphs reach other rows only through tables, so parts are laid end to end and the tables'
//! row numbers are moved along.

use super::inputs::{Entries, FLEETS, Rows, Sheet, Sizes};
use super::slots::MOST_MEMBERS;
use super::tile::TILE_NODES;

/// The inputs of one tile of one day or draw.
pub type Part = Vec<Sheet>;

/// The largest run, joined or not.
pub(super) const LARGEST: Sizes =
    Sizes { parts: 256, nodes: 1 << 15, seeds: TILE_NODES, members: MOST_MEMBERS };

impl Sizes {
    /// Counts one more part, and says whether the run is still within [`LARGEST`].
    pub(super) fn add(&mut self, part: &Part) -> bool {
        self.parts += 1;
        self.nodes += count(part, Rows::Nodes);
        self.seeds += count(part, Rows::Seeds);
        self.parts <= LARGEST.parts && self.nodes <= LARGEST.nodes && self.seeds <= LARGEST.seeds
    }
}

fn count(part: &Part, rows: Rows) -> usize {
    part.iter().find(|sheet| sheet.rows == rows).map_or(0, Sheet::height)
}

/// One part that holds them all. They have the same sheets, in the same order.
pub fn join(parts: &[&Part]) -> Part {
    let width = |at: usize| parts.iter().map(|part| part[at].columns).max().unwrap_or(1);
    let fleet_width = parts[0].iter().position(|sheet| sheet.name == FLEETS).map_or(0, width);
    let listed = |part: &Part, rows| match rows {
        Rows::FleetSlots => fleet_width as i32,
        rows => count(part, rows) as i32,
    };
    let joined = parts[0].iter().enumerate().map(|(at, first)| {
        let (columns, mut floats, mut indices) = (width(at), Vec::new(), Vec::new());
        let count = |part: &&Part| first.listed.map_or(0, |rows| listed(part, rows));
        let (none, mut offset) = (parts.iter().map(count).sum(), 0);
        for part in parts {
            let own = count(part);
            match &part[at].entries {
                Entries::Floats(entries) => floats.extend_from_slice(entries),
                Entries::Indices(entries) => {
                    for row in entries.chunks(part[at].columns) {
                        indices.extend(
                            row.iter().map(|&it| if it < own { it + offset } else { none }),
                        );
                        indices.resize(indices.len() + columns - row.len(), none);
                    }
                }
            }
            offset += own;
        }
        let entries = if first.listed.is_some() {
            Entries::Indices(indices)
        } else {
            Entries::Floats(floats)
        };
        Sheet { columns, entries, ..*first }
    });
    joined.collect()
}

/// Each part's share of the outputs, all of which have as many values for one node as for another.
pub fn split(parts: &[&Part], outputs: &[Vec<f32>]) -> Vec<Vec<Vec<f32>>> {
    let (all, mut first) = (parts.iter().map(|part| count(part, Rows::Nodes)).sum::<usize>(), 0);
    let share = |part: &&Part| {
        let nodes = first..first + count(part, Rows::Nodes);
        first = nodes.end;
        let rows = |output: &Vec<f32>| {
            let width = output.len() / all;
            output[nodes.start * width..nodes.end * width].to_vec()
        };
        outputs.iter().map(rows).collect()
    };
    parts.iter().map(share).collect()
}

#[cfg(test)]
mod tests {
    use super::*;
    use crate::network::inputs::MEMBERS;

    #[test]
    fn row_numbers_move_along_and_no_row_stays_no_row() {
        let part = |nodes: usize, columns, entries: &[i32]| {
            let members = [Rows::Seeds, Rows::Nodes];
            vec![
                Sheet::floats("nodes", Rows::Nodes, 1, vec![nodes as f32; nodes]),
                Sheet::indices(MEMBERS, members, columns, entries.to_vec()),
            ]
        };
        let (first, second) = (part(2, 1, &[1, 2]), part(3, 2, &[0, 2]));
        let joined = join(&[&first, &second]);
        assert_eq!(joined[0].entries, Entries::Floats(vec![2.0, 2.0, 3.0, 3.0, 3.0]));
        assert_eq!(joined[1].entries, Entries::Indices(vec![1, 5, 5, 5, 2, 4]));
        let parted = split(&[&first, &second], &[vec![1.0, 2.0, 3.0, 4.0, 5.0]]);
        assert_eq!(parted, [[vec![1.0, 2.0]], [vec![3.0, 4.0, 5.0]]]);
    }
}
