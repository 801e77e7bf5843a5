//! The solver through its Rust interface. Iteration limits keep every test independent of the clock.

mod bad_input;
mod brute_force;
mod checker;
mod control;
mod fleets;
mod hard_days;
mod properties;
mod support;
mod tours;
