//! The first plan of a day with habits.

use std::collections::HashMap;

use ncfrs_core::problem::habits::{Prices, Recall};
use ncfrs_core::problem::{Instance, Node, NodeRoute};

/// Each stop with its likeliest driver, where it usually is along a route. Repair then inserts the
/// stops that have no driver, and those that break a rule there.
pub fn familiar_routes(instance: &Instance, recall: &Recall, prices: &Prices) -> Vec<NodeRoute> {
    let named = instance.classes().iter().enumerate().rev();
    let classes: HashMap<_, _> =
        named.filter_map(|(at, it)| Some((it.vehicle.as_ref()?, at))).collect();
    let mut lists = vec![Vec::<(f64, Node)>::new(); prices.drivers.len()];
    for node in instance.stops() {
        let stop = instance.stop_index(node);
        let is_alone = instance.locations.shipment_of(instance.day(), stop).is_none();
        if let Some(likeliest) = prices.shares[stop].first().filter(|_| is_alone) {
            lists[likeliest.driver].push((recall.usual_progress(stop), node));
        }
    }
    let routes = prices.drivers.iter().zip(lists).filter_map(|(name, mut list)| {
        list.sort_by(|a, b| a.0.total_cmp(&b.0));
        let nodes = Vec::from_iter(list.into_iter().map(|(_, node)| node));
        let vehicle_type = *classes.get(name).filter(|_| !nodes.is_empty())?;
        Some(NodeRoute { vehicle_type, ..nodes.into() })
    });
    routes.collect()
}
