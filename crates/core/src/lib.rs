//! What the other crates of ncfrs share: cities, days and plans, the checker, and their files.
//!
//! Programs use the crate `ncfrs`, whose interface is stable; this one's is not. The readers are
//! here because `Day::from_json` and its like must be in the crate of their type. The search
//! builds without them, and so without the feature `files`.

#![warn(missing_docs)]

#[cfg(feature = "files")]
pub mod bundle;
pub mod control;
pub mod error;
#[cfg(feature = "files")]
pub mod io;
pub mod limits;
pub mod options;
pub mod problem;
pub mod vector;

/// The library's version.
pub const VERSION: &str = env!("CARGO_PKG_VERSION");
