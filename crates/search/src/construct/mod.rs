//! Plans from nothing, or from routes that break rules.

mod best_routes;
mod chains;
pub mod enumerate;
pub mod fill;
pub mod repair;
pub mod route_exchange;
pub mod savings;
pub mod shares;
pub mod tour;
mod tour_legs;
mod tour_search;
pub mod unpool;
