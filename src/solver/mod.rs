//! The pipeline: a first plan, search, and the checker.

mod batch;
mod city;
mod first_plan;
mod habits;
mod improve;
mod network_start;
mod pipeline;
mod progress;
mod shares;
mod solve;
mod warnings;

pub use batch::solve_batch;
pub use city::{City, CityOptions};
pub use habits::{Learner, learn, learn_files};
pub use network_start::{Comparison, compare_provider};
pub use pipeline::{solve, solve_with_plans, solve_with_progress};
pub use progress::Progress;
