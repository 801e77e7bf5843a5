//! The steps of a day with one kind of vehicle, one capacity and no other rule.

mod gather;
mod local_move;
mod recreate;
mod ruin;
mod step;
mod tail_exchange;

pub use step::PlainSteps;
