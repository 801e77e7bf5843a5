//! Set partitioning: the cheapest columns that hold every item exactly once.

use super::{Limits, Program};
use ncfrs_core::control::Deadline;
use ncfrs_core::error::Result;

const GAP: f64 = 1e-5;
/// Costs are scaled so that the largest is this, whatever the user's unit.
const LARGEST_COST: f64 = 1e3;

/// A set of items that may be chosen, such as a route.
#[derive(Clone, Debug)]
pub struct Column {
    /// Distinct items, counted from 0.
    pub items: Vec<u32>,
    /// Its cost. A column whose cost is not finite is never chosen.
    pub cost: f64,
}

/// A set partitioning problem.
#[derive(Clone, Copy, Debug)]
pub struct Partition<'a> {
    /// How many items there are.
    pub items: usize,
    /// What to choose from.
    pub columns: &'a [Column],
    /// How many columns may be chosen.
    pub max_columns: Option<usize>,
    /// The columns of a known answer; it is ignored if it is not one.
    pub start: &'a [usize],
}

impl Partition<'_> {
    /// The cost of these columns, if they are an answer.
    fn cost_of(&self, chosen: &[usize]) -> Option<f64> {
        let mut uses = vec![0; self.items];
        for &item in chosen.iter().flat_map(|&column| &self.columns[column].items) {
            uses[item as usize] += 1;
        }
        let cost: f64 = chosen.iter().map(|&column| self.columns[column].cost).sum();
        let few_enough = self.max_columns.is_none_or(|limit| chosen.len() <= limit);
        (few_enough && cost.is_finite() && uses.iter().all(|&count| count == 1)).then_some(cost)
    }

    /// The program whose columns are `usable`.
    fn program(&self, usable: &[usize]) -> Program {
        let columns = || usable.iter().map(|&column| &self.columns[column]);
        let largest = columns().map(|column| column.cost.abs()).fold(0.0, f64::max);
        let scale = if largest > 0.0 { LARGEST_COST / largest } else { 1.0 };
        let mut program = Program::default();
        for _ in 0..self.items {
            program.add_row(1.0, 1.0);
        }
        let count_row = self.max_columns.map(|limit| program.add_row(0.0, limit as f64));
        for column in columns() {
            let rows = column.items.iter().map(|&item| item as usize).chain(count_row);
            program.add_column(column.cost * scale, rows.map(|row| (row, 1.0)));
        }
        program
    }
}

/// The best columns found within the limits: never more expensive than the start, and `None` only if no
/// answer is known.
pub fn set_partition(
    partition: &Partition,
    node_limit: Option<u32>,
    deadline: &Deadline,
) -> Result<Option<Vec<usize>>> {
    let columns = partition.columns;
    let usable: Vec<usize> =
        (0..columns.len()).filter(|&column| columns[column].cost.is_finite()).collect();
    let start_cost = partition.cost_of(partition.start);
    let start = start_cost.map(|_| {
        partition.start.iter().filter_map(|column| usable.binary_search(column).ok()).collect()
    });
    let limits = Limits { gap: GAP, nodes: node_limit };
    let answer = partition.program(&usable).solve(start, limits, deadline)?;
    let found = answer.chosen.map(|chosen| chosen.iter().map(|&at| usable[at]).collect::<Vec<_>>());
    let better = found.filter(|found| {
        partition.cost_of(found).is_some_and(|cost| start_cost.is_none_or(|start| cost < start))
    });
    Ok(better.or_else(|| start_cost.map(|_| partition.start.to_vec())))
}
