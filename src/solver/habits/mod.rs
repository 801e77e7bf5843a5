//! Learning a city's habits, and planning by them.

mod agreement;
mod learn;
mod pricing;
mod start;

pub use learn::{Learner, learn, learn_files};
pub(super) use pricing::Pricing;
pub(super) use start::familiar_routes;
