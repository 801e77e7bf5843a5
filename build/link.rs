//! How the shared library is linked.

pub fn configure() {}
