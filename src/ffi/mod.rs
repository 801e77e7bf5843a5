//! The C ABI and the JNI functions. Every entry point passes through [`guard::catch`].

// What C sees has its C name here too, so that one search finds both.
#![allow(non_camel_case_types)]

mod c;
mod codes;
#[doc(hidden)]
pub mod desk;
pub mod guard;
mod java;
#[doc(hidden)]
pub mod shared;
#[rustfmt::skip]
mod violation_code;
