//! Training: losses, optimisers, checkpoints and the loop.

mod checkpoint;
mod lesson;
mod losses;
pub mod optimiser;
mod pretrain;
mod recipe;
mod run;
mod teacher;

pub use checkpoint::Checkpoint;
#[cfg(test)]
pub use lesson::Lesson;
pub use lesson::{Prepared, groups};
pub use losses::categorical;
pub use pretrain::Autoencoder;
pub use recipe::{Length, Recipe};
pub use run::{is_held_back, train};
