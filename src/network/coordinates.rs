//! Where a day's nodes are, for a model that reads coordinates.

use ncfrs_core::error::{Error, Result};
use ncfrs_core::problem::{DEPOT, Instance, Node, Point};

/// Each node's (x, y), with the day's bounding square scaled to the unit square.
pub fn coordinates(instance: &Instance) -> Result<Vec<f32>> {
    let nodes = DEPOT..instance.node_count() as Node;
    let points: Option<Vec<Point>> = nodes.map(|node| instance.point(node)).collect();
    let points = points
        .ok_or_else(|| Error::unsupported("the model reads coordinates, and the city has none"))?;
    let bounds = |part: fn(&Point) -> f64| {
        let parts = points.iter().map(part);
        (parts.clone().fold(f64::MAX, f64::min), parts.fold(f64::MIN, f64::max))
    };
    let ((west, east), (south, north)) = (bounds(|at| at.x), bounds(|at| at.y));
    let side = (east - west).max(north - south).max(f64::MIN_POSITIVE);
    let scaled = |at: &Point| [(at.x - west) / side, (at.y - south) / side].map(|it| it as f32);
    Ok(points.iter().flat_map(scaled).collect())
}
