//! Planning a day again: what holds of the earlier plan, and what changed.
//!
//! A [`Situation`] restates the day in the rules that the search and the checker know, and adds
//! each vehicle's [`Commitment`].

mod changes;
mod commitment;
mod earlier;
mod ground;
mod history;
mod instructions;
mod leeway;
mod planned_steps;
mod prices;
mod record;
mod reported;
mod restate;
mod resume;
mod situation;
mod stops;
mod terms;
mod ties;
mod underway;
mod whereabouts;

pub use changes::{Change, ChangeKind};
pub use commitment::{Commitment, Commitments, Hold};
pub use ground::Ground;
pub use situation::Situation;
pub use terms::{Done, LockedStart, Replan, StopReport, VehicleReport};
pub use underway::Underway;
