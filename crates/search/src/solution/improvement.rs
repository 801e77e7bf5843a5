//! Cheaper routes for the stops of some others, which a thread has found on its copy of a plan.

use super::stored::{StoredRoute, StoredSolution, free_vehicles};

/// Two solutions for the same stops, of which both serve all that must be served.
pub struct Improvement {
    pub old: StoredSolution,
    pub new: StoredSolution,
}

impl Improvement {
    /// Does nothing if another improvement has changed its stops or taken its `vehicles`.
    pub fn apply(&self, plan: &mut StoredSolution, vehicles: &[usize]) {
        let Self { old, new } = self;
        let is_old = |route: &StoredRoute| {
            let is_same = |old: &StoredRoute| {
                old.stops == route.stops && old.vehicle_type == route.vehicle_type
            };
            old.routes.iter().any(is_same)
        };
        let kept = plan.routes.iter().filter(|route| !is_old(route));
        let finds_all = kept.clone().count() + old.routes.len() == plan.routes.len()
            && old.unserved.iter().all(|stop| plan.unserved.contains(stop));
        if finds_all && free_vehicles(vehicles, kept.chain(&new.routes)).is_some() {
            plan.routes.retain(|route| !is_old(route));
            plan.routes.extend_from_slice(&new.routes);
            plan.unserved.retain(|stop| !old.unserved.contains(stop));
            plan.unserved.extend(&new.unserved);
            plan.score.cost -= old.score.cost - new.score.cost;
        }
    }
}

#[cfg(test)]
mod tests {
    use super::*;

    fn routes(lists: &[&[u32]]) -> Vec<StoredRoute> {
        lists
            .iter()
            .map(|&stops| StoredRoute { stops: stops.into(), ..Default::default() })
            .collect()
    }

    #[test]
    fn of_two_improvements_that_clash_only_the_first_is_made() {
        let mut plan =
            StoredSolution { routes: routes(&[&[0, 1], &[2, 3], &[4, 5]]), ..Default::default() };
        let mut apply = |old: &[&[u32]], new: &[&[u32]], saving| {
            let [mut old, new] =
                [old, new].map(|it| StoredSolution { routes: routes(it), ..Default::default() });
            old.score.cost = saving;
            Improvement { old, new }.apply(&mut plan, &[4]);
        };
        apply(&[&[0, 1]], &[&[0], &[1]], 1.0);
        apply(&[&[0, 1], &[2, 3]], &[&[0, 2], &[1, 3]], 10.0);
        apply(&[&[2, 3]], &[&[2], &[3]], 100.0);
        apply(&[&[4, 5]], &[&[5, 4]], 1000.0);
        let lists: Vec<_> = plan.routes.iter().map(|route| &route.stops[..]).collect();
        assert_eq!(lists, [&[2, 3][..], &[0], &[1], &[5, 4]]);
        assert_eq!(plan.score.cost, -1001.0);
    }
}
