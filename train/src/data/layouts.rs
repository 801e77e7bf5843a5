//! Where generated stops lie in the unit square.

use fastrand::Rng;

use crate::random::{between, log_between, normal};

pub type Position = [f64; 2];

pub fn anywhere(rng: &mut Rng) -> Position {
    [rng.f64(), rng.f64()]
}

pub fn uniform(rng: &mut Rng, count: usize) -> Vec<Position> {
    (0..count).map(|_| anywhere(rng)).collect()
}

/// One of the layouts, at random.
pub fn any(rng: &mut Rng, count: usize) -> Vec<Position> {
    match rng.u32(0..20) {
        0..4 => uniform(rng, count),
        4..9 => clusters(rng, count),
        9..14 => [clusters(rng, count / 2), uniform(rng, count - count / 2)].concat(),
        14..17 => towns(rng, count),
        _ => streets(rng, count),
    }
}

/// A few clusters of one size whose density falls off exponentially.
fn clusters(rng: &mut Rng, count: usize) -> Vec<Position> {
    let centres = rng.usize(3..=9);
    let (centres, reach) = (uniform(rng, centres), between(rng, 0.025, 0.06));
    let draw = |rng: &mut Rng| {
        let [x, y] = centres[rng.usize(..centres.len())];
        let radius = -reach * ((1.0 - rng.f64()) * (1.0 - rng.f64())).ln();
        let (sin, cos) = between(rng, 0.0, std::f64::consts::TAU).sin_cos();
        [x + radius * cos, y + radius * sin]
    };
    let inside = |position: &Position| position.iter().all(|part| (0.0..=1.0).contains(part));
    std::iter::repeat_with(|| draw(rng)).filter(inside).take(count).collect()
}

/// Settlements of very different sizes, with several stops at some addresses.
fn towns(rng: &mut Rng, count: usize) -> Vec<Position> {
    let towns: Vec<(Position, f64)> =
        (0..rng.usize(2..=20)).map(|_| (anywhere(rng), log_between(rng, 0.004, 0.12))).collect();
    let mut positions: Vec<Position> = Vec::with_capacity(count);
    while positions.len() < count {
        let (centre, spread) = towns[(rng.f64().powi(2) * towns.len() as f64) as usize];
        let shared = positions.last().copied().filter(|_| rng.f64() < 0.1);
        positions.push(shared.unwrap_or_else(|| centre.map(|part| part + spread * normal(rng))));
    }
    positions
}

/// Stops along streets that branch off one another.
pub fn streets(rng: &mut Rng, count: usize) -> Vec<Position> {
    let along = |rng: &mut Rng, streets: &[(Position, Position)]| -> Position {
        let ((start, end), share) = (streets[rng.usize(..streets.len())], rng.f64());
        [0, 1].map(|axis| start[axis] + share * (end[axis] - start[axis]))
    };
    let mut streets = vec![(anywhere(rng), anywhere(rng))];
    for _ in 0..rng.usize(4..40) {
        let (start, length) = (along(rng, &streets), log_between(rng, 0.05, 0.4));
        streets.push((start, start.map(|part| part + length * normal(rng))));
    }
    (0..count).map(|_| along(rng, &streets).map(|part| part + 0.003 * normal(rng))).collect()
}
