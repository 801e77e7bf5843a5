//! Runs the search from the first plans, and passes its reports on.

use std::time::Instant;

use super::first_plan::FirstPlan;
use super::progress::Progress;
use super::solve::Solve;
use ncfrs_core::error::Result;
use ncfrs_core::problem::{Mode, Neighbours, NodeRoute, Plan, StartUsed, Stats, checked_plan};
use ncfrs_search::{self as search, Outcome, Refinement, Settings, Snapshot};

impl Solve<'_> {
    /// Repairs the starts and, in mode `refine`, searches on. `None` leaves the only one as it is.
    pub(super) fn improve(
        &mut self,
        starts: &[FirstPlan],
        neighbours: &Neighbours,
    ) -> Result<Option<Vec<NodeRoute>>> {
        let one_shot = self.options.mode == Mode::OneShot;
        if one_shot && search::keeps_to_plain_rules(self.instance, &starts[0].routes) {
            return Ok(None);
        }
        if one_shot {
            let note =
                "the one-shot routes broke a rule or missed a stop, and were repaired by insertion";
            self.warnings.push(note.to_owned());
        }
        let settings = &Settings {
            seed: self.options.seed,
            iterations: if one_shot { Some(0) } else { self.options.iterations },
            patience: self.options.patience,
            warm: self.stats.start == StartUsed::Initial,
            exact: !one_shot && self.options.iterations != Some(0),
            reports_plans: self.listener.wants_plans,
        };
        let search_began = Instant::now();
        let (instance, workers, deadline) = (self.instance, self.workers, &self.deadline.clone());
        let routes = &Vec::from_iter(starts.iter().map(|start| start.routes.as_slice()));
        let outcome =
            Refinement { instance, neighbours, starts: routes, settings, workers, deadline }
                .run(&mut |snapshot| self.report(snapshot, starts))?;
        credit(&mut self.stats, &outcome, starts);
        self.stats.add_seconds(
            if one_shot { "repair" } else { "search" },
            search_began.elapsed().as_secs_f64(),
        );
        Ok(Some(outcome.routes))
    }

    fn report(&mut self, snapshot: Snapshot, starts: &[FirstPlan]) {
        let progress = Progress {
            seconds: self.began.elapsed().as_secs_f64(),
            fraction: snapshot.fraction,
            iterations: snapshot.iterations,
            cost: snapshot.cost,
            routes: snapshot.routes,
            unserved: snapshot.unserved + self.instance.unservable_count(),
        };
        let plan = snapshot.plan.and_then(|outcome| self.plan_so_far(&outcome, starts));
        (self.listener.hear)(&progress, plan);
    }

    /// `None` if the checker refuses it, as it does while a route is short of its minimum of stops.
    fn plan_so_far(&self, outcome: &Outcome, starts: &[FirstPlan]) -> Option<Plan> {
        let mut plan =
            checked_plan(self.instance, &outcome.routes, self.initial.as_deref()).ok()?;
        (self.restate)(&mut plan);
        plan.stats = self.stats.clone();
        credit(&mut plan.stats, outcome, starts);
        plan.stats.total_seconds = self.began.elapsed().as_secs_f64();
        plan.warnings.extend_from_slice(&self.warnings);
        Some(plan)
    }
}

/// Notes which start and which search made some routes.
fn credit(stats: &mut Stats, outcome: &Outcome, starts: &[FirstPlan]) {
    let winner = starts[outcome.start].made_by;
    stats.start = winner;
    if winner != StartUsed::Network && starts.iter().any(|it| it.made_by == StartUsed::Network) {
        stats.start_reason = Some(format!("{winner} suited this day better than the network"));
        (stats.model, stats.decoder) = (None, None);
    }
    if stats.mode != Mode::OneShot {
        stats.first_cost = outcome.first_cost;
        stats.search = outcome.search;
        stats.iterations = outcome.iterations;
        stats.stopped_by = outcome.stopped_by;
    }
}
