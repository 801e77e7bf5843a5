//! What to try when: annealing, its schedule and penalties, and the threads.

mod anneal;
mod candidate;
mod cycles;
mod fleet_minimisation;
mod minimums;
mod offspring;
mod penalties;
mod population;
mod progress;
pub mod refine;
mod regions;
mod round;
mod runs;
pub mod schedule;
pub mod settings;
pub mod starts;
mod subproblems;
