//! The network start: ONNX Runtime, HiGHS, Sinkhorn and the decoders.

mod runtime;
