//! The network start: ONNX Runtime, HiGHS, Sinkhorn and the decoders.

mod bundles;
mod decoders;
mod generated;
mod highs;
mod layouts;
mod one_shot;
mod process;
mod runtime;
mod sinkhorn;
