//! Makes the plans that a search may start from.

use super::network_start;
use super::solve::Solve;
use crate::error::{Error, Result};
use crate::problem::{Instance, Mode, Neighbours, NodeRoute, Start, StartUsed, StopRoute};
use crate::search;

/// In mode `refine`, `auto` lets the network take at most this share of the time limit. At the
/// default limit it needs 1 to 4%.
const NETWORK_SHARE: f64 = 0.1;
/// In mode `refine`, the share of the time limit after which even a requested network gives way.
const DECODING_SHARE: f64 = 0.5;

/// Routes for the search to repair and improve: they may break rules or leave stops out.
pub(super) struct FirstPlan {
    pub made_by: StartUsed,
    pub routes: Vec<NodeRoute>,
}

impl Solve<'_> {
    /// At least one, the preferred ones first. Only `auto` in mode `refine` has several makers.
    pub(super) fn first_plans(&mut self, neighbours: &Neighbours) -> Result<Vec<FirstPlan>> {
        if let Some(initial) = &self.initial {
            let routes = initial_routes(self.instance, initial, &mut self.warnings);
            return Ok(vec![FirstPlan { made_by: StartUsed::Initial, routes }]);
        }
        let mut plans = Vec::new();
        if self.options.start != Start::Savings {
            match self.network_routes(neighbours)? {
                Ok(routes) => plans.push(FirstPlan { made_by: StartUsed::Network, routes }),
                Err(reason) => self.stats.start_reason = Some(reason),
            }
        }
        let has_choice = self.options.start == Start::Auto && self.options.mode == Mode::Refine;
        if plans.is_empty() || has_choice {
            let plan = |routes| FirstPlan { made_by: StartUsed::Savings, routes };
            plans.extend(self.savings_routes(neighbours).into_iter().map(plan));
        }
        Ok(plans)
    }

    fn savings_routes(&mut self, neighbours: &Neighbours) -> Vec<Vec<NodeRoute>> {
        let (instance, workers, deadline) = (self.instance, self.workers, &self.deadline);
        let one_shot = self.options.mode == Mode::OneShot;
        if !one_shot && self.options.iterations != Some(0) {
            let steps = search::expected_steps(self.options.iterations, deadline, workers.count());
            let has_time = steps >= search::REPAIR_STEPS * instance.stop_count() as f64;
            let starts = || search::savings_starts(instance, neighbours, has_time, deadline);
            return self.stats.timed("savings", starts);
        }
        let routes = self.stats.timed("savings", || search::savings(instance, neighbours));
        if !one_shot {
            return vec![routes];
        }
        let reorder = |route: NodeRoute| {
            NodeRoute::from(search::shortest_tour(instance, &route.nodes, deadline))
        };
        vec![self.stats.timed("tours", || workers.map(routes, reorder))]
    }

    /// One-shot mode has no search to repair clusters that know capacity alone.
    pub(super) fn refuse_what_one_shot_cannot_honour(&self) -> Result<()> {
        match self.instance.rule_beyond_capacity() {
            Some(rule) if self.options.mode == Mode::OneShot => Err(Error::unsupported(format!(
                "mode one-shot knows capacity alone and cannot honour {rule}; use mode refine"
            ))),
            _ => Ok(()),
        }
    }

    /// The network's routes, or the reason to start from savings.
    fn network_routes(
        &mut self,
        neighbours: &Neighbours,
    ) -> Result<std::result::Result<Vec<NodeRoute>, String>> {
        let required = self.options.start == Start::Network;
        let one_shot = self.options.mode == Mode::OneShot;
        if let Some(rule) = self.instance.rule_beyond_capacity().filter(|_| !required) {
            return Ok(Err(format!("the network knows capacity alone, and the day has {rule}")));
        }
        let network = match self.stats.timed("load", || self.city.network()) {
            Ok(network) => network,
            Err(error) if required => return Err(error),
            Err(error) => return Ok(Err(error.to_string())),
        };
        let needed =
            network_start::expected_seconds(network, self.instance, self.options, self.workers);
        let room = if one_shot { 1.0 } else { NETWORK_SHARE };
        if !required
            && self.deadline.remaining().is_some_and(|left| needed > room * left.as_secs_f64())
        {
            return Ok(Err("the time limit leaves no room for the network".to_owned()));
        }
        let deadline = self.deadline.share(if one_shot { 1.0 } else { DECODING_SHARE });
        let routes = network_start::tours(
            network,
            self.instance,
            neighbours,
            self.options,
            self.workers,
            &deadline,
            &mut self.stats,
            &mut self.warnings,
        )?;
        let Some(routes) = routes else {
            let cause =
                if deadline.is_cancelled() { "the solve was cancelled" } else { "time ran out" };
            let reason = format!("{cause} before the network had a plan");
            self.warnings
                .extend(required.then(|| format!("{reason}, so savings made the first one")));
            self.stats.decoder = None;
            return Ok(Err(reason));
        };
        self.stats.provider = self.city.provider();
        self.stats.model = Some(self.city.model().name().to_owned());
        Ok(Ok(routes.into_iter().map(NodeRoute::from).collect()))
    }
}

fn initial_routes(
    instance: &Instance,
    initial: &[StopRoute],
    warnings: &mut Vec<String>,
) -> Vec<NodeRoute> {
    let nodes = instance.nodes_by_stop();
    if initial.iter().all(|route| route.stops.is_empty()) && !nodes.is_empty() {
        warnings.push("the initial plan serves none of this day's stops".to_owned());
    }
    let routes = initial.iter().map(|route| NodeRoute {
        vehicle_type: route.vehicle_type,
        nodes: route.stops.iter().filter_map(|&stop| nodes[stop]).collect(),
    });
    routes.collect()
}
