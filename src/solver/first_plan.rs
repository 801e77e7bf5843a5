//! Makes the plans that a search may start from.

use super::habits::familiar_routes;
use super::network_start;
use super::solve::Solve;
use crate::network::Network;
use ncfrs_core::control::{Deadline, Workers};
use ncfrs_core::error::{Error, Result};
use ncfrs_core::options::Options;
use ncfrs_core::problem::{
    Instance, Mode, Neighbours, NodeRoute, Reload, Start, StartUsed, Stats, StopRoute, VehicleClass,
};
use ncfrs_search as search;

/// In mode `refine`, `auto` lets the network take at most this share of the time limit. At the
/// default limit it needs 1 to 4%.
const NETWORK_SHARE: f64 = 0.1;
/// In mode `refine`, the share of the time limit after which even a requested network gives way.
pub(super) const DECODING_SHARE: f64 = 0.5;
/// From this many stops a route, slender savings is preferred: the network learnt on shorter ones.
const LONG_ROUTE: usize = 60;
/// From this weight, habits count for so much that a start which ignores them cannot win.
const DECISIVE_WEIGHT: f64 = 0.25;

/// Routes for the search to repair and improve: they may break rules or leave stops out.
pub(super) struct FirstPlan {
    pub made_by: StartUsed,
    pub routes: Vec<NodeRoute>,
}

/// What came of the network.
pub(super) struct NetworkStart {
    /// Its routes, or the reason to start from savings.
    routes: std::result::Result<Vec<NodeRoute>, String>,
    /// Its decoder and its stages' times.
    stats: Stats,
    warnings: Vec<String>,
}

impl NetworkStart {
    pub fn new(
        network: &Network,
        instance: &Instance,
        neighbours: &Neighbours,
        options: &Options,
        workers: &Workers,
        deadline: &Deadline,
    ) -> Result<Self> {
        let cause =
            || if deadline.is_cancelled() { "the solve was cancelled" } else { "time ran out" };
        let (mut stats, mut warnings) = (Stats::default(), Vec::new());
        let tours = network_start::tours(
            network,
            instance,
            neighbours,
            options,
            workers,
            deadline,
            &mut stats,
            &mut warnings,
        )?;
        let routes = tours.map(|tours| tours.into_iter().map(NodeRoute::from).collect());
        let routes = routes.ok_or_else(|| format!("{} before the network had a plan", cause()));
        Ok(Self { routes, stats, warnings })
    }

    pub fn declined(reason: String) -> Self {
        Self { routes: Err(reason), stats: Stats::default(), warnings: Vec::new() }
    }
}

/// Why the network is not run on this day as a whole, whatever the time limit.
pub(super) fn reason_against_network(instance: &Instance) -> Option<String> {
    instance.day().replan.as_ref().map(|_| "the day has an earlier plan".to_owned())
}

impl Solve<'_> {
    /// At least one, the preferred ones first. Only `auto` in mode `refine` has several makers.
    pub(super) fn first_plans(
        &mut self,
        neighbours: &Neighbours,
        made_ahead: Option<NetworkStart>,
    ) -> Result<Vec<FirstPlan>> {
        if let Some(initial) = &self.initial {
            let routes = initial_routes(self.instance, initial, &mut self.warnings);
            return Ok(vec![FirstPlan { made_by: StartUsed::Initial, routes }]);
        }
        let mut familiar = self.first_plan_by_habits();
        if let Some(plan) = familiar.take_if(|plan| self.is_enough(plan)) {
            self.stats.start_reason = Some("the city has habits".to_owned());
            return Ok(vec![plan]);
        }
        let mut plans = match search::DepotShare::are_needed(self.instance) {
            false => self.first_plans_from_one_depot(neighbours, made_ahead)?,
            true => self.first_plans_by_depot()?,
        };
        if plans.is_empty() {
            let reason = "the network and savings cluster by depot, and could not on this day";
            if self.options.start != Start::Auto || self.city.joining_network().is_some() {
                self.warnings.push(format!("{reason}, so insertion made the first plan"));
            }
            self.stats.start_reason = Some(reason.to_owned());
        }
        let has_rules = self.instance.rule_beyond_capacity().is_some();
        if plans.is_empty() || has_rules && self.options.start == Start::Auto {
            plans.push(FirstPlan { made_by: StartUsed::Insertion, routes: Vec::new() });
        }
        Ok(familiar.into_iter().chain(plans).collect())
    }

    fn first_plan_by_habits(&self) -> Option<FirstPlan> {
        let (pricing, prices) = self.pricing.zip(self.instance.habits.as_ref())?;
        let routes = familiar_routes(self.instance, &pricing.recall, prices);
        (self.options.start == Start::Auto)
            .then_some(FirstPlan { made_by: StartUsed::Habits, routes })
    }

    /// Whether no other start is worth its time beside this one from habits.
    fn is_enough(&self, plan: &FirstPlan) -> bool {
        let placed: usize = plan.routes.iter().map(|route| route.nodes.len()).sum();
        self.options.habit_weight >= DECISIVE_WEIGHT && 2 * placed >= self.instance.stop_count()
    }

    pub(super) fn first_plans_from_one_depot(
        &mut self,
        neighbours: &Neighbours,
        made_ahead: Option<NetworkStart>,
    ) -> Result<Vec<FirstPlan>> {
        let mut plans = Vec::new();
        if self.options.start != Start::Savings {
            let start = made_ahead.map_or_else(|| self.network_start(neighbours), Ok)?;
            plans.extend(self.adopt(start));
        }
        let has_choice = self.options.start == Start::Auto && self.options.mode == Mode::Refine;
        if plans.is_empty() || has_choice {
            let plan = |routes| FirstPlan { made_by: StartUsed::Savings, routes };
            let (has_network, stops) = (!plans.is_empty(), self.instance.stop_count());
            plans.extend(self.savings_routes(neighbours).into_iter().map(plan));
            let is_long = plans.len() > 2 && stops >= LONG_ROUTE * plans[0].routes.len();
            // The network knows nothing of windows, so it must win by measure.
            if has_network && (is_long || search::is_shaped_by_windows(self.instance.day())) {
                plans.swap(0, 1);
            }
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

    fn network_start(&mut self, neighbours: &Neighbours) -> Result<NetworkStart> {
        let Self { city, instance, options, workers, .. } = *self;
        if let Some(reason) = reason_against_network(instance) {
            return Ok(NetworkStart::declined(reason));
        }
        let network = match self.stats.timed("load", || city.network()) {
            Ok(network) => network,
            Err(error) if options.start == Start::Network => return Err(error),
            Err(error) => return Ok(NetworkStart::declined(error.to_string())),
        };
        let (room, share) = if options.mode == Mode::OneShot {
            (1.0, 1.0)
        } else {
            (NETWORK_SHARE, DECODING_SHARE)
        };
        // The estimate is for a CPU, and a GPU that was asked for is used.
        let is_optional = options.start != Start::Network && !network.joins();
        let needed = network_start::expected_seconds(network, instance, options, workers);
        if is_optional
            && self.deadline.remaining().is_some_and(|left| needed > room * left.as_secs_f64())
        {
            let reason = "the time limit leaves no room for the network";
            return Ok(NetworkStart::declined(reason.to_owned()));
        }
        NetworkStart::new(
            network,
            instance,
            neighbours,
            options,
            workers,
            &self.deadline.share(share),
        )
    }

    /// Notes in the stats and the warnings what came of the network.
    fn adopt(&mut self, start: NetworkStart) -> Option<FirstPlan> {
        let NetworkStart { routes, stats, warnings } = start;
        self.warnings.extend(warnings);
        for (stage, seconds) in stats.stage_seconds {
            self.stats.add_seconds(stage, seconds);
        }
        match routes {
            Ok(routes) => {
                (self.stats.decoder, self.stats.provider) = (stats.decoder, self.city.provider());
                self.stats.model = Some(self.city.model().name().to_owned());
                return Some(FirstPlan { made_by: StartUsed::Network, routes });
            }
            Err(reason) => {
                if self.options.start == Start::Network {
                    self.warnings.push(format!("{reason}, so savings made the first one"));
                } else if self.city.joining_network().is_some() {
                    let provider = self.city.provider();
                    self.warnings.push(format!("provider {provider} was not used: {reason}"));
                }
                self.stats.start_reason = Some(reason);
            }
        }
        None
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
    let convert = |route: &StopRoute| {
        let (nodes, reloads) = Reload::keeping(&route.stops, &route.reloads, |&stop| nodes[stop]);
        let is_alike = |class: &VehicleClass| {
            (class.vehicle_type, class.shift) == (route.vehicle_type, route.shift)
        };
        let is_own = |class: &VehicleClass| {
            class.vehicle.is_some()
                && (&class.vehicle, class.shift) == (&route.vehicle, route.shift)
        };
        let classes = || instance.classes().iter();
        let class = classes()
            .position(is_own)
            .or_else(|| classes().position(is_alike))
            .unwrap_or(route.vehicle_type);
        NodeRoute { vehicle_type: class, nodes, reloads, departure: route.departure }
    };
    initial.iter().map(convert).collect()
}
