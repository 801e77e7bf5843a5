//! Made-up road distances: slow local streets, and main roads between junctions.

use fastrand::Rng;

use super::layouts::Position;
use crate::random::{self, between};

const JUNCTIONS: usize = 24;
/// Each junction has main roads to this many of its nearest.
const ROADS_A_JUNCTION: usize = 3;

/// The legs between all `positions`, row by row. They are asymmetric, and keep the triangle
/// inequality. A leg depends on `seed` and its two ends alone, so a part of a day keeps its legs.
pub fn legs(seed: u64, side: f64, positions: &[Position]) -> Vec<f64> {
    let rng = &mut Rng::with_seed(seed);
    let (winding, spur) = (between(rng, 1.2, 2.2), side * between(rng, 0.0, 0.004));
    let (sin, cos) = between(rng, 0.0, std::f64::consts::FRAC_PI_2).sin_cos();
    let local = |from: Position, to: Position| {
        let (east, north) = (to[0] - from[0], to[1] - from[1]);
        let blocks = (cos * east + sin * north).abs() + (cos * north - sin * east).abs();
        0.44 * winding * (blocks + east.hypot(north))
    };
    let junctions: Vec<Position> =
        (0..JUNCTIONS).map(|_| [side * rng.f64(), side * rng.f64()]).collect();
    let main = main_roads(rng, &junctions, local);
    // The way out of an address and the way in: dead ends and one-way streets.
    let spurs = positions.iter().map(|[x, y]| {
        let mut rng = random::stream(seed ^ x.to_bits(), y.to_bits());
        [rng.f64(), rng.f64()].map(|draw| -spur * (1.0 - draw).ln())
    });
    let spurs: Vec<[f64; 2]> = spurs.collect();
    let ramps = |&at: &Position| std::array::from_fn(|junction| local(at, junctions[junction]));
    let ramps: Vec<[f64; JUNCTIONS]> = positions.iter().map(ramps).collect();
    let mut legs = Vec::with_capacity(positions.len().pow(2));
    for (from, &start) in positions.iter().enumerate() {
        let to_junctions = main.map(|into| least_sum(&ramps[from], &into));
        legs.extend(positions.iter().enumerate().map(|(to, &end)| {
            let way = local(start, end).min(least_sum(&to_junctions, &ramps[to]));
            if start == end { 0.0 } else { spurs[from][0] + way + spurs[to][1] }
        }));
    }
    legs
}

/// For each junction, the shortest way into it from each other.
fn main_roads(
    rng: &mut Rng,
    junctions: &[Position],
    local: impl Fn(Position, Position) -> f64,
) -> [[f64; JUNCTIONS]; JUNCTIONS] {
    let mut ways: [[f64; JUNCTIONS]; JUNCTIONS] =
        std::array::from_fn(|to| std::array::from_fn(|from| local(junctions[from], junctions[to])));
    for (one, &[x, y]) in junctions.iter().enumerate() {
        let straight = |&other: &usize| (junctions[other][0] - x).hypot(junctions[other][1] - y);
        let mut others: Vec<usize> = (0..JUNCTIONS).collect();
        others.sort_by(|a, b| straight(a).total_cmp(&straight(b)));
        for &other in &others[1..=ROADS_A_JUNCTION] {
            ways[one][other] = straight(&other) * between(rng, 1.0, 1.15);
            ways[other][one] = straight(&other) * between(rng, 1.0, 1.15);
        }
    }
    for via in 0..JUNCTIONS {
        for to in 0..JUNCTIONS {
            ways[to] =
                std::array::from_fn(|from| ways[to][from].min(ways[via][from] + ways[to][via]));
        }
    }
    ways
}

fn least_sum(first: &[f64; JUNCTIONS], second: &[f64; JUNCTIONS]) -> f64 {
    let sums = first.iter().zip(second).map(|(a, b)| a + b);
    sums.fold(f64::INFINITY, |least, sum| if sum < least { sum } else { least })
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn legs_are_one_way_shortest_ways_that_a_part_of_the_day_keeps() {
        let mut rng = Rng::with_seed(1);
        let positions: Vec<Position> = (0..20).map(|_| [rng.f64(), rng.f64()]).collect();
        let all = legs(7, 1.0, &positions);
        let leg = |from: usize, to: usize| all[20 * from + to];
        for (from, via, to) in (0..8000).map(|code| (code / 400, code / 20 % 20, code % 20)) {
            assert!(leg(from, to) <= leg(from, via) + leg(via, to) + 1e-9);
        }
        assert_ne!(leg(3, 9), leg(9, 3));
        assert_eq!(legs(7, 1.0, &[positions[3], positions[9]]), [0.0, leg(3, 9), leg(9, 3), 0.0]);
    }
}
