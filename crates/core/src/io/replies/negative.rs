//! Between near neighbours, OSRM may give a number below zero.

use crate::problem::{Metric, Point};

/// A leg of up to so many seconds joins neighbours, so its own size is near enough.
const BRIEF: f64 = 30.0;

/// Such a distance becomes the straight line between the `snapped` positions, or else its own size or
/// the leg back.
pub fn mend_negative_legs(
    size: usize,
    [distances, durations]: &mut [Option<Vec<f64>>; 2],
    snapped: Option<&[Point]>,
    warnings: &mut Vec<String>,
) {
    let mut replaced = 0;
    let is_leg = |at: usize| !at.is_multiple_of(size + 1);
    for (at, duration) in durations.iter_mut().flatten().enumerate() {
        if (-BRIEF..0.0).contains(duration) && is_leg(at) {
            (*duration, replaced) = (-*duration, replaced + 1);
        }
    }
    if let Some(distances) = distances.as_mut().filter(|entries| entries.len() == size * size) {
        for at in (0..size * size).filter(|&at| is_leg(at)) {
            if distances[at] >= 0.0 {
                continue;
            }
            let (from, to) = (at / size, at % size);
            let straight = snapped.and_then(|points| {
                Some(Metric::GreatCircle.distance(*points.get(from)?, *points.get(to)?))
            });
            let is_long =
                durations.as_ref().and_then(|all| all.get(at)).is_some_and(|&time| time > BRIEF);
            let own = if is_long { distances[to * size + from] } else { -distances[at] };
            distances[at] = straight.map_or(own, |straight| {
                if is_long && own.is_finite() { straight.max(own) } else { straight }
            });
            replaced += 1;
        }
    }
    if replaced > 0 {
        warnings
            .push(format!("OSRM gave negative entries ({replaced}); estimates stand in for them"));
    }
}
