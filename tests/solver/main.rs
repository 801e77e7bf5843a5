//! The solver through its Rust interface. Iteration limits keep every test independent of the clock.

mod bad_input;
mod brute_force;
mod checker;
mod control;
mod every_rule;
mod exact;
mod fleets;
mod hard_days;
mod initial;
mod properties;
mod real_days;
mod rules;
mod support;
mod tours;
