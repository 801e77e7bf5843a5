//! The networks, written once for burn and for ONNX.

mod architecture;
pub mod clusters;
pub mod habits;
pub mod layers;
pub mod seeds;
pub mod weights;

pub use architecture::{Architecture, Input, Preset};
