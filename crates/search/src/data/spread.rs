//! The price that keeps a route's stops close together.

use ncfrs_core::problem::{DEPOT, Instance};

use super::distance_cost::cost_of_distance;
use super::node::Node;

/// What `compact` pays for a unit of spread on a route of one stop, in units of driving. A route's
/// spread grows with its stops and its length only with their root, so the price falls with that.
const USUAL_PRICE: f64 = 4.4;

/// The stops that a vehicle holds count as no fewer and no more than these. Where it holds more,
/// time fills a route sooner.
const ROUTE_SIZES: [f64; 2] = [10.0, 100.0];

pub struct Spread {
    /// By stop, on a flat map around the depot.
    points: Vec<[f64; 2]>,
    /// In the user's unit.
    pub price: f64,
}

/// The sums over some stops from which their spread follows.
#[derive(Clone, Copy, Default)]
pub struct Moments {
    count: f64,
    sums: [f64; 2],
    squares: f64,
}

impl Spread {
    /// `None` unless the day's routes are to be compact. `indices` are the stops' own in the day.
    pub(super) fn new(instance: &Instance, indices: &[usize]) -> Option<Self> {
        let (locations, metric) = (&instance.locations, instance.geography().metric());
        let depot = instance.point(DEPOT).filter(|_| instance.day().minds_spread())?;
        let places = indices.iter().map(|&index| locations.stops[index]);
        let price = instance.day().cost_per_spread.unwrap_or_else(|| {
            // A matrix may have another unit than the coordinates.
            let ways = places.clone().map(|place| {
                (
                    locations.roads.distance(locations.depot, place),
                    metric.distance(depot, place.point),
                )
            });
            let (roads, lines) = ways
                .filter(|way| way.0.is_finite())
                .fold((0.0, 0.0), |sum, way| (sum.0 + way.0, sum.1 + way.1));
            let ratio = if lines > 0.0 { roads / lines } else { 1.0 };
            USUAL_PRICE / route_size(instance).sqrt() * cost_of_distance(instance) * ratio
        });

        Some(Self {
            points: places.map(|place| metric.flatten(depot, place.point)).collect(),
            price,
        })
    }

    /// The moments with these nodes more. Reloads do not count.
    #[inline]
    pub fn add(&self, moments: Moments, nodes: impl IntoIterator<Item = Node>) -> Moments {
        let points = nodes.into_iter().filter_map(|node| self.points.get(node as usize));
        points.fold(moments, |Moments { count, sums, squares }, &[x, y]| Moments {
            count: count + 1.0,
            sums: [sums[0] + x, sums[1] + y],
            squares: squares + x * x + y * y,
        })
    }

    /// The number of the stops times the root of their mean squared distance from their centre. That
    /// is close to the sum of those distances, and follows from a few sums. No stop lowers it.
    #[inline]
    pub fn cost(&self, Moments { count, sums: [x, y], squares }: Moments) -> f64 {
        self.price * (count * squares - x * x - y * y).max(0.0).sqrt()
    }
}

/// About how many stops a vehicle holds.
fn route_size(instance: &Instance) -> f64 {
    let types = 0..instance.day().fleet.len();
    let capacity =
        types.clone().map(|it| instance.capacity(it, 0) as f64).sum::<f64>() / types.len() as f64;
    let (stops, load) =
        (instance.stop_count() as f64, instance.demands(0).iter().sum::<i64>().max(1));
    (capacity * stops / load as f64).min(stops).clamp(ROUTE_SIZES[0], ROUTE_SIZES[1])
}
