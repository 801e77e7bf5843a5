//! Chooses subproblems: a few neighbouring routes, which are annealed on their own.
//!
//! One long run ends with good luck in some parts of its plan and bad luck in others. With
//! subproblems each part keeps its own best try.

use crate::data::fleet::Fleet;
use crate::data::legs::Legs;
use crate::data::nodes::Nodes;
use crate::solution::stored::StoredRoute;

/// A subproblem has at least this many routes.
pub const LEAST_ROUTES: usize = 5;
/// One that is to do without a route has this many times a vehicle's room to spare, and may grow
/// to this many stops to find it.
const SPARE_ROOM: f64 = 1.05;
const MOST_STOPS: usize = 330;

/// A plan's routes by their distance from a random stop, the first `count` of which are the
/// subproblem.
pub struct Subproblem<'a> {
    routes: &'a [StoredRoute],
    ranked: Vec<usize>,
    count: usize,
}

impl<'a> Subproblem<'a> {
    /// The routes that pass by the stop, or that lie around it: of `stops` stops on average.
    pub fn draw(
        routes: &'a [StoredRoute],
        stops: f64,
        (nodes, legs): (&Nodes, &impl Legs),
        random: &mut fastrand::Rng,
    ) -> Self {
        let (pole, by_nearest) = (random.u32(..nodes.depot()), random.bool());
        let mut ranked: Vec<usize> = (0..routes.len()).collect();
        ranked.sort_by_cached_key(|&at| {
            let legs = routes[at].stops.iter().map(|&stop| legs.leg(pole, stop));
            let away = match by_nearest {
                true => legs.fold(f32::MAX, f32::min),
                false => legs.sum::<f32>() / routes[at].stops.len() as f32,
            };
            away.to_bits()
        });
        let wanted = (stops * (0.5 + random.f64())) as usize;
        let (mut count, mut taken) = (0, 0);
        while (taken < wanted || count < LEAST_ROUTES) && count < ranked.len() {
            taken += routes[ranked[count]].stops.len();
            count += 1;
        }
        Self { routes, ranked, count }
    }

    /// Grows until its loads would fit one route fewer. Returns false, unchanged, if that is too
    /// far.
    pub fn grow_to_spare_a_route(&mut self, nodes: &Nodes, fleet: &Fleet) -> bool {
        let (mut room, mut stops) = (0.0, 0);
        for (rank, &at) in self.ranked.iter().enumerate() {
            let route = &self.routes[at];
            let capacity = fleet.types[route.vehicle_type as usize].capacity as f64;
            room += capacity - nodes.load(&route.stops) as f64;
            stops += route.stops.len();
            if stops > MOST_STOPS {
                break;
            } else if rank + 1 >= self.count && room >= SPARE_ROOM * capacity {
                self.count = rank + 1;
                return true;
            }
        }
        false
    }

    /// Of its routes in the plan.
    pub fn indices(&self) -> &[usize] {
        &self.ranked[..self.count]
    }
}
