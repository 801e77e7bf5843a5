//! Days that might happen in one city.

use std::ops::RangeInclusive;

use fastrand::Rng;
use ncfrs::Geography;

use super::day::{Location, StoredDay};
use crate::random::between;

/// What days in a city are like.
pub enum Pattern<'a> {
    /// Any locations, with whole demands from a range.
    Uniform { city: &'a Geography, sizes: &'a [usize], demands: RangeInclusive<u32>, capacity: f64 },
    /// Orders of past days, mixed anew.
    Like(&'a [StoredDay]),
}

impl Pattern<'_> {
    pub fn mean_size(&self) -> usize {
        match self {
            Self::Uniform { sizes, .. } => sizes.iter().sum::<usize>() / sizes.len(),
            Self::Like(days) => {
                days.iter().map(|day| day.locations.len()).sum::<usize>() / days.len()
            }
        }
    }

    /// Sizes vary by a fifth either way.
    pub fn draw(&self, rng: &mut Rng) -> StoredDay {
        let about =
            |rng: &mut Rng, size: usize| (size as f64 * between(rng, 0.8, 1.2)).ceil() as usize;
        match *self {
            Self::Uniform { city, sizes, ref demands, capacity } => {
                let size = sizes[rng.usize(..sizes.len())];
                let (size, others) = (about(rng, size), city.location_count() - 1);
                // Locations repeat only where the city has too few.
                let mut taken = std::collections::HashSet::new();
                let drawn = std::iter::repeat_with(|| rng.usize(..others));
                let drawn = drawn.filter(|&at| size > others || taken.insert(at)).take(size);
                let locations =
                    drawn.map(|at| Location::Known(at + usize::from(at >= city.depot())));
                let locations = locations.collect();
                let demands = (0..size).map(|_| f64::from(rng.u32(demands.clone()))).collect();
                let depot = Location::Known(city.depot());
                StoredDay { depot, locations, demands, capacity, street_grid: false, roads: None }
            }
            Self::Like(days) => {
                let model = &days[rng.usize(..days.len())];
                let (locations, demands) = (0..about(rng, model.locations.len()))
                    .map(|_| {
                        let day = &days[rng.usize(..days.len())];
                        let stop = rng.usize(..day.locations.len());
                        (day.locations[stop], day.demands[stop].min(model.capacity))
                    })
                    .unzip();
                StoredDay { locations, demands, ..*model }
            }
        }
    }
}
