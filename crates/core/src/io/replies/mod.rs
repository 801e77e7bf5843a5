//! Matrices in JSON: the replies of routing services, each in its own units, and plain ones.

mod google;
mod graphhopper;
mod legs;
mod openrouteservice;
pub(super) mod osrm;
mod plain;
pub(super) mod service;
mod valhalla;
