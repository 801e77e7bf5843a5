//! Distances, driving times and streets from the user's own OSRM server. No other part of ncfrs
//! opens a socket.

mod address;
mod cache;
pub mod flags;
pub mod growth;
mod server;
mod streets;
mod table;
