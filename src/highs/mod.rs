//! Integer programs on HiGHS, behind one safe call that keeps to its deadline.

mod partition;
mod solver;
mod thread;

pub use partition::{Column, Partition, set_partition};

use ncfrs_core::control::Deadline;
use ncfrs_core::error::Result;

/// Chooses among columns at least cost, so that each row's sum stays within its bounds.
#[derive(Clone, Debug, Default)]
pub struct Program {
    costs: Vec<f64>,
    /// The columns that are no choice but an amount, each with its bounds.
    amounts: Vec<(usize, [f64; 2])>,
    /// Where each column's entries begin.
    starts: Vec<usize>,
    entry_rows: Vec<usize>,
    entry_values: Vec<f64>,
    row_lower: Vec<f64>,
    row_upper: Vec<f64>,
}

/// When to be content.
#[derive(Clone, Copy, Debug)]
pub struct Limits {
    /// A choice counts as the best once it is proved to be within this share of it.
    pub gap: f64,
    /// Branch-and-bound nodes. Unlike a deadline, this gives the same answer on every run.
    pub nodes: Option<u32>,
}

/// Why HiGHS stopped.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Ending {
    /// No choice is better, to within the gap.
    Optimal,
    /// No choice keeps to the rows.
    Infeasible,
    /// The node limit was reached.
    Unproved,
    /// HiGHS gave up with an error.
    Failed,
    /// The deadline passed.
    Interrupted,
}

/// What HiGHS found. It works to a tolerance, so callers check the choice in whole numbers.
#[derive(Clone, Debug)]
pub struct Answer {
    /// The best columns found, in ascending order.
    pub chosen: Option<Vec<usize>>,
    /// The value of each column in that choice, unless the deadline passed.
    pub values: Vec<f64>,
    /// Why it stopped.
    pub ending: Ending,
}

impl Program {
    /// Adds a row, and returns its number.
    pub fn add_row(&mut self, lower: f64, upper: f64) -> usize {
        self.row_lower.push(lower);
        self.row_upper.push(upper);
        self.row_lower.len() - 1
    }

    /// Adds a column with what it gives to each of its rows, and returns its number.
    pub fn add_column(
        &mut self,
        cost: f64,
        entries: impl IntoIterator<Item = (usize, f64)>,
    ) -> usize {
        self.starts.push(self.entry_rows.len());
        for (row, value) in entries.into_iter().filter(|&(_, value)| value != 0.0) {
            self.entry_rows.push(row);
            self.entry_values.push(value);
        }
        self.costs.push(cost);
        self.costs.len() - 1
    }

    /// Lets a column have any value within these bounds.
    pub fn make_amount(&mut self, column: usize, bounds: [f64; 2]) {
        self.amounts.push((column, bounds));
    }

    /// Solves it, from the columns `start` if they are given. Returns within about a millisecond of
    /// the deadline.
    pub fn solve(
        self,
        start: Option<Vec<usize>>,
        limits: Limits,
        deadline: &Deadline,
    ) -> Result<Answer> {
        if self.costs.is_empty() {
            let mut bounds = self.row_lower.iter().zip(&self.row_upper);
            let holds = bounds.all(|(&lower, &upper)| (lower..=upper).contains(&0.0));
            let ending = if holds { Ending::Optimal } else { Ending::Infeasible };
            return Ok(Answer { chosen: holds.then(Vec::new), values: Vec::new(), ending });
        }
        let time_left = deadline.remaining();
        thread::run(deadline, move |link| {
            solver::solve(&self, start.as_deref(), limits, time_left, link)
        })
    }
}
