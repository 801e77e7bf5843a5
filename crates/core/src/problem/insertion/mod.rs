//! One job and a finished plan: where it could go, and what stands in its way.

mod obstacles;
mod order;
mod places;
mod prepared;
mod quoter;

pub(super) use obstacles::add_obstacles;
pub use order::Quote;
pub use quoter::Quoter;
