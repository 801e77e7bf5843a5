//! Planning a day again: what holds of the earlier plan, and what changed.
//!
//! A [`Situation`] restates the day in the rules that the search and the checker know, and adds
//! each vehicle's [`Commitment`].

mod changes;
mod commitment;
mod earlier;
mod instructions;
mod leeway;
mod prices;
mod restate;
mod situation;
mod terms;
mod whereabouts;

pub use changes::{Change, ChangeKind};
pub use commitment::{Commitment, Commitments, Hold, Underway};
pub use situation::Situation;
pub use terms::{Done, LockedStart, Replan};
