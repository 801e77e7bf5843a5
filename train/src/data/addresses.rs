//! Made-up days that look like real addresses: unequal towns of dense quarters, a few stops far
//! out in the country, repeated addresses, and often a far depot.

use anyhow::Result;
use fastrand::Rng;
use ncfrs::internals::Instance;
use ncfrs::internals::network::Grain;

use super::day::StoredDay;
use super::generate::stored;
use super::layouts::{self, Position};
use crate::learn::groups;
use crate::random::{between, log_between, normal};

/// A day of `stops` stops, or else of 4 to 45 routes.
///
/// Without `stops` it is stored as the groups that the network would see, which is cheaper to label.
pub fn day(rng: &mut Rng, stops: Option<usize>) -> Result<StoredDay> {
    let route_length = log_between(rng, 10.0, 70.0);
    let routes =
        if rng.f64() < 0.8 { log_between(rng, 4.0, 20.0) } else { between(rng, 20.0, 45.0) };
    let positions = country(rng, stops.unwrap_or((routes * route_length) as usize));
    let depot = match rng.u32(0..20) {
        0..8 => around(rng, positions[0], 0.02),
        8..13 => around(rng, positions[0], 0.15),
        13..17 => layouts::anywhere(rng),
        _ => {
            let distance = log_between(rng, 0.5, 6.0);
            around(rng, [0.5, 0.5], distance)
        }
    };
    let heaviest = [3, 10, 10, 25][rng.usize(..4)];
    let demands: Vec<f64> = positions.iter().map(|_| f64::from(rng.u32(1..=heaviest))).collect();
    let capacity = (route_length * f64::from(heaviest + 1) / 2.0).ceil();
    let mut day = stored(depot, &positions, demands, capacity);
    if stops.is_none() {
        let groups_a_vehicle = [between(rng, 6.0, 14.0); 2];
        day = grouped(&day, Grain { groups_a_vehicle, groups_a_stop: 0.0, fewest_groups: 50 })?;
    }
    day.roads = (day.locations.len() <= 300 && rng.f64() < 0.3).then(|| rng.u64(..1 << 32));
    Ok(day)
}

fn grouped(day: &StoredDay, grain: Grain) -> Result<StoredDay> {
    let (geography, opened) = day.open(None)?;
    let instance = Instance::new(&geography, &opened)?;
    let Some(groups) = groups(&instance, grain)? else {
        return Ok(day.clone());
    };
    let centres = groups.instance.stops().map(|it| day.locations[groups.instance.stop_index(it)]);
    let mut demands = vec![0.0; groups.instance.stop_count()];
    for stop in instance.stops() {
        let group = groups.group_of[stop as usize] as usize;
        demands[group - 1] += day.demands[instance.stop_index(stop)];
    }
    Ok(StoredDay { locations: centres.collect(), demands, ..*day })
}

fn around(rng: &mut Rng, centre: Position, spread: f64) -> Position {
    centre.map(|part| part + spread * normal(rng))
}

/// Most often the first stop is in one of the largest towns.
fn country(rng: &mut Rng, count: usize) -> Vec<Position> {
    let (quarters, farms) = (quarters(rng), log_between(rng, 0.005, 0.2));
    let lanes = layouts::streets(rng, count);
    let (repeats, along_lanes) = (between(rng, 0.0, 0.2), rng.f64());
    let total: f64 = quarters.iter().map(|quarter| quarter.weight).sum();
    let mut positions: Vec<Position> = Vec::with_capacity(count);
    for lane in lanes {
        let mut left = total * rng.f64();
        let mut reached = quarters.iter().skip_while(|quarter| {
            left -= quarter.weight;
            left > 0.0
        });
        let quarter = reached.next().unwrap_or(&quarters[0]);
        positions.push(match rng.f64() {
            draw if draw < farms * along_lanes => lane,
            draw if draw < farms => {
                let spread = log_between(rng, 0.03, 0.35);
                around(rng, quarter.centre, spread)
            }
            _ if !positions.is_empty() && rng.f64() < repeats => {
                positions[rng.usize(..positions.len())]
            }
            _ => around(rng, quarter.centre, quarter.spread),
        });
    }
    positions
}

struct Quarter {
    centre: Position,
    spread: f64,
    /// In proportion to its share of the stops.
    weight: f64,
}

/// The quarters of some towns, whose sizes fall off with their rank as in Zipf's law.
fn quarters(rng: &mut Rng) -> Vec<Quarter> {
    let (towns, steepness) = (log_between(rng, 1.5, 25.0) as u32, between(rng, 0.4, 1.6));
    let (largest, apart) = (log_between(rng, 0.012, 0.15), log_between(rng, 0.08, 0.35));
    let mut quarters = Vec::new();
    for rank in 1..=towns {
        let (town, size) = (around(rng, [0.5, 0.5], apart), f64::from(rank).powf(-steepness));
        let (radius, parts) = (largest * size.sqrt() * log_between(rng, 0.5, 2.0), rng.u32(1..=9));
        quarters.extend((0..parts).map(|_| Quarter {
            centre: around(rng, town, radius),
            spread: radius * log_between(rng, 0.12, 0.8),
            weight: size * log_between(rng, 0.3, 3.0) / f64::from(parts),
        }));
    }
    quarters
}
