//! VRPLIB, in the dialects of TSPLIB, CVRPLIB, LKH and PyVRP, and the formats of Solomon
//! and of Li and Lim.

pub(super) mod document;
mod fleet;
pub(super) mod instance;
pub(super) mod li_lim;
mod rows;
pub(super) mod solomon;
mod weights;
