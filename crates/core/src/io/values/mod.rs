//! One cell, JSON scalar or flag: a number, a time, a position or a load, with its unit.

pub(super) mod bare_times;
pub(super) mod clock;
pub(super) mod load;
pub(super) mod number;
pub(super) mod position;
pub(super) mod stamp;
pub(super) mod units;
pub(super) mod value;
