//! Distances, driving times and streets from the user's own OSRM server.

pub mod address;
pub mod cache;
pub mod flags;
pub mod growth;
pub mod server;
pub mod streets;
pub mod table;
