//! Routes at rest: what the search takes, keeps and gives back.

use crate::data::nodes::{Node, Nodes};
use ncfrs_core::problem::NodeRoute;

#[derive(Clone, Debug, Default)]
pub struct StoredRoute {
    pub vehicle_type: u32,
    /// What the search had learnt that overload should cost on it.
    pub weight: f32,
    pub stops: Vec<Node>,
    /// When it has booked its dock, if it needs one.
    pub departure: Option<f64>,
}

impl StoredRoute {
    pub fn all_of(routes: &[NodeRoute], nodes: &Nodes) -> Vec<Self> {
        let convert = |route: &NodeRoute| {
            let mut stops: Vec<Node> =
                route.nodes.iter().map(|&node| nodes.renumbered(node)).collect();
            for reload in route.reloads.iter().rev() {
                let places = &nodes.jobs().classes[route.vehicle_type].reloads;
                stops.splice(reload.after..reload.after, places.get(reload.place).copied());
            }
            Self {
                vehicle_type: nodes.pool(route.vehicle_type),
                weight: 0.0,
                stops,
                departure: route.departure,
            }
        };
        routes.iter().map(convert).collect()
    }
}

/// The vehicles of each class that none of the routes uses; `None` if they need more.
pub fn free_vehicles<'r>(
    vehicles: &[usize],
    routes: impl IntoIterator<Item = &'r StoredRoute>,
) -> Option<Vec<usize>> {
    let mut free = vehicles.to_vec();
    for route in routes {
        let left = &mut free[route.vehicle_type as usize];
        *left = left.checked_sub(1)?;
    }
    Some(free)
}

/// How good a plan is: lower is better, and `missed` counts first.
#[derive(Clone, Copy, Debug, Default, PartialEq, PartialOrd)]
pub struct Score {
    /// The summed importance of the stops left out and, far above that, the stops that vehicles lack
    /// for their minimums.
    pub missed: i128,
    pub cost: f64,
}

impl Score {
    pub const WORST: Self = Self { missed: i128::MAX, cost: f64::INFINITY };

    /// Better by more than the noise of running sums.
    #[inline]
    pub fn beats(self, other: Self) -> bool {
        Self { cost: self.cost + 1e-5, ..self } < other
    }
}

#[derive(Clone, Debug, Default)]
pub struct StoredSolution {
    pub routes: Vec<StoredRoute>,
    pub unserved: Vec<Node>,
    pub score: Score,
}

/// What a progress report says of a plan.
#[derive(Clone, Copy, Debug)]
pub struct Summary {
    pub score: Score,
    pub routes: usize,
    pub unserved: usize,
}

impl StoredSolution {
    pub fn summary(&self) -> Summary {
        Summary { score: self.score, routes: self.routes.len(), unserved: self.unserved.len() }
    }

    /// Its routes, by the instance's own numbers.
    pub fn node_routes(&self, nodes: &Nodes) -> Vec<NodeRoute> {
        let convert = |it: &StoredRoute| nodes.node_route(it.vehicle_type, &it.stops, it.departure);
        self.routes.iter().map(convert).collect()
    }

    /// The vehicles of each class that it needs, and the `free` ones besides.
    pub fn vehicles_with(&self, mut free: Vec<usize>) -> Vec<usize> {
        self.routes.iter().for_each(|route| free[route.vehicle_type as usize] += 1);
        free
    }

    /// Joins the solutions of separate regions.
    pub fn union(parts: impl IntoIterator<Item = Self>) -> Self {
        parts.into_iter().fold(Self::default(), |mut whole, part| {
            whole.routes.extend(part.routes);
            whole.unserved.extend(part.unserved);
            whole.score.missed += part.score.missed;
            whole.score.cost += part.score.cost;
            whole
        })
    }
}
