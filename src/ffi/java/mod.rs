//! The native side of the Java library.
//!
//! Values cross as one byte array each way, so Java's objects are copied before any work starts.
//! Cities, quoters and tokens cross as numbers in a table, so a stale one is an error and not a crash.

mod call;
mod cities;
mod habits;
mod json;
mod plans;
mod quoters;
mod records;
mod rules;
#[cfg(test)]
mod source;
mod table;
mod wire;
