//! Matrices in JSON: the replies of routing services, each in its own units, and plain ones.

pub(super) mod block;
mod google;
mod graphhopper;
pub(super) mod join;
mod legs;
mod negative;
mod openrouteservice;
mod osrm;
mod plain;
pub(super) mod service;
mod valhalla;
