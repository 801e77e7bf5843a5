//! The C ABI and JNI.
