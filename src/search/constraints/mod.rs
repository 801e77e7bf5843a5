//! The rules beyond the first capacity, one file each, and the two sets of them.

pub mod duration;
pub mod load;
pub mod plain;
pub mod rich;
pub mod rules;
pub mod skills;
