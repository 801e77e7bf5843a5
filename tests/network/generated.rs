//! Random days and assignment problems. The benchmark `stages` uses them too.

use ncfrs::internals::cluster::Problem;
use ncfrs::{City, Day, Decoder, Geography, Mode, Options, Point, Start, Stop};

pub const CAPACITY: i64 = 50;

/// Points in the unit square.
pub fn points(count: usize, seed: u64) -> Vec<Point> {
    let mut random = fastrand::Rng::with_seed(seed);
    (0..count).map(|_| Point::new(random.f64(), random.f64())).collect()
}

/// Loads from 1 to 9, as in the paper.
pub fn demands(count: usize, seed: u64) -> Vec<i64> {
    let mut random = fastrand::Rng::with_seed(!seed);
    (0..count).map(|_| random.i64(1..=9)).collect()
}

/// The depot at the first point, and a stop at each other one.
pub fn day_at(points: Vec<Point>, demands: &[i64], capacity: i64) -> (City, Day) {
    let stop = |(at, &demand): (usize, &i64)| Stop::new(at.to_string(), at + 1, demand as f64);
    let day = Day::new(demands.iter().enumerate().map(stop).collect(), capacity as f64);
    (City::new(Geography::planar(points).unwrap()).unwrap(), day)
}

/// A day of the paper's distribution.
pub fn uniform_day(stops: usize, seed: u64) -> (City, Day) {
    day_at(points(stops + 1, seed), &demands(stops, seed), CAPACITY)
}

/// The network alone, with no time limit.
pub fn one_shot(decoder: Decoder) -> Options {
    let mut options = Options::default();
    (options.mode, options.start, options.decoder) = (Mode::OneShot, Start::Network, decoder);
    options.iterations = Some(0);
    options
}

/// The fewest clusters that hold the total load.
pub fn least_clusters(demands: &[i64], capacity: i64) -> usize {
    (demands.iter().sum::<i64>() as usize).div_ceil(capacity as usize)
}

/// Random stops and evenly spread seeds; each stop may join its `width` nearest, at their distance.
pub fn problem(
    demands: &[i64],
    capacity: i64,
    seeds: usize,
    width: usize,
    seed: u64,
) -> Problem<'_> {
    let golden = (5f64.sqrt() - 1.0) / 2.0;
    let place = |at: usize| Point::new((at as f64 + 0.5) / seeds as f64, at as f64 * golden % 1.0);
    let scale = 0.2 * (seeds as f64).sqrt();
    let nearest = |stop: Point| {
        let cost = |to: Point| ((stop.x - to.x).hypot(stop.y - to.y) * scale) as f32;
        let mut pairs: Vec<_> = (0..seeds).map(|at| (at as u32, cost(place(at)))).collect();
        pairs.sort_by(|a, b| a.1.total_cmp(&b.1));
        pairs.into_iter().take(width)
    };
    let (clusters, costs) = points(demands.len(), seed).into_iter().flat_map(nearest).unzip();
    Problem { demands, capacity, cluster_count: seeds, width: width.min(seeds), clusters, costs }
}
