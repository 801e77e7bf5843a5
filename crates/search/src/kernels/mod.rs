//! The vector scans, where most of the search's time goes.

#[cfg(any(target_arch = "x86_64", target_arch = "aarch64"))]
#[macro_use]
mod scan_loop;

pub mod insertion_scan;
#[cfg(target_arch = "aarch64")]
mod insertion_scan_neon;
#[cfg(target_arch = "x86_64")]
mod insertion_scan_x86;
pub mod move_scan;
pub mod timed_scan;
