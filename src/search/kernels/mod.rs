//! The vector scans, where most of the search's time goes.

pub mod insertion_scan;
#[cfg(target_arch = "x86_64")]
mod insertion_scan_x86;
pub mod move_scan;
