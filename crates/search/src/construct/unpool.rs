//! Gives each route of a pool of like classes a vehicle of one of them.

use ncfrs_core::problem::NodeRoute;

use crate::data::nodes::Nodes;

/// As far as it can, a route gets the class that one of its stops had in the `start`.
pub fn unpool(nodes: &Nodes, mut routes: Vec<NodeRoute>, start: &[NodeRoute]) -> Vec<NodeRoute> {
    let classes = nodes.instance.classes();
    if (0..classes.len()).all(|class| nodes.pool(class) as usize == class) {
        return routes;
    }
    let mut free = Vec::from_iter(classes.iter().map(|class| class.count.unwrap_or(usize::MAX)));
    let mut earlier = vec![None; nodes.instance.node_count()];
    for NodeRoute { vehicle_type, nodes, .. } in start {
        nodes.iter().for_each(|&node| earlier[node as usize] = Some(*vehicle_type));
    }
    let mut take = |route: &mut NodeRoute, among: &mut dyn Iterator<Item = usize>| {
        let pool = route.vehicle_type as u32;
        let found = among.filter(|&class| nodes.pool(class) == pool).find(|&class| free[class] > 0);
        found
            .inspect(|&class| (route.vehicle_type, free[class]) = (class, free[class] - 1))
            .is_some()
    };
    let mut others = Vec::new();
    for route in &mut routes {
        let own = Vec::from_iter(route.nodes.iter().filter_map(|&node| earlier[node as usize]));
        if !take(route, &mut own.into_iter()) {
            others.push(route);
        }
    }
    for route in others {
        take(route, &mut (0..classes.len()));
    }
    routes
}
