//! VRPLIB, in the dialects of TSPLIB, CVRPLIB, LKH and PyVRP, and Solomon's format.

pub(super) mod document;
mod fleet;
pub(super) mod instance;
mod rows;
pub(super) mod solomon;
mod weights;
