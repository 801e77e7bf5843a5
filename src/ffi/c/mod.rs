//! The C ABI. `include/ncfrs.h` is made from these files, in this order, doc comments included.
//!
//! Handles cross as `Option<&T>`, `Option<&mut T>` and `Option<Box<T>>`, which are plain nullable
//! pointers. That a pointer is valid is the caller's side of the contract at the top of the header.

mod pointers;

mod editable;

mod error;

mod city;

mod city_builder;

mod new_locations;

mod load_options;

mod day;

mod stop;

mod vehicle_type;

#[rustfmt::skip]
mod setters;

mod options;

mod solve;

mod plan;

mod views;

#[rustfmt::skip]
mod step;

mod draft;

mod explain;

mod replan;

mod quoter;

mod rule;

mod habits;

mod json;

mod option_values;
