//! The network for days with habits: made-up histories, the user's own, and training on them.

mod dispatcher;
mod example;
mod firm;
mod past;
mod run;

pub use past::Past;
pub use run::{Training, errors, export, weights_of};
