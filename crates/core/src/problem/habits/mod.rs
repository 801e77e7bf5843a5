//! What past plans say about a day.
//!
//! [`Habits`] keep the plans themselves, in brief. For each day, a [`Recall`] finds the past visits
//! that stand in for its stops, and counts them. [`Prices`] are what the search then pays.

mod familiarity;
mod history;
mod legs;
mod past_day;
mod prices;
mod recall;
mod territories;
mod votes;
mod weighting;

pub use familiarity::Familiarity;
pub use history::{HabitMethod, HabitTrial, Habits};
pub use legs::FamiliarLeg;
pub use past_day::{PastDay, PastRoute, Site};
pub use prices::{Prices, Share};
pub use recall::Recall;
pub use territories::Driver;
pub use votes::{Evidence, Vote};
pub use weighting::Weighting;
