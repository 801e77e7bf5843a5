//! Times adding one location to a city with two matrices, beside building that city.
//!
//! `cargo run --release --example growth [LOCATIONS]`. Neither time includes making up the legs.

use std::time::{Duration, Instant};

use ncfrs::{City, CityOptions, Geography, Matrix, MatrixKind, Metric, NewLocation, Point, Result};

const RUNS: usize = 9;

fn point(location: usize) -> Point {
    Point::new((location * 7919 % 10_007) as f64, (location * 104_729 % 10_009) as f64)
}

/// A little longer one way than the other.
fn leg(from: usize, to: usize) -> f64 {
    Metric::Euclidean.distance(point(from), point(to)) * if from < to { 1.3 } else { 1.2 }
}

fn median(mut times: Vec<Duration>) -> Duration {
    times.sort_unstable();
    times[times.len() / 2]
}

fn main() -> Result<()> {
    let size = std::env::args().nth(1).and_then(|text| text.parse().ok()).unwrap_or(5000);
    let mut options = CityOptions::default();
    options.lazy = true;
    let new = NewLocation::new(Some("new".into()), Some(point(size)));
    let new =
        [[MatrixKind::Distances, MatrixKind::Durations].into_iter().fold(new, |new, kind| {
            let outward = (0..size).map(|to| leg(size, to)).collect();
            new.with_legs(None, kind, outward, (0..size).map(|from| leg(from, size)).collect())
        })];
    let (mut building, mut adding) = (Vec::new(), Vec::new());
    for _ in 0..RUNS {
        let legs = Vec::from_iter((0..size * size).map(|at| leg(at / size, at % size)));
        let (copy, points) = (legs.clone(), (0..size).map(point).collect());
        let ids = (0..size).map(|at| format!("customer {at}")).collect();
        let began = Instant::now();
        let builder = Geography::builder().points(Metric::Euclidean, points).ids(ids);
        let builder =
            builder.distances(Matrix::new(size, legs)?).durations(Matrix::new(size, copy)?);
        let city = City::with_options(builder.build()?, &options)?;
        building.push(began.elapsed());
        let began = Instant::now();
        let grown = city.with_locations(&new)?;
        adding.push(began.elapsed());
        std::hint::black_box(grown);
    }
    let [building, adding] = [building, adding].map(median);
    let ratio = building.div_duration_f64(adding);
    println!("{size} locations: built in {building:.1?}, one more in {adding:.1?}, 1/{ratio:.0}");
    Ok(())
}
