//! The vector scans, where most of the search's time goes.

#[cfg(any(target_arch = "x86_64", target_arch = "aarch64"))]
#[macro_use]
mod scan_loop;

pub mod insertion_scan;
#[cfg(target_arch = "aarch64")]
mod insertion_scan_neon;
#[cfg(target_arch = "x86_64")]
mod insertion_scan_x86;
mod lanes;
pub mod move_scan;
pub mod pair_scan;
pub mod position_scan;
pub mod reload_scan;
pub mod route_terms;
#[cfg(test)]
mod scan_tests;
