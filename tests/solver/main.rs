//! The solver through its Rust interface. Iteration limits keep every test independent of the clock.

mod bad_input;
mod brute_force;
mod checker;
mod control;
mod dispatch;
mod every_rule;
mod exact;
mod explain;
mod fleets;
mod general_days;
mod growth;
mod hard_days;
mod initial;
mod locks;
mod properties;
mod quotes;
mod real_days;
mod replan;
mod reports;
mod rules;
mod simulator;
mod support;
mod timing;
mod tours;
mod traffic;
mod travel;
