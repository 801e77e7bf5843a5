//! Puts ONNX Runtime in the user's cache.

pub fn fetch() {}
