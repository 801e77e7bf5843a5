//! The networks as ONNX graphs.

mod builder;
mod operations;
pub mod proto;

pub use builder::GraphBuilder;
