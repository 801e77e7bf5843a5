//! The rules beyond the first capacity, one file each, and the three sets of them.

pub mod duration;
pub mod earlier;
pub mod general;
pub mod load;
pub mod on_board;
pub mod plain;
pub mod rich;
pub mod rules;
pub mod sequence;
pub mod sequences;
pub mod skills;
