//! Made-up days for the general model.

use fastrand::Rng;

use super::day::{Location, StoredDay};
use super::layouts::{self, Position};
use crate::random::{between, log_between};

/// Positions are whole numbers up to about this, which keeps a label set small.
pub const SIDE: f64 = 10_000.0;

/// A day of any kind, with `stops` stops or else from 20 to 1,000.
pub fn day(rng: &mut Rng, stops: Option<usize>) -> StoredDay {
    let size = match rng.u32(0..100) {
        0..4 => between(rng, 20.0, 70.0),
        4..80 => between(rng, 70.0, 130.0),
        80..97 => log_between(rng, 130.0, 450.0),
        _ => between(rng, 450.0, 1000.0),
    };
    let stops = stops.unwrap_or(size as usize);
    let textbook_share = if stops <= 130 { 0.65 } else { 0.4 };
    if rng.f64() < textbook_share { textbook(rng, stops) } else { varied(rng, stops) }
}

/// The literature's usual day: uniform stops with demands from 1 to 9.
fn textbook(rng: &mut Rng, stops: usize) -> StoredDay {
    let depot = if rng.f64() < 0.2 { [0.5, 0.5] } else { layouts::anywhere(rng) };
    let capacity = if stops <= 130 { rng.u32(42..=58) } else { rng.u32(40..=120) };
    let demands = (0..stops).map(|_| f64::from(rng.u32(1..=9))).collect();
    stored(depot, &layouts::uniform(rng, stops), demands, f64::from(capacity))
}

fn varied(rng: &mut Rng, stops: usize) -> StoredDay {
    let positions = layouts::any(rng, stops);
    let depot = match rng.u32(0..20) {
        0..5 => [0.5, 0.5],
        5..10 => [0.0, 0.0],
        10 => [between(rng, -2.0, 0.0), rng.f64()],
        _ => layouts::anywhere(rng),
    };
    let demands = demands(rng, &positions);
    let longest = if rng.f64() < 0.75 { 25.0 } else { (stops as f64 / 3.0).clamp(25.0, 200.0) };
    let route_length = log_between(rng, if longest > 25.0 { 15.0 } else { 3.0 }, longest);
    let mean = demands.iter().sum::<f64>() / stops as f64;
    let capacity = demands.iter().copied().fold((route_length * mean).ceil(), f64::max);
    let street_grid = stops <= 200 && rng.f64() < 0.12;
    StoredDay { street_grid, ..stored(depot, &positions, demands, capacity) }
}

/// The kinds of demand of Uchoa et al. (2017), and parcels with a long tail.
fn demands(rng: &mut Rng, positions: &[Position]) -> Vec<f64> {
    let (kind, small_share) = (rng.u32(0..8), between(rng, 0.7, 0.95));
    let demand = |&[x, y]: &Position| match kind {
        0 => 1,
        1 => rng.u32(1..=10),
        2 => rng.u32(5..=10),
        3 => rng.u32(1..=100),
        4 => rng.u32(50..=100),
        5 if (x < 0.5) == (y < 0.5) => rng.u32(51..=100),
        5 => rng.u32(1..=50),
        6 if rng.f64() < small_share => rng.u32(1..=10),
        6 => rng.u32(50..=100),
        _ => log_between(rng, 1.0, 30.0) as u32,
    };
    positions.iter().map(demand).map(f64::from).collect()
}

pub fn stored(
    depot: Position,
    positions: &[Position],
    demands: Vec<f64>,
    capacity: f64,
) -> StoredDay {
    let location =
        |position: &Position| Location::Point(position.map(|part| (part * SIDE).round()));
    let locations = positions.iter().map(location).collect();
    StoredDay {
        depot: location(&depot),
        locations,
        demands,
        capacity,
        street_grid: false,
        roads: None,
    }
}
