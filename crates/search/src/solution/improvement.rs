//! Cheaper routes for the stops of some others, which a thread has found on its copy of a plan.

use super::stored::{StoredRoute, StoredSolution};

pub struct Improvement {
    pub old: Vec<StoredRoute>,
    pub new: Vec<StoredRoute>,
    pub saving: f64,
}

impl Improvement {
    /// Does nothing if another improvement has changed its routes or taken its `vehicles`.
    pub fn apply(&self, plan: &mut StoredSolution, vehicles: &[usize]) {
        let is_old = |route: &StoredRoute| {
            let is_same = |old: &StoredRoute| {
                old.stops == route.stops && old.vehicle_type == route.vehicle_type
            };
            self.old.iter().any(is_same)
        };
        let mut used = vec![0; vehicles.len()];
        let kept = plan.routes.iter().filter(|route| !is_old(route));
        kept.chain(&self.new).for_each(|route| used[route.vehicle_type as usize] += 1);
        let finds_all =
            used.iter().sum::<usize>() + self.old.len() == plan.routes.len() + self.new.len();
        if finds_all && used.iter().zip(vehicles).all(|(used, vehicles)| used <= vehicles) {
            plan.routes.retain(|route| !is_old(route));
            plan.routes.extend_from_slice(&self.new);
            plan.score.cost -= self.saving;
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
            Improvement { old: routes(old), new: routes(new), saving }.apply(&mut plan, &[4]);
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
