//! From the network's costs to clusters: Sinkhorn, then one of the assignment decoders.

mod assignment;
mod chains;
mod mip;
mod problem;
mod regions;
mod round;
mod sinkhorn;

pub use assignment::Assignment;
pub use mip::{MipReport, WHOLE_DAY_STOPS, improve_with_highs};
pub use problem::Problem;
pub use round::{Effort, follow_plan, round, settle};
pub use sinkhorn::{EPSILON, Lanes, Transport, sinkhorn};
