//! The first plans of a day with several depots or with shipments: each depot's share is clustered
//! as a day of its own.

use ncfrs_core::error::Result;
use ncfrs_core::problem::Instance;
use ncfrs_search::DepotShare;

use super::first_plan::FirstPlan;
use super::pipeline::neighbours;
use super::progress::Listener;
use super::solve::Solve;

impl Solve<'_> {
    /// One for each maker that has routes for every share.
    pub(super) fn first_plans_by_depot(&mut self) -> Result<Vec<FirstPlan>> {
        let mut by_share = Vec::new();
        for share in &DepotShare::all_of(self.instance) {
            by_share.push(self.cluster(share)?);
        }
        let Some((first, others)) = by_share.split_first() else { return Ok(Vec::new()) };
        let join = |FirstPlan { made_by, routes }: &FirstPlan| {
            let mut routes = routes.clone();
            for plans in others {
                routes
                    .extend_from_slice(&plans.iter().find(|plan| plan.made_by == *made_by)?.routes);
            }
            Some(FirstPlan { made_by: *made_by, routes })
        };
        Ok(first.iter().filter_map(join).collect())
    }

    /// The first plans of one share, one for each maker, in the whole day's nodes.
    fn cluster(&mut self, share: &DepotShare) -> Result<Vec<FirstPlan>> {
        let whole = self.instance;
        let instance = &Instance::plain(whole.geography(), &share.day)?;
        let neighbours = neighbours(instance, self.workers, &self.deadline)?;
        let mut part = Solve {
            instance,
            deadline: self.deadline.clone(),
            stats: std::mem::take(&mut self.stats),
            warnings: std::mem::take(&mut self.warnings),
            initial: None,
            listener: Listener { wants_plans: false, hear: &mut |_, _| {} },
            ..*self
        };
        let made = part.first_plans_from_one_depot(&neighbours, None)?;
        (self.stats, self.warnings) = (part.stats, part.warnings);
        self.warnings.dedup();
        let mut plans: Vec<FirstPlan> = Vec::new();
        for FirstPlan { made_by, routes } in made {
            if plans.iter().all(|plan| plan.made_by != made_by) {
                plans.push(FirstPlan { made_by, routes: share.routes(whole, instance, &routes) });
            }
        }
        Ok(plans)
    }
}
